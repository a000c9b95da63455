//! Release 0.1.0's public paths, with their types. That this file compiles is most of the test.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{ControlFlow, Range};
use std::panic::{RefUnwindSafe, UnwindSafe};

use ahzeta::precise::{self, Point, Value};
use ahzeta::rug::{Complex, Float, Rational};
use ahzeta::series::{self, ErrorEstimates, MinBlocks};
use ahzeta::{
    BigRational, CoefficientSet as Set, Complex64 as C, Error, ErrorKind, Estimate, Matrix,
    MatrixKind, Method, Options, RealEstimate, Result,
};

type Errors<'a> = Option<&'a mut [f64]>;
type Real = fn(f64, &Options) -> Result<RealEstimate>;
type OfSet = fn(&Set, C, &Options) -> Result<Estimate>;
type Text = fn(&Value, u32, &Options) -> Result<(String, String)>;
type Batch = fn(&[C], &mut [C], Errors, &Options) -> Result<()>;
type Grid<T> = fn(T, f64, &mut [T], Errors, &Options) -> Result<()>;
type Truncation = fn(&Set, C, u64, u64, usize, &Options) -> Result<Vec<RealEstimate>>;

const _: fn(C, &Options) -> Result<Estimate> = ahzeta::zeta;
const _: [Real; 3] = [ahzeta::zeta_real, ahzeta::hardy_z, ahzeta::theta];
const _: (Batch, Grid<C>, Grid<f64>) =
    (ahzeta::zeta_batch, ahzeta::zeta_grid, ahzeta::hardy_z_grid);
const _: fn(i64) -> Result<RealEstimate> = ahzeta::gram_point;
const _: fn(u64, &mut [f64], Errors, &Options) -> Result<()> = ahzeta::zeros;
const _: fn(f64, &Options) -> Result<u64> = ahzeta::count_zeros;
const _: fn(f64, f64, &Options) -> Result<Range<u64>> = ahzeta::zero_indices;
const _: fn(&str) -> Result<Rational> = ahzeta::parse_number;
const _: fn() -> &'static str = ahzeta::simd_path;

const _: [fn(u32) -> Result<Set>; 2] = [Set::new, Set::max_order];
const _: fn(u32, usize) -> Result<Set> = Set::from_basis;
const _: fn(u32, &[BigRational]) -> Result<Set> = Set::from_vector;
const _: fn(u32, &[String]) -> Result<Set> = Set::from_text;
const _: [fn(&Set) -> u32; 2] = [Set::period, Set::order];
const _: fn(&Set) -> &[u32] = Set::divisors;
const _: fn(&Set) -> &[BigRational] = Set::a;
const _: fn(&Set, u64) -> BigRational = Set::b;
const _: fn(&Set) -> i32 = Set::half_plane;
const _: fn(&Set) -> usize = Set::kernel_dimension;
const _: [fn(&Set) -> String; 2] = [Set::formula, Set::latex];
const _: fn(&Set, MatrixKind) -> Matrix = Set::matrix;
const _: fn(&Matrix<'static>) -> (usize, usize) = Matrix::size;
const _: fn(&Matrix<'static>, usize, usize) -> Result<BigRational> = Matrix::entry;

const _: [OfSet; 2] = [series::zeta, series::denominator];
const _: fn(&Set, C, u64, &Options) -> Result<Estimate> = series::partial;
const _: fn(&Set, C, f64, &Options) -> Result<MinBlocks> = series::min_blocks;
const _: Truncation = series::truncation_errors;
const _: fn(&Set, C, u64) -> Result<ErrorEstimates> = series::error_estimates;
const _: fn(&Set, f64) -> Result<f64> = series::paper_growth_factor;
const _: fn(&Set, f64) -> Result<Vec<f64>> = series::steps;
const _: fn(ErrorEstimates) -> [f64; 4] = |e| [e.paper_error1, e.paper_error3, e.sharp, e.bound];
const _: MinBlocks = MinBlocks { first: 1, settled: 1 };

const _: fn(&Complex, &Options) -> Result<Complex> = precise::zeta;
const _: fn(i32, Rational) -> Point = Point::new;
const _: fn(&str, &str) -> Result<Point> = Point::parse;
const _: fn(&Complex) -> Result<Point> = |s| s.try_into();
const _: fn(Point) -> Value = Value::zeta;
const _: fn(Rational) -> Value = Value::hardy_z;
const _: fn(u64) -> Value = Value::zero;
const _: [fn(&Set, Point) -> Value; 2] = [Value::series_zeta, Value::series_denominator];
const _: fn(&Set, Point, u64) -> Value = Value::series_partial;
const _: fn(&Value, u32, &Options) -> Result<Complex> = Value::to_complex;
const _: fn(&Value, u32, &Options) -> Result<Float> = Value::to_float;
const _: [Text; 2] = [Value::to_decimal, Value::to_hex];

const _: fn(&Error) -> ErrorKind = Error::kind;
const _: fn(&Error) -> Option<Estimate> = Error::best;
const _: fn(RealEstimate) -> Estimate = Estimate::from;

fn shared<T: Debug + Send + Sync>() {}
fn plain<T: Debug + Send + Sync + Clone + UnwindSafe + RefUnwindSafe>() {}
fn comparable<T: PartialEq>() {}
fn key<T: Copy + Eq + Hash>() {}
fn result<T: Copy + Default + PartialEq>() {}
fn standard_error<T: std::error::Error>() {}

const _: [fn(); 9] = [
    shared::<(Value, Options, Matrix)>,
    plain::<(Set, Point, Error, Method, Estimate, RealEstimate, MinBlocks, ErrorEstimates)>,
    comparable::<(Set, Point, Error, MatrixKind, MinBlocks, ErrorEstimates)>,
    key::<ErrorKind>,
    result::<Estimate>,
    result::<RealEstimate>,
    standard_error::<Error>,
    || _ = Estimate { value: C::ONE, error: 0.0 },
    || _ = RealEstimate { value: 1.0, error: 0.0 },
];

#[test]
fn released_variants_keep_their_numbers() {
    use ErrorKind::*;
    use MatrixKind::*;
    let first = [InvalidArgument, NoSeries, OutsideHalfPlane, ZeroDenominator, Pole];
    let later = [Overflow, ToleranceNotReached, Limit, Cancelled, NotCertified];
    assert!(first.into_iter().chain(later).map(|kind| kind as u8).eq(0..10));
    assert_eq!([A, AEchelon, AKernel, B, BEchelon, BKernel].map(|m| m as u8), [0, 1, 2, 3, 4, 5]);
}

#[test]
fn released_options_still_combine() -> Result<()> {
    use Method::*;
    let options = Options::default().threads(1).tolerance(1e-9)?.correct_rounding(true);
    let options = options.progress(|_| ControlFlow::Continue(()));
    for method in [Auto, EulerMaclaurin, RiemannSiegel, Reflection, Series(Set::new(6)?)] {
        let zeta = ahzeta::zeta(C::new(0.5, 100.0), &options.clone().method(method))?;
        assert_eq!(zeta.value, C::new(2.692619885681324, -0.020386029602598162));
    }
    Ok(())
}
