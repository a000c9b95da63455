"""Curves, fields and given data. Reference values are PARI's."""

import pickle
from decimal import Decimal

import numpy as np
import pytest
from ahzeta import Function, ZetaError


def test_a_curve_shows_its_data():
    curve = pickle.loads(pickle.dumps(Function.elliptic(np.array([0, 0, 0, -16, 16]))))
    assert (curve.minimal_model(), curve.conductor()) == ([0, 0, 1, -1, 0], 37)
    assert curve.coefficients(5).tolist() == [1, -2, -3, 2, -2]
    assert curve.root_number(bound=True) == (-1.0, 0.0)
    order, leading, error, radius = curve.central()
    assert order == 1 and abs(leading - 0.3059997738340523) <= error and radius < 1e-9
    assert curve(1, derivative=1, digits=17) == Decimal("0.30599977383405230")
    assert abs(curve.hardy()(curve.zeros(1, 30))).max() < 1e-9


def test_a_field_has_its_pole():
    field = Function.dedekind([-1, -1, 0, 1])
    assert field([1.0, 0.5]) == pytest.approx([np.inf, -0.25415473481348926], abs=1e-13)
    assert field.count_zeros([5, 6]).tolist() == [0, 1]


def test_data_pickle_with_their_accuracy():
    given = Function.from_data(
        [1, 1j, -1j, -1, 0] * 50, conductor=5, shifts=[1], k=1, accuracy=1e-9
    )
    value, error = pickle.loads(pickle.dumps(given))(0.5, bound=True)
    assert abs(value - Function.dirichlet("5.2")(0.5)) <= error
    assert 1e-9 < error < 1e-7
    assert given.root_number() == pytest.approx(Function.dirichlet("5.2").root_number(), abs=1e-7)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Function.elliptic([]), "five"),
        (lambda: Function.elliptic([0, 0, 0, 1j, 1]), "real"),
        (lambda: Function.dedekind([0.5, 1]), "whole"),
        (lambda: Function.from_data([], conductor=1, shifts=[0], k=1), "no coefficients"),
        (lambda: Function.from_data([1, np.inf], conductor=1, shifts=[0], k=1), "a_2"),
        (lambda: Function.from_data([1] * 99, conductor=1, shifts=[0], k=1)(2), "do not fit"),
        (lambda: Function("eta").central(), "no L-function"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(ZetaError, match=words):
        call()
