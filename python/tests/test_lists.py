"""Readouts in Python's own types, without NumPy."""
import array
from pathlib import Path

import pufbound
from common import Case, fleet, ones

BITS = [[0, 1, 1, 0], [0, 1, 0, 1], [0, 1, 1, 1]]
ONES = [0, 3, 2, 2]


class Lists(Case):
    def test_lists_get_the_verdict_of_the_same_bits_in_files(self):
        chips = fleet()
        for d, chip in enumerate(chips):
            Path(f"{d + 1}").mkdir()
            for r, readout in enumerate(chip):
                Path(f"{d + 1}/{r}.txt").write_text("".join(map(str, readout)) + "\n")
        for function in pufbound.entropy, pufbound.failure:
            lists, files = (function(source, code="rep:3") for source in (chips, "."))
            self.assertEqual((lists.results, lists.verdicts), (files.results, files.verdicts))
        self.assertEqual([lists.input[n] for n in ("devices", "readouts", "bits")], [12, 36, 96])

    def test_bits_may_be_of_any_type(self):
        for convert in bool, float, lambda bit: 2 * bit - 1:
            self.assertEqual(ones([tuple(map(convert, row)) for row in BITS]), ONES)
        for letter in "bBhHiIlLqQfd":
            self.assertEqual(ones([array.array(letter, row) for row in BITS]), ONES)
        self.assertEqual(ones(memoryview(bytes(sum(BITS, []))).cast("?", (3, 4))), ONES)

    def test_bytes_levels_and_words(self):
        self.assertEqual(ones([bytearray(b"\x93"), bytearray(b"\x35")]), [1, 0, 1, 2, 0, 1, 1, 2])
        self.assertEqual(ones([[0.1, 3, 2.9], [0.2, 0, 3.1]], threshold=1.5), [0, 1, 2])
        self.assertEqual(ones([[2**64 - 1], [2**63 + 1]], word_bits=64, byte_order="big"),
                         [2, *[1] * 62, 2])

    def test_what_is_no_bit_is_refused(self):
        endless = []
        endless.append(endless)
        for pattern, source in [
                ("ragged", [[0, 1], [1]]),
                ("ragged", [[[0, 1], [1, 1]], [[0, 1]]]),
                ("ragged", [[0, 1], 1]),
                ("ragged", [bytearray(2), bytearray(3)]),
                ("differ in their type", [bytearray(b"\x93\x35"), [0, 1]]),
                ("None is no number", [[0, 1], [1, None]]),
                ("'1' is no number", [[0, 1], [1, "1"]]),
                ("is no number", {"a": [0, 1], "b": [1, 1]}),
                ("nan", [*BITS, [0, 1, 1, float("nan")]]),
                ("2 does not fit", [*BITS, [0, 1, 1, 2]]),
                ("64 bits", [[2**64], [1]]),
                ("64 bits", [[2**63], [-1]]),
                ("empty", [[], []]),
                ("empty", [bytearray(), bytearray()]),
                ("format", memoryview(b"01").cast("c")),
                ("three deep", endless),
                ("axes|dimensions", 1)]:
            with self.subTest(pattern):
                self.refuses(pattern, pufbound.alias, source)
        self.refuses("nan", pufbound.alias, [[0.1, 3], [float("nan"), 0]], threshold=1.5)
