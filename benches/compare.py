"""Times ahzeta beside its peers and prints the tables of docs/performance.md."""

import math
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from ctypes import byref, c_char_p, c_double, c_size_t, c_uint64, c_void_p
from pathlib import Path
from threading import Thread
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import scipy.special
from flint import acb, ctx
from libraries import (
    BUILD,
    Array,
    Complex,
    call,
    fastest,
    options,
    ours,
    pointer,
    seconds,
    single_calls,
    timers,
)

DECADES = range(1, 13)
SCIPY_LAST_DECADE = 7


def show(time: float) -> str:
    unit, name = next(u for u in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (0, "ns")] if time >= u[0])
    return f"{time / (unit or 1e-9):.3g} {name}"


def times(ratio: float) -> str:
    return f"{ratio:.0f}×" if ratio >= 10 else f"{ratio:.2f}×"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def points_near(sigma: float, decade: int, count: int) -> Array:
    """Seeded heights within 1% above 10^decade."""
    return sigma + 1j * 10.0**decade * (1 + 0.01 * np.random.default_rng(decade).random(count))


def time_single(library: str, points: Array, rounding: bool = False) -> float:
    return fastest(lambda: single_calls(library, points, rounding)[0])


def true_errors(points: Array, *candidates: Array) -> list[str]:
    """Each candidate's largest error over max(1, |ζ|), against FLINT at 128 bits."""
    ctx.prec = 128
    exact = [acb(complex(s)).zeta() for s in points]

    def error(value: complex, zeta: acb) -> float:
        return float(abs(acb(complex(value)) - zeta)) / max(1.0, float(abs(zeta)))

    return [f"{max(map(error, values, exact)):.0e}" for values in candidates]


def cold(library: str, t: float) -> float:
    command = [sys.executable, str(Path(__file__).with_name("libraries.py")), library, str(t)]
    return statistics.median(float(subprocess.check_output(command)) for _ in range(3))


def in_turn(calls: Sequence[tuple[Any, ...]]) -> list[float]:
    """The least time of each call. They take turns, so that a drifting machine favours none."""
    rounds = [[seconds(*work) for work in calls] for _ in range(30)]
    return [min(column) for column in zip(*rounds, strict=True)]


def series() -> None:
    m, blocks, s = 60, 3_200_000, Complex(0.5, 1e7)
    handle, text, result = c_void_p(), c_char_p(), (c_double * 3)()
    call("ahz_coeffs_new", m, byref(handle))
    weights = np.zeros(m)
    for k in range(m):
        call("ahz_coeffs_b", handle, c_size_t(k), byref(text))
        weights[k] = float(text.value or b"")
    plain = timers.time_cpow(pointer(weights), c_size_t(m), c_size_t(blocks), s, byref(Complex()))
    heading("The series, m = 60, s = ½ + 10^7 i", "sum", "N", "time", "against `cpow`")
    row("C `cpow` loop", f"{blocks:,}", show(plain), "")
    cases = [("1 thread", 1, 1), ("2 threads", 2, 1), ("1 thread", 1, 10)]
    calls = [
        (call, "ahz_series_partial", handle, s, c_uint64(blocks * factor), options(n), result)
        for _, n, factor in cases
    ]
    for (name, _, factor), time in zip(cases, in_turn(calls), strict=True):
        row(f"ahzeta, {name}", f"{blocks * factor:,}", show(time), times(plain * factor / time))


def double() -> None:
    curves: dict[str, list[float]] = {"ahzeta": [], "FLINT": [], "SciPy": []}
    columns = ["t", "ahzeta", "FLINT", "ratio", "SciPy", "ratio"]
    heading("Single calls, σ = ½", *columns, "ahzeta error", "FLINT error", "SciPy error")
    for decade in DECADES:
        points = points_near(0.5, decade, 40 if decade <= SCIPY_LAST_DECADE else 4)
        mine, flint = time_single("ahzeta", np.tile(points, 8)), time_single("FLINT", points)
        values = [single_calls(library, points)[1] for library in ("ahzeta", "FLINT")]
        scipy_cells = ["", ""]
        if decade <= SCIPY_LAST_DECADE:
            array = np.tile(points, 25) if decade < 4 else points[:4]
            curves["SciPy"].append(fastest(seconds, scipy.special.zeta, array) / len(array))
            scipy_cells = [show(curves["SciPy"][-1]), times(curves["SciPy"][-1] / mine)]
            values.append(scipy.special.zeta(points))
        curves["ahzeta"].append(mine)
        curves["FLINT"].append(flint)
        cells = [show(mine), show(flint), times(flint / mine), *scipy_cells]
        row(f"1e{decade}", *cells, *[*true_errors(points, *values), ""][:3])
    plot(curves)

    columns = ["t", "ahzeta, σ = ¾", "FLINT", "ratio", "ahzeta error"]
    heading("Off the line, and first calls", *columns, "ahzeta, cold", "FLINT, cold")
    for decade in DECADES:
        points = points_near(0.75, decade, 40 if decade < 8 else 3)
        mine, flint = time_single("ahzeta", np.tile(points, 8)), time_single("FLINT", points)
        error = true_errors(points, single_calls("ahzeta", points)[1])
        first = [show(cold(library, 10.0**decade)) for library in ("ahzeta", "FLINT")]
        row(f"1e{decade}", show(mine), show(flint), times(flint / mine), *error, *first)


def plot(curves: dict[str, list[float]]) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "ahzeta"})
    figure, axes = plt.subplots(figsize=(7, 4.2), layout="constrained")
    for name, curve in curves.items():
        axes.loglog([10.0**decade for decade in DECADES[: len(curve)]], curve, "o-", label=name)
    axes.set(xlabel="t", ylabel="seconds a value", title="ζ(½ + it) in doubles, on one thread")
    axes.grid(alpha=0.3)
    axes.legend()
    (BUILD / "figures").mkdir(exist_ok=True)
    figure.savefig(BUILD / "figures" / "speed.svg", metadata={"Date": None, "Creator": None})


def by_threads(name: str, before: tuple[object, ...], after: tuple[object, ...]) -> list[float]:
    """The time of a call on one thread and on two; the options go between the arguments."""
    return in_turn([(call, name, *before, options(n), *after) for n in (1, 2)])


def batch() -> None:
    def run(points: Array, values: Array, threads: int) -> None:
        count = c_size_t(len(points))
        call("ahz_zeta_batch", pointer(points), count, options(threads), pointer(values), None)

    def control(points: Array, values: Array) -> None:
        """Two one-thread calls at once that share no work: what the machine allows."""
        half = len(points) // 2
        other = Thread(target=run, args=(points[half:], values[half:], 1))
        other.start()
        run(points[:half], values[:half], 1)
        other.join()

    heading("Batches", "t", "points", "1 thread", "2 threads", "ratio", "control's ratio")
    for decade, count in [(1, 200_000), (4, 200_000), (8, 20_000), (12, 400)]:
        points = points_near(0.5, decade, count)
        arrays = points, np.zeros_like(points)
        one, two, apart = in_turn([(run, *arrays, 1), (run, *arrays, 2), (control, *arrays)])
        row(f"1e{decade}", f"{count:,}", show(one), show(two), times(one / two), times(one / apart))


def decimal(t: str, digits: int, handle: c_void_p) -> None:
    parts = c_void_p(), c_void_p()
    call("ahz_zeta_decimal", b"0.5", t.encode(), digits, handle, *map(byref, parts))
    for part in parts:
        ours.ahz_string_free(part)


def precise() -> None:
    heading("Any precision, σ = ½", "digits", "t", "ahzeta", "FLINT", "ahzeta / FLINT")
    cells = [(digits, t) for digits in (30, 100, 1000) for t in ("1e1", "1e3", "1e5", "1e7")]
    ratios = []
    for digits, t in [*cells, (10_000, "1e1")]:
        ctx.dps = digits
        # They take turns, as the machine's speed drifts within seconds.
        works = [(acb(0.5, float(t)).zeta,), (decimal, t, digits, options(1))]
        rounds = [[fastest(seconds, *work, budget=0.1) for work in works] for _ in range(4)]
        flint, mine = map(min, zip(*rounds, strict=True))
        ratios.append(mine / flint)
        row(digits, t, show(mine), show(flint), f"{ratios[-1]:.2f}")
    mean = statistics.geometric_mean(ratios[: len(cells)])
    print(f"\nGeometric mean up to 1000 digits: {mean:.2f}.")

    heading("Correctly rounded doubles, σ = ½", "t", "ahzeta", "FLINT", "ahzeta / FLINT")
    for decade in (1, 3, 5, 7, 10):
        points = points_near(0.5, decade, 8)
        mine, flint = (time_single(library, points, True) for library in ("ahzeta", "FLINT"))
        row(f"1e{decade}", show(mine), show(flint), f"{mine / flint:.2f}")


def grid() -> None:
    count, t, step = 1_000_000, 1e10, 0.01
    values: Array = np.zeros(count, complex)
    given = (Complex(0.5, t), c_double(step), c_size_t(count))
    one, two = by_threads("ahz_zeta_grid", given, (pointer(values), None))
    single = count * time_single("ahzeta", 0.5 + 1j * (t + step * np.arange(0, count, 500)))
    heading("10^6 points, 0.01 apart at t = 10^10", "single calls", "grid", "ratio", "2 threads")
    row(show(single), show(one), times(single / one), show(two))


def zeros() -> None:
    columns = ["first", "count", "peer", "peer's time", "ahzeta", "ratio", "gain on 2 threads"]
    heading("Zeros", *columns)
    ctx.prec = 53
    for first, count in [(1, 100_000), (10**6, 12), (10**6, 2048), (10**9, 12), (10**9, 1024)]:
        heights = np.zeros(count)
        given = (c_uint64(first), c_size_t(count))
        one, two = by_threads("ahz_zeros", given, (pointer(heights), None))
        if first == 1:
            peer, theirs = "lcalc", seconds(subprocess.check_output, ["lcalc", "-z", str(count)])
        else:
            peer, theirs = "FLINT", seconds(acb.zeta_zeros, first, count)
        cells = [show(theirs), show(one), times(theirs / one), times(one / two)]
        row(f"1e{math.log10(first):.0f}" if first > 1 else 1, f"{count:,}", peer, *cells)


SECTIONS: list[Callable[[], None]] = [series, double, batch, precise, grid, zeros]

if __name__ == "__main__":
    by_name = {section.__name__: section for section in SECTIONS}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"unknown section {', '.join(unknown)}; choose among {', '.join(by_name)}")
    print(f"Instruction set: {ours.ahz_simd_path().decode()}")
    for chosen in sys.argv[1:] or by_name:
        by_name[chosen]()
