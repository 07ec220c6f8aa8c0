#!/usr/bin/python3
"""Tries the sliders, choices and switches of an exported page in Chromium, with scripts and without.

Usage: .ci/flipbook.py PAGE.html    (needs what explorer.py needs)
"""

import pathlib
import sys

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

from explorer import parts_of, set_width


def frame(part):
    return part.find_element(By.CLASS_NAME, "frame").get_property("innerHTML")


def move(browser, control):
    if control.tag_name == "select":
        control.send_keys(Keys.END)
    elif control.get_attribute("type") == "checkbox":
        control.click()
    else:
        assert control.size["width"] >= 120, f"a slider is {control.size['width']} px wide"
        browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", control)
        ActionChains(browser).drag_and_drop_by_offset(control, control.size["width"] // 2, 0).perform()


page = pathlib.Path(sys.argv[1])
with parts_of(page, "varlab-interact", scripts=True) as (browser, parts):
    set_width(browser, 360)
    moved = 0
    for part in parts:
        controls = part.find_elements(By.CSS_SELECTOR, "input, select")
        assert controls or "This is the result for" in part.text, "neither controls nor a note"
        for control in controls:
            before = frame(part)
            move(browser, control)
            assert frame(part) != before, "a control changes nothing"
            moved += 1
    assert moved, f"{page} has no working control"
    errors = [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"]
    assert not errors, errors
with parts_of(page, "varlab-interact", scripts=False) as (browser, parts):
    for part in parts:
        assert "This is the result for" in part.text and frame(part), "no first result with a note"
        assert not part.find_elements(By.CSS_SELECTOR, "input, select"), "a dead control is shown"
print(f"{moved} controls work on the page, which shows first results without scripts.")
