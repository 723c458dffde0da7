//! The rows of the comparison.

use std::sync::LazyLock;

use crate::Kind::{self, *};

/// A row of the comparison.
#[derive(Debug)]
pub struct Job {
    /// What selects it on the command line.
    pub id: &'static str,
    /// The job.
    pub kind: Kind,
    /// The same with about ten times the input and output.
    pub larger: Option<Kind>,
    /// Another way of our own to the same answer, with its name, which then counts as a peer.
    pub twin: Option<(&'static str, Kind)>,
}

/// The fields of degree 2 to 16 in which most library users work.
const SMALL_FIELDS: [u64; 7] = [5, 7, 8, 12, 15, 30, 60];

/// All jobs.
pub static JOBS: LazyLock<Vec<Job>> = LazyLock::new(|| {
    let job = |id, kind, larger| Job { id, kind, larger: Some(larger), twin: None };
    let single = |id, kind| Job { id, kind, larger: None, twin: None };
    let mut jobs = vec![
        job("1", Row(6, 1_000_001), Row(6, 10_000_001)),
        job("2", Printed(16, 20_001), Printed(18, 63_247)),
        job("3", Row(12, -101), Row(12, -1011)),
        job("4", Product(1 << 14, 64), Product(1 << 17, 80)),
        job("5", Product(1 << 14, 1000), Product(1 << 17, 1250)),
        job("6", Inverse(1 << 10, 10), Inverse(1 << 12, 4)),
        job("7", Chebyshev(16), Chebyshev(18)),
        job("8", Determinant(10, -3), Determinant(13, -3)),
        job("9", Approximant(20, 100), Approximant(23, 125)),
        job("10", Zeta(1000), Zeta(10_000)),
        job("11", Product(7, 64), Product(61, 64)),
        job("11", Sign(7, 10), Sign(61, 10)),
        job("11", Product(105, 10), Product(1155, 10)),
        job("11", Product(105, 64), Product(1155, 64)),
        job("11", Inverse(105, 10), Inverse(315, 10)),
        job("11", Sign(105, 10), Sign(1155, 10)),
        job("11", Product(1009, 10), Product(10_091, 10)),
        job("11", Product(1009, 64), Product(10_091, 64)),
        job("11", Inverse(1009, 10), Inverse(3169, 10)),
        job("11", Sign(1009, 10), Sign(10_091, 10)),
        job("12", Row(22, -5), Row(25, -5)),
        job("13", Minpoly(148), Minpoly(469)),
    ];
    jobs.extend(SMALL_FIELDS.map(|n| single("14", Sum(n, 10))));
    jobs.extend(SMALL_FIELDS.map(|n| single("15", Product(n, 10))));
    jobs.extend(SMALL_FIELDS.map(|n| single("16", Inverse(n, 10))));
    jobs.extend([single("17", Coxeter), single("18", Crossings(30))]);
    jobs.push(Job {
        twin: Some(("`from_cosines`", FromCosines(16_001))),
        ..single("19", Cosines(16_001))
    });
    for n in [5, 15, 60] {
        jobs.extend(
            [Hash(n), Compare(n, n), Compare(n, 7), Double(n)].map(|kind| single("20", kind)),
        );
    }
    jobs.push(single("21", PrimeRoots(7)));
    jobs.extend([60, 256, 1009].map(|n| single("22", SquareRoot(n))));
    jobs.push(single("23", ZeroTest));
    jobs.push(single("24", ClosedForm(100)));
    let digits = [(3, 100_000), (3, 1_000_000), (5, 100_000), (2, 100_000), (2, 1_000_000)];
    jobs.extend(digits.map(|(s, digits)| single("25", ZetaDigits(s, digits))));
    jobs.push(single("26", CosineDigits(7, 1_000_000)));
    jobs.push(single("27", Reduce("cos(x)^3000")));
    jobs.push(single("27", Reduce("(1+cos(x)+sin(y)+cos(z))^12")));
    jobs.push(single("28", Expand("cos(1000*x)")));
    jobs.push(single("29", Power(20)));
    jobs.extend([single("30", ChebyshevRoots(1000)), single("31", Factor(25))]);
    jobs.extend([true, false].map(|is_random| single("32", RealRoots(100, is_random))));
    jobs.push(single("33", Periods));
    jobs.extend([4, 6, 8, 10, 12].map(|power| single("34", Height(power))));
    jobs.push(single("35", Hurwitz(10_000)));
    jobs
});
