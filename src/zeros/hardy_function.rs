//! What the search for zeros needs to know of a Hardy function: ζ's Z, or that of another L-function.
//!
//! With S(t) = arg L(½ + it) / π, continued from the right, M(t) = θ(t) / π + S(t) is a whole number.
//! It rises by one at each zero, on the line or off it, and Z has the sign (-1)^M.

use std::f64::consts::{E, TAU};
use std::sync::Arc;

use rug::{Float, Rational};

use super::integral_bounds;
use crate::bounded::Magnitude;
use crate::call::job::Job;
use crate::call::{costs, math};
use crate::doubles::{Ball64, ComplexDd, Dd, U};
use crate::driver::{Attempt, Expansions, Formula, arrays, point};
use crate::function::dirichlet_z::DirichletZ;
use crate::function::hardy::{self, HardyZ};
use crate::grid::hardy_samples;
use crate::grid::interpolation::{Band, Samples, TAPS};
use crate::grid::series::Envelope;
use crate::l_function::Primitive;
use crate::power_sum::doubles::nufft::{Gaussian, Transforms};
use crate::tuned::chi::{self, Angle};
use crate::{Options, Result};

/// What Turing's method needs.
pub trait Counting: Sync {
    /// θ(t) / π.
    fn half_turns(&self, t: Dd) -> Dd;
    /// M(0), so that N(t) = M(t) - M(0) counts the zeros above the real axis.
    fn origin(&self) -> i64;
    /// About θ'(t), and positive.
    fn slope(&self, t: f64) -> f64;
    /// About the height of the Gram point g_n, where N is n + 1 + S.
    fn rough(&self, n: f64) -> f64;
    /// Bounds |∫ S| between two heights. Infinite where no bound is known.
    fn integral_bound(&self, low: f64, high: f64) -> f64;
    /// The first Gram point from which that bound serves, if the search keeps to t > 0. A search that would
    /// begin lower begins where N is 0, and needs no padding there.
    fn lowest_gram_index(&self) -> Option<i64>;

    /// A height above the zeros at the centre and below all others, if there may be such zeros.
    fn floor(&self) -> Option<f64> {
        None
    }

    /// The number of gamma factors.
    fn degree(&self) -> f64 {
        1.0
    }

    /// Bounds |θ''| between two heights. For one gamma factor it is at most (y + 1) / (¼ + 4y²) with
    /// y = |t| / 2. That is below 4.1, and falls from y = 1/32 on.
    fn curvature(&self, low: f64, high: f64) -> f64 {
        let y = low.max(-high).max(1.0 / 16.0) / 2.0;
        1.01 * self.degree() * (y + 1.0) / (0.25 + 4.0 * y * y)
    }

    /// What a message adds to an index, where those count from a high window.
    fn skipped(&self) -> i128 {
        0
    }

    /// N(t) - 1 - S(t), which is n at g_n.
    fn phase(&self, t: Dd) -> Dd {
        self.half_turns(t) - Dd::from_integer(1 + self.origin())
    }

    /// Whether N is odd where Z has this sign. Zeros off the line come in pairs.
    fn has_odd_count(&self, is_positive: bool) -> bool {
        is_positive == (self.origin() % 2 != 0)
    }
}

/// A function that also has single values, to any precision.
pub trait Hardy: Counting {
    /// Z as a function of s = ½ + it.
    fn z(&self) -> &dyn Formula;
    /// Z with its derivatives in t.
    fn series(&self) -> &dyn Expansions;
    fn modulus(&self) -> f64;
    /// Z(t) in doubles.
    fn quick(&self, t: Dd, job: Job) -> Result<Ball64>;
    /// A number near Z(t) that certainly has its sign, from higher precision.
    fn precise_sign(&self, t: Dd, job: Job) -> Result<f64> {
        self.sign_beyond_doubles(&t.exact(), 72, job).map(|z| hardy::with_its_sign(&z))
    }
    /// The band of Z up to this height.
    fn band(&self, high: f64) -> Band;
    /// The least height of a sample, for that band to hold.
    fn lowest_sample(&self, _high: f64) -> f64 {
        hardy_samples::LOWEST
    }
    /// Samples for the heights from `low` to `high`.
    fn samples(&self, [low, high]: [f64; 2], _: &Transforms, job: Job) -> Result<Samples> {
        hardy_samples::new(self.z(), self.band(high), [self.lowest_sample(high), low, high], job)
    }
    /// The most samples that are made at once, near this height.
    fn most_samples(&self, t: f64, _: Gaussian) -> usize {
        arrays::run_length(4.0 * TAU * self.terms(t).powi(2))
    }
    /// About the time of one value on its own, and of one on a grid beyond its share of the transform.
    fn costs(&self, t: f64) -> Result<[f64; 2]>;
    /// Refuses a search up to this height that is past a limit.
    fn check_height(&self, t: f64) -> Result<()> {
        self.costs(t).map(drop)
    }
    /// The length of its Riemann–Siegel sum.
    fn terms(&self, t: f64) -> f64;
    /// Whether heights are promised to within 1e-12 or 2 ulp, however flat Z is.
    fn has_sharp_heights(&self) -> bool;

    /// Bounds |Z''| up to this height, crudely, by Cauchy's estimate on a circle of radius 1/8.
    ///
    /// Z takes conjugate values at conjugate points, so only σ ≥ ½ matters. With Q = q (|t| + 3), partial
    /// summation gives |L| ≤ 3Q there, and Rademacher's bound on the gamma factor gives |e^(iθ)| ≤ Q^(1/16).
    fn curvature_of_z(&self, high: f64) -> Magnitude {
        let size = self.modulus() * (high.abs() + 3.0);
        Magnitude::new(2.0 * 64.0 * 3.0 * size * size.sqrt().sqrt())
    }

    /// A number near Z(t) that certainly has its sign.
    fn signed(&self, t: Dd, job: Job) -> Result<f64> {
        let z = self.quick(t, job)?.real_part();
        if z.value.abs() > z.error { Ok(z.value) } else { self.precise_sign(t, job) }
    }

    /// Z(t) within about 2^-bits, and certainly of its sign.
    fn sign_beyond_doubles(&self, t: &Rational, bits: u32, job: Job) -> Result<Float> {
        hardy::sign_beyond_doubles(self.z(), t, bits, job)
    }
}

/// Z(t), from higher precision if doubles do not give it.
pub fn in_doubles(z: &dyn Formula, t: Dd, job: Job) -> Result<Ball64> {
    let s = ComplexDd::new(0.5, t);
    match z.estimate(s, &Options::DEFAULT, job)? {
        Attempt::Bounded(z) => Ok(z),
        _ => point::beyond_doubles(z, s, &|| point::exactly(s), &Options::DEFAULT, job)
            .map(Ball64::from),
    }
}

/// The x with x ln(x / e) = `target`, for a target of at least -7/8.
fn solve_leading_terms(target: f64) -> f64 {
    (0..12).fold(target.max(0.0) + E, |x, _| (x + target) / math::ln(x))
}

/// ζ's, for t ≥ 0.
pub struct Riemann;

impl Counting for Riemann {
    fn half_turns(&self, t: Dd) -> Dd {
        chi::theta(t).turns.scaled(2.0)
    }

    fn origin(&self) -> i64 {
        -1
    }

    fn slope(&self, t: f64) -> f64 {
        0.5 * math::ln(t / TAU)
    }

    /// For n ≥ -1.
    fn rough(&self, n: f64) -> f64 {
        TAU * solve_leading_terms(n.max(-1.0) + 0.125)
    }

    fn integral_bound(&self, low: f64, high: f64) -> f64 {
        integral_bounds::for_zeta(low, high)
    }

    fn lowest_gram_index(&self) -> Option<i64> {
        Some(1)
    }
}

impl Hardy for Riemann {
    fn z(&self) -> &dyn Formula {
        &HardyZ
    }

    fn series(&self) -> &dyn Expansions {
        &hardy::HardySeries
    }

    fn modulus(&self) -> f64 {
        1.0
    }

    fn quick(&self, t: Dd, job: Job) -> Result<Ball64> {
        hardy::automatic(t, job)
    }

    fn precise_sign(&self, t: Dd, job: Job) -> Result<f64> {
        hardy::precise_sign(t, job)
    }

    fn band(&self, high: f64) -> Band {
        hardy_samples::band(high)
    }

    fn samples(&self, heights: [f64; 2], transforms: &Transforms, job: Job) -> Result<Samples> {
        hardy_samples::of_zeta(&HardyZ, heights, transforms, job)
    }

    /// With 2.5 samples for each term, spreading is a small part of the work. A transform of 2^21 cells
    /// keeps a thread within 200 MB.
    fn most_samples(&self, t: f64, window: Gaussian) -> usize {
        ((2.5 * self.terms(t)) as usize)
            .next_power_of_two()
            .clamp(1 << 13, (1 << 21) / window.oversampling)
    }

    fn costs(&self, t: f64) -> Result<[f64; 2]> {
        Ok(hardy_samples::costs(t))
    }

    fn terms(&self, t: f64) -> f64 {
        (t / TAU).sqrt()
    }

    fn has_sharp_heights(&self) -> bool {
        true
    }
}

/// A primitive character's, at any t.
pub struct Dirichlet {
    z: DirichletZ,
    rotation: Angle,
    modulus: f64,
    pub origin: i64,
}

impl Dirichlet {
    /// With the origin 0, so that it counts M itself.
    pub fn new(l: &Arc<Primitive>, job: Job) -> Result<Self> {
        let z = DirichletZ(l.clone());
        Ok(Self {
            rotation: z.rotation(job)?,
            modulus: l.character().modulus() as f64,
            z,
            origin: 0,
        })
    }

    fn is_odd(&self) -> bool {
        self.z.0.character().is_odd()
    }
}

impl Counting for Dirichlet {
    fn half_turns(&self, t: Dd) -> Dd {
        self.z.theta(t, self.rotation).turns.scaled(2.0)
    }

    fn origin(&self) -> i64 {
        self.origin
    }

    /// θ' is ½ ln(q / 2π) + ½ ln 2 + ½ Re ψ, and 2e^ψ is 0.03 at ¼ and 0.68 at ¾. For a small q it is
    /// negative next to t = 0.
    fn slope(&self, t: f64) -> f64 {
        (0.5 * math::ln(
            self.modulus * math::hypot(t, if self.is_odd() { 0.68 } else { 0.03 }) / TAU,
        ))
        .max(0.5)
    }

    /// θ is about (t/2) ln(q |t| / 2πe) ± π/8, beside its rotation.
    fn rough(&self, n: f64) -> f64 {
        let target = n + 1.0 + self.origin as f64 - 2.0 * self.rotation.turns.hi;
        let eighth = if self.is_odd() { 0.125 } else { -0.125 };
        (TAU / self.modulus * solve_leading_terms(self.modulus * (target.abs() - eighth).max(0.0)))
            .copysign(target)
    }

    fn integral_bound(&self, low: f64, high: f64) -> f64 {
        integral_bounds::for_l_function(&self.z.0.smoothed.gamma, low, high)
    }

    fn lowest_gram_index(&self) -> Option<i64> {
        None
    }
}

impl Hardy for Dirichlet {
    fn z(&self) -> &dyn Formula {
        &self.z
    }

    fn series(&self) -> &dyn Expansions {
        &self.z
    }

    fn modulus(&self) -> f64 {
        self.modulus
    }

    fn quick(&self, t: Dd, job: Job) -> Result<Ball64> {
        if let Some(z) = self.z.in_search(t, self.rotation, job)? {
            return Ok(z);
        }
        in_doubles(&self.z, t, job)
    }

    /// Above t = 2 and right of the line, |L| ≤ 4X + 1, and |e^(iθ)| ≤ 1.1 X^(|y|/2) at the distance y. The left
    /// is its mirror image (docs/bounds.md, "Interpolation").
    fn band(&self, high: f64) -> Band {
        let longest =
            Envelope::of_character(self.modulus as u64).longest(high + hardy_samples::MARGIN);
        Band::new(5.0 * longest, 0.5 * math::ln(longest), U)
    }

    fn lowest_sample(&self, high: f64) -> f64 {
        3.0 + TAPS as f64 / self.band(high).rate
    }

    fn costs(&self, t: f64) -> Result<[f64; 2]> {
        let (alone, step) = (self.z.0.cost_on_line(t, costs::SEARCH_REUSE)?, self.band(t).step);
        let [by_series, by_windows] = self.z.costs_on_grid(t, step, usize::MAX)?;
        Ok([alone, by_series.min(by_windows)])
    }

    fn terms(&self, t: f64) -> f64 {
        (self.modulus * t / TAU).sqrt()
    }

    fn has_sharp_heights(&self) -> bool {
        false
    }
}
