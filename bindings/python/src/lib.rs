//! `ahzeta._native`: the library's functions as ufuncs, exact values and arrays.
//!
//! The package's Python files choose among these by the kinds of the arguments.

mod arrays;
mod dirichlet;
mod exact;
mod high;
mod kernel;
mod kin;
mod operands;
mod options;
mod sets;
mod ufunc;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::arrays::{
        count_zeros, hardy_z_derivatives, hardy_z_grid, stieltjes_all, verify_zeros, zeros,
        zeros_fine, zeta_derivatives,
    };
    #[pymodule_export]
    use super::dirichlet::{
        Character, dirichlet_all, dirichlet_count_zeros, dirichlet_verify_zeros, dirichlet_z_grid,
        dirichlet_zero, dirichlet_zeros,
    };
    #[pymodule_export]
    use super::exact::{Point, Value};
    #[pymodule_export]
    use super::high::{hardy_z_high, zeros_high, zeros_high_share, zeta_high};
    #[pymodule_export]
    use super::kernel::Kernel;
    #[pymodule_export]
    use super::options::Options;
    #[pymodule_export]
    use super::sets::Set;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn simd_path() -> &'static str {
        ahzeta::simd_path()
    }
}
