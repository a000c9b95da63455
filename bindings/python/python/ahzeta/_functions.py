"""Zeta and its relatives."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any, Unpack

import numpy as np

from ._library import Call, Options, ZetaError, c_text, check, ffi, lib, output, whole
from ._numbers import (
    Argument,
    Array,
    Exact,
    Result,
    as_doubles,
    c_complex,
    each,
    filled,
    parts,
    pointer,
    presented,
    real,
)


class Character:
    """The Dirichlet character of a modulus and Conrey label, as in LMFDB. `chi(n)` is a value.

    It has a `conductor`, an `order`, `is_odd`, and the `root_number` of the primitive character
    that induces it.
    """

    def __init__(self, modulus: int, label: int) -> None:
        self.modulus, self.label = numbers = whole("modulus", modulus), whole("label", label)
        conductor, order, parity = (
            ffi.new("uint64_t *"),
            ffi.new("uint64_t *"),
            ffi.new("uint32_t *"),
        )
        check(lib.ahz_character_properties(*numbers, conductor, order, parity))
        self.conductor: int = conductor[0]
        self.order: int = order[0]
        self.is_odd = bool(parity[0])
        root = output("ahz_result", lib.ahz_character_root_number, *numbers)
        self.root_number = complex(root.value.re, root.value.im)
        self._values: Array = np.empty(self.modulus, complex)
        check(lib.ahz_character_values(*numbers, self.modulus, pointer(self._values)))

    def __call__(self, n: Any) -> Any:
        return self._values[n % self.modulus]

    def __repr__(self) -> str:
        return f"Character({self.modulus}, {self.label})"


def _batch(
    call: Call, function: Callable[..., int], arrays: Sequence[Array], bound: bool
) -> tuple[Array, Array | None]:
    """One C call over arrays of one shape. As in SciPy, a pole gives inf and a bad point nan."""
    values = np.empty(arrays[0].shape, arrays[0].dtype)
    errors = np.empty(values.shape) if bound or call.tolerance else None
    status = function(
        *map(pointer, arrays), values.size, call.handle, pointer(values), pointer(errors)
    )
    call.finish(status, "pole", "overflow", "invalid_argument")
    if not status:
        return values, errors
    # The status is only the first failure's, so each doubtful element is asked for again.
    is_doubtful = np.isnan(values) if errors is None else ~(errors <= (call.tolerance or np.inf))
    for index in np.flatnonzero(is_doubtful & np.all([np.isfinite(x) for x in arrays], axis=0)):
        single = [np.array([x.flat[index]]) for x in (*arrays, values)]
        status = function(*map(pointer, single[:-1]), 1, call.handle, pointer(single[-1]), ffi.NULL)
        if b"is not real" not in ffi.string(lib.ahz_last_error()):
            call.finish(status, "pole", "overflow")
        if status == lib.AHZ_ERROR_POLE:
            values.flat[index] = np.inf
    return values, errors


class Function:
    """A function of s, with whatever it precomputes. Call it as `zeta` is called.

    `Function(name)` takes "zeta", "eta", "zeta_minus_one", "zeta_minus_pole", "xi", "log_zeta" or
    "log_derivative". The other constructors take their parameters as exact.
    """

    def __init__(self, name: str) -> None:
        self.__setstate__(("named", (c_text(name),), 0, True))

    def __getstate__(self) -> tuple[str, tuple[Any, ...], int, bool]:
        return self._state

    def __setstate__(self, state: tuple[str, tuple[Any, ...], int, bool]) -> None:
        """From the C constructor's name and arguments, the order, and whether it is real."""
        kind, arguments, order, self._is_real = self._state = state
        if kind == "periodic":
            texts = [[ffi.new("char[]", text) for text in part] for part in arguments]
            arguments = (*texts, len(texts[0]))
        plain = self._made(getattr(lib, f"ahz_function_{kind}"), *arguments)
        self._handle = self._made(lib.ahz_function_derivative, plain, order)

    @staticmethod
    def _made(make: Callable[..., int], *arguments: object) -> Any:
        return ffi.gc(output("ahz_function *", make, *arguments), lib.ahz_function_free)

    @classmethod
    def _of(cls, kind: str, arguments: tuple[Any, ...], order: int, is_real: bool) -> "Function":
        function = cls.__new__(cls)
        function.__setstate__((kind, arguments, order, is_real))
        return function

    @classmethod
    def hurwitz(cls, a: Argument) -> "Function":
        """The sum of (k + a)^-s over k >= 0, with principal powers."""
        re, im, is_real = parts(a)
        return cls._of("hurwitz", (re, im), 0, is_real and not re.startswith(b"-"))

    @classmethod
    def dirichlet(cls, chi: Character) -> "Function":
        """Dirichlet's L(s, chi)."""
        return cls._of("dirichlet", (chi.modulus, chi.label), 0, chi.order <= 2)

    @classmethod
    def periodic(cls, weights: Sequence[Argument]) -> "Function":
        """The sum of b_n n^-s, where the weights b_1, b_2, ... repeat these."""
        if len(weights) == 0:
            raise ZetaError("there are no weights; pass at least one")
        re, im, are_real = zip(*map(parts, weights), strict=True)
        return cls._of("periodic", (re, im), 0, all(are_real))

    def derivative(self, order: int = 1) -> "Function":
        """The derivative in s of this order, up to 1000."""
        kind, arguments, earlier, is_real = self._state
        return self._of(kind, arguments, earlier + whole("order", order, 31), is_real)

    def __call__(
        self,
        s: Argument,
        *,
        digits: int | None = None,
        bound: bool = False,
        **options: Unpack[Options],
    ) -> Result:
        call, points = Call(**options), as_doubles(s)
        if points is None or digits is not None:
            return presented(*each(lambda s: self._exactly(call, digits, s), s), bound)
        is_real = points.dtype.kind == "f" and self._is_real
        if is_real and self._state[:3] == ("named", (b"zeta",), 0):
            return presented(*_batch(call, lib.ahz_zeta_real_batch, [points], bound), bound)
        values, errors = _batch(
            call,
            lambda *rest: lib.ahz_eval_batch(self._handle, *rest),
            [points.astype(complex, copy=False)],
            bound,
        )
        if is_real:
            # As for NumPy's logarithm, a real argument whose value is not real gives nan.
            values = np.where(values.imag == 0, values.real, np.nan)
        return presented(values, errors, bound)

    def _exactly(
        self, call: Call, digits: int | None, s: Argument, *others: Argument
    ) -> tuple[Any, Any]:
        re, im, is_real = parts(s)
        return Exact(call, digits, s, *others).run(
            "ahz_eval", self._handle, re, im, is_real=is_real
        )

    def grid(
        self, s0: complex, dt: float, n: int, *, bound: bool = False, **options: Unpack[Options]
    ) -> Result:
        """The complex values at s0 + i k dt for k = 0 ... n - 1, each point taken exactly."""
        arguments = self._handle, c_complex("s0", s0), real("dt", dt)
        return filled(
            Call(**options), lib.ahz_eval_grid, *arguments, size=n, kind=complex, bound=bound
        )


_named = cache(Function)


def zeta(
    s: Argument,
    a: Argument = None,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Riemann's zeta(s), or Hurwitz's zeta(s, a). Arrays are broadcast, in one threaded call.

    As in SciPy, a pole gives inf, and real arguments give nan where the value is not real.
    Unlike there, s may be complex or below 1 for any a.
    """
    if a is None:
        return _named("zeta")(s, digits=digits, bound=bound, **options)
    call, points, shifts = Call(**options), as_doubles(s), as_doubles(a)
    if points is None or shifts is None or digits is not None:
        return presented(
            *each(lambda s, a: Function.hurwitz(a)._exactly(call, digits, s, a), s, a), bound
        )
    if points.dtype.kind == shifts.dtype.kind == "f":
        arrays = [np.asarray(x, order="C") for x in np.broadcast_arrays(points, shifts)]
        return presented(*_batch(call, lib.ahz_hurwitz_real_batch, arrays, bound), bound)
    points = points.astype(complex)

    def with_shift(points: Argument, a: complex) -> Result:
        if np.isnan(a):
            return points * np.nan, np.abs(points) * np.nan
        return Function.hurwitz(a)(points, bound=True, **options)

    results = (
        with_shift(points, shifts.item()) if shifts.ndim == 0 else each(with_shift, points, shifts)
    )
    return presented(results[0], results[1], bound)


def eta(
    s: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """Dirichlet's eta(s) = (1 - 2^(1-s)) zeta(s)."""
    return _named("eta")(s, digits=digits, bound=bound, **options)


def zeta_minus_one(
    s: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """zeta(s) - 1, accurate far to the right."""
    return _named("zeta_minus_one")(s, digits=digits, bound=bound, **options)


def zeta_minus_pole(
    s: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """zeta(s) - 1/(s - 1), which is entire."""
    return _named("zeta_minus_pole")(s, digits=digits, bound=bound, **options)


def xi(
    s: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """xi(s) = s (s - 1) pi^(-s/2) Gamma(s/2) zeta(s) / 2."""
    return _named("xi")(s, digits=digits, bound=bound, **options)


def log_zeta(
    s: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """The principal logarithm of zeta(s)."""
    return _named("log_zeta")(s, digits=digits, bound=bound, **options)


def log_derivative(
    s: Argument, *, digits: int | None = None, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """zeta'(s) / zeta(s)."""
    return _named("log_derivative")(s, digits=digits, bound=bound, **options)


@lru_cache(maxsize=4)
def _l_function(modulus: int, label: int) -> Function:
    return Function.dirichlet(Character(modulus, label))


def dirichlet_l(
    s: Argument,
    chi: Character,
    *,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Dirichlet's L(s, chi)."""
    return _l_function(chi.modulus, chi.label)(s, digits=digits, bound=bound, **options)


def zeta_derivatives(
    s: complex, n: int, *, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """zeta(s) and its first n - 1 derivatives, as a complex array."""
    return filled(
        Call(**options),
        lib.ahz_zeta_derivatives,
        c_complex("s", s),
        size=n,
        kind=complex,
        bound=bound,
    )


def zeta_grid(
    s0: complex, dt: float, n: int, *, bound: bool = False, **options: Unpack[Options]
) -> Result:
    """zeta(s0 + i k dt) for k = 0 ... n - 1, far faster than point by point."""
    return _named("zeta").grid(s0, dt, n, bound=bound, **options)
