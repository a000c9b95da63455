//! Adding up terms b e^(rate δ), a row at a time.

use crate::bounded::{Field, Row, Taylor};

/// Σ b rate^k in each lane. Over k!, that is a Taylor coefficient of the sum.
pub struct Moments<R> {
    sums: Option<Taylor<R>>,
    len: usize,
}

impl<R: Row<Number: Field>> Moments<R> {
    #[inline]
    pub fn new(len: usize) -> Self {
        Self { sums: None, len }
    }

    /// Overwrites `terms`. The rates may be absent if no derivative is wanted.
    #[inline]
    pub fn add(&mut self, terms: &mut R, rates: Option<&R>) {
        let rates = || rates.expect("derivatives need the rates");
        let Some(sums) = &mut self.sums else {
            self.sums =
                Some(Taylor::successive(self.len, terms.clone(), |_, last| last.clone() * rates()));
            return;
        };
        sums[0] += terms;
        for k in 1..self.len {
            *terms *= rates();
            sums[k] += terms;
        }
    }

    /// The Taylor series of all that was added since the last call, if anything was.
    #[inline]
    pub fn take(&mut self) -> Option<Taylor<R::Number>> {
        let sums = self.sums.as_ref()?;
        let mut series = Taylor::from_fn(self.len, |k| sums[k].total());
        self.sums = None;
        if self.len > 2 {
            let mut inverse_factorial = series[0].real(1.0);
            for k in 2..self.len {
                inverse_factorial = inverse_factorial / k as f64;
                series[k] *= &inverse_factorial;
            }
        }
        Some(series)
    }
}
