use ahzeta::ErrorKind::{InvalidArgument, Limit, ToleranceNotReached};
use ahzeta::precise::{Point, Value};
use ahzeta::{CoefficientSet, Complex64, RealEstimate, series};
use proptest::prelude::*;

use crate::common::*;

fn error_at(set: &CoefficientSet, s: Complex64, blocks: u64) -> RealEstimate {
    series::truncation_errors(set, s, blocks, 1, 1, &defaults()).unwrap()[0]
}

#[test]
fn every_cell_of_the_papers_tables_is_reproduced() {
    for row in table("min-blocks") {
        let found = series::min_blocks(
            &paper_set(row.get("m")),
            at(0.5, row.get("t")),
            row.get("accuracy"),
            &defaults(),
        );
        let found = found.unwrap_or_else(|error| panic!("{row:?}: {error}"));
        for (found, expected) in
            [(found.first, row.get::<u64>("first")), (found.settled, row.get("settled"))]
        {
            assert!(found.abs_diff(expected) <= (expected / 10_000).max(1), "{row:?}: {found}");
        }
    }
}

#[test]
fn the_error_falls_at_the_rate_that_the_order_gives() {
    let sets = [2, 6, 24, 60]
        .map(paper_set)
        .into_iter()
        .chain([4, 24].map(|m| CoefficientSet::max_order(m).unwrap()));
    for set in sets {
        for sigma in
            [0.5, 2.0, f64::from(set.half_plane()) + 0.25, f64::from(set.half_plane()) + 1.0]
        {
            let [near, far] =
                [10_000, 100_000].map(|blocks| error_at(&set, at(sigma, 30.0), blocks).value);
            let rate = sigma - f64::from(set.half_plane());
            assert!(((near / far).log10() - rate).abs() < 1e-3, "{set:?} at {sigma}");
        }
    }
}

/// Real sums in high precision, so that the claim does not rest on the tail expansion.
#[test]
fn the_series_converges_in_the_strip_that_the_paper_conjectures() {
    for (m, sigma) in [(6, "-2.5"), (6, "-2"), (24, "-6.5"), (60, "-10.25")] {
        let (set, s) = (paper_set(m), Point::parse(sigma, "3").unwrap());
        let zeta = Value::zeta(s.clone()).to_complex(80, &defaults()).unwrap();
        let errors = [30, 300, 3000].map(|blocks| {
            let sum =
                Value::series_partial(&set, s.clone(), blocks).to_complex(80, &defaults()).unwrap();
            let error = size(&(sum - &zeta));
            let predicted = error_at(&set, at(sigma.parse().unwrap(), 3.0), blocks);
            assert!((error - predicted.value).abs() <= predicted.error);
            error
        });
        assert!(errors[1] < errors[0] / 3.0 && errors[2] < errors[1] / 3.0, "{errors:?}");
    }
}

#[test]
fn the_papers_estimate_is_too_large_and_ours_is_sharp() {
    let (set, s) = (paper_set(6), at(0.5, 1e5));
    let (estimates, error) =
        (series::error_estimates(&set, s, 127_000).unwrap(), error_at(&set, s, 127_000).value);
    assert!(
        (error / 1.0e-7 - 1.0).abs() < 0.01 && (estimates.paper_error1 / 2.8e-3 - 1.0).abs() < 0.02
    );
    assert!((estimates.paper_error3 / estimates.paper_error1 / 3.5 - 1.0).abs() < 1e-3);
    assert!(
        (estimates.sharp / error - 1.0).abs() < 0.03
            && (1.0..1.001).contains(&(estimates.bound / error))
    );
    for (m, published) in [(6, 1.93), (24, 1.36), (60, 1.22)] {
        assert!(
            (series::paper_growth_factor(&paper_set(m), 10.0).unwrap() - published).abs() < 0.005
        );
    }
}

#[test]
fn the_error_steps_down_at_each_divisor() {
    let (set, s) = (paper_set(6), at(0.5, 1e6));
    let steps = series::steps(&set, s.im).unwrap();
    assert_eq!(
        steps.iter().map(|step| step.round()).collect::<Vec<_>>(),
        [26526.0, 53052.0, 79577.0, 159155.0]
    );
    let last = steps[3];
    assert!(
        error_at(&set, s, (1.05 * last) as u64).value
            < error_at(&set, s, (0.95 * last) as u64).value / 50.0
    );
    assert_eq!(series::steps(&paper_set(24), -1e3).unwrap().len(), 6);
}

#[test]
fn unanswerable_questions_are_errors() {
    let (set, s, options) = (paper_set(6), at(0.5, 1e4), defaults());
    assert_fails(series::min_blocks(&set, s, 1e-17, &options), ToleranceNotReached, "rounding");
    assert_fails(series::min_blocks(&paper_set(2), s, 1e-10, &options), Limit, "blocks");
    assert_fails(series::min_blocks(&set, s, f64::NAN, &options), InvalidArgument, "accuracy");
    assert_fails(
        series::truncation_errors(&set, s, 1, 0, 5, &options),
        InvalidArgument,
        "stride = 0",
    );
    assert_fails(series::truncation_errors(&set, s, 1, u64::MAX, 5, &options), Limit, "blocks");
    assert_fails(series::truncation_errors(&set, s, 1, 1, usize::MAX, &options), Limit, "GB");
    assert_eq!(series::truncation_errors(&set, s, 1, 1, 0, &options).unwrap(), []);
    assert_eq!(series::truncation_errors(&set, s, 1, u64::MAX, 1, &options).unwrap().len(), 1);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn one_pass_agrees_with_separate_sums_and_stays_below_the_bound(
        m in 2u32..64, re in 0.2..2.0, im in -3e4..3e4, first in 1u64..500, stride in 1u64..900,
    ) {
        let (set, s) = (CoefficientSet::max_order(m).unwrap(), at(re, im));
        let zeta = ahzeta::zeta(s, &defaults()).unwrap();
        let errors = series::truncation_errors(&set, s, first, stride, 12, &defaults()).unwrap();
        for (blocks, error) in (first..).step_by(stride as usize).zip(errors) {
            let sum = series::partial(&set, s, blocks, &defaults()).unwrap();
            prop_assert!(((sum.value - zeta.value).norm() - error.value).abs() <= error.error + sum.error + zeta.error);
            prop_assert!(error.value - error.error <= series::error_estimates(&set, s, blocks).unwrap().bound);
        }
    }

    #[test]
    fn min_blocks_agrees_with_listing_every_error(m in 4u32..40, re in 0.3..2.0, im in 0.0..300.0, digits in 0.0..4f64) {
        let (set, s, accuracy) = (CoefficientSet::max_order(2 * m).unwrap(), at(re, im), 10f64.powf(-digits));
        let found = series::min_blocks(&set, s, accuracy, &defaults()).unwrap();
        let errors = series::truncation_errors(&set, s, 1, 1, 3 * found.settled as usize + 200, &defaults()).unwrap();
        prop_assert_eq!(found.first as usize, errors.iter().position(|e| e.value < accuracy).unwrap() + 1);
        prop_assert_eq!(found.settled as usize, errors.iter().rposition(|e| e.value >= accuracy).map_or(1, |n| n + 2));
    }
}
