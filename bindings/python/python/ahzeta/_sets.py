"""The series of Akula and Hiary."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Unpack

from ._library import Call, Options, ZetaError, check, ffi, lib, output, take, whole
from ._numbers import Argument, Exact, Result, as_doubles, c_complex, each, filled, parts, presented

# In the order of the AHZ_MATRIX_ constants.
MATRICES = ("A", "A_echelon", "A_kernel", "B", "B_echelon", "B_kernel")


def _fraction(function: Any, *arguments: object) -> Fraction:
    """Decimal reads any number of digits, where int has a limit."""
    top, _, bottom = take(output("char *", function, *arguments)).partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


class CoefficientSet:
    """The weights of one series with the period m.

    Without more arguments it is the paper's set. `a` is your own vector, one exact number for each
    divisor of m; `basis` picks a vector of A's kernel, from 0; `max_order` gives the highest order.
    A set has `m`, `divisors`, `a`, `b`, `order`, `half_plane`, `formula` and `latex`.
    """

    def __init__(
        self,
        m: int,
        a: Sequence[Argument] | None = None,
        *,
        basis: int | None = None,
        max_order: bool = False,
    ) -> None:
        self.m = whole("m", m, 32)
        making: tuple[Any, ...] = (
            lib.ahz_coeffs_max_order if max_order else lib.ahz_coeffs_new,
            self.m,
        )
        if (a is not None) + (basis is not None) + max_order > 1:
            raise ZetaError("pass only one of a, basis and max_order")
        if a is not None:
            if not all(parts(entry)[2] for entry in a):
                raise ZetaError("a has a complex entry; pass real numbers")
            entries = [ffi.new("char[]", parts(entry)[0]) for entry in a]
            making = (lib.ahz_coeffs_from_vector, self.m, entries, len(entries))
        elif basis is not None:
            making = (lib.ahz_coeffs_from_basis, self.m, whole("basis", basis))
        self._handle = handle = ffi.gc(output("ahz_coeffs *", *making), lib.ahz_coeffs_free)
        indices = range(output("size_t", lib.ahz_coeffs_divisor_count, handle))
        self.divisors: list[int] = [
            output("uint32_t", lib.ahz_coeffs_divisor, handle, j) for j in indices
        ]
        self.a = [_fraction(lib.ahz_coeffs_a, handle, j) for j in indices]
        self.order: int = output("uint32_t", lib.ahz_coeffs_order, handle)
        self.half_plane: int = output("int32_t", lib.ahz_coeffs_half_plane, handle)

    def __reduce__(self) -> tuple[type, tuple[int, list[Fraction]]]:
        return CoefficientSet, (self.m, self.a)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CoefficientSet) and (self.m, self.a) == (other.m, other.a)

    def __hash__(self) -> int:
        return hash((self.m, *self.a))

    def __repr__(self) -> str:
        return f"<CoefficientSet of period {self.m} and order {self.order}>"

    @property
    def b(self) -> list[Fraction]:
        """The weights b_1 ... b_m."""
        return [_fraction(lib.ahz_coeffs_b, self._handle, k) for k in range(self.m)]

    @property
    def formula(self) -> str:
        """The series as text."""
        return take(output("char *", lib.ahz_coeffs_formula, self._handle))

    @property
    def latex(self) -> str:
        """The series as LaTeX."""
        return take(output("char *", lib.ahz_coeffs_latex, self._handle))

    def matrix(self, which: str) -> list[list[Fraction]]:
        """The rows of "A", "A_echelon", "A_kernel", "B", "B_echelon" or "B_kernel"."""
        if which not in MATRICES:
            raise ZetaError(f"{which!r} names no matrix; choose among {MATRICES}")
        given, size = (self._handle, MATRICES.index(which)), ffi.new("size_t[2]")
        check(lib.ahz_coeffs_matrix_size(*given, size, size + 1))
        return [
            [_fraction(lib.ahz_coeffs_matrix_entry, *given, i, j) for j in range(size[1])]
            for i in range(size[0])
        ]

    def _value(
        self,
        name: str,
        points: Argument,
        rest: tuple[int, ...],
        digits: int | None,
        bound: bool,
        call: Call,
    ) -> Result:
        def single(s: Argument) -> tuple[Any, Any]:
            re, im, is_real = parts(s)
            if digits is not None or as_doubles(s) is None:
                return Exact(call, digits, s).run(
                    name, self._handle, re, im, *rest, is_real=is_real
                )
            out = ffi.new("ahz_result *")
            call.finish(
                getattr(lib, name)(self._handle, c_complex("s", s), *rest, call.handle, out),
                "overflow",
            )
            return out.value.re if is_real else complex(out.value.re, out.value.im), out.error

        return presented(*each(single, points), bound)

    def zeta(
        self,
        s: Argument,
        *,
        digits: int | None = None,
        bound: bool = False,
        **options: Unpack[Options],
    ) -> Result:
        """zeta(s) by the series and its tail, right of `half_plane`."""
        return self._value("ahz_series_zeta", s, (), digits, bound, Call(**options))

    def partial(
        self,
        s: Argument,
        blocks: int,
        *,
        digits: int | None = None,
        bound: bool = False,
        **options: Unpack[Options],
    ) -> Result:
        """The sum of m * blocks terms, over P(s)."""
        return self._value(
            "ahz_series_partial", s, (whole("blocks", blocks),), digits, bound, Call(**options)
        )

    def denominator(
        self,
        s: Argument,
        *,
        digits: int | None = None,
        bound: bool = False,
        **options: Unpack[Options],
    ) -> Result:
        """P(s), the sum of a_j d_j^-s over the divisors."""
        return self._value("ahz_series_denominator", s, (), digits, bound, Call(**options))

    def _blocks(self, s: complex, accuracy: float, first: Any, call: Call) -> int:
        settled = ffi.new("uint64_t *")
        call.finish(
            lib.ahz_series_min_blocks(
                self._handle, c_complex("s", s), accuracy, call.handle, first, settled
            )
        )
        return int(settled[0])

    def min_blocks(
        self, s: complex, accuracy: float, **options: Unpack[Options]
    ) -> tuple[int, int]:
        """The least number of blocks within the accuracy, and the least from which all are."""
        first = ffi.new("uint64_t *")
        settled = self._blocks(s, accuracy, first, Call(**options))
        return first[0], settled

    def settled_blocks(self, s: complex, accuracy: float, **options: Unpack[Options]) -> int:
        """The second of `min_blocks` alone, which needs no scan and so reaches any height."""
        return self._blocks(s, accuracy, ffi.NULL, Call(**options))

    def truncation_errors(
        self, s: complex, blocks: range, *, bound: bool = False, **options: Unpack[Options]
    ) -> Result:
        """The true truncation error for each number of blocks in an increasing range."""
        given = (
            self._handle,
            c_complex("s", s),
            whole("start", blocks.start),
            whole("step", blocks.step),
        )
        return filled(
            Call(**options), lib.ahz_series_truncation_errors, *given, size=len(blocks), bound=bound
        )
