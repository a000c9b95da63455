//! Every operation against MPFR, on random limbs and on those that make the largest carries.

use proptest::prelude::*;
use rug::{Complex, Rational};

use super::ball::LimbBall;
use super::fixed::{CAPACITY, Fixed, Limb, UNIT};
use super::{LANES, LimbRow};
use crate::bounded::{Bounded, Field, Magnitude, Row};
use crate::call::point::Point;
use crate::doubles::lanes::Lanes;
use crate::doubles::testing::seeded;

const PRECISION: u32 = 1400;

fn exact(z: &LimbBall<1>) -> Complex {
    Complex::with_val(PRECISION, z.to_ball().mid)
}

/// The ball holds the value, and has lost at most so many bits of `size`.
#[track_caller]
fn assert_holds(z: &LimbBall<1>, value: &Complex, size: Magnitude, lost: f64) {
    let radius = z.to_ball().radius;
    assert!(
        Magnitude::of(&(exact(z) - value)) <= radius * 1.000001,
        "{} for {value:.20}",
        z.approx()
    );
    assert!(radius.log2() <= size.log2() - z.bits() + lost, "{} bits", radius.log2() - size.log2());
    assert!(Magnitude::of(value) <= z.norm() * 1.000001);
}

/// Half of all parts are at or next to the ends of their range, or 0.
fn parts(largest: f64) -> impl Strategy<Value = f64> {
    let end =
        prop_oneof![Just(largest), Just(-largest), Just(largest - UNIT), Just(0.0), Just(UNIT)];
    prop_oneof![end, -largest..largest].prop_map(|x| (x / UNIT).round() * UNIT)
}

fn rows(len: usize, exponents: std::ops::Range<i64>) -> impl Strategy<Value = LimbRow> {
    let lanes = |largest| prop::array::uniform8(parts(largest)).prop_map(Lanes);
    let limbs = prop::collection::vec((lanes(0.5), lanes(0.5)), len);
    (limbs, exponents, any::<bool>()).prop_map(move |(limbs, exponent, is_real)| {
        let mut mid =
            Fixed::from_fn(len, |k| Limb::new(limbs[k].0, limbs[k].1 * f64::from(!is_real)));
        // Every real part lies between ¼ and ¾, so that no lane is small.
        mid.0[0].re = Lanes::from_fn(|i| (mid.0[0].re.0[i] / 2.0 / UNIT).round() * UNIT + 0.5);
        LimbRow::new(pulp::Scalar::new(), mid, exponent, 0.0, is_real)
    })
}

impl std::fmt::Debug for LimbRow {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_list()
            .entries((0..LANES).map(|i| exact(&self.lane(i)).to_string_radix(16, Some(125))))
            .finish()
    }
}

fn pairs(exponents: std::ops::Range<i64>) -> impl Strategy<Value = (LimbRow, LimbRow)> {
    (2..=CAPACITY, 2..=CAPACITY)
        .prop_flat_map(move |(a, b)| (rows(a, exponents.clone()), rows(b, exponents.clone())))
}

/// Checks each lane of a row, and the same operation on that lane alone.
macro_rules! check {
    ($x:ident, $y:ident, $lost:expr, $limbs:expr, $mpfr:expr) => {{
        let row: LimbRow = {
            let ($x, $y) = ($x.clone(), &$y);
            let _ = $y;
            $limbs
        };
        for i in 0..LANES {
            let alone: LimbBall<1> = {
                let ($x, $y) = ($x.lane(i), &$y.lane(i));
                let _ = $y;
                $limbs
            };
            let value: Complex = {
                let ($x, $y) = (exact(&$x.lane(i)), &exact(&$y.lane(i)));
                let _ = $y;
                $mpfr
            };
            assert_holds(&row.lane(i), &value, row.norm(), $lost);
            assert_holds(&alone, &value, row.norm(), $lost);
        }
    }};
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn sums_products_and_inverses_keep_their_bounds((x, y) in pairs(-70..70), factor in -1e9..1e9f64, whole in 1..1000u32) {
        check!(x, y, 9.0, x + y, x + y);
        check!(x, y, 9.0, x.mul_i() - y, x.mul_i(false) - y);
        check!(x, y, 8.0, x.conj() * y, x.conj() * y);
        check!(x, y, 7.0, x * factor, x * factor);
        check!(x, y, 8.0, x / factor, x / factor);
        check!(x, y, 8.0, x / f64::from(whole), x / whole);
        check!(x, y, 9.0, x + factor, x + factor);
        check!(x, y, 12.0, x.inv(), x.recip());
        let total = (0..LANES).fold(Complex::new(PRECISION), |sum, i| sum + exact(&x.lane(i)));
        assert_holds(&x.total(), &total, x.norm(), 4.0);
        let gathered = LimbRow::gather(std::array::from_fn(|i| if i < 4 { x.lane(i) } else { y.lane(i) }), 2);
        assert_holds(&gathered.lane(7), &exact(&y.lane(7)), gathered.norm(), 4.0);
    }

    #[test]
    fn a_difference_that_cancels_keeps_its_last_limbs((x, y) in pairs(0..1), bits in 0..500i64) {
        let tiny = y.resized(x.len()) * 2f64.powi(-bits as i32);
        let difference = (x.clone() + &tiny) - &x;
        assert_holds(&difference.lane(3), &exact(&tiny.lane(3)), difference.norm().max(x.norm()), 50.0);
        prop_assert!(difference.norm() <= tiny.norm() * 2.0 + Magnitude::exp2(6.0 - x.bits()));
    }

    #[test]
    fn exponentials_and_logarithms_keep_their_bounds((x, y) in pairs(-60..7), turns in 0..40i64) {
        check!(x, y, 18.0, x.exp(), x.exp());
        check!(x, y, 18.0, (x * -3.0).exp(), (x * -3i32).exp());
        check!(x, y, 16.0, x.ln_lanes(), x.ln());
        check!(x, y, 16.0, x.mul_i().mul_i().conj().mul_i().ln_lanes(), x.mul_i(false).mul_i(false).conj().mul_i(false).ln());
        let angle = (x.lane(0).re() * 2f64.powi(turns as i32)).mul_i();
        assert_holds(&angle.exp_with(2), &exact(&angle).exp(), Magnitude::ONE, 12.0);
    }

    #[test]
    fn the_excess_of_a_logarithm_is_good_relative_to_itself((x, y) in pairs(-90..-1)) {
        check!(x, y, 16.0, x.ln_1p_excess(), (x.clone() + 1u8).ln() - x);
    }

    #[test]
    fn a_point_keeps_its_bound(top in any::<i128>(), bottom in 1..u128::MAX, bits in 0..127u32, len in 2..=CAPACITY) {
        let z = Point::new(Rational::from((top >> bits, (bottom >> bits).max(1))), (1, 3));
        let value = Complex::with_val(PRECISION, (&z.sigma, &z.t));
        assert_holds(&LimbBall::from_point(&z, len), &value, Magnitude::of(&value), 9.0);
    }
}

#[test]
fn the_constants_and_the_ends_of_the_range_are_right() {
    let one = LimbBall::<1>::from_real(1.0, CAPACITY);
    let pi = Complex::with_val(PRECISION, rug::float::Constant::Pi);
    assert_holds(&one.pi(), &pi, Magnitude::ONE, 2.0);
    assert_holds(&one.ln_tau(), &(pi * 2u8).ln(), Magnitude::ONE, 1.0);
    assert_holds(&one.ln_2(), &Complex::with_val(PRECISION, 2).ln(), Magnitude::ONE, 0.0);
    assert!(!one.real(0.0).inv().norm().is_finite() && !(-one.clone()).ln().norm().is_finite());
    assert!((one.real(0.0) * one.pi()).norm().is_zero());
    assert!(
        one.real(-1e30).exp().norm().log2() < -1e16 && !one.real(1e30).exp().norm().is_finite()
    );
    assert!((one.real(1e10).exp().norm().log2() - 1e10 * std::f64::consts::LOG2_E).abs() < 1e-3);
}
