//! The examples in the documentation of powmat at release 1. Do not edit them.

#[test]
fn readme() -> Result<(), powmat::Error> {
    use powmat::{Base, ClosedForm, Function, Level, PowerMatrix};

    // cos(pi/16)^15 = (6434 cos(pi/16) + 4990 cos(3pi/16) + ...) / 16384
    let matrix = PowerMatrix::new(Base::Cos, Level::new(4)?, 15)?;
    assert_eq!(matrix.first_row(), [6434, 4990, 2898, 910]);
    assert_eq!(matrix.scale().to_string(), "1/16384");

    // tan(pi/7)^4 + tan(2pi/7)^4 + tan(3pi/7)^4
    assert_eq!(powmat::denominator_sum(Function::Tan, 7, 4)?, 371.into());
    assert_eq!(ClosedForm::new(Function::Csc, 2)?.to_string(), "1/8*N^2");
    Ok(())
}

#[test]
fn eigen() -> Result<(), powmat::Error> {
    use powmat::{Base, Level, PowerMatrix};

    let m = PowerMatrix::new(Base::Cos, Level::new(3)?, 3)?.to_negacyclic()?;
    let eigenvalue = m.eigenvalue(1)?;
    assert_eq!(eigenvalue.to_string(), "3 - exp(i*pi/2)");
    assert_eq!((eigenvalue.re()?, eigenvalue.im()?), (3.into(), (-1).into()));
    Ok(())
}

#[test]
fn entry() -> Result<(), powmat::Error> {
    use powmat::{Base, Integer, Level};

    let entry = powmat::entry(Base::Sin, Level::new(1000)?, -3, 1, 1)?;
    assert_eq!(*entry.value(), Integer::from(1) << 997);
    Ok(())
}

#[test]
fn index_polynomial() -> Result<(), powmat::Error> {
    use powmat::Integer;

    let sum = powmat::cosecant_sum_polynomial(1)?;
    assert_eq!(sum.to_string(), "1/3*N^2 - 1/3");
    assert_eq!(sum.evaluate(&Integer::ZERO, &Integer::from(10))?, 33);
    Ok(())
}

#[test]
fn matrix() -> Result<(), powmat::Error> {
    use powmat::{Base, Level, PowerMatrix};

    let matrix = PowerMatrix::new(Base::Cos, Level::new(4)?, -3)?;
    assert_eq!(matrix.scale(), 8);
    assert_eq!(matrix.first_row(), [2, -5, 7, -8]);
    assert_eq!(matrix.row(2)?, [-7, 2, 8, 5]);
    assert_eq!(matrix.entry(4, 1)?, 8);
    Ok(())
}

#[test]
fn negacyclic() -> Result<(), powmat::Error> {
    use powmat::{Base, Level, PowerMatrix};

    let m = PowerMatrix::new(Base::Cos, Level::new(4)?, -1)?.to_negacyclic()?;
    assert_eq!(m.determinant()?, 8);
    assert_eq!(m.checked_mul(&m.inverse()?)?.row(1)?, [1, 0, 0, 0]);
    Ok(())
}

#[test]
fn pattern() -> Result<(), powmat::Error> {
    use powmat::{Base, Level, Parity, Pattern};

    let pattern = Pattern::new(Base::Cos, Level::new(4)?, Parity::Odd)?;
    let row: Vec<String> = pattern.row(2)?.map(|source| source.to_string()).collect();
    assert_eq!(row, ["-3", "1", "-4", "-2"]);
    Ok(())
}

#[test]
fn reciprocal() -> Result<(), powmat::Error> {
    let polynomial = powmat::entry_polynomial(-3)?;
    assert_eq!(polynomial.to_string(), "-1/2*j^2 + 1/4*j*N + 1/2*j - 1/8*N");
    Ok(())
}

#[test]
fn sums_closed_form() -> Result<(), powmat::Error> {
    use powmat::{ClosedForm, Function};

    assert_eq!(ClosedForm::new(Function::Csc, 4)?.to_string(), "1/96*N^4 + 1/12*N^2");
    assert_eq!(
        ClosedForm::new(Function::Csc, 3)?.to_string(),
        "sum(j=1..N/4, (-2*j^2 + j*N + 2*j - 1/2*N)*csc((2*j-1)*pi/N))"
    );
    Ok(())
}

#[test]
fn sums_even() -> Result<(), powmat::Error> {
    assert_eq!(powmat::cotangent_sum_polynomial(1)?.to_string(), "1/3*N^2 - N + 2/3");
    Ok(())
}

#[test]
fn sums() -> Result<(), powmat::Error> {
    use powmat::{Function, Level};

    assert_eq!(powmat::level_sum(Function::Csc, Level::new(5)?, 2)?, 128.into());
    let odd = powmat::level_sum(Function::Cos, Level::new(3)?, 3)?;
    assert_eq!(odd.to_string(), "1/2*cos(pi/8) + cos(3*pi/8)");
    Ok(())
}

#[test]
fn sums_2() -> Result<(), powmat::Error> {
    assert_eq!(powmat::denominator_sum(powmat::Function::Tan, 7, 2)?, 21.into());
    Ok(())
}
