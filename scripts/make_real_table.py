"""Writes src/tuned/tables/real.rs: polynomials for zeta on the real axis, with proved errors.

Each row serves |x| <= 1/8 about a centre c, for s = c + x. From c = 0 on it holds
(s - 1)(zeta(s) - 1). Left of that it holds (s - 1) zeta(s) / (s - z) for the nearest trivial
zero z. All errors are computed in ball arithmetic.
"""

from pathlib import Path

from chebyshev import shortened
from flint import acb, acb_series, arb, arb_poly, ctx

FIRST, LAST, ROWS_A_UNIT = -12, 56, 4
DEGREE, TAYLOR_TERMS = 10, 40
TABLE = Path(__file__).resolve().parent.parent / "src/tuned/tables/real.rs"

ctx.prec, ctx.cap = 600, TAYLOR_TERMS + 2
REACH = arb(1) / (2 * ROWS_A_UNIT)
UNIT_ROUNDOFF = arb(2) ** -53
X = arb_poly([0, 1])


def without_pole(centre: arb) -> list[arb]:
    """The Taylor coefficients of (s - 1) zeta(s)."""
    s = acb_series([acb(centre), 1])
    series = (s - 1) * s.zeta(deflate=True) + 1
    return [series[k].real for k in range(TAYLOR_TERMS + 2)]


def largest_on_circle(centre: arb) -> arb:
    """Bounds |(s - 1) zeta(s)| at the distance 9/8 from the centre, arc by arc."""
    arcs = (centre + acb(arb(k, 0.5) / 200).exp_pi_i() * 9 / 8 for k in range(201))
    with ctx.workprec(64):
        return sum((abs((s - 1) * s.zeta()).upper() for s in arcs), arb(0))


def target(centre: arb) -> tuple[arb_poly, arb]:
    """A long polynomial for the row's function, and its error by Cauchy's estimate."""
    taylor = without_pole(centre)
    polynomial = arb_poly(taylor[:TAYLOR_TERMS])
    error = 2 * largest_on_circle(centre) / arb(9) ** TAYLOR_TERMS
    if centre >= 0:
        return polynomial - X - (centre - 1), error
    offset = centre - min(-2, 2 * round(float(centre) / 2))
    if offset == 0:
        return arb_poly(taylor[1:TAYLOR_TERMS]), error / REACH
    # Dividing by x + offset leaves a last term, which is divided on the row as a whole.
    quotient = [taylor[0] / offset]
    for coefficient in taylor[1:TAYLOR_TERMS]:
        quotient.append((coefficient - quotient[-1]) / offset)
    error += abs(quotient[-1]) * REACH**TAYLOR_TERMS
    return arb_poly(quotient), error / (abs(offset) - REACH)


def row(centre: arb) -> list[float]:
    """The coefficients, the low part of the constant, and the error."""
    polynomial, error = target(centre)
    doubles, low, distance = shortened(polynomial, REACH, DEGREE)
    error += distance
    # Term k meets at most k + 3 roundings in the polynomial, and 6 in the division.
    moduli = (abs(arb(c)) * REACH**k * (k + 9) for k, c in enumerate(doubles) if k > 0)
    error += UNIT_ROUNDOFF * (sum(moduli) + 30 * UNIT_ROUNDOFF * abs(doubles[0]))
    if not error < 4 * UNIT_ROUNDOFF * abs(doubles[0]):
        raise ArithmeticError(f"the row at {centre} is only good to {error}")
    return [*doubles, low, float((error * 1.01).upper())]


if __name__ == "__main__":
    indices = range(FIRST * ROWS_A_UNIT, LAST * ROWS_A_UNIT + 1)
    rows = "".join(f"    {row(arb(index) / ROWS_A_UNIT)!r},\n" for index in indices)
    TABLE.write_text(
        "//! Written by scripts/make_real_table.py, which says what the rows hold; do not edit.\n\n"
        f"pub const FIRST: f64 = {FIRST}.0;\n"
        f"pub const LAST: f64 = {LAST}.0;\n"
        f"pub const ROWS_A_UNIT: f64 = {ROWS_A_UNIT}.0;\n\n"
        "/// The coefficients from the constant up, the constant's low part, and the error.\n"
        f"pub static ROWS: [[f64; {DEGREE + 3}]; {len(indices)}] = [\n{rows}];\n",
        encoding="utf-8",
    )
