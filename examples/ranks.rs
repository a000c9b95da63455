//! Plots Z next to the centre for the first elliptic curves of rank 0 to 3: `ranks [FOLDER]`.

mod common;

use ahzeta::{Complex64, EllipticCurve, Function, Options};
use common::{COLOURS, FONT, Outcome, figure_path};
use plotters::prelude::*;

const CURVES: [[i32; 5]; 4] =
    [[0, -1, 1, -10, -20], [0, 0, 1, -1, 0], [0, 1, 1, -2, 0], [0, 0, 1, -7, 6]];
const REACH: f64 = 3.5;
const STEPS: usize = 256;

fn main() -> Outcome {
    let (path, options) = (figure_path("ranks.svg")?, &Options::default());
    let root = SVGBackend::new(&path, (900, 400)).into_drawing_area();
    root.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&root)
        .caption("Z(t) for elliptic curves of rank 0 to 3", (FONT, 19))
        .margin(10)
        .margin_right(25)
        .x_label_area_size(45)
        .y_label_area_size(45)
        .build_cartesian_2d(-REACH..REACH, -7.0..7.0)?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style((FONT, 15))
        .x_desc("t")
        .y_desc("Z")
        .draw()?;
    for (model, colour) in CURVES.into_iter().zip(COLOURS) {
        let l = Function::elliptic(&EllipticCurve::new(model.map(Into::into))?)?;
        let (mut z, step) = ([Complex64::ZERO; STEPS + 1], 2.0 * REACH / STEPS as f64);
        l.hardy()?.eval_grid((-REACH).into(), step, &mut z, None, options)?;
        let points = z.iter().enumerate().map(|(k, z)| (k as f64 * step - REACH, z.re));
        let style = colour.stroke_width(2);
        chart
            .draw_series(LineSeries::new(points, style))?
            .label(format!("conductor {}, rank {}", l.conductor()?, l.central(options)?.order))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerMiddle)
        .label_font((FONT, 15))
        .background_style(WHITE)
        .draw()?;
    Ok(root.present()?)
}
