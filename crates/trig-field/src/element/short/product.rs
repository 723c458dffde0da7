//! Products of short elements.
//!
//! With c_k = 2cos(k pi/N), c_i c_j is c_(i+j) + c_|i-j|. The table then gives each c_k past the
//! basis. The sizes of the factors decide beforehand which type of word holds every sum.

use std::ops::{AddAssign, Mul};

use rug::Integer;

use super::table::MAX_DEGREE;
use super::{INLINE_DEGREE, Pair, Short, Table, all_fit, size_bits};
use crate::Element;
use crate::element::Long;

impl Short {
    /// Multiplies by a rational in place, if the result fits. Says whether it was done.
    pub(in crate::element) fn scale(&mut self, factor: &Self) -> bool {
        let numerator = factor.coordinates()[0];
        let denominator =
            self.denominator.checked_mul(factor.denominator).filter(|&d| all_fit(&[d]));
        let fits = size_bits(self.coordinates()) + size_bits(&[numerator]) <= 62;
        let Some(denominator) = denominator.filter(|_| fits) else { return false };
        self.coordinates_mut().iter_mut().for_each(|x| *x *= numerator);
        self.denominator = denominator;
        self.normalize();
        true
    }

    /// The product, which may be a long element.
    pub(in crate::element) fn product(&self, other: &Self) -> Option<Element> {
        if self.is_rational() || other.is_rational() {
            let (value, factor) = if other.is_rational() { (self, other) } else { (other, self) };
            let mut product = value.clone();
            return product.scale(factor).then(|| Element::from_short(product));
        }
        let (a, b) = self.in_common_field(other)?;
        if !self.shares_field(other) && a.table.field.degree() <= INLINE_DEGREE {
            let [a, b] = [&a, &b].map(|x| Element::from_short(Self::clone(x)));
            if let Some(pair) = Pair::to_multiply(&a, &b) {
                return Some(pair.product());
            }
        }
        let (table, denominator) = (a.table, i128::from(a.denominator) * i128::from(b.denominator));
        let bits = size_bits(a.coordinates()) + size_bits(b.coordinates()) + table.growth_bits;
        let short_denominator = i64::try_from(denominator).ok().filter(|&d| all_fit(&[d]));
        let mut product = match short_denominator {
            Some(denominator) if bits <= 62 => {
                let mut product = Self::zero(table, denominator);
                multiply(table, a.coordinates(), b.coordinates(), product.coordinates_mut());
                product
            }
            _ if bits <= 127 => return Some(wide_product(&a, &b, denominator)),
            _ => return None,
        };
        product.normalize();
        Some(Element::from_short(product))
    }
}

fn wide_product(a: &Short, b: &Short, denominator: i128) -> Element {
    let (table, mut buffer) = (a.table, [0i128; MAX_DEGREE]);
    let sums = &mut buffer[..table.field.degree()];
    multiply(table, a.coordinates(), b.coordinates(), sums);
    let fits = |x: &i128| x.unsigned_abs() <= super::MAX_WORD as u128;
    if fits(&denominator) && sums.iter().all(fits) {
        let mut product = Short::zero(table, denominator as i64);
        product.coordinates_mut().iter_mut().zip(sums).for_each(|(x, sum)| *x = *sum as i64);
        product.normalize();
        return Element::from_short(product);
    }
    let integer = |&x: &i128| if x == 0 { Integer::new() } else { x.into() };
    Element::from_long(Long::new(
        table.field,
        sums.iter().map(integer).collect(),
        denominator.into(),
    ))
}

/// Adds the product to `sums`. All three lists have the field's degree.
fn multiply<W>(table: &Table, a: &[i64], b: &[i64], sums: &mut [W])
where
    W: Copy + From<i64> + AddAssign + Mul<Output = W>,
{
    fn dot<'a, W>(a: &[i64], b: impl IntoIterator<Item = &'a i64>) -> W
    where
        W: From<i64> + AddAssign + Mul<Output = W>,
    {
        let mut sum = W::from(0);
        a.iter().zip(b).for_each(|(&x, &y)| sum += W::from(x) * W::from(y));
        sum
    }
    let degree = a.len();
    for (k, sum) in sums.iter_mut().enumerate() {
        *sum += dot(&a[..=k], b[..=k].iter().rev());
        *sum += dot(&a[1..], &b[k + 1..]);
        *sum += dot(&b[1..], &a[k + 1..]);
    }
    for k in 1..degree {
        let excess: W = dot(&a[k..], b[k..].iter().rev());
        let cosine = table.cosine(degree - 1 + k);
        cosine.iter().for_each(|&(j, c)| sums[usize::from(j)] += excess * W::from(c.into()));
    }
}
