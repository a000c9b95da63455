//! ζ and Z in doubles, tuned by hand.

pub mod chi;
pub mod corrections;
pub mod euler_maclaurin;
pub mod factor;
pub mod gamma;
pub mod hurwitz;
pub mod peak;
pub mod periodic;
pub mod plan;
pub mod real;
pub mod real_hurwitz;
pub mod riemann_siegel;
pub mod route;
mod siegel_integral;
pub mod siegel_remainder;
#[rustfmt::skip]
mod tables;
pub mod rounding;
pub mod zeta;
