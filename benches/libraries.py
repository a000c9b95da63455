"""ahzeta and its peers through their C interfaces, for calls too short to time from Python."""

import ctypes
import importlib.util
import sys
from collections.abc import Callable
from ctypes import byref, c_double, c_long, c_size_t, c_void_p
from pathlib import Path

import numpy as np
from report import Array, SelfTimed

BUILD = Path(__file__).resolve().parent.parent / "build"
FLINT_CORRECT_ROUNDING = 2


class Complex(ctypes.Structure):
    _fields_ = (("re", c_double), ("im", c_double))


def flint_path() -> Path:
    """The library inside the python-flint wheel."""
    spec = importlib.util.find_spec("flint")
    if spec is None or spec.origin is None:
        sys.exit("python-flint is missing; run `make bench`")
    return next((Path(spec.origin).parent.parent / "python_flint.libs").glob("libflint*"))


ours = ctypes.CDLL(str(BUILD / "lib" / "libahzeta.so"))
flint = ctypes.CDLL(str(flint_path()))
timers = ctypes.CDLL(str(BUILD / "lib" / "timers.so"))
ours.ahz_last_error.restype = ctypes.c_char_p
flint._acb_vec_init.restype = c_void_p


def call(name: str, *arguments: object) -> None:
    if getattr(ours, name)(*arguments) != 0:
        raise RuntimeError(ours.ahz_last_error().decode())


def made(name: str, *arguments: object) -> c_void_p:
    handle = c_void_p()
    call(name, *arguments, byref(handle))
    return handle


def options(correct_rounding: bool = False) -> c_void_p:
    """For one thread."""
    handle = made("ahz_options_new")
    call("ahz_options_set_threads", handle, 1)
    call("ahz_options_set_correct_rounding", handle, ctypes.c_bool(correct_rounding))
    return handle


def pointer(array: Array) -> c_void_p:
    return c_void_p(array.ctypes.data)


class Loop:
    """One of the loops in timers.cpp. A call gives the seconds a point, and fills `values`."""

    def __init__(self, name: str, points: Array, *setup: object) -> None:
        self.timer, self.points, self.setup = getattr(timers, f"time_{name}"), points, setup
        self.timer.restype = c_double
        self.values = np.zeros_like(points)

    def __call__(self) -> float:
        count = len(self.points)
        time = self.timer(*self.setup, pointer(self.points), c_size_t(count), pointer(self.values))
        if not np.isfinite(self.values).all():
            raise RuntimeError(f"{self.timer.__name__} gave a value that is not finite")
        return float(time) / count


def our_zeta(points: Array, rounding: bool = False) -> Loop:
    return Loop("zeta", points, options(rounding))


def our_function(function: c_void_p, points: Array) -> Loop:
    return Loop("eval", points, function, options())


def flint_zeta(points: Array, rounding: bool = False) -> Loop:
    flags = FLINT_CORRECT_ROUNDING if rounding else 0
    return Loop("flint", points, flint.arb_fpwrap_cdouble_zeta, flags)


def flint_platt(first: int, count: int) -> None:
    """Zeros by Platt's method. At 64 bits it finds none."""
    # An fmpz below 2^62 is the integer itself.
    index, zeros = ctypes.byref(c_long(first)), c_void_p(flint._acb_vec_init(c_long(count)))
    if flint.acb_dirichlet_platt_zeta_zeros(zeros, index, c_long(count), c_long(128)) != count:
        sys.exit("Platt's method did not find every zero")


def flint_jet(
    s: complex, length: int, bits: Callable[[], int] = lambda: 53
) -> Callable[[], object]:
    """ζ and its derivatives, by the call that chooses FLINT's best method."""
    point, jet = (c_void_p(flint._acb_vec_init(c_long(n))) for n in (1, length))
    flint.acb_set_d_d(point, c_double(s.real), c_double(s.imag))
    return lambda: flint.acb_dirichlet_zeta_jet(jet, point, 0, c_long(length), c_long(bits()))


def our_text(name: str, count: int, *arguments: object) -> Callable[[], None]:
    """A call on one thread that returns so many strings."""
    one_thread = options()

    def work() -> None:
        parts = [c_void_p() for _ in range(count)]
        call(name, *arguments, one_thread, *map(byref, parts))
        for part in parts:
            ours.ahz_string_free(part)

    return work


class Digits(SelfTimed):
    """A call that gives digits on one thread. Without a function it gives decimals of ζ."""

    def __init__(self, function: c_void_p | None, re: str, im: str, size: int) -> None:
        self.arguments = function, re.encode(), im.encode(), size, options()
        timers.time_digits.restype = c_double

    def __call__(self) -> float:
        if (time := float(timers.time_digits(*self.arguments))) < 0:
            raise RuntimeError(ours.ahz_last_error().decode())
        return time


def our_digits(function: c_void_p, re: str, im: str, digits: int) -> Digits:
    """As hex floats, since FLINT's time includes no decimal conversion either."""
    return Digits(function, re, im, round(digits * 3.3219))


if __name__ == "__main__":
    # The first call of a new process: libraries.py LIBRARY T
    first = np.array([complex(0.5, float(sys.argv[2]))])
    print((our_zeta if sys.argv[1] == "ahzeta" else flint_zeta)(first)())
