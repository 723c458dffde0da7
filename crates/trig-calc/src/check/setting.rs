//! The letters of a claim, and the hypotheses that bear on them.

use std::collections::{BTreeMap, BTreeSet};

use cospow_syntax::{Call, Name, Node, Relation, write};
use itertools::Itertools;

use super::facts::{Fact, Kind};
use super::link::{Cause, Link, Reader};
use super::obstacles::check_indices;
use super::scope::Scope;
use super::words::{compact, letters};

/// By custom these are whole. The others of each list are so in an angle or an exponent.
const COUNTING: [&str; 2] = ["ijklmnMN", "pqr"];
/// The most letters that an equation among the hypotheses may add.
const MAX_ADDED: usize = 2;

pub(super) type Bound = (Node, Relation, Node);

#[derive(Clone, Debug, Default)]
pub(super) struct Letter {
    pub(super) is_whole: bool,
    /// No hypothesis says how small it may be, so it is taken to be positive.
    pub(super) starts_at_one: bool,
    pub(super) is_angle: bool,
    /// Whether the text says so.
    pub(super) is_real: bool,
    pub(super) is_complex: bool,
    pub(super) is_prime: bool,
    pub(super) residue: Option<(u32, u32)>,
}

#[derive(Debug, Default)]
pub(super) struct Setting {
    /// In the order of the text.
    pub(super) letters: Vec<(Name, Letter)>,
    pub(super) bounds: Vec<Bound>,
    /// The hypotheses in words.
    pub(super) labels: Vec<String>,
    /// One on these letters that was not understood.
    pub(super) unread: Option<String>,
}

impl Setting {
    pub(super) fn new(
        link: &Link,
        texts: &[String; 2],
        scope: &Scope,
        reader: &Reader,
    ) -> Result<Self, Cause> {
        let trees = || link.parts.iter().flat_map(|part| &part.0);
        let mut names: BTreeSet<Name> = trees().flat_map(Node::letters).cloned().collect();
        check_indices(link, scope)?;
        let mut setting = Self::default();
        setting.take_bounds(&mut names, scope, reader);
        let ends = setting.bounds.iter().flat_map(|own| [&own.0, &own.2]);
        let (whole, exponents) = positions(ends.chain(link.parts.iter().flat_map(|part| &part.0)));
        let angles: BTreeSet<_> = trees().flat_map(Node::angles).flat_map(Node::letters).collect();
        let mut all = BTreeMap::new();
        for name in &names {
            let roles = [whole.contains(name), exponents.contains(name), angles.contains(name)];
            all.insert(name.clone(), setting.letter(name, roles, scope)?);
        }
        let is_other = |(name, letter): (&Name, &Letter)| {
            let is_unread = scope.facts.iter().any(|own| matches!(&**own, Fact::Unread(letters, _) if letters.contains(name.spelling())));
            let is_crossed = texts.iter().any(|own| own.contains("\\times"));
            !letter.is_whole
                && !letter.is_angle
                && (is_unread || is_crossed || name.spelling().starts_with(char::is_uppercase))
        };
        if scope.facts.iter().any(|own| **own == Fact::OtherObjects) && all.iter().any(is_other) {
            return Err("its letters may be no numbers".into());
        }
        let order = texts.iter().flat_map(|text| letters(text)).collect_vec();
        let place = |name: &Name| {
            order.iter().position(|own| *own == name.spelling()).unwrap_or(usize::MAX)
        };
        setting.letters = all.into_iter().sorted_by_key(|own| place(&own.0)).collect();
        Ok(setting)
    }

    /// What the text, or else custom, makes of a letter. It may count something, or stand in an exponent or an angle.
    fn letter(
        &mut self,
        name: &Name,
        [counts, is_exponent, is_angle]: [bool; 3],
        scope: &Scope,
    ) -> Result<Letter, Cause> {
        let ends = self
            .bounds
            .iter()
            .filter_map(|own| Some((constant_bound(own, name)?, own.1)))
            .collect_vec();
        let is_strict = ends.iter().any(|own| matches!(own.1, Relation::Less | Relation::Greater));
        let has_start = ends
            .iter()
            .any(|((end, is_lower), _)| *is_lower || end.as_number().is_some_and(|x| x <= 0));
        let is_among = |list: &str| name.spelling().len() == 1 && list.contains(name.spelling());
        let is_usual = is_among(COUNTING[0])
            || is_among(COUNTING[1]) && (is_exponent || is_angle) && !is_strict;
        let mut letter = Letter { is_whole: is_usual || counts, is_angle, ..Letter::default() };
        let kinds = scope
            .facts
            .iter()
            .filter_map(|fact| match &**fact {
                Fact::Is(own, kind) if own == name.spelling() && *kind != Kind::Any => Some(kind),
                _ => None,
            })
            .collect_vec();
        for kind in &kinds {
            self.labels.extend(letter.take(name, kind, counts)?);
        }
        let is_any_integer = kinds.contains(&&Kind::Whole) && !counts && !is_exponent;
        letter.starts_at_one = letter.is_whole && !has_start && !is_any_integer;
        let is_said = kinds.iter().any(|own| !matches!(own, Kind::Real | Kind::Complex));
        self.labels.extend(match (letter.starts_at_one, is_said) {
            (true, true) => Some(format!("{name} >= 1")),
            (true, false) => Some(format!("{name} in N")),
            (false, _) => (letter.is_whole && !is_said).then(|| format!("{name} in Z")),
        });
        Ok(letter)
    }

    /// Takes the comparisons on these letters. An equation may bring further letters.
    fn take_bounds(&mut self, names: &mut BTreeSet<Name>, scope: &Scope, reader: &Reader) {
        let mut read = Vec::new();
        let triangle = ["A", "B", "C"]
            .map(|own| Fact::Compare(own.into(), Relation::Greater, "0".into()))
            .into_iter()
            .chain([Fact::Compare("A + B + C".into(), Relation::Equal, "\\pi".into())]);
        let is_triangle = scope.facts.iter().any(|own| **own == Fact::Triangle);
        if is_triangle && names.iter().any(|own| !["A", "B", "C"].contains(&own.spelling())) {
            self.unread = Some("the letters are parts of a triangle".into());
        }
        for fact in
            scope.facts.iter().map(|own| (**own).clone()).chain(triangle.filter(|_| is_triangle))
        {
            let is_near = fact
                .letters()
                .iter()
                .any(|own| names.iter().any(|name| name.spelling().split('_').next() == Some(own)));
            match &fact {
                Fact::Compare(left, relation, right) if is_near || *relation == Relation::Equal => {
                    let mut own = Reader::new(reader.rules.clone(), reader.senses.clone());
                    own.senses
                        .numbers
                        .extend(fact.letters().into_iter().filter(|own| COUNTING[0].contains(own)));
                    match own.tree(left).and_then(|left| Ok((left, *relation, own.tree(right)?))) {
                        Ok(bound) => read.push(bound),
                        // An equation of matrices or with a sum is about what it leaves undefined.
                        Err(_)
                            if *relation == Relation::Equal
                                && [left, right].iter().any(|own| {
                                    own.contains("\\begin{") || own.contains("\\sum")
                                }) => {}
                        Err(_) if is_near => {
                            self.unread = Some(format!(
                                "the hypothesis {} {} {} is not understood",
                                compact(left),
                                write::relation(*relation),
                                compact(right)
                            ))
                        }
                        Err(_) => {}
                    }
                }
                Fact::Unread(_, text) if is_near => {
                    self.unread = Some(format!("the hypothesis {text} is not understood"))
                }
                _ => {}
            }
        }
        let letters_of =
            |own: &Bound| own.0.letters().chain(own.2.letters()).cloned().collect::<BTreeSet<_>>();
        let is_special =
            |own: &Node| matches!(own, Node::Loop(_) | Node::Call(Call::Binomial | Call::Floor, _));
        let ties = |own: &&Bound| {
            own.1 == Relation::Equal
                && !own.0.descendants().chain(own.2.descendants()).any(is_special)
        };
        for own in read.iter().filter(ties).map(letters_of) {
            if !own.is_disjoint(names) && own.difference(names).count() <= MAX_ADDED {
                names.extend(own);
            }
        }
        self.bounds = read
            .into_iter()
            .filter(|own| {
                Some(letters_of(own)).is_some_and(|own| !own.is_empty() && own.is_subset(names))
            })
            .collect();
        let label = |(left, relation, right): &Bound| {
            let [left, right] = [left, right].map(|own| {
                write::abbreviated(write::expression(cospow_syntax::Notation::Plain, own))
            });
            format!("{left} {} {right}", write::relation(*relation))
        };
        let is_shown = |own: &&Bound| !self.bounds.iter().any(|other| is_weaker(own, other));
        self.labels.extend(self.bounds.iter().filter(is_shown).map(label).unique());
    }
}

impl Letter {
    /// Whether it may have this value, bounds aside.
    pub(super) fn admits(&self, value: &Node) -> bool {
        let Some(value) =
            value.as_number().filter(|own| own.is_integer()).map(|own| own.into_numer_denom().0)
        else {
            return !self.is_whole;
        };
        let is_prime = value > 1 && value.is_probably_prime(20) != rug::integer::IsPrime::No;
        (!self.starts_at_one || value > 0)
            && (!self.is_prime || is_prime)
            && self.residue.is_none_or(|(residue, modulus)| value.mod_u(modulus) == residue)
    }

    /// Takes in what is said of it, and gives that in words. One that bounds a sum stays whole.
    fn take(&mut self, name: &Name, kind: &Kind, is_bound: bool) -> Result<Option<String>, Cause> {
        self.is_whole = is_bound || !matches!(kind, Kind::Real | Kind::Complex);
        self.is_real = *kind == Kind::Real;
        Ok(Some(match kind {
            Kind::Whole => format!("{name} in Z"),
            Kind::Real | Kind::Any => return Ok(None),
            Kind::Complex => {
                self.is_complex = true;
                format!("{name} in C")
            }
            Kind::Prime => {
                self.is_prime = true;
                format!("{name} prime")
            }
            Kind::Residue(_, 1) => format!("{name} in Z"),
            &Kind::Residue(residue, modulus) => {
                self.residue = Some((residue % modulus, modulus));
                if modulus == 2 {
                    format!("{name} {}", ["even", "odd"][residue as usize % 2])
                } else {
                    format!("{name} = {residue} mod {modulus}")
                }
            }
            Kind::Described(words) => return Err(format!("the text calls {name} \"{words}\"")),
        }))
    }
}

/// The constant, and whether it is a lower bound, if the comparison is one of the letter with a constant.
pub(super) fn constant_bound<'a>(
    (left, relation, right): &'a Bound,
    name: &Name,
) -> Option<(&'a Node, bool)> {
    let is_letter = |own: &Node| matches!(own, Node::Name(own) if own == name);
    let falls = matches!(relation, Relation::Greater | Relation::AtLeast);
    let (constant, is_lower) =
        if is_letter(left) { (right, falls) } else { (is_letter(right).then_some(left)?, !falls) };
    (relation.is_order() && constant.letters().next().is_none()).then_some((constant, is_lower))
}

/// Whether both bound one letter on one side by a number, and the second is the tighter.
fn is_weaker(own: &Bound, other: &Bound) -> bool {
    own.0.letters().chain(own.2.letters()).any(|name| {
        let [own, other] = [own, other].map(|bound| {
            constant_bound(bound, name)
                .and_then(|(end, is_lower)| Some((end.as_number()?, is_lower)))
        });
        own.zip(other).is_some_and(|(a, b)| a.1 == b.1 && a.0 != b.0 && (a.0 < b.0) == a.1)
    })
}

/// The letters that stand where only an integer can, and those in an exponent.
fn positions<'a>(trees: impl Iterator<Item = &'a Node>) -> (BTreeSet<Name>, BTreeSet<Name>) {
    let (mut whole, mut exponents) = (BTreeSet::new(), BTreeSet::new());
    for node in trees.flat_map(Node::descendants) {
        let (places, list): (Vec<&Node>, _) = match node {
            Node::Loop(range) => (vec![&range.first, &range.last], &mut whole),
            Node::Call(Call::Factorial | Call::Mod, arguments) => {
                (arguments.iter().collect(), &mut whole)
            }
            Node::Call(Call::Binomial, arguments) => (vec![&arguments[1]], &mut whole),
            Node::Call(Call::Chebyshev(_), arguments) => (vec![&arguments[0]], &mut whole),
            Node::Power(parts) if parts[0].as_number().is_some_and(|base| base == -1) => {
                (vec![&parts[1]], &mut whole)
            }
            Node::Power(parts) => (vec![&parts[1]], &mut exponents),
            _ => continue,
        };
        let is_rounded = |own: &Node| {
            own.descendants().any(|part| matches!(part, Node::Call(Call::Floor | Call::Ceil, _)))
        };
        list.extend(
            places.into_iter().filter(|own| !is_rounded(own)).flat_map(Node::letters).cloned(),
        );
    }
    (whole, exponents)
}
