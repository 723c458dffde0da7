//! Floats rounded to decimal digits.

use rug::Float;
use rug::float::Round;

/// The number +-0.digits times 10^exponent. Trailing zeros are digits too.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rounded {
    /// Whether the sign is minus.
    pub negative: bool,
    /// Empty for zero.
    pub digits: String,
    /// The power of ten.
    pub exponent: i64,
}

impl Rounded {
    /// A finite `value`, rounded to the nearest number of `count` significant digits.
    pub fn new(value: &Float, count: usize) -> Self {
        Self::round(value, count, Round::Nearest)
    }

    /// A finite `value`, rounded to the nearest multiple of 10^`place`.
    pub fn at_place(value: &Float, place: i64) -> Self {
        let leading = Self::round(value, 1, Round::Zero);
        match leading.exponent - place {
            count @ 1.. => Self::new(value, count as usize),
            0 if leading.digits.as_str() >= "5" => {
                Self { digits: "1".into(), exponent: place + 1, ..leading }
            }
            _ => Self::default(),
        }
    }

    fn round(value: &Float, count: usize, round: Round) -> Self {
        match value.to_sign_string_exp_round(10, Some(count), round) {
            (negative, digits, Some(exponent)) => {
                Self { negative, digits, exponent: exponent.into() }
            }
            _ => Self::default(),
        }
    }

    /// The power of ten at which the last digit stands.
    pub fn last_place(&self) -> i64 {
        self.exponent - self.digits.len() as i64
    }
}
