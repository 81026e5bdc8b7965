"""How much of a PUF key is still secret once its helper data is public?

    report = pufbound.entropy(readouts, code="bch:127,64", confidence=0.95)
    report.verdict

There is a function for each command. Its source is a path, a list of paths, or an array of
(device, position) or (device, readout, position); with alias=, bias= or noise= there is none.
Its keywords are the command's options, with underscores for dashes.
"""
from __future__ import annotations

from pathlib import Path as _Path

from . import _library, _options
from ._errors import DataWarning, Error
from ._report import Report
from ._run import run as _run

__all__ = ["entropy", "design", "inspect", "rank", "failure", "trial", "export", "alias",
           "Report", "Error", "DataWarning"]
__version__ = _Path(__file__).with_name("VERSION").read_text().strip()


def entropy(source: object = None, **options: object) -> Report:
    """What is left of the key with each `code`. The figure to rely on is the report's verdict."""
    return _run("entropy", source, options)


def design(source: object = None, **options: object) -> Report:
    """The stores that keep `key_bits` secret, and lose the key at most at the rate `failure`."""
    return _run("design", source, options)


def inspect(source: object = None, **options: object) -> Report:
    """The quality of the readouts, and whether their bits are independent."""
    return _run("inspect", source, options)


def rank(source: object = None, **options: object) -> Report:
    """The guesses that each device's key takes, or with `curve` each share of the chips."""
    return _run("rank", source, options)


def failure(source: object = None, **options: object) -> Report:
    """How often the key is lost with each `code`."""
    return _run("failure", source, options)


def trial(source: object = None, **options: object) -> Report:
    """Stores real keys with each `code`, and counts those that are lost."""
    return _run("trial", source, options)


def export(source: object = None, **options: object) -> Report:
    """Writes the store of `code` as C for the firmware, into the folder `output`."""
    return _run("export", source, options)


def alias(source: object = None, **options: object) -> Report:
    """The Bit-Alias: how many devices have a 1 at each position."""
    return _run("alias", source, options)


def _complete_help() -> None:
    """The options are listed from the library's table, and the classes go by their public names."""
    for job in _library.JOBS.values():
        lines = [f"{keyword}={option.argument or True}: {option.help}"
                 for keyword, option in _options.options_of(job).items()]
        function = globals()[job.command]
        function.__doc__ = "\n".join([function.__doc__ or "", "", *lines])
    Report.__module__ = Error.__module__ = DataWarning.__module__ = __name__


_complete_help()
