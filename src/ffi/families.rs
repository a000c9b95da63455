//! Families of Dirichlet characters, and their L-functions.

use std::ptr::null_mut;

use libc::c_char;
use num_complex::Complex64;

use super::ahz_complex;
use super::function::ahz_function;
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{Blank, Out, borrow, fine_arrays, input_array, output_arrays};
use super::status::ahz_status;
use super::windows::first_index;
use crate::call::limits::MAX_MODULUS;
use crate::call::memory;
use crate::function::dirichlet_all::check_modulus;
use crate::{Character, Function, coeffs};

/// L(s, chi) for every character with this modulus, at most 1e7. The arrays have `modulus`
/// entries, and entry k is for the Conrey label k; for the modulus 1, entry 0 is zeta. An entry
/// whose label is not coprime to the modulus is NaN. A modulus that is refused leaves the arrays
/// as they were. Other failures are as for `ahz_zeta_batch`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_all(
    modulus: u64,
    s: ahz_complex,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    ahz_dirichlet_all_derivative(modulus, s, 0, o, values, errors)
}

/// The same for the derivative of this order in s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_all_derivative(
    modulus: u64,
    s: ahz_complex,
    order: u32,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        check_modulus(modulus)?;
        let (values, errors) =
            output_arrays((values.cast::<Complex64>(), "values"), errors, modulus as usize)?;
        Ok(crate::dirichlet_all_derivative(s.into(), order, values, errors, options(o))?)
    })
}

/// Writes the first entries of a list, and the number of all of them.
unsafe fn listing<T: Blank, I: Iterator<Item = T>>(
    capacity: usize,
    (out, name): (*mut T, &'static str),
    count: *mut usize,
    list: impl FnOnce() -> Outcome<I>,
) -> ahz_status {
    guard(|| {
        let (count, entries) =
            (Out::new(count, "count"), output_arrays((out, name), null_mut(), capacity));
        let (count, (entries, _), mut list) = (count?, entries?, list()?);
        let written =
            entries.iter_mut().zip(&mut list).map(|(entry, value)| *entry = value).count();
        count.write(written + list.count());
        Ok(())
    })
}

/// The Conrey labels of a modulus, in rising order. It writes at most `capacity` of them, and sets `count`
/// to the number of all. So a call with the capacity 0 and NULL asks for the size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_character_labels(
    modulus: u64,
    capacity: usize,
    labels: *mut u64,
    count: *mut usize,
) -> ahz_status {
    listing(capacity, (labels, "labels"), count, || {
        Ok(coeffs::check_modulus(modulus, MAX_MODULUS).map(|()| coeffs::labels(modulus))?)
    })
}

/// The label of the primitive character that induces this one, whose modulus is the conductor, and that
/// of the conjugate character. Either output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_character_relatives(
    modulus: u64,
    conrey_label: u64,
    primitive_label: *mut u64,
    conjugate_label: *mut u64,
) -> ahz_status {
    guard(|| {
        let (primitive, conjugate) =
            (Out::optional(primitive_label), Out::optional(conjugate_label));
        let (character, _claim) = (Character::new(modulus, conrey_label)?, memory::claim(0.0)?);
        primitive.write(character.primitive().label());
        conjugate.write(character.conjugate().label());
        Ok(())
    })
}

/// The fundamental discriminants from `low` to `high`, without 1, as `ahz_character_labels` lists labels.
/// The ends are at most 1e12 in size, and at most 1e8 apart.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_fundamental_discriminants(
    low: i64,
    high: i64,
    capacity: usize,
    discriminants: *mut i64,
    count: *mut usize,
) -> ahz_status {
    listing(capacity, (discriminants, "discriminants"), count, || {
        Ok(crate::fundamental_discriminants(low..=high)?.into_iter())
    })
}

/// L(s, chi_D) for each of n fundamental discriminants, as `ahz_zeta_batch` gives zeta. Neighbours share
/// their work, so the last bits may differ from those of single calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_kronecker_batch(
    s: ahz_complex,
    discriminants: *const i64,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    // The outputs are blanked after the copy, so they may overlap the input.
    let read = || -> Outcome<_> {
        let (given, mut copy) = (input_array(discriminants, n, "discriminants")?, memory::room(n)?);
        copy.extend(given);
        Ok(copy)
    };
    guard(|| {
        let (discriminants, (values, errors)) =
            (read(), output_arrays((values.cast::<Complex64>(), "values"), errors, n)?);
        Ok(crate::kronecker_batch(s.into(), &discriminants?, values, errors, options(o))?)
    })
}

/// As `ahz_function_zeros` for each of `count` functions, on the options' threads. Each array has
/// `count` runs of n entries, one after another. A run that fails is NaN, and the others are computed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_zeros_batch(
    l: *const *const ahz_function,
    count: usize,
    first: *const c_char,
    n: usize,
    o: *const ahz_options,
    heights: *mut f64,
    corrections: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    let read = || -> Outcome<_> {
        let (handles, mut functions) =
            (input_array(l, count, "l")?, memory::room::<Function>(count)?);
        for &handle in handles {
            functions.push(borrow(handle, "an entry of l")?.0.clone());
        }
        Ok(functions)
    };
    guard(|| {
        let functions = read();
        let (heights, corrections, errors) =
            fine_arrays(heights, corrections, errors, count.saturating_mul(n))?;
        Ok(Function::zeros_batch(
            &functions?,
            first_index(first)?,
            heights,
            corrections,
            errors,
            options(o),
        )?)
    })
}
