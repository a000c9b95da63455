//! Stieltjes' constants, and the derivatives of Z at any precision.

use ahzeta::ErrorKind::{InvalidArgument, Limit, Overflow, Pole};
use ahzeta::precise::{Point, Value};
use ahzeta::rug::ops::Pow;
use ahzeta::rug::{Complex, Float};
use ahzeta::{Complex64, Estimate, generalized_stieltjes, stieltjes, stieltjes_all};
use proptest::prelude::*;

use crate::common::*;

fn constant(n: u32, a: Complex64, bits: u32) -> Complex {
    Value::generalized_stieltjes(n, point(a)).unwrap().to_complex(bits, &defaults()).unwrap()
}

#[test]
fn the_constants_match_flint() {
    for row in table("stieltjes") {
        let (n, a, exact) = (row.get("n"), row.point(), row.complex("value"));
        let miss = (constant(n, a, 160) - &exact) / &exact;
        assert!(size(&miss) < 1e-47, "{row:?}");
        let quick = generalized_stieltjes(n, a, &defaults());
        if size(&exact) > f64::MAX {
            assert_fails(quick, Overflow, "overflows");
        } else {
            assert!(true_error(quick.unwrap(), &exact, &row) <= 1e-13 * size(&exact), "{row:?}");
        }
    }
}

#[test]
fn one_pass_agrees_with_the_integral() {
    for a in [at(1.0, 0.0), at(0.3, -2.0), at(-2.5, 0.0)] {
        let (mut values, mut errors) = ([Complex64::ZERO; 70], [0.0; 70]);
        stieltjes_all(a, &mut values, Some(&mut errors), &defaults()).unwrap();
        for n in 0..70 {
            let (exact, value) = (constant(n as u32, a, 90), values[n]);
            let error = true_error(Estimate { value, error: errors[n] }, &exact, (a, n));
            assert!(error <= 1e-13 * size(&exact), "{a} {n}");
        }
    }
}

#[test]
fn bad_arguments_name_their_cause() {
    assert_fails(stieltjes(100_000_001, &defaults()), Limit, "100000000");
    assert_fails(generalized_stieltjes(30, at(-2.0, 0.0), &defaults()), Pole, "a = -2");
    assert_fails(generalized_stieltjes(2000, at(-1e7, 1.0), &defaults()), Limit, "Re a");
    assert_fails(generalized_stieltjes(1, f64::NAN.into(), &defaults()), InvalidArgument, "finite");
    let limit = generalized_stieltjes(1, f64::INFINITY.into(), &defaults());
    assert_fails(limit, ahzeta::ErrorKind::Overflow, "-inf");
    assert_fails(Value::hardy_z_derivative(1, 1001), Limit, "1000");
}

proptest! {
    #![proptest_config(seeded(40))]

    /// γ_n(a) - γ_n(a + 1) = ln^n a / a. The 600 bits take balls, and the others limbs.
    #[test]
    fn a_step_in_a_takes_off_one_term(n in 0..600u32, re in -80..400, im in -300..300, bits in prop_oneof![4 => 60..300u32, 1 => Just(600)]) {
        let a = at(f64::from(re) / 8.0 + 0.0625, f64::from(im / 20 * 5));
        let (first, second, a) = (constant(n, a, bits), constant(n, a + 1.0, bits), Complex::with_val(900, (a.re, a.im)));
        let largest = first.clone().abs().real().clone().max(second.clone().abs().real());
        let miss = a.clone().ln().pow(n) / a - first + second;
        prop_assert!(*miss.abs().real() <= largest >> (bits - 3));
    }
}

#[test]
fn the_derivatives_of_z_match_flint() {
    for row in table("z-derivatives") {
        let value = Value::hardy_z_derivative(rational(row.get("t")), row.get("order")).unwrap();
        let exact = Float::with_val(150, row.real("value"));
        assert_eq!(value.to_float(150, &defaults()).unwrap(), exact, "{row:?}");
    }
    let odd = Value::hardy_z_derivative(0, 3).unwrap();
    assert_eq!(odd.to_decimal(9, &defaults()).unwrap().0, "0");
    let minus_pole = Value::generalized_stieltjes(0, Point::new((1, 2), 0)).unwrap();
    assert_eq!(minus_pole.to_decimal(9, &defaults()).unwrap().0, "1.96351003");
}
