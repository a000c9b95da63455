"""The critical line: Z, theta, zeros and counts; and the Stieltjes constants."""

import math
from typing import Any, Unpack

import numpy as np

from ._library import Call, Options, ZetaError, ffi, lib, whole
from ._numbers import (
    Argument,
    Array,
    Exact,
    Result,
    as_doubles,
    each,
    filled,
    parts,
    pointer,
    presented,
    real,
)


def _of_height(name: str, heights: Argument, digits: int | None, bound: bool, call: Call) -> Result:
    def single(t: Argument) -> tuple[Any, Any]:
        if digits is None and as_doubles(t) is not None:
            if not np.isfinite(t):
                return math.nan, math.nan
            out = ffi.new("double[2]")
            call.finish(getattr(lib, name)(real("t", t), call.handle, out, out + 1))
            return out[0], out[1]
        text, _, is_real = parts(t)
        if not is_real:
            raise ZetaError(f"t = {t} is not real")
        return Exact(call, digits, t).run(name, text, outputs=1)

    return presented(*each(single, heights), bound)


def hardy_z(
    t: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """Hardy's Z(t), which is real and has the modulus of zeta(1/2 + it)."""
    return _of_height("ahz_hardy_z", t, digits, bound, Call(**options))


def theta(
    t: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """The Riemann-Siegel theta(t)."""
    return _of_height("ahz_theta", t, digits, bound, Call(**options))


def backlund_s(
    t: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """S(t) = N(t) - theta(t)/pi - 1, with a certified count N(t)."""
    return _of_height("ahz_backlund_s", t, digits, bound, Call(**options))


def zero(
    n: int, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """The height of zero number n, from 1, correctly rounded."""
    return presented(
        *Exact(Call(**options), digits).run("ahz_zero", whole("n", n), outputs=1), bound
    )


def gram_point(
    n: int, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """The height at which theta is n pi, for n >= -1."""
    return presented(
        *Exact(Call(**options), digits).run("ahz_gram_point", whole("n", n, 63, -1), outputs=1),
        bound,
    )


def stieltjes(
    n: int, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """The Stieltjes constant gamma_n, for n <= 1000."""
    return presented(
        *Exact(Call(**options), digits).run("ahz_stieltjes", whole("n", n, 32), outputs=1), bound
    )


def hardy_z_derivatives(
    t: float, n: int, *, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """Z(t) and its first n - 1 derivatives."""
    return filled(Call(**options), lib.ahz_hardy_z_derivatives, real("t", t), size=n, bound=bound)


def hardy_z_grid(
    t0: float, dt: float, n: int, *, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """Z(t0 + k dt) for k = 0 ... n - 1, each height taken exactly."""
    return filled(
        Call(**options), lib.ahz_hardy_z_grid, real("t0", t0), real("dt", dt), size=n, bound=bound
    )


def zeros(first: int, n: int, *, bound: bool = False, **options: Unpack[Options]) -> Result:
    """The heights of n zeros from number `first` on. None is missed or misnumbered."""
    return filled(Call(**options), lib.ahz_zeros, whole("first", first), size=n, bound=bound)


def zeros_fine(first: int, n: int, **options: Unpack[Options]) -> tuple[Array, Array, Array]:
    """(heights, corrections, errors): each zero is at height + correction, within its error."""
    call, (heights, corrections, errors) = Call(**options), np.empty((3, whole("n", n)))
    arrays = map(pointer, (heights, corrections, errors))
    call.finish(lib.ahz_zeros_fine(whole("first", first), len(heights), call.handle, *arrays))
    return heights, corrections, errors


def count_zeros(t: float, **options: Unpack[Options]) -> int:
    """The number of zeros with heights in (0, t]."""
    call, count = Call(**options), ffi.new("uint64_t *")
    call.finish(lib.ahz_count_zeros(real("t", t), call.handle, count))
    return int(count[0])


def zeros_between(
    low: float, high: float, *, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """The heights of the zeros in (low, high]."""
    if real("low", low) > real("high", high):
        raise ZetaError(f"low = {low} is above high = {high}; swap them")
    before = count_zeros(low, **options)
    return zeros(before + 1, count_zeros(high, **options) - before, bound=bound, **options)


def verify_zeros(first: int, n: int, **options: Unpack[Options]) -> bool:
    """True, once these zeros are proved simple and on the critical line. Otherwise it raises."""
    call = Call(**options)
    call.finish(lib.ahz_verify_zeros(whole("first", first), whole("n", n), call.handle))
    return True
