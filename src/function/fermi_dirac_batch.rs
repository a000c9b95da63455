//! F_j over arrays. An order that the tables lack gets Taylor's series of its own, if it has many points.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use once_cell::race::OnceBox;

use super::fermi_dirac::{evaluate, in_doubles};
use crate::analytic::counted::passed;
use crate::bounded::{Bounded, Field};
use crate::call::output::Output;
use crate::call::{costs, math, memory};
use crate::doubles::elementary::ROUND_TO_INTEGER;
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, ComplexDd, SLACK, U, two_sum};
use crate::tuned::fermi_dirac::{any_order, at, place};
use crate::tuned::pieces::locate;
use crate::tuned::polynomial::RealPiece;
use crate::{Options, Result};

/// An order with fewer points does not repay its pieces.
const FEWEST_POINTS: usize = 1000;
/// The orders that get pieces, and the most of them that an array is searched for.
const ORDERS: std::ops::RangeInclusive<f64> = -8.0..=20.0;
const MOST_ORDERS: usize = 1000;
/// Below this x, F_j is e^x within 5u.
const LOWEST: f64 = -40.0;
/// Up to 2^this the pieces lie a unit apart, and then four of them make an octave.
const WIDENING: i32 = 5;
const UNIT_PIECES: usize = (1 << WIDENING) + 1 + -LOWEST as usize;
const PIECES: usize = UNIT_PIECES + 4 * 40;
const TERMS: usize = 24;

/// F_j at each of `points`, as [`zeta_batch`](crate::zeta_batch) gives ζ.
///
/// From 1,000 points on, the values may come from polynomials that are made for the order. Their last
/// bits may then differ from those of single calls.
///
/// # Errors
///
/// As for [`fermi_dirac`](crate::fermi_dirac) and [`zeta_batch`](crate::zeta_batch).
pub fn fermi_dirac_batch(
    j: f64,
    points: &[f64],
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    batch(&[j], Some(points), values, errors, options)
}

/// There is one order, or one for each element. Without `points` they are those that `values` holds.
pub fn batch(
    orders: &[f64],
    points: Option<&[f64]>,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        output.hold("x", points)?;
        options.run(|job| {
            let (_claim, shared) = if options.may_share() {
                frequent(orders, output.len())?
            } else {
                (None, Vec::new())
            };
            let is_quick =
                options.may_share() && (place(orders[0]).is_some() || !shared.is_empty());
            let cost = if is_quick { costs::FERMI_DIRAC_POINT } else { costs::LERCH_VALUE };
            output.in_short_pieces(cost, job, |stretch, job| {
                let (start, count) = (stretch.start, stretch.len());
                for i in 0..count {
                    let (j, x) = (orders[(start + i).min(orders.len() - 1)], stretch.values()[i]);
                    let quick = match place(j) {
                        Some(place) => vectorized! { at(place, x) }.map(Ball64::from),
                        None => shared
                            .binary_search_by(|pieces| pieces.j.total_cmp(&j))
                            .ok()
                            .and_then(|k| shared[k].at(x)),
                    };
                    if let Some(value) = passed(quick, options) {
                        stretch.set_all(start + i, &[value.value.re], &[value.error]);
                    } else {
                        job.tick(i as f64 / count as f64)?;
                        stretch
                            .set(start + i, evaluate(j.into(), x, options, job.item(i, count)))?;
                    }
                }
                Ok(())
            })
        })
    })
}

/// Empty pieces for each order that will repay them, in rising order. So an array's layout does not matter.
fn frequent(orders: &[f64], len: usize) -> Result<(Option<memory::Claim>, Vec<Pieces>)> {
    let is_served = |j: &&f64| ORDERS.contains(*j) && place(**j).is_none();
    if len < FEWEST_POINTS || !orders.iter().any(|j| is_served(&j)) {
        return Ok((None, Vec::new()));
    }
    let most = (len / FEWEST_POINTS).min(orders.len()).min(MOST_ORDERS);
    let claim = memory::claim((most * PIECES * (size_of::<RealPiece<TERMS>>() + 24)) as f64)?;
    let mut counts = BTreeMap::new();
    for j in orders.iter().filter(is_served) {
        if counts.len() < MOST_ORDERS || counts.contains_key(&j.to_bits()) {
            *counts.entry(j.to_bits()).or_insert(0) += len / orders.len();
        }
    }
    let new = |(bits, _)| Pieces {
        j: f64::from_bits(bits),
        pieces: (0..PIECES).map(|_| OnceBox::new()).collect(),
    };
    let mut all: Vec<_> =
        counts.into_iter().filter(|&(_, count)| count >= FEWEST_POINTS).map(new).collect();
    all.sort_by(|a, b| a.j.total_cmp(&b.j));
    Ok((Some(claim), all))
}

/// Taylor's series of F_j about points from `LOWEST` on, each made when it is first needed.
struct Pieces {
    j: f64,
    pieces: Vec<OnceBox<RealPiece<TERMS>>>,
}

impl Pieces {
    #[inline]
    fn at(&self, x: f64) -> Option<Ball64> {
        let (index, centre, reach) = match locate::<2>(x, WIDENING) {
            _ if x < LOWEST => {
                let power = (x > -700.0).then(|| Ball64::exact(x).exp())?;
                return Some(power.widened(5.0 * U * power.value.re));
            }
            _ if x < f64::from(1 << WIDENING) => {
                let centre = ROUND_TO_INTEGER + x - ROUND_TO_INTEGER;
                ((centre - LOWEST) as usize, centre, 0.5)
            }
            (index, centre) => (
                UNIT_PIECES.saturating_add(index),
                centre,
                centre / f64::from(9 + 2 * (index as u8 % 4)),
            ),
        };
        Some(
            self.pieces
                .get(index)?
                .get_or_init(|| Box::new(self.piece(centre, reach)))
                .at(x - centre),
        )
    }

    /// As F_j' = F_(j-1), coefficient k is F_(j-k) / k!. docs/bounds.md derives the bound on the later terms.
    #[cold]
    fn piece(&self, centre: f64, reach: f64) -> RealPiece<TERMS> {
        let (mut coefficients, mut weight) = ([Ball64::UNKNOWN; TERMS], Ball64::exact(1.0));
        for (k, coefficient) in coefficients.iter_mut().enumerate() {
            // The first terms set the accuracy of all values, and so are worth double-doubles.
            let s = two_sum(self.j, 1.0 - k as f64);
            let wide = || {
                any_order(ComplexDd::new(s, 0.0), centre, Precision::Wide).map(|f| f.narrow().re())
            };
            let value = (k < 2).then(wide).flatten().or_else(|| in_doubles(s, centre));
            *coefficient = value.unwrap_or(Ball64::UNKNOWN) * weight;
            weight = weight / (k + 1) as f64;
        }
        let distance = math::hypot(centre, PI);
        let gamma: f64 = (1..(TERMS as f64 - self.j).ceil() as u32).map(f64::from).product();
        let first = gamma * weight.value.re * (2.0 + distance / 2.0) * math::pow(distance, self.j);
        RealPiece::new(
            coefficients,
            reach,
            2.0 * SLACK * first * math::powi(reach / distance, TERMS),
        )
    }
}
