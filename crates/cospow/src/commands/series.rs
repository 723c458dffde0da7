//! `cospow series`.

use trig_field::{Digits, Notation};
use zeta::{Base, series};

use super::zeta::show;
use crate::arguments::{Series, SeriesKind};
use crate::failure::{Failure, Result};
use crate::output::Output;

pub fn run(arguments: &Series, digits: Digits, out: &mut Output) -> Result {
    let (r, angle) = (&arguments.power.get("--power")?, &arguments.angle.get("ANGLE")?);
    let divisor = if arguments.sin { Base::Sin } else { Base::Cos };
    let (name, value) = match arguments.kind {
        SeriesKind::Cos => ("cos", series::multiple_angle(Base::Cos, r, angle, digits)),
        SeriesKind::Sin => ("sin", series::multiple_angle(Base::Sin, r, angle, digits)),
        SeriesKind::Sec => ("sec", series::secant_power(divisor, r, angle, digits)),
        SeriesKind::Csc => ("csc", series::cosecant_power(divisor, r, angle, digits)),
        SeriesKind::CscDouble => ("csc", series::cosecant_power_by_double_angle(r, angle, digits)),
    };
    let value =
        value.map_err(|error| Failure::from(error).advise("use fewer digits or another angle"))?;
    let typeset = angle.display(Notation::Latex);
    let names = match arguments.kind {
        SeriesKind::Cos | SeriesKind::Sin => {
            [format!("{name}(({r})*({angle}))"), format!("\\{name}(({r})({typeset}))")]
        }
        _ => [format!("{name}({angle})^({r})"), format!("\\{name}({typeset})^{{{r}}}")],
    };
    show(out, names, (value.re(), value.im()), &[])
}
