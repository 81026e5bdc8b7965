"""Readouts in the types of NumPy and pandas."""
import numpy as np
import pandas as pd

import pufbound
from common import Case, fleet, ones

CUBE = np.array(fleet())
BITS = CUBE[:, 0]
ONES = BITS.sum(axis=0).tolist()


class NumPy(Case):
    def test_each_type_in_each_byte_order(self):
        for letter in "?bBhHiIlLqQefdgO":
            for order in "<>":
                with self.subTest(order + letter):
                    self.assertEqual(ones(BITS.astype(np.dtype(letter).newbyteorder(order))), ONES)

    def test_each_layout_in_memory(self):
        fixed = CUBE.copy()
        fixed.flags.writeable = False
        unaligned = np.frombuffer(bytearray(b"." + CUBE.tobytes()), CUBE.dtype, offset=1)
        np.save("cube.npy", CUBE)
        expected = pufbound.failure(CUBE, code="rep:3")
        for same in (np.asfortranarray(CUBE), np.repeat(CUBE, 2, axis=2)[..., ::2], fixed,
                     CUBE[::-1].copy()[::-1], unaligned.reshape(CUBE.shape), list(CUBE),
                     [list(chip) for chip in CUBE], np.load("cube.npy", mmap_mode="r"),
                     np.ma.masked_array(CUBE, mask=False), [pd.DataFrame(chip) for chip in CUBE]):
            self.assertEqual(pufbound.failure(same, code="rep:3"), expected)
        self.assertEqual(ones([list(row) for row in BITS.astype(bool)]), ONES)

    def test_an_array_is_read_as_its_file_is(self):
        noise = np.random.default_rng(1).normal(0, 0.1, CUBE.shape)
        for values, options in [(CUBE, {}), (BITS * 2 - 1, {"skip": 6}),
                                (np.packbits(CUBE, axis=2), {"bit_order": "lsb"}),
                                (CUBE * 3.3 + noise, {"threshold": np.float32(1.5)}),
                                ((CUBE * 90 + noise * 99 + 9000).astype("u2"),
                                 {"format": "counts"})]:
            np.save("array.npy", values)
            array, file = (pufbound.entropy(source, code="rep:3", **options)
                           for source in (values, "array.npy"))
            self.assertEqual((array.results, array.verdicts), (file.results, file.verdicts))
            self.assertEqual(array.input["devices"], 12)

    def test_counters_with_two_axes_have_a_device_in_each_row(self):
        counts = np.random.default_rng(1).normal(9000, 40, BITS.shape)
        faster = counts[:, 0::2] > counts[:, 1::2]
        self.assertEqual(ones(counts, format="counts"), faster.sum(axis=0).tolist())

    def test_what_is_no_bit_is_refused(self):
        masked = np.ma.masked_array(BITS, mask=np.eye(*BITS.shape))
        gap = np.where(masked.mask, np.nan, BITS)
        for pattern, source in [
                ("masked", masked), ("masked", list(masked)),
                ("masked", [list(row) for row in masked]), ("None", masked.tolist()),
                ("nan", gap), ("nan", gap.astype("g")), ("nan", pd.DataFrame(gap)),
                ("<NA>", pd.DataFrame(gap).astype("Int8")),
                ("ragged", [BITS[0], BITS[1, :-1]]),
                ("ragged", np.array([BITS[0], BITS[1, :-1]], dtype=object)),
                ("complex", BITS + 0j), ("real numbers", BITS.astype(str)),
                ("real numbers", BITS.astype("m8[s]")), ("real numbers", np.array(None)),
                ("empty", BITS[:0]), ("axes|dimensions", CUBE[None])]:
            with self.subTest(pattern):
                self.refuses(pattern, pufbound.alias, source)
        if np.finfo("g").eps < np.finfo("d").eps:
            self.refuses("64 bits", pufbound.alias, BITS * (1 + np.finfo("g").eps))

    def test_counters_are_not_taken_for_bits(self):
        counts = np.random.default_rng(1).normal(9000, 40, CUBE.shape).astype(int)
        error = self.refuses("counters", pufbound.alias, counts)
        self.assertIn("--format counts", error.tries[0])

    def test_options_may_be_of_numpys_types(self):
        self.assertEqual(pufbound.entropy(BITS, code=np.array(["rep:3"]), blocks=np.int8(4),
                                          trust_model=np.True_, require=np.float64(0.1)),
                         pufbound.entropy(BITS, code="rep:3", blocks=4, trust_model=True,
                                          require=0.1))


class Pandas(Case):
    def test_a_table_has_a_device_in_each_row(self):
        table = pd.DataFrame(BITS, index=[f"chip{d}" for d in range(len(BITS))])
        for same in table, table.astype({0: bool, 1: float}), table.astype("boolean"):
            self.assertEqual(ones(same), ONES)
        self.assertEqual(ones(pd.Series(list(BITS))), ONES)
        self.refuses("'chip0' is no number", pufbound.alias, table.reset_index())

    def test_readouts_of_one_device_do_not_pass_for_devices(self):
        index = pd.MultiIndex.from_product([range(12), range(3)])
        table = pd.DataFrame(CUBE.reshape(36, -1), index=index)
        for source in table, table.droplevel(1):
            self.refuses("repeats a name", pufbound.alias, source)

    def test_results_make_a_table(self):
        report = pufbound.inspect(CUBE)
        table = pd.DataFrame(report.results).set_index("check")
        self.assertAlmostEqual(table.value["uniformity"], CUBE.mean(), delta=0.01)
