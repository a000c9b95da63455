"""Writes src/limbs/tables/mod.rs: constants as limbs of 48 bits."""

from pathlib import Path
from typing import Any

import mpmath as mp

mp.mp.prec = 700
Real = Any  # mpmath has no type information
TABLE = Path(__file__).resolve().parent.parent / "src/limbs/tables/mod.rs"
LIMB_BITS = 48
CAPACITY = 10
STEPS = 128  # in each of the two levels of the tables for the exponential
FACTORIALS = 31  # (2^-12)^k / k! is then below the last limb
EVEN_ZETAS = LIMB_BITS * CAPACITY // 2


def limbs(value: Real) -> str:
    """Each limb is the nearest multiple of 2^-48 to what the earlier ones leave."""
    whole = []
    for _ in range(CAPACITY):
        value *= 2**LIMB_BITS
        whole.append(int(mp.nint(value)))
        value -= whole[-1]
    return "[" + ", ".join(f"{n / 2**LIMB_BITS!r}" for n in whole) + "]"


def array(name: str, doc: str, values: list[Real]) -> str:
    rows = "".join(f"    {limbs(value)},\n" for value in values)
    return f"\n/// {doc}\npub static {name}: [Constant; {len(values)}] = [\n{rows}];\n"


def tables() -> str:
    text = "//! Written by scripts/make_limb_tables.py; do not edit.\n"
    text += "\nuse super::fixed::Constant;\n"
    for name, doc, value in [
        ("QUARTER_PI", "π / 4.", mp.pi / 4),
        ("LN_2", "ln 2.", mp.ln2),
        ("EIGHTH_LN_2", "ln 2 / 8.", mp.ln2 / 8),
        ("HALF_LN_TAU", "½ ln 2π.", mp.log(2 * mp.pi) / 2),
        ("HALF_LOG2_E", "1 / (2 ln 2).", 1 / (2 * mp.ln2)),
        ("HALF_INV_TAU", "1 / 4π.", 1 / (4 * mp.pi)),
    ]:
        text += f"\n/// {doc}\npub static {name}: Constant = {limbs(value)};\n"
    text += array("INVERSE_FACTORIALS", "1 / k!.", [1 / mp.factorial(k) for k in range(FACTORIALS)])
    zetas = [mp.zeta(2 * k) / 2 for k in range(1, EVEN_ZETAS + 2)]
    text += array("HALF_EVEN_ZETAS", "ζ(2k) / 2 from k = 1; later ones equal the last.", zetas)
    for level, steps in [("COARSE", STEPS), ("FINE", STEPS**2)]:
        x, half = [mp.mpf(j) / steps for j in range(STEPS)], int(level == "COARSE")
        doc = f"2^(j / {steps}{' - 1' * half})."
        text += array(f"{level}_POWERS", doc, [2 ** (y - half) for y in x])
        text += array(f"{level}_COSINES", f"cos(2πj / {steps}).", [mp.cospi(2 * y) for y in x])
        text += array(f"{level}_SINES", f"sin(2πj / {steps}).", [mp.sinpi(2 * y) for y in x])
    return text


if __name__ == "__main__":
    TABLE.write_text(tables(), encoding="utf-8")
