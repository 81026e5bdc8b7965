"""What pufbound.h declares, for ctypes."""
from __future__ import annotations

import ctypes
import itertools
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p
from enum import IntEnum
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple

Element = IntEnum("Element", "BOOL INT8 UINT8 INT16 UINT16 INT32 UINT32 INT64 UINT64 FLOAT DOUBLE",
                  start=0)
Voice = IntEnum("Voice", "NOTE WARNING CONCLUSION ADVICE RIVAL", start=0)
Table = IntEnum("Table", "RESULTS VERDICTS INPUT REQUEST STEPS", start=0)
Type = IntEnum("Type", "NULL NUMBER FLAG TEXT LIST", start=0)


class Job(NamedTuple):
    command: str
    bit: int  # its pufbound_job
    function: str


JOBS = {job.command: job for job in (
    Job("alias", 1, "pufbound_alias"),
    Job("entropy", 2, "pufbound_assess"),
    Job("rank", 4, "pufbound_rank_keys"),
    Job("inspect", 8, "pufbound_inspect"),
    Job("failure", 16, "pufbound_failure_rates"),
    Job("design", 32, "pufbound_design"),
    Job("trial", 64, "pufbound_trial"),
    Job("export", 128, "pufbound_export"))}


class Reason(ctypes.Structure):
    """A pufbound_error."""
    _fields_ = [("message", ctypes.c_char * 768)]


class Option(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("argument", c_char_p), ("help", c_char_p),
                ("jobs", c_uint), ("repeats", c_bool)]


class Field(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("type", c_int), ("number", c_double),
                ("text", c_char_p), ("list", POINTER(c_char_p))]


Listener = ctypes.CFUNCTYPE(None, c_void_p, c_int, c_char_p)

# The result of each function, and then its arguments. The opaque types are void pointers.
_REASON = POINTER(Reason)
_SIZES = POINTER(c_size_t)
_PROTOTYPES: dict[str, list[Any]] = {
    "pufbound_options_new": [c_void_p],
    "pufbound_options_free": [None, c_void_p],
    "pufbound_set": [c_bool, c_void_p, c_char_p, c_char_p, _REASON],
    "pufbound_option_at": [POINTER(Option), c_size_t],
    "pufbound_check": [c_bool, c_int, c_void_p, _REASON],
    "pufbound_listen": [None, c_void_p, Listener, c_void_p],
    "pufbound_escape": [c_char_p, c_char_p, c_char_p, c_size_t],
    "pufbound_expect": [None, c_void_p, c_uint],
    "pufbound_read": [c_void_p, POINTER(c_char_p), c_size_t, c_void_p, _REASON],
    "pufbound_read_array": [c_void_p, c_void_p, c_int, _SIZES, c_size_t, c_void_p, _REASON],
    "pufbound_source_free": [None, c_void_p],
    "pufbound_position": [c_bool, c_void_p, c_size_t, POINTER(c_double), _SIZES, _SIZES],
    "pufbound_report_free": [None, c_void_p],
    "pufbound_met": [c_bool, c_void_p],
    "pufbound_message": [c_char_p, c_void_p, c_int, c_size_t],
    "pufbound_row_at": [c_void_p, c_void_p, c_int, c_size_t],
    "pufbound_field_at": [POINTER(Field), c_void_p, c_size_t],
    "pufbound_columns": [c_char_p, c_int, c_bool],
    **{job.function: [c_void_p, c_void_p, c_void_p, _REASON] for job in JOBS.values()},
}


def _load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(str(Path(__file__).resolve().with_name("libpufbound.so")))
    except OSError as error:
        raise ImportError(f"{error}; pufbound needs the system libraries that its wheel was "
                          "built with, such as GSL and libarchive") from error
    for name, (result, *arguments) in _PROTOTYPES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


c = _load()


def until_null(item_at: Callable[..., Any], *arguments: object) -> Iterator[Any]:
    """Walks a list of the library's, whose function takes an index and gives NULL past the end."""
    for index in itertools.count():
        item = item_at(*arguments, index)
        if not item and item != b"":
            return
        yield item


def escape(text: bytes) -> str:
    """Shows control characters and invalid UTF-8 as the command does, in four bytes each."""
    clean = ctypes.create_string_buffer(4 * len(text) + 1)
    c.pufbound_escape(text, clean, len(clean))
    return clean.value.decode()
