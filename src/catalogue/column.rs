//! One argument's share of a call over arrays.

use crate::call::output::Element;

#[derive(Clone, Copy)]
pub enum Column<'a, T> {
    /// The same number for all elements.
    One(T),
    Each(&'a [T]),
}

impl<'a, T: Element> Column<'a, T> {
    /// Equal elements count as one number, since a host such as NumPy repeats a scalar.
    pub fn new(elements: &'a [T]) -> Self {
        let bits = |x: &T| [x.to_complex().re.to_bits(), x.to_complex().im.to_bits()];
        match elements.first() {
            Some(first) if elements.iter().all(|x| bits(x) == bits(first)) => Self::One(*first),
            _ => Self::Each(elements),
        }
    }

    #[inline]
    pub fn at(self, k: usize) -> T {
        match self {
            Self::One(x) => x,
            Self::Each(elements) => elements[k],
        }
    }

    pub fn one(self) -> Option<T> {
        if let Self::One(x) = self { Some(x) } else { None }
    }

    /// One number, or one for each element.
    pub fn as_slice(&self) -> &[T] {
        match self {
            Self::One(x) => std::slice::from_ref(x),
            Self::Each(elements) => elements,
        }
    }

    /// The elements, if they differ. One number is put into `values`, where a batch then finds it.
    pub fn or_into(self, values: &mut [T]) -> Option<&'a [T]> {
        match self {
            Self::One(x) => {
                values.fill(x);
                None
            }
            Self::Each(elements) => Some(elements),
        }
    }
}
