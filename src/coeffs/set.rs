//! Coefficient sets: the exact weights that make the Dirichlet series converge further left.
//!
//! The d divisors of m are d_1 < … < d_d. A vector a gives P(s) = Σ a_j d_j^-s and the
//! m-periodic weights b_k = Σ_{d_j | k} a_j, with ζ(s) P(s) = Σ b_n n^-s.

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Zero};
use once_cell::race::OnceBox;
use rug::integer::Order;

use super::kernel;
use super::scaled::Scaled;
use crate::call::error::error;
use crate::call::limits::{MAX_COEFFICIENT_BITS, MAX_DIVISORS, MAX_PERIOD};
use crate::call::memory;
use crate::{Result, parse_number};

/// The paper's set for m = 24 is the second basis vector; its other sets are the first.
const PUBLISHED_SECOND: u32 = 24;

/// The largest set, with the temporaries of making it or the text of its formula.
pub const SET_BYTES: f64 = 16e6;

/// An immutable coefficient set. Clones share their data, across threads too.
///
/// ```
/// let set = ahzeta::CoefficientSet::new(6)?;
/// let a: Vec<String> = set.a().iter().map(ToString::to_string).collect();
/// assert_eq!(a, ["1", "-5", "5", "-1"]);
/// assert_eq!(set.order(), 4);
/// # Ok::<(), ahzeta::Error>(())
/// ```
#[derive(Clone)]
pub struct CoefficientSet(Arc<Data>);

struct Data {
    divisors: Vec<u32>,
    a: Vec<BigRational>,
    /// a times `denominator`.
    integers: Vec<BigInt>,
    denominator: BigInt,
    order: u32,
    scaled: Scaled,
    basis: Vec<OnceBox<Vec<BigInt>>>,
}

impl CoefficientSet {
    /// The paper's set for the period m, which needs at least 4 divisors.
    ///
    /// # Errors
    ///
    /// `NoSeries` if m has too few divisors, `InvalidArgument` for m = 0, and `Limit` above 100,000 or
    /// 64 divisors.
    pub fn new(m: u32) -> Result<Self> {
        Self::from_basis(m, usize::from(m == PUBLISHED_SECOND))
    }

    /// Basis vector `index` of A's kernel: one per free column of A's echelon form, in order,
    /// as coprime integers with a_1 > 0.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and `InvalidArgument` if the kernel has no such vector.
    pub fn from_basis(m: u32, index: usize) -> Result<Self> {
        memory::with_big_numbers(SET_BYTES, || {
            let divisors = divisors_of(m)?;
            let (count, dimension) = (divisors.len(), kernel::dimension(divisors.len()));
            if dimension == 0 {
                let plural = if count == 1 { "" } else { "s" };
                return Err(error!(
                    NoSeries,
                    "m = {m} has {count} divisor{plural} and the method needs at least 4, since A is \
                 nonsingular below that; try m = 6, or the maximal-order set \
                 (ahz_coeffs_max_order), which exists for every m >= 2"
                ));
            }
            if index >= dimension {
                return Err(error!(
                    InvalidArgument,
                    "index = {index} is out of range: A's kernel for m = {m} has dimension \
                 {dimension}; pass an index below that"
                ));
            }
            let integers = kernel::basis_vector(&divisors, index);
            Self::from_integers(divisors, integers)
        })
    }

    /// The set of the highest order for the period m ≥ 2. For m = 2 it is the eta series.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn max_order(m: u32) -> Result<Self> {
        memory::with_big_numbers(SET_BYTES, || {
            let divisors = divisors_of(m)?;
            if m == 1 {
                return Err(error!(
                    NoSeries,
                    "m = 1 has one divisor and no series; try m = 2 or m = 6"
                ));
            }
            let integers = kernel::with_most_zeros(&divisors);
            Self::from_integers(divisors, integers)
        })
    }

    /// A caller's own vector, one entry per divisor of m. Its order must be at least 1.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for a vector of zeros or of the wrong length, `NoSeries` for order 0, and
    /// `Limit` for huge entries or a period as in [`new`](Self::new).
    pub fn from_vector(m: u32, a: &[BigRational]) -> Result<Self> {
        memory::with_big_numbers(SET_BYTES, || {
            let divisors = check_length(m, a.len())?;
            let mut denominator = BigInt::one();
            for (index, entry) in a.iter().enumerate() {
                check_size(index, entry.numer().bits().max(entry.denom().bits()))?;
                denominator *= entry.denom() / kernel::gcd(&denominator, entry.denom());
                check_size(index, denominator.bits())?;
            }
            let integers = a.iter().map(|x| x.numer() * (&denominator / x.denom())).collect();
            Self::build(divisors, a.to_vec(), integers, denominator)
        })
    }

    /// As [`from_vector`](Self::from_vector), from text that [`parse_number`] reads.
    ///
    /// # Errors
    ///
    /// Those of [`from_vector`](Self::from_vector) and of [`parse_number`].
    pub fn from_text(m: u32, a: &[impl AsRef<str>]) -> Result<Self> {
        let _claim = memory::claim(SET_BYTES)?;
        check_length(m, a.len())?;
        let parse = |(index, text): (usize, &str)| {
            let entry = parse_number(text).map_err(|e| e.about(format_args!("a[{index}]")))?;
            check_size(
                index,
                entry.numer().significant_bits().max(entry.denom().significant_bits()).into(),
            )?;
            Ok(BigRational::new_raw(from_rug(entry.numer()), from_rug(entry.denom())))
        };
        let entries = a.iter().map(AsRef::as_ref).enumerate().map(parse);
        Self::from_vector(m, &entries.collect::<Result<Vec<_>>>()?)
    }

    fn from_integers(divisors: Vec<u32>, integers: Vec<BigInt>) -> Result<Self> {
        let a = integers.iter().cloned().map(BigRational::from_integer).collect();
        Self::build(divisors, a, integers, BigInt::one())
    }

    fn build(
        divisors: Vec<u32>,
        a: Vec<BigRational>,
        integers: Vec<BigInt>,
        denominator: BigInt,
    ) -> Result<Self> {
        if integers.iter().all(Zero::is_zero) {
            return Err(error!(InvalidArgument, "a is the zero vector; give a nonzero entry"));
        }
        let weight_sum = kernel::weight_sum(&divisors, &integers);
        if !weight_sum.is_zero() {
            let sum = BigRational::new(weight_sum, denominator).to_string();
            let sum = if sum.len() > 60 { "nonzero" } else { &sum };
            return Err(error!(
                NoSeries,
                "a has order 0: moment 0, the sum of the b_k, is {sum} and must be 0; \
                 choose a so that the a_j / d_j add up to 0"
            ));
        }
        let order = kernel::order(&divisors, &integers);
        let scaled = Scaled::new(&divisors, &integers, &denominator);
        let basis = (0..kernel::dimension(divisors.len())).map(|_| OnceBox::new()).collect();
        Ok(Self(Arc::new(Data { divisors, a, integers, denominator, order, scaled, basis })))
    }

    /// The period m.
    pub fn period(&self) -> u32 {
        self.0.divisors[self.0.divisors.len() - 1]
    }

    /// The divisors of m, in increasing order.
    pub fn divisors(&self) -> &[u32] {
        &self.0.divisors
    }

    /// The coefficients of P, one per divisor.
    pub fn a(&self) -> &[BigRational] {
        &self.0.a
    }

    /// The weight b_k of k^-s; it has period m.
    pub fn b(&self, k: u64) -> BigRational {
        let entries = self.0.divisors.iter().zip(&self.0.integers);
        let sum = entries.filter(|&(&d, _)| k.is_multiple_of(d.into())).map(|(_, a)| a).sum();
        if self.0.denominator.is_one() {
            return BigRational::from_integer(sum);
        }
        BigRational::new(sum, self.0.denominator.clone())
    }

    /// The order q: the first r with Σ b_k k^r ≠ 0.
    pub fn order(&self) -> u32 {
        self.0.order
    }

    /// 1 - q: the series converges where Re s exceeds this.
    pub fn half_plane(&self) -> i32 {
        1 - self.0.order as i32
    }

    /// The dimension of A's kernel for this period.
    pub fn kernel_dimension(&self) -> usize {
        kernel::dimension(self.0.divisors.len())
    }

    pub(super) fn basis(&self, index: usize) -> &[BigInt] {
        self.0.basis[index].get_or_init(|| Box::new(kernel::basis_vector(self.divisors(), index)))
    }

    pub(crate) fn scaled(&self) -> &Scaled {
        &self.0.scaled
    }

    /// The pairs (d_j, a_j) with a_j ≠ 0.
    pub(crate) fn support(&self) -> Vec<(u32, rug::Rational)> {
        let entries = self.0.divisors.iter().zip(&self.0.a).filter(|(_, a)| !a.is_zero());
        entries.map(|(&d, a)| (d, (to_rug(a.numer()), to_rug(a.denom())).into())).collect()
    }
}

impl fmt::Debug for CoefficientSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "CoefficientSet {{ m: {}, order: {} }}", self.period(), self.order())
    }
}

/// The set's [formula](CoefficientSet::formula).
impl fmt::Display for CoefficientSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.formula())
    }
}

/// Sets are equal when their periods and vectors are.
impl PartialEq for CoefficientSet {
    fn eq(&self, other: &Self) -> bool {
        self.divisors() == other.divisors() && self.a() == other.a()
    }
}

impl Eq for CoefficientSet {}

fn divisors_of(m: u32) -> Result<Vec<u32>> {
    if m == 0 {
        return Err(error!(InvalidArgument, "m = 0 is no period; try m = 6"));
    }
    if m > MAX_PERIOD {
        return Err(error!(Limit, "m = {m} is past the limit; keep m at most {MAX_PERIOD}"));
    }
    let divisors: Vec<u32> = (1..=m).filter(|&d| m.is_multiple_of(d)).collect();
    if divisors.len() > MAX_DIVISORS {
        return Err(error!(
            Limit,
            "m = {m} has {} divisors and the limit is {MAX_DIVISORS}; try m = 5040",
            divisors.len()
        ));
    }
    Ok(divisors)
}

/// The divisors of m, provided that a vector of this length has one entry for each.
pub fn check_length(m: u32, length: usize) -> Result<Vec<u32>> {
    let divisors = divisors_of(m)?;
    if length == divisors.len() {
        return Ok(divisors);
    }
    Err(error!(
        InvalidArgument,
        "a has {length} entries and m = {m} has {} divisors; give one entry per divisor",
        divisors.len()
    ))
}

fn check_size(index: usize, bits: u64) -> Result<()> {
    if bits <= MAX_COEFFICIENT_BITS {
        return Ok(());
    }
    Err(error!(
        Limit,
        "a[{index}] brings a numerator or the common denominator to {bits} bits and the limit is \
         {MAX_COEFFICIENT_BITS}; use smaller entries"
    ))
}

fn from_rug(n: &rug::Integer) -> BigInt {
    BigInt::new(if *n < 0 { Sign::Minus } else { Sign::Plus }, n.to_digits(Order::Lsf))
}

fn to_rug(n: &BigInt) -> rug::Integer {
    let (sign, digits) = n.to_u32_digits();
    let size = rug::Integer::from_digits(&digits, Order::Lsf);
    if sign == Sign::Minus { -size } else { size }
}
