"""The wheel, as it is installed."""
import importlib.metadata
import importlib.util
import re
import sys
import sysconfig
from pathlib import Path

import pufbound
from common import ROOT, Case, command
from pufbound import _library


class Wheel(Case):
    def test_it_runs_from_the_environment_alone(self):
        self.assertIsNone(importlib.util.find_spec("numpy"))
        lines = Path("/proc/self/maps").read_text().splitlines()
        loaded = {Path(line.split(maxsplit=5)[5]) for line in lines if "libpufbound" in line}
        self.assertEqual(loaded, {Path(pufbound.__file__).resolve().with_name("libpufbound.so")})
        self.assertTrue(Path(pufbound.__file__).is_relative_to(sys.prefix))

    def test_it_says_what_it_is(self):
        wheel = importlib.metadata.distribution("pufbound")
        self.assertEqual(command("--version").stdout, f"pufbound {wheel.version}\n")
        self.assertEqual(pufbound.__version__, wheel.version)
        self.assertIsNone(wheel.requires)
        platform = sysconfig.get_platform().replace("-", "_")
        self.assertIn(f"Root-Is-Purelib: false\nTag: py3-none-{platform}\n",
                      wheel.read_text("WHEEL"))
        self.assertLessEqual({"py.typed", "LICENSE"}, {file.name for file in wheel.files})

    def test_its_constants_are_those_of_the_header(self):
        header = (ROOT / "chapters/library/public-header.nw").read_text()
        header = re.sub(r"/\*.*?\*/", "", header, flags=re.S)
        lists = {name: re.findall(r"PUFBOUND_(\w+)(?: = (\d+))?", body)
                 for body, name in re.findall(r"enum \{([^}]*)\} pufbound_(\w+);", header)}
        for enum in _library.Element, _library.Voice, _library.Table, _library.Type:
            self.assertEqual(lists[enum.__name__.lower()], [(member.name, "") for member in enum])
        self.assertEqual([int(bit) for _, bit in lists["job"]],
                         [job.bit for job in _library.JOBS.values()])
        self.assertIn(f"char message[{_library.Reason.message.size}];", header)
