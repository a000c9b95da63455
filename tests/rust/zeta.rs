use ahzeta::ErrorKind::{InvalidArgument, Limit, Overflow, Pole};
use ahzeta::{Complex64, Estimate, Method, hardy_z, theta, zeta, zeta_batch, zeta_real};
use proptest::prelude::*;

use crate::common::*;

fn value(s: Complex64) -> Complex64 {
    zeta(s, &defaults()).unwrap().value
}

fn by(method: Method, s: Complex64) -> Estimate {
    zeta(s, &defaults().method(method)).unwrap()
}

/// Checks a row against the documented accuracy, given |χ(s)| left of the line and 1 right of it.
fn check(row: &Row, chi: f64) {
    let (s, exact) = (row.point(), row.complex("zeta"));
    let rounded = at(exact.real().to_f64(), exact.imag().to_f64());
    if !rounded.is_finite() {
        let error = zeta(s, &defaults()).unwrap_err();
        let infinite = |part: f64| if part == 0.0 { 0.0 } else { part * f64::INFINITY };
        assert_eq!(
            (error.kind(), error.best().unwrap().value),
            (Overflow, at(infinite(rounded.re), infinite(rounded.im)))
        );
        return;
    }
    let estimate = zeta(s, &defaults()).unwrap();
    let (error, scale) = (true_error(estimate, &exact, row), chi.max(size(&exact)));
    if s.im.abs() <= 1e12 {
        assert!(
            error <= 1e-14 * scale && estimate.error <= 1e-11 * scale,
            "{row:?}: {error:e}, {estimate:?}"
        );
        assert!(
            s.re < 10.0 || (estimate.value.im - rounded.im).abs() <= 1e-14 * (-s.re).exp2(),
            "{row:?}"
        );
    }
    assert!(
        s.im != 0.0
            || estimate.value.im == 0.0
                && error <= ulp(rounded.re) * if s.re > 0.0 { 1.0 } else { 4.0 },
        "{row:?}: {error:e}"
    );
    assert_eq!(value(s.conj()), estimate.value.conj());
}

#[test]
fn seeded_points_meet_the_documented_accuracy() {
    table("zeta").iter().for_each(|row| check(row, row.get("chi")));
}

#[test]
fn hard_inputs_meet_the_documented_accuracy() {
    table("hard-inputs")
        .iter()
        .for_each(|row| check(row, if row.point().re < 0.5 { 0.0 } else { 1.0 }));
}

#[test]
fn hardy_z_and_theta_match_flint() {
    for row in table("hardy") {
        let (t, exact) = (row.get::<f64>("t"), row.real("z"));
        let (z, angle) = (hardy_z(t, &defaults()).unwrap(), theta(t, &defaults()).unwrap());
        assert!(
            true_real_error(z, &exact, &row) <= 1e-14 * exact.to_f64().abs().max(1.0),
            "{row:?}"
        );
        assert!(true_real_error(angle, &row.real("theta"), &row) <= ulp(angle.value), "{row:?}");
        assert_eq!(
            (hardy_z(-t, &defaults()).unwrap(), theta(-t, &defaults()).unwrap().value),
            (z, -angle.value)
        );
    }
}

#[test]
fn special_values_are_exact() {
    for sigma in [-2.0, -172.0, -1e6, -1e300] {
        assert_eq!(zeta(sigma.into(), &defaults()).unwrap(), Estimate::default());
    }
    assert_eq!(zeta_real(0.0, &defaults()).unwrap().value, -0.5);
    assert_eq!(theta(0.0, &defaults()).unwrap().value, 0.0);
    for t in [0.0, 7.0] {
        assert_eq!(value(at(f64::INFINITY, t)), Complex64::ONE);
    }
    assert!(
        value(at(2.0, -0.0)).im.is_sign_negative() && value(at(2.0, 0.0)).im.is_sign_positive()
    );
}

#[test]
fn bad_arguments_name_their_cause() {
    assert_fails(zeta(at(1.0, 0.0), &defaults()), Pole, "s = 1");
    for s in
        [at(f64::NAN, 0.0), at(0.5, f64::NAN), at(f64::NEG_INFINITY, 0.0), at(0.5, f64::INFINITY)]
    {
        assert_fails(zeta(s, &defaults()), InvalidArgument, "not finite");
    }
    assert_fails(zeta(at(0.6, -1.1e16), &defaults()), Limit, "1e16");
    assert_fails(zeta(at(0.5, -3e23), &defaults()), Limit, "2e23");
    assert_fails(hardy_z(3e23, &defaults()), Limit, "t = 3.00000e23");
    assert_fails(theta(f64::NAN, &defaults()), InvalidArgument, "NaN");
    for s in
        [at(1.0, 5e-324), at(-1e300, 1.0), at(-1e11, 1e15), at(-30.0, 1e14), at(-1e15 - 1.0, 0.0)]
    {
        assert_fails(zeta(s, &defaults()), Overflow, "overflows");
    }
    assert_fails(
        zeta(at(0.5, 1.0), &defaults().method(Method::RiemannSiegel)),
        InvalidArgument,
        "2 pi",
    );
    assert_fails(zeta(at(0.5, 1e15), &defaults().method(Method::EulerMaclaurin)), Limit, "terms");
    assert_fails(defaults().tolerance(-1.0), InvalidArgument, "tolerance");
}

#[test]
fn a_batch_computes_around_its_bad_elements() {
    let mut points: Vec<Complex64> = (0..3000).map(|k| at(0.6, f64::from(k) * 37.5)).collect();
    (points[1700], points[2900], points[2950]) =
        (Complex64::ONE, at(f64::NAN, 0.0), at(-301.0, 0.0));
    let (mut values, mut errors) = (vec![Complex64::ZERO; 3000], vec![0.0; 3000]);
    assert_fails(
        zeta_batch(&points, &mut values, Some(&mut errors), &defaults()),
        Pole,
        "element 1700",
    );
    for ((&s, value), error) in points.iter().zip(&values).zip(errors) {
        match zeta(s, &defaults()) {
            Ok(single) => assert_eq!(single, Estimate { value: *value, error }),
            Err(failure) => {
                assert!(failure.best().map_or(value.is_nan(), |best| best.value == *value))
            }
        }
    }
    assert_fails(zeta_batch(&points[1..], &mut values, None, &defaults()), InvalidArgument, "2999");
    assert_eq!(zeta_batch(&[], &mut [], None, &defaults()), Ok(()));
}

/// Doubles of every size and kind.
fn extreme() -> impl Strategy<Value = f64> {
    prop_oneof![proptest::num::f64::ANY, -300.0..300.0, (-12..12).prop_map(f64::from), -1e5..1e5]
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn independent_methods_agree_within_their_bounds(re in -7.0..8.0, log_t in 0.9..5.5f64) {
        let s = at(re, 10f64.powf(log_t));
        let automatic = by(Method::Auto, s);
        for method in [Method::EulerMaclaurin, Method::RiemannSiegel, Method::Reflection] {
            prop_assert!(overlap(automatic, by(method.clone(), s)), "{method:?}");
        }
    }

    #[test]
    fn every_input_gives_a_value_with_a_bound_or_an_error(re in extreme(), im in extreme(), choice in 0..4usize) {
        let method = [Method::Auto, Method::EulerMaclaurin, Method::RiemannSiegel, Method::Reflection][choice].clone();
        prop_assume!(!(1e7..=1e16).contains(&im.abs()));
        match zeta(at(re, im), &defaults().method(method)) {
            Ok(estimate) => {
                prop_assert!(estimate.value.is_finite() && estimate.error.is_finite());
                prop_assert!(zeta(at(re, im), &defaults()).ok().is_none_or(|other| overlap(estimate, other)));
            }
            Err(error) => prop_assert!(error.best().is_none_or(|best| best.value.is_infinite()), "{error:?}"),
        }
    }
}

#[test]
fn the_series_can_be_forced() {
    let (s, forced) = (at(0.5, 777.0), defaults().method(Method::Series(paper_set(24))));
    assert_eq!(zeta(s, &forced), ahzeta::series::zeta(&paper_set(24), s, &defaults()));
    assert!(overlap(
        hardy_z(s.im, &forced).unwrap().into(),
        hardy_z(s.im, &defaults()).unwrap().into()
    ));
}

#[test]
fn a_real_batch_has_the_bits_of_single_calls_and_goes_on_after_a_failure() {
    let mut points: Vec<f64> = (0..70_000).map(|k| f64::from(k) * 0.003 - 140.0).collect();
    (points[5], points[20_000], points[40_000], points[9]) = (1.0, f64::NAN, -301.0, f64::INFINITY);
    let (mut values, mut errors) = (vec![0.0; points.len()], vec![0.0; points.len()]);
    let outcome = ahzeta::zeta_real_batch(&points, &mut values, Some(&mut errors), &defaults());
    assert_fails(outcome, ahzeta::ErrorKind::Pole, "element 5");
    assert!(values[20_000].is_nan() && values[40_000].is_infinite() && values[9] == 1.0);
    for (k, &sigma) in points.iter().enumerate().skip(10).step_by(7) {
        if let Ok(single) = ahzeta::zeta(sigma.into(), &defaults()) {
            assert_eq!((single.value.re, single.error), (values[k], errors[k]), "{sigma}");
        }
    }
}
