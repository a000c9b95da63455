//! Rows of powers in doubles: from tables of logarithms, from logarithms that are computed, or far
//! out from polynomials.

use std::borrow::Cow;

use once_cell::race::OnceBox;

use super::exponent::Exponent;
use super::polynomials::{POLYNOMIAL_ERROR, Polynomials};
use super::{logs, primes};
use crate::Result;
use crate::bounded::{Row, Taylor};
use crate::call::error::beyond_reach;
use crate::call::job::Job;
use crate::call::limits::SAFE_SIZES;
use crate::call::math;
use crate::call::primes::TABULATED;
use crate::coeffs::{Table, Weights};
use crate::doubles::elementary::{
    exp2_products, exponent_error, log2_lanes, reduced_products, rotation_products, rotations,
    rotations_dd,
};
use crate::doubles::lanes::{DdLanes, LANES, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{INV_TAU, INVERSE_ROOTS, LN_2, LOG2_E, LOG2_HI, LOG2_LO};
use crate::doubles::{
    Ball64, BallDd, BallRow, ComplexDd, Dd, Doubles, EXP_ERROR, LARGEST_EXPONENT, SLACK, U, U2,
    two_sum,
};
use crate::power_sum::powers::{Bases, Numbers, Powers, Summation};

/// The terms that share one polynomial, and the base from which that may be possible.
const STRIP: usize = 128;
const POLYNOMIALS_FROM: f64 = 8000.0;
/// -ln(1 + y), to u for |y| ≤ 1/128.
const MINUS_LOG: [[f64; 1]; 8] =
    [[0.0], [-1.0], [0.5], [-1.0 / 3.0], [0.25], [-0.2], [1.0 / 6.0], [-1.0 / 7.0]];
/// The error of a rate: 3.5u of itself, and next to the base 1, 120u² from the logarithm.
const RATE_ERROR: [f64; 2] = [3.5 * U, 120.0 * U2];

type Reals = Lanes<LANES>;

pub struct DoublePowers {
    s: ComplexDd,
    exponent: Exponent,
    shift: Option<ComplexDd>,
    twist: Option<Dd>,
    /// Bounds the relative error of each term, and what the shift's own error adds to a rate.
    relative_error: f64,
    shift_error: f64,
    wants_logs: bool,
}

impl Summation for Doubles {
    type Powers = DoublePowers;

    #[inline]
    fn powers(self, s: &BallDd, bases: Bases<BallDd>, _: Job) -> Result<DoublePowers> {
        let shift = bases.shift.copied().unwrap_or_default();
        let (least, end) =
            (if bases.shift.is_some() { shift.size() } else { 1.0 }, bases.end as f64);
        let extreme = (shift.size() + end).max(1.0 / least);
        // The exponent of a double bounds its logarithm. A complex base adds an angle.
        let ln = 0.7 * ((extreme.to_bits() >> 52) as f64 - 1022.0);
        let is_in_range = s.value.re.hi.abs() * ln < LARGEST_EXPONENT
            || s.value.re.hi.abs() * math::ln(extreme) < LARGEST_EXPONENT;
        let (size, shift_error) = (s.size(), shift.error / least);
        // A twist's turns err by 12u² of themselves.
        let twist_error =
            bases.twist.map_or(0.0, |twist| 7.0 * end * (twist.error + 12.0 * U2 * twist.size()));
        let ln = if bases.shift.is_some() { 2.0 * ln + 8.0 } else { ln };
        let moved = exponent_error(s.value, ln) + s.error * ln + size * shift_error + twist_error;
        if !(is_in_range && extreme < SAFE_SIZES.end && moved < 1e-7 && shift_error < 1e-7) {
            return Err(beyond_reach());
        }
        let polynomials = if extreme > POLYNOMIALS_FROM { POLYNOMIAL_ERROR } else { 0.0 };
        Ok(DoublePowers {
            s: s.value,
            exponent: vectorized! { Exponent::new(s.value) },
            shift: bases.shift.map(|shift| shift.value),
            twist: bases.twist.map(|twist| twist.value.re),
            relative_error: ((EXP_ERROR + polynomials) * U + moved) * SLACK,
            shift_error: shift_error * SLACK,
            wants_logs: bases.wants_logs,
        })
    }

    fn table<'a>(
        self,
        weights: &'a Weights,
        is_dual: bool,
        job: Job,
    ) -> Result<Cow<'a, Table<Ball64>>> {
        weights.kept_table(is_dual, job).map(Cow::Borrowed)
    }

    fn kept(
        slot: Option<&OnceBox<Vec<BallRow>>>,
        make: impl FnOnce() -> Result<Vec<BallRow>>,
    ) -> Result<Cow<'_, [BallRow]>> {
        match slot {
            Some(slot) => slot.get_or_try_init(|| make().map(Box::new)).map(Cow::from),
            None => make().map(Cow::Owned),
        }
    }

    #[inline(always)]
    fn if_doubles(
        s: &BallDd,
        tuned: impl FnOnce(ComplexDd) -> Result<Option<Ball64>>,
    ) -> Result<Option<Ball64>> {
        tuned(s.value)
    }

    #[inline(always)]
    fn series_if_doubles(
        s: BallDd,
        kept: impl FnOnce(BallDd) -> Result<(Taylor<Ball64>, Ball64)>,
    ) -> Result<Option<(Taylor<Ball64>, Ball64)>> {
        kept(s).map(Some)
    }
}

/// A row of terms, and their rates if those are wanted.
struct Output {
    terms: BallRow,
    rates: BallRow,
}

impl DoublePowers {
    #[inline(always)]
    fn store(
        &self,
        output: &mut Output,
        [cosine, sine, size]: [Reals; 3],
        rates: impl Fn() -> [Reals; 2],
    ) {
        output.terms =
            BallRow { re: cosine * size, im: sine * size, error: size * self.relative_error };
        if self.wants_logs {
            let [re, im] = rates();
            let error = (re.abs() + im.abs()) * RATE_ERROR[0] + (RATE_ERROR[1] + self.shift_error);
            output.rates = BallRow { re, im, error };
        }
    }

    /// From log2(n + shift), and from n^-½ if a table has that.
    #[inline(always)]
    fn with_logs(&self, output: &mut Output, n: Reals, log: DdLanes<LANES>, roots: Option<Reals>) {
        let [mut exact, mut small] = reduced_products(self.exponent.turns, log);
        if let Some(twist) = self.twist {
            let [turns, rest] = reduced_products(twist, DdLanes { hi: n, lo: 0.0.into() });
            let sum = exact.two_sum(turns);
            (exact, small) = (sum.hi, small + (rest + sum.lo));
        }
        let ([cosine, sine], size) = (rotations(exact, small), self.exponent.sizes(log, roots));
        self.store(
            output,
            [cosine, sine, size],
            #[inline(always)]
            || [log.hi * -LN_2.hi, 0.0.into()],
        );
    }

    /// From the two parts of log2 n and n^-½, for n = `first`, `first` + 1, … or without a twist.
    #[inline(never)]
    fn tabulated(&self, output: &mut Output, first: f64, [hi, lo, roots]: [&[f64; LANES]; 3]) {
        vectorized! {
            let (n, log) = (Lanes::from_fn(|i| f64::from(i as i32)) + first, DdLanes { hi: Lanes(*hi), lo: Lanes(*lo) });
            self.with_logs(output, n, log, Some(Lanes(*roots)));
        }
    }

    #[inline(never)]
    fn computed(&self, output: &mut Output, n: &Reals) {
        vectorized! {
            let bases = DdLanes::from_fn(#[inline(always)] |i| self.shift.map_or(Dd::ZERO, |shift| shift.re) + n.0[i]);
            self.with_logs(output, *n, log2_lanes(bases), None);
        }
    }

    /// For n = centre + j.
    #[inline(never)]
    fn expanded(&self, output: &mut Output, polynomials: &Polynomials, centre: f64, first_j: f64) {
        vectorized! {
            let j = Lanes::from_fn(|i| f64::from(i as i32)) + first_j;
            self.store(output, polynomials.at(j), #[inline(always)] || {
                [(j * (1.0 / centre)).polynomials(&MINUS_LOG)[0] - polynomials.log2_centre * LN_2.hi, 0.0.into()]
            });
        }
    }

    /// For bases x + iy with x ≥ 0. Turning one back by its angle in doubles leaves an angle of a
    /// few u, which is its own tangent.
    #[inline(never)]
    fn complex(&self, output: &mut Output, n: &Reals, shift: ComplexDd) {
        let rough = Lanes::<LANES>::from_fn(|i| math::atan2(shift.im.hi, shift.re.hi + n.0[i]));
        vectorized! {
            let x = DdLanes::<LANES>::from_fn(#[inline(always)] |i| shift.re + n.0[i]);
            let log = log2_lanes(DdLanes::<LANES>::from_fn(#[inline(always)] |i| x.get(i) * x.get(i) + shift.im * shift.im));
            let [cosine, sine] = rotations_dd(DdLanes::<LANES>::from_fn(#[inline(always)] |i| INV_TAU * rough.0[i]));
            let [mut growth, mut angle] = [log; 2];
            for i in 0..LANES {
                let rest = ComplexDd::new(x.get(i), shift.im) * ComplexDd::new(cosine.get(i), -sine.get(i));
                let ln = ComplexDd::new(log.get(i) * LN_2.scaled(0.5), two_sum(rough.0[i], rest.im.hi / rest.re.hi));
                let exponent = ln * self.s;
                growth.set(i, -exponent.re);
                angle.set(i, -exponent.im);
            }
            let ([cosine, sine], size) = (rotation_products(INV_TAU, angle), exp2_products(growth, LOG2_E.into()));
            let size = Lanes::from_fn(|i| if growth.hi.0[i].abs() < LARGEST_EXPONENT { size.0[i] } else { f64::NAN });
            self.store(output, [cosine, sine, size], #[inline(always)] || [log.hi * (-0.5 * LN_2.hi), -rough]);
        }
    }

    /// The polynomials for the strip that starts at n, with their centre, if it lies far enough out.
    fn strip(&self, n: u64) -> Option<(Polynomials, f64)> {
        let shift = self.shift.unwrap_or_default();
        if shift.im.hi != 0.0 || shift.re.hi + (n as f64) < POLYNOMIALS_FROM {
            return None;
        }
        vectorized! {
            let (reach, twist) = ((STRIP / 2) as f64, self.twist.unwrap_or_default());
            let centre = shift.re + (n as f64 + reach);
            Some((Polynomials::new(&self.exponent, centre, reach, [twist * centre, twist])?, centre.hi))
        }
    }
}

impl Powers for DoublePowers {
    type Row = BallRow;

    #[inline]
    fn multiplicative_sum(
        &self,
        weight: Option<impl Fn(u64) -> Ball64>,
        x: u64,
        len: usize,
    ) -> Result<Option<Taylor<Ball64>>> {
        let weight = weight.as_ref().map(primes::weighing);
        let weigh = weight.as_ref().map(|weigh| weigh as &primes::Weigh);
        let sum = || primes::sum(&self.exponent, self.relative_error, weigh, x, len);
        (x <= TABULATED).then(sum).transpose()
    }

    #[inline]
    fn rows(
        &self,
        numbers: &Numbers,
        mut visit: impl FnMut(usize, &mut BallRow, Option<&BallRow>) -> Result<()>,
    ) -> Result<()> {
        let zero = BallRow::from_reals(0.0.into());
        let (mut output, mut strip) = (Output { terms: zero, rates: zero }, None);
        for position in (0..numbers.len()).step_by(LANES) {
            let first = numbers.at(position);
            let table = match numbers {
                _ if self.shift.is_some() => None,
                Numbers::Range(_) => {
                    logs::row([&LOG2_HI, &LOG2_LO, &INVERSE_ROOTS], first as usize - 1)
                }
                Numbers::Primes(..) => None,
            };
            if position % STRIP == 0 && matches!(numbers, Numbers::Range(_)) {
                strip = self.strip(first);
            }
            let n = || Lanes::from_fn(|i| numbers.at(position + i) as i64 as f64);
            match (table, &strip, self.shift) {
                (Some(table), ..) => self.tabulated(&mut output, first as f64, table),
                (_, Some((polynomials, centre)), _) => {
                    let first_j = (position % STRIP) as f64 - (STRIP / 2) as f64;
                    self.expanded(&mut output, polynomials, *centre, first_j);
                }
                (.., Some(shift)) if shift.im.hi != 0.0 => self.complex(&mut output, &n(), shift),
                _ => self.computed(&mut output, &n()),
            }
            if numbers.len() - position < LANES {
                output.terms = output.terms.first(numbers.len() - position);
            }
            visit(position, &mut output.terms, self.wants_logs.then_some(&output.rates))?;
        }
        Ok(())
    }
}
