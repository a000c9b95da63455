//! What completes a Riemann–Siegel main sum, to any precision: minus the integral of
//! [`crate::method::contour`], from its nodes and the poles near them.

use std::f64::consts::LN_2;
use std::ops::Range;

use rug::Rational;

use super::euler_maclaurin::by_cauchy;
use super::general::Weighting;
use super::route::Request;
use crate::Result;
use crate::balls::arithmetic::{Ball, adopt_thread};
use crate::balls::cache::float_bytes;
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::point::{Point, exact};
use crate::disc::{Disc, Jet, Ring};
use crate::method::contour::Contour;

/// The samples in one piece of work.
const PIECE: usize = 12;

struct Integrand<'a> {
    minus_s: Ball,
    shift: &'a Rational,
    twist: &'a Rational,
    weighting: Weighting<'a>,
    centre: Rational,
    step: Rational,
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
    let integrand_to = |precision| Integrand {
        minus_s: -s.ball(precision),
        shift,
        twist: &twist,
        weighting,
        centre: exact(contour.centre.into()),
        step: exact(contour.step.into()),
        pi: Ball::pi(precision),
        len: request.len,
    };
    let integrand = integrand_to(precision);
    let kernel = integrand.kernel_terms(job)?;
    let pieces = |all: Range<i64>, are_nodes| {
        all.clone().step_by(PIECE).map(move |k| (k..all.end.min(k + PIECE as i64), are_nodes))
    };
    let poles = *contour.poles.start()..contour.poles.end() + 1;
    let pieces: Vec<_> =
        pieces(-contour.half..contour.half, true).chain(pieces(poles, false)).collect();
    let zero = Jet::constant(Ball::new(precision, 0), request.len);
    let work = |(piece, are_nodes): (Range<i64>, bool), job: Job| {
        adopt_thread();
        if !are_nodes {
            return integrand.add_poles(zero.clone(), piece, job);
        }
        // At the fraction x of the way out, the Gaussian has made x² of the bits needless.
        let x = piece.start.max(-piece.end).max(0) as f64 / contour.half as f64;
        let needless = (x * x * f64::from(request.bits)) as u32;
        integrand_to(precision - needless).add_nodes(zero.clone(), piece, &kernel, job)
    };
    let mut total = zero.clone();
    job.map_fold(pieces.into_iter(), work, |part| total = part.plus(&total))?;

    let log = Ball::new(precision, integrand.centre + shift).ln();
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

    /// 2q L(u), from z = e^(iπu/q).
    fn kernel(&self, z: &Ball, terms: &[(Ball, Ball)], job: Job) -> Result<Ball> {
        let is_even = self.weighting.period().is_multiple_of(2);
        let (square, mut sum) = (z * z, z.integer(0));
        for terms in terms.chunks(256) {
            job.tick(0.0)?;
            for (root, weight) in terms {
                let term = square.difference(root).inverse() * weight;
                sum = sum + &if is_even { term * &square.sum(root) } else { term * z };
            }
        }
        Ok(sum)
    }

    /// Each node has the weight -(1 + i) step L(u).
    fn add_nodes(
        &self,
        mut sum: Jet<Ball>,
        nodes: Range<i64>,
        kernel: &[(Ball, Ball)],
        job: Job,
    ) -> Result<Jet<Ball>> {
        let over_period = Rational::from((1, self.weighting.period()));
        let diagonal = |x: Rational| Point::new(x.clone(), x);
        let node =
            |k: i64| diagonal(Rational::from((2 * k + 1, 2)) * &self.step).shifted(&self.centre);
        let stride = diagonal(self.step.clone()).scaled(&over_period);
        let (ratio, factor) =
            (self.half_turns(&stride), stride.ball(self.precision()).ratio(-1, 2));
        let mut z = self.half_turns(&node(nodes.start).scaled(&over_period));
        for u in nodes.map(node) {
            let phase = u.scaled(&over_period).shifted(self.twist.clone() * 2u8).times(&u);
            sum = sum.plus(&self.sample(&u, &phase, &(self.kernel(&z, kernel, job)? * &factor)));
            z = z * &ratio;
        }
        Ok(sum)
    }

    /// The poles smooth the main sum's cut into 1 / (1 + e^((1 + i) πd / step)).
    fn add_poles(&self, mut sum: Jet<Ball>, poles: Range<i64>, job: Job) -> Result<Jet<Ball>> {
        for n in poles.filter(|&n| !self.weighting.vanishes_at(n)) {
            job.tick(0.0)?;
            let d = Rational::from(n - &self.centre) / &self.step;
            let size = d.clone().abs();
            let share = self.half_turns(&Point::new(size.clone(), -size)).plus(1).inverse();
            let weight = self.weighting.weigh(n, if d > 0 { share } else { -share });
            let phase = Point::new(self.twist.clone() * (2 * n), 0);
            sum = sum.plus(&self.sample(&Point::new(n, 0), &phase, &weight));
        }
        Ok(sum)
    }
}
