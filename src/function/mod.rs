//! What users ask for. Each function hands a formula to the driver.

mod analytic;
mod any_method;
mod handle;
pub mod hardy;
pub mod hurwitz;
mod imprimitive;
pub mod interpolation;
mod named;
mod periodic;
mod relatives;
mod theta;
mod tier;
mod transform;
mod zeta;

pub use handle::Function;
pub use hardy::{hardy_z, hardy_z_batch, hardy_z_grid};
pub use named::{
    eta, hardy_z_derivatives, log_derivative, log_zeta, stieltjes, xi, zeta_derivatives,
    zeta_minus_one, zeta_minus_pole,
};
pub use theta::{theta, theta_ball};
pub use zeta::{
    Zeta, real_batch, zeta, zeta_batch, zeta_grid, zeta_precise, zeta_real, zeta_real_batch,
    zeta_real_in_our_state,
};
