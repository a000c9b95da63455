//! What a function tends to as the real part of an argument grows without bound.

use num_complex::Complex64;

use crate::Result;
use crate::balls::enclosure::Parts;
use crate::call::error::infinite_limit;
use crate::call::job::Job;
use crate::call::point::Point;

/// Encloses a number to about so many bits.
type Enclose = dyn Fn(u32, Job) -> Result<Parts> + Sync;

pub enum Tendency {
    Exact(Point),
    /// A finite limit that is not rational.
    Computed(Box<Enclose>),
    /// At least one part is infinite.
    Infinite(Complex64),
}

impl Tendency {
    pub fn whole(n: i32) -> Self {
        Self::Exact(Point::new(n, 0))
    }

    /// The limit of a derivative of a function that settles at this constant.
    pub fn constant(value: Point, order: usize) -> Self {
        if order == 0 { Self::Exact(value) } else { Self::whole(0) }
    }

    /// +∞ times (-1)^`power`.
    pub fn infinite(power: usize) -> Self {
        Self::Infinite(
            if power.is_multiple_of(2) { f64::INFINITY } else { f64::NEG_INFINITY }.into(),
        )
    }

    /// An infinite limit is a failure, which carries its value.
    pub fn enclose(&self, bits: u32, job: Job) -> Result<Parts> {
        match self {
            Self::Exact(value) => Ok(value.clone().into()),
            Self::Computed(enclose) => enclose(bits, job),
            Self::Infinite(value) => Err(infinite_limit(*value)),
        }
    }
}
