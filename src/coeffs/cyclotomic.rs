//! Whether an integer combination of roots of unity has a rational real or imaginary part.

use rug::{Integer, Rational};

use crate::call::primes;

/// Those parts of Σ c_k e^(2πi k/m) that are rational, where m is the number of coefficients.
pub fn rational_parts(coefficients: &[Integer]) -> [Option<Rational>; 2] {
    let order = 4 * coefficients.len();
    let mut one = vec![Integer::new(); order];
    one[0] += 1;
    let one = canonical(one);
    // Im z = Re(-iz), and 2 Re z = z + conj z.
    [0, order / 4 * 3].map(|turn| {
        let mut doubled = vec![Integer::new(); order];
        for (k, c) in coefficients.iter().enumerate() {
            doubled[(4 * k + turn) % order] += c;
            doubled[(2 * order - 4 * k - turn) % order] += c;
        }
        let doubled = canonical(doubled);
        let is_multiple =
            |(x, y): (&Integer, &Integer)| x.clone() * &one[0] == y.clone() * &doubled[0];
        let ratio = || Rational::from((&doubled[0], &one[0])) / 2u8;
        doubled.iter().zip(&one).all(is_multiple).then(ratio)
    })
}

/// A fixed multiple of the same number, with coefficients that are unique to it. Every relation
/// among the roots comes from regular p-gons, so each p-gon's mean is taken out.
fn canonical(mut coefficients: Vec<Integer>) -> Vec<Integer> {
    let order = coefficients.len();
    let mut factors: Vec<_> = primes::factors(order as u64).collect();
    factors.dedup();
    for p in factors {
        let stride = order / p as usize;
        for start in 0..stride {
            let total = coefficients[start..].iter().step_by(stride).sum::<Integer>();
            for c in coefficients[start..].iter_mut().step_by(stride) {
                *c *= p;
                *c -= &total;
            }
        }
    }
    coefficients
}
