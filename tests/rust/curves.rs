//! The exact data of elliptic curves and number fields, against PARI.

use std::collections::BTreeSet;

use ahzeta::rug::{Integer, Rational};
use ahzeta::{EllipticCurve, ErrorKind, Function};

use crate::common::*;

pub fn numbers(list: &str) -> Vec<Rational> {
    list.split(',').map(|x| ahzeta::parse_number(x).unwrap()).collect()
}

pub fn curve(model: &str) -> ahzeta::Result<Function> {
    Function::elliptic(&EllipticCurve::new(numbers(model).try_into().unwrap())?)
}

pub fn field(polynomial: &str) -> ahzeta::Result<Function> {
    Function::dedekind(&numbers(polynomial).iter().map(|c| c.numer().clone()).collect::<Vec<_>>())
}

pub fn coefficients(l: &Function, count: usize) -> Vec<i64> {
    let mut a = vec![0; count];
    l.coefficients(&mut a, &defaults()).unwrap();
    a
}

fn checksum(l: &Function, count: usize) -> i64 {
    coefficients(l, count).iter().zip(1..).map(|(a, n)| a * n).sum()
}

#[test]
fn seeded_curves_have_paris_model_conductor_sign_and_coefficients() {
    let (mut types, mut signs) = ([BTreeSet::new(), BTreeSet::new()], 0);
    for row in table("curves") {
        let l = curve(row.text("model")).unwrap();
        let minimal =
            l.curve().unwrap().minimal_model().each_ref().map(Integer::to_string).join(",");
        let expected = (row.text("minimal"), row.get("conductor"), row.get("checksum"));
        assert_eq!((&minimal[..], l.conductor().unwrap(), checksum(&l, 6000)), expected);
        if expected.1 < 1_000_000_000 {
            let sign = l.root_number(&defaults()).unwrap();
            assert_eq!((sign.value, sign.error), (row.get::<f64>("sign").into(), 0.0), "{minimal}");
            signs += 1;
        }
        types[0].insert(row.get::<i32>("type_2").clamp(-5, 5));
        types[1].insert(row.get::<i32>("type_3").clamp(-5, 5));
    }
    assert!(types.iter().all(|types| types.len() == 10) && signs > 50, "{types:?} {signs}");
}

#[test]
fn seeded_polynomials_are_refused_or_have_paris_coefficients() {
    for row in table("fields") {
        let l = field(row.text("polynomial"));
        match row.get::<i64>("conductor") {
            0 => assert_fails(l, ErrorKind::InvalidArgument, "reducible"),
            prime @ ..0 => {
                assert_fails(l, ErrorKind::InvalidArgument, &format!("at the prime {};", -prime))
            }
            conductor => {
                let l = l.unwrap();
                assert_eq!(
                    (l.conductor().unwrap(), checksum(&l, 2000)),
                    (conductor.into(), row.get("checksum"))
                );
            }
        }
    }
}

/// For y² = x³ - x, a_p is 0 if p is 3 modulo 4. Otherwise p - (a_p / 2)² is an even square.
#[test]
fn a_curve_with_complex_multiplication_has_gausss_traces() {
    let l = curve("0,0,0,-1,0").unwrap();
    // The table grows from a shorter one.
    let (short, a) = (coefficients(&l, 1000), coefficients(&l, 1_000_000));
    assert_eq!(short, a[..1000]);
    for p in (3..1_000_000i64)
        .step_by(2)
        .filter(|&p| (3..).step_by(2).take_while(|d| d * d <= p).all(|d| p % d != 0))
    {
        let (trace, rest) = (a[p as usize - 1], p - a[p as usize - 1].pow(2) / 4);
        let b = rest.isqrt();
        assert!(
            if p % 4 == 3 {
                trace == 0
            } else {
                b * b == rest && b % 2 == 0 && (trace / 2 + b).rem_euclid(4) == 1
            },
            "{p}"
        );
    }
}

#[test]
fn bad_curves_and_fields_are_refused() {
    use ErrorKind::{InvalidArgument, Limit};
    assert_eq!(curve("0,0,0,-1/16,0").unwrap().conductor().unwrap(), 32);
    assert_fails(curve("0,0,0,-3,2"), InvalidArgument, "singular");
    assert_fails(curve("0,0,0,1e400,1"), Limit, "bits");
    let hard = Integer::from(Integer::u_pow_u(10, 28)).next_prime()
        * Integer::from(Integer::u_pow_u(10, 29)).next_prime();
    assert_fails(field(&format!("{hard},0,1")), Limit, "factor");
    assert_fails(field("1,0,2"), InvalidArgument, "monic");
    assert_fails(field("1"), InvalidArgument, "constant");
    assert_fails(field("1,1,0,0,0,0,0,0,0,0,0,1"), Limit, "degree");
    let huge = curve("0,0,1,123456789,987654321").unwrap();
    assert_eq!(coefficients(&huge, 1), [1]);
    assert_fails(huge.central(&defaults()), Limit, "coefficients");
    assert_fails(
        Function::zeta().coefficients(&mut [0], &defaults()),
        InvalidArgument,
        "a curve or a field",
    );
    assert_fails(Function::zeta().curve(), InvalidArgument, "no curve");
}
