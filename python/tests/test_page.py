"""docs/python.md is true."""
import contextlib
import io
import re

import matplotlib.pyplot as plt

from common import ROOT, Case


class Page(Case):
    def test_its_code_runs_prints_what_it_shows_and_draws(self):
        page = (ROOT / "docs/python.md").read_text()
        blocks = re.findall(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", page, re.M | re.S)
        names = {}
        for code, shown in blocks:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, names)
            # Figures may move with NumPy's random numbers, and "..." stands for what is left out.
            pattern = re.sub(r"\d+(?:\\\.\d+)?", r"[\\d.]+", re.escape(" ".join(shown.split())))
            self.assertRegex(" ".join(printed.getvalue().split()),
                             "^" + pattern.replace(r"\.\.\.", ".*") + "$")
        failures, verdicts = names["axes"].lines[0].get_data()
        self.assertEqual(list(verdicts), [row["entropy"] for row in names["secret"].verdicts])
        self.assertEqual(list(failures), sorted(set(failures), reverse=True))
        self.assertGreater(verdicts[0], verdicts[-1])
        self.assertLess(plt.imread("codes.png").min(), 1)
