//! Lerch's Φ(z, s, a) and the polylogarithm Li_s(z) = z Φ(z, s, 1), as functions of s.

use num_complex::Complex64;
use rug::{Integer, Rational};

use super::eta::Eta;
use super::hurwitz::Hurwitz;
use super::lerch_limits::{limit, limit_of_polylog};
use crate::analytic::short_sum::{self, ShortSum};
use crate::analytic::{Analytic, Derivative, Place, exactly};
use crate::balls::enclosure::{Enclosure, parts};
use crate::bounded::{Argument, Arithmetic, Taylor};
use crate::call::error::beyond_reach;
use crate::call::job::Job;
use crate::call::limits::PROMISED_ERROR;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::call::{costs, limits, math, memory};
use crate::doubles::powers::Precision;
use crate::doubles::{BallDd, ComplexDd, Doubles};
use crate::driver::{Expansion, Tendency, point};
use crate::grid::series::Envelope;
use crate::handle::Function;
use crate::handle::limiting;
use crate::method::lerch::jonquiere::{self, Side};
use crate::method::lerch::{self, Ratio, Series, whole};
use crate::method::rational::Known;
use crate::method::{At, closed_forms};
use crate::power_sum::Summation;
use crate::tuned;
use crate::{ErrorKind, Estimate, Options, Result};

/// Lerch's Φ(z, s, a) = Σ_{k≥0} z^k (k + a)^-s, continued, with principal powers.
///
/// On the cut z > 1 it is the limit from below, whatever the sign of a zero. For z = 1 it is
/// Hurwitz's ζ. For a = 0, -1, … it has a pole, unless σ < 0 or s = 0.
///
/// ```
/// let phi = ahzeta::lerch((-1.0).into(), 1.0.into(), 0.5.into(), &ahzeta::Options::default())?;
/// assert!((phi.value.re - std::f64::consts::FRAC_PI_2).abs() < 1e-14);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles. No method can be forced.
pub fn lerch(z: Complex64, s: Complex64, a: Complex64, options: &Options) -> Result<Estimate> {
    options.run(|job| evaluate(z, s, a, false, options, job))
}

pub fn evaluate(
    z: Complex64,
    s: Complex64,
    a: Complex64,
    is_polylog: bool,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    if !(z.is_finite() && a.is_finite()) {
        let (z, a) = (Point::of_doubles("z", z)?, Point::of_doubles("a", a)?);
        return limiting::evaluate(Function::of_lerch(z, a, is_polylog), s, options, job);
    }
    let shift = Hurwitz::from_doubles(a);
    point::evaluate(
        &Derivative { of: &Lerch::new(z.into(), shift, is_polylog)?, order: 0 },
        s,
        options,
        job,
    )
}

impl Function {
    /// Φ(z, s, a), as [`lerch`](crate::lerch) defines it.
    ///
    /// # Errors
    ///
    /// `Limit` for a finite a beyond the doubles.
    pub fn lerch(z: Point, a: Point) -> Result<Self> {
        Self::of_lerch(z, a, false)
    }

    /// Li_s(z), as [`polylog`](crate::polylog) defines it.
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn polylog(z: Point) -> Result<Self> {
        Self::of_lerch(z, Point::new(1, 0), true)
    }

    fn of_lerch(z: Point, a: Point, is_polylog: bool) -> Result<Self> {
        if z.is_at_infinity || a.is_at_infinity {
            return Self::limiting(move |s, order| match is_polylog {
                true => limit_of_polylog(&z, s, order),
                false => limit(&z, &a, s, order),
            });
        }
        memory::with_big_numbers(8.0 * z.bytes(), || {
            let shift = Hurwitz::new(a)?;
            if z != Point::new(1, 0) {
                limits::check_range("a", shift.a.high)?;
            }
            Ok(Self::new(Lerch::new(Parameter::new(z), shift, is_polylog)?))
        })
    }
}

/// Exact values are computed up to this |s| and about this size. Larger ones have too many digits
/// to be ties.
const LAST_RATIONAL: u64 = 100;
const MOST_RATIONAL_BITS: u64 = 2000;

/// At z = 1 it is Hurwitz's ζ, but keeps the accuracy that is promised for Φ.
struct Lerch {
    z: Parameter,
    is_outside: bool,
    /// Hurwitz's ζ with the same a.
    shift: Hurwitz,
    is_polylog: bool,
}

/// Refuses a forced method, for a function that has no choice among those of ζ.
pub fn check_automatic<A: Summation>(at: &At<A>) -> Result<()> {
    match at.method {
        method if method.is_automatic() => Ok(()),
        method => Err(method.unsuitable(at.near, "this function has methods of its own")),
    }
}

impl Lerch {
    fn new(z: Parameter, shift: Hurwitz, is_polylog: bool) -> Result<Self> {
        let is_outside = match z.high.norm_sqr() {
            square if (square - 1.0).abs() > 1e-14 => square > 1.0,
            _ => memory::with_big_numbers(0.0, || Ok(z.exact().mul(&z.exact().conj()).sigma > 1))?,
        };
        Ok(Self { z, is_outside, shift, is_polylog })
    }

    fn is_one(&self) -> bool {
        self.z.high == Complex64::ONE && self.z.low == Complex64::ZERO
    }

    fn is_zero(&self) -> bool {
        self.z.high == Complex64::ZERO
    }

    /// Whether the value is the same for every s.
    fn is_constant(&self) -> bool {
        self.is_zero() && self.shift.a.high == Complex64::ONE && self.shift.a.low == Complex64::ZERO
    }

    /// Li_s(-1) is -η(s), and near the unit circle and beyond it Hurwitz's ζ gives Li.
    fn polylog_from_zeta<A: Summation>(&self, at: &At<A>) -> Result<Option<Taylor<A::Number>>> {
        let z = self.z.high;
        if z == -Complex64::ONE && self.z.low == Complex64::ZERO {
            return Ok(Some(-Eta.taylor(at)?));
        }
        let side = if z.im != 0.0 {
            Side::NotReal
        } else if z.re < 0.0 {
            Side::Negative
        } else {
            Side::Positive
        };
        let ratio =
            |arithmetic: A| Ratio::new(arithmetic, &arithmetic.argument(&self.z), self.is_outside);
        Ok(jonquiere::polylog((math::ln(math::norm(z)), side), &ratio, at)?
            .map(|value| at.constant(value)))
    }

    /// Φ_n = Φ(z, -n, a) has (1 - z) Φ_n = a^n + z Σ_{j<n} C(n, j) Φ_j, by the shift in a.
    fn rational(&self, n: u32, job: Job) -> Result<Point> {
        let (z, a) = (self.z.exact(), self.shift.a.exact());
        let (over, mut power, mut values) =
            (z.scaled(-1.0).shifted(1.0).inv(), Point::new(1, 0), Vec::new());
        for n in 0..=n {
            job.tick(0.0)?;
            let weighted = (0..)
                .zip(&values)
                .map(|(j, value)| Point::new(Integer::from(n).binomial(j), 0).mul(value));
            let earlier = weighted.fold(Point::new(0, 0), |sum, term| sum.add(&term));
            values.push(earlier.mul(&z).add(&power).mul(&over));
            power = power.mul(&a);
        }
        let last = values.pop().expect("n = 0 was computed");
        Ok(if self.is_polylog { last.mul(&z) } else { last })
    }
}

impl Expansion for Lerch {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        if self.is_one() {
            return self.shift.taylor(at);
        }
        check_automatic(at)?;
        if A::BEYOND_DOUBLES
            && self.is_polylog
            && let Some(series) = self.polylog_from_zeta(at)?
        {
            return Ok(series);
        }
        let tuned = |s: ComplexDd| {
            let z = self.z.high;
            if !z.is_finite() || !self.shift.suits_doubles() {
                return Err(beyond_reach());
            }
            if at.len > 1 {
                return Ok(None);
            }
            // Outside the circle, a series at 1 - s has terms that grow.
            let cancels = s.re.hi > 1.5
                && s.re.hi < 30.0
                && (1.2..1e4).contains(&z.l1_norm())
                && self.is_outside;
            short_sum::value(self, s, self.scale(s.hi(), 0), cancels, at.job).map(Some)
        };
        let result = A::if_doubles(&at.s, tuned).and_then(|value| {
            value.map_or_else(|| self.series(at), |value| Ok(at.constant(value)))
        });
        // Doubles blur a - 1 for a huge a, and a short sum may then look endless. So only higher
        // precision refuses a call for its length.
        if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
            A::if_doubles(&at.s, |_| Err(beyond_reach()))?;
        }
        result
    }
}

impl ShortSum for Lerch {
    fn series<A: Arithmetic>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, a) = (at.arithmetic, at.arithmetic.argument(&self.shift.a));
        if self.is_zero() {
            return Ok(Series::new(
                arithmetic,
                Ratio::one(arithmetic),
                &a,
                arithmetic.wide_real(0.0),
            )
            .term(0.0, 1.0, at));
        }
        let ratio = Ratio::new(arithmetic, &arithmetic.argument(&self.z), self.is_outside);
        lerch::lerch(&ratio, &a, self.is_polylog.into(), at)
    }
}

impl Analytic for Lerch {
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        match self.z.as_double()? {
            _ if self.is_one() => self.shift.tuned(s, precision),
            z if self.is_polylog => tuned::any_polylog::at(s, z, precision),
            z => tuned::lerch::phi(z, s, Doubles.argument(&self.shift.a), precision),
        }
    }

    fn check(&self, place: Place, order: usize) -> Result<()> {
        match () {
            () if self.is_one() => self.shift.check(place, order),
            // For z = 0 only the first term counts.
            () if self.is_zero() && self.shift.a.high.re != 0.0 => Ok(()),
            () => self.shift.check_zero_base(place, order),
        }
    }

    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        if self.is_one() {
            return self.shift.zero_parts(place, order);
        }
        let (z, a) = (self.z.high, self.shift.a.high);
        let is_nothing = self.is_polylog
            || order > 0 && self.is_constant()
            || a == Complex64::ZERO && place.is_left_of_zero;
        // Li_s(-1) = -η(s) has the trivial zeros of ζ.
        let is_eta = self.is_polylog && z == -Complex64::ONE && self.z.low == Complex64::ZERO;
        let is_trivial_zero =
            is_eta && order == 0 && place.integer.is_some_and(|n| n < 0 && n % 2 == 0);
        let integer = place.integer.filter(|_| order == 0);
        // Φ(-1, s, ½) is 2^s times the L-function modulo 4, and has its trivial zeros.
        let is_beta = z == -Complex64::ONE
            && a == 0.5.into()
            && self.z.low == Complex64::ZERO
            && self.shift.a.low == Complex64::ZERO;
        if self.is_zero() && is_nothing
            || is_trivial_zero
            || is_beta && integer.is_some_and(|n| n < 0 && n % 2 != 0)
        {
            return [true; 2];
        }
        let is_off_cut = !(self.is_outside && z.re > 0.0) || integer.is_some_and(|n| n <= 0);
        let is_real = place.is_real
            && z.im == 0.0
            && (integer == Some(0) || self.shift.zero_parts(place, order)[1]);
        [false, is_real && is_off_cut]
    }

    fn exact_value(&self, place: Place, job: Job) -> Result<Known> {
        if self.is_one() {
            return self.shift.exact_value(place, job);
        }
        let bits = self.z.exact().bits() + self.shift.a.exact().bits();
        let is_small = |n: i64| {
            n.unsigned_abs() <= LAST_RATIONAL && n.unsigned_abs() * bits <= MOST_RATIONAL_BITS
        };
        let value = match place.integer {
            _ if self.is_constant() => Point::new(1, 0),
            Some(n @ ..=0) if is_small(n) => self.rational(-n as u32, job)?,
            _ => return Ok([None, None]),
        };
        Ok([Some(value.sigma), Some(value.t)])
    }

    fn closed_parts(&self, s: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let (z, a) = (self.z.exact(), self.shift.a.exact());
        let [re, im] = exactly(match (s.as_integer(), a.as_integer()) {
            _ if self.is_one() => return self.shift.closed_parts(s, bits, job),
            _ if self.is_zero() && !a.is_zero() => closed_forms::power(&a, s),
            (Some(1), Some(m @ 1..)) => closed_forms::of_logarithm(&z, m, self.is_polylog.into()),
            // Li_-n(1/z) = (-1)^(n+1) Li_-n(z), and on the unit circle 1/z is the conjugate.
            (Some(n @ ..=-1), Some(1)) if self.is_polylog && z.mul(&z.conj()).sigma == 1 => {
                [n % 2 == 0, n % 2 != 0].map(|is_zero| is_zero.then(Rational::new))
            }
            _ => [None, closed_forms::of_negative_bases(&z, s, &a)],
        });
        let whole = if self.is_polylog { whole::polylog(s, &z, bits, job)? } else { None };
        let [whole_re, whole_im] = whole.map_or([None, None], |value| parts(&value, 0.0).map(Some));
        Ok([re.or(whole_re), im.or(whole_im)])
    }

    /// The terms that lie a steps apart differ by the factor z^a.
    fn closeness(&self) -> f64 {
        let z = self.z.exact();
        self.shift.closeness() * (1.0 + z.size_bits() as f64 / 16.0) + 2.0 * z.bits() as f64
    }

    fn is_rational_at_integers(&self) -> bool {
        self.is_one()
    }

    fn at_infinity(&self) -> Option<Point> {
        if self.is_polylog { Some(self.z.exact().into_owned()) } else { self.shift.at_infinity() }
    }

    /// Far to the left, a series of positive terms z^k (k + a)^-s (-ln(k + a))^order grows.
    fn other_limit(&self, s: Complex64, order: usize) -> Option<Tendency> {
        let (z, a) = (self.z.high, self.shift.a.high);
        let has_positive_terms = z.im == 0.0 && z.re > 0.0 && a.im == 0.0 && a.re > 0.0;
        match s.re > 0.0 {
            true => self.shift.other_limit(s, order),
            false if self.is_constant() => {
                self.at_infinity().map(|value| Tendency::constant(value, order))
            }
            false => (has_positive_terms && !self.is_outside && !self.is_one() && s.im == 0.0)
                .then(|| Tendency::infinite(order)),
        }
    }

    fn envelope(&self) -> Option<Envelope> {
        self.shift.envelope().filter(|_| self.is_one())
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        if self.is_one() && order > 0 {
            return self.shift.scale(s, order);
        }
        let first = match self.is_polylog {
            true => math::norm(self.z.high),
            false => math::exp((-s * math::complex_ln(self.shift.a.high)).re),
        };
        if order == 0 && first > 0.0 { first.min(1.0) } else { 0.0 }
    }

    fn accepted(&self, s: Complex64, order: usize) -> f64 {
        match order {
            _ if self.is_one() => self.shift.accepted(s, order),
            // A value from a short sum has already passed the stricter test.
            0 => tuned::ACCEPTED,
            _ => PROMISED_ERROR,
        }
    }

    fn cost(&self, s: Complex64) -> f64 {
        if self.is_one() { self.shift.cost(s) } else { costs::LERCH_VALUE }
    }
}
