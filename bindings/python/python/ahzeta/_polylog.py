"""The polylogarithm and its kin, with the names and the argument orders of mpmath and SciPy."""

from functools import cache
from typing import Unpack

from . import _native
from ._dispatch import apply
from ._library import UfuncOptions
from ._numbers import Argument, Result

_kernel = cache(_native.Kernel.plain)


def _call(
    name: str, x: tuple[Argument, ...], digits: int | None, bound: bool, options: UfuncOptions
) -> Result:
    is_plain = digits is None and not bound and not options
    if is_plain and (value := _kernel(name).scalar(*x)) is not None:
        return value
    return apply(name, _kernel(name), x, digits, bound, options)


def polylog(
    s: Argument,
    z: Argument,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The polylogarithm Li_s(z). On the cut z > 1 it is the limit from below.

    Real floats give nan there, as for NumPy's logarithm; pass a complex z.
    """
    return _call("polylog", (s, z), digits, bound, options)


def lerchphi(
    z: Argument,
    s: Argument,
    a: Argument,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Lerch's Phi(z, s, a), with principal powers and the cut of `polylog`."""
    return _call("lerch", (z, s, a), digits, bound, options)


def fermi_dirac(
    j: Argument,
    x: Argument,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The Fermi-Dirac integral F_j(x) = -Li_(j+1)(-e^x), normalised as in GSL."""
    return _call("fermi_dirac", (j, x), digits, bound, options)


def polygamma(
    n: Argument,
    z: Argument,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Derivative n + 1 of ln Gamma(z). At a signed zero, the pole has the sign of that side."""
    return _call("polygamma", (n, z), digits, bound, options)


def digamma(
    z: Argument,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """Gamma'(z) / Gamma(z), good relative to itself also next to its zeros."""
    return _call("polygamma", (0, z), digits, bound, options)


def harmonic(
    n: Argument,
    s: Argument = 1,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """The harmonic number H(n, s) = zeta(s) - zeta(s, n + 1), for any n and s."""
    return _call("harmonic", (n, s), digits, bound, options)


def log_hurwitz(
    s: Argument,
    a: Argument,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """ln zeta(s, a) for s > 1 and a > 0, also where zeta(s, a) underflows."""
    return _call("log_hurwitz", (s, a), digits, bound, options)
