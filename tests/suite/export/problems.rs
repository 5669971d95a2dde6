//! DIMACS and TPTP exports keep the verdict, for Ardoise and for other solvers.

use std::fs;

use super::{exported, odd_problem, outside};
use crate::common::{Dice, Session, run_in, status};
use crate::oracle;

/// Problems, each with whether it is contradictory or valid.
fn ground_problems() -> Vec<(String, bool)> {
    let mut dice = Dice::new(7);
    let random = (0..12).flat_map(|_| {
        let (set, statement) = (oracle::clauses(&mut dice), oracle::propositional(&mut dice, 3));
        [
            (format!("{{{set}}}"), !oracle::is_satisfiable(&set)),
            (format!("|- {statement}"), oracle::is_valid(&statement)),
        ]
    });
    let chosen = [
        ("{}", false),
        ("{[]}", true),
        ("p, ~p |-", true),
        ("p |- q, p", true),
        ("{P, ~p, p', ~p_prime, é, ~e, p_v1}", false),
        ("{x1, ~x01, x3}", false),
        ("{P(a), ~P(a, a), ~P(P), a}", false),
        ("a = b, P(a) |- P(b)", true),
        ("{1 = 2}", false),
        ("P(x) |- P(a)", false),
    ];
    let chosen = chosen.map(|(problem, is_proved)| (problem.to_owned(), is_proved));
    random.chain(chosen).chain([(odd_problem(), true)]).collect()
}

fn all_problems() -> Vec<(String, bool)> {
    let first_order = [
        ("{P(x), ~P(a)}", true),
        ("{P(x) & Q, ~P(a)}", true),
        ("|- exists x. (P(x) => forall y. P(y))", true),
        ("|- (forall x. exists X. R(x, X)) => exists x. R(x, x)", false),
        ("P(x) |- forall x. P(x)", false),
        ("forall x'. ~(f(x') = x') |- ~(f(a) = a)", true),
    ];
    let first_order = first_order.map(|(problem, is_proved)| (problem.to_owned(), is_proved));
    ground_problems().into_iter().chain(first_order).collect()
}

/// Exports each problem to a file called `problem`, and asks `is_proved` about its folder.
fn verdicts_agree(
    format: &str,
    problems: Vec<(String, bool)>,
    is_proved: impl Fn(&std::path::Path) -> bool,
) {
    let (folder, mut session) = (tempfile::tempdir().unwrap(), Session::new());
    for (problem, expected) in problems {
        session.ok(&format!("problem {problem}"));
        let document = exported(&mut session, format);
        fs::write(folder.path().join("problem"), &document).unwrap();
        assert_eq!(is_proved(folder.path()), expected, "{problem}\n{document}");
    }
}

#[test]
fn exports_load_back_with_the_same_verdict() {
    let is_proved = |folder: &std::path::Path| {
        let printed = run_in(folder, &["solve", "problem"], "").stdout.to_lowercase();
        assert!(printed.contains("satisfiable") || printed.contains("theorem"), "{printed}");
        printed.contains("unsatisfiable") || printed.contains("theorem")
    };
    verdicts_agree("dimacs", ground_problems(), is_proved);
    verdicts_agree("tptp", all_problems(), is_proved);
}

#[test]
fn a_proof_method_exports_its_formula_as_a_conjecture() {
    let mut session = Session::after("lk A | ~A");
    assert!(exported(&mut session, "tptp").contains("conjecture, a | ~ a)"));
    assert_eq!(status(&session.ok("export dimacs")), "open");
    assert!(exported(&mut session, "dimacs").ends_with("-1 0\n1 0\n"));
}

#[test]
fn numbered_atoms_keep_their_numbers() {
    let dimacs = exported(&mut Session::after("S = {x3 | ~x1, x7}"), "dimacs");
    assert!(dimacs.ends_with("p cnf 7 2\n3 -1 0\n7 0\n"), "{dimacs}");
}

#[test]
#[ignore = "needs minisat"]
fn minisat_agrees() {
    verdicts_agree("dimacs", ground_problems(), |folder| {
        match outside(folder, "minisat", &["problem"]) {
            (10, _) => false,
            (20, _) => true,
            (_, printed) => panic!("{printed}"),
        }
    });
}

#[test]
#[ignore = "needs eprover"]
fn eprover_agrees() {
    verdicts_agree("tptp", all_problems(), |folder| {
        let (_, printed) =
            outside(folder, "eprover", &["--auto", "-s", "--cpu-limit=20", "problem"]);
        match printed.split("SZS status ").nth(1).and_then(|rest| rest.split_whitespace().next()) {
            Some("Theorem" | "Unsatisfiable" | "ContradictoryAxioms") => true,
            Some("Satisfiable" | "CounterSatisfiable") => false,
            _ => panic!("{printed}"),
        }
    });
}
