"""The series of Akula and Hiary."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Unpack

from . import _native
from ._dispatch import evaluate, filled
from ._library import Options, UfuncOptions, ZetaError, compiled, whole
from ._numbers import Argument, Result, double, parts

# In the order that the compiled part expects.
MATRICES = ("A", "A_echelon", "A_kernel", "B", "B_echelon", "B_kernel")


def _fraction(text: str) -> Fraction:
    """Decimal reads any number of digits, where int has a limit."""
    top, _, bottom = text.partition("/")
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
        if (a is not None) + (basis is not None) + max_order > 1:
            raise ZetaError("pass only one of a, basis and max_order")
        if a is not None and not all(parts(entry)[2] for entry in a):
            raise ZetaError("a has a complex entry; pass real numbers")
        entries = None if a is None else [parts(entry)[0] for entry in a]
        index = None if basis is None else whole("basis", basis)
        self._set = _native.Set(self.m, entries, index, bool(max_order))
        properties: tuple[list[int], list[str], int, int] = self._set.properties()
        self.divisors, texts, self.order, self.half_plane = properties
        self.a = list(map(_fraction, texts))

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
        return list(map(_fraction, self._set.b()))

    @property
    def formula(self) -> str:
        """The series as text."""
        return str(self._set.formula())

    @property
    def latex(self) -> str:
        """The series as LaTeX."""
        return str(self._set.latex())

    def matrix(self, which: str) -> list[list[Fraction]]:
        """The rows of "A", "A_echelon", "A_kernel", "B", "B_echelon" or "B_kernel"."""
        if which not in MATRICES:
            raise ZetaError(f"{which!r} names no matrix; choose among {MATRICES}")
        return [list(map(_fraction, row)) for row in self._set.matrix(MATRICES.index(which))]

    def zeta(
        self,
        s: Argument,
        *,
        digits: int | None = None,
        bound: bool = False,
        **options: Unpack[UfuncOptions],
    ) -> Result:
        """zeta(s) by the series and its tail, right of `half_plane`."""
        return evaluate("series", _native.Kernel.series_zeta(self._set), s, digits, bound, options)

    def partial(
        self,
        s: Argument,
        blocks: int,
        *,
        digits: int | None = None,
        bound: bool = False,
        **options: Unpack[UfuncOptions],
    ) -> Result:
        """The sum of m * blocks terms, over P(s)."""
        kernel = _native.Kernel.partial(self._set, whole("blocks", blocks))
        return evaluate("partial", kernel, s, digits, bound, options)

    def denominator(
        self,
        s: Argument,
        *,
        digits: int | None = None,
        bound: bool = False,
        **options: Unpack[UfuncOptions],
    ) -> Result:
        """P(s), the sum of a_j d_j^-s over the divisors."""
        kernel = _native.Kernel.denominator(self._set)
        return evaluate("denominator", kernel, s, digits, bound, options)

    def min_blocks(
        self, s: complex, accuracy: float, **options: Unpack[Options]
    ) -> tuple[int, int]:
        """The least number of blocks within the accuracy, and the least from which all are."""
        first, settled = self._set.min_blocks(double("s", s), accuracy, compiled(**options))
        return first, settled

    def settled_blocks(self, s: complex, accuracy: float, **options: Unpack[Options]) -> int:
        """The second of `min_blocks` alone, which needs no scan and so reaches any height."""
        return int(self._set.settled_blocks(double("s", s), accuracy, compiled(**options)))

    def truncation_errors(
        self, s: complex, blocks: range, *, bound: bool = False, **options: Unpack[Options]
    ) -> Result:
        """The true truncation error for each number of blocks in an increasing range."""
        given = double("s", s), whole("start", blocks.start), whole("step", blocks.step)
        return filled(self._set.truncation_errors, *given, size=len(blocks), bound=bound, **options)
