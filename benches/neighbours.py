"""Pairs of calls on both sides of a threshold. Neither may be ten times as slow as the other."""

import subprocess
from functools import partial

import ahzeta
import numpy as np
from libraries import BUILD
from report import Work, fastest, heading, row, show, times

fermi_dirac, polylog, lerch = (
    partial(f, threads=1) for f in (ahzeta.fermi_dirac, ahzeta.polylog, ahzeta.lerch)
)


def each(function: "partial[object]", *arguments: float) -> Work:
    """A hundred single calls, so that Python's own time does not count."""
    return partial(function, *(np.full(100, x) for x in arguments))


def piped(heights: str, *arguments: str) -> Work:
    command = [str(BUILD / "bin" / "ahzeta"), *arguments, "--derivative", "1", "--threads", "1"]
    return partial(subprocess.run, command, input=heights.encode(), capture_output=True, check=True)


def pairs() -> dict[tuple[str, str], tuple[Work, Work]]:
    x, orders = np.linspace(-20, 60, 100_000), np.linspace(0.1, 3.3, 8)
    near, far = (-np.exp(np.linspace(start, start + 10, 10_000)) for start in (-5, 5))
    zeros = ahzeta.zeros(10**12, 300)
    heights, points = ("".join(form.format(t) for t in zeros) for form in ("{}\n", "0.5+{}i\n"))
    steep = 19.532502806343402, 2.904017728587929
    found: dict[tuple[str, str], tuple[Work, Work]] = {}
    for j in (0.5, 0.3):
        usual = partial(fermi_dirac, j, x)
        found |= {
            (f"F_{j} for x ≥ 260", "x < 60"): (partial(fermi_dirac, j, x + 280), usual),
            (f"F_{j - 2:g}", f"F_{j}"): (partial(fermi_dirac, j - 2, x), usual),
            (f"F_{j} on 999 points", "1,000"): (
                partial(fermi_dirac, j, x[100::100].copy()),
                partial(fermi_dirac, j, x[::100].copy()),
            ),
        }
    for s in (2, 2.5, 2.3):
        batches = partial(polylog, s, far), partial(polylog, s, near)
        found[f"Li_{s} from -e^5 to -e^15", "from -e^-5 to -e^5"] = batches
    return found | {
        ("Li_-9(0.7)", "Li_-8"): (each(polylog, -9, 0.7), each(polylog, -8, 0.7)),
        ("Li_-11.5(-1)", "Li_-7.5"): (each(polylog, -11.5, -1), each(polylog, -7.5, -1)),
        ("F_100.5(30)", "F_10.3"): (each(fermi_dirac, 100.5, 30), each(fermi_dirac, 10.3, 30)),
        ("Φ(-41.74, 19.53, 2.904)", "s = 9.53"): (
            each(lerch, -41.740358979347235, *steep),
            each(lerch, -41.740358979347235, steep[0] - 10, steep[1]),
        ),
        ("`fermi_dirac(j, x[:, None])`", "its transpose"): (
            partial(fermi_dirac, orders, x[:, None]),
            partial(fermi_dirac, orders[:, None], x),
        ),
        ("Z' at piped zeros from index 10^12", "ζ'"): (
            piped(heights, "z", "-"),
            piped(points, "zeta", "-"),
        ),
        ("200 zeros from index 5 × 10^16", "10^17"): (
            partial(ahzeta.zeros_fine, 5 * 10**16, 200, threads=1),
            partial(ahzeta.zeros_fine, 10**17, 200, threads=1),
        ),
    }


def neighbours() -> None:
    heading("Beside each threshold", "work", "against", "our time", "times as long")
    for titles, works in pairs().items():
        time, usual = fastest(*works, budget=0.2)
        row(*titles, show(time), times(time / usual))
