"""Runs syzkit beside Singular, LinBox, FFLAS and OpenBLAS, and prints the tables of docs/performance.md.

Start it with benches/run. Arguments choose the parts; the default is all. A wrong answer stops it.
"""

import functools
import sys
from collections.abc import Callable, Iterable, Iterator

import peers
import plot
from ours import SAVED, best_times, measure, seconds
from peers import FOLDER

P31, FOURIER, P50, P60, P61, P64 = 2**31 - 1, 998244353, 2**50 - 27, 2**60 - 93, 2**61 - 1, 2**64 - 59
NAMES = {P31: "2^31 - 1", P50: "2^50 - 27", P60: "2^60 - 93", P64: "2^64 - 59"}
Row = list[object]


@functools.cache
def unit() -> float:
    return float(peers.native("dgemm", "2048")["seconds"])


def table(head: str, rows: Iterable[Row]) -> None:
    print(f"\n| {head} |\n{'|---' * (head.count('|') + 1)}|")
    for row in rows:
        print(
            "|",
            " | ".join(
                f"{cell:.3g}"
                if isinstance(cell, float) and cell < 100
                else f"{cell:.0f}"
                if isinstance(cell, float)
                else str(cell)
                for cell in row
            ),
            "|",
            flush=True,
        )


def product_rows() -> Iterator[Row]:
    for prime, target in [(251, ""), (65521, "1.0"), (P31, "2.5"), (P50, ""), (P60, "5.5"), (P64, "5.5")]:
        ours = measure(f"product p={prime} budget=3")
        theirs = peers.native("product", "2048", str(prime)) if prime <= P31 else None
        peers.require(theirs is None or theirs["checksum"] == ours["checksum"], "FFLAS")
        yield [
            NAMES.get(prime, prime),
            float(ours["seconds"]) / unit(),
            target,
            float(theirs["seconds"]) / unit() if theirs else "",
        ]


def approximant_rows() -> Iterator[Row]:
    for shape in [
        "m=2 d=65536",
        "m=4 n=2 d=16384",
        "m=16 n=8 d=2048",
        "m=64 n=32 d=256",
        "m=4 n=2 d=4096 points=true",
    ]:
        row: Row = [f"`{shape}`"]
        for prime in [65521, P31, FOURIER, P60]:
            row.append(f"{seconds(f'approximant {shape} p={prime} budget=1 save={SAVED}'):.3f}")
            if prime != P60 and "points" not in shape:
                row[-1] = f"{row[-1]} / {peers.linbox(SAVED):.2f}"
        yield row


def singular_rows() -> Iterator[Row]:
    problems = [(f"points n=1000 r={r}", target) for r, target in [(2, 300), (3, 150), (6, 50)]]
    problems += [
        ("points n=1000 r=3 order=lex", 500),
        ("pade m=4 d=32", 150),
        ("pade m=4 d=32 order=lex", 150),
    ]
    problems += [
        (f"file path={peers.dense_system(10)}", 30),
        ("points n=100 p=0", 20),
        ("points n=200 p=0", 50),
    ]
    for spec, target in problems:
        ours = measure(f"{spec} budget=1 save={SAVED}")
        theirs = peers.singular(SAVED)
        mine = min(float(ours["seconds"]), seconds(f"{spec} budget=1"))
        name = "degrevlex to lex, three equations of degree 10" if "file" in spec else f"`{spec}`"
        yield [name, mine, ours["megabytes"], theirs, theirs / mine, target]


def scale_rows() -> Iterator[Row]:
    problems = [("points n=10000", 2.5), ("points n=100000", 150), ("pade d=128", 8), ("pade d=256", 100)]
    problems += [
        (f"{spec} p={p}", target * times) for p, times in [(P31, 3), (P64, 6)] for spec, target in problems
    ]
    problems += [
        ("pade d=256 order=lex", 100),
        ("pade d=128 sparse=500", 8),
        (f"points n=1000000 r=3 order=lex p={P61}", 60),
        ("points n=1024 multiplicity=8 order=wdegrevlex(1,255)", 5),
    ]
    degenerate = [
        "grid n=4000 d=70",
        "curve n=4000 d=3",
        "curve n=4000 d=0",
        "grid n=4000 d=5 r=6 p=5",
        "grid n=4000 d=2 r=20 p=2",
    ]
    problems += [(f"{spec} order={order}", 20) for spec in degenerate for order in ["degrevlex", "lex"]]
    for spec, target in problems:
        ours = measure(spec)
        yield [
            f"`{spec}`",
            ours["algorithm"],
            float(ours["seconds"]),
            float(ours["seconds"]) / unit(),
            target,
            ours["megabytes"],
        ]


def ratio_rows() -> Iterator[Row]:
    for base, change, target in [
        ("approximant m=4 n=2 d=16384", "d=163840", "≤ 16; memory ≤ 12"),
        ("approximant m=16 n=8 d=2048", "shift=16384", "≤ 4"),
        ("approximant m=100 d=320", "d=640", "≤ 3"),
        ("approximant m=64 n=32 d=256", "threads=2", "≤ 0.625"),
        (f"approximant m=64 n=32 d=256 p={P60}", "threads=2", ""),
        ("points n=20000", "threads=2", "≤ 0.625"),
        ("points n=10000", "task=extend", "≤ 0.05"),
        ("points n=10000", "task=interpolate", "about 1"),
        ("points n=10000", "task=staircase", "< 1"),
        ("points n=10000", "task=export", ""),
        ("points n=10000", "task=print", ""),
        ("points n=100000 r=3 task=read", "n=1000000", "about 10"),
    ]:
        before, after = (measure(f"{base} budget=0.5 {extra}") for extra in ["", change])
        times = best_times([f"{base} budget=0.2 {extra}" for extra in ["", change]], 4)
        old, new = min(times[0], float(before["seconds"])), min(times[1], float(after["seconds"]))
        memory = int(after["megabytes"]) / int(before["megabytes"]) if "megabytes" in after else ""
        yield [
            f"`{base}`",
            f"`{change}`",
            new,
            new / old,
            memory,
            target,
        ]


def auto_rows() -> Iterator[Row]:
    counts, orders = [50, 150, 300, 1000, 2000], ["degrevlex", "lex"]
    generic = ["r=2", "r=3", "r=6", f"p={P31}", f"p={P64}", "r=3 order=lex", f"r=3 order=lex p={P61}"]
    families = [(f"points {spec}", "n", counts) for spec in generic]
    families += [(f"pade m={m} order={order}", "d", [8, 16, 24, 32, 64]) for m in (2, 4) for order in orders]
    families += [("points multiplicity=8 order=wdegrevlex(1,7)", "n", [2, 4, 8, 32, 64])]
    degenerate = ["grid d=48", "curve d=3", "curve d=0", "grid d=5 r=6 p=5", "grid d=2 r=20 p=2"]
    families += [(f"{spec} order={order}", "n", counts) for spec in degenerate for order in orders]
    for spec, key, sizes in families:
        races = (measure(f"{spec} {key}={size} task=race budget=0.2") for size in sizes)
        cells = (f"{float(race['ratio']):.2f} {race['algorithm'][0]}" for race in races)
        yield [f"`{spec}`", f"{key} = {', '.join(map(str, sizes))}", *cells]


def cancel_rows() -> Iterator[Row]:
    for spec in [
        "pade d=128 algorithm=iterative",
        "pade d=80 algorithm=divide",
        "pade d=80 algorithm=pade",
        "pade d=80 algorithm=linear",
        "points n=40000 algorithm=sliced",
        "points n=40000 threads=2",
        f"points n=1000000 r=3 order=lex p={P61}",
        "approximant d=2000000",
        "points n=300 p=0",
        "points n=20000 call=verify",
        "points n=10000 call=multiplication_matrix",
    ]:
        found = measure(f"{spec} task=cancel")
        yield [f"`{spec}`", round(1000 * float(found["gap"])), round(1000 * float(found["wait"]))]


def refusal_rows() -> Iterator[Row]:
    for spec, megabytes in [("points n=100000", 400), ("pade d=256", 100), (f"points n=3000000 p={P31}", 0)]:
        yield [
            f"`{spec}`",
            megabytes or "the machine's",
            seconds(f"{spec} limit={megabytes} task=refusal budget=0"),
        ]
    (FOLDER / "box.syz").write_text(
        "prime: 65521\nvariables: x, y\nmatrix:\n1 + x + y\n1\nmodulo: x^7000, y^7000"
    )
    yield [
        "two series modulo x^7000, y^7000",
        "the machine's",
        seconds(f"file path={FOLDER}/box.syz task=refusal"),
    ]


PARTS: dict[str, Callable[[], None]] = {
    "products": lambda: table("p | syzkit, units | target | FFLAS, units", product_rows()),
    "approximants": lambda: table(
        "syzkit / LinBox, seconds | 65521 | 2^31 - 1 | 998244353 | 2^60 - 93", approximant_rows()
    ),
    "singular": lambda: table(
        "problem | syzkit, s | MB | Singular, s | times faster | target", singular_rows()
    ),
    "scale": lambda: table("problem | algorithm | seconds | units | target | MB", scale_rows()),
    "ratios": lambda: table("problem | change | seconds | time ratio | memory ratio | target", ratio_rows()),
    "auto": lambda: table("family | sizes | 1st | 2nd | 3rd | 4th | 5th", auto_rows()),
    "cancel": lambda: table("problem | longest gap, ms | longest wait, ms", cancel_rows()),
    "refusal": lambda: table("problem | limit, MiB | seconds", refusal_rows()),
    "plot": plot.draw,
}

if __name__ == "__main__":
    print(f"One unit is {unit():.3f} s.")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
