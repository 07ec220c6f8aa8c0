#!/usr/bin/python3
"""Every exercise passes with its solution, under two seeds, and fails in the student's copy."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
LESSONS = sorted((CHECKOUT / "notebooks/course").glob("*.ipynb"))
SEED = "20417"


def varlab(*arguments):
    subprocess.run([CHECKOUT / "varlab", *arguments], check=True)


def verdicts(notebook):
    """The words with which each check's feedback starts."""
    found = []
    for cell in json.loads(notebook.read_text(encoding="utf-8"))["cells"]:
        for output in cell.get("outputs", []):
            text = "".join(output.get("text") or output.get("data", {}).get("text/plain", ""))
            found += re.findall(r"^(Correct|Not yet)\.", text, re.M)
    return found


def main(scratch):
    assert LESSONS, "There are no lessons."
    (scratch / "reseeded").mkdir()
    for lesson in LESSONS:
        text, seeds = re.subn(r"= \d+L?; // SEED", f"= {SEED}; // SEED", lesson.read_text(encoding="utf-8"))
        if seeds:
            (scratch / "reseeded" / lesson.name).write_text(text, encoding="utf-8")
    varlab("run", scratch / "reseeded", "--out", scratch / "solved")
    varlab("handout", *LESSONS, "--seed", SEED, "--out", scratch / "handout")
    varlab("run", scratch / "handout", "--out", scratch / "blank")

    for lesson in LESSONS:
        # "varlab run --check" shows that the saved outputs are those of a fresh run.
        saved = verdicts(lesson)
        assert set(saved) == {"Correct"}, f"{lesson.name}, as saved: {saved}"
        if (scratch / "solved" / lesson.name).exists():
            solved = verdicts(scratch / "solved" / lesson.name)
            assert solved == saved, f"{lesson.name}, with seed {SEED}: {solved}"
        blank = verdicts(scratch / "blank" / lesson.name)
        assert blank == ["Not yet"] * len(saved), f"{lesson.name}, left blank: {blank}"
        handout = (scratch / "handout" / lesson.name).read_text(encoding="utf-8")
        assert not re.search("SOLUTION|STUDENT:|output_type", handout), f"{lesson.name} gives answers away."
        print(f"{lesson.name}: {len(saved)} exercises pass when solved and fail when blank")


with tempfile.TemporaryDirectory() as folder:
    main(Path(folder))
