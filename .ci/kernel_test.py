"""The installed kernel, as a Jupyter client sees it. jupyter.sh installs it and runs this."""

import queue
import time
import unittest

import jupyter_kernel_test
from jupyter_client.session import Session

WAIT = 120
jupyter_kernel_test.TIMEOUT = WAIT

HUGE_STUDY = """
Study.of(Benchmarks.ieee118(), DifferentialEvolution.basu().generations(1_000_000))
    .runs(1000).threads(4).run()
"""
WORKERS = """
Thread.getAllStackTraces().keySet().stream()
    .filter(thread -> thread.getName().startsWith("varlab-study")).count()
"""


class VarLabKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "varlab"
    language_name = "java"
    file_extension = ".jsh"
    code_hello_world = 'System.out.println("hello, world")'
    code_stderr = 'System.err.println("oops")'
    completion_samples = [{"text": "Benchmarks.ieee5", "matches": {"ieee57()"}}]
    complete_code_samples = ["int x = 1;", "1 + 1"]
    incomplete_code_samples = ["for (int i = 0; i < 3; i++) {"]
    code_generate_error = 'Cases.load("no such case")'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": '"Ω é"', "result": "Ω é"}]
    code_display_data = [
        {"code": 'show(Tables.of("a").row(1))', "mime": "text/html"},
        {"code": 'show(Plots.voltages(PowerFlow.of(Cases.load("ieee14")).solve()))', "mime": "image/png"},
    ]
    code_inspect_sample = "Study.of"

    def value(self, code):
        self.flush_channels()
        outputs = []
        reply = self.kc.execute_interactive(code, output_hook=outputs.append, timeout=WAIT)
        self.assertEqual(reply["content"]["status"], "ok", reply["content"])
        (result,) = [output for output in outputs if output["msg_type"] == "execute_result"]
        return result["content"]["data"]["text/plain"]

    def await_output(self, kind):
        while True:
            message = self.kc.get_iopub_msg(timeout=WAIT)
            if message["msg_type"] == kind:
                return message["content"]

    def test_solves_a_built_in_case_with_no_set_up(self):
        loss = self.value('PowerFlow.of(Cases.load("ieee14")).solve().lossMw()')
        self.assertAlmostEqual(float(loss), 13.393, places=3)  # MATPOWER's result

    def test_has_vector_lanes(self):
        self.assertEqual(self.value('ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()'), "true")

    def test_inspection_shows_javadoc(self):
        self.flush_channels()
        reply = self.kc.inspect("Study.of(", reply=True, timeout=WAIT)
        self.assertIn("Plans a study", reply["content"]["data"]["text/plain"])

    def test_interrupt_stops_a_huge_threaded_study(self):
        self.flush_channels()
        self.kc.execute(HUGE_STUDY)
        self.assertIn("<progress", self.await_output("display_data")["data"]["text/html"])
        self.assertIn("of 1000 runs", self.await_output("update_display_data")["data"]["text/plain"])
        start = time.monotonic()
        self.km.interrupt_kernel()
        self.assertIn("Interrupted.", self.await_output("error")["evalue"])
        print(f"The study stopped {time.monotonic() - start:.2f} s after the interrupt.")
        self.assertEqual(self.kc.get_shell_msg(timeout=WAIT)["content"]["status"], "error")
        self.assertEqual(self.value(WORKERS), "0")

    def test_an_error_cancels_the_cells_queued_after_it(self):
        self.value("int later = 0; later")
        self.kc.execute("Thread.sleep(1000); 1 / 0")
        self.kc.execute("later++")
        statuses = [self.kc.get_shell_msg(timeout=WAIT)["content"]["status"] for _ in range(2)]
        self.assertEqual(statuses, ["error", "aborted"])
        self.assertEqual(self.value("later"), "0")

    def test_message_with_the_wrong_key_is_not_executed(self):
        self.value("int visits = 0; visits")
        stranger = Session(key=b"not the kernel's key")
        stranger.send(self.kc.shell_channel.socket, "execute_request", {"code": "visits++", "silent": False})
        with self.assertRaises(queue.Empty):
            self.kc.get_shell_msg(timeout=1)
        # One socket keeps its order, so the kernel has read the other message before this one.
        self.assertEqual(self.value("visits"), "0")


if __name__ == "__main__":
    unittest.main()
