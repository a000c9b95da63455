//! The command line.

use std::path::PathBuf;

use ahzeta::precise::Point;
use ahzeta::rug::Rational;
use ahzeta::{Character, Function};
use clap::builder::ArgPredicate;
use clap::{Args, Parser, Subcommand, ValueEnum};

const EXAMPLES: &str = "\
Numbers are exact: 0.1 is a tenth. Write them as C, Python, Julia or Mathematica do.
A value comes with its bound. With --digits, or for one point that doubles do not hold, every
digit is correctly rounded. Several points give a table, with tabs between its columns.

Examples:
  ahzeta zeta 0.5+14.13i --digits 30
  ahzeta zeta -1/2 --derivative 2
  ahzeta hurwitz 2 1/3
  ahzeta dirichlet 5 2 \"1/2 + 1e10 i\"
  ahzeta z 10^10 --step 0.01 --count 1000
  ahzeta zeros 1e12 10
  ahzeta zeros 1 10 --character 5.2
  ahzeta series 0.5+1e7i --period 24
  ahzeta zeta --heights --format csv < heights.txt
  ahzeta zeros 1 10 | ahzeta z";

/// The Riemann zeta function and its relatives, with an error bound on every value.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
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

#[derive(Subcommand)]
pub enum Command {
    /// Riemann's zeta(s)
    Zeta(Values),
    /// Hurwitz's zeta(s, a)
    Hurwitz {
        /// The point, or - for those on standard input
        s: String,
        a: Point,
        #[command(flatten)]
        shape: Shape,
    },
    /// Dirichlet's L(s, chi), by modulus and Conrey label
    Dirichlet {
        #[arg(value_parser = whole::<u64>)]
        modulus: u64,
        #[arg(value_parser = whole::<u64>)]
        label: u64,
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
    /// A table of L(s, chi) for every character of a modulus
    DirichletAll {
        #[arg(value_parser = whole::<u64>)]
        modulus: u64,
        s: Point,
    },
    /// The sum of b_n n^-s for periodic weights
    Periodic {
        /// One period, with commas between: 1,0,-1,0
        weights: String,
        #[command(flatten)]
        values: Values,
    },
    /// (1 - 2^(1-s)) zeta(s)
    Eta(Values),
    /// zeta(s) - 1
    ZetaMinusOne(Values),
    /// zeta(s) - 1/(s - 1)
    ZetaMinusPole(Values),
    /// Riemann's xi(s)
    Xi(Values),
    /// The principal logarithm of zeta(s)
    LogZeta(Values),
    /// zeta'(s) / zeta(s)
    LogDerivative(Values),
    /// The polylogarithm Li_s(z)
    Polylog {
        /// The point, or - for those on standard input
        s: String,
        z: Point,
        #[command(flatten)]
        shape: Shape,
    },
    /// Lerch's Phi(z, s, a)
    Lerch {
        z: Point,
        /// The point, or - for those on standard input
        s: String,
        a: Point,
        #[command(flatten)]
        shape: Shape,
    },
    /// The Fermi-Dirac integral F_j(x)
    FermiDirac {
        /// The point, or - for those on standard input
        j: String,
        x: Point,
        #[command(flatten)]
        shape: Shape,
    },
    /// The harmonic number H(n, s)
    Harmonic {
        n: Point,
        /// The point, or - for those on standard input
        #[arg(default_value = "1")]
        s: String,
        #[command(flatten)]
        shape: Shape,
    },
    /// The logarithm of Hurwitz's zeta(s, a), for s > 1 and a > 0
    LogHurwitz {
        /// The point, or - for those on standard input
        s: String,
        a: Point,
        #[command(flatten)]
        shape: Shape,
    },
    /// Derivative N + 1 of ln Gamma(z); N = 0 is the digamma function
    Polygamma {
        #[arg(value_parser = whole::<u32>)]
        n: u32,
        z: Point,
    },
    /// Hardy's Z(t)
    Z {
        #[command(flatten)]
        values: Values,
        #[command(flatten)]
        of: Twist,
    },
    /// The Riemann-Siegel theta(t)
    Theta(Values),
    /// S(t) = N(t) - theta(t)/pi - 1
    BacklundS(Values),
    /// The Gram point g_n
    Gram {
        #[arg(value_parser = whole::<i64>)]
        n: i64,
    },
    /// The Stieltjes constant gamma_n, or gamma_n(a)
    Stieltjes {
        #[arg(value_parser = whole::<u32>)]
        n: u32,
        a: Option<Point>,
        /// Give a table of all from 0 to N
        #[arg(long)]
        all: bool,
    },
    /// The heights of zeros, from index FIRST on
    Zeros {
        #[command(flatten)]
        indices: Indices,
        /// Print only this share of the work, such as 3/8, for --join to read
        #[arg(long, value_name = "K/N", value_parser = share, conflicts_with_all = ["character", "discriminant", "join"])]
        share: Option<(u32, u32)>,
        /// Finish the work from the files that hold all its shares
        #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["character", "discriminant"])]
        join: Vec<PathBuf>,
    },
    /// Proves that zeros are simple and on the critical line
    Verify(Indices),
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
    #[arg(long, value_name = "K", default_value = "0", value_parser = whole::<u32>)]
    pub derivative: u32,
    /// Give a grid with this step in t
    #[arg(long, requires = "count", value_parser = ahzeta::parse_number)]
    pub step: Option<Rational>,
    /// The points of the grid
    #[arg(long, requires = "step", value_parser = whole::<u64>)]
    pub count: Option<u64>,
    #[command(flatten)]
    pub reading: Reading,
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

/// The L-function that takes the place of zeta.
#[derive(Args)]
#[group(multiple = false)]
pub struct Twist {
    /// Take L(s, chi) for this character, such as 5.2, in place of zeta
    #[arg(long, value_name = "MODULUS.LABEL", value_parser = character)]
    pub character: Option<Character>,
    /// Take L(s, chi) for the Kronecker symbol of this fundamental discriminant
    #[arg(long, value_name = "D", value_parser = kronecker)]
    pub discriminant: Option<Character>,
}

impl Twist {
    pub fn is_given(&self) -> bool {
        self.character.is_some() || self.discriminant.is_some()
    }

    /// Zeta is the L-function of the character 1.1.
    pub fn function(self) -> ahzeta::Result<Function> {
        Function::dirichlet(
            &self.character.or(self.discriminant).map_or_else(|| Character::new(1, 1), Ok)?,
        )
    }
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

fn character(text: &str) -> Result<Character, String> {
    let parts = text
        .trim()
        .split_once('.')
        .and_then(|(modulus, label)| modulus.parse().ok().zip(label.parse().ok()));
    let (modulus, label) =
        parts.ok_or("write the modulus and the Conrey label with a point between, as in 5.2")?;
    Character::new(modulus, label).map_err(|error| error.to_string())
}

fn kronecker(text: &str) -> Result<Character, String> {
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

/// Gives a negative number the true minus sign, so that it does not look like an option.
pub fn protect_sign(word: std::ffi::OsString) -> std::ffi::OsString {
    let is_number =
        |rest: &&str| rest.starts_with(|c: char| c.is_ascii_digit() || ".(iIjJ∞ ".contains(c));
    let protected = word
        .to_str()
        .and_then(|text| text.strip_prefix('-'))
        .filter(is_number)
        .map(|rest| format!("−{rest}"));
    protected.map_or(word, Into::into)
}

/// Refuses a sum that the shell has cut into words.
pub fn check_quotes(words: &[std::ffi::OsString]) -> Result<(), String> {
    let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
    let is_imaginary = |word: &str| {
        word.parse::<Point>().is_ok_and(|z| z.re().is_some_and(|re| *re == 0) && *z.im() != 0)
    };
    // Among the three arguments of Lerch's Φ, a minus sign stands for standard input.
    let is_lerch = words.iter().any(|word| word == "lerch");
    let is_sum = |place: &usize| {
        let [before, first, sign, last] = &words[place - 1..place + 3] else { return false };
        let is_argument = !before.starts_with('-') && first.parse::<Point>().is_ok();
        sign == "+" || sign == "-" && !is_lerch && is_argument && is_imaginary(last)
    };
    match (1..words.len().saturating_sub(2)).find(is_sum).map(|place| &words[place..place + 3]) {
        Some(sum) => Err(format!(
            "the shell has cut {0} into three arguments; put it in quotes, as \"{0}\"",
            sum.join(" ")
        )),
        None => Ok(()),
    }
}
