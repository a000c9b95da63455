//! Rebuilds the staircase of the primes from zeros of ζ: `staircase [FOLDER]`.
//!
//! Chebyshev's ψ(x) rises by ln p at each power of a prime p. By von Mangoldt's formula it is
//! x - Σ x^ρ / ρ - ζ'(0) / ζ(0) - ½ ln(1 - x^-2), over the zeros ρ.

mod common;

use ahzeta::{Complex64, Options};
use common::{COLOURS, FONT, Outcome, figure_path};
use plotters::prelude::*;

const LAST: u32 = 50;

/// ln p if n is a power of the prime p, and otherwise 0.
fn von_mangoldt(n: u32) -> f64 {
    let p = (2..=n).find(|&p| n.is_multiple_of(p)).unwrap_or(n);
    if p.pow(n.ilog(p)) == n { f64::from(p).ln() } else { 0.0 }
}

fn main() -> Outcome {
    let (path, options) = (figure_path("staircase.svg")?, Options::default());
    let mut heights = [0.0; 200];
    ahzeta::zeros(1, &mut heights, None, &options)?;
    let constant = ahzeta::log_derivative(Complex64::ZERO, &options)?.value.re;
    let psi = |x: f64, heights: &[f64]| {
        let wave = |&t: &f64| 2.0 * (Complex64::new(0.5, t).expf(x) / Complex64::new(0.5, t)).re;
        x - heights.iter().map(wave).sum::<f64>() - constant - 0.5 * (-x.powi(-2)).ln_1p()
    };

    let root = SVGBackend::new(&path, (900, 480)).into_drawing_area();
    root.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&root)
        .caption("Chebyshev's ψ(x) from the first 10 and 200 zeros", (FONT, 19))
        .margin(14)
        .x_label_area_size(28)
        .y_label_area_size(45)
        .build_cartesian_2d(0.0..f64::from(LAST), 0.0..f64::from(LAST))?;
    chart.configure_mesh().light_line_style(TRANSPARENT).label_style((FONT, 15)).draw()?;
    let level = |n: u32| (2..=n).map(von_mangoldt).sum::<f64>();
    let steps = (1..LAST).flat_map(|n| [n, n + 1].map(|x| (f64::from(x), level(n))));
    chart.draw_series(LineSeries::new(steps, BLACK))?;
    for (count, colour) in [10, 200].into_iter().zip(COLOURS) {
        let xs = (30..=20 * LAST).map(|k| f64::from(k) / 20.0);
        chart.draw_series(LineSeries::new(xs.map(|x| (x, psi(x, &heights[..count]))), colour))?;
    }
    Ok(root.present()?)
}
