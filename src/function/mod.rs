//! What users ask for, a file each. src/README.md shows how to add one.

pub mod bose_einstein;
pub mod clausen;
mod dirichlet;
pub mod dirichlet_all;
pub mod dirichlet_z;
mod eta;
pub mod fermi_dirac;
pub mod fermi_dirac_batch;
pub mod general_z;
pub mod hardy;
pub mod harmonic;
pub mod hurwitz;
pub mod inverse_fermi_dirac;
pub mod kronecker_batch;
pub mod lerch;
mod lerch_limits;
mod log_derivative;
pub mod log_hurwitz;
mod log_zeta;
mod periodic;
pub mod polygamma;
pub mod polylog;
mod stieltjes;
mod theta;
mod xi;
mod zeta;
mod zeta_minus_one;
mod zeta_minus_pole;
mod zeta_series;

pub use eta::eta;
pub use hardy::{
    hardy_z, hardy_z_batch, hardy_z_derivatives, hardy_z_fine, hardy_z_grid, hardy_z_grid_exact,
    hardy_z_high,
};
pub use log_derivative::log_derivative;
pub use log_zeta::log_zeta;
pub use stieltjes::{generalized_stieltjes, stieltjes, stieltjes_all};
pub use theta::{Theta, theta, theta_ball};
pub use xi::xi;
pub use zeta::{
    Zeta, real_batch, zeta, zeta_batch, zeta_derivatives, zeta_grid, zeta_high, zeta_precise,
    zeta_real, zeta_real_batch, zeta_real_in_our_state,
};
pub use zeta_minus_one::zeta_minus_one;
pub use zeta_minus_pole::zeta_minus_pole;
pub mod l_functions;
