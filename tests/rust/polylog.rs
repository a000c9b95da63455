//! The polylogarithm and its kin, against FLINT and against their identities.

use std::ops::ControlFlow;

use ahzeta::ErrorKind::{Cancelled, InvalidArgument, Limit, Overflow, Pole};
use ahzeta::precise::{Point, Value};
use ahzeta::rug::Complex;
use ahzeta::{Complex64, Estimate, Function, Method, RealEstimate};
use proptest::prelude::*;

use crate::common::*;

/// A call in doubles, the exact value, and the least scale that its error is measured against.
fn call(name: &str, x: &[Complex64]) -> (ahzeta::Result<Estimate>, Value, f64) {
    let (options, exact) = (&defaults(), |k: usize| point(x[k]));
    let of = |f: ahzeta::Result<Function>, k: usize| f.unwrap().value(exact(k));
    match name {
        "polylog" => (
            ahzeta::polylog(x[0], x[1], options),
            of(Function::polylog(exact(1)), 0),
            x[1].norm().min(1.0),
        ),
        "lerch" => (
            ahzeta::lerch(x[0], x[1], x[2], options),
            of(Function::lerch(exact(0), exact(2)), 1),
            x[2].powc(-x[1]).norm().min(1.0),
        ),
        "fermi_dirac" => (
            ahzeta::fermi_dirac(x[0].re, x[1].re, options).map(Into::into),
            of(Function::fermi_dirac(exact(1)), 0),
            0.0,
        ),
        "polygamma" => (
            ahzeta::polygamma(x[0].re as u32, x[1], options),
            Value::polygamma(x[0].re as u32, exact(1)).unwrap(),
            0.0,
        ),
        "harmonic" => {
            (ahzeta::harmonic(x[0], x[1], options), of(Function::harmonic(exact(0)), 1), 0.0)
        }
        "log_hurwitz" => (
            ahzeta::log_hurwitz(x[0].re, x[1].re, options).map(Into::into),
            of(Function::log_hurwitz(exact(1)), 0),
            0.0,
        ),
        _ => (
            ahzeta::generalized_stieltjes(x[0].re as u32, x[1], options),
            Value::generalized_stieltjes(x[0].re as u32, exact(1)).unwrap(),
            0.0,
        ),
    }
}

fn check(row: &Row, arguments: &[Complex64], digits: f64) {
    let ((quick, value, scale), exact) =
        (call(row.text("function"), arguments), row.complex("value"));
    let (quick, scale) =
        (quick.unwrap_or_else(|error| panic!("{row:?}: {error}")), scale.max(size(&exact)));
    let error = true_error(quick, &exact, row);
    assert!(error <= 1e-13 * scale && quick.error <= 1e-9 * scale, "{row:?}: {error:e} {quick:?}");
    let rounded =
        value.to_complex(110, &defaults()).unwrap_or_else(|error| panic!("{row:?}: {error}"));
    assert!(quick.value.im == 0.0 || !rounded.imag().is_zero(), "{row:?}: {quick:?} is not real");
    assert!(size(&(rounded - &exact)) <= digits * size(&exact), "{row:?}");
}

#[test]
fn the_inputs_that_libraries_get_wrong_are_right() {
    for row in table("polylog") {
        let parse = |word: &str| word.split_once('=').unwrap().1.parse().unwrap();
        check(&row, &row.text("arguments").split(' ').map(parse).collect::<Vec<_>>(), 1e-24);
    }
}

#[test]
fn their_whole_kinds_match_flint() {
    for row in table("kin") {
        check(&row, &row.arguments(), 1e-31);
    }
}

#[test]
fn rational_values_are_exact_and_a_zero_takes_no_side() {
    let options = &defaults();
    let hex = |f: ahzeta::Result<Function>, s: i32| {
        f.unwrap().value(Point::new(s, 0)).to_hex(9, options).map(|parts| parts.0).unwrap()
    };
    assert_eq!(hex(Function::polylog(Point::new(-1, 0)), -7), "0x440p-10");
    assert_eq!(
        hex(Function::harmonic(Point::new(2, 0)), 2),
        hex(Function::lerch(Point::new(0, 0), Point::new((4, 5), 0)), 1)
    );
    assert_eq!(
        ahzeta::polylog(2.0.into(), at(3.0, 0.0), options),
        ahzeta::polylog(2.0.into(), at(3.0, -0.0), options)
    );
    assert_eq!(
        ahzeta::polylog(at(0.3, 2.0), 0.0.into(), options).unwrap(),
        Estimate { value: 0.0.into(), error: 0.0 }
    );
    assert_eq!(ahzeta::polylog((-1e6).into(), (-1.0).into(), options).unwrap().error, 0.0);
    assert_eq!(
        ahzeta::polylog(3.0.into(), 1.0.into(), options),
        Function::hurwitz(Point::new(1, 0)).unwrap().eval(3.0.into(), options)
    );
    assert_eq!(
        Function::polylog(Point::new(2, 0))
            .unwrap()
            .value(Point::new(1, 0))
            .to_decimal(3, options)
            .unwrap(),
        ("0".into(), "-3.14".into())
    );
}

#[test]
fn poles_overflows_and_bad_input_have_their_statuses() {
    let (options, one, half) = (&defaults(), Complex64::ONE, Complex64::from(0.5));
    assert_fails(ahzeta::polylog(one, one, options), Pole, "s = 1");
    assert_fails(ahzeta::lerch(half, one, -one, options), Pole, "0^-s");
    assert_fails(ahzeta::polygamma(1, -one, options), Pole, "z = -1");
    assert_fails(ahzeta::harmonic(-one, one, options), Pole, "negative whole n");
    assert_fails(ahzeta::polylog((-400.0).into(), half, options), Overflow, "");
    assert_fails(ahzeta::fermi_dirac(3.0, 1e300, options), Overflow, "");
    assert_fails(ahzeta::polylog(one, f64::NAN.into(), options), InvalidArgument, "z = ");
    assert_fails(ahzeta::log_hurwitz(0.5, 1.0, options), InvalidArgument, "s > 1");
    assert_fails(ahzeta::log_hurwitz(2.0, -1.0, options), InvalidArgument, "a > 0");
    assert_fails(ahzeta::polygamma(u32::MAX, one, options), Limit, "order");
    assert_fails(ahzeta::polylog(at(0.5, 1e12), Complex64::I, options), Limit, "terms");
    assert_fails(
        ahzeta::polylog(one, half, &defaults().method(Method::Reflection)),
        InvalidArgument,
        "methods of its own",
    );
    assert_fails(
        ahzeta::polylog(
            at(0.5, 1e8),
            -Complex64::I,
            &defaults().progress(|_| ControlFlow::Break(())),
        ),
        Cancelled,
        "",
    );
}

#[test]
fn batches_hold_their_bounds_and_come_from_polynomials() {
    let (options, points): (_, Vec<f64>) =
        (&defaults(), (0..1200).map(|k| 0.2531 * f64::from(k) - 45.0).collect());
    let (mut values, mut errors) = (vec![0.0; points.len()], vec![0.0; points.len()]);
    for j in [-0.5, -0.99, 1.5, 7.3] {
        ahzeta::fermi_dirac_batch(j, &points, &mut values, Some(&mut errors), options).unwrap();
        for k in (0..points.len()).step_by(13) {
            let exact =
                call("fermi_dirac", &[j.into(), points[k].into()]).1.to_float(90, options).unwrap();
            assert!(
                true_real_error(
                    RealEstimate { value: values[k], error: errors[k] },
                    &exact,
                    (j, k)
                ) <= 2e-15 * values[k]
                    || points[k] > 259.0,
                "{j} {k}"
            );
        }
    }
    for order in [0, 1, 2, 8, 9, 30] {
        let near: Vec<f64> = points.iter().map(|x| x / 16.0).collect();
        ahzeta::polygamma_real_batch(order, &near, &mut values, Some(&mut errors), options)
            .unwrap();
        for (k, &x) in near.iter().enumerate().step_by(3) {
            let (alone, exact, _) = call("polygamma", &[f64::from(order).into(), x.into()]);
            assert_eq!(alone.unwrap(), Estimate { value: values[k].into(), error: errors[k] });
            let error = true_real_error(
                RealEstimate { value: values[k], error: errors[k] },
                &exact.to_float(90, options).unwrap(),
                (order, x),
            );
            assert!(error <= 1e-13 * values[k].abs(), "{order} {x}");
        }
    }
    let z: Vec<_> =
        points.iter().map(|&x| Complex64::from_polar((x / 40.0 - 2.0).exp(), x)).collect();
    let mut values = z.clone();
    for s in [at(2.0, 0.0), at(0.5, 0.0), at(-1.3, 2.0)] {
        ahzeta::polylog_batch(s, &z, &mut values, Some(&mut errors), options).unwrap();
        for k in (0..z.len()).step_by(7) {
            let exact = call("polylog", &[s, z[k]]).1.to_complex(90, options).unwrap();
            let error = true_error(Estimate { value: values[k], error: errors[k] }, &exact, (s, k));
            assert!(error <= 1e-13 * size(&exact).max(z[k].norm().min(1.0)), "{s} {k}");
        }
        // A whole order has stored polynomials, which single calls use too.
        let differs = |k: usize| ahzeta::polylog(s, z[k], options).unwrap().error != errors[k];
        assert_eq!((0..z.len()).any(differs), s != 2.0.into());
    }
}

/// With 53 bits to spare, so that sums and products of these are as good as exact.
fn phi(z: Complex64, s: Complex64, a: Complex64, order: u32) -> Complex {
    Function::lerch(point(z), point(a))
        .unwrap()
        .derivative(order)
        .unwrap()
        .value(point(s))
        .to_complex(110, &defaults())
        .unwrap()
}

fn wide(z: Complex64) -> Complex {
    Complex::with_val(200, (z.re, z.im))
}

/// Sixteenths, so that squares and halves are exact.
fn coarse(size: i32) -> impl Strategy<Value = Complex64> {
    (-size..size, prop_oneof![Just(0), -size..size])
        .prop_map(|(re, im)| at(f64::from(2 * re + 1), f64::from(im)) / 16.0)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn duplication_holds(z in coarse(40), s in coarse(40)) {
        let li = |z| ahzeta::polylog(s, z, &defaults()).unwrap();
        let (terms, factor) = ([li(z), li(-z), li(z * z)], Complex64::from(2.0).powc(1.0 - s));
        let allowed = terms[0].error + terms[1].error + (terms[2].error + 4e-15 * terms[2].value.norm()) * factor.norm();
        // For z < -1 the point -z lies on the cut, and z² does too, from the same side.
        prop_assert!((terms[0].value + terms[1].value - factor * terms[2].value).norm() <= allowed + 4e-16 * terms[0].value.norm());
    }

    #[test]
    fn a_step_in_a_adds_a_term_to_each_derivative(z in coarse(60), s in coarse(50), a in coarse(50), order in 0..3u32) {
        let log = -wide(a).ln();
        let term = (0..order).fold((log.clone() * wide(s)).exp(), |term, _| term * &log);
        let (whole, rest) = (phi(z, s, a, order), phi(z, s, a + 1.0, order) * wide(z));
        let largest = size(&whole).max(size(&rest));
        prop_assert!(size(&(whole - rest - term)) <= 1e-31 * largest);
    }

    /// Jonquière's formula, with the library's own Hurwitz zeta and MPFR's Γ.
    #[test]
    fn inversion_gives_hurwitz_zeta(x in -30.0..30.0f64, j in 0.1..6.0f64) {
        let f = |x: f64| Function::fermi_dirac(point(x.into())).unwrap().value(point(j.into())).to_complex(110, &defaults()).unwrap();
        let (s, pi) = (wide(j.into()) + 1u8, wide((-1.0).into()).ln());
        let a = Point::try_from(&(wide(x.into()) / &pi / 2u8 + 0.5)).unwrap();
        let zeta = Function::hurwitz(a).unwrap().value(point((-j).into())).to_complex(110, &defaults()).unwrap();
        let right = ((pi.clone() * 2u8).ln() * &s).exp() * zeta / s.real().clone().gamma();
        let left = f(x) + (pi * s).exp() * f(-x);
        prop_assert!(size(&(left + right)) <= 1e-30 * size(&f(x.abs())));
    }

    #[test]
    fn a_derivative_in_doubles_holds_the_exact_one(z in coarse(60), n in -4..6i32, a in 0.1..5.0f64, order in 1..4u32) {
        let f = Function::lerch(point(z), point(a.into())).unwrap().derivative(order).unwrap();
        // At an integer the poles are joined, and beside it they are not.
        let beside = f.value(Point::new(rational(1e-40) + n, 0)).to_complex(90, &defaults()).unwrap();
        true_error(f.eval(f64::from(n).into(), &defaults()).unwrap(), &beside, (z, n, a));
    }
}

/// Doubles cannot serve these, and must leave them to higher precision.
#[test]
fn parameters_at_the_edge_of_the_doubles_are_not_refused() {
    for (z, s, a) in [
        (at(-4.9e14, -1.0), at(-0.025, -2.0), at(1e16, 5e-324)),
        (at(1100.0, 0.0), at(-2.5, 0.0), at(1e16, -3e-162)),
    ] {
        let exact = Function::lerch(point(z), point(a)).unwrap().value(point(s));
        let value = ahzeta::lerch(z, s, a, &defaults()).unwrap();
        true_error(value, &exact.to_complex(100, &defaults()).unwrap(), a);
    }
    let (z, s, a) = (at(200.0, 0.0), at(-3.5, 0.0), at(1.0, f64::MAX));
    assert_fails(ahzeta::lerch(z, s, a, &defaults()), ahzeta::ErrorKind::Overflow, "overflows");
    let exact = Function::lerch(point(z), point(a)).unwrap().value(point(s));
    assert_eq!(exact.to_decimal(3, &defaults()).unwrap().0, "-2.77e+1076");
    for n in [1e30, 5e270] {
        let h = ahzeta::harmonic(n.into(), 9999999999999998.0.into(), &defaults()).unwrap();
        assert!(h.value == Complex64::ONE && h.error < 1e-13);
    }
}
