//! One equation of each kind, and those that must be refused.

use cospow_syntax::Relation;
use itertools::Itertools;
use trig_expr::Enclosure;
use trig_solve::{Digits, solve};

#[test]
fn each_kind_has_its_form() {
    for (equation, expected) in [
        ("x^2 = x + 1", "(1 - sqrt(5))/2; (1 + sqrt(5))/2"),
        ("(x - 1)^3 x^2", "0; 1"),
        ("(x + 1)^5 = 2", "2^(1/5) - 1"),
        ("12x^3 - 9x = 1, x > 0", "cos(acos(1/3)/3)"),
        ("(x - 1)(x^2 - sqrt(2)x - sqrt(3)), x >= 1", "1; (sqrt(2) + sqrt(2 + 4*sqrt(3)))/2"),
        ("(x - pi)(x - 1)(x - 2) = 0", "1; 2; pi"),
        ("x^3 = 2x, x in Z", "0"),
        // Poles, and the ends of a domain.
        ("(x^2 - 1)/(x - 1) = 2", ""),
        ("sin(asin(x)) = 2", ""),
        ("x + x! - x! = -1", ""),
        ("x^2 = 4, sqrt(x) > 0", "2"),
        ("x = x, x > 1, x < 0", ""),
        ("x^3 = pi x", "-sqrt(pi); 0; sqrt(pi)"),
        ("sin x = sin 1", "1 + 2*pi*k; pi - 1 + 2*pi*k"),
        ("tan x cos x = 1", ""),
        ("sin(x)/x = 0, -4 < x < 4", "-pi; pi"),
        ("sin(4x) tan x = 0", "pi*k; pi/4 + pi*k/2"),
        // The fewest families.
        ("sin 2x sin 3x = 0", "pi*k/2; pi*k/3"),
        ("(3cos 3x - 1)(cos x - 1)", "-acos(1/3)/3 + 2*pi*k/3; 2*pi*k; acos(1/3)/3 + 2*pi*k/3"),
        ("sin(1000000x) = 1", "pi/2000000 + pi*k/500000"),
        // Other angles.
        ("sin(2x) = sin(x + 1)", "pi/3 - 1/3 + 2*pi*k/3; 1 + 2*pi*k"),
        ("sin(x + 1) = 1/3, cos(x + 1) > 0", "asin(1/3) - 1 + 2*pi*k"),
        ("tan(pi k) = 1", "1/4 + n"),
        ("tan 2x = 1/3", "atan(1/3)/2 + pi*k/2"),
        ("exp(i x) = i", "pi/2 + 2*pi*k"),
        ("exp(2i x) + exp(i x) = 2", "2*pi*k"),
        // Quotients that would fill pages if they were divided out.
        ("2sin(x + 37°) = sin(7°), 0 < x < pi", "53*pi/180 + acos(sin(7*pi/180)/2)"),
        ("sin(x + 37°) = 2sin x", "atan(cos(53*pi/180)/(2 - cos(37*pi/180))) + pi*k"),
        // Bounds.
        ("sin x = 0 on (0, 2pi]", "pi; 2*pi"),
        ("cos x = 1, x < 0", "-2*pi - 2*pi*k"),
        ("3cos x = 1, acos(1/3) < x <= 7", "2*pi - acos(1/3)"),
    ] {
        assert_eq!(solve(equation).unwrap().list().iter().join("; "), expected, "{equation}");
    }
}

#[test]
fn roots_that_are_not_real() {
    for (equation, count, listed) in [
        ("x^4 = 1", 2, 2),
        ("x^3 = x + 1", 2, 2),
        ("x^5 = x + 1", 4, 0),
        ("(x^2 + 1)^2 (x^2 + 2)/(x^2 + 1) = 0", 2, 2),
    ] {
        let solutions = solve(equation).unwrap();
        let complex = solutions.complex().unwrap();
        assert_eq!((solutions.not_real(), complex.len()), (Some(count), listed), "{equation}");
        for root in complex {
            assert!(
                trig_expr::decide(&equation.replace('x', &format!("({root})"))).unwrap().holds()
            );
        }
    }
}

#[test]
fn no_root_is_listed_that_only_a_real_letter_would_make_one() {
    for equation in ["abs(x)^2 = -1", "x^4 = 1 = x^2", "x^4 = 1, x in R"] {
        assert!(solve(equation).unwrap().complex().is_err(), "{equation}");
    }
}

#[test]
fn what_is_refused_says_why() {
    for (equation, cause) in [
        ("sin x = x", "inside and outside"),
        ("sqrt(x + 1) = x", "under a root"),
        ("2^x = 3", "exponent"),
        ("sin x = sin(sqrt(2) x)", "rational multiples"),
        ("x^5 + pi x = 1", "binomial"),
        ("x^2 = i", "not real"),
        ("x y = 1", "more than one letter"),
        ("x^2 < 1", "inequality"),
        ("x = x, x^2 < 0", "identity"),
        ("sin(x)/x = 0", "add a range"),
        ("x^2001 + x + 1", "degree"),
        ("sin x = 0, 0 < x < 10^9", "number of solutions"),
        ("1/(sin(x)^2 + cos(x)^2 - 1) = 1", "division by zero"),
    ] {
        let error = solve(equation).unwrap_err().to_string();
        assert!(error.contains(cause), "{equation}: {error}");
    }
}

/// Each form is found apart from the value, so it is checked against the digits of that.
#[test]
fn a_harmonic_equation_keeps_its_quotients() {
    let equations = [
        "2.5sin(x + 37°) + 1.3cos x = 1.7",
        "3sin(2x - 11°) - cos(2x + 23°) = -2",
        "cos(x/3 + 17°) = 3cos(x/3 - 2°)",
        "(2 - cos 13°)sin x = -sin 7°",
        "(2 + sin 13°)cos x = -cos 7°",
    ];
    for (equation, range) in itertools::iproduct!(equations, ["", ", for -7 < x < 20"]) {
        let all = solve(&format!("{equation}{range}")).unwrap();
        assert!(!all.list().is_empty(), "{equation}");
        for solution in all.list() {
            let (form, digits) =
                (solution.exact().unwrap(), solution.to_decimals(Digits::new(30).unwrap()));
            assert!(form.to_string().len() < 200, "{equation}: {form}");
            let value = digits.unwrap().0.to_string();
            let gap = cospow_syntax::read(&format!("abs({form} - ({value}))*10^25")).unwrap();
            let gap = Enclosure::of(&gap, &|_| Enclosure::Unknown).unwrap();
            assert_eq!(gap.decide(Relation::Less, &Enclosure::rational(1)), Some(true), "{form}");
        }
    }
}
