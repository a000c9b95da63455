"""A complex number of two Decimals."""

import sys
from collections.abc import Callable
from decimal import Decimal, localcontext
from typing import Any, NamedTuple

import numpy as np

Pair = tuple[Decimal, Decimal]
# Products and quotients carry this many more digits, and are rounded once at the end.
GUARD_DIGITS = 10


def _product(x: Pair, y: Pair) -> Pair:
    return x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]


def _quotient(x: Pair, y: Pair) -> Pair:
    (re, im), square = _product(x, (y[0], -y[1])), y[0] * y[0] + y[1] * y[1]
    if not square:
        raise ZeroDivisionError("division by a complex zero")
    return re / square, im / square


def _power(x: Pair, n: int) -> Pair:
    if n <= 0:
        one = Decimal(1), Decimal(0)
        return _quotient(one, _power(x, -n)) if n else one
    half = _power(x, n // 2)
    return _product(_product(half, half), x) if n % 2 else _product(half, half)


def _rounded(operation: Callable[..., Pair], *operands: Any) -> "ComplexDecimal":
    with localcontext() as context:
        context.prec += GUARD_DIGITS
        re, im = operation(*operands)
    return ComplexDecimal(+re, +im)


def _combined(operation: Callable[[Pair, Pair], Pair], *operands: Any) -> Any:
    """The operation on Python's own numbers, each taken exactly."""
    operands = tuple(x.item() if isinstance(x, np.number) else x for x in operands)
    if not all(isinstance(x, ComplexDecimal | Decimal | int | float | complex) for x in operands):
        return NotImplemented
    return _rounded(operation, *((Decimal(x.real), Decimal(x.imag)) for x in operands))


def _sum(x: Pair, y: Pair) -> Pair:
    return x[0] + y[0], x[1] + y[1]


def _difference(x: Pair, y: Pair) -> Pair:
    return x[0] - y[0], x[1] - y[1]


class ComplexDecimal(NamedTuple):
    """The correctly rounded parts of a complex value.

    It unpacks as `real, imag`. Its arithmetic rounds as Decimal's does, to the current context.
    """

    real: Decimal
    imag: Decimal

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def _mpmath_(self, _precision: int, _rounding: str) -> Any:
        return sys.modules["mpmath"].mpc(str(self.real), str(self.imag))

    def conjugate(self) -> "ComplexDecimal":
        """The same with the other sign of the imaginary part."""
        return ComplexDecimal(self.real, self.imag.copy_negate())

    def __abs__(self) -> Decimal:
        return _rounded(lambda re, im: ((re * re + im * im).sqrt(), im), *self).real

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __neg__(self) -> "ComplexDecimal":
        return ComplexDecimal(-self.real, -self.imag)

    def __pos__(self) -> "ComplexDecimal":
        return ComplexDecimal(+self.real, +self.imag)

    def __add__(self, other: Any) -> Any:
        # A plain tuple is no number, and is joined on.
        return (*self, *other) if type(other) is tuple else _combined(_sum, self, other)

    def __radd__(self, other: Any) -> Any:
        return _combined(_sum, other, self)

    def __sub__(self, other: Any) -> Any:
        return _combined(_difference, self, other)

    def __rsub__(self, other: Any) -> Any:
        return _combined(_difference, other, self)

    def __mul__(self, other: Any) -> Any:
        return _combined(_product, self, other)

    def __rmul__(self, other: Any) -> Any:
        return _combined(_product, other, self)

    def __truediv__(self, other: Any) -> Any:
        return _combined(_quotient, self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return _combined(_quotient, other, self)

    def __pow__(self, n: int) -> Any:
        return _rounded(_power, self, n) if isinstance(n, int) else NotImplemented
