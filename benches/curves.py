"""Elliptic curves and number fields. Each of our times includes making the handle."""

import subprocess
from functools import partial

import cypari2
from ahzeta import Function
from report import Work, fastest, heading, row, seconds, show, times

SMALL, LARGE = [0, -1, 1, -10, -20], [0, 0, 1, -253, 202]


def curves() -> None:
    heading("Curves and fields", "work", "peer", "peer's time", "ahzeta", "ratio")
    pari = cypari2.Pari(size=10**9)

    def in_pari(code: str, bits: int = 64) -> Work:
        return partial(pari, f"localbitprec({bits}); {code}")

    def zeros() -> object:
        return Function.elliptic(SMALL).zeros(1, 1000, threads=1)

    model = [word for k, a in zip("12346", SMALL, strict=True) for word in (f"--a{k}", str(a))]
    central = Function.elliptic(LARGE).central()
    cases: list[tuple[str, str, Work, Work]] = [
        ("1,000 zeros for 11a", "PARI", in_pari(f"lfunzeros(ellinit({SMALL}), 649.2)"), zeros),
        (
            "1,000 zeros for 11a",
            "lcalc",
            partial(subprocess.check_output, ["lcalc", "-z", "1000", "-e", *model]),
            zeros,
        ),
        (
            f"the rank {central.order}, at the conductor {Function.elliptic(LARGE).conductor():,}",
            "PARI",
            in_pari(f"ellanalyticrank(ellinit({LARGE}))"),
            lambda: Function.elliptic(LARGE).central(threads=1),
        ),
        (
            "L(1 + 10i) for 11a, to 50 digits",
            "PARI",
            in_pari(f"lfun(ellinit({SMALL}), 1 + 10 * I)", 167),
            lambda: Function.elliptic(SMALL)(1 + 10j, digits=50, threads=1),
        ),
        (
            "the zeros up to 100 for x³ - x - 1",
            "PARI",
            in_pari("lfunzeros(x^3 - x - 1, 100)"),
            lambda: Function.dedekind([-1, -1, 0, 1]).zeros_between(0, 100, threads=1),
        ),
    ]
    for title, peer, theirs, ours in cases:
        span, (mine,) = seconds(theirs), fastest(ours)
        span = min(span, *fastest(theirs)) if span < 1 else span
        row(title, peer, show(span), show(mine), times(span / mine))
