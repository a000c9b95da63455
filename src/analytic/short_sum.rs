//! A value from doubles, or from double-doubles where its terms cancel. That is several times quicker
//! than the ladder's first step.

use crate::Result;
use crate::bounded::{Arithmetic, Taylor};
use crate::call::error::if_within_reach;
use crate::call::job::Job;
use crate::call::limits::PROMISED_ERROR;
use crate::doubles::{Ball64, BallDd, ComplexDd, DoubleDoubles, Doubles, magnitude};
use crate::method::At;

/// A formula that needs no kernel for power sums.
pub trait ShortSum {
    fn series<A: Arithmetic>(&self, at: &At<A>) -> Result<Taylor<A::Number>>;
}

/// `scale` is the least size that errors are measured against. Doubles are not tried if the terms
/// are known to cancel.
pub fn value(
    of: &impl ShortSum,
    s: ComplexDd,
    scale: f64,
    cancels: bool,
    job: Job,
) -> Result<Ball64> {
    let (s, is_good) = (BallDd::of_point(s), |x: &Ball64| {
        x.error <= PROMISED_ERROR * magnitude(x.value).max(scale)
    });
    if !cancels
        && let Some(quick) = if_within_reach(of.series(&At::new(Doubles, s, 1, job)))?
            .map(|series| series[0])
            .filter(is_good)
    {
        return Ok(quick);
    }
    let wide = of.series(&At::new(DoubleDoubles(62.0), s, 1, job))?[0].narrow();
    Ok(if is_good(&wide) { wide } else { Ball64::UNKNOWN })
}
