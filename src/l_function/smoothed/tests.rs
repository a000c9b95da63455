//! The majorant on which every bound of the sums rests.

use num_complex::Complex64;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::damping::Damping;
use crate::balls::Balls;
use crate::bounded::Field;
use crate::call::job::Job;
use crate::l_function::definition::GammaFactor;

#[test]
fn every_tangent_lies_above_the_damped_gamma_factor() {
    let (rng, mut closest) = (&mut Xoshiro256PlusPlus::seed_from_u64(1859), f64::INFINITY);
    for k in 0..600 {
        let shifts = (0..=k % 3).map(|_| [0.0, 1.0, 5.5][rng.random_range(0..3)]).collect();
        let gamma = GammaFactor { conductor: 11.0, shifts, has_pole: k % 5 == 0 };
        let centre =
            [1.0, -1.0][k % 2] * (f64::powf(1e9, rng.random::<f64>().powi(3)) - 1.0).round();
        let damping = Damping::new(&gamma, centre, rng.random_range(4.0..40.0));
        let x = [-0.45, 0.5, rng.random_range(0..800) as f64 / 8.0][k / 2 % 3];
        let (y, step) = (rng.random_range(-99.0..99.0), rng.random_range(-4.0..4f64).powi(3));
        let tangent = damping.tangent(x, y);
        let above = tangent.height + tangent.slope * step - tangent.curvature * step * step / 2.0;
        let exact =
            damping.value(Balls::new(80.0, 50.0), Complex64::new(x, y + step), Job::QUIET).unwrap();
        let gap = above - exact.norm().log2() * std::f64::consts::LN_2;
        assert!(gap >= 0.0, "{centre} {x} {y} {step}");
        closest = closest.min(gap);
    }
    assert!(closest < 0.1, "{closest}");
}
