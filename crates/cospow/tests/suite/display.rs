//! Every `Display` of the libraries keeps its text whole, and honours a width.

use std::error::Error;
use std::fmt::Display;

use powmat::{Base, BasisTerm, ClosedForm, Function, Parity, Pattern, PowerMatrix};
use trig_field::{Angle, Digits, Element, Field, IndexGroup, Level, Notation, Watch};
use zeta::{Argument, Formula};

#[track_caller]
fn check(value: impl Display) {
    let text = value.to_string();
    assert_eq!(format!("{value:.2}"), text);
    assert_eq!(format!("{value:*<200.2}"), format!("{text:*<200}"));
    assert_eq!(format!("{value:*^201}"), format!("{text:*^201}"));
    assert_eq!(format!("{value:>200.0}"), format!("{text:>200}"));
}

#[test]
fn a_precision_cuts_nothing_and_a_width_pads() -> Result<(), Box<dyn Error>> {
    assert_eq!(format!("{:8.2}|", Element::from(12345)), "12345   |");
    let (x, level, digits) =
        ("100 - cos(pi/8)".parse::<Element>()?, Level::new(10)?, Digits::new(9)?);
    let (angle, s) = (Angle::new(-123, 8)?, "1234.5-6i".parse::<Argument>()?);
    let (polynomial, radicals, decimal) =
        (x.minimal_polynomial()?, x.radicals()?, x.to_decimal(digits)?);
    let (p, term) =
        (cheb::OddChebyshev::new(1234)?, BasisTerm::new(Base::Cos, level, Parity::Odd, 99)?);
    let eigenvalue =
        PowerMatrix::new(Base::Cos, Level::new(3)?, 21)?.to_negacyclic()?.eigenvalue(1)?;
    let (form, entries) = (ClosedForm::new(Function::Csc, 4)?, powmat::entry_polynomial(-3)?);
    let values: [&dyn Display; 23] = [
        &x,
        &angle,
        &polynomial,
        &radicals,
        &decimal,
        &p,
        &p.unsigned(),
        &term,
        &eigenvalue,
        &form,
        &entries,
        &s,
        &level,
        &Function::Cos,
        &Formula::Weighted,
        &Field::new(1234)?,
        &Field::new(1234)?.automorphism(101)?,
        &IndexGroup::new(level).product(100, 3)?,
        &Pattern::new(Base::Cos, level, Parity::Odd)?.source(2, 200)?,
        &zeta::zeta(&3.into(), digits)?,
        &zeta::zeta(&Argument::new(2, 3), digits)?,
        &zeta::extrapolate(Formula::Sine, &3.into(), level, digits)?,
        &Watch::with_time_limit(std::time::Duration::ZERO).check().unwrap_err(),
    ];
    values.into_iter().for_each(check);
    for notation in [Notation::Plain, Notation::Latex, Notation::Gp, Notation::Mathematica] {
        check(x.display(notation));
        check(angle.display(notation));
        check(polynomial.display(notation));
        check(radicals.display(notation));
        check(decimal.display(notation));
        check(decimal.display_complex(&decimal, notation));
        check(p.radical_form(notation));
        check(term.display(notation));
        check(eigenvalue.display(notation));
        check(form.display(notation));
        check(entries.display(notation));
    }
    Ok(())
}
