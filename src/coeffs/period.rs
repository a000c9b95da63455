//! One short period of weights in doubles, with the coefficients c_k of its tail. `tuned/periodic.rs` defines
//! them, and sums the series.

use num_complex::Complex64;

use crate::bounded::Bounded;
use crate::doubles::lanes::LANES;
use crate::doubles::tables::EVEN_ZETA;
use crate::doubles::{BallDd, SLACK, magnitude};

/// The coefficients that are kept. They are enough for the lengths that the kernel picks.
pub const COEFFICIENTS: usize = 72;

/// What depends on the weights alone.
pub struct Period {
    pub length: usize,
    /// The parts and the moduli of b_1, b_2, …, for a period and a row beyond it.
    pub weights: [Vec<f64>; 3],
    /// Each c_k, within u of the `mass`.
    pub coefficients: [Complex64; COEFFICIENTS],
    /// Σ |b_r|. Each |c_k| is below 0.53 of it from k = 1 on.
    pub mass: f64,
}

impl Period {
    /// From b_1 … b_q, unless one is not good to u of itself or their sizes are extreme.
    pub fn new(weights: &[BallDd]) -> Option<Self> {
        let (length, zero) = (weights.len(), BallDd::default());
        let mass = weights.iter().map(|b| b.size()).sum::<f64>() * SLACK;
        ((1e-20..1e20).contains(&mass) && weights.iter().all(|b| b.error <= 1e-25 * b.size()))
            .then_some(())?;
        // Moment i is Σ b_r (2πr/q)^i / i!, and (2π)^j B_j / j! is 1, -π and then ±2ζ(j) for an even j.
        let (mut moments, turn) = ([zero; COEFFICIENTS], zero.pi() * 2.0);
        for (r, &weight) in (1..).zip(weights).filter(|(_, b)| b.size() > 0.0) {
            let (mut term, angle) = (weight, turn * f64::from(r) / length as f64);
            for (i, moment) in (1..).zip(&mut moments) {
                *moment += &term;
                term = term * angle / f64::from(i);
            }
        }
        let coefficient = |k: usize| {
            let of_even = |m: usize| {
                BallDd::rounded_real(
                    EVEN_ZETA[m - 1].scaled(if m % 2 == 1 { 2.0 } else { -2.0 }),
                    1.0,
                )
            };
            let sum = (1..=k / 2).fold(moments[k] - moments[k - 1] * zero.pi(), |sum, m| {
                sum + moments[k - 2 * m] * of_even(m)
            });
            if k.is_multiple_of(2) { sum / turn } else { -sum / turn }
        };
        let coefficients =
            std::array::from_fn(|k| if k == 0 { moments[0] } else { coefficient(k) }.value.hi());
        let part = |of: fn(Complex64) -> f64| {
            (0..length + LANES).map(|n| of(weights[n % length].value.hi())).collect()
        };
        Some(Self {
            length,
            weights: [part(|b| b.re), part(|b| b.im), part(magnitude)],
            coefficients,
            mass,
        })
    }
}
