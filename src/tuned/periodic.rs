//! Σ b_n n^-s for periodic weights, with its derivatives, in doubles.

use std::ops::Range;

use super::euler_maclaurin::Tail;
use super::route::{Outline, Route, plain_remainder, unsuitable};
use super::{factor, siegel_integral};
use crate::call::job::Job;
use crate::coeffs::Weights;
use crate::disc::Jet;
use crate::doubles::{ComplexDd, Dd};
use crate::method::contour::{Contour, Shape};
use crate::power_sum::doubles::general::{Sum, Weighting};
use crate::{Estimate, Method, Result};

/// Left of here the terms would cancel, and the dual series is far enough from its pole.
const REFLECTED: f64 = -0.25;
/// Within this distance of 1, the tails are summed without their poles.
pub const NEAR_POLE: f64 = 2.0;
/// Beyond this |σ| the terms or the gamma factor leave the range of doubles.
pub const WIDEST: f64 = 1e3;

/// A series, or one of those that its functional equation and its symmetry lead to.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    /// Absent for ζ.
    pub weights: Option<&'a Weights>,
    pub is_dual: bool,
    pub is_reversed: bool,
    pub is_conjugate: bool,
    /// Whether the pole's term, mean / (s - 1), is left out.
    pub is_regular: bool,
}

impl<'a> Series<'a> {
    pub const ZETA: Self = Self {
        weights: None,
        is_dual: false,
        is_reversed: false,
        is_conjugate: false,
        is_regular: false,
    };
    pub const ZETA_MINUS_POLE: Self = Self { is_regular: true, ..Self::ZETA };

    pub fn of(weights: Option<&'a Weights>) -> Self {
        Self { weights, ..Self::ZETA }
    }

    /// The jet at s, unless it is out of the reach of doubles.
    pub fn at(
        self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        job: Job,
    ) -> Result<Option<Jet<Estimate>>> {
        if s.re.hi.abs() > WIDEST || self.weights.is_some_and(|weights| weights.table.is_none()) {
            return Ok(None);
        }
        let is_conjugate = s.im.hi.is_sign_negative();
        let (series, s) = (Self { is_conjugate, ..self }, ComplexDd::new(s.re, s.im.abs()));
        let jet = match method {
            Method::Auto | Method::Reflection if s.re.hi <= REFLECTED => {
                series.reflected(s, len, job)?
            }
            Method::Reflection => return Err(unsuitable(method, s.hi(), "it needs Re s <= -1/4")),
            _ => series.direct(s, len, method, job)?,
        };
        let exponent = self.weights.map_or(0, |weights| weights.exponent);
        let scaled = |jet: Jet<Estimate>| {
            if exponent == 0 { jet } else { jet.map(|_, x| x.scaled(exponent)) }
        };
        Ok(jet.map(|jet| scaled(jet).conj_if(is_conjugate)))
    }

    /// Conjugating the weights conjugates and reverses their dual.
    pub fn dual(self) -> Self {
        Self {
            is_dual: !self.is_dual,
            is_reversed: self.is_reversed != self.is_conjugate,
            is_regular: false,
            ..self
        }
    }

    fn weighting(self, job: Job) -> Result<Weighting<'a>> {
        let Some(weights) = self.weights else { return Ok(Weighting::One) };
        let table = match &weights.table {
            Some(table) if !self.is_dual => table,
            _ => weights.dual_table(job)?,
        };
        Ok(Weighting::Periodic(
            table.view().reversed_if(self.is_reversed).conj_if(self.is_conjugate),
        ))
    }

    /// Adds `sign` times the pole's term.
    fn with_pole(self, jet: Jet<Estimate>, s: ComplexDd, sign: f64) -> Jet<Estimate> {
        let mean = self.weights.map_or(Estimate::exact(sign), |weights| weights.mean);
        if mean == Estimate::default() {
            return jet;
        }
        let pole = Jet::constant(mean, jet.len()).conj_if(self.is_conjugate);
        jet.plus(&pole.over_linear(&Estimate::rounded(s.shifted(-1.0), 2.0)))
    }

    fn reflected(self, s: ComplexDd, len: usize, job: Job) -> Result<Option<Jet<Estimate>>> {
        let (dual, weighting) = (self.dual(), self.dual().weighting(job)?);
        let whole = factor::reflect(
            s,
            (weighting.period(), weighting.largest()),
            len,
            job,
            |reverse, job| {
                Self { is_reversed: dual.is_reversed != reverse, ..dual }.direct(
                    s.mirrored(),
                    len,
                    &Method::Auto,
                    job,
                )
            },
        )?;
        Ok(whole.map(|jet| if self.is_regular { self.with_pole(jet, s, -1.0) } else { jet }))
    }

    pub fn outline(self, len: usize) -> Outline {
        let weights = self.weights.filter(|_| !self.is_dual);
        Outline {
            first: 1.0,
            leading: weights.map_or(len.min(2) as u64, |weights| weights.leading(len)) as f64,
            shapes: Shape::periodic(self.weights.map_or(1, Weights::period)),
            is_multiplicative: self.weights.is_none_or(Weights::is_character),
        }
    }

    fn direct(
        self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        job: Job,
    ) -> Result<Option<Jet<Estimate>>> {
        let (weighting, route) =
            (self.weighting(job)?, self.outline(len).route(s.hi(), len, method)?.0);
        let q = weighting.period();
        let sum = |count| Sum { first: Dd::ONE, count, weighting };
        let whole = match route {
            Route::Plain(terms) if sum(terms).fits(s.re.hi) => {
                let rest = weighting.largest() * plain_remainder(s.re.hi, terms as f64 + 1.0, len);
                sum(terms).at(s, len, job)?.map(|_, x| x.widened(rest))
            }
            Route::EulerMaclaurin { terms, corrections }
                if sum(terms + q).fits(s.re.hi.abs() + 1.0) =>
            {
                let is_regular =
                    !self.is_dual && s.shifted(-1.0).norm_sqr() < NEAR_POLE * NEAR_POLE;
                let tail = Tail { stride: q as f64, corrections, is_regular, len };
                let jet = sum(terms).at(s, len, job)?.plus(&tails(
                    s,
                    terms + 1..terms + q + 1,
                    weighting,
                    tail,
                    job,
                )?);
                if is_regular {
                    return Ok(Some(if self.is_regular {
                        jet
                    } else {
                        self.with_pole(jet, s, 1.0)
                    }));
                }
                jet
            }
            Route::RiemannSiegel(contours)
                if sum(contours[0].last()).fits(2.0 * s.re.hi.abs() + 1.0) =>
            {
                factor::join(s, q, self.halves(s, &contours, len, job)?, job)?
            }
            _ => return Ok(None),
        };
        Ok(Some(if self.is_regular { self.with_pole(whole, s, -1.0) } else { whole }))
    }

    /// R(s), and the dual series' at the mirror image.
    fn halves(
        self,
        s: ComplexDd,
        contours: &[Contour; 2],
        len: usize,
        job: Job,
    ) -> Result<[Jet<Estimate>; 2]> {
        let (own, dual) = (self.weighting(job)?, self.dual().weighting(job)?);
        let sum = |weighting| Sum { first: Dd::ONE, count: contours[0].last(), weighting };
        let complete = |sum: Jet<Estimate>, s, weighting, contour| -> Result<_> {
            Ok(sum.plus(&siegel_integral::completion(
                s,
                Dd::ZERO,
                weighting,
                contour,
                len,
                job.part(1.0, 1.0),
            )?))
        };
        if !(own.is_multiplicative() && dual.is_multiplicative()) {
            let (right, left) = (
                sum(own).at(s, len, job.item(0, 2))?,
                sum(dual).at(s.mirrored(), len, job.item(1, 2))?,
            );
            return Ok([
                complete(right, s, own, &contours[0])?,
                complete(left, s.mirrored(), dual, &contours[1])?,
            ]);
        }
        // A primitive character's dual weights are its own times a constant.
        let [right, left] = sum(own).at_both(s, len, job)?;
        let right = complete(right, s, own, &contours[0])?;
        let left = if s.mirrored() == s {
            right.clone()
        } else {
            complete(left, s.mirrored(), own, &contours[1])?
        };
        Ok([right, left.scaled(&dual.at(1).times(own.at(1).conj()))])
    }
}

/// Σ b_n times the tail from n, added up pairwise.
fn tails(
    s: ComplexDd,
    bases: Range<u64>,
    weighting: Weighting,
    tail: Tail,
    job: Job,
) -> Result<Jet<Estimate>> {
    let (count, weight) = (bases.end - bases.start, weighting.at(bases.start));
    if count > 1 {
        if count > 1000 {
            job.tick(1.0)?;
        }
        let middle = bases.start + count / 2;
        let lower = tails(s, bases.start..middle, weighting, tail, job)?;
        return Ok(lower.plus(&tails(s, middle..bases.end, weighting, tail, job)?));
    }
    match weighting {
        Weighting::Periodic(weights) if weight.value.l1_norm() + weights.floor() == 0.0 => {
            Ok(Jet::constant(Estimate::default(), tail.len))
        }
        Weighting::Periodic(_) => {
            Ok(tail.from(s, (bases.start as f64).into(), job)?.scaled(&weight))
        }
        _ => tail.from(s, (bases.start as f64).into(), job),
    }
}
