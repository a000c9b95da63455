//! Stieltjes' constants: ζ(s, a) = 1 / (s - 1) + Σ γ_n(a) (1 - s)^n / n!.

use num_complex::Complex64;

use super::hurwitz::Hurwitz;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::enclosure::{Parts, parts, real_parts};
use crate::bounded::Taylor;
use crate::call::error::{error, no_limit, show};
use crate::call::float_state;
use crate::call::job::Job;
use crate::call::limits::{self, MAX_ORDER, MAX_STIELTJES};
use crate::call::output::Output;
use crate::doubles::ComplexDd;
use crate::driver::{Attempt, Expansion, Expansions, Formula, Tendency, point};
use crate::handle::Function;
use crate::handle::forms;
use crate::handle::limiting;
use crate::method::{At, Pole, stieltjes_integral};
use crate::power_sum::Summation;
use crate::precise::{Point, Value};
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// From this n on, the integral is quicker than a Taylor series.
const INTEGRAL_FROM: u32 = 24;
/// The integral adds the terms left of 0 one by one, and plans in doubles.
const LEFTMOST: f64 = -1e6;
const LARGEST: f64 = 1e150;

/// The Stieltjes constant γ_n, for n ≤ 10^8: ζ(s) = 1 / (s - 1) + Σ γ_n (1 - s)^n / n!.
///
/// # Errors
///
/// `Limit` if n is too large, `Overflow` beyond the doubles, and the failures of the options, as for
/// [`zeta`](crate::zeta).
pub fn stieltjes(n: u32, options: &Options) -> Result<RealEstimate> {
    generalized_stieltjes(n, Complex64::ONE, options).map(Estimate::real_part)
}

/// γ_n(a), which is to Hurwitz's ζ(s, a) as γ_n is to ζ(s).
///
/// # Errors
///
/// As for [`stieltjes`]. `Pole` for a = 0, -1, …, and `InvalidArgument` for a NaN or a = -∞.
pub fn generalized_stieltjes(n: u32, a: Complex64, options: &Options) -> Result<Estimate> {
    options.run(|job| {
        if !a.is_finite() {
            return limiting::evaluate(
                at_infinity(Point::of_doubles("a", a)?),
                Complex64::ONE,
                options,
                job,
            );
        }
        point::evaluate(&Constant::new(n, Hurwitz::from_doubles(a))?, Complex64::ONE, options, job)
            .map_err(|error| error.overflowing_at(|| format!("n = {n} and a = {}", show(a))))
    })
}

/// For a large a, γ_n(a) is about -(ln a)^(n+1) / (n + 1).
fn at_infinity(a: Point) -> Result<Function> {
    Function::limiting(move |_, _| {
        a.is_far_right().then(|| Tendency::infinite(1)).ok_or_else(|| no_limit("a"))
    })
}

/// γ_0(a), γ_1(a), …, up to n = 1,000, from one pass.
///
/// # Errors
///
/// As for [`zeta_derivatives`](crate::zeta_derivatives) and [`generalized_stieltjes`].
pub fn stieltjes_all(
    a: Complex64,
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    let series =
        || limits::check_finite("a", a).and_then(|()| Series::new(Hurwitz::from_doubles(a)));
    match float_state::own(series) {
        Ok(series) => forms::derivatives(
            Derivative { of: &series, order: 0 },
            Complex64::ONE,
            values,
            errors,
            options,
        ),
        Err(error) => Output::fill(values, errors, |_| Err(error)),
    }
}

impl Value {
    /// The Stieltjes constant γ_n, for n ≤ 10^8.
    ///
    /// # Errors
    ///
    /// `Limit` if n is too large.
    pub fn stieltjes(n: u32) -> Result<Self> {
        Ok(Self::of(Constant::new(n, Hurwitz::from_doubles(Complex64::ONE))?, Point::new(1, 0)))
    }

    /// γ_0(a), γ_1(a), …, `count` in all, which one pass serves.
    ///
    /// # Errors
    ///
    /// As for [`stieltjes_all`](crate::stieltjes_all).
    pub fn stieltjes_all(a: Point, count: usize) -> Result<Vec<Self>> {
        a.check_finite("a")?;
        Function::new(Series::new(Hurwitz::new(a)?)?).derivative_values(&Point::new(1, 0), count)
    }

    /// γ_n(a).
    ///
    /// # Errors
    ///
    /// Those of [`generalized_stieltjes`](crate::generalized_stieltjes) that n and a cause.
    pub fn generalized_stieltjes(n: u32, a: Point) -> Result<Self> {
        if a.is_at_infinity {
            return Ok(at_infinity(a)?.value(Point::new(1, 0)));
        }
        Ok(Self::of(Constant::new(n, Hurwitz::new(a)?)?, Point::new(1, 0)))
    }
}

/// ζ(s, a) - 1 / (s - 1) with derivatives in -s, each good relative to itself.
struct Series(Hurwitz);

impl Series {
    fn new(hurwitz: Hurwitz) -> Result<Self> {
        if hurwitz.has_zero_base {
            let a = hurwitz.a.high.re;
            Err(error!(Pole, "a = {a:?} is a pole of the Stieltjes constants; move a away"))
        } else {
            Ok(Self(hurwitz))
        }
    }

    fn is_real(&self) -> bool {
        self.0.a.high.im == 0.0 && self.0.a.high.re > 0.0
    }
}

impl Expansion for Series {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        Ok(self.0.series(at, Pole::LeftOut)?.stretched(&at.arithmetic.real(-1.0)))
    }
}

impl Analytic for Series {
    /// γ_0(a) = -ψ(a) is real left of 0 too.
    fn zero_parts(&self, _: Place, order: usize) -> [bool; 2] {
        [false, self.is_real() || order == 0 && self.0.a.high.im == 0.0]
    }
}

/// One constant. As a formula it ignores s.
struct Constant {
    series: Series,
    n: u32,
    is_integral: bool,
}

impl Constant {
    fn new(n: u32, hurwitz: Hurwitz) -> Result<Self> {
        // Next to 0 it is about (ln a)^n / a.
        let a = hurwitz.a.high;
        let is_downward = a.re == 0.0 && if a.re.is_sign_positive() { n % 2 == 1 } else { n == 0 };
        let series = Series::new(hurwitz).map_err(|pole| pole.downward_if(is_downward))?;
        let is_integral = n >= INTEGRAL_FROM && a.re >= LEFTMOST && a.l1_norm() <= LARGEST;
        if n > MAX_STIELTJES {
            return Err(error!(Limit, "n = {n} is past the limit; pass at most {MAX_STIELTJES}"));
        } else if n > MAX_ORDER && !is_integral {
            return Err(error!(
                Limit,
                "a = {} is past the limit for n above {MAX_ORDER}; keep Re a above {LEFTMOST:e}, \
                 and |a| below {LARGEST:e}",
                show(a)
            ));
        }
        Ok(Self { series, n, is_integral })
    }

    fn derivative(&self) -> Derivative<&dyn Analytic> {
        Derivative { of: &self.series, order: self.n as usize }
    }
}

impl Expansion for Constant {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let a = at.arithmetic.argument(&self.series.0.a);
        Ok(at.constant(stieltjes_integral::stieltjes(self.n, &a, at)?))
    }
}

impl Formula for Constant {
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        if self.is_integral {
            return Ok(Attempt::Insufficient);
        }
        self.derivative().estimate(s, options, job)
    }

    fn enclose(&self, s: &Point, bits: u32, method: &Method, job: Job) -> Result<Parts> {
        if !self.is_integral {
            return self.derivative().enclose(s, bits, method, job);
        }
        let ball = self.ball(s, bits, job)?;
        Ok(if self.series.is_real() { real_parts(&ball) } else { parts(&ball, 0.0) })
    }
}
