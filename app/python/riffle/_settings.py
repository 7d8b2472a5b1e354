"""From keywords to the command line's options."""
from __future__ import annotations

import datetime
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

import numpy as np

Value = Union[bool, int, float, str]


def _plain(value: Any) -> Value:
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()}s"
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes))


def _spelled(value: Any) -> str:
    if _is_list(value):
        return ",".join(_spelled(entry) for entry in value)
    plain = _plain(value)
    return str(plain).lower() if isinstance(plain, bool) else str(plain)


def options_of(settings: Mapping[str, Any]) -> list[tuple[str, Value]]:
    """A list repeats an option, a dict gives it NAME=VALUE, and None leaves it out."""
    options: list[tuple[str, Value]] = []
    for keyword, given in settings.items():
        name = "seed" if keyword == "random_state" else keyword.replace("_", "-")
        if isinstance(given, Mapping):
            options += [(name, f"{key}={_spelled(given[key])}") for key in given]
        elif _is_list(given):
            options += [(name, _plain(entry)) for entry in given]
        elif given is not None:
            options.append((name, _plain(given)))
    return options
