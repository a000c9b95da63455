//! The public paths that release 0.3.0 added, with their types. That this file compiles is the test.

use std::fmt::Display;
use std::ops::Range;

use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational as Q;
use ahzeta::{
    Character, Complex64 as C, Estimate, Function, Options, RealEstimate as Real, Result, vec,
};

type Errors<'a> = Option<&'a mut [f64]>;
type Done = Result<()>;
type Batch<P, T> = fn(P, &[T], &mut [T], Errors, &Options) -> Done;
type OfPoint = fn(C, &mut [C], Errors, &Options) -> Done;
type HeightBatch = fn(&[f64], &mut [f64], Errors, &Options) -> Done;
type HeightGrid = fn(&Q, &Q, &mut [f64], Errors, &Options) -> Done;
type ExactGrid = fn(&Function, &Point, &Q, &mut [C], Errors, &Options) -> Done;
type ZBatch = fn(&Function, &[f64], &mut [f64], Errors, &Options) -> Done;
type ZGrid = fn(&Function, f64, f64, &mut [f64], Errors, &Options) -> Done;
type ZExactGrid = fn(&Function, &Q, &Q, &mut [f64], Errors, &Options) -> Done;
type Zeros = fn(&Function, u64, &mut [f64], &mut [f64], Errors, &Options) -> Done;
type High = fn(u128, &mut [f64], &mut [f64], Errors, &Options) -> Done;
type Join = fn(u128, &[String], &mut [f64], &mut [f64], Errors, &Options) -> Done;
type OfTwo<T, R> = fn(T, T, &Options) -> Result<R>;
type OfIndex = fn(u32, C, &Options) -> Result<Estimate>;
type OfParameter = fn(Point) -> Result<Function>;

const _: [OfTwo<C, Estimate>; 2] = [ahzeta::polylog, ahzeta::harmonic];
const _: [OfTwo<f64, Real>; 3] = [ahzeta::fermi_dirac, ahzeta::log_hurwitz, ahzeta::hardy_z_fine];
const _: fn(C, C, C, &Options) -> Result<Estimate> = ahzeta::lerch;
const _: [OfIndex; 2] = [ahzeta::polygamma, ahzeta::generalized_stieltjes];
const _: Batch<C, C> = ahzeta::polylog_batch;
const _: Batch<f64, f64> = ahzeta::fermi_dirac_batch;
const _: Batch<u32, f64> = ahzeta::polygamma_real_batch;
const _: [OfPoint; 2] = [ahzeta::stieltjes_all, ahzeta::dirichlet_all];
const _: (HeightBatch, HeightGrid) = (ahzeta::hardy_z_batch, ahzeta::hardy_z_grid_exact);

const _: fn(&Q, &Options) -> Result<Real> = ahzeta::hardy_z_high;
const _: fn(&Q, &Options) -> Result<Estimate> = ahzeta::zeta_high;
const _: (High, Join) = (ahzeta::zeros_high, ahzeta::zeros_high_join);
const _: fn(u128, usize, u32, u32, &Options) -> Result<String> = ahzeta::zeros_high_share;

const _: fn(i64) -> Result<Character> = Character::kronecker;
const _: fn(&Function, f64, &Options) -> Result<Real> = ahzeta::dirichlet_z;
const _: (ZBatch, ZGrid) = (ahzeta::dirichlet_z_batch, ahzeta::dirichlet_z_grid);
const _: (ZExactGrid, Zeros) = (ahzeta::dirichlet_z_grid_exact, ahzeta::dirichlet_zeros);
const _: fn(&Function, u64, u64, &Options) -> Done = ahzeta::dirichlet_verify_zeros;
const _: fn(&Function, f64, &Options) -> Result<u64> = ahzeta::dirichlet_count_zeros;

const _: [fn() -> Function; 4] = [Function::zeta, Function::eta, Function::xi, Function::log_zeta];
const _: [fn() -> Function; 3] =
    [Function::zeta_minus_one, Function::zeta_minus_pole, Function::log_derivative];
const _: [OfParameter; 4] =
    [Function::polylog, Function::fermi_dirac, Function::harmonic, Function::log_hurwitz];
const _: fn(Point, Point) -> Result<Function> = Function::lerch;
const _: fn(&Function, C, C, &Options) -> Result<Estimate> = Function::eval_fine;
const _: ExactGrid = Function::eval_grid_exact;

const _: [fn(u32, Point) -> Result<Value>; 2] = [Value::polygamma, Value::generalized_stieltjes];
const _: fn(Q, u32) -> Result<Value> = Value::hardy_z_derivative;
const _: fn(&Function, Q) -> Result<Value> = Value::dirichlet_z;
const _: fn(&Function, u64) -> Result<Value> = Value::dirichlet_zero;

type All<T> = Result<Vec<T>>;
const _: fn(&[C], &Options) -> All<Estimate> = vec::zeta_batch;
type OfReals = fn(&[f64], &Options) -> All<Real>;
const _: [OfReals; 2] = [vec::zeta_real_batch, vec::hardy_z_batch];
const _: fn(&[f64], &[f64], &Options) -> All<Real> = vec::hurwitz_real_batch;
const _: fn(&Function, &[C], &Options) -> All<Estimate> = vec::eval_batch;
const _: fn(C, f64, usize, &Options) -> All<Estimate> = vec::zeta_grid;
const _: fn(f64, f64, usize, &Options) -> All<Real> = vec::hardy_z_grid;
const _: fn(&Function, C, f64, usize, &Options) -> All<Estimate> = vec::eval_grid;
const _: fn(C, usize, &Options) -> All<Estimate> = vec::zeta_derivatives;
const _: fn(f64, usize, &Options) -> All<Real> = vec::hardy_z_derivatives;
const _: fn(Range<u64>, &Options) -> All<Real> = vec::zeros;

fn shown<T: Display>() {}

const _: [fn(); 3] = [shown::<Estimate>, shown::<Real>, shown::<Character>];
