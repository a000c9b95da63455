"""Fits the constants of src/call/costs.rs to timings. Run it on an idle machine."""

import re
import subprocess
from collections import defaultdict
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
COMMAND = "cargo test --release --locked --lib measure_costs -- --ignored --nocapture"
FIELDS = ("step", "lane", "power", "logarithm")


def literal(x: float) -> str:
    """Two digits, since no run repeats a third."""
    return repr(float(f"{x:.2g}"))


def fit(first: list[float], second: list[float], times: list[float]) -> list[float]:
    """The a, b ≥ 0 for which a `first` + b `second` has the least relative error."""
    columns = np.array([first, second]).T / np.array(times)[:, None]
    both = np.linalg.lstsq(columns, np.ones(len(times)), rcond=None)[0]
    if (both >= 0).all():
        return list(both)
    alone = columns.sum(axis=0) / (columns**2).sum(axis=0)
    return list(np.where(both >= 0, alone, 0.0))


def costs(values: list[float]) -> str:
    pairs = (f"{name}: {literal(x)}" for name, x in zip(FIELDS, values, strict=True))
    return f"Costs {{ {', '.join(pairs)} }}"


def expression(name: str, rows: list[list[float]]) -> str:
    columns = [list(column) for column in zip(*rows, strict=True)]
    if name == "DOUBLES":
        return costs(rows[0][2:])
    if name in ("LIMBS", "BALLS"):
        # A step and a lane grow as a product does, and the other two as a function does.
        lines = [fit([1.0] * len(rows), columns[k // 2], columns[2 + k]) for k in range(4)]
        return f"[{', '.join(costs(list(part)) for part in zip(*lines, strict=True))}]"
    if name == "PRIME_SUM":
        terms, times = columns
        return f"[{', '.join(map(literal, fit(terms, [x**0.5 for x in terms], times)))}]"
    return literal(rows[0][0])


if __name__ == "__main__":
    measured: dict[str, list[list[float]]] = defaultdict(list)
    output = subprocess.check_output(COMMAND.split(), cwd=ROOT, text=True)
    for name, numbers in re.findall(r"cost (\w+) (.*)", output):
        measured[name].append([float(x) for x in numbers.split()])
    path = ROOT / "src" / "call" / "costs.rs"
    source = path.read_text(encoding="utf-8")
    for name, rows in measured.items():
        pattern = rf"(const {name}: [^=]*= )[^;]*;"
        source, count = re.subn(pattern, rf"\g<1>{expression(name, rows)};", source)
        if count != 1:
            raise SystemExit(f"costs.rs does not define {name}")
    path.write_text(source, encoding="utf-8")
    subprocess.check_call(["cargo", "fmt"], cwd=ROOT)
