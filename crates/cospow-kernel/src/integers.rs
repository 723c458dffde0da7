//! The sizes of long integers, and lists of them over one denominator.

use once_cell::race::OnceBox;
use rug::{Integer, Rational};

use crate::{Cost, Refusal, Task};

/// What the cost models need to know of a list.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The number of entries.
    pub len: usize,
    /// How many of them are not zero.
    pub nonzero: usize,
    /// The bits of the longest.
    pub bits: usize,
}

impl Shape {
    /// The shape of this list.
    pub fn of(coefficients: &[Integer]) -> Self {
        let (mut nonzero, mut bits) = (0, 0);
        // `as_limbs` is a call, which most entries of a sparse list can do without.
        for limbs in coefficients.iter().filter(|x| !x.is_zero()).map(Integer::as_limbs) {
            nonzero += 1;
            bits = bits.max(64 * limbs.len() - limbs[limbs.len() - 1].leading_zeros() as usize);
        }
        Self { len: coefficients.len(), nonzero, bits }
    }

    pub(crate) fn limbs(self) -> usize {
        self.bits.div_ceil(64)
    }
}

/// log2 |x| for size estimates; 0 at 0.
pub fn log2(x: &Integer) -> f64 {
    let (mantissa, exponent) = x.to_f64_exp();
    if x.is_zero() { 0.0 } else { f64::from(exponent) + mantissa.abs().log2() }
}

/// The bits of `x`, without rug's limit of 2^32.
pub fn bits(x: &Integer) -> f64 {
    x.significant_digits::<bool>() as f64
}

/// The bits of the numerator and the denominator together.
pub fn rational_bits(x: &Rational) -> f64 {
    bits(x.numer()) + bits(x.denom())
}

/// The bits of the longest integer in the list.
pub fn max_bits(list: &[Integer]) -> f64 {
    Shape::of(list).bits as f64
}

/// A list of zeros. Unlike `vec![Integer::new(); len]`, whose clones allocate, it costs one block.
pub fn zeros(len: usize) -> Vec<Integer> {
    std::iter::repeat_with(Integer::new).take(len).collect()
}

/// A copy of the list that allocates nothing for its zeros.
pub fn copy(list: &[Integer]) -> Vec<Integer> {
    list.iter().map(|x| if x.is_zero() { Integer::new() } else { x.clone() }).collect()
}

/// Drops trailing zeros.
pub fn trim(list: &mut Vec<Integer>) {
    list.truncate(list.iter().rposition(|x| !x.is_zero()).map_or(0, |last| last + 1));
}

/// Divides the list and `denominator` by their greatest common divisor, and makes the
/// denominator positive.
pub fn cancel(list: &mut [Integer], denominator: &mut Integer) {
    if *denominator == 1 {
        return;
    }
    let mut divisor = Integer::from(&*denominator.as_abs());
    for x in list.iter().filter(|x| !x.is_zero()) {
        divisor.gcd_mut(x);
        if divisor == 1 {
            break;
        }
    }
    if denominator.is_negative() {
        divisor = -divisor;
    }
    if divisor != 1 {
        list.iter_mut()
            .filter(|x| !x.is_zero())
            .chain([denominator])
            .for_each(|x| x.div_exact_mut(&divisor));
    }
}

/// The numerators of `list` over its least common denominator, and that denominator.
pub fn common_denominator<'a>(
    list: impl ExactSizeIterator<Item = &'a Rational> + Clone,
) -> Result<(Vec<Integer>, Integer), Refusal> {
    let (count, mut denominator, mut longest) = (list.len() as f64, Integer::from(1), 0f64);
    for x in list.clone() {
        longest = longest.max(bits(x.numer()));
        if !denominator.is_divisible(x.denom()) {
            denominator.lcm_mut(x.denom());
            Cost::integers(count, bits(&denominator)).forecast("a common denominator")?;
        }
    }
    Cost::integers(count, longest + bits(&denominator)).check("a common denominator")?;
    let scale = |x: &Rational| Integer::from(denominator.div_exact_ref(x.denom())) * x.numer();
    Ok((list.map(scale).collect(), denominator))
}

/// The cost of holding the integers as text.
pub fn decimal_cost(list: &[Integer]) -> Cost {
    let (shape, total) = (Shape::of(list), list.iter().map(bits).sum::<f64>());
    let longest = shape.bits as f64;
    Cost::gcds((shape.nonzero as f64).min(total / longest.max(1.0)), longest)
        + Cost::memory(72.0 * list.len() as f64 + total / 2.0)
}

/// The integers in decimal, converted in parallel.
pub fn decimals(list: &[Integer]) -> Result<Vec<String>, Refusal> {
    let _span = tracing::debug_span!("to_decimal", count = list.len()).entered();
    let cost = decimal_cost(list);
    cost.check("the text of the result")?;
    let task =
        Task::new("the text of the result", if list.len() > 1 { list.len() as f64 } else { 0.0 });
    task.map_indices(list.len(), cost.nanoseconds(), |k| list[k].to_string_radix(10))
}

/// The cost of a sum or product of two rationals.
pub fn rational_cost(a: &Rational, b: &Rational) -> Cost {
    let (a_bits, b_bits) = (rational_bits(a), rational_bits(b));
    let fraction_bits = bits(a.denom()).max(bits(b.denom())).min(a_bits.min(b_bits));
    let product = Cost::time(2.0 * crate::integer_product_nanoseconds(a_bits, b_bits));
    Cost::integers(4.0, a_bits + b_bits) + product + Cost::gcds(2.0, fraction_bits)
}

/// The greatest rational of which both are whole multiples.
pub fn rational_gcd(a: Rational, b: &Rational) -> Rational {
    let (p, q) = a.into_numer_denom();
    (p.gcd(b.numer()), q.lcm(b.denom())).into()
}

/// The sum, unless its cost passes the limits.
#[inline]
pub fn checked_sum(a: Rational, b: &Rational) -> Result<Rational, Refusal> {
    rational_cost(&a, b).check("a number").map(|()| a + b)
}

/// The product, likewise.
#[inline]
pub fn checked_product(a: Rational, b: &Rational) -> Result<Rational, Refusal> {
    rational_cost(&a, b).check("a number").map(|()| a * b)
}

/// The primes below 2^16 in a positive `x` with their exponents, and what is left of it.
pub fn small_factors(x: &Integer) -> Result<(Vec<(u32, u32)>, Integer), Refusal> {
    static PRIMORIAL: OnceBox<Integer> = OnceBox::new();
    let primorial = || PRIMORIAL.get_or_init(|| Box::new(Integer::primorial(1 << 16).into()));
    Cost::gcds(2.0, bits(x)).check("the small factors of a number")?;
    let mut primes = x.to_u32().map_or_else(|| primorial().gcd_ref(x).into(), Integer::from);
    let (mut rest, mut factors, mut p) = (x.clone(), Vec::new(), 2u32);
    while primes != 1 && p < 1 << 16 {
        if primes < u64::from(p) * u64::from(p) {
            p = primes.to_u32_wrapping();
        }
        if p < 1 << 16 && primes.is_divisible_u(p) {
            primes.remove_factor_mut(&p.into());
            factors.push((p, rest.remove_factor_mut(&p.into())));
        }
        p = p.saturating_add(1 + p % 2);
    }
    Ok((factors, rest))
}

/// The b and the greatest e with b^e = `x`, for x > 0. The e of 1 is 0, which every number divides.
pub fn perfect_power(mut x: Integer) -> Result<(Integer, u32), Refusal> {
    // Each exponent of a prime is a multiple of e.
    let (factors, _) = small_factors(&x)?;
    let (mut exponent, mut k) = (u32::from(x != 1), 2);
    while x != 1 && x.is_perfect_power() {
        loop {
            if factors.iter().all(|factor| factor.1.is_multiple_of(exponent * k)) {
                Cost::product(2.0, bits(&x)).check("a root of an integer")?;
                let (root, rest) = x.clone().root_rem(Integer::new(), k);
                if rest.is_zero() {
                    (x, exponent) = (root, exponent * k);
                    break;
                }
            }
            k += 1;
        }
    }
    Ok((x, exponent))
}

/// A positive rational q for which `x` / q^`n` is a small integer. No n-th power of a prime below
/// 2^16 is left in that integer. Needs x > 0.
pub fn take_out_powers(x: &Rational, n: u32) -> Result<Rational, Refusal> {
    let root = |x: &Integer, round_up: bool| -> Result<Integer, Refusal> {
        let (factors, rest) = small_factors(x)?;
        let (root, remainder) = rest.clone().root_rem(Integer::new(), n);
        let large = match () {
            () if remainder.is_zero() => root,
            () if round_up => rest,
            () => 1.into(),
        };
        let power = |(p, e): (u32, u32)| {
            Integer::from(Integer::u_pow_u(p, if round_up { e.div_ceil(n) } else { e / n }))
        };
        Ok(factors.into_iter().map(power).product::<Integer>() * large)
    };
    Ok((root(x.numer(), false)?, root(x.denom(), true)?).into())
}
