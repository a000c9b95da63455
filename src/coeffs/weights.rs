//! Exact weights b_n with a period q.

use std::collections::BTreeMap;

use once_cell::race::OnceBox;
use rug::{Integer, Rational};

use super::character::Character;
use super::cyclotomic;
use super::set::CoefficientSet;
use crate::balls::arithmetic::Ball;
use crate::balls::cache::float_bytes;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::MAX_PERIOD;
use crate::call::memory;
use crate::call::point::{Point, log2_size, nearest};
use crate::disc::{Ring, fourier};
use crate::doubles::{ComplexDd, Dd, WideEstimate};
use crate::power_sum::doubles::table::Table;
use crate::{Error, Estimate, Result};

/// Weights further apart than 2^this are left to balls.
const WIDEST_RANGE: i64 = 200;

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
    /// Σ b_n over a period.
    pub total: Point,
    /// The mean of the table's weights.
    pub mean: Estimate,
    /// Whether all the real parts are 0, and all the imaginary parts.
    pub zero_parts: [bool; 2],
    /// ±1 if b_-n = ±b_n for every n.
    pub parity: Option<i8>,
    /// The tables hold the weights over 2^this.
    pub exponent: i64,
    /// Absent if doubles cannot hold the weights.
    pub table: Option<Table>,
    dual_table: OnceBox<Table>,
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
        memory::with_big_numbers(2.0 * bytes + 100.0 * weights.len() as f64, || {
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
            let places = (0..character.modulus()).map(|n| character.exponent(n)).collect();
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
            total: Point::new(0, 0),
            mean: Estimate::default(),
            zero_parts: [false; 2],
            parity: character.as_ref().map(|chi| if chi.is_odd() { -1 } else { 1 }),
            character,
            exponent: 0,
            table: None,
            dual_table: OnceBox::new(),
        };
        let mut range = 0;
        if let Palette::Exact(palette) = &weights.palette {
            let q = weights.period();
            let b = |n: u64| weights.place(n).map(|place| &palette[place]);
            let is_odd_at = |n| b(n).map(Point::negated).as_ref() == b(q - n);
            let is_even = (0..q).all(|n| b(n) == b(q - n));
            let parity = if is_even { Some(1) } else { (0..q).all(is_odd_at).then_some(-1) };
            let total = (0..q).filter_map(b).fold(Point::new(0, 0), |sum, b| sum.plus(b));
            (weights.parity, weights.total) = (parity, total);
            weights.zero_parts =
                [palette.iter().all(|b| b.sigma == 0), palette.iter().all(|b| b.t == 0)];
            weights.exponent = palette.iter().map(log2_modulus).max().unwrap_or(0);
            range = weights.exponent - palette.iter().map(log2_modulus).min().unwrap_or(0);
        }
        if !weights.total.is_zero() {
            let factor = Rational::from((1, weights.period())) >> weights.exponent as i32;
            weights.mean = Estimate::rounded(weights.total.scaled(&factor).rough(), 2.0);
        }
        let is_multiplicative = weights.character.is_some();
        weights.table =
            (range <= WIDEST_RANGE).then(|| Table::new(&weights.wide(), is_multiplicative));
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
            .fold(Point::new(0, 0), |total, (b, sum)| total.plus(&b.scaled(&sum.into())));
        Ok([Some(total.sigma), Some(total.t)])
    }

    pub fn is_character(&self) -> bool {
        self.character.is_some()
    }

    /// log2 |b_n| to within two, for b_n ≠ 0.
    pub fn log2_size(&self, n: u64) -> i64 {
        self.exact_palette().zip(self.place(n)).map_or(0, |(all, place)| log2_modulus(&all[place]))
    }

    fn primitive_character(&self) -> Option<&Character> {
        self.character.as_ref().filter(|chi| chi.conductor() == chi.modulus())
    }

    /// b_0 … b_(q-1) over 2^`exponent`.
    fn wide(&self) -> Vec<WideEstimate> {
        let scaled = |x: &Rational| nearest(&(x.clone() >> self.exponent as i32));
        let exact =
            |b: &Point| WideEstimate::rounded(ComplexDd::new(scaled(&b.sigma), scaled(&b.t)), 2.0);
        let palette: Vec<_> = match &self.palette {
            Palette::Exact(palette) => palette.iter().map(exact).collect(),
            &Palette::Roots(order) => {
                (0..order).map(|k| WideEstimate::root_of_unity(k, order)).collect()
            }
        };
        self.spread(&palette, WideEstimate::default())
    }

    fn spread<T: Clone>(&self, palette: &[T], zero: T) -> Vec<T> {
        (0..self.period()).map(|n| self.place(n).map_or(&zero, |k| &palette[k]).clone()).collect()
    }

    /// The dual weights b*_m = conj(Σ_k b_k e^(-2πi km/q)) / √q, whose dual is b again.
    /// For a primitive character they are χ(m) conj(χ(-1) τ(χ)) / √q.
    pub fn dual_table(&self, job: Job) -> Result<&Table> {
        self.dual_table.get_or_try_init(|| {
            let bytes = 40.0 * fourier::numbers_held(self.places.len());
            let table = memory::with_big_numbers(bytes, || {
                let (mut dual, factor) = match self.primitive_character() {
                    Some(chi) => (
                        self.wide(),
                        chi.gauss_sum().conj().fraction(if chi.is_odd() { -1 } else { 1 }, 1),
                    ),
                    None => {
                        let mut sums =
                            fourier::transform(&self.wide(), WideEstimate::root_of_unity, job)?;
                        sums.iter_mut().for_each(|sum| *sum = sum.conj());
                        (
                            sums,
                            WideEstimate::real(Dd::from(self.period() as f64).sqrt(), 16.0)
                                .inverse(),
                        )
                    }
                };
                dual.iter_mut().for_each(|b| *b = b.times(factor));
                Ok(Table::new(&dual, self.primitive_character().is_some()))
            });
            Ok::<_, Error>(Box::new(table?))
        })
    }

    /// The largest term of the dual series at 1 - σ, over the largest weight, but at most 1.
    /// On the left the function is smaller by this factor, if the first dual weights are 0.
    pub fn dual_share(&self, sigma: f64) -> f64 {
        if sigma >= 0.0 || self.primitive_character().is_some() {
            return 1.0;
        }
        let Some(dual) = self.dual_table.get().map(Table::view) else { return 0.0 };
        let term = |m: u64| {
            let [up, down] = [dual, dual.reversed_if(true)].map(|dual| dual.at(m));
            (up.value.norm() - up.error).max(down.value.norm() - down.error)
                * (m as f64).powf(sigma)
        };
        (1..=self.period().min(64)).map(term).fold(0.0, f64::max).min(1.0)
    }

    /// The memory that [`balls`](Self::balls) and, if wanted, [`dual_balls`](Self::dual_balls) take.
    pub fn ball_bytes(&self, precision: u32, with_dual: bool) -> f64 {
        let transformed = with_dual && self.primitive_character().is_none();
        let held = if transformed { fourier::numbers_held(self.places.len()) } else { 0.0 };
        2.0 * float_bytes(precision) * (4.0 * self.period() as f64 + held)
    }

    /// b_0 … b_(q-1).
    pub fn balls(&self, precision: u32, job: Job) -> Result<Vec<Ball>> {
        let palette = match &self.palette {
            Palette::Exact(palette) => palette.iter().map(|b| b.ball(precision)).collect(),
            &Palette::Roots(order) => roots(order, precision, job)?,
        };
        Ok(self.spread(&palette, Ball::new(precision, 0)))
    }

    /// As [`dual_table`](Self::dual_table), from the [`balls`](Self::balls).
    pub fn dual_balls(&self, balls: &[Ball], job: Job) -> Result<Vec<Ball>> {
        let (q, precision) = (self.period(), balls[0].precision());
        let scale = Ball::new(precision, q).sqrt().inverse();
        if self.primitive_character().is_none() {
            let sums = fourier::transform(balls, |k, n| Ball::root_of_unity(precision, k, n), job)?;
            return Ok(sums.into_iter().map(|sum| sum.conj() * &scale).collect());
        }
        let terms = roots(q, precision, job)?.into_iter().zip(balls);
        let factor =
            terms.fold(scale.integer(0), |sum, (root, b)| sum + &(root * &b.conjugate())) * &scale;
        Ok(balls.iter().map(|b| b * &factor).collect())
    }
}

/// The n-th roots of unity in order.
fn roots(n: u64, precision: u32, job: Job) -> Result<Vec<Ball>> {
    let (step, mut roots) = (Ball::root_of_unity(precision, 1, n), vec![Ball::new(precision, 1)]);
    for k in 1..n as usize {
        job.tick(0.0)?;
        roots.push(&roots[k - 1] * &step);
    }
    Ok(roots)
}
