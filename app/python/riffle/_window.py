"""Opens the application on data from Python."""
from __future__ import annotations

import datetime
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from . import _engine
from ._data import Column, Kind, Table, table_of
from ._settings import options_of

# A wrong call ends sooner than this.
SECONDS_TO_START = 1.5
# Runs the window, and then removes its data, even if this Python has ended.
KEEPER = """import shutil, subprocess, sys
status = subprocess.call(sys.argv[2:])
shutil.rmtree(sys.argv[1])
sys.exit(status)"""


def _program() -> str:
    built = Path(__file__).parents[2] / "riffle"
    found = os.environ.get("RIFFLE_PROGRAM") or shutil.which(str(built))
    found = found or shutil.which("riffle")
    if not found:
        raise FileNotFoundError(
            "The window is the program riffle, which is not on the PATH. Install it, "
            "or name it in the variable RIFFLE_PROGRAM."
        )
    return str(found)


def _cell_of(column: Column, row: int) -> str | float | None:
    if column.kind in (Kind.STRINGS, Kind.PROSE):
        return str(column.cells[row]) or None
    number = float(column.cells[row])
    if not math.isfinite(number):
        return None
    if column.kind is Kind.NUMBERS:
        return number
    return (datetime.datetime(1970, 1, 1) + datetime.timedelta(0, number)).isoformat()


def _arguments_for(table: Table, folder: Path) -> list[str]:
    if isinstance(table, bytes):
        return ["--", os.fsdecode(table)]
    if isinstance(table, np.ndarray):
        np.save(folder / "data.npy", table)
        return [str(folder / "data.npy")]
    with open(folder / "data.jsonl", "w", encoding="utf-8") as file:
        for row in range(min((len(column.cells) for column in table), default=0)):
            record = {column.name: _cell_of(column, row) for column in table}
            print(json.dumps(record), file=file)
    types = [f"--type={c.name}=text" for c in table if c.kind is Kind.PROSE]
    return [*types, str(folder / "data.jsonl")]


def show(data: Any, **settings: Any) -> subprocess.Popen[bytes]:
    """Opens the window, and returns its process without waiting for it to close."""
    command = [_program(), *_engine.arguments(options_of(settings))]
    table = table_of(data)
    folder = Path(tempfile.mkdtemp(prefix="riffle-"))
    try:
        command += _arguments_for(table, folder)
    except BaseException:
        shutil.rmtree(folder)
        raise
    with tempfile.TemporaryFile() as errors:
        window = subprocess.Popen(
            [sys.executable, "-I", "-c", KEEPER, str(folder), *command],
            stdin=subprocess.DEVNULL,
            stderr=errors,
            start_new_session=True,
        )
        try:
            if window.wait(SECONDS_TO_START) != 0:
                errors.seek(0)
                message = errors.read().decode(errors="replace").strip()
                raise ValueError(message.removeprefix("riffle: "))
        except subprocess.TimeoutExpired:
            pass
    return window
