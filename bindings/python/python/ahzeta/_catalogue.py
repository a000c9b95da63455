"""The functions of the catalogue. Generated from src/catalogue by `make generated`; do not edit."""

from typing import Unpack

from ._dispatch import Derivative, call
from ._library import UfuncOptions
from ._numbers import Argument, Result

__all__ = [
    "backlund_s",
    "bose_einstein",
    "clausen_cos",
    "clausen_sin",
    "digamma",
    "eta",
    "fermi_dirac",
    "gram_point",
    "hardy_z",
    "harmonic",
    "hurwitz",
    "inverse_fermi_dirac",
    "lerch",
    "lerchphi",
    "log_derivative",
    "log_hurwitz",
    "log_zeta",
    "polygamma",
    "polylog",
    "stieltjes",
    "theta",
    "xi",
    "zero",
    "zeta_minus_one",
    "zeta_minus_pole",
]


def hurwitz(
    s: Argument,
    a: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Hurwitz's zeta(s, a), the sum of (k + a)^-s over k >= 0, continued, with principal powers."""
    return call("hurwitz", (s, a), derivative, digits, bound, options)


def eta(
    s: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Dirichlet's eta(s) = (1 - 2^(1-s)) zeta(s)."""
    return call("eta", (s,), derivative, digits, bound, options)


def zeta_minus_one(
    s: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """zeta(s) - 1, accurate far to the right."""
    return call("zeta_minus_one", (s,), derivative, digits, bound, options)


def zeta_minus_pole(
    s: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """zeta(s) - 1/(s - 1), which is entire."""
    return call("zeta_minus_pole", (s,), derivative, digits, bound, options)


def xi(
    s: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Riemann's xi(s) = s (s - 1) pi^(-s/2) Gamma(s/2) zeta(s) / 2."""
    return call("xi", (s,), derivative, digits, bound, options)


def log_zeta(
    s: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The principal logarithm of zeta(s)."""
    return call("log_zeta", (s,), derivative, digits, bound, options)


def log_derivative(
    s: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The logarithmic derivative zeta'(s) / zeta(s)."""
    return call("log_derivative", (s,), derivative, digits, bound, options)


def polylog(
    s: Argument,
    z: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The polylogarithm Li_s(z), the sum of z^k k^-s over k >= 1, continued. On the cut z > 1 it
    is the limit from below.
    """
    return call("polylog", (s, z), derivative, digits, bound, options)


def lerch(
    z: Argument,
    s: Argument,
    a: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Lerch's Phi(z, s, a), the sum of z^k (k + a)^-s over k >= 0, continued, with principal
    powers and the cut of the polylogarithm.
    """
    return call("lerch", (z, s, a), derivative, digits, bound, options)


def fermi_dirac(
    j: Argument,
    x: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The complete Fermi-Dirac integral F_j(x) = -Li_(j+1)(-e^x), normalised as in GSL."""
    return call("fermi_dirac", (j, x), derivative, digits, bound, options)


def inverse_fermi_dirac(
    j: Argument,
    y: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The x with F_j(x) = y, for j >= -1 and y > 0. For j = -1, y must be below 1."""
    return call("inverse_fermi_dirac", (j, y), derivative, digits, bound, options)


def bose_einstein(
    j: Argument,
    x: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The Bose-Einstein integral Li_(j+1)(e^x) for x <= 0, accurate also next to x = 0."""
    return call("bose_einstein", (j, x), derivative, digits, bound, options)


def clausen_sin(
    s: Argument,
    theta: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Clausen's sum of sin(k theta) / k^s over k >= 1, continued in s. At s = 2 it is
    Cl_2(theta).
    """
    return call("clausen_sin", (s, theta), derivative, digits, bound, options)


def clausen_cos(
    s: Argument,
    theta: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Clausen's sum of cos(k theta) / k^s over k >= 1, continued in s. At theta = 0 it is
    zeta(s).
    """
    return call("clausen_cos", (s, theta), derivative, digits, bound, options)


def polygamma(
    n: Argument,
    z: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The polygamma function psi^(n)(z), derivative n + 1 of ln Gamma(z)."""
    return call("polygamma", (n, z), derivative, digits, bound, options)


def digamma(
    z: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The digamma function psi(z) = Gamma'(z) / Gamma(z), good relative to itself also next to
    its zeros.
    """
    return call("digamma", (z,), derivative, digits, bound, options)


def harmonic(
    n: Argument,
    s: Argument = 1,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The harmonic number H(n, s) = zeta(s) - zeta(s, n + 1), which for a whole n is the sum of
    k^-s up to n.
    """
    return call("harmonic", (n, s), derivative, digits, bound, options)


def log_hurwitz(
    s: Argument,
    a: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """ln zeta(s, a) for s > 1 and a > 0, also where zeta(s, a) underflows."""
    return call("log_hurwitz", (s, a), derivative, digits, bound, options)


def stieltjes(
    n: Argument,
    a: Argument = 1,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The Stieltjes constant gamma_n(a): zeta(s, a) is 1/(s - 1) plus the sum of gamma_n(a) (1 -
    s)^n / n!.
    """
    return call("stieltjes", (n, a), derivative, digits, bound, options)


def hardy_z(
    t: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Hardy's Z(t), which is real and has the modulus of zeta(1/2 + it)."""
    return call("hardy_z", (t,), derivative, digits, bound, options)


def theta(
    t: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The Riemann-Siegel theta(t), for which Z(t) = exp(i theta(t)) zeta(1/2 + it)."""
    return call("theta", (t,), derivative, digits, bound, options)


def backlund_s(
    t: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Backlund's S(t) = N(t) - theta(t)/pi - 1, with a certified count N(t) of zeros."""
    return call("backlund_s", (t,), derivative, digits, bound, options)


def gram_point(
    n: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The Gram point g_n for n >= -1, the height at which theta is n pi."""
    return call("gram_point", (n,), derivative, digits, bound, options)


def zero(
    n: Argument,
    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The height of zero number n of zeta, from 1."""
    return call("zero", (n,), derivative, digits, bound, options)


lerchphi = lerch
