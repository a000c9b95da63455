"""Seeded calls of every function, at ordinary and extreme arguments, against FLINT.

Usage: sweep_flint.py [CASES [FIRST]]. Each case runs in a process of its own, which is ended if it
takes long, since FLINT can take hours at an extreme argument. Such a case counts as not judged.
"""

import cmath
import ctypes
import math
import os
import random
import signal
import sys
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import ahzeta
from family_references import NAMED, series
from flint import acb, acb_series, arb, ctx, fmpq
from polylog_references import FUNCTIONS, cases, physical_cases

HELD, REFUSED, UNJUDGED, WRONG = VERDICTS = ("held", "rightly refused", "not judged", "wrong")
# The sweep fails if it cannot judge more than this share of its cases.
UNJUDGED_SHARE = 0.15
REAL_FIRST = ("polygamma", "fermi_dirac", "inverse_fermi_dirac", "log_hurwitz")
SPECIAL = [0.0, 5e-324, 1e-300, 3e-162, 0.5, 1.0, 1.0, 2.0, 3.0, 200.0, 1100.0]
GIVE_UP = ctypes.CFUNCTYPE(None, ctypes.c_int)(lambda _: os._exit(10 + VERDICTS.index(UNJUDGED)))


class Case(NamedTuple):
    name: str
    ours: Callable[..., Any]
    flint: Callable[[], acb]


class Dice(random.Random):
    """Even cases have ordinary arguments, which must never be refused."""

    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.is_ordinary = number % 2 == 0

    def real(self, reach: float) -> float:
        if self.is_ordinary:
            return self.choice([self.uniform(-reach, reach), self.uniform(-1, 2)])
        sizes = [
            self.choice(SPECIAL),
            math.nextafter(self.choice(SPECIAL), self.choice([0, math.inf])),
            round(10 ** self.uniform(0, 8)) / 2,
            10 ** self.uniform(-324, 308),
            self.choice([0, 0.5, 1, 2]) + self.choice([1, -1]) * 10 ** self.uniform(-16, 0),
            *(10 ** self.uniform(-3, 3) for _ in range(4)),
        ]
        return self.choice(sizes) * self.choice([1, -1]) + 0.0

    def height(self, decades: float) -> float:
        usual = self.choice([1, -1]) * 10 ** self.uniform(-1, decades)
        return self.choice([0.0, usual, usual if self.is_ordinary else self.real(0) % 1e4])

    def parameter(self, reach: float) -> Fraction:
        beside = 0 if self.is_ordinary else Fraction(self.choice([1, -1]), 10**50)
        x = Fraction(self.real(reach))
        return self.choice([x, x, x / 3, x + beside])


def exact(x: Fraction) -> arb:
    return arb(fmpq(x.numerator, x.denominator))


def function_of_s(dice: Dice) -> Case:
    name = dice.choice([*NAMED, *["hurwitz"] * 4, *["dirichlet"] * 3, "periodic"])
    s = complex(dice.real(30), dice.height(2 if name in ("hurwitz", "xi") else 3.5))
    order = dice.choice([0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 7, 9, 20])
    parameter: list[Any] = []
    if name == "hurwitz":
        re, im = parameter = [dice.parameter(20), dice.choice([Fraction(0), dice.parameter(3)])]
        f = ahzeta.Function.hurwitz(f"{re} + {im} i".replace("+ -", "- "))
    elif name == "dirichlet":
        q = dice.randint(1, 40)
        parameter = [q, dice.choice([n for n in range(1, q + 1) if math.gcd(n, q) == 1])]
        f = ahzeta.Function.dirichlet(ahzeta.Character(*parameter))
    elif name == "periodic":
        weights = [dice.choice([0, 1, -1, 2j, dice.real(9)]) for _ in range(dice.randint(1, 6))]
        parameter = [part for b in weights for part in (b.real, b.imag)]
        f = ahzeta.Function.periodic(weights)
    else:
        f = ahzeta.Function(name)

    def flint() -> acb:
        ctx.cap = order + 2
        given = list(map(exact, parameter)) if name == "hurwitz" else parameter
        return series(name, given, acb_series([s, 1]))[order] * math.factorial(order)

    shown = [float(x) for x in parameter]
    return Case(
        f"derivative {order} of {name}{shown} at {s}",
        lambda **options: f.derivative(order)(s, **options),
        flint,
    )


def function_of_t(dice: Dice) -> Case:
    t = dice.height(9)

    def theta() -> arb:
        return acb(0.25, arb(t) / 2).lgamma().imag - arb(t) / 2 * arb.pi().log()

    ours, flint = dice.choice(
        [
            (ahzeta.hardy_z, lambda: acb(0.5, t).zeta() * acb(0, theta()).exp()),
            (ahzeta.theta, lambda: acb(theta())),
        ]
    )
    return Case(f"{ours.__name__}({t})", lambda **options: ours(t, **options), flint)


def kin(dice: Dice) -> Case:
    """The polylogarithm and its kin. An extreme case has one extreme argument."""
    name, arguments = dice.choice([*cases(dice, 1), *physical_cases(dice, 1)])
    if not dice.is_ordinary:
        place = len(arguments) - 1 if name == "polygamma" else dice.randrange(len(arguments))
        size = dice.real(0)
        inside = {
            "log_hurwitz": [abs(size) + 1, abs(size)],
            "bose_einstein": [size, -abs(size)],
            "inverse_fermi_dirac": [abs(size) - 0.5, abs(size)],
        }
        arguments[place] = inside[name][place] if name in inside else size
    # A complex first argument asks for a complex value, where real ones would give NaN.
    given = arguments if name in REAL_FIRST else [complex(arguments[0]), *arguments[1:]]
    return Case(
        f"{name}{arguments}",
        lambda **options: getattr(ahzeta, name)(*given, **options),
        lambda: FUNCTIONS[name](*map(acb, arguments)),
    )


def any_case(dice: Dice) -> Case:
    return dice.choices([function_of_t, kin, function_of_s], [1, 3, 6])[0](dice)


def reference(case: Case) -> acb | None:
    """FLINT's value to 80 bits, or its enclosure of a zero or of a value far below the doubles."""
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.setitimer(signal.ITIMER_PROF, 0.3)
    # FLINT aborts at some extreme arguments. That ends the case as its timer would.
    ctypes.CDLL(None).signal(signal.SIGABRT, GIVE_UP)
    for ctx.prec in (128, 512, 2048, 8192):
        try:
            value = case.flint()
        except (ValueError, ZeroDivisionError):
            continue
        if value.is_finite() and (value.rel_accuracy_bits() > 80 or abs(value) < arb(2) ** -1200):
            return value
    return None


def judge(dice: Dice, case: Case) -> str:
    options = dice.choice(
        [{}] * 5
        + [{"correct_rounding": True}] * 2
        + [{"method": dice.choice(["euler_maclaurin", "riemann_siegel", "reflection"])}]
    )
    try:
        value, error = case.ours(bound=True, threads=1, **options)
    except ahzeta.ZetaError as failure:
        if "method" in options:
            return REFUSED
        if dice.is_ordinary or reference(case) is not None:
            print(f"{case.name} with {options}: {failure}")
            return WRONG
        return UNJUDGED
    truth = reference(case)
    if truth is None:
        return UNJUDGED
    if not cmath.isfinite(value):
        # An infinity stands for an overflow, which a forced method may meet on its way.
        is_right = abs(truth) > sys.float_info.max or "method" in options
    else:
        is_right = not abs(truth - acb(value)) > error
        if "correct_rounding" in options:
            parts = (truth.real, value.real), (truth.imag, value.imag)
            is_right &= not any(2 * abs(x - near) > math.ulp(near) for x, near in parts)
    if not is_right:
        print(f"{case.name} with {options}: {value} ± {error} for {truth.str(20)}")
    return WRONG if not is_right else HELD if cmath.isfinite(value) else REFUSED


def verdict_of(number: int) -> str:
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status == -signal.SIGPROF:
            return UNJUDGED
        if status == -signal.SIGVTALRM:
            print(
                f"{any_case(Dice(number)).name} takes us over a second, in case {number}",
                flush=True,
            )
            return UNJUDGED
        if status - 10 in range(len(VERDICTS)):
            return VERDICTS[status - 10]
        print(f"case {number} ended with the status {status}", flush=True)
        return WRONG
    # The first timer runs during our call, and the second during FLINT's.
    signal.setitimer(signal.ITIMER_VIRTUAL, 1.0)
    dice = Dice(number)
    verdict = judge(dice, any_case(dice))
    if verdict == WRONG:
        print(f"    in case {number}", flush=True)
    os._exit(10 + VERDICTS.index(verdict))


if __name__ == "__main__":
    count, first = [*map(int, sys.argv[1:]), *[20_000, 0][len(sys.argv) - 1 :]]
    tally = Counter(map(verdict_of, range(first, first + count)))
    print(", ".join(f"{tally[verdict]} {verdict}" for verdict in VERDICTS))
    sys.exit(tally[WRONG] > 0 or tally[UNJUDGED] > UNJUDGED_SHARE * count)
