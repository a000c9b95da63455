//! Complex fixed-point numbers on lanes: Σ x_k 2^(-48k), where each limb x_k is a multiple of 2^-48.
//!
//! A number is *carried* if |x_0| ≤ 1.01 and the parts of every later limb are at most 0.504. Sums
//! and products leave limbs of up to 16, which doubles still hold exactly. Errors are counted in
//! *last units*, 2^(-48 len). Call these functions inside `vectorized!`.

use std::ops::{Add, Mul};

use arrayvec::ArrayVec;

use crate::bounded::scale;
use crate::doubles::elementary::ROUND_TO_INTEGER;
use crate::doubles::lanes::Lanes;

pub const LIMB_BITS: i64 = 48;
pub const CAPACITY: usize = 10;
pub const RADIX: f64 = (1u64 << LIMB_BITS) as f64;
pub const UNIT: f64 = 1.0 / RADIX;
/// Adding this rounds a number below 8 to a multiple of [`UNIT`].
const ROUND_TO_UNIT: f64 = ROUND_TO_INTEGER * UNIT;
/// What is lost, in last units, with the later limbs of a carried number: √2 · 0.504, and a little.
pub const CUT_ERROR: f64 = 0.72;

/// The limbs of a real constant, carried.
pub type Constant = [f64; CAPACITY];

#[derive(Clone, Copy)]
pub struct Limb<const N: usize> {
    pub re: Lanes<N>,
    pub im: Lanes<N>,
}

#[derive(Clone)]
pub struct Fixed<const N: usize>(pub ArrayVec<Limb<N>, CAPACITY>);

#[inline(always)]
pub fn last_unit(len: usize) -> f64 {
    scale(1.0, -LIMB_BITS * len as i64)
}

/// The error of a product in last units. Each part drops 2 `len` low halves of at most ½, and the
/// 2 (`len` - 1) products of the next level, of at most 0.26 each. With √2 that is 2.15 `len`, and
/// cutting both operands to this length adds the rest.
#[inline(always)]
pub fn product_error(len: usize) -> f64 {
    2.15 * len as f64 + 2.0 * CUT_ERROR
}

impl<const N: usize> Limb<N> {
    pub const ZERO: Self = Self { re: Lanes([0.0; N]), im: Lanes([0.0; N]) };

    #[inline(always)]
    pub fn new(re: impl Into<Lanes<N>>, im: impl Into<Lanes<N>>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// This times `factor`, as its nearest multiple of the unit that `rounder` stands for, and the rest.
    #[inline(always)]
    fn split(self, factor: Lanes<N>, rounder: f64) -> [Self; 2] {
        let (re, im) = (
            self.re.mul_add(factor, rounder) - rounder,
            self.im.mul_add(factor, rounder) - rounder,
        );
        [
            Self { re, im },
            Self { re: self.re.mul_add(factor, -re), im: self.im.mul_add(factor, -im) },
        ]
    }

    /// This times `factor`, plus another.
    #[inline(always)]
    pub fn mul_add(self, factor: f64, other: Self) -> Self {
        Self { re: self.re.mul_add(factor, other.re), im: self.im.mul_add(factor, other.im) }
    }

    /// The greatest squared modulus among the lanes.
    #[inline(always)]
    pub fn largest_square(self) -> f64 {
        self.re.mul_add(self.re, self.im * self.im).largest()
    }
}

impl<const N: usize> Add for Limb<N> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<const N: usize> Mul<f64> for Limb<N> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

/// A sum of products of limbs: their nearest multiples of the unit, and what those leave out.
#[derive(Clone, Copy)]
struct Level<const N: usize> {
    high: Lanes<N>,
    low: Lanes<N>,
}

impl<const N: usize> Level<N> {
    const ZERO: Self = Self { high: Lanes([ROUND_TO_UNIT; N]), low: Lanes([0.0; N]) };

    /// Adds xy exactly, or to the nearest unit for the `LAST` level.
    #[inline(always)]
    fn add<const LAST: bool>(&mut self, x: Lanes<N>, y: Lanes<N>) {
        let high = x.mul_add(y, self.high);
        if !LAST {
            self.low = self.low + x.mul_add(y, self.high - high);
        }
        self.high = high;
    }
}

impl<const N: usize> Fixed<N> {
    #[inline(always)]
    pub fn from_fn(len: usize, mut limb: impl FnMut(usize) -> Limb<N>) -> Self {
        let mut limbs = ArrayVec::new();
        for k in 0..len {
            limbs.push(limb(k));
        }
        Self(limbs)
    }

    /// From doubles of modulus at most 1, carried, and whether that is exact.
    #[inline(always)]
    pub fn from_doubles(mut rest: Limb<N>, len: usize) -> (Self, bool) {
        let fixed = Self::from_fn(
            len,
            #[inline(always)]
            |_| {
                let [limb, low] = rest.split(1.0.into(), ROUND_TO_UNIT);
                rest = low * RADIX;
                limb
            },
        );
        (fixed, (rest.re.abs() + rest.im.abs()).largest() == 0.0)
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Drops limbs, or adds limbs of 0.
    #[inline(always)]
    pub fn resize(&mut self, len: usize) {
        self.0.truncate(len);
        while self.len() < len {
            self.0.push(Limb::ZERO);
        }
    }

    /// The first two limbs as doubles.
    #[inline(always)]
    pub fn leading(&self) -> Limb<N> {
        self.0[1].mul_add(UNIT, self.0[0])
    }

    /// Multiplies by 2^`bits` and carries, exactly. No limb may grow beyond 2^40, unless the result is
    /// carried once more. The whole part of x_0 may be dropped.
    #[inline(always)]
    pub fn carry(&mut self, bits: i64, is_whole_part_kept: bool) {
        let (factor, limbs) = (scale(1.0, bits), &mut self.0[..]);
        let mut rest = match is_whole_part_kept {
            true => limbs[0] * factor,
            false => limbs[0].split(factor.into(), ROUND_TO_INTEGER)[1],
        };
        for k in 1..limbs.len() {
            let [whole, part] = limbs[k].split(factor.into(), ROUND_TO_INTEGER);
            (limbs[k - 1], rest) = (whole.mul_add(UNIT, rest), part);
        }
        limbs[limbs.len() - 1] = rest;
    }

    /// Multiplies by `factor` = 2^-r with r < 48 and moves the limbs down by `places`. The result
    /// is not carried, and is within 1.5 last units if the number was.
    #[inline(always)]
    pub fn shift_down(&mut self, places: usize, factor: Lanes<N>) {
        let (limbs, mut high) = (&mut self.0[..], Limb::ZERO);
        let len = limbs.len();
        for k in (0..len.saturating_sub(places)).rev() {
            let [limb, low] = limbs[k].split(factor, ROUND_TO_UNIT);
            if k + places + 1 < len {
                limbs[k + places + 1] = low.mul_add(RADIX, high);
            }
            high = limb;
        }
        for (k, limb) in limbs.iter_mut().enumerate().take(places + 1) {
            *limb = if k == places { high } else { Limb::ZERO };
        }
    }

    /// Divides by 2^`bits`, as [`shift_down`](Self::shift_down) does.
    #[inline(always)]
    pub fn halve(&mut self, bits: i64) {
        let bits = bits.min(LIMB_BITS * CAPACITY as i64) as u32;
        self.shift_down(
            (bits / LIMB_BITS as u32) as usize,
            scale(1.0, -i64::from(bits % LIMB_BITS as u32)).into(),
        );
    }

    /// Adds `sign` times another over 2^`bits`, likewise.
    #[inline(always)]
    pub fn add_halved(&mut self, sign: f64, other: &Self, bits: i64) {
        let bits = bits.min(LIMB_BITS * CAPACITY as i64) as u32;
        let (factor, mut earlier) =
            (scale(sign, -i64::from(bits % LIMB_BITS as u32)).into(), Limb::ZERO);
        for (k, sum) in self.0.iter_mut().skip((bits / LIMB_BITS as u32) as usize).enumerate() {
            let [limb, low] = other.0.get(k).unwrap_or(&Limb::ZERO).split(factor, ROUND_TO_UNIT);
            (*sum, earlier) = (earlier.mul_add(RADIX, limb) + *sum, low);
        }
    }

    /// Multiplies by the number with these `count` limbs, within [`product_error`]. Both are carried,
    /// and the result is not. Unless it is `COMPLEX`, each part is multiplied by the same part alone.
    ///
    /// Level k adds up the x_i y_j with i + j = k. As moduli these add up to less than 8.
    #[inline(always)]
    pub fn multiply<const COMPLEX: bool>(
        &mut self,
        count: usize,
        other: impl Fn(usize) -> Limb<N>,
    ) {
        let (last, limbs) = (self.len() - 1, &mut self.0[..]);
        limbs[last] = level::<N, COMPLEX, true>(limbs, count, &other)[0];
        for k in (0..last).rev() {
            let [high, low] = level::<N, COMPLEX, false>(&limbs[..=k], count, &other);
            (limbs[k], limbs[k + 1]) = (high, low.mul_add(RADIX, limbs[k + 1]));
        }
    }
}

/// The level of a product that pairs the last of these limbs with the other number's first.
#[inline(always)]
fn level<const N: usize, const COMPLEX: bool, const LAST: bool>(
    limbs: &[Limb<N>],
    count: usize,
    other: &impl Fn(usize) -> Limb<N>,
) -> [Limb<N>; 2] {
    let (mut re, mut im) = (Level::ZERO, Level::ZERO);
    for (j, x) in limbs.iter().rev().take(count).enumerate() {
        let y = other(j);
        re.add::<LAST>(x.re, y.re);
        if COMPLEX {
            im.add::<LAST>(x.im, y.re);
            re.add::<LAST>(-x.im, y.im);
            im.add::<LAST>(x.re, y.im);
        } else {
            im.add::<LAST>(x.im, y.im);
        }
    }
    [Limb::new(re.high - ROUND_TO_UNIT, im.high - ROUND_TO_UNIT), Limb::new(re.low, im.low)]
}

/// The limbs of `top` / `bottom`, for |`top`| ≤ |`bottom`| and a `top` of at most 48 bits, by long
/// division. Each remainder is exact, and so is the result to within a last unit.
#[inline(always)]
pub fn quotient(mut top: f64, bottom: f64, len: usize) -> Constant {
    let (mut limbs, inverse) = ([0.0; CAPACITY], 1.0 / bottom);
    for limb in &mut limbs[..len] {
        *limb = top.mul_add(inverse, ROUND_TO_UNIT) - ROUND_TO_UNIT;
        top = (-*limb).mul_add(bottom, top) * RADIX;
    }
    limbs
}

/// The two limbs of a double of modulus between ½ and 1.
#[inline(always)]
pub fn split_in_two(x: f64) -> [f64; 2] {
    let high = (x + ROUND_TO_UNIT) - ROUND_TO_UNIT;
    [high, (x - high) * RADIX]
}
