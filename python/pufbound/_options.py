"""Turns keyword arguments into the names and texts of the library's options."""
from __future__ import annotations

import difflib
import numbers
import os
from collections.abc import Iterator, Mapping, Sequence
from keyword import iskeyword
from typing import NamedTuple, Optional

from ._errors import Error
from ._library import Job, c, until_null

Setting = tuple[bytes, Optional[bytes]]


class Option(NamedTuple):
    name: bytes
    argument: str  # as the help shows it; empty for a flag
    help: str
    jobs: int
    repeats: bool


def _keyword(name: bytes) -> str:
    """A word of Python's, such as `except`, cannot be typed as a keyword without a further _."""
    return name.decode().replace("-", "_") + "_" * iskeyword(name.decode())


OPTIONS = {_keyword(o.name): Option(o.name, (o.argument or b"").decode(), o.help.decode(), o.jobs,
                                    o.repeats)
           for o in (pointer.contents for pointer in until_null(c.pufbound_option_at))}


def options_of(job: Job) -> dict[str, Option]:
    return {keyword: option for keyword, option in OPTIONS.items() if option.jobs & job.bit}


def c_text(text: str | bytes | os.PathLike[str], what: str) -> bytes:
    """C would stop reading at a zero byte, and so take another name than was given."""
    try:
        encoded = os.fsencode(text)
    except UnicodeError as error:
        raise Error(f"{what} cannot be encoded: {error}") from None
    if b"\0" in encoded:
        raise Error(f"{what} holds a zero byte")
    return encoded


def _text(keyword: str, value: object) -> bytes:
    if isinstance(value, (str, os.PathLike)):
        return c_text(value, keyword)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise Error(f"{keyword} needs a number or a text, not {value!r:.60}")
    # The repr of a float has all the digits that identify it.
    return repr(int(value) if isinstance(value, numbers.Integral) else float(value)).encode()


def _texts(keyword: str, option: Option, value: object) -> Sequence[bytes | None]:
    """One text for each time that the option is set."""
    if not option.argument:
        if not isinstance(value, bool):
            raise Error(f"{keyword} is True or False, not {value!r:.60}")
        return [None] if value else []
    if not isinstance(value, (list, tuple, range)):
        return [_text(keyword, value)]
    texts = [_text(keyword, item) for item in value]
    if option.repeats:
        return texts
    # Nothing else may be joined: the library would read require=[1, 5] as the number 1,5.
    if option.argument == "LIST" or "," in option.argument:
        return [b",".join(texts)]
    raise Error(f"{keyword} takes one {option.argument}, not a list")


def _find(job: Job, keyword: str) -> Option:
    option = OPTIONS.get(keyword) or OPTIONS.get(keyword + "_")
    if option and option.jobs & job.bit:
        return option
    near = [] if option else difflib.get_close_matches(keyword, list(options_of(job)), 1)
    advice = f"did you mean {near[0]}?" if near else f"see help(pufbound.{job.command})"
    raise Error(f"{keyword} is not an option of {job.command}; {advice}")


def settings(job: Job, keywords: Mapping[str, object]) -> Iterator[Setting]:
    """The arguments of each pufbound_set. None stands for an option that is not given."""
    given = set()
    for keyword, value in keywords.items():
        option = _find(job, keyword)
        if value is None:
            continue
        if option in given:
            raise Error(f"{keyword} is given twice")
        given.add(option)
        # NumPy's numbers, flags and arrays all have this way to become Python's.
        plain = value.tolist() if hasattr(value, "tolist") else value
        for text in _texts(keyword, option, plain):
            yield option.name, text
