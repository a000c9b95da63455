//! Statuses.

use crate::ErrorKind;

/// `AHZ_OK`, or the cause of a failure. Later versions may add causes.
pub type ahz_status = i32;

/// Success.
pub const AHZ_OK: ahz_status = 0;
/// A required pointer is NULL.
pub const AHZ_ERROR_NULL_POINTER: ahz_status = 1;
/// An argument is malformed or out of its range.
pub const AHZ_ERROR_INVALID_ARGUMENT: ahz_status = 2;
/// The period or the vector gives no convergent series.
pub const AHZ_ERROR_NO_SERIES: ahz_status = 3;
/// The series diverges at this s.
pub const AHZ_ERROR_OUTSIDE_HALF_PLANE: ahz_status = 4;
/// The series' denominator P(s) vanishes.
pub const AHZ_ERROR_ZERO_DENOMINATOR: ahz_status = 5;
/// s = 1.
pub const AHZ_ERROR_POLE: ahz_status = 6;
/// The result lies beyond the exponent range.
pub const AHZ_ERROR_OVERFLOW: ahz_status = 7;
/// The accuracy asked for cannot be proved.
pub const AHZ_ERROR_TOLERANCE_NOT_REACHED: ahz_status = 8;
/// The job is past one of the documented limits.
pub const AHZ_ERROR_LIMIT: ahz_status = 9;
/// The progress callback stopped the call.
pub const AHZ_ERROR_CANCELLED: ahz_status = 10;
/// A fault in the library; please report it.
pub const AHZ_ERROR_INTERNAL: ahz_status = 11;
/// Turing's method could not show that a run of zeros is complete.
pub const AHZ_ERROR_NOT_CERTIFIED: ahz_status = 12;

pub(super) fn status_of(kind: ErrorKind) -> ahz_status {
    match kind {
        ErrorKind::InvalidArgument => AHZ_ERROR_INVALID_ARGUMENT,
        ErrorKind::NoSeries => AHZ_ERROR_NO_SERIES,
        ErrorKind::OutsideHalfPlane => AHZ_ERROR_OUTSIDE_HALF_PLANE,
        ErrorKind::ZeroDenominator => AHZ_ERROR_ZERO_DENOMINATOR,
        ErrorKind::Pole => AHZ_ERROR_POLE,
        ErrorKind::Overflow => AHZ_ERROR_OVERFLOW,
        ErrorKind::ToleranceNotReached => AHZ_ERROR_TOLERANCE_NOT_REACHED,
        ErrorKind::Limit => AHZ_ERROR_LIMIT,
        ErrorKind::Cancelled => AHZ_ERROR_CANCELLED,
        ErrorKind::NotCertified => AHZ_ERROR_NOT_CERTIFIED,
    }
}
