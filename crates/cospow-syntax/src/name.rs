//! Names, as the reader has resolved them.

use std::fmt;
use std::sync::Arc;

/// A name with what it refers to. Two loops have different names even if they spell them alike, so
/// no later step has to know which name hides which.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name {
    spelling: Arc<str>,
    scope: Scope,
}

/// Where a name gets its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scope {
    /// Nowhere: it is a letter such as n.
    Free,
    /// Nowhere: it is the n of a closed form, which Mathematica gets in lower case.
    Count,
    /// From an assignment.
    Defined,
    /// From the loop with this serial number.
    Bound(usize),
}

impl Name {
    /// The name with this spelling.
    pub fn new(spelling: &str, scope: Scope) -> Self {
        Self { spelling: spelling.into(), scope }
    }

    /// A letter without a value.
    pub fn free(spelling: &str) -> Self {
        Self::new(spelling, Scope::Free)
    }

    /// As it was typed where it was introduced.
    pub fn spelling(&self) -> &str {
        &self.spelling
    }

    /// Where it gets its value.
    pub fn scope(&self) -> Scope {
        self.scope
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelling)
    }
}
