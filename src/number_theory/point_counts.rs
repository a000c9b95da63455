//! a_p = p + 1 - #E(F_p) for y² = x³ + Ax + B, by baby steps and giant steps, with a prime in each lane.
//!
//! Only x is kept, so any x₀ is a point P of the curve or of its quadratic twist. If the range that Hasse's
//! theorem allows has just one n with nP = 0, that n is the order of P's group. By Mestre's theorem some
//! x₀ has that property for every p > 229.

use crate::doubles::lanes::{LANES, Lanes};
use crate::doubles::simd::vectorized;

/// Smaller primes are counted point by point, and so is one for which this many x₀ have failed.
const LEAST_FOR_STEPS: u64 = 230;
const MOST_TRIES: u32 = 60;

type Residues = Lanes<LANES>;
/// X and Z, for x = X / Z.
type Point = [Residues; 2];

/// A prime from 5 to 2^30, and A and B modulo it.
#[derive(Clone, Copy)]
pub struct Reduced {
    pub prime: u64,
    pub a: u64,
    pub b: u64,
}

/// Minus the sum of the cubic's Legendre symbols.
fn by_symbols(Reduced { prime, a, b }: Reduced) -> i32 {
    let mut symbols = vec![-1i8; prime as usize];
    (0..=prime / 2).for_each(|y| symbols[(y * y % prime) as usize] = i8::from(y > 0));
    -(0..prime)
        .map(|x| i32::from(symbols[((x * x % prime * x + a * x + b) % prime) as usize]))
        .sum::<i32>()
}

/// For primes in rising order.
pub fn traces(curves: &[Reduced]) -> Vec<i32> {
    let mut found: Vec<_> = curves
        .iter()
        .map(|&curve| (curve.prime < LEAST_FOR_STEPS).then(|| by_symbols(curve)))
        .collect();
    for attempt in 0..MOST_TRIES {
        let open: Vec<_> = (0..curves.len()).filter(|&k| found[k].is_none()).collect();
        for places in open.chunks(LANES) {
            let row = std::array::from_fn(|lane| curves[places[lane.min(places.len() - 1)]]);
            let traces = vectorized! { Curves::new(row).traces(attempt) };
            places.iter().zip(traces).for_each(|(&k, trace)| found[k] = trace);
        }
    }
    found
        .into_iter()
        .zip(curves)
        .map(|(trace, &curve)| trace.unwrap_or_else(|| by_symbols(curve)))
        .collect()
}

/// Residues are whole doubles, of a size that stays below 32p.
struct Curves {
    primes: [u64; LANES],
    p: Residues,
    inverse: Residues,
    a: Residues,
    b: Residues,
}

impl Curves {
    #[inline(always)]
    fn new(row: [Reduced; LANES]) -> Self {
        let p = Lanes::from_fn(|i| row[i].prime as f64);
        let [a, b] = [row.map(|curve| curve.a as f64), row.map(|curve| curve.b as f64)].map(Lanes);
        Self { primes: row.map(|curve| curve.prime), p, inverse: Lanes::from(1.0) / p, a, b }
    }

    /// A residue of xy that is below p in size. Both fused steps are exact.
    #[inline(always)]
    fn times(&self, x: Residues, y: Residues) -> Residues {
        let high = x * y;
        (high * self.inverse).round().mul_add(-self.p, high) + x.mul_add(y, -high)
    }

    /// The residue from 0 to p - 1, of one that is below p in size.
    #[inline(always)]
    fn least(&self, x: Residues) -> Residues {
        Lanes::from_fn(|i| if x.0[i] < 0.0 { x.0[i] + self.p.0[i] } else { x.0[i] })
    }

    #[inline(always)]
    fn power(&self, x: Residues, exponents: [u64; LANES]) -> Residues {
        let mut power = Lanes::from(1.0);
        for bit in (0..bits(exponents)).rev() {
            power = self.times(self.times(power, power), choose(exponents, bit, x, 1.0.into()));
        }
        power
    }

    #[inline(always)]
    fn double(&self, [x, z]: Point) -> Point {
        let (xx, zz, xz) = (self.times(x, x), self.times(z, z), self.times(x, z));
        let (of_a, of_b) = (self.times(self.a, zz), self.times(self.b, zz));
        [
            self.times(xx - of_a, xx - of_a) - self.times(of_b, xz) * 8.0,
            (self.times(xz, xx + of_a) + self.times(of_b, zz)) * 4.0,
        ]
    }

    /// x(P + Q) + x(P - Q) = (2 (x₁ + x₂)(x₁x₂ + A) + 4B) / (x₁ - x₂)². The difference must not be 0.
    #[inline(always)]
    fn add(&self, [x1, z1]: Point, [x2, z2]: Point, [x, z]: Point) -> Point {
        let (left, right, zz) = (self.times(x1, z2), self.times(x2, z1), self.times(z1, z2));
        let square = self.times(left - right, left - right);
        let both = self.times(left + right, self.times(x1, x2) + self.times(self.a, zz)) * 2.0
            + self.times(self.times(self.b, zz), zz) * 4.0;
        [self.times(both, z) - self.times(square, x), self.times(square, z)]
    }

    /// nP and (n + 1) P, by Montgomery's ladder.
    #[inline(always)]
    fn multiples(&self, point: Point, n: [u64; LANES]) -> [Point; 2] {
        let (mut low, mut high): (Point, Point) = ([1.0.into(), 0.0.into()], point);
        for bit in (0..bits(n)).rev() {
            let (sum, twice) = (self.add(low, high, point), self.double(either(n, bit, high, low)));
            (low, high) = (either(n, bit, sum, twice), either(n, bit, twice, sum));
        }
        [low, high]
    }

    /// Each x as its least residue, from one inversion. The second result is 0 where some point is 0.
    #[inline(always)]
    fn normalised(&self, points: &[Point]) -> (Vec<Residues>, Residues) {
        let (mut all, mut product) = (Vec::with_capacity(points.len()), Lanes::from(1.0));
        for &[x, z] in points {
            all.push(self.times(x, product));
            product = self.times(product, z);
        }
        let mut inverse = self.power(product, self.primes.map(|p| p - 2));
        for (x, &[_, z]) in all.iter_mut().zip(points).rev() {
            (*x, inverse) = (self.least(self.times(*x, inverse)), self.times(inverse, z));
        }
        (all, product)
    }

    /// Each attempt has its own x₀ and its own length of a giant step.
    #[inline(always)]
    fn traces(&self, attempt: u32) -> [Option<i32>; LANES] {
        let reach = 2 * (self.primes[LANES - 1].isqrt() + 1);
        let babies = reach.isqrt() as usize + attempt as usize % 3;
        let stride = 2 * babies as u64 + 1;
        let giants = (2 * reach / stride) as usize + 2;
        let x = Lanes::from(f64::from(attempt) + 1.0);
        let cubic = self.times(self.times(x, x) + self.a, x) + self.b;
        let symbols = self.power(cubic, self.primes.map(|p| p / 2));

        let point = [x, 1.0.into()];
        let mut points = Vec::with_capacity(babies + giants + 2);
        points.extend([point, self.double(point)]);
        for j in 2..=babies {
            points.push(self.add(points[j - 1], point, points[j - 2]));
        }
        // The giant step takes the place of the baby step after the last.
        points[babies] = self.add(points[babies], points[babies - 1], point);
        let first = self.primes.map(|p| (p + 1 + babies as u64).saturating_sub(reach) / stride);
        points.extend(self.multiples(points[babies], first));
        for i in points.len()..babies + 1 + giants {
            points.push(self.add(points[i - 1], points[babies], points[i - 2]));
        }
        let (all, product) = self.normalised(&points);

        // A match adds 2^20 to its lane, and its place.
        let mut matches = Lanes::<LANES>::from(0.0);
        for (i, giant) in all[babies + 1..].iter().enumerate() {
            for (j, baby) in all[..babies].iter().enumerate() {
                let mark = f64::from(((1 << 20) + (i << 10) + j + 1) as i32);
                matches =
                    matches + Lanes::from_fn(|k| if giant.0[k] == baby.0[k] { mark } else { 0.0 });
            }
        }
        let marks = matches.0.map(|mark| mark as u64);
        let centres: [u64; LANES] =
            std::array::from_fn(|k| (first[k] + (marks[k] >> 10 & 1023)) * stride);
        // x does not show the sign of the baby step, so one of the two is tried.
        let [[_, z], _] =
            self.multiples(point, std::array::from_fn(|k| centres[k] + (marks[k] & 1023)));
        let z = self.times(z, 1.0.into());
        std::array::from_fn(|k| {
            let (centre, baby) = (centres[k] as i64, (marks[k] & 1023) as i64);
            let order = if z.0[k] == 0.0 { centre + baby } else { centre - baby };
            let trace = (self.primes[k] as i64 + 1 - order) as i32;
            (product.0[k] != 0.0 && marks[k] >> 20 == 1).then(|| trace * symbols.0[k] as i32)
        })
    }
}

#[inline(always)]
fn bits(n: [u64; LANES]) -> u32 {
    u64::BITS - n.iter().fold(0, |all, n| all | n).leading_zeros()
}

/// In each lane, the first number if that lane's n has this bit.
#[inline(always)]
fn choose(n: [u64; LANES], bit: u32, set: Residues, clear: Residues) -> Residues {
    Lanes::from_fn(|i| if n[i] >> bit & 1 == 1 { set.0[i] } else { clear.0[i] })
}

#[inline(always)]
fn either(n: [u64; LANES], bit: u32, set: Point, clear: Point) -> Point {
    [choose(n, bit, set[0], clear[0]), choose(n, bit, set[1], clear[1])]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::call::primes;

    /// The first two curves have complex multiplication, and so many groups of a small exponent.
    #[test]
    fn steps_count_as_symbols_do_and_seldom_fail() {
        let all: Vec<_> = [primes::between(229, 4000), primes::between(300_000, 300_400)].concat();
        for (a, b) in [(0, 1), (1, 0), (2, 3)] {
            let curves: Vec<_> = all.iter().map(|&prime| Reduced { prime, a, b }).collect();
            assert!(
                traces(&curves).into_iter().eq(curves.iter().map(|&curve| by_symbols(curve))),
                "{a} {b}"
            );
            let row = *curves.last_chunk().unwrap();
            assert!(
                (0..4).flat_map(|attempt| Curves::new(row).traces(attempt)).flatten().count() > 32
            );
        }
    }
}
