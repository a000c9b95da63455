"""The forms of a function of one variable that fill arrays. The function is given as its kernel."""

from typing import Any

import numpy as np

from ._dispatch import doubles, filled, in_digits
from ._library import Options, whole
from ._numbers import Argument, Result, exact


def _shaped(kernel: Any, results: Result, shape: tuple[int, ...], bound: bool) -> Result:
    """A function of a height is real, and any other complex. Without a shape it is one number."""
    values, errors = results if bound else (results, results)
    values = (values if kernel.takes_complex else values.real.copy()).reshape(shape)
    if not shape:
        return (values.item(), errors.item()) if bound else values.item()
    return (values, errors.reshape(shape)) if bound else values


def grid(
    kernel: Any, x0: Argument, step: Argument, n: int, bound: bool, options: Options
) -> Result:
    start = exact(x0), exact(step)
    results = filled(kernel.grid, *start, size=n, kind=complex, bound=bound, **options)
    return _shaped(kernel, results, (whole("n", n),), bound)


def fine(kernel: Any, x: Argument, low: Argument, bound: bool, options: Options) -> Result:
    name = kernel.variable
    x, low = np.broadcast_arrays(doubles(name, x), doubles(f"{name}_low", low))
    parts = x.flatten(), low.flatten()
    results = filled(kernel.fine, *parts, size=x.size, kind=complex, bound=bound, **options)
    return _shaped(kernel, results, x.shape, bound)


def derivatives(
    kernel: Any, x: Argument, n: int, digits: int | None, bound: bool, options: Options
) -> Result:
    """The orders run along a last axis."""
    shape = (*np.shape(x), whole("n", n))
    if digits is not None:
        points = np.asarray(x, object).flat if np.ndim(x) else [x]
        values = kernel.exact_derivatives(list(map(exact, points)), shape[-1])
        return in_digits(values, shape, digits, bound, options, not kernel.takes_complex)
    flat = doubles(kernel.variable, x).flatten()
    size = flat.size * shape[-1]
    results = filled(kernel.derivatives, flat, size=size, kind=complex, bound=bound, **options)
    return _shaped(kernel, results, shape, bound)
