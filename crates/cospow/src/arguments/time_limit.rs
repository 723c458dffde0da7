//! Reads the value of `--max-time`.

use std::time::{Duration, Instant};

/// Like `30s`, `2min` or `1h 30min`. A bare number counts seconds. A time beyond the range of the
/// clock is shortened to fit, since a watch could make no deadline of it.
pub fn parse(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim().parse().ok().or_else(|| sum_of_terms(text));
    let mut limit = seconds
        .filter(|&seconds| seconds > 0.0)
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .filter(|limit| !limit.is_zero())
        .ok_or("give a positive time, such as 30s or 5min")?;
    // With room to spare, since the job starts later than now.
    while Instant::now().checked_add(limit.saturating_mul(2)).is_none() {
        limit /= 2;
    }
    Ok(limit)
}

/// The seconds in a list of numbers with units. humantime is asked only for the units, because its
/// own sum panics when the nanoseconds carry into 2^64 seconds.
fn sum_of_terms(text: &str) -> Option<f64> {
    let (mut rest, mut seconds) = (text, 0.0);
    while !rest.is_empty() {
        let (number, tail) = rest.split_at(rest.find(char::is_alphabetic)?);
        let (unit, tail) = tail.split_at(tail.find(char::is_numeric).unwrap_or(tail.len()));
        let count: f64 = number.replace(char::is_whitespace, "").parse().ok()?;
        seconds += count * humantime::parse_duration(&format!("1{unit}")).ok()?.as_secs_f64();
        rest = tail;
    }
    Some(seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_humantime_on_short_texts() {
        let pieces = ["", "0", "1", "25", ".", " ", "ns", "µs", "ms", "s", "min", "h", "M"];
        let texts = itertools::iproduct!(pieces, pieces, pieces, pieces, pieces);
        let mut accepted = 0;
        for text in texts.map(|pieces| <[&str; 5]>::from(pieces).concat()) {
            let Ok(expected) = humantime::parse_duration(&text) else { continue };
            let limit = parse(&text).unwrap_or_default();
            // A double has 53 bits.
            assert!(limit.abs_diff(expected) <= expected.mul_f64(1e-15), "{text}: {limit:?}");
            accepted += 1;
        }
        assert!(accepted > 1000);
    }
}
