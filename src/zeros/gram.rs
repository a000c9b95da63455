//! Gram points: θ(g_n) = nπ.

use std::f64::consts::PI;

use rug::{Float, Rational};

use super::hardy_function::{Counting, Riemann};
use super::newton;
use crate::balls::Ball;
use crate::balls::enclosure::real_parts;
use crate::bounded::{Bounded, Magnitude};
use crate::call::error::error;
use crate::call::float_state;
use crate::call::job::Job;
use crate::call::limits::MAX_HEIGHT;
use crate::doubles::{Dd, SLACK, scale};
use crate::driver::Expansions;
use crate::function::Theta;
use crate::precise::{Point, Value};
use crate::tuned::chi::theta;
use crate::{RealEstimate, Result};

/// The Gram point g_n for n ≥ -1, to about half an ulp. g_0 = 17.8455….
///
/// # Errors
///
/// `InvalidArgument` for n < -1, and `Limit` for a point above t = 10^16.
pub fn gram_point(n: i64) -> Result<RealEstimate> {
    float_state::own(|| {
        check(n)?;
        let t = refine(&Riemann, n, Riemann.rough(n as f64).into(), 1e-30);
        // θ' stays within 2% of its leading term, so the miss in θ bounds that in t.
        let miss = theta(t).error + PI * excess(&Riemann, t, n).abs();
        Ok(RealEstimate {
            value: t.hi,
            error: (t.lo.abs() + 1.1 * miss / Riemann.slope(t.hi)) * SLACK,
        })
    })
}

fn check(n: i64) -> Result<()> {
    if n < -1 {
        return Err(error!(InvalidArgument, "n = {n} has no Gram point; pass n >= -1"));
    }
    check_index(&Riemann, "n", n.max(0) as u128).map(drop)
}

impl Value {
    /// The Gram point g_n, for n ≥ -1. Rounding it fails as [`gram_point`] does.
    pub fn gram_point(n: i64) -> Self {
        Self::new(move |bits, _, job| {
            check(n)?;
            Ok(real_parts(&enclose(n, bits, job)?))
        })
    }
}

/// The zero of θ(t) - nπ. From t = 9 on, θ rises and |θ''| is below 1.
fn enclose(n: i64, bits: u32, job: Job) -> Result<Ball> {
    let start =
        Float::with_val(128, refine(&Riemann, n, Riemann.rough(n as f64).into(), 1e-20).exact());
    let whole_bits = start.get_exp().unwrap_or(0);
    let miss = |t: &Rational, bits: u32, job: Job| {
        // θ is good relative to itself, and it is about t ln t.
        let mut theta =
            Theta.beyond_doubles(&Point::new((1, 2), t), 2, bits + whole_bits as u32 + 6, job)?;
        let turns = theta[0].pi() * Ball::new(theta[0].precision(), n);
        theta[0] -= &turns;
        Ok(theta)
    };
    let range = Float::with_val(64, 9)..Float::with_val(64, 2.0 * MAX_HEIGHT);
    let point = newton::zero(
        &miss,
        (start, range),
        Magnitude::ONE,
        (bits as i32 - whole_bits).max(8),
        job,
    )?;
    point.ok_or_else(|| error!(NotCertified, "Newton's method has not enclosed Gram point {n}"))
}

/// Accepts the index of a zero or Gram point within the height limit, and gives about its height.
pub fn check_index(hardy: &dyn Counting, name: &str, index: u128) -> Result<f64> {
    match hardy.rough(index as f64) {
        t @ ..=MAX_HEIGHT => Ok(t),
        t => Err(error!(
            Limit,
            "{name} = {index} lies at t = {t:.3e}, past the limit of {MAX_HEIGHT:e}; pass a lower index. Only the zeros of zeta in doubles go higher"
        )),
    }
}

/// The phase at t, less n.
pub fn excess(hardy: &dyn Counting, t: Dd, n: i64) -> f64 {
    (hardy.phase(t) - Dd::from_integer(n)).hi
}

/// Newton's method from a nearby t, until a step is below this fraction of the spacing.
pub fn refine(hardy: &dyn Counting, n: i64, mut t: Dd, tolerance: f64) -> Dd {
    /// A character's θ may bend too sharply for Newton's method within this distance of t = 0.
    const BENT: f64 = 100.0;
    for _ in 0..12 {
        let excess = excess(hardy, t, n);
        t = t - PI * excess / hardy.slope(t.hi);
        if excess.abs() < tolerance {
            return t;
        }
    }
    if hardy.lowest_gram_index().is_some() || t.hi.abs() > BENT {
        return t;
    }
    let halve =
        |t: f64, k: i32| t - scale(2.0 * BENT, -i64::from(k)).copysign(excess(hardy, t.into(), n));
    (1..=40).fold(0.0, halve).into()
}
