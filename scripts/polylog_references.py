"""Rows of FLINT's values for the polylogarithm and its kin, for make_references.py."""

import cmath
import math
import random
from collections.abc import Callable, Iterator

from flint import acb, arb, ctx

Row = list[object]
Case = tuple[str, list[complex]]


def clausen(s: acb, theta: acb, sign: int) -> acb:
    return (1j * theta).exp().polylog(s) + sign * (-1j * theta).exp().polylog(s)


def fermi_dirac(j: acb, x: acb) -> acb:
    return -(-x.exp()).polylog(j + 1)


def inverse_fermi_dirac(j: acb, y: acb) -> acb:
    """By Newton's method on ln F_j. The result is a ball at whose ends F_j - y changes its sign."""
    x = y.log() if y.real < 1 else (y * (j + 2).gamma()) ** (1 / (j + 1))
    for _ in range(200):
        x = acb(x.real.mid())
        value = fermi_dirac(j, x)
        step = (y / value).log() * value / fermi_dirac(j - 1, x)
        radius = abs(x) * arb(2) ** (-ctx.prec * 7 // 8)
        if not abs(step) > radius / 4:
            ends = [(fermi_dirac(j, x + side * radius) - y).real for side in (-1, 1)]
            return acb(arb(x.real, radius.upper())) if ends[0] < 0 < ends[1] else acb(arb.nan())
        x += step
    return acb(arb.nan())


FUNCTIONS: dict[str, Callable[..., acb]] = {
    "polylog": lambda s, z: z.polylog(s),
    "lerch": lambda z, s, a: z.lerch_phi(s, a),
    "fermi_dirac": fermi_dirac,
    "inverse_fermi_dirac": inverse_fermi_dirac,
    "bose_einstein": lambda j, x: x.exp().polylog(j + 1),
    "clausen_sin": lambda s, theta: clausen(s, theta, -1) / 2j,
    "clausen_cos": lambda s, theta: clausen(s, theta, 1) / 2,
    "hurwitz": lambda s, a: s.zeta(a),
    "polygamma": lambda n, z: z.polygamma(n) if n != 0 else z.digamma(),
    "harmonic": lambda n, s: (
        (n + 1).digamma() + arb.const_euler() if s == 1 else s.zeta() - s.zeta(n + 1)
    ),
    "log_hurwitz": lambda s, a: s.zeta(a).log(),
}


def tiny(rng: random.Random) -> float:
    return float(rng.choice([-1, 1]) * 10 ** rng.uniform(-15, -1))


def order(rng: random.Random) -> complex:
    """Whole, next to whole, real and complex, and some of each far out."""
    whole, real = rng.randint(-6, 8), rng.uniform(-9, 12)
    near = [whole, whole + tiny(rng), complex(whole, tiny(rng)), real, real, rng.uniform(0, 3)]
    far = [rng.uniform(-60, 90), rng.randint(-40, 60), complex(real, rng.uniform(-80, 80))]
    return rng.choice([*near, *near, complex(real / 2, rng.uniform(-6, 6)), *far])


def ratio(rng: random.Random) -> complex:
    """Inside and outside the circle, on it, next to 1, and on and beside the cut."""
    turn, size = cmath.exp(1j * rng.uniform(-math.pi, math.pi)), 10 ** rng.uniform(-1, 1.5)
    wide = 10 ** rng.uniform(-30, 30)
    usual = [size * turn, size * turn, size, -size, turn, -1, 1 + rng.uniform(0, 0.5) * turn]
    return rng.choice(
        [*usual, 1 + tiny(rng), 1 + tiny(rng) * turn, wide * turn, -wide, complex(size, tiny(rng))]
    )


def cases(rng: random.Random, count: int) -> Iterator[Case]:
    for _ in range(count):
        real = rng.uniform(-12, 12)
        wide, point = 10 ** rng.uniform(-9, 9), complex(real, rng.uniform(-4, 4))
        yield from (("polylog", [order(rng), ratio(rng)]) for _ in range(3))
        a = rng.choice(
            [real, point, rng.uniform(0, 1), rng.randint(1, 9), 10 ** rng.uniform(-3, 3.5)]
        )
        yield "lerch", [ratio(rng), order(rng), a]
        yield "fermi_dirac", [order(rng).real, rng.choice([real, real * 9, real * 50, tiny(rng)])]
        n = rng.choice([0, 0, 0, 1, 2, rng.randint(3, 12), rng.randint(9, 30)])
        yield (
            "polygamma",
            [
                n,
                rng.choice(
                    [real, abs(real), point, wide, 10 * point, 1.4616321449683622 + tiny(rng)]
                ),
            ],
        )
        n_terms = rng.choice([rng.randint(2, 50), real, point, wide, tiny(rng), round(wide) + 2])
        yield "harmonic", [n_terms, rng.choice([1, 1 + tiny(rng), order(rng) / 4, order(rng) / 4])]
        yield "log_hurwitz", [1 + 10 ** rng.uniform(-9, 2.5), rng.choice([1, wide, abs(real)])]


def physical_cases(rng: random.Random, count: int) -> Iterator[Case]:
    """Clausen's functions, the Bose–Einstein integral and the inverse of F_j."""
    for _ in range(count):
        for name in ("clausen_sin", "clausen_cos"):
            beside = rng.randint(-3, 3) * math.pi + tiny(rng)
            angle = rng.choice([rng.uniform(-7, 7), beside, 10 ** rng.uniform(-20, 20)])
            yield name, [rng.choice([rng.randint(1, 8), order(rng), order(rng).real]), angle]
        x = -rng.choice([rng.uniform(0, 12), 10 ** rng.uniform(-20, 2.5)])
        yield "bose_einstein", [rng.choice([rng.randint(-2, 8) / 2, order(rng)]), x]
        j = rng.choice([rng.randint(-1, 8) / 2, rng.uniform(-0.9, 6), rng.uniform(6, 40)])
        yield "inverse_fermi_dirac", [j, 10 ** rng.uniform(*rng.choice([(-2, 2), (-30, 6)]))]


def value(name: str, arguments: list[complex]) -> acb | None:
    """To 35 digits of its modulus, unless FLINT cannot give those."""
    for ctx.prec in (160, 400, 1200):
        result = FUNCTIONS[name](*map(acb, arguments))
        if result.is_finite() and result.rad() <= abs(result).lower() * 1e-36:
            return result
    return None


def rows(rng: random.Random) -> Iterator[Row]:
    return rows_of(cases(rng, 150))


def rows_of(chosen: Iterator[Case]) -> Iterator[Row]:
    for name, arguments in chosen:
        result = value(name, arguments)
        if result is not None and 1e-300 < abs(result) < 1e300:
            text = " ".join(f"{complex(x).real!r} {complex(x).imag!r}" for x in arguments)
            yield [name, text, *(x.mid().str(35, radius=False) for x in (result.real, result.imag))]
