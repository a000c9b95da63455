"""Python's numbers to and from the library's doubles and exact text."""

import math
import sys
from collections.abc import Callable
from decimal import Decimal, getcontext
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._complex_decimal import ComplexDecimal  # Released pickles look for it in this module.
from ._library import ZetaError, whole

# Any number, its text, or an array; and a value of the matching kind, perhaps with its bound.
Argument = Any
Result = Any
Array = np.ndarray[Any, Any]


def package(x: object) -> str:
    """The package that a number's type comes from."""
    return type(x).__module__.partition(".")[0]


def is_exact_scalar(x: object) -> bool:
    """Whether x is one number, of a kind that NumPy would not keep as it is."""
    is_foreign = package(x) in ("mpmath", "gmpy2", "sympy", "flint") and not hasattr(x, "__len__")
    return is_foreign or isinstance(x, str | Decimal | ComplexDecimal | Fraction)


def _is_wide_complex(x: object) -> bool:
    return hasattr(x, "_mpc_") or hasattr(x, "_mpci_") or type(x).__name__ == "mpc"


def _check_exact(x: Argument) -> None:
    """Refuses a ball or an interval, unless it is one number."""
    is_ball = package(x) == "flint" and hasattr(x, "rad") and not x.is_exact()
    if is_ball or hasattr(x, "_mpi_") and x._mpi_[0] != x._mpi_[1]:
        raise ZetaError(f"{x} is not one number, so no bound would hold; pass its midpoint")


def real_text(x: Argument) -> str:
    """A real number exactly. Integers are hexadecimal, since Python limits decimal ones."""
    _check_exact(x)
    if package(x) == "flint" and hasattr(x, "denominator"):
        x = Fraction(int(x.numerator), int(x.denominator))
    elif hasattr(x, "_mpi_"):
        x = sys.modules["mpmath"].mp.make_mpf(x._mpi_[0])
    if isinstance(x, Rational):
        return f"{int(x.numerator):#x}/{int(x.denominator):#x}"
    if package(x) == "gmpy2":
        return real_text(Fraction(*map(int, x.as_integer_ratio()))) if x.is_finite() else str(x)
    if hasattr(x, "_mpf_") and x._mpf_[1]:
        sign, mantissa, exponent, _ = x._mpf_
        return f"{'-' * sign}{int(mantissa):#x}p{exponent}"
    if isinstance(x, Decimal):
        return str(x)
    if package(x) == "sympy" and not (x.is_Float or x.is_infinite or x is sys.modules["sympy"].nan):
        raise ZetaError(f"{x} has no finite text; give its digits, as N({x}, 50) does")
    if hasattr(x, "_mpf_") or package(x) == "sympy" or not np.isfinite(x):
        return str(float(x))
    return real_text(Fraction(*x.as_integer_ratio()))


def parts(x: Argument) -> tuple[str, str, bool]:
    """The exact text of both parts, and whether the number is of a real kind."""
    if isinstance(x, str):
        re, im = _native.Point.split(x)
        return re, im, im == "0x0/0x1"
    if package(x) == "sympy" and getattr(x, "is_number", False):
        re, im = x.as_real_imag()
        return real_text(re), real_text(im), im == 0
    if isinstance(x, complex | np.complexfloating | ComplexDecimal) or _is_wide_complex(x):
        return real_text(x.real), real_text(x.imag), False
    if isinstance(x, np.ndarray) and x.ndim == 0:
        return parts(x[()])
    if package(x) == "flint" and hasattr(x, "denominator"):
        return real_text(x), "0", True
    if not hasattr(x, "real") or np.ndim(x):
        raise TypeError(f"{x!r} is no number")
    return real_text(int(x) if isinstance(x, np.bool_) else x), "0", True


def exact(x: Argument) -> Any:
    """A number as the compiled part takes an exact one."""
    return _native.Point(*parts(x)[:2])


def double(name: str, x: Argument) -> complex:
    """A number that doubles must hold exactly."""
    if isinstance(x, float | complex):
        return complex(x)

    def part(text: str) -> float:
        if text.lower().lstrip("-") in ("nan", "inf", "infinity"):
            return float(text)
        top, bottom = (int(n, 16) for n in _native.Point.split(text)[0].split("/"))
        exact = Fraction(top, bottom)
        if abs(exact) > sys.float_info.max or float(exact) != exact:
            raise ZetaError(f"{name} = {x} is no float; round it yourself with float()")
        return float(exact)

    re, im, _ = parts(x)
    return complex(part(re), part(im))


class Kind(NamedTuple):
    """A kind of result, and how it is made from the library's text."""

    size: int
    # A part and its bound, from decimal text if `is_decimal` and otherwise from hexadecimal text.
    part: Callable[[str], tuple[Any, Any]]
    pair: Callable[[Any, Any], Any]
    # An infinity or a NaN of this kind.
    special: Callable[[float], Any]
    is_decimal: bool = False


def _mantissa_and_exponent(text: str) -> tuple[int, int]:
    mantissa, exponent = text.split("p")
    return int(mantissa, 16), int(exponent)


def _nearest_float(text: str) -> tuple[float, float]:
    try:
        nearest = float.fromhex(text)
    except OverflowError:
        nearest = -math.inf if text.startswith("-") else math.inf
    return nearest, math.ulp(nearest) if _mantissa_and_exponent(text)[0] else 0.0


def _decimal(digits: int) -> Kind:
    def part(text: str) -> tuple[Decimal, Decimal]:
        value = Decimal(text)
        return value, Decimal(f"5e{value.adjusted() - digits}") if value else value

    return Kind(whole("digits", digits, 32), part, ComplexDecimal, Decimal, True)


def _binary(bits: int, number: Callable[[str], Any], pair: Any, special: Any) -> Kind:
    def part(text: str) -> tuple[Any, Any]:
        value = number(text)
        return value, abs(value) / 2 ** (bits - 1)

    return Kind(bits, part, pair, special)


def kind_of(digits: int | None, arguments: tuple[Argument, ...]) -> Kind:
    """`digits` chooses the kind, or else the first argument that carries a precision."""
    if digits is not None:
        return _decimal(digits)
    for x in arguments:
        is_binary = _is_wide_complex(x) or hasattr(x, "_mpi_") or hasattr(x, "_mpf_")
        module: Any = sys.modules.get(package(x))
        if package(x) == "sympy":
            if bits := min((number._prec for number in x.atoms(module.Float)), default=0):
                return _sympy(module, bits)
        elif package(x) == "gmpy2" and is_binary:
            return _gmpy2(module)
        elif is_binary and "mpmath" in sys.modules:
            return _mpmath(getattr(x, "context", None) or sys.modules["mpmath"].mp)
    if any(isinstance(x, Decimal | ComplexDecimal) for x in arguments):
        return _decimal(getcontext().prec)
    return Kind(53, _nearest_float, complex, float)


def _mpmath(mp: Any) -> Kind:
    return _binary(mp.prec, lambda text: mp.mpf(_mantissa_and_exponent(text)), mp.mpc, mp.mpf)


def _gmpy2(gmpy2: Any) -> Kind:
    bits = gmpy2.get_context().precision
    return _binary(bits, lambda text: gmpy2.mpfr(text, 0, 16), gmpy2.mpc, gmpy2.mpfr)


def _sympy(sympy: Any, bits: int) -> Kind:
    def number(text: str) -> Any:
        mantissa, exponent = _mantissa_and_exponent(text)
        return sympy.Float(mantissa * sympy.Integer(2) ** exponent, precision=bits)

    return _binary(bits, number, lambda re, im: re + im * sympy.I, sympy.sympify)


def rounded(
    value: Any, kind: Kind, options: Any, is_real: bool = True, estimate: Any = None
) -> tuple[Any, Any]:
    """One of the compiled part's exact values as a number of this kind, and its bound."""
    try:
        texts = (value.decimal if kind.is_decimal else value.hex)(kind.size, options)
    except ZetaError as failure:
        # Where no digits were asked for, a part that cannot be rounded still has a bound. So has a
        # value above the heights that have digits.
        if (
            failure.kind not in ("tolerance_not_reached", "limit")
            or kind.part is not _nearest_float
        ):
            raise
        near, error = (estimate or value.estimate)(options)
        return near.real if is_real and not near.imag else near, error
    return from_texts(texts, kind, options, is_real)


def from_texts(texts: tuple[str, str], kind: Kind, options: Any, is_real: bool) -> tuple[Any, Any]:
    (re, re_error), (im, im_error) = map(kind.part, texts)
    if options.tolerance and re_error + im_error > options.tolerance:
        raise ZetaError(
            "the tolerance is below the result's last digit; ask for more digits",
            "tolerance_not_reached",
        )
    return re if is_real and not im else kind.pair(re, im), re_error + im_error
