//! Dirichlet characters by their Conrey labels.
//!
//! The units modulo q are a product of cyclic groups. In each, with a generator g of order φ, the
//! character with the label g^a takes g^b to e^(2πi ab/φ). The generators are the least primitive
//! root modulo p² for an odd p, and -1 and 5 for a power of 2.

use std::fmt;

use num_integer::{gcd, lcm};

use crate::bounded::exponential::{Roots, root_of_unity};
use crate::bounded::{Bounded, Field};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::MAX_PERIOD;
use crate::call::{float_state, memory};
use crate::doubles::{Ball64, BallDd};
use crate::{Complex64, Estimate, Result};

/// A Dirichlet character, numbered as in LMFDB, FLINT and PARI.
///
/// ```
/// let chi = ahzeta::Character::new(5, 2)?;
/// assert_eq!((chi.value(2), chi.conductor(), chi.is_odd()), (ahzeta::Complex64::I, 5, true));
/// # Ok::<(), ahzeta::Error>(())
/// ```
#[derive(Clone)]
pub struct Character {
    label: u64,
    conductor: u64,
    order: u64,
    /// χ(n) = e^(2πi exponent / order), for n modulo q.
    exponents: Vec<Option<u32>>,
}

/// One cyclic factor of the units.
struct Cycle {
    order: u64,
    /// For each unit modulo the prime power.
    logs: Vec<u64>,
    /// A character of order d > 1 on it has the conductor `least_conductor` times d's power of `prime`.
    prime: u64,
    least_conductor: u64,
}

impl Cycle {
    fn log(&self, n: u64) -> u64 {
        self.logs[n as usize % self.logs.len()]
    }
}

fn powers(base: u64, modulus: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(1), move |&x| Some(x * base % modulus).filter(|&next| next != 1))
}

fn cycles_modulo(prime: u64, power: u64) -> Vec<Cycle> {
    let cycle = |generator: u64, least_conductor: u64| {
        let (mut logs, mut order) = (vec![0; power as usize], 0);
        for x in powers(generator, power) {
            logs[x as usize] = order;
            if prime == 2 {
                logs[(power - x) as usize] = order;
            }
            order += 1;
        }
        Cycle { order, logs, prime, least_conductor }
    };
    match (prime, power) {
        (2, 2) => vec![],
        (2, _) => {
            let sign = Cycle { order: 2, logs: vec![0, 0, 0, 1], prime, least_conductor: 2 };
            vec![sign, cycle(5, 4)]
        }
        _ => {
            let lifts = |g: u64| (1..prime).fold(1, |x, _| x * g % (prime * prime)) != 1;
            let generates = |&g: &u64| powers(g, prime).count() as u64 == prime - 1 && lifts(g);
            vec![cycle((2..prime).find(generates).expect("a primitive root exists"), prime)]
        }
    }
}

/// The largest power of `prime` that divides n.
fn power_in(n: u64, prime: u64) -> u64 {
    if n.is_multiple_of(prime) { prime * power_in(n / prime, prime) } else { 1 }
}

impl Character {
    /// The character with this modulus, at most 100,000, and this label, from 1 to the modulus
    /// and coprime to it.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for the modulus 0 or a label that names no character, and `Limit` for a larger
    /// modulus.
    pub fn new(modulus: u64, label: u64) -> Result<Self> {
        check(modulus, label)?;
        let _claim = float_state::own(|| memory::claim(24.0 * modulus as f64))?;
        let (mut cycles, mut rest) = (Vec::new(), modulus);
        for prime in 2..=modulus {
            if let power @ 2.. = power_in(rest, prime) {
                cycles.extend(cycles_modulo(prime, power));
                rest /= power;
            }
        }
        let (mut order, mut conductor) = (1, 1);
        for cycle in &cycles {
            if let own @ 2.. = cycle.order / gcd(cycle.order, cycle.log(label)) {
                order = lcm(order, own);
                conductor = lcm(conductor, cycle.least_conductor * power_in(own, cycle.prime));
            }
        }
        let exponent = |n| {
            let share = |cycle: &Cycle| cycle.log(label) * order / cycle.order * cycle.log(n);
            (cycles.iter().map(share).sum::<u64>() % order) as u32
        };
        let exponents = (0..modulus).map(|n| (gcd(n, modulus) == 1).then(|| exponent(n))).collect();
        Ok(Self { label, conductor, order, exponents })
    }

    /// The period q.
    pub fn modulus(&self) -> u64 {
        self.exponents.len() as u64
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
        self.exponent(self.modulus() - 1) != Some(0)
    }

    /// The k with χ(n) = e^(2πi k / order), or `None` if χ(n) = 0.
    pub fn exponent(&self, n: u64) -> Option<u32> {
        self.exponents[(n % self.modulus()) as usize]
    }

    /// χ(n), with each part within half an ulp and 1e-29 more. 0, ±1 and ±i are exact.
    pub fn value(&self, n: u64) -> Complex64 {
        let root = |k: u32| root_of_unity(&BallDd::default(), k.into(), self.order).value.hi();
        float_state::own(|| self.exponent(n).map_or(Complex64::ZERO, root) + Complex64::ZERO)
    }

    /// The ε in Λ(s, χ) = ε Λ(1 - s, conj χ), for the primitive character that induces this one.
    pub fn root_number(&self) -> Estimate {
        if self.order <= 2 {
            return Ball64::exact(1.0).into();
        }
        float_state::own(|| {
            let sum = self
                .gauss_sum(&BallDd::default(), Job::QUIET)
                .map_or(Ball64::UNKNOWN, BallDd::narrow);
            if self.is_odd() { -sum.mul_i() } else { sum }.into()
        })
    }

    /// The primitive character that induces this one. It is for our own use, and has no label.
    pub(crate) fn primitive(&self) -> Result<Self> {
        let _claim = memory::claim(8.0 * self.conductor as f64)?;
        let exponents = (0..self.conductor).map(|n| self.primitive_exponent(n)).collect();
        Ok(Self { label: 0, exponents, ..*self })
    }

    /// The primitive character's exponent is that of any unit that equals n modulo the conductor.
    fn primitive_exponent(&self, n: u64) -> Option<u32> {
        let is_unit = gcd(n, self.conductor) == 1;
        let mut lifts = (n..self.modulus()).step_by(self.conductor as usize);
        is_unit.then(|| lifts.find_map(|n| self.exponent(n))).flatten()
    }

    /// Σ χ(n) e^(2πi n/f) / √f over the conductor f, for the primitive character.
    pub(crate) fn gauss_sum<T: Bounded>(&self, like: &T, job: Job) -> Result<T> {
        let (values, roots) =
            (Roots::new(like, self.order, job)?, Roots::new(like, self.conductor, job)?);
        let mut sum = like.real(0.0);
        for (n, k) in (0..self.conductor).filter_map(|n| Some((n, self.primitive_exponent(n)?))) {
            if n % 64 == 63 {
                job.tick(0.0)?;
            }
            sum += &(values.at(k.into()) * roots.at(n));
        }
        Ok(sum * (like.real(self.conductor as f64).ln() * -0.5).exp())
    }
}

fn check(modulus: u64, label: u64) -> Result<()> {
    if modulus == 0 {
        Err(error!(InvalidArgument, "modulus = 0 has no characters; pass at least 1"))
    } else if modulus > u64::from(MAX_PERIOD) {
        Err(error!(Limit, "modulus = {modulus} is past the limit; pass at most {MAX_PERIOD}"))
    } else if !(1..=modulus).contains(&label) || gcd(label, modulus) != 1 {
        Err(error!(
            InvalidArgument,
            "label = {label} names no character modulo {modulus}; \
             pass a number from 1 to {modulus} that is coprime to {modulus}"
        ))
    } else {
        Ok(())
    }
}

impl fmt::Debug for Character {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Character({}, {})", self.modulus(), self.label)
    }
}

/// The modulus and the label, as LMFDB writes them: `5.2`.
impl fmt::Display for Character {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}", self.modulus(), self.label)
    }
}
