//! Exact weights b_n with a period q.

use std::borrow::Cow;
use std::collections::BTreeMap;

use once_cell::race::OnceBox;
use rug::{Integer, Rational};

use super::character::Character;
use super::cyclotomic;
use super::period::Period;
use super::set::CoefficientSet;
use super::table::Table;
use crate::Result;
use crate::bounded::exponential::Roots;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, fourier, scale};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::MAX_PERIOD;
use crate::call::math;
use crate::call::memory;
use crate::call::parameter::Parameter;
use crate::call::point::{Point, log2_size};
use crate::doubles::{Ball64, BallDd, DoubleDoubles, Doubles};
use crate::limbs::{CAPACITY, LimbNumber, Limbs};

/// The distinct nonzero weights.
enum Palette {
    Exact(Vec<Point>),
    /// Entry k is e^(2πi k / this).
    Roots(u64),
}

pub struct Weights {
    palette: Palette,
    /// For n modulo q, the place of b_n in the palette unless it is 0.
    places: Vec<Option<u32>>,
    character: Option<Character>,
    /// An exact palette in the form that the arithmetics start from.
    parameters: Vec<Parameter>,
    /// The mean of the b_n, which is the residue at s = 1, unless it is 0.
    pub mean: Option<Parameter>,
    /// Whether all the real parts are 0, and all the imaginary parts.
    pub zero_parts: [bool; 2],
    /// ±1 if b_-n = ±b_n for every n.
    pub parity: Option<i8>,
    /// log2 of the largest weight, to within two.
    pub exponent: i64,
    /// The weights and their dual in doubles, each made when it is first needed.
    kept: [OnceBox<Table<Ball64>>; 2],
    /// The weights in double-doubles, likewise.
    kept_wide: OnceBox<Table<BallDd>>,
    /// What the tuned kernel makes of a short period, if it serves these weights.
    pub kept_period: OnceBox<Option<Period>>,
    /// The weights and their dual in limbs, for each length of a value and of an exponent.
    kept_in_limbs: OnceBox<Vec<[OnceBox<Table<LimbNumber>>; 2]>>,
}

fn log2_modulus(z: &Point) -> i64 {
    log2_size(&(z.sigma.clone().abs() + &*z.t.as_abs()))
}

/// The least period of a periodic sequence, from one of its periods.
fn shortest_period(places: &[Option<u32>]) -> usize {
    let repeats =
        |&q: &usize| places.len().is_multiple_of(q) && places[q..] == places[..places.len() - q];
    (1..=places.len()).find(repeats).expect("the whole length is a period")
}

impl Weights {
    /// From b_1 … b_q.
    pub fn new(weights: &[Point]) -> Result<Self> {
        Self::check_period(weights.len())?;
        let bytes = weights.iter().map(Point::bytes).sum::<f64>();
        memory::with_big_numbers(4.0 * bytes + 200.0 * weights.len() as f64, || {
            let (mut seen, mut palette) = (BTreeMap::new(), Vec::new());
            let mut places = vec![None; weights.len()];
            for (n, b) in (1..).zip(weights) {
                b.check_finite("a weight")?;
                places[n % weights.len()] = (!b.is_zero()).then(|| {
                    *seen.entry((&b.sigma, &b.t)).or_insert_with(|| {
                        palette.push(b.clone());
                        palette.len() as u32 - 1
                    })
                });
            }
            Ok(Self::complete(Palette::Exact(palette), places, None))
        })
    }

    pub fn check_period(period: usize) -> Result<()> {
        match period {
            0 => Err(error!(InvalidArgument, "period = 0 gives no series; pass at least 1 weight")),
            _ if period > MAX_PERIOD as usize => {
                Err(error!(Limit, "period = {period} is past the limit; pass at most {MAX_PERIOD}"))
            }
            _ => Ok(()),
        }
    }

    /// A weight depends only on gcd(n, m).
    pub fn of_set(set: &CoefficientSet) -> Result<Self> {
        memory::with_big_numbers(100.0 * f64::from(set.period()), || {
            let (support, mut palette) = (set.support(), Vec::new());
            let mut places = vec![None; set.period() as usize];
            for &divisor in set.divisors() {
                let dividing = support.iter().filter(|(d, _)| divisor.is_multiple_of(*d));
                let b = Point::new(dividing.map(|(_, a)| a).sum::<Rational>(), 0);
                if !b.is_zero() && !palette.contains(&b) {
                    palette.push(b.clone());
                }
                let place = palette.iter().position(|known| *known == b).map(|place| place as u32);
                places.iter_mut().step_by(divisor as usize).for_each(|entry| *entry = place);
            }
            Ok(Self::complete(Palette::Exact(palette), places, None))
        })
    }

    pub fn of_character(character: &Character) -> Result<Self> {
        memory::with_big_numbers(100.0 * character.modulus() as f64, || {
            let quarter_turns = [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|(x, y)| Point::new(x, y));
            let palette = match character.order() as usize {
                order @ (1 | 2 | 4) => {
                    Palette::Exact(quarter_turns.into_iter().step_by(4 / order).collect())
                }
                order => Palette::Roots(order as u64),
            };
            let exponents = character.exponents_below(character.modulus(), Job::QUIET)?;
            let places = (0..character.modulus()).map(|n| exponents.at(n)).collect();
            Ok(Self::complete(palette, places, Some(character.clone())))
        })
    }

    fn complete(
        palette: Palette,
        mut places: Vec<Option<u32>>,
        character: Option<Character>,
    ) -> Self {
        if character.is_none() {
            places.truncate(shortest_period(&places));
        }
        let mut weights = Self {
            palette,
            places,
            parameters: Vec::new(),
            mean: None,
            zero_parts: [false; 2],
            parity: character.as_ref().map(|chi| if chi.is_odd() { -1 } else { 1 }),
            character,
            exponent: 0,
            kept: Default::default(),
            kept_wide: OnceBox::new(),
            kept_period: OnceBox::new(),
            kept_in_limbs: OnceBox::new(),
        };
        if let Palette::Exact(palette) = &weights.palette {
            let q = weights.period();
            let b = |n: u64| weights.place(n).map(|place| &palette[place]);
            let is_odd_at = |n| b(n).map(|b| b.scaled(-1.0)).as_ref() == b(q - n);
            let is_even = (0..q).all(|n| b(n) == b(q - n));
            let parity = if is_even { Some(1) } else { (0..q).all(is_odd_at).then_some(-1) };
            let total = (0..q).filter_map(b).fold(Point::new(0, 0), |sum, b| sum.add(b));
            let mean = total.mul(&Point::new((1, q), 0));
            (weights.parity, weights.mean) =
                (parity, (!mean.is_zero()).then(|| Parameter::new(mean)));
            weights.parameters = palette.iter().cloned().map(Parameter::new).collect();
            weights.zero_parts =
                [palette.iter().all(|b| b.sigma == 0), palette.iter().all(|b| b.t == 0)];
            weights.exponent = palette.iter().map(log2_modulus).max().unwrap_or(0);
        }
        weights
    }

    pub fn period(&self) -> u64 {
        self.places.len() as u64
    }

    pub fn place(&self, n: u64) -> Option<usize> {
        self.places[(n % self.period()) as usize].map(|place| place as usize)
    }

    /// The palette, if it is rational.
    pub fn exact_palette(&self) -> Option<&[Point]> {
        if let Palette::Exact(palette) = &self.palette { Some(palette) } else { None }
    }

    /// The n of the first term of a jet of this length that is not 0. Derivatives lack n = 1.
    pub fn leading(&self, len: usize) -> u64 {
        let least = len.min(2) as u64;
        (least..least + self.period()).find(|&n| self.place(n).is_some()).unwrap_or(least)
    }

    /// Those parts of Σ b_n `integer(n)` over 1 ≤ n ≤ q that are rational.
    pub fn rational_parts(
        &self,
        integer: impl Fn(u64) -> Result<Integer>,
    ) -> Result<[Option<Rational>; 2]> {
        let size = match &self.palette {
            Palette::Exact(palette) => palette.len(),
            &Palette::Roots(order) => order as usize,
        };
        let mut sums = vec![Integer::new(); size];
        for (n, place) in (1..=self.period()).filter_map(|n| Some((n, self.place(n)?))) {
            sums[place] += integer(n)?;
        }
        let Some(palette) = self.exact_palette() else {
            return Ok(cyclotomic::rational_parts(&sums));
        };
        let total = palette
            .iter()
            .zip(&sums)
            .fold(Point::new(0, 0), |total, (b, sum)| total.add(&b.mul(&Point::new(sum, 0))));
        Ok([Some(total.sigma), Some(total.t)])
    }

    pub fn character(&self) -> Option<&Character> {
        self.character.as_ref()
    }

    /// log2 |b_n| to within two, for b_n ≠ 0.
    pub fn log2_size(&self, n: u64) -> i64 {
        self.exact_palette().zip(self.place(n)).map_or(0, |(all, place)| log2_modulus(&all[place]))
    }

    pub fn primitive_character(&self) -> Option<&Character> {
        self.character.as_ref().filter(|chi| chi.conductor() == chi.modulus())
    }

    /// The weights, or their dual (see `power_sum/series.rs`). Both are made as wide numbers, whose
    /// further bits take up the roundings of the transform.
    pub fn table<A: Arithmetic>(
        &self,
        arithmetic: A,
        is_dual: bool,
        job: Job,
    ) -> Result<Table<A::Number>> {
        let held = if is_dual { fourier::numbers_held(self.places.len()) } else { 0.0 };
        let _claim =
            memory::claim_if_large(2.0 * arithmetic.bytes() * (2.0 * self.period() as f64 + held))?;
        let zero = arithmetic.wide_real(0.0);
        let palette: Vec<_> = match self.palette {
            Palette::Exact(_) => {
                self.parameters.iter().map(|b| arithmetic.wide(&arithmetic.argument(b))).collect()
            }
            Palette::Roots(order) => {
                let roots = Roots::new(&zero, order, job)?;
                (0..order).map(|k| roots.at(k)).collect()
            }
        };
        let weights = (0..self.period()).map(|n| self.place(n).map(|k| &palette[k]));
        if !is_dual {
            return Ok(Table::new(weights.map(|b| b.map(|b| arithmetic.narrow(b))).collect()));
        }
        let weights: Vec<_> = weights.map(|b| b.unwrap_or(&zero).clone()).collect();
        let inverse_root = (zero.real(self.period() as f64).ln() * -0.5).exp();
        let dual = |sum: A::Wide| Some(arithmetic.narrow(&(sum.conj() * &inverse_root)));
        Ok(Table::new(fourier::transform(&weights, job)?.into_iter().map(dual).collect()))
    }

    /// The [`table`](Self::table) in doubles.
    #[inline]
    pub fn kept_table(&self, is_dual: bool, job: Job) -> Result<&Table<Ball64>> {
        self.kept[usize::from(is_dual)].get_or_try_init(|| {
            let _claim = memory::claim(0.0)?;
            self.table(Doubles, is_dual, job).map(Box::new)
        })
    }

    /// The weights in double-doubles, for a short period.
    #[inline]
    pub fn wide_table(&self) -> Result<&Table<BallDd>> {
        self.kept_wide.get_or_try_init(|| {
            let _claim = memory::claim(0.0)?;
            self.table(DoubleDoubles(92.0), false, Job::QUIET).map(Box::new)
        })
    }

    /// The table in limbs. It is kept, with its Gauss sum, if the period is short.
    pub fn limb_table(
        &self,
        limbs: Limbs,
        is_dual: bool,
        job: Job,
    ) -> Result<Cow<'_, Table<LimbNumber>>> {
        /// A table then takes at most 130 KB.
        const LONGEST_KEPT: u64 = 500;
        if self.period() > LONGEST_KEPT {
            return self.table(limbs, is_dual, job).map(Cow::Owned);
        }
        let empty = || Box::new((0..CAPACITY * CAPACITY).map(|_| Default::default()).collect());
        let slots =
            &self.kept_in_limbs.get_or_init(empty)[(limbs.len - 1) * CAPACITY + limbs.wide_len - 1];
        let make = || self.table(limbs, is_dual, job).map(Box::new);
        slots[usize::from(is_dual)].get_or_try_init(make).map(Cow::Borrowed)
    }

    /// The largest term of the dual series at 1 - σ, over the largest weight, but at most 1.
    /// On the left the function is smaller by this factor, if the first dual weights are 0.
    pub fn dual_share(&self, sigma: f64) -> f64 {
        if sigma >= 0.0 || self.primitive_character().is_some() {
            return 1.0;
        }
        let Some(dual) = self.kept[1].get() else { return 0.0 };
        let size = |m: i64| dual.at(m).map_or(0.0, |b| math::norm(b.value) - b.error);
        let term =
            |m: i64| scale(size(m).max(size(-m)), -self.exponent) * math::pow(m as f64, sigma);
        (1..=self.period().min(64) as i64).map(term).fold(0.0, f64::max).min(1.0)
    }
}
