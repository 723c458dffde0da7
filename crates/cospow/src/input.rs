//! Reads lines of text in the encodings that editors save.

use std::borrow::Cow;
use std::io::{self, BufRead, Bytes};
use std::iter::Fuse;

use cospow_syntax::is_blank;
use encoding_rs::{Encoding, UTF_16LE, WINDOWS_1252};

use crate::failure::{Failure, Result};

/// UTF-8, or else Windows-1252. Symbols such as `°` and `×` in the latter are never valid UTF-8.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// The lines of a stream, which end in LF, CRLF or CR. Nothing is read past the end of a line
/// before that line is returned, so another program can wait for each answer.
pub struct Lines<R> {
    /// Fused, since a terminal goes on after the end of its input.
    reader: Fuse<Bytes<R>>,
    /// The most bytes in a line.
    longest: usize,
    number: usize,
    /// Set by a byte-order mark at the start.
    utf_16: Option<&'static Encoding>,
    after_cr: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(reader: R, longest: usize) -> Self {
        Self { reader: reader.bytes().fuse(), longest, number: 0, utf_16: None, after_cr: false }
    }

    /// The next line that is not blank, with its number from 1. The inner error is that line's.
    pub fn next_line(&mut self) -> Result<Option<(usize, Result<String>)>> {
        let unreadable = |error| Failure::Usage(format!("cannot read standard input: {error}"));
        while let Some(bytes) = self.bytes().map_err(unreadable)? {
            self.number += 1;
            match self.text(&bytes) {
                Ok(text) if text.chars().all(is_blank) => {}
                line => return Ok(Some((self.number, line))),
            }
        }
        Ok(None)
    }

    fn text(&self, bytes: &[u8]) -> Result<String> {
        if bytes.len() > self.longest {
            return Err(Failure::Usage("it is too long for --max-memory".into()));
        }
        let text = match self.utf_16 {
            Some(encoding) => encoding.decode_without_bom_handling(bytes).0,
            None => decode(bytes),
        };
        if text.contains('\0') {
            return Err(Failure::Usage("the text holds a zero byte; save it as UTF-8".into()));
        }
        Ok(text.into_owned())
    }

    /// One line without its end. Past the longest length, the rest of it is dropped.
    fn bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        while let Some(first) = self.byte()? {
            let second = if self.utf_16.is_some() { self.byte()? } else { None };
            let unit = match second {
                Some(second) if self.utf_16 == Some(UTF_16LE) => {
                    u16::from_le_bytes([first, second])
                }
                Some(second) => u16::from_be_bytes([first, second]),
                None => first.into(),
            };
            match (unit, std::mem::replace(&mut self.after_cr, unit == 0x0d)) {
                (0x0a, true) => continue,
                (0x0a | 0x0d, _) => return Ok(Some(line)),
                _ if line.len() <= self.longest => line.extend([first].into_iter().chain(second)),
                _ => {}
            }
            if self.number == 0 && self.utf_16.is_none() && line.len() == 2 {
                self.utf_16 = Encoding::for_bom(&line).map(|mark| mark.0);
                if self.utf_16.is_some() {
                    line.clear();
                }
            }
        }
        Ok(Some(line).filter(|line| !line.is_empty()))
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        self.reader.next().transpose()
    }
}
