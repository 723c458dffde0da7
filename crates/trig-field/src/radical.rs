//! Nested square roots of 2.

use std::fmt;

use cospow_kernel::{at_most, padded};
use cospow_syntax::write::write_sum;
use rug::{Integer, Rational};

use crate::{Angle, Element, Error, Level, Notation};

/// A value written with nested square roots of 2, which the expression parser reads back as long
/// as the degree of its field is within the limit.
///
/// ```
/// use trig_field::{Angle, Element, Radicals};
///
/// let sine = Radicals::sin(&Angle::new(7, 16)?)?;
/// assert_eq!(sine.to_string(), "1/2*sqrt(2+sqrt(2+sqrt(2)))");
/// let square: Element = "sin(pi/16)^2".parse()?;
/// assert_eq!(square.radicals()?.to_string(), "1/2 - 1/4*sqrt(2+sqrt(2))");
/// # Ok::<(), trig_field::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Radicals(Source);

#[derive(Clone, Debug)]
enum Source {
    /// An angle in 0..=pi/2, and whether its cosine is negated.
    Cosine(Angle, bool),
    Element(Element),
}

impl Radicals {
    /// The cosine of k pi/2^n, for n up to [`Level::MAX`].
    ///
    /// # Errors
    /// [`Error::NoRadicals`] for another denominator, or [`Error::TooLarge`].
    pub fn cos(angle: &Angle) -> Result<Self, Error> {
        let denominator = angle.multiple().denom();
        if !denominator.is_power_of_two() {
            return Err(Error::NoRadicals);
        }
        at_most(
            "the level",
            cospow_kernel::integers::bits(denominator) - 1.0,
            Level::MAX.get().into(),
        )?;
        let (angle, negative) = angle.fold();
        Ok(Self(Source::Cosine(angle, negative)))
    }

    /// The sine of k pi/2^n.
    ///
    /// # Errors
    /// As for [`Self::cos`].
    pub fn sin(angle: &Angle) -> Result<Self, Error> {
        Self::cos(&angle.complement())
    }

    /// Needs a value that is held in its smallest field, with N = 2^n.
    pub(crate) fn of(value: Element) -> Self {
        Self(Source::Element(value))
    }

    /// The value written in `notation`.
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        let spell = move |multiple: Rational, angle: &Angle| match angle.multiple().denom().to_u32()
        {
            Some(1) => (multiple, String::new()),
            Some(2) => (Rational::new(), String::new()),
            _ => (multiple >> 1u32, doubled_cosine(angle, notation)),
        };
        padded(move |f| match &self.0 {
            Source::Element(value) => value.write_terms(f, notation, spell),
            Source::Cosine(angle, negative) => write_sum(
                f,
                notation,
                [spell(Rational::from(if *negative { -1 } else { 1 }), angle)],
            ),
        })
    }
}

impl Element {
    /// The value as a sum of nested square roots of 2.
    ///
    /// # Errors
    /// [`Error::NoRadicals`] unless it lies in a field with N = 2^n.
    pub fn radicals(&self) -> Result<Radicals, Error> {
        let value = self.minimal();
        if !value.field.n().is_power_of_two() {
            return Err(Error::NoRadicals);
        }
        Ok(Radicals::of(Self::from_long(value.into_owned())))
    }
}

/// 2cos(a) for 0 < a < pi/2, from 2cos(a) = sqrt(2 + 2cos(2a)).
fn doubled_cosine(angle: &Angle, notation: Notation) -> String {
    let (open, close) = match notation {
        Notation::Latex => ("\\sqrt{2", "}"),
        Notation::Mathematica => ("Sqrt[2", "]"),
        _ => ("sqrt(2", ")"),
    };
    let (mut k, mut n) = angle.multiple().clone().into_numer_denom();
    let (mut text, mut depth) = (open.to_owned(), 1);
    while n > 4 {
        n >>= 1;
        let obtuse = Integer::from(&k << 1u32) > n;
        if obtuse {
            k = &n - k;
        }
        text.push(if obtuse { '-' } else { '+' });
        text.push_str(open);
        depth += 1;
    }
    text + &close.repeat(depth)
}

impl fmt::Display for Radicals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
