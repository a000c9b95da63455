"""The `ahz_math_` calls beside libraries that have one function each, and give no bounds."""

import ctypes
from ctypes import c_double
from functools import partial

import ahzeta
import numpy as np
from libraries import BUILD, Loop, ours, timers
from report import Array, fastest, heading, least, row, show, times
from scipy import special

COUNT = 50_000


def beside(title: str, peer: str, theirs: Loop, mine: Loop) -> None:
    their_time, our_time = least(theirs, mine)
    scale = np.maximum(abs(mine.values), 1)
    if (abs(theirs.values - mine.values) > 1e-12 * scale).any():
        raise RuntimeError(f"{peer} and ahzeta differ on {title}")
    row(title, peer, show(their_time), show(our_time), times(their_time / our_time))


def of_order(name: str, order: float, x: Array) -> Loop:
    return Loop("of_order", x, getattr(ours, f"ahz_math_{name}"), c_double(order))


def specialists() -> None:
    heading("Beside the specialists", "one call", "peer", "peer's time", "ahzeta", "ratio")
    crate = ctypes.CDLL(str(BUILD / "peer" / "release" / "libpeer.so"))
    rng = np.random.default_rng(35)
    real, angles = rng.uniform(-10, 1, COUNT), rng.uniform(-7, 7, COUNT)
    points = 10 ** rng.uniform(-1, 1, COUNT) * np.exp(1j * angles)
    for n in (2, 3, 4):
        theirs = Loop("plain", real, getattr(crate, f"li{n}"))
        beside(f"Li_{n}, -10 < x < 1", "the `polylog` crate", theirs, of_order("polylog", n, real))
    for n in (2, 4):
        theirs = Loop("complex_plain", points, getattr(crate, f"cli{n}"))
        mine = Loop("complex_polylog", points, c_double(n))
        beside(f"Li_{n}, 0.1 < \\|z\\| < 10", "the `polylog` crate", theirs, mine)
    theirs = Loop("plain", angles, timers.gsl_sf_clausen)
    beside("Cl_2, -7 < θ < 7", "GSL", theirs, of_order("clausen_sin", 2, angles))
    energies = rng.uniform(-20, 60, COUNT)
    integral = of_order("fermi_dirac", 0.5, energies)
    theirs = Loop("plain", energies, timers.gsl_sf_fermi_dirac_half)
    beside("F_½, -20 < x < 60", "GSL", theirs, integral)

    pair = least(integral, of_order("inverse_fermi_dirac", 0.5, integral.values.copy()))
    row("its inverse", "our F_½", *map(show, pair), times(pair[0] / pair[1]))
    arrays = partial(special.spence, 1 - real), partial(ahzeta.polylog, 2.0, real, threads=1)
    pair = [time / COUNT for time in fastest(*arrays)]
    row("Li_2 on an array", "SciPy's `spence`", *map(show, pair), times(pair[0] / pair[1]))
