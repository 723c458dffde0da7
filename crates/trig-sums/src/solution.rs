//! What one loop comes to.

use cospow_syntax::Node;
use rug::Rational;
use trig_expr::ring::Value;

use crate::error::Result;
use crate::linear::Linear;

#[derive(Debug)]
pub(crate) enum Solution {
    Sum(Value),
    /// The powers, times factors without k. Those may be any functions of n, so they stay as they
    /// were typed, each with whether it divides and with its exponent.
    Product(Powers, Vec<(bool, Node, Linear)>),
}

/// A product of powers. A base with a fractional exponent is positive.
#[derive(Debug, Default)]
pub(crate) struct Powers(pub(crate) Vec<(Value, Rational)>);

impl Powers {
    pub(crate) fn push(&mut self, base: Value, exponent: Rational) -> Result<()> {
        for (own, e) in &mut self.0 {
            if own.clone().minus(base.clone())?.is_zero()? {
                *e += exponent;
                return Ok(());
            }
        }
        self.0.push((base, exponent));
        Ok(())
    }
}
