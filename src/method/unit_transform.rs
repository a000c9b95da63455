//! Σ χ(k) x_k for every character of a modulus, as a Fourier transform over the units k.

use num_integer::{gcd, lcm};

use crate::Result;
use crate::call::job::Job;
use crate::call::memory;
use crate::coeffs::units::{Cycle, cycles, embedded, idempotent, power_modulo, prime_powers};
use crate::doubles::Ball64;
use crate::doubles::dft::Dft;

/// A cyclic factor of the units whose order is a prime power. The character at the place a
/// takes `unit`^b to e^(2πi ab / `order`).
struct Axis {
    cycle: Cycle,
    order: u64,
    unit: u64,
}

/// Every list that it gives has the characters in one order, with the principal one first.
pub struct UnitTransform {
    pub modulus: u64,
    axes: Vec<Axis>,
    pub units: Vec<u32>,
}

impl UnitTransform {
    /// Splitting each cycle by the Chinese remainder theorem keeps the transforms short.
    pub fn new(modulus: u64) -> Result<Self> {
        let mut all = Self { modulus, axes: Vec::new(), units: Vec::new() };
        for cycle in cycles(modulus) {
            let generator = embedded(cycle.generator, cycle.modulus, modulus);
            let power = |exponent| power_modulo(generator, exponent, modulus);
            let axis = |(_, order)| Axis { cycle, order, unit: power(cycle.order / order) };
            all.axes.extend(prime_powers(cycle.order).into_iter().map(axis));
        }
        all.units =
            all.products(&all.axes.iter().map(|axis| axis.unit).collect::<Vec<_>>(), modulus)?;
        Ok(all)
    }

    /// A list with the first axis varying fastest. `next` gets an axis, a place a ≥ 1 on it, and the
    /// entries at the places 0 and a - 1.
    fn listed<T: Copy>(&self, first: T, next: impl Fn(usize, u64, [T; 2]) -> T) -> Result<Vec<T>> {
        let mut all = memory::room(self.axes.iter().map(|axis| axis.order as usize).product())?;
        all.push(first);
        for (index, axis) in self.axes.iter().enumerate() {
            let stride = all.len();
            for place in 1..axis.order {
                (0..stride)
                    .for_each(|k| all.push(next(index, place, [all[k], all[all.len() - stride]])));
            }
        }
        Ok(all)
    }

    /// Every product of powers of a generator for each axis.
    fn products(&self, generators: &[u64], modulus: u64) -> Result<Vec<u32>> {
        let next = |axis: usize, _, [_, last]: [u32; 2]| {
            (u64::from(last) * generators[axis] % modulus) as u32
        };
        self.listed((1 % modulus) as u32, next)
    }

    /// The labels of the characters that these induce modulo a multiple of the modulus, or of their conjugates.
    ///
    /// Where the multiple has a higher power of a prime, a label's logarithm grows with the cycle's order.
    pub fn labels(&self, multiple: u64, is_conjugate: bool) -> Result<Vec<u32>> {
        let (wider, mut generators) = (cycles(multiple), Vec::new());
        for axis in &self.axes {
            let is_same = |cycle: &&Cycle| {
                cycle.prime == axis.cycle.prime && cycle.is_sign() == axis.cycle.is_sign()
            };
            let cycle = wider.iter().find(is_same).expect("a multiple has every cycle");
            let log = idempotent(axis.order, axis.cycle.order) * (cycle.order / axis.cycle.order);
            let log = if is_conjugate { cycle.order - log % cycle.order } else { log };
            generators.push(power_modulo(
                embedded(cycle.generator, cycle.modulus, multiple),
                log,
                multiple,
            ));
        }
        self.products(&generators, multiple)
    }

    /// Whether χ(-1) = -1. In each cycle -1 is the unit of order 2, but modulo a power of 2 it is no power of 5.
    pub fn parities(&self) -> Result<Vec<bool>> {
        let holds = |axis: &Axis| {
            axis.order.is_power_of_two() && (axis.cycle.prime > 2 || axis.cycle.is_sign())
        };
        self.listed(false, |axis, _, [_, last]| last != holds(&self.axes[axis]))
    }

    pub fn conductors(&self) -> Result<Vec<u32>> {
        self.listed(1, |axis, place, [first, _]| {
            let Axis { cycle, order, .. } = self.axes[axis];
            let wild =
                if order.is_multiple_of(cycle.prime) { order / gcd(order, place) } else { 1 };
            let own = (cycle.least_conductor * wild) as u32;
            if first.is_multiple_of(own) { first } else { lcm(first, own) }
        })
    }

    /// From the x_k of each unit k.
    pub fn apply(&self, of_unit: impl Fn(usize) -> Ball64, job: Job) -> Result<Vec<Ball64>> {
        let (mut values, mut stride) = (memory::room(self.units.len())?, 1);
        values.extend(self.units.iter().map(|&k| of_unit(k as usize)));
        for (index, axis) in self.axes.iter().enumerate() {
            Dft::along(&mut values, axis.order as usize, stride, job.item(index, self.axes.len()))?;
            stride *= axis.order as usize;
        }
        Ok(values)
    }
}
