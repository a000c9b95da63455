//! ζ's relatives against outside values, and at their special points.

use ahzeta::ErrorKind::{InvalidArgument, Limit, Overflow, Pole};
use ahzeta::precise::{Point, Value};
use ahzeta::rug::{Complex, Float};
use ahzeta::{Character, Complex64, Function, Method};

use crate::common::*;

pub fn dirichlet(modulus: u64, label: u64) -> Function {
    Function::dirichlet(&Character::new(modulus, label).unwrap()).unwrap()
}

pub fn hurwitz(a: Complex64) -> Function {
    Function::hurwitz(point(a)).unwrap()
}

pub fn named(name: &str) -> Function {
    Function::named(name).unwrap()
}

fn function(row: &Row) -> Function {
    let numbers: Vec<f64> =
        row.text("parameter").split_whitespace().map(|x| x.parse().unwrap()).collect();
    let complex = |pair: &[f64]| at(pair[0], *pair.get(1).unwrap_or(&0.0));
    match row.text("function") {
        "hurwitz" => hurwitz(complex(&numbers)),
        "dirichlet" => dirichlet(numbers[0] as u64, numbers[1] as u64),
        "periodic" => {
            Function::periodic(&numbers.chunks(2).map(|b| point(complex(b))).collect::<Vec<_>>())
                .unwrap()
        }
        "derivative" => named("zeta").derivative(numbers[0] as u32).unwrap(),
        name => named(name),
    }
}

#[test]
fn every_trap_is_met_to_thirteen_digits_of_the_value() {
    for row in table("family") {
        let estimate = match row.text("function") {
            "stieltjes" => ahzeta::stieltjes(row.get("parameter"), &defaults()).map(Into::into),
            _ => function(&row).eval(row.point(), &defaults()),
        };
        let exact = row.complex("value");
        assert!(
            true_error(estimate.unwrap(), &exact, &row)
                <= 1e-13 * size(&exact) + 5e-324 * f64::from(exact != 0),
            "{row:?}"
        );
    }
}

#[test]
fn doubles_meet_the_accuracy_table() {
    for row in table("relatives").into_iter().chain(table("relatives-high")) {
        let (exact, f) =
            (row.complex("value"), function(&row).derivative(row.get("order")).unwrap());
        let (estimate, scale) =
            (f.eval(row.point(), &defaults()).unwrap(), size(&exact).max(row.get("scale")));
        let error = true_error(estimate, &exact, &row);
        // A quotient loses what its divisor does.
        let is_quotient =
            row.text("function").starts_with("log") && (0.0..1.0).contains(&row.point().re);
        let loss = if is_quotient {
            ahzeta::zeta(row.point(), &defaults()).unwrap().value.norm().recip().max(1.0)
        } else {
            1.0
        };
        assert!(
            error <= 1e-13 * scale * loss && estimate.error <= 1e-9 * scale * loss,
            "{row:?}: {error:e}"
        );
    }
}

#[test]
fn real_hurwitz_values_are_within_four_ulp() {
    let is_real = |row: &Row| {
        row.text("function") == "hurwitz" && row.text("order") == "0" && row.point().im == 0.0
    };
    let mut count = 0;
    for row in table("relatives").iter().filter(|row| is_real(row) && row.point().re > 1.0) {
        let Some(a @ 0.0..) =
            row.text("parameter").strip_suffix(" 0.0").map(|a| a.parse::<f64>().unwrap())
        else {
            continue;
        };
        let (mut value, mut error) = ([0.0], [0.0]);
        ahzeta::hurwitz_real_batch(
            &[row.point().re],
            &[a],
            &mut value,
            Some(&mut error),
            &defaults(),
        )
        .unwrap();
        let estimate = ahzeta::RealEstimate { value: value[0], error: error[0] };
        assert!(
            true_real_error(estimate, &row.real("value_re"), row) <= 4.0 * ulp(value[0]),
            "{row:?}"
        );
        count += 1;
    }
    assert!(count > 100);
}

#[test]
fn any_precision_and_correct_rounding_match_the_references() {
    for row in table("relatives").iter().step_by(3).chain(&table("relatives-high")[..6]) {
        let (exact, f) =
            (row.complex("value"), function(row).derivative(row.get("order")).unwrap());
        let bits = if row.text("value_re").len() > 39 { 100 } else { 64 };
        assert_eq!(
            f.value(point(row.point())).to_complex(bits, &defaults()).unwrap(),
            Complex::with_val(bits, &exact),
            "{row:?}"
        );
        let nearest = f.eval(row.point(), &defaults().correct_rounding(true)).unwrap().value;
        assert_eq!(nearest, at(exact.real().to_f64(), exact.imag().to_f64()), "{row:?}");
    }
}

#[test]
fn characters_have_the_labels_of_flint() {
    for row in table("characters") {
        let chi = Character::new(row.get("modulus"), row.get("label")).unwrap();
        let expected = (row.get("conductor"), row.get("order"), row.text("parity") == "1");
        assert_eq!((chi.conductor(), chi.order(), chi.is_odd()), expected, "{row:?}");
        assert!(
            (chi.value(row.get("n")) - at(row.get("chi_re"), row.get("chi_im"))).norm() < 2e-16,
            "{row:?}"
        );
    }
    assert_fails(Character::new(12, 9), InvalidArgument, "coprime to 12");
    assert_fails(Character::new(5, 7), InvalidArgument, "from 1 to 5");
    assert_fails(Character::new(0, 1), InvalidArgument, "modulus");
    assert_fails(Character::new(100_000_001, 1), Limit, "100000000");
}

#[test]
fn constants_and_phases_match_at_any_precision() {
    for row in table("constants") {
        let (x, options) = (row.get::<f64>("argument"), &defaults());
        let (quick, value) = match row.text("function") {
            "stieltjes" if x == 1000.0 => (None, Value::stieltjes(1000).unwrap()),
            "stieltjes" => {
                (Some(ahzeta::stieltjes(x as u32, options)), Value::stieltjes(x as u32).unwrap())
            }
            "gram_point" => (Some(ahzeta::gram_point(x as i64)), Value::gram_point(x as i64)),
            "theta" => (Some(ahzeta::theta(x, options)), Value::theta(rational(x))),
            _ => (Some(ahzeta::backlund_s(x, options)), Value::backlund_s(rational(x))),
        };
        let exact = row.real("value");
        assert_eq!(value.to_float(150, options).unwrap(), Float::with_val(150, &exact), "{row:?}");
        if let Some(quick) = quick {
            assert!(
                true_real_error(quick.unwrap(), &exact, &row) <= 1e-13 * exact.to_f64().abs(),
                "{row:?}"
            );
        }
    }
}

#[test]
fn s_jumps_at_a_zero_that_no_double_double_resolves() {
    let beside = |last| {
        let t = ahzeta::parse_number(&format!(
            "14.13472514173469379045725198356247027078425711569924{last}"
        ));
        Value::backlund_s(t.unwrap()).to_float(20, &defaults()).unwrap().to_f64()
    };
    assert!((beside(4) - beside(2) - 1.0).abs() < 1e-5);
}

#[test]
fn rational_values_are_exact() {
    let hex = |f: Function, n: i64| f.value(Point::new(n, 0)).to_decimal(2, &defaults()).unwrap();
    let real = |text: &str| (text.to_string(), "0".to_string());
    // The first two are ties.
    assert_eq!(hex(named("eta"), -3), real("-0.12"));
    assert_eq!(hex(hurwitz(at(0.375, 0.0)), 0), real("0.12"));
    assert_eq!(hex(dirichlet(5, 2), 0), ("0.60".into(), "0.20".into()));
    assert_eq!(hex(dirichlet(7, 2), -800_000_000_000_000_000), real("0"));
    assert_eq!(hex(hurwitz(at(2.0, 0.0)), -800_000_000_000_000_000), real("-1.0"));
    // The character modulo 7 of order 6 has χ(29) = 1, so this Euler factor vanishes.
    assert_eq!(hex(dirichlet(203, 59), 0), real("0"));
    assert_eq!(hex(named("xi").derivative(0).unwrap(), 1), real("0.50"));
    assert!(dirichlet(9, 2).value(Point::new(0, 0)).to_hex(53, &defaults()).is_ok());
}

#[test]
fn extreme_arguments_end_at_once() {
    let zeta = |s, a| ahzeta::hurwitz(s, a, &defaults());
    assert_fails(zeta(at(-8e17, 0.0), at(0.3, 0.0)), Overflow, "overflows");
    assert_fails(zeta(at(-1e6, 0.0), at(1e9, 0.0)), Overflow, "overflows");
    assert_fails(zeta(at(0.5, 1e12), at(1.0, 1.0)), Limit, "terms");
    assert_fails(zeta(at(2.0, 1.0), at(-3.0, 0.0)), Pole, "0^-s");
    assert_fails(zeta(at(2.0, 1.0), at(f64::NAN, 0.0)), InvalidArgument, "a = NaN");
    assert_eq!(zeta(at(2.0, 0.0), at(f64::INFINITY, 0.0)).unwrap().value, Complex64::ZERO);
    assert_eq!(zeta(at(f64::INFINITY, 0.0), at(1.0, 0.0)).unwrap().value, Complex64::ONE);
    assert_eq!(zeta(at(1e300, 5.0), at(1.5, 0.0)).unwrap().value, Complex64::ZERO);
    assert_eq!(ahzeta::xi(at(0.5, 1e15), &defaults()).unwrap().value, Complex64::ZERO);
    assert_eq!(ahzeta::xi(at(0.5, 33.3), &defaults()).unwrap().value.im, 0.0);
    assert_fails(ahzeta::log_zeta(at(-4.0, 0.0), &defaults()), Pole, "zeta is 0");
    assert_fails(dirichlet(6, 1).eval(Complex64::ONE, &defaults()), Pole, "principal character");
    assert_fails(named("eta").derivative(600).unwrap().derivative(401), Limit, "1000");
    assert_fails(Function::periodic(&[]), InvalidArgument, "period");
    let forced = defaults().method(Method::RiemannSiegel);
    assert_fails(dirichlet(5, 2).eval(at(0.5, 10.0), &forced), InvalidArgument, "greater |t|");
    let mut values = [0.0; 2];
    let mixed = ahzeta::hurwitz_real_batch(&[2.5, 2.0], &[-0.5; 2], &mut values, None, &defaults());
    assert_fails(mixed, InvalidArgument, "not real");
    assert!(values[0].is_nan() && (values[1] - 8.934_802_200_544_68).abs() < 1e-14);
}

/// A wide bound would send these to the balls, which take a thousand times as long.
#[test]
fn doubles_prove_eleven_digits_of_seven_derivatives_high_up() {
    let forced = ahzeta::Options::default().method(Method::RiemannSiegel);
    for s in [0.25, 0.5, 0.75].map(|sigma| Complex64::new(sigma, 1e6)) {
        let (mut values, mut errors) = ([Complex64::ZERO; 8], [0.0; 8]);
        ahzeta::zeta_derivatives(s, &mut values, Some(&mut errors), &forced).unwrap();
        let size = s.im.powf(0.5 - s.re).max(1.0);
        for (order, error) in (0..).zip(errors) {
            assert!(error < 1e-11 * size * s.im.ln().powi(order), "order {order} at {s}: {error}");
        }
    }
}
