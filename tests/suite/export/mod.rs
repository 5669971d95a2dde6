//! `export`, and the matrix of every method with every driver and format.

mod browser;
mod documents;
mod files;
mod matrix;
mod problems;
mod typeset;

use std::path::Path;
use std::process::Command;

use crate::common::{Session, text};

/// At least one problem for each method, with each kind of ending.
const STARTS: &[&str] = &[
    "cnf ~(a => b_c) | (x1 <=> é')",
    "tseitin a & b | ~(c => d)",
    "dpll {p | q, ~p | q, p | ~q, ~p | ~q}",
    "dpll |- p | q => p",
    "resolve |- (forall x. P(x) => Q(x)) & P(a) => exists y. Q(y)",
    "resolve {P(a), ~P(b), Q(x, f(x))}",
    "given {p | q, ~p | q, ~q}",
    "dp {p | q, ~p | r, ~q}",
    "unify f(x, g(y), a) = f(b, z, y)",
    "unify f(x, y) = f(y, g(x))",
    "prenex (forall x. P(x)) => exists x. Q(x)",
    "skolem forall x. exists y. P(x, y)",
    "herbrand forall x. exists y. P(x, y)",
    "tableau |- p | q & r => (p | q) & (p | r)",
    "tableau {p | q, ~p}",
    "tableau |- exists x. (P(x) => forall y. P(y)) with epsilon",
    "lk ((A => B) => A) => A",
    "lk A | B |- A",
    "lj ~~(A | ~A)",
    "lj A | ~A",
    "ljem (~forall x. P(x)) => exists x. ~P(x)",
];

/// Names that mean something to one format or another.
const ODD_NAMES: [&str; 8] = [
    r#""a}\\b$ </script>""#,
    r#""\"]% #~^_&amp; --> `x` *y* |""#,
    r#""\\input{x}:;!?""#,
    "long_name_2",
    "été''",
    "αβ_γ",
    "Жук",
    "中文",
];

/// A problem on [`ODD_NAMES`] whose every method branches.
fn odd_problem() -> String {
    format!("{{{}, ~{}}}", ODD_NAMES.join(" | "), ODD_NAMES.join(", ~"))
}

fn solved(start: &str, language: &str) -> Session {
    Session::after(&format!("set lang {language}\n{start}\nauto"))
}

#[track_caller]
fn exported(session: &mut Session, format: &str) -> String {
    text(&session.ok(&format!("export {format}"))).to_owned()
}

/// Runs another program in `folder`, and gives its exit status and all that it printed.
fn outside(folder: &Path, program: &str, arguments: &[&str]) -> (i32, String) {
    let output = Command::new(program).args(arguments).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("{program} is needed: {error}"));
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    (output.status.code().unwrap(), printed)
}
