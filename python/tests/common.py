"""Helpers of the wheel's tests. run.sh sets PUFBOUND to the command, and ROOT to the checkout."""
import json
import os
import random
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import pufbound

ROOT = Path(os.environ["ROOT"])
FLEET = ROOT / "tests/release/fleet.csv"
COUNTS = ROOT / "data/maiti-alias.csv"


def command(*arguments):
    return subprocess.run([os.environ["PUFBOUND"], *map(str, arguments)], capture_output=True,
                          text=True, check=False)


def fleet(devices=12, readouts=3, bits=96):
    """Nested lists of independent bits with a bias of 0.6, and 3 % of errors in each readout."""
    draw = random.Random(1).random
    chips = [[draw() < 0.6 for _ in range(bits)] for _ in range(devices)]
    return [[[int(bit != (draw() < 0.03)) for bit in chip] for _ in range(readouts)]
            for chip in chips]


def ones(source, **options):
    return [row["ones"] for row in pufbound.alias(source, **options).results]


class Case(unittest.TestCase):
    """Each test has an empty folder, and sees warnings only if it asks for them."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        filters = warnings.catch_warnings()
        filters.__enter__()
        self.addCleanup(filters.__exit__)
        warnings.simplefilter("ignore", pufbound.DataWarning)

    def refuses(self, pattern, function, *source, **options):
        with self.assertRaisesRegex(pufbound.Error, pattern) as caught:
            function(*source, **options)
        return caught.exception

    def assert_as_command(self, report, *arguments):
        """The texts are compared, since Python takes 1, 1.0 and True for equal."""
        ran = command(report.command, *arguments, "--json")
        self.assertEqual(ran.returncode, 0 if report.met else 1, ran.stderr)
        expected = {"verdicts": [], **json.loads(ran.stdout)}
        self.assertEqual(expected.pop("version"), pufbound.__version__)
        for name, value in expected.items():
            self.assertEqual(json.dumps(getattr(report, name)), json.dumps(value), name)
        said = [*(f"pufbound: {line}" for line in report.notes + report.conclusions),
                *(f"pufbound: {line}" for line in report.advice),
                *(f"pufbound: warning: {line}" for line in report.warnings),
                *(f"  try: {line}" for line in report.tries)]
        self.assertCountEqual(said, ran.stderr.splitlines())
