"""Draws docs/pade.svg: bivariate Hermite–Padé with two series, modulo x^d and y^d."""

from pathlib import Path

import peers
from ours import SAVED, measure, seconds

SIZES = [16, 24, 32, 48, 64, 96, 128, 192, 256]
NAMES = ["Singular", "pade", "linear", "iterative", "sliced"]


def curve(name: str, order: str) -> list[float]:
    """Seconds at the sizes, until one takes over a second and a half."""
    times: list[float] = []
    for d in SIZES:
        if len(times) >= 3 and times[-1] > 1.5:
            break
        spec = f"pade d={d} order={order}"
        if name == "Singular":
            measure(f"{spec} budget=0 save={SAVED}")
            times.append(peers.singular(SAVED))
        else:
            times.append(min(seconds(f"{spec} algorithm={name} budget=0.2") for _ in range(2)))
    return times


def draw() -> None:
    import matplotlib.pyplot as pyplot
    import numpy as np

    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "syzkit"})
    figure, panels = pyplot.subplots(1, 2, figsize=(10, 4.6), layout="constrained", sharey=True)
    for axes, order in zip(panels, ["degrevlex", "lex"], strict=True):
        for name in NAMES:
            times = curve(name, order)
            sizes = SIZES[: len(times)]
            exponent = np.polyfit(np.log(sizes[-3:]), np.log(times[-3:]), 1)[0]
            axes.loglog(sizes, times, "o-", label=f"{name}: d^{exponent:.1f}")
            print(f"{order}, {name}: exponent {exponent:.1f};", dict(zip(sizes, times, strict=True)))
        axes.set(xlabel="d", title=order)
        axes.set_xticks(SIZES, map(str, SIZES))
        axes.set_xticks([], minor=True)
        axes.legend(title="fitted to the last three points", loc="lower right")
    panels[0].set(ylabel="seconds")
    figure.suptitle("Hermite–Padé, m = 2, modulo x^d, y^d, p = 65521")
    figure.savefig(Path(__file__).parent.parent / "docs/pade.svg", metadata={"Date": None, "Creator": None})
