"""Writes the constant tables in src/doubles/tables and src/tuned/tables."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import mpmath as mp

mp.mp.prec = 1200
Real = Any  # mpmath has no type information
SOURCE = Path(__file__).resolve().parent.parent / "src"
HEADER = "//! Written by scripts/make_tables.py; do not edit.\n"
UNIT_ROUNDOFF = mp.mpf(2) ** -53
TABULATED_INTEGERS = 1024
CORRECTIONS = 20  # C_0 ... C_19 on the critical line
OFF_LINE_CORRECTIONS = 11
CORRECTION_ROWS = 24  # powers of p^2 kept
WIDE_CORRECTIONS = 3  # C_0 ... C_2 also come in double-doubles
WIDE_ROWS = 32
TAYLOR_TERMS = 200  # of F; later ones are below 1e-130


def literals(values: Iterable[Real], per_line: int = 4) -> str:
    texts = [f"{float(value)!r}," for value in values]
    lines = [" ".join(texts[i : i + per_line]) for i in range(0, len(texts), per_line)]
    return "".join(f"    {line}\n" for line in lines)


def array(name: str, doc: str, values: list[Real], keyword: str = "const") -> str:
    return f"\n/// {doc}\npub {keyword} {name}: [f64; {len(values)}] = [\n{literals(values)}];\n"


def low_part(value: Real) -> Real:
    return value - float(value)


def double_double(value: Real) -> str:
    return f"Dd {{ hi: {float(value)!r}, lo: {float(low_part(value))!r} }}"


def lowest_part(value: Real) -> Real:
    return low_part(low_part(value))


def wide_array(name: str, doc: str, values: list[Real]) -> str:
    rows = "".join(f"    {double_double(value)},\n" for value in values)
    return f"\n/// {doc}\npub const {name}: [Dd; {len(values)}] = [\n{rows}];\n"


def fit(target: Callable[[Real], Real], powers: list[int], radius: Real) -> list[float]:
    """Fits a polynomial on [-radius, radius], refitting after each coefficient is rounded."""
    count = 64
    angles = [mp.pi * (i + mp.mpf(0.5)) / count for i in range(count)]
    nodes = [radius * mp.cos(angle) for angle in angles]
    residual = mp.matrix([target(x) for x in nodes])
    coefficients = []
    for done, power in enumerate(powers):
        basis = mp.matrix([[x**p for p in powers[done:]] for x in nodes])
        coefficient = float(mp.lu_solve(basis.T * basis, basis.T * residual)[0])
        coefficients.append(coefficient)
        residual -= mp.matrix([coefficient * x**power for x in nodes])
    # The targets are entire, so the residual is its Chebyshev interpolant to 1e-80 and
    # the sum of that one's coefficients bounds it on the whole interval.
    bound = sum(
        abs(sum(r * mp.cos(k * angle) for r, angle in zip(residual, angles, strict=True)))
        for k in range(count)
    ) * (mp.mpf(2) / count)
    if bound > UNIT_ROUNDOFF / 8:
        raise ArithmeticError(f"the fit is off by {mp.nstr(bound, 3)}")
    return coefficients


def numeric_tables() -> str:
    text = HEADER + "\nuse super::Dd;\n"
    for name, doc, value in [
        ("PI", "π.", mp.pi),
        ("TAU", "2π.", 2 * mp.pi),
        ("INV_TAU", "1 / 2π.", 1 / (2 * mp.pi)),
        ("LN_2", "ln 2.", mp.ln2),
        ("LOG2_E", "1 / ln 2.", 1 / mp.ln2),
        ("LN_TAU", "ln 2π.", mp.log(2 * mp.pi)),
        ("LN_2_OVER_TAU", "ln 2 / 2π.", mp.ln2 / (2 * mp.pi)),
        ("THIRD", "1 / 3.", mp.mpf(1) / 3),
        ("FIFTH", "1 / 5.", mp.mpf(1) / 5),
    ]:
        text += f"\n/// {doc}\npub const {name}: Dd = {double_double(value)};\n"
    rest = float(lowest_part(mp.ln2 / (2 * mp.pi)))
    text += "\n/// What `LN_2_OVER_TAU` leaves out.\n"
    text += f"pub const LN_2_OVER_TAU_LOWEST: f64 = {rest!r};\n"
    text += "\n/// What `PI` leaves out.\n"
    text += f"pub const PI_LOWEST: f64 = {float(lowest_part(+mp.pi))!r};\n"
    text += wide_array("INVERSE_FACTORIALS", "1 / n!.", [1 / mp.factorial(n) for n in range(30)])

    eighth, half = mp.mpf(1) / 8, mp.mpf(1) / 2
    sine = fit(lambda r: mp.sinpi(2 * r) - float(2 * mp.pi) * r, list(range(1, 14, 2)), eighth)
    cosine = fit(lambda r: mp.cospi(2 * r) - 1, list(range(2, 15, 2)), eighth)
    power = fit(lambda r: 2**r - 1, list(range(1, 13)), half)
    text += array("SINE", "sin 2πr = TAU.hi r + r p(r²) within u/8, for |r| ≤ 1/8.", sine)
    text += array("COSINE", "cos 2πr = 1 + r² p(r²) within u/8, for |r| ≤ 1/8.", cosine)
    text += array("EXP2", "2^r = 1 + r p(r) within u/8, for |r| ≤ 1/2.", power)
    even_zeta = [mp.zeta(2 * k) for k in range(1, 54)]
    text += wide_array("EVEN_ZETA", "ζ(2k) from k = 1; later ones are 1 within u².", even_zeta)
    text += array(
        "STIRLING",
        "B_2k / (2k (2k - 1)) from k = 1.",
        [mp.bernoulli(2 * k) / (2 * k * (2 * k - 1)) for k in range(1, 12)],
    )
    integers = range(1, TABULATED_INTEGERS + 1)
    logs = [mp.log(n, 2) if n & (n - 1) else mp.mpf(n.bit_length() - 1) for n in integers]
    text += array("LOG2_HI", "log2 n from n = 1, rounded.", logs, "static")
    text += array("LOG2_LO", "What `LOG2_HI` leaves out.", [low_part(x) for x in logs], "static")
    text += array("LOG2_LOWEST", "What both leave out.", [lowest_part(x) for x in logs], "static")
    angles = [mp.atan(mp.mpf(k) / 128) for k in range(129)]
    text += array("ATAN_HI", "atan(k / 128) from k = 0, rounded.", angles, "static")
    text += array("ATAN_LO", "What `ATAN_HI` leaves out.", [low_part(x) for x in angles], "static")
    roots = [1 / mp.sqrt(n) for n in integers]
    return text + array("INVERSE_ROOTS", "n^-½ from n = 1.", roots, "static")


def f_taylor() -> list[Real]:
    """F(z) = (e^(iπ(z²/2 + 3/8)) - i √2 cos(πz/2)) / (2 cos πz), by series division."""
    half = range(TAYLOR_TERMS // 2)
    cosine = [(-(mp.pi**2)) ** n / mp.factorial(2 * n) for n in half]
    even: list[Real] = []
    for n in half:
        top = mp.expjpi(mp.mpf(3) / 8) * (0.5j * mp.pi) ** n / mp.factorial(n)
        top -= 1j * mp.sqrt(2) * cosine[n] / 4**n
        even.append(top / 2 - sum(cosine[i] * even[n - i] for i in range(1, n + 1)))
    return [even[n // 2] if n % 2 == 0 else mp.mpf(0) for n in range(TAYLOR_TERMS)]


def d_coefficients() -> dict[tuple[int, int, int], Real]:
    """d[k, j, l]: the part of Arias de Reyna's d_j^(k) that multiplies x^l, x = 1 - 2σ."""
    d = {(0, 0, 0): mp.mpf(1)}
    for k in range(1, CORRECTIONS):
        for j in range(3 * k // 2 + 1):
            m = 3 * k - 2 * j
            for power in range(k + 1):
                if m > 0:
                    value = mp.mpf(d.get((k - 1, j, power), 0)) / (4 * m)
                    value += mp.mpf(d.get((k - 1, j - 1, power - 1), 0)) / (2 * m)
                    value -= (m + 1) * d.get((k - 1, j - 2, power), 0)
                else:
                    value = -sum(
                        (-1) ** i * d[k, j - i, power] * mp.factorial(2 * i) / mp.factorial(i)
                        for i in range(1, j + 1)
                    )
                d[k, j, power] = value
    return d


def correction_table() -> str:
    taylor, d = f_taylor(), d_coefficients()
    columns, errors, wide_columns, critical = [], [], [], []
    for k in range(CORRECTIONS):
        error = mp.mpf(0)
        for power in range(k + 1 if k < OFF_LINE_CORRECTIONS else 1):
            column = [
                sum(
                    d[k, j, power]
                    * (mp.pi / 2j) ** j
                    * taylor[n + 3 * k - 2 * j]
                    * mp.rf(n + 1, 3 * k - 2 * j)
                    for j in range(3 * k // 2 + 1)
                )
                / mp.pi ** (2 * k)
                for n in range(k % 2, TAYLOR_TERMS - 3 * k, 2)
            ]
            kept = column[:CORRECTION_ROWS]
            columns += [kept] if k < OFF_LINE_CORRECTIONS else []
            critical += [kept] if power == 0 else []
            wide_columns += [column] if k < WIDE_CORRECTIONS else []
            # Row n suffers 3n u from p², n + 2 from Horner's rule and its own rounding,
            # and at most 5k + 6 from the factors p, x^l and a^-k.
            error += UNIT_ROUNDOFF * sum((4 * n + 5 * k + 8) * abs(c) for n, c in enumerate(kept))
            error += sum(abs(c) for c in column[CORRECTION_ROWS:])
        errors.append(error * 1.01)
    text = (
        HEADER
        + "\n#[allow(clippy::approx_constant)]\npub mod polylog;\npub mod real;\n"
        + array(
            "CORRECTION_ERRORS",
            "Bounds the rounding and the dropped rows in C_k, over max(1, |x|)^k.",
            errors,
        )
    )
    text += (
        "\n/// C_k(p) = p^(k mod 2) Σ_l x^l Σ_n c p^2n, with x = 1 - 2σ. Row n holds the real and\n"
        "/// imaginary parts of c for (k, l) = (0, 0), (1, 0), (1, 1), (2, 0), …, then zeros.\n"
    )
    text += column_table("CORRECTIONS", columns)
    text += (
        "\n/// The columns with l = 0, which are all that the critical line needs, to a higher k.\n"
    )
    return (
        text + column_table("CRITICAL_CORRECTIONS", critical) + wide_correction_table(wide_columns)
    )


def column_table(name: str, columns: list[list[Real]]) -> str:
    width = -(-2 * len(columns) // 24) * 24
    text = f"pub static {name}: [[f64; {width}]; {CORRECTION_ROWS}] = [\n"
    for n in range(CORRECTION_ROWS):
        parts = [mp.chop(x, 1e-100) for column in columns for x in (column[n].real, column[n].imag)]
        text += f"  [\n{literals(parts + [0] * (width - len(parts)))}  ],\n"
    return text + "];\n"


def wide_correction_table(columns: list[list[Real]]) -> str:
    # As for the doubles, with 15u² a row and 100u² from the factors.
    rounding = sum((15 * n + 100) * abs(c) for column in columns for n, c in enumerate(column))
    dropped = sum(abs(c) for column in columns for c in column[WIDE_ROWS:])
    error = float(1.01 * (rounding * UNIT_ROUNDOFF**2 + dropped))
    text = (
        "\n/// Bounds the rounding and the dropped rows in all of `WIDE_CORRECTIONS`.\n"
        f"pub const WIDE_CORRECTION_ERROR: f64 = {error!r};\n"
        "\n/// The first columns of `CORRECTIONS`. Each row has high parts, then low parts.\n"
        f"pub static WIDE_CORRECTIONS: [[[f64; {2 * len(columns)}]; 2]; {WIDE_ROWS}] = [\n"
    )
    for n in range(WIDE_ROWS):
        parts = [mp.chop(x, 1e-100) for column in columns for x in (column[n].real, column[n].imag)]
        text += f"  [[\n{literals(parts)}  ], [\n{literals(map(low_part, parts))}  ]],\n"
    return text + "];\n"


if __name__ == "__main__":
    (SOURCE / "doubles/tables/mod.rs").write_text(numeric_tables(), encoding="utf-8")
    (SOURCE / "tuned/tables/mod.rs").write_text(correction_table(), encoding="utf-8")
