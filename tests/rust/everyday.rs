//! The tuned kernels over their domains, and the functions that physicists use, against FLINT.

use ahzeta::ErrorKind::{InvalidArgument, Limit, Overflow, Pole};
use ahzeta::catalogue;
use ahzeta::rug::Complex;
use ahzeta::{Complex64, Method};
use proptest::prelude::*;

use crate::common::*;

/// The least size that the docs measure a function's error against.
fn least_scale(name: &str, x: &[Complex64]) -> f64 {
    match name {
        "polylog" => x[1].norm().min(1.0),
        "lerch" => x[2].powc(-x[1]).norm().min(1.0),
        "hurwitz" if x[1].im == 0.0 && x[0].re < 1.0 => 1.0,
        "clausen_sin" if x[0].im == 0.0 && x[0].re > 1.0 => 0.0,
        "clausen_sin" | "clausen_cos" | "inverse_fermi_dirac" => 1.0,
        _ => 0.0,
    }
}

#[test]
fn doubles_their_correct_rounding_and_digits_match_flint() {
    for case in table("everyday") {
        let (name, x, exact) = (case.text("function"), case.arguments(), case.complex("value"));
        let call = catalogue::row(name).unwrap().call();
        let eval = |options| call.eval(&x, &options).unwrap_or_else(|e| panic!("{case:?}: {e}"));
        let (quick, scale) = (eval(defaults()), size(&exact).max(least_scale(name, &x)));
        let error = true_error(quick, &exact, &case);
        assert!(error <= 1e-13 * scale && quick.error <= 1e-9 * scale, "{case:?}: {quick:?}");

        let points: Vec<_> = x.iter().copied().map(point).collect();
        let digits = call.value(&points).and_then(|value| value.to_complex(110, &defaults()));
        let digits = digits.unwrap_or_else(|error| panic!("{case:?}: {error}"));
        assert!(size(&(digits.clone() - &exact)) <= 1e-31 * size(&exact), "{case:?}");
        let nearest = at(digits.real().to_f64(), digits.imag().to_f64());
        assert_eq!(eval(defaults().correct_rounding(true)).value, nearest, "{case:?}");
    }
}

#[test]
fn the_tabulated_functions_are_within_four_ulp() {
    for case in table("tabulated") {
        let call = catalogue::row(case.text("function")).unwrap().call();
        let found = call.eval(&case.arguments(), &defaults()).unwrap();
        let error = true_error(found, &case.complex("value"), &case);
        assert!(error <= 4.0 * ulp(found.value.re), "{case:?}: {found:?} is off by {error:e}");
    }
}

#[test]
fn the_ends_of_each_domain_have_their_statuses() {
    use ahzeta::{bose_einstein, clausen_cos, clausen_sin, inverse_fermi_dirac};
    let options = &defaults();
    assert_fails(bose_einstein(0.5, 1e-300, options), InvalidArgument, "x");
    assert_fails(bose_einstein(0.0, 0.0, options), Pole, "x = 0");
    assert_fails(bose_einstein(-30.0, -1e-20, options), Overflow, "");
    assert_fails(clausen_cos(1.0, 0.0, options), Pole, "s = 1");
    assert_fails(clausen_sin(2.0, f64::INFINITY, options), InvalidArgument, "theta");
    assert_fails(inverse_fermi_dirac(-1.5, 0.1, options), InvalidArgument, "below -1");
    assert_fails(inverse_fermi_dirac(0.5, -0.1, options), InvalidArgument, "negative");
    assert_fails(inverse_fermi_dirac(-1.0, 1.5, options), InvalidArgument, "above 1");
    assert_fails(inverse_fermi_dirac(-1.0, 1.0, options), Overflow, "an end");
    assert_fails(inverse_fermi_dirac(-0.999, 1e9, options), Overflow, "beyond the doubles");
    let forced = &defaults().method(Method::Reflection);
    for call in [clausen_sin, clausen_cos, inverse_fermi_dirac] {
        assert_fails(call(2.0, 1.0, forced), InvalidArgument, "methods of its own");
    }
    let high = catalogue::row("inverse_fermi_dirac").unwrap().derivative(Some("y"), 31).unwrap();
    assert_fails(high.eval(&[Complex64::ONE; 2], options), Limit, "30");
    assert_eq!(clausen_sin(0.5, 0.0, options).unwrap().value, 0.0);
    assert_eq!(clausen_cos(-2.0, 1.0, options).unwrap().value, 0.0);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn clausens_functions_are_parts_of_the_polylogarithm(n in -4..16i32, angle in 0.1..6.1f64) {
        let s = f64::from(n) / 2.0;
        let z = Complex::with_val(200, (0, angle)).exp();
        let li = ahzeta::Function::polylog((&z).try_into().unwrap()).unwrap();
        let exact = li.value(point(s.into())).to_complex(100, &defaults()).unwrap();
        let parts = [ahzeta::clausen_cos, ahzeta::clausen_sin].map(|f| f(s, angle, &defaults()).unwrap());
        let found = at(parts[0].value, parts[1].value);
        true_error(ahzeta::Estimate { value: found, error: parts[0].error + parts[1].error }, &exact, (s, angle));
        prop_assert_eq!(ahzeta::clausen_sin(s, -angle, &defaults()).unwrap().value, -found.im);
    }

    /// F_j(x) = B_j(x) - 2^-j B_j(2x), for the Bose–Einstein integral B.
    #[test]
    fn bosons_and_fermions_differ_by_the_even_terms(j in -3.0..6.0f64, x in -20.0..-0.001f64) {
        let [once, twice] = [x, 2.0 * x].map(|x| ahzeta::bose_einstein(j, x, &defaults()).unwrap());
        let (f, factor) = (ahzeta::fermi_dirac(j, x, &defaults()).unwrap(), (-j).exp2());
        let allowed = f.error + once.error + factor * twice.error + 1e-15 * once.value;
        prop_assert!((once.value - factor * twice.value - f.value).abs() <= allowed);
    }

    /// F_j rises, so the ends of the inverse's enclosure lie on both sides of y.
    #[test]
    fn the_inverse_encloses_the_solution(j in prop_oneof![-0.9..9.0f64, (-1..9i32).prop_map(|n| f64::from(n) / 2.0)], size in -40.0..12.0f64) {
        let (y, options) = (size.exp(), &defaults());
        prop_assume!(size < 300.0 * (j + 1.0));
        let x = ahzeta::inverse_fermi_dirac(j, y, options).unwrap();
        let [below, above] = [-x.error, x.error].map(|step| {
            let end = ahzeta::precise::Point::new(rational(x.value) + rational(step), 0);
            ahzeta::Function::fermi_dirac(end).unwrap().value(point(j.into())).to_float(120, options).unwrap()
        });
        prop_assert!(below <= y && above >= y && x.error <= 1e-12 * x.value.abs().max(1.0));
    }
}
