//! The arrays that a call fills, and what a failure leaves in them.

use num_complex::Complex64;

use super::costs;
use super::error::error;
use super::job::Job;
use crate::{Error, ErrorKind, Estimate, Result};

pub trait Element: Copy + Send + Sync {
    fn from_complex(value: Complex64) -> Self;
    fn to_complex(self) -> Complex64;
}

impl Element for Complex64 {
    fn from_complex(value: Complex64) -> Self {
        value
    }

    fn to_complex(self) -> Complex64 {
        self
    }
}

impl Element for f64 {
    fn from_complex(value: Complex64) -> Self {
        value.re
    }

    fn to_complex(self) -> Complex64 {
        self.into()
    }
}

/// A stretch of a caller's values and, if wanted, their bounds.
pub struct Output<'a, T> {
    /// The index of the first element in the whole array.
    pub start: usize,
    values: &'a mut [T],
    /// For real values that come in two parts: the second, which a result holds as its imaginary part.
    seconds: Option<&'a mut [f64]>,
    errors: Option<&'a mut [f64]>,
    first_failure: Option<Error>,
}

impl<'a, T: Element> Output<'a, T> {
    /// Runs a call that fills the arrays. If it fails as a whole, they hold NaN.
    /// Otherwise the result is the first failure of an element.
    pub fn fill(
        values: &'a mut [T],
        errors: Option<&'a mut [f64]>,
        call: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        Self::fill_in_two(values, None, errors, call)
    }

    pub fn fill_in_two(
        values: &'a mut [T],
        seconds: Option<&'a mut [f64]>,
        errors: Option<&'a mut [f64]>,
        call: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let mut output = Self { start: 0, values, seconds, errors, first_failure: None };
        let check = |name, array: &Option<&mut [f64]>| {
            array.as_ref().map_or(Ok(()), |array| output.expect_length(name, array.len()))
        };
        let checked =
            check("corrections", &output.seconds).and_then(|()| check("errors", &output.errors));
        if let Err(error) = checked.and_then(|()| call(&mut output)) {
            output.values.fill(T::from_complex(Complex64::new(f64::NAN, f64::NAN)));
            output.errors.into_iter().chain(output.seconds).for_each(|array| array.fill(f64::NAN));
            return Err(error);
        }
        output.first_failure.map_or(Ok(()), Err)
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether each value has a second part.
    pub fn is_in_two(&self) -> bool {
        self.seconds.is_some()
    }

    /// The elements, which hold a batch's points until they are set.
    pub fn values(&mut self) -> &mut [T] {
        self.values
    }

    pub fn expect_length(&self, name: &str, length: usize) -> Result<()> {
        if length == self.len() {
            return Ok(());
        }
        Err(error!(
            InvalidArgument,
            "{name} has {length} elements and values has {}; make them equal",
            self.len()
        ))
    }

    /// Puts a batch's points into the elements, unless they are there already.
    pub fn hold(&mut self, name: &str, points: Option<&[T]>) -> Result<()> {
        points.map_or(Ok(()), |points| {
            self.expect_length(name, points.len()).map(|()| self.values.copy_from_slice(points))
        })
    }

    /// Stores the element with this index in the whole array. Only a cancellation is passed on.
    #[inline]
    pub fn set(&mut self, index: usize, result: Result<Estimate>) -> Result<()> {
        let estimate = match result {
            Ok(estimate) => estimate,
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(error) => {
                let stand_in = error.best_or_nan();
                self.first_failure
                    .get_or_insert_with(|| error.about(format_args!("element {index}")));
                stand_in
            }
        };
        self.values[index - self.start] = T::from_complex(estimate.value);
        if let Some(seconds) = &mut self.seconds {
            seconds[index - self.start] = estimate.value.im;
        }
        if let Some(errors) = &mut self.errors {
            errors[index - self.start] = estimate.error;
        }
        Ok(())
    }

    /// Does `work` on pieces of this length, on the job's threads.
    pub fn in_pieces(
        &mut self,
        length: usize,
        job: Job,
        work: impl Fn(&mut Output<T>, Job) -> Result<()> + Sync,
    ) -> Result<()> {
        let (start, first_failure) = (self.start, &mut self.first_failure);
        let mut errors = self.errors.as_deref_mut().map(|errors| errors.chunks_mut(length));
        let mut seconds = self.seconds.as_deref_mut().map(|seconds| seconds.chunks_mut(length));
        let pieces = self.values.chunks_mut(length).enumerate().map(|(index, values)| Output {
            start: start + index * length,
            values,
            seconds: seconds.as_mut().and_then(Iterator::next),
            errors: errors.as_mut().and_then(Iterator::next),
            first_failure: None,
        });
        let work =
            |mut piece: Output<T>, job: Job| work(&mut piece, job).map(|()| piece.first_failure);
        job.map_fold(pieces, work, |failure| *first_failure = first_failure.take().or(failure))
    }

    /// Lets `call` fill this stretch as if it were a whole array. A failure is returned, and not noted.
    pub fn attempt(&mut self, call: impl FnOnce(&mut Output<T>) -> Result<()>) -> Result<()> {
        Output::fill_in_two(
            self.values,
            self.seconds.as_deref_mut(),
            self.errors.as_deref_mut(),
            call,
        )
    }

    /// The same, but if that call fails, its elements do.
    pub fn apart(&mut self, call: impl FnOnce(&mut Output<T>) -> Result<()>) -> Result<()> {
        match self.attempt(call) {
            Err(error) if error.kind() != ErrorKind::Cancelled => {
                let start = self.start;
                self.first_failure.get_or_insert_with(|| {
                    error.about(format_args!("the run from element {start}"))
                });
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// Does `work` on pieces that suit the threads, where an element takes about `nanoseconds`.
    pub fn in_short_pieces(
        &mut self,
        nanoseconds: f64,
        job: Job,
        work: impl Fn(&mut Output<T>, Job) -> Result<()> + Sync,
    ) -> Result<()> {
        let length = (costs::PIECE / nanoseconds).ceil().clamp(1.0, 1024.0) as usize;
        self.in_pieces(
            length,
            job.threaded_if(nanoseconds * self.len() as f64 > costs::WORTH_THREADS),
            work,
        )
    }

    /// Computes each element from its index and what it holds; one takes about `nanoseconds`.
    pub fn pointwise(
        &mut self,
        nanoseconds: f64,
        job: Job,
        element: impl Fn(usize, T, Job) -> Result<Estimate> + Sync,
    ) -> Result<()> {
        self.in_short_pieces(nanoseconds, job, |piece, job| {
            let (start, count) = (piece.start, piece.len());
            (0..count).try_for_each(|i| {
                let value = element(start + i, piece.values[i], job.item(i, count));
                piece.set(start + i, value)
            })
        })
    }
}

impl Output<'_, f64> {
    /// Stores the values and the errors of elements from this index in the whole array on.
    #[inline(always)]
    pub fn set_all(&mut self, index: usize, values: &[f64], errors: &[f64]) {
        let places = index - self.start..index - self.start + values.len();
        self.values[places.clone()].copy_from_slice(values);
        if let Some(own) = &mut self.errors {
            own[places].copy_from_slice(errors);
        }
    }
}
