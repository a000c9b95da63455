//! Inputs at which a result is easily wrong, or wrongly refused. The values are FLINT's.

use ahzeta::ErrorKind::{InvalidArgument, Limit, Overflow, ToleranceNotReached};
use ahzeta::precise::{self, Point, Value};
use ahzeta::rug::Complex;
use ahzeta::{CoefficientSet, Complex64, Method, series};

use crate::common::*;

#[test]
fn forced_reflection_is_right_beside_zero() {
    let options = defaults().method(Method::Reflection);
    for size in [5e-324, 1e-301, 1e-289, 1e-200] {
        let zeta = ahzeta::zeta(at(size, size), &options).unwrap();
        assert!((zeta.value + 0.5).norm() <= zeta.error && zeta.error < 1e-13, "{size:e}");
    }
}

#[test]
fn the_series_gives_digits_or_a_status() {
    let maximal = |m| CoefficientSet::max_order(m).unwrap();
    assert_fails(
        series::denominator(&maximal(720), at(-84.25, 1.0), &defaults()),
        Overflow,
        "over",
    );
    let late = CoefficientSet::from_text(4, &["0", "1", "-2"]).unwrap();
    let one = series::zeta(&late, at(801.0, 1.0), &defaults()).unwrap();
    assert!(one.value.re == 1.0 && one.error < 1e-15);
    let hopeless = series::zeta(&maximal(7560), at(-10.5, 3000.0), &defaults());
    assert_fails(hopeless, ToleranceNotReached, "cancel");

    let (set, s, blocks) = (maximal(360), at(-22.5, 1.0), 1_000_000_000_000);
    let error = series::truncation_errors(&set, s, blocks, 1, 1, &defaults()).unwrap()[0];
    let estimates = series::error_estimates(&set, s, blocks).unwrap();
    for found in [error.value, estimates.sharp, estimates.bound] {
        assert!((found / 8.61e-254 - 1.0).abs() < 1e-3, "{found:e}");
    }
}

#[test]
fn a_forced_series_keeps_its_options_far_to_the_right() {
    let forced = defaults().method(Method::Series(paper_set(6)));
    for options in [forced.clone().correct_rounding(true), forced.tolerance(1e-40).unwrap()] {
        let zeta = ahzeta::zeta(at(1200.0, 3.0), &options).unwrap();
        assert!(zeta.value == at(1.0, 0.0) && (zeta.error <= 1e-40), "{zeta:?}");
    }
}

#[test]
fn one_of_a_close_pair_of_zeros_has_its_digits() {
    let height = Value::zero(8_637_740_722_917).to_decimal(20, &defaults()).unwrap();
    assert_eq!(height.0, "2124447368584.3929647");
}

#[test]
fn a_tiny_height_gives_the_derivative() {
    for row in table("near-axis") {
        let (zeta, exact) = (ahzeta::zeta(row.point(), &defaults()).unwrap(), row.complex("zeta"));
        assert!(true_error(zeta, &exact, &row) <= 1e-14 * size(&exact).max(row.get("chi")));
        let im = exact.imag().to_f64();
        assert!((zeta.value.im - im).abs() <= 1e-12 * im.abs() + 5e-324, "{row:?}: {zeta:?}");
    }
}

#[test]
fn values_beside_tall_peaks_keep_the_accuracy() {
    for row in table("peaks") {
        let (t, exact) = (row.get("t"), row.real("z"));
        let allowed = 1e-14 * exact.to_f64().abs().max(1.0);
        assert!(true_real_error(ahzeta::hardy_z(t, &defaults()).unwrap(), &exact, t) <= allowed);
        let zeta = ahzeta::zeta(at(0.5, t), &defaults()).unwrap();
        assert!(true_error(zeta, &row.complex("zeta"), t) <= allowed, "{t}");
    }
}

#[test]
fn an_overflow_keeps_its_finite_part() {
    let error = ahzeta::zeta(at(1.0, 1e-310), &defaults()).unwrap_err();
    assert_eq!(error.kind(), Overflow);
    assert_eq!(error.best().unwrap().value, at(0.577_215_664_901_532_9, f64::NEG_INFINITY));
}

#[test]
fn a_tolerance_that_the_nearest_double_meets_is_met() {
    let within = |tolerance| defaults().tolerance(tolerance).unwrap();
    assert!(ahzeta::zeta(at(150.0, 1.0), &within(1e-30)).unwrap().error <= 1e-30);
    assert!(ahzeta::zeta_real(900.0, &within(2e-271)).unwrap().error <= 2e-271);
    assert_fails(ahzeta::zeta(at(150.0, 1.0), &within(1e-46)), ToleranceNotReached, "nearest");
}

#[test]
fn a_grid_meets_a_tolerance_as_single_values_do() {
    let (mut values, mut errors) = ([Complex64::ZERO; 500], [0.0; 500]);
    let options = defaults().tolerance(2e-13).unwrap();
    ahzeta::zeta_grid(at(0.5, 1e6), 0.25, &mut values, Some(&mut errors), &options).unwrap();
    for (k, (value, error)) in (0..).zip(values.into_iter().zip(errors)) {
        let single = ahzeta::zeta(at(0.5, 1e6 + 0.25 * f64::from(k)), &options).unwrap();
        assert_eq!((value, error), (single.value, single.error));
    }
}

#[test]
fn zeta_at_infinity_is_one_at_any_precision() {
    for text in ["inf", "+Inf", " Infinity", "∞"] {
        let value = Value::zeta(Point::parse(text, "7").unwrap());
        assert_eq!(value.to_decimal(3, &defaults()).unwrap(), ("1.00".into(), "0".into()));
    }
    assert_eq!(precise::zeta(&Complex::with_val(99, f64::INFINITY), &defaults()).unwrap(), 1);
    let far_left = Value::zeta(Point::parse("-inf", "0").unwrap());
    assert_fails(far_left.to_decimal(3, &defaults()), InvalidArgument, "finite");
    let denominator = Value::series_denominator(&paper_set(6), Point::parse("inf", "0").unwrap());
    assert_fails(denominator.to_decimal(3, &defaults()), InvalidArgument, "finite");
}

#[test]
fn messages_show_indices_as_integers() {
    assert_fails(
        ahzeta::precise::Value::zero(1 << 62).to_decimal(9, &defaults()),
        Limit,
        "4611686018427387904",
    );
}
