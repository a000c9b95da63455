//! x^-s for many positive x at one s.

use std::sync::Arc;

use rug::ops::Pow;
use rug::{Complex, Float};

use crate::Result;
use crate::balls::prime_logs::PrimeLogs;
use crate::balls::rotation::{Rotations, Workspace};
use crate::call::job::Job;
use crate::call::point::Point;

pub struct Powers {
    pub precision: u32,
    sigma: Float,
    minus_t: Float,
    /// From [`Point::sigma_as_root`].
    root: Option<(i32, u32)>,
    /// Absent where nothing needs them: for t = 0 and such a σ.
    logs: Option<Arc<PrimeLogs>>,
    /// Absent for t = 0.
    rotations: Option<Rotations>,
}

impl Powers {
    /// Ready for the primes up to x.
    pub fn new(s: &Point, x: u64, wants_logs: bool, precision: u32, job: Job) -> Result<Self> {
        let root = s.sigma_as_root();
        let needs_logs = wants_logs || root.is_none() || s.t != 0;
        Ok(Self {
            precision,
            sigma: Float::with_val(precision, &s.sigma),
            minus_t: -Float::with_val(precision, &s.t),
            root,
            logs: needs_logs.then(|| PrimeLogs::up_to(x, precision, job)).transpose()?,
            rotations: (s.t != 0).then(|| Rotations::new(precision)),
        })
    }

    pub fn needs_logs(&self) -> bool {
        self.logs.is_some()
    }

    /// ln p, or 0 if nothing needs it.
    pub fn log_of_prime(&self, p: u64) -> Float {
        self.logs.as_ref().map_or_else(|| Float::new(2), |logs| logs.of(p, self.precision))
    }

    pub fn of_prime(&self, p: u64, workspace: &mut Workspace) -> Complex {
        self.of(|| Float::with_val(self.precision, p), self.log_of_prime(p), workspace)
    }

    pub fn of(&self, x: impl Fn() -> Float, log: Float, workspace: &mut Workspace) -> Complex {
        let size = match self.root {
            Some((1, 2)) => x().recip_sqrt(),
            Some((power, degree)) => x().root(degree).pow(-power),
            None => (-Float::with_val(self.precision, &log * &self.sigma)).exp(),
        };
        match &self.rotations {
            Some(rotations) => rotations.at(&(log * &self.minus_t), workspace) * size,
            None => Complex::with_val(self.precision, size),
        }
    }
}
