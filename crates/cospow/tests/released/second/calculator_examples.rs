//! The examples in the documentation of trig-sums and trig-calc at release 2. Do not edit them.

use super::{assert_formula, assert_value};

#[test]
fn sums_readme() -> Result<(), trig_sums::Error> {
    use trig_sums::{ClosedForm, Verdict, prove};

    let form: ClosedForm = "sum(k=1..n-1, csc(k*pi/n)^2)".parse()?;
    assert_formula(&form, "(n^2 - 1)/3", 1..9);

    let verdict = prove(r"\prod_{k=1}^{n} \tan\frac{k\pi}{2n+1} = \sqrt{2n+1}")?;
    assert_eq!(verdict, Verdict::Proved(1));
    Ok(())
}

#[test]
fn closed_form() -> Result<(), trig_sums::Error> {
    let form: trig_sums::ClosedForm = "sum(k=0..n-1, sec(k pi/n)^2)".parse()?;
    assert_formula(&form, "n^2", [1, 3, 5, 7]);
    assert!(super::case_of(&form, 2).formula().is_none());
    Ok(())
}

#[test]
fn prove() -> Result<(), trig_sums::Error> {
    use trig_sums::{Verdict, prove};
    assert_eq!(prove("sum(k=1..n, tan(k pi/(2n+1))^2) = n(2n+1)")?, Verdict::Proved(1));
    assert_eq!(prove("sum(k=0..n-1, cos(k pi/n)^2) = n/2")?, Verdict::Refuted(1));
    Ok(())
}

#[test]
fn calc_readme() -> Result<(), trig_calc::Error> {
    use trig_calc::{Answer, Calculator, Number};

    let machin: Number = "4 atan(1/5) - atan(1/239)".parse()?;
    assert_value(machin.simplest()?, "pi/4");

    let mut calculator = Calculator::new();
    calculator.ask("t := 20°")?;
    let reply = calculator.ask(r"\cos t \cos 2t \cos 4t = \frac18")?;
    assert!(matches!(reply.answers(), [Answer::Truth(true)]));
    Ok(())
}

#[test]
fn number() -> Result<(), trig_calc::Error> {
    let x: trig_calc::Number = "sin(2 acos(3/5)) + sqrt(-2)".parse()?;
    assert_value(x.simplest()?, "24/25 + sqrt(2)*i");
    Ok(())
}
