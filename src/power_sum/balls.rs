//! Powers in balls. Roots and the logarithms of primes stand in for slower functions where they can.

use std::sync::Arc;

use rug::ops::Pow;
use rug::{Complex, Float, Rational};

use super::powers::{Bases, Numbers, Powers, Summation};
use crate::Result;
use crate::balls::prime_logs::PrimeLogs;
use crate::balls::rotation::{Rotations, Workspace};
use crate::balls::{Ball, Balls, adopt_thread, long_series};
use crate::bounded::bernoulli::Truncation;
use crate::bounded::{Arithmetic, Bounded, Field, Magnitude, Taylor};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::primes;

/// Logarithms of fractions with numerators up to here come from those of primes.
const FACTORED_UP_TO: u64 = 1 << 20;
/// A power's roundings: 65 for a root and its power, 2 for the rotation and 2 for the product.
const POWER_ERROR: f64 = 70.0;

pub struct BallPowers {
    balls: Balls,
    minus_s: Ball,
    /// σ as a power over a degree, where a root and an integer power are faster than an exponential.
    root: Option<(i32, u32)>,
    shift: Point,
    /// The numerator and the denominator of the shift, if all bases are small positive fractions.
    fraction: Option<(u64, u64)>,
    /// 2πi times the twist.
    twist: Option<Ball>,
    /// Absent where nothing needs them: for t = 0, such a σ and no derivatives.
    logs: Option<Arc<PrimeLogs>>,
    /// Absent where every term is real.
    rotations: Option<Rotations>,
    wants_logs: bool,
}

/// σ as power / degree, where that gives x^σ quickly and within 65 roundings.
fn as_root(sigma: &Rational) -> Option<(i32, u32)> {
    let power = sigma.numer().to_i32().filter(|&power| power != i32::MIN)?;
    let degree = sigma.denom().to_u32()?;
    (degree == 1 || degree <= 10 && power.abs() <= 64).then_some((power, degree))
}

impl Summation for Balls {
    type Powers = BallPowers;

    fn powers(self, s: &Point, bases: Bases<Point>, job: Job) -> Result<BallPowers> {
        let shift = bases.shift.map_or_else(|| Point::new(0, 0), Point::clone);
        let parts = shift.sigma.numer().to_u16().zip(shift.sigma.denom().to_u16());
        let last = |(top, bottom): (u64, u64)| top + bases.end * bottom;
        let fraction = parts.map(|(top, bottom)| (top.into(), bottom.into())).filter(|&parts| {
            bases.shift.is_none()
                || shift.t == 0 && last(parts) <= FACTORED_UP_TO.min(100 * bases.end)
        });
        // A base that is a rounded fraction moves a power by |σ| roundings.
        let root = as_root(&s.sigma)
            .filter(|root| shift.t == 0 && (bases.shift.is_none() || root.0.abs() <= 64));
        let is_real = s.t == 0 && shift.t == 0 && bases.twist.is_none();
        let needs_logs = bases.wants_logs || root.is_none() || s.t != 0;
        let logs =
            needs_logs.then(|| PrimeLogs::up_to(fraction.map_or(2, last), self.precision(), job));
        let turn = |twist: &Point| self.wide(twist) * (self.real(0.0).pi() * 2.0).mul_i();
        Ok(BallPowers {
            balls: self,
            minus_s: -self.wide(s),
            root,
            fraction,
            twist: bases.twist.map(turn),
            logs: logs.transpose()?,
            rotations: (!is_real).then(|| Rotations::new(self.precision())),
            wants_logs: bases.wants_logs,
            shift,
        })
    }

    fn moments(terms: &[(Ball, Ball)], len: usize, job: Job) -> Result<Option<Taylor<Ball>>> {
        long_series::moments(terms, len, job)
    }

    fn bernoulli_sum(
        self,
        cut: &Truncation,
        s_and_x: [&Point; 2],
        len: usize,
        job: Job,
    ) -> Result<Option<Taylor<Ball>>> {
        long_series::bernoulli_sum(cut, s_and_x, (len, self.precision()), job)
    }

    fn if_balls(
        self,
        s: &Point,
        special: impl FnOnce(&Point, u32) -> Result<Option<Ball>>,
    ) -> Result<Option<Ball>> {
        special(s, self.precision())
    }
}

impl BallPowers {
    fn base(&self, n: u64) -> Ball {
        Ball::new(self.balls.precision(), (&Rational::from(&self.shift.sigma + n), &self.shift.t))
    }

    /// ln(n + shift), or 0 if nothing needs it.
    fn log(&self, n: u64, is_prime: bool) -> Ball {
        let precision = self.balls.precision();
        let Some(logs) = &self.logs else { return self.balls.real(0.0) };
        let of_prime = |p| {
            Ball::rounded(
                Complex::with_val(precision, logs.of(p, precision)),
                Magnitude::ZERO,
                1.01,
            )
        };
        let of_integer =
            |n| primes::factors(n).fold(self.balls.real(0.0), |sum, p| sum + of_prime(p));
        match self.fraction {
            _ if is_prime => of_prime(n),
            Some((top, bottom)) if top + n * bottom <= FACTORED_UP_TO => {
                of_integer(top + n * bottom) - of_integer(bottom)
            }
            _ => self.base(n).ln(),
        }
    }

    fn power(&self, n: u64, log: &Ball, workspace: &mut Workspace) -> Ball {
        let mut exponent = log.clone() * &self.minus_s;
        self.twist.as_ref().inspect(|twist| exponent += &((*twist).clone() * n as f64));
        if exponent.radius > Magnitude::ONE {
            return exponent.exp();
        }
        let (growth, angle) = exponent.mid.into_real_imag();
        let base = || self.base(n).mid.into_real_imag().0;
        let size = match self.root {
            Some((1, 2)) => base().recip_sqrt(),
            Some((power, degree)) => base().root(degree).pow(-power),
            None => Float::exp(growth),
        };
        let mid = match &self.rotations {
            Some(rotations) => rotations.at(&angle, workspace) * size,
            None => Complex::with_val(self.balls.precision(), size),
        };
        // For r ≤ 1, e^z moves by at most 2r |e^z|. The rotation's reduction adds a share of the angle.
        let radius = Magnitude::of(&mid) * exponent.radius * 2.0 + Magnitude::UNDERFLOW;
        Ball::rounded(mid, radius, 2.0 * POWER_ERROR + angle.to_f64().abs() / 65536.0)
    }
}

impl Powers for BallPowers {
    type Row = Ball;

    fn rows(
        &self,
        numbers: &Numbers,
        mut visit: impl FnMut(usize, &mut Ball, Option<&Ball>) -> Result<()>,
    ) -> Result<()> {
        adopt_thread();
        let mut workspace = Workspace::default();
        (0..numbers.len()).try_for_each(|position| {
            let n = numbers.at(position);
            let log = self.log(n, matches!(numbers, Numbers::Primes(..)));
            let mut power = self.power(n, &log, &mut workspace);
            visit(position, &mut power, self.wants_logs.then(|| -log).as_ref())
        })
    }
}
