"""Holds every interface to C's answers: compare.py FOLDER, which has a file for each.

A line is a function, its variable, a form, and the two parts of each value. For the variable x:

    value, handle, digits      at x: by name, by a handle, and to at least 35 digits
    array, derivative          the function and its first derivative at x, x + 1 and x + 2
    grid                       three points from x, with the step 1
    fine                       at x + 2^-50
    derivatives                the orders 0 to 2 at x
    derivative_digits, derivatives_digits

Doubles must have C's bits. Languages round digits in decimal or in binary, so 30 are compared.
"""

import sys
from decimal import Context
from pathlib import Path

from cases import CASES

INTERFACES = ["c", "cpp", "rust", "python", "julia", "mathematica", "shell"]
OF_EVERY_ROW = ["value", "array", "digits"]
OF_HANDLES = ["handle", "derivative", "grid", "fine", "derivatives"]
OF_HANDLES += ["derivative_digits", "derivatives_digits"]
# The forms that an interface has no use for.
HOLES = {
    ("mathematica", "fine"): "its numbers are exact",
    ("mathematica", "handle"): "an expression with a symbol stands for one",
    ("shell", "fine"): "its numbers are exact",
    ("shell", "handle"): "no object outlives a command",
}


def read(path):
    answers = {}
    for name, variable, form, *parts in map(str.split, path.read_text().splitlines()):
        convert = Context(prec=30).create_decimal if "digits" in form else float
        answers[name, variable, form] = list(map(convert, parts))
    return answers


answers = {interface: read(Path(sys.argv[1], f"{interface}.txt")) for interface in INTERFACES}
cells = [
    (interface, (case.name, case.variable, form))
    for case in CASES
    for form in OF_EVERY_ROW + OF_HANDLES * case.has_handle
    for interface in INTERFACES
    if (interface, form) not in HOLES
]
faults = 0
for interface, key in cells:
    given, expected = answers[interface].get(key), answers["c"].get(key)
    if not given or given != expected:
        print(*key, f"in {interface}:", f"{given}, and in C {expected}" if given else "a hole")
        faults += 1
print(f"{len(cells) - faults} passed, {faults} failed")
sys.exit(faults > 0 or not cells)
