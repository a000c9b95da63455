//! The arrays that NumPy hands to a ufunc's loop, which may overlap.
//!
//! NumPy expects a loop to work as if it took one element after another. So it leaves an output on
//! top of an input that is level with it or ahead of it. `accumulate` puts an input one element behind
//! the output, and `reduce` gives both the stride 0. In those two, each result feeds the next.

use std::borrow::Cow;
use std::ffi::c_char;
use std::ops::Range;
use std::slice;

/// It is aligned, and has at least one element.
#[derive(Clone, Copy)]
pub struct Operand {
    pub start: *mut c_char,
    /// In bytes, as is the size of an element.
    pub stride: isize,
    pub size: usize,
    pub length: usize,
}

impl Operand {
    fn is_contiguous(self) -> bool {
        self.stride == self.size as isize
    }

    fn at<T>(self, k: usize) -> *mut T {
        self.start.wrapping_offset(k as isize * self.stride).cast()
    }

    /// Element k as an operand of its own.
    pub fn element(self, k: usize) -> Self {
        Self { start: self.at(k), length: 1, ..self }
    }

    /// The addresses from its lowest byte to its highest.
    fn extent(self) -> Range<usize> {
        let [first, last] = [0, self.length - 1].map(|k| self.at::<u8>(k).addr());
        first.min(last)..first.max(last) + self.size
    }

    fn overlaps(self, other: Self) -> bool {
        let (own, other) = (self.extent(), other.extent());
        own.start < other.end && other.start < own.end
    }

    /// Whether a result that is written to this output may be read from `input` by a later step.
    pub fn feeds(self, input: Self) -> bool {
        let lead =
            (input.start.addr() as isize - self.start.addr() as isize) * self.stride.signum();
        let is_level_or_ahead = self.stride != 0 && input.stride == self.stride && lead >= 0;
        self.length > 1 && self.overlaps(input) && !is_level_or_ahead
    }

    /// An argument's elements. They are copied if an output overlaps them.
    pub unsafe fn read<'a, T: Copy>(self, outputs: &[Self]) -> Cow<'a, [T]> {
        if self.is_contiguous() && !outputs.iter().any(|output| output.overlaps(self)) {
            return Cow::Borrowed(unsafe { slice::from_raw_parts(self.at(0), self.length) });
        }
        (0..self.length).map(|k| unsafe { *self.at(k) }).collect()
    }

    /// Lets `fill` write an output's elements: in place, if they are contiguous and apart from the
    /// `other` output.
    pub unsafe fn write<T: Copy + Default, R>(
        self,
        other: Option<Self>,
        fill: impl FnOnce(&mut [T]) -> R,
    ) -> R {
        if self.is_contiguous() && !other.is_some_and(|other| other.overlaps(self)) {
            return fill(unsafe { slice::from_raw_parts_mut(self.at(0), self.length) });
        }
        let mut elements = vec![T::default(); self.length];
        let result = fill(&mut elements);
        elements.into_iter().enumerate().for_each(|(k, element)| unsafe { *self.at(k) = element });
        result
    }
}
