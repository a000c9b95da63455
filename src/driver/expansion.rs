//! A formula that is written once, and the arithmetic that it runs in.

use crate::balls::cache::float_bytes;
use crate::balls::{Ball, Balls};
use crate::bounded::{Arithmetic, Taylor};
use crate::call::costs::MOST_DOUBLE_BITS;
use crate::call::error::{error, if_within_reach};
use crate::call::job::Job;
use crate::call::memory;
use crate::call::point::{Point, log2_size};
use crate::doubles::{Ball64, BallDd, ComplexDd, Doubles};
use crate::limbs::{LimbRow, Limbs};
use crate::method::{At, MainSums};
use crate::power_sum::Summation;
use crate::{Error, Method, Result};

/// Im f is about t f'(σ), so a tiny t costs log2(1/t) bits. This many are allowed.
const MAX_TINY_HEIGHT_BITS: i64 = 40_000;
/// Each order of derivative loses about this many bits, as its terms cancel.
const BITS_AN_ORDER: f64 = 1.5;
/// The most Taylor series that a formula holds at once.
const SERIES_HELD: f64 = 24.0;

/// A function of s, in any arithmetic.
pub trait Expansion: Send + Sync {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>>;
}

/// An [`Expansion`] whose type is not known.
pub trait Expansions: Send + Sync {
    /// The Taylor series at s, unless it is out of the reach of doubles.
    fn in_doubles(
        &self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        shared: Option<&dyn MainSums<Doubles>>,
        job: Job,
    ) -> Result<Option<Taylor<Ball64>>>;

    /// The Taylor series at s to about `bits` bits of its usual size, in the quickest arithmetic
    /// that has so many. It is called within the ladder.
    fn beyond_doubles(&self, s: &Point, len: usize, bits: u32, job: Job) -> Result<Taylor<Ball>>;

    /// The value alone, likewise.
    fn ball(&self, s: &Point, bits: u32, job: Job) -> Result<Ball> {
        Ok(self.beyond_doubles(s, 1, bits, job)?[0].clone())
    }
}

impl<T: Expansion> Expansions for T {
    #[inline]
    fn in_doubles(
        &self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        shared: Option<&dyn MainSums<Doubles>>,
        job: Job,
    ) -> Result<Option<Taylor<Ball64>>> {
        let _claim = (len > 2).then(|| memory::claim(0.0)).transpose()?;
        let s = BallDd::of_point(s);
        if_within_reach(self.taylor(&At { method, shared, ..At::new(Doubles, s, len, job) }))
    }

    fn beyond_doubles(&self, s: &Point, len: usize, bits: u32, job: Job) -> Result<Taylor<Ball>> {
        in_quickest((&|at| self.taylor(at), &|at| self.taylor(at)), s, len, bits, job)
    }
}

/// A formula in one arithmetic.
type In<'a, A> = &'a dyn Fn(&At<A>) -> Result<Taylor<<A as Arithmetic>::Number>>;

/// [`Expansions::beyond_doubles`], compiled once for all formulas.
fn in_quickest(
    formula: (In<Limbs>, In<Balls>),
    s: &Point,
    len: usize,
    bits: u32,
    job: Job,
) -> Result<Taylor<Ball>> {
    if s.size_bits() > f64::MAX_EXP as u32 + 1 {
        return Err(out_of_range(s));
    }
    let bits = f64::from(bits + small_height_bits(s)?) + BITS_AN_ORDER * (len - 1) as f64;
    // An exponent is s times a logarithm, which is below 2^6 unless a parameter is extreme.
    let exponent_bits = f64::from(s.size_bits()) + 6.0;
    let in_limbs = |limbs| {
        let _claim = memory::claim_if_large(SERIES_HELD * (len * size_of::<LimbRow>()) as f64)?;
        formula.0(&At::new(limbs, s.clone(), len, job))
    };
    if let Some(series) = if_within_reach(Limbs::new(bits, exponent_bits).and_then(in_limbs))? {
        return Ok(series.map(|_, x| x.to_ball()));
    }
    // A formula takes fewer bits to mean doubles, and may then give way to the next arithmetic.
    let balls = Balls::new(bits.max(MOST_DOUBLE_BITS + 1.0), exponent_bits);
    let _claim = memory::claim(SERIES_HELD * 2.0 * len as f64 * float_bytes(balls.precision()))?;
    let series = formula.1(&At::new(balls, s.clone(), len, job))?;
    if (0..len).any(|k| !series[k].mid.real().is_finite() || !series[k].mid.imag().is_finite()) {
        return Err(out_of_range(s));
    }
    Ok(series)
}

pub fn out_of_range(s: &Point) -> Error {
    error!(
        Overflow,
        "a part of the value at s = {} lies beyond 2^(+-1e9), the exponent range; \
         move s toward the critical strip",
        s.show()
    )
}

/// The bits that a small t costs the imaginary part.
fn small_height_bits(s: &Point) -> Result<u32> {
    match -log2_size(&s.t) {
        bits @ ..=MAX_TINY_HEIGHT_BITS => Ok(bits.max(0) as u32),
        _ => Err(error!(
            Limit,
            "s = {} has a nonzero t below the limit of 1e-12000; pass t = 0 or a larger t",
            s.show()
        )),
    }
}
