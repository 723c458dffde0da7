//! The stored forms, for serde. Each has a version, and integers of any length are decimal strings.

use rug::Integer;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Angle, Element, Field, Matrix, Polynomial};

const VERSION: u32 = 1;

type Opened<T> = Result<T, Box<dyn std::error::Error>>;

/// Implements serde's traits through `$Stored`, whose `open` checks what was read.
macro_rules! stored_as {
    ($Type:ty, $Stored:ident, $form:literal) => {
        impl Serialize for $Type {
            #[doc = concat!("Writes `", $form, "`.")]
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $Stored::new(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $Type {
            /// Checks the version and the value.
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let stored = $Stored::deserialize(deserializer)?;
                known(stored.version).and_then(|()| stored.open()).map_err(D::Error::custom)
            }
        }
    };
}
stored_as!(Element, StoredElement, r#"{"version":1,"n":8,"coordinates":["1"],"denominator":"2"}"#);
stored_as!(Angle, StoredAngle, r#"{"version":1,"numerator":"3","denominator":"8"}"#);
stored_as!(Field, StoredField, r#"{"version":1,"n":8}"#);
stored_as!(Polynomial, StoredPolynomial, r#"{"version":1,"coefficients":["-1","0","2"]}"#);

/// Coordinates in the smallest field Q(cos(pi/n)), so that equal values are stored alike.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Element")]
struct StoredElement {
    version: u32,
    n: u64,
    coordinates: Vec<String>,
    denominator: String,
}

impl StoredElement {
    fn new(x: &Element) -> Self {
        let value = x.minimal();
        let (n, denominator) = (value.field.denominator(), value.denominator.to_string());
        Self { version: VERSION, n, coordinates: texts(&value.coordinates), denominator }
    }

    fn open(self) -> Opened<Element> {
        let field = Field::new(self.n)?;
        if self.coordinates.len() > field.degree() {
            return Err(format!("{field} has only {} coordinates", field.degree()).into());
        }
        Ok(field.element(integers(&self.coordinates)?, denominator(&self.denominator)?)?)
    }
}

/// The multiple of pi.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Angle")]
struct StoredAngle {
    version: u32,
    numerator: String,
    denominator: String,
}

impl StoredAngle {
    fn new(angle: &Angle) -> Self {
        let (numerator, denominator) = (angle.multiple().numer(), angle.multiple().denom());
        Self {
            version: VERSION,
            numerator: numerator.to_string(),
            denominator: denominator.to_string(),
        }
    }

    fn open(self) -> Opened<Angle> {
        Ok(Angle::new(integer(&self.numerator)?, denominator(&self.denominator)?)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Field")]
struct StoredField {
    version: u32,
    n: u64,
}

impl StoredField {
    fn new(field: &Field) -> Self {
        Self { version: VERSION, n: field.denominator() }
    }

    fn open(self) -> Opened<Field> {
        Ok(Field::new(self.n)?)
    }
}

/// The constant term comes first.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial")]
struct StoredPolynomial {
    version: u32,
    coefficients: Vec<String>,
}

impl StoredPolynomial {
    fn new(polynomial: &Polynomial) -> Self {
        Self { version: VERSION, coefficients: texts(polynomial.coefficients()) }
    }

    fn open(self) -> Opened<Polynomial> {
        Ok(integers(&self.coefficients)?.into())
    }
}

/// Row by row. The shape stands apart, since a matrix may have no rows.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix")]
struct StoredMatrix<T> {
    version: u32,
    rows: usize,
    columns: usize,
    entries: Vec<T>,
}

impl<T: Serialize> Serialize for Matrix<T> {
    /// Writes `{"version":1,"rows":1,"columns":2,"entries":[..., ...]}`.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ((rows, columns), entries) = (self.shape(), self.entries().iter().collect());
        StoredMatrix::<&T> { version: VERSION, rows, columns, entries }.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Matrix<T> {
    /// Checks the version and the shape.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredMatrix { version, rows, columns, entries } =
            StoredMatrix::deserialize(deserializer)?;
        known(version).map_err(D::Error::custom)?;
        Self::of_entries(rows, columns, entries).map_err(D::Error::custom)
    }
}

fn known(version: u32) -> Opened<()> {
    if version == VERSION {
        Ok(())
    } else {
        Err(format!("version {version} of the format is not known").into())
    }
}

fn texts(list: &[Integer]) -> Vec<String> {
    list.iter().map(Integer::to_string).collect()
}

fn integers(list: &[String]) -> Opened<Vec<Integer>> {
    list.iter().map(|text| integer(text)).collect()
}

fn denominator(text: &str) -> Opened<Integer> {
    Ok(Some(integer(text)?)
        .filter(Integer::is_positive)
        .ok_or("the denominator must be positive")?)
}

/// Stricter than rug, which would read `1 2` as 12.
fn integer(text: &str) -> Opened<Integer> {
    if !text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("a stored number is not a decimal integer".into());
    }
    Ok(text.parse()?)
}
