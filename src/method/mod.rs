//! The methods, each written once for every arithmetic, and the choice among them.
//!
//! [`evaluate`] sums any [`Series`](crate::power_sum::Series) at any s. ζ at integers has methods of
//! its own, which pay only in balls.

pub mod all_characters;
pub mod all_reflected;
mod at;
mod borwein;
mod choice;
pub mod closed_forms;
mod contour;
mod euler_maclaurin;
mod evaluate;
pub mod functional_equation;
pub mod hurwitz;
pub mod integer;
pub mod lengths;
pub mod lerch;
pub mod lipschitz;
pub mod phase;
mod plain_hurwitz;
pub mod plan;
pub mod rational;
mod siegel_integral;
pub mod stieltjes_integral;
mod theta_design;
pub mod theta_integral;
mod theta_sums;
pub mod theta_weights;
pub mod unit_transform;

pub use at::{At, MainSums};
pub use choice::Method;
pub use euler_maclaurin::corrections;
pub use evaluate::{NEAR_POLE, Pole, REFLECTED, dual_side, evaluate};
