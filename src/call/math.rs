//! Elementary functions of doubles, with the same bits on every system.
//!
//! They come from the `libm` crate, which is plain Rust. The methods of `f64` and `Complex64` would
//! call the system's library. The hot kernels have their own, in `doubles/elementary.rs`.
//!
//! Every bound allows `ln` 1 ulp and the others 2, except `pow`. That one loses hundreds of ulp for a
//! huge exponent, so it is trusted only to 2^-40 of its value. It serves only in plans, and in bounds
//! whose `SLACK` covers that. The tests below hold each function to its claim.

pub use libm::{
    atan2, cbrt, cosh, exp, exp2, expm1 as exp_m1, hypot, log as ln, log1p as ln_1p, log2, log10,
    pow, sin, sinh,
};
use num_complex::Complex64;

/// x^n by repeated squaring. `f64::powi` does the same for a constant n, but for any other it calls
/// the system's `pow` on Windows.
#[inline]
pub fn powi(x: f64, n: usize) -> f64 {
    num_traits::pow(x, n)
}

/// |z|, without overflow or underflow on the way.
#[inline]
pub fn norm(z: Complex64) -> f64 {
    hypot(z.re, z.im)
}

/// The principal argument.
#[inline]
pub fn arg(z: Complex64) -> f64 {
    atan2(z.im, z.re)
}

/// The principal logarithm.
pub fn complex_ln(z: Complex64) -> Complex64 {
    Complex64::new(ln(norm(z)), arg(z))
}

/// e^z, for a finite z.
pub fn complex_exp(z: Complex64) -> Complex64 {
    let (sine, cosine) = libm::sincos(z.im);
    Complex64::new(cosine, sine) * exp(z.re)
}

/// sinh z, for a finite z.
pub fn complex_sinh(z: Complex64) -> Complex64 {
    let (sine, cosine) = libm::sincos(z.im);
    Complex64::new(sinh(z.re) * cosine, cosh(z.re) * sine)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};
    use rug::Float;
    use rug::ops::Pow;

    use super::*;
    use crate::call::estimate::ulp;

    /// 2^-40 of a value is at most this many ulp.
    const POW_ULPS: f64 = 4096.0;

    fn wide(x: f64) -> Float {
        Float::with_val(128, x)
    }

    fn ulps_off(value: f64, exact: Float) -> f64 {
        ((exact - value).abs() / ulp(value)).to_f64()
    }

    #[test]
    fn the_worst_known_inputs_keep_their_bounds() {
        let (x, y) = (1.0007313110078178, 1.0008228619970474);
        assert!(ulps_off(hypot(x, y), wide(x).hypot(&wide(y))) <= 2.0);
        let (x, y) = (1.000_000_165_283_302, 3841421737.7279005);
        assert!(ulps_off(pow(x, y), wide(x).pow(wide(y))) <= POW_ULPS);
    }

    fn config() -> Config {
        let rng_seed = RngSeed::Fixed(1859);
        Config { cases: 5000, rng_seed, failure_persistence: None, ..Config::default() }
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn each_function_keeps_its_bound(
            x in prop_oneof![0.5..2f64, (-700.0..700f64).prop_map(f64::exp), (-36.0..0f64).prop_map(|x| 1.0 + x.exp())],
            y in prop_oneof![-2.0..2f64, -700.0..700.0, (-700.0..0f64).prop_map(f64::exp)],
        ) {
            // The first power is near e^y however close x is to 1, so its exponent may be huge.
            let powers = [y / x.ln().abs().max(1e-16), y / x.ln().abs().max(1.0)];
            let cases = [
                ("ln", ln(x), wide(x).ln(), 1.0),
                ("log2", log2(x), wide(x).log2(), 2.0),
                ("log10", log10(x), wide(x).log10(), 2.0),
                ("ln_1p", ln_1p(x), wide(x).ln_1p(), 2.0),
                ("exp", exp(y), wide(y).exp(), 2.0),
                ("exp2", exp2(y), wide(y).exp2(), 2.0),
                ("exp_m1", exp_m1(y), wide(y).exp_m1(), 2.0),
                ("sinh", sinh(y), wide(y).sinh(), 2.0),
                ("cosh", cosh(y), wide(y).cosh(), 2.0),
                ("pow", pow(x, powers[0]), wide(x).pow(wide(powers[0])), POW_ULPS),
                ("pow", pow(x, powers[1]), wide(x).pow(wide(powers[1])), 2.0),
                ("cbrt", cbrt(x), wide(x).cbrt(), 2.0),
                ("sin", sin(y), wide(y).sin(), 2.0),
                ("cos", complex_exp(Complex64::new(0.0, y)).re, wide(y).cos(), 2.0),
                ("hypot", hypot(x, y), wide(x).hypot(&wide(y)), 2.0),
                ("atan2", atan2(x, y), wide(x).atan2(&wide(y)), 2.0),
                ("atan2", atan2(y, x), wide(y).atan2(&wide(x)), 2.0),
            ];
            for (name, value, exact, ulps) in cases {
                prop_assert!(ulps_off(value, exact) <= ulps, "{name}");
            }
        }
    }
}
