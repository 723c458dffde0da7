//! The stored form of an element.

use rug::Integer;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Element, Field};

const VERSION: u32 = 1;

/// Coordinates on the basis of Q(cos(pi/n)), as decimal strings.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Element")]
struct Stored {
    version: u32,
    n: u64,
    coordinates: Vec<String>,
    denominator: String,
}

impl Serialize for Element {
    /// Writes `{"version": 1, "n": N, "coordinates": [...], "denominator": "..."}` in the
    /// smallest field, so equal values are stored alike.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value = self.minimal();
        let coordinates = value.coordinates.iter().map(Integer::to_string).collect();
        let (n, denominator) = (value.field.denominator(), value.denominator.to_string());
        Stored { version: VERSION, n, coordinates, denominator }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Element {
    /// Checks the version, the field, the number of coordinates and the denominator's sign.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.into_element().map_err(D::Error::custom)
    }
}

impl Stored {
    fn into_element(self) -> Result<Element, Box<dyn std::error::Error>> {
        if self.version != VERSION {
            return Err(format!("version {} of the format is not known", self.version).into());
        }
        let field = Field::new(self.n)?;
        if self.coordinates.len() > field.degree() {
            return Err(format!("{field} has only {} coordinates", field.degree()).into());
        }
        let denominator = integer(&self.denominator)?;
        if !denominator.is_positive() {
            return Err("the denominator must be positive".into());
        }
        let coordinates = self.coordinates.iter().map(|text| integer(text));
        Ok(field.element(coordinates.collect::<Result<_, _>>()?, denominator)?)
    }
}

/// Stricter than rug, which would read `1 2` as 12.
fn integer(text: &str) -> Result<Integer, Box<dyn std::error::Error>> {
    if !text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("a coordinate or denominator is not a decimal integer".into());
    }
    Ok(text.parse()?)
}
