"""Summarise a table, an array or texts by a few of their rows.

Every function takes the command line's options as keywords: `--half-life 30d` is
`half_life="30d"`. What the command line refuses raises ValueError.
"""
from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Any

from . import _engine
from ._calls import Stream, run, summarise, sweep
from ._summary import Card, Summary
from ._window import show

if TYPE_CHECKING:
    from ._selector import Selector as Selector  # noqa: F401

__all__ = ["Card", "Stream", "Summary", "run", "show", "summarise", "sweep"]
summarize = summarise
__version__ = _engine.version()

# A script that is raced from here should find the same packages.
if sys.executable:
    os.environ.setdefault("RIFFLE_PYTHON", sys.executable)


def __getattr__(name: str) -> Any:
    """Only the selector needs scikit-learn, which is slow to import."""
    if name != "Selector":
        raise AttributeError(f"module 'riffle' has no attribute {name!r}")
    from . import _selector

    return _selector.Selector
