//! The reader never panics, and what it accepts is written in a way that it accepts again.

#![no_main]

use cospow_syntax::{Error, Notation, read, read_question, write};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(question) = read_question(text, &["t"]) {
        question.statements.iter().for_each(|statement| drop(write::statement(statement)));
    }
    let Ok(tree) = read(text) else { return };
    // Some functions become small programs in the other notations.
    for notation in [Notation::Plain, Notation::Latex] {
        let written = write::expression(notation, &tree);
        // The writer adds brackets, so it may pass the limit on nesting.
        if let Err(Error::Parse(error)) = read(&written) {
            panic!("{text:?} is written as {written:?}: {error}");
        }
    }
});
