"""Andrew Odlyzko's table of the first 2,001,052 zeros, from passagemath-database-odlyzko-zeta.

odlyzko.py sample  writes the sample in tests/data/odlyzko.tsv
odlyzko.py check   compares every zero with what the installed ahzeta computes
"""

import io
import pickle
import sys
import zlib
from importlib.metadata import distribution
from pathlib import Path
from typing import NoReturn

import ahzeta

TOLERANCE = 4e-9  # the table's stated accuracy


class NumbersOnly(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> NoReturn:
        raise pickle.UnpicklingError(f"the table should hold numbers only, not {module}.{name}")


def load() -> list[float]:
    package = distribution("passagemath-database-odlyzko-zeta")
    packed = Path(str(package.locate_file("sage_wheels/share/odlyzko/zeros.sobj"))).read_bytes()
    return list(NumbersOnly(io.BytesIO(zlib.decompress(packed))).load())


def write_sample(table: list[float]) -> None:
    lines = [
        "# Every 250th zero from Andrew Odlyzko's table, as passagemath-database-odlyzko-zeta",
        "# ships it. Written by scripts/odlyzko.py.",
        "index\theight",
        *(f"{index}\t{table[index - 1]!r}" for index in range(250, 100_001, 250)),
    ]
    path = Path(__file__).resolve().parent.parent / "tests" / "data" / "odlyzko.tsv"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def check(table: list[float]) -> None:
    heights = ahzeta.zeros(1, len(table))
    worst = max(abs(ours - theirs) for ours, theirs in zip(heights, table, strict=True))
    print(f"{len(table)} zeros, largest difference {worst:.2e}")
    sys.exit(0 if worst <= TOLERANCE else 1)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["sample"]:
            write_sample(load())
        case ["check"]:
            check(load())
        case _:
            sys.exit(__doc__)
