//! From an equation with its conditions to the set of its solutions.

use cospow_syntax::{Call, Condition, Function, Node, Operation, Relation};
use itertools::Itertools;
use rug::{Integer, Rational};
use trig_expr::ring::{Coefficient, Symbol, Value};

use crate::angle::Namer;
use crate::circle::{self, Waves};
use crate::conditions::Conditions;
use crate::cycle::{Cycle, Family};
use crate::equation::{Equation, Terms, coefficients, common_step, frequency, step, turned};
use crate::error::{Error, Result, unusable};
use crate::harmonic::Harmonic;
use crate::lists::{kept, rising};
use crate::polynomial::{NO_FORMULA, Zeros, all, without_poles};
use crate::unknown::{Point, Unknown};

/// The most constants in the angles that are tried as a new origin.
const MAX_SHIFTS: usize = 8;
/// So many solutions are put into the equation as it was typed.
const AUDITED: usize = 4;
pub(crate) const NOT_PERIODIC: Error = unusable(
    "the equation has infinitely many solutions, and the rest of the question is not seen to be periodic with them; add a range such as 0 <= x < 2pi",
);

pub(crate) enum Set {
    /// Every number at which the equation is defined and the conditions hold.
    Everything,
    /// In rising order.
    Finite(Vec<Value>),
    /// It may be bounded on one side.
    Periodic(Cycle),
}

pub(crate) struct Problem {
    pub(crate) x: Unknown,
    pub(crate) conditions: Conditions,
    /// For a polynomial equation that was solved as a whole, its coefficients and its roots.
    pub(crate) polynomial: Option<(Vec<Value>, Zeros)>,
    /// The equation, if it was solved as a whole and has one cosine and its sine.
    pub(crate) harmonic: Option<Harmonic>,
    /// Whether the unknown is an angle, and not a multiple of pi, say.
    pub(crate) is_angle: bool,
}

/// The zeros of the numerator, some of which may be poles.
enum Candidates {
    Finite(Vec<Value>),
    /// With the exp(icx) that the angles of the cycle belong to.
    Periodic(Symbol, Cycle),
}

impl Problem {
    pub(crate) fn new(x: Unknown, conditions: &[Condition]) -> Result<Self> {
        Ok(Self {
            conditions: Conditions::new(conditions, &x)?,
            x,
            polynomial: None,
            harmonic: None,
            is_angle: false,
        })
    }

    /// If the set is periodic, each of its families has one value of each of `others`.
    pub(crate) fn solve(&mut self, others: &[Value]) -> Result<Set> {
        let Some((sides, gap, equation)) = self.conditions.equation.take() else {
            return self.of_an_identity();
        };
        let candidates = match self.candidates(&sides, equation, None) {
            Err(NO_FORMULA) => self.by_factors(&sides)?,
            other => other?,
        };
        let is_confined = sides.iter().any(|side| self.x.is_confined_by(side));
        let may_lack =
            is_confined || gap.divisors().iter().any(|own| !Value::from(own.clone()).is_constant());
        if !sides.iter().all(|side| self.x.is_rational_in(side))
            || self.conditions.tests.iter().any(|test| test.1 == Relation::Equal)
        {
            self.polynomial = None;
        }
        // A root of the numerator that is not real may be a pole too.
        if may_lack && let Some((f, _)) = self.polynomial.take() {
            let f = without_poles(f, gap.divisors(), &self.x)?.filter(|_| !is_confined);
            self.polynomial = f.map(|f| Zeros::of(&f).map(|zeros| (f, zeros))).transpose()?;
        }
        let is_kept = |value: &Value| {
            let point = Point(&[(&self.x.name, value)]);
            Ok::<_, Error>(
                (!may_lack || point.defines(&sides[0])? && point.defines(&sides[1])?)
                    && self.conditions.are_tests_met(point)?,
            )
        };
        let listed = match (candidates, &self.conditions.low, &self.conditions.high) {
            (Candidates::Finite(list), ..) => kept(list, |own| self.conditions.is_in_range(own))?,
            (Candidates::Periodic(_, cycle), Some(low), Some(high)) => {
                rising(cycle.between(low, high)?)?
            }
            (Candidates::Periodic(wave, mut cycle), ..) => {
                if !cycle.families.is_empty()
                    && (may_lack || !self.conditions.tests.is_empty() || !others.is_empty())
                {
                    let frequency = self.frequency(&wave, &gap, others)?.filter(|_| !is_confined);
                    let members =
                        cycle.spread(&cycle.common_step(frequency.ok_or(NOT_PERIODIC)?))?;
                    cycle.families =
                        kept(members, |own| is_kept(&cycle.member(own, &Integer::new())?))?;
                }
                let members: Vec<_> =
                    cycle.families.iter().map(|own| cycle.member(own, &1.into())).try_collect()?;
                self.audit(&sides, &members)?;
                return Ok(if members.is_empty() {
                    Set::Finite(members)
                } else {
                    Set::Periodic(cycle)
                });
            }
        };
        let list = kept(listed, is_kept)?;
        self.audit(&sides, &list)?;
        Ok(Set::Finite(list))
    }

    fn of_an_identity(&self) -> Result<Set> {
        let Conditions { low, high, tests, .. } = &self.conditions;
        if tests.iter().any(|test| test.1 != Relation::Equal) {
            return Err(Error::Unsupported(
                "the equation is an identity, which leaves only inequalities",
            ));
        }
        let Some((low, high)) = low.as_ref().zip(high.as_ref()) else { return Ok(Set::Everything) };
        if low.value.order(&high.value)?.is_lt() {
            return Ok(Set::Everything);
        }
        let is_kept = |own: &Value| {
            Ok(self.conditions.is_in_range(own)?
                && self.conditions.are_tests_met(Point(&[(&self.x.name, own)]))?)
        };
        kept(vec![low.value.clone()], is_kept).map(Set::Finite)
    }

    /// The member of the family that is next to the bound, if there is one.
    pub(crate) fn first_member(&self, cycle: &Cycle, family: &Family) -> Result<Value> {
        let (low, high) = (&self.conditions.low, &self.conditions.high);
        let k =
            low.as_ref().or(high.as_ref()).map(|bound| cycle.nearest(family, bound, low.is_some()));
        cycle.member(family, &k.transpose()?.unwrap_or_default())
    }

    /// `known` are those of other factors.
    fn candidates(
        &mut self,
        sides: &[Node],
        equation: Equation,
        known: Option<Candidates>,
    ) -> Result<Candidates> {
        let mixed = Error::Unsupported("its factors are of different kinds; solve each alone");
        Ok(match (equation, known) {
            (Equation::Polynomial(terms), Some(known))
                if terms.len() == 1 && terms[0].0.is_zero() =>
            {
                known
            }
            (Equation::Polynomial(terms), known @ (None | Some(Candidates::Finite(_)))) => {
                let f = coefficients(terms)?;
                let zeros = Zeros::of(&f)?;
                let roots = zeros.real.clone();
                self.polynomial = known.is_none().then_some((f, zeros));
                Candidates::Finite(if let Some(Candidates::Finite(list)) = known {
                    rising([list, roots].concat())?
                } else {
                    roots
                })
            }
            (Equation::Waves(wave, terms), known) => {
                let c = frequency(&wave, &self.x)?.expect("the equation has checked it");
                let sign = if c.sign()?.is_lt() { -1 } else { 1 };
                let mut cycle = match known {
                    None => Cycle::new(c.scaled(sign)?.inverse()?),
                    Some(Candidates::Periodic(own, cycle)) if own == wave => cycle,
                    _ => return Err(mixed),
                };
                let rate = c.scaled(sign)?.to_rational()?;
                self.is_angle = rate.is_some();
                let terms = terms
                    .into_iter()
                    .map(|(e, c)| (e * Rational::from(sign), c))
                    .sorted_by(|a, b| a.0.cmp(&b.0))
                    .collect_vec();
                self.harmonic =
                    rate.map(|rate| Harmonic::new(&terms, &rate)).transpose()?.flatten();
                self.add_roots(&mut cycle, sides, &terms, &c.scaled(sign)?)?;
                Candidates::Periodic(wave, cycle)
            }
            _ => return Err(mixed),
        })
    }

    /// For a product that is equal to 0.
    fn by_factors(&mut self, sides: &[Node; 2]) -> Result<Candidates> {
        let is_zero = |side: &&Node| side.as_number().is_some_and(|own| own.is_zero());
        let (_, product) =
            sides.iter().zip(sides.iter().rev()).find(|pair| is_zero(&pair.0)).ok_or(NO_FORMULA)?;
        let (mut pending, mut all) = (vec![product], None);
        while let Some(tree) = pending.pop() {
            match tree {
                _ if !tree.mentions(&self.x.name) => {}
                Node::Chain(Operation::Multiply, factors) => {
                    pending.extend(factors.iter().filter(|own| !own.0).map(|own| &own.1))
                }
                Node::Power(parts) if parts[1].as_number().is_some_and(|e| e.is_positive()) => {
                    pending.push(&parts[0])
                }
                _ => {
                    let equation = Equation::of(&self.x.value(tree)?, &self.x)?;
                    all = Some(self.candidates(std::slice::from_ref(tree), equation, all)?);
                }
            }
        }
        (self.polynomial, self.harmonic) = (None, None);
        all.ok_or(NO_FORMULA)
    }

    /// Adds the angles u = cx at which the terms add up to 0. It first moves the origin to where one of the
    /// typed angles is 0, if that makes the coefficients plainer.
    fn add_roots(&self, cycle: &mut Cycle, sides: &[Node], terms: &Terms, c: &Value) -> Result<()> {
        let mut shifts = vec![Value::default()];
        for angle in sides
            .iter()
            .flat_map(Node::angles)
            .filter(|own| own.names().all(|name| *name == self.x.name))
            .take(MAX_SHIFTS)
        {
            if let Some([a, b]) =
                self.x.line(&self.x.value(angle)?)?.filter(|line| !line[1].parts().is_empty())
            {
                shifts.push(b.times(c)?.over(&a)?.negative().cancelled()?.into());
            }
        }
        let step = step(terms.iter().map(|term| &term.0));
        let mut best: Option<(u8, Waves, Value)> = None;
        for shift in shifts {
            let waves = turned(terms, &step, &shift)?;
            let scalars = all(waves.iter().map(|term| &term.1), Value::to_scalar)?;
            let is_rational = |own: &trig_expr::ring::Scalar| {
                own.parts().iter().all(|part| part.to_rational().is_some())
            };
            let rank = scalars.map_or(2, |list| u8::from(!list.iter().all(is_rational)));
            best = best.into_iter().chain([(rank, waves, shift)]).min_by_key(|own| own.0);
            if rank == 0 {
                break;
            }
        }
        let (_, waves, shift) = best.expect("0 is a shift");
        let functions = sides.iter().flat_map(Node::descendants).filter_map(|node| match node {
            Node::Call(Call::Trig(function), _) if node.mentions(&self.x.name) => Some(*function),
            _ => None,
        });
        let principal = |own: Function| {
            if matches!(own, Function::Sec | Function::Csc | Function::Cot) {
                own.reciprocal()
            } else {
                own
            }
        };
        let namer = Namer {
            preferred: functions.map(principal).all_equal_value().unwrap_or(Function::Tan),
            share: step.clone().recip(),
        };
        circle::roots(&waves, 1, &namer)?
            .iter()
            .try_for_each(|coset| cycle.add(coset, &step, &shift))
    }

    /// The greatest e for which the poles, the tests and `others` depend on `wave`^e alone, if there is one.
    fn frequency(&self, wave: &Symbol, gap: &Value, others: &[Value]) -> Result<Option<Rational>> {
        let trees = self.conditions.tests.iter().flat_map(|test| [&test.0, &test.2]).collect_vec();
        let tested: Vec<_> = trees.iter().map(|tree| self.x.value(tree)).try_collect()?;
        let values =
            others.iter().chain(&tested).flat_map(|own| own.polynomials().chain(own.divisors()));
        let frequency = values
            .chain(gap.divisors())
            .try_fold(Rational::new(), |all, own| common_step(own, wave, &self.x, all));
        Ok(frequency.filter(|_| !trees.iter().any(|tree| self.x.is_confined_by(tree))))
    }

    /// Vetoes solutions at which balls tell the sides apart.
    fn audit(&self, [left, right]: &[Node; 2], solutions: &[Value]) -> Result<()> {
        for value in solutions.iter().step_by(solutions.len().div_ceil(AUDITED).max(1)) {
            let point = Point(&[(&self.x.name, value)]);
            let (left, right) = (point.enclose(left)?, point.enclose(right)?);
            if left.is_lacking()
                || right.is_lacking()
                || left.decide(Relation::Equal, &right) == Some(false)
            {
                return Err(trig_expr::Error::Audit.into());
            }
        }
        Ok(())
    }
}
