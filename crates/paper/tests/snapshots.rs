//! The files in `snapshots/`: the paper's examples and the answers to many questions, through the public API.
//! The tests of the same names compare them with the numbers that the paper prints.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use itertools::Itertools;
use powmat::Base::{self, Cos, Sin};
use powmat::{ClosedForm, Negacyclic, Parity, Pattern, PowerMatrix};
use trig_field::{Angle, Digits, Element, Function, IndexGroup, Level, Radicals, Rational};
use trig_radical::Complex;

/// The place in the paper of the item that a snapshot shows, and its correction, from the manual.
fn heading(name: &str) -> String {
    let item = match name {
        "zeta_3_convergence" => "prop_6_6",
        "zeta_5_convergence" => "prop_6_8",
        _ => name,
    };
    let rows = include_str!("../../../docs/paper.md").lines().filter(|line| line.starts_with("| "));
    let rows = rows.map(|line| line.trim_matches('|').split('|').map(str::trim).collect_vec());
    let label = |row: &Vec<&str>| {
        row[0].split(" (").next().unwrap().to_lowercase().replace([' ', '.'], "_")
    };
    let line = |row: Vec<&str>| match row[..] {
        [label, "", _, _, _, _] => format!("Fairbanks, {label}\n"),
        [label, place, _, _, _, _] => format!("Fairbanks, {place} (our {label})\n"),
        [_, printed, _, right] => format!("Corrected here. As printed: {printed} Right: {right}\n"),
        _ => String::new(),
    };
    let lines = rows.filter(|row| label(row) == item).map(line).collect_vec();
    lines.iter().rev().join("") + if lines.is_empty() { "" } else { "\n" }
}

/// `cargo xtask regen` redirects the files to a scratch folder through the variable.
fn snapshot(name: &str, text: String) {
    static NAMES: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    assert!(NAMES.lock().unwrap().insert(name.into()), "insta would overwrite the first {name}");
    let stored = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../snapshots");
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(
        std::env::var_os("COSPOW_SNAPSHOT_DIR").map_or_else(stored, PathBuf::from),
    );
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, heading(name) + &text));
}

fn level(n: u32) -> Level {
    Level::new(n).unwrap()
}

fn matrix(base: Base, n: u32, r: i64) -> PowerMatrix {
    PowerMatrix::new(base, level(n), r).unwrap()
}

/// One row a line, in aligned columns.
fn grid<T: Display>(rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> String {
    let rows = rows
        .into_iter()
        .map(|row| row.into_iter().map(|cell| cell.to_string()).collect_vec())
        .collect_vec();
    let width = rows.iter().flatten().map(String::len).max().unwrap();
    rows.iter().map(|row| row.iter().map(|cell| format!("{cell:>width$}")).join("  ")).join("\n")
}

fn dense(matrix: &Negacyclic) -> String {
    grid((1..=matrix.pattern().dimension()).map(|i| matrix.row(i).unwrap()))
}

fn identity(base: Base, n: u32, r: i64) -> String {
    let (matrix, f) = (matrix(base, n, r), Function::from(base));
    let basis = matrix.basis().join(", ");
    format!(
        "{f}((2i-1)*pi/{})^{r} = {} * (row i) . ({basis})\n{}",
        1 << n,
        matrix.scale(),
        grid(matrix.rows())
    )
}

#[test]
fn power_matrices() {
    let examples = [
        ("2_a", Cos, 4, 15),
        ("2_b", Cos, 4, -3),
        ("2_f", Cos, 4, 7),
        ("3_a", Cos, 4, 16),
        ("3_b", Cos, 5, 16),
        ("4_a", Cos, 4, -1),
        ("4_b", Sin, 4, -1),
    ];
    for (id, base, n, r) in examples {
        snapshot(&format!("example_{id}"), identity(base, n, r));
    }
}

#[test]
fn radicals() {
    snapshot(
        "example_1_a",
        format!("sin(7*pi/16) = {}", Radicals::sin(&Angle::new(7, 16).unwrap()).unwrap()),
    );
    let (cosine, f) = (
        Element::cos(&level(5).angle(1).unwrap()).unwrap(),
        level(5).minimal_polynomial().unwrap(),
    );
    let roots = cosine.conjugates().unwrap().into_iter().sorted();
    let factors = roots
        .map(|root| format!("  * (x - {})", root.radicals().unwrap()).replace("- -", "+ "))
        .join("\n");
    let leading = f.coefficients().last().unwrap();
    snapshot(
        "example_1_b",
        format!("{cosine} = {}\nf_5(x) = {f}\n= {leading}\n{factors}", cosine.radicals().unwrap()),
    );
}

#[test]
fn patterns() {
    let pattern = Pattern::new(Cos, level(5), Parity::Odd).unwrap();
    let name = |i, j, in_row: bool| {
        let source = pattern.source(i, j).unwrap();
        let (sign, k) = (if source.is_negated() { "-" } else { "" }, source.column());
        if in_row { format!("{sign}M(1,{k})") } else { format!("{sign}M({k},1)") }
    };
    let products = (1..=8).map(|j| IndexGroup::new(level(5)).product(3, j).unwrap()).collect_vec();
    let line = |label: &str, cell: &dyn Fn(usize) -> String| {
        [label.to_owned()].into_iter().chain((1..=8).map(cell)).collect_vec()
    };
    let table = grid([
        line("j", &|j| j.to_string()),
        line("m", &|j| products[j - 1].index().to_string()),
        line("sign", &|j| if products[j - 1].is_negative() { "-" } else { "+" }.into()),
        line("M(3,j)", &|j| name(3, j, true)),
    ]);
    snapshot("example_2_c", format!("Level 5, row 3: M(3,m) = sign * M(1,j)\n{table}"));
    let by_row = grid((1..=8).map(|i| (1..=8).map(move |j| name(i, j, true))));
    snapshot("example_2_d", format!("Level 5, odd powers, from the first row\n{by_row}"));
    let by_column = grid((1..=8).map(|i| (1..=8).map(move |j| name(j, i, false))));
    snapshot("example_2_e", format!("Level 5, odd powers, from the first column\n{by_column}"));
}

#[test]
fn eigenvectors_and_eigenvalues() {
    let m = matrix(Cos, 4, 7).to_negacyclic().unwrap();
    // The paper orders the eigenvectors so, and scales each to end with 1.
    let order = [2, 3, 1, 4];
    let columns = order.map(|k| m.eigenvector(k).unwrap());
    let entry = |column: &Vec<Angle>, j: usize| {
        Complex::unit(&(&column[j] - &column[3])).unwrap().square_roots().unwrap()
    };
    let p = grid((0..4).map(|j| columns.iter().map(move |column| entry(column, j))));
    let eigenvalue = |matrix: &Negacyclic, k| {
        let value = matrix.eigenvalue(k).unwrap();
        Complex::new(value.re().unwrap(), value.im().unwrap()).square_roots().unwrap()
    };
    let diagonal = order.iter().map(|&k| eigenvalue(&m, k)).join("\n");
    snapshot(
        "example_2_g",
        format!(
            "P, where P/2 is unitary\n{p}\n\nThe diagonal of P^-1 M P for cos^7 at level 4\n{diagonal}"
        ),
    );

    let unit = |place| {
        Negacyclic::from_first_row(
            Cos,
            level(4),
            &[0, 1, 2, 3].map(|j| Rational::from(u32::from(j == place))),
        )
        .unwrap()
    };
    let term = |k, (place, name)| format!("{name}*({})", eigenvalue(&unit(place), k));
    let generic = order
        .into_iter()
        .map(|k| (0..).zip("abcd".chars()).map(|letter| term(k, letter)).join(" + "))
        .join("\n");
    snapshot(
        "example_2_h",
        format!("The diagonal of P^-1 N P for the first row (a, b, c, d)\n{generic}"),
    );
}

#[test]
fn blocks() {
    for (name, m) in [("example_3_c", 3), ("example_3_d", 4)] {
        let blocks = matrix(Cos, 5, 16).blocks(level(m)).unwrap().map(grid).join("\n\n");
        snapshot(
            name,
            format!("cos^16 at level 5: the blocks in the columns of level {m}\n{blocks}"),
        );
    }
}

#[test]
fn the_sum_of_cubed_cosecants() {
    let [cubes, cosecants] = [-3, -1].map(|r| matrix(Sin, 4, r).to_negacyclic().unwrap());
    let product = dense(&cosecants.checked_mul(&cubes).unwrap());
    assert_eq!(dense(&cubes.checked_mul(&cosecants).unwrap()), product);
    snapshot(
        "example_4_c",
        format!(
            "{}\n\nTimes the matrix of sin^-1, in either order\n{product}",
            identity(Sin, 4, -3)
        ),
    );

    let csc = |j| Element::trig(Function::Csc, &level(4).angle(j).unwrap()).unwrap();
    let side = |matrix: &Negacyclic, i, power| -> Element {
        (1..)
            .zip(matrix.row(i).unwrap())
            .map(|(j, entry)| Element::from(entry) * csc(j).pow(power).unwrap())
            .sum()
    };
    let row = |i| format!("{} = 4*({})", side(&cosecants, i, 3), side(&cubes, i, 1));
    let total = powmat::level_sum(Function::Csc, level(4), 3).unwrap();
    let rows = (1..=4).map(row).join("\n");
    snapshot(
        "example_4_d",
        format!(
            "(matrix of sin^-1) . csc^3 = 4 * (matrix of sin^-3) . csc, by rows\n{rows}\n\nS(3,4) = {total}"
        ),
    );
}

#[test]
fn closed_forms() {
    let forms = (2..=8)
        .map(|s| format!("S({s},n) = {}", ClosedForm::new(Function::Csc, s).unwrap()))
        .join("\n");
    snapshot("cor_4_6", format!("For N = 2^n, n >= 2\n{forms}"));
}

#[test]
fn convergence_tables() {
    for s in [3, 5] {
        let rows =
            zeta::table(zeta::Formula::Weighted, &s.into(), level(14), Digits::new(50).unwrap())
                .unwrap();
        snapshot(&format!("zeta_{s}_convergence"), zeta::display_table(&rows).to_string());
    }
}

/// The table of the manual is both the list of questions and a second check on the answers.
#[test]
fn classical_sums() {
    let rows = include_str!("../../../docs/sums.md").lines().filter(|line| line.starts_with("| `"));
    let answer = |question: &str| question.parse::<trig_sums::ClosedForm>().unwrap().to_string();
    let checked = |row: &'static str| {
        let mut cells = row.split('`').skip(1).step_by(2);
        let question = cells.next().unwrap();
        let answer = answer(question);
        assert_eq!(
            answer.lines().filter(|line| !line.starts_with('#')).join("\n"),
            cells.join("\n"),
            "{question}"
        );
        question
    };
    let table =
        include_str!("data/table_of_sums.txt").lines().filter(|line| !line.starts_with('#'));
    let entry = |question| format!("{question}\n{}", answer(question));
    snapshot("classical_sums", rows.map(checked).chain(table).unique().map(entry).join("\n\n"));
}

/// One file for each part of the list, so that a change in a printed form shows in review.
#[test]
fn answers() {
    let entry = |question: &str| match trig_calc::Calculator::new().ask(question) {
        Ok(reply) => format!("{question}\n    {}", reply.to_string().replace('\n', "\n    ")),
        Err(error) => format!("{question}\n    error: {error}"),
    };
    for part in include_str!("data/questions.txt").split("\n\n") {
        let (title, questions) = part.split_once('\n').unwrap();
        let name = format!("answers_{}", title.trim_start_matches("# "));
        snapshot(&name, questions.lines().map(entry).join("\n"));
    }
}
