"""Lays an array out as pufbound_read_array takes it. What its numbers mean is left to the library.

NumPy is imported only for an object that offers itself to NumPy.
"""
from __future__ import annotations

import array
import importlib
from typing import Any, NamedTuple, Sequence

from ._errors import Error
from ._library import Element


class Array(NamedTuple):
    data: memoryview  # contiguous bytes, in C order and the machine's byte order
    element: Element
    shape: tuple[int, ...]


def _of_buffer(buffer: Any) -> Array:
    view = memoryview(buffer)
    # The letters are those of the module struct; @ and = mark the machine's byte order.
    letter = view.format.lstrip("@=")
    name = {"?": "BOOL", "f": "FLOAT", "d": "DOUBLE",
            **dict.fromkeys("bhilq", f"INT{8 * view.itemsize}"),
            **dict.fromkeys("BHILQ", f"UINT{8 * view.itemsize}")}.get(letter)
    if not name:
        raise Error(f"the readouts have elements of the format {view.format!r}, which is not read")
    if not view.nbytes:
        raise Error("the readouts are empty")
    return Array(memoryview(view.tobytes()) if not view.c_contiguous or view.format != letter
                 else view.cast("B"), Element[name], tuple(view.shape or ()))


def _check_labels(table: object) -> None:
    """Readouts of one chip must not pass for several chips when a table loses its index."""
    index: Any = getattr(table, "index", None)
    if hasattr(index, "get_level_values") and not index.get_level_values(0).is_unique:
        raise Error("the table's index repeats a name, but each row would count as a device; "
                    "reshape its to_numpy() to (device, readout, position), or reset the index")


def _of_numpy(value: Any) -> Array:
    numpy = importlib.import_module("numpy")
    _check_labels(value)
    values = numpy.asanyarray(value)
    if values.dtype.kind not in "biufO" or (values.dtype.kind == "O" and not values.ndim):
        raise Error(f"the readouts must be real numbers or booleans, not {values.dtype}")
    if numpy.ma.is_masked(values):
        raise Error("the readouts have masked elements; leave out those devices or positions")
    if values.dtype.kind == "O":
        return pack(values.tolist())
    dtype = values.dtype.newbyteorder("=")
    if dtype.kind == "f" and dtype.itemsize not in (4, 8):
        dtype = numpy.dtype(float)
        with numpy.errstate(over="ignore"):
            if not numpy.array_equal(values.astype(dtype), values, equal_nan=True):
                raise Error("the readouts do not fit floats of 64 bits; use astype(float)")
    return _of_buffer(numpy.asarray(values, dtype=dtype, order="C"))


def _of_numbers(values: Sequence[Any], whole: bool) -> array.array[Any]:
    """Integers stay integers, since a float would round a word of 64 bits."""
    try:
        if not whole:
            return array.array("d", values)
        return array.array("Q" if max(values) >= 2**63 else "q", values)
    except OverflowError:
        raise Error("the readouts hold integers that do not fit 64 bits") from None


def _of_lists(rows: Sequence[Any]) -> Array:
    """Walks down the lists together, so that all numbers get one type."""
    shape = [len(rows)]
    while rows and all(isinstance(row, (list, tuple)) for row in rows):
        if len(shape) == 3:
            raise Error("the readouts are nested more than three deep")
        if len({len(row) for row in rows}) > 1:
            raise _ragged()
        shape.append(len(rows[0]))
        rows = [item for row in rows for item in row]
    if not rows:
        raise Error("the readouts are empty")
    kinds = set(map(type, rows))
    if kinds <= {bool, int, float}:
        return _of_buffer(_of_numbers(rows, float not in kinds))._replace(shape=tuple(shape))
    parts = [pack(row) for row in rows]
    if len({part.shape for part in parts}) > 1:
        raise _ragged()
    if len({part.element for part in parts}) > 1:
        raise Error("the parts of the readouts differ in their type; make one array of them")
    return Array(memoryview(bytearray().join(part.data for part in parts)), parts[0].element,
                 (*shape, *parts[0].shape))


def _ragged() -> Error:
    return Error("the readouts are ragged: all rows must have the same length")


def pack(value: object) -> Array:
    if isinstance(value, (list, tuple)):
        return _of_lists(value)
    if isinstance(value, (bytearray, memoryview, array.array)):
        return _of_buffer(value)
    if hasattr(value, "__array__"):
        return _of_numpy(value)
    if isinstance(value, (int, float)):
        return _of_lists([value])._replace(shape=())
    advice = ("; a path is a str, and a dump a bytearray" if isinstance(value, bytes) else
              "; a source is a path, a list of paths, or an array of numbers")
    raise Error(f"{value!r:.60} is no number{advice}")
