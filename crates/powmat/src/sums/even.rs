//! Closed forms for the sums of even powers.

use cospow_kernel::integers::bits;
use cospow_kernel::numbers::zigzag_cost;
use cospow_kernel::{Cost, Task, poll};
use rug::{Integer, Rational};
use trig_field::{Field, Function};

use crate::binomial::Section;
use crate::reciprocal::{Kernel, number_bits, sign};
use crate::{Error, IndexPolynomial};

/// The sum of csc(k pi/N)^(2m) over k = 1..N-1, as a polynomial in N that holds for all N >= 1.
/// These are the sums of Gardner and Fisher; Verlinde's dimensions are multiples of them.
///
/// # Errors
/// [`Error::TooLarge`]: the time grows like m^3.
pub fn cosecant_sum_polynomial(m: u32) -> Result<IndexPolynomial, Error> {
    full_polynomial(false, m.into())
}

/// The sum of cot(k pi/N)^(2m) over k = 1..N-1, as a polynomial in N that holds for all N >= 1.
///
/// # Errors
/// As for [`cosecant_sum_polynomial`].
///
/// ```
/// assert_eq!(powmat::cotangent_sum_polynomial(1)?.to_string(), "1/3*N^2 - N + 2/3");
/// # Ok::<(), powmat::Error>(())
/// ```
pub fn cotangent_sum_polynomial(m: u32) -> Result<IndexPolynomial, Error> {
    full_polynomial(true, m.into())
}

/// A level's sum is (F(N) - F(N/2)) / 2 for the full sum F. With F(1) = 0 that determines F.
fn full_polynomial(cotangent: bool, m: u64) -> Result<IndexPolynomial, Error> {
    let level = level_polynomial(cotangent, m)?;
    let unfold = |(_, a, c): (usize, usize, &Rational)| {
        (0, a, (c.clone() << (a + 1)) / ((Integer::from(1) << a) - 1u32))
    };
    let mut terms: Vec<_> = level.terms().map(unfold).collect();
    terms.push((0, 0, -terms.iter().map(|term| &term.2).sum::<Rational>()));
    Ok(IndexPolynomial::new(terms))
}

/// The sum of csc^(2m) or cot^(2m) over a level, for all n >= 2.
///
/// For each power s, [`crate::reciprocal`] makes a polynomial U from a simple polynomial P, and
/// U(k) gives the coefficient of 2cos(kt) in sec(t)^s. Over a level those cosines add up to 0, which
/// leaves the constant term: the sum of csc^(2l) is (-1)^l N/4 U(0), for s = 2l.
///
/// cot^(2m) is (csc^2 - 1)^m, a combination of the powers l <= m. The step from P to U is linear, so
/// their P are combined first, and the step is taken once.
pub(super) fn level_polynomial(cotangent: bool, m: u64) -> Result<IndexPolynomial, Error> {
    polynomial_cost(m).check("the closed form")?;
    let _task = Task::unmeasured("the closed form");
    let m = m as usize;
    // (2m-1)! P/k in powers of k^2, by Horner's rule: P_(2l+2) = P_2l (k^2 - 4l^2) / (2l (2l+1)).
    let (mut series, mut factorial) = (Vec::<Integer>::new(), Integer::from(1));
    for l in (1..=m).rev() {
        poll()?;
        series.insert(0, Integer::new());
        for a in 1..series.len() {
            let (lower, upper) = series.split_at_mut(a);
            lower[a - 1] -= &upper[0] * (4 * l * l) as u64;
        }
        if cotangent || l == m {
            series[0] += Integer::from(m).binomial(l as u32) * &factorial;
        }
        factorial *= ((2 * l - 1) * (2 * l - 2)).max(1);
    }
    let weights = Kernel::Direct.weights(2 * m)?.into_iter().enumerate().skip(1).step_by(2);
    let term = |(c, (a, weight)): (Integer, (usize, Integer))| {
        poll().map(|()| (0, a + 1, Rational::from((c * weight, &factorial)) >> a))
    };
    let mut terms: Vec<_> = series.into_iter().zip(weights).map(term).collect::<Result<_, _>>()?;
    if cotangent || m == 0 {
        terms.push((0, 1, 1.into()));
    }
    Ok(IndexPolynomial::new(terms).scaled(&(sign(m), 4).into()))
}

fn polynomial_cost(m: u64) -> Cost {
    zigzag_cost(2 * m) + Cost::gcds(4.0 * m as f64, number_bits(2 * m))
}

/// The sum of an even power of sin, csc or cot over k pi/N for k = 1..N-1, as a function of N.
pub(super) enum FullSum {
    /// Of sin^(2p), by Merca's formula.
    Sine(u64),
    Polynomial(IndexPolynomial),
}

impl FullSum {
    /// The closed form for `function` or its cofunction, unless the power is odd, or is so high
    /// that a trace in the field of N = `n` is cheaper.
    pub(super) fn if_cheaper(
        function: Function,
        power: u64,
        n: &Integer,
    ) -> Result<Option<Self>, Error> {
        if power % 2 == 1 {
            return Ok(None);
        }
        let (m, bounded) = (power / 2, matches!(function, Function::Cos | Function::Sin));
        Ok(match function {
            _ if trace_is_cheaper(bounded, power, n) => None,
            _ if bounded && m > 0 => Some(Self::Sine(m)),
            _ => {
                Cost::product(1.0, value_bits(bounded, power, n)).forecast("the sum")?;
                Some(Self::Polynomial(full_polynomial(
                    matches!(function, Function::Tan | Function::Cot),
                    m,
                )?))
            }
        })
    }

    pub(super) fn at(&self, n: &Integer) -> Result<Rational, Error> {
        match *self {
            Self::Polynomial(ref polynomial) => polynomial.evaluate(&Integer::ZERO, n),
            Self::Sine(p) => {
                let section = section(p, n);
                section.cost().check("the sum")?;
                Ok(Rational::from(section.sum()? * n) >> (2 * p as usize))
            }
        }
    }
}

/// `bounded` says that the function is a sine or a cosine, and so has no poles.
fn trace_is_cheaper(bounded: bool, power: u64, n: &Integer) -> bool {
    let closed = if bounded {
        section(power / 2, n).cost().repeated(3.0)
    } else {
        polynomial_cost(power / 2)
    };
    let trace = Cost::product(n.to_f64(), value_bits(bounded, power, n)) + Cost::time(1e6);
    *n <= Field::MAX_DEGREE && trace.nanoseconds() < closed.nanoseconds()
}

fn value_bits(bounded: bool, power: u64, n: &Integer) -> f64 {
    power as f64 * if bounded { 1.0 } else { bits(n) }
}

/// The sum of (-1)^(kN) C(2p, p + kN) over all k.
fn section(p: u64, n: &Integer) -> Section {
    Section::new(2 * p, p.into(), n, n.is_odd())
}
