//! Floats rounded to decimal digits, or to a fraction.

use rug::float::Round;
use rug::{Float, Integer, Rational};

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

/// The first convergent within `tolerance` of `x`, if its denominator has at most `bits` bits.
pub fn nearby_fraction(x: &Float, bits: u32, tolerance: &Float) -> Option<Rational> {
    // Beyond these sizes the exact value is long, and the answer plain.
    if x.cmp_abs(tolerance)?.is_le() || x.get_exp()?.unsigned_abs() > x.prec() {
        return x.cmp_abs(tolerance)?.is_le().then(Rational::new);
    }
    let exact = x.to_rational()?;
    let (mut previous, mut current) = ([0, 1].map(Integer::from), [1, 0].map(Integer::from));
    let mut rest = exact.clone();
    loop {
        let (fraction, whole) = rest.fract_floor(Integer::new());
        let next = [0, 1].map(|k| Integer::from(&whole * &current[k]) + &previous[k]);
        previous = std::mem::replace(&mut current, next);
        let convergent = Rational::from((&current[0], &current[1]));
        if current[1].significant_bits() > bits {
            return None;
        }
        if Rational::from(&exact - &convergent).abs() <= *tolerance {
            return Some(convergent);
        }
        rest = fraction.recip();
    }
}
