//! Families of characters: their lists, their values and their zeros.

use ahzeta::precise::Point;
use ahzeta::{Character, Complex64, ErrorKind, Estimate, Function, fundamental_discriminants};

use crate::arguments::{Discriminants, Family};
use crate::print::{Printed, Screen};
use crate::subject::{USUAL_DIGITS, doubles};
use crate::zeros::{self, Run};
use crate::{Outcome, Reported, complain};

/// The library's limit for one transform. It is checked here before the arrays are made.
const LARGEST: u64 = 10_000_000;
/// The discriminants that are computed together, and the zeros.
const VALUES_AT_ONCE: usize = 1 << 16;
const ZEROS_AT_ONCE: usize = 1 << 12;

pub fn characters(modulus: u64, screen: &mut Screen) -> Outcome {
    let all = Character::all(modulus)?;
    screen.header(&[
        "label",
        "order",
        "parity",
        "conductor",
        "primitive_label",
        "conjugate_label",
    ])?;
    let row = |chi: Character| {
        let (primitive, conjugate) = (chi.primitive().label(), chi.conjugate().label());
        [chi.label(), chi.order(), chi.is_odd().into(), chi.conductor(), primitive, conjugate]
            .map(|n| n.to_string())
            .into()
    };
    Ok(screen.rows(all.map(row))?)
}

pub fn discriminants(Discriminants { low, high }: Discriminants, screen: &mut Screen) -> Outcome {
    let all = fundamental_discriminants(low..=high)?;
    screen.header(&["discriminant"])?;
    Ok(screen.rows(all.into_iter().map(|d| vec![d.to_string()]))?)
}

/// The values of one call for a family, if doubles hold the point and no digits are wanted. The others are NaN.
fn shared(
    (s, digits): (&Point, Option<u32>),
    count: usize,
    call: impl FnOnce(Complex64, &mut [Complex64], Option<&mut [f64]>) -> ahzeta::Result<()>,
) -> Outcome<impl Fn(usize) -> Estimate> {
    let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![f64::NAN; count]);
    let outcome =
        doubles(s).filter(|_| digits.is_none()).map(|s| call(s, &mut values, Some(&mut errors)));
    match outcome {
        Some(Err(error)) if !matches!(error.kind(), ErrorKind::Pole | ErrorKind::Overflow) => {
            Err(error.into())
        }
        _ => Ok(move |k: usize| Estimate { value: values[k], error: errors[k] }),
    }
}

/// Prints one member, from a call of its own if it has no shared value. It says whether that met a pole.
fn print(
    (name, shared): (String, Estimate),
    character: impl FnOnce() -> ahzeta::Result<Character>,
    (s, order, digits): (&Point, u32, Option<u32>),
    screen: &mut Screen,
) -> Outcome<bool> {
    let mut is_pole = false;
    let printed = if shared.error.is_finite() {
        Printed::bounded(shared)
    } else {
        let character = character()?;
        let exact = Function::dirichlet(&character)?.derivative(order)?.value(s.clone());
        match exact.to_decimal(digits.unwrap_or(USUAL_DIGITS), &screen.options) {
            Err(pole) if pole.kind() == ErrorKind::Pole => {
                complain(&format!("character {character}: {pole}"));
                is_pole = true;
                Printed::infinite(f64::INFINITY.into())
            }
            parts => Printed::digits(parts?),
        }
    };
    screen.rows([vec![name, printed.re.clone(), printed.im.clone(), printed.error()]])?;
    Ok(is_pole)
}

pub fn of_modulus(
    modulus: u64,
    (s, order): (&Point, u32),
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    if !(1..=LARGEST).contains(&modulus) {
        return Err(format!("modulus = {modulus} is outside 1 ... {LARGEST}").into());
    }
    let options = screen.options.clone();
    let all = shared((s, digits), modulus as usize, |s, values, errors| {
        ahzeta::dirichlet_all_derivative(s, order, values, errors, &options)
    })?;
    screen.header(&["label", "value_re", "value_im", "error"])?;
    let mut has_pole = false;
    for label in (1..=modulus).filter(|&label| num_integer::gcd(label, modulus) == 1) {
        screen.expect(label - 1, 1, modulus);
        let member = (label.to_string(), all((label % modulus) as usize));
        has_pole |= print(member, || Character::new(modulus, label), (s, order, digits), screen)?;
    }
    if has_pole { Err(Reported.into()) } else { Ok(()) }
}

pub fn of_discriminants(
    Discriminants { low, high }: Discriminants,
    s: &Point,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let (all, options) = (fundamental_discriminants(low..=high)?, screen.options.clone());
    screen.header(&["discriminant", "value_re", "value_im", "error"])?;
    for (done, chunk) in (0..).step_by(VALUES_AT_ONCE).zip(all.chunks(VALUES_AT_ONCE)) {
        screen.expect(done, chunk.len() as u64, all.len() as u64);
        let values = shared((s, digits), chunk.len(), |s, values, errors| {
            ahzeta::kronecker_batch(s, chunk, values, errors, &options)
        })?;
        for (k, &d) in chunk.iter().enumerate() {
            screen.expect(done + k as u64, 1, all.len() as u64);
            print((d.to_string(), values(k)), || Character::kronecker(d), (s, 0, digits), screen)?;
        }
    }
    Ok(())
}

pub fn zeros(
    (first, count): (u128, u32),
    of: Family,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    if digits.is_some() {
        return Err("a family has no --digits; use zeros for each character".into());
    } else if count as usize > ZEROS_AT_ONCE << 8 {
        return Err(format!(
            "a family has at most {} zeros for each character; use zeros",
            ZEROS_AT_ONCE << 8
        )
        .into());
    }
    let (heading, names): (_, Vec<i64>) = match (of.modulus, &of.discriminants[..]) {
        (Some(modulus), _) => {
            let primitive = Character::all(modulus)?.filter(|chi| chi.conductor() == modulus);
            ("label", primitive.map(|chi| chi.label() as i64).collect())
        }
        (None, range) => ("discriminant", fundamental_discriminants(range[0]..=range[1])?),
    };
    let function = |&name: &i64| {
        Function::dirichlet(
            &of.modulus
                .map_or_else(|| Character::kronecker(name), |q| Character::new(q, name as u64))?,
        )
    };
    screen.header(&[&[heading], zeros::HEADER].concat())?;
    let (count, members) = (count as usize, (ZEROS_AT_ONCE / count.max(1) as usize).max(16));
    for (done, chunk) in (0..).step_by(members).zip(names.chunks(members)) {
        screen.expect(done, chunk.len() as u64, names.len() as u64);
        let functions = chunk.iter().map(function).collect::<Result<Vec<_>, _>>()?;
        let run = Run::new(0, count * chunk.len(), |heights, corrections, errors| {
            Function::zeros_batch(&functions, first, heights, corrections, errors, &screen.options)
        })?;
        screen.rows(run.rows().enumerate().map(|(k, mut row)| {
            row[0] = (first + (k % count) as u128).to_string();
            row.insert(0, chunk[k / count].to_string());
            row
        }))?;
    }
    Ok(())
}
