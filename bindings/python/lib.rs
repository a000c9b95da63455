//! The library's C functions, under the name that the wheel gives them.

extern crate ahzeta;
