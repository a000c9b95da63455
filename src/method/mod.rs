//! The methods in doubles, and the cost model that chooses among them.

pub mod chi;
pub mod contour;
pub mod euler_maclaurin;
pub mod factor;
pub mod hurwitz;
pub mod hurwitz_real;
pub mod peak;
pub mod periodic;
pub mod plan;
pub mod real;
pub mod riemann_siegel;
pub mod route;
mod siegel_integral;
pub mod siegel_remainder;
#[rustfmt::skip]
mod tables;
pub mod wide;
pub mod zeta;
