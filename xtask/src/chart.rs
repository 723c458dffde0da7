//! Draws the ratios of the performance page, so that the picture cannot differ from its tables.

use std::fmt::Write;
use std::fs;

use crate::{Result, root};

pub const FILE: &str = "docs/ratios.svg";
const PAGE: &str = "docs/performance.md";
/// Sizes in pixels.
const LABELS: f64 = 400.0;
const DECADE: f64 = 70.0;
const LINE: f64 = 17.0;
const TOP: f64 = 48.0;
/// The colours of a gain and of a loss.
const COLOURS: [&str; 2] = ["#0b62a4", "#d1495b"];

/// Rows that stand together and agree up to their first comma.
#[derive(Debug, PartialEq)]
struct Line {
    label: String,
    ratios: Vec<f64>,
}

pub fn generate() -> Result<String> {
    draw(&lines(&fs::read_to_string(root().join(PAGE))?))
}

/// The rows with a ratio in bold. A row may start with the number of its job.
fn lines(page: &str) -> Vec<Line> {
    let stem = |label: &str| label.split(", ").next().unwrap_or_default().to_string();
    let ratio = |cell: &str| cell.strip_prefix("**")?.strip_suffix("x**")?.parse::<f64>().ok();
    let mut lines = Vec::<Line>::new();
    for row in page.lines().filter_map(|row| row.strip_prefix('|')) {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let ratios: Vec<f64> = cells.iter().copied().filter_map(ratio).collect();
        if ratios.is_empty() {
            continue;
        }
        let label_cells = if cells[0].parse::<u32>().is_ok() { 2 } else { 1 };
        let label = cells[..label_cells].join(": ").replace('`', "");
        match lines.last_mut().filter(|last| stem(&last.label) == stem(&label)) {
            Some(last) => {
                *last = Line { label: stem(&label), ratios: [&last.ratios[..], &ratios].concat() }
            }
            None => lines.push(Line { label, ratios }),
        }
    }
    lines
}

/// One dot for each ratio, on a logarithmic axis.
fn draw(lines: &[Line]) -> Result<String> {
    let powers = || lines.iter().flat_map(|line| &line.ratios).map(|ratio| ratio.log10());
    let (low, high) = (powers().fold(0.0, f64::min).floor(), powers().fold(0.0, f64::max).ceil());
    let across = |power: f64| LABELS + (power - low) * DECADE;
    let (right, bottom) = (across(high), TOP + lines.len() as f64 * LINE);
    let (width, height) = (right + 30.0, bottom + 10.0);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11">
<rect width="100%" height="100%" fill="white"/>
<text x="{}" y="18" text-anchor="middle" font-size="13">The fastest peer's time over ours; red is a loss</text>
"#,
        (LABELS + right) / 2.0
    );
    for power in low as i32..=high as i32 {
        let (x, tick) = (across(power.into()), 10f64.powi(power));
        let colour = if power == 0 { "black" } else { "lightgray" };
        writeln!(svg, r#"<path d="M{x} {TOP}V{bottom}" stroke="{colour}"/>"#)?;
        writeln!(svg, r#"<text x="{x}" y="{}" text-anchor="middle">{tick}x</text>"#, TOP - 6.0)?;
    }
    for (k, Line { label, ratios }) in lines.iter().enumerate() {
        let y = TOP + (k as f64 + 0.5) * LINE;
        let label = label.replace('&', "&amp;").replace('<', "&lt;");
        write!(svg, r#"<text x="10" y="{}">{label}</text>"#, y + 4.0)?;
        write!(svg, r#"<path d="M{LABELS} {y}H{right}" stroke="gainsboro" stroke-width="0.5"/>"#)?;
        for ratio in ratios {
            let (x, colour) = (across(ratio.log10()), COLOURS[usize::from(*ratio < 1.0)]);
            write!(svg, r#"<circle cx="{x:.1}" cy="{y}" r="4" fill="{colour}" opacity="0.7"/>"#)?;
        }
        svg.push('\n');
    }
    Ok(svg + "</svg>\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    const TABLES: &str = "\
| 1 | row, n = 6 | 3.1x | **10x** |
| 2 | row, n = 7 | **0.1x** | PARI (8x) |
| 2 | row, n = 8 | **100x** |
| 3 | no peer | none |
| `a < b` | **2.0x** | **3.0x** |";

    #[test]
    fn rows_of_one_job_share_a_line() {
        let line =
            |label: &str, ratios: &[f64]| Line { label: label.into(), ratios: ratios.into() };
        let expected = [
            line("1: row, n = 6", &[10.0]),
            line("2: row", &[0.1, 100.0]),
            line("a < b", &[2.0, 3.0]),
        ];
        assert_eq!(lines(TABLES), expected);
    }

    #[test]
    fn a_loss_lies_left_of_one_in_its_own_colour() {
        let svg = draw(&lines(TABLES)).unwrap();
        assert!(svg.contains(r#"<path d="M470 48V99" stroke="black"/>"#), "{svg}");
        assert!(svg.contains(r##"cx="400.0" cy="73.5" r="4" fill="#d1495b""##), "{svg}");
        assert!(svg.contains(r##"cx="610.0" cy="73.5" r="4" fill="#0b62a4""##), "{svg}");
        assert!(svg.contains("a &lt; b"));
    }
}
