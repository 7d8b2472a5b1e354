"""Runs a user's algorithm for Riffle; ScriptRun is the other side.

Each message is a line of JSON, and both ways go through standard input. Riffle
sends the script, then one item at a time. While it works on either, this side may
ask for gains and values; then it reports.
"""
from __future__ import annotations

import inspect
import io
import json
import linecache
import math
import operator
import os
import random
import resource
import sys
import threading
import time
import traceback
import types
from typing import Any, Callable, Iterable

MOST_PRINTED = 20
MOST_FIELDS = 12
LONGEST_LINE = 300

incoming = os.fdopen(os.dup(0), "rb")
outgoing = os.fdopen(os.dup(0), "wb")
released: list[int] = []


def exchange(message: dict[str, Any]) -> Any:
    outgoing.write(json.dumps(message).encode() + b"\n")
    outgoing.flush()
    return receive()


def receive() -> Any:
    line = incoming.readline()
    if not line:
        os._exit(0)
    return json.loads(line)


def sendable(text: str) -> str:
    """Riffle's JSON reader refuses half a surrogate pair."""
    return text.encode(errors="replace").decode()


class Item:
    """One element of the stream. Riffle hears when nothing holds it any more."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._index: int = fields["index"]
        self.point: tuple[float, ...] = tuple(fields["point"])
        self.tags: frozenset[int] = frozenset(fields["tags"])
        self.time: float = fields["time"]
        self.end: float = math.inf if fields["end"] is None else fields["end"]

    @property
    def index(self) -> int:
        return self._index

    def __hash__(self) -> int:
        return self._index  # so that a set of items has one order in every run

    def __lt__(self, other: Item) -> bool:
        return self._index < other._index

    def __repr__(self) -> str:
        return f"item {self._index + 1}"

    def __copy__(self) -> Item:
        return self

    def __deepcopy__(self, memo: object) -> Item:
        return self

    def __del__(self) -> None:
        released.append(self._index)


def index_of(item: object) -> int:
    if not isinstance(item, Item):
        raise TypeError(f"the objective takes items, and got {type(item).__name__}")
    return item.index


class Objective:
    def __init__(self) -> None:
        self._answering = False

    def gain(
        self, item: Item, picks: Iterable[Item], forgetting: bool = False
    ) -> float:
        return self._ask({"item": index_of(item)}, picks, forgetting)

    def value(self, picks: Iterable[Item], forgetting: bool = False) -> float:
        return self._ask({}, picks, forgetting)

    def _ask(self, asked: dict[str, Any], picks: Iterable[Item], aged: bool) -> float:
        asked["picks"] = [index_of(pick) for pick in picks]
        asked["forgetting"] = bool(aged)
        asked["answering"] = self._answering
        return float(exchange(asked))


class Printed(io.TextIOBase):
    """Collects what is printed, with the script's line that printed it."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.lines: list[tuple[int, str]] = []
        self.unfinished = ""

    def write(self, text: str) -> int:
        *whole, rest = (self.unfinished + text).split("\n")
        self.unfinished = rest[:LONGEST_LINE]
        frame = inspect.currentframe()
        while frame and frame.f_code.co_filename != self.path:
            frame = frame.f_back
        for line in whole:
            if line.strip() and len(self.lines) < MOST_PRINTED:
                number = frame.f_lineno if frame else 0
                self.lines.append((number, sendable(line[:LONGEST_LINE])))
        return len(text)

    def take(self) -> list[tuple[int, str]]:
        self.write("\n")
        lines, self.lines = self.lines, []
        return lines


class Runner:
    def __init__(self, path: str) -> None:
        self.path = path
        self.objective = Objective()
        self.printed = Printed(path)
        self.algorithm: Any = None

    def start(self, order: dict[str, Any]) -> dict[str, Any]:
        source = order["source"].lstrip("\ufeff")
        linecache.cache[self.path] = (0, None, source.splitlines(True), self.path)
        sys.path.insert(0, os.path.dirname(self.path))
        random.seed(order["arguments"]["seed"])
        module = sys.modules["script"] = types.ModuleType("script")
        module.__file__ = self.path
        exec(compile(source, self.path, "exec", dont_inherit=True), vars(module))
        classes = [
            found
            for found in vars(module).values()
            if isinstance(found, type) and found.__module__ == "script"
            if hasattr(found, "add") and hasattr(found, "answer")
        ]
        if not classes:
            raise TypeError("the file has no class with add(item) and answer()")
        offered = {**order["arguments"], "objective": self.objective}
        arguments = {}
        for name, wanted in inspect.signature(classes[-1]).parameters.items():
            if name in offered:
                arguments[name] = offered[name]
            elif wanted.default is wanted.empty and "*" not in str(wanted):
                raise TypeError(f"__init__ can have {', '.join(offered)}, not {name}")
        self.algorithm = classes[-1](**arguments)
        return {}

    def take(self, fields: dict[str, Any]) -> dict[str, Any]:
        self.objective._answering = False
        self.algorithm.add(Item(fields))
        self.objective._answering = True
        answer = self.answer()
        gone = released[:]
        del released[: len(gone)]
        return {"answer": answer, "released": gone, "fields": self.fields()}

    def answer(self) -> list[int]:
        picks = self.algorithm.answer()
        if not hasattr(picks, "__iter__"):
            raise TypeError(f"answer() must return a list of items, not {picks!r}")
        indices = []
        for pick in picks:
            if not isinstance(pick, Item) and not hasattr(pick, "__index__"):
                raise TypeError(f"answer() must list items, not {pick!r}")
            index = pick.index if isinstance(pick, Item) else operator.index(pick)
            if not 0 <= index < 2**31:
                raise ValueError(f"answer() lists {index}, which is no item's index")
            indices.append(index)
        return indices

    def fields(self) -> list[tuple[str, str]]:
        """The attributes that the inside view can show."""
        shown = []
        for name, value in getattr(self.algorithm, "__dict__", {}).items():
            if isinstance(value, float):
                shown.append((name, f"{value:.4g}"))
            elif isinstance(value, (str, Item)) or (
                isinstance(value, int) and abs(value) < 10**30
            ):
                shown.append((name, sendable(str(value)[:40])))
            elif isinstance(value, (list, set, dict, tuple)):
                shown.append((name, f"{type(value).__name__} of {len(value)}"))
        return shown[:MOST_FIELDS]

    def attempt(self, work: Callable[[Any], dict[str, Any]], order: Any) -> Any:
        try:
            return work(order)
        except BaseException as error:
            # Frames of this file, which exec has named so, would only confuse.
            frames = traceback.extract_tb(error.__traceback__)
            frames[:] = [frame for frame in frames if frame.filename != "<string>"]
            own = [frame.lineno for frame in frames if frame.filename == self.path]
            if isinstance(error, SyntaxError) and error.filename == self.path:
                own.append(error.lineno)
            lines = traceback.format_list(frames[-6:])
            lines += traceback.format_exception_only(type(error), error)
            if frames:
                lines.insert(0, "Traceback (most recent call last):\n")
            text = sendable("".join(line[: 4 * LONGEST_LINE] for line in lines))
            return {"traceback": text.strip(), "line": (own[-1] if own else 0) or 0}


def end_with(parent: int) -> None:
    """An endless loop must not outlive a Riffle that was killed."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(0)


def main() -> None:
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    threading.Thread(target=end_with, args=(os.getppid(),), daemon=True).start()
    order = receive()
    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    if order["memory"] and soft == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_DATA, (int(order["memory"]), hard))
    runner = Runner(order["path"])
    sys.stdout = sys.stderr = runner.printed  # type: ignore[assignment]
    report = runner.attempt(runner.start, order)
    while True:
        report = runner.attempt(runner.take, exchange(report))
        report["printed"] = runner.printed.take()


main()
