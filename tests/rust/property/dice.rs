//! Seeded arguments: ordinary ones, and the extremes of the doubles.

use ahzeta::Complex64;
use ahzeta::rug::Rational;
use ahzeta::rug::ops::Pow;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::common::{at, rational};

/// Where the functions or the doubles change their behaviour.
const SPECIAL: [f64; 13] =
    [0.0, 5e-324, 1e-300, 3e-162, 0.5, 1.0, 1.0, 2.0, 3.0, 200.0, 1100.0, 1e16, f64::MAX];

/// The source of one case's arguments.
pub struct Dice {
    rng: Xoshiro256PlusPlus,
    /// An ordinary case has arguments that a user would expect to work.
    pub is_ordinary: bool,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { rng: Xoshiro256PlusPlus::seed_from_u64(seed), is_ordinary: seed.is_multiple_of(2) }
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.rng.random_range(0..limit)
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize].clone()
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.rng.random_range(low..high)
    }

    /// A number from 10^low to 10^high, with each decade equally likely.
    pub fn decades(&mut self, low: f64, high: f64) -> f64 {
        10f64.powf(self.between(low, high))
    }

    fn sign(&mut self) -> f64 {
        self.pick(&[1.0, -1.0])
    }

    /// A special value, a neighbour of one, a half-integer, or a number of any magnitude.
    fn extreme(&mut self) -> f64 {
        let special = self.pick(&SPECIAL);
        let size = match self.below(10) {
            0 | 1 => special,
            2 => self.pick(&[special.next_up().min(f64::MAX), special.next_down()]),
            3 => self.decades(0.0, 16.0).round() / 2.0,
            4 => self.decades(-324.0, 308.0),
            5 => self.pick(&[0.0, 0.5, 1.0, 2.0]) + self.sign() * self.decades(-16.0, 0.0),
            _ => self.decades(-3.0, 3.5),
        };
        size * self.sign()
    }

    /// A real argument. An ordinary one is at most `reach` in size.
    pub fn real(&mut self, reach: f64) -> f64 {
        match self.below(4) {
            _ if !self.is_ordinary => self.extreme(),
            0 => (2.0 * self.between(-reach, reach)).round() / 2.0,
            1 => self.between(-reach, reach),
            _ => self.between(-1.0, 2.0),
        }
    }

    /// A height. An ordinary one is at most 10^`decades`, and mostly far lower, to save time.
    pub fn height(&mut self, decades: f64) -> f64 {
        let decades = if self.one_in(10) { decades } else { decades.min(2.5) };
        match self.below(5) {
            0 => 0.0 * self.sign(),
            _ if self.is_ordinary => self.decades(-1.0, decades) * self.sign(),
            // Heights from there to the limit are slow, and tables of references cover them.
            _ => Some(self.extreme()).filter(|t| !(1e7..=1e16).contains(&t.abs())).unwrap_or(1e-9),
        }
    }

    pub fn point(&mut self, decades: f64) -> Complex64 {
        let sigma = match self.below(50) {
            0 if !self.is_ordinary => f64::INFINITY,
            0..10 => 0.5,
            _ => self.real(30.0),
        };
        at(sigma, self.height(decades))
    }

    /// An exact parameter. It may be no double, or so close to one that double-doubles lose it.
    pub fn parameter(&mut self, reach: f64) -> Rational {
        let double = rational(self.real(reach));
        match self.below(4) {
            0 => double / 3u8,
            1 if !self.is_ordinary => {
                let decades = self.pick(&[17, 31, 50, 400]);
                double + rational(self.sign()) / Rational::from(10).pow(decades)
            }
            _ => double,
        }
    }
}
