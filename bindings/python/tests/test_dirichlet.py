"""Dirichlet L-functions in full. Reference values are FLINT's."""

import math
import pickle
from decimal import Decimal

import ahzeta
import numpy as np
import pytest
from ahzeta import Character, Function, ZetaError

FIRST = Decimal("6.0209489046975966549")


@pytest.mark.parametrize("chi", [Character(4, 3), Character.kronecker(-4), Character(12, 7)])
def test_zeros_and_z(chi):
    heights, errors = ahzeta.dirichlet_zeros(1, 3, chi, bound=True)
    assert abs(Decimal(heights[0]) - FIRST) <= errors[0] < 1e-9
    assert ahzeta.dirichlet_zero(1, chi, digits=20) == FIRST
    assert ahzeta.dirichlet_count_zeros(heights[2] + 1e-6, chi) == 3
    assert ahzeta.dirichlet_verify_zeros(1, 1000, chi)
    assert abs(ahzeta.dirichlet_z(heights, chi)).max() < 1e-9
    assert abs(ahzeta.dirichlet_z(FIRST, chi)) < Decimal("1e-18")
    grid = ahzeta.dirichlet_z_grid(0, "0.1", 11, chi)
    assert grid[10] == pytest.approx(ahzeta.dirichlet_z(1, chi), abs=1e-14)


def test_a_large_character_holds_no_table():
    chi = Character.kronecker(10**10 + 33)
    assert chi(np.array([[0, 1], [-1, 2]])).tolist() == [[0, 1], [1, 1]] and chi.root_number == 1
    copy, f = pickle.loads(pickle.dumps((chi, Function.dirichlet(chi))))
    assert copy == chi and f(0.5) == pytest.approx(37.690504468513, abs=1e-11)
    assert Character.kronecker(-163) == Character(163, 162)


def test_all_characters():
    values = ahzeta.dirichlet_all(1, 4)
    assert np.isnan(values[[0, 2]]).all() and values[1] == math.inf
    assert values[3] == pytest.approx(math.pi / 4, abs=1e-14)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Character.kronecker(20), "not fundamental"),
        (lambda: ahzeta.dirichlet_all(2, 10**15), "limit"),
        (lambda: ahzeta.dirichlet_all(2, 0), "modulus"),
        (lambda: ahzeta.dirichlet_z(1j, Character(5, 2)), "not real"),
        (lambda: ahzeta.dirichlet_zeros(1, 1, Character(5, 2), tolerance=1e-20), "tolerance"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(ZetaError, match=words):
        call()


def test_each_character_has_its_primitive_and_its_conjugate():
    characters = Character.all(72)
    assert [chi.label for chi in characters] == [n for n in range(72) if np.gcd(n, 72) == 1]
    units = np.array([chi.label for chi in characters])
    for chi in characters:
        assert vars(chi) == vars(Character(72, chi.label))
        assert chi.primitive().modulus == chi.primitive().conductor == chi.conductor
        assert chi.primitive()(units) == pytest.approx(chi(units))
        assert chi.conjugate()(units) == pytest.approx(chi(units).conj())


def test_families_have_derivatives_digits_and_zeros():
    slopes = ahzeta.dirichlet_all(1, 5, derivative=1)
    assert slopes[2] == pytest.approx(ahzeta.dirichlet_l(1, "5.2", derivative=1), rel=1e-13)
    assert str(ahzeta.dirichlet_all(2, 4, derivative=1, digits=4)[3].real) == "0.08158"
    discriminants = ahzeta.fundamental_discriminants(-4, 5)
    assert discriminants.tolist() == [-4, -3, 5]
    assert ahzeta.kronecker_batch(1, discriminants)[0] == pytest.approx(np.pi / 4, rel=1e-13)
    assert str(ahzeta.kronecker_batch(1, [-4], digits=3)[0].real) == "0.785"
    family = Character.all(5)[1:]
    assert ahzeta.dirichlet_zeros(2, 3, family) == pytest.approx(
        np.array([ahzeta.dirichlet_zeros(2, 3, chi) for chi in family])
    )
    assert str(ahzeta.dirichlet_zeros(1, 2, ["5.2", "4.3"], digits=4)[1, 0]) == "6.021"
    assert ahzeta.dirichlet_zeros(1, 2, []).shape == (0, 2)
    with pytest.raises(ahzeta.ZetaError, match="not fundamental"):
        ahzeta.kronecker_batch(0.5, [5, 20])
