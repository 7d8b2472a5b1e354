import base64
import io
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import BUILD, ROOT, call

webdriver = pytest.importorskip("selenium.webdriver")
if not shutil.which("chromedriver"):
    pytest.skip("There is no chromedriver.", allow_module_level=True)

from PIL import Image, ImageFilter  # noqa: E402
from selenium.webdriver import ActionChains, Keys  # noqa: E402
from selenium.webdriver.chrome.service import Service  # noqa: E402
from selenium.webdriver.support.wait import WebDriverWait  # noqa: E402

LESSONS = [path.stem[3:] for path in sorted(ROOT.glob("resources/lessons/*.lesson"))]
MARKUP = "</script><img src=x onerror=alert(1)><b>bold"


class Browser:
    def __init__(self):
        options = webdriver.ChromeOptions()
        options.add_argument("--headless=new")
        options.add_argument("--disable-background-networking")
        options.add_argument("--disable-component-update")
        options.add_argument("--disable-gpu")
        options.add_argument("--disable-dev-shm-usage")
        if os.getuid() == 0:
            options.add_argument("--no-sandbox")
        logs = {"browser": "ALL", "performance": "ALL"}
        options.set_capability("goog:loggingPrefs", logs)
        service = Service(shutil.which("chromedriver"))
        self.driver = webdriver.Chrome(service=service, options=options)

    def open(self, path, link="", width=1366, height=768, theme="light", ratio=1):
        self.driver.get("about:blank")
        self.complaints()
        size = dict(width=width, height=height, deviceScaleFactor=ratio, mobile=False)
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        media = {"features": [{"name": "prefers-color-scheme", "value": theme}]}
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", media)
        self.page = Path(path).resolve().as_uri()
        self.driver.get(self.page + link)
        self.until(lambda: self.all("body[data-ready]") or not self.all("#pack"))

    def until(self, condition):
        WebDriverWait(self.driver, 60, 0.05).until(lambda _: condition())

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def one(self, selector):
        return self.driver.find_element("css selector", selector)

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def picture(self, canvas):
        url = self.driver.execute_script(
            "return arguments[0].toDataURL()", self.one(canvas)
        )
        return Image.open(io.BytesIO(base64.b64decode(url.split(",")[1])))

    def complaints(self):
        """What the console has said, and what was requested beside the page."""
        found = [entry["message"] for entry in self.driver.get_log("browser")]
        for entry in self.driver.get_log("performance"):
            event = json.loads(entry["message"])["message"]
            if event["method"] == "Network.requestWillBeSent":
                url = event["params"]["request"]["url"]
                if not url.startswith(("data:", getattr(self, "page", ""))):
                    found.append(url)
        return found


@pytest.fixture(scope="module")
def browser():
    opened = Browser()
    yield opened
    opened.driver.quit()


def export(*arguments):
    done = call("export", *arguments)
    assert done.returncode == 0, done.stderr
    return done.stderr


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course") / "site"
    export("lesson:all", "-o", folder)
    return folder


def test_the_index_leads_through_the_course(browser, site):
    browser.open(site / "index.html")
    links = [link.get_dom_attribute("href") for link in browser.all("main a")]
    assert links == [f"{name}.html" for name in LESSONS]
    browser.open(site / "stream.html", "#step-99")
    assert browser.one("#after").is_displayed()
    assert browser.one("#after").get_dom_attribute("href") == links[1]


PLAY_ALL = """
const scrubber = document.querySelector("#scrubber");
const copy = new OffscreenCanvas(200, 30).getContext("2d", {willReadFrequently: true});
let blank = 0;
for (let frame = 0; frame <= scrubber.max; ++frame) {
    scrubber.value = frame;
    scrubber.dispatchEvent(new Event("input"));
    for (const canvas of document.querySelectorAll("canvas")) {
        copy.drawImage(canvas, 0, 0, 200, 30);
        const {data} = copy.getImageData(0, 0, 200, 30);
        blank += data.every((value, i) => value === data[i % 4]);
    }
}
return blank;"""


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_plays_to_its_end(browser, site, name):
    page = site / f"{name}.html"
    assert page.stat().st_size < 5e6
    (source,) = ROOT.glob(f"resources/lessons/??-{name}.lesson")
    titles = re.findall(r"^# (.*)", source.read_text(), re.M)
    phone = LESSONS.index(name) % 2 == 1
    browser.open(page, width=390 if phone else 1920, theme="dark" if phone else "light")
    step = "section:not([hidden])"
    for title in titles:
        assert browser.one(f"{step} h2").text == title
        assert browser.driver.execute_script(PLAY_ALL) == 0
        if browser.all(f"{step} .outcome"):
            assert not browser.one(f"{step} .outcome").is_displayed()
            right = browser.all(f"{step} [data-right]")
            if not right:
                browser.press(Keys.PAGE_DOWN)
            elif right[0].tag_name == "input":
                right[0].send_keys(right[0].get_dom_attribute("data-right"), Keys.ENTER)
            else:
                browser.press(right[0].text[0])
            assert browser.one(f"{step} .verdict").text == ("Right." if right else "")
            assert browser.driver.execute_script(PLAY_ALL) == 0
        for value in browser.all(f"{step} [data-value]"):
            if value.is_displayed():
                value.click()
                assert value.get_dom_attribute("aria-pressed") == "true"
        overflow = "return document.documentElement.scrollWidth - innerWidth"
        assert browser.driver.execute_script(overflow) <= 0
        browser.press(Keys.PAGE_DOWN)
    assert browser.complaints() == []


def unlikeness(ours, theirs):
    """The share of pixels that differ plainly, once edges are softened."""
    a, b = (
        np.asarray(
            image.convert("RGB")
            .resize(theirs.size, Image.LANCZOS)
            .filter(ImageFilter.GaussianBlur(4.5)),
            float,
        )
        for image in (ours, theirs)
    )
    return (abs(a - b).max(axis=2) > 24).mean()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_frames_are_what_render_draws(browser, theme):
    run = [
        "demo:digits",
        "--picture=none",
        "--algo=sieve-streaming++",
        "--no-forgetting",
    ]
    export(
        *run, "--what=replay", "--from=100", "--to=900", "--frames=3", "-o", "x.html"
    )
    for view, size in (("stage", "720x380"), ("utility", "360x200")):
        rendered = {}
        for step in (100, 900):
            options = [
                f"--view={view}",
                f"--size={size}",
                f"--theme={theme}",
                "--pixel-ratio=3",
            ]
            call("render", *run, *options, "--at", step, "-o", f"{step}.png")
            rendered[step] = Image.open(f"{step}.png")
        for step, other in ((100, 900), (900, 100)):
            browser.open("x.html", f"#step-{step}", theme=theme, ratio=3)
            played = browser.picture(f"#{view}-view canvas")
            assert unlikeness(played, rendered[step]) < 0.005, (view, step)
            assert unlikeness(played, rendered[other]) > 0.015, (view, step)


def awkward_file():
    rows = [
        f'"{MARKUP} {i}",{i % 3 * 10 + i / 100},{i % 3 - i / 90}' for i in range(90)
    ]
    Path("rows.csv").write_text("\n".join(["name,x,y", *rows]))
    return ["rows.csv", "--label=name", "--features=x,y", "-k3"]


def test_a_replay_plays_steps_and_names_items_also_in_a_frame(browser):
    said = export(*awkward_file(), "--what=replay", "--frames=10", "-o", "x.html")
    assert "each of 90 rows" in said and "thinned to 10 of its 90" in said
    Path("notes.html").write_text(
        '<link rel="icon" href="data:,">'
        '<iframe src="x.html" sandbox="allow-scripts" width=1200 height=700></iframe>'
    )
    browser.open("notes.html")
    browser.driver.switch_to.frame(0)
    browser.until(lambda: browser.one("#position").text == "Item 90 of 90")

    browser.open("x.html", "#step-20")
    assert "thinned to 10" in browser.one("body").text
    for key, item in (
        (Keys.RIGHT, 27),
        (Keys.LEFT, 18),
        (Keys.HOME, 9),
        (Keys.END, 90),
    ):
        browser.press(key)
        assert browser.one("#position").text == f"Item {item} of 90"
    assert browser.one("#sentence").text.startswith("Item ")
    browser.one("#stage-view").send_keys("n")
    name = browser.one("#tip").text
    assert name.startswith(MARKUP)
    browser.press(" ")
    assert browser.one("#play").text == "Pause"
    browser.press(" ")
    assert browser.one("#play").text == "Play"
    assert browser.all("img, b") == [] and browser.complaints() == []


def test_pointing_names_the_item_that_lies_there(browser):
    export("drawn:0,0;10,10;5,5", "--what=replay", "-o", "x.html")
    browser.open("x.html", "#step-3")
    names = set()
    for across in range(-200, 0, 10):
        pointer = ActionChains(browser.driver, duration=0)
        pointer.move_to_element_with_offset(
            browser.one("#stage-view canvas"), across, 0
        ).perform()
        names.add(browser.one("#tip").text.split("\n")[0].lower())
    assert names == {"", "row 3"}


def test_a_lessons_markup_stays_text_and_a_wrong_answer_is_told(browser):
    Path("x.lesson").write_text(
        f"@title {MARKUP}\n# {MARKUP}\n@run demo:topics --items 50 --at 9\n{MARKUP}\n"
        f"@ask {MARKUP}\n@wrong {MARKUP}\n@right b\n@then\n{MARKUP} {{k + 1}}\n"
    )
    export("x.lesson", "-o", "x.html")
    browser.open("x.html")
    browser.press("1")
    assert browser.one(".verdict").text == "Not so."
    assert browser.one("body").text.count(MARKUP) == 6
    assert browser.all("img, b") == [] and browser.complaints() == []


def test_a_report_lights_a_cards_group_and_holds_no_more_rows_than_it_said(browser):
    said = export(*awkward_file(), "--browse", "--group-rows=4", "-o", "x.html")
    most = int(re.search(r"at most (\d+) of the 90 rows", said)[1])
    assert (
        12
        <= len(set(re.findall(r"bold (\d+)", Path("x.html").read_text())))
        <= most
        < 30
    )
    browser.open("x.html")
    maps = []
    for card in browser.all("article[id]"):
        card.find_element("css selector", "button").send_keys(Keys.ENTER)
        cells = [
            cell.text for cell in browser.all(".group:not([hidden]) td:first-of-type")
        ]
        assert len(cells) == 4 and all(cell.startswith(MARKUP) for cell in cells)
        assert len({int(cell.split()[-1]) % 3 for cell in cells}) == 1
        maps.append(browser.picture(".group:not([hidden]) canvas").tobytes())
    assert len(set(maps)) == 3 and browser.complaints() == []


def test_an_interrupted_export_leaves_the_old_file():
    Path("x.html").write_text("old")
    command = [BUILD / "riffle", "export", "lesson:pdcit", "-o", "x.html", "--progress"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        assert float(process.stderr.readline()) < float(process.stderr.readline()) < 1
        process.terminate()
    assert os.listdir() == ["x.html"] and Path("x.html").read_text() == "old"
