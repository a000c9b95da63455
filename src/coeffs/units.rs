//! The units modulo q as a product of cyclic groups, and logarithms in each.
//!
//! The generators are Conrey's: the least primitive root modulo p² for an odd p, and -1 and 5 for a
//! power of 2.

use crate::Result;
use crate::call::{memory, primes};

/// The table of a [`Logarithm`] has this many times the root of the group's order.
const BABY_STEPS: u64 = 8;

/// base^exponent modulo `modulus`.
pub fn power_modulo(base: u64, exponent: u64, modulus: u64) -> u64 {
    let times = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(modulus)) as u64;
    let step = |power, bit: u32| {
        times(times(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
    };
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1 % modulus, step)
}

/// Each prime that divides n, with its largest power that does.
pub fn prime_powers(n: u64) -> Vec<(u64, u64)> {
    let factors: Vec<_> = primes::factors(n).collect();
    factors.chunk_by(u64::eq).map(|run| (run[0], run.iter().product())).collect()
}

/// The x with x = 1 modulo `part`, and x = 0 modulo its cofactor in `whole`.
pub fn idempotent(part: u64, whole: u64) -> u64 {
    let totient =
        prime_powers(part).iter().map(|(prime, power)| power - power / prime).product::<u64>();
    power_modulo(whole / part, totient, whole)
}

/// The number that is x ≥ 1 modulo `part`, and 1 modulo its cofactor in `whole`, which is below 2^32.
pub fn embedded(x: u64, part: u64, whole: u64) -> u64 {
    (1 + (x - 1) * idempotent(part, whole)) % whole
}

/// One cyclic factor of the units.
#[derive(Clone, Copy)]
pub struct Cycle {
    pub prime: u64,
    /// The generator and its order are those modulo this power of the prime.
    pub modulus: u64,
    pub generator: u64,
    pub order: u64,
    /// A character of order d > 1 on it has this conductor, times d's power of the prime.
    pub least_conductor: u64,
}

impl Cycle {
    /// Whether it is the factor ±1 of the units modulo a power of 2.
    pub fn is_sign(&self) -> bool {
        self.prime == 2 && self.least_conductor == 2
    }
}

/// The factors for a modulus below 2^32.
pub fn cycles(modulus: u64) -> Vec<Cycle> {
    let mut cycles = Vec::new();
    for (prime, modulus) in prime_powers(modulus) {
        let cycle = |generator, order, least_conductor| Cycle {
            prime,
            modulus,
            generator,
            order,
            least_conductor,
        };
        if prime > 2 {
            cycles.push(cycle(primitive_root(prime), modulus - modulus / prime, prime));
        } else {
            cycles.extend((modulus >= 4).then(|| cycle(modulus - 1, 2, 2)));
            cycles.extend((modulus >= 8).then(|| cycle(5, modulus / 4, 4)));
        }
    }
    cycles
}

/// The least one modulo p².
fn primitive_root(prime: u64) -> u64 {
    let divisors = prime_powers(prime - 1);
    let generates = |&g: &u64| {
        divisors.iter().all(|(r, _)| power_modulo(g, (prime - 1) / r, prime) != 1)
            && power_modulo(g, prime - 1, prime * prime) != 1
    };
    (2..prime).find(generates).expect("a primitive root exists")
}

/// Logarithms in one cycle, by Shanks's baby steps and giant steps.
pub struct Logarithm {
    pub cycle: Cycle,
    /// g^j and j for each j below `steps`, at the first free place from g^j on. A free place holds 0.
    table: Vec<[u32; 2]>,
    steps: u64,
    /// g^-`steps`.
    giant: u64,
}

impl Logarithm {
    pub fn new(cycle: Cycle) -> Result<Self> {
        let Cycle { modulus, generator, order, .. } = cycle;
        let steps = order.min(BABY_STEPS * order.isqrt());
        let table = memory::vector((4 * steps as usize).next_power_of_two(), [0; 2])?;
        let mut logarithm =
            Self { cycle, table, steps, giant: power_modulo(generator, order - steps, modulus) };
        let mut power = 1;
        for j in 0..steps {
            let place = logarithm.place(power);
            logarithm.table[place] = [power as u32, j as u32];
            power = power * generator % modulus;
        }
        Ok(logarithm)
    }

    /// Where x is, or would be. The odd factor scatters the units of a power of 2.
    fn place(&self, x: u64) -> usize {
        let mut place =
            (x.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.table.len().ilog2())) as usize;
        while ![0, x as u32].contains(&self.table[place][0]) {
            place = (place + 1) & (self.table.len() - 1);
        }
        place
    }

    /// The power of the generator in a unit n.
    pub fn of(&self, n: u64) -> u64 {
        let Cycle { prime, modulus, order, .. } = self.cycle;
        let mut x = n % modulus;
        // Modulo a power of 2, a unit is ±5^j.
        if self.cycle.is_sign() {
            return x % 4 / 2;
        } else if prime == 2 && x % 4 == 3 {
            x = modulus - x;
        }
        for taken in (0..order).step_by(self.steps as usize) {
            if let [1..=u32::MAX, j] = self.table[self.place(x)] {
                return taken + u64::from(j);
            }
            x = x * self.giant % modulus;
        }
        unreachable!("{n} is a unit modulo {modulus}")
    }
}

/// Tells whether the character with a label is odd. Its value at -1 is that of the character with
/// the label -1 at its own label, which is real.
pub fn odd_labels(modulus: u64) -> Result<impl Fn(u64) -> bool> {
    let _claim = memory::claim(0.0)?;
    let cycles = cycles(modulus);
    let is_odd_in = |cycle: &Cycle, label: u64| match cycle.prime {
        2 => cycle.is_sign() && label % 4 == 3,
        prime => power_modulo(label, prime / 2, prime) != 1,
    };
    Ok(move |label| cycles.iter().filter(|cycle| is_odd_in(cycle, label)).count() % 2 == 1)
}
