"""The polylogarithm and its kin, beside mpmath and SciPy."""

import math
import pickle
from fractions import Fraction

import ahzeta
import mpmath
import numpy as np
import pytest
import scipy.special
from ahzeta import Function, ZetaError

CASES = [
    (ahzeta.polylog, mpmath.polylog, (2.5, -0.75 + 0.5j)),
    (ahzeta.lerchphi, mpmath.lerchphi, (0.5, 1.5, 0.25)),
    (ahzeta.fermi_dirac, lambda j, x: -mpmath.polylog(j + 1, -mpmath.exp(x)), (2, 3.5)),
    (ahzeta.polygamma, mpmath.polygamma, (3, -2.5 + 1j)),
    (ahzeta.digamma, mpmath.digamma, (1.5,)),
    (ahzeta.harmonic, mpmath.harmonic, (10.5,)),
    (ahzeta.log_hurwitz, lambda s, a: mpmath.log(mpmath.zeta(s, a)), (20, 3)),
]


@pytest.mark.parametrize(("ours", "theirs", "arguments"), CASES)
def test_scalars_arrays_and_digits(ours, theirs, arguments):
    with mpmath.workdps(40):
        exact = theirs(*map(mpmath.mpmathify, arguments))
        assert abs(ours(*map(mpmath.mpmathify, arguments)) / exact - 1) < 1e-37
    assert ours(*arguments) == pytest.approx(complex(exact), rel=1e-13)
    values, errors = ours(*arguments[:-1], np.full(1500, arguments[-1]), bound=True)
    assert abs(complex(values[7]) - exact) <= errors[7] + 2e-16 * abs(exact) < 1e-11 * abs(exact)


def test_habits_of_numpy_and_scipy():
    x = np.linspace(0.1, 9, 50)
    assert ahzeta.polygamma([[0], [2]], x) == pytest.approx(scipy.special.polygamma([[0], [2]], x))
    assert math.isnan(ahzeta.polylog(2, 3.0)) and ahzeta.polylog(2, 3 + 0j).imag < 0
    assert ahzeta.digamma([0, 1])[0] == -math.inf and math.isnan(ahzeta.polygamma(0.5, 1))
    assert ahzeta.polylog(1, [1, 0.5, math.nan])[:2] == pytest.approx([math.inf, math.log(2)])
    assert ahzeta.harmonic(10, Fraction(1)) == 7381 / 2520
    with pytest.raises(ZetaError, match="whole number"):
        ahzeta.polygamma(0.5, 1, digits=5)


def test_functions_of_the_order():
    slope = pickle.loads(pickle.dumps(Function.polylog(-1).derivative()))
    assert slope(0) == pytest.approx(-math.log(math.pi / 2) / 2, rel=1e-13)
    assert Function.lerchphi("1/2", 1)(1) == pytest.approx(2 * math.log(2))
    assert Function.fermi_dirac(0)(0) == pytest.approx(math.log(2))
    assert Function.harmonic(2)(2) == pytest.approx(1.25)
    assert Function.log_hurwitz(100)(200) == ahzeta.log_hurwitz(200, 100)
