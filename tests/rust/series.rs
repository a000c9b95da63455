use ahzeta::ErrorKind::{
    InvalidArgument, Limit, OutsideHalfPlane, Overflow, Pole, ToleranceNotReached, ZeroDenominator,
};
use ahzeta::{CoefficientSet, Complex64, series};
use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;

use crate::common::*;

/// κ = Σ |a_j| d_j^-σ / |P(s)|.
fn amplification(set: &CoefficientSet, s: Complex64) -> f64 {
    let terms = set.a().iter().zip(set.divisors());
    let size: f64 = terms.map(|(a, &d)| a.abs().to_f64().unwrap() * f64::from(d).powf(-s.re)).sum();
    size / series::denominator(set, s, &defaults()).unwrap().value.norm()
}

#[test]
fn partial_sums_and_denominators_match_flint() {
    for row in table("series") {
        let (set, s) = (paper_set(row.get("m")), row.point());
        let exact = row.complex("partial");
        let error = true_error(
            series::partial(&set, s, row.get("blocks"), &defaults()).unwrap(),
            &exact,
            &row,
        );
        if s.re >= 0.5 && s.im.abs() <= 1e12 {
            assert!(
                error <= 1e-14 * amplification(&set, s) * size(&exact).max(1.0),
                "{row:?}: {error:e}"
            );
        }
        let p = row.complex("p");
        assert!(
            true_error(series::denominator(&set, s, &defaults()).unwrap(), &p, &row)
                <= 2e-15 * size(&p)
        );
    }
}

#[test]
fn zeta_by_the_series_matches_flint_throughout_the_half_plane() {
    let mut sets: Vec<CoefficientSet> = [2, 6, 22, 24, 60].map(paper_set).into();
    sets.extend([4, 60, 143].map(|m| CoefficientSet::max_order(m).unwrap()));
    let rows = table("zeta").into_iter().chain(table("hard-inputs"));
    let mut checked = 0;
    for (row, set) in rows.zip(sets.iter().cycle()) {
        let s = row.point();
        if s.re <= f64::from(set.half_plane())
            || s.im.abs() > if s.re < 0.5 { 1e3 } else { 1e6 }
            || s.re > 1e3
        {
            continue;
        }
        let exact = row.complex("zeta");
        let error = true_error(series::zeta(set, s, &defaults()).unwrap(), &exact, (set, &row));
        if s.re >= 0.5 {
            assert!(
                error <= 1e-14 * amplification(set, s) * size(&exact).max(1.0),
                "{set:?} {row:?}: {error:e}"
            );
        }
        checked += 1;
    }
    assert!(checked > 1500);
}

#[test]
fn the_papers_sets_reach_ten_million() {
    let row = table("hard-inputs").into_iter().find(|row| row.text("im") == "10000000.25").unwrap();
    for m in [6, 24, 60] {
        let (set, s) = (paper_set(m), row.point());
        let error =
            true_error(series::zeta(&set, s, &defaults()).unwrap(), &row.complex("zeta"), m);
        assert!(error <= 1e-14 * amplification(&set, s));
    }
}

#[test]
fn cancellation_and_removable_points_cost_no_digits() {
    let set = paper_set(24);
    for (sigma, exact) in
        [(0.0, -0.5), (-1.0, -1.0 / 12.0), (-2.0, 0.0), (-3.0, 1.0 / 120.0), (-5.0, -1.0 / 252.0)]
    {
        assert_eq!(series::zeta(&set, sigma.into(), &defaults()).unwrap().value, exact.into());
    }
    let eta_zero = at(1.0, 9.064720283654388);
    let huge = CoefficientSet::max_order(5040).unwrap();
    for (set, s) in [
        (&set, at(-5.5, 0.0)),
        (&set, at(1e-40, 0.0)),
        (&paper_set(2), eta_zero),
        (&huge, at(-20.5, 1.0)),
    ] {
        let (by_series, direct) =
            (series::zeta(set, s, &defaults()).unwrap(), ahzeta::zeta(s, &defaults()).unwrap());
        assert!(overlap(by_series, direct) && by_series.error < 3e-16 * direct.value.norm(), "{s}");
    }
}

#[test]
fn a_tolerance_is_met_or_reported_with_the_best_value() {
    let (set, s) = (paper_set(6), at(0.5, 1000.0));
    let tight = defaults().tolerance(2e-16).unwrap();
    assert!(series::zeta(&set, s, &tight).unwrap().error <= 2e-16);
    assert!(series::partial(&set, s, 500, &tight).unwrap().error <= 2e-16);
    let error = series::zeta(&set, s, &defaults().tolerance(1e-30).unwrap()).unwrap_err();
    assert_eq!(error.kind(), ToleranceNotReached);
    assert!(overlap(error.best().unwrap(), ahzeta::zeta(s, &defaults()).unwrap()));
}

#[test]
fn each_failure_has_its_own_kind() {
    let (set, options) = (paper_set(6), defaults());
    assert_fails(series::zeta(&set, at(-3.0, 5.0), &options), OutsideHalfPlane, "Re s > -3");
    assert_fails(series::partial(&set, at(-4.0, 0.0), 5, &options), OutsideHalfPlane, "-4.0");
    assert_fails(series::zeta(&set, at(1.0, 0.0), &options), Pole, "pole");
    assert_fails(series::partial(&set, at(0.0, 0.0), 5, &options), ZeroDenominator, "P(s)");
    assert_fails(
        series::partial(&paper_set(2), at(1.0, 9.064720283654388), 5, &options),
        ZeroDenominator,
        "P(s)",
    );
    let vanishes_at_2 = CoefficientSet::from_text(4, &["1", "-6", "8"]).unwrap();
    assert_fails(series::zeta(&vanishes_at_2, at(2.0, 0.0), &options), ZeroDenominator, "P(s)");
    assert_fails(series::partial(&set, at(0.5, 1.0), 0, &options), InvalidArgument, "blocks = 0");
    assert_fails(series::partial(&set, at(0.5, 1.0), u64::MAX, &options), Limit, "terms");
    assert_fails(series::zeta(&set, at(0.5, 1e14), &options), Limit, "terms");
    assert_fails(series::zeta(&set, at(f64::NAN, 1.0), &options), InvalidArgument, "NaN");
    assert_fails(series::denominator(&set, at(-1000.0, 0.0), &options), Overflow, "overflows");
}

#[test]
fn far_to_the_right_the_series_gives_one() {
    for sigma in [900.0, 1e5, 1e300] {
        let s = at(sigma, 3.0);
        for estimate in [
            series::zeta(&paper_set(60), s, &defaults()),
            series::partial(&paper_set(6), s, 9999, &defaults()),
        ] {
            let estimate = estimate.unwrap();
            assert!((estimate.value - 1.0).norm() <= estimate.error && estimate.error < 1e-14);
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn conjugating_s_conjugates_a_partial_sum(re in -2.9..5.0, im in 0.1..1e8f64, blocks in 1u64..5000) {
        let sum = |s| series::partial(&paper_set(6), s, blocks, &defaults()).unwrap();
        prop_assert_eq!(sum(at(re, -im)).value, sum(at(re, im)).value.conj());
    }

    #[test]
    fn any_period_gives_zeta(m in 2u32..400, re in 0.1..3.0, im in -200.0..200.0) {
        let by_series = series::zeta(&CoefficientSet::max_order(m).unwrap(), at(re, im), &defaults()).unwrap();
        prop_assert!(by_series.error < 1e-9 && overlap(by_series, ahzeta::zeta(at(re, im), &defaults()).unwrap()));
    }
}
