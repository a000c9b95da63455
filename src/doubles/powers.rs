//! Short sums of z^k (a + k)^-s for complex z, s and a, a row of terms at a time.
//!
//! Every exponent is a double-double. So a term in doubles errs only by its own roundings, and where the
//! terms cancel, the same rows give them in double-doubles.

use super::elementary::{
    EXP2_ERROR, ROTATION_ERROR, ROUND_TO_INTEGER, exp2_lanes_dd, exp2_products, log2_lanes,
    rotations, rotations_dd,
};
use super::lanes::{DdLanes, LANES, Lanes};
use super::logarithm::{LOG_LANES_ERROR, Log, SIZES, log_lanes};
use super::simd::vectorized;
use super::tables::{INV_TAU, LN_2, LN_2_OVER_TAU, LOG2_E, LOG2_HI, LOG2_LO, TAU};
use super::{BallDd, ComplexDd, Dd, SLACK, U, U2, magnitude};
use crate::bounded::{Field, LerchTerms};

/// Terms lie within 2^±this. A larger one makes the bound infinite, and a smaller one counts as `FLOOR`.
const WIDEST_EXPONENT: f64 = 900.0;
const FLOOR: f64 = 1.2e-271;
/// The error of a term in units, besides that of its exponent.
pub const TERM_ERROR: f64 = EXP2_ERROR + ROTATION_ERROR + 1.0;
/// Up to this whole s, products are quicker than a logarithm and an exponential.
const MOST_WHOLE: f64 = 12.0;
/// One sum has at most this many terms, which take some microseconds.
pub const MOST_TERMS: usize = 40 * LANES;

/// Whether terms are doubles or double-doubles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Precision {
    Narrow,
    Wide,
}

impl Precision {
    /// In the order in which they are tried.
    pub const BOTH: [Self; 2] = [Self::Narrow, Self::Wide];

    /// Each count of roundings that holds for doubles in units of u holds for double-doubles in these.
    #[inline(always)]
    pub fn unit(self) -> f64 {
        if self == Self::Narrow { U } else { 12.0 * U2 }
    }
}

#[derive(Clone, Copy)]
pub enum Bases {
    /// a, a + 1, …, with principal powers.
    Shifted(BallDd),
    /// Whole numbers from `first` ≥ 1 on, `period` apart.
    Residue { first: usize, period: usize },
}

impl Bases {
    pub const WHOLE: Self = Self::Residue { first: 1, period: 1 };

    /// Base k over the step between two bases.
    #[inline(always)]
    pub fn over_step(&self, k: usize) -> ComplexDd {
        match *self {
            Self::Shifted(a) => ComplexDd::new(a.value.re + k as f64, a.value.im),
            Self::Residue { first, period: 1 } => ComplexDd::new((first + k) as f64, 0.0),
            Self::Residue { first, period } => ComplexDd::new(
                vectorized! { Dd::from((first + k * period) as f64) / Dd::from(period as f64) },
                0.0,
            ),
        }
    }
}

/// The terms z^(`lead` + k) (e^(2πi `turn`) b_k)^-s of the bases b_k. The angles of the two factors add up.
#[derive(Clone, Copy)]
pub struct Powers {
    pub s: ComplexDd,
    pub bases: Bases,
    pub turn: f64,
    /// z and `lead`.
    pub ratio: Option<(Log, f64)>,
    pub precision: Precision,
}

/// Sixteen terms, with their moduli and the logarithms of their bases.
pub struct Row {
    parts: [DdLanes<LANES>; 2],
    pub sizes: Lanes<LANES>,
    logs: [DdLanes<LANES>; 2],
}

/// Sums by lanes: the parts of the terms, and their moduli.
#[derive(Clone, Copy)]
pub struct Sum {
    parts: [DdLanes<LANES>; 2],
    mass: Lanes<LANES>,
    rows: u32,
}

impl Powers {
    pub fn new(s: ComplexDd, bases: Bases, precision: Precision) -> Self {
        Self { s, bases, turn: 0.0, ratio: None, precision }
    }

    /// The unit of all errors for the first `count` terms: the precision's own, and what the exponents
    /// and the radius of a add. It is absent if a base is out of range, or too close to 0 for that radius.
    ///
    /// An exponent has the errors of its logarithm, and 40u² of its size from s, two products, two sums
    /// and the power of 2.
    /// The 2 beside |s| allows for a formula's own factors of a base.
    #[inline(always)]
    pub fn unit(&self, count: usize) -> Option<f64> {
        let (least, most, radius) = match self.bases {
            Bases::Residue { first, period } => (1.0, (first + count * period) as f64, 0.0),
            Bases::Shifted(BallDd { value, error }) => {
                let nearest = if value.re.hi < 0.0 {
                    value.re - (value.re.hi + ROUND_TO_INTEGER - ROUND_TO_INTEGER)
                } else {
                    value.re
                };
                let least = nearest.hi.abs().max(value.im.hi.abs());
                (least, value.hi().l1_norm() + count as f64, error)
            }
        };
        let octaves = |x: f64| ((x.to_bits() >> 52) as f64 - 1023.0).abs() + 1.0;
        let own = (40.0 * octaves(least).max(octaves(most)) + LOG_LANES_ERROR + 200.0) * U2;
        let of_ratio = self.ratio.map_or(0.0, |(z, lead)| {
            (lead + count as f64)
                * (z.error + 20.0 * U2 * (z.size.hi.abs() + 7.0 * z.turns.hi.abs()))
        });
        let moved = (self.s.hi().l1_norm() + 2.0) * (own + radius / least) + of_ratio;
        (SIZES.contains(&least) && SIZES.contains(&most) && moved < 1e-12)
            .then_some((self.precision.unit() + moved) * SLACK)
    }

    /// log2 of the bases' moduli, and their angles unless all are 0.
    #[inline(always)]
    fn logs(
        &self,
        indices: Lanes<LANES>,
        start: usize,
    ) -> (DdLanes<LANES>, Option<DdLanes<LANES>>) {
        let (bases, im) = match self.bases {
            Bases::Residue { first, period: 1 } if first + start + LANES <= LOG2_HI.len() => {
                let read = |table: &[f64; 1024]| {
                    Lanes(*table[first + start - 1..].first_chunk().expect("it fits"))
                };
                return (DdLanes { hi: read(&LOG2_HI), lo: read(&LOG2_LO) }, None);
            }
            Bases::Residue { first, period }
                if first + (start + LANES) * period <= LOG2_HI.len() =>
            {
                let read = |table: &[f64; 1024]| {
                    Lanes::from_fn(|i| table[(first + (start + i) * period - 1) & 1023])
                };
                return (DdLanes { hi: read(&LOG2_HI), lo: read(&LOG2_LO) }, None);
            }
            Bases::Residue { first, period } => (
                DdLanes { hi: indices.mul_add(period as f64, first as f64), lo: 0.0.into() },
                Dd::ZERO,
            ),
            Bases::Shifted(a) => (
                DdLanes::from_fn(
                    #[inline(always)]
                    |i| a.value.re + indices.0[i],
                ),
                a.value.im,
            ),
        };
        if im.hi == 0.0 && bases.hi.0[0] > 0.0 {
            return (log2_lanes(bases), None);
        }
        let [size, turns] = log_lanes([bases, im.into()]);
        (size, Some(turns))
    }

    /// The terms from k = `start` on. A small whole s needs no logarithms.
    #[inline(always)]
    pub fn row(&self, start: usize) -> Row {
        let whole = self
            .s
            .as_real()
            .filter(|&s| (1.0..=MOST_WHOLE).contains(&s) && f64::from(s as u8) == s);
        match (whole, self.bases) {
            (Some(s), Bases::Shifted(a)) if self.turn == 0.0 && self.ratio.is_none() => {
                reciprocal_powers(a.value, start, s as u8)
            }
            _ => self.row_with_logs(start),
        }
    }

    /// The same with the logarithms of the bases.
    #[inline(never)]
    pub fn row_with_logs(&self, start: usize) -> Row {
        vectorized! {
            let (indices, zero) = (Lanes::from_fn(|i| i as f64) + start as f64, DdLanes::from(Dd::ZERO));
            let ((log, angles), minus_sigma, t) = (self.logs(indices, start), -self.s.re, self.s.im);
            let rate = -t * LN_2_OVER_TAU;
            let mut growth = DdLanes::from_fn(#[inline(always)] |i| log.get(i) * minus_sigma);
            let mut turns = DdLanes::from_fn(#[inline(always)] |i| log.get(i) * rate);
            let (is_turned, angles) = (angles.is_some() || self.turn != 0.0, angles.unwrap_or(zero));
            if is_turned {
                let rate = t * (TAU * LOG2_E);
                for i in 0..LANES {
                    let angle = angles.get(i) + self.turn;
                    growth.set(i, growth.get(i) + angle * rate);
                    turns.set(i, turns.get(i) + angle * minus_sigma);
                }
            }
            if let Some((z, lead)) = self.ratio {
                for i in 0..LANES {
                    growth.set(i, growth.get(i) + z.size * (indices.0[i] + lead));
                    turns.set(i, turns.get(i) + z.turns * (indices.0[i] + lead));
                }
            }
            let is_real = t.hi == 0.0 && !is_turned && self.ratio.is_none_or(|(z, _)| z.turns.hi == 0.0);
            let (parts, sizes) = exponentials(growth, (!is_real).then_some(turns), self.precision);
            Row { parts, sizes, logs: [log, angles] }
        }
    }

    /// The first `count` terms.
    pub fn sum(&self, count: usize) -> Option<BallDd> {
        let (unit, mut sum) = (self.unit(count).filter(|_| count <= MOST_TERMS)?, Sum::EMPTY);
        vectorized! {
                for start in (0..count).step_by(LANES) {
                    sum.add(&self.row(start), count - start, self.precision);
                }
                Some(sum.total(unit, self.precision))
        }
    }
}

/// (a + k)^-n in double-doubles. Each factor errs by 50u², which is less than an exponent would.
#[inline(never)]
fn reciprocal_powers(a: ComplexDd, start: usize, n: u8) -> Row {
    vectorized! {
        let ([mut x, mut y], height) = ([DdLanes::<LANES>::from(Dd::ZERO); 2], a.im * a.im);
        for i in 0..LANES {
            let base = a.re + (i as f64 + start as f64);
            let inverse = Dd::ONE / (base * base + height);
            x.set(i, base * inverse);
            y.set(i, -a.im * inverse);
        }
        let [mut re, mut im] = [x, y];
        for _ in 1..n {
            for i in 0..LANES {
                let product = ComplexDd::new(re.get(i), im.get(i)) * ComplexDd::new(x.get(i), y.get(i));
                re.set(i, product.re);
                im.set(i, product.im);
            }
        }
        let square = re.hi.mul_add(re.hi, im.hi * im.hi);
        let sizes = Lanes::from_fn(|i| if square.0[i] > 1e-290 { square.0[i] } else { f64::INFINITY }).sqrt();
        Row { parts: [re, im], sizes, logs: [Dd::ZERO.into(); 2] }
    }
}

/// The parts of 2^`growth` e^(2πi `turns`), and their moduli.
#[inline(always)]
fn exponentials(
    growth: DdLanes<LANES>,
    turns: Option<DdLanes<LANES>>,
    precision: Precision,
) -> ([DdLanes<LANES>; 2], Lanes<LANES>) {
    let (narrow, floor) = (|hi| DdLanes { hi, lo: 0.0.into() }, Dd::from(-WIDEST_EXPONENT));
    let within = DdLanes::from_fn(
        #[inline(always)]
        |i| if growth.hi.0[i].abs() < WIDEST_EXPONENT { growth.get(i) } else { floor },
    );
    let size = match precision {
        Precision::Narrow => narrow(exp2_products(within, Dd::ONE.into())),
        Precision::Wide => exp2_lanes_dd(within),
    };
    let parts = match (turns, precision) {
        (None, _) => [size, Dd::ZERO.into()],
        (Some(turns), Precision::Narrow) => {
            let [cosine, sine] = rotations(turns.hi - turns.hi.round(), turns.lo);
            [narrow(cosine * size.hi), narrow(sine * size.hi)]
        }
        (Some(turns), Precision::Wide) => {
            let [cosine, sine] = rotations_dd(turns);
            [times(cosine, size), times(sine, size)]
        }
    };
    (
        parts,
        Lanes::from_fn(
            |i| if growth.hi.0[i] < WIDEST_EXPONENT { size.hi.0[i] } else { f64::INFINITY },
        ),
    )
}

#[inline(always)]
fn times(a: DdLanes<LANES>, b: DdLanes<LANES>) -> DdLanes<LANES> {
    DdLanes::from_fn(
        #[inline(always)]
        |i| a.get(i) * b.get(i),
    )
}

impl Row {
    /// One term, given the unit of its errors.
    #[inline(always)]
    pub fn term(&self, lane: usize, unit: f64) -> BallDd {
        let value = ComplexDd::new(self.parts[0].get(lane), self.parts[1].get(lane));
        BallDd { value, error: TERM_ERROR * unit * self.sizes.0[lane] + FLOOR }
    }

    /// The logarithm of one base.
    #[inline(always)]
    pub fn log(&self, lane: usize, unit: f64) -> BallDd {
        let value = vectorized! { ComplexDd::new(self.logs[0].get(lane) * LN_2, self.logs[1].get(lane) * TAU) };
        BallDd { value, error: unit }
    }

    /// The terms in doubles, times weights with these parts and moduli.
    #[inline(always)]
    pub fn times(&self, [x, y]: [Lanes<LANES>; 2], moduli: Lanes<LANES>) -> Self {
        let ([re, im], lo) = ([self.parts[0].hi, self.parts[1].hi], Lanes::from(0.0));
        let parts = [
            DdLanes { hi: re.mul_add(x, -(im * y)), lo },
            DdLanes { hi: re.mul_add(y, im * x), lo },
        ];
        Self { parts, sizes: self.sizes * moduli, logs: self.logs }
    }

    /// The terms times log2 of their bases, which must be positive. That adds one unit of error.
    pub fn weighted(&self) -> Self {
        vectorized! {
            let parts = [times(self.parts[0], self.logs[0]), times(self.parts[1], self.logs[0])];
            Self { parts, sizes: self.sizes * self.logs[0].hi.abs(), logs: self.logs }
        }
    }
}

#[inline(always)]
fn first_lanes(x: Lanes<LANES>, count: usize) -> Lanes<LANES> {
    // A mask from a table needs no comparisons.
    static MASKS: [[u64; LANES]; 2] = [[u64::MAX; LANES], [0; LANES]];
    let mask = &MASKS.as_flattened()[LANES - count.min(LANES)..][..LANES];
    Lanes::from_fn(|i| f64::from_bits(x.0[i].to_bits() & mask[i]))
}

#[inline(always)]
fn add_part(sum: &mut DdLanes<LANES>, part: &DdLanes<LANES>, count: usize, precision: Precision) {
    let hi = first_lanes(part.hi, count);
    match precision {
        Precision::Narrow => sum.hi = sum.hi + hi,
        Precision::Wide => {
            let part = DdLanes { hi, lo: first_lanes(part.lo, count) };
            *sum = DdLanes::from_fn(
                #[inline(always)]
                |i| sum.get(i) + part.get(i),
            );
        }
    }
}

impl Sum {
    pub const EMPTY: Self = {
        let zero = Lanes([0.0; LANES]);
        Self { parts: [DdLanes { hi: zero, lo: zero }; 2], mass: zero, rows: 0 }
    };

    /// Adds the first `count` terms of a row, or all of them. Call this and `total` inside `vectorized!`.
    #[inline(always)]
    pub fn add(&mut self, row: &Row, count: usize, precision: Precision) {
        add_part(&mut self.parts[0], &row.parts[0], count, precision);
        add_part(&mut self.parts[1], &row.parts[1], count, precision);
        (self.mass, self.rows) = (self.mass + first_lanes(row.sizes, count), self.rows + 1);
    }

    /// The sum of the moduli.
    #[inline(always)]
    pub fn mass(&self) -> f64 {
        self.mass.sum()
    }

    /// Each row and each of four levels of lanes adds a unit to a term's error, and so does a weight's
    /// rounding. The first row adds none, which leaves a unit for the weight itself.
    #[inline(always)]
    pub fn total(&self, unit: f64, precision: Precision) -> BallDd {
        let value = match precision {
            Precision::Narrow => ComplexDd::new(self.parts[0].hi.sum(), self.parts[1].hi.sum()),
            Precision::Wide => self.wide_total(),
        };
        let rows = f64::from(self.rows);
        BallDd {
            value,
            error: (TERM_ERROR + 5.0 + rows) * unit * self.mass()
                + 2.0 * rows * LANES as f64 * FLOOR,
        }
    }

    #[inline(never)]
    fn wide_total(&self) -> ComplexDd {
        vectorized! { ComplexDd::new(self.parts[0].sum(), self.parts[1].sum()) }
    }
}

/// As [`Arithmetic::lerch_terms`](crate::bounded::Arithmetic::lerch_terms), for an exact s and a sum
/// whose terms all stay within range.
pub fn lerch_terms(terms: &LerchTerms<BallDd, BallDd>, precision: Precision) -> Option<BallDd> {
    let ratio = terms.log.map(|&BallDd { value, error }| {
        let (size, turns) = vectorized! { (value.re * LOG2_E, value.im * INV_TAU) };
        (Log { size, turns, error: error + 8.0 * U2 * value.hi().l1_norm() }, 0.0)
    });
    let powers =
        Powers { ratio, ..Powers::new(terms.s.value, Bases::Shifted(*terms.first), precision) };
    let sum = powers.sum(terms.count as usize).filter(|_| terms.s.error == 0.0)?;
    let is_in_range = sum.error.is_finite() && SIZES.contains(&magnitude(sum.value.hi()));
    is_in_range.then(|| sum * terms.offset.exp())
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;
    use proptest::prelude::*;
    use rug::Complex;
    use rug::ops::Pow;

    use super::*;
    use crate::doubles::testing::{complex_distance, seeded, wide_complex};

    fn points(reach: f64) -> impl Strategy<Value = Complex64> {
        (-reach..reach, prop_oneof![Just(0.0), -reach..reach])
            .prop_map(|(re, im)| Complex64::new(re, im))
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn both_precisions_keep_their_bounds(s in points(25.0), a in points(9.0), z in points(2.0), count in 1..40usize) {
            let term = |k: usize| wide_complex(z).pow(k as u32) * (wide_complex(a) + k as u32).pow(-wide_complex(s));
            let exact: Complex = (1..count).map(term).fold(term(0), |sum, term| sum + term);
            let mass: f64 = (0..count).map(|k| term(k).abs().real().to_f64()).sum();
            for (precision, share) in Precision::BOTH.into_iter().zip([2e-15, 1e-25]) {
                let powers = Powers::new(s.into(), Bases::Shifted(BallDd::exact(a.into())), precision);
                let sum = Powers { ratio: Some((Log::of(z).unwrap(), 0.0)), ..powers }.sum(count).unwrap();
                prop_assert!(complex_distance(sum.value, &exact) <= sum.error && sum.error < share * mass);
            }
        }
    }
}
