//! The JSON file that holds an L-function's data. docs/curves-and-fields.md has its format.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use ahzeta::precise::Point;
use ahzeta::rug::{Integer, Rational};
use ahzeta::{Function, LData};
use serde_json::value::RawValue;

use crate::Outcome;
use crate::input::lines::decoded;
use crate::l_function::integer;

const VERSION: u32 = 1;
const KEYS: [&str; 9] = [
    "version",
    "name",
    "conductor",
    "shifts",
    "k",
    "pole",
    "accuracy",
    "coefficients",
    "euler_factors",
];
const LONGEST_FILE: u64 = 1 << 30;

/// Each value stays as its text, so that no number is rounded.
struct Object<'a>(BTreeMap<String, &'a RawValue>);

impl Object<'_> {
    fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&RawValue) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        let value = self.0.get(key).filter(|value| value.get() != "null");
        value
            .map(|value| read(value))
            .transpose()
            .map_err(|error| format!("in {key:?}: {error}").into())
    }

    fn get<T>(&self, key: &str, read: impl FnOnce(&RawValue) -> Outcome<T>) -> Outcome<T> {
        self.optional(key, read)?.ok_or_else(|| format!("the key {key:?} is missing").into())
    }
}

/// A number may stand in quotes.
fn unquoted(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().into())
}

fn real(value: &RawValue) -> Outcome<Rational> {
    Ok(ahzeta::parse_number(&unquoted(value))?)
}

fn small(value: &RawValue) -> Outcome<u32> {
    Ok(crate::arguments::whole(&unquoted(value))?)
}

fn each<T>(value: &RawValue, read: impl Fn(&RawValue) -> Outcome<T>) -> Outcome<Vec<T>> {
    let entries: Vec<&RawValue> = serde_json::from_str(value.get()).map_err(|_| "it is no list")?;
    let numbered = entries.into_iter().zip(1u64..);
    numbered
        .map(|(entry, place)| read(entry).map_err(|error| format!("entry {place}: {error}").into()))
        .collect()
}

fn complex(value: &RawValue) -> Outcome<[Rational; 2]> {
    if value.get().starts_with('[') {
        return Ok(each(value, real)?
            .try_into()
            .map_err(|_| "write a complex number as [re, im]")?);
    }
    let z: Point = unquoted(value).parse()?;
    Ok([z.re().ok_or("it is not finite")?.clone(), z.im().clone()])
}

/// The coefficients of Π 1 / F_p(p^-s) below the first prime that has no polynomial F_p.
fn expanded(factors: &[Vec<[Rational; 2]>], degree: usize) -> Outcome<Vec<[Rational; 2]>> {
    let primes = std::iter::successors(Some(Integer::from(2)), |p| Some(p.clone().next_prime()));
    let primes: Vec<_> = primes.take(factors.len() + 1).filter_map(|p| p.to_usize()).collect();
    let mut a = vec![[Rational::new(), Rational::new()]; primes[factors.len()]];
    a[1][0] += 1;
    for (factor, p) in factors.iter().zip(primes) {
        if factor.first().is_none_or(|[re, im]| *re != 1 || *im != 0) || factor.len() > degree + 1 {
            return Err(format!(
                "the factor at {p} must start with 1, and have a degree of at most {degree}"
            )
            .into());
        }
        // Dividing by F_p takes c_j a_(n / p^j) from each a_n, in rising order.
        for n in (p..a.len()).step_by(p) {
            let quotients = std::iter::successors(Some(n / p), |m| (m % p == 0).then_some(m / p));
            for ([c_re, c_im], m) in factor[1..].iter().zip(quotients) {
                let [re, im] = a[m].clone();
                a[n][0] -= re.clone() * c_re - im.clone() * c_im;
                a[n][1] -= re * c_im + im * c_re;
            }
        }
    }
    Ok(a.split_off(1))
}

/// The function and its k.
pub fn read(path: &Path) -> Outcome<(Function, u32)> {
    let mut bytes = Vec::new();
    if decoded(File::open(path)?).take(LONGEST_FILE).read_to_end(&mut bytes)? as u64 == LONGEST_FILE
    {
        return Err("it is longer than 1 GB; pass fewer coefficients".into());
    }
    let text = String::from_utf8_lossy(&bytes);
    let object = Object(
        serde_json::from_str(&text).map_err(|error| format!("it is no JSON object: {error}"))?,
    );
    match object.get("version", small)? {
        VERSION => {}
        version => {
            return Err(format!(
                "it has the version {version}, and this release reads version {VERSION}"
            )
            .into());
        }
    }
    if let Some(key) = object.0.keys().find(|key| !KEYS.contains(&key.as_str())) {
        return Err(format!("the key {key:?} is unknown; the keys are {}", KEYS.join(", ")).into());
    }
    let (conductor, k) =
        (&object.get("conductor", |value| integer(real(value)?))?, object.get("k", small)?);
    let shifts = &object.get("shifts", |value| each(value, real))?;
    let has_pole = object.optional("pole", |value| match value.get() {
        "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        _ => Err("write true or false".into()),
    })?;
    let accuracy = object
        .optional("accuracy", real)?
        .filter(|x| *x != 0)
        .map_or(0.0, |x| x.to_f64().next_up().copysign(x.to_f64()));
    let factors =
        |value: &RawValue| expanded(&each(value, |factor| each(factor, complex))?, shifts.len());
    let a = match (
        object.optional("coefficients", |value| each(value, complex))?,
        object.optional("euler_factors", factors)?,
    ) {
        (None, Some(_)) if accuracy != 0.0 => {
            return Err("Euler factors must be exact; pass inexact data as coefficients".into());
        }
        (Some(a), None) | (None, Some(a)) => a,
        _ => return Err("it needs either \"coefficients\" or \"euler_factors\"".into()),
    };
    let coefficients = &a.into_iter().map(|[re, im]| Point::new(re, im)).collect::<Vec<_>>();
    Ok((
        Function::l(&LData {
            conductor,
            shifts,
            k,
            has_pole: has_pole == Some(true),
            coefficients,
            accuracy,
        })?,
        k,
    ))
}
