//! The body of every `_decimal` and `_hex` function.

use libc::c_char;
use rug::Rational;

use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{Out, new_string, returning, text};
use super::status::ahz_status;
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

    pub(super) unsafe fn real(
        self,
        o: *const ahz_options,
        out: *mut *mut c_char,
        value: impl FnOnce() -> Outcome<Value>,
    ) -> ahz_status {
        returning(out, || Ok(new_string(self.of(value, o)?.0)))
    }
}
