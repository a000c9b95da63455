//! What completes a Riemann–Siegel main sum: minus the integral of [`super::contour`], from its
//! nodes and the poles near them.
//!
//! With d = u - centre, c = centre + α and ε = d / c, the integrand over its value at the centre is
//! L(u) e^E, where E = -σ ln(1 + ε) - it (ln(1 + ε) - ε) - i miss d + iπd²/q.

use std::f64::consts::{LOG2_E, PI};

use num_complex::Complex64;

use super::chi::Angle;
use super::euler_maclaurin::power;
use crate::call::job::Job;
use crate::disc::{Jet, Ring};
use crate::doubles::elementary::{exp2_products, rotation, rotations};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::row::{LANES, Row, Weighed};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{self, INV_TAU};
use crate::doubles::{ComplexDd, Dd, U, U2};
use crate::method::contour::{Contour, kernel_bound};
use crate::power_sum::doubles::Total;
use crate::power_sum::doubles::general::{MAX_LEN, Weighting};
use crate::{Estimate, Result};

/// A sample's error in units of u of its mass: 60 for a term of L, of which 30 are its sine's and
/// 12 its weight's, 10 for e^E and the product with it, 5 for adding up, and 25 for any order.
const SAMPLE_ERROR: f64 = 100.0;
/// The error of an exponent in units of u of the sum of its terms' moduli: 14 from ε and the
/// series, 4 from the node itself, and 6 from the sums and the change of base.
const EXPONENT_ERROR: f64 = 24.0;
/// L's terms are added up in groups of this many.
const GROUP: i64 = 256;
/// The centre's phase errs by 22u² of itself; `miss` by 30u² t / c, which counts up to |d| = c / 2.
const PHASE_ERROR: f64 = 40.0;

struct Integrand<'a> {
    contour: &'a Contour,
    weighting: Weighting<'a>,
    s: Complex64,
    period: f64,
    inverse_base: f64,
    /// t / c - 2π (centre / q + β), which would be 0 at the exact saddle.
    miss: f64,
    /// The terms of the logarithm's series that |ε| calls for.
    series_length: usize,
}

/// The jet at s, t > 0, for the bases n + `shift`.
pub fn completion(
    s: ComplexDd,
    shift: Dd,
    weighting: Weighting,
    contour: &Contour,
    len: usize,
    job: Job,
) -> Result<Jet<Estimate>> {
    let (q, base) = (weighting.period() as f64, shift + contour.centre);
    let twist = if let Weighting::Twist(twist) = weighting { twist } else { Dd::ZERO };
    let (totals, phase) = vectorized! {
        let frequency = Dd::from(contour.centre) / Dd::from(q);
        let reach = 2.0 * contour.step * contour.half as f64 / base.hi;
        let integrand = Integrand {
            contour,
            weighting,
            s: s.hi(),
            period: q,
            inverse_base: 1.0 / base.hi,
            miss: (s.im / base - (frequency + twist) * tables::TAU).hi,
            series_length: (-19.0 / (reach / (2.0 - reach)).ln()) as usize + 1,
        };
        let turns = (frequency.scaled(0.5) + twist) * contour.centre;
        (integrand.totals(len, job), Angle { turns, error: PHASE_ERROR * U2 * s.im.hi }.rotation())
    };
    let totals = totals?;
    let adding = q.min(GROUP as f64) + q / GROUP as f64;
    let error = (totals[0].mass * (1.0 + adding / SAMPLE_ERROR) * U + contour.log_error.exp())
        * weighting.largest();
    let samples = Jet::from_fn(len, |k| Estimate::new(totals[k].sum.value().hi(), error));
    let (value, log) = power(s, base);
    samples.times(&Jet::exponential(value.times(phase), &log.negated(), len), job)
}

/// e^(re + i im), with its modulus as the mass.
#[inline(always)]
fn exp(re: Row, im: Row) -> Weighed {
    let re = Lanes::from_fn(|i| re.0[i].max(-600.0));
    let size = exp2_products(DdLanes { hi: re, lo: 0.0.into() }, Dd::from(LOG2_E).into());
    let [cosine, sine] = rotations(im * INV_TAU.hi, 0.0.into());
    Weighed { re: cosine * size, im: sine * size, mass: size }
}

#[inline(always)]
fn complex(re: Row, im: Row) -> Weighed {
    Weighed { re, im, mass: 1.0.into() }
}

/// z / (constant + z).
#[inline(always)]
fn saturated(z: &Weighed, constant: f64) -> Weighed {
    let re = z.re + constant;
    let square = re.mul_add(re, z.im * z.im);
    Weighed {
        re: z.re.mul_add(re, z.im * z.im) / square,
        im: z.im * constant / square,
        mass: z.mass,
    }
}

impl Integrand<'_> {
    /// The sums of the samples, with their errors over u max |b_n| as the first one's mass.
    #[inline(always)]
    fn totals(&self, len: usize, job: Job) -> Result<[Total; MAX_LEN]> {
        let (mut totals, Contour { half, poles, .. }) = ([Total::default(); MAX_LEN], self.contour);
        let nodes = (-half..*half).step_by(LANES).map(|k| (k, true));
        for (start, is_node) in nodes.chain(poles.clone().step_by(LANES).map(|n| (n, false))) {
            let (x, y, weights) = if is_node { self.nodes(start, job)? } else { self.poles(start) };
            let (mut samples, log) = self.samples(x, y, &weights);
            totals[0].add_all(&samples.re.0, &samples.im.0, &samples.mass.0);
            for (k, total) in totals.iter_mut().enumerate().take(len).skip(1) {
                samples = samples.times(&log).scaled((-1.0 / k as f64).into());
                total.add_all(&samples.re.0, &samples.im.0, &samples.mass.0);
            }
        }
        Ok(totals)
    }

    /// `weights` e^E and ln(1 + ε) at d = x + iy.
    #[inline(always)]
    fn samples(&self, x: Row, y: Row, weights: &Weighed) -> (Weighed, Weighed) {
        let (Complex64 { re: sigma, im: t }, chirp) = (self.s, PI / self.period);
        // With z = ε / (2 + ε), ln(1 + ε) - ε = z (2z²/3 + 2z⁴/5 + … - ε).
        let epsilon = complex(x * self.inverse_base, y * self.inverse_base);
        let z = saturated(&epsilon, 2.0);
        let (square, mut series) = (z.times(&z), Weighed::ZERO);
        for k in (1..=self.series_length).rev() {
            series.re = series.re + 2.0 / (2 * k + 1) as f64;
            series = series.times(&square);
        }
        let bend = z.times(&complex(series.re - epsilon.re, series.im - epsilon.im));
        let log = bend.plus(&epsilon);
        let re = bend.im * t - log.re * sigma + y * self.miss - x * y * (2.0 * chirp);
        let im = (x - y) * (x + y) * chirp - bend.re * t - log.im * sigma - x * self.miss;
        let mut samples = exp(re, im).times(weights);
        let moduli = (x * x + y * y) * (t * self.inverse_base * self.inverse_base + chirp)
            + (sigma.abs() + 1.0);
        samples.mass = samples.mass * moduli.mul_add(EXPONENT_ERROR, SAMPLE_ERROR);
        (samples, log)
    }

    /// b_n e^(-iπn²/q).
    #[inline(always)]
    fn chirped(&self, n: i64) -> Complex64 {
        let q = self.weighting.period();
        if q == 1 {
            return self.weighting.at(0).value * if n % 2 == 0 { 1.0 } else { -1.0 };
        }
        let n = n.rem_euclid(2 * q as i64) as u64;
        let turns = Dd::from((n * n % (2 * q)) as f64) / Dd::from(-2.0 * self.period);
        self.weighting.at(n).value * rotation(turns.hi, turns.lo)
    }

    /// A row of nodes, and their weights -(1 + i) step L. For an even q,
    /// L(u) = Σ b_n e^(-iπn²/q) cot(π(u - n) / q) / 2iq over a period; an odd q has csc.
    #[inline(always)]
    fn nodes(&self, start: i64, job: Job) -> Result<(Row, Row, Weighed)> {
        let (&Contour { centre, step, half, .. }, q) = (self.contour, self.period as i64);
        let x = Lanes::from_fn(|i| ((start + i as i64).min(half) as f64 + 0.5) * step);
        let (cosh, sinh) = hyperbolic(x * (PI / self.period));
        let nearest = centre.round();
        let (mut sum, mut group) = (Weighed::ZERO, Weighed::ZERO);
        for j in 0..q {
            let n = j - (q - 1) / 2;
            let [cosine, sine] =
                rotations((x + (centre - nearest - n as f64)) * (0.5 / self.period), 0.0.into());
            let inverse = Lanes::from(1.0) / sine.mul_add(sine, sinh * sinh);
            let (re, im) = if q % 2 == 0 {
                (sine * cosine, sinh * cosh)
            } else {
                (sine * cosh, cosine * sinh)
            };
            let weight = self.chirped(nearest as i64 + n);
            group = group.plus(
                &complex(re * inverse, -im * inverse)
                    .times(&complex(weight.re.into(), weight.im.into())),
            );
            if j % GROUP == GROUP - 1 {
                (sum, group) = (sum.plus(&group), Weighed::ZERO);
                job.tick(0.0)?;
            }
        }
        let factor = step / (2.0 * self.period);
        let mut weights = sum.plus(&group).times(&complex((-factor).into(), factor.into()));
        let ln_period = self.period.ln();
        weights.mass = Lanes::from_fn(|i| 1.42 * step * kernel_bound(ln_period, x.0[i].abs()));
        Ok((x, x, weights.first((half - start) as usize)))
    }

    /// A row of poles. They smooth the main sum's cut into 1 / (1 + e^((1 + i) πd / step)).
    #[inline(always)]
    fn poles(&self, start: i64) -> (Row, Row, Weighed) {
        let last = *self.contour.poles.end();
        let x = Lanes::from_fn(|i| (start + i as i64).min(last) as f64 - self.contour.centre);
        let decay = x.abs() * (-PI / self.contour.step);
        let mut signed = Weighed::ZERO;
        for i in 0..LANES.min((last + 1 - start) as usize) {
            let sign = if x.0[i] > 0.0 { 1.0 } else { -1.0 };
            // |1 + e^((1 + i) decay)| > 0.93, and the exponent errs by 6u |decay|.
            signed.set(
                i,
                self.chirped(start + i as i64) * sign,
                1.1 - decay.0[i] * (7.0 / SAMPLE_ERROR),
            );
        }
        (x, 0.0.into(), saturated(&exp(decay, decay), 1.0).times(&signed))
    }
}

/// cosh x and sinh x, each within 8u of itself and 2u |x|.
#[inline(always)]
fn hyperbolic(x: Row) -> (Row, Row) {
    const SERIES: [[f64; 1]; 9] = {
        let (mut rows, mut k) = ([[0.0]; 9], 0);
        while k < rows.len() {
            rows[k] = [tables::INVERSE_FACTORIALS[2 * k + 1].hi];
            k += 1;
        }
        rows
    };
    let growing = exp2_products(DdLanes { hi: x, lo: 0.0.into() }, tables::LOG2_E.into());
    let (falling, small) = (Lanes::from(1.0) / growing, (x * x).polynomials(&SERIES)[0] * x);
    let sinh = Lanes::from_fn(|i| {
        if x.0[i].abs() < 1.0 { small.0[i] } else { 0.5 * (growing.0[i] - falling.0[i]) }
    });
    ((growing + falling) * 0.5, sinh)
}
