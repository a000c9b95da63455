//! The body of every `_decimal` and `_hex` function.

use libc::c_char;
use rug::Rational;

use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{Out, new_string, overlap, returning, strings, text};
use super::status::ahz_status;
use crate::call::error::error;
use crate::call::memory;
use crate::precise::{Point, Value};

pub(super) unsafe fn point(re: *const c_char, im: *const c_char) -> Outcome<Point> {
    Ok(Point::parse(text(re, "re")?, text(im, "im")?)?)
}

/// A complex number from text, where a NULL imaginary part is 0.
pub(super) unsafe fn number(
    re: (*const c_char, &'static str),
    im: (*const c_char, &'static str),
) -> Outcome<Point> {
    let im_text = if im.0.is_null() { "0" } else { text(im.0, im.1)? };
    Ok(Point::parse_named((text(re.0, re.1)?, re.1), (im_text, im.1))?)
}

/// Likewise for a list, where the whole list of imaginary parts may be NULL.
pub(super) unsafe fn numbers(
    re: (&[*const c_char], &'static str),
    im: (*const *const c_char, &'static str),
) -> Outcome<Vec<Point>> {
    let (_claim, mut all) =
        (memory::claim((re.0.len() * size_of::<Point>()) as f64)?, Vec::with_capacity(re.0.len()));
    for (k, &text) in re.0.iter().enumerate() {
        all.push(number(
            (text, re.1),
            (if im.0.is_null() { std::ptr::null() } else { *im.0.add(k) }, im.1),
        )?);
    }
    Ok(all)
}

pub(super) unsafe fn real(number: *const c_char, name: &'static str) -> Outcome<Rational> {
    Ok(crate::parse_number(text(number, name)?).map_err(|error| error.about(name))?)
}

/// How a value is written.
#[derive(Clone, Copy)]
pub(super) enum Digits {
    /// With this many significant digits.
    Decimal(u32),
    /// For a reader with this many bits.
    Hex(u32),
}

impl Digits {
    unsafe fn of(
        self,
        value: impl FnOnce() -> Outcome<Value>,
        o: *const ahz_options,
    ) -> Outcome<(String, String)> {
        let _memo = memory::remember_cap();
        Ok(match self {
            Self::Decimal(digits) => value()?.to_decimal(digits, options(o)),
            Self::Hex(bits) => value()?.to_hex(bits, options(o)),
        }?)
    }

    pub(super) unsafe fn both(
        self,
        o: *const ahz_options,
        out_re: *mut *mut c_char,
        out_im: *mut *mut c_char,
        value: impl FnOnce() -> Outcome<Value>,
    ) -> ahz_status {
        guard(|| {
            let [out_re, out_im] = Out::pair((out_re, "out_re"), (out_im, "out_im"))?;
            let (re, im) = self.of(value, o)?;
            out_re.write(new_string(re));
            out_im.write(new_string(im));
            Ok(())
        })
    }

    /// Writes n strings to each array, or none after a failure.
    pub(super) unsafe fn all(
        self,
        n: usize,
        o: *const ahz_options,
        out_re: *mut *mut c_char,
        out_im: *mut *mut c_char,
        values: impl FnOnce() -> Outcome<Vec<Value>>,
    ) -> ahz_status {
        guard(|| {
            let checked = strings(out_im, "out_im", n).map(drop);
            strings(out_re, "out_re", n).and(checked)?;
            if overlap(out_re, out_im, n) {
                return Err(error!(
                    InvalidArgument,
                    "out_re overlaps out_im; give each output an array of its own"
                )
                .into());
            }
            let all = match self {
                Self::Decimal(digits) => Value::all_to_decimal(&values()?, digits, options(o)),
                Self::Hex(bits) => Value::all_to_hex(&values()?, bits, options(o)),
            }?;
            if let Some(error) = all.iter().find_map(|outcome| outcome.as_ref().err()) {
                let _claim = memory::claim(0.0)?;
                return Err(error.clone().into());
            }
            let _claim = memory::claim(
                all.iter().flatten().map(|(re, im)| 2 * (re.len() + im.len()) + 64).sum::<usize>()
                    as f64,
            )?;
            let outputs =
                strings(out_re, "out_re", n)?.iter_mut().zip(strings(out_im, "out_im", n)?);
            for ((out_re, out_im), (re, im)) in outputs.zip(all.into_iter().flatten()) {
                (*out_re, *out_im) = (new_string(re), new_string(im));
            }
            Ok(())
        })
    }

    pub(super) unsafe fn real(
        self,
        o: *const ahz_options,
        out: *mut *mut c_char,
        value: impl FnOnce() -> Outcome<Value>,
    ) -> ahz_status {
        returning(out, || Ok(new_string(self.of(value, o)?.0)))
    }
}
