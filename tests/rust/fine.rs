//! Points that one double cannot hold: sums of two, and grids with an exact start and step.

use ahzeta::ErrorKind::{InvalidArgument, Limit, Pole};
use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{Character, Complex64, Estimate, Function, hardy_z_fine, hardy_z_grid_exact};
use proptest::prelude::*;

use crate::common::*;

fn functions() -> Vec<Function> {
    let names = ["zeta", "eta", "xi", "zeta_minus_one", "log_derivative"];
    let mut all: Vec<_> = names.iter().map(|name| Function::named(name).unwrap()).collect();
    all.push(Function::hurwitz(Point::new((3, 10), 0)).unwrap());
    all.push(Function::dirichlet(&Character::new(5, 2).unwrap()).unwrap());
    all.push(Function::zeta().derivative(2).unwrap());
    all
}

fn grid(f: &Function, s0: &Point, dt: &Rational, count: usize) -> Vec<Estimate> {
    let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![0.0; count]);
    f.eval_grid_exact(s0, dt, &mut values, Some(&mut errors), &defaults()).unwrap();
    values.into_iter().zip(errors).map(|(value, error)| Estimate { value, error }).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    /// Halves and whole numbers are the critical line, the pole and the trivial zeros.
    #[test]
    fn a_sum_of_two_doubles_is_taken_exactly(
        which in 0..8usize,
        re in prop_oneof![-8.0..9.0, (-9..5).prop_map(|k| f64::from(k) / 2.0)],
        im in prop_oneof![1 => Just(0.0), 5 => (-6.0..8f64).prop_map(|x| 10f64.powf(x))],
        lows in [0.1..1f64, -1.0..1.0],
        rounding: bool,
    ) {
        let (f, s) = (&functions()[which], at(re, if which == 2 { im % 500.0 } else { im }));
        let low = at(lows[0] * 1e-17 * (re.abs() + 0.1), lows[1] * 1e-16 * s.im);
        let exact = Point::new(rational(s.re) + rational(low.re), rational(s.im) + rational(low.im));
        let exact = f.value(exact).to_complex(120, &defaults()).unwrap();
        let estimate = f.eval_fine(s, low, &defaults().correct_rounding(rounding)).unwrap();
        true_error(estimate, &exact, (which, s, low));
        prop_assert!(!rounding || estimate.value == at(exact.real().to_f64(), exact.imag().to_f64()));
        prop_assert!(estimate.error <= 1e-6 * size(&exact).max(1.0));
    }
}

#[test]
fn z_is_tiny_at_a_height_with_its_correction() {
    let (mut heights, mut corrections) = ([0.0; 3], [0.0; 3]);
    ahzeta::zeros_fine(10u64.pow(13), &mut heights, &mut corrections, None, &defaults()).unwrap();
    for (t, low) in heights.into_iter().zip(corrections) {
        let z = hardy_z_fine(t, low, &defaults()).unwrap();
        let exact = Value::hardy_z(rational(t) + rational(low)).to_float(90, &defaults()).unwrap();
        assert!(true_real_error(z, &exact, t) < 1e-13 && z.value.abs() < 1e-7);
        assert_eq!(z, hardy_z_fine(low, t, &defaults()).unwrap());
    }
}

#[test]
fn a_decimal_grid_is_exact_and_shares_its_work() {
    let (dt, zeta) = (Rational::from((1, 100)), Function::zeta());
    for start in ["0.5+10000000000.1i", "0.3-100000000.7i", "0.7+1e9i"] {
        let s0: Point = start.parse().unwrap();
        let values = grid(&zeta, &s0, &dt, 3000);
        for k in [0, 25, 90, 2999] {
            let s = Point::new(s0.re().unwrap(), dt.clone() * k + s0.im());
            let single = grid(&zeta, &s, &dt, 1)[0];
            let exact = zeta.value(s).to_complex(90, &defaults()).unwrap();
            assert!(true_error(values[k], &exact, (start, k)) <= 1e-12 * size(&exact).max(30.0));
            // Only a shared transform has a wider bound than the single call in doubles.
            assert!(true_error(single, &exact, k) <= 1e-14 * size(&exact).max(30.0));
            assert!(values[k].error > 2.0 * single.error && single.error > 1e-14);
        }
    }
    let (t0, mut z, mut errors) = (Rational::from(10u64.pow(10)), [0.0; 2000], [0.0; 2000]);
    hardy_z_grid_exact(&t0, &dt, &mut z, Some(&mut errors), &defaults()).unwrap();
    let exact = Value::hardy_z(dt * 1999u32 + t0).to_float(90, &defaults()).unwrap();
    assert!(
        true_error(Estimate { value: z[1999].into(), error: errors[1999] }, &exact.into(), 0)
            < 1e-12
    );
}

#[test]
fn a_decimal_grid_meets_the_real_axis_exactly() {
    let (dt, mut values) = (Rational::from((1, 10)), [Complex64::ZERO; 5]);
    let across = Function::zeta().eval_grid_exact(
        &"1-0.3i".parse().unwrap(),
        &dt,
        &mut values,
        None,
        &defaults(),
    );
    assert_fails(across, Pole, "element 3");
    for f in functions() {
        for start in [
            "-2.0000000000000000000000000000000001-0.3i",
            "1.1-0.30000000000000000000000000001i",
            "2+1e-310i",
        ] {
            let s0: Point = start.parse().unwrap();
            for (k, estimate) in grid(&f, &s0, &dt, 5).into_iter().enumerate() {
                let s = Point::new(s0.re().unwrap(), dt.clone() * k + s0.im());
                true_error(estimate, &f.value(s).to_complex(120, &defaults()).unwrap(), (start, k));
            }
        }
    }
}

#[test]
fn bad_parts_name_their_cause() {
    let (zeta, options) = (Function::zeta(), &defaults());
    assert_fails(hardy_z_fine(1.0, f64::NAN, options), InvalidArgument, "low part");
    assert_fails(hardy_z_fine(2e23, 1e16, options), Limit, "limit");
    assert_fails(zeta.eval_fine(at(3.0, 1.0), at(-2.0, -1.0), options), Pole, "s = 1");
    assert_eq!(
        zeta.eval_fine(at(f64::INFINITY, 0.0), at(1.0, 0.0), options).unwrap().value.re,
        1.0
    );
    let huge = zeta.eval_grid_exact(
        &"1e400".parse().unwrap(),
        &Rational::new(),
        &mut [Complex64::ZERO],
        None,
        options,
    );
    assert_fails(huge, Limit, "beyond the doubles");
}
