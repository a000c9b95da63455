"""The polylogarithm and its kin."""

from ctypes import c_double, c_size_t
from functools import partial

import numpy as np
import scipy.special
from flint import acb, ctx
from libraries import Complex, Loop, call, options, pointer
from report import Array, fastest, heading, least, row, seconds, show, times


def ring(rng: np.random.Generator, count: int) -> Array:
    """Points with 0.3 < |z| < 10, evenly in their logarithm."""
    return np.exp(
        rng.uniform(np.log(0.3), np.log(10), count) + 1j * rng.uniform(-3.14, 3.14, count)
    )


def largest_error(values: Array, exact: list[acb]) -> str:
    pairs = zip(values, exact, strict=False)
    return f"{max(float(abs(x / acb(value) - 1)) for value, x in pairs):.0e}"


def flint_polylog(s: float, points: Array) -> list[acb]:
    return [acb(z).polylog(s) for z in points]


def polylog() -> None:
    rng, ctx.prec = np.random.default_rng(1), 53
    heading("A batch of Li, for 0.3 < \\|z\\| < 10", "order", "FLINT", "ahzeta", "ratio")
    z = ring(rng, 4000)
    values = np.zeros_like(z)
    arrays = pointer(z), c_size_t(len(z)), options(), pointer(values), None
    for s in (2, 2.5):
        mine = partial(call, "ahz_polylog_batch", Complex(s, 0), *arrays)
        ours, theirs = fastest(mine, partial(flint_polylog, s, z[:200]))
        ours, theirs = ours / len(z), theirs / 200
        row(s, show(theirs), show(ours), times(theirs / ours))

    ctx.prec = 128
    columns = "peer", "peer's time", "ahzeta", "ratio", "peer's error", "ahzeta's error"
    heading("Real batches, with the largest relative errors", "function", *columns)
    x = rng.uniform(-20, 60, 100_000)
    reals = np.zeros_like(x)
    batch = pointer(x), c_size_t(len(x)), options(), pointer(reals), None
    for j in (-0.5, 0.5, 1.5):
        gsl = Loop("gsl_fermi_dirac", x, c_double(j))
        peer, whole = least(
            gsl, partial(seconds, partial(call, "ahz_fermi_dirac_batch", c_double(j), *batch))
        )
        exact = [-(-acb(point).exp()).polylog(j + 1) for point in x[:500]]
        errors = (largest_error(array, exact) for array in (gsl.values, reals))
        each = whole / len(x)
        row(f"F_{j}, -20 < x < 60", "GSL", show(peer), show(each), times(peer / each), *errors)
    for n, low, high in [(0, 0, 20), (0, -20, 0), (1, 0, 20), (4, 0, 20), (12, 0, 20)]:
        x[:] = rng.uniform(low, high, len(x))
        scipys = partial(scipy.special.polygamma, n, x) if n else partial(scipy.special.psi, x)
        peer, each = (
            t / len(x)
            for t in fastest(scipys, partial(call, "ahz_polygamma_real_batch", n, *batch))
        )
        exact = [acb(point).polygamma(n) for point in x[:2000]]
        errors = (largest_error(array, exact) for array in (scipys(), reals))
        row(
            f"ψ^({n}), {low} < x < {high}",
            "SciPy",
            show(peer),
            show(each),
            times(peer / each),
            *errors,
        )
