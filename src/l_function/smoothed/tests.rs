//! The sums at other degrees, shifts and poles than those of a character.

use std::ops::Range;

use num_complex::Complex64;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rug::{Complex, Integer};

use super::Smoothed;
use super::damping::Damping;
use crate::balls::{Ball, Balls};
use crate::bounded::{Bounded, Field, Row, Taylor};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::doubles::testing::complex_distance;
use crate::doubles::{Ball64, BallDd, Doubles};
use crate::driver::{Expansion, Expansions};
use crate::l_function::definition::{Coefficients, GammaFactor};
use crate::method::At;
use crate::power_sum::Summation;
use crate::{Character, Function, Options, Result};

/// A self-dual series Σ c_n n^-(s + `weight`) with whole c_n, and ε = 1.
struct Given {
    numbers: Vec<f64>,
    weight: f64,
    sums: Smoothed,
}

impl Coefficients for Given {
    fn blocks<A: Summation>(
        &self,
        arithmetic: A,
        end: u64,
        _: Job,
    ) -> Result<impl Fn(Range<u64>) -> Vec<A::Row> + Sync> {
        assert!(end as usize <= self.numbers.len(), "{end} coefficients");
        let at = move |n: u64| match self.weight {
            0.0 => arithmetic.real(self.numbers[n as usize]),
            weight => {
                arithmetic.exp(&(arithmetic.wide_real(n as f64).ln() * -weight))
                    * self.numbers[n as usize]
            }
        };
        Ok(move |block: Range<u64>| {
            let row =
                |first: u64| arithmetic.gather(|lane| at((first + lane as u64).min(block.end - 1)));
            block.clone().step_by(A::Row::LANES).map(row).collect()
        })
    }

    fn root_number<A: Summation>(&self, arithmetic: A, _: Job) -> Result<A::Number> {
        Ok(arithmetic.real(1.0))
    }
}

impl Expansion for Given {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        self.sums.evaluate(self, at)
    }
}

/// The product of the L-functions of these discriminants, where 1 stands for ζ.
fn product(discriminants: &[i64], count: usize) -> (Given, Vec<Function>) {
    let characters: Vec<_> =
        discriminants.iter().map(|&d| Character::kronecker(d).unwrap()).collect();
    let mut numbers: Vec<_> = (0..count).map(|n| f64::from(n == 1)).collect();
    for character in &characters {
        let mut next = vec![0.0; count];
        for k in 1..count {
            let value = character.exponent(k as u64).map_or(0.0, |k| 1.0 - 2.0 * f64::from(k));
            (1..count.div_ceil(k)).for_each(|m| next[k * m] += value * numbers[m]);
        }
        numbers = next;
    }
    let gamma = GammaFactor {
        conductor: discriminants.iter().product::<i64>().abs() as f64,
        shifts: discriminants.iter().map(|&d| f64::from(d < 0)).collect(),
        has_pole: discriminants.contains(&1),
    };
    let factors = characters.iter().map(|character| Function::dirichlet(character).unwrap());
    (Given { numbers, weight: 0.0, sums: Smoothed::new(gamma) }, factors.collect())
}

/// The value and the slope of a product, from its factors' periodic series.
fn exactly(factors: &[Function], s: Complex64, bits: u32) -> [Complex; 2] {
    let s = Point::of_doubles("s", s).unwrap();
    let one = [1, 0].map(|x| Complex::with_val(bits, x));
    factors.iter().fold(one, |[value, slope], f| {
        let [own, own_slope] = [0, 1].map(|order| {
            f.derivative(order)
                .unwrap()
                .value(s.clone())
                .to_complex(bits, &Options::DEFAULT)
                .unwrap()
        });
        [value.clone() * &own, slope * own + value * own_slope]
    })
}

fn in_doubles(of: &Given, s: Complex64, len: usize) -> Taylor<Ball64> {
    of.taylor(&At::new(Doubles, BallDd::exact(s.into()), len, Job::QUIET)).unwrap()
}

#[test]
fn products_of_degree_one_to_three_are_enclosed_at_every_height() {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1859);
    for (discriminants, top) in
        [(&[1][..], 1e7), (&[-4], 1e6), (&[1, -3], 5e3), (&[5, -4], 3e3), (&[1, -3, -4], 300.0)]
    {
        let (given, factors) = product(discriminants, 60_000);
        for k in 0..24 {
            let t = [1.0, -1.0][k % 2] * (f64::powf(top, rng.random()) - 1.0);
            let s = Complex64::new([0.5, 0.5, rng.random_range(-0.2..2.0)][k % 3], t);
            let (series, exact) = (in_doubles(&given, s, 1 + k / 12), exactly(&factors, s, 90));
            for (order, exact) in exact.iter().enumerate().take(series.len()) {
                let Ball64 { value, error } = series[order];
                let scale = value
                    .norm()
                    .max(f64::exp((0.5 - s.re).max(0.0) * 2.0 * given.sums.gamma.ln_length(t)))
                    .max(1.0);
                let allowed = if s.re == 0.5 && order == 0 { 1e-9 } else { 1e-6 };
                assert!(complex_distance(value, exact) <= error, "{discriminants:?} {s} {order}");
                assert!(error <= allowed * scale, "{discriminants:?} {s} {order}: {error:e}");
            }
        }
    }
}

#[test]
fn limbs_and_balls_give_their_bits_also_beside_a_pole() {
    for (discriminants, s, bits) in [
        (&[-4][..], Complex64::new(0.5, 3000.3), 200),
        (&[1], Complex64::new(1.0 + 1e-9, 0.0), 100),
        (&[1], Complex64::new(0.0, 0.0), 70),
        (&[1, -3], Complex64::new(2.5, -7.0), 100),
        (&[5, -4], Complex64::new(0.1, 900.0), 80),
        (&[5], Complex64::new(0.7, 20_000.0), 450),
    ] {
        let (given, factors) = product(discriminants, 60_000);
        let point = Point::of_doubles("s", s).unwrap();
        let series = given.beyond_doubles(&point, 2, bits, Job::QUIET).unwrap();
        for (order, exact) in exactly(&factors, s, bits + 60).into_iter().enumerate() {
            let (Ball { mid, radius }, size) =
                (&series[order], exact.clone().abs().real().to_f64());
            let distance = (exact - mid).abs().real().clone().log2().to_f64();
            assert!(distance <= radius.log2(), "{discriminants:?} {s}");
            assert!(
                radius.log2() <= size.max(1.0).log2() + 14.0 - f64::from(bits),
                "{discriminants:?} {s}: {}",
                radius.log2()
            );
        }
    }
}

/// Its shifts are 11/2 and 13/2. The values at 6 and 6 + 10i are PARI's.
#[test]
fn ramanujans_tau_matches_pari() {
    const COUNT: usize = 400;
    let mut series: Vec<_> = (0..COUNT).map(|n| Integer::from(n == 1)).collect();
    for k in (1..COUNT).flat_map(|k| [k; 24]) {
        for n in (k..COUNT).rev() {
            series[n] = Integer::from(&series[n] - &series[n - k]);
        }
    }
    assert!(series.iter().all(|tau| tau.significant_bits() <= f64::MANTISSA_DIGITS));
    let gamma = GammaFactor { conductor: 1.0, shifts: vec![5.5, 6.5], has_pole: false };
    let numbers = series.iter().map(Integer::to_f64).collect();
    let tau = Given { numbers, weight: 5.5, sums: Smoothed::new(gamma) };
    for (t, re, im) in
        [(0.0, 0.7921228386460306, 0.0), (10.0, 0.22874997077903386, 0.8118218042242818)]
    {
        let Ball64 { value, error } = in_doubles(&tau, Complex64::new(0.5, t), 1)[0];
        assert!(
            (value - Complex64::new(re, im)).norm() <= error.min(1e-13) && error < 1e-10,
            "{value} {error}"
        );
    }
}

#[test]
fn every_tangent_lies_above_the_damped_gamma_factor() {
    let (rng, mut closest) = (&mut Xoshiro256PlusPlus::seed_from_u64(1859), f64::INFINITY);
    for k in 0..600 {
        let shifts = (0..=k % 3).map(|_| [0.0, 1.0, 5.5][rng.random_range(0..3)]).collect();
        let gamma = GammaFactor { conductor: 11.0, shifts, has_pole: k % 5 == 0 };
        let centre =
            [1.0, -1.0][k % 2] * (f64::powf(1e9, rng.random::<f64>().powi(3)) - 1.0).round();
        let damping = Damping::new(&gamma, centre, rng.random_range(4.0..40.0));
        let x = [-0.45, 0.5, rng.random_range(0..800) as f64 / 8.0][k / 2 % 3];
        let (y, step) = (rng.random_range(-99.0..99.0), rng.random_range(-4.0..4f64).powi(3));
        let tangent = damping.tangent(x, y);
        let above = tangent.height + tangent.slope * step - tangent.curvature * step * step / 2.0;
        let exact =
            damping.value(Balls::new(80.0, 50.0), Complex64::new(x, y + step), Job::QUIET).unwrap();
        let gap = above - exact.norm().log2() * std::f64::consts::LN_2;
        assert!(gap >= 0.0, "{centre} {x} {y} {step}");
        closest = closest.min(gap);
    }
    assert!(closest < 0.1, "{closest}");
}
