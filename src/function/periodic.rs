//! Dirichlet series with periodic weights, L-functions among them.

use num_complex::Complex64;

use crate::analytic::{Analytic, Place, derivative_scale, strip_scale};
use crate::bounded::Taylor;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::math;
use crate::call::memory;
use crate::call::point::Point;
use crate::coeffs::Table;
use crate::coeffs::Weights;
use crate::coeffs::period::Period;
use crate::doubles::BallDd;
use crate::doubles::powers::{Bases, Precision};
use crate::doubles::{ComplexDd, scale};
use crate::driver::Expansion;
use crate::grid::series::Envelope;
use crate::handle::Function;
use crate::method::rational::{self, Known};
use crate::method::{At, Pole, evaluate};
use crate::power_sum::{Series, Summation};
use crate::tuned::hurwitz;
use crate::{CoefficientSet, Result};

/// From this period on, a row of lanes for the tails is quicker than one tail after another.
const SHORT_PERIOD: u64 = 30;

impl Function {
    /// Σ b_n n^-s for weights that repeat b_1 … b_q, where q ≤ 100,000. It has a pole at 1 unless
    /// they add up to 0.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for no weights or an infinite one, and `Limit` for too many.
    pub fn periodic(weights: &[Point]) -> Result<Self> {
        Ok(Self::new(Weights::new(weights)?))
    }

    /// The periodic series with a set's weights, P(s) ζ(s).
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn from_set(set: &CoefficientSet) -> Result<Self> {
        Ok(Self::new(Weights::of_set(set)?))
    }
}

impl Expansion for Weights {
    #[inline]
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        evaluate(&Series::periodic(self), at, Pole::Kept)
    }
}

impl Weights {
    /// The weights in double-doubles, where the tuned kernels are the quickest method.
    #[inline]
    fn short_table(&self, t: f64) -> Option<&Table<BallDd>> {
        let period = self.period();
        let is_short = period < SHORT_PERIOD && period as f64 * t.abs() <= 3.0 * hurwitz::HIGHEST;
        is_short.then(|| self.wide_table().ok())?
    }

    fn by_residues<const N: usize>(
        &self,
        t: f64,
        of_residue: impl Fn(Bases) -> Option<[BallDd; N]>,
    ) -> Option<[BallDd; N]> {
        let table = self.short_table(t)?;
        hurwitz::periodic(
            self.period() as usize,
            |n| table.entry(n as u64, false).copied(),
            of_residue,
        )
    }

    #[inline]
    fn with_one_tail(&self, s: ComplexDd) -> Option<BallDd> {
        let table = self.short_table(s.im.hi)?;
        let period = self.kept_period.get_or_try_init(|| {
            let _claim = memory::claim(0.0)?;
            let weights: Vec<_> = (1..=self.period())
                .map(|n| table.entry(n, false).copied().unwrap_or_default())
                .collect();
            Ok::<_, crate::Error>(Box::new(Period::new(&weights)))
        });
        period.ok()?.as_ref()?.value(s).map(BallDd::from)
    }
}

impl Analytic for Weights {
    #[inline]
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        let of_residue = |bases| hurwitz::value(s, bases, precision).map(|value| [value]);
        let narrow = (precision == Precision::Narrow).then(|| self.with_one_tail(s)).flatten();
        narrow.or_else(|| self.by_residues(s.im.hi, of_residue).map(|[sum]| sum))
    }

    fn tuned_with_slope(&self, s: ComplexDd, precision: Precision) -> Option<[BallDd; 2]> {
        self.by_residues(s.im.hi, |bases| hurwitz::with_slope(s, bases, precision))
    }

    fn check(&self, place: Place, _: usize) -> Result<()> {
        if place.integer == Some(1) && self.mean.is_some() {
            return Err(error!(
                Pole,
                "s = 1 is a pole, since the weights do not add up to 0; move s away from 1"
            ));
        }
        Ok(())
    }

    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        // The trivial zeros come from ζ(-n, 1 - a) = (-1)^(n+1) ζ(-n, a).
        if let Some(n @ ..=0) = place.integer
            && order == 0
            && self.parity == Some(if n % 2 == 0 { 1 } else { -1 })
            && (n < 0 || self.place(0).is_none())
        {
            return [true; 2];
        }
        if place.is_real || self.zero_parts == [true; 2] { self.zero_parts } else { [false; 2] }
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        if n > 0 { Ok([None, None]) } else { rational::periodic(n.unsigned_abs(), self, job) }
    }

    fn is_rational_at_integers(&self) -> bool {
        self.exact_palette().is_some()
    }

    fn at_infinity(&self) -> Option<Point> {
        let first =
            |palette: &[Point]| self.place(1).map_or(Point::new(0, 0), |k| palette[k].clone());
        Some(self.exact_palette().map_or(Point::new(1, 0), first))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let (q, n) = (self.period(), self.leading(order + 1));
        let of_value = || match s.re > 1.0 {
            true => {
                scale(math::pow(self.leading(1) as f64, -s.re), self.log2_size(self.leading(1)))
            }
            false => scale(strip_scale(s, q) * self.dual_share(s.re), self.exponent),
        };
        match order {
            0 => of_value(),
            _ if s.re >= 2.0 => {
                scale(derivative_scale(s, order, n as f64, of_value), self.log2_size(n))
            }
            _ => derivative_scale(s, order, n as f64, of_value),
        }
    }

    fn closeness(&self) -> f64 {
        self.exact_palette().into_iter().flatten().map(|weight| 2.0 * weight.bits() as f64).sum()
    }

    fn envelope(&self) -> Option<Envelope> {
        let of_character = Envelope::of_character(self.period());
        Some(match self.character() {
            Some(_) => of_character,
            None => Envelope {
                weight: scale(4.0, self.exponent),
                is_multiplicative: false,
                ..of_character
            },
        })
    }

    fn period(&self) -> f64 {
        self.period() as f64
    }
}
