//! The hot kernel: Σ b_n (n + a)^-s.

pub mod doubles;
