//! Finds the false formulas of a LaTeX or Markdown document.
//!
//! ```
//! use trig_calc::check::{Options, Verdict, check};
//!
//! let text = r"For $n \ge 2$, $$\sum_{k=1}^n k = \frac{n(n+1)}{2} = \binom{n}{2}.$$";
//! let findings = check("notes.tex", text.as_bytes(), &Options::default(), &|_| None)?;
//! assert_eq!(findings[0].verdict(), &Verdict::Proved);
//! assert_eq!(findings[1].message(), "fails for n = 2: the sides are 3 and 1 (given n >= 2, n in Z)");
//! # Ok::<(), trig_calc::Error>(())
//! ```
//!
//! `notes` sorts the formulas of each block into hypotheses, definitions and claims, and `survey` gives each
//! claim those that hold where it stands. `judge` then decides the claims in parallel.

mod cases;
mod comments;
mod doubts;
mod facts;
mod finding;
mod heads;
mod judge;
mod link;
mod notes;
mod obstacles;
mod phrases;
mod proof;
mod scope;
mod setting;
mod state;
mod survey;
mod trial;
mod words;

use cospow_kernel::{Limits, Task};
use cospow_syntax::document;
pub use finding::{Failure, Finding, Verdict};

use crate::Error;

/// The most bytes of a document, with all that it includes.
pub const MAX_BYTES: usize = document::MAX_BYTES;
/// A rough time for one claim, for the choice between one thread and all.
const CLAIM_NANOSECONDS: f64 = 1e7;

/// How a document is checked.
#[derive(Clone, Debug, Default)]
pub struct Options {
    inline: bool,
}

impl Options {
    /// Whether an inline equation with letters is a claim too. By default only displays are.
    #[must_use]
    pub fn with_inline(mut self, inline: bool) -> Self {
        self.inline = inline;
        self
    }
}

/// The verdict on each link of each formula, in the order of the text.
///
/// The document is Markdown if `name` ends in `.md`, and else LaTeX. `load` gives the bytes of a file that it
/// includes. That file's name is relative to the document's folder, and has no `..`.
///
/// # Errors
/// [`Error::TooLarge`] past [`MAX_BYTES`], [`Error::Document`] or [`Error::Stopped`]. A formula that cannot be read
/// or decided in its time is no error, but [`Verdict::Skipped`].
///
/// ```
/// use trig_calc::check::{Options, check};
///
/// let findings = check("notes.md", br"$$\cos 2\pi = 0$$", &Options::default(), &|_| None)?;
/// assert_eq!(findings[0].to_string(), "notes.md:1: fails: the sides are 1 and 0");
/// # Ok::<(), trig_calc::Error>(())
/// ```
pub fn check(
    name: &str,
    bytes: &[u8],
    options: &Options,
    load: &dyn Fn(&str) -> Option<Vec<u8>>,
) -> Result<Vec<Finding>, Error> {
    let _span = tracing::debug_span!("check", bytes = bytes.len()).entered();
    let document = document::read(name, bytes, load).map_err(|error| match error {
        document::Error::Refusal(cause) => cause.into(),
        other => Error::Document(other.to_string()),
    })?;
    let (entries, limits) = (survey::entries(&document, options)?, Limits::current());
    let (task, count) = (Task::new("the formulas", entries.len() as f64), entries.len());
    let finding = |k: usize| limits.scope(|| judge::finding(&entries[k], &document.files));
    Ok(task
        .map_indices(count, CLAIM_NANOSECONDS * count as f64, finding)?
        .into_iter()
        .flatten()
        .collect())
}
