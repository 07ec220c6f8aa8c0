#!/usr/bin/python3
"""Tries every weight explorer of an exported page in Chromium, with scripts and without.

Usage: .ci/explorer.py PAGE.html    (needs chromium, chromium-driver and python3-selenium)
"""

import contextlib
import pathlib
import shutil
import sys
import tempfile

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

FLAGS = """--headless --no-sandbox --disable-gpu --disable-quic --no-first-run --disable-sync
--disable-background-networking --disable-component-update --window-size=1100,1000""".split()

# Whether the picture has anything but background and grid at the middle of a ring.
RINGS_A_POINT = """
const [ring, image] = arguments;
const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
canvas.drawImage(image, 0, 0);
const at = ring.getBoundingClientRect(), whole = image.getBoundingClientRect();
const scale = image.naturalWidth / whole.width;
const x = (at.x + at.width / 2 - whole.x) * scale, y = (at.y + at.height / 2 - whole.y) * scale;
return canvas.getImageData(x - 12, y - 12, 24, 24).data.some((channel) => channel < 100);
"""

VISIBLE_READINGS = """
return [...arguments[0].querySelectorAll(".reading")].filter((cell) => cell.offsetParent).map((cell) => cell.innerText.trim());
"""


@contextlib.contextmanager
def parts_of(page, kind, scripts):
    with tempfile.TemporaryDirectory() as profile:
        options = webdriver.ChromeOptions()
        for flag in FLAGS + [f"--user-data-dir={profile}"]:
            options.add_argument(flag)
        if not scripts:
            options.add_experimental_option(
                "prefs", {"profile.managed_default_content_settings.javascript": 2}
            )
        with webdriver.Chrome(options=options, service=Service(shutil.which("chromedriver"))) as browser:
            browser.get(page.resolve().as_uri())
            found = browser.find_elements(By.CLASS_NAME, kind)
            assert found, f"{page} has no {kind}"
            yield browser, found


def set_width(browser, pixels):
    """A window cannot be made as narrow as a phone, but its page can."""
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": pixels, "height": 1000, "deviceScaleFactor": 1, "mobile": False})


def state(browser, explorer):
    """The weights, the readings by name, and where the rings are."""
    image = explorer.find_element(By.TAG_NAME, "img")
    rings = explorer.find_elements(By.CLASS_NAME, "ring")
    assert rings and all(browser.execute_script(RINGS_A_POINT, ring, image) for ring in rings), (
        "a ring is not on a point of the front"
    )
    weights = [float(shown.text) for shown in explorer.find_elements(By.TAG_NAME, "output")]
    assert abs(sum(weights) - 1) < 0.002, f"the weights {weights} do not sum to 1"
    cells = browser.execute_script(VISIBLE_READINGS, explorer)
    readings = [tuple(text.split("\n")) for text in cells if text]
    return weights, readings, [ring.get_attribute("style") for ring in rings]


def check_sliders(browser, explorer):
    sliders = explorer.find_elements(By.TAG_NAME, "input")
    assert len(sliders) in (2, 3), f"{len(sliders)} sliders"
    for k, slider in enumerate(sliders):
        assert slider.size["width"] >= 120, f"a slider is {slider.size['width']} px wide"
        slider.send_keys(Keys.HOME)
        low_weights, low, low_rings = state(browser, explorer)
        drag = ActionChains(browser).click_and_hold(slider)
        drag.move_by_offset(slider.size["width"] // 2 + 5, 0).release().perform()
        high_weights, high, high_rings = state(browser, explorer)

        assert (low_weights[k], high_weights[k]) == (0, 1), "the slider does not reach its ends"
        assert float(high[k][1]) < float(low[k][1]), f"all the weight does not lower {low[k][0]}"
        assert high[len(sliders) :] != low[len(sliders) :], "the controls did not change"
        assert high_rings != low_rings, "the ring did not move"


def check_switches(browser, explorer):
    """Run before any slider moves: away from the ends, rules and normalisations choose differently."""
    rule, normalization = map(Select, explorer.find_elements(By.TAG_NAME, "select"))
    opening = state(browser, explorer)
    chosen = set()
    for r, option in enumerate(rule.options):
        rule.select_by_index(r)
        for n in range(0 if option.text.endswith("as swept") else len(normalization.options)):
            normalization.select_by_index(n)
            weights, readings, _ = state(browser, explorer)
            assert weights == opening[0], "a switch moved the weights"
            footnote = explorer.find_element(By.CLASS_NAME, "scale").text
            assert normalization.options[n].text in footnote, f"the footnote is stale: {footnote}"
            chosen.add(tuple(readings))
    assert len(chosen) > 1, "the switches change nothing"
    normalization.select_by_index(0)
    rule.select_by_index(0)
    assert state(browser, explorer) == opening, "switching back does not restore the choice"


def main(page):
    with parts_of(page, "varlab-explorer", scripts=True) as (browser, explorers):
        for explorer in explorers:
            check_switches(browser, explorer)
        for width in 1100, 640, 360:
            set_width(browser, width)
            for explorer in explorers:
                check_sliders(browser, explorer)
                assert explorer.get_property("scrollWidth") <= explorer.size["width"] + 1, f"too wide for {width} px"
        fetched = browser.execute_script("return performance.getEntriesByType('resource')")
        assert not fetched, f"the page is not self-contained: {fetched}"
        errors = [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"]
        assert not errors, errors
    with parts_of(page, "varlab-explorer", scripts=False) as (browser, explorers):
        for explorer in explorers:
            image = explorer.find_element(By.TAG_NAME, "img")
            assert image.is_displayed() and image.size["height"] > 200, "no still picture"
            assert not explorer.find_elements(By.TAG_NAME, "input"), "a dead slider is shown"
    print(f"{len(explorers)} explorers work down to 360 px, and show a still picture without scripts.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(pathlib.Path(sys.argv[1]))
