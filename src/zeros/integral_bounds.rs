//! Bounds on |∫ S| between two heights, on which Turing's method rests.

use std::f64::consts::PI;

use crate::call::math;
use crate::l_function::GammaFactor;

/// Above 168π it is Trudgian's, Math. Comp. 80 (2011), Theorem 2.2. At lower positive heights it is that of
/// any L-function with a pole, for the conductor 1 and the one shift 0.
pub fn for_zeta(low: f64, high: f64) -> f64 {
    if low > 168.0 * PI {
        2.067 + 0.059 * math::ln(high)
    } else if low > 0.0 {
        from_gamma_factor(1.0, &[0.0], true, low, high)
    } else {
        f64::INFINITY
    }
}

/// A zero lowers ∫ ln |Λ(s) / Λ(s + 1)| over ½ ≤ σ ≤ 3/2 by at most this times its share of
/// Re Λ'/Λ at σ = 3/2. The least such constant is ln 4.
const ZERO_WEIGHT: f64 = 1.4;
/// ∫ ln ζ from 3/2 to 5/2, and from 3/2 on, together.
const LOG_ZETA_INTEGRALS: f64 = 1.421;
/// -ζ'/ζ at 3/2.
const LOG_DERIVATIVE: f64 = 1.506;

/// With a pole, the heights are positive.
pub fn for_l_function(gamma: &GammaFactor, low: f64, high: f64) -> f64 {
    from_gamma_factor(gamma.conductor, &gamma.shifts, gamma.has_pole, low, high)
}

/// docs/bounds.md derives it, under "Zeros of L".
fn from_gamma_factor(conductor: f64, shifts: &[f64], has_pole: bool, low: f64, high: f64) -> f64 {
    let (near, far) = (low.max(-high).max(0.0).abs() / 2.0, low.abs().max(high.abs()) / 2.0);
    // The gamma factor's logarithmic derivative at σ = 3/2, by |ψ(z) - ln z| ≤ 1 / 2|z|² + π / 4|z|.
    let digamma = |shift: &f64| {
        let size = math::hypot(0.75 + shift / 2.0, far);
        math::ln(size / PI) + 0.5 / (size * size) + PI / (4.0 * size)
    };
    let slope = 0.5 * (math::ln(conductor) + shifts.iter().map(digamma).sum::<f64>());
    let for_factor =
        0.5 * digamma_growth(near, far) + ZERO_WEIGHT * LOG_DERIVATIVE + 2.0 * LOG_ZETA_INTEGRALS;
    let square = 4.0 * near * near;
    let for_pole = (2.0 / square).min(2.4) + ZERO_WEIGHT * 2.0 / (0.25 + square);
    (shifts.len() as f64 * for_factor + ZERO_WEIGHT * slope + if has_pole { for_pole } else { 0.0 })
        / PI
}

/// Bounds Re ψ(x + i `far`) - Re ψ(x + i `near`), for x ≥ ¼ and 0 ≤ `near` ≤ `far`.
///
/// The difference is the sum of f(u) = u / (u² + near²) - u / (u² + far²) over u = x, x + 1, ….
/// As 1 / f is convex, f rises and then falls, so its sum is at most its integral plus its peak.
/// The integral is greatest for x = ¼, and the peak is at most 1 / u and at most 1 / (2 near).
fn digamma_growth(near: f64, far: f64) -> f64 {
    math::ln(math::hypot(0.25, far) / math::hypot(0.25, near)) + (0.5 / near).min(4.0)
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;
    use rug::Float;

    use super::*;

    /// The zeros ½ + w and ½ - conj w, seen from the height 0.
    #[test]
    fn no_pair_of_zeros_outweighs_the_constant() {
        let antiderivative = |z: Complex64| if z.norm() == 0.0 { 0.0 } else { (z * z.ln()).re };
        let loss = |w: Complex64| {
            antiderivative(2.0 - w) - 2.0 * antiderivative(1.0 - w) + antiderivative(-w)
        };
        for (x, y) in (0..=100).flat_map(|x| (0..2000).map(move |y| (x, y))) {
            let w = Complex64::new(f64::from(x) / 200.0, (f64::from(y) / 200.0).powi(3));
            let share = (1.0 - w).inv().re + (1.0 + w.conj()).inv().re;
            assert!(
                (0.0..=0.995 * ZERO_WEIGHT * share).contains(&(loss(w) + loss(-w.conj()))),
                "{w}"
            );
        }
    }

    #[test]
    fn digamma_grows_no_more_than_its_bound() {
        let real_part = |x: f64, y: f64| {
            crate::polygamma(0, Complex64::new(x, y), &Default::default()).unwrap().value.re
        };
        let heights = || [0.0].into_iter().chain((-12..16).map(|k| 1.7f64.powi(k)));
        let mut closest = 0f64;
        for near in heights() {
            for (far, x) in heights().flat_map(|far| [0.25, 0.4, 0.75, 1.75].map(|x| (far, x))) {
                let growth = real_part(x, far.max(near)) - real_part(x, near);
                closest = closest.max(growth / digamma_growth(near, far.max(near)));
            }
        }
        assert!((0.9..=1.0).contains(&closest), "{closest}");
    }

    /// ln ζ is convex, so trapezoids lie above it.
    #[test]
    fn the_constants_from_zeta_are_upper_bounds() {
        let log = |x: f64| Float::with_val(80, x).zeta().ln().to_f64();
        let from = |start: f64, steps: u32| {
            (0..steps)
                .map(|k| start + f64::from(k) / 64.0)
                .map(|x| (log(x) + log(x + 1.0 / 64.0)) / 128.0)
                .sum::<f64>()
        };
        assert!(2.0 * from(1.5, 64) + from(2.5, 64 * 30) + 1e-9 <= LOG_ZETA_INTEGRALS);
        assert!((log(1.5 - 1e-6) - log(1.5)) / 1e-6 <= LOG_DERIVATIVE);
    }
}
