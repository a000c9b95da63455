//! Products of Dirichlet L-functions as given data. Their factors come from periodic series, which share nothing with
//! the smoothed sums.

use ahzeta::precise::Point;
use ahzeta::rug::{Complex, Rational};
use ahzeta::{Character, Complex64, Function, LData};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::common::*;

const COUNT: usize = 80_000;

/// The product for these discriminants and its factors, where 1 stands for ζ.
fn product(discriminants: &[i64]) -> (Function, Vec<Function>) {
    let characters: Vec<_> =
        discriminants.iter().map(|&d| Character::kronecker(d).unwrap()).collect();
    let mut numbers: Vec<_> = (0..COUNT).map(|n| i64::from(n == 1)).collect();
    for character in &characters {
        let mut next = vec![0; COUNT];
        for k in 1..COUNT {
            let value = character.exponent(k as u64).map_or(0, |k| 1 - 2 * i64::from(k));
            (1..COUNT.div_ceil(k)).for_each(|m| next[k * m] += value * numbers[m]);
        }
        numbers = next;
    }
    let data = LData {
        conductor: &discriminants.iter().product::<i64>().abs().into(),
        shifts: &discriminants
            .iter()
            .map(|&d| Rational::from(i32::from(d < 0)))
            .collect::<Vec<_>>(),
        k: 1,
        has_pole: discriminants.contains(&1),
        coefficients: &numbers[1..].iter().map(|&a| Point::new(a, 0)).collect::<Vec<_>>(),
        accuracy: 0.0,
    };
    (
        Function::l(&data).unwrap(),
        characters.iter().map(|character| Function::dirichlet(character).unwrap()).collect(),
    )
}

fn with_slope(f: &Function, s: Complex64, bits: u32) -> [Complex; 2] {
    [0, 1].map(|order| {
        f.derivative(order).unwrap().value(point(s)).to_complex(bits, &defaults()).unwrap()
    })
}

fn from_factors(factors: &[Function], s: Complex64, bits: u32) -> [Complex; 2] {
    factors.iter().fold([1, 0].map(|x| Complex::with_val(bits, x)), |[value, slope], f| {
        let [own, own_slope] = with_slope(f, s, bits);
        [value.clone() * &own, slope * own + value * own_slope]
    })
}

#[test]
fn products_of_degree_one_to_three_are_enclosed_at_every_height() {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1859);
    for (discriminants, top) in
        [(&[1][..], 1e7), (&[-4], 1e6), (&[1, -3], 5e3), (&[5, -4], 3e3), (&[1, -3, -4], 300.0)]
    {
        let (l, factors) = product(discriminants);
        for k in 0..24 {
            let t = [1.0, -1.0][k % 2] * (f64::powf(top, rng.random()) - 1.0);
            let (s, order) = (at([0.5, 0.5, rng.random_range(-1.0..2.0)][k % 3], t), k / 12);
            let value = l.derivative(order as u32).unwrap().eval(s, &defaults()).unwrap();
            true_error(value, &from_factors(&factors, s, 90)[order], (discriminants, s, order));
            assert!(
                s.re < 0.5 || order > 0 || value.error <= 1e-9 * value.value.norm().max(1.0),
                "{discriminants:?} {s}"
            );
        }
    }
}

/// The low points take the direct sums, and the high ones the bins.
#[test]
fn limbs_and_balls_give_their_bits_also_beside_a_pole() {
    for (discriminants, s, bits) in [
        (&[-4][..], at(0.5, 3000.3), 200),
        (&[1], at(1.0 + 1e-9, 0.0), 100),
        (&[1], at(0.0, 0.0), 70),
        (&[1], at(-3.3, 0.1), 450),
        (&[1, -3], at(2.5, -7.0), 100),
        (&[5, -4], at(0.1, 900.0), 80),
        (&[5], at(0.7, 20_000.0), 450),
    ] {
        let (l, factors) = product(discriminants);
        for (found, exact) in
            with_slope(&l, s, bits).into_iter().zip(from_factors(&factors, s, bits + 60))
        {
            assert!(
                size(&(exact.clone() - found)) <= size(&exact) * 0.5f64.powi(bits as i32 - 1),
                "{discriminants:?} {s}"
            );
        }
    }
}
