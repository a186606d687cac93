"""Times the peers on a problem that `measure` saved, and checks their answer against ours."""

import os
import re
import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "build/benches"


def fields(line: str) -> dict[str, str]:
    return dict(word.split("=") for word in line.split())


def require(agrees: bool, peer: str) -> None:
    if not agrees:
        sys.exit(f"{peer} and syzkit disagree")


def native(*arguments: str) -> dict[str, str]:
    # These two would hold OpenBLAS to an older kernel.
    environment = {
        key: value
        for key, value in os.environ.items()
        if key not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
    }
    return fields(
        subprocess.check_output(
            [FOLDER / "peers", *arguments], text=True, env=environment | {"OPENBLAS_NUM_THREADS": "1"}
        )
    )


def sections(saved: Path) -> dict[str, list[str]]:
    parts = re.split(r"^([a-z ]+):", saved.with_suffix(".syz").read_text(), flags=re.M)
    return {
        name: [line.strip() for line in value.strip().splitlines()]
        for name, value in zip(parts[1::2], parts[2::2], strict=True)
    }


def linbox(saved: Path) -> float:
    file = sections(saved)
    rows, order = (
        [row.strip("[]").split(", ") for row in file["matrix"]],
        int(file["points"][0].split("^")[1]),
    )
    words = [int(file["prime"][0]), len(rows), len(rows[0]), order]
    for entry in (entry for row in rows for entry in row):
        dense = [0] * order
        for term in entry.split(" + "):
            coefficient, x, power = term.partition("x")
            dense[int(power[1:] or bool(x))] = int(coefficient.rstrip("*") or 1)
        words += dense
    (FOLDER / "series").write_text(" ".join(map(str, words)))
    theirs = native("approximant", str(FOLDER / "series"))
    elements = saved.with_suffix(".basis").read_text().splitlines()
    degrees = [max(int(power or 1) for power in re.findall(r"x\^?(\d*)", element)) for element in elements]
    require(theirs["degrees"] == "".join(f"{degree}," for degree in sorted(degrees)), "LinBox")
    return float(theirs["seconds"])


def _run_singular(script: str) -> str:
    return subprocess.check_output(["Singular", "-q", "--no-rc"], input=script + "\nquit;", text=True)


def dense_system(degree: int) -> Path:
    """A problem file that asks for the lex basis of three random dense equations."""
    script = f"""system("random", 1); ring r = 65521, (x, y, z), dp; short = 0; option(redSB);
    ideal all = kbase(std(maxideal({degree + 1}))); ideal I;
    for (int i = 0; i < 3 * size(all); i++) {{
      I[i % 3 + 1] = matrix(I, 1, 3)[1, i % 3 + 1] + random(1, 65520) * all[i div 3 + 1]; }}
    std(I);"""
    (FOLDER / "dense.syz").write_text(
        f"prime: 65521\nvariables: x, y, z\norder: lex\nbasis:\n{_run_singular(script)}"
    )
    return FOLDER / "dense.syz"


def singular(saved: Path) -> float:
    """With `fglm`, `interpolation` or `std(modulo(F, I))`. Their module must be ours."""
    file = sections(saved)
    if "basis" in file:
        setup = f"""ring source = {file["prime"][0]}, ({file["variables"][0]}), dp;
        ideal I = {", ".join(file["basis"])}; attrib(I, "isSB", 1); setring syzRing;"""
        call = "fglm(source, I)"
    elif file["matrix"] == ["1"]:
        # It takes each point once.
        points, names = dict.fromkeys(file["points"]), file["variables"][0].split(", ")
        ideals = (
            ", ".join(f"{x} - ({a})" for x, a in zip(names, point.split(", "), strict=True))
            for point in points
        )
        setup = "list L;" + "".join(f"L[{i + 1}] = ideal({ideal});" for i, ideal in enumerate(ideals))
        call = f"interpolation(L, 1:{len(points)})"
    else:
        setup, call = (
            f"ideal F = {', '.join(file['matrix'])}; ideal I = {file['points'][0].split(':')[1]};",
            "std(modulo(F, I))",
        )
    script = f"""{saved.with_suffix(".sing").read_text()} {setup}
    system("--ticks-per-sec", 1000); int start = rtimer; def theirs = {call}; rtimer - start;
    attrib(syzBasis, "isSB", 1); attrib(theirs, "isSB", 1);
    size(reduce(theirs, syzBasis)) == 0 && vdim(theirs) == vdim(syzBasis);"""
    milliseconds, agrees = _run_singular(script).split()[-2:]
    require(agrees == "1", "Singular")
    return int(milliseconds) / 1000
