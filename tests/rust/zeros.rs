use ahzeta::ErrorKind::{InvalidArgument, Limit};
use ahzeta::precise::Value;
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
    assert_fails(zeros(u64::MAX, &mut [0.0; 2], None, &defaults()), Limit, "1e16");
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
