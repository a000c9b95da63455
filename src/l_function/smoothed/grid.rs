//! Z along a run of a grid, window by window.

use std::ops::Range;

use super::hardy_grid::Run;
use super::shape::Shape;
use super::windows::Smoothed;
use crate::Result;
use crate::call::costs::{self, DOUBLE_BITS};
use crate::call::job::Job;
use crate::call::memory;
use crate::doubles::{Ball64, U2};
use crate::driver::Heights;
use crate::l_function::definition::Coefficients;
use crate::power_sum::doubles::nufft;

/// Every point lies within this many u² |t| of its place in the run.
const POSITION_ERROR: f64 = 32.0;

impl Smoothed {
    /// About the time of a point of a grid with this step, unless its window is past the limit.
    pub fn cost_on_grid(&self, t: f64, step: f64, count: usize) -> Option<f64> {
        let shape = Shape::kept(&self.gamma, t);
        let (sizes, points) = (
            shape.sizes(&self.gamma, DOUBLE_BITS, 1),
            (2.0 * shape.reach / step.abs()).clamp(1.0, count as f64),
        );
        let transform = nufft::cost(sizes.nodes, points as usize);
        Self::check(&sizes)
            .ok()
            .map(|()| (sizes.making + transform) / points + costs::INTERPOLATION)
    }

    /// Z at the points of a run, where `turn` is ε^-½. A point whose window has no transform, or too few points
    /// to repay one, is left unknown.
    pub fn hardy_grid(
        &self,
        (of, turn): (&impl Coefficients, Ball64),
        heights: &Heights,
        run: Range<usize>,
        is_worth: impl Fn(f64, usize) -> Result<bool>,
        job: Job,
    ) -> Result<Vec<Ball64>> {
        let (mut values, mut start) = (memory::room(run.len())?, run.start);
        let shape_at = |k: usize| Shape::kept(&self.gamma, heights.at(k).im.hi);
        while start < run.end {
            // The heights are monotonic, so bisection finds where the window ends.
            let (shape, mut last, mut end) = (shape_at(start), start, run.end);
            while end - last > 1 {
                *(if shape_at(last.midpoint(end)) == shape { &mut last } else { &mut end }) =
                    last.midpoint(end);
            }
            let share = |k: usize| (k - run.start) as f64 / run.len() as f64;
            let (job, count) = (job.part(share(start), share(end)), end - start);
            let middle = heights.at(start + count / 2).im;
            let error = POSITION_ERROR * U2 * heights.highest;
            if shape.has_transform() && is_worth(middle.hi, count)? {
                job.tick(0.0)?;
                let (window, run) = (
                    self.kept(of, middle.hi, job)?,
                    Run { middle, step: heights.dt, count, error },
                );
                values.extend(window.hardy_run(
                    &run,
                    turn,
                    &heights.transforms,
                    job.part(1.0, 1.0),
                )?);
            }
            values.resize(end - run.start, Ball64::UNKNOWN);
            start = end;
        }
        Ok(values)
    }
}
