use ahzeta::ErrorKind::{
    InvalidArgument, Limit, OutsideHalfPlane, Overflow, Pole, ToleranceNotReached, ZeroDenominator,
};
use ahzeta::precise::{self, Point, Value};
use ahzeta::rug::float::Round;
use ahzeta::rug::{Complex, Float};
use ahzeta::{CoefficientSet, Options, parse_number};
use proptest::prelude::*;

use crate::common::*;

fn point(re: &str, im: &str) -> Point {
    Point::parse(re, im).unwrap()
}

fn decimal(re: &str, im: &str, digits: u32) -> ahzeta::Result<(String, String)> {
    Value::zeta(Point::parse(re, im)?).to_decimal(digits, &defaults())
}

fn rounding() -> Options {
    defaults().correct_rounding(true)
}

/// Checks a value against a reference that has more digits.
#[track_caller]
fn assert_digits(value: &Value, digits: u32, exact: &Complex, row: &Row) {
    let (re, im) =
        value.to_decimal(digits, &defaults()).unwrap_or_else(|error| panic!("{row:?}: {error}"));
    let digits_of = |x: &Float| x.to_sign_string_exp(10, Some(digits as usize));
    let read = |text: &str| Float::with_val(4 * digits + 64, Float::parse(text).unwrap());
    assert_eq!(
        [digits_of(&read(&re)), digits_of(&read(&im))],
        [digits_of(exact.real()), digits_of(exact.imag())],
        "{row:?}"
    );
}

fn exact_point(row: &Row) -> Point {
    Point::try_from(&Complex::with_val(53, (row.point().re, row.point().im))).unwrap()
}

#[test]
fn decimals_match_flint() {
    for row in table("precise") {
        assert_digits(
            &Value::zeta(point(row.text("re"), row.text("im"))),
            row.get("digits"),
            &row.complex("zeta"),
            &row,
        );
    }
}

#[test]
fn doubles_are_correctly_rounded_on_request() {
    let seeded = table("zeta").into_iter().filter(|row| row.point().im.abs() < 1e8).step_by(3);
    for row in table("hard-inputs").into_iter().chain(seeded) {
        let exact = row.complex("zeta");
        let nearest = at(exact.real().to_f64(), exact.imag().to_f64());
        match ahzeta::zeta(row.point(), &rounding()) {
            Ok(estimate) => {
                assert_eq!(estimate.value, nearest, "{row:?}");
                true_error(estimate, &exact, &row);
            }
            Err(error) => {
                assert!(error.kind() == Overflow && !nearest.is_finite(), "{row:?}: {error}")
            }
        }
    }
    for row in table("hardy").iter().filter(|row| row.get::<f64>("t") < 1e8) {
        assert_eq!(
            ahzeta::hardy_z(row.get("t"), &rounding()).unwrap().value,
            row.real("z").to_f64()
        );
        assert_eq!(
            ahzeta::theta(row.get("t"), &rounding()).unwrap().value,
            row.real("theta").to_f64()
        );
    }
}

#[test]
fn a_tolerance_goes_on_in_higher_precision() {
    let next_to_a_zero = at(0.5, 52.970321477714464);
    assert!(
        ahzeta::zeta(next_to_a_zero, &defaults().tolerance(1e-29).unwrap()).unwrap().error <= 1e-29
    );
    assert_fails(
        ahzeta::zeta(at(2.0, 0.0), &defaults().tolerance(1e-20).unwrap()),
        ToleranceNotReached,
        "1e-20",
    );
}

#[test]
fn the_series_matches_flint() {
    for row in table("series").iter().filter(|row| row.get::<u64>("blocks") < 3000) {
        let (set, s) = (paper_set(row.get("m")), exact_point(row));
        assert_digits(
            &Value::series_partial(&set, s.clone(), row.get("blocks")),
            18,
            &row.complex("partial"),
            row,
        );
        assert_digits(&Value::series_denominator(&set, s), 18, &row.complex("p"), row);
    }
    let in_reach = |row: &&Row| {
        row.text("re").parse().is_ok_and(|re: f64| re.abs() < 7.0)
            && row.get::<f64>("im").abs() < 2e3
    };
    for row in
        table("precise").iter().filter(in_reach).filter(|row| row.get::<u32>("digits") < 1000)
    {
        let value = Value::series_zeta(&paper_set(24), point(row.text("re"), row.text("im")));
        assert_digits(&value, row.get("digits"), &row.complex("zeta"), row);
    }
}

#[test]
fn exact_cases_end() {
    let pair = |re: &str| Ok((re.to_string(), "0".to_string()));
    assert_eq!(decimal("0", "0", 1), pair("-0.5"));
    assert_eq!(decimal("-0", "0", 4), pair("-0.5000"));
    assert_eq!(decimal("-1e500000", "0", 9), pair("0"));
    assert_eq!(decimal("-1", "0", 5), pair("-0.083333"));
    assert_eq!(decimal("1e1000000", "0", 4), pair("1.000"));
    assert_eq!(decimal("1e-1000000", "0", 3), pair("-0.500"));
    assert_eq!(decimal("1.001", "0", 2), pair("1.0e+3"));
    // Ties go to even. For the eta series P(3) = 3/4 and P(4) = 7/8, and one block gives 3/2 at 2.
    let eta = paper_set(2);
    assert_eq!(
        Value::series_denominator(&eta, point("3", "0")).to_decimal(1, &defaults()),
        pair("0.8")
    );
    assert_eq!(
        Value::series_denominator(&eta, point("4", "0")).to_decimal(2, &defaults()),
        pair("0.88")
    );
    assert_eq!(
        Value::series_denominator(&eta, point("1", "0")).to_decimal(2, &defaults()),
        pair("0")
    );
    assert_eq!(
        Value::series_partial(&eta, point("2", "0"), 1).to_decimal(1, &defaults()),
        pair("2")
    );
    let squares = CoefficientSet::from_text(4, &["1/4", "0", "-1"]).unwrap();
    assert_eq!(
        Value::series_denominator(&squares, point("1/2", "0")).to_decimal(1, &defaults()),
        pair("-0.2")
    );
}

#[test]
fn oversized_and_impossible_jobs_are_refused_at_once() {
    assert_fails(decimal("1", "0", 10), Pole, "pole");
    assert_fails(decimal("2", "0", 0), InvalidArgument, "digits = 0");
    assert_fails(decimal("2", "0", 100_001), Limit, "100000");
    assert_fails(decimal("0.5", "1e17", 10), Limit, "1e16");
    let l = ahzeta::Function::dirichlet(&ahzeta::Character::new(4, 3).unwrap()).unwrap();
    assert_fails(l.value(point("0.5", "1e16")).to_decimal(100_000, &defaults()), Limit, "GB");
    assert_fails(decimal("2", "1e-20000", 10), Limit, "1e-12000");
    assert_fails(decimal("-1000000001", "0", 10), Overflow, "exponent range");
    assert_fails(decimal("1e30", "1", 10), Overflow, "exponent range");
    assert_fails(decimal("-1e999", "1", 10), Overflow, "exponent range");
    assert_fails(decimal("0.5", "1,5", 10), InvalidArgument, "im: \"1,5\" has a comma");
    let series =
        |re| Value::series_partial(&paper_set(6), point(re, "0"), 4).to_decimal(9, &defaults());
    assert_fails(series("-3"), OutsideHalfPlane, "-3");
    assert_fails(series("-1"), ZeroDenominator, "P(s)");
    assert_fails(
        precise::zeta(&Complex::with_val(60, f64::NAN), &defaults()),
        InvalidArgument,
        "finite",
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn real_values_round_as_mpfr_does_in_every_direction(
        sigma in prop_oneof![-60.0..60.0, 100.0..1e6, -1e-90..1e-90], bits in 2u32..300,
    ) {
        let sigma = Float::with_val(53, sigma);
        let value = Value::zeta(Point::new(sigma.to_rational().unwrap(), 0));
        let odd = parse_number(&value.to_hex(bits, &defaults()).unwrap().0).unwrap();
        for round in [Round::Nearest, Round::Up, Round::Down] {
            prop_assert_eq!(Float::with_val_round(bits, &odd, round), Float::with_val_round(bits, sigma.zeta_ref(), round));
        }
        prop_assert_eq!(value.to_float(bits, &defaults()).unwrap(), Float::with_val(bits, sigma.zeta_ref()));
    }

    #[test]
    fn rug_values_lie_within_the_bounds_of_doubles(re in -12.0..12.0, log_t in -2.0..9f64) {
        let s = at(re, 10f64.powf(log_t));
        let exact = precise::zeta(&Complex::with_val(100, (s.re, s.im)), &defaults()).unwrap();
        prop_assert_eq!(exact.prec(), (100, 100));
        true_error(ahzeta::zeta(s, &defaults()).unwrap(), &exact, s);
    }
}

/// MPFR is the outside reference here. The sizes reach every route for an integer.
#[test]
fn integers_match_mpfr_by_every_route() {
    for n in [2, 3, 4, 5, 7, 30, 31, 101, 1000, 1001, -1, -3, -11, -99, -1001, -30_001] {
        for bits in [2, 53, 333, 3400] {
            let value = Value::zeta(Point::new(n, 0)).to_float(bits, &defaults()).unwrap();
            assert_eq!(
                value,
                Float::with_val(bits, Float::with_val(32, n).zeta_ref()),
                "{n}, {bits}"
            );
        }
    }
    for n in [2, 3, 5, 101, 5000] {
        let value = Value::zeta(Point::new(n, 0)).to_float(40_000, &defaults()).unwrap();
        assert_eq!(value, Float::with_val(40_000, Float::zeta_u(n)), "{n}");
    }
}
