use ahzeta::ErrorKind::{InvalidArgument, Limit};
use ahzeta::precise::Value;
use ahzeta::rug::Float;
use ahzeta::{RealEstimate, count_zeros, gram_point, hardy_z, zero_indices, zeros};
use proptest::prelude::*;

use crate::common::*;

fn run(first: u64, count: usize) -> Vec<RealEstimate> {
    let (mut heights, mut errors) = (vec![0.0; count], vec![0.0; count]);
    zeros(first, &mut heights, Some(&mut errors), &defaults()).unwrap();
    let found: Vec<_> = heights
        .into_iter()
        .zip(errors)
        .map(|(value, error)| RealEstimate { value, error })
        .collect();
    assert!(found.iter().all(|zero| zero.error <= (2.0 * ulp(zero.value)).max(1e-12)));
    assert!(found.is_sorted_by(|a, b| a.value < b.value));
    found
}

fn references() -> impl Iterator<Item = Row> {
    table("zeros").into_iter().chain(table("zero-runs"))
}

#[test]
fn heights_match_flint() {
    for row in references() {
        true_real_error(run(row.get("index"), 1)[0], &row.real("height"), &row);
    }
}

/// Odlyzko's heights are good to 3e-9.
#[test]
fn the_first_hundred_thousand_match_odlyzkos_table() {
    let found = run(1, 100_000);
    for row in table("odlyzko") {
        assert!(
            (found[row.get::<usize>("index") - 1].value - row.get::<f64>("height")).abs() < 4e-9,
            "{row:?}"
        );
    }
}

#[test]
fn counts_are_right_an_ulp_from_a_zero() {
    for row in references().filter(|row| row.get::<u64>("index") < 10_000_000_000).step_by(3) {
        let (index, exact) = (row.get::<u64>("index"), row.real("height"));
        let below = exact.to_f64_round(ahzeta::rug::float::Round::Down);
        assert_eq!(
            zero_indices(below, below.next_up(), &defaults()),
            Ok(index..index + 1),
            "{row:?}"
        );
    }
    assert_eq!(
        [-50.0, 0.0, 14.1, 14.2, 100.0].map(|t| count_zeros(t, &defaults()).unwrap()),
        [0, 0, 0, 1, 29]
    );
}

#[test]
fn zeros_refine_to_any_digits_and_to_the_nearest_double() {
    for row in
        table("zero-runs").iter().filter(|row| row.get::<u64>("index") < 100_000_000).step_by(7)
    {
        let (index, exact) = (row.get("index"), row.real("height"));
        assert_eq!(
            Value::zero(index).to_decimal(32, &defaults()).unwrap().0,
            exact.to_string_radix(10, Some(32))
        );
        let mut height = [0.0];
        zeros(index, &mut height, None, &defaults().correct_rounding(true)).unwrap();
        assert_eq!(height[0], exact.to_f64());
    }
    let height = Value::zero(1).to_float(2000, &defaults()).unwrap();
    let z = Value::hardy_z(height.to_rational().unwrap()).to_float(20, &defaults()).unwrap();
    assert!(z.get_exp().unwrap() < -1995);
}

#[test]
fn gram_points_match_flint() {
    for row in table("gram") {
        let point = gram_point(row.get("n")).unwrap();
        true_real_error(point, &row.real("height"), &row);
        assert!(point.error <= ulp(point.value));
    }
}

#[test]
fn bad_indices_and_heights_are_refused() {
    assert_fails(zeros(0, &mut [0.0], None, &defaults()), InvalidArgument, "index 1");
    let rounded = defaults().correct_rounding(true);
    assert_fails(zeros(u64::MAX, &mut [0.0; 2], None, &rounded), Limit, "1e16");
    assert_fails(count_zeros(f64::NAN, &defaults()), InvalidArgument, "NaN");
    assert_fails(zero_indices(5.0, 4.0, &defaults()), InvalidArgument, "swap");
    assert_fails(gram_point(-2), InvalidArgument, "n = -2");
    assert_fails(gram_point(i64::MAX), Limit, "1e16");
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn runs_agree_with_counts_and_with_the_sign_of_z(log_index in 0.0..10.5f64, count in 2usize..400) {
        let first = 10f64.powf(log_index) as u64;
        let found = run(first, count);
        for (index, pair) in (first..).zip(found.windows(2)).step_by(37) {
            let between = (pair[0].value + pair[1].value) / 2.0;
            prop_assert_eq!(count_zeros(between, &defaults()), Ok(index));
            prop_assert_eq!(hardy_z(between, &defaults()).unwrap().value > 0.0, index % 2 == 1);
        }
    }
}

fn fine(first: u64, count: usize, options: &ahzeta::Options) -> Vec<(Float, f64)> {
    let [mut heights, mut corrections, mut errors] = [(); 3].map(|()| vec![0.0; count]);
    ahzeta::zeros_fine(first, &mut heights, &mut corrections, Some(&mut errors), options).unwrap();
    (0..count).map(|k| (Float::with_val(200, heights[k]) + corrections[k], errors[k])).collect()
}

fn distance(a: &Float, b: &Float) -> f64 {
    (a.clone() - b).to_f64().abs()
}

/// The runs are long enough for samples, and cross joins of searches and of transforms.
#[test]
fn fine_heights_match_flint_within_long_runs() {
    for row in table("zero-runs").iter().step_by(12) {
        let (index, exact) = (row.get::<u64>("index"), row.real("height"));
        let first = index.saturating_sub(1024).max(1);
        let (height, error) = &fine(first, 2500, &defaults())[(index - first) as usize];
        assert!(distance(height, &exact) <= error.min(1e-9) && *error <= 1e-6, "{row:?}");
    }
}

#[test]
fn the_highest_known_zeros_are_found() {
    for row in table("high-zeros") {
        let (height, error) = &fine(row.get("index"), 3, &defaults())[0];
        assert!(distance(height, &row.real("height")) <= (error + 1e-11).min(1e-9), "{row:?}");
        assert!(*error <= 1e-6);
    }
    let text = Value::zero(10u64.pow(15)).to_decimal(22, &defaults()).unwrap().0;
    assert_eq!(text, "208514052006405.4694246");
}

/// The sum gains a term within the first run, and the second holds a pair 1.7e-5 apart.
#[test]
fn z_changes_sign_across_each_fine_bracket_and_runs_agree() {
    let gain = ahzeta::count_zeros(std::f64::consts::TAU * 1e8, &defaults()).unwrap();
    for middle in [gain, 8_637_740_722_917] {
        let (long, short) =
            (fine(middle - 5000, 9000, &defaults()), fine(middle - 2, 5, &defaults()));
        assert_eq!(long, fine(middle - 5000, 9000, &defaults().threads(1)));
        assert!(long.windows(2).all(|pair| pair[0].0 < pair[1].0));
        for ((height, error), (other, other_error)) in long[4998..].iter().zip(&short) {
            assert!(distance(height, other) <= (error + other_error).min(1e-9));
        }
        let (height, error) = &long[5000];
        let z = |side: f64| {
            Value::hardy_z((height.clone() + side * error).to_rational().unwrap())
                .to_float(2, &defaults())
                .unwrap()
        };
        assert!(z(-1.0) * z(1.0) < 0);
        let below = ahzeta::count_zeros(long[8999].0.to_f64() + 0.002, &defaults()).unwrap();
        assert_eq!(below, middle + 3999);
    }
}

#[test]
fn fine_heights_meet_a_tolerance_and_round_their_corrections() {
    let exact = table("zero-runs")[0].real("height");
    let (height, error) = &fine(1, 1, &defaults().tolerance(1e-25).unwrap())[0];
    assert!(distance(height, &exact) <= *error && *error <= 1e-25);
    let high = exact.to_f64();
    assert_eq!(
        fine(1, 1, &defaults().correct_rounding(true))[0].0.clone() - high,
        (exact - high).to_f64()
    );
}

#[test]
fn long_ranges_are_verified() {
    for (first, count) in [(1, 300_000), (13_999_000, 3000), (10u64.pow(12), 100_000), (5, 0)] {
        ahzeta::verify_zeros(first, count, &defaults()).unwrap();
    }
    assert_fails(
        ahzeta::verify_zeros(0, 1, &defaults()),
        ahzeta::ErrorKind::InvalidArgument,
        "index 0",
    );
    assert_fails(ahzeta::verify_zeros(1, u64::MAX, &defaults()), ahzeta::ErrorKind::Limit, "limit");
}
