"""Python's numbers to and from the library's doubles and exact text."""

import math
import sys
from collections.abc import Callable
from decimal import Decimal, getcontext
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

import numpy as np

from ._library import Call, ZetaError, c_text, check, ffi, lib, take, whole

# Any number, its text, or an array; and a value of the matching kind, perhaps with its bound.
Argument = Any
Result = Any
Array = np.ndarray[Any, Any]


class ComplexDecimal(NamedTuple):
    """The correctly rounded parts of a complex value."""

    real: Decimal
    imag: Decimal

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)


def is_mpmath(x: object) -> bool:
    return hasattr(x, "_mpf_") or hasattr(x, "_mpc_")


def as_doubles(x: Argument) -> Array | None:
    """The argument as float64 or complex128, if it is of a machine type and they hold it."""
    array = np.asarray(x) if not is_mpmath(x) else np.array(None)
    kind = array.dtype.kind
    if kind in "iu" and array.size and max(int(array.max()), -int(array.min())) > 2**53:
        return None
    if kind not in "biufc" or array.real.itemsize > 8:
        return None
    doubles: Array = np.asarray(array, np.complex128 if kind == "c" else np.float64, order="C")
    return doubles


def double(name: str, x: Argument) -> complex:
    """A number that doubles must hold exactly."""
    array = as_doubles(x)
    if array is not None:
        return complex(array.item())
    exact = [Fraction(part.decode()) for part in parts(str(x))[:2]]
    if any(Fraction(float(part)) != part for part in exact):
        raise ZetaError(f"{name} = {x} is no float; round it yourself with float()")
    return complex(*exact)


def real_text(x: Argument) -> bytes:
    if isinstance(x, Decimal):
        return str(x).encode()
    if hasattr(x, "_mpf_") and x._mpf_[1]:
        sign, mantissa, exponent, _ = x._mpf_
        return f"{'-' * sign}{int(mantissa):#x}p{exponent}".encode()
    if isinstance(x, Rational):
        return f"{int(x.numerator):#x}/{int(x.denominator):#x}".encode()
    if is_mpmath(x) or not np.isfinite(x):
        return str(float(x)).encode()
    return real_text(Fraction(*x.as_integer_ratio()))


def parts(x: Argument) -> tuple[bytes, bytes, bool]:
    """The exact text of both parts, and whether the number is of a real kind."""
    if isinstance(x, str):
        re, im = ffi.new("char **"), ffi.new("char **")
        check(lib.ahz_parse_complex(c_text(x), re, im))
        real, imaginary = take(re[0]), take(im[0])
        return real.encode(), imaginary.encode(), imaginary == "0"
    is_complex = isinstance(x, complex | np.complexfloating | ComplexDecimal) or hasattr(x, "_mpc_")
    if not hasattr(x, "real"):
        raise TypeError(f"{x!r} is no number")
    return (
        (real_text(x.real), real_text(x.imag), False) if is_complex else (real_text(x), b"0", True)
    )


def _from_hex(text: str) -> tuple[int, int]:
    mantissa, exponent = text.split("p")
    return int(mantissa, 16), int(exponent)


def _nearest_float(text: str) -> float:
    try:
        return float.fromhex(text)
    except OverflowError:
        return -math.inf if text.startswith("-") else math.inf


class Exact:
    """A call at any precision. Its arguments or `digits` choose the result's kind."""

    def __init__(self, call: Call, digits: int | None, *arguments: Argument) -> None:
        self.call, self.digits, self.mpmath = call, digits, None
        if digits is None and any(map(is_mpmath, arguments)):
            self.mpmath = sys.modules["mpmath"]
        elif digits is None and any(isinstance(x, Decimal | ComplexDecimal) for x in arguments):
            self.digits = getcontext().prec

    def _part(self, text: str) -> tuple[Any, Any]:
        """A part and its bound."""
        if self.digits is not None:
            value = Decimal(text)
            return value, Decimal(f"5e{value.adjusted() - self.digits}") if value else value
        if self.mpmath:
            value = self.mpmath.mpf(_from_hex(text))
            return value, abs(value) * self.mpmath.mp.eps
        nearest = _nearest_float(text)
        return nearest, math.ulp(nearest) if _from_hex(text)[0] else 0.0

    def _pair(self, re: Any, im: Any) -> Any:
        if self.digits is not None:
            return ComplexDecimal(re, im)
        return self.mpmath.mpc(re, im) if self.mpmath else complex(re, im)

    def run(
        self, name: str, *arguments: object, outputs: int = 2, is_real: bool = True
    ) -> tuple[Any, Any]:
        """The value and the bound from the C function `name`_decimal or `name`_hex."""
        if self.digits is not None:
            function, size = getattr(lib, f"{name}_decimal"), whole("digits", self.digits, 32)
        else:
            function, size = getattr(lib, f"{name}_hex"), self.mpmath.mp.prec if self.mpmath else 53
        texts = [ffi.new("char **") for _ in range(outputs)]
        status = function(*arguments, size, self.call.handle, *texts)
        is_nan = any(isinstance(x, bytes) and b"nan" in x.lower() for x in arguments)
        self.call.finish(status, "pole", *["invalid_argument"] * is_nan)
        if status:
            kind = Decimal if self.digits is not None else self.mpmath.mpf if self.mpmath else float
            return (kind("nan" if is_nan else "inf"),) * 2
        values, errors = zip(*(self._part(take(text[0])) for text in texts), strict=True)
        if self.call.tolerance and sum(errors) > self.call.tolerance:
            raise ZetaError(
                "the tolerance is below the result's last digit; ask for more digits",
                "tolerance_not_reached",
            )
        return values[0] if is_real and not any(values[1:]) else self._pair(*values), sum(errors)


def each(single: Callable[..., tuple[Any, Any]], *arguments: Argument) -> tuple[Any, Any]:
    """A scalar function over its broadcast arguments."""
    scalars = (
        isinstance(x, ComplexDecimal) or np.ndim(x) == 0 and not isinstance(x, np.ndarray)
        for x in arguments
    )
    if all(scalars):
        return single(*arguments)
    arrays = np.broadcast_arrays(*(np.asarray(x, object) for x in arguments))
    results = np.frompyfunc(single, len(arguments), 2)(*arrays)
    values, errors = (np.asarray(result, object) for result in results)
    if all(isinstance(value, float | complex) for value in values.flat):
        return np.array(values.tolist()), errors.astype(float)
    return values, errors


def pointer(array: Array | None) -> Any:
    if array is None:
        return ffi.NULL
    return ffi.from_buffer("ahz_complex[]" if array.dtype.kind == "c" else "double[]", array)


def filled(
    call: Call,
    function: Callable[..., int],
    *arguments: object,
    size: int,
    kind: type = float,
    bound: bool,
) -> Result:
    """The array from function(*arguments, size, options, values, errors)."""
    values: Array = np.empty(whole("the length", size), kind)
    errors = np.empty(len(values)) if bound else None
    call.finish(
        function(*arguments, len(values), call.handle, pointer(values), pointer(errors)), "overflow"
    )
    return (values, errors) if bound else values


def c_complex(name: str, s: Argument) -> tuple[float, float]:
    point = double(name, s)
    return point.real, point.imag


def real(name: str, x: Argument) -> float:
    re, im = c_complex(name, x)
    if im:
        raise ZetaError(f"{name} = {x} is not real")
    return re


def presented(values: Any, errors: Any, bound: bool) -> Result:
    def plain(x: Any) -> Any:
        return x.item() if isinstance(x, np.ndarray) and x.ndim == 0 else x

    return (plain(values), plain(errors)) if bound else plain(values)
