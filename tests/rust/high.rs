//! The critical line above t = 10^16.

use ahzeta::ErrorKind::{InvalidArgument, Limit, ToleranceNotReached};
use ahzeta::precise::Point;
use ahzeta::rug::{Float, Rational};
use ahzeta::{Complex64, Estimate, Function, Method, Options, RealEstimate, parse_number};
use proptest::prelude::*;

use crate::common::*;

const TRILLION: u128 = 1_000_000_000_000;

/// Each zero's height and bound.
fn run(
    count: usize,
    call: impl FnOnce(&mut [f64], &mut [f64], Option<&mut [f64]>) -> ahzeta::Result<()>,
) -> ahzeta::Result<Vec<(Rational, f64)>> {
    let [mut heights, mut corrections, mut errors] = [(); 3].map(|()| vec![0.0; count]);
    call(&mut heights, &mut corrections, Some(&mut errors))?;
    Ok((0..count).map(|k| (rational(heights[k]) + rational(corrections[k]), errors[k])).collect())
}

fn high(first: u128, count: usize, options: &Options) -> ahzeta::Result<Vec<(Rational, f64)>> {
    run(count, |a, b, errors| ahzeta::zeros_high(first, a, b, errors, options))
}

fn fine(first: u128, count: usize) -> Vec<(Rational, f64)> {
    run(count, |a, b, errors| ahzeta::zeros_fine(first as u64, a, b, errors, &defaults())).unwrap()
}

fn shares(first: u128, count: usize, shares: u32, options: &Options) -> Vec<String> {
    (0..shares)
        .map(|k| ahzeta::zeros_high_share(first, count, k, shares, options).unwrap())
        .collect()
}

fn join(first: u128, count: usize, shares: &[String]) -> ahzeta::Result<Vec<(Rational, f64)>> {
    run(count, |a, b, errors| ahzeta::zeros_high_join(first, shares, a, b, errors, &defaults()))
}

fn distance(a: &Rational, b: &Rational) -> f64 {
    Rational::from(a - b).abs().to_f64()
}

/// Shares always take the route of the windows.
#[track_caller]
fn assert_routes_agree(first: u128, count: usize, parts: u32) {
    let windowed = join(first, count, &shares(first, count, parts, &defaults())).unwrap();
    for (k, (ours, lower)) in windowed.iter().zip(fine(first, count)).enumerate() {
        assert!(distance(&ours.0, &lower.0) <= (ours.1 + lower.1).min(1e-9), "{first} + {k}");
    }
}

fn z_grid(
    t0: &str,
    dt: &str,
    count: usize,
    options: &Options,
) -> ahzeta::Result<Vec<RealEstimate>> {
    let (mut values, mut errors) = (vec![0.0; count], vec![0.0; count]);
    let [t0, dt] = [t0, dt].map(|text| parse_number(text).unwrap());
    ahzeta::hardy_z_grid_exact(&t0, &dt, &mut values, Some(&mut errors), options)?;
    Ok(values.into_iter().zip(errors).map(|(value, error)| RealEstimate { value, error }).collect())
}

#[test]
fn zeros_agree_with_platts_method() {
    let rows = table("platt");
    let zeros = high(rows[0].get("index"), rows.len(), &defaults()).unwrap();
    for (row, (height, bound)) in rows.iter().zip(zeros) {
        let error = distance(&height, &parse_number(row.text("height")).unwrap());
        // FLINT prints the places that it is sure of, from 9 to 12.
        let last_place = 0.1f64.powi(row.text("height").split_once('.').unwrap().1.len() as i32);
        assert!(
            error <= last_place + bound.min(1e-11) && bound < 1e-6,
            "{row:?}: {error:e}, {bound:e}"
        );
    }
}

/// Compares a run with those of Odlyzko's zeros that it holds, which must be so many.
fn assert_odlyzkos(first: u128, count: usize, known: usize) {
    let zeros = high(first, count, &defaults()).unwrap();
    assert!(zeros.iter().all(|zero| zero.1 <= 1e-5) && zeros.is_sorted());
    let gaps = table("odlyzko-high").into_iter().filter_map(|row| {
        let zero =
            zeros.get(usize::try_from(row.get::<u128>("index").checked_sub(first)?).ok()?)?;
        Some(distance(&zero.0, &parse_number(row.text("height")).unwrap()))
    });
    let gaps: Vec<f64> = gaps.collect();
    println!(
        "off by {gaps:?}; the widest bound is {:e}",
        zeros.iter().fold(0.0, |a, zero| zero.1.max(a))
    );
    assert!(gaps.len() == known && gaps.iter().all(|&gap| gap <= 1e-6));
}

#[test]
fn zeros_at_index_1e21_are_odlyzkos() {
    assert_odlyzkos(10u128.pow(21), 2, 2);
}

#[test]
#[ignore = "make test-high runs it"]
fn ten_thousand_zeros_at_index_1e22_are_odlyzkos() {
    assert_odlyzkos(10u128.pow(22) + 1, 10_000, 3);
}

/// The two windows have other origins, blocks and transforms.
#[test]
#[ignore = "make test-high runs it"]
fn two_windows_at_the_limit_agree() {
    let limit = 10u128.pow(24);
    let (wide, narrow) =
        (high(limit - 9990, 10_000, &defaults()).unwrap(), high(limit, 10, &defaults()).unwrap());
    assert!(wide.iter().all(|zero| zero.1 <= 1e-5));
    for (a, b) in wide[9990..].iter().zip(narrow) {
        assert!(distance(&a.0, &b.0) <= (a.1 + b.1).min(1e-8));
    }
}

#[test]
fn a_low_index_gives_the_bits_of_the_fine_call() {
    for first in [1, TRILLION] {
        assert_eq!(high(first, 30, &defaults()).unwrap(), fine(first, 30));
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_two_routes_agree(decade in 11.0..16f64, count in 1..3000usize, parts in 1..5u32) {
        assert_routes_agree(10f64.powf(decade) as u128, count, parts);
    }
}

#[test]
fn a_window_may_span_a_step_in_the_length_of_the_sum() {
    let step = std::f64::consts::TAU * 100_000f64.powi(2);
    assert_routes_agree(u128::from(ahzeta::count_zeros(step, &defaults()).unwrap()) - 100, 200, 1);
}

#[test]
fn values_agree_with_flint() {
    for row in table("high-values") {
        let t = parse_number(row.text("t")).unwrap();
        let (z, zeta) = (
            ahzeta::hardy_z_high(&t, &defaults()).unwrap(),
            ahzeta::zeta_high(&t, &defaults()).unwrap(),
        );
        assert!(true_real_error(z, &row.real("z"), &row) < 1e-12 && z.error < 1e-9);
        assert!(true_error(zeta, &row.complex("zeta"), &row) < 1e-12);
    }
}

#[test]
fn a_grid_that_passes_the_limit_agrees_with_single_calls_below_it() {
    // The last has a window for each of its first two points.
    for (t0, dt, count, below) in [
        ("9999999999999990.1", "0.01", 1000, 731),
        ("-1.0000000000000001e16", "1/3", 9, 8),
        ("2e16", "-1e16", 2, 1),
    ] {
        let t = parse_number(dt).unwrap() * below + parse_number(t0).unwrap();
        let single = ahzeta::zeta_high(&t, &defaults()).unwrap();
        let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![0.0; count]);
        let (start, step) = (Point::parse("0.5", t0).unwrap(), parse_number(dt).unwrap());
        Function::zeta()
            .eval_grid_exact(&start, &step, &mut values, Some(&mut errors), &defaults())
            .unwrap();
        let shared = Estimate { value: values[below], error: errors[below] };
        assert!((shared.value - single.value).norm() < 1e-12 && overlap(shared, single), "{t0}");
        assert!(shared.error != single.error, "{t0}");
    }
}

/// The count is FLINT's. The rest must agree with it, and with the zeros beside it.
#[test]
fn the_general_calls_route_above_1e16() {
    let (zeta, options, t) = (Function::zeta(), &defaults(), 1e17);
    let count = zeta.count_zeros(&rational(t), options).unwrap();
    assert_eq!(count, 577_829_042_746_896_155);
    zeta.verify_zeros(count, 2, options).unwrap();
    let zeros = run(2, |a, b, errors| zeta.zeros(count, a, b, errors, options)).unwrap();
    assert!(zeros[0].0 < t && t < zeros[1].0);

    let theta = Function::theta().value(Point::new(rational(t), 0)).to_float(200, options).unwrap();
    let pi = Float::with_val(200, ahzeta::rug::float::Constant::Pi);
    let expected = -(theta / pi + 1u8 - count);
    assert!(true_real_error(ahzeta::backlund_s(t, options).unwrap(), &expected, t) < 1e-15);

    let z = z_grid("99999999999999999.99999", "1e-5", 3, options).unwrap();
    let slope = Function::hardy_z().derivative(1).unwrap().eval(t.into(), options).unwrap();
    assert!((slope.value.re - (z[2].value - z[0].value) / 2e-5).abs() < 1e-6 && slope.error < 1e-6);
    assert!(overlap(ahzeta::hardy_z(t, options).unwrap().into(), z[1].into()));
    let value = ahzeta::zeta(at(0.5, t), options).unwrap();
    assert!((value.value.norm() - z[1].value.abs()).abs() <= value.error + z[1].error);
}

#[test]
fn threads_change_no_bit() {
    let first = 10u128.pow(19);
    let share =
        |threads| ahzeta::zeros_high_share(first, 1, 1, 2, &defaults().threads(threads)).unwrap();
    assert!(share(1) == share(3));
}

#[test]
fn shares_join_in_any_order_and_as_editors_save_them() {
    let mut texts = shares(TRILLION, 3, 3, &defaults());
    let zeros = join(TRILLION, 3, &texts).unwrap();
    texts.swap(0, 2);
    texts[0] = format!("\u{feff}\n{}", texts[0].replace('\n', "  \n"));
    texts[1] = texts[1].replace('\n', "\r\n");
    texts[2] = texts[2].replace('\n', "\r");
    assert_eq!(join(TRILLION, 3, &texts).unwrap(), zeros);
}

#[test]
fn a_share_of_version_1_is_read() {
    let stored = [include_str!("../data/files/share-version-1.txt").to_owned()];
    let first = TRILLION / 10;
    assert!(distance(&join(first, 1, &stored).unwrap()[0].0, &fine(first, 1)[0].0) < 1e-9);
}

#[test]
fn wrong_shares_are_refused() {
    let [a, b] = <[String; 2]>::try_from(shares(TRILLION, 3, 2, &defaults())).unwrap();
    let refused = |texts: &[&str], words| {
        let texts: Vec<String> = texts.iter().map(|&text| text.into()).collect();
        assert_fails(join(TRILLION, 3, &texts), InvalidArgument, words);
    };
    refused(&[], "term 1 is missing");
    refused(&[&a], "share 2/2 (index 1) is missing");
    refused(&[&a, &b, &b], "repeated");
    refused(&[&a, &b[..b.len() / 2]], "text 2 of 2: it is damaged");
    refused(&[&a.replacen("e-1", "e-2", 9), &b], "damaged");
    refused(&["", &b], "no share");
    refused(&[&a.replacen("share\t1", "share\t2", 1), &b], "version 2");
    assert_fails(join(TRILLION + 1000, 3, &[a, b]), InvalidArgument, "other zeros");

    let share = |first, count, index| ahzeta::zeros_high_share(first, count, index, 2, &defaults());
    assert_fails(share(TRILLION, 3, 2), InvalidArgument, "no share 2 of 2");
    assert_fails(share(1000, 3, 0), Limit, "1e11");
    assert_fails(share(TRILLION, usize::MAX, 0), Limit, "one window");
}

#[test]
fn what_a_window_cannot_give_is_refused() {
    let (first, rounded) = (10u128.pow(24), defaults().correct_rounding(true));
    assert_fails(high(0, 1, &defaults()), InvalidArgument, "no zero");
    assert_fails(high(first + 1, 1, &defaults()), Limit, "1e24");
    assert_fails(high(u128::MAX, 9, &defaults()), Limit, "1e24");
    assert_fails(high(first, 1, &rounded), Limit, "correct rounding");
    assert!(high(first, 0, &defaults()).unwrap().is_empty());

    assert_fails(z_grid("2.1e23", "0", 1, &defaults()), Limit, "2e23");
    assert_fails(z_grid("1e20", "1e999", 2, &defaults()), Limit, "2e23");
    assert_fails(z_grid("0", "1e17", 2, &defaults()), Limit, "split");
    assert_fails(z_grid("-1e17", "2e17", 2, &defaults()), Limit, "split");
    assert_fails(z_grid("1e23", "1e6", 1000, &defaults()), Limit, "terms");
    assert_fails(z_grid("1e23", "1", 1, &rounded), Limit, "correct rounding");
    assert_fails(
        z_grid("1e23", "1", 1, &defaults().method(Method::EulerMaclaurin)),
        InvalidArgument,
        "method",
    );
    assert!(z_grid("2e23", "1", 0, &defaults()).unwrap().is_empty());

    let (t, strict) = (Rational::from(2 * 10u64.pow(16)), defaults().tolerance(1e-13).unwrap());
    let error = ahzeta::hardy_z_high(&t, &strict).unwrap_err();
    assert!(error.kind() == ToleranceNotReached && error.best().unwrap().error < 1e-9);
    assert_fails(
        Function::zeta().value(Point::new((1, 2), t)).to_float(9, &defaults()).map(Float::abs),
        Limit,
        "1e16",
    );
}
