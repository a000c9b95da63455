//! The public paths that release 0.2.0 added, with their types. That this file compiles is the test.

use std::fmt::Debug;

use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{
    Character, CoefficientSet as Set, Complex64 as C, Estimate, Function, Options, RealEstimate,
    Result, series,
};

type Errors<'a> = Option<&'a mut [f64]>;
type OfPoint = fn(C, &Options) -> Result<Estimate>;
type Derivatives<T> = fn(T, &mut [T], Errors, &Options) -> Result<()>;
type RealBatch = fn(&[f64], &mut [f64], Errors, &Options) -> Result<()>;
type PairBatch = fn(&[f64], &[f64], &mut [f64], Errors, &Options) -> Result<()>;
type Fine = fn(u64, &mut [f64], &mut [f64], Errors, &Options) -> Result<()>;
type Batch = fn(&Function, &[C], &mut [C], Errors, &Options) -> Result<()>;
type Grid = fn(&Function, C, f64, &mut [C], Errors, &Options) -> Result<()>;

const _: [OfPoint; 3] = [ahzeta::eta, ahzeta::zeta_minus_one, ahzeta::zeta_minus_pole];
const _: [OfPoint; 3] = [ahzeta::xi, ahzeta::log_zeta, ahzeta::log_derivative];
const _: fn(C, C, &Options) -> Result<Estimate> = ahzeta::hurwitz;
const _: (RealBatch, PairBatch) = (ahzeta::zeta_real_batch, ahzeta::hurwitz_real_batch);
const _: Derivatives<C> = ahzeta::zeta_derivatives;
const _: Derivatives<f64> = ahzeta::hardy_z_derivatives;
const _: fn(u32, &Options) -> Result<RealEstimate> = ahzeta::stieltjes;
const _: fn(f64, &Options) -> Result<RealEstimate> = ahzeta::backlund_s;
const _: Fine = ahzeta::zeros_fine;
const _: fn(u64, u64, &Options) -> Result<()> = ahzeta::verify_zeros;
const _: fn(&Set, C, f64, &Options) -> Result<u64> = series::settled_blocks;

const _: fn(u64, u64) -> Result<Character> = Character::new;
const _: [fn(&Character) -> u64; 3] = [Character::modulus, Character::conductor, Character::order];
const _: fn(&Character) -> bool = Character::is_odd;
const _: fn(&Character, u64) -> Option<u32> = Character::exponent;
const _: fn(&Character, u64) -> C = Character::value;
const _: fn(&Character) -> Estimate = Character::root_number;

const _: fn(&str) -> Result<Function> = Function::named;
const _: fn(Point) -> Result<Function> = Function::hurwitz;
const _: fn(&Character) -> Result<Function> = Function::dirichlet;
const _: fn(&[Point]) -> Result<Function> = Function::periodic;
const _: fn(&Set) -> Result<Function> = Function::from_set;
const _: fn(&Function, u32) -> Result<Function> = Function::derivative;
const _: fn(&Function, C, &Options) -> Result<Estimate> = Function::eval;
const _: (Batch, Grid) = (Function::eval_batch, Function::eval_grid);
const _: fn(&Function, Point) -> Value = Function::value;

const _: fn(&Point) -> Option<&Rational> = Point::re;
const _: fn(&Point) -> &Rational = Point::im;
const _: fn(&str) -> Result<Point> = str::parse;
const _: [fn(Rational) -> Value; 2] = [Value::theta, Value::backlund_s];
const _: fn(i64) -> Value = Value::gram_point;
const _: fn(u32) -> Result<Value> = Value::stieltjes;

fn shared<T: Debug + Send + Sync + Clone>() {}

const _: fn() = shared::<(Character, Function)>;
