//! Rust's answers to the cases on standard input. compare.py describes the forms and the output.

use ahzeta::precise::{Point, Value};
use ahzeta::rug::Complex;
use ahzeta::{Complex64, Function, Options, Result, catalogue};

fn exactly(x: &Complex64) -> Point {
    Point::try_from(&Complex::with_val(53, (x.re, x.im))).expect("the parts are finite")
}

fn answer(line: &str) -> Result<()> {
    let words: Vec<_> = line.split(' ').collect();
    let (name, variable, place) = (words[0], words[3], words[4].parse::<usize>().unwrap());
    let number = |x: &[&str]| Complex64::new(x[1].parse().unwrap(), x[2].parse().unwrap());
    let all: Vec<_> = words[7..].chunks(3).map(number).collect();
    let (row, options, x) = (catalogue::row(name)?, &Options::default(), all[place]);
    let show = |form: &str, values: &[Complex64]| {
        let numbers: String = values.iter().map(|z| format!(" {:e} {:e}", z.re, z.im)).collect();
        println!("{name} {variable} {form}{numbers}");
    };
    let show_digits = |form: &str, values: &[Value]| -> Result<()> {
        print!("{name} {variable} {form}");
        for value in values {
            let z = value.to_complex(140, options)?;
            print!(" {} {}", z.real(), z.imag());
        }
        println!();
        Ok(())
    };

    let (points, mut values) = ([x, x + 1.0, x + 2.0], [Complex64::ZERO; 3]);
    let mut columns: Vec<_> = all.iter().map(std::slice::from_ref).collect();
    columns[place] = &points;
    let exact: Vec<_> = all.iter().map(exactly).collect();
    show("value", &[row.call().eval(&all, options)?.value]);
    row.call().batch(&columns, &mut values, None, options)?;
    show("array", &values);
    show_digits("digits", &[row.call().value(&exact)?])?;
    if row.no_handle.is_some() {
        return Ok(());
    }
    let slope = row.derivative(Some(variable), 1)?;
    slope.batch(&columns, &mut values, None, options)?;
    show("derivative", &values);
    show_digits("derivative_digits", &[slope.value(&exact)?])?;

    let mut fixed: Vec<_> = exact.into_iter().map(Some).collect();
    fixed[place] = None;
    let f = Function::of(name, &fixed)?;
    show("handle", &[f.eval(x, options)?.value]);
    show("fine", &[f.eval_fine(x, 0.5f64.powi(50).into(), options)?.value]);
    f.eval_grid(x, 1.0, &mut values, None, options)?;
    show("grid", &values);
    f.eval_derivatives(x, &mut values, None, options)?;
    show("derivatives", &values);
    show_digits("derivatives_digits", &f.derivative_values(&exactly(&x), 3)?)
}

fn main() -> Result<()> {
    std::io::stdin().lines().skip(1).try_for_each(|line| answer(&line.unwrap()))
}
