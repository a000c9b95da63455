//! Colours the plane by the phase of ζ, with a progress bar: `portrait [FOLDER]`.

#[allow(dead_code)]
mod common;

use std::f64::consts::TAU;
use std::ops::ControlFlow;

use ahzeta::{Complex64, Options};
use common::{Outcome, figure_path};
use plotters::style::{Color, HSLColor};

const WIDTH: usize = 900;
const HEIGHT: usize = 360;
/// The side of a pixel in the plane. The picture lies on its side: t runs to the right, σ down.
const STEP: f64 = 1.0 / 15.0;

fn main() -> Outcome {
    let options = Options::default().progress(|done| {
        eprint!("\r[{:40}] {:3.0}%", "#".repeat((40.0 * done) as usize), 100.0 * done);
        ControlFlow::Continue(())
    });
    let place = |pixel: usize| (pixel as f64 + 0.5) * STEP;
    let points: Vec<_> = (0..WIDTH * HEIGHT)
        .map(|k| Complex64::new(place(k / WIDTH) - 16.0, place(k % WIDTH) - 10.0))
        .collect();
    let mut values = vec![Complex64::ZERO; points.len()];
    ahzeta::zeta_batch(&points, &mut values, None, &options)?;
    eprint!("\r{:48}\r", "");

    // Red is positive and cyan negative. Each doubling of the modulus is a band.
    let colour = |zeta: &Complex64| {
        let hue = (zeta.arg() / TAU * 48.0).round().rem_euclid(48.0) / 48.0;
        let lightness = 0.5 + 0.08 * zeta.norm().log2().round().rem_euclid(2.0);
        <[u8; 3]>::from(HSLColor(hue, 0.85, lightness).to_rgba().rgb())
    };
    let file = std::fs::File::create(figure_path("portrait.png")?)?;
    let mut encoder = png::Encoder::new(file, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    let pixels: Vec<u8> = values.iter().flat_map(colour).collect();
    Ok(encoder.write_header()?.write_image_data(&pixels)?)
}
