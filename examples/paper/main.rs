//! Tables 1 and 2 and Figure 1 of Akula and Hiary's paper: `paper [FOLDER]`.

#[path = "../common/mod.rs"]
mod common;
mod figures;

use std::time::Instant;

use ahzeta::{CoefficientSet, Complex64, Options, series};
use common::Outcome;

/// Its first four columns are t, m, the accuracy and the published N.
const CELLS: &str = include_str!("../../tests/data/min-blocks.tsv");
/// The paper's two or three digits and its search leave it within this fraction of `settled`.
const AGREEMENT: f64 = 0.1;

/// The paper's set, which for m = 2 is the eta series.
fn published_set(m: u32) -> ahzeta::Result<CoefficientSet> {
    if m == 2 { CoefficientSet::max_order(m) } else { CoefficientSet::new(m) }
}

fn print_table(title: &str, belongs: impl Fn(f64) -> bool) -> Outcome {
    println!("{title}: blocks N for an accuracy at s = 1/2 + it");
    println!("   t   m  accuracy   published       first     settled");
    for line in CELLS.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit())) {
        let cells = line.split('\t').map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        let (t, m, accuracy, published) = (cells[0], cells[1] as u32, cells[2], cells[3]);
        if !belongs(accuracy) {
            continue;
        }
        let s = Complex64::new(0.5, t);
        let series::MinBlocks { first, settled } =
            series::min_blocks(&published_set(m)?, s, accuracy, &Options::default())?;
        let agrees = (published / settled as f64 - 1.0).abs() < AGREEMENT;
        let remark = if agrees { "" } else { "  <- differs from the paper" };
        println!("{t:4e} {m:3} {accuracy:9e} {published:11} {first:11} {settled:11}{remark}");
    }
    println!();
    Ok(())
}

/// The paper predicts that N grows in proportion to t, and by its growth factor with the accuracy.
fn print_higher_table() -> Outcome {
    println!("Higher up: settled N, and 2 pi m N / t");
    println!("    t   m  accuracy              settled     ratio");
    for t in [1e9, 1e12, 1e15] {
        for m in [60, 24, 6] {
            for accuracy in [1e-3, 1e-5, 1e-7, 1e-9] {
                let s = Complex64::new(0.5, t);
                let settled =
                    series::settled_blocks(&published_set(m)?, s, accuracy, &Options::default())?;
                let ratio = std::f64::consts::TAU * f64::from(m) * settled as f64 / t;
                println!("{t:5e} {m:3} {accuracy:9e} {settled:20} {ratio:9.4}");
            }
        }
    }
    println!();
    Ok(())
}

fn main() -> Outcome {
    let start = Instant::now();
    print_table("Table 1", |accuracy| accuracy >= 1e-5)?;
    print_table("Table 2", |accuracy| accuracy < 1e-5)?;
    print_higher_table()?;
    figures::figure_one()?;
    figures::comparison()?;
    println!("Done in {:.1} s.", start.elapsed().as_secs_f64());
    Ok(())
}
