//! The inverse functions, where they give rational multiples of pi.

use std::f64::consts::PI;

use crate::{Angle, Element, Error};

impl Element {
    /// The angle in 0..=pi with this cosine, if it is a rational multiple of pi.
    ///
    /// ```
    /// use trig_field::{Angle, Element};
    ///
    /// assert_eq!("(1 - sqrt(5))/4".parse::<Element>()?.acos(), Some(Angle::new(3, 5)?));
    /// assert_eq!(Element::from((1, 3)).acos(), None);
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn acos(&self) -> Option<Angle> {
        let (multiple, angle) = self.as_cosine()?;
        let acute = match &*multiple.as_abs() {
            size if *size == 1 => angle,
            size if size.is_zero() => Angle::pi() / 2,
            size if self.is_rational() && *size == 0.5 => Angle::pi() / 3,
            _ => return None,
        };
        Some(if multiple.is_negative() { Angle::pi() - acute } else { acute })
    }

    /// The angle in -pi/2..=pi/2 with this sine, if it is a rational multiple of pi.
    pub fn asin(&self) -> Option<Angle> {
        self.acos().map(|angle| angle.complement())
    }

    /// The angle between -pi/2 and pi/2 with this tangent, if it is a rational multiple of pi.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    ///
    /// ```
    /// let x: trig_field::Element = "2 - sqrt(3)".parse()?;
    /// assert_eq!(x.atan()?, Some("pi/12".parse()?));
    /// # Ok::<(), trig_field::Error>(())
    /// ```
    pub fn atan(&self) -> Result<Option<Angle>, Error> {
        // The cosine of twice the angle lies in this field, so the angle is k pi/4N. The double is
        // correctly rounded and 4N is below 2^28, so such a k is far within this distance of it.
        const TOLERANCE: f64 = 1e-4;
        let quarters = 4 * self.held_field().denominator();
        let k = self.to_f64()?.atan() / PI * quarters as f64;
        if (k - k.round()).abs() > TOLERANCE || 2.0 * k.round().abs() >= quarters as f64 {
            return Ok(None);
        }
        let angle = Angle::new(k.round() as i64, quarters)?;
        Ok((angle.tan()? == *self).then_some(angle))
    }
}
