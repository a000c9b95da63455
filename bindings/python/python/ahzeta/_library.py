"""What every call shares: options, failures and whole numbers."""

import operator
from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypedDict, Unpack

from . import _native

__version__: str = _native.VERSION

# In the order that the compiled part expects.
METHODS = ("auto", "euler_maclaurin", "riemann_siegel", "reflection")


class Options(TypedDict, total=False):
    """The keywords that every computing function takes.

    threads: at most this many; 0, the default, means all cores.
    tolerance: an absolute error that the result must meet.
    correct_rounding: make each part of a float result the nearest to the exact value.
    method: "auto", "euler_maclaurin", "riemann_siegel", "reflection", or a CoefficientSet.
    progress: called with the fraction done, about ten times a second. If it raises, the call stops.
    """

    threads: int
    tolerance: float
    correct_rounding: bool
    method: Any
    progress: Callable[[float], object] | None


class UfuncOptions(Options, total=False):
    """A function of a point also takes the keywords of a NumPy ufunc."""

    out: Any
    where: Any
    dtype: Any
    casting: str
    order: str
    subok: bool


class ZetaError(ValueError):
    """A failure of the library. `kind` names the cause, such as "limit" or "no_series"."""

    def __init__(
        self, message: str, kind: str = "invalid_argument", _stand_in: complex | None = None
    ) -> None:
        super().__init__(message)
        self.kind = kind
        # The infinity or NaN that a function of a point gives in place of this failure.
        self._stand_in = _stand_in


def simd_path() -> str:
    """The instruction set in use: "avx512", "avx2", "neon" or "portable"."""
    return str(_native.simd_path())


def whole(name: str, number: Any, bits: int = 64, least: int = 0) -> int:
    """An integer that fits its machine type. Floats such as 1e12 count if they are whole."""
    n = int(number) if isinstance(number, float) and number.is_integer() else operator.index(number)
    if not least <= n < 2**bits:
        raise ZetaError(f"{name} = {n} is outside {least} ... 2^{bits} - 1")
    return n


def index(number: Any, name: str = "first", least: int = 0) -> int:
    """An index. The float 1e22 is 10**22, but 1e23 is not 10**23 and would name other zeros."""
    is_huge = isinstance(number, float) and number.is_integer() and number >= 2**64
    if is_huge and Decimal(repr(float(number))) != number:
        raise ZetaError(f"the float {number} is really {int(number)}; pass an integer")
    return whole(name, number, 128, least)


def compiled(**options: Unpack[Options]) -> Any:
    """The options as the compiled part takes them."""
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword {unknown.pop()!r}; see help(ahzeta.Options)")
    method = options.get("method", "auto")
    if not isinstance(getattr(method, "_set", None), _native.Set) and method not in METHODS:
        raise ZetaError(f"{method!r} names no method; pass one of {METHODS} or a set")
    return _native.Options(
        whole("threads", options.get("threads", 0), 32),
        options.get("tolerance", 0.0),
        bool(options.get("correct_rounding")),
        METHODS.index(method) if isinstance(method, str) else method._set,
        options.get("progress"),
    )
