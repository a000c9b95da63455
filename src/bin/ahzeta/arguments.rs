//! The command line.

use std::path::PathBuf;

use ahzeta::Character;
use ahzeta::precise::Point;
use ahzeta::rug::Rational;
use clap::builder::ArgPredicate;
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::l_function::Twist;

const EXAMPLES: &str = "\
Numbers are exact: 0.1 is a tenth. Write them as C, Python, Julia or Mathematica do.
A value comes with its bound. With --digits, or for one point that doubles do not hold, every
digit is correctly rounded. Several points give a table, with tabs between its columns.

Examples:
  ahzeta zeta 0.5+14.13i --digits 30
  ahzeta zeta -1/2 --derivative 2
  ahzeta hurwitz 2 1/3
  ahzeta polylog 2 0 --step z=0.1 --count 10
  ahzeta fermi-dirac 1/2 3 --derivative 1 --in x
  ahzeta hurwitz 2 1/3 --derivative s=1,a=2
  ahzeta dirichlet 5.2 \"1/2 + 1e10 i\"
  ahzeta z 10^10 --step 0.01 --count 1000
  ahzeta zeros 1e12 10
  ahzeta zeros 1 10 --character 5.2
  ahzeta zeros 1 10 --curve 0,0,1,-7,6
  ahzeta verify 1 1e10 --folder proof
  ahzeta plot z --from 7000 --to 7010 -o lehmer.svg
  ahzeta l 2 --field x^3-x-1
  ahzeta series 0.5+1e7i --period 24
  ahzeta zeta --heights --format csv < heights.txt
  ahzeta zeros 1 10 | ahzeta z";

/// The Riemann zeta function and its relatives, with an error bound on every value.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, subcommand_required = true, arg_required_else_help = true)]
pub struct Arguments {
    /// Correctly rounded significant digits, up to 100000
    #[arg(long, short, global = true, value_parser = whole::<u32>)]
    pub digits: Option<u32>,
    /// Use at most this many threads [default: all cores]
    #[arg(long, global = true, value_parser = whole::<u32>)]
    pub threads: Option<u32>,
    /// Print a table in this format, even for one value [default: tsv for several]
    #[arg(long, global = true)]
    pub format: Option<Format>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Tsv,
    Csv,
    Json,
}

// The subcommands that are no rows of the catalogue.
#[derive(Subcommand)]
pub enum Command {
    /// Dirichlet's L(s, chi), by modulus and Conrey label
    Dirichlet {
        /// The modulus, or the whole name of a character, such as 5.2
        modulus: String,
        /// The label, unless the name holds it
        label: Option<String>,
        #[command(flatten)]
        values: Values,
    },
    /// L(s, chi) for the Kronecker symbol of a fundamental discriminant
    Kronecker {
        #[arg(value_parser = whole::<i64>)]
        discriminant: i64,
        #[command(flatten)]
        values: Values,
    },
    /// L(s) for a curve, a field, a file of data or a character
    L {
        #[command(flatten)]
        of: Twist,
        #[command(flatten)]
        values: Values,
    },
    /// The conductor, root number, order of vanishing and leading coefficient of an L-function
    Central(Twist),
    /// The first coefficients of the L-function of a curve or a field
    Coefficients {
        #[arg(value_parser = whole::<u32>)]
        count: u32,
        #[command(flatten)]
        of: Twist,
    },
    /// The minimal model and the conductor of an elliptic curve
    Curve {
        /// a1,a2,a3,a4,a6 or a4,a6
        model: String,
    },
    /// A table of L(s, chi) for every character of a modulus
    DirichletAll {
        #[arg(value_parser = whole::<u64>)]
        modulus: u64,
        s: Point,
        /// Take the derivative of this order in s
        #[arg(long, default_value = "0", value_name = "ORDER", value_parser = whole::<u32>)]
        derivative: u32,
    },
    /// A table of L(s, chi) for every fundamental discriminant from LOW to HIGH
    KroneckerAll {
        #[command(flatten)]
        range: Discriminants,
        s: Point,
    },
    /// A table of the same zeros for many characters
    ZerosAll {
        #[arg(value_parser = whole::<u128>)]
        first: u128,
        #[arg(default_value = "1", value_parser = whole::<u32>)]
        count: u32,
        #[command(flatten)]
        of: Family,
    },
    /// The characters of a modulus, each with its primitive and its conjugate character
    Characters {
        #[arg(value_parser = whole::<u64>)]
        modulus: u64,
    },
    /// The fundamental discriminants from LOW to HIGH
    Discriminants(Discriminants),
    /// The sum of b_n n^-s for periodic weights
    Periodic {
        /// One period, with commas between: 1,0,-1,0
        weights: String,
        #[command(flatten)]
        values: Values,
    },
    /// The heights of zeros, from index FIRST on
    Zeros {
        #[command(flatten)]
        indices: Indices,
        /// Print only this share of the work, such as 3/8, for --join to read
        #[arg(long, value_name = "K/N", value_parser = share, conflicts_with_all = ["Twist", "join"])]
        share: Option<(u32, u32)>,
        /// Finish the work from the files that hold all its shares
        #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "Twist")]
        join: Vec<PathBuf>,
    },
    /// Proves that zeros are simple and on the critical line
    Verify {
        #[command(flatten)]
        indices: Indices,
        #[command(flatten)]
        storage: Storage,
    },
    /// The closest pairs, the widest gaps and the largest |Z| among zeros
    Extremes {
        #[command(flatten)]
        indices: Indices,
        /// The entries in each list
        #[arg(long, default_value = "10", value_parser = whole::<usize>)]
        keep: usize,
    },
    /// Draws a function to SVG or PNG: a curve along a line, Z with its zeros, or a phase portrait
    #[command(after_help = crate::plot::EXAMPLES)]
    Plot(crate::plot::Request),
    /// Prints a script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
    /// Prints the manual page, for `man -l -`
    Man,
    /// The number of zeros with heights up to T
    Count {
        #[arg(value_parser = ahzeta::parse_number)]
        t: Rational,
        #[command(flatten)]
        of: Twist,
    },
    /// zeta(s) by the series of Akula and Hiary, beside the direct value
    Series {
        /// The point S, or RE IM [M...] with the periods M [default: 0.5 1e7]
        point: Vec<String>,
        /// [default: 6, 24 and 60]
        #[arg(long, value_parser = whole::<u32>)]
        period: Vec<u32>,
        /// Sum only this many periods, without the tail
        #[arg(long, value_parser = whole::<u64>)]
        blocks: Option<u64>,
        #[command(flatten)]
        choice: Choice,
    },
    /// The exact data of a coefficient set
    Set {
        #[arg(value_parser = whole::<u32>)]
        period: u32,
        #[arg(default_value = "vector")]
        part: Part,
        #[command(flatten)]
        choice: Choice,
    },
}

#[derive(Args)]
pub struct Values {
    /// Without any, or with -, they come from standard input, one a line
    pub points: Vec<String>,
    #[command(flatten)]
    pub shape: Shape,
}

#[derive(Args)]
pub struct Shape {
    /// The order of a derivative
    #[arg(long, value_name = "K", default_value = "0", value_parser = orders)]
    pub derivative: Orders,
    /// Give a table of the value and its derivatives, N in all
    #[arg(long, value_name = "N", value_parser = whole::<u32>, conflicts_with = "step")]
    pub derivatives: Option<u32>,
    /// The argument of the derivative or the grid, by its name
    #[arg(long = "in", value_name = "NAME")]
    pub in_argument: Option<String>,
    /// Give a grid with this step, as in 0.1 or z=0.1. It runs upward in s and j, and otherwise to the right
    #[arg(long, requires = "count", value_parser = step)]
    pub step: Option<Step>,
    /// The points of the grid
    #[arg(long, requires = "step", value_parser = whole::<u64>)]
    pub count: Option<u64>,
    #[command(flatten)]
    pub reading: Reading,
}

/// A derivative, as in `2` or `s=1,a=2`.
#[derive(Clone)]
pub struct Orders {
    /// The order in all arguments together.
    pub total: u32,
    /// That in each argument, if they are named.
    pub named: Vec<(String, u32)>,
}

fn orders(text: &str) -> Result<Orders, String> {
    if !text.contains('=') {
        return Ok(Orders { total: whole(text)?, named: Vec::new() });
    }
    let mut orders = Orders { total: 0, named: Vec::new() };
    for part in text.split(',') {
        let (name, order) = part.split_once('=').ok_or("name every order, as in s=1,a=2")?;
        let (name, order) = (name.trim().to_string(), whole(order)?);
        if orders.named.iter().any(|(other, _)| *other == name) {
            return Err(format!("{name} has two orders; give it one"));
        }
        orders.total = orders.total.saturating_add(order);
        orders.named.push((name, order));
    }
    Ok(orders)
}

#[derive(Clone)]
pub struct Step {
    /// The name of the argument that takes it, if that is given.
    pub argument: Option<String>,
    pub size: Rational,
}

fn step(text: &str) -> ahzeta::Result<Step> {
    let (argument, size) =
        text.split_once('=').map_or((None, text), |(name, size)| (Some(name.trim().into()), size));
    Ok(Step { argument, size: ahzeta::parse_number(size)? })
}

/// How the numbers that are given become points.
#[derive(Args)]
pub struct Reading {
    /// Take each number for a height t, and ignore a column of indices before it
    #[arg(long, default_value_ifs([("sigma", ArgPredicate::IsPresent, "true"), ("offset", ArgPredicate::IsPresent, "true")]))]
    pub heights: bool,
    /// The real part that goes with heights; it implies --heights [default: 1/2]
    #[arg(long, value_parser = ahzeta::parse_number)]
    pub sigma: Option<Rational>,
    /// Add X to each height, exactly; it implies --heights
    #[arg(long, value_name = "X", value_parser = ahzeta::parse_number)]
    pub offset: Option<Rational>,
    /// The columns of a file that hold the point, by name or by number from 1: RE,IM or just one
    #[arg(long, value_name = "RE,IM", default_value = "", hide_default_value = true, value_parser = columns)]
    pub columns: ::std::vec::Vec<String>,
    #[arg(skip)]
    pub wanted: Wanted,
}

/// What the function takes, which tells how unnamed columns are likely to be meant.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Wanted {
    /// A point σ + it.
    #[default]
    Point,
    /// A height t.
    Height,
    /// Any other argument, with its name.
    Argument(&'static str),
}

fn columns(text: &str) -> Result<Vec<String>, String> {
    let names: Vec<String> = text.split_terminator(',').map(|name| name.trim().into()).collect();
    if names.len() > 2 { Err("name one column, or two as in re,im".into()) } else { Ok(names) }
}

#[derive(Args)]
pub struct Indices {
    #[arg(value_parser = whole::<u128>)]
    pub first: u128,
    #[arg(default_value = "1", value_parser = whole::<u64>)]
    pub count: u64,
    #[command(flatten)]
    pub of: Twist,
}

/// How a long proof for zeta is kept.
#[derive(Args)]
pub struct Storage {
    /// Keep a file for each finished chunk here, and skip what the folder already proves (zeta only)
    #[arg(long, value_name = "DIR", conflicts_with = "Twist")]
    pub folder: Option<PathBuf>,
    /// The zeros in a chunk
    #[arg(long, default_value = "1e8", requires = "folder", value_parser = whole::<u64>)]
    pub chunk: u64,
    /// Take only every Nth chunk, from the Kth on
    #[arg(long, value_name = "K/N", requires = "folder", value_parser = share)]
    pub share: Option<(u32, u32)>,
    /// Do no work, and only say what the folder proves
    #[arg(long, requires = "folder", conflicts_with = "share")]
    pub status: bool,
}

#[derive(Args)]
pub struct Discriminants {
    #[arg(value_parser = whole::<i64>)]
    pub low: i64,
    #[arg(value_parser = whole::<i64>)]
    pub high: i64,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Family {
    /// Take every primitive character of this modulus
    #[arg(long, value_parser = whole::<u64>)]
    pub modulus: Option<u64>,
    /// Take every fundamental discriminant in this range
    #[arg(long, num_args = 2, value_names = ["LOW", "HIGH"], value_parser = whole::<i64>)]
    pub discriminants: Vec<i64>,
}

fn share(text: &str) -> Result<(u32, u32), String> {
    let (number, shares) = text.split_once('/').ok_or("write a share as K/N, such as 3/8")?;
    let (number, shares) = (whole(number)?, whole(shares)?);
    if (1..=shares).contains(&number) {
        Ok((number, shares))
    } else {
        Err(format!("K must be from 1 to {shares}"))
    }
}

pub fn character(text: &str) -> Result<Character, String> {
    let parts = text
        .trim()
        .split_once('.')
        .and_then(|(modulus, label)| modulus.parse().ok().zip(label.parse().ok()));
    let (modulus, label) =
        parts.ok_or("write the modulus and the Conrey label with a point between, as in 5.2")?;
    Character::new(modulus, label).map_err(|error| error.to_string())
}

pub fn kronecker(text: &str) -> Result<Character, String> {
    Character::kronecker(whole(text)?).map_err(|error| error.to_string())
}

/// Without any of these it is the paper's set.
#[derive(Args)]
#[group(multiple = false)]
pub struct Choice {
    /// Take the set of the highest order
    #[arg(long)]
    pub max_order: bool,
    /// Take this basis vector of A's kernel, from 0
    #[arg(long, value_parser = whole::<usize>)]
    pub basis: Option<usize>,
    /// Take your own vector, with commas between its entries
    #[arg(long)]
    pub vector: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Part {
    Vector,
    Weights,
    Formula,
    Latex,
    A,
    AEchelon,
    AKernel,
    B,
    BEchelon,
    BKernel,
}

/// An integer in any form that the library reads, such as 1e12 or 10^12.
pub fn whole<T: TryFrom<i128>>(text: &str) -> Result<T, String> {
    let number = ahzeta::parse_number(text).map_err(|error| error.to_string())?;
    if !number.is_integer() {
        return Err(format!("{text} is not a whole number"));
    }
    number
        .numer()
        .to_i128()
        .and_then(|n| n.try_into().ok())
        .ok_or(format!("{text} is out of range"))
}
