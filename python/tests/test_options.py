"""Keywords and paths."""
import re
from pathlib import Path

import pufbound
from common import FLEET, Case, command, ones

STATED = {"bias": 0.6, "bits": 30, "code": "rep:3"}


class Options(Case):
    def test_each_function_takes_and_lists_the_options_of_its_command(self):
        def listed(*name):
            names = set(re.findall(r"^  --([\w-]+)", command(*name, "--help").stdout, re.M))
            return {n.replace("-", "_") for n in names} - {"json", "csv", "help", "version"}

        everything = listed()
        for name in re.findall(r"^  pufbound (\w+) [A-Z[]", command("--help").stdout, re.M):
            function, own = getattr(pufbound, name), listed(name)
            self.assertEqual(set(re.findall(r"^(\w+?)_?=", function.__doc__, re.M)), own)
            for keyword in own:
                self.refuses(f"^{keyword} (needs a|is True)", function, **{keyword: {}})
            for keyword in everything - own:
                self.refuses(f"^{keyword} is not an option of {name}; see", function,
                             **{keyword: False})
        self.assertEqual(name, "export")

    def test_a_value_is_never_bent_to_fit(self):
        for pattern, options in [
                ("did you mean confidence", {"confidense": 0.9}),
                ("json is not an option", {"json": True}),
                ("True or False", {"trust_model": "false"}),
                ("True or False", {"trust_model": 1}),
                ("needs a number or a text", {"blocks": True}),
                ("needs a whole number", {"blocks": 2.5}),
                ("needs a whole number", {"seed": 2**53 + 1}),
                ("needs a number", {"require": float("nan")}),
                ("not a list", {"require": [1, 5]}),
                ("needs a number or a text", {"method": [["exact"]]}),
                ("zero byte", {"model": "iid\0 or not"}),
                ("cannot be encoded", {"model": "\ud800"}),
                ("given twice", {"except": 0.1, "except_": 0.2}),
                ("needs --code", {"code": []})]:
            with self.subTest(options):
                self.refuses(pattern, pufbound.entropy, **{**STATED, **options})

    def test_none_and_false_are_not_given(self):
        self.assertEqual(pufbound.entropy(**STATED, blocks=None, trust_model=False),
                         pufbound.entropy(**STATED))

    def test_a_list_of_columns_is_joined(self):
        Path("table").write_text("1,0,1,1\n1,1,0,1\n1,0,0,0\n")
        self.assertEqual(ones("table", data_columns=[2, "3-4"], ignore_columns=1), [1, 1, 2])

    def test_paths_come_in_any_form(self):
        for name, bits in ("a.txt", "0110"), ("b.txt", "0101"):
            Path(name).write_text(bits + "\n")
        for source in ".", Path(), ["a.txt", Path("b.txt")], Path().glob("*.txt"):
            self.assertEqual(ones(source, format="bits"), [0, 2, 1, 1])
        self.refuses("empty", pufbound.failure, Path().glob("*.bin"), code="rep:3", ber=0.1)
        self.refuses("zero byte", pufbound.alias, "a.txt\0")
        self.refuses("a path is a str", pufbound.alias, [b"a.txt", b"b.txt"])
        self.refuses("one source", pufbound.entropy, FLEET, **STATED)
        self.refuses("one source", pufbound.entropy, code="rep:3")
