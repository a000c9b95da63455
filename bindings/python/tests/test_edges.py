"""Overlapping arrays, foreign numbers, poles and limits."""

import math
from decimal import Decimal, localcontext

import ahzeta
import flint
import mpmath
import numpy as np
import pytest
from ahzeta import ZetaError, ufuncs, zeta

INF = math.inf


@pytest.mark.parametrize("length", [4, 20_001])
@pytest.mark.parametrize("kind", [float, complex])
@pytest.mark.parametrize(("read", "written"), [(1, 0), (0, 1), (0, 0)])
def test_an_output_may_lie_beside_its_input(length, kind, read, written):
    y = (np.arange(length) % 50).astype(kind)
    source, target = y[read:][: length - 1], y[written:][: length - 1]
    expected = zeta(source.copy())
    assert zeta(source, out=target).tolist() == expected.tolist()


def test_an_output_may_hold_a_repeated_argument():
    y = np.array([2.0, 3, 4])
    expected = zeta(2.0, [1.0, 2, 3]).tolist()
    assert ufuncs.hurwitz(np.broadcast_to(y[0:1], 3), [1.0, 2, 3], out=y).tolist() == expected


def test_each_step_of_a_reduction_takes_the_last_result():
    x, steps = np.array([2, 0.5, 0.6, 0.7]), [2.0]
    for a in x[1:]:
        steps.append(zeta(steps[-1], a))
    assert ufuncs.hurwitz.reduce(x) == steps[-1] == pytest.approx(87.8719824103505, rel=1e-13)
    assert ufuncs.hurwitz.accumulate(x).tolist() == steps


def test_a_ball_is_refused_unless_it_is_one_number():
    assert zeta(flint.arb(3)) == zeta(3.0)
    for ball in (flint.arb("3 +/- 0.5"), flint.acb(3, flint.arb("1 +/- 0.5"))):
        with pytest.raises(ZetaError, match="midpoint"):
            zeta(ball, bound=True)


def test_a_complex_decimal_is_a_number_that_unpacks():
    z = zeta(0.5 + 1j, digits=20)
    re, im = z
    assert tuple(z * 2) == tuple(2 * z) == tuple(z + z) == (2 * re, 2 * im)
    assert complex(1 / z - z**2) == pytest.approx(1 / complex(z) - complex(z) ** 2)
    with localcontext(prec=20):
        assert abs(abs(z) - (re * re + im * im).sqrt()) < Decimal("1e-19")
    with mpmath.workdps(30):
        assert abs(mpmath.mpmathify(z) - mpmath.zeta(0.5 + 1j)) < 1e-20


@pytest.mark.parametrize(
    ("name", "arguments", "limit"),
    [
        ("digamma", (0.0,), -INF),
        ("digamma", (-0.0,), INF),
        ("digamma", (INF,), INF),
        ("polygamma", (1, INF), 0),
        ("polygamma", (151, 0.5), INF),
        ("fermi_dirac", (0.5, -INF), 0),
        ("polylog", (2, -INF), -INF),
        ("harmonic", (INF, 1.1), pytest.approx(10.584448464950801, rel=1e-15)),
    ],
)
def test_a_pole_or_a_limit_is_the_same_in_a_scalar_and_an_array(name, arguments, limit):
    f = getattr(ahzeta, name)
    assert f(*arguments) == limit and f(*([x] * 3 for x in arguments))[1] == limit


def test_what_lies_outside_a_domain_is_nan_with_no_finite_bound():
    for f, *arguments in [
        (ahzeta.log_hurwitz, 0.5, 1),
        (ahzeta.polygamma, -1, 1),
        (ahzeta.polylog, 2, 3),
        (ahzeta.zeta, -INF),
        (ahzeta.hardy_z, INF),
    ]:
        assert np.isnan(f(*arguments, bound=True)).all()


def test_a_message_names_the_argument_that_is_not_real():
    with pytest.raises(ZetaError, match="^x is not real"):
        ahzeta.fermi_dirac(0.5, 1j)
    with pytest.raises(ZetaError, match=r"^s = \(2\+1j\) is not real"):
        ahzeta.log_hurwitz(2 + 1j, 1)
