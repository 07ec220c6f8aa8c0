#!/usr/bin/python3
"""Marks six returned copies of a lesson with `varlab mark`, and four of them with nbgrader.

Then it marks solved handouts of release 1.1.0's lessons, and takes a small class out and back.
classroom.sh runs this where nbgrader and the kernel are installed.
`.ci/marking.py 60 [LESSON]` instead times a class of sixty from its list to Moodle's file, and needs neither.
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
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
COURSE = CHECKOUT / "notebooks/course"
KEPT = CHECKOUT / "toolbox/lab/src/main/resources/org/varlab/lab/editions"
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
    solved(notebook, "// no solution")


def noisy(notebook):
    solved(notebook, r'System.err.println("Trying.");\n\g<0>')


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


def table(file):
    with open(file, encoding="utf-8-sig", newline="") as rows:
        return list(csv.DictReader(rows))


def mark(returned, *options):
    seconds = os.environ.get("VARLAB_CELL_SECONDS", "15" if returned == "returned" else "30")
    print(run(CHECKOUT / "varlab", "mark", returned, "--lessons", COURSE, "--out", "marked", "--timeout", seconds, *options))
    return table("marked/gradebook.csv")


def six_students():
    full, but_first = sum(POINTS), sum(POINTS[1:])
    students = {
        "20417": (solved, full, ""),
        "ab123": (blank, 0, ""),
        "cd456": (slip, but_first, "does not compile"),
        "ef789": (noisy, full, ""),
        "José": (endless, but_first, "time limit"),
        "30001": (forged, 0, "the seed was changed"),
    }
    for student, (work, _, _) in students.items():
        hand_in(student, work)
    rows = {row["student"]: row for row in mark("returned")}
    for student, (_, points, note) in students.items():
        row = rows[student]
        assert (float(row["points"]), float(row["of"])) == (points, full), row
        notes = re.sub(r"(; )?points to be marked by hand: [\d.]+", "", row["notes"])
        assert note in notes and bool(note) == bool(notes), row
        assert f"{points:g} of {full:g}" in Path("marked", student + ".html").read_text(encoding="utf-8")
    return {student: points for student, (_, points, _) in list(students.items())[:4]}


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


def earlier_releases():
    """Their handouts record no version, and earn full marks whatever today's lessons say."""
    for release in KEPT.iterdir():
        run(CHECKOUT / "varlab", "handout", release, "--seed", "ab123", "--out", Path(release.name, "ab123"))
        for lesson in release.iterdir():
            copy = Path(release.name, "ab123", lesson.name)
            notebook = read(copy)
            del notebook["metadata"]["varlab"]
            solutions = code_cells(read(lesson), "solution")
            for key, cell in code_cells(notebook, "solution").items():
                cell["source"] = solutions[key]["source"]
            copy.write_text(json.dumps(notebook), encoding="utf-8")
        rows = mark(release.name)
        assert len(rows) == len(list(release.iterdir())), rows
        assert all(row["points"] == row["of"] == "5" and not row["notes"] for row in rows), rows


def whole_class(size):
    """Students come in pairs of one name, and the last one returns nothing."""
    students = [(f"s{number}", f"Student {number // 2}", 100 + number) for number in range(size + 1)]
    with open("class.csv", "w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([("Full name", "ID number"), *((name, key) for key, name, _ in students)])
    start = time.monotonic()
    run(CHECKOUT / "varlab", "handout", LESSON, "--class", "class.csv", "--out", "class")
    print(f"{size + 1} handouts: {time.monotonic() - start:.0f} s")
    with zipfile.ZipFile("class.zip", "w", zipfile.ZIP_DEFLATED) as download:
        for key, name, participant in students[:-1]:
            notebook = read(Path("class", key, LESSON.name))
            solved(notebook)
            download.writestr(f"{name}_{participant}_assignsubmission_file/work (1).ipynb", json.dumps(notebook))
    start, before = time.monotonic(), os.times()
    rows = mark("class.zip", "--class", "class.csv", "--export", "moodle")
    cpu = sum(os.times()[2:4]) - sum(before[2:4])
    assert not any("FLAG" in row["notes"] for row in rows), rows
    totals = {row["ID number"]: float(row["Total"]) for row in table("marked/moodle.csv")}
    assert totals == {key: sum(POINTS) * (key != f"s{size}") for key, _, _ in students}, totals
    print(f"{size} copies of {LESSON.name}: {time.monotonic() - start:.0f} s, and {cpu:.0f} s of CPU time")


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    if len(sys.argv) > 1:
        whole_class(int(sys.argv[1]))
    else:
        with_nbgrader(six_students())
        earlier_releases()
        whole_class(4)
