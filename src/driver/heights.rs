//! The points s0 + i k dt of a grid, taken exactly.

use num_complex::Complex64;
use rug::Rational;

use crate::Result;
use crate::call::error::error;
use crate::call::limits;
use crate::call::parameter::{nearest, rational, split};
use crate::call::point::Point;
use crate::doubles::{ComplexDd, Dd, U, U2, two_sum};
use crate::power_sum::doubles::nufft::Transforms;

pub struct Heights<'a> {
    /// σ and dt, within u² of themselves.
    pub sigma: Dd,
    pub dt: Dd,
    /// The nearest double to the first t, and the greatest |t|.
    pub t0: f64,
    pub highest: f64,
    /// Present if doubles do not hold the start and the step.
    exact: Option<Exact<'a>>,
    /// For the grid's runs to share.
    pub transforms: Transforms,
}

struct Exact<'a> {
    s0: &'a Point,
    dt: &'a Rational,
    /// The second and third doubles of t0, and of dt.
    rests: [[f64; 2]; 2],
}

impl<'a> Heights<'a> {
    pub fn new(s0: Complex64, dt: f64, count: usize) -> Self {
        let last = s0.im + count.saturating_sub(1) as f64 * dt;
        let (highest, transforms) = (s0.im.abs().max(last.abs()), Transforms::default());
        Self { sigma: s0.re.into(), dt: dt.into(), t0: s0.im, highest, exact: None, transforms }
    }

    /// From exact numbers. It works on big numbers.
    pub fn of_exact(s0: &'a Point, dt: &'a Rational, count: usize) -> Self {
        let [hi, lo] = s0.re().map_or_else(|| [s0.to_doubles().re, 0.0], split);
        let mut heights = Self::new(Complex64::new(hi, nearest(&s0.t)), nearest(dt), count);
        let rest =
            |x: &Rational| Rational::from_f64(nearest(x)).map_or([0.0; 2], |hi| split(&(x - hi)));
        let rests = [rest(&s0.t), rest(dt)];
        (heights.sigma.lo, heights.dt.lo) = (lo, rests[1][0]);
        heights.exact = (lo != 0.0 || rests != [[0.0; 2]; 2]).then_some(Exact { s0, dt, rests });
        heights
    }

    /// The nearest doubles to the first point.
    pub fn start(&self) -> Complex64 {
        Complex64::new(self.sigma.hi, self.t0)
    }

    /// Whether doubles hold the start and the step.
    pub fn are_doubles(&self) -> bool {
        self.exact.is_none()
    }

    /// Checks that the points after an admitted start are within the limits.
    pub fn check(&self, highest: f64) -> Result<()> {
        let dt = self.dt.hi;
        if !dt.is_finite() {
            return Err(error!(InvalidArgument, "dt = {dt} is not finite; pass a finite spacing"));
        }
        limits::check_height_to("the last point's t", self.highest.min(f64::MAX), highest)
    }

    /// Point k, with t within 3u² unless it [`is_blurred`](Self::is_blurred). A t without a low part
    /// is exact.
    #[inline(always)]
    pub fn at(&self, k: usize) -> ComplexDd {
        let product = Dd::product(k as f64, self.dt.hi);
        let high = two_sum(product.hi, self.t0);
        let low = two_sum(high.lo, product.lo);
        let Some(Exact { rests: [t0, dt], .. }) =
            self.exact.as_ref().filter(|exact| exact.rests != [[0.0; 2]; 2])
        else {
            let t = if k == 0 { self.t0.into() } else { Dd::ordered_sum(high.hi, low.hi) };
            return ComplexDd::new(
                self.sigma,
                if t.lo == 0.0 { Dd { lo: low.lo, ..t } } else { t },
            );
        };
        // The small parts are below 4u of the greatest |t|, and their sum errs by 40u³ of that.
        let small = low + two_sum(t0[0], t0[1]) + Dd::product(k as f64, dt[0]) + k as f64 * dt[1];
        let t = small + high.hi;
        ComplexDd::new(
            self.sigma,
            if t.lo == 0.0 { Dd { lo: t.hi * (U2 / 1024.0), ..t } } else { t },
        )
    }

    /// Whether a point from [`at`](Self::at) has lost digits, because its start and its steps cancel
    /// or underflow. That never happens above t = 100.
    #[inline]
    pub fn is_blurred(&self, s: ComplexDd) -> bool {
        self.exact.is_some() && s.im.hi.abs() < (80.0 * U * self.highest).max(1e-250)
    }

    pub fn exactly(&self, k: usize) -> Point {
        match &self.exact {
            Some(Exact { s0, dt, .. }) => Point::new(&s0.sigma, Rational::from(*dt * k) + &s0.t),
            None => {
                Point::new(rational(self.sigma.hi), rational(self.dt.hi) * k + rational(self.t0))
            }
        }
    }
}
