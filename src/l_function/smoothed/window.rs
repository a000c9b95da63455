//! One window's sums, and L anywhere in it. With z = s - u₀ and B(z) = δ Σ_{j≥0} Θ(jδ) e^(zjδ), whose
//! first term is halved,
//!
//! H(z) L(s) = B(z) + ε conj B(-conj z).

use super::design::Design;
use super::direct;
use super::shape::Shape;
use super::symmetry::root_number;
use super::thetas::thetas;
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Field, Magnitude, Row, Taylor};
use crate::call::costs::{self, MOST_DOUBLE_BITS};
use crate::call::job::Job;
use crate::l_function::definition::{Coefficients, GammaFactor};
use crate::method::At;
use crate::method::theta_integral::half_sum;
use crate::power_sum::Summation;

pub struct Window<A: Arithmetic> {
    pub shape: Shape,
    pub design: Design,
    /// With the bits that the sums lose.
    arithmetic: A,
    pub thetas: Vec<A::Row>,
    kernel_error: Magnitude,
    pub root_number: A::Number,
}

/// The radius of the circle on which remainders are bounded. On it the terms grow by about e^len.
pub fn radius(len: usize, ln_length: f64) -> f64 {
    if len == 1 { 0.0 } else { len as f64 / (ln_length.max(0.0) + 4.0) }
}

impl<A: Summation> Window<A> {
    pub fn new(
        (gamma, coefficients): (&GammaFactor, &impl Coefficients),
        shape: Shape,
        arithmetic: A,
        job: Job,
    ) -> Result<Self> {
        let is_precise = arithmetic.bits() > MOST_DOUBLE_BITS;
        let (design, sizes) = (
            Design::new(gamma, shape, coefficients.checked_reach(), is_precise),
            shape.sizes(gamma, arithmetic.bits(), 1),
        );
        let arithmetic = match is_precise {
            true => arithmetic.with_bits(arithmetic.bits() + design.lost_bits())?,
            false => arithmetic,
        };
        let job = job.threaded_if(sizes.making > 10.0 * costs::WORTH_THREADS);
        let known = coefficients.root_number(arithmetic, job.part(0.0, 0.0))?;
        let share = 1e4 / (1e4 + sizes.terms);
        let (mut all, kernel_error) = match design.is_direct {
            true => (direct::thetas(&design, coefficients, arithmetic, job)?, design.kernel_error),
            false => thetas(&design, coefficients, arithmetic, (job, share))?,
        };
        let root_number = match known {
            Some(known) => known,
            None => root_number(&all, &design, kernel_error, coefficients.are_real())?,
        };
        let (from_zero, zero) = (&mut all[design.lead..], arithmetic.real(0.0));
        from_zero[0] = from_zero[0].clone() * 0.5;
        let row =
            |sums: &[A::Number]| arithmetic.gather(|lane| sums.get(lane).unwrap_or(&zero).clone());
        let thetas = from_zero.chunks(A::Row::LANES).map(row).collect();
        Ok(Self { shape, design, arithmetic, thetas, kernel_error, root_number })
    }

    /// Bounds what the two half sums leave out, for |Re z| ≤ `breadth` and |Im z| ≤ `reach`.
    pub fn remainder(&self, breadth: f64, reach: f64) -> Magnitude {
        self.design.remainder(self.kernel_error, breadth, reach)
    }

    /// H L about a point of the window, with its remainder bounded on a circle of this radius.
    pub fn damped(&self, at: &At<A>, radius: f64) -> Result<Taylor<A::Number>> {
        let (at, damping) =
            (&At { arithmetic: self.arithmetic, ..at.clone() }, &self.design.damping);
        let z = damping.offset(at.arithmetic, &at.s);
        let half = |z| half_sum(&self.thetas, self.design.step, z, at);
        let own = half(z.clone())?;
        let mirror =
            if at.s.has_real_part(0.5) { own.mirrored() } else { half(-z.conj())?.mirrored() };
        // The last term allows for the rounding of t.
        let reach = (at.near.im - damping.centre).abs() + radius + f64::EPSILON * at.near.im.abs();
        let left_out = self.remainder((at.near.re - 0.5).abs() + radius, reach);
        Ok((own + mirror * &self.root_number).widened(left_out, radius))
    }

    /// L about a point of the window with σ > -2, which is not a pole, and ε.
    pub fn evaluate(&self, at: &At<A>) -> Result<(Taylor<A::Number>, A::Number)> {
        let (at, damping) =
            (&At { arithmetic: self.arithmetic, ..at.clone() }, &self.design.damping);
        let damped = self.damped(at, radius(at.len, damping.gamma.ln_length(damping.centre)))?;
        Ok((damped.product(&damping.inverse(at)?, at.job)?, self.root_number.clone()))
    }
}
