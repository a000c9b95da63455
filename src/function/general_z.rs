//! Hardy's Z(t) = e^(iθ(t)) L(k/2 + it) for a curve, a field or given data, where θ(t) is the phase of the gamma
//! factor less (arg ε) / 2.

use std::ops::Range;
use std::sync::Arc;

use num_complex::Complex64;

use crate::Result;
use crate::analytic::{Analytic, Place};
use crate::bounded::{Arithmetic, Field, Taylor};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::doubles::{Ball64, BallDd, Doubles};
use crate::driver::{Axis, Expansion, Heights};
use crate::l_function::{Coefficients, General};
use crate::method::At;
use crate::method::phase::{self, argument};
use crate::power_sum::Summation;

/// From so many points on, one transform is quicker than their single values.
const WORTH_A_TRANSFORM: usize = 6;

pub struct GeneralZ(pub Arc<General>);

impl GeneralZ {
    /// -(arg ε) / 2.
    pub fn rotation(&self, job: Job) -> Result<BallDd> {
        let epsilon = Doubles.widen(&self.0.epsilon(job)?);
        Ok(argument(epsilon, epsilon) * -0.5)
    }
}

impl Expansion for GeneralZ {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (l, gamma) = (&*self.0, self.0.gamma());
        l.check_request(at)?;
        let (series, epsilon) = l.smoothed.evaluate(l, at)?;
        let at = &at.part(1.0, 1.0);
        let (angle, slopes) = phase::with_slopes(at, gamma.conductor, &gamma.shifts)?;
        let rotation =
            argument(at.arithmetic.widen(&epsilon), Doubles.widen(&l.epsilon(at.job)?)) * -0.5;
        phase::turned(series, (angle + rotation, slopes), at)
    }
}

impl Analytic for GeneralZ {
    fn zero_parts(&self, _: Place, _: usize) -> [bool; 2] {
        [false, true]
    }

    fn vanishes(&self, s: &Point, order: usize, bits: u32, job: Job) -> Result<bool> {
        Ok(s.t == 0 && self.0.vanishes_at_centre(order, bits, job)?)
    }

    fn axis(&self) -> Axis {
        Axis::Height
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        self.0.scale(s + self.0.excess(), order)
    }

    fn cost(&self, s: Complex64) -> f64 {
        self.0.cost(s)
    }

    fn accepted(&self, s: Complex64, order: usize) -> f64 {
        self.0.accepted(s, order)
    }

    fn on_grid(
        &self,
        heights: &Heights,
        run: Range<usize>,
        job: Job,
    ) -> Result<Option<Vec<Ball64>>> {
        let (l, turn) = (&*self.0, Doubles.exp(&self.rotation(job.part(0.0, 0.0))?.mul_i()));
        l.smoothed
            .hardy_grid((l, turn), heights, run, |_, count| Ok(count >= WORTH_A_TRANSFORM), job)
            .map(Some)
    }
}
