//! Ground clauses, for SAT solvers.

use crate::logic::{Atom, Clause, Literal, OrderedSet, Question, joined};
use crate::render::{Language, Text};

pub fn write(clauses: &[Clause], question: Question, language: Language, stamp: &str) -> String {
    let atoms = OrderedSet::from_iter(clauses.iter().flat_map(|c| c.iter()).map(|l| &l.atom));
    let mut comments: Vec<Text> = vec![match question {
        Question::Satisfiability => say!(
            "These clauses are satisfiable if and only if the problem is.",
            "Ces clauses sont satisfiables si et seulement si le problème l'est."
        ),
        Question::Validity => say!(
            "These clauses are unsatisfiable if and only if the statement is classically valid.",
            "Ces clauses sont insatisfiables si et seulement si l'énoncé est classiquement valide."
        ),
    }];
    let numbers = if let Some(numbers) = own_numbers(&atoms) {
        comments.push(say!("Variable N is the atom xN.", "La variable N est l'atome xN."));
        numbers
    } else {
        comments.extend(atoms.iter().zip(1..).map(|(atom, n): (_, usize)| text![n, " = ", *atom]));
        Vec::from_iter(1..=atoms.len())
    };
    let literal = |literal: &Literal| {
        let number = atoms.get_index_of(&&literal.atom).map_or(0, |index| numbers[index]);
        format!("{}{number} ", if literal.positive { "" } else { "-" })
    };
    format!(
        "c {stamp}\n{}p cnf {} {}\n{}",
        joined(comments.iter().map(|comment| format!("c {}\n", comment.plain(language))), ""),
        numbers.iter().max().unwrap_or(&0),
        clauses.len(),
        joined(clauses.iter().map(|clause| joined(clause.iter().map(literal), "") + "0\n"), ""),
    )
}

/// Atoms that are all called `x1`, `x2`, ... keep their numbers, unless that leaves huge gaps.
fn own_numbers(atoms: &OrderedSet<&Atom>) -> Option<Vec<usize>> {
    let highest = 1_000 + 10 * atoms.len();
    let number = |atom: &&Atom| {
        let digits = atom.predicate().as_str().strip_prefix('x')?;
        let is_numbered = atom.arguments().is_empty() && !digits.starts_with(['0', '+']);
        digits.parse().ok().filter(|number| is_numbered && *number <= highest)
    };
    atoms.iter().map(number).collect()
}
