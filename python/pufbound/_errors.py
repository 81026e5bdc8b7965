"""How a refusal and a doubt reach the caller."""
from __future__ import annotations

from typing import Iterable


class Error(Exception):
    """Bad usage, bad input or a failed write: whatever makes the command exit with 2.

    `message` is the reason. `tries` has other readings of the data, each as options and after a #
    what they give. `notes` and `warnings` were said before the refusal.
    """

    def __init__(self, message: str, tries: Iterable[str] = (), notes: Iterable[str] = (),
                 warnings: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.tries, self.notes, self.warnings = list(tries), list(notes), list(warnings)

    def __str__(self) -> str:
        return "\n  try: ".join([self.message, *self.tries])


class DataWarning(UserWarning):
    """Something may be wrong with the data. The report's `warnings` has the same words."""
