//! A call of any function of the library, with the exact value that it stands for.

use ahzeta::ErrorKind::{
    InvalidArgument, Limit, OutsideHalfPlane, Overflow, Pole, ZeroDenominator,
};
use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{
    Character, CoefficientSet, Complex64, ErrorKind, Estimate, Function, Options, RealEstimate,
    Result, series,
};
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::LazyLock;

use super::dice::Dice;
use super::kin;
use super::oracle::{self, Oracle};
use crate::common::{at, point, rational};

type Call = Box<dyn Fn(&Options) -> Result<Estimate>>;

pub struct Case {
    /// What a failure prints.
    pub name: String,
    pub call: Call,
    pub exact: Value,
    /// The refusals for which the arguments give a cause: a pole, a domain or a documented limit.
    pub refusals: Vec<ErrorKind>,
    /// The function and its argument, for a value that owes nothing to the library.
    pub definition: Option<(Oracle, Complex64)>,
    /// Whether the value is the conjugate of `exact`, since t = -0 picks the lower side of a cut.
    pub is_below_cut: bool,
}

impl Case {
    pub fn new(
        name: String,
        exact: Value,
        call: impl Fn(&Options) -> Result<Estimate> + 'static,
    ) -> Self {
        Self {
            name,
            call: Box::new(call),
            exact,
            refusals: Vec::new(),
            definition: None,
            is_below_cut: false,
        }
    }

    pub fn refused_if(mut self, kind: ErrorKind, condition: bool) -> Self {
        self.refusals.extend(condition.then_some(kind));
        self
    }

    pub fn defined_by(self, oracle: Oracle, x: Complex64) -> Self {
        Self { definition: Some((oracle, x)), ..self }
    }

    /// For ζ or a relative with this name, at s.
    fn with_refusals_of(self, name: &str, s: Complex64) -> Self {
        let is_trivial_zero = s.im == 0.0 && s.re < 0.0 && s.re % 2.0 == 0.0;
        let is_entire = ["eta", "zeta_minus_pole", "xi"].contains(&name);
        self.refused_if(Limit, is_too_high(s.im))
            .refused_if(
                Pole,
                s == Complex64::ONE && !is_entire || name.starts_with("log") && is_trivial_zero,
            )
            .refused_if(Overflow, name == "xi" && s.re.is_infinite())
            .refused_if(InvalidArgument, name == "xi" && s.re.is_infinite() && s.im != 0.0)
    }

    /// For a sum of (k + a)^-s, apart from a pole at s = 1.
    pub fn with_refusals_of_powers(self, s: Complex64, a: &Point) -> Self {
        let (re, is_real) = (a.re().unwrap(), *a.im() == 0);
        let has_zero_base = is_real && *re <= 0 && re.is_integer() && s.re >= 0.0;
        let may_diverge = s.re.is_infinite() && !(is_real && *re >= 1);
        self.refused_if(Limit, is_too_high(s.im))
            .refused_if(Pole, has_zero_base)
            .refused_if(InvalidArgument, may_diverge || has_zero_base && s.re == 0.0)
            .refused_if(Overflow, may_diverge)
    }

    fn with_refusals_of_hurwitz(self, s: Complex64, a: &Point) -> Self {
        self.with_refusals_of_powers(s, a).refused_if(Pole, s == Complex64::ONE)
    }

    pub fn any(number: u64, dice: &mut Dice) -> Self {
        if number % 16 == 15 {
            return kin::any(dice);
        } else if number % 32 == 14 {
            return kin::of_any_row(dice);
        } else if number % 32 == 30 {
            return kin::any(dice);
        }
        match dice.below(20) {
            0..7 => named(dice),
            7..11 => hurwitz(dice),
            11..13 => dirichlet(dice),
            13 => periodic(dice),
            14 => one_line_call(dice),
            15 => all_derivatives(dice),
            16 | 17 => of_height(dice),
            18 => real_batch(dice),

            _ => paper_series(dice),
        }
    }
}

const NAMES: [&str; 7] =
    ["zeta", "eta", "zeta_minus_one", "zeta_minus_pole", "xi", "log_zeta", "log_derivative"];

static SETS: LazyLock<[CoefficientSet; 4]> =
    LazyLock::new(|| [2, 6, 22, 24].map(|m| CoefficientSet::max_order(m).unwrap()));

fn is_too_high(t: f64) -> bool {
    t.abs() > 1e16
}

/// The last element of the arrays that `fill` writes, unless an earlier one fails.
pub fn last<T: Copy + Default + Into<Complex64>>(
    length: usize,
    fill: impl FnOnce(&mut [T], &mut [f64]) -> Result<()>,
) -> Result<Estimate> {
    let (mut values, mut errors) = (vec![T::default(); length], vec![0.0; length]);
    fill(&mut values, &mut errors)?;
    Ok(Estimate { value: values[length - 1].into(), error: errors[length - 1] })
}

/// A derivative of f at a point: alone, in a batch, or at the end of a grid.
pub fn evaluate(
    dice: &mut Dice,
    name: String,
    (f, oracle): (Function, Oracle),
    s: Complex64,
) -> Case {
    let order = if dice.one_in(3) { dice.pick(&[1, 1, 1, 1, 2, 2, 3, 5, 7, 9]) } else { 0 };
    let (f, name) =
        (f.derivative(order).unwrap(), format!("derivative {order} of {name} at {s:e}"));
    let (step, count) = (dice.real(1.0), if dice.one_in(8) { 40 } else { 2 });
    let start = at(s.re, s.im - step * (count - 1) as f64);
    let oracle = oracle::derivative(oracle, order);
    let case = match dice.below(10) {
        0 => Case::new(format!("a batch of {name}"), f.value(point(s)), move |options| {
            last(1, |values, errors| f.eval_batch(&[s], values, Some(errors), options))
        })
        .defined_by(oracle, s),
        // Rounding the start moves the last point, unless the step is small beside it.
        1 if s.re.is_finite()
            && s.im != 0.0
            && step.abs() < 1e3
            && start.im + step * (count - 1) as f64 != 0.0 =>
        {
            let end = Point::new(rational(s.re), rational(step) * (count - 1) + rational(start.im));
            // An earlier point may lie on a pole, and then a single call is refused there too.
            let meets_axis = (0..count).any(|k| rational(step) * k + rational(start.im) == 0);
            let meets_pole = meets_axis
                && f.eval(s.re.into(), &Options::default().progress(|_| ControlFlow::Break(())))
                    .is_err_and(|error| error.kind() == ErrorKind::Pole);
            Case::new(
                format!("a grid of {count} steps {step:e} to {name}"),
                f.value(end),
                move |options| {
                    last(count, |values, errors| {
                        f.eval_grid(start, step, values, Some(errors), options)
                    })
                },
            )
            .refused_if(Pole, meets_pole)
        }
        2 if s.re.is_finite() => {
            let low = at(s.re * dice.between(-5e-17, 5e-17), s.im * dice.between(-5e-17, 5e-17));
            let sum =
                Point::new(rational(s.re) + rational(low.re), rational(s.im) + rational(low.im));
            let call = f.clone();
            Case::new(format!("{name} plus {low:e}"), f.value(sum), move |options| {
                call.eval_fine(s, low, options)
            })
        }
        _ => Case::new(name, f.value(point(s)), move |options| f.eval(s, options))
            .defined_by(oracle, s),
    };
    case.refused_if(Limit, is_too_high(s.im))
}

fn named(dice: &mut Dice) -> Case {
    let (name, s) = (if dice.one_in(3) { "zeta" } else { dice.pick(&NAMES) }, dice.point(7.0));
    let case =
        evaluate(dice, name.into(), (Function::named(name).unwrap(), oracle::named(name)), s);
    let is_below_cut = name == "log_zeta" && s.im.to_bits() == (-0f64).to_bits();
    Case { is_below_cut, ..case }.with_refusals_of(name, s)
}

fn hurwitz(dice: &mut Dice) -> Case {
    let is_real = !dice.one_in(5);
    let s = dice.point(if is_real { 6.0 } else { 2.0 });
    // With a negative a the terms grow as e^(π|t|), so an ordinary height is low.
    let may_be_negative = !dice.is_ordinary || s.im.abs() < 100.0 && dice.one_in(3);
    if dice.one_in(3) {
        let a = at(dice.real(20.0), if is_real { 0.0 } else { dice.real(3.0) });
        let a = if may_be_negative { a } else { at(a.re.abs(), a.im) };
        let exact = Function::hurwitz(point(a)).unwrap().value(point(s));
        let call = move |options: &Options| ahzeta::hurwitz(s, a, options);
        return Case::new(format!("hurwitz({s:e}, {a:e})"), exact, call)
            .defined_by(Rc::new(move |s| oracle::hurwitz(s, &oracle::number(a))), s)
            .with_refusals_of_hurwitz(s, &point(a));
    }
    let (re, im) =
        (dice.parameter(20.0), if is_real { Rational::new() } else { dice.parameter(3.0) });
    let a = Point::new(if may_be_negative { re } else { re.abs() }, im);
    let name = format!("Hurwitz with a = {}", show(&a));
    let shift = oracle::exactly(&a);
    evaluate(
        dice,
        name,
        (Function::hurwitz(a.clone()).unwrap(), Rc::new(move |s| oracle::hurwitz(s, &shift))),
        s,
    )
    .with_refusals_of_hurwitz(s, &a)
}

/// Each part as a double and what is left of it.
fn show(z: &Point) -> String {
    let part = |x: &Rational| {
        let near = ahzeta::rug::Float::with_val(53, x).to_f64();
        format!("{near:e} {:+.3e}", ahzeta::rug::Float::with_val(53, x - rational(near)))
    };
    format!("({}, {})", part(z.re().unwrap()), part(z.im()))
}

fn dirichlet(dice: &mut Dice) -> Case {
    let modulus = 1 + dice.pick(&[8, 8, 8, 8, 8, 8, 30, 30, 30, 130]);
    let modulus = 1 + u64::from(dice.below(modulus));
    let mut labels = std::iter::repeat_with(|| 1 + u64::from(dice.below(modulus as u32)));
    let (label, chi) =
        labels.find_map(|label| Some((label, Character::new(modulus, label).ok()?))).unwrap();
    let s = dice.point(5.0);
    let (l, name) = (Function::dirichlet(&chi).unwrap(), format!("{chi:?}"));
    match dice.below(12) {
        0 => Case::new(
            format!("Z of {name} at {:e}", s.im),
            Value::dirichlet_z(&l, rational(s.im)).unwrap(),
            move |options| ahzeta::dirichlet_z(&l, s.im, options).map(Into::into),
        )
        .refused_if(Limit, is_too_high(s.im)),
        1 if modulus < 9 => {
            let place = (label % modulus) as usize;
            let call = move |options: &Options| {
                let (mut values, mut errors) =
                    (vec![Complex64::ZERO; modulus as usize], vec![0.0; modulus as usize]);
                ahzeta::dirichlet_all(s, &mut values, Some(&mut errors), options)?;
                Ok(Estimate { value: values[place], error: errors[place] })
            };
            // As in a grid, another element may be the one that overflows.
            Case::new(format!("a grid of all characters, {name} at {s:e}"), l.value(point(s)), call)
                .refused_if(Pole, s == Complex64::ONE)
                .refused_if(Limit, is_too_high(s.im))
        }
        _ => evaluate(dice, name, (l, oracle::dirichlet(&chi)), s)
            .refused_if(Pole, s == Complex64::ONE && chi.order() == 1),
    }
}

fn periodic(dice: &mut Dice) -> Case {
    let s = dice.point(5.0);
    if dice.one_in(5) {
        let set = dice.pick(&SETS[..2]);
        return evaluate(
            dice,
            format!("{set:?}"),
            (Function::from_set(&set).unwrap(), Rc::new(|_| None)),
            s,
        );
    }
    let weight = |dice: &mut Dice| match dice.below(4) {
        0 => Point::new(dice.parameter(9.0), dice.parameter(9.0)),
        1 => Point::new(dice.parameter(9.0), 0),
        _ => Point::new(dice.pick(&[0, 1, -1, 2]), 0),
    };
    let weights: Vec<Point> = (0..=dice.below(6)).map(|_| weight(dice)).collect();
    let name = format!("the weights {:?}", weights.iter().map(show).collect::<Vec<_>>());
    let oracle = oracle::periodic(weights.iter().map(oracle::exactly).collect());
    evaluate(dice, name, (Function::periodic(&weights).unwrap(), oracle), s)
        .refused_if(Pole, s == Complex64::ONE)
}

fn one_line_call(dice: &mut Dice) -> Case {
    use ahzeta::{eta, log_derivative, log_zeta, xi, zeta, zeta_minus_one, zeta_minus_pole};
    let calls = [zeta, eta, zeta_minus_one, zeta_minus_pole, xi, log_zeta, log_derivative];
    let (choice, s) = (dice.below(7) as usize, dice.point(7.0));
    let (name, call) = (NAMES[choice], calls[choice]);
    let exact = Function::named(name).unwrap().value(point(s));
    let is_below_cut = name == "log_zeta" && s.im.to_bits() == (-0f64).to_bits();
    let case = Case::new(format!("{name}({s:e})"), exact, move |options| call(s, options));
    Case { is_below_cut, ..case }.defined_by(oracle::named(name), s).with_refusals_of(name, s)
}

fn all_derivatives(dice: &mut Dice) -> Case {
    let (order, s) = (dice.pick(&[0, 1, 1, 1, 2, 2, 3, 7, 8]), dice.point(6.0));
    if dice.one_in(30) {
        let call = move |options: &Options| ahzeta::stieltjes(order, options).map(Into::into);
        return Case::new(format!("stieltjes({order})"), Value::stieltjes(order).unwrap(), call);
    }
    if dice.one_in(30) {
        let (n, im) = (dice.pick(&[0, 1, 5, 23, 24, 60, 1200]), dice.real(30.0));
        let a = at(dice.real(30.0), if dice.one_in(2) { 0.0 } else { im });
        let call = move |options: &Options| ahzeta::generalized_stieltjes(n, a, options);
        // The constructor refuses the poles and what is past the limits.
        let exact = Value::generalized_stieltjes(n, point(a));
        let is_pole = a.im == 0.0 && a.re <= 0.0 && a.re.fract() == 0.0;
        let is_far = n > 1000 && (a.re < -1e6 || a.norm() > 1e150);
        return Case::new(
            format!("stieltjes({n}, {a:e})"),
            exact.unwrap_or(Value::hardy_z(0)),
            call,
        )
        .refused_if(Pole, is_pole)
        .refused_if(Limit, is_far);
    }
    let length = order as usize + 1;
    if dice.one_in(3) {
        let call = move |options: &Options| {
            last(length, |values, errors| {
                ahzeta::hardy_z_derivatives(s.im, values, Some(errors), options)
            })
        };
        let exact = Value::hardy_z_derivative(rational(s.im), order).unwrap();
        return Case::new(format!("{length} derivatives of Z at {:e}", s.im), exact, call)
            .refused_if(Limit, is_too_high(s.im));
    }
    let exact = Function::named("zeta").unwrap().derivative(order).unwrap().value(point(s));
    let call = move |options: &Options| {
        last(length, |values, errors| ahzeta::zeta_derivatives(s, values, Some(errors), options))
    };
    Case::new(format!("{length} derivatives of zeta at {s:e}"), exact, call)
        .with_refusals_of("zeta", s)
}

fn of_height(dice: &mut Dice) -> Case {
    type OfHeight = fn(f64, &Options) -> Result<RealEstimate>;
    let (t, step) = (dice.height(8.0), dice.between(-1.0, 1.0));
    let (name, call, exact): (_, OfHeight, _) = match dice.below(8) {
        0 => {
            let call = move |options: &Options| {
                last(40, |values, errors| {
                    ahzeta::hardy_z_grid(t, step, values, Some(errors), options)
                })
            };
            let exact = Value::hardy_z(rational(step) * 39 + rational(t));
            return Case::new(format!("a grid of Z from {t:e} by {step:e}"), exact, call)
                .refused_if(Limit, is_too_high(t));
        }
        4 => {
            let call = move |options: &Options| {
                last(1, |values, errors| ahzeta::hardy_z_batch(&[t], values, Some(errors), options))
            };
            return Case::new(format!("a batch of Z({t:e})"), Value::hardy_z(rational(t)), call)
                .refused_if(Limit, is_too_high(t));
        }
        1 => ("S", ahzeta::backlund_s, Value::backlund_s(rational(t))),
        2 | 3 => ("theta", ahzeta::theta, Value::theta(rational(t))),
        _ => ("Z", ahzeta::hardy_z, Value::hardy_z(rational(t))),
    };
    Case::new(format!("{name}({t:e})"), exact, move |options| call(t, options).map(Into::into))
        .refused_if(Limit, is_too_high(t))
}

/// The batches are long enough to go through the vectorised code.
fn real_batch(dice: &mut Dice) -> Case {
    let (s, a) = (dice.real(200.0), dice.real(30.0).abs());
    if dice.one_in(2) {
        let call = move |options: &Options| {
            let length = if format!("{options:?}").contains("true") { 1 } else { 16 };
            last(length, |values, errors| {
                ahzeta::zeta_real_batch(&[s; 16][..length], values, Some(errors), options)
            })
        };
        return Case::new(format!("a real batch at {s:e}"), Value::zeta(point(s.into())), call)
            .refused_if(Pole, s == 1.0);
    }
    let s = if dice.is_ordinary { s / 4.0 } else { s };
    let exact = Function::hurwitz(point(a.into())).unwrap().value(point(s.into()));
    let call = move |options: &Options| {
        last(1, |values, errors| {
            ahzeta::hurwitz_real_batch(&[s], &[a], values, Some(errors), options)
        })
    };
    Case::new(format!("a real batch of hurwitz({s:e}, {a:e})"), exact, call)
        .with_refusals_of_hurwitz(s.into(), &point(a.into()))
}

fn paper_series(dice: &mut Dice) -> Case {
    let (set, s, blocks) = (dice.pick(&*SETS), dice.point(3.0), 1 + u64::from(dice.below(50)));
    let name = format!("of {set:?} at {s:e}");
    // P vanishes to working precision beside 1, 0, -1, -3, …, and there is no value at σ = +∞.
    let is_beside_zero = (s - s.re.round().min(1.0)).norm() < 1e-12;
    let is_outside = s.re <= f64::from(set.half_plane());
    let of_series = |case: Case| {
        case.refused_if(OutsideHalfPlane, is_outside)
            .refused_if(ZeroDenominator, is_beside_zero)
            .refused_if(Pole, s == Complex64::ONE)
    };
    match dice.below(3) {
        0 => Case::new(
            format!("P {name}"),
            Value::series_denominator(&set, point(s)),
            move |options| series::denominator(&set, s, options),
        ),
        1 => of_series(Case::new(
            format!("{blocks} blocks {name}"),
            Value::series_partial(&set, point(s), blocks),
            move |options| series::partial(&set, s, blocks, options),
        )),
        _ => of_series(Case::new(
            format!("the series {name}"),
            Value::zeta(point(s)),
            move |options| series::zeta(&set, s, options),
        )),
    }
    .refused_if(Limit, is_too_high(s.im))
    .refused_if(InvalidArgument, s.re.is_infinite())
}
