//! The exported functions. Exact and arbitrary-precision results are Wolfram Language text.

use ahzeta::precise::{Point, Value};
use ahzeta::rug::Complex;
use ahzeta::{
    Character, CoefficientSet, Complex64, ErrorKind, Estimate, Function, MatrixKind, Options,
    RealEstimate, series,
};

use crate::description::{MIXED, described, mixed};
use crate::link::{Argument, Bounded, Return, export, stored_set};
use crate::{Failure, Outcome, state};

/// Stands for the bound of an element that failed, since a packed array holds no NaN.
const FAILED: f64 = -1.0;
const MAX_MATRIX_ENTRIES: usize = 10_000_000;
/// Before the description of an L-function, this asks for one of its zeros.
const ZERO_OF: &str = "zero of ";
/// A character of a larger modulus comes without its values.
const LONGEST_PERIOD: u64 = 100_000;
const LARGEST_FAMILY: u64 = 10_000_000;

export! {
    fn ahzw_signatures() -> String {
        Ok(list(signatures()))
    }

    /// The tag, a space and the sentence.
    fn ahzw_last_failure() -> String {
        let failure = state().failure.take();
        Ok(failure.map(|failure| format!("{} {}", failure.kind, failure.sentence)).unwrap_or_default())
    }

    /// `n` is a number of blocks, an index or the order of a derivative.
    fn ahzw_value(name: String, set: i64, s: Complex64, n: u64, options: Options) -> Bounded<Complex64> {
        let set = || stored_set(set);
        let Estimate { value, error } = match name.as_str() {
            "SeriesZeta" => series::zeta(&set()?, s, &options)?,
            "SeriesPartial" => series::partial(&set()?, s, n, &options)?,
            "SeriesDenominator" => series::denominator(&set()?, s, &options)?,
            _ if name.starts_with(MIXED) => {
                let s = Point::try_from(&Complex::with_val(f64::MANTISSA_DIGITS, (s.re, s.im)))?;
                mixed(&name, &s)?.to_estimate(&options)?
            }
            _ => derivative(&name, n)?.eval(s, &options)?,
        };
        Ok(Bounded(vec![value], vec![error.min(f64::MAX)]))
    }

    fn ahzw_digits(name: String, set: i64, re: String, im: String, n: u64, digits: u64, options: Options) -> String {
        let set = || stored_set(set);
        let value = match name.as_str() {
            "SeriesZeta" => Value::series_zeta(&set()?, Point::parse(&re, &im)?),
            "SeriesPartial" => Value::series_partial(&set()?, Point::parse(&re, &im)?, n),
            "SeriesDenominator" => Value::series_denominator(&set()?, Point::parse(&re, &im)?),
            "GramPoint" => Value::gram_point(re.parse().map_err(|_| unknown("Gram point", &re))?),
            _ if name.starts_with(ZERO_OF) => described(&name[ZERO_OF.len()..])?.zero(n.into())?,
            _ if name.starts_with(MIXED) => mixed(&name, &Point::parse(&re, &im)?)?,
            _ => derivative(&name, n)?.value(Point::parse(&re, &im)?),
        };
        let (re, im) = value.to_decimal(small("the precision", digits)?, &options)?;
        Ok(list([re, im].map(|part| marked(&part, &digits.to_string()))))
    }

    /// An element that misses the tolerance keeps its value, and its bound shows the miss.
    fn ahzw_batch(name: String, order: u64, points: &[Complex64], options: Options) -> Bounded<Complex64> {
        let Bounded(mut values, mut errors) = room(points.len() as u64)?;
        let outcome = derivative(&name, order)?.eval_batch(points, &mut values, Some(&mut errors), &options);
        if let Some(error) = outcome.err().filter(|error| error.kind() == ErrorKind::Cancelled) {
            return Err(error.into());
        }
        Ok(with_failures_marked(values, errors))
    }

    /// A label that names no character is marked as failed, and so is the pole.
    fn ahzw_dirichlet_all(s: Complex64, modulus: u64, order: u64, options: Options) -> Bounded<Complex64> {
        if modulus > LARGEST_FAMILY {
            return Err(Failure::new("Limit", format!("modulus = {modulus} is past the limit, {LARGEST_FAMILY}")));
        }
        let Bounded(mut values, mut errors) = room(modulus)?;
        match ahzeta::dirichlet_all_derivative(s, small("the order", order)?, &mut values, Some(&mut errors), &options) {
            Err(error) if error.kind() != ErrorKind::Pole => Err(error.into()),
            _ => Ok(with_failures_marked(values, errors)),
        }
    }

    /// The discriminants are one to a line.
    fn ahzw_kronecker_batch(s: Complex64, discriminants: String, options: Options) -> Bounded<Complex64> {
        let each = discriminants.lines().map(|d| d.parse().map_err(|_| unknown("discriminant", d)));
        let each = each.collect::<Outcome<Vec<i64>>>()?;
        filled(each.len() as u64, |values, errors| ahzeta::kronecker_batch(s, &each, values, errors, &options))
    }

    fn ahzw_discriminants(low: i64, high: i64) -> String {
        Ok(list(ahzeta::fundamental_discriminants(low..=high)?))
    }

    fn ahzw_zeta_grid(s0: Complex64, dt: f64, n: u64, options: Options) -> Bounded<Complex64> {
        filled(n, |values, errors| ahzeta::zeta_grid(s0, dt, values, errors, &options))
    }

    fn ahzw_hardy_z_grid(t0: f64, dt: f64, n: u64, options: Options) -> Bounded<f64> {
        filled(n, |values, errors| ahzeta::hardy_z_grid(t0, dt, values, errors, &options))
    }

    fn ahzw_exact_grid(name: String, re: String, im: String, dt: String, n: u64, options: Options) -> Bounded<Complex64> {
        let (f, s0, dt) = (described(&name)?, Point::parse(&re, &im)?, ahzeta::parse_number(&dt)?);
        filled(n, |values, errors| f.eval_grid_exact(&s0, &dt, values, errors, &options))
    }

    fn ahzw_derivatives(name: String, s: Complex64, n: u64, options: Options) -> Bounded<Complex64> {
        let f = described(&name)?;
        filled(n, |values, errors| f.eval_derivatives(s, values, errors, &options))
    }

    fn ahzw_exact_hardy_z_grid(l: String, t0: String, dt: String, n: u64, options: Options) -> Bounded<f64> {
        let (l, t0, dt) = (described(&l)?, ahzeta::parse_number(&t0)?, ahzeta::parse_number(&dt)?);
        filled(n, |values, errors| ahzeta::dirichlet_z_grid_exact(&l, &t0, &dt, values, errors, &options))
    }

    fn ahzw_stieltjes_all(a: Complex64, n: u64, options: Options) -> Bounded<Complex64> {
        filled(n, |values, errors| ahzeta::stieltjes_all(a, values, errors, &options))
    }

    fn ahzw_zeros(first: u64, n: u64, options: Options) -> Bounded<f64> {
        filled(n, |heights, errors| ahzeta::zeros(first, heights, errors, &options))
    }

    /// Many functions have semicolons between them, and give one run after another.
    fn ahzw_zeros_fine(l: String, first: u64, n: u64, options: Options) -> Bounded<f64> {
        let functions = l.split(';').map(described).collect::<Outcome<Vec<_>>>()?;
        in_two(n.saturating_mul(functions.len() as u64), |heights, corrections, errors| match &functions[..] {
            [l] => ahzeta::dirichlet_zeros(l, first, heights, corrections, errors, &options),
            many => Function::zeros_batch(many, first.into(), heights, corrections, errors, &options),
        })
    }

    /// From the shares, each after a semicolon, if there are any.
    fn ahzw_zeros_high(first: String, n: u64, shares: String, options: Options) -> Bounded<f64> {
        let (first, shares) = (high_index(&first)?, shares.split(';').skip(1).collect::<Vec<_>>());
        in_two(n, |heights, corrections, errors| match shares.is_empty() {
            true => ahzeta::zeros_high(first, heights, corrections, errors, &options),
            false => ahzeta::zeros_high_join(first, &shares, heights, corrections, errors, &options),
        })
    }

    /// Shares count from 1.
    fn ahzw_zeros_share(first: String, n: u64, k: u64, shares: u64, options: Options) -> String {
        let shares = u32::try_from(shares).ok().filter(|&shares| (1..=shares.into()).contains(&k));
        let shares = shares.ok_or_else(|| Failure::invalid(format!("there is no share {k}; pass one from 1 to their number")))?;
        Ok(ahzeta::zeros_high_share(high_index(&first)?, n as usize, k as u32 - 1, shares, &options)?)
    }

    /// Each entry is five numbers: its index less `first`, its height in two parts, its value and its bound.
    fn ahzw_extremes(l: String, first: u64, n: u64, keep: u64, options: Options) -> Bounded<f64> {
        let found = described(&l)?.extremes(first, n, keep as usize, &options)?;
        let entries = [found.closest, found.widest, found.largest].concat();
        filled(5 * entries.len() as u64, |numbers, _| {
            for (numbers, x) in numbers.chunks_mut(5).zip(&entries) {
                numbers.copy_from_slice(&[(x.index - first) as f64, x.height, x.correction, x.value, x.error]);
            }
            Ok(())
        })
    }

    fn ahzw_verify_zeros(l: String, first: String, n: u64, options: Options) -> u64 {
        Ok(described(&l)?.verify_zeros(high_index(&first)?, n, &options).map(|()| n)?)
    }

    /// The conductor, the order, the parity, the root number's parts, the exponents or -1, and the labels of the
    /// primitive and of the conjugate character.
    fn ahzw_character(modulus: u64, label: u64) -> String {
        let chi = Character::new(modulus, label)?;
        let root = chi.root_number().value;
        let listed = if modulus <= LONGEST_PERIOD { modulus } else { 0 };
        let exponents = list((0..listed).map(|n| chi.exponent(n).map_or(-1, i64::from)));
        let whole = [chi.conductor(), chi.order(), chi.is_odd().into()].map(|n| n.to_string());
        let relatives = [chi.primitive(), chi.conjugate()].map(|other| other.label().to_string());
        Ok(list(whole.into_iter().chain([machine_number(root.re), machine_number(root.im), exponents]).chain(relatives)))
    }

    /// The order and the radius, then the parts and the bound of the leading coefficient and of the root number.
    fn ahzw_central(l: String, options: Options) -> String {
        let l = described(&l)?;
        let central = l.central(&options)?;
        let numbers = [central.leading, l.root_number(&options)?].map(|x| [x.value.re, x.value.im, x.error].map(machine_number));
        Ok(list([central.order.to_string(), machine_number(central.radius)].into_iter().chain(numbers.concat())))
    }

    /// The conductor, and then a curve's minimal model.
    fn ahzw_conductor(l: String) -> String {
        let l = described(&l)?;
        Ok(list([&l.conductor()?].into_iter().chain(l.curve().into_iter().flat_map(|curve| curve.minimal_model()))))
    }

    fn ahzw_l_coefficients(l: String, n: u64, options: Options) -> String {
        if n > LARGEST_FAMILY {
            return Err(unknown("number of coefficients up to 10^7", &n.to_string()));
        }
        let mut a = vec![0; n as usize];
        described(&l)?.coefficients(&mut a, &options)?;
        Ok(list(a))
    }

    fn ahzw_settled_blocks(set: CoefficientSet, s: Complex64, accuracy: f64, options: Options) -> u64 {
        Ok(series::settled_blocks(&set, s, accuracy, &options)?)
    }

    fn ahzw_gram_point(n: i64) -> Bounded<f64> {
        Ok(bounded(&[ahzeta::gram_point(n)?]))
    }

    fn ahzw_count_zeros(l: String, t: String, options: Options) -> String {
        Ok(described(&l)?.count_zeros(&ahzeta::parse_number(&t)?, &options)?.to_string())
    }

    /// Gives the managed expression `id` its set. A vector has one entry a line.
    fn ahzw_make_set(id: i64, kind: String, m: u64, index: u64, vector: String) -> u64 {
        let m = small("m", m)?;
        let set = match kind.as_str() {
            "Paper" => CoefficientSet::new(m)?,
            "Basis" => CoefficientSet::from_basis(m, index as usize)?,
            "MaxOrder" => CoefficientSet::max_order(m)?,
            "Vector" => CoefficientSet::from_text(m, &vector.lines().collect::<Vec<_>>())?,
            _ => return Err(unknown("kind of set", &kind)),
        };
        *state().sets.get_mut(&id).ok_or_else(|| unknown("expression", &id.to_string()))? = Some(set);
        Ok(id as u64)
    }

    fn ahzw_property(set: CoefficientSet, name: String) -> String {
        match name.as_str() {
            "Period" => Ok(set.period().to_string()),
            "Divisors" => Ok(list(set.divisors())),
            "Vector" => Ok(list(set.a())),
            "Weights" => Ok(list((1..=set.period().into()).map(|k| set.b(k)))),
            "Order" => Ok(set.order().to_string()),
            "HalfPlane" => Ok(set.half_plane().to_string()),
            "KernelDimension" => Ok(set.kernel_dimension().to_string()),
            "Formula" => Ok(set.formula()),
            "LaTeX" => Ok(set.latex()),
            "MatrixA" => matrix(&set, MatrixKind::A),
            "EchelonA" => matrix(&set, MatrixKind::AEchelon),
            "KernelA" => matrix(&set, MatrixKind::AKernel),
            "MatrixB" => matrix(&set, MatrixKind::B),
            "EchelonB" => matrix(&set, MatrixKind::BEchelon),
            "KernelB" => matrix(&set, MatrixKind::BKernel),
            _ => Err(unknown("property", &name)),
        }
    }

    fn ahzw_min_blocks(set: CoefficientSet, s: Complex64, accuracy: f64, options: Options) -> String {
        let blocks = series::min_blocks(&set, s, accuracy, &options)?;
        Ok(list([blocks.first, blocks.settled]))
    }

    fn ahzw_truncation_errors(
        set: CoefficientSet, s: Complex64, first: u64, stride: u64, n: u64, options: Options,
    ) -> Bounded<f64> {
        Ok(bounded(&series::truncation_errors(&set, s, first, stride, n as usize, &options)?))
    }

    fn ahzw_error_estimates(set: CoefficientSet, s: Complex64, blocks: u64) -> String {
        let all = series::error_estimates(&set, s, blocks)?;
        Ok(list([all.paper_error1, all.paper_error3, all.sharp, all.bound].map(machine_number)))
    }

    fn ahzw_growth_factor(set: CoefficientSet, eta: f64) -> String {
        Ok(machine_number(series::paper_growth_factor(&set, eta)?))
    }

    fn ahzw_steps(set: CoefficientSet, t: f64) -> String {
        Ok(list(series::steps(&set, t)?.into_iter().map(machine_number)))
    }
}

fn derivative(description: &str, order: u64) -> Outcome<Function> {
    Ok(described(description)?.derivative(small("the order", order)?)?)
}

pub fn unknown(what: &str, name: &str) -> Failure {
    Failure::invalid(format!("\"{name}\" names no {what}"))
}

fn small(name: &str, n: u64) -> Outcome<u32> {
    n.try_into().map_err(|_| Failure::new("Limit", format!("{name} = {n} is past the limit")))
}

fn list(items: impl IntoIterator<Item: ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("{{{}}}", items.join(", "))
}

/// A decimal with a precision mark; an empty mark makes a machine number. "0" stays exact.
fn marked(decimal: &str, precision: &str) -> String {
    match decimal.split_once('e') {
        Some((mantissa, exponent)) => {
            format!("{mantissa}`{precision}*^{}", exponent.trim_start_matches('+'))
        }
        None if decimal == "0" => decimal.into(),
        None => format!("{decimal}`{precision}"),
    }
}

fn machine_number(x: f64) -> String {
    if x.is_finite() { marked(&format!("{x:.16e}"), "") } else { "Infinity".into() }
}

fn matrix(set: &CoefficientSet, kind: MatrixKind) -> Outcome<String> {
    let matrix = set.matrix(kind);
    let (rows, columns) = matrix.size();
    if rows * columns > MAX_MATRIX_ENTRIES {
        let sentence =
            format!("the matrix is {rows} by {columns}, past {MAX_MATRIX_ENTRIES} entries");
        return Err(Failure::new("Limit", sentence));
    }
    let row = |i| (0..columns).map(|j| matrix.entry(i, j)).collect::<Result<Vec<_>, _>>().map(list);
    Ok(list((0..rows).map(row).collect::<Result<Vec<_>, _>>()?))
}

fn bounded(estimates: &[RealEstimate]) -> Bounded<f64> {
    let (values, errors) = estimates.iter().map(|x| (x.value, x.error.min(f64::MAX))).unzip();
    Bounded(values, errors)
}

fn with_failures_marked(mut values: Vec<Complex64>, mut errors: Vec<f64>) -> Bounded<Complex64> {
    for (value, error) in values.iter_mut().zip(&mut errors) {
        if !value.is_finite() || !error.is_finite() {
            (*value, *error) = (Complex64::ZERO, FAILED);
        }
    }
    Bounded(values, errors)
}

fn room<T: Default + Clone>(n: u64) -> Outcome<Bounded<T>> {
    let (mut values, mut errors, n) = (Vec::new(), Vec::new(), n as usize);
    if values.try_reserve_exact(n).and(errors.try_reserve_exact(n)).is_err() {
        return Err(Failure::new(
            "Limit",
            format!("there is no memory for {n} values; ask for fewer"),
        ));
    }
    values.resize(n, T::default());
    errors.resize(n, 0.0);
    Ok(Bounded(values, errors))
}

fn high_index(digits: &str) -> Outcome<u128> {
    digits.parse().map_err(|_| match digits.starts_with('-') {
        true => Failure::invalid(format!("{digits:.60} is negative; the first zero has index 1")),
        false => Failure::new("Limit", "the index is past the limit; pass at most 10^24"),
    })
}

/// The heights and then the corrections, with the bounds twice.
fn in_two(
    n: u64,
    fill: impl FnOnce(&mut [f64], &mut [f64], Option<&mut [f64]>) -> ahzeta::Result<()>,
) -> Outcome<Bounded<f64>> {
    let Bounded(mut corrections, _) = room(n)?;
    let Bounded(heights, errors) =
        filled(n, |heights, errors| fill(heights, &mut corrections, errors))?;
    Ok(Bounded([heights, corrections].concat(), errors.repeat(2)))
}

fn filled<T: Default + Clone>(
    n: u64,
    fill: impl FnOnce(&mut [T], Option<&mut [f64]>) -> ahzeta::Result<()>,
) -> Outcome<Bounded<T>> {
    let Bounded(mut values, mut errors) = room(n)?;
    fill(&mut values, Some(&mut errors))?;
    Ok(Bounded(values, errors))
}
