//! L. Fairbanks, "Powers of Cosine and Sine", as tests: one module for each section.
//!
//! A test writes out the paper's formula, and compares it with the libraries or with MPFR. The two
//! sides share no code. Here, unlike anywhere else, things are named for their statement's number.
//! `docs/paper.md` lists the verdicts.
#![cfg(any(test, doctest))]

mod appendix;
mod index;
mod section_1;
mod section_2;
mod section_3;
mod section_4;
mod section_5;
mod section_6;
mod support;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tutorial.md")]
#[doc = include_str!("../../../docs/limits.md")]
struct Manual;
