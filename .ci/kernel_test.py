"""The installed kernel, as a Jupyter client sees it. jupyter.sh installs it and runs this."""

import json
import os
import queue
import re
import subprocess
import sys
import tempfile
import time
import unittest
from datetime import datetime, timezone
from pathlib import Path

import jupyter_kernel_test
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session
from jupyter_kernel_test.msgspec_v5 import schema_fragments

COURSE = Path(__file__).resolve().parent.parent / "notebooks/course"
WAIT = 120
jupyter_kernel_test.TIMEOUT = WAIT
# The library has no schemas for these messages.
for comm in "comm_open", "comm_msg", "comm_close":
    schema_fragments[comm] = {"properties": {"comm_id": {"type": "string"}, "data": {"type": "object"}}}
schema_fragments["comm_open"]["properties"]["target_name"] = {"type": "string"}

HUGE_STUDY = """
Study.of(Benchmarks.ieee118(), DifferentialEvolution.basu().generations(1_000_000))
    .runs(1000).threads(4).run()
"""
HARD_MODEL = """
var split = LinearModel.create();
var picks = IntStream.range(0, 60).mapToObj(j -> split.binary("x" + j)).toList();
var weights = new Random(1);
for (int i = 0; i < 7; i++)
  split.require("half " + i, LinearExpression.sum(60, j -> picks.get(j).times(weights.nextInt(100))).equalTo(1500));
show("solving");
split.minimize(picks.get(0))
"""
WORKERS = """
Thread.getAllStackTraces().keySet().stream()
    .filter(thread -> thread.getName().startsWith("varlab-study")).count()
"""
CLIENT = """
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="varlab", startup_timeout=120)
print(manager.provisioner.pid, flush=True)
input()
"""


def resident_megabytes(pid):
    """Nothing, for a process that has ended."""
    try:
        found = re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    except OSError:
        return 0
    return int(found[1]) * 1024 / 1e6 if found else 0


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
        reply, outputs = self.outputs(code)
        self.assertEqual(reply["content"]["status"], "ok", reply["content"])
        (result,) = [output for output in outputs if output["msg_type"] == "execute_result"]
        return result["content"]["data"]["text/plain"]

    def outputs(self, code, **options):
        self.flush_channels()
        outputs = []
        reply = self.kc.execute_interactive(code, output_hook=outputs.append, timeout=WAIT, **options)
        return reply, outputs

    def await_output(self, kind):
        while True:
            message = self.kc.get_iopub_msg(timeout=WAIT)
            if message["msg_type"] == kind:
                return message["content"]

    def slider(self, code):
        """Runs a cell, and returns the id of its slider's model."""
        opened = [output["content"] for output in self.outputs(code)[1] if output["msg_type"] == "comm_open"]
        return next(model["comm_id"] for model in opened if "index" in model["data"]["state"])

    def send(self, kind, content, **options):
        self.kc.shell_channel.send(self.kc.session.msg(kind, content, **options))

    def move(self, slider, index):
        self.send("comm_msg", {"comm_id": slider, "data": {"method": "update", "state": {"index": index}}})

    def await_frame(self):
        while "outputs" not in (state := self.await_output("comm_msg")["data"]["state"]):
            pass
        return state["outputs"][-1]["data"]["text/plain"]

    def test_stale_moves_are_dropped(self):
        slider = self.slider("""int calls = 0; interact(slider("n", 0, 100, 1), n -> {
            calls++; java.util.concurrent.locks.LockSupport.parkNanos(200_000_000); return n; })""")
        for index in range(100):
            self.move(slider, index)
        while self.await_frame() != "99":
            pass
        self.assertLess(int(self.value("calls")), 10)

    def test_a_move_is_shown_before_a_cell_that_was_sent_after_it(self):
        slider = self.slider('int seen = 0; interact(slider("n", 0, 100, 1), n -> seen = n)')
        self.kc.execute("Thread.sleep(1000)")
        self.move(slider, 7)
        self.assertEqual(self.value("seen"), "7")

    def test_a_widget_outlives_an_interrupt(self):
        slider = self.slider("""interact(slider("n", 0, 100, 1), n -> {
            while (n == 0 && !Thread.interrupted()) Thread.yield(); return n; })""")
        self.move(slider, 0)
        self.await_output("comm_msg")
        time.sleep(1)
        self.km.interrupt_kernel()
        self.assertEqual(self.await_frame(), "Interrupted.")
        self.move(slider, 3)
        self.assertEqual(self.await_frame(), "3")

    def test_a_thousand_moves_leave_nothing_in_memory(self):
        heap = "System.gc(); Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()"
        slider = self.slider('interact(slider("n", 0, 2000, 1), n -> n + "x".repeat(19_000))')
        before = min(int(self.value(heap)) for _ in range(3))
        for index in range(1000):
            self.move(slider, index)
            self.await_frame()
        # The results add up to 19 MB.
        self.assertLess(min(int(self.value(heap)) for _ in range(3)) - before, 2e6)

    def test_a_cell_that_runs_again_closes_its_old_widget(self):
        def models_after_a_run():
            self.flush_channels()
            self.send("execute_request", {"code": 'interact(toggle("t"), on -> on)', "silent": False}, metadata={"cellId": "a"})
            self.assertEqual(self.kc.get_shell_msg(timeout=WAIT)["content"]["status"], "ok")
            reply = self.kc.comm_info("jupyter.widget", reply=True, timeout=WAIT)["content"]
            self.assertEqual(reply["status"], "ok")
            return set(reply["comms"])

        first, second = models_after_a_run(), models_after_a_run()
        self.assertEqual(len(first), len(second))
        self.assertNotEqual(first, second)

    def test_an_interrupt_is_answered_with_a_status(self):
        self.kc.control_channel.send(self.kc.session.msg("interrupt_request", {}))
        self.assertEqual(self.kc.get_control_msg(timeout=WAIT)["content"], {"status": "ok"})

    def test_the_ipc_transport_is_refused_at_once(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "kernel.json")
            file.write_text(json.dumps({**json.loads(Path(self.km.connection_file).read_text()),
                                        "transport": "ipc", "ip": folder + "/kernel"}))
            ended = subprocess.run(self.km.kernel_spec.argv[:-1] + [file], capture_output=True, text=True, timeout=WAIT)
        self.assertEqual(ended.returncode, 2)
        self.assertIn("--KernelManager.transport=tcp", ended.stderr)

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

    def test_the_linear_solver_prints_nothing_and_an_interrupt_stops_it(self):
        _, outputs = self.outputs('var tiny = LinearModel.create(); tiny.maximize(tiny.integer("n", 0, 2.5))')
        self.assertNotIn("stream", [output["msg_type"] for output in outputs])
        self.assertIn("The maximum is 2", str(outputs))
        self.kc.execute(HARD_MODEL)
        self.await_output("display_data")
        time.sleep(2)
        self.km.interrupt_kernel()
        self.assertIn("Interrupted.", self.await_output("error")["evalue"])
        self.assertEqual(self.kc.get_shell_msg(timeout=WAIT)["content"]["status"], "error")
        self.assertEqual(self.value(WORKERS.replace("varlab-study", "linear solver")), "0")

    def test_an_error_cancels_the_cells_queued_after_it(self):
        self.value("int later = 0; later")
        self.kc.execute("Thread.sleep(1000); 1 / 0")
        self.kc.execute("later++")
        statuses = [self.kc.get_shell_msg(timeout=WAIT)["content"]["status"] for _ in range(2)]
        self.assertEqual(statuses, ["error", "aborted"])
        self.assertEqual(self.value("later"), "0")

    def test_30000_printed_lines_all_arrive_in_batches(self):
        _, outputs = self.outputs('for (int i = 0; i < 30_000; i++) System.out.println("é" + i); show(1)')
        batches = [output["content"]["text"] for output in outputs if output["msg_type"] == "stream"]
        self.assertEqual("".join(batches).split(), [f"é{i}" for i in range(30_000)])
        self.assertLess(len(batches), 300)
        self.assertEqual(outputs[-2]["msg_type"], "display_data")

    def test_printed_text_arrives_while_the_cell_runs(self):
        self.flush_channels()
        self.kc.execute('System.out.print("early"); Thread.sleep(600_000)')
        self.assertEqual(self.await_output("stream")["text"], "early")
        self.km.interrupt_kernel()
        self.assertEqual(self.kc.get_shell_msg(timeout=WAIT)["content"]["status"], "error")

    def test_a_silent_request_shows_nothing_and_is_not_counted(self):
        count = self.outputs("1")[0]["content"]["execution_count"]
        reply, outputs = self.outputs('int quiet = 5; show(1); System.out.println("a"); quiet', silent=True)
        self.assertEqual({output["msg_type"] for output in outputs}, {"status"})
        self.assertEqual(reply["content"]["execution_count"], count)
        self.assertEqual(self.outputs("1", store_history=False)[0]["content"]["execution_count"], count)
        self.assertEqual(self.outputs("1")[0]["content"]["execution_count"], count + 1)
        self.assertEqual(self.value("quiet"), "5")

    def test_user_expressions_succeed_or_fail_one_by_one(self):
        reply, _ = self.outputs("int six = 6;", user_expressions={"good": "six * 7", "bad": "six / 0"})
        values = reply["content"]["user_expressions"]
        self.assertEqual(values["good"], {"status": "ok", "data": {"text/plain": "42"}, "metadata": {}})
        self.assertEqual((reply["content"]["status"], values["bad"]["status"]), ("ok", "error"))
        self.assertIn("by zero", values["bad"]["evalue"])

    def test_messages_carry_the_time_at_which_they_were_sent(self):
        before = datetime.now(timezone.utc).replace(microsecond=0)
        reply, outputs = self.outputs('System.out.println("a"); Thread.sleep(300); show(1); 2')
        self.kc.kernel_info()
        for message in [reply, *outputs, self.kc.get_shell_msg(timeout=WAIT)]:
            self.assertTrue(before <= message["header"]["date"] <= datetime.now(timezone.utc), message)

    def test_a_cell_reads_what_is_typed(self):
        self.flush_channels()
        self.kc.execute("int typed = System.in.read();", allow_stdin=True)
        self.kc.get_stdin_msg(timeout=WAIT)
        self.kc.input("A")
        self.assertEqual(self.kc.get_shell_msg(timeout=WAIT)["content"]["status"], "ok")
        self.assertEqual(self.value("typed"), "65")

    def test_the_kernel_ends_when_its_client_is_killed(self):
        with subprocess.Popen([sys.executable, "-c", CLIENT], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as client:
            kernel = int(client.stdout.readline())
            self.assertGreater(resident_megabytes(kernel), 0)
            client.kill()
            deadline = time.monotonic() + 10
            while resident_megabytes(kernel) and time.monotonic() < deadline:
                time.sleep(0.1)
            if resident_megabytes(kernel):
                os.kill(kernel, 9)
                self.fail("The kernel outlived its client.")

    def test_a_kernel_is_small_after_the_search_lesson_and_can_still_grow(self):
        manager, client = start_new_kernel(kernel_name="varlab", startup_timeout=WAIT)
        self.addCleanup(manager.shutdown_kernel)
        self.addCleanup(client.stop_channels)

        def megabytes_after(*cells):
            for cell in cells:
                reply = client.execute(cell, reply=True, timeout=WAIT)["content"]
                self.assertEqual(reply["status"], "ok", reply)
            return resident_megabytes(manager.provisioner.pid)

        cells = json.loads((COURSE / "3-search.ipynb").read_text(encoding="utf-8"))["cells"]
        held = megabytes_after(*("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"))
        print(f"The kernel holds {held:.0f} MB after the search lesson.")
        self.assertLess(held, 400)
        self.assertGreater(megabytes_after("var big = new double[100][1_000_000];"), 800)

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
