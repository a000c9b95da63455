//! The L-function of an elliptic curve, of a number field, or of given data.
//!
//! Users see it with its centre at k/2. The sums see it moved to ½, and so with shifts that are (k - 1)/2 larger.

use std::ops::Range;
use std::sync::Arc;

use num_complex::Complex64;
use once_cell::race::OnceBox;
use rug::Integer;

use super::definition::{Coefficients, GammaFactor};
use super::given::Given;
use super::outer;
use super::smoothed::{Centre, Smoothed};
use crate::Result;
use crate::analytic::{Analytic, Place, derivative_scale};
use crate::bounded::{Argument, Row, Taylor};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::math;
use crate::call::point::Point;
use crate::doubles::Ball64;
use crate::driver::Expansion;
use crate::method::{At, REFLECTED};
use crate::number_theory::{EllipticCurve, NumberField, Table};
use crate::power_sum::Summation;

/// A result in doubles stands if its bound, over the function's usual size, is below this for each of about 4^(d-2) Q terms.
/// But it may always reach the first number of the range, and never more than the second.
const ACCEPTED_FOR_TERM: f64 = 1e-12;
const ACCEPTED: [f64; 2] = [1e-9, 1e-6];
/// With coefficients that are less accurate than this, more precision would not improve on doubles.
const ROUGH: f64 = 1e-25;
/// No sum has more than this many bits beyond those of the coefficients.
const SPARE_BITS: f64 = 128.0;
/// Below the order of vanishing, a derivative at the centre gets no more bits than a value with a bound needs.
const CENTRAL_BITS: u32 = 128;

/// From this σ on a window loses too many digits for doubles. So the plain series may have the first number of terms,
/// even if a window has fewer. It never has more than the second.
const FAR_RIGHT: f64 = 4.0;
const PLAIN_TERMS: [f64; 2] = [5e4, 1e7];

pub enum Source {
    Curve(EllipticCurve, Table),
    Field(NumberField, Table),
    Given(Given),
}

pub struct General {
    pub source: Source,
    pub conductor: Integer,
    pub k: u32,
    pub smoothed: Smoothed,
    root_number: OnceBox<Ball64>,
    centre: OnceBox<Centre>,
    /// θ / π + S just above the centre, from which `zeros` counts.
    pub origin: OnceBox<i64>,
}

impl General {
    /// The shifts are those that users see.
    pub fn new(source: Source, conductor: Integer, k: u32, shifts: &[f64], has_pole: bool) -> Self {
        let shifts = shifts.iter().map(|shift| shift + f64::from(k - 1) / 2.0).collect();
        let gamma = GammaFactor { conductor: conductor.to_f64().min(1e300), shifts, has_pole };
        let smoothed = Smoothed::new(gamma);
        Self {
            source,
            conductor,
            k,
            smoothed,
            root_number: OnceBox::new(),
            centre: OnceBox::new(),
            origin: OnceBox::new(),
        }
    }

    pub fn gamma(&self) -> &GammaFactor {
        &self.smoothed.gamma
    }

    pub fn given(&self) -> Option<&Given> {
        if let Source::Given(given) = &self.source { Some(given) } else { None }
    }

    fn accuracy(&self) -> f64 {
        self.given().map_or(0.0, |given| given.accuracy)
    }

    /// a_n at the place n, for at least the n below `end`. Given coefficients have no table.
    pub fn table(&self, end: u64, job: Job) -> Result<Option<Arc<Vec<i32>>>> {
        match &self.source {
            Source::Curve(curve, table) => table.below(curve, end, job).map(Some),
            Source::Field(field, table) => table.below(field, end, job).map(Some),
            Source::Given(given) => given.check_count(end - 1).map(|()| None),
        }
    }

    /// Gives a_n for any n below `end`.
    pub fn numbers<A: Summation>(
        &self,
        arithmetic: A,
        end: u64,
        job: Job,
    ) -> Result<impl Fn(u64) -> A::Number + Sync> {
        let table = self.table(end, job)?;
        Ok(move |n: u64| match (&table, self.given()) {
            (Some(table), _) => arithmetic.real(table[n as usize].into()),
            (None, given) => {
                given.expect("only given coefficients have no table").at(arithmetic, n)
            }
        })
    }

    /// ε, from the sums at the centre, which also check the functional equation. It is exact for real coefficients.
    pub fn epsilon(&self, job: Job) -> Result<Ball64> {
        let find = || match self.source {
            Source::Field(..) => Ok(Ball64::exact(1.0)),
            _ => match self.smoothed.kept(self, 0.0, job)?.root_number {
                sign if sign.error <= if self.are_real() { 0.0 } else { 0.1 } => Ok(sign),
                _ => Err(error!(
                    NotCertified,
                    "the sums do not show the root number; the coefficients may be too inexact"
                )),
            },
        };
        self.root_number.get_or_try_init(|| find().map(Box::new)).copied()
    }

    pub fn centre(&self, job: Job) -> Result<Centre> {
        let find = || self.smoothed.kept(self, 0.0, job)?.centre(job.part(1.0, 1.0));
        self.centre.get_or_try_init(|| find().map(Box::new)).copied()
    }

    /// Whether the root number makes this derivative of Z vanish at the centre. It fails for another one below the order
    /// of vanishing.
    pub fn vanishes_at_centre(&self, order: usize, bits: u32, job: Job) -> Result<bool> {
        let job = job.part(0.0, 0.0);
        if self.are_real() && (self.epsilon(job)?.value.re < 0.0) == order.is_multiple_of(2) {
            return Ok(true);
        }
        self.check_roundable(order, bits, job).map(|()| false)
    }

    fn check_roundable(&self, order: usize, bits: u32, job: Job) -> Result<()> {
        if bits <= CENTRAL_BITS || order >= self.centre(job.part(0.0, 0.0))?.order as usize {
            return Ok(());
        }
        Err(error!(
            NotCertified,
            "at the centre, derivative {order} seems to be 0, which no precision can prove; ask for a value with a bound"
        ))
    }

    /// Refuses what no sum can give.
    pub fn check_request<A: Summation>(&self, at: &At<A>) -> Result<()> {
        if !at.method.is_automatic() {
            return Err(at.method.unsuitable(at.near, "it needs a periodic series"));
        } else if at.arithmetic.bits() > SPARE_BITS - math::log2(self.accuracy()) {
            return Err(error!(
                NotCertified,
                "the coefficients have the accuracy {:e}, which does not give this result; pass better ones",
                self.accuracy()
            ));
        }
        Ok(())
    }

    /// L with its centre at ½, for σ > -¼.
    fn on_the_right<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let terms =
            self.smoothed.shape(at).0.sizes(self.gamma(), at.arithmetic.bits(), at.len).terms;
        let most =
            terms.clamp(if at.near.re > FAR_RIGHT { PLAIN_TERMS[0] } else { 0.0 }, PLAIN_TERMS[1]);
        let most = self.given().map_or(most, |given| most.min(given.len() as f64 + 1.0));
        let Some(series) = outer::PlainSeries::new(self.gamma(), at, most) else {
            return Ok(self.smoothed.evaluate(self, at)?.0);
        };
        if self.given().is_some() {
            self.epsilon(at.job.part(0.0, 0.0))?;
        }
        series.sum(
            self.numbers(at.arithmetic, series.end, at.job.part(0.0, 0.0))?,
            self.excess(),
            at,
        )
    }
}

impl Coefficients for General {
    fn blocks<A: Summation>(
        &self,
        arithmetic: A,
        end: u64,
        job: Job,
    ) -> Result<impl Fn(Range<u64>) -> Vec<A::Row> + Sync> {
        if self.conductor.significant_bits() > f64::MANTISSA_DIGITS {
            return Err(error!(
                Limit,
                "the conductor {} is past the limit of 2^53", self.conductor
            ));
        }
        let (table, at) = (self.table(end, job)?, self.numbers(arithmetic, end, job)?);
        Ok(move |block: Range<u64>| {
            let row = |first: u64| {
                let n = |lane: usize| (first + lane as u64).min(block.end - 1);
                match &table {
                    Some(table) => arithmetic.reals(|lane| table[n(lane) as usize].into()),
                    None => arithmetic.gather(|lane| at(n(lane))),
                }
            };
            block.clone().step_by(A::Row::LANES).map(row).collect()
        })
    }

    fn excess(&self) -> f64 {
        f64::from(self.k - 1) / 2.0
    }

    fn are_real(&self) -> bool {
        self.given().is_none_or(|given| given.are_real)
    }

    /// Our own coefficients need one pair of sums for ε. Given ones are checked over a factor of about 2 in n.
    fn checked_reach(&self) -> f64 {
        if self.given().is_some() { 0.36 } else { 0.01 }
    }
}

impl Expansion for General {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        self.check_request(at)?;
        let at = &at.moved_to(at.s.shifted(-self.excess()));
        if at.near.re > REFLECTED {
            return self.on_the_right(at);
        }
        let mirror = self.on_the_right(&at.mirrored())?.mirrored();
        let epsilon = match self.are_real() {
            true => at.arithmetic.real(self.epsilon(at.job.part(1.0, 1.0))?.value.re),
            false => {
                let centre = at.arithmetic.argument(&Complex64::from(0.5).into());
                self.smoothed.evaluate(self, &at.moved_to(centre).with_len(1).part(1.0, 1.0))?.1
            }
        };
        Ok(mirror.product(&outer::gamma_ratio(self.gamma(), at)?, at.job)? * &epsilon)
    }
}

impl Analytic for General {
    fn check(&self, place: Place, _: usize) -> Result<()> {
        match self.gamma().has_pole && place.integer == Some(1) {
            true => Err(error!(Pole, "s = 1 is the pole of this L-function; move s away from 1")),
            false => Ok(()),
        }
    }

    /// Each pole of a gamma factor is a zero of L, but for the one that makes the pole of Λ at 0.
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        let zeros = place.integer.map_or(0, |n| {
            let has_pole = |shift: f64| {
                shift.fract() == 0.0 && n <= -shift as i64 && (n ^ shift as i64) & 1 == 0
            };
            let poles =
                self.gamma().shifts.iter().filter(|&shift| has_pole(shift - self.excess())).count();
            poles - usize::from(self.gamma().has_pole && n == 0)
        });
        [order < zeros, order < zeros || place.is_real && self.are_real()]
    }

    fn vanishes(&self, s: &Point, order: usize, bits: u32, job: Job) -> Result<bool> {
        match (s.t == 0 && s.sigma == f64::from(self.k) / 2.0, order) {
            (false, _) => Ok(false),
            (true, 0) => self.vanishes_at_centre(0, bits, job),
            (true, _) => self.check_roundable(order, bits, job).map(|()| false),
        }
    }

    fn is_rational_at_integers(&self) -> bool {
        false
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let s = s - self.excess();
        let depth = 1.0 - 2.0 * s.re.clamp(REFLECTED, 0.5);
        let of_value = || math::exp(depth * self.gamma().ln_length(s.im)).max(1.0);
        if order == 0 { of_value() } else { derivative_scale(s, order, 2.0, of_value) }
    }

    fn cost(&self, s: Complex64) -> f64 {
        self.smoothed.cost_of_kept(if s.im.is_finite() { s.im } else { 0.0 })
    }

    fn accepted(&self, s: Complex64, _: usize) -> f64 {
        if self.accuracy() > ROUGH {
            return f64::MAX;
        }
        let terms = math::exp(self.gamma().ln_length(s.im))
            * math::powi(4.0, self.gamma().shifts.len())
            / 16.0;
        (ACCEPTED_FOR_TERM * terms).clamp(ACCEPTED[0], ACCEPTED[1])
    }
}
