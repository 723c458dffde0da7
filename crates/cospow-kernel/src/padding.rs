//! Width for `Display`. `Formatter::pad` will not do, since it cuts a text to the precision.

use std::fmt::{self, Alignment, Display, Formatter, Write};

/// Writes `text` whole, filled to the formatter's width. It stands on the left by default.
pub fn pad(f: &mut Formatter<'_>, text: impl Display) -> fmt::Result {
    let Some(width) = f.width() else { return write!(f, "{text}") };
    let text = text.to_string();
    let spare = width.saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(Alignment::Right) => spare,
        Some(Alignment::Center) => spare / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(&text)?;
    (before..spare).try_for_each(|_| f.write_char(fill))
}

/// Like `fmt::from_fn`, and the result is [padded](pad).
pub fn padded(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    fmt::from_fn(move |f| pad(f, fmt::from_fn(&write)))
}
