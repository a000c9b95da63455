"""Reference values from PARI for elliptic curves, number fields and L-functions from data."""

import random
from collections.abc import Iterator
from typing import Any

import cypari2

Row = list[object]
pari = cypari2.Pari()
CURVES = ["0,-1,1,-10,-20", "0,0,1,-1,0", "0,1,1,-2,0", "0,0,1,-7,6", "0,0,0,-1,0", "0,0,0,0,-432"]
FIELDS = ["-1,-1,0,1", "1,-2,-1,1", "1,0,1", "-1,-1,0,0,1", "-10,0,1"]
# The name, PARI's function, and the number of coefficients that the tests need.
GIVEN = [
    ("tau", "lfunetaquo([1,24])", 4000),
    ("weight-1", "lfunetaquo([1,1;23,1])", 4000),
    ("complex", "lfunmul(Mod(2,5),Mod(3,7))", 4000),
    ("symmetric-square", "lfunsympow(ellinit([0,-1,1,-10,-20]),2)", 12000),
    ("genus-2", "lfungenus2([x^2+x,x^3+1])", 42000),
]


def run(code: str) -> Any:
    if pari.stacksizemax() < 10**9:
        pari.allocatemem(10**8, 3 * 10**9, silent=True)
    pari.set_real_precision(30)
    return pari(f"localprec(45); {code}")


def text(x: Any) -> str:
    return str(x).replace(" ", "").strip("[]")


def seeded_model(rng: random.Random) -> list[int]:
    """Powers of 2 and 3 bring every type of reduction, and u a model that is not minimal."""
    a = [
        rng.randint(-9, 9) * 2 ** rng.randint(0, w) * 3 ** rng.randint(0, w)
        for w in (1, 1, 2, 3, 5)
    ]
    if rng.random() < 0.15:
        a = rng.choice([[0, 0, 0, a[3], 0], [0, 0, 0, 0, a[4]]])
    u = rng.choice([1, 1, 2, 3, 5, 6])
    r, s, t = (rng.randint(-20, 20) for _ in range(3))
    moved = run(f"e = ellinit({a}); if(#e, ellchangecurve(e, [1/{u}, {r}, {s}, {t}])[1..5], [])")
    return [int(x) for x in moved] or seeded_model(rng)


def curve_rows(rng: random.Random) -> Iterator[Row]:
    """`checksum` is the sum of n a_n up to 6,000. The types are PARI's codes for Kodaira's."""
    for _ in range(400):
        model = seeded_model(rng)
        run(f"E = ellminimalmodel(ellinit({model})); A = ellan(E, 6000)")
        codes = ["E[1..5]", "ellglobalred(E)[1]", "ellrootno(E)", "sum(n=1,#A,n*A[n])"]
        types = [f"elllocalred(E,{p})[2]" for p in (2, 3)]
        yield [text(model), *(text(run(code)) for code in codes + types)]


def field_rows(rng: random.Random) -> Iterator[Row]:
    """The conductor is 0 for a reducible polynomial, and -p for the least prime of the index."""
    for _ in range(300):
        f = [*(rng.randint(-6, 6) for _ in range(rng.randint(1, 6))), 1]
        found = run(
            f"F = Polrev({f}); if(!polisirreducible(F), return([0, 0]));"
            "D = poldisc(F) / nfdisc(F); if(D > 1, return([-factor(D)[1, 1], 0]));"
            "A = dirzetak(nfinit(F), 2000); [abs(nfdisc(F)), sum(n=1,#A,n*A[n])]"
        )
        yield [text(f), *found]


def functions() -> Iterator[tuple[str, str]]:
    yield from ((f"curve {a}", f"ellinit([{a}])") for a in CURVES)
    yield from ((f"field {f}", f"Polrev([{f}])") for f in FIELDS)
    yield from ((f"given {name}", code) for name, code, _ in GIVEN)


def given_rows(_: random.Random) -> Iterator[Row]:
    for name, code, count in GIVEN:
        conductor, k, shifts = run(f"L = lfuncreate({code}); [L[5], L[4], L[3]]")
        a = run(f"lfunan(L, {count})")
        numbers = text(a).replace("*I", "i").replace("I", "1i")
        yield [name, conductor, k, text(shifts), 1e-28 if "i" in numbers else 0, numbers]


def value_rows(rng: random.Random) -> Iterator[Row]:
    for name, code in functions():
        k, degree = map(int, run(f"L = lfuncreate({code}); [L[4], #L[3]]"))
        for x, order in [(0, 0), (0, 1), (0, 0), (0.5, 2), (-1.25, 0), (-4.75, 1), (3, 0), (30, 1)]:
            re, im = k / 2 + x, rng.randint(-64, 64) * rng.choice([1, 48 // degree]) / 32
            s = f"{int(4 * re)}/4 + I * {int(32 * im)}/32"
            value = run(f"localprec(70); lfun(L, {s}, {order})")
            yield [name, re, im, order, text(value.real()), text(value.imag())]


def centre_rows(_: random.Random) -> Iterator[Row]:
    """With every zero up to t = 20."""
    for name, code in functions():
        order = run(f"L = lfuncreate({code}); lfunorderzero(L)")
        leading = run(f"lfun(L, L[4] / 2, {order}) / {order}!")
        zeros = run("[t | t <- lfunzeros(L, [0, 20], 64), t > 1e-9]")
        yield [name, order, text(leading.real()), text(leading.imag()), text(zeros)]
