//! Dirichlet L in full: Z, certified zeros, large moduli and all characters at once.

use std::ops::ControlFlow;

use ahzeta::ErrorKind::{Cancelled, InvalidArgument, Limit, Pole};
use ahzeta::precise::Value;
use ahzeta::rug::{Complex, Float};
use ahzeta::{Character, Complex64, Estimate, Function, Method, Options, RealEstimate};
use proptest::prelude::*;

use crate::common::*;

/// The label 0 marks a discriminant.
pub fn function(modulus: i64, label: u64) -> Function {
    let chi = if label == 0 {
        Character::kronecker(modulus)
    } else {
        Character::new(modulus as u64, label)
    };
    Function::dirichlet(&chi.unwrap()).unwrap()
}

fn of_row(row: &Row) -> Function {
    function(row.get("modulus"), row.get("label"))
}

pub fn zeros(
    l: &Function,
    first: u64,
    count: usize,
    options: &Options,
) -> ahzeta::Result<Vec<(Float, f64)>> {
    let [mut heights, mut corrections, mut errors] = [(); 3].map(|()| vec![0.0; count]);
    ahzeta::dirichlet_zeros(l, first, &mut heights, &mut corrections, Some(&mut errors), options)?;
    Ok((0..count).map(|k| (Float::with_val(128, heights[k]) + corrections[k], errors[k])).collect())
}

fn all(modulus: u64, s: Complex64, options: &Options) -> (Vec<Estimate>, ahzeta::Result<()>) {
    let (mut values, mut errors) =
        (vec![Complex64::ZERO; modulus as usize], vec![0.0; modulus as usize]);
    let outcome = ahzeta::dirichlet_all(s, &mut values, Some(&mut errors), options);
    (
        values.into_iter().zip(errors).map(|(value, error)| Estimate { value, error }).collect(),
        outcome,
    )
}

fn agrees(digits: Complex, exact: &Complex, share: f64) -> bool {
    size(&(digits - exact)) <= share * size(exact).max(1.0)
}

#[test]
fn z_and_l_match_flint() {
    for row in table("l-values") {
        let (l, s, options) = (of_row(&row), row.point(), &defaults());
        let (exact, z) = (row.complex("value"), row.real("z"));
        let accuracy = if row.get::<u64>("modulus") > 100_000 { 1e-11 } else { 1e-13 };
        let error = true_error(l.eval(s, options).unwrap(), &exact, &row);
        assert!(s.re < 0.5 || error <= accuracy * size(&exact).max(1.0), "{row:?}: {error:e}");
        let error = true_real_error(ahzeta::dirichlet_z(&l, s.im, options).unwrap(), &z, &row);
        assert!(error <= accuracy * z.to_f64().abs().max(1.0), "{row:?}: {error:e}");
        assert!(
            agrees(l.value(point(s)).to_complex(110, options).unwrap(), &exact, 1e-31),
            "{row:?}"
        );
        let digits =
            Value::dirichlet_z(&l, rational(s.im)).unwrap().to_complex(110, options).unwrap();
        assert!(agrees(digits, &z.into(), 1e-31), "{row:?}");
    }
}

#[test]
fn large_moduli_match_pari() {
    for row in table("l-large") {
        let (l, exact) = (of_row(&row), row.complex("value"));
        let error = true_error(l.eval(row.point(), &defaults()).unwrap(), &exact, &row);
        assert!(error <= 1e-11 * size(&exact).max(1.0), "{row:?}: {error:e}");
        if row.get::<i64>("modulus").abs() < 10_000_000 {
            assert!(
                agrees(
                    l.value(point(row.point())).to_complex(90, &defaults()).unwrap(),
                    &exact,
                    1e-25
                ),
                "{row:?}"
            );
        }
    }
}

/// L(0, χ_D) is the class number for D < -4, and far to the right only the first term is left.
#[test]
fn a_large_modulus_has_its_exact_values() {
    let (l, options) = (function(-1_000_003, 0), &defaults());
    assert_eq!(
        l.eval(at(0.0, 0.0), options).unwrap(),
        Estimate { value: 105.0.into(), error: 0.0 }
    );
    assert_eq!(l.eval(at(-1.0, 0.0), options).unwrap().value, Complex64::ZERO);
    assert_eq!(l.eval(at(1e300, 5.0), options).unwrap().value.re, 1.0);
}

#[test]
fn zeros_match_flint_pari_and_lcalc() {
    for row in table("l-zeros").into_iter().chain(table("l-zero-runs")) {
        let (l, index, exact, options) =
            (of_row(&row), row.get("index"), row.real("height"), &defaults());
        // lcalc prints 14 digits, and is less sure of the last ones.
        let own_error = if row.text("height").len() < 16 { 1e-9 } else { 1e-18 };
        let (height, bound) = zeros(&l, index, 1, options).unwrap().remove(0);
        let error = (height - &exact).to_f64().abs();
        assert!(error <= bound.min(1e-9) + own_error && bound < 1e-6, "{row:?}: {error:e}");
        let count = |shift: f64| {
            ahzeta::dirichlet_count_zeros(&l, exact.to_f64() + shift, options).unwrap()
        };
        assert_eq!([count(-1e-8), count(1e-8)], [index - 1, index], "{row:?}");
        if index <= 2 {
            let digits = Value::dirichlet_zero(&l, index).unwrap().to_float(70, options).unwrap();
            assert!((digits - &exact).abs() < 1e-18, "{row:?}");
        }
    }
}

/// A long run interpolates between samples that share their sums, and a short one does neither.
#[test]
fn long_runs_of_zeros_agree_with_short_ones_on_any_threads() {
    for (l, first, count) in [
        (function(4, 3), 1, 10_000),
        (function(7, 3), 100_000_000, 3000),
        (function(101, 2), 1, 1500),
    ] {
        let run = zeros(&l, first, count, &defaults().threads(1)).unwrap();
        assert_eq!(run, zeros(&l, first, count, &defaults().threads(2)).unwrap());
        assert!(run.windows(2).all(|pair| pair[0].0 < pair[1].0));
        let mut differ = 0;
        for k in (0..count).step_by(97) {
            let (alone, bound) = zeros(&l, first + k as u64, 1, &defaults()).unwrap().remove(0);
            assert!((alone - &run[k].0).abs() <= (bound + run[k].1).min(1e-9), "{k}");
            differ += usize::from(bound != run[k].1);
        }
        assert!(differ > count / 200);
        ahzeta::dirichlet_verify_zeros(&l, first, count as u64, &defaults()).unwrap();
    }
}

#[test]
fn an_imprimitive_character_stands_for_its_primitive_one() {
    let options = &defaults();
    assert_eq!(
        zeros(&function(12, 7), 1, 9, options).unwrap(),
        zeros(&function(-4, 0), 1, 9, options).unwrap()
    );
    assert_eq!(
        ahzeta::dirichlet_z(&function(6, 1), 50.0, options).unwrap(),
        ahzeta::hardy_z(50.0, options).unwrap()
    );
    assert_eq!(ahzeta::dirichlet_count_zeros(&function(1, 0), 100.0, options).unwrap(), 29);
}

#[test]
fn a_discriminant_is_the_character_with_its_label() {
    for discriminant in -300..300 {
        let Ok(symbol) = Character::kronecker(discriminant) else { continue };
        let label = symbol.to_string().split_once('.').unwrap().1.parse().unwrap();
        let chi = Character::new(symbol.modulus(), label).unwrap();
        assert_eq!((chi.conductor(), chi.is_odd()), (symbol.modulus(), discriminant < 0));
        assert!((0..600).all(|n| chi.value(n) == symbol.value(n)), "{discriminant}");
    }
}

#[test]
fn grids_of_z_share_their_sums_and_agree_with_single_values() {
    for (t0, dt) in
        [(-900.0, 0.7), (5.0, 0.5), (3000.0, 0.01), (1e5, -0.3), (1e9, 0.01), (1e9, 2.0)]
    {
        let (l, mut values, mut errors) = (function(5, 2), vec![0.0; 3000], vec![0.0; 3000]);
        ahzeta::dirichlet_z_grid(&l, t0, dt, &mut values, Some(&mut errors), &defaults()).unwrap();
        for k in (0..3000).step_by(271) {
            let exact = Value::dirichlet_z(&l, rational(dt) * k + rational(t0))
                .unwrap()
                .to_float(90, &defaults())
                .unwrap();
            let error = true_real_error(
                RealEstimate { value: values[k], error: errors[k] },
                &exact,
                (t0, k),
            );
            assert!(error <= 1e-12 * values[k].abs().max(1.0), "{t0} {k}: {error:e}");
        }
        let middle = ahzeta::dirichlet_z(&l, t0 + 2048.0 * dt, &defaults()).unwrap();
        assert!(t0 < 0.0 || errors[2048] > 1.01 * middle.error, "{t0}: no sum was shared");
    }
}

#[test]
fn all_characters_keep_the_pole_to_itself() {
    let (values, outcome) = all(12, at(1.0, 0.0), &defaults());
    assert_fails(outcome, Pole, "pole");
    assert_eq!((0..12).filter(|&k| values[k].value.is_finite()).collect::<Vec<_>>(), [5, 7, 11]);
    assert_eq!(all(5, at(f64::INFINITY, 3.0), &defaults()).0[2].value, Complex64::ONE);
    let rounded = defaults().correct_rounding(true);
    assert_eq!(
        all(7, at(0.5, 3.0), &rounded).0[3],
        function(7, 3).eval(at(0.5, 3.0), &rounded).unwrap()
    );
}

#[test]
fn all_characters_of_a_large_modulus_meet_their_accuracy() {
    for (modulus, s, accuracy) in [
        (25_013, at(0.5, 5.0), 1e-13),
        (99_991, at(0.5, 0.0), 1e-13),
        (720_720, at(0.75, -2.0), 1e-11),
    ] {
        let (values, outcome) = all(modulus, s, &defaults());
        outcome.unwrap();
        for label in [1, 17, 19, 23, 4001, modulus - 1] {
            let exact = function(modulus as i64, label)
                .value(point(s))
                .to_complex(90, &defaults())
                .unwrap();
            let error = true_error(values[label as usize], &exact, (modulus, label));
            assert!(error <= accuracy * size(&exact).max(1.0), "{modulus}.{label}: {error:e}");
        }
    }
}

#[test]
fn bad_requests_are_refused_at_once() {
    let (options, large) = (&defaults(), function(-999_999_999_959, 0));
    for discriminant in [-1, 2, 3, 4, 9, -12, 20, 45] {
        assert_fails(Character::kronecker(discriminant), InvalidArgument, "not fundamental");
    }
    assert_fails(Character::kronecker(0), InvalidArgument, "no character");
    assert_fails(Character::kronecker(1_000_000_000_001), Limit, "discriminant");
    for other in [Function::named("eta").unwrap(), function(5, 2).derivative(1).unwrap()] {
        assert_fails(ahzeta::dirichlet_z(&other, 1.0, options), InvalidArgument, "no L-function");
        assert_fails(zeros(&other, 1, 1, options), InvalidArgument, "no L-function");
    }
    assert_fails(zeros(&large, 0, 1, options), InvalidArgument, "index 0");
    assert_fails(zeros(&function(5, 2), u64::MAX, 2, options), Limit, "index");
    assert_fails(zeros(&large, 1 << 40, 1, options), Limit, "lower height");
    assert_fails(large.eval(at(0.5, 1e9), options), Limit, "lower height");
    assert_fails(ahzeta::dirichlet_count_zeros(&large, f64::NAN, options), InvalidArgument, "t");
    assert_fails(
        large.eval(at(0.5, 1.0), &defaults().method(Method::EulerMaclaurin)),
        InvalidArgument,
        "modulus",
    );
    assert_fails(all(0, at(2.0, 0.0), options).1, InvalidArgument, "modulus");
}

#[test]
fn long_calls_can_be_cancelled() {
    let (stop, large) =
        (&defaults().progress(|_| ControlFlow::Break(())), function(-999_999_999_959, 0));
    assert_fails(large.eval(at(0.5, 3000.0), stop), Cancelled, "");
    assert_fails(zeros(&large, 1000, 100, stop), Cancelled, "");
    assert_fails(ahzeta::dirichlet_verify_zeros(&function(5, 2), 1, 1 << 40, stop), Cancelled, "");
    assert_fails(all(9_999_943, at(0.5, 1e4), stop).1, Cancelled, "");
}

pub fn character(largest: u64) -> impl Strategy<Value = (u64, u64)> {
    (3..largest, any::<u64>())
        .prop_map(|(q, n)| (q, 1 + n % q))
        .prop_filter("a unit", |&(q, n)| Character::new(q, n).is_ok())
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The automatic method takes the theta integral here, and the forced one the periodic series.
    #[test]
    fn the_theta_integral_agrees_with_the_periodic_series((q, label) in character(4000), sigma in -0.2..4.0, t in -9.0..9.0, order in 0..3u32) {
        let f = function(q as i64, label).derivative(order).unwrap();
        let [quick, forced] = [Method::Auto, Method::EulerMaclaurin].map(|method| f.eval(at(sigma, t), &defaults().method(method)).unwrap());
        prop_assert!(overlap(quick, forced) && quick.error < 1e-9 * quick.value.norm().max(1.0), "{quick:?} {forced:?}");
    }

    #[test]
    fn all_characters_agree_with_each_one((q, label) in character(1500), sigma in -6.0..9.0, t in -60.0..60.0f64) {
        let s = at(sigma, t.trunc());
        let ((values, outcome), alone) = (all(q, s, &defaults()), function(q as i64, label).eval(s, &defaults()).unwrap());
        prop_assert!(outcome.is_ok() && overlap(values[label as usize], alone), "{:?} {alone:?}", values[label as usize]);
    }

    /// Z(-t) for the conjugate character is ±Z(t), and its zeros are the other half of the line's.
    #[test]
    fn z_changes_sign_at_each_zero_and_nowhere_between((q, label) in character(3000)) {
        let (l, options) = (function(q as i64, label), &defaults());
        let heights: Vec<f64> = zeros(&l, 1, 12, options).unwrap().iter().map(|zero| zero.0.to_f64()).collect();
        let mut z = vec![0.0; 400];
        let step = (heights[10] + heights[11]) / 800.0;
        ahzeta::dirichlet_z_grid(&l, step, step, &mut z, None, options).unwrap();
        let sign = |k: usize| (z[k] > 0.0) ^ (heights.partition_point(|&t| t < step * (k + 1) as f64) % 2 == 1);
        prop_assert!((0..400).all(|k| sign(k) == sign(0)));
        let inverse = (1..q).find(|n| n * label % q == 1).unwrap();
        let mirror = ahzeta::dirichlet_z(&function(q as i64, inverse), -heights[0], options).unwrap();
        prop_assert!(mirror.value.abs() < 1e-8);
    }
}
