import os
import pickle
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pandas as pd
import pytest
import riffle
from conftest import call, printed_json
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

TOPICS = [
    "rain cloud storm wind frost snow",
    "goal match striker keeper league derby",
    "bread oven flour yeast dough crust",
]


def blobs(rows=600, columns=5, dtype=np.float64):
    random = np.random.default_rng(1)
    centres = 12.0 * (np.arange(4)[:, None] >> np.arange(columns) % 2 & 1)
    noise = random.normal(size=(rows, columns))
    return (centres[np.arange(rows) % 4] + noise).astype(dtype)


def texts():
    random = np.random.default_rng(2)
    return [" ".join(random.choice(TOPICS[i % 3].split(), 5)) for i in range(300)]


def frame():
    random = np.random.default_rng(3)
    table = pd.DataFrame(blobs(400, 3).round(3), columns=["a", "b", "c"])
    table["kind"] = pd.Categorical(random.choice(["red", "green", "blue"], 400))
    table["day"] = pd.Timestamp("2024-01-01") + pd.to_timedelta(np.arange(400), "D")
    table["count"] = pd.array(random.integers(0, 50, 400), "Int64")
    for column, step in (("a", 17), ("kind", 23), ("count", 31)):
        table.loc[5::step, column] = None
    return table


def saved(data):
    if isinstance(data, np.ndarray):
        np.save("data.npy", data)
        return "data.npy"
    if isinstance(data, pd.DataFrame):
        data.to_csv("data.csv", index=False)
        return "data.csv"
    with open("data.txt", "w") as file:
        file.writelines(line + "\n" for line in data)
    return "data.txt"


KINDS = {
    "float64": blobs,
    "float32": lambda: blobs(dtype=np.float32),
    "wide": lambda: blobs(300, 200, np.float32),
    "by columns": lambda: np.asfortranarray(blobs()),
    "frame": frame,
    "texts": texts,
}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("summary", ["typical", "unusual", "diverse"])
@pytest.mark.parametrize("kind", KINDS)
def test_picks_are_the_command_lines(kind, summary):
    data = KINDS[kind]()
    path = saved(data)
    expected = printed_json("run", path, "-k", 4, "--summary", summary)["results"][0]
    for given in (data, path):
        found = riffle.summarise(given, 4, summary=summary)
        assert sorted(found.indices + 1) == sorted(expected["rows"])
        if summary == "typical":
            assert found.names == [group["name"] for group in expected["groups"]]
            sizes = [group["size"] for group in expected["groups"]]
            assert list(np.bincount(found.groups[found.groups >= 0])) == sizes


def test_typical_rows_are_the_default_and_find_planted_groups():
    found = riffle.summarise(blobs(), 4)
    assert sorted(found.indices % 4) == [0, 1, 2, 3]
    assert list(found.indices[found.groups] % 4) == list(np.arange(600) % 4)
    assert found.shares == pytest.approx([0.25] * 4)
    assert len(riffle.summarise(blobs())) == 10


@pytest.mark.filterwarnings("ignore")
def test_indices_are_the_inputs_when_rows_are_filtered():
    table = frame()
    found = riffle.summarise(table, 3, where="kind = red")
    assert set(table.kind.iloc[found.indices]) == {"red"}
    assert list(found.groups >= 0) == list(table.kind == "red")


def test_joined_conditions_are_refused_and_a_list_of_them_is_met():
    table = frame()
    with pytest.raises(ValueError, match="more than one condition"):
        riffle.summarise(table, 2, where="kind != red and b > 6")
    found = riffle.summarise(table, 2, where=["kind = red", "b > 6"])
    assert list(found.groups >= 0) == list((table.kind == "red") & (table.b > 6))


def test_a_cards_example_is_the_row_that_it_names_and_bands_stay_categories():
    for card in riffle.summarise(texts(), 3).cards:
        assert card.example == texts()[card.example_index]
    bands = pd.DataFrame({"age": pd.cut(np.arange(1, 90), [0, 18, 65, 90])})
    assert any("18 to 65" in name for name in riffle.summarise(bands, 3).names)


def test_cards_keep_markup_as_text():
    page = riffle.summarise([f"<script>{t}</script>" for t in texts()], 3)._repr_html_()
    assert "&lt;script&gt;" in page and "<script" not in page


def without_times(value):
    if isinstance(value, dict):
        return {k: without_times(v) for k, v in value.items() if "seconds" not in k}
    return [without_times(v) for v in value] if isinstance(value, list) else value


def test_run_and_sweep_return_the_json():
    ours = riffle.run("demo:topics", items=200, k=3, algo=["pdcit+", "pndcit"])
    theirs = printed_json(
        *"run demo:topics --items 200 -k 3 --algo pdcit+ --algo pndcit".split()
    )
    assert without_times(ours) == without_times(theirs)
    ours = riffle.sweep("demo:topics", items=100, vary={"k": [2, 3]}, seeds=2)
    theirs = printed_json(
        *"sweep demo:topics --items 100 --vary k=2,3 --seeds 2".split()
    )
    assert without_times(ours) == without_times(theirs)


@pytest.mark.parametrize(
    "settings, options",
    [
        ({"k": 0}, ["-k", "0"]),
        ({"algo": "pdcitt"}, ["--algo", "pdcitt"]),
        ({"window": "soon"}, ["--window", "soon"]),
        ({"features": "nope"}, ["--features", "nope"]),
    ],
)
def test_bad_input_has_the_command_lines_message(settings, options):
    path = saved(frame())
    with pytest.raises(ValueError) as error:
        riffle.run(path, **settings)
    assert len(str(error.value)) > 15
    assert str(error.value) in call("run", path, *options).stderr


@pytest.mark.parametrize(
    "data",
    [[], np.zeros((0, 3)), [[1, 2], [3]], 5, "missing.csv", np.ones((4, 2)) * 1j],
)
def test_bad_data_is_a_value_error(data):
    with pytest.raises(ValueError):
        riffle.summarise(data)


def needs_of(algorithm):
    """Settings, of which some let the algorithm run on the table below."""
    budget = {"budget": "cost=9"}
    edges = {"tags": "a,b", "estimate": "triangles"}
    for window in (None, 100):
        for more in ({}, budget, {"weight": "cost"}, edges):
            yield {"algo": algorithm, "window": window, **more}


@pytest.mark.filterwarnings("ignore")
def test_a_stream_takes_every_algorithm_and_agrees_with_a_run():
    table = pd.DataFrame(blobs(150, 2), columns=["x", "y"])
    table["cost"] = 1.0 + np.arange(150) % 3
    table["key"] = [f"key{i * i % 7}" for i in range(150)]
    ring = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5]
    table["a"] = [f"node{i // 10}" for i in range(150)]
    table["b"] = [f"node{(i // 10 + ring[i % 10]) % 15}" for i in range(150)]
    path = saved(table)
    for entry in printed_json("list")["algorithms"]:
        if entry["name"] == "script":
            continue
        for settings in needs_of(entry["name"]):
            try:
                expected = riffle.run(path, no_baseline=True, **settings)["results"][0]
                break
            except ValueError as error:
                refusal = error
        else:
            pytest.fail(f"{entry['name']}: {refusal}")
        stream = riffle.Stream(**settings)
        stream.extend(table[:100])
        for row in table[100:].to_dict("records"):
            stream.add(row)
        found = stream.summary()
        assert sorted(found.indices + 1) == sorted(expected["rows"]), settings
        assert found.value == pytest.approx(expected["value"]), settings


def test_a_stream_does_not_depend_on_its_batches():
    data = blobs(9_000, 3)
    answers = []
    for batch in (9_000, 700):
        stream = riffle.Stream(4, algo="pdcit+", window=500)
        for start in range(0, len(data), batch):
            stream.extend(data[start:][:batch])
            stream.summary()
        answers.append(list(stream.summary().indices))
    assert answers[0] == answers[1] and min(answers[0]) >= 8_500
    with pytest.raises(ValueError):
        stream.add([1.0, 2.0])
    assert list(stream.summary().indices) == answers[0]


def test_the_selector_follows_scikit_learn():
    data, labels = blobs(), np.arange(600) % 4
    selector = clone(riffle.Selector(2).set_params(k=4))
    with pytest.raises(NotFittedError):
        selector.transform(data)
    rows, kept = pickle.loads(pickle.dumps(selector.fit(data))).transform(data, labels)
    assert (rows == data[selector.indices_]).all() and sorted(kept) == [0, 1, 2, 3]
    assert make_pipeline(StandardScaler(), selector).fit_transform(data).shape == (4, 5)
    gradual = riffle.Selector(4)
    for start in (0, 300):
        gradual.partial_fit(data[start:][:300])
    assert sorted(gradual.indices_ % 4) == [0, 1, 2, 3]
    assert gradual.transform(data).shape == (4, 5)


def test_the_engine_reads_a_contiguous_array_where_it_lies():
    data = blobs(dtype=np.float32)
    rows = riffle._data.rows_of(data)
    data[123] = 1_000
    engine = riffle._engine.Engine([("k", 5)])
    found = engine.summarise(rows)
    assert 123 in [card.index for card in found.cards] + found.unusual


def test_a_long_call_lets_threads_run_and_stops_on_ctrl_c():
    def interrupt():
        time.sleep(0.5)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):  # or it would run for many minutes
        riffle.run(blobs(200_000), k=300, algo="sieve-streaming:eps=0.02")
    assert len(riffle.summarise(blobs(), 4)) == 4


def test_show_opens_the_window_and_reports_a_wrong_call(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    window = riffle.show(frame(), k=3)
    assert window.poll() is None
    os.killpg(window.pid, signal.SIGTERM)
    with pytest.raises(ValueError, match="pdcitt"):
        riffle.show(frame(), algo="pdcitt")


def test_importing_needs_only_numpy():
    code = "import riffle, sys; assert not {'pandas', 'sklearn'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
