//! Cases of the polylogarithm and its kin, and of any row of the catalogue.

use std::rc::Rc;

use ahzeta::ErrorKind::{Limit, Pole};
use ahzeta::catalogue::{self, Argument, Kind};
use ahzeta::precise::{Point, Value};
use ahzeta::{Complex64, Function, Options};

use super::cases::{Case, evaluate, last};
use super::dice::Dice;
use super::oracle::{self, number};
use crate::common::{at, point, rational};

/// Their work grows with |t| and with -Re a, so ordinary ones are low.
pub fn any(dice: &mut Dice) -> Case {
    let complex = |dice: &mut Dice, size: f64| {
        at(dice.real(size), if dice.one_in(2) { 0.0 } else { dice.real(size) })
    };
    let (z, a, s) = (complex(dice, 4.0), complex(dice, 6.0), dice.point(1.5));
    let (x, is_far) = ((8.0 * z.re).clamp(-1e308, 1e308), |x: f64| x.abs() > 1e6);
    let is_beyond_terms = is_far(s.im) || s.re < 0.0 && is_far(s.re);
    let is_pole = z == Complex64::ONE && s == Complex64::ONE;
    let polylog = || Function::polylog(point(z)).unwrap();
    let fermi_dirac = || Function::fermi_dirac(point(x.into())).unwrap();
    let case = match dice.below(9) {
        0 => return polygamma(dice, a),
        1 => {
            let call = move |options: &Options| {
                last(1, |values, errors| {
                    ahzeta::polylog_batch(s, &[z], values, Some(errors), options)
                })
            };
            Case::new(format!("a batch of polylog({s:e}, {z:e})"), polylog().value(point(s)), call)
                .defined_by(oracle::polylog(number(z)), s)
                .refused_if(Pole, is_pole)
        }
        2 => evaluate(dice, format!("Li at z = {z:e}"), (polylog(), oracle::polylog(number(z))), s)
            .refused_if(Pole, is_pole),
        3 | 4 => {
            let f = Function::lerch(point(z), point(a)).unwrap();
            let oracle = Rc::new(move |s: &_| oracle::lerch(&number(z), s, &number(a)));
            evaluate(dice, format!("Phi at z = {z:e}, a = {a:e}"), (f, oracle), s)
                .with_refusals_of_powers(s, &point(a))
                .refused_if(Pole, is_pole)
                .refused_if(Limit, a.re < 0.0 && is_far(a.re))
        }
        5 => evaluate(dice, format!("F at x = {x:e}"), (fermi_dirac(), oracle::fermi_dirac(x)), s),
        6 => {
            // A long batch takes its values from polynomials.
            let (j, length) = (s.re, if dice.is_ordinary { 300 } else { 1 });
            let call = move |options: &Options| {
                let length = if format!("{options:?}").contains("true") { 1 } else { length };
                last(length, |values, errors| {
                    ahzeta::fermi_dirac_batch(j, &vec![x; length], values, Some(errors), options)
                })
            };
            Case::new(
                format!("a batch of F({j:e}, {x:e})"),
                fermi_dirac().value(point(j.into())),
                call,
            )
            .defined_by(oracle::fermi_dirac(x), j.into())
        }
        7 => {
            let f = (Function::harmonic(point(a)).unwrap(), oracle::harmonic(number(a)));
            return evaluate(dice, format!("H at n = {a:e}"), f, s)
                .with_refusals_of_powers(s, &Point::new(rational(a.re) + 1, rational(a.im)));
        }
        _ => return log_hurwitz(1.0 + s.re.abs().min(1e300), a.re.abs().max(5e-324)),
    };
    case.refused_if(Limit, is_beyond_terms)
}

fn polygamma(dice: &mut Dice, z: Complex64) -> Case {
    let order = dice.pick(&[0u32, 0, 0, 1, 2, 8, 9, 40, 151, 200]);
    let call = move |options: &Options| match z.im == 0.0 && order.is_multiple_of(2) {
        true => last(1, |values, errors| {
            ahzeta::polygamma_real_batch(order, &[z.re], values, Some(errors), options)
        }),
        false => ahzeta::polygamma(order, z, options),
    };
    let exact = Value::polygamma(order, point(z)).unwrap();
    Case::new(format!("polygamma({order}, {z:e})"), exact, call)
        .defined_by(oracle::polygamma(order), z)
        .with_refusals_of_powers(2.0.into(), &point(z))
}

fn log_hurwitz(s: f64, a: f64) -> Case {
    let exact = Function::log_hurwitz(point(a.into())).unwrap().value(point(s.into()));
    let call = move |options: &Options| ahzeta::log_hurwitz(s, a, options).map(Into::into);
    Case::new(format!("log_hurwitz({s:e}, {a:e})"), exact, call)
        .defined_by(Rc::new(move |s| Some(oracle::hurwitz(s, &number(a.into()))?.ln())), s.into())
        .refused_if(Pole, s == 1.0)
}

/// Any row or its derivative, in its everyday domain, where only an overflow may be refused.
pub fn of_any_row(dice: &mut Dice) -> Case {
    let row = &catalogue::rows()[dice.below(catalogue::rows().len() as u32) as usize];
    let everyday = |x: &Argument| {
        let (re, im) = (dice.between(x.everyday[0], x.everyday[1]), dice.between(-1.0, 1.0));
        at(
            if x.kind == Kind::Whole { re.ceil() } else { re },
            if dice.one_in(3) { 0.0 } else { im * x.height } + 0.0,
        )
    };
    let x: Vec<_> = row.arguments.iter().map(everyday).collect();
    let variable = dice.pick(row.arguments);
    let order = if variable.kind == Kind::Whole { 0 } else { dice.below(4) };
    let call = row.derivative((order > 0).then_some(variable.name), order).unwrap();
    let exact = call.value(&x.iter().copied().map(point).collect::<Vec<_>>()).unwrap();
    let name = format!("derivative {order} in {} of {}{x:?}", variable.name, row.name);
    Case::new(name, exact, move |options| call.eval(&x, options))
}
