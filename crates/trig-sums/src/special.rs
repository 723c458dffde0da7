//! The values of other letters that a formula leaves out, and the sum there.
//!
//! The question is continuous where it is defined, so its value there is the limit of the formula.

use std::time::Duration;

use cospow_kernel::attempt;
use cospow_syntax::Function::{Cos, Sec, Sin, Tan};
use cospow_syntax::write::{among_words, assignment, expression};
use cospow_syntax::{Call, Name, Node, Operation, Relation, Scope, Terms};
use itertools::Itertools;
use trig_expr::Enclosure;
use trig_expr::forms::lost_divisors;
use trig_expr::ring::{Exponent, Monomial, Range, Symbol, Value, symbols};
use trig_expr::write::Writer;
use trig_field::{Form, Notation};

use crate::class::Class;
use crate::error::{Error, Halt, Result, if_inside};
use crate::obstacles::conjugate_in_root;
use crate::onset::Onset;
use crate::places::{Place, places};
use crate::question::Question;
use crate::symbols::{base, growing};
use crate::values::Values;
use crate::{Span, audit};

/// The estimated time for the value at one place.
const SEARCH: Duration = Duration::from_millis(200);
/// The most places that are looked at.
const MAX_PLACES: usize = 8;
/// The first of these that the question lacks counts the turns.
const COUNTERS: [&str; 6] = ["m", "l", "p", "q", "s", "u"];

/// The formula at values of other letters that the general one leaves out.
///
/// ```
/// let form: trig_sums::ClosedForm = "sum(k=1..n, cos(k*x))".parse()?;
/// let special = &form.cases()[0].special()[0];
/// assert_eq!(special.point()[0].1.to_string(), "2*m*pi");
/// assert_eq!((special.counter(), &*special.formula().to_string()), (Some("m"), "n"));
/// # Ok::<(), trig_sums::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Special {
    point: Vec<(String, Form)>,
    counter: Option<String>,
    formula: Form,
}

impl Special {
    /// Letters with their values.
    pub fn point(&self) -> &[(String, Form)] {
        &self.point
    }

    /// The letter in those values that stands for any integer.
    pub fn counter(&self) -> Option<&str> {
        self.counter.as_deref()
    }

    /// The formula there. It holds wherever it and the question are defined.
    pub fn formula(&self) -> &Form {
        &self.formula
    }

    pub(crate) fn in_words(&self, notation: Notation) -> String {
        let point = self
            .point
            .iter()
            .map(|(own, value)| assignment(notation, own, value.display(notation)))
            .join(" and ");
        let letter =
            |own| among_words(notation, expression(notation, &Node::Name(Name::free(own))));
        let counter = self
            .counter()
            .map_or(String::new(), |own| format!(", for any integer {},", letter(own)));
        format!(
            "at {point}{counter} it is {}",
            among_words(notation, self.formula.display(notation))
        )
    }
}

/// The tree as a form, in which `letter` is the n of a closed form.
pub(crate) fn form(tree: &Node, letter: &Name) -> Form {
    let count = Node::Name(Name::new(letter.spelling(), Scope::Count));
    Terms::new(1, [tree.substituted(letter, &count)]).into()
}

/// The divisors of the formula that have other letters, and the values of the question at their zeros.
pub(crate) fn left_out(
    question: &Question,
    formula: &Node,
    span: &Span,
) -> std::result::Result<(Vec<Node>, Vec<Special>), Error> {
    let values = Values::new(Class::ALL, &question.letter).with_letters(true);
    let (mut nonzero, mut polynomials) = (Vec::new(), Vec::new());
    for divisor in divisors(formula, span)
        .into_iter()
        .filter(|own| own.letters().any(|own| *own != question.letter))
    {
        let factors = attempt(SEARCH, || {
            let value = values.of_term(&divisor, None)?;
            let numerator = value.combined()?.numerator;
            // x + sqrt(x^2 - 1) is not 0, since its norm is not.
            let conjugate = conjugate_in_root(&numerator)?.map_or(Value::number(1), Value::from);
            let own = value.times(&conjugate)?.inverse()?.divisors().to_vec();
            Ok::<_, Halt>((lost_divisors(&own, &[], Writer::BESIDE_LETTERS)?.is_empty(), numerator))
        })?;
        if factors.as_ref().is_none_or(|own| !own.0) {
            nonzero.push(divisor);
            polynomials.extend(factors.map(|own| own.1));
        }
    }
    let value = attempt(SEARCH, || values.of_term(formula, None))?;
    let Some(value) = value.filter(|_| !nonzero.is_empty()) else {
        return Ok((nonzero, Vec::new()));
    };
    let is_used = |own: &str| {
        question.others.iter().chain([&question.letter]).any(|name| name.spelling() == own)
    };
    let Some(counter) = COUNTERS.into_iter().find(|own| !is_used(own)).map(Name::free) else {
        return Ok((nonzero, Vec::new()));
    };
    let turns = Value::symbol(Symbol::letter(counter.clone(), Range::Whole), 1);
    let limits = Limits { question, span, values, value, counter };
    let (mut special, mut seen) = (Vec::new(), Vec::new());
    if is_continuous(question) {
        for place in attempt(SEARCH, || places(&polynomials, &limits.value, &turns))?
            .iter()
            .flatten()
            .take(MAX_PLACES)
        {
            if let Some((point, formula)) = attempt(SEARCH, || limits.at(place))?.flatten()
                && !seen.contains(&point)
                && (!is_complex(&formula) || is_complex(&question.trees[0]))
            {
                seen.push(point.clone());
                special.extend(limits.audited(point, &formula)?);
            }
        }
    }
    Ok((nonzero, special))
}

fn is_complex(tree: &Node) -> bool {
    tree.descendants().any(|own| *own == Node::Imaginary)
}

/// The factors below the bars, the bases whose exponent starts negative, and the sines and cosines that
/// other functions divide by.
fn divisors(formula: &Node, span: &Span) -> Vec<Node> {
    let base = |mut node: &Node| {
        while let Node::Power(parts) = node {
            node = &parts[0];
        }
        node.clone()
    };
    let is_negative = |exponent: &Node| {
        let value = audit::enclose(exponent, &span.letter, span.first);
        exponent.letters().all(|own| *own == span.letter)
            && value
                .is_ok_and(|own| own.decide(Relation::Less, &Enclosure::rational(0)) == Some(true))
    };
    let of_node = |node: &Node| match node {
        Node::Power(parts) if is_negative(&parts[1]) => vec![base(node)],
        Node::Chain(Operation::Multiply, factors) => {
            factors.iter().filter(|own| own.0).map(|own| base(&own.1)).collect()
        }
        Node::Call(call @ (Call::Trig(function) | Call::Hyperbolic(function)), angle)
            if ![Sin, Cos].contains(function) =>
        {
            let family = if matches!(call, Call::Trig(_)) { Call::Trig } else { Call::Hyperbolic };
            vec![Node::Call(
                family(if [Tan, Sec].contains(function) { Cos } else { Sin }),
                angle.clone(),
            )]
        }
        _ => Vec::new(),
    };
    let mut all = Vec::new();
    for divisor in formula.descendants().flat_map(of_node) {
        if !all.contains(&divisor) {
            all.insert(0, divisor);
        }
    }
    all
}

/// The value with 1 for exp(i pi m 2^n) and (-1)^m for exp(i pi m 3^n), as they are for n > 0.
fn without_turns(value: &Value) -> Result<Value> {
    let image = |monomial: &Monomial| {
        let mut product = Value::from(monomial.clone());
        for (symbol, e) in monomial.powers() {
            let Symbol::Wave(phase) = symbol else { continue };
            let (count, growth) = phase.without(&Symbol::Pi).split(|_| true);
            if phase.exponent(&Symbol::Pi) == Exponent::ONE
                && count.is_whole()
                && growth.is_whole()
                && e.denom() == 1
                && growing(base(&growth))? == growth
            {
                let exponent = Value::from(count).times(&base(&growth).into())?.scaled(*e)?;
                product = product
                    .times(&Value::symbol(symbol.clone(), -*e))?
                    .times(&Value::number(-1).raised(&exponent)?)?;
            }
        }
        Ok::<_, Halt>(product)
    };
    value.map(|polynomial| Value::image(polynomial, image))
}

/// Whether the other letters stand in no function that can jump.
fn is_continuous(question: &Question) -> bool {
    let has_other = |node: &Node| node.letters().any(|own| *own != question.letter);
    question.trees[0].descendants().all(|node| match node {
        Node::Call(Call::Trig(_) | Call::Hyperbolic(_) | Call::Exp, _) => true,
        Node::Call(..) => !has_other(node),
        Node::Power(parts) => {
            let is_whole = |own: &Node| match own {
                Node::Number(x) => x.is_integer(),
                Node::Chain(_, operands) => {
                    operands.iter().all(|own| !own.0)
                        || matches!(own, Node::Chain(Operation::Add, _))
                }
                Node::Power(_) | Node::Name(_) => !has_other(own),
                _ => false,
            };
            !has_other(&parts[0]) || parts[1].descendants().all(is_whole)
        }
        _ => true,
    })
}

/// Letters with their values.
type Point = Vec<(Name, Node)>;

struct Limits<'a> {
    question: &'a Question,
    span: &'a Span,
    values: Values<'a>,
    value: Value,
    counter: Name,
}

impl Limits<'_> {
    /// The place and the limit there, as trees.
    fn at(&self, place: &Place) -> Result<Option<(Point, Node)>> {
        let (mut value, mut point, mut onset) = (self.value.clone(), Vec::new(), Onset::new());
        for (letter, own) in place {
            let x = Symbol::letter(letter.clone(), Range::Real);
            // The order of the zero of x^n depends on n.
            for symbol in value.symbols() {
                if let Some((base, _)) = symbol.as_power()?
                    && base.substituted(&x, own)?.is_zero()?
                {
                    return Ok(None);
                }
            }
            let [top, bottom] = value.finite_limit(&x, own)?;
            let inverse = bottom.inverse()?;
            // The order of the zero must be the same for all n and all turns.
            let is_in_turns =
                |own: &Symbol| own.mentions(&Symbol::letter(self.counter.clone(), Range::Whole));
            if inverse.divisors().iter().flat_map(symbols).any(is_in_turns)
                || if_inside(onset.avoid(inverse.divisors()))?.is_none()
            {
                return Ok(None);
            }
            value = top.times(&inverse)?;
            point.push((letter.clone(), self.values.formula(own)?));
        }
        if onset.0 > self.span.first.max(1) {
            return Ok(None);
        }
        Ok(Some((
            point,
            self.values.formula(&if self.span.first > 0 {
                without_turns(&value)?
            } else {
                value
            })?,
        )))
    }

    /// `None` unless the question is seen to be defined there.
    fn audited(&self, point: Point, formula: &Node) -> std::result::Result<Option<Special>, Error> {
        let letter = &self.question.letter;
        let typed = point.iter().fold(self.question.trees[0].clone(), |tree, (own, value)| {
            tree.substituted(own, value)
        });
        let mut is_defined = false;
        for (steps, turns) in [(0, 0), (1, 1), (2, -1), (3, 2)] {
            let n = self.span.first + steps * self.span.modulus();
            let at = |tree: &Node| {
                audit::enclose(&tree.substituted(&self.counter, &Node::integer(turns)), letter, n)
            };
            let (typed, formula) = (at(&typed)?, at(formula)?);
            is_defined |= steps > 1 && matches!(typed, Enclosure::Value(_));
            if typed.decide(Relation::Equal, &formula) == Some(false) {
                return Err(Error::Audit(n));
            }
        }
        let counts = point.iter().any(|own| own.1.mentions(&self.counter));
        Ok(is_defined.then(|| Special {
            point: point
                .iter()
                .map(|(own, value)| (own.spelling().into(), form(value, letter)))
                .collect(),
            counter: counts.then(|| self.counter.spelling().into()),
            formula: form(formula, letter),
        }))
    }
}

impl std::fmt::Display for Special {
    /// As in `at x = 1 it is n`.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        cospow_kernel::pad(f, self.in_words(Notation::Plain))
    }
}
