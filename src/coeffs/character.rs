//! Dirichlet characters, by their Conrey labels or as Kronecker symbols. None holds a table of its
//! period.
//!
//! In each cyclic factor of the units, with a generator g of order φ, the character with the label
//! g^a takes g^b to e^(2πi ab/φ).

use std::fmt;
use std::sync::Arc;

use num_integer::{gcd, lcm};
use rug::integer::MiniInteger;

use super::units::{Logarithm, cycles, embedded, power_modulo, prime_powers};
use crate::bounded::exponential::root_of_unity;
use crate::call::error::error;
use crate::call::limits::{MAX_DISCRIMINANT, MAX_MODULUS};
use crate::call::{float_state, memory};
use crate::doubles::BallDd;
use crate::{Complex64, Result};

/// A Dirichlet character, numbered as in LMFDB, FLINT and PARI.
///
/// ```
/// let chi = ahzeta::Character::new(5, 2)?;
/// assert_eq!((chi.value(2), chi.conductor(), chi.is_odd()), (ahzeta::Complex64::I, 5, true));
/// # Ok::<(), ahzeta::Error>(())
/// ```
#[derive(Clone)]
pub struct Character {
    modulus: u64,
    label: u64,
    conductor: u64,
    primitive_label: u64,
    order: u64,
    is_odd: bool,
    rule: Rule,
}

/// How the exponent of a unit is found.
#[derive(Clone)]
enum Rule {
    /// The sum of its logarithms times these factors, over the cycles on which χ is not 1.
    Logarithms(Arc<[(Arc<Logarithm>, u64)]>),
    Kronecker(i64),
}

impl Character {
    /// The character with this modulus, at most 10^8, and this label, from 1 to the modulus and
    /// coprime to it.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for the modulus 0 or a label that names no character, and `Limit` for a larger
    /// modulus.
    pub fn new(modulus: u64, label: u64) -> Result<Self> {
        check(modulus, label)?;
        let _claim = float_state::own(|| memory::claim(0.0))?;
        Ok(Self::with_logarithms(&logarithms(modulus)?, modulus, label))
    }

    /// Every character of a modulus up to 10^8, by rising label. They share their tables.
    ///
    /// ```
    /// let primitive = ahzeta::Character::all(9)?.filter(|chi| chi.conductor() == 9);
    /// assert!(primitive.map(|chi| chi.label()).eq([2, 4, 5, 7]));
    /// # Ok::<(), ahzeta::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn all(modulus: u64) -> Result<impl Iterator<Item = Self>> {
        check_modulus(modulus, MAX_MODULUS)?;
        let _claim = float_state::own(|| memory::claim(0.0))?;
        let logarithms = logarithms(modulus)?;
        Ok(labels(modulus).map(move |label| Self::with_logarithms(&logarithms, modulus, label)))
    }

    fn with_logarithms(logarithms: &[Arc<Logarithm>], modulus: u64, label: u64) -> Self {
        let (mut parts, mut order, mut conductor) = (Vec::new(), 1, 1);
        for logarithm in logarithms {
            let (cycle, log) = (logarithm.cycle, logarithm.of(label));
            if let own @ 2.. = cycle.order / gcd(cycle.order, log) {
                order = lcm(order, own);
                conductor = lcm(conductor, cycle.least_conductor * gcd(own, cycle.modulus));
                parts.push((logarithm.clone(), log));
            }
        }
        // Modulo a lower power of a prime the generator stays, and its order falls by the quotient.
        let primitive_label = parts.iter().fold(1, |label, (logarithm, log)| {
            let (cycle, power) = (logarithm.cycle, gcd(conductor, logarithm.cycle.modulus));
            let log = if cycle.is_sign() { *log } else { log / (cycle.modulus / power) };
            label * embedded(power_modulo(cycle.generator, log, power), power, conductor)
                % conductor
        });
        let parts = parts.into_iter().map(|(logarithm, log)| {
            let factor = log * order / logarithm.cycle.order;
            (logarithm, factor)
        });
        let rule = Rule::Logarithms(parts.collect());
        let character =
            Self { modulus, label, conductor, primitive_label, order, is_odd: false, rule };
        Self { is_odd: character.exponent(modulus - 1) != Some(0), ..character }
    }

    /// The Kronecker symbol (D/n) of a fundamental discriminant with |D| ≤ 10^12. It is real and
    /// primitive, with the modulus |D|.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other D, and `Limit` for a larger one.
    pub fn kronecker(discriminant: i64) -> Result<Self> {
        let _claim = float_state::own(|| memory::claim(0.0))?;
        check_fundamental(discriminant)?;
        let modulus = discriminant.unsigned_abs();
        // The label is -1 modulo each odd prime. Modulo 8 it is 5 for the factor 8, and 3 for -8.
        let (even, odd) = (1 << modulus.trailing_zeros(), modulus >> modulus.trailing_zeros());
        let residue = if even == 8 && (discriminant / 8).rem_euclid(4) == 1 { 5 } else { 3 % even };
        let label = (1..=even)
            .map(|k| k * odd - 1)
            .find(|label| label % even == residue)
            .unwrap_or(0)
            .max(1);
        Ok(Self {
            modulus,
            label,
            conductor: modulus,
            primitive_label: label,
            order: modulus.min(2),
            is_odd: discriminant < 0,
            rule: Rule::Kronecker(discriminant),
        })
    }

    /// The period q.
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// Conrey's label.
    pub fn label(&self) -> u64 {
        self.label
    }

    /// The modulus of the primitive character that induces this one.
    pub fn conductor(&self) -> u64 {
        self.conductor
    }

    /// The least power of χ that is principal.
    pub fn order(&self) -> u64 {
        self.order
    }

    /// Whether χ(-1) = -1.
    pub fn is_odd(&self) -> bool {
        self.is_odd
    }

    /// The k with χ(n) = e^(2πi k / order), or `None` if χ(n) = 0.
    pub fn exponent(&self, n: u64) -> Option<u32> {
        match &self.rule {
            Rule::Logarithms(parts) => (gcd(n, self.modulus) == 1).then(|| {
                (parts
                    .iter()
                    .map(|(logarithm, factor)| logarithm.of(n) * factor % self.order)
                    .sum::<u64>()
                    % self.order) as u32
            }),
            &Rule::Kronecker(discriminant) => {
                let symbol = MiniInteger::from(discriminant)
                    .borrow()
                    .kronecker(&MiniInteger::from(n).borrow());
                (symbol != 0).then_some(u32::from(symbol < 0))
            }
        }
    }

    /// χ(n), with each part within half an ulp and 1e-29 more. 0, ±1 and ±i are exact.
    pub fn value(&self, n: u64) -> Complex64 {
        let root = |k: u32| root_of_unity(&BallDd::default(), k.into(), self.order).value.hi();
        float_state::own(|| self.exponent(n).map_or(Complex64::ZERO, root) + Complex64::ZERO)
    }

    /// The primitive character that induces this one.
    #[must_use]
    pub fn primitive(&self) -> Self {
        Self { modulus: self.conductor, label: self.primitive_label, ..self.clone() }
    }

    /// The character with the conjugate values. Its label is the inverse of this one's.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let Rule::Logarithms(parts) = &self.rule else { return self.clone() };
        let inverse = |label, modulus| power_modulo(label, self.order - 1, modulus).max(1);
        let opposite =
            |(logarithm, factor): &(Arc<Logarithm>, u64)| (logarithm.clone(), self.order - factor);
        Self {
            label: inverse(self.label, self.modulus),
            primitive_label: inverse(self.primitive_label, self.conductor),
            rule: Rule::Logarithms(parts.iter().map(opposite).collect()),
            ..*self
        }
    }
}

fn logarithms(modulus: u64) -> Result<Vec<Arc<Logarithm>>> {
    cycles(modulus).into_iter().map(|cycle| Logarithm::new(cycle).map(Arc::new)).collect()
}

/// The labels of a modulus, in rising order.
pub fn labels(modulus: u64) -> impl Iterator<Item = u64> {
    (1..=modulus).filter(move |&label| gcd(label, modulus) == 1)
}

pub fn check_modulus(modulus: u64, limit: u64) -> Result<()> {
    match modulus {
        0 => Err(error!(InvalidArgument, "modulus = 0 has no characters; pass at least 1")),
        _ if modulus > limit => {
            Err(error!(Limit, "modulus = {modulus} is past the limit; pass at most {limit}"))
        }
        _ => Ok(()),
    }
}

fn check(modulus: u64, label: u64) -> Result<()> {
    check_modulus(modulus, MAX_MODULUS)?;
    if (1..=modulus).contains(&label) && gcd(label, modulus) == 1 {
        return Ok(());
    }
    Err(error!(
        InvalidArgument,
        "label = {label} names no character modulo {modulus}; \
         pass a number from 1 to {modulus} that is coprime to {modulus}"
    ))
}

/// The discriminant of Q(√D) is D's squarefree part if that is 1 modulo 4, and else 4 times it.
fn check_fundamental(discriminant: i64) -> Result<()> {
    if discriminant.unsigned_abs() > MAX_DISCRIMINANT {
        return Err(error!(
            Limit,
            "discriminant = {discriminant} is past the limit; keep its size at most {MAX_DISCRIMINANT}"
        ));
    } else if discriminant == 0 {
        return Err(error!(
            InvalidArgument,
            "discriminant = 0 has no character; pass one such as -4 or 5"
        ));
    }
    let has_odd_power = |(prime, power): &(u64, u64)| power.ilog(*prime) % 2 == 1;
    let primes = prime_powers(discriminant.unsigned_abs()).into_iter().filter(has_odd_power);
    let squarefree = discriminant.signum() * primes.map(|(prime, _)| prime as i64).product::<i64>();
    match squarefree * if squarefree.rem_euclid(4) == 1 { 1 } else { 4 } {
        fundamental if fundamental == discriminant => Ok(()),
        fundamental => Err(error!(
            InvalidArgument,
            "discriminant = {discriminant} is not fundamental; pass its fundamental part, {fundamental}"
        )),
    }
}

impl fmt::Debug for Character {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Character({}, {})", self.modulus, self.label)
    }
}

/// The modulus and the label, as LMFDB writes them: `5.2`.
impl fmt::Display for Character {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}", self.modulus, self.label)
    }
}
