"""Grids and zeros on the critical line."""

import ctypes
import itertools
import os
import subprocess
from ctypes import c_uint64
from functools import partial

import ahzeta
import numpy as np
from flint import acb, ctx
from libraries import flint_platt, our_zeta, ours, pointer
from report import Work, fastest, heading, least, row, seconds, show, times
from speed_map import made_by

MILLION = 1_000_000
_ARRAYS = np.empty((3, 2 * MILLION))


def grid() -> None:
    t, step = 1e10, 0.01
    work = partial(ahzeta.zeta_grid, complex(0.5, t), step, MILLION)
    singles = our_zeta(0.5 + 1j * (t + step * np.arange(0, MILLION, 500)))
    measures = (partial(seconds, partial(work, threads=n)) for n in (1, 2))
    single, one, two = least(singles, *measures, budget=4)
    heading("10^6 points, 0.01 apart at t = 10^10", "single calls", "grid", "ratio", "gain on 2")
    row(show(MILLION * single), show(one), times(MILLION * single / one), times(one / two))

    heading("Grids of the relatives at t = 10^10", "function", "step", "a call", "a point", "ratio")
    for name, f in [
        ("Hurwitz, a = 0.3", ahzeta.Function.hurwitz("0.3")),
        ("L for 5.2", ahzeta.Function.dirichlet(ahzeta.Character(5, 2))),
        ("weights 1, 2, -3", ahzeta.Function.periodic([1, 2, -3])),
        ("ζ'", ahzeta.Function("zeta").derivative()),
    ]:
        for step in (0.01, 1.0):
            calls = partial(f, 0.5 + 1j * (t + np.arange(50)), threads=1)
            single, whole = fastest(calls, partial(f.grid, complex(0.5, t), step, 2**16, threads=1))
            single, each = single / 50, whole / 2**16
            row(name, step, show(single), show(each), times(single / each))


def zeros() -> None:
    heading("Zeros beside the peers", "first", "count", "peer", "peer's time", "ahzeta", "ratio")
    ctx.prec = 53
    short = [(1, 12), (10**6, 12), (10**6, 512), (10**9, 12)]
    for first, count in [(1, 100_000), *short, (10**12, 1000)]:
        (mine,) = fastest(partial(ahzeta.zeros, first, count, threads=1), budget=2)
        peer, work = "FLINT", partial(acb.zeta_zeros, first, count)
        if count == 100_000:
            peer, work = "lcalc", partial(subprocess.check_output, ["lcalc", "-z", str(count)])
        elif first == 10**12:
            peer, work = "FLINT, Platt's method", partial(flint_platt, first, count)
        theirs = seconds(work)
        row(f"{first:,}", f"{count:,}", peer, show(theirs), show(mine), times(theirs / mine))


def _run(library: ctypes.CDLL, name: str, first: int, count: int, threads: int = 1) -> None:
    """By the C calls, which earlier releases have too."""
    handle = made_by(library, "ahz_options_new")
    library.ahz_options_set_threads(handle, threads)
    arrays = [pointer(array) for array in _ARRAYS] if name == "zeros_fine" else []
    if getattr(library, f"ahz_{name}")(c_uint64(first), c_uint64(count), handle, *arrays):
        raise RuntimeError(f"{name} has failed")
    library.ahz_options_free(handle)


def _in_two_processes(first: Work, second: Work) -> None:
    if not (child := os.fork()):
        try:
            first()
        finally:
            os._exit(0)
    second()
    os.waitpid(child, 0)


def runs() -> None:
    """The control for two threads is two processes, each with half of the zeros."""
    other = ctypes.CDLL(path) if (path := os.environ.get("AGAINST")) else None
    columns = ["call", "first", "a zero", "gain on 2 threads", "gain on 2 processes"]
    heading("Two million zeros", *columns, *(["gain on the other build"] if other else []))
    for name, decade in itertools.product(["verify_zeros", "zeros_fine"], [9, 12, 13, 15]):
        run, first = partial(_run, ours, name), 10**decade
        halves = [partial(run, first + k * MILLION, MILLION) for k in (0, 1)]
        works = [partial(run, first, 2 * MILLION, n) for n in (1, 2)]
        earlier = [partial(_run, other, name, first, 2 * MILLION)] if other and decade < 15 else []
        one, two, apart, *theirs = fastest(*works, partial(_in_two_processes, *halves), *earlier)
        gains = [times(x) for x in (one / two, one / apart, *(span / one for span in theirs))]
        row(name, f"1e{decade}", show(one / (2 * MILLION)), *gains)
    for decade in (9, 13):
        find = partial(ahzeta.extremes, 10**decade, 2 * MILLION)
        one, two = fastest(partial(find, threads=1), partial(find, threads=2))
        row("extremes", f"1e{decade}", show(one / (2 * MILLION)), times(one / two), "")


def high() -> None:
    heading("High zeros", "first", "count", "1 thread", "gain on 2", "Platt's method", "ratio")
    for decade, count in [(17, 200), (21, 10_000), (22, 10_000)]:
        runs = (partial(ahzeta.zeros_high, 10**decade, count, threads=n) for n in (1, 2))
        one, two = fastest(*runs) if decade < 20 else map(seconds, runs)
        theirs = seconds(partial(flint_platt, 10**decade, count)) if decade < 20 else 0
        peer = [show(theirs), times(theirs / one)] if theirs else ["", ""]
        row(f"1e{decade}", f"{count:,}", show(one), times(one / two), *peer)
    heading("Both sides of the choice of a window", "first", "count", "window", "count", "search")
    for first, most in [(4 * 10**14, 1428), (10**15, 9730), (10**16, 58_571)]:
        runs = (partial(ahzeta.zeros, first, n, threads=1) for n in (most, most + 1))
        window, search = map(show, fastest(*runs))
        row(f"{first:.0e}", f"{most:,}", window, f"{most + 1:,}", search)
