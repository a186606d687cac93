"""The installed program."""

import json
import os
import pty
import random
import re
import signal
import subprocess
from xml.etree import ElementTree

import pytest

POINTS = "prime: 101\nvariables: x, y\npoints:\n0, 0\n1, 2\n"


@pytest.mark.parametrize(
    ("file", "flags", "status", "words"),
    [
        (POINTS + "1.5, 2", [], 2, "line 6, column 1: a decimal number"),
        (POINTS, ["--algorithm", "pade"], 2, "away from the origin"),
        (POINTS, ["--algorithm", "best"], 2, "unknown algorithm"),
        (POINTS, ["--threads", "0"], 2, "--threads"),
        (POINTS, ["--memory-limit", "much"], 2, "500M"),
        (POINTS, ["--points", "no-such-file"], 2, "no-such-file"),
        (POINTS + "3, 3 : 3000", ["--memory-limit", "10M"], 3, "the limit is 10.0 MiB"),
        (POINTS + "matrix: x^9999999999", [], 3, "limit"),
    ],
)
def test_failures_have_a_status_and_leave_the_output_empty(file, flags, status, words, program):
    done = subprocess.run([program, "-", *flags], input=file, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (status, "") and words in done.stderr


def test_the_examples_solve_and_verify(root, run, program, example):
    assert all(run(program, path, "--verify") for path in root.glob("examples/*.syz"))
    assert run(program, root / "examples/points.syz") == example("README.md", "sh")[1]
    code, expected = example("docs/format.md", "syz")
    assert run(program, "-", stdin=code) == expected
    assert "modulo: x^3, y^2" in run(program, "--help")


def test_the_released_flags_and_julia_names_are_still_there(root, run, program):
    assert set((root / "tests/frozen/flags.txt").read_text().split()) <= set(run(program, "--help").split())
    exports = re.findall("^export (.*)", (root / "bindings/julia/src/Syzkit.jl").read_text(), flags=re.M)
    assert set((root / "tests/frozen/julia-names.txt").read_text().split()) <= set(
        ", ".join(exports).split(", ")
    )


def test_summary_json_and_magma(run, program):
    assert run(program, "-", "--summary", stdin=POINTS).startswith("elements: 2\ndimension: 2\nseconds: 0.")
    found = json.loads(run(program, "-", "--format", "json", stdin=POINTS.replace("x, y", "é[1], y")))
    assert (found["variables"], found["staircase"]) == (["é[1]", "y"], [[[0, 0], 0], [[0, 1], 0]])
    assert found["elements"][0] == [[["1", [1, 0]], ["50", [0, 1]]]]
    magma = 'syzRing<x, y> := PolynomialRing(GF(101), 2, "grevlex");\n'
    magma += "syzBasis := [syzRing |\n  x + 50*y,\n  y^2 + 99*y\n];\n"
    assert run(program, "-", "--format", "magma", stdin=POINTS) == magma


def test_points_from_a_spreadsheet(run, program, tmp_path):
    (tmp_path / "points.csv").write_text("Survey\r\n\r\ny;x\r\n0;0\r\n2;1\r\n", encoding="utf-16")
    assert run(program, "-", "--points", tmp_path / "points.csv", stdin="prime: 101\nvariables: x, y") == run(
        program, "-", stdin=POINTS
    )


def test_the_staircase_has_a_panel_for_each_position(run, program, tmp_path):
    file = "prime: 7\nvariables: x, y, z\nmatrix:\n1 + x + y*z\n1\nmodulo: degree 3"
    elements = run(program, "-", "--staircase", tmp_path / "picture.svg", stdin=file).splitlines()
    picture = ElementTree.parse(tmp_path / "picture.svg")
    assert (len(picture.findall("{*}g")), len(picture.findall(".//{*}circle"))) == (2, len(elements))


def test_progress_shows_on_a_terminal_alone_and_ctrl_c_gives_130(program, tmp_path):
    def write(count):
        lines = (f"{random.getrandbits(60)}, {random.getrandbits(60)}" for _ in range(count))
        (tmp_path / "long.syz").write_text(
            f"prime: {2**61 - 1}\nvariables: x, y\npoints:\n" + "\n".join(lines)
        )

    write(12000)
    command = [program, tmp_path / "long.syz", "--summary", "--threads", "1"]
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""
    write(60000)
    ours, theirs = pty.openpty()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as child:
        os.close(theirs)
        seen = b""
        while b"s left" not in seen and b"min left" not in seen:
            seen += os.read(ours, 4096)
        child.send_signal(signal.SIGINT)
        assert (child.wait(), child.stdout.read()) == (130, b"")
