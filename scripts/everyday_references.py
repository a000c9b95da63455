"""Rows of FLINT's values for each tuned kernel, over its domain and beside its thresholds."""

import cmath
import math
import random
from collections.abc import Iterator

from polylog_references import Case, Row, physical_cases, rows_of, tiny

# Where a rounded e^(iθ) or e^x gives no digits, and where one route is far slower than the next.
HARD: list[Case] = [
    ("clausen_sin", [2, 3.1415926535897327]),
    ("clausen_sin", [2.5, math.pi]),
    ("clausen_sin", [2, 1e300]),
    ("bose_einstein", [-0.5, -1e-17]),
    ("bose_einstein", [1, -1e-300]),
    ("inverse_fermi_dirac", [0.5, 0.765147024625408]),
    ("inverse_fermi_dirac", [-1, 0.999]),
    ("fermi_dirac", [100.5, 30]),
    ("fermi_dirac", [0.5, 260]),
    ("fermi_dirac", [-2, 700]),
    ("polylog", [-9, 0.7]),
    ("polylog", [-11.5, -1]),
    ("polylog", [2.5, -math.exp(15)]),
    ("lerch", [-41.740358979347235, 19.532502806343402, 2.904017728587929]),
]


def cases(rng: random.Random) -> Iterator[Case]:
    between = rng.uniform

    def box(width: float, height: float) -> complex:
        return complex(between(-width, width), between(-height, height))

    def ring(inner: float, outer: float) -> complex:
        size = math.exp(between(math.log(inner), math.log(outer)))
        return rng.choice([size, -size, cmath.rect(size, between(-math.pi, math.pi))])

    yield from HARD
    yield from physical_cases(rng, 100)
    for _ in range(60):
        energy = rng.choice([between(-50, 50), 50 * 200 ** rng.random()])
        yield "hurwitz", [box(10, 50), between(0, 10)]
        yield "hurwitz", [box(20, 0), between(0, 100)]
        yield "hurwitz", [box(5, 5), box(5, 5)]
        yield "harmonic", [between(0, 1e3), box(5, 5)]
        yield from (("polylog", [rng.randint(-12, 12), ring(1e-3, 1e6)]) for _ in range(3))
        yield from (("polylog", [box(10, height), ring(1e-3, 1e6)]) for height in (0, 10))
        yield from (
            ("fermi_dirac", [j, energy]) for j in (rng.randint(-5, 8) / 2, between(-2.5, 4))
        )
        yield "lerch", [ring(0.01, 100), between(-5, 10), between(0, 10)]
        yield "polygamma", [rng.randint(0, 5), box(20, 20)]


def tabulated_cases(rng: random.Random) -> Iterator[Case]:
    """The real functions that are promised within 4 ulp."""
    between = rng.uniform
    for _ in range(80):
        edge = rng.choice([-2, -1, -0.5, 0, 0.5]) + tiny(rng)
        for x in (between(-10, 1), edge, 1 - abs(tiny(rng)), -(10 ** between(0, 30))):
            yield "polylog", [rng.randint(2, 6), x]
        for angle in (between(-7, 7), rng.randint(-3, 3) * math.pi + tiny(rng)):
            yield "clausen_sin", [2, angle]
        for x in (between(-20, 60), rng.randint(-9, 50) + tiny(rng), far_energy(rng)):
            yield "fermi_dirac", [rng.choice([-0.5, 0.5, 1.5]), x]


def far_energy(rng: random.Random) -> float:
    return float(rng.choice([-(10 ** rng.uniform(0, 2.7)), 10 ** rng.uniform(0, 9)]))


def rows(rng: random.Random) -> Iterator[Row]:
    return rows_of(cases(rng))


def tabulated_rows(rng: random.Random) -> Iterator[Row]:
    return rows_of(tabulated_cases(rng))
