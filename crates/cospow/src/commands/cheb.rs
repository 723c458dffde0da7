//! `cospow cheb`.

use cheb::{Notation, OddChebyshev};
use cospow_kernel::integers::decimals;
use serde_json::json;

use crate::arguments::Cheb;
use crate::failure::Result;
use crate::output::{Output, remark, value};
use crate::pending::optional;

pub fn run(arguments: &Cheb, out: &mut Output) -> Result {
    let p = OddChebyshev::new(arguments.index.get("I")?)?;
    let notation = out.notation();
    let name = |index: &str| match notation {
        Notation::Latex => format!("p_{{{index}}}"),
        _ => format!("p_{index}"),
    };
    let index =
        |p: &OddChebyshev| decimals(std::slice::from_ref(p.index())).map(|text| text.concat());
    let (compose, level) =
        (optional(&arguments.compose, "--compose")?, optional(&arguments.level, "--level")?);
    let (k, statement) = match (compose, level) {
        (Some(j), _) => {
            let inner = OddChebyshev::new(j)?;
            let k = index(&p.compose(&inner)?)?;
            let (outer, inner) = (name(&index(&p)?), name(&index(&inner)?));
            (k.clone(), format!("{outer}({inner}(x)) = -{}(x)", name(&k)))
        }
        (None, Some(level)) => {
            let k = index(&p.inverse(level)?)?;
            let range =
                remark(&format!("for the sines x of the angles of level {level}"), notation);
            (k.clone(), format!("{}({}(x)) = x {range}", name(&k), name(&index(&p)?)))
        }
        (None, None) => {
            return value::polynomial(
                &p.polynomial()?,
                &format!("{}(x) = ", name(&index(&p)?)),
                out,
            );
        }
    };
    out.answer(
        || json!({"index": k}),
        |_| {
            if matches!(notation, Notation::Plain | Notation::Latex) {
                statement
            } else {
                k.clone()
            }
        },
    )
}
