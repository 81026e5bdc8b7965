"""A report as text, for the output of a notebook's cell."""
from __future__ import annotations

import decimal
from typing import TYPE_CHECKING, Any

from ._library import JOBS, c

if TYPE_CHECKING:
    from ._report import Report

# About a screen; the rest is in `results`.
MOST_ROWS = 20
# Rounding must not make a bound claim more than was proved.
ROUNDING = {**dict.fromkeys(["entropy", "verdict", "low"], decimal.ROUND_FLOOR),
            "high": decimal.ROUND_CEILING}


def _cell(name: str, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "NO"
    if isinstance(value, float):
        digits = decimal.Context(prec=6, rounding=ROUNDING.get(name, decimal.ROUND_HALF_EVEN))
        return f"{float(digits.create_decimal(repr(value))):.6g}"
    return "" if value is None else str(value)


def _table(names: list[str], rows: list[dict[str, Any]]) -> list[str]:
    """Numbers are set to the right, and a column without a value is left out."""
    columns = []
    for name in names:
        cells = [name, *(_cell(name, row.get(name)) for row in rows)]
        numeric = any(type(row.get(name)) in (int, float) for row in rows)
        width = max(map(len, cells))
        if any(cells[1:]):
            columns.append([cell.rjust(width) if numeric else cell.ljust(width) for cell in cells])
    return ["  ".join(line).rstrip() for line in zip(*columns)]


def _results(report: Report) -> list[str]:
    """The rows of entropy are only counted: some may be of a model that the data reject."""
    shown = [] if report.command == "entropy" else report.results[:MOST_ROWS]
    brief = c.pufbound_columns(JOBS[report.command].bit, True)
    names = brief.decode().split(",") if brief else list(shown[0] if shown else [])
    count = len(report.results)
    rest = [f"({count} row{'s' * (count != 1)} in .results)"] if count > len(shown) else []
    return _table(names, shown) + rest


def summary(report: Report) -> str:
    parts = [[*report.notes, *(f"try: {line}" for line in report.tries),
              *(f"warning: {line}" for line in report.warnings)]]
    for index, conclusion in enumerate(report.conclusions):
        steps = report.verdicts[index]["steps"] if index < len(report.verdicts) else []
        parts += [[conclusion],
                  ["  " + line for line in _table(["cause", "entropy", "detail"], steps)[1:]]]
    parts += [_results(report), report.advice]
    return "\n\n".join("\n".join(part) for part in parts if part)
