//! LK, LJ and LJem.

use serde_json::Value;

use crate::common::{Dice, Session, status, text, transcript};
use crate::oracle::{self, Formula, Interpretation};

#[test]
fn a_proof_by_hand() {
    insta::assert_snapshot!(transcript(
        "lj A & B => B & A
         imp_right
         ax
         or_right
         and_left 2
         ∧g
         why
         moves
         split
         goal 2
         show
         hint
         hint
         hint
         assumption
         tree
         ax"
    ));
}

#[test]
fn countermodels() {
    insta::assert_snapshot!(transcript(
        "lk A | B => A
         auto
         lj (A => B) | (B => A)
         auto
         lj ~(forall x. P(x)) => exists x. ~P(x)
         auto"
    ));
}

#[test]
fn quantifiers_and_equality_in_french() {
    insta::assert_snapshot!(transcript(
        "set lang fr
         lk P(x) |- forall x. P(x)
         forall_right with x
         ∀d
         pourquoi
         lj a = b, P(a) |- P(b)
         auto"
    ));
}

#[test]
fn the_rules_of_ljem() {
    insta::assert_snapshot!(transcript("ljem A\nrules"));
}

#[test]
fn a_wide_proof_is_cut_into_subproofs() {
    let mut session = Session::new();
    session.solve("lk (A | B => C) <=> (A => C) & (B => C)");
    insta::assert_snapshot!(text(&session.ok("proof")));
}

#[test]
fn a_hint_says_how_far_to_go_back() {
    let mut session = Session::after("lj A & B |- C | (B & A)\nor_right1\nand_left");
    assert!(text(&session.ok("hint")).contains("`undo 2`"));
    assert_eq!(status(&session.ok("auto")), "open");
    session.ok("undo 2");
    assert_eq!(status(&session.ok("auto")), "valid");
}

#[test]
fn every_spelling_of_a_rule_reads_the_same() {
    for (start, rule, spellings) in [
        (
            "lk A => B",
            "imp_right",
            "⇒right, =>r, ⇒d, -> droite, IMP_RIGHT, imp right, ⇒_{right}, intro H",
        ),
        ("lk A & B |-", "and_left", "∧g, &l, /\\left 1, et_gauche, elim, elim H, destruct 1"),
        ("lj A | B", "or_right2", "∨d2, |r2, ∨right₂, or_right_2, right"),
        ("lj ~A |- B", "not_left", "¬g, apply, elimtype False; apply H, exfalso"),
        (
            "lk exists x. P(x)",
            "exists_right",
            "∃d with a, exists d, exists 0, exists right f(a), ∃r 1 avec a",
        ),
        ("lk A |- B", "cont_left", "cont, cont left, contraction 1"),
        ("ljem A", "em", "em, apply NNPP"),
        ("lk |- a = a", "cut", "cut 1 = 1, cut 1 A, coupure A"),
    ] {
        for spelling in spellings.split(", ") {
            assert_eq!(Session::after(start).ok(spelling)["steps"][0]["rule"], rule, "{spelling}");
        }
    }
}

#[test]
fn a_coq_script_drives_a_proof() {
    let mut session = Session::after("lj forall x. (forall y. P(y) => Q(y)) => P(x) => Q(x)");
    assert_eq!(session.ok("intros.")["steps"].as_array().unwrap().len(), 3);
    session.ok("undo 3");
    assert_eq!(session.ok("intros u H1 H2.")["steps"][0]["term"], "u");
    assert_eq!(session.refused("apply H2.").0, "wrong-rule");
    assert_eq!(session.refused("apply u.").0, "syntax");
    assert_eq!(session.ok("apply H1.")["steps"][0]["term"], "u");
    let last = ["apply H.", "assumption.", "assumption."].map(|tactic| session.ok(tactic));
    assert_eq!(status(&last[2]), "valid");
}

#[test]
fn any_right_way_to_state_the_premises_is_accepted() {
    for script in [
        "lk A => B, A |- B\nimp_left gives B, A |- B ; A |- A, B",
        "lk A & B, C & D |- A\nand_left gives D, C, A & B |- A",
        "lk forall x. P(x) |- P(f(a))\nforall_left gives P(f(a)) |- P(f(a))\nax",
        "lk forall x. exists y. R(x, y) |- A\nforall_left with y gives exists z. R(y, z) |- A",
        "lk forall n. P(n) => P(n)\nforall_right gives |- P(k) => P(k)\nintro gives P(k) |- P(k)",
        "lk forall x. P(x) => Q(x)\nforall_right\nimp_right gives P(u) |- Q(u)",
        "lk |- forall x. A\nforall_right gives |- A",
        "lj ~A\nnot_right gives A |-",
        "lj A <=> B |- C\nelim gives |- B ; A |- C",
        "lj A |- B\ncut gives A |- C ; A, C |- B",
        "lj A, B |- C\ncont gives A, B, B |- C",
        "lj a = b => a = b\nimp_right gives a = b |- a = b",
        "lj a = b => a = b\nimp_right gives a = b, Eq |- a = b",
    ] {
        let (setting, claim) = script.rsplit_once('\n').unwrap();
        assert_eq!(Session::after(setting).run(claim)["error"], Value::Null, "{script}");
    }
}

#[test]
fn each_usual_mistake_has_its_cause() {
    let (result, rule) = ("wrong-result", "wrong-rule");
    for (start, line, code, cause) in [
        ("lk A => B", "imp_right gives |- A, B", result, "wrong-side"),
        ("lk A => B |- C", "imp_left gives A |- C ; B |- C", result, "wrong-side"),
        ("lk ~A |- B", "not_left gives A |- B", result, "wrong-side"),
        ("lk ~A |- B", "not_left gives |- ~A, B", result, "negation-kept"),
        ("lk A => B", "imp_right gives B |- A", result, "implication-reversed"),
        ("lk C |- A & B", "and_right gives |- A ; C |- B", result, "context-dropped"),
        (
            "lk forall x. P(x) |- A",
            "∀left gives P(a), forall x. P(x) |- A",
            result,
            "principal-kept",
        ),
        ("lk |- B", "cut A gives |- A, B ; A |- B", result, "principal-kept"),
        ("lk A & B", "and_right gives |- A, B", result, "missing-premise"),
        ("lk A | B", "or_right gives |- A ; |- B", result, "extra-premise"),
        ("lj A | B", "or_right1 gives |- B", result, "other-rule"),
        (
            "lk forall x. exists y. R(x, y) |-",
            "∀left with y gives exists y. R(y, y) |-",
            result,
            "variable-captured",
        ),
        ("lk forall x. R(x, x) |-", "forall_left gives R(a, x) |-", result, "wrong-instance"),
        ("lj A |- B", "cont gives A |- B", result, "not-copied"),
        ("lj A => B |- C", "imp_left gives |- A, C ; B |- C", result, "two-conclusions"),
        ("lk A", "lj |- A, B", rule, "two-conclusions"),
        (
            "lk P(x) |- forall x. P(x)",
            "∀right gives P(x) |- P(x)",
            "eigenvariable",
            "eigenvariable-not-fresh",
        ),
        (
            "lk exists x. P(x) |- P(a)",
            "exists_left with a",
            "eigenvariable",
            "eigenvariable-not-fresh",
        ),
        ("lk forall x. P(x)", "forall_right with f(a)", "eigenvariable", "eigenvariable-is-a-term"),
        ("lk A & B |- A", "ax", rule, "not-an-axiom"),
        ("lk A & B => A", "and_right", rule, "not-the-main-connective"),
        ("lk A & B |- A", "and_right gives |- A ; |- B", rule, "rule-of-the-other-side"),
        ("lk A & B", "or_left", rule, "no-such-connective"),
        ("lk A & B", "intro", rule, "wrong-tactic"),
        ("lk exists x. P(x)", "exists_right", rule, "term-missing"),
        ("lj A | B", "or_right", rule, "lk-rule-in-lj"),
        ("lk A | B", "or_right1", rule, "lj-rule-in-lk"),
        ("lj A | ~A", "em", rule, "em-outside-ljem"),
        ("lk A & B", "and_right gives |- A ; |- C", result, ""),
        ("lk A & B", "and_right 0", "no-such-line", ""),
        ("lk A & B", "goal 2", "no-such-line", ""),
    ] {
        assert_eq!(Session::after(start).refused(line), (code.into(), cause.into()), "{line}");
    }
}

/// Whether a world of a Kripke model, as JSON gives it, forces a propositional formula.
fn forces(worlds: &Value, world: usize, formula: &Formula) -> bool {
    let successors = worlds[world]["successors"].as_array().unwrap();
    let later =
        || successors.iter().all(|next| forces(worlds, next.as_u64().unwrap() as usize, formula));
    match formula {
        Formula::Constant(value) => *value,
        Formula::Atom(name, _) => {
            let is_forced = worlds[world]["atoms"].as_array().unwrap().contains(&(*name).into());
            assert!(!is_forced || later());
            is_forced
        }
        Formula::Not(body) => !forces(worlds, world, body) && later(),
        Formula::Binary(sign, left, right) => {
            match (*sign, forces(worlds, world, left), forces(worlds, world, right)) {
                ("&", left, right) => left && right,
                ("|", left, right) => left || right,
                ("=>", left, right) => (!left || right) && later(),
                (_, left, right) => left == right && later(),
            }
        }
        Formula::Quantified(..) => unreachable!(),
    }
}

#[test]
fn verdicts_and_models_agree_with_brute_force() {
    let mut dice = Dice::new(5);
    for _ in 0..60 {
        let formula = oracle::propositional(&mut dice, 3);
        let expected = if oracle::is_valid(&formula) { "valid" } else { "invalid" };
        for start in [format!("lk {formula}"), format!("ljem {formula}")] {
            let reply = Session::new().solve(&start);
            assert_eq!(status(&reply), expected, "{start}");
            assert!(
                expected == "valid" || !Interpretation::of(&reply["model"]).satisfies(&formula)
            );
        }
        assert_eq!(
            status(&Session::new().solve(&format!("lj ~~{formula}"))),
            expected,
            "{formula}"
        );
        let stable =
            Formula::Binary("|", formula.clone().into(), Formula::Not(formula.into()).into());
        let reply = Session::new().solve(&format!("lj {stable}"));
        assert!(
            status(&reply) == "valid" || !forces(&reply["model"]["worlds"], 0, &stable),
            "{stable}"
        );
    }
}

/// Sequents that need every rule between them. All are classically valid.
pub const EXERCISES: [&str; 16] = [
    "((A => B) => A) => A",
    "~(A & B) <=> ~A | ~B",
    "A <=> B, B <=> C |- C <=> A",
    "(A <=> B) | (A <=> ~B)",
    "false | A |- true & A",
    "A | B, ~A, ~B |-",
    "exists x. P(x) => forall y. P(y)",
    "~(forall x. P(x)) <=> exists x. ~P(x)",
    "(exists x. forall y. R(x, y)) => forall y. exists x. R(x, y)",
    "(forall n. P(n)) => exists m. P(m)",
    "(forall x. A) <=> exists x. A",
    "forall x. exists y. R(x, y) |- exists z. R(y, z)",
    "P(a), forall x. P(x) => P(f(x)) |- P(f(f(a)))",
    "~exists y. forall x. R(x, y) <=> ~R(x, x)",
    "a = b, P(f(a)) |- P(f(b)) & b = a",
    "forall x. exists y. x = y",
];

/// Each step of an automatic proof, as a student would state it: with no number and no term.
fn stated_steps(start: &str) -> Vec<String> {
    let reply = Session::new().solve(start);
    assert_eq!(status(&reply), "valid", "{start}");
    let line = |step: &Value| {
        let premises =
            step["premises"].as_array().unwrap().iter().rev().map(|p| p.as_str().unwrap());
        format!("{} gives {}", step["rule"].as_str().unwrap(), Vec::from_iter(premises).join(" ; "))
    };
    reply["steps"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn automatic_proofs_pass_as_claims_and_a_spoiled_line_does_not() {
    for exercise in EXERCISES.iter().filter(|exercise| !exercise.contains(" = ")) {
        for system in ["lk", "ljem"] {
            let start = format!("{system} {exercise}");
            let mut session = Session::after(&start);
            for line in stated_steps(&start) {
                let spoiled = line.replacen("gives", "gives Z,", 1).replace("Z, ⊢", "Z ⊢");
                assert!(
                    !line.contains('⊢') || session.refused(&spoiled).0 == "wrong-result",
                    "{spoiled}"
                );
                session.ok(&line);
            }
            assert_eq!(status(&session.ok("show")), "valid", "{start}");
        }
    }
}

#[test]
fn a_saved_proof_replays() {
    let folder = tempfile::tempdir().unwrap();
    for (number, exercise) in EXERCISES.iter().enumerate() {
        let file = folder.path().join(format!("{number}.logic"));
        let mut session = Session::new();
        session.solve(&format!("{} {exercise}", ["lk", "ljem"][number % 2]));
        session.ok(&format!("save {}", file.display()));
        let mut replayed = Session::after(&format!("load {}", file.display()));
        assert_eq!(text(&replayed.ok("proof")), text(&session.ok("proof")));
    }
}

#[test]
fn trees_keep_to_the_width() {
    for width in [20, 33, 80] {
        for exercise in &EXERCISES[..9] {
            let script = format!("ljem {exercise}\nauto\nproof\nrules\n");
            let folder = tempfile::tempdir().unwrap();
            let ran =
                crate::common::run_in(folder.path(), &["--width", &width.to_string()], script);
            assert_eq!(ran.stdout.lines().find(|line| line.chars().count() > width), None);
        }
    }
}
