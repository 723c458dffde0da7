//! What users of release 1 (commit ae41434) wrote and stored must keep working. [`second`] adds
//! release 2.
//!
//! A failure here is a break of the promise in `docs/architecture.md`: mend the code, not the test.

mod cheb_examples;
mod powmat_examples;
#[path = "../suite/program.rs"]
mod program;
mod second;
mod signatures;
mod stored;
mod trig_field_examples;
mod zeta_examples;
