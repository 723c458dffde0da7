//! The digits after `≈`.
//!
//! ```text
//! digits = [ sign ] part [ sign part ]
//! part   = number [ "..." ] [ "*" "10" "^" exponent ] [ [ "*" ] "i" ]
//! ```

use rug::Rational;

use super::token::{Kind, Symbol};
use super::{Parser, literal};
use crate::{Call, Error, Node};

/// In units of the last place: a half, and a little more, since cospow rounds from 7 bits further on.
const ROUNDING: (u8, u8) = (51, 100);

/// The real or the imaginary part of some digits.
struct Part {
    value: Rational,
    /// One in the last place.
    unit: Rational,
}

impl Part {
    /// The numbers strictly between these two round to the digits, or begin with them.
    fn bounds(&self) -> [Node; 2] {
        let reach = |is_outward: bool| {
            self.unit.clone() * if is_outward { 1.into() } else { Rational::from(ROUNDING) }
        };
        let (below, above) = (reach(self.value <= 0), reach(self.value >= 0));
        [&self.value - below, &self.value + above].map(Node::Number)
    }
}

impl Parser<'_> {
    /// The claim that `value` has the digits that follow.
    pub(super) fn near(&mut self, value: Node) -> Result<Node, Error> {
        let mut parts = [None, None];
        let mut sign = Some(self.take_sign().unwrap_or(false));
        while let Some(negative) = sign {
            let (offset, part) = (self.ahead(0).offset, self.part(negative)?);
            if parts[usize::from(self.take_imaginary_unit())].replace(part).is_some() {
                return Err(self.error_at(offset, "only the digits of one number can follow ≈"));
            }
            sign = self.take_sign();
        }
        // A part that is left out, or is 0, was rounded at the place of the other.
        let units = parts.iter().flatten().map(|part| &part.unit);
        let zero = Part { value: 0.into(), unit: units.min().cloned().unwrap_or_default() };
        let bounds = parts.iter().flat_map(|part| {
            part.as_ref().filter(|part| !part.value.is_zero()).unwrap_or(&zero).bounds()
        });
        Ok(Node::Call(Call::Near, [value].into_iter().chain(bounds).collect()))
    }

    fn part(&mut self, negative: bool) -> Result<Part, Error> {
        let Kind::Number(text) = self.kind(0) else { return Err(self.expected("digits")) };
        self.skip(1);
        self.take_any(&[Symbol::Dots, Symbol::UpTo]);
        let scale = self.power_of_ten()?;
        let value = literal::value(text)? * &scale * if negative { -1 } else { 1 };
        Ok(Part { value, unit: literal::last_place(text)? * scale })
    }

    fn power_of_ten(&mut self) -> Result<Rational, Error> {
        if !self.sees(0, Symbol::Times) || self.kind(1) != Kind::Number("10") {
            return Ok(1.into());
        }
        self.skip(2);
        let exponent = self.exponent()?.and_then(|node| node.as_number());
        let exponent = exponent.filter(Rational::is_integer);
        Ok(literal::value(&format!("1e{}", exponent.ok_or_else(|| self.expected("an exponent"))?))?)
    }

    fn take_imaginary_unit(&mut self) -> bool {
        let at = usize::from(self.sees(0, Symbol::Times));
        let found = matches!(self.kind(at), Kind::Name("i" | "I" | "j" | "im"));
        self.skip(if found { at + 1 } else { 0 });
        found
    }
}
