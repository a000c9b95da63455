//! Reference tables and seeded property tests.

use std::collections::HashMap;
use std::fmt::Debug;
use std::str::FromStr;

use ahzeta::precise::Point;
use ahzeta::rug::{Complex, Float, Rational};
use ahzeta::{CoefficientSet, Complex64, ErrorKind, Estimate, Options, RealEstimate};
use proptest::test_runner::{Config, RngSeed};

#[derive(Debug)]
pub struct Row(HashMap<String, String>);

impl Row {
    pub fn text(&self, column: &str) -> &str {
        &self.0[column]
    }

    pub fn get<T: FromStr<Err: Debug>>(&self, column: &str) -> T {
        self.text(column).parse().unwrap()
    }

    pub fn point(&self) -> Complex64 {
        Complex64::new(self.get("re"), self.get("im"))
    }

    /// The column that has two parts for each argument.
    pub fn arguments(&self) -> Vec<Complex64> {
        let parts: Vec<f64> =
            self.text("arguments").split(' ').map(|x| x.parse().unwrap()).collect();
        parts.chunks(2).map(|pair| at(pair[0], pair[1])).collect()
    }

    pub fn real(&self, column: &str) -> Float {
        let text = self.text(column);
        Float::with_val(128 + 4 * text.len() as u32, Float::parse(text).unwrap())
    }

    pub fn complex(&self, name: &str) -> Complex {
        Complex::from((self.real(&format!("{name}_re")), self.real(&format!("{name}_im"))))
    }
}

pub fn table(name: &str) -> Vec<Row> {
    let path = format!("{}/tests/data/{name}.tsv", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let mut lines = text.lines().filter(|line| !line.starts_with('#'));
    let cells = |line: &str| line.split('\t').map(String::from).collect::<Vec<_>>();
    let header = cells(lines.next().unwrap());
    let rows: Vec<Row> =
        lines.map(|line| Row(header.iter().cloned().zip(cells(line)).collect())).collect();
    assert!(!rows.is_empty());
    rows
}

pub fn size(z: &Complex) -> f64 {
    z.clone().abs().real().to_f64()
}

/// The true error, after checking that the bound covers it. References have 25 digits or more.
#[track_caller]
pub fn true_error(estimate: Estimate, exact: &Complex, context: impl Debug) -> f64 {
    let error =
        size(&(exact.clone() - Complex::with_val(53, (estimate.value.re, estimate.value.im))));
    assert!(
        error <= estimate.error + 1e-24 * size(exact),
        "{context:?}: {estimate:?} is off by {error:e}"
    );
    error
}

#[track_caller]
pub fn true_real_error(estimate: RealEstimate, exact: &Float, context: impl Debug) -> f64 {
    true_error(estimate.into(), &exact.clone().into(), context)
}

pub fn overlap(a: Estimate, b: Estimate) -> bool {
    (a.value - b.value).norm() <= a.error + b.error
}

pub fn ulp(x: f64) -> f64 {
    x.abs().next_up() - x.abs()
}

#[track_caller]
pub fn assert_fails<T: Debug>(result: ahzeta::Result<T>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

/// The paper's set, or the eta series.
pub fn paper_set(m: u32) -> CoefficientSet {
    if m == 2 { CoefficientSet::max_order(2) } else { CoefficientSet::new(m) }.unwrap()
}

pub fn defaults() -> Options {
    Options::default()
}

pub fn at(re: f64, im: f64) -> Complex64 {
    Complex64::new(re, im)
}

pub fn rational(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

/// s exactly. Its real part may be +∞.
pub fn point(s: Complex64) -> Point {
    Point::try_from(&Complex::with_val(53, (s.re, s.im))).unwrap()
}

/// The number of cases for a random test. The variable `AHZETA_TEST_MULTIPLIER` multiplies it.
pub fn multiplied(cases: u32) -> u32 {
    let multiplier = std::env::var("AHZETA_TEST_MULTIPLIER");
    cases * multiplier.map_or(1, |text| text.parse().expect("the multiplier is a whole number"))
}

pub fn seeded(cases: u32) -> Config {
    let cases = multiplied(cases);
    Config { cases, rng_seed: RngSeed::Fixed(1859), failure_persistence: None, ..Config::default() }
}
