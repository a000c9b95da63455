"""Writes src/tuned/tables/polylog.rs: polynomials for the polylogarithm and its kin.

Each has a proved error, computed in ball arithmetic. The files that read them say what they hold.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from chebyshev import shortened
from flint import acb, arb, arb_poly, arb_series, ctx

TABLE = Path(__file__).resolve().parent.parent / "src/tuned/tables/polylog.rs"
DEGREE, TAYLOR_TERMS = 13, 48
COMPLEX_TERMS, HIGHEST_WHOLE = 22, 12

ctx.prec, ctx.cap = 500, 2 * TAYLOR_TERMS
U = arb(2) ** -53
PI = arb.pi()
Row = list[float]


def piece(taylor: list[arb], reach: arb, left_out: arb, ulps: float) -> Row:
    """A row of `Piece`. Term k meets at most k + 4 roundings there, and 3k from its argument."""
    reach *= 1 + 1e-12
    doubles, low, error = shortened(arb_poly(taylor), reach, DEGREE)
    sizes = [abs(arb(c)) * reach**k for k, c in enumerate(doubles)]
    error += left_out + U * sum(size * (4 * k + 4) for k, size in enumerate(sizes) if k > 0)
    if not error < ulps * U * sum(sizes):
        raise ArithmeticError(f"a piece is only good to {error / U / sum(sizes)} u")
    return [*doubles, low, float((error * 1.01).upper())]


def quarters(first: int, count: int) -> Iterator[tuple[arb, arb]]:
    """The centres and half-widths of the quarters of each octave, from 2^first on."""
    for index in range(count):
        octave = arb(2) ** (first + index // 4)
        yield octave * (9 + 2 * (index % 4)) / 8, octave / 8


@cache
def li(halves: int, z: float) -> arb:
    """Li_s(z) for s = halves / 2 and z < 1."""
    return acb(z).polylog(halves / 2).real


def quotient_piece(halves: int, centre: arb, reach: arb) -> Row:
    """Li_s(x) / x about x = 1 - centre, for s = halves / 2.

    Derivative k of Li_s is z^-k times the falling product of z d/dz, and z Li_s' = Li_(s-1).
    For s > 0 the function is the mean of 1 / (1 - xv) over a distribution of v from 0 to 1. So at a
    distance of (1 - x) / 2 it is at most twice as large, and Cauchy's estimate bounds its terms.
    For a lower s, start from s + 2. Each step down multiplies the bound on term k by 3 (k + 2).
    """
    z, falling, taylor = 1 - centre, arb_poly([1]), [arb(0)]
    for k in range(TAYLOR_TERMS):
        terms = (c * li(halves - 2 * j, float(z)) for j, c in enumerate(falling.coeffs()))
        taylor.append((sum(terms) / z**k / arb.fac_ui(k) - taylor[-1]) / z)
        falling *= arb_poly([-k, 1])
    lowered = 9 * (TAYLOR_TERMS + 2) ** 2 * li(halves + 4, float(z)) / z
    left_out = 4 * (taylor[1] if halves > 0 else lowered) * (2 * reach / centre) ** TAYLOR_TERMS
    return piece(taylor[1:], reach, left_out, 4 if halves > 0 else 40)


def fermi_dirac(halves: int, x: arb) -> arb:
    """F_j(x) for j + 1 = halves / 2."""
    return -(-acb(x).exp()).polylog(halves / 2).real


def fermi_dirac_piece(halves: int, centre: arb, reach: arb) -> Row:
    """F_j about x = centre - 2. docs/bounds.md derives the bound on the terms that are left out."""
    x, j, terms = centre - 2, halves / 2 - 1, 26
    taylor = [fermi_dirac(halves - 2 * k, x) / arb.fac_ui(k) for k in range(terms)]
    distance = (x * x + PI * PI).sqrt()
    weight = arb(terms - j).gamma() / arb.fac_ui(terms) * (2 + distance / 2)
    left_out = 2 * weight * distance**j * (reach / distance) ** terms
    return piece(taylor, reach, left_out, 4 if halves > 0 else 100)


def double_eta(k: int) -> arb:
    return 2 * acb(2 * k).dirichlet_eta().real


def sommerfeld_piece(halves: int) -> Row:
    """F_j(x) / x^s as a series in 1 / x^2, for x >= 62."""
    s, reach = arb(halves) / 2, arb(62) ** -2
    taylor = [double_eta(k) * (s + 1 - 2 * k).rgamma() for k in range(DEGREE + 1)]
    return piece(taylor, reach, 2 * (1 - s + 2 * DEGREE).gamma() * reach**DEGREE, 1)


def inverse_pieces(halves: int) -> Iterator[Row]:
    """Guesses for the x with F_j(x) = y, an octave of y in each row. They need no proof."""
    x = arb(-7)
    for octave in range(-10, 22):
        y, terms = 1.5 * arb(2) ** octave, 24
        with ctx.workprec(300):
            for _ in range(8):
                value = fermi_dirac(halves, x)
                x = (x + (y / value).log() * value / fermi_dirac(halves - 2, x)).mid()
            taylor = [fermi_dirac(halves - 2 * k, x) / arb.fac_ui(k) for k in range(1, terms)]
            inverse = arb_series([0, *taylor], prec=terms).reversion().coeffs()
        doubles, low, _ = shortened(arb_poly([x, *inverse[1:]]), y / 3, DEGREE)
        yield [*doubles, low, 0.0]


def about_one(n: int, k: int) -> arb:
    """The coefficient of mu^k in Li_n(e^mu), without the term that has the logarithm.

    From k = n on it is below 4 (2 pi)^(n-1-k).
    """
    top = sum((arb(1) / i for i in range(1, n)), arb(0)) if k == n - 1 else arb(n - k).zeta()
    return top / arb.fac_ui(k)


def clausen_piece(n: int, is_sine: bool, is_about_pi: bool) -> Row:
    """The even or the odd terms in the angle r, as a polynomial in r^2 - 5/4.

    Those about pi are below 4 pi^(n-1-k) from k = n on, and r^2 is at most 5/2.
    """
    powers = range(is_sine, 2 * TAYLOR_TERMS + is_sine, 2)
    about_pi = [-acb(n - k).dirichlet_eta().real / arb.fac_ui(k) for k in powers]
    series = about_pi if is_about_pi else [about_one(n, k) for k in powers]
    moved = arb_poly([c * (-1) ** k for k, c in enumerate(series)])(arb_poly([1.25, 1]))
    left_out = 8 * PI ** (n - 1) * (2.5 / PI**2) ** TAYLOR_TERMS
    return piece(moved.coeffs() or [arb(0)], arb(1.25), left_out, 12)


def complex_row(series: list[arb], left_out: arb) -> Row:
    """A row for `two_chains`, where the argument is at most 1.05 and within 20u of itself."""
    doubles, error = [float(c.mid()) for c in series[:COMPLEX_TERMS]], left_out
    for k, c in enumerate(series):
        roundings = (k + 2) ** 2 / 2 + 1.2 * k + 7 + 20 * (k + 1)
        error += abs(c) * arb(1.05) ** k * (roundings * U if k < COMPLEX_TERMS else 1)
    return [*doubles, float((error * 1.01).upper())]


def about_zero_rows() -> Iterator[Row]:
    """Li_n(1 - e^-u) / u. The derivative of Li_n in u is Li_(n-1) / (e^u - 1).

    At u = 4 the moduli of the terms of u / (e^u - 1) add up to less than 5, so those for Li_n
    add up to less than 5^(n-1).
    """
    terms = 2 * TAYLOR_TERMS
    bernoulli = arb_poly([arb.bernoulli(k) / arb.fac_ui(k) for k in range(terms)])
    series = [arb(k == 0) for k in range(terms)]
    for n in range(1, HIGHEST_WHOLE + 1):
        yield complex_row(series, arb(5) ** n * arb(1.05 / 4) ** terms)
        product = arb_poly(series) * bernoulli
        series = [product[k] / (k + 1) for k in range(terms)]


def about_one_row(n: int) -> Row:
    left_out = 8 * (2 * PI) ** (n - 1) * (1.05 / (2 * PI)) ** TAYLOR_TERMS
    return complex_row([about_one(n, k) for k in range(TAYLOR_TERMS)], left_out)


def table(name: str, doc: str, groups: Iterable[Iterable[Row]]) -> str:
    """An array of arrays of pieces."""
    rows = [[f"        Piece({row!r}),\n" for row in group] for group in groups]
    body = "".join(f"    [\n{''.join(group)}    ],\n" for group in rows)
    return f"\n/// {doc}\npub static {name}: [[Piece; {len(rows[0])}]; {len(rows)}] = [\n{body}];\n"


def complex_table(name: str, doc: str, rows: Iterable[Row]) -> str:
    kind = f"[[f64; {COMPLEX_TERMS + 1}]; {HIGHEST_WHOLE}]"
    body = "".join(f"    {row!r},\n" for row in rows)
    return f"\n/// {doc}\npub static {name}: {kind} = [\n{body}];\n"


def text() -> str:
    whole, half_integers = range(1, HIGHEST_WHOLE + 1), range(-3, 10, 2)
    factorials = [1 / math.factorial(n) for n in range(171)]
    etas = [float(double_eta(k).mid()) for k in range(29)]
    return "".join(
        [
            "//! Written by scripts/make_polylog_tables.py; do not edit.\n\n"
            "use crate::tuned::pieces::Piece;\n\n"
            f"/// 1 / n!.\npub static OVER_FACTORIAL: [f64; 171] = {factorials!r};\n\n"
            f"/// 2 η(2k) from k = 0; later ones round to 2.\n"
            f"pub static DOUBLE_ETA: [f64; 29] = {etas!r};\n",
            complex_table("ABOUT_ZERO", "Li_n(1 - e^-u) / u from n = 1.", about_zero_rows()),
            complex_table(
                "ABOUT_ONE", "Li_n(e^μ) without its logarithm.", map(about_one_row, whole)
            ),
            table(
                "REAL_POLYLOG",
                "Li_n(x) / x from n = 2, in quarter octaves of 1 - x from 1/32.",
                ([quotient_piece(2 * n, *at) for at in quarters(-5, 52)] for n in range(2, 7)),
            ),
            table(
                "NEGATIVE_SIDE",
                "The same for s = -3/2, -1, -1/2, …, where 1 - x starts at 1.",
                ([quotient_piece(k, *at) for at in quarters(0, 5)] for k in range(-3, 11)),
            ),
            table(
                "FERMI_DIRAC",
                "F_j(x) for j = -5/2, -3/2, …, in quarter octaves of x + 2."
                " The last is Sommerfeld's.",
                (
                    [*(fermi_dirac_piece(k, *at) for at in quarters(1, 20)), sommerfeld_piece(k)]
                    for k in half_integers
                ),
            ),
            table(
                "INVERSE_FERMI_DIRAC",
                "For j = -1/2, 1/2 and 3/2, in octaves of y from 1/1024.",
                map(inverse_pieces, (1, 3, 5)),
            ),
            table(
                "CLAUSEN",
                "From n = 1: the cosines about 0 and about π, and the sines likewise.",
                ([clausen_piece(n, k > 1, k % 2 == 1) for k in range(4)] for n in whole),
            ),
        ]
    )


if __name__ == "__main__":
    TABLE.write_text(text(), encoding="utf-8")
