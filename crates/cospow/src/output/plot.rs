//! The convergence table as an SVG plot, and what all pictures share.

use std::io;

use cospow_syntax::write::abbreviated;
use plotters::coord::Shift;
use plotters::prelude::*;
use zeta::{Argument, Row};

use crate::failure::Result;

pub const BLUE_INK: RGBColor = RGBColor(25, 85, 165);
pub const RED_INK: RGBColor = RGBColor(190, 45, 35);

pub type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = std::result::Result<(), DrawingAreaErrorKind<io::Error>>;

/// The text of a picture on a white ground.
pub fn svg(size: (u32, u32), draw: impl FnOnce(&Canvas) -> Drawn) -> Result<String> {
    let mut text = String::new();
    let canvas = SVGBackend::with_string(&mut text, size).into_drawing_area();
    canvas
        .fill(&WHITE)
        .and_then(|()| draw(&canvas))
        .and_then(|()| canvas.present())
        .map_err(io::Error::other)?;
    drop(canvas);
    Ok(text)
}

/// Correct digits against the level, for the approximants and for their extrapolation.
pub fn convergence(s: &Argument, rows: &[Row]) -> Result<String> {
    let points = |digits: fn(&Row) -> Option<u32>| -> Vec<(u32, u32)> {
        rows.iter().filter_map(|row| Some((row.level().get(), digits(row)?))).collect()
    };
    let curves = [
        ("extrapolated from levels 2..n", RED_INK, points(Row::estimate_correct_digits)),
        ("approximant at level n", BLUE_INK, points(|row| Some(row.comparison().correct_digits()))),
    ];
    let top = curves.iter().flat_map(|curve| &curve.2).map(|point| point.1).max().unwrap_or(0);
    svg((720, 440), |canvas| {
        let mut chart = ChartBuilder::on(canvas)
            .caption(format!("Convergence to zeta({})", abbreviated(s)), ("sans-serif", 24))
            .margin(18)
            .x_label_area_size(44)
            .y_label_area_size(52)
            .build_cartesian_2d(2..(rows.len() as u32 + 1).max(3), 0..top + top / 10 + 1)?;
        let font = ("sans-serif", 17);
        let mut mesh = chart.configure_mesh();
        mesh.x_desc("level n")
            .y_desc("correct digits")
            .label_style(font)
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .draw()?;
        for (name, ink, points) in curves {
            let line = LineSeries::new(points, ink.filled().stroke_width(2)).point_size(3);
            let sample = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], ink.stroke_width(2));
            chart.draw_series(line)?.label(name).legend(sample);
        }
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(font)
            .background_style(WHITE.mix(0.85))
            .draw()
    })
}
