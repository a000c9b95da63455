//! What defines an L-function, apart from the forms in which users ask for it.

mod definition;
mod general;
mod given;
mod outer;
mod primitive;
pub mod smoothed;

use std::sync::Arc;

pub use definition::{Coefficients, GammaFactor};
pub use general::{General, Source};
pub use given::Given;
pub use primitive::Primitive;

/// The L-function whose zeros a handle has. An imprimitive character stands for its primitive one.
#[derive(Clone)]
pub enum LFunction {
    Zeta,
    Dirichlet(Arc<Primitive>),
    General(Arc<General>),
}

impl LFunction {
    /// Frees the sums that it keeps.
    pub fn forget(&self) {
        match self {
            Self::Zeta => {}
            Self::Dirichlet(l) => l.smoothed.forget(),
            Self::General(l) => l.smoothed.forget(),
        }
    }
}
