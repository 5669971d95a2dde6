//! Each named mistake is recognised from what a student writes, and explained in both languages.

use std::collections::BTreeSet;

use crate::common::{Session, text};

/// Each case's cause, code and commands.
fn cases() -> impl Iterator<Item = (&'static str, &'static str, Vec<&'static str>)> {
    include_str!("../samples/mistakes.txt").split("\n\n").skip(1).map(|case| {
        let mut lines = case.lines();
        let (cause, code) = lines.next().unwrap().split_once(' ').unwrap();
        (cause, code, lines.collect())
    })
}

#[test]
fn each_mistake_is_named_and_changes_nothing() {
    let mut page = String::new();
    for (cause, code, commands) in cases() {
        let (mistake, before) = commands.split_last().unwrap();
        let mut session = Session::after(&before.join("\n"));
        let state = text(&session.ok("proof")).to_owned();
        assert_eq!(session.refused(mistake), (code.to_owned(), cause.to_owned()), "{mistake}");
        assert_eq!(text(&session.ok("proof")), state);
        let english = text(&session.run(mistake)).to_owned();
        session.ok("set lang fr");
        page += &format!(
            "== {cause}\n> {}\n{english}\n{}\n\n",
            commands.join("\n> "),
            text(&session.run(mistake))
        );
    }
    insta::assert_snapshot!(page);
}

#[test]
fn the_manual_lists_every_cause() {
    let causes = BTreeSet::from_iter(cases().map(|(cause, ..)| cause));
    assert!(causes.len() >= 50);
    for cause in causes {
        assert!(include_str!("../../docs/mistakes.md").contains(&format!("`{cause}`")), "{cause}");
    }
}

#[test]
fn a_slip_is_seen_in_a_line_that_stays_equivalent() {
    for (start, line, cause) in [
        ("cnf a & b & ~(a & b)", "→ a ∧ b ∧ ¬a ∧ ¬b", "de-morgan-connective-kept"),
        ("cnf a & b & ~(a & b)", "rewrite gives a ∧ b ∧ ¬a ∧ ¬b", "de-morgan-connective-kept"),
        ("dpll a, b |- a & b", "→ a ∧ b ∧ ¬a ∧ ¬b", "de-morgan-connective-kept"),
        ("cnf (p => q) & r & ~r", "→ (p ∨ ¬q) ∧ r ∧ ¬r", "implication-reversed"),
        (
            "prenex q | ~q | ~forall x. P(x)",
            "→ q ∨ ¬q ∨ ∀x.¬P(x)",
            "quantifier-kept-under-negation",
        ),
    ] {
        let refused = Session::after(start).refused(line);
        assert_eq!(refused, ("not-equivalent".to_owned(), cause.to_owned()), "{line}");
    }
}

#[test]
fn a_shortcut_is_no_slip() {
    for (start, line) in [
        ("cnf a & b & ~(a & b)", "→ a ∧ b ∧ (¬b ∨ ¬a)"),
        ("cnf a & b & ~(a & b)", "→ a ∧ b ∧ ¬b"),
        ("cnf ~(a & a)", "→ ¬a ∧ ¬a"),
        ("cnf a => a", "→ a ∨ ¬a"),
        ("cnf a & b | a", "→ a ∧ (b ∨ a)"),
        ("cnf a & (a <=> b)", "→ a ∧ (a ⇒ b)"),
    ] {
        Session::after(start).ok(line);
    }
}
