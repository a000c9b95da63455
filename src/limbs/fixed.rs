//! Complex fixed-point numbers on lanes: Σ x_k 2^(-48k), where each limb x_k is a multiple of 2^-48.
//!
//! A number is *carried* if |x_0| ≤ 1.01 and the parts of every later limb are at most 0.504. Sums
//! and products leave limbs of up to 16, which doubles still hold exactly. Errors are counted in
//! *last units*, 2^(-48 len). Functions that take a `Simd` belong inside `with_vectors!`.

use std::hint::black_box;
use std::ops::{Deref, DerefMut, Mul};

use arrayvec::ArrayVec;
use pulp::Simd;

use crate::bounded::scale;
use crate::doubles::elementary::ROUND_TO_INTEGER;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::with_vectors;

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
#[repr(align(16))]
pub struct Limb<const N: usize> {
    pub re: Lanes<N>,
    pub im: Lanes<N>,
}

#[derive(Clone)]
pub struct Fixed<const N: usize>(pub Aligned<N>);

/// Limbs that start at a multiple of 32 bytes, so that no vector straddles two lines of the cache.
/// An `ArrayVec` keeps its length in the 16 bytes before them.
#[derive(Clone)]
#[repr(C, align(32))]
pub struct Aligned<const N: usize>([u64; 2], ArrayVec<Limb<N>, CAPACITY>);

impl<const N: usize> Deref for Aligned<N> {
    type Target = ArrayVec<Limb<N>, CAPACITY>;
    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.1
    }
}

impl<const N: usize> DerefMut for Aligned<N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.1
    }
}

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

    /// The same number in both parts.
    #[inline(always)]
    pub fn both(x: impl Into<Lanes<N>> + Copy) -> Self {
        Self::new(x, x)
    }

    /// Applies an instruction to each vector of the parts of three limbs.
    #[inline(always)]
    fn zip<S: Simd>(limbs: [Self; 3], step: impl Fn(S::f64s, S::f64s, S::f64s) -> S::f64s) -> Self {
        let [mut a, b, c] = [limbs[0].parts(), limbs[1].parts(), limbs[2].parts()];
        let (b, c) = (S::as_simd_f64s(b.as_flattened()).0, S::as_simd_f64s(c.as_flattened()).0);
        let vectors = S::as_mut_simd_f64s(a.as_flattened_mut()).0;
        assert!(vectors.len() * S::F64_LANES == 2 * N, "the vectors must divide a limb");
        // Where `fma` is a function call, unrolling the loop would only make the code long.
        let is_called = cfg!(target_arch = "x86_64") && S::F64_LANES == 1;
        for i in 0..if is_called { black_box(vectors.len()) } else { vectors.len() } {
            vectors[i] = step(vectors[i], b[i], c[i]);
        }
        Self::new(Lanes(a[0]), Lanes(a[1]))
    }

    #[inline(always)]
    fn parts(self) -> [[f64; N]; 2] {
        [self.re.0, self.im.0]
    }

    #[inline(always)]
    pub fn add<S: Simd>(self, simd: S, other: Self) -> Self {
        Self::zip::<S>(
            [self, other, other],
            #[inline(always)]
            |a, b, _| simd.add_f64s(a, b),
        )
    }

    #[inline(always)]
    fn sub<S: Simd>(self, simd: S, other: Self) -> Self {
        Self::zip::<S>(
            [self, other, other],
            #[inline(always)]
            |a, b, _| simd.sub_f64s(a, b),
        )
    }

    /// Each part times the same part of `factor`.
    #[inline(always)]
    fn mul<S: Simd>(self, simd: S, factor: Self) -> Self {
        Self::zip::<S>(
            [self, factor, factor],
            #[inline(always)]
            |a, b, _| simd.mul_f64s(a, b),
        )
    }

    #[inline(always)]
    pub fn mul_add<S: Simd>(self, simd: S, factor: Self, addend: Self) -> Self {
        Self::zip::<S>(
            [self, factor, addend],
            #[inline(always)]
            |a, b, c| simd.mul_add_f64s(a, b, c),
        )
    }

    /// This times `factor`, as its nearest multiple of the unit that `rounder` stands for, and the rest.
    #[inline(always)]
    fn split<S: Simd>(self, simd: S, factor: Self, rounder: f64) -> [Self; 2] {
        let rounder = Self::both(rounder);
        let shifted = self.mul_add(simd, factor, rounder);
        [shifted.sub(simd, rounder), self.mul_add(simd, factor, rounder.sub(simd, shifted))]
    }

    /// The greatest squared modulus among the lanes.
    #[inline(always)]
    pub fn largest_square(self) -> f64 {
        self.re.mul_add(self.re, self.im * self.im).largest()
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
    high: Limb<N>,
    low: Limb<N>,
}

impl<const N: usize> Level<N> {
    /// Adds xy exactly, or to the nearest unit for the `LAST` level.
    #[inline(always)]
    fn add<const LAST: bool>(&mut self, simd: impl Simd, x: Limb<N>, y: Limb<N>) {
        let high = x.mul_add(simd, y, self.high);
        if !LAST {
            self.low = self.low.add(simd, x.mul_add(simd, y, self.high.sub(simd, high)));
        }
        self.high = high;
    }
}

impl<const N: usize> Fixed<N> {
    #[inline(always)]
    pub fn from_fn(len: usize, mut limb: impl FnMut(usize) -> Limb<N>) -> Self {
        let mut fixed = Self(Aligned([0; 2], ArrayVec::new()));
        for k in 0..len {
            fixed.0.push(limb(k));
        }
        fixed
    }

    /// From doubles of modulus at most 1, carried, and whether that is exact.
    #[inline(always)]
    pub fn from_doubles(simd: impl Simd, mut rest: Limb<N>, len: usize) -> (Self, bool) {
        let mut fixed = Self::from_fn(0, |_| Limb::ZERO);
        for _ in 0..len {
            let [limb, low] = rest.split(simd, Limb::both(1.0), ROUND_TO_UNIT);
            fixed.0.push(limb);
            rest = low.mul(simd, Limb::both(RADIX));
        }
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
    pub fn leading(&self, simd: impl Simd) -> Limb<N> {
        self.0[1].mul_add(simd, Limb::both(UNIT), self.0[0])
    }

    /// Multiplies by 2^`bits` and carries, exactly. No limb may grow beyond 2^40, unless the result is
    /// carried once more. The whole part of x_0 may be dropped.
    #[inline(always)]
    pub fn carry(&mut self, simd: impl Simd, bits: i64, is_whole_part_kept: bool) {
        let (factor, limbs) = (Limb::both(scale(1.0, bits)), &mut self.0[..]);
        let mut rest = match is_whole_part_kept {
            true => limbs[0].mul(simd, factor),
            false => limbs[0].split(simd, factor, ROUND_TO_INTEGER)[1],
        };
        for k in 1..limbs.len() {
            let [whole, part] = limbs[k].split(simd, factor, ROUND_TO_INTEGER);
            (limbs[k - 1], rest) = (whole.mul_add(simd, Limb::both(UNIT), rest), part);
        }
        limbs[limbs.len() - 1] = rest;
    }

    /// Multiplies by `factor` = 2^-r with r < 48 and moves the limbs down by `places`. The result
    /// is not carried, and is within 1.5 last units if the number was.
    #[inline(always)]
    pub fn shift_down(&mut self, simd: impl Simd, places: usize, factor: Lanes<N>) {
        let (limbs, mut high) = (&mut self.0[..], Limb::ZERO);
        let len = limbs.len();
        for k in (0..len.saturating_sub(places)).rev() {
            let [limb, low] = limbs[k].split(simd, Limb::both(factor), ROUND_TO_UNIT);
            if k + places + 1 < len {
                limbs[k + places + 1] = low.mul_add(simd, Limb::both(RADIX), high);
            }
            high = limb;
        }
        if places < len {
            limbs[places] = high;
        }
        if places > 0 {
            limbs[..places.min(len)].fill(Limb::ZERO);
        }
    }

    /// Divides by 2^`bits`, as [`shift_down`](Self::shift_down) does.
    #[inline(always)]
    pub fn halve(&mut self, simd: impl Simd, bits: i64) {
        let (places, factor) = places_and_factor(bits);
        self.shift_down(simd, places, factor.into());
    }

    /// Adds `sign` times another over 2^`bits`, likewise.
    #[inline(always)]
    pub fn add_halved(&mut self, simd: impl Simd, sign: f64, other: &Self, bits: i64) {
        let ((places, factor), mut earlier) = (places_and_factor(bits), Limb::ZERO);
        for (k, sum) in self.0.iter_mut().skip(places).enumerate() {
            let next = other.0.get(k).unwrap_or(&Limb::ZERO);
            let [limb, low] = next.split(simd, Limb::both(sign * factor), ROUND_TO_UNIT);
            (*sum, earlier) = (earlier.mul_add(simd, Limb::both(RADIX), limb).add(simd, *sum), low);
        }
    }

    /// Multiplies by the number with these `count` limbs, within [`product_error`]. Both are carried,
    /// and the result is not. Unless it is `COMPLEX`, each part is multiplied by the same part alone.
    ///
    /// Level k adds up the x_i y_j with i + j = k. As moduli these add up to less than 8.
    #[inline(always)]
    pub fn multiply<const COMPLEX: bool>(
        &mut self,
        simd: impl Simd,
        count: usize,
        other: impl Fn(usize) -> Limb<N>,
    ) {
        let (last, limbs) = (self.len() - 1, &mut self.0[..]);
        limbs[last] = level::<N, COMPLEX, true>(simd, limbs, count, &other)[0];
        for k in (0..last).rev() {
            let [high, low] = level::<N, COMPLEX, false>(simd, &limbs[..=k], count, &other);
            (limbs[k], limbs[k + 1]) = (high, low.mul_add(simd, Limb::both(RADIX), limbs[k + 1]));
        }
    }
}

/// Whole steps, each compiled once. Inlined into the elementary functions, they would be no faster,
/// and would take minutes to compile. Each leaves the number carried.
impl<const N: usize> Fixed<N> {
    /// Multiplies by `factor` as [`multiply`](Self::multiply) does, and adds a real `constant`.
    #[inline(never)]
    pub fn multiply_add(&mut self, factor: &[Limb<N>], is_complex: bool, constant: &[f64]) {
        with_vectors!(2 * N, |simd| {
            if is_complex {
                self.multiply::<true>(
                    simd,
                    factor.len(),
                    #[inline(always)]
                    |j| factor[j],
                );
            } else {
                self.multiply::<false>(
                    simd,
                    factor.len(),
                    #[inline(always)]
                    |j| factor[j],
                );
            }
            for (limb, &part) in self.0.iter_mut().zip(constant) {
                *limb = limb.add(simd, Limb::new(part, 0.0));
            }
            self.carry(simd, 0, true);
        });
    }

    /// As [`carry`](Self::carry).
    #[inline(never)]
    pub fn scale_up(&mut self, bits: i64, is_whole_part_kept: bool) {
        with_vectors!(2 * N, |simd| self.carry(simd, bits, is_whole_part_kept));
    }

    /// As [`halve`](Self::halve).
    #[inline]
    pub fn divide(&mut self, bits: i64) {
        let (places, factor) = places_and_factor(bits);
        self.scale_down(places, factor.into());
    }

    /// As [`shift_down`](Self::shift_down).
    #[inline(never)]
    pub fn scale_down(&mut self, places: usize, factor: Lanes<N>) {
        with_vectors!(2 * N, |simd| {
            self.shift_down(simd, places, factor);
            self.carry(simd, 0, true);
        });
    }
}

/// The limbs of two constants, as the real and the imaginary part of every lane.
pub const fn pair<const N: usize>(re: Constant, im: Constant) -> [Limb<N>; CAPACITY] {
    let (mut limbs, mut k) = ([Limb::ZERO; CAPACITY], 0);
    while k < CAPACITY {
        limbs[k] = Limb { re: Lanes([re[k]; N]), im: Lanes([im[k]; N]) };
        k += 1;
    }
    limbs
}

/// A division by 2^`bits`, as whole limbs and a factor.
#[inline(always)]
fn places_and_factor(bits: i64) -> (usize, f64) {
    let (bits, limb) = (bits.min(LIMB_BITS * CAPACITY as i64) as u32, LIMB_BITS as u32);
    ((bits / limb) as usize, scale(1.0, -i64::from(bits % limb)))
}

/// The level of a product that pairs the last of these limbs with the other number's first.
#[inline(always)]
fn level<const N: usize, const COMPLEX: bool, const LAST: bool>(
    simd: impl Simd,
    limbs: &[Limb<N>],
    count: usize,
    other: &impl Fn(usize) -> Limb<N>,
) -> [Limb<N>; 2] {
    let mut sum = Level { high: Limb::both(ROUND_TO_UNIT), low: Limb::ZERO };
    for j in 0..count.min(limbs.len()) {
        let (x, y) = (limbs[limbs.len() - 1 - j], other(j));
        if COMPLEX {
            let turned = Limb::new(x.im, x.re).mul(simd, Limb::new(-1.0, 1.0));
            sum.add::<LAST>(simd, x, Limb::both(y.re));
            sum.add::<LAST>(simd, turned, Limb::both(y.im));
        } else {
            sum.add::<LAST>(simd, x, y);
        }
    }
    [sum.high.sub(simd, Limb::both(ROUND_TO_UNIT)), sum.low]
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
