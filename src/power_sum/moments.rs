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
    #[inline(never)]
    pub fn add(&mut self, terms: &mut R, rates: Option<&R>) {
        let rates = || rates.expect("derivatives need the rates");
        let is_first = self.sums.is_none();
        let sums = self.sums.get_or_insert_with(|| Taylor::from_fn(self.len, |_| terms.clone()));
        R::fused(
            #[inline(always)]
            || {
                for k in 0..self.len {
                    if k > 0 {
                        *terms *= rates();
                    }
                    if !is_first {
                        sums[k] += terms;
                    } else if k > 0 {
                        sums[k] = terms.clone();
                    }
                }
            },
        );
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
