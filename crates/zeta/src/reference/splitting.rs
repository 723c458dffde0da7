//! Hypergeometric series by binary splitting: pi, and zeta at odd integers.
//!
//! A series is the sum over n >= 1 of a(n) p(1)...p(n-1) / (q(1)...q(n)), for polynomials a, p and q.
//! Binary splitting keeps a range of terms as three integers, and joins two halves with four products.
//! So the work goes into few products of long numbers, where GMP is fastest.
//!
//! For zeta(5) and beyond the terms are power series in a variable X, cut off after a few coefficients.

use cospow_kernel::{Ball, Bound, Cost, Refusal, Task, integer_product_nanoseconds, poll};
use rug::Integer;
use rug::ops::Pow;

use crate::Error;

/// A run of more terms looks at the watch.
const POLLED_TERMS: u64 = 256;
const GUARD_BITS: f64 = 32.0;
/// For |X| <= 1/2, each series here has |a(n)/q(1)| <= 2^64 n^12.
const WEIGHT: (f64, f64) = (64.0, 12.0);

/// The first coefficients of a power series in X.
type Jet<T> = Vec<T>;

pub(super) struct Series {
    /// How many coefficients are kept.
    len: usize,
    /// p(n), q(n) and a(n).
    term: fn(u64, usize) -> [Jet<Integer>; 3],
    /// For n >= 1 and |X| <= 1/2, |p(n)/q(n+1)| is at most 2 to the minus this. It is at least 10.
    rate: f64,
    /// The degree of q.
    degree: f64,
    /// The terms are cut into this even number of runs, which are summed exactly and in parallel.
    /// Their sums are joined in floats. A run's integers should be about as long as the precision.
    runs: u64,
}

fn linear_factors(n: u64, factors: &[(u64, u64)], start: Integer) -> Integer {
    factors.iter().fold(start, |product, (slope, offset)| product * (slope * n - offset))
}

/// The Chudnovskys' series. Its sum is 426880 sqrt(10005) / pi.
const PI: Series = Series {
    len: 1,
    term: |n, _| {
        let p = linear_factors(n, &[(6, 5), (2, 1), (6, 1)], (-1).into());
        let q =
            if n == 1 { 1.into() } else { Integer::from(n - 1).pow(3) * (640_320u64.pow(3) / 24) };
        [p, q, Integer::from(n - 1) * 545_140_134 + 13_591_409].map(|x| vec![x])
    },
    rate: 47.1,
    degree: 5.0,
    runs: 2,
};

/// J. Zuniga's series of 2023. Its sum is 48 zeta(3).
const ZETA_3: Series = Series {
    len: 1,
    term: |n, _| {
        const A: [i64; 12] = [
            1_565_994_397_644_288,
            -6_719_460_725_627_136,
            12_632_254_526_031_264,
            -13_684_352_515_879_536,
            9_451_223_531_851_808,
            -4_348_596_587_040_104,
            1_352_700_034_136_826,
            -282_805_786_014_979,
            38_721_705_264_979,
            -3_292_502_315_430,
            156_286_859_400,
            -3_143_448_000,
        ];
        const P: [(u64, u64); 9] =
            [(2, 1), (2, 1), (2, 1), (3, 1), (3, 2), (4, 1), (4, 3), (6, 1), (6, 5)];
        const Q: [(u64, u64); 14] = [
            (9, 1),
            (9, 2),
            (9, 4),
            (9, 5),
            (9, 7),
            (9, 8),
            (10, 1),
            (10, 3),
            (10, 7),
            (10, 9),
            (12, 1),
            (12, 5),
            (12, 7),
            (12, 11),
        ];
        let a = A.iter().fold(Integer::new(), |sum, c| sum * n + c);
        [linear_factors(n, &P, -Integer::from(n).pow(5)), linear_factors(n, &Q, 270.into()), a]
            .map(|x| vec![x])
    },
    rate: 39.38,
    degree: 14.0,
    runs: 6,
};

/// The generating function of Kh. and T. Hessami Pilehrood (arXiv:0801.3310), with its second
/// variable at 0. The coefficient of X^j in its sum is 2 zeta(2j + 3).
fn odd_zetas(len: usize) -> Series {
    let term = |n: u64, len| {
        let cut = |mut list: Vec<Integer>| {
            list.resize(len, Integer::new());
            list
        };
        let gap = |m: u64| cut(vec![Integer::from(m).square(), (-1).into()]);
        let scaled = |list: Jet<Integer>, c: Integer| list.into_iter().map(|x| x * &c).collect();
        let square = Integer::from(n).square();
        let a = vec![
            ((Integer::from(n) * 205 - 160) * n + 32) * &square,
            (40 - Integer::from(n) * 62) * n - 8,
            1.into(),
        ];
        [
            scaled(product(&product(&gap(n), &gap(n)), &gap(n)), -Integer::from(n).pow(3)),
            scaled(
                product(&gap(2 * n - 1), &gap(2 * n)),
                Integer::from(2 * n - 1).pow(3) * &square * 8,
            ),
            scaled(cut(a), square),
        ]
    };
    Series { len, term, rate: 10.0, degree: 9.0, runs: 8 }
}

fn product(a: &[Integer], b: &[Integer]) -> Jet<Integer> {
    (0..a.len())
        .map(|n| (1..=n).fold(Integer::from(&a[0] * &b[n]), |sum, j| sum + &a[j] * &b[n - j]))
        .collect()
}

fn ball_product(a: &[Ball], b: &[Ball]) -> Jet<Ball> {
    (0..a.len()).map(|n| (1..=n).fold(&a[0] * &b[n], |sum, j| sum + &a[j] * &b[n - j])).collect()
}

impl Series {
    /// The series for zeta at an odd `s` >= 3.
    pub(super) fn of_zeta(s: u32) -> Self {
        if s == 3 { ZETA_3 } else { odd_zetas(s as usize / 2) }
    }

    /// At least log2 of a coefficient of the tail after `count` >= 4 terms, by Cauchy's estimate.
    /// From there on each term's bound is under half of the one before.
    fn log2_tail(&self, count: f64) -> f64 {
        WEIGHT.0 + WEIGHT.1 * (count + 1.0).log2() + self.len as f64 - self.rate * count
    }

    fn count(&self, precision: u32) -> u64 {
        let weight = WEIGHT.0 + WEIGHT.1 * (f64::from(precision) + 100.0).log2() + self.len as f64;
        (((weight + f64::from(precision)) / self.rate).ceil() as u64).max(self.runs).max(4)
    }

    pub(super) fn cost(&self, precision: u32) -> Cost {
        let (count, pairs) = (self.count(precision) as f64, (self.len * (self.len + 1) / 2) as f64);
        let bits = count * self.degree * (count.log2() + 1.0) / self.runs as f64;
        let tree =
            integer_product_nanoseconds(bits / 2.0, bits / 2.0) * bits.log2() * self.runs as f64
                / 2.0;
        let joins = integer_product_nanoseconds(precision.into(), precision.into())
            * 2.0
            * self.runs as f64;
        let kept = Cost::integers(3.0 * self.runs as f64 * self.len as f64, precision.into());
        kept + Cost::product(3.0 * self.len as f64, bits)
            .taking(pairs * (tree + joins + 1000.0 * count))
    }

    /// The products of p and of q over `start..end`, and the sum of those terms times the latter.
    fn split(&self, start: u64, end: u64) -> Result<[Jet<Integer>; 3], Refusal> {
        if end - start == 1 {
            return Ok((self.term)(start, self.len));
        } else if end - start > POLLED_TERMS {
            poll()?;
        }
        let middle = start.midpoint(end);
        let ([p, q, t], [later_p, later_q, later_t]) =
            (self.split(start, middle)?, self.split(middle, end)?);
        let sum = product(&t, &later_q)
            .into_iter()
            .zip(product(&p, &later_t))
            .map(|(a, b)| a + b)
            .collect();
        Ok([product(&p, &later_p), product(&q, &later_q), sum])
    }

    /// The last coefficient of the sum.
    fn sum(&self, precision: u32) -> Result<Ball, Error> {
        let (count, cost) = (self.count(precision), self.cost(precision));
        let _span = tracing::debug_span!("binary_splitting", count).entered();
        let task = Task::new("the series", self.runs as f64);
        let half = self.runs as usize / 2;
        // The sum of a run's terms, and the factor that it puts on all later ones.
        let run = |j: usize| {
            // Neighbours go to different threads, since early runs take the longest divisions.
            let j = j % half * 2 + j / half;
            let [start, end] = [j, j + 1].map(|j| count * j as u64 / self.runs);
            let exact = self.split(start + 1, end + 1)?;
            // Later runs weigh less, and so need fewer bits. The shift keeps exponents in range.
            let bits = |done: u64| {
                (f64::from(precision) + GUARD_BITS + self.log2_tail(done as f64).min(0.0)).max(64.0)
                    as u32
            };
            let shift = -(exact[1][0].significant_bits() as i32);
            let balls = |k: usize, bits| {
                exact[k].iter().map(|x| Ball::real(bits, x).shifted(shift)).collect::<Vec<_>>()
            };
            let inverse = reciprocal(&balls(1, bits(start)));
            Ok::<_, Refusal>((
                j,
                ball_product(&balls(2, bits(start)), &inverse),
                ball_product(&balls(0, bits(end)), &inverse),
            ))
        };
        let mut runs = task
            .map_indices(self.runs as usize, cost.nanoseconds(), run)?
            .into_iter()
            .collect::<Result<Vec<_>, _>>()?;
        runs.sort_by_key(|run| run.0);
        let mut sum = vec![Ball::real(64, 0); self.len];
        for (_, own, factor) in runs.into_iter().rev() {
            sum = own
                .into_iter()
                .zip(ball_product(&factor, &sum))
                .map(|(own, later)| own + later)
                .collect();
        }
        Ok(sum.swap_remove(self.len - 1).widened(Bound::from_log2(self.log2_tail(count as f64))))
    }
}

fn reciprocal(a: &[Ball]) -> Jet<Ball> {
    let mut b = vec![a[0].recip()];
    for n in 1..a.len() {
        let sum = (2..=n).fold(&a[1] * &b[n - 1], |sum, j| sum + &a[j] * &b[n - j]);
        b.push(-(sum * &b[0]));
    }
    b
}

/// zeta at an odd `s` >= 3.
pub(super) fn odd_zeta(s: u32, precision: u32) -> Result<Ball, Error> {
    Ok((Series::of_zeta(s).sum(precision)? / if s == 3 { 48 } else { 2 }).with_precision(precision))
}

pub(super) fn pi_cost(precision: u32) -> Cost {
    PI.cost(precision)
}

/// pi^2, which needs no square root.
pub(super) fn pi_squared(precision: u32) -> Result<Ball, Error> {
    let sum = PI.sum(precision)?;
    Ok(((&sum * &sum).recip() * (426_880 * 426_880 * 10_005)).with_precision(precision))
}
