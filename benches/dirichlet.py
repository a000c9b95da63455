"""Dirichlet L-functions: zeros, large moduli and whole families."""

import subprocess
from functools import partial

import ahzeta
import cypari2
import numpy as np
from ahzeta import Character, Function
from libraries import our_zeta
from report import Work, fastest, figure, heading, least, row, seconds, show, times


def lcalc(arguments: str, discriminant: int) -> float:
    command = f"lcalc {arguments} -q -s {discriminant} -f {discriminant}".split()
    return seconds(partial(subprocess.check_output, command))


def central_value(discriminant: int) -> None:
    Function.dirichlet(Character.kronecker(discriminant))(0.5, threads=1)


def first_zeros(discriminant: int, count: int) -> None:
    l_function = Function.dirichlet(Character.kronecker(discriminant))
    ahzeta.dirichlet_zeros(1, count, l_function, threads=1)


def families() -> None:
    heading("Families", "work", "against", "our time", "times as long")
    every = partial(ahzeta.dirichlet_all, threads=1)
    near = ahzeta.fundamental_discriminants(10**6, 10**6 + 20_000)
    cases: list[tuple[str, str, Work, Work]] = [
        (
            f"all characters modulo {q}, σ = {sigma}",
            "σ = ½",
            partial(every, sigma + 5j, q),
            partial(every, 0.5 + 5j, q),
        )
        for q, sigma in [(10007, -1.5), (10007, -5), (25000, -5), (30030, -5)]
    ]
    cases.append(
        (
            "L'(1) for all modulo 100003",
            "L(1)",
            partial(every, 1, 100003, derivative=1),
            partial(every, 1, 100003),
        )
    )
    for title, against, work, usual in cases:
        mine, unit = fastest(work, usual)
        row(title, against, show(mine), times(mine / unit))
    whole, one = fastest(
        partial(ahzeta.kronecker_batch, 0.5, near, threads=1), partial(central_value, int(near[0]))
    )
    row(
        "L(½) for each D from 10^6 on",
        "one D alone",
        show(whole / len(near)),
        times(whole / len(near) / one),
    )


def dirichlet() -> None:
    heading("Dirichlet L", "work", "peer", "peer's time", "ahzeta", "ratio")
    (mine,) = fastest(partial(first_zeros, -4, 10_000))
    theirs = lcalc("-z 10000", -4)
    row("the first 10,000 zeros modulo 4", "lcalc", show(theirs), show(mine), times(theirs / mine))
    (mine,), theirs = fastest(partial(first_zeros, 10009, 500)), lcalc("-z 500", 10009)
    row(
        "the first 500 zeros for D = 10009", "lcalc", show(theirs), show(mine), times(theirs / mine)
    )
    discriminant, pari = 10**10 + 33, cypari2.Pari(size=10**9)
    (mine,) = fastest(lambda: Function.dirichlet(Character(200_003, 2))(0.5 + 640j, threads=1))
    theirs = seconds(partial(pari, "localbitprec(53); lfun(Mod(2, 200003), 1/2 + 640 * I)"))
    row("L(½ + 640i) for 200003.2", "PARI", show(theirs), show(mine), times(theirs / mine))
    (mine,) = fastest(partial(central_value, discriminant))
    for peer, theirs in [
        ("lcalc", lcalc("-v -x .5 -y 0", discriminant)),
        ("PARI", seconds(partial(pari, f"localbitprec(53); lfun({discriminant}, 1/2)"))),
    ]:
        row("L(½) for D = 10^10 + 33", peer, show(theirs), show(mine), times(theirs / mine))

    heading("All characters at ½ + 5i", "modulus", "a character", "a call of ζ", "calls of ζ")
    for modulus in (24_989, 25_000, 25_013, 1_000_003):
        work = partial(ahzeta.dirichlet_all, 0.5 + 5j, modulus, threads=1)
        whole, one = least(partial(seconds, work), our_zeta(np.full(1000, 0.5 + 5j)))
        each = whole / np.isfinite(work()).sum()
        row(f"{modulus:,}", show(each), show(one), figure(each / one))
