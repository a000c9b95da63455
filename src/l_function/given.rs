//! The coefficients of an L-function that a user gives, and the checks that need no sum.

use num_complex::Complex64;

use crate::Result;
use crate::bounded::{Arithmetic, Field, Magnitude};
use crate::call::error::error;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::call::{math, memory, primes};
use crate::number_theory::divisor_counts;

/// The checks are made in doubles, and allow this much for their roundings.
const ROUNDING: f64 = 1e-12;

pub struct Given {
    /// a_n at the place n - 1.
    numbers: Vec<Parameter>,
    /// Each is within `accuracy` n^`excess`.
    pub accuracy: f64,
    excess: f64,
    pub are_real: bool,
}

impl Given {
    pub fn new(a: &[Point], accuracy: f64, excess: f64, degree: usize) -> Result<Self> {
        if !(0.0..=1e-3).contains(&accuracy) {
            return Err(error!(
                InvalidArgument,
                "accuracy = {accuracy:?} is out of range; pass 0 for exact coefficients, or at most 1e-3"
            ));
        } else if a.is_empty() {
            return Err(error!(
                InvalidArgument,
                "there are no coefficients; pass them from a_1 on"
            ));
        }
        let mut numbers = memory::room(a.len())?;
        if let Some(place) = a.iter().position(|a| a.re().is_none()) {
            return Err(error!(
                InvalidArgument,
                "a_{} is infinite; pass finite coefficients",
                place + 1
            ));
        }
        numbers.extend(a.iter().cloned().map(Parameter::new));
        let given = Self { numbers, accuracy, excess, are_real: a.iter().all(|a| a.t == 0) };
        given.check(degree).map(|()| given)
    }

    pub fn len(&self) -> u64 {
        self.numbers.len() as u64
    }

    /// With the centre moved to ½, a_n is multiplicative, and at most the coefficient of ζ^degree in size.
    fn check(&self, degree: usize) -> Result<()> {
        let (counts, slack) = (divisor_counts(degree, self.len() + 1)?, self.accuracy + ROUNDING);
        let centred =
            |n: u64| self.numbers[n as usize - 1].high * math::pow(n as f64, -self.excess);
        let misfit = |what: String| {
            Err(error!(InvalidArgument, "the coefficients do not fit an L-function: {what}"))
        };
        if !(0.0..=slack).contains(&math::norm(centred(1) - Complex64::ONE)) {
            return misfit("the first is not 1; pass them from a_1 on".into());
        }
        for n in 2..=self.len() {
            let most = f64::from(counts[n as usize]);
            if !(0.0..=most * (1.0 + slack)).contains(&math::norm(centred(n))) {
                return misfit(format!(
                    "a_{n} is too large for the degree {degree}; check it, k and the shifts"
                ));
            }
            let prime = primes::factors(n).next().expect("n > 1");
            let power = primes::factors(n).take_while(|&p| p == prime).product();
            if math::norm(centred(n) - centred(power) * centred(n / power)) > 4.0 * most * slack {
                return misfit(format!(
                    "a_{n} is not a_{power} times a_{}; check them and the accuracy",
                    n / power
                ));
            }
        }
        Ok(())
    }

    /// Refuses a sum of more terms than there are.
    pub fn check_count(&self, needed: u64) -> Result<()> {
        if needed <= self.len() {
            return Ok(());
        }
        Err(error!(
            InvalidArgument,
            "this needs {needed} coefficients and there are {}; pass more",
            self.len()
        ))
    }

    pub fn at<A: Arithmetic>(&self, arithmetic: A, n: u64) -> A::Number {
        let number = arithmetic.number(&arithmetic.argument(&self.numbers[n as usize - 1]));
        if self.accuracy == 0.0 {
            return number;
        }
        number.widened(Magnitude::exp(self.excess * math::ln(n as f64)) * self.accuracy)
    }
}
