"""The paper's sums, periodic series, derivatives and the relatives of ζ, in doubles."""

from collections.abc import Callable
from functools import partial

import ahzeta
import cypari2
import numpy as np
import scipy.special
from flint import acb, ctx, dirichlet_char
from libraries import Loop, flint_jet, made, options, our_function, our_zeta, pointer
from report import Work, fastest, heading, least, points_near, row, seconds, show, times


def series() -> None:
    s, blocks, weights = 0.5 + 1e7j, 3_200_000, ahzeta.CoefficientSet(60)
    b = np.array(weights.b, float)
    plain = Loop("cpow", np.array([s]), pointer(b), weights.m, blocks)()
    heading("The series, m = 60, s = ½ + 10^7 i, N = 3,200,000", "sum", "time", "against `cpow`")
    row("C `cpow` loop", show(plain), "")
    sum_with = partial(weights.partial, s, blocks)
    cases = {
        "the literal sum, 1 thread": partial(sum_with, threads=1, method=weights),
        "the literal sum, 2 threads": partial(sum_with, threads=2, method=weights),
        "in √t work": partial(sum_with, threads=1),
    }
    for name, time in zip(cases, fastest(*cases.values(), budget=2), strict=True):
        row(name, show(time), times(plain / time))


def periodic() -> None:
    pari, ctx.prec = cypari2.Pari(size=10**9), 53
    decades = [1, 3, 5, 7, 10]
    columns = (f"t = 1e{d}, {'FLINT' if d < 7 else 'PARI'}" for d in decades)
    heading("Periodic series at σ = ½: our time, and the gain", "function", *columns)
    for q in (None, 5, 101):
        function = (
            made("ahz_function_dirichlet", q, 2)
            if q
            else made("ahz_function_hurwitz", b"0.3", None)
        )
        cells = []
        for decade in decades:
            s, text = acb(0.5, 10**decade), f"1/2 + 10^{decade} * I"
            peer: Work = partial(dirichlet_char(q, 2).l, s) if q else partial(s.zeta, acb("0.3"))
            if decade >= 7:
                code = f"lfun([znstar({q}, 1), 2], {text})" if q else f"zetahurwitz({text}, 3/10)"
                peer = partial(pari, f"localbitprec(64); {code}")
            loop = our_function(function, points_near(0.5, decade, 16))
            mine, theirs = least(loop, partial(seconds, peer))
            cells.append(f"{show(mine)}: {times(theirs / mine)}")
        row(f"L modulo {q}" if q else "Hurwitz, a = 0.3", *cells)

    rng = np.random.default_rng(1)
    arrays = rng.uniform(1, 10, 10_000), rng.uniform(0, 10, 10_000)
    mine, scipy_time = fastest(
        partial(ahzeta.zeta, *arrays, threads=1), partial(scipy.special.zeta, *arrays)
    )
    print(f"\nReal Hurwitz: {show(mine / 10_000)} a value; SciPy {show(scipy_time / 10_000)}.")


def derivatives() -> None:
    heading("ζ and ζ' together: our time, and the gain on FLINT's jet", "t", "σ = ½", "σ = ¾")

    def cell(sigma: float, decade: int, count: int) -> str:
        points = points_near(sigma, decade, 16)
        loop = Loop("derivatives", points, count, options())
        mine, flint = least(loop, partial(seconds, flint_jet(points[0], count)))
        return f"{show(mine)}: {times(flint / mine)}"

    for decade in (1, 2, 4, 6, 8, 10):
        row(f"1e{decade}", cell(0.5, decade, 2), cell(0.75, decade, 2))
    row("1e6, five derivatives", cell(0.5, 6, 6), cell(0.75, 6, 6))


def relatives() -> None:
    heading("In calls of our ζ at σ = ¾ and the same height", "work", "t", "calls")
    zeta = made("ahz_function_named", b"zeta")
    cases = [
        *(
            (name, made("ahz_function_named", key), [1, 4, 8])
            for name, key in [("η", b"eta"), ("ζ - 1", b"zeta_minus_one"), ("ln ζ", b"log_zeta")]
        ),
        ("ζ'", made("ahz_function_derivative", zeta, 1), [8, 10]),
        ("Hurwitz, a = 0.3", made("ahz_function_hurwitz", b"0.3", None), [11]),
        ("L modulo 5", made("ahz_function_dirichlet", 5, 2), [11]),
    ]
    for name, function, decades in cases:
        points = [points_near(0.75, decade, 16) for decade in decades]
        spans = [least(our_function(function, s), our_zeta(s), budget=0.3) for s in points]
        row(name, ", ".join(f"1e{d}" for d in decades), ", ".join(f"{x / y:.1f}" for x, y in spans))
    work = partial(ahzeta.CoefficientSet(24).partial, 0.75 + 1e14j, 10**12, threads=1)
    mine, unit = least(partial(seconds, work), our_zeta(points_near(0.75, 14, 2)))
    row("S_N for m = 24, N = 10^12", "1e14", f"{mine / unit:.1f}")


def cliffs() -> None:
    heading("One step off the usual path", "call", "against", "our time", "ratio")
    s, zeta = points_near(0.5, 3, 16), made("ahz_function_named", b"zeta")
    real_a, complex_a = (made("ahz_function_hurwitz", b"0.3", im) for im in (None, b"0.01"))
    l_function = made("ahz_function_dirichlet", 5, 2)
    eight = Loop("derivatives", s, 8, options())
    cases: list[tuple[str, str, Callable[[], float], Callable[[], float]]] = [
        (
            "9 terms of `ahz_zeta_derivatives`",
            "8 terms",
            Loop("derivatives", s, 9, options()),
            eight,
        ),
        ("32 terms", "8 terms", Loop("derivatives", s, 32, options()), eight),
        (
            "Hurwitz, a = 0.3 + 0.01i",
            "a = 0.3",
            our_function(complex_a, s),
            our_function(real_a, s),
        ),
        (
            "L modulo 5, correctly rounded",
            "not rounded",
            Loop("eval", s, l_function, options(True)),
            our_function(l_function, s),
        ),
    ]
    for sigma, decade in [(0.5, 1), (0.3, 3), (0.5, 10)]:
        s = points_near(sigma, decade, 16)
        name = f"`ahz_eval_fine` of ζ at {sigma} + 1e{decade} i"
        cases.append((name, "`ahz_eval`", Loop("fine", s, zeta, options()), our_function(zeta, s)))
    t = points_near(0.5, 3, 16).imag.copy()
    cases.append(
        (
            "`ahz_hardy_z_fine`",
            "`ahz_hardy_z`",
            Loop("hardy_z_fine", t, options()),
            Loop("hardy_z", t, options()),
        )
    )
    exact, near = (
        partial(seconds, partial(ahzeta.hardy_z_grid, 1e10, step, 10_000, threads=1))
        for step in ("0.01", 0.01)
    )
    cases.append(("10,000 values of Z at 1e10, 1/100 apart", "the nearest double", exact, near))
    for name, against, work, usual in cases:
        mine, unit = least(work, usual, budget=0.3)
        row(name, against, show(mine), times(mine / unit))
