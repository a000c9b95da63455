//! Independent routes to ζ's relatives agree within their bounds.

use ahzeta::precise::{Point, Value};
use ahzeta::{Character, CoefficientSet, Complex64, Estimate, Function, Method, series};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::*;
use crate::family::{dirichlet, hurwitz, named};

fn value(f: &Function, s: Complex64) -> Estimate {
    f.eval(s, &defaults()).unwrap()
}

/// n^-s, correctly rounded.
fn power(n: f64, s: Complex64) -> Complex64 {
    use ahzeta::rug::{Complex, ops::Pow};
    let power = Complex::with_val(200, n).pow(Complex::with_val(53, (-s.re, -s.im)));
    at(power.real().to_f64(), power.imag().to_f64())
}

/// Whether Σ weight · estimate is 0 within its bound, and that bound is small beside the terms.
fn cancels(terms: &[(Complex64, Estimate)]) -> bool {
    let total =
        |of: &dyn Fn(Estimate) -> f64| terms.iter().map(|(w, x)| w.norm() * of(*x)).sum::<f64>();
    let (error, size) = (total(&|x| x.error), total(&|x| x.value.norm()));
    let sum: Complex64 = terms.iter().map(|(weight, x)| weight * x.value).sum();
    sum.norm() <= error + 1e-15 * size && error < 1e-7 * size
}

fn character() -> impl Strategy<Value = Character> {
    (1u64..40, 1u64..40)
        .prop_filter_map("a label", |(q, label)| Character::new(q, (label - 1) % q + 1).ok())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_multiplication_theorem_holds_high_up(re in -1.0..2.0, decade in 2.0..12f64, log_a in -2.0..9f64, k in 2u32..5) {
        let (s, a) = (at(re, 10f64.powf(decade)), rational(10f64.powf(log_a)));
        let zeta = |a| value(&Function::hurwitz(Point::new(a, 0)).unwrap(), s);
        let mut terms: Vec<_> = (0..k).map(|j| (power(k.into(), s), zeta((a.clone() + j) / k))).collect();
        terms.push((-Complex64::ONE, zeta(a)));
        prop_assert!(cancels(&terms));
    }

    #[test]
    fn a_character_is_a_sum_of_hurwitz_values(chi in character(), re in -2.0..3.0, decade in 1.0..10f64, sign in select(vec![1.0, -1.0])) {
        let (s, q) = (at(re, sign * 10f64.powf(decade)), chi.modulus());
        let zeta = |k| value(&Function::hurwitz(Point::new((k, q), 0)).unwrap(), s);
        let mut terms: Vec<_> = (1..=q).map(|k| (chi.value(k) * power(q as f64, s), zeta(k))).collect();
        terms.push((-Complex64::ONE, value(&Function::dirichlet(&chi).unwrap(), s)));
        prop_assert!(cancels(&terms));
    }

    #[test]
    fn a_set_gives_zeta_times_its_denominator(m in select(vec![2, 6, 22, 24, 60]), re in -3.0..3.0, decade in 0.0..11f64) {
        let (set, s) = (CoefficientSet::max_order(m).unwrap(), at(re, 10f64.powf(decade)));
        let denominator = series::denominator(&set, s, &defaults().correct_rounding(true)).unwrap().value;
        let whole = value(&Function::from_set(&set).unwrap(), s);
        prop_assert!(cancels(&[(denominator, value(&named("zeta"), s)), (-Complex64::ONE, whole)]));
    }

    #[test]
    fn the_root_number_turns_the_central_value_real(chi in character()) {
        if chi.conductor() == chi.modulus() {
            let central = value(&Function::dirichlet(&chi).unwrap(), at(0.5, 0.0)).value;
            prop_assert!((central - chi.root_number().value * central.conj()).norm() < 1e-13);
        }
    }

    #[test]
    fn forced_methods_agree(re in -9.0..4.0, t in 2e3..5e4f64, a in 0.01..3e3f64, chi in character(), order in 0u32..4) {
        for f in [hurwitz(at(a, 0.0)), Function::dirichlet(&chi).unwrap()] {
            let by = |method| f.derivative(order).unwrap().eval(at(re, t), &defaults().method(method)).unwrap();
            let integral = by(Method::RiemannSiegel);
            let other = if re < -4.0 { Method::Reflection } else { Method::EulerMaclaurin };
            prop_assert!(overlap(integral, by(other)));
            prop_assert!(integral.error < 1e-8 * integral.value.norm().max(1.0));
        }
    }

    #[test]
    fn a_step_in_a_takes_off_one_term(re in -9.0..9.0, im in -30.0..30.0, a in -640i32..640, a_im in select(vec![0.0, 0.0, 1.5, -2.0])) {
        let (s, a) = (at(re, im), at(f64::from(a) / 64.0 + 0.0078125, a_im));
        let term = (-s * a.ln()).exp();
        let term = Estimate { value: term, error: 1e-13 * term.norm() };
        let zeta = |a| ahzeta::hurwitz(s, a, &defaults()).unwrap();
        prop_assert!(cancels(&[(Complex64::ONE, term), (Complex64::ONE, zeta(a + 1.0)), (-Complex64::ONE, zeta(a))]));
    }

    /// ξ left of the line comes from its mirror image, so the second check goes through ζ there.
    #[test]
    fn xi_has_its_functional_equation(re in -320i32..32, im in 0.1..200.0) {
        let s = at(f64::from(re) / 64.0, im);
        let xi = |s| value(&named("xi"), s);
        prop_assert!(overlap(xi(s), xi(1.0 - s)));
        let factor = |s: Complex64| xi(s).value / value(&named("zeta"), s).value / (s - 1.0);
        // π^(-s/2) Γ(s/2 + 1) gains (s/2 + 1) / π in a step of 2.
        prop_assert!((factor(s + 2.0) / factor(s) * std::f64::consts::PI / (s / 2.0 + 1.0) - 1.0).norm() < 1e-10);
    }

    #[test]
    fn a_taylor_step_reaches_the_next_value(re in -128i32..192, decade in 0.5..6f64) {
        let (s, step) = (at(f64::from(re) / 64.0, (10f64.powf(decade) * 64.0).round() / 64.0), 1.0 / 64.0);
        let (mut zeta, mut z) = ([Complex64::ZERO; 12], [0.0; 12]);
        ahzeta::zeta_derivatives(s, &mut zeta, None, &defaults()).unwrap();
        ahzeta::hardy_z_derivatives(s.im, &mut z, None, &defaults()).unwrap();
        let taylor = |all: [Complex64; 12]| (0..12).rev().fold(Complex64::ZERO, |sum, k| all[k] + sum * step / (k + 1) as f64);
        let next = value(&named("zeta"), s + step).value;
        prop_assert!((taylor(zeta) - next).norm() < 1e-12 * (next.norm() + zeta[1].norm() + 1.0));
        prop_assert!((taylor(z.map(Into::into)) - ahzeta::hardy_z(s.im + step, &defaults()).unwrap().value).norm() < 1e-12);
    }

    #[test]
    fn long_partial_sums_agree_with_the_literal_ones(
        m in select(vec![2, 6, 24, 60]), re in 0.1..16f64, decade in 0.0..8f64, size in 2.0..5.5f64,
    ) {
        let (set, s, blocks) = (paper_set(m), at(if re > 13.0 { re } else { re / 6.0 }, 10f64.powf(decade)), 10f64.powf(size) as u64);
        let literal = defaults().method(Method::Series(set.clone()));
        let [quick, slow] = [&defaults(), &literal].map(|options| series::partial(&set, s, blocks, options).unwrap());
        prop_assert!(overlap(quick, slow) && quick.error < 1e-7);
        if decade < 6.0 {
            let [quick, slow] = [&defaults(), &literal].map(|options| series::truncation_errors(&set, s, blocks, 7, 2, options).unwrap());
            prop_assert!(overlap(quick[1].into(), slow[1].into()));
            true_error(series::partial(&set, s, blocks, &literal).unwrap(), &Value::series_partial(&set, point(s), blocks).to_complex(90, &defaults()).unwrap(), s);
        }
    }

    #[test]
    fn the_descent_settles_where_the_scan_does(m in select(vec![6, 22, 24, 60]), re in 0.3..0.9, decade in 4.5..6.2f64, digits in -0.5..7f64) {
        let (set, s, accuracy) = (paper_set(m), at(re, 10f64.powf(decade)), 10f64.powf(-digits));
        let scanned = series::min_blocks(&set, s, accuracy, &defaults()).unwrap().settled;
        let settled = series::settled_blocks(&set, s, accuracy, &defaults()).unwrap();
        prop_assert!(settled.abs_diff(scanned) <= 1 + scanned / 10_000, "{settled} for {scanned}");
    }
}

#[test]
fn the_longest_periods_agree_between_methods() {
    for f in [dirichlet(99_991, 2), dirichlet(10_000, 51)] {
        let by = |method| f.eval(at(0.6, 1e3), &defaults().method(method)).unwrap();
        assert!(overlap(by(Method::EulerMaclaurin), by(Method::RiemannSiegel)));
        assert!(by(Method::RiemannSiegel).error < 1e-9);
    }
}

#[test]
fn the_error_settles_just_past_the_last_step_at_the_greatest_heights() {
    let (set, s) = (paper_set(24), at(0.5, 1e15));
    let settled = series::settled_blocks(&set, s, 1e-7, &defaults()).unwrap();
    let reaching = |first, stride| {
        let errors = series::truncation_errors(&set, s, first, stride, 200, &defaults()).unwrap();
        errors.iter().filter(|error| error.value >= 1e-7).count()
    };
    assert!(
        reaching(settled - settled / 10_000, 1) > 0 && reaching(settled, settled / 100_000) == 0
    );
    let partial = series::partial(&set, s, settled, &defaults()).unwrap();
    assert!((partial.value - value(&named("zeta"), s).value).norm() < 1e-7);
}
