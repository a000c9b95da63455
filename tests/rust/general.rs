//! The L-functions of curves, fields and given data: against PARI, and against products of our own.

use std::collections::HashMap;
use std::ops::ControlFlow;

use ahzeta::ErrorKind::{Cancelled, InvalidArgument, Limit, NotCertified, Pole};
use ahzeta::precise::Point;
use ahzeta::rug::{Complex, Float};
use ahzeta::{Character, Estimate, Function, LData, Method, RealEstimate};

use crate::common::*;
use crate::curves::{coefficients, curve, field, numbers};

fn of_data(
    conductor: i64,
    shifts: &str,
    k: u32,
    coefficients: &[Point],
    accuracy: f64,
) -> ahzeta::Result<Function> {
    let (conductor, shifts) = (&conductor.into(), &numbers(shifts));
    Function::l(&LData { conductor, shifts, k, has_pole: false, coefficients, accuracy })
}

fn named(name: &str) -> Function {
    let given = |name: &str| {
        let row = table("given").into_iter().find(|row| row.text("name") == name).unwrap();
        let a: Vec<_> = row.text("coefficients").split(',').map(|a| a.parse().unwrap()).collect();
        of_data(row.get("conductor"), row.text("shifts"), row.get("k"), &a, row.get("accuracy"))
    };
    match name.split_once(' ').unwrap() {
        ("curve", model) => curve(model),
        ("field", polynomial) => field(polynomial),
        (_, name) => given(name),
    }
    .unwrap()
}

fn zeros(l: &Function, first: u128, count: usize) -> ahzeta::Result<Vec<RealEstimate>> {
    let [mut heights, mut corrections, mut errors] = [(); 3].map(|()| vec![0.0; count]);
    l.zeros(first, &mut heights, &mut corrections, Some(&mut errors), &defaults())?;
    Ok((0..count)
        .map(|k| RealEstimate { value: heights[k], error: errors[k] + corrections[k].abs() })
        .collect())
}

fn points(a: Vec<i64>) -> Vec<Point> {
    a.into_iter().map(|a| Point::new(a, 0)).collect()
}

#[test]
fn values_and_derivatives_agree_with_pari() {
    let mut functions = HashMap::new();
    for row in table("general-values") {
        let (name, s, exact) = (row.text("function"), row.point(), row.complex("value"));
        let l = functions.entry(name.to_string()).or_insert_with(|| named(name));
        let value = l.derivative(row.get("order")).unwrap().eval(s, &defaults()).unwrap();
        let error = true_error(value, &exact, (name, s));
        assert!(error < 1e-11 * size(&exact).max(1.0), "{name} at {s}: {error:e}");
        if name.starts_with("curve 0,0,1") || name == "field 1,0,1" {
            let digits = l
                .derivative(row.get("order"))
                .unwrap()
                .value(point(s))
                .to_decimal(28, &defaults())
                .unwrap();
            let [re, im] =
                [digits.0, digits.1].map(|part| Float::with_val(200, Float::parse(part).unwrap()));
            assert!(
                size(&(Complex::from((re, im)) - &exact)) < 1e-27 * size(&exact),
                "{name} at {s}"
            );
        }
    }
}

#[test]
fn centres_and_lowest_zeros_agree_with_pari() {
    for row in table("general-centres") {
        let (name, l) = (row.text("function"), named(row.text("function")));
        let central = l.central(&defaults()).unwrap();
        assert!(
            central.order == row.get::<u32>("order") && central.radius < 1e-3,
            "{name}: {central:?}"
        );
        assert!(true_error(central.leading, &row.complex("leading"), name) < 1e-12);
        let expected = numbers(row.text("zeros"));
        assert_eq!(
            l.count_zeros(&20.into(), &defaults()).unwrap(),
            expected.len() as u128,
            "{name}"
        );
        assert_eq!(l.count_zeros(&rational(1e-9), &defaults()).unwrap(), 0);
        for (found, exact) in zeros(&l, 1, expected.len()).unwrap().into_iter().zip(expected) {
            assert!(true_real_error(found, &Float::with_val(200, exact), name) < 1e-10);
        }
    }
}

/// The figures are PARI's.
#[test]
fn far_zeros_and_a_high_rank_agree_with_pari() {
    let last = |l: &Function, count| zeros(l, 1, count).unwrap()[count - 1].value;
    let l = curve("0,-1,1,-10,-20").unwrap();
    assert!((last(&l, 1000) - 649.1100756387687).abs() < 1e-10);
    assert!((zeros(&l, 1000, 1).unwrap()[0].value - 649.1100756387687).abs() < 1e-10);
    assert_eq!(l.zero(1).unwrap().to_decimal(17, &defaults()).unwrap().0, "6.3626138947130887");
    assert!((last(&named("given tau"), 100) - 143.08355526347846).abs() < 1e-10);
    let l = curve("1,1,0,-2582,48720").unwrap();
    let central = l.central(&defaults()).unwrap();
    assert!(
        central.order == 6
            && (central.leading.value.re - 320.78116347969).abs() < central.leading.error + 1e-12
    );
    l.verify_zeros(1, 10, &defaults()).unwrap();
}

/// The fields are Q, Q(√-163), Q(√5), and those of the fifth and the seventh roots of unity.
#[test]
fn abelian_fields_have_the_values_and_zeros_of_their_characters() {
    let options = &defaults();
    for (polynomial, modulus, labels, top) in [
        ("0,1", 1, &[1][..], 700),
        ("41,1,1", 163, &[1, 162], 300),
        ("-1,1,1", 5, &[1, 4], 2000),
        ("1,1,1,1,1", 5, &[1, 2, 3, 4], 60),
        ("1,1,1,1,1,1,1", 7, &[1, 2, 3, 4, 5, 6], 6),
    ] {
        let l = field(polynomial).unwrap();
        let of_label = |&label: &u64| {
            Function::dirichlet(&Character::new(modulus, label).unwrap().primitive()).unwrap()
        };
        let factors: Vec<_> = labels.iter().map(of_label).collect();
        for s in [
            at(0.5, f64::from(top)),
            at(1.0, 1e-9),
            at(-0.2, -3.0),
            at(-9.5, 0.0),
            at(-2.0, 1e-12),
            at(11.0, 2.0),
            at(1e300, 0.0),
        ] {
            let times = |x: Estimate, y: Estimate| {
                let value = x.value * y.value;
                Estimate {
                    value,
                    error: x.error * (y.value.norm() + y.error)
                        + y.error * x.value.norm()
                        + 4e-16 * value.norm(),
                }
            };
            let product =
                factors.iter().map(|f| f.eval(s, options).unwrap()).reduce(times).unwrap();
            let value = l.eval(s, options).unwrap();
            assert!(
                overlap(value, product) && value.error < 1e-8 * value.value.norm().max(1.0),
                "{polynomial} at {s}: {value:?} {product:?}"
            );
        }
        let below = |f: &Function| {
            zeros(f, 1, f.count_zeros(&top.into(), options).unwrap() as usize).unwrap()
        };
        let (found, mut expected) = (below(&l), factors.iter().flat_map(below).collect::<Vec<_>>());
        expected.sort_by(|a, b| a.value.total_cmp(&b.value));
        assert_eq!(found.len(), expected.len(), "{polynomial}");
        assert!(
            found.iter().zip(expected).all(|(&a, b)| overlap(a.into(), b.into()) && a.error < 1e-6),
            "{polynomial}"
        );
        assert_fails(l.eval(1.0.into(), options), Pole, "pole");
    }
}

#[test]
fn exact_zeros_are_exact() {
    let digits =
        |l: &Function, s: i32| l.value(Point::new(s, 0)).to_decimal(10, &defaults()).unwrap().0;
    let (odd, real) = (curve("0,0,1,-1,0").unwrap(), field("-1,1,1").unwrap());
    assert_eq!([1, 0, -1, -40].map(|s| digits(&odd, s)), ["0"; 4]);
    assert_eq!(
        [0, 2].map(|order| digits(&odd.hardy().unwrap().derivative(order).unwrap(), 0)),
        ["0"; 2]
    );
    let of_rank_two = curve("0,1,1,-2,0").unwrap().value(Point::new(1, 0));
    assert_fails(of_rank_two.to_decimal(10, &defaults()), NotCertified, "seems to be 0");
    assert_eq!([0, -1, -2].map(|s| digits(&real, s)), ["0", "0.03333333333", "0"]);
    assert_eq!(digits(&field("1,0,1").unwrap(), 0), "-0.2500000000");
}

#[test]
fn z_is_the_same_alone_and_on_a_grid() {
    for name in ["curve 0,0,1,-1,0", "field -1,-1,0,1", "given complex"] {
        let (z, options) = (named(name).hardy().unwrap(), &defaults());
        let (mut values, mut errors) = (vec![at(0.0, 0.0); 1600], vec![0.0; 1600]);
        z.eval_grid((-100.0).into(), 0.125, &mut values, Some(&mut errors), options).unwrap();
        let alone = |k: usize| {
            (
                z.eval((k as f64 / 8.0 - 100.0).into(), options).unwrap(),
                Estimate { value: values[k], error: errors[k] },
            )
        };
        let pairs: Vec<_> = (0..1600).step_by(25).map(alone).collect();
        assert!(
            pairs.iter().all(|&(a, b)| overlap(a, b)) && pairs.iter().any(|(a, b)| a != b),
            "{name}"
        );
    }
}

#[test]
fn zeta_and_characters_have_a_centre_too() {
    let rounded = &defaults().correct_rounding(true);
    for l in [Function::zeta(), Function::dirichlet(&Character::new(5, 2).unwrap()).unwrap()] {
        let central = l.central(rounded).unwrap();
        assert_eq!(
            (central.order, central.leading.value),
            (0, l.eval(0.5.into(), rounded).unwrap().value)
        );
    }
}

#[test]
fn wrong_data_give_no_number() {
    let (a, options) = (points(coefficients(&curve("0,-1,1,-10,-20").unwrap(), 3000)), &defaults());
    assert_eq!(of_data(11, "0,1", 2, &a, 0.0).unwrap().central(options).unwrap().order, 0);
    let twisted: Vec<_> = a
        .iter()
        .zip(1..)
        .map(|(a, n)| if n % 13 == 0 { Point::new(0, 0) } else { a.clone() })
        .collect();
    for wrong in [
        of_data(12, "0,1", 2, &a, 0.0),
        of_data(11, "0,0", 2, &a, 0.0),
        of_data(11, "0,1", 3, &a, 0.0),
        of_data(11, "0,1", 2, &twisted, 0.0),
    ] {
        let l = wrong.unwrap();
        for s in [at(1.0, 0.0), at(1.0, 90.0), at(60.0, 0.0), at(-30.5, 1.0)] {
            assert_fails(l.eval(s, options), InvalidArgument, "do not fit the functional equation");
        }
        assert_fails(zeros(&l, 1, 1), InvalidArgument, "do not fit");
    }
    let changed = |n: usize, value: i32| [&a[..n - 1], &[Point::new(value, 0)], &a[n..]].concat();
    assert_fails(
        of_data(11, "0,1", 2, &changed(2999, 110), 0.0),
        InvalidArgument,
        "a_2999 is too large",
    );
    assert_fails(
        of_data(11, "0,1", 2, &changed(6, 1), 0.0),
        InvalidArgument,
        "a_6 is not a_2 times a_3",
    );
    assert_fails(of_data(11, "0,1", 2, &changed(1, 0), 0.0), InvalidArgument, "first is not 1");
    assert_fails(of_data(11, "0,1/3", 2, &a, 0.0), InvalidArgument, "shift 1/3");
    assert_fails(of_data(0, "0,1", 2, &a, 0.0), InvalidArgument, "conductor");
    assert_fails(of_data(11, "0,1", 2000, &a, 0.0), Limit, "at most");
    assert_fails(of_data(11, "0,1", 2, &a, f64::NAN), InvalidArgument, "accuracy");
    let l = of_data(11, "0,1", 2, &a, 0.0).unwrap();
    assert_fails(
        l.eval(2.0.into(), &defaults().method(Method::EulerMaclaurin)),
        InvalidArgument,
        "periodic",
    );
}

#[test]
fn the_number_of_coefficients_that_a_message_names_is_enough() {
    let l = curve("0,0,1,-1,0").unwrap();
    let with = |count| of_data(37, "0,1", 2, &points(coefficients(&l, count)), 0.0).unwrap();
    let needed = |error: ahzeta::Error| {
        error.to_string().split(' ').find_map(|word| word.parse().ok()).unwrap()
    };
    for count in [1, 50, 700] {
        zeros(&with(needed(zeros(&with(5), 1, count).unwrap_err())), 1, count).unwrap();
    }
    for s in [at(1.0, 0.0), at(1.0, 40.0), at(3.0, 5000.0)] {
        let needed = needed(with(5).eval(s, &defaults()).unwrap_err());
        assert!(
            with(needed).eval(s, &defaults()).is_ok()
                && with(needed - 1).eval(s, &defaults()).is_err()
        );
    }
}

#[test]
fn inexact_coefficients_widen_the_bound() {
    let exact = curve("0,-1,1,-10,-20").unwrap();
    let rough = |(a, n): (i64, i32)| point((a as f64 + 9e-9 * f64::from(n).sqrt()).into());
    let a: Vec<_> = coefficients(&exact, 3000).into_iter().zip(1..).map(rough).collect();
    let (l, s) = (of_data(11, "0,1", 2, &a, 1e-8).unwrap(), at(1.0, 3.0));
    let (value, truth) = (l.eval(s, &defaults()).unwrap(), exact.eval(s, &defaults()).unwrap());
    assert!(overlap(value, truth) && (1e-9..1e-5).contains(&value.error), "{value:?}");
    assert!(overlap(zeros(&l, 1, 3).unwrap()[2].into(), zeros(&exact, 1, 3).unwrap()[2].into()));
    assert_fails(l.value(point(s)).to_decimal(30, &defaults()), NotCertified, "accuracy");
}

/// The square of L modulo 4, whose first zero is at 6.0209.
#[test]
fn a_double_zero_is_not_certified() {
    let mut a = vec![0; 4000];
    for (m, n) in (1..=4000).step_by(2).flat_map(|m| (1..=4000 / m).step_by(2).map(move |n| (m, n)))
    {
        a[m * n - 1] += 2 - (m * n % 4) as i64;
    }
    assert_fails(
        zeros(&of_data(16, "1,1", 1, &points(a), 0.0).unwrap(), 1, 1),
        NotCertified,
        "may be multiple",
    );
}

#[test]
fn counting_points_can_be_cancelled() {
    let (l, options) =
        (curve("0,0,1,-79,342").unwrap(), defaults().progress(|_| ControlFlow::Break(())));
    assert_fails(l.eval(at(1.0, 1e4), &options), Cancelled, "");
}

/// Its bounds pass 1e-9 from t = 16 on. A result of higher precision would have a bound of about an ulp. The count is PARI's.
#[test]
fn a_long_sum_stays_in_doubles() {
    let l = field("-3,-4,-4,4,1").unwrap();
    let z = l.hardy().unwrap().eval(31.9.into(), &defaults()).unwrap();
    assert!((1e-11..1e-6).contains(&z.error), "{z:?}");
    assert_eq!(l.count_zeros(&10.into(), &defaults()).unwrap(), 17);
}

#[test]
fn derivatives_below_the_rank_have_values_with_bounds() {
    let l = curve("0,0,1,-7,6").unwrap();
    for (f, centre) in [(l.hardy().unwrap(), 0.0), (l, 1.0)] {
        for order in 0..3 {
            let found = f.derivative(order).unwrap().eval(centre.into(), &defaults()).unwrap();
            assert!(found.value.norm() <= found.error && found.error < 1e-9, "{order}: {found:?}");
        }
    }
}

#[test]
fn a_root_number_heeds_its_options() {
    let (exact, complex) = (curve("0,0,1,-1,0").unwrap(), named("given complex"));
    let (rounded, strict) =
        (&defaults().correct_rounding(true), &defaults().tolerance(1e-30).unwrap());
    assert!(
        [rounded, strict]
            .iter()
            .all(|options| exact.root_number(options).unwrap().value.re == -1.0)
    );
    assert_fails(complex.root_number(rounded), InvalidArgument, "correct rounding");
    assert_fails(complex.root_number(strict), ahzeta::ErrorKind::ToleranceNotReached, "tolerance");
}
