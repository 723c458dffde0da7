//! One job's way to standard output.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use crate::progress::Indicator;

/// What the jobs so far have left on standard output.
#[derive(Debug, Default)]
pub struct Sink {
    wrote_csv_header: AtomicBool,
    in_mid_line: AtomicBool,
}

/// It closes when the job is given up, so that a late answer cannot land among later ones.
#[derive(Debug)]
pub struct Gate {
    pub indicator: Indicator,
    sink: Arc<Sink>,
    closed: AtomicBool,
    /// Whether the job before was given up in the middle of a line.
    owes_newline: AtomicBool,
}

impl Gate {
    pub fn new(sink: Arc<Sink>, indicator: Indicator) -> Self {
        let owes_newline = sink.in_mid_line.load(SeqCst).into();
        Self { indicator, sink, closed: false.into(), owes_newline }
    }

    pub fn close(&self) {
        self.closed.store(true, SeqCst);
        self.indicator.close();
    }

    /// True for the first caller in the process.
    pub fn claim_csv_header(&self) -> bool {
        !self.closed.load(SeqCst) && !self.sink.wrote_csv_header.swap(true, SeqCst)
    }
}

#[derive(Debug)]
pub struct Passage(pub Arc<Gate>);

impl Write for Passage {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (gate, mut stdout) = (&self.0, io::stdout().lock());
        if gate.closed.load(SeqCst) {
            return Err(io::Error::other("the job was given up"));
        }
        if stdout.is_terminal() {
            gate.indicator.close();
        }
        if gate.owes_newline.swap(false, SeqCst) {
            stdout.write_all(b"\n")?;
        }
        gate.sink.in_mid_line.store(!bytes.ends_with(b"\n"), SeqCst);
        stdout.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
