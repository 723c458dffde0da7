//! The examples that were new in the manual, powmat and zeta at release 2. Do not edit them.

use super::{assert_formula, assert_value};

#[test]
fn identity() {
    use trig_field::Element;

    let x: Element = "csc(2pi/7) + csc(3pi/7)".parse().unwrap();
    assert_eq!(x, "csc(pi/7)".parse().unwrap());
    assert_value(x.simplest().unwrap(), "csc(pi/7)");
}

#[test]
fn product() {
    let form: trig_sums::ClosedForm = "prod(k=1..n, tan(k pi/(2n+1)))".parse().unwrap();
    assert_formula(&form, "sqrt(2*n + 1)", 1..9);
}

#[test]
fn automorphism() {
    use trig_field::{Element, Field};

    let golden: Element = "2cos(pi/5)".parse().unwrap();
    let image = Field::new(5).unwrap().automorphism(3).unwrap().apply(&golden).unwrap();
    assert_eq!(image, 1 - &golden);
}

#[test]
fn reflection_group() {
    use std::collections::HashSet;
    use trig_field::{Angle, Element};

    let orders = [[1, 5, 2], [5, 1, 3], [2, 3, 1]];
    let cosines = orders.map(|row| row.map(|m| (Angle::pi() / m).cos().unwrap() * 2));
    // A point is given by its distances from the mirrors.
    let start: [Element; 3] = [1, 1, 1].map(Element::from);
    let (mut seen, mut open) = (HashSet::from([start.clone()]), vec![start]);
    while let Some(point) = open.pop() {
        for (i, row) in cosines.iter().enumerate() {
            let image: [Element; 3] = std::array::from_fn(|j| &point[j] + &row[j] * &point[i]);
            if seen.insert(image.clone()) {
                open.push(image);
            }
        }
    }
    assert_eq!(seen.len(), 120);
}

#[test]
fn approximant() {
    use zeta::{Digits, Level};

    let value = zeta::zeta3(Level::new(12).unwrap(), Digits::new(12).unwrap()).unwrap();
    assert_eq!(value.to_string(), "1.20205841080");
}

#[test]
fn watch() {
    use std::time::Duration;
    use trig_field::{Element, Error, Stopped, Watch};

    let x: Element = "tan(pi/1009)".parse().unwrap();
    let watch = Watch::with_time_limit(Duration::from_secs(30));
    let handle = watch.clone(); // for another thread, which can call `progress` and `cancel`
    handle.cancel();
    assert_eq!(watch.scope(|| x.minimal_polynomial()), Err(Error::Stopped(Stopped::Cancelled)));
}

#[test]
fn power_matrix() -> Result<(), powmat::Error> {
    use powmat::{Base, Level, PowerMatrix};

    let lines = [
        "[ cos(pi/8)^3   ] = 1/4 * [  3  1 ] * [ cos(pi/8)   ]",
        "[ cos(3*pi/8)^3 ]         [ -1  3 ]   [ cos(3*pi/8) ]",
    ];
    // The layout may change.
    let shown = PowerMatrix::new(Base::Cos, Level::new(3)?, 3)?.to_string();
    let terms = lines.iter().flat_map(|line| line.split(' ')).filter(|word| word.len() > 1);
    terms.for_each(|term| assert!(shown.contains(term), "{term} in {shown}"));
    Ok(())
}

#[test]
fn exact_zeta() -> Result<(), zeta::Error> {
    let exact = |s: i32| zeta::exact(&s.into()).map(|form| form.map(|form| form.to_string()));
    assert_value(exact(2)?.unwrap(), "pi^2/6");
    assert_value(exact(-1)?.unwrap(), "-1/12");
    assert_eq!(exact(3)?, None);
    Ok(())
}
