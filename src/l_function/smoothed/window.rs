//! One window's sums, and L anywhere in it. With z = s - u₀ and B(z) = δ Σ_{j≥0} Θ(jδ) e^(zjδ), whose
//! first term is halved,
//!
//! H(z) L(s) = B(z) + ε conj B(-conj z).

use super::design::Design;
use super::shape::Shape;
use super::thetas::thetas;
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Field, Magnitude, Taylor};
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
    root_number: A::Number,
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
        let (design, sizes) =
            (Design::new(gamma, shape, is_precise), shape.sizes(gamma, arithmetic.bits(), 1));
        let arithmetic = match is_precise {
            true => arithmetic.with_bits(arithmetic.bits() + design.lost_bits())?,
            false => arithmetic,
        };
        let job = job.threaded_if(sizes.making > 10.0 * costs::WORTH_THREADS);
        let root_number = coefficients.root_number(arithmetic, job.part(0.0, 0.0))?;
        let share = 1e4 / (1e4 + sizes.terms);
        let (thetas, kernel_error) = thetas(&design, coefficients, arithmetic, (job, share))?;
        Ok(Self { shape, design, arithmetic, thetas, kernel_error, root_number })
    }

    /// Bounds what the two half sums leave out, for |Re z| ≤ `breadth` and |Im z| ≤ `reach`.
    pub fn remainder(&self, breadth: f64, reach: f64) -> Magnitude {
        self.design.remainder(self.kernel_error, breadth, reach)
    }

    /// L about a point of the window with σ > -2, which is not a pole.
    pub fn evaluate(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (at, damping) =
            (&At { arithmetic: self.arithmetic, ..at.clone() }, &self.design.damping);
        let z = damping.offset(at.arithmetic, &at.s);
        let half = |z| half_sum(&self.thetas, self.design.step, z, at);
        let own = half(z.clone())?;
        let mirror =
            if at.s.has_real_part(0.5) { own.mirrored() } else { half(-z.conj())?.mirrored() };
        let radius = radius(at.len, damping.gamma.ln_length(damping.centre));
        // The last term allows for the rounding of t.
        let reach = (at.near.im - damping.centre).abs() + radius + f64::EPSILON * at.near.im.abs();
        let both = (own + mirror * &self.root_number)
            .widened(self.remainder((at.near.re - 0.5).abs() + radius, reach), radius);
        both.product(&damping.inverse(at)?, at.job)
    }
}
