"""The command's answers to the cases: shell.py PROGRAM. compare.py describes the output."""

import csv
import subprocess
import sys

from cases import CASES


def text(x):
    return f"{x.real}+{x.imag}i" if x.imag else str(x)


def parts(case, arguments, flags, points=()):
    words = [sys.argv[1], case.name.replace("_", "-"), *arguments, *flags, "--format", "csv"]
    lines = "".join(f"{text(x)}\n" for x in points)
    output = subprocess.run(words, input=lines, stdout=subprocess.PIPE, text=True, check=True)
    for row in csv.DictReader(output.stdout.splitlines()):
        yield from (row.get("value_re") or row["value"], row.get("value_im", 0))


for case in CASES:
    given = list(map(text, case.arguments))
    read = [x if k != case.place else "-" for k, x in enumerate(given)]
    named, digits = ["--in", case.variable], ["--digits", "40"]
    calls = {"value": (given, []), "array": (read, [], case.points), "digits": (given, digits)}
    if not case.has_handle:
        # A single constant is printed to 17 digits, which need not lead back to the nearest double.
        calls["value"] = (read, [], [case.x])
    else:
        calls |= {
            "derivative": (read, ["--derivative", "1", *named], case.points),
            "derivative_digits": (given, ["--derivative", "1", *named, *digits]),
            "grid": (given, ["--step", f"{case.variable}=1", "--count", "3"]),
            "derivatives": (given, ["--derivatives", "3", *named]),
            "derivatives_digits": (given, ["--derivatives", "3", *named, *digits]),
        }
    for form, call in calls.items():
        case.show(form, parts(case, *call))
