use ahzeta::ErrorKind::{InvalidArgument, Limit, Pole};
use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{
    Character, Complex64, Estimate, Function, Options, hardy_z, hardy_z_batch, hardy_z_grid, zeta,
    zeta_batch, zeta_grid,
};
use proptest::prelude::*;

use crate::common::*;

fn grid(s0: Complex64, dt: f64, count: usize, options: &Options) -> Vec<Estimate> {
    let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![0.0; count]);
    zeta_grid(s0, dt, &mut values, Some(&mut errors), options).unwrap();
    values.into_iter().zip(errors).map(|(value, error)| Estimate { value, error }).collect()
}

/// Every point of these grids is a double, so that single calls can check it.
fn check_against_single_calls(s0: Complex64, dt: f64, count: usize) {
    let (zetas, mut z, mut z_errors) =
        (grid(s0, dt, count, &defaults()), vec![0.0; count], vec![0.0; count]);
    hardy_z_grid(s0.im, dt, &mut z, Some(&mut z_errors), &defaults()).unwrap();
    for k in (0..count).step_by(count / 400 + 1).chain([count - 1]) {
        let t = s0.im + k as f64 * dt;
        let chi = (t.abs() / std::f64::consts::TAU).max(1.0).powf((0.5 - s0.re).max(0.0));
        let on_line = Estimate { value: z[k].into(), error: z_errors[k] };
        let pairs = [
            (zetas[k], zeta(at(s0.re, t), &defaults()).unwrap(), chi),
            (on_line, hardy_z(t, &defaults()).unwrap().into(), 1.0),
        ];
        for (ours, single, chi) in pairs {
            let scale = single.value.norm().max(chi);
            assert!(
                overlap(ours, single) && ours.error < 1e-9 * scale,
                "{s0} + {k} * {dt}: {ours:?}"
            );
            assert!((ours.value - single.value).norm() <= 0.99e-12 * scale, "{s0} + {k} * {dt}");
        }
    }
}

#[test]
fn grids_cross_zero_the_crossover_and_changes_of_term_count() {
    check_against_single_calls(at(0.5, -9000.0), 0.25, 80_000);
    check_against_single_calls(at(-1.3, 30_000.0), -1.0, 60_001);
    check_against_single_calls(at(0.75, 1e6), 16.0, 50_000);
    check_against_single_calls(at(0.5, 1e12), 0.125, 3000);
    check_against_single_calls(at(0.3, 1e10), 0.0, 500);
    check_against_single_calls(at(7.0, 1e11), 1.0, 5000);
    check_against_single_calls(at(0.5, 1.0), 1e6, 300);
}

#[test]
fn reference_points_are_met_from_inside_a_grid() {
    let usable = |row: &&Row| (1e3..1e10).contains(&row.point().im) && row.point().re.abs() < 9.0;
    for row in table("zeta").iter().filter(usable).step_by(12) {
        let (s, exact) = (row.point(), row.complex("zeta"));
        let estimate = grid(s - at(0.0, 250.0), 0.5, 700, &defaults())[500];
        assert!(true_error(estimate, &exact, row) <= 1e-12 * size(&exact).max(row.get("chi")));
    }
}

#[test]
fn points_are_taken_exactly_not_as_doubles() {
    let (t0, dt) = (1e10, 0.01);
    let values = grid(at(0.5, t0), dt, 70_000, &defaults());
    let rounded = grid(at(0.5, t0), dt, 2, &defaults().correct_rounding(true));
    for k in [1, 33_333, 69_999] {
        let t = Rational::from_f64(dt).unwrap() * k + Rational::from_f64(t0).unwrap();
        let exact = Value::zeta(Point::new((1, 2), t)).to_complex(90, &defaults()).unwrap();
        assert!(true_error(values[k], &exact, k) <= 1e-12);
        assert!(k > 1 || rounded[k].value == at(exact.real().to_f64(), exact.imag().to_f64()));
    }
}

#[test]
fn a_pole_spoils_one_point_and_bad_arguments_all() {
    let mut values = [Complex64::ZERO; 5];
    assert_fails(zeta_grid(at(1.0, -1.0), 0.5, &mut values, None, &defaults()), Pole, "element 2");
    assert_eq!(values.map(|value| value.is_nan()), [false, false, true, false, false]);
    assert_fails(
        zeta_grid(at(0.5, 0.0), f64::NAN, &mut values, None, &defaults()),
        InvalidArgument,
        "dt",
    );
    assert_fails(
        zeta_grid(at(0.75, 0.0), 1e308, &mut values, None, &defaults()),
        Limit,
        "last point",
    );
    assert_fails(zeta_grid(at(0.5, 0.0), 1e308, &mut values, None, &defaults()), Limit, "2e23");
    assert!(values.iter().all(|value| value.is_nan()));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_grid_agrees_with_single_calls(
        re in prop_oneof![Just(0.5), -5.0..16.0], log_t in 1.0..10f64, negative: bool, steps in -4000..4000, count in 1usize..9000,
    ) {
        let t0 = 10f64.powf(log_t).round() * if negative { -1.0 } else { 1.0 };
        check_against_single_calls(at(re, t0), f64::from(steps) / 256.0, count);
    }
}

#[test]
fn fine_grids_on_the_line_agree_with_exact_values() {
    use ahzeta::precise::{Point, Value};
    for (t, dt) in [(2100.0, 0.125), (-1e10, 0.015_625), (1e6, -1e-9), (6e12, 0.0)] {
        let (mut zeta, mut z) = (vec![ahzeta::Complex64::ZERO; 5000], vec![0.0; 5000]);
        let mut errors = [vec![0.0; 5000], vec![0.0; 5000]];
        ahzeta::zeta_grid(at(0.5, t), dt, &mut zeta, Some(&mut errors[0]), &defaults()).unwrap();
        ahzeta::hardy_z_grid(t, dt, &mut z, Some(&mut errors[1]), &defaults()).unwrap();
        for k in [0, 4095, 4999] {
            let height = rational(dt) * k + rational(t);
            let exact =
                Value::zeta(Point::new((1, 2), height)).to_complex(90, &defaults()).unwrap();
            let estimate = ahzeta::Estimate { value: zeta[k], error: errors[0][k] };
            assert!(true_error(estimate, &exact, (t, k)) <= 1e-12 * size(&exact).max(1.0));
            assert!((z[k].abs() - size(&exact)).abs() <= errors[1][k]);
        }
    }
}

/// A shared value has a wider bound than a single one, which shows that the path was taken.
#[test]
fn every_series_shares_its_sums_on_coarse_and_on_fine_grids() {
    let l = |q, label| Function::dirichlet(&Character::new(q, label).unwrap()).unwrap();
    let hurwitz = |a: f64| Function::hurwitz(point(a.into())).unwrap();
    let weights = [at(1.0, 0.0), at(-2.0, 0.5), at(0.0, 0.0)].map(point);
    let functions = [
        l(5, 2),
        l(15, 7),
        hurwitz(0.3),
        hurwitz(0.75).derivative(1).unwrap(),
        Function::periodic(&weights).unwrap(),
        Function::zeta().derivative(1).unwrap(),
        l(7, 3).derivative(3).unwrap(),
    ];
    let grids = [
        (at(0.5, 1e10), 1.0 / 128.0),
        (at(0.25, -3e9), 1.0 / 64.0),
        (at(0.75, 2e10), -64.0),
        (at(0.5, -1e10), 40.0),
    ];
    for (index, function) in functions.iter().enumerate() {
        for (s0, dt) in grids {
            let (mut values, mut errors) = (vec![Complex64::ZERO; 4000], vec![0.0; 4000]);
            function.eval_grid(s0, dt, &mut values, Some(&mut errors), &defaults()).unwrap();
            for k in (0..4000).step_by(333).chain([3999]) {
                let s = s0 + at(0.0, k as f64 * dt);
                let (ours, single) = (
                    Estimate { value: values[k], error: errors[k] },
                    function.eval(s, &defaults()).unwrap(),
                );
                let context = format!("function {index} at {s}: {ours:?} and {single:?}");
                assert!(overlap(ours, single) && ours.error > single.error, "{context}");
                assert!((ours.value - single.value).norm() < 0.01 * ours.error, "{context}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_low_batch_has_the_bits_of_single_calls_in_any_order(
        parts in prop::collection::vec((prop_oneof![Just(0.5), -1.0..9.0], -1.0..1f64), 1..700),
        top in prop_oneof![Just(20.0), 1.0..1200.0],
    ) {
        let points: Vec<_> = parts.iter().map(|&(sigma, x)| at(sigma, top * x)).collect();
        let (mut values, mut errors) = (points.clone(), vec![0.0; points.len()]);
        zeta_batch(&points, &mut values, Some(&mut errors), &defaults()).unwrap();
        let heights: Vec<_> = points.iter().map(|s| s.im).collect();
        let mut z = heights.clone();
        hardy_z_batch(&heights, &mut z, None, &defaults()).unwrap();
        for (k, &s) in points.iter().enumerate() {
            prop_assert_eq!(Estimate { value: values[k], error: errors[k] }, zeta(s, &defaults()).unwrap());
            prop_assert_eq!(z[k], hardy_z(s.im, &defaults()).unwrap().value);
        }
    }
}
