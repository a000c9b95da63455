//! ζ in doubles by any method, the paper's series included.

use crate::call::job::Job;
use crate::doubles::ComplexDd;
use crate::driver::{Formula, point};
use crate::precise::Point;
use crate::series::formulas::SeriesZeta;
use crate::tuned::zeta;
use crate::{Estimate, Method, Options, Result};

/// ζ(s) in doubles by this method.
#[inline]
pub fn in_doubles(s: ComplexDd, method: &Method, job: Job) -> Result<Estimate> {
    let Method::Series(set) = method else {
        return zeta::in_doubles(s, method, job);
    };
    let (series, options) = (SeriesZeta(set.clone()), &Options::DEFAULT.method(method.clone()));
    let attempt = series.estimate(s, options, job)?;
    point::conclude(&series, attempt, s, || Point::from_doubles(s), options, job)
}
