//! The stored forms, for serde. A number is rebuilt from its roots, so nothing that is read is trusted.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use trig_field::Element;

use crate::number::Number;
use crate::{Complex, Real};

const VERSION: u32 = 1;

type Opened<T> = Result<T, Box<dyn std::error::Error>>;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Real")]
struct StoredReal {
    version: u32,
    roots: Vec<Root>,
    terms: Vec<Term>,
}

/// The real root of a sum of terms in the roots before it.
#[derive(Serialize, Deserialize)]
struct Root {
    degree: u32,
    radicand: Vec<Term>,
}

#[derive(Serialize, Deserialize)]
struct Term {
    coefficient: Element,
    /// The indices of roots, with their exponents.
    powers: Vec<(usize, u32)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Complex")]
struct StoredComplex {
    version: u32,
    re: Real,
    im: Real,
}

fn terms(x: &Number) -> Vec<Term> {
    x.monomials().into_iter().map(|(powers, c)| Term { coefficient: c.clone(), powers }).collect()
}

/// Each root comes with its degree.
fn sum(terms: Vec<Term>, roots: &[(Real, u32)]) -> Opened<Real> {
    terms.into_iter().try_fold(Real::default(), |sum, Term { coefficient, powers }| {
        let term = powers.into_iter().try_fold(
            Real::from(coefficient),
            |term, (index, e)| -> Opened<_> {
                let (root, _) = roots
                    .get(index)
                    .filter(|own| e < own.1)
                    .ok_or("a term has no such power of a root")?;
                Ok(term.checked_mul(&root.pow(e.into())?)?)
            },
        )?;
        Ok(sum.checked_add(&term)?)
    })
}

fn known(version: u32) -> Opened<()> {
    if version == VERSION {
        Ok(())
    } else {
        Err(format!("version {version} of the format is not known").into())
    }
}

impl StoredReal {
    fn open(self) -> Opened<Real> {
        known(self.version)?;
        let mut roots = Vec::new();
        for Root { degree, radicand } in self.roots {
            roots.push((sum(radicand, &roots)?.root(degree)?, degree));
        }
        sum(self.terms, &roots)
    }
}

impl Serialize for Real {
    /// Writes 3 cbrt(2)^2 as `{"version":1,"roots":[{"degree":3,"radicand":[{"coefficient":2,"powers":[]}]}],
    /// "terms":[{"coefficient":3,"powers":[[0,2]]}]}`, but with each coefficient stored as an `Element`.
    /// Equal numbers may be stored in different roots.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let layers = self.tower.layers.iter();
        let roots =
            layers.map(|own| Root { degree: own.degree, radicand: terms(&own.radicand) }).collect();
        StoredReal { version: VERSION, roots, terms: terms(&self.number) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Real {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredReal::deserialize(deserializer)?.open().map_err(D::Error::custom)
    }
}

impl Serialize for Complex {
    /// Writes `{"version":1,"re":...,"im":...}`.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredComplex { version: VERSION, re: self.re().clone(), im: self.im().clone() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Complex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredComplex { version, re, im } = StoredComplex::deserialize(deserializer)?;
        known(version).map(|()| Self::new(re, im)).map_err(D::Error::custom)
    }
}
