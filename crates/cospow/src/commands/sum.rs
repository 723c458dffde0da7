//! `cospow sum`.

use powmat::{ClosedForm, Function, Notation};
use serde_json::json;
use trig_field::Digits;

use crate::arguments::{Forms, Sum};
use crate::failure::{Failure, Result};
use crate::output::{Output, remark, value};
use crate::pending::optional;

pub fn run(arguments: &Sum, digits: Digits, out: &mut Output) -> Result {
    let (function, power) = (arguments.function, arguments.power.get("--power")?);
    let forms = Forms { cosines: arguments.cosines, ..Forms::default() };
    let mut show = |sum: std::result::Result<trig_field::Element, powmat::Error>| {
        value::number(&sum?.into(), None, forms, digits, out)
    };
    let outcome = match (
        optional(&arguments.level, "--level")?,
        optional(&arguments.denominator, "--denominator")?,
    ) {
        (Some(level), _) => show(powmat::level_sum(function, level, power)),
        (None, Some(n)) => show(powmat::denominator_sum(function, n, power)),
        (None, None) => {
            return symbolic(function, power, out)
                .map_err(|failure| failure.advise("use a lower power"));
        }
    };
    outcome.map_err(|failure| failure.advise("use a lower power, fewer angles or --symbolic"))
}

fn symbolic(function: Function, power: i64, out: &mut Output) -> Result {
    let form = ClosedForm::new(function, power).map_err(|error| match error {
        powmat::Error::NoClosedForm => Failure::Usage(
            "odd powers of tan and cot have no closed form here; give a level with -n".into(),
        ),
        other => other.into(),
    })?;
    form.check_printable()?;
    let first = form.min_level().get();
    out.answer(
        || json!({"exact": form.to_string(), "min_level": first}),
        |notation| {
            let (gap, range) = match notation {
                Notation::Latex => (" ", format!("for $N = 2^n$, $n \\ge {first}$")),
                Notation::Mathematica => (" ", format!("for nn = 2^n, n >= {first}")),
                Notation::Gp | Notation::Sympy => (" ", format!("for N = 2^n, n >= {first}")),
                _ => ("\n", format!("for N = 2^n, n >= {first}")),
            };
            format!("{}{gap}{}", form.display(notation), remark(&range, notation))
        },
    )
}
