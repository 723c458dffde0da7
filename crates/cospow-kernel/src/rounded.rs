//! Floats rounded to decimal digits, or to a fraction.

use rug::float::Round;
use rug::{Float, Integer, Rational};

use crate::threads::map_indices;
use crate::unwatched;

/// From so many digits on, two threads pay. Benchmark: `--peers 25 26`.
const HALVED_DIGITS: usize = 20_000;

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
        let halves = (count >= HALVED_DIGITS).then(|| Self::in_halves(value, count)).flatten();
        halves.unwrap_or_else(|| Self::round(value, count, Round::Nearest))
    }

    /// The same, with half of the digits from each of two threads. The halves come from exact
    /// products, where MPFR would divide. It leaves ties, carries and far exponents to MPFR.
    fn in_halves(value: &Float, count: usize) -> Option<Self> {
        let (leading, (mantissa, exponent)) =
            (Self::round(value, 1, Round::Zero), value.to_integer_exp()?);
        let low_len = count as u32 / 2;
        let scale = u32::try_from(count as i64 - leading.exponent - i64::from(low_len))
            .ok()
            .filter(|&scale| scale <= count as u32)?;
        // The size times 10^scale is this over 2^point.
        let point = u32::try_from(-i64::from(exponent) - i64::from(scale)).ok()?;
        let scaled = mantissa.abs() * Integer::from(Integer::u_pow_u(5, scale));
        let half = |j| {
            if j == 0 {
                return Some(Integer::from(&scaled >> point).to_string());
            }
            let below = point.checked_sub(low_len + 1)?;
            let low = Integer::from(scaled.keep_bits_ref(point))
                * Integer::from(Integer::u_pow_u(5, low_len));
            let text = (low.find_one(0)? != below)
                .then(|| (((low >> below) + 1u32) >> 1u32).to_string())?;
            Some("0".repeat((low_len as usize).checked_sub(text.len())?) + &text)
        };
        let digits: Option<String> =
            unwatched(|| map_indices(2, 50.0 * count as f64, half)).ok()?.into_iter().collect();
        Some(Self { digits: digits.filter(|digits| digits.len() == count)?, ..leading })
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

#[test]
fn the_halves_agree_with_mpfr() {
    let float = |x: Rational| Float::with_val(400, x);
    let nines = float(1 - Rational::from((1, Integer::from(Integer::u_pow_u(10, 30)))));
    let roots = (1..300).map(|k| (float((k, 7).into()).sqrt() * (k % 3 * 2 - 1)) << (k % 40 - 20));
    let mut halved = 0;
    for value in roots.chain([nines, float((1, 1 << 21).into()), float(5.into()), float(0.into())])
    {
        for count in [14, 15, 21, 100] {
            if let Some(own) = Rounded::in_halves(&value, count) {
                assert_eq!(own, Rounded::round(&value, count, Round::Nearest), "{value}");
                halved += 1;
            }
        }
    }
    assert!(halved > 1000);
}
