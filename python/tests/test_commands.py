"""Each function gives what its command gives."""
import pickle
import warnings
from pathlib import Path

import pufbound
from common import COUNTS, FLEET, Case, command, fleet


class Commands(Case):
    def test_entropy(self):
        report = pufbound.entropy(FLEET, code=["rep:3", "bch:15,5"], confidence=0.95, hash_loss=1)
        self.assert_as_command(report, FLEET, "--code=rep:3", "--code=bch:15,5",
                               "--confidence=0.95", "--hash-loss=1")
        self.assertEqual(report.verdict, report.verdicts[0]["entropy"])
        self.assertEqual(report.verdict, report.steps[-1]["entropy"])

    def test_every_block_is_a_row(self):
        report = pufbound.entropy(alias=COUNTS, code="rep:5", per_block=True)
        self.assert_as_command(report, "--alias", COUNTS, "--code=rep:5", "--per-block")
        self.assertEqual([row["block"] for row in report.results], list(range(51)))

    def test_design(self):
        report = pufbound.design(bias=0.55, bits=600, ber=0.02, key_bits=32, failure=0.01,
                                 code=("rep:5", "bch:63,30"))
        self.assert_as_command(report, "--bias=0.55", "--bits=600", "--ber=0.02", "--key-bits=32",
                               "--failure=0.01", "--code=rep:5", "--code=bch:63,30")
        self.assertEqual({row["code"] for row in report.results}, {"rep:5", "bch:63,30"})

    def test_inspect(self):
        self.assert_as_command(pufbound.inspect([str(FLEET)]), FLEET)

    def test_rank(self):
        self.assert_as_command(pufbound.rank(FLEET, code="rep:3", blocks=8, leave_one_out=True),
                               FLEET, "--code=rep:3", "--blocks=8", "--leave-one-out")
        Path("scores").write_text("-1 -2 -3\n-1.5 -2.25 -4\n")
        self.assert_as_command(pufbound.rank(scores="scores", key=[2, 0]),
                               "--scores=scores", "--key=2,0")

    def test_failure(self):
        self.assert_as_command(pufbound.failure(FLEET, code="rep:7"), FLEET, "--code=rep:7")
        self.assert_as_command(pufbound.failure(code="rep:7", ber=0.05, blocks=11),
                               "--code=rep:7", "--ber=0.05", "--blocks=11")

    def test_trial(self):
        self.assert_as_command(pufbound.trial(FLEET, code="rep:3", seed=2**53 - 1),
                               FLEET, "--code=rep:3", f"--seed={2**53 - 1}")

    def test_export(self):
        report = pufbound.export(bias=0.5, bits=30, ber=0.01, code="rep:3", output=Path("store"))
        written = {file: file.read_bytes() for file in Path("store").iterdir()}
        self.assert_as_command(report, "--bias=0.5", "--bits=30", "--ber=0.01", "--code=rep:3",
                               "--output=store")
        self.assertEqual([file.read_bytes() == written[file] for file in written], [True] * 4)

    def test_alias(self):
        report = pufbound.alias(FLEET, plot="alias.svg")
        self.assertIn("</svg>", Path("alias.svg").read_text())
        self.assert_as_command(report, FLEET, "--plot=alias.svg")
        Path("p.csv").write_text("position,p\n0,0.25\n1,1\n2,0.3333333333333333\n")
        self.assert_as_command(pufbound.alias(alias="p.csv"), "--alias=p.csv")


class Reports(Case):
    def test_a_requirement_that_is_not_met_is_no_error(self):
        stated = {"bias": 0.75, "bits": 3, "code": "rep:3"}
        met, unmet = (pufbound.entropy(**stated, require=bits) for bits in (0.24, 0.25))
        self.assertEqual((met.verdict, met.met, bool(met)), (0.24, True, True))
        self.assertEqual((unmet.verdict, unmet.met, bool(unmet)), (0.24, False, False))

    def test_a_withheld_verdict_is_none(self):
        report = pufbound.entropy(alias=COUNTS, code="rep:5", method="response")
        self.assertEqual((report.verdict, report.steps), (None, []))
        self.assertIsNone(pufbound.inspect(FLEET).verdict)
        self.assertIn(report.conclusions[0], repr(report))
        self.assertNotIn(str(int(report.results[0]["entropy"])), repr(report))

    def test_the_request_repeats_the_report(self):
        report = pufbound.entropy(FLEET, code="rep:3", except_=1e-3 / 3)
        self.assertEqual(report.request["except"], 1e-3 / 3)
        self.assertEqual(pufbound.entropy(FLEET, **report.request), report)
        self.assertEqual(pickle.loads(pickle.dumps(report)), report)

    def test_the_text_has_the_verdict_and_rounds_bounds_outwards(self):
        report = pufbound.entropy(alias=COUNTS, code="rep:5")
        self.assertRegex(repr(report), r"(?s)22\.52 of 51 .*key size +51\n +with bias +22\.52\n")
        report = pufbound.rank(FLEET, code="rep:3")
        report.results[0].update(low=1.9999999, high=2.0000001)
        self.assertRegex(repr(report), r"(?s) 1\.99999 +2\.00001\n.*\(24 rows in \.results\)")

    def test_warnings_are_issued_at_the_line_of_the_caller_also_before_an_error(self):
        Path("twins").write_text("0110100110010111\n1111000010100011\n" * 2)
        with warnings.catch_warnings(record=True) as seen:
            warnings.simplefilter("always")
            report = pufbound.alias("twins")
            error = self.refuses("cannot write", lambda: pufbound.alias("twins", plot="no/a.svg"))
        self.assertTrue(report.warnings)
        self.assertEqual(error.warnings, report.warnings)
        self.assertIn(f"warning: {report.warnings[0]}", repr(report))
        self.assertEqual([(w.category, w.filename, str(w.message)) for w in seen],
                         [(pufbound.DataWarning, __file__, line) for line in report.warnings * 2])

    def test_a_refusal_has_the_reason_and_the_other_readings(self):
        Path("levels").write_text("".join(
            ",".join(f"{3.1 * bit + i % 7 / 50:.2f}" for i, bit in enumerate(chip[0])) + "\n"
            for chip in fleet()))
        error = self.refuses("try: .*--threshold", pufbound.alias, "levels")
        self.assertEqual(command("alias", "levels").stderr, f"pufbound: error: {error}\n")
        self.assertEqual(pickle.loads(pickle.dumps(error)).tries, error.tries)
        self.refuses(r"^a\\xff\\x1b: ", pufbound.alias, "a\udcff\033")
