"""The paclet's answers to the cases, under Mathics3: mathematica.py PACLET SERVER.

compare.py describes the forms and the output.
"""

import sys
from pathlib import Path

from cases import CASES

sys.path.append(str(Path(__file__).parents[2] / "bindings/mathematica/tests"))
from mathics_link import Link  # noqa: E402


def text(x, is_exact=False):
    if isinstance(x, list):
        return "{" + ", ".join(map(text, x)) + "}"
    if isinstance(x, int | str):
        return str(x)
    if is_exact:
        return "({}/{} + {}/{} I)".format(*x.real.as_integer_ratio(), *x.imag.as_integer_ratio())
    return f"Complex[{x.real}, {x.imag}]" if x.imag else str(x)


def applied(head, arguments, is_exact=False):
    return f"{head}[{', '.join(text(x, is_exact) for x in arguments)}]"


link = Link(*map(Path, sys.argv[1:]))
link.run('Needs["AHZeta`"]')
for case in CASES:
    f, arrays = case.wolfram_name, case.having(case.points)
    slope = f"Derivative{[int(k == case.place) for k in range(len(case.arguments))]}[{f}]"
    in_x, exact_in_x = (applied(f, case.having("x"), is_exact) for is_exact in (False, True))
    # A function of an index gives a machine number at once, unless it is asked for more.
    precise = f"{applied(f, case.arguments, True)[:-1]}, WorkingPrecision -> 40]"
    codes = {"value": applied(f, case.arguments), "array": applied(f, arrays), "digits": precise}
    if case.has_handle:
        codes |= {
            "derivative": applied(slope, arrays),
            "derivative_digits": f"N[{applied(slope, case.arguments, True)}, 40]",
            "grid": f"AHGrid[{in_x}, {{x, {text(case.x)}, 1, 3}}]",
            "derivatives": f"AHDerivatives[{in_x}, {{x, {text(case.x)}}}, 3]",
            "derivatives_digits": f"AHDerivatives[{exact_in_x}, {{x, {text(case.x, True)}}}, 3,"
            " WorkingPrecision -> 40]",
        }
    for form, code in codes.items():
        numbers = link.run(f"Flatten[{{Re[#], Im[#]}} & /@ Flatten[{{{code}}}]]").elements
        case.show(form, [number.value for number in numbers])
sys.exit(link.close())
