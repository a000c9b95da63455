//! Plots Hardy's Z with its zeros, low down and around Lehmer's close pair: `hardy_z [FOLDER]`.

mod common;

use ahzeta::Options;
use common::{COLOURS, FONT, Outcome, figure_path};
use plotters::prelude::*;

const POINTS: usize = 900;

fn main() -> Outcome {
    let (path, options) = (figure_path("hardy-z.svg")?, Options::default());
    let root = SVGBackend::new(&path, (900, 540)).into_drawing_area();
    root.fill(&WHITE)?;
    let ranges = [(0.0, 100.0), (7000.0, 7010.0)];
    for (area, (low, high)) in root.split_evenly((2, 1)).iter().zip(ranges) {
        let dt = (high - low) / (POINTS - 1) as f64;
        let mut values = vec![0.0; POINTS];
        ahzeta::hardy_z_grid(low, dt, &mut values, None, &options)?;
        let indices = ahzeta::zero_indices(low, high, &options)?;
        let mut zeros = vec![0.0; indices.clone().count()];
        ahzeta::zeros(indices.start, &mut zeros, None, &options)?;

        let reach = 1.1 * values.iter().fold(0.0, |most, z| z.abs().max(most));
        let mut chart = ChartBuilder::on(area)
            .caption(
                format!("Z(t) and the zeros {} to {}", indices.start, indices.end - 1),
                (FONT, 19),
            )
            .margin(10)
            .margin_right(25)
            .x_label_area_size(28)
            .y_label_area_size(45)
            .build_cartesian_2d(low..high, -reach..reach)?;
        let mut mesh = chart.configure_mesh();
        mesh.light_line_style(TRANSPARENT).label_style((FONT, 15)).y_labels(5).draw()?;
        let curve = values.iter().enumerate().map(|(k, &z)| (low + k as f64 * dt, z));
        chart.draw_series(LineSeries::new(curve, COLOURS[0]))?;
        chart.draw_series(zeros.iter().map(|&t| Circle::new((t, 0.0), 3, COLOURS[1].filled())))?;
    }
    Ok(root.present()?)
}
