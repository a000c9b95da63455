//! Coefficient sets.

use libc::c_char;

use super::guard::{Outcome, guard};
use super::pointers::{Out, borrow, input_array, new_handle, new_string, returning, text};
use super::status::ahz_status;
use crate::call::error::error;
use crate::call::memory;
use crate::coeffs::{SET_BYTES, check_length};
use crate::{CoefficientSet, Matrix, MatrixKind};

/// An immutable coefficient set. The divisors d_j of its period m and its vector a give
/// P(s) = sum a_j d_j^-s and the weights b_k = sum of the a_j with d_j dividing k.
pub struct ahz_coeffs(CoefficientSet);

/// A matrix for a period m with d divisors: one of the `AHZ_MATRIX_` constants.
pub type ahz_matrix = i32;
/// d by d: row r, column j holds the sum of k^r over the multiples k <= m of d_j.
pub const AHZ_MATRIX_A: ahz_matrix = 0;
/// A's reduced row echelon form.
pub const AHZ_MATRIX_A_ECHELON: ahz_matrix = 1;
/// A basis of A's kernel, one vector a row.
pub const AHZ_MATRIX_A_KERNEL: ahz_matrix = 2;
/// d by m: row r holds 1^r ... m^r.
pub const AHZ_MATRIX_B: ahz_matrix = 3;
/// B's reduced row echelon form.
pub const AHZ_MATRIX_B_ECHELON: ahz_matrix = 4;
/// A basis of B's kernel, one vector a row.
pub const AHZ_MATRIX_B_KERNEL: ahz_matrix = 5;

pub(super) unsafe fn set<'a>(c: *const ahz_coeffs) -> Outcome<&'a CoefficientSet> {
    Ok(&borrow(c, "c")?.0)
}

fn handle(set: CoefficientSet) -> Outcome<*mut ahz_coeffs> {
    new_handle(ahz_coeffs(set))
}

unsafe fn returning_text<T: ToString>(
    out: *mut *mut c_char,
    call: impl FnOnce() -> Outcome<T>,
) -> ahz_status {
    returning(out, || {
        let _claim = memory::claim(SET_BYTES)?;
        Ok(new_string(call()?))
    })
}

fn check_index(index: usize, length: usize) -> Outcome<usize> {
    if index < length {
        return Ok(index);
    }
    Err(error!(InvalidArgument, "index = {index} is out of range; pass 0 to {}", length - 1).into())
}

unsafe fn matrix<'a>(c: *const ahz_coeffs, which: ahz_matrix) -> Outcome<Matrix<'a>> {
    Ok(set(c)?.matrix(match which {
        AHZ_MATRIX_A => MatrixKind::A,
        AHZ_MATRIX_A_ECHELON => MatrixKind::AEchelon,
        AHZ_MATRIX_A_KERNEL => MatrixKind::AKernel,
        AHZ_MATRIX_B => MatrixKind::B,
        AHZ_MATRIX_B_ECHELON => MatrixKind::BEchelon,
        AHZ_MATRIX_B_KERNEL => MatrixKind::BKernel,
        _ => Err(error!(
            InvalidArgument,
            "which = {which} is unknown; pass an AHZ_MATRIX_ constant"
        ))?,
    }))
}

/// The paper's set for a period m with at least 4 divisors: basis 0, or basis 1 for m = 24.
/// Free any set with `ahz_coeffs_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_new(m: u32, out: *mut *mut ahz_coeffs) -> ahz_status {
    returning(out, || handle(CoefficientSet::new(m)?))
}

/// The set from basis vector `index` of A's kernel, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_from_basis(
    m: u32,
    index: usize,
    out: *mut *mut ahz_coeffs,
) -> ahz_status {
    returning(out, || handle(CoefficientSet::from_basis(m, index)?))
}

/// The set of the highest order for a period m >= 2. For m = 2 it is the eta series.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_max_order(m: u32, out: *mut *mut ahz_coeffs) -> ahz_status {
    returning(out, || handle(CoefficientSet::max_order(m)?))
}

/// The set with the caller's vector: one integer, fraction or decimal per divisor of m, as text.
/// Its order must be at least 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_from_vector(
    m: u32,
    a: *const *const c_char,
    len: usize,
    out: *mut *mut ahz_coeffs,
) -> ahz_status {
    returning(out, || {
        borrow(a, "a")?;
        let _claim = memory::claim(0.0)?;
        check_length(m, len)?;
        let entries = input_array(a, len, "a")?.iter().map(|&entry| text(entry, "an entry of a"));
        handle(CoefficientSet::from_text(m, &entries.collect::<Outcome<Vec<_>>>()?)?)
    })
}

/// The period m.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_m(c: *const ahz_coeffs, out: *mut u32) -> ahz_status {
    returning(out, || Ok(set(c)?.period()))
}

/// The number of divisors of m, which is the length of a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_divisor_count(
    c: *const ahz_coeffs,
    out: *mut usize,
) -> ahz_status {
    returning(out, || Ok(set(c)?.divisors().len()))
}

/// A divisor of m; index 0 is d_1 = 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_divisor(
    c: *const ahz_coeffs,
    index: usize,
    out: *mut u32,
) -> ahz_status {
    returning(out, || Ok(set(c)?.divisors()[check_index(index, set(c)?.divisors().len())?]))
}

/// An entry of a, exactly, as "-5" or "5/2"; index 0 is a_1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_a(
    c: *const ahz_coeffs,
    index: usize,
    out: *mut *mut c_char,
) -> ahz_status {
    returning_text(out, || Ok(&set(c)?.a()[check_index(index, set(c)?.a().len())?]))
}

/// One of the m weights, exactly; index 0 is b_1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_b(
    c: *const ahz_coeffs,
    index: usize,
    out: *mut *mut c_char,
) -> ahz_status {
    returning_text(out, || Ok(set(c)?.b(check_index(index, set(c)?.period() as usize)? as u64 + 1)))
}

/// The order q: the first r for which the sum of b_k k^r is not 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_order(c: *const ahz_coeffs, out: *mut u32) -> ahz_status {
    returning(out, || Ok(set(c)?.order()))
}

/// 1 - q: the series converges where Re s exceeds this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_half_plane(c: *const ahz_coeffs, out: *mut i32) -> ahz_status {
    returning(out, || Ok(set(c)?.half_plane()))
}

/// The dimension of A's kernel for the set's period.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_kernel_dimension(
    c: *const ahz_coeffs,
    out: *mut usize,
) -> ahz_status {
    returning(out, || Ok(set(c)?.kernel_dimension()))
}

/// The size of one of the matrices for the set's period.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_matrix_size(
    c: *const ahz_coeffs,
    which: ahz_matrix,
    rows: *mut usize,
    columns: *mut usize,
) -> ahz_status {
    guard(|| {
        let [rows, columns] = Out::pair((rows, "rows"), (columns, "columns"))?;
        let (height, width) = matrix(c, which)?.size();
        rows.write(height);
        columns.write(width);
        Ok(())
    })
}

/// An entry of that matrix, exactly. Rows and columns count from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_matrix_entry(
    c: *const ahz_coeffs,
    which: ahz_matrix,
    row: usize,
    column: usize,
    out: *mut *mut c_char,
) -> ahz_status {
    returning_text(out, || Ok(matrix(c, which)?.entry(row, column)?))
}

/// The set's formula for zeta, in ASCII.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_formula(
    c: *const ahz_coeffs,
    out: *mut *mut c_char,
) -> ahz_status {
    returning_text(out, || Ok(set(c)?.formula()))
}

/// The formula in LaTeX's math mode, without delimiters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_latex(
    c: *const ahz_coeffs,
    out: *mut *mut c_char,
) -> ahz_status {
    returning_text(out, || Ok(set(c)?.latex()))
}

/// Frees a set. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_coeffs_free(c: *mut ahz_coeffs) {
    if !c.is_null() {
        drop(Box::from_raw(c));
    }
}
