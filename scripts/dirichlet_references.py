"""Rows of reference values for Dirichlet L-functions and their zeros, for make_references.py."""

import math
import random
import subprocess
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import cypari2
from flint import acb, ctx, dirichlet_char

Row = list[object]


def primitive_label(modulus: int, rng: random.Random) -> int:
    while True:
        label = rng.randrange(2, modulus)
        if math.gcd(label, modulus) == 1 and dirichlet_char(modulus, label).is_primitive():
            return label


def z_rows(rng: random.Random) -> Iterator[Row]:
    """FLINT's Z, and its L at a point with the same height."""
    small = [3, 4, 5, 7, 8, 9, 11, 13, 15, 16, 21, 25, 32, 60, 63, 101, 163, 256, 971]
    high = {10007: 2500.25, 30011: -700.5, 100019: 1000.0, 2**17 * 3: 150.75}
    for modulus in [*small * 3, 5003, 5005, 20011, 20011, 99991, 100003, 131072, *high]:
        chi = dirichlet_char(modulus, primitive_label(modulus, rng))
        t = rng.choice([-1, 0, 1, 1]) * 10 ** rng.uniform(-1, 3 if modulus < 1000 else 1.5)
        # At those heights FLINT loses about 80 bits.
        t, ctx.prec = high.get(modulus, t), 230 if modulus in high else 160
        sigma = rng.choice([0.5, rng.uniform(-4, 6), rng.uniform(0, 1)])
        value, z = chi.l(acb(sigma, t)), chi.hardy_z(acb(t)).real
        if value.rad() > 1e-33 * abs(value) or z.rad() > 1e-33:
            raise ArithmeticError(f"FLINT has too few digits for the modulus {modulus}")
        parts = (x.mid().str(35, radius=False) for x in (value.real, value.imag, z))
        yield [modulus, chi.number(), sigma, t, *parts]


def l_function(modulus: int, label: int) -> str:
    """PARI's code for it. The label 0 marks a discriminant."""
    return str(modulus) if label == 0 else f"Mod({label}, {modulus})"


def in_pari(code: str) -> Any:
    pari = cypari2.Pari(size=2 * 10**9)
    pari.set_real_precision(30)
    return pari(f"localprec(38); {code}")


def number(x: Any) -> str:
    return str(x).replace(" E", "e").replace(".E", "e")


def large_rows(_: random.Random) -> Iterator[Row]:
    """PARI's L, for moduli that are too large for FLINT."""
    for modulus, label, s in [
        (10**10 + 33, 0, 0.5),
        (-(10**9) - 7, 0, 1.0),
        (-(10**8) - 7, 0, 0.5 + 7j),
        (8 * 1000003, 0, -1.5 + 2j),
        (-4 * 1000033, 0, 2.25 - 1j),
        (1000003, 2, 0.5 - 3j),
        (2**20, 3, 0.75 + 12j),
        (9999991, 22, 0.5),
        (99999989, 5, 0.5 + 1j),
        (200003, 2, 0.5 + 640j),
        (100003, 2, 0.5 - 250j),
        (-1000003, 0, 1.25 + 100j),
        (10009, 0, -0.75 + 300j),
    ]:
        point = f"{Fraction(s.real)} + {Fraction(s.imag)} * I"
        value = in_pari(f"lfun({l_function(modulus, label)}, {point})")
        yield [modulus, label, s.real, s.imag, number(value.real()), number(value.imag())]


def zero_rows(rng: random.Random) -> Iterator[Row]:
    """The lowest zeros from PARI, and higher ones of real characters from lcalc."""
    characters = [(q, primitive_label(q, rng)) for q in [7, 9, 13, 16, 37, 100, 1009]]
    for modulus, label in [*characters, (-3, 0), (8, 0), (-1000003, 0)]:
        top = 12 if abs(modulus) < 1000 else 3
        heights = in_pari(f"lfunzeros({l_function(modulus, label)}, [0, {top}], 32)")
        yield from ([modulus, label, k, number(t)] for k, t in enumerate(heights, 1))
    for discriminant, count in [(-4, 10_000), (5, 3000), (-163, 500), (10009, 500)]:
        command = f"lcalc -z {count} -q -s {discriminant} -f {discriminant}".split()
        heights = subprocess.check_output(command, text=True).split()[1::2]
        yield from ([discriminant, 0, k, heights[k - 1]] for k in range(100, count + 1, 400))
        yield [discriminant, 0, count, heights[-1]]
