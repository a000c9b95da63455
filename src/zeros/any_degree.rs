//! What the search for zeros needs to know of a curve, a field or given data. docs/curves-and-fields.md derives it.

use std::f64::consts::PI;
use std::sync::Arc;

use num_complex::Complex64;

use super::count::signed_count;
use super::hardy_function::{Counting, Hardy, in_doubles};
use super::integral_bounds;
use super::line::PADDING;
use crate::analytic::Derivative;
use crate::bounded::{Bounded, Magnitude};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::math;
use crate::doubles::tables::INV_TAU;
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd, Doubles, U};
use crate::driver::{Expansions, Formula};
use crate::function::general_z::GeneralZ;
use crate::grid::hardy_samples::MARGIN;
use crate::grid::interpolation::{Band, TAPS};
use crate::l_function::{Coefficients, GammaFactor, General};
use crate::method::{At, phase};
use crate::{Method, Result};

pub struct OfAnyDegree {
    z: Derivative<Arc<GeneralZ>>,
    /// -(arg ε) / 2.
    rotation: Dd,
    floor: f64,
    origin: i64,
}

impl OfAnyDegree {
    /// It serves only to check limits until [`find_origin`](Self::find_origin) has run.
    pub fn new(l: &Arc<General>) -> Self {
        Self {
            z: Derivative { of: Arc::new(GeneralZ(l.clone())), order: 0 },
            rotation: Dd::ZERO,
            floor: 0.0,
            origin: 0,
        }
    }

    /// For real coefficients S is odd, and so M(t) - M(-t) counts each zero above the centre twice, the r zeros at
    /// the centre once, and a pole -2 times. Otherwise Turing's method finds M, from both sides of the centre.
    pub fn find_origin(&mut self, job: Job) -> Result<()> {
        let (l, has_pole) = (self.z.of.0.clone(), self.gamma().has_pole);
        if has_pole && !l.are_real() {
            return Err(error!(
                InvalidArgument,
                "zeros need real coefficients or no pole; divide the function by zeta"
            ));
        }
        let centre = l.centre(job)?;
        (self.rotation, self.floor) = (self.z.of.rotation(job)?.value.re, centre.radii[1]);
        self.origin = match l.are_real() {
            // An odd r has ε = -1, and so θ(0) = -π/2.
            true => i64::from(centre.order / 2) - i64::from(has_pole),
            false => *l
                .origin
                .get_or_try_init(|| signed_count(self, self.floor.into(), job).map(Box::new))?,
        };
        Ok(())
    }

    fn l(&self) -> &General {
        &self.z.of.0
    }

    fn gamma(&self) -> &GammaFactor {
        self.l().gamma()
    }

    /// About the phase of the gamma factor and its slope, by Stirling's series at w + 1.
    fn roughly(&self, t: f64) -> [f64; 2] {
        let rate = 0.5 * (math::ln(self.gamma().conductor) - self.degree() * math::ln(PI));
        let ln = |z: Complex64| Complex64::new(math::ln(math::norm(z)), math::atan2(z.im, z.re));
        self.gamma().shifts.iter().fold([rate * t, rate], |[angle, slope], shift| {
            let w = Complex64::new(0.25 + shift / 2.0, t / 2.0);
            let (log, inverse) = (ln(w + 1.0), (w + 1.0).inv());
            let ln_gamma = (w + 0.5) * log - w + inverse / 12.0 - ln(w);
            [angle + ln_gamma.im, slope + 0.5 * (log - inverse / 2.0 - w.inv()).re]
        })
    }

    /// Bounds |L| right of the critical line and 3/8 from any pole, up to this height, by Rademacher's theorem.
    fn size(&self, high: f64) -> f64 {
        let GammaFactor { conductor, shifts, has_pole } = self.gamma();
        let reach = high.abs() + 3.5 + shifts.iter().fold(0.0, |most, &shift| shift.max(most));
        let of_pole = if *has_pole { 9.0 } else { 1.0 };
        of_pole * conductor.sqrt() * math::powi(2.62 * reach.sqrt(), shifts.len())
    }
}

impl Counting for OfAnyDegree {
    fn half_turns(&self, t: Dd) -> Dd {
        let at = At::new(Doubles, BallDd::of_point(ComplexDd::new(0.5, t)), 1, Job::QUIET);
        let (angle, _) = phase::with_slopes(&at, self.gamma().conductor, &self.gamma().shifts)
            .expect("a quiet job is not cancelled");
        (angle.re().value.re + self.rotation) * INV_TAU.scaled(2.0)
    }

    fn origin(&self) -> i64 {
        self.origin
    }

    fn slope(&self, t: f64) -> f64 {
        self.roughly(t)[1].max(0.5)
    }

    /// The phase is convex for t > 0, so Newton's method finds where it passes the target on its way up.
    fn rough(&self, n: f64) -> f64 {
        let target = PI * (n + 1.0 + self.origin as f64) - self.rotation.hi;
        let side = if self.l().are_real() { 1.0 } else { 1f64.copysign(target) };
        let mut t = 20.0 + target.abs();
        for _ in 0..30 {
            let [angle, slope] = self.roughly(t);
            let next = (t - (angle - side * target) / slope.max(0.05)).max(0.0);
            if (std::mem::replace(&mut t, next) - next).abs() <= 1e-9 * next {
                break;
            }
        }
        side * t
    }

    fn integral_bound(&self, low: f64, high: f64) -> f64 {
        integral_bounds::for_l_function(self.gamma(), low, high)
    }

    fn lowest_gram_index(&self) -> Option<i64> {
        self.l().are_real().then_some(1)
    }

    fn floor(&self) -> Option<f64> {
        Some(self.floor)
    }

    fn degree(&self) -> f64 {
        self.gamma().degree()
    }
}

impl Hardy for OfAnyDegree {
    fn z(&self) -> &dyn Formula {
        &self.z
    }

    fn series(&self) -> &dyn Expansions {
        &*self.z.of
    }

    fn modulus(&self) -> f64 {
        self.gamma().conductor
    }

    /// A search needs only signs, so any bound will do.
    fn quick(&self, t: Dd, job: Job) -> Result<Ball64> {
        match self.z.of.in_doubles(ComplexDd::new(0.5, t), 1, &Method::Auto, None, job)? {
            Some(series) => Ok(series[0].re()),
            None => in_doubles(&self.z, t, job),
        }
    }

    fn band(&self, high: f64) -> Band {
        Band::new(self.size(high + MARGIN), self.gamma().ln_growth(high, MARGIN), U)
    }

    fn lowest_sample(&self, high: f64) -> f64 {
        3.0 + TAPS as f64 / self.band(high).rate
    }

    fn costs(&self, t: f64) -> Result<[f64; 2]> {
        let alone = self.l().smoothed.cost_of_kept(t);
        // Both ways make the same windows, and a transform is quicker than the sum at one point.
        Ok([alone, 0.05 * alone])
    }

    /// Turing's method and the samples look some way beyond the last zero.
    fn check_height(&self, t: f64) -> Result<()> {
        let (l, smoothed) = (self.l(), &self.l().smoothed);
        let Some(given) = l.given() else { return smoothed.check_height(t) };
        let top = self
            .rough(self.roughly(t)[0].max(0.0) / PI + 2.0 * PADDING as f64 + 4.0 * self.degree());
        // The last window of an octave may need more than the first of the next.
        let octaves =
            (0..64).map(|k| math::powi(2.0, k).next_down()).take_while(|&below| below < top);
        given.check_count(
            octaves.chain([top]).try_fold(0, |most, t| Ok(smoothed.needed(l, t)?.max(most)))?,
        )
    }

    fn terms(&self, t: f64) -> f64 {
        math::exp(self.gamma().ln_length(t)).min(t.abs() + 100.0)
    }

    fn has_sharp_heights(&self) -> bool {
        false
    }

    /// Cauchy's estimate on a circle of radius 1/8.
    fn curvature_of_z(&self, high: f64) -> Magnitude {
        Magnitude::new(128.0 * self.size(high.abs() + 1.0))
            * Magnitude::exp(self.gamma().ln_growth(high, 1.0).max(0.0) / 8.0)
    }
}
