//! The table of the functions that have a name and no parameter.

use crate::Result;
use crate::call::error::error;
use crate::call::text::quote;
use crate::call::{float_state, memory};
use crate::handle::Function;

type Constructor = fn() -> Function;

const NAMED: [(&str, Constructor); 7] = [
    ("zeta", Function::zeta),
    ("eta", Function::eta),
    ("zeta_minus_one", Function::zeta_minus_one),
    ("zeta_minus_pole", Function::zeta_minus_pole),
    ("xi", Function::xi),
    ("log_zeta", Function::log_zeta),
    ("log_derivative", Function::log_derivative),
];

impl Function {
    /// The function whose constructor has this name, such as `"eta"` for [`eta`](Self::eta).
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other name. Its message lists them all.
    pub fn named(name: &str) -> Result<Self> {
        let _claim = float_state::own(|| memory::claim(0.0))?;
        NAMED.iter().find(|(known, _)| *known == name).map(|(_, make)| make()).ok_or_else(|| {
            let names = NAMED.map(|(name, _)| name).join(", ");
            error!(InvalidArgument, "{} names no function; pass one of {names}", quote(name))
        })
    }
}
