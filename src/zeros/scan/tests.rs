//! A proof must fail when Z is not what it should be, and agree with the search when it is.

use proptest::prelude::*;

use super::*;
use crate::doubles::testing::seeded;
use crate::grid::hardy_samples;
use crate::zeros::hardy_function::{Counting, Dirichlet, Hardy, Riemann};
use crate::zeros::isolate::isolate;
use crate::zeros::line::Purpose;
use crate::zeros::stretches::{self, Found, each_stretch};
use crate::{Character, ErrorKind, Function, Options};

const FIRST: i64 = 1_000_000;
const COUNT: i64 = 2000;
pub const MIDDLE: i64 = FIRST + COUNT / 2;

/// The heights of the zero in the middle of the run, and of the next.
fn middle_pair() -> [f64; 2] {
    let mut heights = [0.0; 2];
    crate::zeros(MIDDLE as u64, &mut heights, None, &Options::DEFAULT).unwrap();
    heights
}

/// A line that has only samples, each made from its height and the true Z there.
fn mock(z: impl Fn(f64, f64) -> f64) -> Line<'static> {
    let [low, high] = [FIRST - 600, FIRST + COUNT + 600].map(|n| Riemann.rough(n as f64));
    let band = hardy_samples::band(high);
    let (start, count) = band.nodes(low, high);
    let samples = Samples::new(band, (start, count), |[values]| {
        crate::hardy_z_grid(start, band.step, values, None, &Options::DEFAULT)?;
        values
            .iter_mut()
            .enumerate()
            .for_each(|(k, value)| *value = z(start + k as f64 * band.step, *value));
        Ok(1e-7)
    });
    Line::of_samples(&Riemann, samples.unwrap())
}

/// The middle pair moves to c ± √-depth about its centre c. That is off the line for a positive depth.
pub fn with_moved_pair(depth: f64) -> Line<'static> {
    let [a, b] = middle_pair();
    mock(|t, z| z * ((t - a.midpoint(b)).powi(2) + depth) / ((t - a) * (t - b)))
}

/// Whether the scan alone proves the run, and whether it does with the search behind it.
fn proves(line: &Line) -> [bool; 2] {
    let whole = stretches::certify(FIRST..FIRST + COUNT, line, Job::QUIET);
    assert!(whole.as_ref().err().is_none_or(|error| error.kind() == ErrorKind::NotCertified));
    [scan(FIRST, FIRST + COUNT - 1, line, Job::QUIET).unwrap().is_some(), whole.is_ok()]
}

#[test]
fn a_sample_with_its_sign_turned_spoils_the_proof() {
    assert_eq!(proves(&mock(|_, z| z)), [true; 2]);
    // The samples next to it keep their sign, so two sign changes too many appear.
    let peak = Function::zeta()
        .extremes(FIRST as u64, COUNT as u64, 1, &Options::DEFAULT)
        .unwrap()
        .largest[0]
        .height;
    let step = hardy_samples::band(peak).step;
    assert_eq!(
        proves(&mock(|t, z| if (t - peak).abs() < step / 2.0 { -z } else { z })),
        [false; 2]
    );
}

#[test]
fn a_pair_of_zeros_that_is_removed_is_missed() {
    let [a, b] = middle_pair();
    assert_eq!(proves(&mock(|t, z| z * ((t - a).powi(2) + 1.0) / ((t - a) * (t - b)))), [false; 2]);
}

#[test]
fn a_minimum_counts_only_if_it_certainly_crosses() {
    assert_eq!(proves(&with_moved_pair(-1e-5)), [true; 2]);
    for depth in [1e-2, 1e-5, 1e-9, 1e-12, 0.0, -1e-12, -1e-9] {
        assert_eq!(proves(&with_moved_pair(depth)), [false; 2], "{depth}");
    }
}

#[test]
fn a_value_without_a_sign_is_replaced_or_stops_the_scan() {
    let (purpose, last) = (Purpose::to_isolate(), FIRST + COUNT - 1);
    let blunt = || {
        let heights = [FIRST - 99, last + 99].map(|n| Riemann.rough(n as f64));
        let mut samples = Riemann.samples(heights, &purpose.transforms, Job::QUIET).unwrap();
        samples.error = 1e-3;
        Line::of_samples(&Riemann, samples)
    };
    let (alone, mut helped) = (blunt(), blunt());
    helped.hardy = Some(&Riemann);
    assert!(scan(FIRST, last, &alone, Job::QUIET).unwrap().is_none());
    assert!(scan(FIRST, last, &helped, Job::QUIET).unwrap().is_some());
}

/// Checks each bracket against those of a search with single values, and gives the share that scans found.
fn share_scanned(hardy: &dyn Hardy, first: i64, count: i64) -> f64 {
    let line = Line::for_zeros(hardy, first, count, &Purpose::to_isolate(), Job::QUIET).unwrap();
    let (direct, mut scanned) =
        (Line::for_zeros(hardy, 1, 1, &Purpose::to_isolate(), Job::QUIET).unwrap(), 0);
    assert!(direct.samples().is_none());
    each_stretch(first..first + count, &line, Job::QUIET, &mut |indices, found, job| {
        let (found, searched) = (found?, isolate(indices.start, indices.end - 1, &direct, job)?);
        scanned += if matches!(found, Found::Scanned(_)) { indices.end - indices.start } else { 0 };
        let mut others = searched.brackets().skip_while(|(index, _)| *index < indices.start);
        found.each_zero(indices.clone(), &mut |index, pair, _| {
            let (other_index, other) = others.next().unwrap();
            assert!(
                index == other_index && pair[0].t < other[1].t && other[0].t < pair[1].t,
                "{index}"
            );
            assert_eq!(pair[0].z > 0.0, other[0].z > 0.0);
            Ok(())
        })
    })
    .unwrap();
    scanned as f64 / count as f64
}

#[test]
fn the_zeros_of_a_character_are_scanned_too() {
    let l = Function::dirichlet(&Character::new(5, 2).unwrap()).unwrap();
    let Ok(crate::l_function::LFunction::Dirichlet(l)) = l.l_function() else {
        panic!("it is primitive")
    };
    assert!(share_scanned(&Dirichlet::new(l, Job::QUIET).unwrap(), 3000, 6000) > 0.9);
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Every run lies across a step of the Riemann–Siegel length.
    #[test]
    fn the_scan_agrees_with_the_search(ln_terms in 3.7..9f64, before in 0..3000i64) {
        let step = std::f64::consts::TAU * ln_terms.exp().round().powi(2);
        prop_assert!(share_scanned(&Riemann, Riemann.phase(step.into()).floor_integer() - before, 3000) > 0.8);
    }
}
