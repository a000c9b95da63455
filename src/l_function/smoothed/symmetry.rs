//! The functional equation says that Θ(-v) = ε conj Θ(v). One v gives ε, and the others check the data.

use super::design::Design;
use crate::Result;
use crate::bounded::{Bounded, Magnitude};
use crate::call::error::error;
use crate::call::math;

/// Whether a ball certainly leaves out 0. Its norm is at least the midpoint's modulus plus the radius.
pub fn excludes_zero<T: Bounded>(x: &T) -> bool {
    x.norm().to_f64() < 1.9 * math::norm(x.approx())
}

/// ε, from the δ Θ(jδ) with j from -`lead` on. It fails if the data do not fit.
pub fn root_number<T: Bounded>(
    thetas: &[T],
    design: &Design,
    kernel_error: Magnitude,
    is_real: bool,
) -> Result<T> {
    let (error, lead, zero) = (design.theta_error(kernel_error), design.lead, thetas[0].real(0.0));
    let at = |j: usize| thetas.get(j).unwrap_or(&zero).clone().widened(error);
    let pairs: Vec<_> = (0..=lead).map(|j| [at(lead - j), at(lead + j).conj()]).collect();
    let size = |pair: &[T; 2]| math::norm(pair[1].approx());
    let [left, right] =
        pairs.iter().max_by(|a, b| size(a).total_cmp(&size(b))).expect("j = 0 is there");
    let ratio = left.clone() / right;
    let sign = zero.real(1f64.copysign(ratio.approx().re));
    // The sign is known once the other one is excluded. Otherwise the wide ball stands for it.
    let epsilon = if is_real && excludes_zero(&(ratio.clone() + &sign)) { sign } else { ratio };
    let defect = |[left, right]: &[T; 2]| left.clone() - epsilon.clone() * right;
    let defects = pairs.iter().map(defect).chain([epsilon.clone() * &epsilon.clone().conj() - 1.0]);
    match defects.filter(excludes_zero).map(|defect| math::norm(defect.approx())).reduce(f64::max) {
        None => Ok(epsilon),
        Some(defect) => Err(error!(
            InvalidArgument,
            "the data do not fit the functional equation: near t = {} it fails by {defect:.1e}; \
             check the conductor, the shifts, k, the pole, the accuracy and the first {} coefficients",
            design.damping.centre,
            design.end() - 1.0
        )),
    }
}
