//! An expression in letters, and its written forms.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use cospow_kernel::{attempt, budgeted, or_panic, pad, unlimited};
use cospow_syntax::{BUDGET, Condition, Node, Operation, Relation, Request, Statement, Terms};
use itertools::Itertools;
use trig_field::Form;

use crate::error::{Error, Result};
use crate::points::{self, Point};
use crate::ring::Value;
use crate::setting::Setting;
use crate::write::Writer;
use crate::{Enclosure, forms};

const WRITER: Writer = Writer::BESIDE_LETTERS;
/// The most terms of the question that are simplified one by one.
const MAX_TIDIED: usize = 12;
/// The estimated time for that, and for finding the poles of a form.
const TIDYING: Duration = Duration::from_millis(100);
/// The most points that are tried for one at which a form can be audited.
const AUDIT_TRIES: usize = 8;

/// An expression in letters. Each of its forms has its value wherever both are defined.
///
/// ```
/// let f: trig_expr::Expression = "cos(x)^4 - sin(x)^4".parse()?;
/// assert_eq!(f.simplest()?.to_string(), "cos(2*x)");
/// assert_eq!(f.expanded()?.to_string(), "2*cos(x)^2 - 1");
/// # Ok::<(), trig_expr::Error>(())
/// ```
#[derive(Clone)]
pub struct Expression {
    typed: Node,
    conditions: Vec<Condition>,
    setting: Setting,
    variables: Vec<String>,
    value: Value,
    /// A candidate for the simplest form, from outside.
    offered: Option<Node>,
}

impl Expression {
    /// An expression that has been read, whose names are all letters.
    ///
    /// # Errors
    /// As for reading it from text.
    pub fn of_tree(tree: &Node, conditions: &[Condition]) -> Result<Self> {
        let _span = tracing::debug_span!("expression").entered();
        budgeted(BUDGET, || {
            let setting = Setting::new(std::slice::from_ref(tree), conditions)?;
            let mut value =
                setting.value(&setting.applied(tree)).map_err(|error| setting.explained(error))?;
            if setting.out_of_classes(tree).is_some() {
                let in_classes = WRITER.fraction(&value.combined()?)?.into_node();
                let back =
                    setting.value(&setting.out_of_classes(&in_classes).unwrap_or(in_classes))?;
                value = back.within(setting.value(tree)?.divisors());
            }
            let expression = Self {
                typed: tree.clone(),
                conditions: conditions.to_vec(),
                variables: setting.spellings(),
                setting,
                value,
                offered: None,
            };
            if expression.may_be_defined()? { Ok(expression) } else { Err(Error::NoPoint) }
        })
    }

    /// The tree and the conditions that it was made of.
    pub fn trees(&self) -> (&Node, &[Condition]) {
        (&self.typed, &self.conditions)
    }

    /// Makes a tree one more candidate for the simplest form, if it is proved to have the same value.
    ///
    /// # Errors
    /// [`Error::Stopped`].
    pub fn offer(&mut self, tree: &Node) -> Result<()> {
        let checked = || {
            let tree = forms::with_plain_parts(tree, &|part| self.setting.value(part), WRITER)?;
            let gap = self.setting.value(&tree)?.minus(self.value.clone())?;
            Ok::<_, Error>(gap.is_zero()?.then_some(tree))
        };
        self.offered = attempt(TIDYING, checked)?.flatten();
        Ok(())
    }

    /// Whether some point meets the conditions, and is not proved to leave the question undefined.
    fn may_be_defined(&self) -> Result<bool> {
        for point in self.points() {
            if !point?.enclose(&self.typed, &self.setting)?.is_lacking() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The letters of the question and of its conditions, in the order of the alphabet.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The form that is easiest to read, among products of sines, the two other forms and the
    /// question itself. Which one that is may change from release to release. It has no new pole, unless
    /// the question has a sum or product over a range: see [`Self::left_out`].
    ///
    /// # Errors
    /// [`Error::Stopped`] or [`Error::Audit`].
    pub fn simplest(&self) -> Result<Form> {
        let tidied = attempt(TIDYING, || self.tidied())?.flatten();
        let others =
            tidied.into_iter().chain(self.offered.clone()).chain([self.typed.clone()]).collect();
        let candidates = forms::candidates(&self.value, others, WRITER)?.into_iter();
        let candidates = candidates.filter_map(|form| forms::without_arccosines(form, &self.typed));
        for form in candidates.sorted_by_cached_key(forms::effort) {
            let is_fit = |poles: Vec<_>| poles.is_empty() || self.typed.has_loop();
            if form == self.typed || attempt(TIDYING, || self.new_poles(&form))?.is_some_and(is_fit)
            {
                return self.audited(form);
            }
        }
        self.audited(self.typed.clone())
    }

    /// Multiple angles, with no product or power of them. A quotient has that above and below the bar.
    ///
    /// # Errors
    /// [`Error::TooLarge`], [`Error::Audit`], or [`Error::NoExactForm`] beside a Chebyshev polynomial
    /// with a letter as index.
    pub fn reduced(&self) -> Result<Form> {
        self.asked(forms::reduced(&self.value.cancelled()?, WRITER)?)
    }

    /// Single angles, in one function if that can be.
    ///
    /// # Errors
    /// [`Error::TooLarge`], [`Error::Audit`], or [`Error::NoExactForm`] beside a Chebyshev polynomial
    /// with a letter as index.
    pub fn expanded(&self) -> Result<Form> {
        let in_degrees = self.typed.descendants().any(|node| *node == Node::degree());
        self.asked(forms::expanded(&self.value.cancelled()?, in_degrees, WRITER)?)
    }

    /// The question is undefined where one of these is 0, although `form` may be defined there.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn nonzero(&self, form: &Form) -> Result<Vec<Form>> {
        if self.value.divisors().is_empty() {
            return Ok(Vec::new());
        }
        let tree = form.clone().into_node()?;
        if tree == self.typed {
            return Ok(Vec::new());
        }
        let own = self.setting.value(&tree)?;
        let lost = forms::lost_divisors(self.value.divisors(), own.divisors(), WRITER)?;
        Ok(lost.into_iter().map(|node| Terms::new(1, [node]).into()).collect())
    }

    /// `form` is undefined where one of these is 0, although a sum or product in the question may be
    /// defined there. The sum of cos(kx) up to 10 has sin(x/2) below the bar.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn left_out(&self, form: &Form) -> Result<Vec<Form>> {
        let poles = if self.typed.has_loop() {
            self.new_poles(&form.clone().into_node()?)?
        } else {
            Vec::new()
        };
        Ok(poles.into_iter().map(|node| Terms::new(1, [node]).into()).collect())
    }

    /// A form that has no other to fall back on. A long sum stands over one denominator.
    fn asked(&self, terms: Terms) -> Result<Form> {
        let form =
            if terms.0.len() > MAX_TIDIED { terms.into_fraction() } else { terms.into_node() };
        let lacking =
            Error::NoExactForm("such a Chebyshev polynomial in angles that are real for every x");
        self.audited(forms::without_arccosines(form, &self.typed).ok_or(lacking)?)
    }

    fn new_poles(&self, form: &Node) -> Result<Vec<Node>> {
        let own = self.setting.value(form)?;
        forms::lost_divisors(own.divisors(), self.value.divisors(), WRITER)
    }

    /// The sum of the simplest forms of its terms.
    fn tidied(&self) -> Result<Option<Node>> {
        let Node::Chain(Operation::Add, terms) = &self.typed else { return Ok(None) };
        if !(2..=MAX_TIDIED).contains(&terms.len()) {
            return Ok(None);
        }
        let mut sum = Terms::default();
        for (is_negative, term) in terms {
            let product = forms::product(&self.setting.value(term)?.cancelled()?, WRITER)?;
            let product = forms::easiest(vec![product, Terms::new(1, [term.clone()])]);
            sum = sum.plus(product.scaled(&if *is_negative { -1 } else { 1 }.into()));
        }
        Ok(Some(sum.into_node()))
    }

    /// Points that meet the conditions.
    fn points(&self) -> impl Iterator<Item = Result<Point>> {
        let trees = std::slice::from_ref(&self.typed);
        let admitted = |point: Point| {
            point.is_admitted(&self.setting).map(|is_in| is_in.then_some(point)).transpose()
        };
        points::random(trees, &self.setting)
            .chain(points::simple(trees, &self.setting))
            .filter_map(admitted)
    }

    /// Vetoes a form that balls tell from the question at a point.
    fn audited(&self, form: Node) -> Result<Form> {
        for point in self.points().take(if form == self.typed { 0 } else { AUDIT_TRIES }) {
            let point = point?;
            let question = point.enclose(&self.typed, &self.setting)?;
            if matches!(question, Enclosure::Value(_)) {
                let answer = point.enclose(&form, &self.setting)?;
                if question.decide(Relation::Equal, &answer) == Some(false) {
                    return Err(Error::Audit);
                }
                break;
            }
        }
        Ok(Terms::new(1, [form]).into())
    }
}

pub(crate) fn one_statement(text: &str) -> Result<Statement> {
    let statements = cospow_syntax::read_question(text, &[])?.statements;
    statements
        .into_iter()
        .exactly_one()
        .map_err(|_| Error::Domain("the text must be one statement"))
}

impl FromStr for Expression {
    type Err = Error;

    /// Reads an expression in any notation of cospow, perhaps with conditions.
    fn from_str(text: &str) -> Result<Self> {
        let statement = one_statement(text)?;
        let Request::Value(tree) = &statement.request else {
            return Err(Error::Domain("the text is no expression; `decide` takes comparisons"));
        };
        Self::of_tree(tree, &statement.conditions)
    }
}

impl fmt::Display for Expression {
    /// The [simplest](Self::simplest) form.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, or_panic(|| unlimited(|| self.simplest())))
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Expression({})",
            cospow_syntax::write::expression(trig_field::Notation::Plain, &self.typed)
        )
    }
}

#[test]
fn a_wrong_form_is_vetoed() {
    let [f, same, other] =
        ["sin(2x)", "2sin(x)cos(x)", "2sin(x)"].map(|text| text.parse::<Expression>().unwrap());
    assert!(f.audited(same.typed).is_ok());
    assert!(matches!(f.audited(other.typed), Err(Error::Audit)));
}
