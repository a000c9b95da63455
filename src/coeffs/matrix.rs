//! The paper's matrices, an entry at a time: B's kernel alone can have 10^10 entries.

use num_bigint::BigInt;
use num_integer::binomial;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use super::{CoefficientSet, kernel};
use crate::Result;
use crate::call::error::error;

/// One of the matrices that belong to a period m with d divisors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixKind {
    /// d × d: row r, column j holds the sum of k^r over the multiples k ≤ m of d_j.
    A,
    /// A's reduced row echelon form.
    AEchelon,
    /// A basis of A's kernel, one vector a row, as [`CoefficientSet::from_basis`] gives them.
    AKernel,
    /// d × m: row r holds 1^r … m^r.
    B,
    /// B's reduced row echelon form.
    BEchelon,
    /// A basis of B's kernel, one vector a row: coprime integers, the first positive.
    BKernel,
}

/// A matrix whose entries are computed when asked for. Rows and columns count from 0.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<'a> {
    set: &'a CoefficientSet,
    kind: MatrixKind,
}

impl CoefficientSet {
    /// One of the matrices for this set's period.
    pub fn matrix(&self, kind: MatrixKind) -> Matrix<'_> {
        Matrix { set: self, kind }
    }
}

impl Matrix<'_> {
    /// The numbers of rows and columns.
    pub fn size(&self) -> (usize, usize) {
        let (d, m) = (self.set.divisors().len(), self.set.period() as usize);
        match self.kind {
            MatrixKind::A | MatrixKind::AEchelon => (d, d),
            MatrixKind::AKernel => (kernel::dimension(d), d),
            MatrixKind::B | MatrixKind::BEchelon => (d, m),
            MatrixKind::BKernel => (m - d, m),
        }
    }

    /// One entry, exactly.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for a place outside the matrix.
    pub fn entry(&self, row: usize, column: usize) -> Result<BigRational> {
        let (rows, columns) = self.size();
        if row >= rows || column >= columns {
            return Err(error!(
                InvalidArgument,
                "entry ({row}, {column}) is outside the {rows} by {columns} matrix; count from 0"
            ));
        }
        let divisors = self.set.divisors();
        let (d, rank) = (divisors.len(), kernel::rank(divisors.len()));
        let integer = match self.kind {
            MatrixKind::A => {
                let divisor = divisors[column];
                sum_of_powers(self.set.period() / divisor, row) * BigInt::from(divisor).pow(row)
            }
            MatrixKind::AEchelon if row < rank && column >= rank => {
                let vector = self.set.basis(column - rank);
                return Ok(BigRational::new(-&vector[row], vector[column].clone()));
            }
            MatrixKind::AEchelon => BigInt::from(u8::from(row == column && row < rank)),
            MatrixKind::AKernel => self.set.basis(row)[column].clone(),
            MatrixKind::B => BigInt::from(column + 1).pow(row),
            MatrixKind::BEchelon => lagrange(d, row, column),
            MatrixKind::BKernel => {
                let free = d + row;
                let sign = lagrange(d, 0, free).signum();
                if column < d {
                    lagrange(d, column, free) * sign
                } else {
                    -sign * u8::from(column == free)
                }
            }
        };
        Ok(BigRational::from_integer(integer))
    }
}

/// 1^r + … + n^r, from (n + 1)^(p+1) - 1 = Σ_{i≤p} C(p+1, i) (1^i + … + n^i).
fn sum_of_powers(n: u32, r: usize) -> BigInt {
    let mut sums: Vec<BigInt> = Vec::new();
    for p in 0..=r {
        let lower =
            sums.iter().enumerate().map(|(i, sum)| sum * binomial(p as u128 + 1, i as u128));
        sums.push((BigInt::from(n + 1).pow(p + 1) - 1u8 - lower.sum::<BigInt>()) / (p + 1));
    }
    sums.swap_remove(r)
}

/// The polynomial that is 1 at `node` and 0 at the other nodes 0..count, evaluated at x.
fn lagrange(count: usize, node: usize, x: usize) -> BigInt {
    if x < count && x != node {
        return BigInt::zero();
    }
    let from = |point: usize| -> BigInt {
        (0..count).filter(|&i| i != node).map(|i| BigInt::from(point as i64 - i as i64)).product()
    };
    from(x) / from(node)
}
