//! The released types that now live in the lower crates. cargo-semver-checks does not follow a
//! re-export into another crate, so their signatures and traits are pinned here.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use trig_field::{
    Decimal, Digits, Element, Error, Field, Function, Limits, Notation, ParseError, Resource,
    TooLarge,
};

fn value<T: Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn key<T: Copy + Eq + Hash>() {}
fn error<T: std::error::Error + Into<Error>>() {}
fn shown(x: impl Display) -> String {
    x.to_string()
}

#[test]
fn limits_and_refusals() {
    value::<(Limits, Resource, TooLarge, Error, Element, Field, Decimal, Digits)>();
    key::<(Resource, Field, Digits)>();
    error::<TooLarge>();
    let limits: cheb::Limits = powmat::Limits::current().with_time(Duration::from_secs(1));
    let limits: zeta::Limits = limits.with_memory(1000u64);
    assert_eq!((limits.memory(), limits.time()), (1000, Duration::from_secs(1)));
    assert_eq!(Limits::current(), Limits::default());

    // The job of a scope need not be `Send`.
    let base = std::rc::Rc::new(Element::from(3));
    let Err(Error::TooLarge(refusal)) = limits.scope(|| base.pow(100_000)) else {
        panic!("the power was not refused")
    };
    let (needed, limit): (f64, f64) = (refusal.needed(), refusal.limit());
    assert!(needed > limit && refusal.resource() == Resource::Memory);
    assert_eq!([Resource::Memory, Resource::Time, Resource::Size].map(|r| r as u8), [0, 1, 2]);
    assert_eq!(cheb::Error::from(refusal.clone()), cheb::Error::TooLarge(refusal.clone()));
    assert_eq!(powmat::Error::from(refusal.clone()), powmat::Error::TooLarge(refusal.clone()));
    assert_eq!(zeta::Error::from(refusal.clone()), zeta::Error::TooLarge(refusal));
}

#[test]
fn syntax() {
    value::<(Function, Notation, ParseError)>();
    key::<(Function, Notation)>();
    error::<ParseError>();
    // `Function` is exhaustive, so this match must keep compiling.
    let is_bounded = |function| match function {
        Function::Cos | Function::Sin => true,
        Function::Sec | Function::Csc | Function::Tan | Function::Cot => false,
    };
    let all: [powmat::Function; 6] = Function::ALL;
    assert_eq!(all.map(is_bounded), [true, true, false, false, false, false]);
    assert_eq!(all.map(shown), all.map(Function::name));
    assert_eq!(Function::Tan.reciprocal(), Function::Cot);
    let all = [Notation::default(), Notation::Latex, Notation::Gp, Notation::Mathematica];
    assert_eq!(all.map(|notation: cheb::Notation| notation as u8), [0, 1, 2, 3]);
    let Err(Error::Parse(error)) = "1 +".parse::<Element>() else { panic!("it was read") };
    assert_eq!(error.column(), 4usize);
}

#[test]
fn types_that_programs_leave_to_inference() {
    let x = Element::from(128);
    assert!(x == 128.into() && x < 129.into() && x == "2^7".parse().unwrap());
    assert_eq!(Digits::new(0), Err(Error::ZeroPrecision));
}
