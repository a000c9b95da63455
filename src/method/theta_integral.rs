//! L(s, χ) for a primitive χ in about √q work, with no table of its period.
//!
//! The integral of `theta_design.rs` has Θ(-conj z) = ε conj Θ(z). So with
//! B(s) = Σ_{k≥0} Θ(z_k) e^((s-½)kh), whose first term is halved,
//!
//! L(s) = 2h e^((s-½)iφ) (B(s) + ε conj B(1 - conj s)) / (q/π)^((s+a)/2) Γ((s+a)/2).
//!
//! The Θ(z_k) do not depend on s, and doubles keep them from call to call.

use std::f64::consts::LOG2_E;

use num_complex::Complex64;
use once_cell::race::OnceBox;

use super::evaluate::plain_remainder;
use super::lengths::plain_terms;
use super::theta_design::{Design, rightmost};
use super::{At, theta_sums};
use crate::bounded::gamma::gamma;
use crate::bounded::{Argument, Bounded, Field, Row, Taylor};
use crate::call::costs::{self, DOUBLE_BITS, MOST_DOUBLE_BITS};
use crate::call::job::Job;
use crate::call::{limits, math};
use crate::coeffs::Values;
use crate::doubles::{BallDd, BallRow};
use crate::power_sum::{Moments, Numbers, Series, Summation, Terms, sum_cost};
use crate::{Character, Result};

/// Doubles keep the sums for the heights up to this one, and up to each of a few doublings of it. Higher up,
/// smoothed sums are quicker.
pub const LOWEST_TOP: f64 = 4.0;
const TOPS: usize = 7;
/// Those sums serve the first derivative, left of this σ.
const KEPT_SIGMA: f64 = 3.0;
pub const KEPT_NATS: f64 = 44.0;
/// The moduli of the terms add up to about q^¼ t. Beyond this much, each call goes on in higher precision.
const MOST_MASS: f64 = 3e4;

/// A primitive character with q > 1, and what is kept for it.
pub struct ThetaIntegral {
    pub character: Character,
    /// For χ and for its conjugate.
    kept: [[OnceBox<Vec<BallRow>>; TOPS]; 2],
    root_number: OnceBox<BallDd>,
}

enum Route {
    /// The terms with n below this, and a bound on the rest.
    Plain(u64),
    /// With the place where doubles keep its sums.
    Integral(Design, Option<usize>),
}

impl ThetaIntegral {
    pub fn new(character: Character) -> Self {
        Self { character, kept: Default::default(), root_number: OnceBox::new() }
    }

    /// ε in double-doubles.
    pub fn root_number(&self, job: Job) -> Result<BallDd> {
        self.root_number
            .get_or_try_init(|| {
                self.character.root_number_in(&BallDd::default(), job).map(Box::new)
            })
            .copied()
    }

    /// The least n > 1 with χ(n) ≠ 0.
    pub fn leading(&self) -> u64 {
        (2..).find(|&n| num_integer::gcd(n, self.character.modulus()) == 1).expect("χ(q + 1) = 1")
    }

    /// The cheaper route for σ > -¼, and its time if at least so many calls share the sums that are kept.
    fn route<A: Summation>(&self, at: &At<A>, reuse: f64) -> (Route, f64) {
        let (bits, sigma, t) = (
            at.arithmetic.bits(),
            rightmost(at.near, at.radius()),
            at.near.im.abs().max(LOWEST_TOP),
        );
        let leading = if at.len > 1 { self.leading() as f64 } else { 1.0 };
        let terms = plain_terms(at.near.re, at.radius(), 1.0, leading, at.nats());
        let plain = sum_cost(terms, at.len, bits, false).0 + costs::SIEVED_TERM * terms;
        let doublings = ((t / LOWEST_TOP).ceil() as u64).next_power_of_two().ilog2();
        let is_kept = bits <= DOUBLE_BITS
            && sigma <= KEPT_SIGMA
            && at.nats() <= KEPT_NATS
            && (doublings as usize) < TOPS;
        let design = match is_kept {
            true => Design::new(
                &self.character,
                LOWEST_TOP * f64::from(1 << doublings),
                KEPT_SIGMA,
                KEPT_NATS,
            ),
            // Far to the right a derivative is as small as its first term.
            false => Design::new(&self.character, t, sigma, at.nats() + sigma * math::ln(leading)),
        };
        let [mut sums, series] = design.costs(bits, at.len);
        let top = if is_kept { LOWEST_TOP * f64::from(1 << doublings) } else { t };
        if bits <= DOUBLE_BITS && top * (self.character.modulus() as f64).sqrt().sqrt() > MOST_MASS
        {
            sums += design.costs(MOST_DOUBLE_BITS + 1.0, at.len)[0] * reuse.max(costs::REUSE);
        }
        match series + sums / if is_kept { reuse.max(costs::REUSE) } else { 1.0 } {
            cost if cost < plain => {
                (Route::Integral(design, is_kept.then_some(doublings as usize)), cost)
            }
            _ => (Route::Plain((terms as u64).saturating_add(1)), plain),
        }
    }

    /// About the time of [`on_the_right`](Self::on_the_right). It is infinite if the sums are past the limit.
    pub fn cost<A: Summation>(&self, at: &At<A>, reuse: f64) -> f64 {
        let (steps, cost) = match self.route(at, reuse) {
            (Route::Plain(end), cost) => (end as f64, cost),
            (Route::Integral(design, _), cost) => (design.steps(), cost),
        };
        if steps <= limits::MAX_TERMS { cost } else { f64::INFINITY }
    }

    /// ε, or that of the conjugate character.
    pub fn epsilon<A: Summation>(
        &self,
        arithmetic: A,
        is_conjugate: bool,
        job: Job,
    ) -> Result<A::Number> {
        let any = arithmetic.argument(&Complex64::ZERO.into());
        let epsilon = match A::if_doubles(&any, |_| Ok(Some(self.root_number(job)?.narrow())))? {
            Some(kept) => kept,
            None => {
                arithmetic.narrow(&self.character.root_number_in(&arithmetic.wide_real(0.0), job)?)
            }
        };
        Ok(if is_conjugate { epsilon.conj() } else { epsilon })
    }

    /// For σ > -¼ and t ≥ 0.
    pub fn on_the_right<A: Summation>(
        &self,
        at: &At<A>,
        is_conjugate: bool,
    ) -> Result<Taylor<A::Number>> {
        let (design, place) = match self.route(at, costs::REUSE).0 {
            Route::Plain(end) => return self.plain(at, end, is_conjugate),
            Route::Integral(design, place) => (design, place),
        };
        // The moduli of the terms add up to about q^¼ t times the value, and cancel by e³ more.
        let lost = 0.25 * math::log2(self.character.modulus() as f64)
            + math::log2(2.0 + at.near.im)
            + 3.0 * LOG2_E;
        let at = &if at.arithmetic.bits() > MOST_DOUBLE_BITS {
            at.with_extra_bits(lost)?
        } else {
            at.clone()
        };
        let sums =
            || theta_sums::thetas(&self.character, is_conjugate, &design, at.arithmetic, at.job);
        let thetas =
            A::kept(place.map(|place| &self.kept[usize::from(is_conjugate)][place]), sums)?;
        let half = |s: &A::Argument| {
            half_sum(&thetas, design.step, at.arithmetic.wide(&s.shifted(-0.5)), at)
        };
        let own = half(&at.s)?;
        let mirror = if at.s.has_real_part(0.5) {
            own.mirrored()
        } else {
            half(&at.s.mirrored())?.mirrored()
        };
        let both = at.widened(
            own + mirror * &self.epsilon(at.arithmetic, is_conjugate, at.job.part(0.0, 0.0))?,
            design.remainder(at.near, at.radius()),
        );
        both.product(&inverse_gamma_factor(&self.character, &design, at)?, at.job)
    }

    /// The Dirichlet series, far to the right.
    fn plain<A: Summation>(
        &self,
        at: &At<A>,
        end: u64,
        is_conjugate: bool,
    ) -> Result<Taylor<A::Number>> {
        let (arithmetic, series) = (at.arithmetic, Series::ZETA);
        let values = Values::new(&self.character, arithmetic, end, at.job)?;
        let terms = Terms::new(&series, arithmetic, at.job)?;
        let powers = terms.powers(&at.s, end, at.len > 1, at.job)?;
        let (len, each) = (at.len, sum_cost(1.0, at.len, arithmetic.bits(), false).0);
        let sum = terms.in_pieces(2..end, (len, each), at.job, |range, job| {
            let (numbers, mut moments) = (Numbers::Range(range), Moments::new(len));
            terms.rows(&powers, &numbers, job, |position, row, rates| {
                *row *= &values.row(|lane| numbers.at(position + lane), is_conjugate);
                moments.add(row, rates);
                Ok(())
            })?;
            Ok(moments.take())
        })?;
        Ok(at.widened(sum + 1.0, plain_remainder(&series, at, end)))
    }
}

/// The factor of the bracket above. With z = (s + a) / 2, we take 1 / Γ(z) as z / Γ(z + 1).
pub fn inverse_gamma_factor<A: Summation>(
    character: &Character,
    design: &Design,
    at: &At<A>,
) -> Result<Taylor<A::Number>> {
    let (arithmetic, s, parity) = (at.arithmetic, at.wide(), f64::from(character.is_odd()));
    let mut gamma = gamma(arithmetic, &at.s.shifted(parity + 2.0).scaled(0.5), at.len, at.job)?;
    gamma.slopes = gamma.slopes.stretched(&arithmetic.real(0.5));
    let ln_root = (s.real(character.modulus() as f64).ln() + s.ln_2() - s.ln_tau()) * 0.5;
    let turn = s.real(design.angle).mul_i();
    let log = (s.clone() - 0.5) * &turn - (s + parity) * &ln_root;
    let factor =
        gamma.inv().mul_exp(arithmetic, &log, &(turn - ln_root)).expand(arithmetic, at.job)?;
    Ok(factor.mul_linear(&at.shifted(parity)) * &arithmetic.real(design.step))
}

/// Σ_k θ_k e^(`rate` k `step`), as a series in the rate. Only the first node of each row takes a wide exponent.
pub fn half_sum<A: Summation>(
    thetas: &[A::Row],
    step: f64,
    rate: A::Wide,
    at: &At<A>,
) -> Result<Taylor<A::Number>> {
    let (arithmetic, mut sums) = (at.arithmetic, Moments::new(at.len));
    let nodes = |first: usize| arithmetic.reals(|lane| (first + lane) as f64 * step);
    let within_row = (nodes(0) * arithmetic.splat(&arithmetic.narrow(&rate))).exp();
    for (index, thetas) in thetas.iter().enumerate() {
        if index % 64 == 63 {
            at.job.tick(1.0)?;
        }
        let first = index * A::Row::LANES;
        let start = arithmetic.exp(&(rate.clone() * (first as f64 * step)));
        let mut terms = A::Row::fused(
            #[inline(always)]
            || arithmetic.splat(&start) * &within_row * thetas,
        );
        sums.add(&mut terms, (at.len > 1).then(|| nodes(first)).as_ref());
    }
    Ok(sums.take().expect("there is a node"))
}
