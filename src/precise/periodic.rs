//! Σ b_n n^-s for periodic weights, with its derivatives, to any precision.

use std::f64::consts::{E, TAU};

use rug::Rational;

use super::euler_maclaurin::Tail;
use super::general::{Sum, Weighting};
use super::route::{Choice, Request, Route, choose};
use super::zeta::{MAX_RESULT_EXPONENT, out_of_range};
use super::{factor, siegel_integral};
use crate::Result;
use crate::balls::arithmetic::Ball;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::point::Point;
use crate::coeffs::Weights;
use crate::disc::{Jet, Ring};
use crate::tuned::periodic::{NEAR_POLE, Series};

/// The series is reflected if the whole circle about s is left of here.
const REFLECTED: f64 = -8.0;

/// The jet at s of the series with these weights, or of ζ; less its pole if `is_regular`.
pub fn at(
    weights: Option<&Weights>,
    is_regular: bool,
    s: &Point,
    request: Request,
    job: Job,
) -> Result<Jet<Ball>> {
    let (series, upper) = (Series::of(weights), s.upper());
    let series = Series { is_conjugate: s.t < 0, is_regular, ..series };
    let (rough, q) = (upper.rough(), weights.map_or(1, Weights::period));
    if -rough.re * (q as f64 * rough.norm() / (TAU * E)).max(1.0).log2() > MAX_RESULT_EXPONENT {
        return Err(out_of_range(s));
    }
    if rough.re + request.radius() > REFLECTED {
        return Ok(direct(series, &upper, request, job)?.conj_if(s.t < 0));
    }
    let dual = series.dual();
    let largest = with_weighting(dual, 64, job, |weighting| Ok(weighting.largest()))?;
    let whole = factor::reflect(&upper, (q, largest), request, job, |reverse, job| {
        direct(
            Series { is_reversed: dual.is_reversed != reverse, ..dual },
            &upper.mirrored(),
            request,
            job,
        )
    })?;
    Ok(if is_regular { with_pole(series, whole, &upper, -1) } else { whole }.conj_if(s.t < 0))
}

/// Runs `work` with the series' weights in balls.
fn with_weighting<T>(
    series: Series,
    precision: u32,
    job: Job,
    work: impl FnOnce(Weighting) -> Result<T>,
) -> Result<T> {
    let Some(weights) = series.weights else { return work(Weighting::One) };
    // The transform's radii grow by about q^1.5.
    let precision = precision + 2 * weights.period().ilog2() + 8;
    let claim = memory::claim(weights.ball_bytes(precision, series.is_dual))?;
    let mut balls = weights.balls(precision, job)?;
    if series.is_dual {
        balls = weights.dual_balls(&balls, job)?;
    }
    if series.is_reversed {
        balls[1..].reverse();
    }
    if series.is_conjugate {
        balls.iter_mut().for_each(|b| *b = b.conjugate());
    }
    drop(claim);
    work(Weighting::Periodic(&balls))
}

/// Adds `sign` times the pole's term.
fn with_pole(series: Series, jet: Jet<Ball>, s: &Point, sign: i64) -> Jet<Ball> {
    let mean = series.weights.map_or(Point::new(sign, 0), |weights| {
        weights.total.scaled(&Rational::from((1, weights.period())))
    });
    if mean.is_zero() {
        return jet;
    }
    let precision = jet[0].precision();
    let pole = Jet::constant(mean.ball(precision), jet.len()).conj_if(series.is_conjugate);
    jet.plus(&pole.over_linear(&s.shifted(-1).ball(precision)))
}

fn direct(series: Series, s: &Point, request: Request, job: Job) -> Result<Jet<Ball>> {
    let (one, len) = (&Point::new(1, 0), request.len);
    let Choice { route, precision, .. } = choose(&series.outline(len), one, s, request);
    let whole = match route {
        Route::Plain(count) => with_weighting(series, precision, job, |weighting| {
            let sum = Sum { first: one, count, weighting }.at(s, len, precision, job)?;
            Ok(request.with_plain_remainder(sum, s, &one.shifted(count), weighting.largest()))
        })?,
        Route::EulerMaclaurin { terms, tail } => {
            let is_regular =
                !series.is_dual && (s.rough() - 1.0).norm() < NEAR_POLE + request.radius();
            let tail = Tail { is_regular, ..tail };
            let jet = with_weighting(series, precision, job, |weighting| {
                with_tails(s, terms, weighting, tail, job)
            })?;
            if is_regular {
                return Ok(if series.is_regular { jet } else { with_pole(series, jet, s, 1) });
            }
            jet
        }
        Route::RiemannSiegel(contours) => {
            let half = |series, s: &Point, side: usize| {
                let (job, contour) = (job.item(side, 2), &contours[side]);
                with_weighting(series, precision, job, |weighting| {
                    let sum = Sum { first: one, count: contour.last(), weighting }.at(
                        s,
                        len,
                        precision,
                        job.part(0.0, 0.6),
                    )?;
                    let terms = (&Rational::new(), weighting);
                    Ok(sum.plus(&siegel_integral::completion(
                        s,
                        terms,
                        contour,
                        (request, precision),
                        job.part(0.6, 1.0),
                    )?))
                })
            };
            let own = half(series, s, 0)?;
            let is_self_dual = series.weights.is_none() && s.sigma == 0.5;
            let dual =
                if is_self_dual { own.clone() } else { half(series.dual(), &s.mirrored(), 1)? };
            factor::join(
                s,
                series.weights.map_or(1, Weights::period),
                [own, dual],
                job.part(1.0, 1.0),
            )?
        }
    };
    Ok(if series.is_regular { with_pole(series, whole, s, -1) } else { whole })
}

fn with_tails(
    s: &Point,
    count: u64,
    weighting: Weighting,
    tail: Tail,
    job: Job,
) -> Result<Jet<Ball>> {
    let mut total = Sum { first: &Point::new(1, 0), count, weighting }.at(
        s,
        tail.len,
        tail.precision,
        job.part(0.0, 0.5),
    )?;
    for k in 0..tail.stride as usize {
        let (n, job) =
            (count as i64 + 1 + k as i64, job.part(0.5, 1.0).item(k, tail.stride as usize));
        if !weighting.vanishes_at(n) {
            job.tick(0.0)?;
            total = total.plus(
                &tail.from(s, &Point::new(n, 0), job)?.map(|_, x| weighting.weigh(n, x.clone())),
            );
        }
    }
    Ok(total)
}
