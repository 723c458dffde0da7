//! Reads expressions from standard input.

use std::io::{self, BufRead, BufReader, Read};

use cospow_syntax::is_blank;
use encoding_rs_io::DecodeReaderBytesBuilder;
use trig_field::Limits;

use crate::failure::{Failure, Result};

/// Calls `visit` with the number and text of each line that is not blank. The input is UTF-8, or
/// UTF-16 with a byte-order mark, and lines end in LF, CRLF or CR.
pub fn for_each_line(mut visit: impl FnMut(usize, Result<&str>) -> Result) -> Result {
    let mut reader = BufReader::new(DecodeReaderBytesBuilder::new().build(io::stdin().lock()));
    let (longest, mut bytes, mut number) = (Limits::current().memory() / 16, Vec::new(), 0);
    loop {
        bytes.clear();
        let read = reader.by_ref().take(longest + 1).read_until(b'\n', &mut bytes);
        match read
            .map_err(|error| Failure::Usage(format!("cannot read standard input: {error}")))?
        {
            0 => return Ok(()),
            count if count as u64 > longest => {
                return Err(Failure::Usage(format!(
                    "line {} is too long for --max-memory",
                    number + 1
                )));
            }
            _ => {}
        }
        let content = bytes.strip_suffix(b"\n").unwrap_or(&bytes);
        for line in content.strip_suffix(b"\r").unwrap_or(content).split(|&byte| byte == b'\r') {
            number += 1;
            match std::str::from_utf8(line).ok().filter(|text| !text.contains('\0')) {
                Some(text) if text.chars().all(is_blank) => {}
                Some(text) => visit(number, Ok(text))?,
                None => visit(
                    number,
                    Err(Failure::Usage("the text is not UTF-8; save it as UTF-8".into())),
                )?,
            }
        }
    }
}
