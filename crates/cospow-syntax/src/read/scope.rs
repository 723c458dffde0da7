//! Resolves each spelling to a bound, a defined or a free name.
//!
//! Letter case tells names apart. A spelling that names nothing still *falls back* to a bound or
//! defined name of another case, unless the statement, or that name's loop, tells the two apart by
//! using both. That may show only later, and the text is then read once more with the fallback barred.
//! `i` and `I` never fall back, since each names the imaginary unit. Nor does a letter that a name holds.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Name, Scope};

/// What a first reading has learnt for the second.
#[derive(Clone, Debug, Default)]
pub(super) struct Hindsight {
    /// Spellings that do not fall back, each with the number of its statement.
    barred: BTreeSet<(usize, String)>,
    /// The free letters, each with the offset where it first stands.
    letters: BTreeMap<String, usize>,
    /// The letters that names from earlier texts hold.
    held: BTreeSet<String>,
}

impl Hindsight {
    pub(super) fn holding(letters: &[&str]) -> Self {
        Self { held: letters.iter().map(|&own| own.into()).collect(), ..Self::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// The variables of the loops around the current token.
    bound: Vec<Name>,
    loops: usize,
    /// By their spelling in lower case.
    defined: BTreeMap<String, BTreeSet<Name>>,
    known: Hindsight,
    statement: usize,
    /// The names that this statement spells exactly, and the spellings that fell back.
    spelt: BTreeSet<Name>,
    fallbacks: BTreeSet<(String, Name)>,
    /// The single letters that were taken for a function, as in `S(1)`.
    called: BTreeSet<String>,
    has_fallen_back: bool,
    is_mistaken: bool,
    /// In a document no name falls back.
    is_strict: bool,
}

impl Names {
    pub(super) fn new(defined: &[&str], known: Hindsight) -> Self {
        let mut names = Self { known, ..Self::default() };
        defined.iter().for_each(|spelling| drop(names.define(spelling)));
        names
    }

    pub(super) fn define(&mut self, spelling: &str) -> Name {
        let name = Name::new(spelling, Scope::Defined);
        self.defined.entry(spelling.to_ascii_lowercase()).or_default().insert(name.clone());
        name
    }

    /// Starts the term of a loop.
    pub(super) fn bind(&mut self, spelling: &str) -> Name {
        self.loops += 1;
        self.bound.push_mut(Name::new(spelling, Scope::Bound(self.loops))).clone()
    }

    /// Starts the body of a function, in which this is a letter whatever it is outside.
    pub(super) fn bind_letter(&mut self, spelling: &str) {
        self.bound.push(Name::free(spelling));
    }

    pub(super) fn is_bound(&self, spelling: &str) -> bool {
        self.bound.iter().any(|name| name.spelling() == spelling)
    }

    /// Forgets the loops around the current token, until they are restored.
    pub(super) fn take_bound(&mut self) -> Vec<Name> {
        std::mem::take(&mut self.bound)
    }

    pub(super) fn restore_bound(&mut self, names: Vec<Name>) {
        self.bound.extend(names);
    }

    pub(super) fn without_fallbacks(self) -> Self {
        Self { is_strict: true, ..self }
    }

    pub(super) fn unbind(&mut self) {
        self.bound.pop();
    }

    /// The bound and the defined names that differ from `spelling` in case at most, innermost first.
    fn candidates<'a>(&'a self, spelling: &'a str) -> impl Iterator<Item = &'a Name> + Clone {
        let bound = self.bound.iter().rev();
        let defined = (!self.defined.is_empty()).then(|| spelling.to_ascii_lowercase());
        let defined = defined.and_then(|key| self.defined.get(&key)).into_iter().flatten();
        bound.filter(move |name| name.spelling().eq_ignore_ascii_case(spelling)).chain(defined)
    }

    /// The name with just this spelling, which may be a free letter that has been met.
    pub(super) fn exactly(&self, spelling: &str) -> Option<Name> {
        let own = self.candidates(spelling).find(|name| name.spelling() == spelling).cloned();
        own.or_else(|| self.known.letters.contains_key(spelling).then(|| Name::free(spelling)))
    }

    /// The name that `spelling` stands for, if need be by falling back.
    pub(super) fn find(&self, spelling: &str) -> Option<Name> {
        self.exactly(spelling).or_else(|| {
            if self.is_strict || spelling.eq_ignore_ascii_case("i") {
                return None;
            }
            let mut others = self.candidates(spelling);
            let first = others.next()?;
            let is_clear = others.all(|other| other.spelling() == first.spelling());
            let is_barred = self.known.barred.contains(&(self.statement, spelling.into()))
                || first.scope() == Scope::Defined && self.known.held.contains(spelling);
            (is_clear && !is_barred).then(|| first.clone())
        })
    }

    /// [`Self::find`], for a spelling that goes into the tree.
    pub(super) fn resolve(&mut self, spelling: &str) -> Option<Name> {
        let name = self.find(spelling)?;
        if name.spelling() == spelling {
            self.spelt.insert(name.clone());
        } else {
            self.fallbacks.insert((spelling.into(), name.clone()));
        }
        Some(name)
    }

    pub(super) fn add_letter(&mut self, spelling: &str, offset: usize) -> Name {
        self.known.letters.insert(spelling.into(), offset);
        self.is_mistaken |= self.called.contains(spelling);
        Name::free(spelling)
    }

    /// Whether a name may hold this letter.
    pub(super) fn may_hold(&self, letter: &str) -> bool {
        self.known.held.contains(letter) || self.known.letters.contains_key(letter)
    }

    pub(super) fn note_call(&mut self, spelling: &str) {
        self.called.insert(spelling.into());
    }

    /// Where a free letter first stands.
    pub(super) fn offset(&self, letter: &Name) -> usize {
        self.known.letters.get(letter.spelling()).copied().unwrap_or_default()
    }

    pub(super) fn end_statement(&mut self) {
        for (spelling, name) in std::mem::take(&mut self.fallbacks) {
            self.has_fallen_back = true;
            if self.spelt.contains(&name) || self.known.letters.contains_key(&spelling) {
                self.is_mistaken = true;
                self.known.barred.insert((self.statement, spelling));
            }
        }
        self.spelt.clear();
        self.statement += 1;
    }

    pub(super) fn has_fallen_back(&self) -> bool {
        self.has_fallen_back
    }

    /// What to know at the start of a second reading, if this one was mistaken.
    pub(super) fn hindsight(&self) -> Option<Hindsight> {
        self.is_mistaken.then(|| self.known.clone())
    }

    pub(super) fn spellings(&self) -> impl Iterator<Item = &str> {
        self.bound.iter().chain(self.defined.values().flatten()).map(Name::spelling)
    }
}
