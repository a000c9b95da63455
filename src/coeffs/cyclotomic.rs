//! Whether a rational combination of roots of unity has a rational real or imaginary part.

use rug::Rational;

use crate::ball::primes;

/// Those parts of Σ c_k e^(2πi k/m) that are rational, where m is the number of coefficients.
pub fn rational_parts(coefficients: &[Rational]) -> [Option<Rational>; 2] {
    let order = 4 * coefficients.len();
    // Im z = Re(-iz), and 2 Re z = z + conj z.
    [0, order / 4 * 3].map(|turn| {
        let mut doubled = vec![Rational::new(); order];
        for (k, c) in coefficients.iter().enumerate() {
            doubled[(4 * k + turn) % order] += c;
            doubled[(2 * order - 4 * k - turn) % order] += c;
        }
        let mut one = vec![Rational::new(); order];
        one[0] += 1;
        let (doubled, one) = (canonical(doubled), canonical(one));
        let ratio = doubled[0].clone() / &one[0];
        doubled.iter().zip(one).all(|(x, y)| *x == y * &ratio).then(|| ratio / 2u8)
    })
}

/// The same number with coefficients that are unique to it. Every relation among the roots comes
/// from regular p-gons, so each p-gon's mean is taken out.
fn canonical(mut coefficients: Vec<Rational>) -> Vec<Rational> {
    let order = coefficients.len();
    for p in
        primes::between(1, order as u64).into_iter().filter(|&p| order.is_multiple_of(p as usize))
    {
        let stride = order / p as usize;
        for start in 0..stride {
            let mean = coefficients[start..].iter().step_by(stride).sum::<Rational>() / p;
            coefficients[start..].iter_mut().step_by(stride).for_each(|c| *c -= &mean);
        }
    }
    coefficients
}
