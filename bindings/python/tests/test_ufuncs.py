"""The functions among NumPy's containers and other packages' numbers."""

import gc
import math
import subprocess
import sys
from fractions import Fraction

import ahzeta
import gmpy2
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.special
import sympy
import xarray as xr
from ahzeta import Character, CoefficientSet, Function, ZetaError, zeta

S, ZETA = 0.5 + 100j, 2.69261988568132409047609647 - 0.0203860296025981617707268533j
APERY = "1.2020569031595942853997381615114499907649862923405"
FUNCTIONS = [
    zeta,
    ahzeta.eta,
    ahzeta.log_zeta,
    ahzeta.hardy_z,
    ahzeta.theta,
    Function("xi").derivative(),
    CoefficientSet(6).zeta,
    lambda s, **options: zeta(s, 0.5, **options),
    lambda s, **options: ahzeta.dirichlet_l(s, Character(5, 2), **options),
]


@pytest.mark.parametrize("f", FUNCTIONS)
def test_containers_keep_their_masks_labels_and_coordinates(f):
    expected = [f(2.0), f(3.0)]
    masked = f(np.ma.masked_array([2.0, 1e300, 3.0], [False, True, False]))
    assert masked.mask.tolist() == [False, True, False] and masked.compressed().tolist() == expected
    assert f(pd.Series([2, 3], ["a", "b"])).to_dict() == dict(zip("ab", expected, strict=True))
    assert f(pd.DataFrame({"x": [2], "y": [3.0]})).loc[0].tolist() == expected
    values, errors = f(xr.DataArray([2.0, 3.0], coords={"x": [7, 9]}), bound=True)
    assert values.sel(x=9) == expected[1] and 0 < errors.sel(x=9) < 1e-12


@pytest.mark.parametrize("f", FUNCTIONS)
def test_out_and_where_work_in_place_and_with_strides(f):
    kind = type(f(2.0))
    points = np.array([2, 9, 3, 9, 4, 9], kind)
    expected = [f(2.0), 9, 3, 9, f(4.0), 9]
    assert f(points[::2], out=points[::2], where=[True, False, True]).base is points
    assert points.tolist() == expected
    assert f([Fraction(2), 3], out=np.zeros(2, kind))[1] == pytest.approx(f(3.0))


def test_two_series_are_paired_by_label():
    s, a = pd.Series([2.0, 3.0], ["x", "y"]), pd.Series([5.0, 4.0], ["y", "x"])
    expected = scipy.special.zeta(s, a).to_dict()
    assert zeta(s, a).to_dict() == zeta(s, q=a).to_dict() == pytest.approx(expected, rel=1e-15)
    assert zeta(s, a.map(Fraction)).to_dict() == pytest.approx(expected, rel=1e-15)
    with pytest.raises(TypeError, match="same argument"):
        zeta(2, 1, q=1)


def test_the_bare_ufuncs_are_ufuncs():
    assert all(isinstance(getattr(ahzeta.ufuncs, name), np.ufunc) for name in ("zeta", "hardy_z"))
    gc.collect()
    assert ahzeta.ufuncs.hurwitz.outer([2, 3], [1, 2])[1, 0] == float(APERY)
    assert ahzeta.ufuncs.zeta.types == ["d->d", "D->D"]


def test_a_failure_in_a_long_array_raises():
    points = np.full((40, 50), S)
    points[7, 7] = 1e17j
    for array in (points, points.T[::-1, 1:]):
        with pytest.raises(ZetaError, match="past the limit"):
            zeta(array)


def test_no_integer_is_rounded_in_a_container():
    huge, expected = 2**53 + 1, ahzeta.theta(2**53 + 1)
    assert expected != ahzeta.theta(2**53)
    for heights in ([huge, 0.5], np.array([huge]), pd.Series([huge]), ("1/3", huge)[::-1]):
        assert ahzeta.theta(heights)[0] == expected
    assert ahzeta.theta(pd.DataFrame({"n": [huge], "x": [0.5]})).n[0] == expected


@pytest.mark.parametrize("number", [mpmath.mpf, gmpy2.mpfr, sympy.Float, np.longdouble, Fraction])
def test_a_wide_number_reaches_a_call_in_doubles_whole(number):
    t = 1e14 + 0.375
    assert ahzeta.count_zeros(number(t)) == ahzeta.count_zeros(t) != ahzeta.count_zeros(1e14)
    assert ahzeta.hardy_z_grid(number(t), 1, 1) == ahzeta.hardy_z_grid(t, 1, 1)


def test_gmpy2_and_sympy_numbers_give_their_own_kind():
    with gmpy2.context(precision=150):
        assert zeta(gmpy2.mpfr(3)) == gmpy2.mpfr(APERY) and zeta(gmpy2.mpfr(0)) == -0.5
        assert type(zeta(gmpy2.mpc(S))) is gmpy2.mpc and zeta(gmpy2.mpfr(1)) == math.inf
        assert gmpy2.is_nan(zeta(gmpy2.mpfr("nan"))) and zeta(gmpy2.mpfr("inf")) == 1
    assert zeta(gmpy2.mpz(3)) == zeta(gmpy2.mpq(6, 2)) == zeta(sympy.Integer(3)) == float(APERY)
    assert zeta(sympy.Float(3, 40)) == sympy.Float(APERY, 40) and zeta(sympy.oo) == 1
    assert zeta(sympy.Rational(1, 2) + 100 * sympy.I) == ZETA and math.isnan(zeta(sympy.nan))
    assert complex(zeta(sympy.Float(0.5, 30) + 100 * sympy.I)) == ZETA
    with pytest.raises(ZetaError, match=r"N\(pi, 50\)"):
        zeta(sympy.pi)
    alone = (
        "import ahzeta, gmpy2, sys; ahzeta.zeta(gmpy2.mpfr(3)); sys.exit('mpmath' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", alone], check=True)


def test_the_logarithm_is_minus_infinity_at_a_zero():
    for s in (-2.0, -2 + 0j, Fraction(-4), [-2.0], mpmath.mpf(-2)):
        assert ahzeta.log_zeta(s) == -math.inf
    assert ahzeta.log_zeta(1.0) == ahzeta.log_zeta("1") == math.inf
