//! Log-log plots of the truncation error.

use std::ops::Range;

use ahzeta::{CoefficientSet, Complex64, Options, series};
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::common::{COLOURS, FONT, Outcome, figure_path};
use crate::published_set;

struct Curve {
    label: String,
    style: ShapeStyle,
    /// N and the error.
    points: Vec<(f64, f64)>,
    steps: Vec<f64>,
}

impl Curve {
    /// The errors for N in each range, with its stride.
    fn new(set: &CoefficientSet, t: f64, ranges: &[(Range<u64>, u64)]) -> Outcome<Self> {
        let (s, mut points) = (Complex64::new(0.5, t), Vec::new());
        for (range, stride) in ranges {
            let blocks = (range.start..=range.end).step_by(*stride as usize);
            let (count, options) = (blocks.clone().count(), Options::default());
            let errors = series::truncation_errors(set, s, range.start, *stride, count, &options)?;
            let resolved = blocks.zip(errors).filter(|(_, error)| error.value > error.error);
            points.extend(resolved.map(|(n, error)| (n as f64, error.value)));
        }
        let label = format!("m = {}, order {}", set.period(), set.order());
        Ok(Self { label, style: COLOURS[0].into(), points, steps: series::steps(set, t)? })
    }

    /// The first point at or beyond each step.
    fn marks(&self) -> impl Iterator<Item = (f64, f64)> {
        let shown = self.steps.iter().filter(|&&step| step >= self.points[0].0);
        shown.filter_map(|&step| self.points.iter().find(|point| point.0 >= step).copied())
    }
}

fn draw(
    area: &DrawingArea<SVGBackend, Shift>,
    title: &str,
    (blocks, errors): (Range<f64>, Range<f64>),
    curves: &[Curve],
) -> Outcome {
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 19))
        .margin(14)
        .x_label_area_size(42)
        .y_label_area_size(62)
        .build_cartesian_2d(blocks.clone().log_scale(), errors.clone().log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style((FONT, 15))
        .x_labels(5)
        .x_desc("blocks N (circles: the steps)")
        .y_desc("truncation error")
        .x_label_formatter(&|n| format!("{n:.0e}"))
        .y_label_formatter(&|error| format!("{error:.0e}"))
        .draw()?;
    let is_inside = |(n, error): &(f64, f64)| blocks.contains(n) && errors.contains(error);
    for curve in curves {
        let style = curve.style;
        let mut pixels = curve.points.iter().copied().filter(is_inside).collect::<Vec<_>>();
        pixels.dedup_by_key(|point| chart.backend_coord(point));
        chart
            .draw_series(LineSeries::new(pixels, style))?
            .label(&curve.label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style.stroke_width(2)));
        chart.draw_series(curve.marks().filter(is_inside).map(|at| Circle::new(at, 4, BLACK)))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerLeft)
        .label_font((FONT, 15))
        .background_style(WHITE.mix(0.85))
        .draw()?;
    Ok(())
}

/// The caption gives the ranges of N but not t. These heights put the steps inside them.
pub fn figure_one() -> Outcome {
    let path = figure_path("figure-1.svg")?;
    let root = SVGBackend::new(&path, (1000, 420)).into_drawing_area();
    root.fill(&WHITE)?;
    let panels = [(1e7, 50_000..3_150_000, 1000, 1e-7), (1e6, 5_000..5_500_000, 250, 1e-11)];
    for (area, (t, range, stride, least)) in root.split_evenly((1, 2)).iter().zip(panels) {
        let axes = (range.start as f64..range.end as f64, least..10.0);
        let curve = Curve::new(&published_set(6)?, t, &[(range, stride)])?;
        draw(area, &format!("a = [1, -5, 5, -1] at s = 1/2 + {t:e} i"), axes, &[curve])?;
    }
    Ok(root.present()?)
}

pub fn comparison() -> Outcome {
    const T: f64 = 1e5;
    let path = figure_path("sets.svg")?;
    let root = SVGBackend::new(&path, (1000, 460)).into_drawing_area();
    root.fill(&WHITE)?;
    let decades = [1, 10, 100, 1000].map(|stride| (100 * stride..1000 * stride, stride));
    type Constructor = fn(u32) -> ahzeta::Result<CoefficientSet>;
    let panels: [(&str, Constructor); 2] =
        [("The paper's sets", published_set), ("Maximal order", CoefficientSet::max_order)];
    for (area, (name, make)) in root.split_evenly((1, 2)).iter().zip(panels) {
        let mut curves = Vec::new();
        for (m, colour) in [2, 6, 24, 60].into_iter().zip(COLOURS) {
            curves.push(Curve { style: colour.into(), ..Curve::new(&make(m)?, T, &decades)? });
        }
        draw(area, &format!("{name} at s = 1/2 + {T:e} i"), (1e2..1e6, 1e-16..10.0), &curves)?;
    }
    Ok(root.present()?)
}
