"""Calling the C library: options, failures, progress and Ctrl-C."""

import operator
from collections.abc import Callable
from typing import Any, TypedDict, Unpack

from ._native import ffi, lib

__all__ = ["ffi", "lib"]

__version__: str = ffi.string(lib.ahz_version()).decode()

# In the order of the AHZ_ERROR_ and AHZ_METHOD_ constants.
KINDS = (
    "ok", "null_pointer", "invalid_argument", "no_series", "outside_half_plane", "zero_denominator",
    "pole", "overflow", "tolerance_not_reached", "limit", "cancelled", "internal", "not_certified",
)  # fmt: skip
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


class ZetaError(ValueError):
    """A failure of the library. `kind` names the cause, such as "limit" or "no_series"."""

    def __init__(self, message: str, kind: str = "invalid_argument") -> None:
        super().__init__(message)
        self.kind = kind


def simd_path() -> str:
    """The instruction set in use: "avx512", "avx2", "neon" or "portable"."""
    return str(ffi.string(lib.ahz_simd_path()).decode())


def check(status: int) -> None:
    if status:
        sentence = ffi.string(lib.ahz_last_error()).decode()
        sentence = sentence.replace("ahz_coeffs_max_order", "max_order=True")
        raise ZetaError(sentence.replace("the decimal call", "digits="), KINDS[status])


def output(kind: str, function: Callable[..., int], *arguments: object) -> Any:
    """What the function writes through its last argument."""
    out = ffi.new(f"{kind} *")
    check(function(*arguments, out))
    return out[0]


def take(text: Any) -> str:
    """Copies and frees a string from the library."""
    copy: str = ffi.string(text).decode()
    lib.ahz_string_free(text)
    return copy


def c_text(text: str) -> bytes:
    if "\0" in text:
        raise ZetaError(f"{text!r} holds a NUL character; remove it")
    return text.encode()


def whole(name: str, number: Any, bits: int = 64, least: int = 0) -> int:
    """An integer that fits its C type. Floats such as 1e12 count if they are whole."""
    n = int(number) if isinstance(number, float) and number.is_integer() else operator.index(number)
    if not least <= n < 2**bits:
        raise ZetaError(f"{name} = {n} is outside {least} ... 2^{bits} - 1")
    return n


class Call:
    """The C options of one call. Python runs signal handlers in the callback, so Ctrl-C ends it."""

    def __init__(self, **options: Unpack[Options]) -> None:
        if unknown := options.keys() - Options.__annotations__.keys():
            raise TypeError(f"unexpected keyword {unknown.pop()!r}; see help(ahzeta.Options)")
        self.tolerance = options.get("tolerance", 0.0)
        self._failures: list[BaseException] = []
        self.handle = ffi.gc(output("ahz_options *", lib.ahz_options_new), lib.ahz_options_free)
        progress, failures = options.get("progress"), self._failures

        def report(done: float, _: object) -> int:
            if progress:
                progress(done)
            return 0

        def keep(_kind: type, failure: BaseException, _trace: object) -> None:
            failures.append(failure)

        self._callback = ffi.callback("int32_t(double, void *)", report, error=1, onerror=keep)
        check(lib.ahz_options_set_progress(self.handle, self._callback, ffi.NULL))
        if options:
            self._choose(options)

    def _choose(self, options: Options) -> None:
        method, rounding = options.get("method", "auto"), bool(options.get("correct_rounding"))
        check(
            lib.ahz_options_set_threads(
                self.handle, whole("threads", options.get("threads", 0), 32)
            )
        )
        check(lib.ahz_options_set_tolerance(self.handle, self.tolerance))
        check(lib.ahz_options_set_correct_rounding(self.handle, rounding))
        if method in METHODS:
            check(lib.ahz_options_set_method(self.handle, METHODS.index(method), ffi.NULL))
        elif not isinstance(method, str) and hasattr(method, "divisors"):
            check(lib.ahz_options_set_method(self.handle, lib.AHZ_METHOD_SERIES, method._handle))
        else:
            raise ZetaError(f"{method!r} names no method; pass one of {METHODS} or a set")

    def finish(self, status: int, *allowed: str) -> None:
        """Raises what the callback raised, or else the failure, unless its kind is allowed."""
        if self._failures:
            raise self._failures.pop()
        if KINDS[status] not in allowed:
            check(status)
