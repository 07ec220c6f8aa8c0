#!/usr/bin/python3
"""A student's first minutes in JupyterLab 4, and its sliders, in Chromium. classroom.sh runs this.

Usage: .ci/jupyterlab.py [FOLDER]    (the folder gets screenshots)
"""

import contextlib
import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from explorer import set_width

CHECKOUT = Path(__file__).resolve().parent.parent
WAIT = 240
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
--disable-background-networking --disable-component-update --window-size=1200,1000""".split()
SETTINGS = {
    "apputils-extension/themes": {"theme": "JupyterLab Dark"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    # Otherwise only the cells in view are in the page.
    "notebook-extension/tracker": {"windowingMode": "none"},
}
OPEN = ".jp-NotebookPanel:not(.lm-mod-hidden) "
ACTIVE = OPEN + ".jp-Cell.jp-mod-active "
MARKUP = "<b>$x$ &lt;</b>"
VOLTAGES = """var grid = Cases.load("ieee30"); \
interact(slider("load factor", 0.5, 1.5, 0.25), x -> Plots.voltages(PowerFlow.of(grid.withLoadScaled(x)).solve()))"""

# Moves a slider a step at a time. The page is drawn only now and then, because drawing is slow.
MOVES = """
const [cell, count, done] = arguments;
(async () => {
  for (let n = 1; n <= count; n++) {
    cell.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
    if (n % 50 == 0) await new Promise((go) => setTimeout(go));
  }
})().then(done);
"""

# WCAG's ratio between an element's text and all that is painted behind it.
CONTRAST = """
const canvas = new OffscreenCanvas(1, 1).getContext("2d");
const luminance = (colour) => {
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map((c) => ((c / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
};
const layers = [];
for (let e = arguments[0]; e; e = e.parentElement) layers.unshift(getComputedStyle(e).backgroundColor);
const ground = layers.map(luminance).pop(), ink = luminance(getComputedStyle(arguments[0]).color);
return (Math.max(ink, ground) + 0.05) / (Math.min(ink, ground) + 0.05);
"""


@contextlib.contextmanager
def jupyterlab(scratch, has_widgets):
    subprocess.run([CHECKOUT / "varlab", "init", scratch / "class"], check=True, stdout=subprocess.DEVNULL)
    for plugin, values in SETTINGS.items():
        file = scratch / "settings/@jupyterlab" / (plugin + ".jupyterlab-settings")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    (scratch / "config/labconfig").mkdir(parents=True)
    (scratch / "config/labconfig/page_config.json").write_text(
        json.dumps({"disabledExtensions": {"@jupyter-widgets/jupyterlab-manager": not has_widgets}}))
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    server = subprocess.Popen(
        ["jupyter-lab", "--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", "--log-level=ERROR",
         "--LabApp.expose_app_in_browser=True", "--LabApp.extension_manager=readonly", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"],
        cwd=scratch / "class",
        env={**os.environ, "JUPYTER_TOKEN": token, "JUPYTERLAB_SETTINGS_DIR": str(scratch / "settings"),
             "JUPYTERLAB_WORKSPACES_DIR": str(scratch / "workspaces"), "JUPYTER_CONFIG_DIR": str(scratch / "config")},
    )
    try:
        address = f"http://127.0.0.1:{port}"
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        WebDriverWait(server, WAIT, ignored_exceptions=[OSError]).until(
            lambda _: server.poll() is not None or direct.open(address + "/api"))
        yield f"{address}/lab?token={token}"
    finally:
        server.terminate()
        server.wait()


class Lab:
    def __init__(self, browser):
        self.browser = browser

    def until(self, condition):
        return WebDriverWait(self.browser, WAIT).until(lambda _: condition())

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector, text=""):
        return self.until(lambda: self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].find((e) => e.textContent.includes(arguments[1]))",
            selector, text))

    def command(self, name, **arguments):
        self.browser.execute_script("jupyterapp.commands.execute(arguments[0], arguments[1])", name, arguments)

    def await_kernel(self, notebook):
        self.until(lambda: self.browser.execute_script(
            "const context = jupyterapp.shell.currentWidget?.sessionContext;"
            "return context?.path.endsWith(arguments[0]) && context.session?.kernel?.status == 'idle'", notebook))

    def type(self, code):
        """Puts code in a new last cell, with the cursor after it."""
        self.browser.execute_script("""
            const notebook = jupyterapp.shell.currentWidget.content;
            notebook.model.sharedModel.addCell({cell_type: "code", source: arguments[0]});
            notebook.activeCellIndex = notebook.widgets.length - 1;""", code)
        self.find(OPEN + ".jp-Cell.jp-mod-active .cm-content", code).click()
        self.press(Keys.CONTROL, Keys.END)

    def press(self, held, key):
        ActionChains(self.browser).key_down(held).send_keys(key).key_up(held).perform()

    def run(self, code):
        self.type(code)
        self.press(Keys.CONTROL, Keys.ENTER)

    def output(self, text, selector=""):
        return self.find(OPEN + ".jp-Cell.jp-mod-active .jp-OutputArea-output " + selector, text)

    def reveal(self, selector):
        element = self.find(selector)
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
        return element

    def drag(self, selector, pixels):
        ActionChains(self.browser).drag_and_drop_by_offset(self.reveal(selector), pixels, 0).perform()

    def picture(self, other_than=None):
        """Waits for the last cell to show a picture that differs from one, and returns its data."""
        return self.until(lambda: self.browser.execute_script(
            "const data = [...document.querySelectorAll(arguments[0])].pop()?.querySelector('img')?.src;"
            "return data !== arguments[1] && data", OPEN + ".jp-CodeCell", other_than))

    def save(self, file):
        self.browser.execute_async_script("jupyterapp.shell.currentWidget.context.save().then(arguments[0])")
        return file.stat().st_size

    def open_empty(self, file):
        file.write_text(json.dumps({"nbformat": 4, "nbformat_minor": 5, "cells": [],
                                    "metadata": {"kernelspec": {"name": "varlab", "display_name": "VarLab"}}}))
        self.find(".jp-LauncherCard, .jp-NotebookPanel")
        self.command("docmanager:open", path=file.name)
        self.await_kernel(file.name)

    def photograph(self, name):
        if len(sys.argv) > 1:
            self.browser.save_screenshot(f"{sys.argv[1]}/{name}.png")


def first_minutes(lab, folder):
    logo = lab.find('.jp-LauncherCard[title="VarLab"] img')
    lab.until(lambda: logo.get_property("naturalWidth"))
    assert lab.browser.execute_script("return jupyterapp.version").startswith("4.")
    lab.photograph("launcher")

    lab.command("docmanager:open", path="start.ipynb")
    lab.await_kernel("start.ipynb")
    lab.run('var flow = PowerFlow.of(Cases.load("ieee14")).solve(); Plots.voltages(flow)')
    lab.output("", "img")

    lab.type("flow.lowest")
    ActionChains(lab.browser).send_keys(Keys.TAB).perform()
    lab.find(OPEN + ".jp-mod-active .cm-content, .jp-Completer-item", "lowestVm")
    lab.type("Study.of(")
    lab.press(Keys.SHIFT, Keys.TAB)
    lab.find(".jp-Tooltip", "Plans a study")
    ActionChains(lab.browser).send_keys(Keys.ESCAPE).perform()

    lab.run("Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu().generations(1_000_000)).run()")
    lab.output("", "progress")
    lab.command("notebook:interrupt-kernel")
    lab.output("Interrupted.")

    lab.run("2^3; flow.voltage(30)")
    lab.output("is not a power")
    for line in lab.output("Did you mean vm", "pre"), lab.output("does not compile", "span"):
        contrast = lab.browser.execute_script(CONTRAST, line)
        assert contrast >= 4.5, f"An error has a contrast of {contrast:.1f} in the dark theme."
    lab.photograph("error")

    lab.run('startCourse("ab123")')
    link = lab.output("1-power-flow", "a")
    lab.until(lambda: "/files/" in link.get_attribute("href"))
    lab.photograph("course")
    link.click()
    lab.await_kernel("my-course/1-power-flow.ipynb")
    lab.command("notebook:run-all-cells")
    cells = json.loads((folder / "my-course/1-power-flow.ipynb").read_text(encoding="utf-8"))["cells"]
    checks = [c for c in cells if c["cell_type"] == "code" and c["metadata"].get("nbgrader", {}).get("grade")]
    lab.until(lambda: all(re.search(r"\d", prompt.get_property("textContent"))
                          for prompt in lab.all(OPEN + ".jp-CodeCell .jp-InputPrompt")))
    verdicts = [verdict.get_property("textContent") for verdict in lab.all(OPEN + "p[style*=border-left] > b")]
    assert verdicts == ["Not yet."] * len(checks) and checks, verdicts
    lab.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", lab.find(OPEN + "p > b", "Not yet"))
    lab.photograph("lesson")

    given = "".join("".join(c["source"]) for c in cells if c["metadata"].get("nbgrader", {}).get("locked") and c not in checks)
    name = re.search(r"(?m)^var (\w+) =", given)[1]
    lab.run(f"var {name} = 5;")
    lab.output(f"this cell changes {name}")
    lab.save(folder / "my-course/1-power-flow.ipynb")
    lab.run("markMyWork()")
    lab.output("0 of ", "strong")
    lab.output("for the ID ab123")
    lab.reveal(ACTIVE + ".jp-OutputArea-output table")
    lab.photograph("self-check")


def sliders(lab, folder):
    file = folder / "sliders.ipynb"
    lab.open_empty(file)
    lab.run(f'interact(slider("{MARKUP}", 0, 2, 1), choice("text", "a", "{MARKUP}"), toggle("loud"), '
            '(n, text, loud) -> text + 6 / n + (loud ? "!" : ""))')
    lab.output("a6", ".jupyter-widgets pre")
    label = lab.output("", "label")
    lab.drag(ACTIVE + ".noUi-handle", -200)
    lab.output("by zero", "pre")
    lab.photograph("widget-error")
    lab.drag(ACTIVE + ".noUi-handle", 500)
    Select(lab.find(ACTIVE + "select")).select_by_index(1)
    lab.find(ACTIVE + "input[type=checkbox]").click()
    lab.output(MARKUP + "3!", "pre")
    assert label.text == MARKUP, label.text

    lab.run('interact(slider("n", 0, 1000, 1).startingAt(0), n -> "at " + n)')
    lab.output("at 0", ".jupyter-widgets pre")
    size = lab.save(file)
    lab.browser.execute_async_script(MOVES, lab.find(ACTIVE), 1000)
    lab.output("at 1000", ".jupyter-widgets pre")
    assert lab.save(file) <= size, "A thousand moves made the notebook larger."

    lab.run(VOLTAGES)
    first = lab.picture()
    lab.drag(ACTIVE + ".noUi-handle", 400)
    lab.output("1.50", ".widget-readout")
    lab.picture(other_than=first)
    lab.photograph("slider")
    lab.save(file)
    lab.browser.refresh()
    last = OPEN + ".jp-CodeCell:last-of-type "
    lab.find(last + ".widget-readout", "1.50")
    heavy = lab.picture(other_than=first)
    lab.drag(last + ".noUi-handle", -100)
    lab.picture(other_than=heavy)


def narrow_explorer(lab, folder):
    lab.open_empty(folder / "explorer.ipynb")
    lab.run('Plots.explorer(WeightSensitivity.of(RegulatorPlacement.of(Cases.load("feeder17"), 2)'
            ".minimize(LOSS, DEVIATION), Weights.any()))")
    weight = lab.output("", "output")
    for width in 640, 360:
        set_width(lab.browser, width)
        if width == 360:
            # The file browser alone is nearly this wide.
            lab.browser.execute_script("jupyterapp.shell.collapseLeft()")
        lab.until(lambda: 100 < lab.find(OPEN).size["width"] < width)
        slider = lab.reveal(ACTIVE + "input[type=range]")
        assert slider.size["width"] >= 120, f"At {width} px a slider is {slider.size['width']} px wide."
        lab.drag(ACTIVE + "input[type=range]", slider.size["width"] // 2)
        assert float(weight.text) == 1, weight.text
        weights = [1]
        for key in Keys.LEFT, Keys.DOWN, Keys.LEFT:
            ActionChains(lab.browser).send_keys(key).perform()
            assert lab.browser.switch_to.active_element == slider, "An arrow key took the focus away."
            weights.append(float(weight.text))
        assert weights == sorted(set(weights), reverse=True), weights
        lab.photograph(f"explorer-{width}")


def sliders_without_widgets(lab, folder):
    lab.open_empty(folder / "plain.ipynb")
    # Frames that take long are given up, so these are text.
    lab.run('interact(slider("n", 0, 2, 1), n -> "at " + n)')
    lab.output("at 1", "pre")
    lab.drag(ACTIVE + "input[type=range]", 150)
    lab.output("at 2", "pre")
    lab.photograph("no-widgets")
    lab.run(f'interact(slider("{MARKUP}", 0, 100, 1), n -> "{MARKUP}" + n)')
    lab.output(f"This is the result for {MARKUP} = 50.")
    lab.output(MARKUP + "50", "pre")


def visit(*tests, has_widgets):
    with tempfile.TemporaryDirectory() as temporary, jupyterlab(Path(temporary), has_widgets) as page:
        options = webdriver.ChromeOptions()
        for flag in FLAGS + [f"--user-data-dir={temporary}/profile"] + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        with webdriver.Chrome(options=options, service=Service(shutil.which("chromedriver"))) as chromium:
            chromium.set_script_timeout(WAIT)
            chromium.get(page)
            try:
                for test in tests:
                    test(Lab(chromium), Path(temporary, "class"))
            except Exception:
                Lab(chromium).photograph("failure")
                raise


if __name__ == "__main__":
    visit(first_minutes, sliders, narrow_explorer, has_widgets=True)
    visit(sliders_without_widgets, has_widgets=False)
    print("JupyterLab runs, completes, explains and interrupts cells, and leads to the unsolved lessons.")
    print("Sliders work with its widgets, after a reload, and without its widgets. So does a narrow explorer.")
