"""Rows of reference values for the relatives of zeta, for make_references.py."""

import math
import random
from collections.abc import Iterator
from typing import Any

import cypari2
from flint import acb, acb_series, arb, ctx, dirichlet_char

Row = list[object]
Parameter = list[Any]
NAMED = ["zeta", "eta", "zeta_minus_one", "zeta_minus_pole", "xi", "log_zeta", "log_derivative"]
DIGITS = 40


def weights(parameter: Parameter) -> list[complex]:
    return [complex(*pair) for pair in zip(parameter[::2], parameter[1::2], strict=True)]


def series(name: str, parameter: Parameter, s: acb_series) -> acb_series:
    def periodic() -> acb_series:
        q = acb(len(parameter) // 2)
        terms = (acb(b) * s.zeta(k / q) for k, b in enumerate(weights(parameter), 1))
        return sum(terms, acb_series(0)) * (-s * q.log()).exp()

    def completion() -> acb_series:
        return s * (s - 1) / 2 * (-s / 2 * acb.pi().log()).exp() * (s / 2).gamma()

    return {
        "hurwitz": lambda: s.zeta(acb(*parameter)),
        "dirichlet": lambda: s.dirichlet_l(dirichlet_char(*parameter)),
        "periodic": periodic,
        "zeta": s.zeta,
        "eta": lambda: s.zeta() * (1 - ((1 - s) * acb(2).log()).exp()),
        "zeta_minus_one": lambda: s.zeta() - 1,
        "zeta_minus_pole": lambda: s.zeta(deflate=True),
        "xi": lambda: completion() * s.zeta(),
        "log_zeta": lambda: s.zeta().log(),
        "log_derivative": lambda: s.zeta().derivative() / s.zeta(),
    }[name]()


def derivative(name: str, parameter: Parameter, s: complex, order: int) -> acb:
    ctx.prec, ctx.cap = 250, order + 2
    while True:
        value = series(name, parameter, acb_series([s, 1]))[order] * math.factorial(order)
        if all(
            part.is_zero() or part.rel_accuracy_bits() > 150 for part in (value.real, value.imag)
        ):
            return value
        if ctx.prec > 2000 and s.imag == 0 and value.imag.contains(0):
            return acb(value.real)
        ctx.prec *= 2


def scale(name: str, parameter: Parameter, point: complex, order: int) -> arb:
    """The least scale of docs/family.md."""
    s, q, largest = acb(point), 1, arb(1)
    gamma = (
        2 * abs((1 - s).gamma()) * (2 * arb.pi()) ** (s.real - 1) * (arb.pi() * s.imag / 2).cosh()
    )
    usual = abs(s.zeta() / (1 - s).zeta()) if point.real < 0.5 else arb(1)
    if name in ("hurwitz", "dirichlet", "periodic"):
        first = acb(*parameter) ** -s if name == "hurwitz" else acb(1)
        if name == "dirichlet":
            q = parameter[0]
        if name == "periodic":
            b = weights(parameter)
            q, largest, first = len(b), arb(max(map(abs, b))), acb(b[0])
        usual = (gamma * q ** (0.5 - s.real)).max(1) if point.real < 0.5 else arb(1)
        usual = abs(first) if point.real > 1 else largest * usual
        if name == "hurwitz" and (
            order > 0 and point.real >= 2 or point.imag == parameter[1] == order == 0
        ):
            return arb(0)
    elif name in ("eta", "xi") and (order == 0 or name == "xi"):
        usual *= abs(derivative(name, [], point, 0) / s.zeta())
        return usual * math.log(3 + abs(point)) ** order
    elif name == "eta":
        usual *= max(1, 2 ** (1 - point.real))
    elif name in ("log_zeta", "log_derivative") or name == "zeta_minus_pole" and order == 0:
        usual = arb(1)
    if point.real >= 2 and (order > 0 or name in ("zeta_minus_one", "log_zeta", "log_derivative")):
        return largest * 2**-s.real * math.log(2) ** (order + (name == "log_derivative"))
    return usual * math.log(3 + abs(point)) ** order


def parameter_of(name: str, rng: random.Random) -> Parameter:
    if name == "hurwitz":
        positive = [rng.random(), 10 ** rng.uniform(-5, 6), rng.uniform(0, 30)]
        others = [[-rng.uniform(0, 20), 0.0], [rng.uniform(-9, 9), rng.uniform(-9, 9)]]
        return rng.choice([[a, 0.0] for a in positive] + others)
    if name == "dirichlet":
        q = rng.choice([rng.randint(1, 32), 101])
        return [q, rng.choice([n for n in range(1, q + 1) if math.gcd(n, q) == 1])]
    if name == "periodic":
        return [
            part
            for _ in range(rng.randint(1, 7))
            for part in (rng.choice([-3, -1, 1, 2]), rng.randint(-1, 1))
        ]
    return []


def cases(rng: random.Random) -> Iterator[tuple[str, Parameter, complex, int]]:
    for _ in range(700):
        name = rng.choice(["hurwitz"] * 4 + ["dirichlet"] * 3 + ["periodic"] * 2 + NAMED)
        parameter = parameter_of(name, rng)
        heights = [0.0, rng.uniform(0, 3), 10 ** rng.uniform(-3, 2.5), 10 ** rng.uniform(2.5, 4.2)]
        t = rng.choice(heights) * rng.choice([1, -1]) + 0.0
        if name == "xi" or name == "hurwitz" and (parameter[0] < 0 or parameter[1]):
            t = math.fmod(t, 100)
        sigma = rng.choice(
            [0.5 if t and name != "xi" else 0.7, rng.uniform(-1, 2), rng.uniform(-25, 25)]
        )
        yield name, parameter, complex(sigma, t), rng.choice([0, 0, 0, 0, 0, 1, 1, 2, 3, 5, 7, 12])
    for _ in range(100):
        yield "hurwitz", [10 ** rng.uniform(-3, 4), 0.0], complex(1 + 10 ** rng.uniform(-6, 1.6)), 0
    yield from [("zeta", [], 0.5 + 14j, 150), ("hurwitz", [0.25, 0.0], -3.5 + 2j, 60)]
    yield from [("hurwitz", [-100000.25, 0.0], 1.5 - 2j, 0), ("hurwitz", [3.0, 1e9], 2.5 + 1j, 0)]
    yield from [("dirichlet", [5, 2], 0.5 + 1e5j, 1), ("eta", [], 1 + 9.0647202836543876j, 0)]


def family_rows(rng: random.Random) -> Iterator[Row]:
    for name, parameter, s, order in cases(rng):
        value = derivative(name, parameter, s, order)
        parts = [part.mid().str(DIGITS, radius=False) for part in (value.real, value.imag)]
        least = scale(name, parameter, s, order).mid().str(6, radius=False)
        yield [name, " ".join(map(str, parameter)), order, s.real, s.imag, *parts, least]


def high_rows(rng: random.Random) -> Iterator[Row]:
    """From PARI, whose values carry no bound, where FLINT is too slow."""
    pari = cypari2.Pari(size=10**9)
    for decade in [6, 6, 7, 7, 8, 9, 10]:
        cases: list[tuple[str, list[float]]] = [
            ("hurwitz", [rng.randint(1, 999) / 64, 0]),
            ("dirichlet", [5, 2]),
            ("dirichlet", [12, 11]),
        ]
        for name, parameter in cases:
            sigma, t = rng.choice([0.5, 0.75, 0.25, 1.5]), int(10**decade * (1 + rng.random()))
            s = f"{int(4 * sigma)}/4 + {t} * I"
            if name == "hurwitz":
                call = f"zetahurwitz({s}, {int(64 * parameter[0])}/64)"
            else:
                call = f"lfun([znstar({parameter[0]}, 1), {parameter[1]}], {s})"
            texts = pari(
                f'localbitprec(128); v = {call}; strprintf("%.28e,%.28e", real(v), imag(v))'
            )
            parts = str(texts).replace(" ", "").split(",")
            yield [
                name,
                " ".join(map(str, parameter)),
                0,
                sigma,
                t,
                *parts,
                max(1, (t / 6.3) ** (0.5 - sigma)),
            ]


def character_rows(rng: random.Random) -> Iterator[Row]:
    ctx.prec = 128
    for q in [*range(1, 33), 64, 81, 360, 40487, 65536, 99991, 100000]:
        labels = [n for n in range(1, q + 1) if math.gcd(n, q) == 1]
        for label in rng.sample(labels, min(3, len(labels))):
            chi, n = dirichlet_char(q, label), rng.choice(labels)
            value = [part.mid().str(25, radius=False) for part in (chi(n).real, chi(n).imag)]
            yield [q, label, chi.conductor(), chi.order(), chi.parity(), n, *value]


def constant_rows(rng: random.Random) -> Iterator[Row]:
    def row(name: str, argument: object, value: arb) -> Row:
        return [name, argument, value.mid().str(DIGITS + 20, radius=False)]

    ctx.prec = 400
    for n in [0, 1, 2, 3, 5, 7, 8, 40, 137, 1000]:
        yield row("stieltjes", n, acb.stieltjes(n).real)
    for n in [-1, 0, 126, 10**15]:
        yield row("gram_point", n, arb.gram_point(n))
    for t in [0.125, 14.125, 14.25, *(round(10 ** rng.uniform(1, 9), 3) for _ in range(9))]:
        yield row("backlund_s", t, arb(t).backlund_s())
        yield row("theta", t, acb(0.25, arb(t) / 2).lgamma().imag - arb(t) / 2 * arb.pi().log())


def stieltjes_rows(rng: random.Random) -> Iterator[Row]:
    """Both routes, with a beside 0, left of it, far out, and above and below the saddle."""
    shifts = [1, 0.5, 1e-5, 2 + 3j, 0.25 - 40j, -3.5 + 1j, 1000]
    cases = [(n, complex(a)) for a in shifts for n in (0, 3, 23, 24, 100, 1500)]
    cases += [(10**k, 1 + 0j) for k in range(4, 9)]
    cases += [(n, a) for n in (3, 24, 100) for a in (1e12 + 0j, 3 + 2000j)]
    cases += [
        (rng.randrange(24, 400), complex(rng.uniform(-5, 30), rng.uniform(-30, 30)))
        for _ in range(12)
    ]
    for n, a in cases:
        ctx.prec = 300
        while (value := acb.stieltjes(n, acb(a))).rel_accuracy_bits() < 200:
            ctx.prec *= 2
        yield [
            n,
            a.real,
            a.imag,
            *(x.mid().str(55, radius=False) for x in (value.real, value.imag)),
        ]


def z_derivative_rows(rng: random.Random) -> Iterator[Row]:
    ctx.prec = 400
    for t in [0.125, 14.0, 1000.5, 30000.25]:
        s = acb_series([acb(0.5, t), 1j], prec=10)
        rotation = ((s / 2).lgamma() - ((1 - s) / 2).lgamma() - (s - 0.5) * arb.pi().log()) / 2
        z = rotation.exp() * s.zeta()
        for order in (1, 2, 9):
            yield [t, order, (z[order].real * math.factorial(order)).mid().str(55, radius=False)]
