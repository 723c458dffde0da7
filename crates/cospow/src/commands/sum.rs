//! `cospow sum`.

use powmat::{ClosedForm, Notation};
use serde_json::json;

use super::expression::show_element;
use crate::arguments::Sum;
use crate::failure::{Failure, Result};
use crate::output::{Output, remark};

pub fn run(arguments: &Sum, out: &mut Output) -> Result {
    let &Sum { function, power, .. } = arguments;
    let mut show = |sum: std::result::Result<_, powmat::Error>| show_element(&sum?, false, out);
    let outcome = match (arguments.level, &arguments.denominator) {
        (Some(level), _) => show(powmat::level_sum(function, level, power)),
        (None, Some(n)) => show(powmat::denominator_sum(function, n.clone(), power)),
        (None, None) => {
            return symbolic(arguments, out).map_err(|failure| failure.advise("use a lower power"));
        }
    };
    outcome.map_err(|failure| failure.advise("use a lower power, fewer angles or --symbolic"))
}

fn symbolic(arguments: &Sum, out: &mut Output) -> Result {
    let form =
        ClosedForm::new(arguments.function, arguments.power).map_err(|error| match error {
            powmat::Error::NoClosedForm => Failure::Usage(
                "odd powers of tan and cot have no closed form here; give a level with -n".into(),
            ),
            other => other.into(),
        })?;
    let first = form.min_level().get();
    out.answer(
        || json!({"exact": form.to_string(), "min_level": first}),
        |notation| {
            let (gap, range) = match notation {
                Notation::Latex => (" ", format!("for $N = 2^n$, $n \\ge {first}$")),
                Notation::Mathematica => (" ", format!("for nn = 2^n, n >= {first}")),
                Notation::Gp => (" ", format!("for N = 2^n, n >= {first}")),
                _ => ("\n", format!("for N = 2^n, n >= {first}")),
            };
            format!("{}{gap}{}", form.display(notation), remark(&range, notation))
        },
    )
}
