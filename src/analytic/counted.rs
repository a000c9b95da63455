//! When a value from a tuned kernel stands. Those count their roundings beforehand.

use crate::doubles::Ball64;
use crate::tuned::ACCEPTED;
use crate::{Estimate, Options};

/// Whether the bound is small beside the value itself.
#[inline(always)]
pub fn is_good(Ball64 { value, error }: Ball64) -> bool {
    let (re, im) = (value.re.abs(), value.im.abs());
    error < ACCEPTED * if re < im { im } else { re }
}

/// The result of a call, if this value is good and the options ask for no more.
#[inline(always)]
pub fn passed(quick: Option<Ball64>, options: &Options) -> Option<Estimate> {
    quick
        .filter(|&quick| is_good(quick) && options.may_share() && options.accepts(quick))
        .map(Into::into)
}
