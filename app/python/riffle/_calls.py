"""The calls that run the engine."""
from __future__ import annotations

import json
import threading
import warnings
from typing import Any

from . import _engine
from ._data import batch_of, rows_of
from ._settings import options_of
from ._summary import Summary, summary_of


def _engine_for(settings: dict[str, Any]) -> _engine.Engine:
    try:
        return _engine.Engine(options_of(settings))
    except ValueError as error:
        if not str(error).startswith("There is no setting"):
            raise
        raise ValueError(str(error).replace("-", "_")) from None


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)


def summarise(data: Any, k: int | None = None, **settings: Any) -> Summary:
    """Picks k rows, by default ten typical ones, and gives every row its group.

    `data` is a path, "demo:NAME", an array, a DataFrame, or a list of strings,
    sets, dicts or rows of numbers. `summary` is "typical", "unusual", "diverse" or
    "broad". Any other option of `riffle run` is a keyword too.
    """
    summary = summary_of(_engine_for({"k": k, **settings}).summarise(rows_of(data)))
    _warn(summary.warnings)
    return summary


def run(data: Any, **settings: Any) -> dict[str, Any]:
    """What `riffle run --json` prints. Its rows count from 1."""
    report: dict[str, Any] = json.loads(_engine_for(settings).run(rows_of(data)))
    _warn([result["fault"] for result in report["results"] if "fault" in result])
    return report


def sweep(data: Any = "", **settings: Any) -> dict[str, Any]:
    """What `riffle sweep --json` prints, as for `vary={"k": [5, 10]}, seeds=3`."""
    table: dict[str, Any] = json.loads(_engine_for(settings).sweep(rows_of(data)))
    return table


class Stream:
    """Takes rows as they come, as `riffle run --follow` does.

    It has the settings of `summarise`, and `algo` may be any algorithm.
    """

    def __init__(self, k: int | None = None, **settings: Any) -> None:
        self._engine = _engine_for({"k": k, **settings})
        self._lock = threading.Lock()
        self._warned: set[str] = set()

    def add(self, item: Any) -> None:
        """Takes one row: a string, a set, a dict, a number or some numbers."""
        self.extend(batch_of(item))

    def extend(self, batch: Any) -> None:
        """Takes many, in any form that `summarise` takes but a path."""
        rows = rows_of(batch)
        with self._lock:
            self._engine.add(rows)

    def summary(self) -> Summary:
        """Of all rows so far. The stream goes on afterwards."""
        with self._lock:
            summary = summary_of(self._engine.summary())
        _warn([text for text in summary.warnings if text not in self._warned])
        self._warned.update(summary.warnings)
        return summary
