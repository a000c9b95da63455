//! ζ at low heights by Euler–Maclaurin's formula, for one point or for a point in each lane.
//!
//! With H(x) = Σ_{n≤x} n^-s, and O(x) for its odd terms, H(x) = O(x) + 2^-s H(x / 2). Only a prime
//! takes an exponential, and every other odd term is a product of two earlier ones.
//!
//! A single point has its primes side by side, and a batch its points. Each number meets the same
//! operations either way, so the bits are the same.

use std::f64::consts::{FRAC_1_PI, TAU};
use std::ops::{Add, Mul};

use num_complex::Complex64;

use super::real::NEAR_AXIS;
use crate::call::memory;
use crate::doubles::elementary::{exp2_products, rotation_products};
use crate::doubles::lanes::{DdLanes, LANES, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{EVEN_ZETA, INVERSE_ROOTS, LN_2_OVER_TAU, LOG2_HI, LOG2_LO};
use crate::doubles::{Ball64, ComplexDd, Dd, EXP_ERROR, PRODUCT_ERROR, SLACK, U};

/// The sum up to an odd N with K corrections, which serves the heights up to `top`.
#[derive(Clone, Copy)]
struct Tier {
    top: f64,
    last: usize,
    corrections: usize,
}

const fn tier(top: f64, last: usize, corrections: usize) -> Tier {
    Tier { top, last, corrections }
}

/// Each N is a third above the one before, or else the last whose primes fill their rows. A test
/// checks that the remainder is below u / 16 of the scale, and each ratio of corrections below 0.6.
const TIERS: [Tier; 12] = [
    tier(8.0, 11, 13),
    tier(18.0, 15, 14),
    tier(34.0, 21, 16),
    tier(61.0, 29, 19),
    tier(97.0, 39, 22),
    tier(139.0, 51, 24),
    tier(184.0, 57, 30),
    tier(260.0, 77, 32),
    tier(365.0, 99, 37),
    tier(548.0, 135, 45),
    tier(754.0, 175, 52),
    tier(1031.0, 225, 62),
];
const LONGEST: usize = TIERS[TIERS.len() - 1].last;
const PRIME_COUNT: usize = 48;
/// The odd numbers up to a third of the longest sum are factors. The rest share one more place.
const FACTOR_COUNT: usize = (LONGEST / 3).div_ceil(2);

/// Further right the plain series is shorter.
const WIDEST: f64 = 8.0;
/// Left of the critical line the terms cancel, which |χ| makes up for from this height on.
const LOWEST_ON_THE_LEFT: f64 = 8.0;
/// The points of one block. With more, their sums would not stay in the registers.
const BLOCK: usize = 8;
/// Fewer points of one tier are quicker one by one.
const FEWEST_LANES: usize = 3;

/// Bounds the mean number of prime factors of the n ≤ x, for every x up to the longest sum.
const MEAN_FACTORS: f64 = 2.7;
/// What each prime factor adds to a term's error, in units of u: its exponential, its product, and
/// the addition that goes with a factor 2.
const FACTOR_ERROR: f64 = EXP_ERROR + PRODUCT_ERROR + 1.0;
/// A term is added within its octave at most N / 4 times, and then to this many other octaves and
/// to the tail.
const OCTAVE_ERROR: f64 = 10.0;
/// The relative error of the tail in units of u: N has at most 4 prime factors, N / (s - 1) has 7,
/// and the last product and sums have 5.
const TAIL_ERROR: f64 = 4.0 * FACTOR_ERROR + 12.0;
/// The error of the corrections in units of u N^-σ. Their ratios are at most 0.6 and within 8u, so
/// Horner's sums stay below 3.3 and err by 85u. The factor s / 2π²N is below ¼, and adds 4u.
const CORRECTION_ERROR: f64 = 26.0;

const fn least_factor(n: usize) -> usize {
    let mut factor = 2;
    while !n.is_multiple_of(factor) {
        factor += 1;
    }
    factor
}

/// The number of primes up to each n.
const PRIMES_UP_TO: [u8; LONGEST + 1] = {
    let (mut counts, mut n) = ([0; LONGEST + 1], 2);
    while n <= LONGEST {
        counts[n] = counts[n - 1] + (least_factor(n) == n) as u8;
        n += 1;
    }
    counts
};

/// For the odd n = 2i + 1 > 1, the index of its least prime p, and the i of n / p.
static FACTORS: [[u8; 2]; LONGEST.div_ceil(2)] = {
    let (mut factors, mut n) = ([[0; 2]; LONGEST.div_ceil(2)], 3);
    while n <= LONGEST {
        factors[n / 2] = [PRIMES_UP_TO[least_factor(n)] - 1, (n / least_factor(n) / 2) as u8];
        n += 2;
    }
    factors
};

/// The two parts of log2 p, and p^-½.
static PRIMES: [[f64; PRIME_COUNT]; 3] = {
    let (mut table, mut n) = ([[0.0; PRIME_COUNT]; 3], LONGEST);
    while n > 1 {
        // The last n to write a place is the least with that count, which is the prime.
        let place = PRIMES_UP_TO[n] as usize - 1;
        (table[0][place], table[1][place]) = (LOG2_HI[n - 1], LOG2_LO[n - 1]);
        table[2][place] = INVERSE_ROOTS[n - 1];
        n -= 1;
    }
    table
};

/// A complex number in each lane.
#[derive(Clone, Copy)]
struct Pair<const N: usize>(Lanes<N>, Lanes<N>);

/// The terms of the odd numbers that later ones are built from, starting with 1.
type Factors<const N: usize> = [Pair<N>; FACTOR_COUNT + 1];

impl<const N: usize> Pair<N> {
    #[inline(always)]
    fn real(x: f64) -> Self {
        Self(x.into(), 0.0.into())
    }

    /// Bounds the modulus.
    #[inline(always)]
    fn size(self) -> Lanes<N> {
        self.0.abs() + self.1.abs()
    }
}

impl<const N: usize> Add for Pair<N> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl<const N: usize> Mul for Pair<N> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, Self(re, im): Self) -> Self {
        Self(self.0.mul_add(re, -(self.1 * im)), self.0.mul_add(im, self.1 * re))
    }
}

/// The index of the tier that serves σ + i|t|, if one does.
#[inline(always)]
fn tier_for(s: ComplexDd) -> Option<usize> {
    let (sigma, t) = (s.re.hi, s.im.hi.abs());
    let lowest = if sigma < 0.5 { LOWEST_ON_THE_LEFT } else { NEAR_AXIS };
    let serves =
        (0.0..=WIDEST).contains(&sigma) && (lowest..=TIERS[TIERS.len() - 1].top).contains(&t);
    serves.then(|| TIERS.iter().position(|tier| t <= tier.top)).flatten()
}

/// The terms and corrections that a value takes, if this file serves it.
pub fn steps(s: ComplexDd) -> Option<usize> {
    tier_for(s).map(|index| TIERS[index].last / 2 + TIERS[index].corrections)
}

/// p^-s in each lane, from -σ, the turns -t ln 2 / 2π, log2 p and p^-½.
#[inline(always)]
fn powers<const N: usize>(
    growth: DdLanes<N>,
    turns: DdLanes<N>,
    log: DdLanes<N>,
    roots: Lanes<N>,
) -> Pair<N> {
    let is_on_line = |i: usize| (growth.hi.0[i] == -0.5) & (growth.lo.0[i] == 0.0);
    let mut sizes = roots;
    if !(0..N).fold(true, |all, i| all & is_on_line(i)) {
        let general = exp2_products(growth, log);
        sizes = Lanes::from_fn(|i| if is_on_line(i) { roots.0[i] } else { general.0[i] });
    }
    let [cosine, sine] = rotation_products(turns, log);
    Pair(cosine * sizes, sine * sizes)
}

/// H(N) and N^-s, where `prime` gives the power of the prime with an index.
#[inline(always)]
fn sum<const N: usize>(
    last: usize,
    prime: impl Fn(usize) -> Pair<N>,
    factors: &mut Factors<N>,
) -> [Pair<N>; 2] {
    let [mut whole, mut odd, mut term] = [Pair::real(1.0); 3];
    let mut next = 1;
    for halvings in (0..last.ilog2()).rev() {
        let mut octave = Pair::real(0.0);
        while 2 * next < last >> halvings {
            let [least, rest] = FACTORS[next];
            term = prime(least.into()) * factors[usize::from(rest)];
            factors[next.min(FACTOR_COUNT)] = term;
            octave = octave + term;
            next += 1;
        }
        odd = odd + octave;
        whole = odd + prime(0) * whole;
    }
    [whole, term]
}

/// N / (s - 1) - ½ and the corrections, which are s / 2π²N times ζ(2) + r_1 (ζ(4) + r_2 (…)).
///
/// The ratio r_k = -(s + 2k - 1)(s + 2k) / (2πN)² is 1 / (4πN)² - w², for w = (s + 2k - ½) / 2πN.
#[inline(always)]
fn bracket<const N: usize>(tier: Tier, sigma: DdLanes<N>, t: Lanes<N>) -> Pair<N> {
    let (length, step) = (tier.last as f64, 1.0 / (TAU * tier.last as f64));
    let (x, y) = (sigma.hi * step, t * step);
    let (constant, slope) = (y.mul_add(y, step * step / 4.0), y * -2.0);
    let even_zeta = |k: usize| EVEN_ZETA.get(k - 1).map_or(1.0, |zeta| zeta.hi);
    let mut series = Pair::real(even_zeta(tier.corrections));
    for k in (1..tier.corrections).rev() {
        let w = x + (f64::from(2 * k as i32) - 0.5) * step;
        let (Pair(re, im), ratio) = (series, Pair((-w).mul_add(w, constant), w * slope));
        series.0 = re.mul_add(ratio.0, (-im).mul_add(ratio.1, even_zeta(k)));
        series.1 = re.mul_add(ratio.1, im * ratio.0);
    }
    let from_pole = (sigma.hi - 1.0) + sigma.lo;
    let quotient = Lanes::from(length) / from_pole.mul_add(from_pole, t * t);
    Pair(from_pole.mul_add(quotient, -0.5), -t * quotient)
        + series * Pair(x * FRAC_1_PI, y * FRAC_1_PI)
}

/// ζ and its error, from H(N) and N^-s.
#[inline(always)]
fn complete<const N: usize>(
    tier: Tier,
    sigma: DdLanes<N>,
    t: Lanes<N>,
    [sum, power]: [Pair<N>; 2],
) -> (Pair<N>, Lanes<N>) {
    let (length, bracket) = (tier.last as f64, bracket(tier, sigma, t));
    // Σ n^-σ is at most 2√N for σ ≥ ½, and 2N^(1-σ) for σ ≤ ½. From σ = 2 on it is below 1.65.
    let in_strip =
        (power.size() * length).max((length * INVERSE_ROOTS[tier.last - 1]).into()) * 2.0;
    let mass = Lanes::from_fn(|i| if sigma.hi.0[i] < 2.0 { in_strip.0[i] } else { 1.65 });
    // The last unit covers the remainder, and the error of the exponents.
    let of_sum = mass * (MEAN_FACTORS * FACTOR_ERROR + length / 4.0 + OCTAVE_ERROR + 1.0);
    let of_tail = power.size() * (bracket.size() + 1.0).mul_add(TAIL_ERROR, CORRECTION_ERROR);
    (sum + power * bracket, (of_sum + of_tail) * (U * SLACK))
}

/// ζ(σ + i|t|), if this file serves it.
#[inline]
pub fn zeta(s: ComplexDd) -> Option<Ball64> {
    Some(single(TIERS[tier_for(s)?], ComplexDd::new(s.re, s.im.abs())))
}

#[inline(never)]
fn single(tier: Tier, s: ComplexDd) -> Ball64 {
    vectorized! {
        let turns = -s.im * LN_2_OVER_TAU;
        let [hi, lo, roots] = PRIMES.each_ref().map(|table| table.as_chunks::<LANES>().0);
        let [mut re, mut im] = [[[0.0; LANES]; PRIME_COUNT / LANES]; 2];
        for row in 0..usize::from(PRIMES_UP_TO[tier.last]).div_ceil(LANES) {
            let log = DdLanes { hi: Lanes(hi[row]), lo: Lanes(lo[row]) };
            Pair(Lanes(re[row]), Lanes(im[row])) = powers((-s.re).into(), turns.into(), log, Lanes(roots[row]));
        }
        let prime = |k: usize| Pair::<1>(re.as_flattened()[k].into(), im.as_flattened()[k].into());
        let sums = sum(tier.last, prime, &mut [Pair::real(1.0); FACTOR_COUNT + 1]);
        let (Pair(re, im), error) = complete(tier, s.re.into(), s.im.hi.into(), sums);
        Ball64::new(Complex64::new(re.0[0], im.0[0]), error.0[0])
    }
}

/// Writes ζ(σ + i|t|) for those of at most 256 points that have enough others in their tier.
#[inline(never)]
pub fn side_by_side(points: &[ComplexDd], values: &mut [Ball64]) {
    let (mut waiting, mut counts) = ([[0u8; BLOCK]; TIERS.len()], [0; TIERS.len()]);
    let mut workspace = Vec::new();
    let mut flush = |tier: Tier, places: &[u8]| {
        // A host's stack may be too small for this. Without the memory, the points go one by one.
        if workspace.is_empty() {
            workspace =
                memory::vector(PRIME_COUNT + FACTOR_COUNT + 1, Pair::real(1.0)).unwrap_or_default();
        }
        if let Some((primes, factors)) = workspace.split_last_chunk_mut() {
            block(tier, places, points, values, (primes, factors));
        }
    };
    for (place, &s) in (0..=u8::MAX).zip(points) {
        let Some(index) = tier_for(s) else { continue };
        waiting[index][counts[index]] = place;
        counts[index] = (counts[index] + 1) % BLOCK;
        if counts[index] == 0 {
            flush(TIERS[index], &waiting[index]);
        }
    }
    for index in (0..TIERS.len()).filter(|&index| counts[index] >= FEWEST_LANES) {
        flush(TIERS[index], &waiting[index][..counts[index]]);
    }
}

/// The points at these places, which share a tier. Spare lanes repeat the last.
#[inline(never)]
fn block(
    tier: Tier,
    places: &[u8],
    points: &[ComplexDd],
    values: &mut [Ball64],
    (primes, factors): (&mut [Pair<BLOCK>], &mut Factors<BLOCK>),
) {
    let point = |lane: usize| points[usize::from(places[lane.min(places.len() - 1)])];
    let (sigma, t) =
        (DdLanes::from_fn(|i| point(i).re), DdLanes::<BLOCK>::from_fn(|i| point(i).im.abs()));
    let (Pair(re, im), errors) = vectorized! {
        let growth = DdLanes { hi: -sigma.hi, lo: -sigma.lo };
        let turns = DdLanes::from_fn(#[inline(always)] |i| -t.get(i) * LN_2_OVER_TAU);
        for (k, power) in primes[..PRIMES_UP_TO[tier.last].into()].iter_mut().enumerate() {
            let log = Dd { hi: PRIMES[0][k], lo: PRIMES[1][k] };
            *power = powers(growth, turns, log.into(), PRIMES[2][k].into());
        }
        complete(tier, sigma, t.hi, sum(tier.last, #[inline(always)] |k| primes[k], factors))
    };
    for (lane, &place) in places.iter().enumerate() {
        values[usize::from(place)] =
            Ball64::new(Complex64::new(re.0[lane], im.0[lane]), errors.0[lane]);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::call::primes;
    use crate::doubles::testing::seeded;
    use crate::tuned::corrections::Corrections;

    #[test]
    fn each_tier_meets_the_hypotheses_of_its_bound() {
        for (Tier { top, last, corrections }, sigma) in
            TIERS.into_iter().flat_map(|tier| (0..=64).map(move |k| (tier, f64::from(k) / 8.0)))
        {
            let (s, x) = (ComplexDd::new(sigma, top), last as f64);
            let mut series = Corrections::new(s, x);
            (1..corrections).for_each(|_| series.advance());
            assert!(series.remainder() * x.powf(-sigma.max(0.5)) < U / 16.0 * 1.01, "{s:?}");
            assert!(s.shifted(2.0 * corrections as f64).norm_sqr() <= 0.6 * (TAU * x).powi(2));
            assert!(primes::factors(last as u64).count() <= 4);
        }
        let mut total = 0;
        for n in 2..=LONGEST {
            total += primes::factors(n as u64).count();
            assert!(total as f64 <= MEAN_FACTORS * n as f64);
        }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_point_in_a_lane_has_the_bits_of_a_single_call(
            parts in prop::collection::vec((prop_oneof![Just(0.5), 0.0..8.0], -1.0..1f64), 100..=256),
            top in 30.0..1031f64,
        ) {
            let points: Vec<_> = parts.iter().map(|&(sigma, x)| ComplexDd::new(sigma, top * x)).collect();
            let mut values = vec![Ball64::UNKNOWN; points.len()];
            side_by_side(&points, &mut values);
            let found: Vec<_> = points.iter().zip(values).filter(|(_, z)| z.error.is_finite()).collect();
            prop_assert!(2 * found.len() > points.len());
            for (&s, value) in found {
                prop_assert_eq!(Some(value), zeta(s));
            }
        }
    }
}
