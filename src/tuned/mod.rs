//! The everyday calls in doubles, tuned by hand.
//!
//! These are the calls that users make most, and they take from a few to a few hundred nanoseconds. So they count
//! their roundings beforehand and carry no radius through each step. They are the only formulas
//! that stand a second time beside those of `method`.

/// A result whose roundings were counted beforehand stands if its bound is below this share of the
/// scale. The count takes the worst case of each of many roundings, so the true error stays below a
/// quarter of it, and so within what is promised. That is measured, and a test holds it.
pub const ACCEPTED: f64 = 4.0 * crate::call::limits::PROMISED_ERROR;

pub mod any_polylog;
pub mod chi;
pub mod clausen;
pub mod corrections;
pub mod digits;
pub mod euler_maclaurin;
pub mod fermi_dirac;
mod gamma;
pub mod hurwitz;
pub mod lerch;
mod lerch_integral;
pub mod low_height;
pub mod peak;
mod periodic;
pub mod pieces;
pub mod plan;
pub mod polygamma;
pub mod polylog;
pub mod polynomial;
pub mod real;
pub mod real_hurwitz;
pub mod reflection;
pub mod riemann_siegel;
pub mod rounding;
mod scalar;
mod siegel_remainder;
#[rustfmt::skip]
mod tables;
mod tail;
pub mod whole_polylog;
pub mod zeta;
