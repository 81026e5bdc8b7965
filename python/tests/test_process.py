"""Memory, threads and Ctrl-C."""
import contextlib
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import pufbound
from common import COUNTS, FLEET, Case, fleet
from pufbound._library import c

MAKERS = {"pufbound_options_new": "pufbound_options_free", "pufbound_read": "pufbound_source_free",
          "pufbound_read_array": "pufbound_source_free", "pufbound_assess": "pufbound_report_free"}


def await_work():
    for thread in threading.enumerate():
        if thread.name == "pufbound":
            thread.join()


class Process(Case):
    def setUp(self):
        super().setUp()
        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, before)

    @contextlib.contextmanager
    def assert_frees(self, count):
        """Watches the library's functions: so many objects are made, and each is freed once."""
        made, freed = [], []

        def watch(name):
            real = getattr(c, name)

            def call(*arguments):
                result = real(*arguments)
                if name not in MAKERS:
                    freed.append((name, arguments[0]))
                elif result:
                    made.append((MAKERS[name], result))
                return result
            return call

        with mock.patch.multiple(c, **{name: watch(name) for name in [*MAKERS, *MAKERS.values()]}):
            yield
            await_work()
        self.assertEqual(len(made), count)
        self.assertCountEqual(made, freed)

    def test_every_way_out_frees_all(self):
        with self.assert_frees(3 + 3 + 1 + 1 + 2):
            pufbound.entropy(FLEET, code="rep:3")
            pufbound.entropy(fleet(), code="rep:3")
            self.refuses("rep:x", pufbound.entropy, FLEET, code="rep:x")
            self.refuses("absent", pufbound.entropy, "absent", code="rep:3")
            self.refuses("rep:3", pufbound.entropy, FLEET, code="rep:3", blocks=10**6)

    def test_threads_get_their_own_results_and_errors(self):
        def rate(n):
            try:
                return pufbound.entropy(alias=COUNTS, code=f"rep:{n}", plot=f"{n % 2}.svg")
            except pufbound.Error as error:
                return str(error)

        lengths = [3, 5, 999, 7, 1001, 9]
        with ThreadPoolExecutor(len(lengths)) as pool:
            together = list(pool.map(rate, lengths))
        self.assertEqual(together, list(map(rate, lengths)))
        self.assertEqual([type(result) for result in together].count(str), 2)
        self.assertEqual(os.listdir(), ["1.svg"])

    def test_ctrl_c_returns_while_the_library_still_works(self):
        os.mkfifo("pipe")
        returned = threading.Event()
        order = []

        def feed():
            with open("pipe", "wb") as pipe:  # opens when the library begins to read
                os.kill(os.getpid(), signal.SIGINT)
                order.append(returned.wait(60))
                pipe.write(FLEET.read_bytes())

        with self.assert_frees(3):
            threading.Thread(target=feed).start()
            with self.assertRaises(KeyboardInterrupt):
                pufbound.entropy("pipe", code="rep:3")
            returned.set()
        self.assertEqual(order, [True])

    def test_ctrl_c_waits_for_a_call_that_writes_files(self):
        Path("gnuplot").write_text("#!/bin/sh\nkill -INT $PPID; sleep 0.2\n"
                                   "echo picture; echo end of the picture\n")
        Path("gnuplot").chmod(0o755)
        with mock.patch.dict(os.environ, PATH=f"{os.getcwd()}:{os.environ['PATH']}"):
            with self.assertRaises(KeyboardInterrupt):
                pufbound.alias(FLEET, plot="plot.svg")
            self.assertEqual(Path("plot.svg").read_text(), "picture\n")
