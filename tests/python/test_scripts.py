import os
import textwrap
from pathlib import Path

import pytest
from conftest import ROOT, call, printed_json

SIEVE_STREAMING = """
import math

class SieveStreaming:
    def __init__(self, k, objective, param):
        self.k, self.f, self.base = k, objective, 1 + param
        self.largest, self.sieves, self.best, self.best_value = 0, {}, [], 0

    def add(self, item):
        self.largest = max(self.largest, self.f.gain(item, []))
        if self.largest <= 0:
            return
        lowest = math.ceil(math.log(self.largest, self.base))
        highest = math.floor(math.log(2 * self.k * self.largest, self.base))
        self.sieves = {i: self.sieves.get(i, []) for i in range(lowest, highest + 1)}
        for i, picks in self.sieves.items():
            free = self.k - len(picks)
            if free == 0:
                continue
            value, gain = self.f.value(picks), self.f.gain(item, picks)
            if gain > 0 and gain >= (self.base**i / 2 - value) / free:
                picks.append(item)
                if value + gain > self.best_value:
                    self.best, self.best_value = list(picks), value + gain

    def answer(self):
        return self.best
"""
SPEECHES = "run demo:speeches --no-forgetting -k 5 --at 300".split()


def script(add, answer="self.picks"):
    body = textwrap.indent(add, " " * 8)
    Path("mine.py").write_text(
        "import os\nclass Mine:\n    picks = []\n    def add(self, item):\n"
        f"{body}\n    def answer(self):\n        return {answer}\n"
    )
    return "script:path=mine.py"


@pytest.mark.parametrize("demo", ["speeches", "digits"])
def test_sieve_streaming_as_a_script_picks_what_ours_does(demo):
    Path("sieve.py").write_text(SIEVE_STREAMING)
    mine, ours = printed_json(
        *f"run demo:{demo} --no-forgetting -k 5 --at 300".split(),
        "--algo=script:path=sieve.py,param=0.2",
        "--algo=sieve-streaming:eps=0.2",
    )["results"]
    assert len(ours["rows"]) > 2 and mine["rows"] == ours["rows"]
    assert mine["value"] == pytest.approx(ours["value"])


def test_calls_and_stored_items_are_counted():
    Path("mine.py").write_text((ROOT / "resources/scripts/template.py").read_text())
    result = printed_json(*SPEECHES, "--algo=script:path=mine.py")["results"][0]
    assert (result["oracle_calls"], result["stored"]) == (5, 5)
    hoarder = script("self.picks.append(item)", "self.picks[:2]")
    assert printed_json(*SPEECHES, "--algo", hoarder)["results"][0]["stored"] == 300


@pytest.mark.parametrize(
    "add, answer, reason",
    [
        ("1 / (7 - item.index)", "[]", 'mine.py", line 5, in add'),
        ("while item.index == 7: pass", "[]", "endless loop"),
        ("if item.index == 7: os.abort()", "[]", "process ended"),
        ("self.next = item.index + 1", "[self.next]", "has not arrived"),
        ("self.picks.append(item)", "self.picks", "k is 5"),
        ("self.picks[:] = [item, item]", "self.picks", "twice"),
        ("pass", "None", "must return a list"),
        ("1 +", "[]", "SyntaxError"),
    ],
)
def test_a_fault_stops_that_entrant_alone(add, answer, reason):
    algorithm = script(add, answer) + ",patience=1"
    mine, other = printed_json(*SPEECHES, "--algo", algorithm, "--algo=greedy")[
        "results"
    ]
    assert reason in mine["fault"]
    assert "fault" not in other and len(other["rows"]) == 5


def test_without_python_it_says_what_to_install():
    without = {**os.environ, "PATH": "/nowhere", "RIFFLE_PYTHON": ""}
    done = call(*SPEECHES, "--algo", script("pass"), "--algo=greedy", env=without)
    assert "apt install python3" in done.stderr and "Greedy" in done.stdout


def test_a_script_can_be_swept():
    Path("sieve.py").write_text(SIEVE_STREAMING)
    table = printed_json(
        *"sweep demo:speeches --no-forgetting -k 3 --at 60 --seeds 1".split(),
        "--algo=script:path=sieve.py",
        "--vary=param=0.2,2",
    )
    fine, coarse = table["means"]
    assert fine["oracle_calls"]["mean"] > 2 * coarse["oracle_calls"]["mean"]


def test_a_saved_file_runs_its_script_only_when_told_to():
    algorithm = script("open('ran', 'w').close()")
    assert (
        call(
            "export", "demo:speeches", "--algo", algorithm, "-o", "x.riffle"
        ).returncode
        == 0
    )
    Path("ran").unlink(missing_ok=True)
    for command in ("run", "export -o x.csv", "render -o x.png", "sweep --vary k=2,3"):
        done = call(*command.split(), "x.riffle", "--at=5")
        assert done.returncode == 2 and "--run-scripts" in done.stderr
        assert str(Path("mine.py").resolve()) in done.stderr
    assert not Path("ran").exists()
    assert call("run", "x.riffle", "--at=5", "--run-scripts").returncode == 0
    assert Path("ran").exists()
