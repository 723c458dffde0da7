//! Goes through the document in order, and gives each claim the hypotheses and definitions that hold there.

use std::collections::{BTreeMap, BTreeSet};

use cospow_syntax::document::{Block, BlockKind, Document, Formula, Item, Place, Side, Sign};

use super::comments::comments;
use super::facts::{Fact, Kind};
use super::notes::{self, Claim, Content, Note};
use super::scope::{Scope, is_explicit, next_sentence, trailing, trailing_facts, whole_display};
use super::state::{State, is_special};
use super::words::{
    Mood, OTHER_ARITHMETIC, REFERRING, SOLVING, STANDING, UNIVERSAL, has_pair, has_word,
};
use super::{Options, Verdict};
use crate::Error;

/// One link of a formula.
pub(super) struct Entry {
    pub(super) place: Place,
    pub(super) sides: [String; 2],
    pub(super) sign: Sign,
    pub(super) task: Result<Inquiry, Verdict>,
}

/// What is known around a claim.
#[derive(Clone)]
pub(super) struct Inquiry {
    /// What its theorem or paragraph says.
    pub(super) near: Scope,
    /// The same with only the hypotheses of its own sentence, in case the others contradict those.
    pub(super) narrow: Scope,
    /// The same with what the text may also mean to hold. It is tried before a claim is said to fail.
    pub(super) wide: Scope,
    /// The same with all else that is said nearby. If the claim holds only with that, it is skipped.
    pub(super) guessed: Scope,
    pub(super) is_universal: bool,
    /// Why a failure is not reported, or that it is a new definition then.
    pub(super) excuse: Option<Verdict>,
    /// Whether it is a claim only if it has no letters.
    pub(super) needs_numbers: bool,
    pub(super) has_chebyshev: bool,
}

#[derive(Default)]
struct Survey<'a> {
    entries: Vec<Entry>,
    /// The functions that were defined in so many words. They last to the end of the document.
    functions: Scope,
    /// What running text and definitions have said: for the whole document, and in this section.
    standing: Scope,
    section: Scope,
    /// The special values of this section, and the comparisons of its theorems.
    values: Scope,
    theorems: Scope,
    /// What held at the end of the latest block, which its proof inherits.
    latest: Scope,
    /// The last side of the latest display, for one that starts with `=`.
    last_side: Option<&'a Side>,
    is_solving: bool,
    /// The current theorem points to an earlier one.
    is_referring: bool,
    has_chebyshev: bool,
    /// The document names a zeta function other than those of Riemann and Hurwitz.
    has_other_zeta: bool,
    /// The comments for each formula, by the index of its block and of its item.
    comments: BTreeMap<(usize, usize), Vec<&'a Item>>,
}

pub(super) fn entries(document: &Document, options: &Options) -> Result<Vec<Entry>, Error> {
    let mentions = |words| document.blocks.iter().any(|block| has_word(&block.items, words));
    let mut survey = Survey {
        has_chebyshev: mentions("chebyshev tchebychev chebychev"),
        has_other_zeta: mentions("dedekind weierstrass epstein selberg ihara weil spectral"),
        comments: comments(document),
        ..Survey::default()
    };
    for (index, block) in document.blocks.iter().enumerate() {
        survey.take_block(index, block, options)?;
    }
    Ok(survey.entries)
}

impl<'a> Survey<'a> {
    fn take_block(
        &mut self,
        index: usize,
        block: &'a Block,
        options: &Options,
    ) -> Result<(), Error> {
        let notes = notes::of(&block.items);
        let mut state = self.open(block, &notes);
        let is_standing = has_word(&block.items, STANDING) || block.kind == BlockKind::Definition;
        for (at, note) in notes.iter().enumerate() {
            cospow_kernel::poll()?;
            if at > 0 && notes[at - 1].sentence != note.sentence {
                state.local = Scope::default();
            }
            if let Content::Claim(claim) | Content::Definition(_, claim) = &note.content {
                let needs_numbers = claim.formula.display.is_none() && !options.inline;
                let inquiry = Inquiry { needs_numbers, ..self.inquiry(claim, &notes, at, &state) };
                if !self.take_formula(
                    note,
                    claim.formula,
                    inquiry,
                    &state.lasting,
                    (index, note.item),
                ) {
                    continue;
                }
            }
            if state.add(note, &notes[..at]) {
                self.keep(note, block, is_standing);
            }
        }
        self.latest = state.lasting;
        for item in &block.items {
            if let Item::Unread(place, cause) = item {
                self.entries.push(Entry {
                    place: *place,
                    sides: Default::default(),
                    sign: Sign::Other(String::new()),
                    task: Err(Verdict::Skipped(cause.clone())),
                });
            }
        }
        Ok(())
    }

    /// What holds at the start of a block.
    fn open(&mut self, block: &Block, notes: &[Note]) -> State {
        let goes_on = matches!(block.kind, BlockKind::Proof | BlockKind::Paragraph);
        // The first word may be a title such as "Solution".
        let title = usize::from(has_word(&block.items[..1], "solution solutions"));
        self.is_solving = has_word(&block.items[title..], SOLVING)
            || goes_on && self.is_solving && !has_word(&block.items, UNIVERSAL);
        if block.kind == BlockKind::Heading {
            [self.section, self.values, self.theorems] = Default::default();
        }
        let mut state =
            State { kind: Some(block.kind), possible: self.values.clone(), ..State::default() };
        if has_pair(&block.items[..block.items.len().min(2)], "proof", "of") {
            state.excuse = Some("the hypotheses of this proof stand elsewhere");
        } else if block.kind == BlockKind::Proof {
            (state.inherited, state.lasting) = (self.latest.clone(), self.latest.clone());
        }
        let is_referring = has_word(&block.items, REFERRING);
        self.is_referring = is_referring && block.kind == BlockKind::Theorem
            || self.is_referring && block.kind == BlockKind::Proof;
        if self.is_referring {
            state.possible = state.possible.with(&self.theorems);
        }
        state.has_other_arithmetic =
            has_word(&block.items, OTHER_ARITHMETIC) || block.items.iter().any(is_finite_ring);
        // A sentence with a claim keeps its hypotheses from those before it.
        let claiming: BTreeSet<_> =
            notes.iter().filter(|own| own.display.is_some()).map(|own| own.sentence).collect();
        let is_hypothesis = |own: &&Note| {
            matches!(own.content, Content::Fact(_))
                && !claiming.contains(&own.sentence)
                && own.display.is_none()
                && own.mood != Mood::Stating
        };
        state.stated = notes
            .iter()
            .take_while(|own| {
                block.kind == BlockKind::Theorem && !matches!(own.content, Content::Item)
            })
            .filter(is_hypothesis)
            .collect();
        state
    }

    /// What is known around the claim of the note with this index.
    fn inquiry(&self, claim: &Claim, notes: &[Note], at: usize, state: &State) -> Inquiry {
        let own = trailing(&notes[at..]).with(&state.local).with(&trailing_facts(&notes[at..]));
        let near = self.functions.with(&state.lasting).with(&own);
        let far = self.standing.with(&self.section).outside(&near);
        let wide = far.with(&state.stated).with(&whole_display(notes, at)).with(&near);
        let is_universal = claim.is_universal || state.kind == Some(BlockKind::Theorem);
        let is_plain = |side: &Side| {
            !["mod", "\\pi", "\\sin", "\\cos"].iter().any(|own| side.text.contains(own))
        };
        let causes = [
            claim.hedge,
            state.excuse,
            (self.has_other_zeta
                && claim.formula.sides.iter().any(|own| own.text.contains("\\zeta (")))
            .then_some("zeta may be another function of that name"),
            (self.is_solving && !is_universal).then_some("the text is solving an equation"),
            (state.has_other_arithmetic && claim.formula.sides.iter().all(is_plain))
                .then_some("it may be meant in another arithmetic"),
        ];
        Inquiry {
            narrow: Scope { facts: state.inherited.with(&own).facts, ..near.clone() },
            guessed: wide
                .with(&state.possible.with(&next_sentence(&notes[at..])).outside(&near))
                .with(&own),
            near,
            wide,
            is_universal,
            excuse: causes.into_iter().flatten().next().map(|cause| Verdict::Skipped(cause.into())),
            needs_numbers: false,
            has_chebyshev: self.has_chebyshev,
        }
    }

    /// Keeps what may matter after the block, and past its section if `is_standing`.
    fn keep(&mut self, note: &Note, block: &Block, is_standing: bool) {
        let is_open = matches!(block.kind, BlockKind::Paragraph | BlockKind::Definition);
        match &note.content {
            Content::Definition(rule, claim) if !rule.parameters.is_empty() => {
                let is_lasting = is_explicit(note, claim) && note.keyword != "where"
                    || block.kind == BlockKind::Definition;
                if is_lasting { &mut self.functions } else { &mut self.standing }.add(note);
            }
            Content::Fact(
                Fact::Unread(..) | Fact::OtherObjects | Fact::Is(_, Kind::Any | Kind::Described(_)),
            ) => {}
            Content::Fact(Fact::Compare(..)) if block.kind == BlockKind::Theorem => {
                self.theorems.add(note)
            }
            Content::Definition(rule, _) if is_open && is_special(note) => {
                if self.values.find(rule).is_some() {
                    self.section.end_uses_of(rule);
                }
                self.values.add(note);
            }
            _ if is_open && is_standing => self.standing.add(note),
            _ if is_open => self.section.add(note),
            _ => {}
        }
    }

    /// Adds its links, and says whether it defines something from here on.
    fn take_formula(
        &mut self,
        note: &Note,
        formula: &'a Formula,
        mut inquiry: Inquiry,
        lasting: &Scope,
        key: (usize, usize),
    ) -> bool {
        let mut is_skipped = false;
        for comment in self.comments.get(&key).into_iter().flatten() {
            match comment {
                Item::Given(_, items) => inquiry.correct(items),
                _ => is_skipped = true,
            }
        }
        let (mut first, mut is_new) = (Ok(inquiry.clone()), false);
        if let Content::Definition(rule, claim) = &note.content {
            // An equation for what was defined in so many words is a claim. Any other may define it anew.
            let known = inquiry
                .near
                .find(rule)
                .filter(|_| !claim.is_assumed && formula.signs[0] != Sign::Defines);
            is_new = !known.is_some_and(|own| own.is_explicit && lasting.find(rule).is_some());
            match (known, &mut first) {
                (Some(_), Ok(own)) if is_new => own.excuse = Some(Verdict::Definition),
                (Some(_), _) => {}
                (None, _) => first = Err(Verdict::Definition),
            }
        }
        let tasks = [first].into_iter().chain(std::iter::repeat(Ok(inquiry)));
        for (k, (task, sign)) in tasks.zip(&formula.signs).enumerate() {
            let is_continued = formula.sides[k].text.is_empty() && k == 0;
            let left = self.last_side.filter(|_| is_continued).unwrap_or(&formula.sides[k]);
            let place = formula.sides[if k == 0 && !is_continued { 0 } else { k + 1 }].place;
            let task =
                if is_skipped { Err(Verdict::Skipped("a comment says so".into())) } else { task };
            if formula.display.is_some() || task.is_ok() {
                self.entries.push(Entry {
                    place,
                    sides: [left.text.clone(), formula.sides[k + 1].text.clone()],
                    sign: sign.clone(),
                    task,
                });
            }
        }
        let is_condition = note.mood == Mood::Restricting && is_special(note);
        self.last_side = formula
            .sides
            .last()
            .filter(|_| formula.display.is_some() && !is_condition)
            .or(self.last_side);
        is_new
    }
}

/// Whether it names a ring such as F_2 or Z/7.
fn is_finite_ring(item: &Item) -> bool {
    let Item::Formula(Formula { sides, signs, .. }) = item else { return false };
    let rings = ["\\mathbb { F }", "\\mathbb F", "\\mathbb { Z } /"];
    sides.iter().any(|side| rings.iter().any(|ring| side.text.contains(ring)))
        || signs.is_empty() && sides[0].text.starts_with("\\mathbb { Z } _")
}
