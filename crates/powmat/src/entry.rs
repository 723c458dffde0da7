//! One entry, at levels where no row fits in memory.

use cospow_kernel::Cost;
use rug::{Integer, Rational};
use trig_field::Level;

use crate::binomial::Section;
use crate::first_row::{halvings, plan, scale_log2};
use crate::{Base, Error, PowerMatrix, reciprocal};

/// An entry of a power matrix, with the matrix's scale.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    value: Integer,
    scale_log2: i64,
}

impl Entry {
    /// The entry of the integer matrix.
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// The scale, as in [`PowerMatrix::scale`].
    pub fn scale(&self) -> Rational {
        Rational::from(1) << self.scale_log2 as i32
    }

    /// The logarithm of the scale to base 2.
    pub fn scale_log2(&self) -> i64 {
        self.scale_log2
    }
}

/// The entry (`i`, `j`) of the matrix of `base` to the `power`, without the rest of its row.
///
/// For r > 0 it is a sum of about r/2^(n-1) binomial coefficients, and for r < 0 a value of the
/// [`entry_polynomial`](crate::entry_polynomial). Where the whole row is cheaper, that is used.
///
/// # Errors
/// If an index is not in 1..=2^(n-2), or [`Error::TooLarge`].
///
/// ```
/// use powmat::{Base, Integer, Level};
///
/// let entry = powmat::entry(Base::Sin, Level::new(1000)?, -3, 1, 1)?;
/// assert_eq!(*entry.value(), Integer::from(1) << 997);
/// # Ok::<(), powmat::Error>(())
/// ```
pub fn entry(
    base: Base,
    level: Level,
    power: i64,
    i: impl Into<Integer>,
    j: impl Into<Integer>,
) -> Result<Entry, Error> {
    let (i, j) = (i.into(), j.into());
    let _span = tracing::debug_span!("entry", level = level.get(), power).entered();
    let scale_log2 = scale_log2(level, power)?;
    let formula = Formula::new(base, level, power, &i, &j)?;
    let row = plan(level, power).1;
    let value = if row.nanoseconds() < formula.cost().nanoseconds() && row.fits() {
        PowerMatrix::new(base, level, power)?.entry(i.to_usize_wrapping(), j.to_usize_wrapping())?
    } else {
        formula.value()?
    };
    Ok(Entry { value, scale_log2 })
}

/// [`entry`]'s value, never taken from a row.
pub fn entry_by_formula(
    base: Base,
    level: Level,
    power: i64,
    i: usize,
    j: usize,
) -> Result<Integer, Error> {
    Formula::new(base, level, power, &i.into(), &j.into())?.value()
}

/// An entry as +- the coefficient of cos(kt) in the cosine's first row.
struct Formula {
    level: Level,
    power: i64,
    /// In 0..N.
    k: Integer,
    negated: bool,
}

impl Formula {
    fn new(base: Base, level: Level, power: i64, i: &Integer, j: &Integer) -> Result<Self, Error> {
        let numerator = |index: &Integer| {
            let odd = level.angle(index.clone())?.multiple().numer().clone();
            Ok::<_, Error>(if base == Base::Sin { (level.dimension() << 1u32) - odd } else { odd })
        };
        let inverse =
            numerator(i)?.invert(&(level.denominator() << 1u32)).expect("odd numbers are units");
        let k = (numerator(j)? - u32::from(power % 2 == 0)) * inverse;
        Ok(Self { level, power, negated: k.get_bit(level.get()), k: k.keep_bits(level.get()) })
    }

    /// The coefficient of x^k in (x + 1/x)^r modulo x^N + 1.
    fn section(&self) -> Section {
        let start = (self.power - self.k.clone()) >> 1u32;
        Section::new(self.power.unsigned_abs(), start, &(self.level.dimension() << 1u32), true)
    }

    fn cost(&self) -> Cost {
        match self.power {
            0.. => self.section().cost(),
            _ => reciprocal::value_cost(self.level, self.power.unsigned_abs(), &self.k),
        }
    }

    fn value(&self) -> Result<Integer, Error> {
        self.cost().check("the entry")?;
        let doubled = match self.power {
            0 => self.section().sum()? << 2u32,
            1.. => self.section().sum()? << 1u32,
            _ => {
                let value =
                    reciprocal::value(self.level, self.power.unsigned_abs() as usize, &self.k)?;
                (value << (halvings(self.level, self.power) + 1)).into_numer_denom().0
            }
        };
        // The constant term is not paired with a mirror image.
        let value = doubled >> if self.k.is_zero() { 2u32 } else { 1 };
        Ok(if self.negated { -value } else { value })
    }
}
