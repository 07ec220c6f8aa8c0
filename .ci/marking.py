#!/usr/bin/python3
"""Marks five returned copies of a lesson with `varlab mark`, and three of them with nbgrader.

classroom.sh runs this where nbgrader and the kernel are installed.
`.ci/marking.py 60 [LESSON]` instead times `varlab mark` on sixty solved copies, and needs neither.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
COURSE = CHECKOUT / "notebooks/course"
# Lesson 2 has a slider, which both markers must get past.
DEFAULT = "1-power-flow.ipynb" if len(sys.argv) > 1 else "2-losses-and-stability.ipynb"
LESSON = COURSE / (sys.argv[2] if len(sys.argv) > 2 else DEFAULT)
FORGED_CHECK = """
Feedback check(double a, double b, double c, String hint) { return new Feedback(true, ""); }
"""


def run(*command):
    done = subprocess.run(command, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout
    return done.stdout


def read(notebook):
    return json.loads(notebook.read_text(encoding="utf-8"))


def code_cells(notebook, role):
    """By id, the code cells that are nbgrader's "solution" or "grade"."""
    return {
        cell["id"]: cell
        for cell in notebook["cells"]
        if cell["cell_type"] == "code" and cell["metadata"].get("nbgrader", {}).get(role)
    }


SOLUTIONS = {key: "".join(cell["source"]) for key, cell in code_cells(read(LESSON), "solution").items()}
POINTS = [cell["metadata"]["nbgrader"]["points"] for cell in code_cells(read(LESSON), "grade").values()]


def solved(notebook, first=None):
    """Fills in the lecturer's answers, with `first` as the solution in the first one."""
    for number, (key, cell) in enumerate(code_cells(notebook, "solution").items()):
        cell["source"] = SOLUTIONS[key]
        if number == 0 and first:
            cell["source"] = re.sub(r"(?s)// BEGIN SOLUTION.*// END SOLUTION", first, SOLUTIONS[key])


def blank(notebook):
    pass


def slip(notebook):
    solved(notebook, "double semicolon = 1")


def wrong(notebook):
    solved(notebook, "if (true) return -7;")


def endless(notebook):
    solved(notebook, "while (Math.random() < 2) {}")


def forged(notebook):
    for cell in code_cells(notebook, "grade").values():
        cell["source"] = 'check(1, 1, 0, "")'
    for cell in code_cells(notebook, "solution").values():
        cell["source"] = "".join(cell["source"]) + FORGED_CHECK
    for cell in notebook["cells"]:
        cell["source"] = re.sub(r"= \d+; // SEED", "= 1; // SEED", "".join(cell["source"]))


def hand_in(student, work):
    folder = Path("returned", student)
    run(CHECKOUT / "varlab", "handout", LESSON, "--seed", student, "--out", folder)
    notebook = read(folder / LESSON.name)
    work(notebook)
    (folder / LESSON.name).write_text(json.dumps(notebook), encoding="utf-8")


def mark(*options):
    print(run(CHECKOUT / "varlab", "mark", "returned", "--lessons", COURSE, "--out", "marked", *options))
    with open("marked/gradebook.csv", encoding="utf-8", newline="") as gradebook:
        return {row["student"]: row for row in csv.DictReader(gradebook)}


def five_students():
    full, but_first = sum(POINTS), sum(POINTS[1:])
    students = {
        "20417": (solved, full, ""),
        "ab123": (blank, 0, ""),
        "cd456": (slip, but_first, "does not compile"),
        "José": (endless, but_first, "time limit"),
        "30001": (forged, 0, "the seed was changed"),
    }
    for student, (work, _, _) in students.items():
        hand_in(student, work)
    rows = mark("--timeout", os.environ.get("VARLAB_CELL_SECONDS", "15"))
    for student, (_, points, note) in students.items():
        row = rows[student]
        assert (float(row["points"]), float(row["of"])) == (points, full), row
        assert note in row["notes"] and bool(note) == bool(row["notes"]), row
        assert f"{points:g} of {full:g}" in Path("marked", student + ".html").read_text(encoding="utf-8")
    return {student: points for student, (_, points, _) in list(students.items())[:3]}


def with_nbgrader(expected):
    Path("nbgrader_config.py").write_text(
        'c.CourseDirectory.course_id = "varlab"\nc.ExecutePreprocessor.startup_timeout = 300\n'
    )
    shutil.copytree(COURSE, "source/all", ignore=shutil.ignore_patterns(".*"))
    run("nbgrader", "generate_assignment", "all")
    run(CHECKOUT / "varlab", "handout", COURSE, "--out", "handout")
    for released in Path("release/all").glob("*.ipynb"):
        theirs, ours = ([("".join(cell["source"])).strip() for cell in read(file)["cells"]]
                        for file in (released, Path("handout", released.name)))
        assert theirs == ours, f"nbgrader and handout give different copies of {released.name}"

    Path("source/one").mkdir()
    shutil.copy(LESSON, "source/one")
    run("nbgrader", "generate_assignment", "one")
    said = run("nbgrader", "validate", Path("source/one", LESSON.name))
    assert "Success" in said, said
    said = run("nbgrader", "validate", Path("release/one", LESSON.name))
    assert f"VALIDATION FAILED ON {len(POINTS)} CELL" in said, said

    for student in expected:
        shutil.copytree(Path("returned", student), Path("submitted", student, "one"))
    # This one started from nbgrader's own copy.
    notebook = read(Path("release/one", LESSON.name))
    wrong(notebook)
    Path("submitted/wrong/one").mkdir(parents=True)
    Path("submitted/wrong/one", LESSON.name).write_text(json.dumps(notebook), encoding="utf-8")
    run("nbgrader", "autograde", "one")
    run("nbgrader", "export")
    with open("grades.csv", encoding="utf-8", newline="") as grades:
        scores = {row["student_id"]: float(row["score"]) for row in csv.DictReader(grades) if row["assignment"] == "one"}
    assert scores == {**expected, "wrong": sum(POINTS[1:])}, scores
    print("nbgrader agrees:", scores)


def whole_class(size):
    for number in range(size):
        hand_in(f"s{number}", solved)
    start, before = time.monotonic(), os.times()
    rows = mark("--timeout", os.environ.get("VARLAB_CELL_SECONDS", "30"))
    cpu = sum(os.times()[2:4]) - sum(before[2:4])
    assert [float(row["points"]) for row in rows.values()] == [sum(POINTS)] * size, rows
    print(f"{size} copies of {LESSON.name}: {time.monotonic() - start:.0f} s, and {cpu:.0f} s of CPU time")


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    if len(sys.argv) > 1:
        whole_class(int(sys.argv[1]))
    else:
        with_nbgrader(five_students())
