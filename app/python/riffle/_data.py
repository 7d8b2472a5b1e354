"""From Python's kinds of data to the engine's rows."""
from __future__ import annotations

import datetime
import json
import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _engine

LARGEST_EXACT = 2**53


class Kind(Enum):
    NUMBERS = auto()
    SECONDS = auto()
    STRINGS = auto()
    PROSE = auto()


@dataclass
class Column:
    name: str
    kind: Kind
    cells: Any


# A path, a matrix of floats that lies row by row, or columns.
Table = Union[bytes, NDArray[Any], list[Column]]


def _is_pandas(value: object, kind: str) -> bool:
    return "pandas" in sys.modules and isinstance(
        value, getattr(sys.modules["pandas"], kind)
    )


def _is_gap(cell: object) -> bool:
    if isinstance(cell, (float, np.floating)):
        return bool(np.isnan(cell))
    return cell is None or type(cell).__name__ in ("NAType", "NaTType")


def _floats(values: NDArray[Any]) -> NDArray[Any]:
    """The array itself, if it can be read where it lies."""
    dtype = np.float32 if values.dtype == np.float32 else np.float64
    return np.require(values, dtype, ["C_CONTIGUOUS", "ALIGNED", "ENSUREARRAY"])


def _text_of(cell: object) -> str:
    if _is_gap(cell):
        return ""
    if _is_pandas(cell, "Interval"):  # "(0, 18]" would be read as a list
        return str(cell)[1:-1].replace(", ", " to ")
    if isinstance(cell, bytes):
        return cell.decode(errors="replace")
    if isinstance(cell, (set, frozenset)):
        cell = sorted(cell, key=str)
    if isinstance(cell, np.ndarray):
        cell = cell.tolist()
    if isinstance(cell, (list, tuple)):
        cell = json.dumps(cell, ensure_ascii=False, default=str)
    if isinstance(cell, datetime.date):
        return cell.isoformat()
    return str(cell).encode(errors="replace").decode()


def _column_of_objects(name: str, cells: list[Any]) -> Column:
    def is_number(cell: Any) -> bool:
        if isinstance(cell, numbers.Integral):
            return not isinstance(cell, bool) and abs(int(cell)) <= LARGEST_EXACT
        return isinstance(cell, numbers.Real) or type(cell).__name__ == "Decimal"

    if all(_is_gap(cell) or is_number(cell) for cell in cells):
        values = [np.nan if _is_gap(cell) else float(cell) for cell in cells]
        return Column(name, Kind.NUMBERS, np.array(values, np.float64))
    return Column(name, Kind.STRINGS, [_text_of(cell) for cell in cells])


def _column_of(name: str, cells: Any) -> Column:
    if _is_pandas(cells, "Series"):
        if cells.dtype.name == "category":
            return Column(name, Kind.STRINGS, [_text_of(cell) for cell in cells])
        if getattr(cells.dtype, "tz", None):
            cells = cells.dt.tz_convert(None)
        plain = isinstance(cells.dtype, np.dtype)
        cells = cells.to_numpy() if plain else cells.to_numpy(object)
    if not isinstance(cells, np.ndarray):
        return _column_of_objects(name, list(cells))
    kind = cells.dtype.kind
    if kind == "c":
        raise ValueError(f'Column "{name}" holds complex numbers.')
    if kind == "M":
        since = cells.astype("datetime64[us]") - np.datetime64(0, "us")
        return Column(name, Kind.SECONDS, since / np.timedelta64(1, "s"))
    if kind == "m":
        return Column(name, Kind.NUMBERS, cells / np.timedelta64(1, "s"))
    if cells.ndim == 1 and (kind == "f" or (kind in "iu" and _is_exact(cells))):
        return Column(name, Kind.NUMBERS, _floats(cells))
    return _column_of_objects(name, cells.tolist())


def _is_exact(whole: NDArray[Any]) -> bool:
    return whole.size == 0 or max(-int(whole.min()), int(whole.max())) <= LARGEST_EXACT


def _table_of_frame(frame: Any) -> Table:
    named = [(str(name), frame.iloc[:, i]) for i, name in enumerate(frame.columns)]
    if _is_pandas(frame.index, "DatetimeIndex"):
        named.insert(0, (str(frame.index.name or "time"), frame.index.to_series()))
    return [_column_of(name, cells) for name, cells in named]


def _table_of_array(array: NDArray[Any]) -> Table:
    if isinstance(array, np.ma.MaskedArray):
        array = np.where(array.mask, np.nan, array)
    if array.dtype.names:
        return [_column_of(name, array[name]) for name in array.dtype.names]
    if array.ndim == 0:
        raise ValueError("The data is one number, and has no rows.")
    if array.ndim == 1 and array.dtype.kind in "OUS":
        return _table_of_items(array.tolist())
    if array.size == 0:
        return []
    array = np.asarray(array).reshape(len(array), -1)
    by_columns = array.flags.f_contiguous and not array.flags.c_contiguous
    if array.dtype.kind in "fiub" and not (by_columns and array.dtype.kind == "f"):
        return _floats(array)
    return [_column_of(f"x{i}", array[:, i]) for i in range(array.shape[1])]


def _table_of_items(items: list[Any]) -> Table:
    known = [item for item in items if not _is_gap(item)]
    if all(isinstance(item, (str, bytes)) for item in known):
        return [Column("text", Kind.PROSE, [_text_of(item) for item in items])]
    if all(isinstance(item, Mapping) for item in items):
        names = dict.fromkeys(name for item in items for name in item)
        return [_column_of(str(n), [item.get(n) for item in items]) for n in names]
    if not any(isinstance(item, Iterable) for item in known):
        return [_column_of("x0", items)]
    for row, item in enumerate(items):
        if not isinstance(item, Iterable) or isinstance(item, (str, Mapping)):
            raise ValueError(f"The item at index {row} is of another kind than others.")
    if all(
        isinstance(item, (set, frozenset)) or all(isinstance(t, str) for t in item)
        for item in items
    ):
        return [_column_of("tags", [[str(t) for t in sorted(i)] for i in items])]
    for row, item in enumerate(items):
        if len(item) != len(items[0]):
            raise ValueError(
                f"The item at index {row} has {len(item)} values, "
                f"and the first has {len(items[0])}."
            )
    return [_column_of(f"x{i}", cells) for i, cells in enumerate(zip(*items))]


def table_of(data: Any) -> Table:
    if isinstance(data, (str, os.PathLike)):
        return os.fsencode(data)
    if _is_pandas(data, "DataFrame"):
        return _table_of_frame(data)
    if _is_pandas(data, "Series"):
        if data.dtype == object or data.dtype.name.startswith("str"):
            return _table_of_items(data.tolist())
        return _table_of_frame(data.to_frame())
    if isinstance(data, np.ndarray):
        return _table_of_array(data)
    if hasattr(data, "toarray"):
        raise ValueError("The data is a sparse matrix. Pass its toarray(), or texts.")
    if isinstance(data, Mapping):
        for name, cells in data.items():
            if isinstance(cells, str) or not isinstance(cells, Iterable):
                raise ValueError(f'Column "{name}" is one value, not a list of them.')
        return [_column_of(str(name), cells) for name, cells in data.items()]
    if hasattr(data, "to_pandas"):
        return table_of(data.to_pandas())
    if hasattr(data, "__array__"):
        return _table_of_array(np.asarray(data))
    if isinstance(data, Iterable) and not isinstance(data, bytes):
        return _table_of_items(list(data))
    raise ValueError(
        "The data is a path, an array, a DataFrame or a list, "
        f"not {type(data).__name__}."
    )


def rows_of(data: Any) -> _engine.Rows:
    table = table_of(data)
    rows = _engine.Rows()
    if isinstance(table, bytes):
        rows.set_file(table)
    elif isinstance(table, np.ndarray):
        rows.set_matrix(table, table.shape[1])
    else:
        for column in table:
            if column.kind is Kind.NUMBERS:
                rows.add_numbers(column.name, column.cells)
            elif column.kind is Kind.SECONDS:
                rows.add_times(column.name, column.cells)
            elif column.kind is Kind.STRINGS:
                rows.add_strings(column.name, column.cells)
            else:
                rows.add_prose(column.name, column.cells)
    return rows


def batch_of(item: Any) -> Any:
    """A batch that holds just this item."""
    if _is_pandas(item, "Series"):
        return [item.to_dict()]
    return item[np.newaxis] if isinstance(item, np.ndarray) else [item]
