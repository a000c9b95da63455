"""ahzeta and FLINT through their C interfaces, and the timing of calls to them."""

import ctypes
import importlib.util
import sys
import time
from collections.abc import Callable
from ctypes import byref, c_double, c_size_t, c_void_p
from pathlib import Path
from typing import Any

import numpy as np

Array = Any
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
for timer in (timers.time_ours, timers.time_flint, timers.time_cpow):
    timer.restype = c_double
ours.ahz_last_error.restype = ours.ahz_simd_path.restype = ctypes.c_char_p


def call(name: str, *arguments: object) -> None:
    if getattr(ours, name)(*arguments) != 0:
        raise RuntimeError(ours.ahz_last_error().decode())


def options(threads: int, correct_rounding: bool = False) -> c_void_p:
    handle = c_void_p()
    call("ahz_options_new", byref(handle))
    call("ahz_options_set_threads", handle, threads)
    call("ahz_options_set_correct_rounding", handle, ctypes.c_bool(correct_rounding))
    return handle


def pointer(array: Array) -> c_void_p:
    return c_void_p(array.ctypes.data)


def single_calls(library: str, points: Array, rounding: bool = False) -> tuple[float, Array]:
    """Seconds a call on one thread, and the values."""
    values = np.zeros_like(points)
    arrays = (pointer(points), c_size_t(len(points)), pointer(values))
    if library == "ahzeta":
        seconds = timers.time_ours(ours.ahz_zeta, options(1, rounding), *arrays)
    else:
        flags = FLINT_CORRECT_ROUNDING if rounding else 0
        seconds = timers.time_flint(flint.arb_fpwrap_cdouble_zeta, flags, *arrays)
    return seconds / len(points), values


def seconds(work: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def fastest(measure: Callable[..., float], *arguments: object, budget: float = 0.4) -> float:
    """The least of at least two measurements, repeated for about `budget` seconds."""
    start, times = time.perf_counter(), [measure(*arguments)]
    while len(times) < 2 or time.perf_counter() - start < budget:
        times.append(measure(*arguments))
    return min(times)


if __name__ == "__main__":
    # The first call of a new process: libraries.py LIBRARY T
    first = np.array([complex(0.5, float(sys.argv[2]))])
    result = np.zeros_like(first)
    where = (pointer(first), c_size_t(1), pointer(result))
    if sys.argv[1] == "ahzeta":
        print(timers.time_ours(ours.ahz_zeta, None, *where))
    else:
        print(timers.time_flint(flint.arb_fpwrap_cdouble_zeta, 0, *where))
