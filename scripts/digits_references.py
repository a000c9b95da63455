"""Rows of FLINT's values to many digits, with cases for each route that only digits take."""

import cmath
import random
from collections.abc import Callable, Iterator

from catalogue_references import FUNCTIONS as OTHERS
from flint import acb, acb_series, arb, ctx
from polylog_references import Case, Row

DIGITS = 350
FUNCTIONS: dict[str, Callable[..., acb]] = OTHERS | {
    "zeta": acb.zeta,
    "zero": lambda n: acb(acb.zeta_zero(int(n.real.unique_fmpz())).imag),
    "gram_point": lambda n: acb(arb.gram_point(int(n.real.unique_fmpz()))),
}


def cases(rng: random.Random) -> Iterator[Case]:
    def turn() -> complex:
        return cmath.exp(1j * rng.uniform(-3, 3))

    # Whole orders: the series, Euler's and Landen's rules, the circle and the inversion.
    for n in (1, 2, 3, 8, 64):
        on_axis = [0.25, 0.7, -0.79, 0.9, 1 - 2**-40, -1, -1.0005, 1.0005, 1.1, 3, -100, 1e-40]
        for z in [*on_axis, *(size * turn() for size in (0.3, 0.7, 1, 1.2, 1e9))]:
            if n < 8 or rng.random() < 0.4:
                yield "polylog", [n, z]
    # Other orders: the series, and Jonquière's formula on each side.
    for s in (2.5, -3.5, 1.3, 2.002, 39.7, 0.7 + 3j):
        for z in (0.25, 0.6, -0.6, -1, 3, -100, 0.4 * turn(), turn(), 50 * turn()):
            yield "polylog", [s, z]
    for j in (0, 1, 2, 0.5, -1.5, 3.3):
        for x in (-3, -0.1, 0, 10, 800):
            yield "fermi_dirac", [j, x]
    for s in (2, -1.5, 1.3, 2 - 3j):
        yield from (("lerch", [z, s, a]) for z, a in ((0.5, 0.3), (0.5j, 7 - 2j), (-1e-9, 1)))
    for n in (0, 1, 3, 30):
        yield from (("polygamma", [n, z]) for z in (0.3, 3 + 4j, -7.3, -2 + 1e-9j, 1e5, 2 - 900j))
    for t in (0, 14.1, -700, 1e4, 1e6):
        yield from (("zeta", [complex(sigma, t)]) for sigma in (0.5, -2.25, 3.5))
    for name, indices in (("zero", (1, 3, 6709, 6710)), ("gram_point", (-1, 0, 126, 10**9))):
        for n in indices:
            yield name, [n]


def row(name: str, arguments: list[complex], order: int, value: acb) -> Row:
    assert value.rel_accuracy_bits() > 3.4 * DIGITS, (name, arguments)
    text = " ".join(f"{complex(x).real!r} {complex(x).imag!r}" for x in arguments)
    parts = (
        x.mid().str(DIGITS, radius=False) if x != 0 and 0 not in x else 0
        for x in (value.real, value.imag)
    )
    return [name, text, order, *parts]


def rows(rng: random.Random) -> Iterator[Row]:
    ctx.prec, ctx.cap = 2000, 121
    for name, arguments in cases(rng):
        yield row(name, arguments, 0, FUNCTIONS[name](*map(acb, arguments)))
    # Long Taylor series.
    for s, a in ((0.5 + 14j, 1), (3.25, 1), (-4.5 + 0.1j, 1), (0.3 - 2j, 0.3), (2, 1.5 + 2j)):
        coefficients = acb_series([s, 1]).zeta(a).coeffs()
        for k in (7, 40, 120):
            yield row("hurwitz", [s, a], k, coefficients[k] * arb.fac_ui(k))
