//! `cospow cheb`.

use cheb::{Notation, OddChebyshev};
use serde_json::json;

use super::expression::show_polynomial;
use crate::arguments::Cheb;
use crate::failure::Result;
use crate::output::{Output, remark};
use crate::pending::optional;

pub fn run(arguments: &Cheb, out: &mut Output) -> Result {
    let p = OddChebyshev::new(arguments.index.get("I")?)?;
    let latex = out.notation() == Notation::Latex;
    let name =
        |p: &OddChebyshev| if latex { format!("p_{{{}}}", p.index()) } else { p.to_string() };
    let (result, statement) = match (
        optional(&arguments.compose, "--compose")?,
        optional(&arguments.level, "--level")?,
    ) {
        (Some(j), _) => {
            let inner = OddChebyshev::new(j)?;
            let composed = p.compose(&inner)?;
            let statement = format!("{}({}(x)) = -{}(x)", name(&p), name(&inner), name(&composed));
            (composed, statement)
        }
        (None, Some(level)) => {
            let inverse = p.inverse(level)?;
            let range =
                remark(&format!("for the sines x of the angles of level {level}"), out.notation());
            let statement = format!("{}({}(x)) = x {range}", name(&inverse), name(&p));
            (inverse, statement)
        }
        (None, None) => {
            return show_polynomial(&p.polynomial()?, &format!("{}(x) = ", name(&p)), out);
        }
    };
    out.answer(
        || json!({"index": result.index().to_string()}),
        |notation| {
            if matches!(notation, Notation::Plain | Notation::Latex) {
                statement
            } else {
                result.index().to_string()
            }
        },
    )
}
