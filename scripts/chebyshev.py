"""Turns a long Taylor polynomial into a short one in doubles, with a proved error."""

from functools import cache

from flint import arb, arb_poly


@cache
def basis(degree: int) -> arb_poly:
    """Chebyshev's polynomial, which is at most 1 in modulus from -1 to 1."""
    x = arb_poly([0, 1])
    return x**degree if degree < 2 else 2 * x * basis(degree - 1) - basis(degree - 2)


def weights(polynomial: arb_poly, reach: arb) -> list[arb]:
    """The polynomial's coefficients in that basis, on the interval from -reach to reach."""
    rest, found = polynomial(arb_poly([0, reach])), []
    for k in reversed(range(polynomial.length())):
        found.append(rest[k] / basis(k)[k])
        rest -= basis(k) * found[-1]
    return found[::-1]


def shortened(polynomial: arb_poly, reach: arb, degree: int) -> tuple[list[float], float, arb]:
    """The coefficients, the low part of the constant, and the distance from the long polynomial."""
    kept = enumerate(weights(polynomial, reach)[: degree + 1])
    fit = sum((basis(k) * weight for k, weight in kept), arb_poly([]))
    doubles = [float((fit[k] / reach**k).mid()) for k in range(degree + 1)]
    low = float((fit[0] - doubles[0]).mid())
    left = weights(polynomial - arb_poly(doubles) - low, reach)
    return doubles, low, sum(map(abs, left), arb(0))
