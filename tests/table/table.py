"""Python's answers to the cases. compare.py describes the forms and the output."""

import ahzeta
import numpy as np
from cases import CASES


def parts(values):
    if isinstance(values, np.ndarray):
        return [part for value in values for part in parts(value)]
    return [values.real, values.imag]


for case in CASES:
    function, slope = getattr(ahzeta, case.name), {case.variable: 1}
    arrays = case.having(np.array(case.points))
    answers = {
        "value": function(*case.arguments),
        "array": function(*arrays),
        "digits": function(*case.arguments, digits=40),
    }
    if case.has_handle:
        f = ahzeta.Function(case.name, *case.having(None))
        answers |= {
            "derivative": function(*arrays, derivative=slope),
            "derivative_digits": function(*case.arguments, derivative=slope, digits=40),
            "handle": f(case.x),
            "grid": f.grid(case.x, 1, 3),
            "fine": f.fine([case.x], [2.0**-50]),
            "derivatives": f.derivatives(case.x, 3),
            "derivatives_digits": f.derivatives(case.x, 3, digits=40),
        }
    for form, values in answers.items():
        case.show(form, parts(values))
