//! A matrix's signs and magnitudes as an SVG picture.

use cospow_kernel::at_most;
use cospow_kernel::integers::log2;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use powmat::{Function, Level, PowerMatrix};
use trig_field::Integer;

use super::plot::{BLUE_INK, Canvas, RED_INK, svg};
use crate::failure::Result;

/// Above this level a cell would be smaller than two pixels.
const MAX_LEVEL: f64 = 10.0;
const SIDE: i32 = 512;
const MARGIN: i32 = 44;
/// The pixels that a digit of an entry needs.
const DIGIT_WIDTH: f64 = 10.0;
/// The share of full colour that the smallest non-zero entry gets.
const FAINTEST: f64 = 0.12;

pub fn check(level: Level) -> Result {
    Ok(at_most("the level of a heat map", level.get().into(), MAX_LEVEL)?)
}

/// Blue is positive and red negative, deeper with the logarithm of the size; zero is white.
pub fn draw(matrix: &PowerMatrix) -> Result<String> {
    let sizes = matrix.first_row().iter().filter(|x| !x.is_zero()).map(log2);
    let (low, high) = sizes.fold((f64::INFINITY, 0f64), |(low, high), x| (low.min(x), high.max(x)));
    let depth = |x: &Integer| if high > low { (log2(x) - low) / (high - low) } else { 1.0 };
    let cell = SIDE / matrix.dimension() as i32;
    let labelled = (high * std::f64::consts::LOG10_2 + 2.0) * DIGIT_WIDTH < f64::from(cell);
    let pattern = matrix.pattern();

    svg(((SIDE + 2 * MARGIN) as u32, (SIDE + 5 * MARGIN / 2) as u32), |canvas| {
        let title = format!(
            "The matrix of {}^{} at level {}",
            Function::from(pattern.base()),
            matrix.power(),
            pattern.level()
        );
        label(canvas, &title, (MARGIN + SIDE / 2, MARGIN / 2), 22, BLACK)?;
        for (row, y) in pattern.rows().zip((MARGIN..).step_by(cell as usize)) {
            for (source, x) in row.zip((MARGIN..).step_by(cell as usize)) {
                let entry = &matrix.first_row()[source.column() - 1];
                let (negative, depth) = (entry.is_negative() != source.is_negated(), depth(entry));
                if !entry.is_zero() {
                    canvas.draw(&Rectangle::new(
                        [(x, y), (x + cell, y + cell)],
                        shade(negative, depth).filled(),
                    ))?;
                }
                if labelled {
                    let text = if source.is_negated() {
                        entry.as_neg().to_string()
                    } else {
                        entry.to_string()
                    };
                    let ink = if depth > 0.55 && !entry.is_zero() { WHITE } else { BLACK };
                    label(canvas, &text, (x + cell / 2, y + cell / 2), 16, ink)?;
                }
            }
        }
        canvas.draw(&Rectangle::new([(MARGIN, MARGIN), (MARGIN + SIDE, MARGIN + SIDE)], BLACK))?;
        let legend = format!(
            "blue: positive, red: negative; from pale at 2^{low:.1} to deep at 2^{high:.1}"
        );
        label(canvas, &legend, (MARGIN + SIDE / 2, SIDE + 7 * MARGIN / 4), 17, BLACK)
    })
}

fn shade(negative: bool, depth: f64) -> RGBColor {
    let RGBColor(red, green, blue) = if negative { RED_INK } else { BLUE_INK };
    let mix =
        |full: u8| (255.0 - f64::from(255 - full) * (FAINTEST + (1.0 - FAINTEST) * depth)) as u8;
    RGBColor(mix(red), mix(green), mix(blue))
}

fn label(
    canvas: &Canvas,
    text: &str,
    centre: (i32, i32),
    size: u32,
    ink: RGBColor,
) -> super::plot::Drawn {
    let style =
        ("sans-serif", size).into_font().color(&ink).pos(Pos::new(HPos::Center, VPos::Center));
    canvas.draw_text(text, &style, centre)
}
