"""The critical line above t = 10^16: shares of a window, and short forms that give floats."""

from collections.abc import Iterable
from typing import Unpack

from . import _native, _zeros
from ._dispatch import kernel_of
from ._library import Options, compiled, whole
from ._library import index as library_index
from ._numbers import Argument, Array, Result, exact


def zeros_high(first: int, n: int, **options: Unpack[Options]) -> tuple[Array, Array, Array]:
    """The same as `zeros_fine`."""
    return _zeros.fine(kernel_of("zeta"), first, n, options)


def zeros_high_share(
    first: int, n: int, index: int, shares: int, **options: Unpack[Options]
) -> str:
    """Share number `index`, from 0, of the work of `zeros_high`, as text to store or send."""
    numbers = whole("n", n), whole("index", index, 32), whole("shares", shares, 32)
    return str(_native.zeros_high_share(library_index(first), *numbers, compiled(**options)))


def zeros_high_join(
    first: int, n: int, shares: Iterable[str], **options: Unpack[Options]
) -> tuple[Array, Array, Array]:
    """As `zeros_high`, from all the texts of `zeros_high_share`, in any order."""
    return _zeros.fine(kernel_of("zeta"), first, n, options, list(shares))


def hardy_z_high(t: Argument, *, bound: bool = False, **options: Unpack[Options]) -> Result:
    """Z at one exact height with |t| up to 2e23, as a float. Above 1e16 it is within 1e-7."""
    value, error = kernel_of("hardy_z").estimate([exact(t)], compiled(**options))
    return (value.real, error) if bound else value.real


def zeta_high(t: Argument, *, bound: bool = False, **options: Unpack[Options]) -> Result:
    """zeta(1/2 + it), as `hardy_z_high` gives Z."""
    pair = kernel_of("zeta").estimate([exact(t).on_line()], compiled(**options))
    return pair if bound else pair[0]
