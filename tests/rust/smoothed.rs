//! Dirichlet L from smoothed sums. Above the modulus 100,000 and t = 1,000 no other route finishes in a
//! test's time, and below that modulus the periodic series can be forced.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use ahzeta::{Character, Complex64, Estimate, Method};
use proptest::prelude::*;

use crate::common::*;
use crate::dirichlet::{character, function, zeros};

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn windows_agree_with_the_periodic_series(
        (q, label) in character(100_000).prop_filter("a large conductor", |&(q, n)| Character::new(q, n).unwrap().conductor() > 20_000),
        sigma in prop_oneof![Just(0.5), -2.0..3.0],
        t in prop_oneof![150.0..9000f64, -9000.0..-150f64],
        order in 0..3u32,
    ) {
        let f = function(q as i64, label).derivative(order).unwrap();
        let periodic = if f64::abs(t) < 2000.0 { Method::EulerMaclaurin } else { Method::RiemannSiegel };
        let [quick, forced] = [Method::Auto, periodic].map(|method| f.eval(at(sigma, t), &defaults().method(method)).unwrap());
        // The same route would give the same bits.
        prop_assert!(overlap(quick, forced) && quick != forced, "{quick:?} {forced:?}");
    }
}

/// The two sides of an edge come from windows that share nothing.
#[test]
fn doubles_digits_and_grids_agree_across_the_edges_of_windows() {
    let options = &defaults();
    for (l, edge) in [
        (function(100_003, 2), 4096.0),
        (function(-1_000_003, 0), -1024.0),
        (function(1_000_003, 5), 256.0),
    ] {
        let (mut values, mut errors) = (vec![0.0; 4000], vec![0.0; 4000]);
        ahzeta::dirichlet_z_grid(
            &l,
            edge + 31.25,
            -1.0 / 64.0,
            &mut values,
            Some(&mut errors),
            options,
        )
        .unwrap();
        for k in [0, 1999, 2000, 2001, 3999] {
            let t = edge + 31.25 - k as f64 / 64.0;
            let exact = ahzeta::precise::Value::dirichlet_z(&l, rational(t))
                .unwrap()
                .to_complex(100, options)
                .unwrap();
            let alone = Estimate::from(ahzeta::dirichlet_z(&l, t, options).unwrap());
            let on_grid = Estimate { value: values[k].into(), error: errors[k] };
            let scale = size(&exact).max(1.0);
            assert!(
                true_error(alone, &exact, t) <= 1e-13 * scale && alone.error <= 1e-9 * scale,
                "{t}: {alone:?}"
            );
            assert!(
                true_error(on_grid, &exact, t) <= 1e-12 * scale && on_grid != alone,
                "{t}: {on_grid:?}"
            );
        }
    }
}

#[test]
fn no_result_depends_on_the_windows_that_are_kept_or_on_threads() {
    let points: Vec<_> = (0..40).map(|k| at(0.5, 2000.0 + 150.0 * f64::from(k * 7 % 20))).collect();
    let (l, mut values) = (function(100_003, 2), vec![Complex64::ZERO; points.len()]);
    l.eval_batch(&points, &mut values, None, &defaults().threads(3)).unwrap();
    for (&s, value) in points.iter().zip(values).step_by(3) {
        assert_eq!(function(100_003, 2).eval(s, &defaults().threads(1)).unwrap().value, value);
    }
}

#[test]
fn a_high_run_of_zeros_is_that_of_single_searches() {
    let (l, options) = (function(1_000_003, 2), &defaults());
    let run = zeros(&l, 100_000, 600, options).unwrap();
    for k in [0, 311, 599] {
        let ((height, error), (alone, own)) =
            (&run[k], &zeros(&l, 100_000 + k as u64, 1, options).unwrap()[0]);
        assert!((height.clone() - alone).abs() <= (error + own).min(1e-9) && *error <= 1e-6);
    }
    let count = l.count_zeros(&rational(run[311].0.to_f64() + 1e-6), options).unwrap();
    assert_eq!(count, 100_311);
}

/// Its table holds 4 million of the 14 million coefficients.
#[test]
fn the_largest_discriminant_reports_rising_progress() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let own = reports.clone();
    let options = &defaults().threads(1).progress(move |done| {
        own.lock().unwrap().push(done);
        ControlFlow::Continue(())
    });
    let l = function(-999_999_999_959, 0);
    // These heights lie in two windows.
    let [below, above] =
        [-1e-12, 0.0].map(|step| ahzeta::dirichlet_z(&l, 1024.0 + step, options).unwrap());
    assert!(
        (below.value - above.value).abs() <= 1e-9 && below.error.max(above.error) < 1e-8,
        "{below:?} {above:?}"
    );
    assert!(reports.lock().unwrap().iter().any(|done| (0.1..0.9).contains(done)));
}
