"""One call: options, source, job and report, as in the command's main program."""
from __future__ import annotations

import contextlib
import ctypes
import os
import threading
import warnings
from collections.abc import Iterator, Mapping
from concurrent.futures import Future
from typing import Any, Callable, Union

from ._arrays import Array, pack
from ._errors import DataWarning, Error
from ._library import JOBS, Job, Listener, Reason, Voice, c, escape
from ._options import Setting, c_text, settings
from ._report import Report, copy_report

Source = Union[Array, list[bytes]]

# The options that make a job write files.
WRITING = {b"plot", b"output"}


def _source(given: object) -> Source:
    if given is None:
        return []
    if isinstance(given, Iterator):
        given = list(given)
    paths = given if isinstance(given, (list, tuple)) else [given]
    if not paths:
        raise Error("the list of readouts is empty")
    if all(isinstance(path, (str, os.PathLike)) for path in paths):
        return [c_text(path, "a path") for path in paths]
    return pack(given)


def _read(source: Source, options: int, reason: Reason) -> Any:
    if not isinstance(source, Array):
        paths = (ctypes.c_char_p * len(source))(*source)
        return c.pufbound_read(paths, len(source), options, reason)
    # ctypes gives the address only of memory that may be written, so any other is copied.
    memory = ctypes.c_char * source.data.nbytes
    values = (memory.from_buffer_copy if source.data.readonly else memory.from_buffer)(source.data)
    shape = (ctypes.c_size_t * len(source.shape))(*source.shape)
    return c.pufbound_read_array(values, source.element, shape, len(shape), options, reason)


def _work(job: Job, source: Source, chosen: list[Setting]) -> Report:
    """Frees all that it allocates. A refusal has no report, so a listener keeps what is said."""
    reason = Reason(b"out of memory")
    heard: dict[int, list[str]] = {voice: [] for voice in Voice}
    listener = Listener(lambda _, voice, message: heard[voice].append(message.decode()))

    def need(result: Any) -> Any:
        if not result:
            raise Error(escape(reason.message), heard[Voice.RIVAL], heard[Voice.NOTE],
                        heard[Voice.WARNING])
        return result

    with contextlib.ExitStack() as owned:
        options = need(c.pufbound_options_new())
        owned.callback(c.pufbound_options_free, options)
        for name, text in chosen:
            need(c.pufbound_set(options, name, text, reason))
        c.pufbound_listen(options, listener, None)
        c.pufbound_expect(options, job.bit)
        need(c.pufbound_check(job.bit, options, reason))
        loaded = need(_read(source, options, reason))
        owned.callback(c.pufbound_source_free, loaded)
        report = need(getattr(c, job.function)(loaded, options, reason))
        owned.callback(c.pufbound_report_free, report)
        copy = copy_report(job, loaded, report)
    return copy


def _on_a_thread(work: Callable[[], Report], writes: bool) -> Report:
    """Lets Ctrl-C reach the caller, though the library cannot be stopped.

    Python raises KeyboardInterrupt only in the main thread, and only between its own instructions.
    On another thread the work therefore neither delays it, nor swallows it in the listener, nor is
    cut off before it has freed its memory. Work that writes files is waited for, or it could later
    replace those of a newer call.
    """
    outcome: Future[Report] = Future()

    def attend() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=attend, name="pufbound", daemon=True)
    try:
        thread.start()
        return outcome.result()
    except KeyboardInterrupt:
        while writes and thread.ident and not outcome.done():
            with contextlib.suppress(KeyboardInterrupt):
                outcome.exception()
        raise


def _warn(messages: list[str]) -> None:
    for message in messages:
        # Past this function, run and the command's function lies the caller's line.
        warnings.warn(message, DataWarning, stacklevel=4)


def run(command: str, given: object, keywords: Mapping[str, object]) -> Report:
    job = JOBS[command]
    chosen = list(settings(job, keywords))
    source = _source(given)
    try:
        report = _on_a_thread(lambda: _work(job, source, chosen),
                              writes=any(name in WRITING for name, _ in chosen))
    except Error as error:
        _warn(error.warnings)
        raise error.with_traceback(None) from None
    _warn(report.warnings)
    return report
