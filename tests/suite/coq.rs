//! `export coq`. The ignored tests need `coqc`.

use std::process::Command;

use crate::common::{Dice, Session, status, text};
use crate::oracle;
use crate::sequent::EXERCISES;

/// The script for the proof that `auto` finishes after these commands, if it finds one.
fn export(commands: &str) -> Option<String> {
    let mut session = Session::after(commands);
    (status(&session.ok("auto")) == "valid").then(|| text(&session.ok("export coq")).to_owned())
}

#[test]
fn the_scripts_of_the_three_systems() {
    let starts =
        ["lj (A => B) => ~B => ~A", "ljem ~~A => A", "lk exists x. P(x) => forall y. P(y)"];
    insta::assert_snapshot!(starts.map(|start| export(start).unwrap()).join("\n\n"));
}

#[test]
fn an_unfinished_proof_is_not_exported() {
    assert_eq!(Session::after("lk A => A").refused("export coq").0, "not-applicable");
}

/// Names that Coq refuses or that the script uses, cuts, and eigenvariables that come back.
const AWKWARD: [&str; 9] = [
    "Type & fun(match) & D & I & H1 & H2 => H2 & fun(match) & Type",
    "\"a b *) \\\" (*\" & été & tauto & sequent & imp_right => été & tauto & \"a b *) \\\" (*\"",
    "P & P(a) & P(P, P(a)) => P(P, P(a)) & P",
    "P(0), forall n. P(n) => P(s(n)) |- P(s(0))",
    "P(x) |- (forall x. P(x) => P(x)) & P(x)",
    "(A <=> B => C) => (B => C) => A",
    "A & B |- B\ncut forall x. Q(g(x), c) => Q(g(x), c)",
    "forall x. forall x. P(x) => P(x)\nforall_right with y\nforall_right with y",
    "forall x. A, forall x. P(x) |- forall y. A\nforall_left with y\nforall_right with y\nforall_left with h(y)",
];

#[test]
#[ignore = "needs coqc"]
fn coqc_accepts_the_exports() {
    let mut dice = Dice::new(8);
    let mut problems = Vec::from_iter(EXERCISES.iter().chain(&AWKWARD).map(ToString::to_string));
    let formulas = (0..150).map(|_| oracle::propositional(&mut dice, 4));
    problems.extend(formulas.filter(oracle::is_valid).map(|formula| formula.to_string()));
    for _ in 0..15 {
        let sentence = oracle::sentence(&mut dice, 3, &[]);
        problems.push(format!("~~({sentence} | ~{sentence}) & ({sentence} => ~~{sentence})"));
    }
    for system in ["lk", "lj", "ljem"] {
        let mut commands =
            Vec::from_iter(problems.iter().map(|problem| format!("{system} {problem}")));
        commands.extend((system == "lk").then(|| "lk A | B |- C, B, A".to_owned()));
        let scripts = Vec::from_iter(commands.iter().filter_map(|commands| export(commands)));
        assert!(scripts.len() >= if system == "lj" { 40 } else { commands.len() }, "{system}");
        for script in &scripts {
            let mut words = script.split(|c: char| !c.is_alphanumeric() && c != '_');
            assert!(
                !words.any(|word| ["tauto", "firstorder", "intuition", "admit"].contains(&word))
            );
            assert!(system != "lj" || !script.contains("Classical"));
        }
        // One file for a system, as starting Coq takes far longer than checking a proof.
        let module = |(n, script): (usize, &String)| format!("Module M{n}.\n{script}\nEnd M{n}.\n");
        let source = String::from_iter(scripts.iter().enumerate().map(module));
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("proofs.v"), &source).unwrap();
        let coqc = Command::new("coqc")
            .args(["-w", "-all", "proofs.v"])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(coqc.status.success(), "{source}\n{}", String::from_utf8_lossy(&coqc.stderr));
    }
}
