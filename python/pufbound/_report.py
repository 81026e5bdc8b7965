"""Copies a report of the library into Python's own types."""
from __future__ import annotations

from ctypes import c_double, c_size_t
from dataclasses import dataclass
from typing import Any

from ._library import Job, Table, Type, Voice, c, until_null
from ._summary import summary

Row = dict[str, Any]


@dataclass(frozen=True, repr=False)
class Report:
    """What a command found. The rows have the fields and the values of the command's JSON.

    Only `verdict` supports a claim of security; a row holds under its model, which may not fit.
    A report is true if it is `met`, as the command then exits with 0.
    """

    command: str
    results: list[Row]
    verdicts: list[Row]  # one for each code, in entropy and export
    met: bool  # False if `require` is not met, or if no design fits
    input: Row | None  # what was read
    request: Row  # the options in effect, which repeat the result if they are given back
    notes: list[str]  # what was understood
    warnings: list[str]  # what may be wrong with the data
    tries: list[str]  # other readings of the same data
    conclusions: list[str]  # the result in words
    advice: list[str]  # how to read it

    @property
    def verdict(self) -> float | None:
        """The secret bits with the first code. None if withheld, or if the command gives none."""
        entropy = self.verdicts[0]["entropy"] if self.verdicts else None
        return None if entropy is None else float(entropy)

    @property
    def steps(self) -> list[Row]:
        """From the key size down to that verdict."""
        return list(self.verdicts[0]["steps"]) if self.verdicts else []

    def __bool__(self) -> bool:
        return self.met

    def __repr__(self) -> str:
        return summary(self)


def _number(number: float, exact: bool = False) -> int | float:
    """As in the command's JSON: whole numbers are integers, and others keep 15 digits."""
    if number.is_integer() and abs(number) < 1e15:
        return int(number)
    return number if exact else float(f"{number:.15g}")


def _value(field: Any, exact: bool) -> object:
    kind = field.type
    if kind == Type.NUMBER:
        return _number(field.number, exact)
    if kind == Type.TEXT:
        return field.text.decode()
    if kind == Type.LIST:
        return [item.decode() for item in until_null(field.list.__getitem__)]
    return field.number > 0 if kind == Type.FLAG else None


def _rows(report: int, table: Table) -> list[Row]:
    """The request keeps all its digits, or it might not repeat the result."""
    exact = table == Table.REQUEST
    return [{field[0].name.decode(): _value(field[0], exact)
             for field in until_null(c.pufbound_field_at, row)}
            for row in until_null(c.pufbound_row_at, report, table)]


def _positions(source: int) -> list[Row]:
    p, ones, devices = c_double(), c_size_t(), c_size_t()
    rows: list[Row] = []
    while c.pufbound_position(source, len(rows), p, ones, devices):
        rows.append({"position": len(rows), "ones": ones.value, "devices": devices.value}
                    if devices.value else {"position": len(rows), "p": _number(p.value)})
    return rows


def copy_report(job: Job, source: int, report: int) -> Report:
    def said(voice: Voice) -> list[str]:
        return [message.decode() for message in until_null(c.pufbound_message, report, voice)]

    verdicts: list[Row] = [{**row, "steps": []} for row in _rows(report, Table.VERDICTS)]
    for step in _rows(report, Table.STEPS):
        verdicts[step.pop("verdict")]["steps"].append(step)
    has_rows = c.pufbound_columns(job.bit, False)
    return Report(
        command=job.command,
        results=_rows(report, Table.RESULTS) if has_rows else _positions(source),
        verdicts=verdicts,
        met=c.pufbound_met(report),
        input=next(iter(_rows(report, Table.INPUT)), None),
        request=_rows(report, Table.REQUEST)[0],
        notes=said(Voice.NOTE),
        warnings=said(Voice.WARNING),
        tries=said(Voice.RIVAL),
        conclusions=said(Voice.CONCLUSION),
        advice=said(Voice.ADVICE))
