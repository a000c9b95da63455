//! Many values of one character: a table for the first n, and the others from that table.

use super::character::Character;
use crate::Result;
use crate::bounded::exponential::Roots;
use crate::bounded::{Arithmetic, Field};
use crate::call::job::Job;
use crate::call::{memory, primes};

/// The table of [`Values`] ends here. That is over four times the root of the largest modulus.
const LONGEST_TABLE: u64 = 1 << 22;

/// [`Character::exponent`] for the first n, in 4 bytes each.
pub struct Exponents(Vec<u32>);

impl Exponents {
    /// Stands for χ(n) = 0. It is above the sum of any two exponents.
    const ZERO: u32 = 1 << 30;

    #[inline(always)]
    pub fn at(&self, n: u64) -> Option<u32> {
        Some(self.0[n as usize]).filter(|&k| k != Self::ZERO)
    }

    /// Each n with χ(n) ≠ 0, and its exponent.
    pub fn nonzero(&self) -> impl Iterator<Item = (u64, u32)> {
        (0..self.0.len() as u64).filter_map(|n| Some((n, self.at(n)?)))
    }

    /// The exponent of any n, from the entries below `known`.
    ///
    /// Euclid's algorithm on q and n gives kn ≡ ±r with r falling and k rising, and kr ≤ q. Once both are
    /// in the table and k is a unit, χ(n) is χ(±r) / χ(k).
    #[inline]
    fn beyond(&self, character: &Character, n: u64, known: u64) -> Option<u32> {
        let (modulus, order) = (character.modulus(), character.order() as u32);
        let of_minus_one = if character.is_odd() { order / 2 } else { 0 };
        let ((mut last_r, mut last_k), (mut r, mut k), mut sign) =
            ((modulus, 0), (n % modulus, 1), 0);
        while k < known && r > 0 {
            if r < known
                && let Some(of_k) = self.at(k)
            {
                return self.at(r).map(|of_r| (of_r + sign + order - of_k) % order);
            }
            let quotient = last_r / r;
            (last_r, last_k, r, k) = (r, k, last_r - quotient * r, last_k + quotient * k);
            sign = of_minus_one - sign;
        }
        character.exponent(n)
    }
}

impl Character {
    /// The exponents of all n below `end`, from those of the primes.
    ///
    /// Each prime p sets χ(mp) = χ(m) χ(p). An m with a larger prime is not yet right, but that prime
    /// sets mp again.
    pub(crate) fn exponents_below(&self, end: u64, job: Job) -> Result<Exponents> {
        let _claim = memory::claim(5.5 * end as f64)?;
        let (mut table, order) =
            (Exponents(memory::vector(end.max(1) as usize, 0)?), self.order() as u32);
        table.0[0] = self.exponent(0).unwrap_or(Exponents::ZERO);
        for (index, prime) in primes::between(1, end.max(1) - 1).into_iter().enumerate() {
            if index % 1024 == 1023 || end / prime > LONGEST_TABLE / 64 {
                job.tick(0.0)?;
            }
            let of_prime = match prime * prime > self.modulus() {
                true => table.beyond(self, prime, prime),
                false => self.exponent(prime),
            };
            let (of_prime, exponents) = (of_prime.unwrap_or(Exponents::ZERO), &mut table.0);
            for (m, multiple) in (1..).zip((prime as usize..end as usize).step_by(prime as usize)) {
                let sum = exponents[m] + of_prime;
                exponents[multiple] = if sum >= Exponents::ZERO {
                    Exponents::ZERO
                } else {
                    sum.min(sum.wrapping_sub(order))
                };
            }
        }
        Ok(table)
    }
}

/// χ(n) as numbers of one arithmetic. Its memory is at most 20 MB, however far n goes.
pub struct Values<'a, A: Arithmetic> {
    character: &'a Character,
    arithmetic: A,
    table: Exponents,
    /// Absent for a real character.
    roots: Option<Roots<A::Wide>>,
}

impl<'a, A: Arithmetic> Values<'a, A> {
    /// It is quickest for the n below `end`.
    pub fn new(character: &'a Character, arithmetic: A, end: u64, job: Job) -> Result<Self> {
        let _claim = memory::claim(4.0 * (character.order() as f64).sqrt() * arithmetic.bytes())?;
        let table =
            character.exponents_below(end.min(character.modulus()).min(LONGEST_TABLE), job)?;
        let roots = (character.order() > 2)
            .then(|| Roots::new(&arithmetic.wide_real(0.0), character.order(), job));
        Ok(Self { character, arithmetic, table, roots: roots.transpose()? })
    }

    #[inline(always)]
    fn exponent(&self, n: u64) -> Option<u32> {
        let known = self.table.0.len() as u64;
        if n < known { self.table.at(n) } else { self.table.beyond(self.character, n, known) }
    }

    /// For the n that `number` gives each lane, or the conjugates.
    pub fn row(&self, number: impl Fn(usize) -> u64, is_conjugate: bool) -> A::Row {
        let (arithmetic, exponent) = (self.arithmetic, |lane| self.exponent(number(lane)));
        let Some(roots) = &self.roots else {
            return arithmetic
                .reals(|lane| exponent(lane).map_or(0.0, |k| f64::from(1 - 2 * k as i32)));
        };
        let values = arithmetic.gather(|lane| {
            exponent(lane)
                .map_or_else(|| arithmetic.real(0.0), |k| arithmetic.narrow(&roots.at(k.into())))
        });
        if is_conjugate { values.conj() } else { values }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_table_gives_every_exponent() {
        let conrey = [(1009, 11), (840, 11), (4096, 3), (99_999_989, 2), (30_030, 17)];
        let conrey = conrey.map(|(modulus, label)| Character::new(modulus, label).unwrap());
        let symbols = [-4, 5, -420, -999_999_999_959].map(|d| Character::kronecker(d).unwrap());
        for character in conrey.iter().chain(&symbols) {
            let known = (4 * character.modulus().isqrt()).min(100_000);
            let table = character.exponents_below(known, Job::QUIET).unwrap();
            for n in (0..3000).map(|k| k * (1 + known / 500)) {
                let found = if n < known { table.at(n) } else { table.beyond(character, n, known) };
                assert_eq!(found, character.exponent(n), "{character} at {n}");
            }
        }
    }
}
