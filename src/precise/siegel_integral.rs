//! What completes a Riemann–Siegel main sum, to any precision: minus the integral of
//! [`crate::method::contour`], from its nodes and the poles near them.

use std::f64::consts::LN_2;

use rug::Rational;

use super::euler_maclaurin::by_cauchy;
use super::general::Weighting;
use super::route::Request;
use crate::Result;
use crate::ball::arithmetic::{Ball, adopt_thread};
use crate::ball::cache::float_bytes;
use crate::ball::magnitude::Magnitude;
use crate::ball::point::{Point, exact};
use crate::call::job::Job;
use crate::call::memory;
use crate::disc::{Disc, Jet, Ring};
use crate::method::contour::Contour;

/// The samples in one piece of work.
const PIECE: usize = 8;

struct Integrand<'a> {
    minus_s: Ball,
    shift: &'a Rational,
    twist: Rational,
    weighting: Weighting<'a>,
    pi: Ball,
    len: usize,
}

/// The jet at s, t > 0, for the bases n + `shift`.
pub fn completion(
    s: &Point,
    (shift, weighting): (&Rational, Weighting),
    contour: &Contour,
    (request, precision): (Request, u32),
    job: Job,
) -> Result<Jet<Ball>> {
    let q = weighting.period();
    let _claim =
        memory::claim((4.0 * q as f64 + 16.0 * request.len as f64) * float_bytes(precision))?;
    let twist =
        if let Weighting::Twist(twist) = weighting { twist.clone() } else { Rational::new() };
    let integrand = Integrand {
        minus_s: -s.ball(precision),
        shift,
        twist,
        weighting,
        pi: Ball::pi(precision),
        len: request.len,
    };
    let kernel = integrand.kernel_terms(job)?;
    let (centre, step) = (exact(contour.centre.into()), exact(contour.step.into()));
    let nodes = (-contour.half..contour.half).map(|k| (k, true));
    let samples: Vec<_> = nodes.chain(contour.poles.clone().map(|n| (n, false))).collect();
    let zero = Jet::constant(Ball::new(precision, 0), request.len);
    let work = |piece: &[(i64, bool)], job: Job| {
        adopt_thread();
        piece.iter().try_fold(zero.clone(), |sum, &(index, is_node)| {
            job.tick(0.0)?;
            Ok(match is_node {
                true => sum.plus(&integrand.node(&centre, &step, index, &kernel, job)?),
                false if weighting.vanishes_at(index) => sum,
                false => sum.plus(&integrand.pole(&centre, &step, index)),
            })
        })
    };
    let mut total = zero.clone();
    job.map_fold(samples.chunks(PIECE), work, |part| total = part.plus(&total))?;

    let log = Ball::new(precision, centre + shift).ln();
    let growth =
        Magnitude::exp2((contour.log_error + request.radius() * log.rough().re.abs()) / LN_2);
    let error = (log * &integrand.minus_s).exp().size() * growth * weighting.largest();
    Ok(total.map(|k, x| x.clone().widened(by_cauchy(error, request.radius(), k))))
}

impl Integrand<'_> {
    fn precision(&self) -> u32 {
        self.pi.precision()
    }

    /// e^(iπz).
    fn half_turns(&self, z: &Point) -> Ball {
        (z.ball(self.precision()) * &self.pi).times_i().exp()
    }

    /// `weight` (u + α)^-s e^(iπ `phase`).
    fn sample(&self, u: &Point, phase: &Point, weight: &Ball) -> Jet<Ball> {
        let log = u.shifted(self.shift).ball(self.precision()).ln();
        let exponent =
            (phase.ball(self.precision()) * &self.pi).times_i() + &(&log * &self.minus_s);
        Jet::exponential(exponent.exp() * weight, &-log, self.len)
    }

    /// With z = e^(iπu/q) and r = e^(iπn/q), 2q L(u) is Σ c_n (z² + r²) / (z² - r²) for an even q
    /// and Σ c_n 2zr / (z² - r²) for an odd one, where c_n = b_n e^(-iπn²/q). These are the pairs
    /// of r² and c_n, times 2r for an odd q.
    fn kernel_terms(&self, job: Job) -> Result<Vec<(Ball, Ball)>> {
        let q = self.weighting.period() as i64;
        let root = |top: i64| Ball::half_turns(self.precision(), &Rational::from((top, q)));
        let term = |n: i64| {
            job.tick(0.0)?;
            let chirp = if q % 2 == 0 { root(-n * n) } else { root(n - n * n).ratio(2, 1) };
            Ok((root(2 * n), self.weighting.weigh(n, chirp)))
        };
        (0..q).filter(|&n| !self.weighting.vanishes_at(n)).map(term).collect()
    }

    fn node(
        &self,
        centre: &Rational,
        step: &Rational,
        k: i64,
        kernel: &[(Ball, Ball)],
        job: Job,
    ) -> Result<Jet<Ball>> {
        let (q, x) = (self.weighting.period(), Rational::from((2 * k + 1, 2)) * step);
        let u = Point::new(x.clone() + centre, x);
        let frequency = u.scaled(&Rational::from((1, q)));
        let z = self.half_turns(&frequency);
        let (square, mut sum) = (&z * &z, z.integer(0));
        for terms in kernel.chunks(256) {
            job.tick(0.0)?;
            for (root, weight) in terms {
                let term = square.difference(root).inverse() * weight;
                sum = sum + &if q % 2 == 0 { term * &square.sum(root) } else { term * &z };
            }
        }
        let factor = -step.clone() / (2 * q);
        let phase = frequency.shifted(self.twist.clone() * 2u8).times(&u);
        Ok(self.sample(&u, &phase, &(sum * &Ball::new(self.precision(), (&factor, &factor)))))
    }

    /// The poles smooth the main sum's cut into 1 / (1 + e^((1 + i) πd / step)).
    fn pole(&self, centre: &Rational, step: &Rational, n: i64) -> Jet<Ball> {
        let d = Rational::from(n - centre) / step;
        let size = d.clone().abs();
        let share = self.half_turns(&Point::new(size.clone(), -size)).plus(1).inverse();
        let weight = self.weighting.weigh(n, if d > 0 { share } else { -share });
        self.sample(&Point::new(n, 0), &Point::new(self.twist.clone() * (2 * n), 0), &weight)
    }
}
