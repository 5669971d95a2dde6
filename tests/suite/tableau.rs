//! Tableaux, as a student drives them.

use serde_json::{Value, json};

use crate::common::{Dice, Session, status, text, transcript};
use crate::oracle::{self, Interpretation};

const VARIANTS: [&str; 4] = ["ground", "destructive", "nondestructive", "epsilon"];

#[test]
fn a_propositional_tableau_by_hand() {
    insta::assert_snapshot!(transcript(
        "tableau p | q, p => r, q => r |- r
        alpha 1
        hint
        hint
        hint
        beta 1
        moves
        close
        branch 2
        beta 5
        beta 3
        why
        close
        undo
        auto
        tableau |- (p => q) => (q => p)
        auto"
    ));
}

#[test]
fn one_problem_in_the_four_variants() {
    let problem = "forall x. exists y. R(x, y) & P(y) |- exists z. R(a, z)";
    let script = VARIANTS.map(|variant| format!("tableau {problem} with {variant}\nauto\n"));
    insta::assert_snapshot!(transcript(&script.concat()));
}

#[test]
fn a_destructive_closing_that_leads_nowhere() {
    insta::assert_snapshot!(transcript(
        "tableau {forall x. P(x) | Q(x), ~P(a), ~P(b), ~Q(b)}
        gamma 1
        beta 5
        close 6 2
        why
        close 7 4
        hint
        auto"
    ));
}

#[test]
fn the_example_of_the_notes_in_french() {
    insta::assert_snapshot!(transcript(
        "set lang fr
        tableau {∀x (P(x) ∨ Q(x)), ¬P(a), ¬Q(a)} avec epsilon
        γ∀M 1
        β∨ 4 donne P(X) | Q(X)
        fermer 5 et 2
        gamma 1 avec a
        pourquoi
        auto
        pourquoi"
    ));
}

#[test]
fn the_rules() {
    insta::assert_snapshot!(text(&Session::after("tableau p").ok("rules")));
}

#[test]
fn a_tree_too_wide_becomes_an_outline() {
    let mut session = Session::new();
    session.solve("tableau |- ((p <=> q) <=> r) <=> (p <=> (q <=> r))");
    for width in [20, 40, 80, 200, 400] {
        session.ok(&format!("set width {width}"));
        let reply = session.ok("tree");
        assert!(text(&reply).lines().all(|line| line.chars().count() <= width), "{width}");
        assert_eq!(text(&reply).matches('⊙').count(), 24, "{width}");
        assert_eq!(text(&reply).contains('┴'), width == 400, "{width}");
    }
}

#[test]
fn steps_are_data() {
    let mut session = Session::after("tableau {forall x. P(x) | false, ~P(a)}\ngamma 1");
    let split = json!([[{"node": 4, "formula": "P(X)"}], [{"node": 5, "formula": "⊥"}]]);
    assert_eq!(
        session.ok("beta 3")["steps"],
        json!([{"rule": "β∨", "node": 3, "branches": split}])
    );
    let closing = &session.ok("close")["steps"][0];
    assert_eq!((&closing["rule"], &closing["unifier"]), (&json!("⊙"), &json!({"X": "a"})));
    assert_eq!(session.ok("close")["steps"][0]["rule"], "⊙⊥");
}

/// The problem and the moves before, apart by `/`; the wrong line; its code; its cause.
const MISTAKES: &[[&str; 4]] = &[
    ["p & q", "beta 1", "wrong-rule", "alpha-taken-for-beta"],
    ["~(p | q)", "alpha 1 gives ~p ; ~q", "wrong-result", "alpha-taken-for-beta"],
    ["~(p & q)", "alpha 1", "wrong-rule", "beta-taken-for-alpha"],
    ["p | q", "beta 1 gives p, q", "wrong-result", "beta-taken-for-alpha"],
    ["~exists x. P(x)", "delta 1", "wrong-rule", "gamma-taken-for-delta"],
    ["~forall x. P(x)", "gamma 1 gives ~P(a)", "wrong-rule", "delta-taken-for-gamma"],
    ["forall x. P(x) & q", "alpha 1", "wrong-rule", "not-main-connective"],
    ["p & q | r", "beta 1 gives p ; q | r", "wrong-result", "not-main-connective"],
    ["~p", "alpha 1", "wrong-rule", "literal-expanded"],
    ["~(p => q)", "α¬∨ 1", "wrong-rule", "wrong-label"],
    ["p => q", "beta 1 gives p ; q", "wrong-result", "negation-lost"],
    ["~(p | q)", "alpha 1 gives p, q", "wrong-result", "negation-lost"],
    ["~forall x. P(x)", "delta 1 gives P(c)", "wrong-result", "negation-lost"],
    ["~(p & q)", "beta 1 gives ~p ; q", "wrong-result", "negation-not-distributed"],
    ["~(p => q)", "alpha 1 gives ~p, ~q", "wrong-result", "negation-added"],
    ["p => q", "beta 1 gives p ; ~q", "wrong-result", "implication-reversed"],
    ["p <=> q", "beta 1 gives ~p, q ; p, ~q", "wrong-result", "equivalence-signs"],
    ["p & q", "alpha 1 gives p", "wrong-result", "conclusion-missing"],
    ["p & q", "alpha 1 gives p, r", "wrong-result", ""],
    ["forall x. R(x, x)", "gamma 1 gives R(a, b)", "wrong-result", "uneven-substitution"],
    ["forall x. P(x)", "gamma 1 with a gives P(b)", "wrong-result", ""],
    ["forall x. P(x) with ground", "gamma 1", "wrong-rule", "term-needed"],
    ["forall x. P(x) with ground", "gamma 1 gives P(X)", "wrong-rule", "unknown-variable"],
    ["forall x. P(x)", "gamma 1 with f(Y)", "wrong-rule", "unknown-variable"],
    ["{exists x. P(x), ~P(a)}", "delta 1 gives P(a)", "not-fresh", "witness-not-fresh"],
    ["exists x y. R(x, y)", "delta 1 gives R(c, c)", "not-fresh", "witness-not-fresh"],
    [
        "forall x. exists y. R(x, y)/gamma 1",
        "delta 2 gives R(X, c)",
        "wrong-result",
        "skolem-missing-argument",
    ],
    [
        "forall x y. exists z. R(x, y, z)/gamma 1/gamma 2",
        "delta 3 with f(Y)",
        "wrong-result",
        "skolem-missing-argument",
    ],
    ["exists x. P(x)", "delta 1 gives P(X)", "wrong-result", "variable-as-witness"],
    [
        "~forall x. P(x) with epsilon",
        "delta 1 gives ~P(ε(x).P(x))",
        "wrong-result",
        "wrong-epsilon-term",
    ],
    ["p | q & r/beta 1", "alpha 3", "wrong-rule", "other-branch"],
    ["p | ~p/beta 1", "close 2 3", "not-closed", "other-branch"],
    ["{p, q}", "close", "not-closed", "no-contradiction"],
    ["{P(a), P(b)}", "close 1 2", "not-closed", "same-sign"],
    ["{p, ~q}", "close 1 2", "not-closed", "different-predicates"],
    ["{p | q, ~p}", "close 1 2", "not-closed", "closing-inside-formula"],
    ["{P(a), ~P(b)}", "close 1 2", "not-closed", "pair-does-not-unify"],
    ["forall x. P(x) & ~P(f(x))/gamma 1/alpha 2", "close 3 4", "not-closed", "occurs-check"],
    ["{P(x), ~P(a)} with nondestructive/gamma 1", "close", "not-closed", "unifier-not-applied"],
    ["{P(x), ~P(a)}/gamma 1", "close 3 2 gives {X := b}", "not-a-unifier", "not-a-unifier"],
    [
        "{P(x), ~P(y)}/gamma 1/gamma 2",
        "close gives {X := a, Y := a}",
        "not-most-general",
        "not-most-general",
    ],
    ["{p | q, ~p} with epsilon/beta 1/close", "prune", "wrong-rule", "split-was-used"],
    ["p", "tableau P(ε(x).Q(x))", "syntax", ""],
    ["p", "alpha 2", "no-such-line", ""],
    ["p | q/beta 1", "branch 3", "no-such-line", ""],
];

fn started(setup: &str) -> Session {
    Session::after(&format!("tableau {}", setup.replace('/', "\n")))
}

#[test]
fn each_mistake_is_recognised() {
    for [setup, line, code, cause] in MISTAKES {
        let (found_code, found_cause) = started(setup).refused(line);
        assert_eq!([&found_code, &found_cause], [code, cause], "{setup}: {line}");
    }
}

#[test]
fn each_mistake_is_explained_in_both_languages() {
    let explained = MISTAKES.iter().map(|[setup, line, ..]| {
        let mut session = started(setup);
        let english = session.run(line);
        session.ok("set lang fr");
        format!("{setup}\n> {line}\n{}\n{}\n\n", text(&english), text(&session.run(line)))
    });
    insta::assert_snapshot!(String::from_iter(explained));
}

#[test]
fn each_cause_is_in_the_manual() {
    let manual = include_str!("../../docs/tableaux.md");
    for [.., cause] in MISTAKES.iter().filter(|[.., cause]| !cause.is_empty()) {
        assert!(manual.contains(&format!("`{cause}`")), "{cause}");
    }
}

#[test]
fn any_correct_route_is_accepted() {
    for (setup, last_node) in [
        ("p & q/alpha 1 gives q, p", "3. q"),
        ("p & q & r/alpha 1 gives p, q, r", "5. q"),
        ("~(p => ~q)/alpha 1 gives p, q", "4. q"),
        ("p | q/beta 1 gives q ; p", "3. q"),
        ("p | q | r/beta 1 gives p ; q ; r", "5. q"),
        ("~(p & ~q)/beta 1 gives ~p ; q", "4. q"),
        ("p <=> q/beta 1 gives ~p, ~q | p, q", "5. q"),
        ("forall x y. R(x, y)/gamma 1 gives R(a, f(b))", "3. R(a, f(b))"),
        ("forall x y. R(x, y)/gamma 1 gives forall z. R(U, z)/gamma 2 with U", "3. R(U, U)"),
        ("forall n. P(n)/gamma 1 gives P(N)/gamma 1 with s(N)", "3. P(s(N))"),
        ("~exists x. ~P(x)/gamma 1 gives P(a)", "3. P(a)"),
        ("{exists x. P(x), Q(y)} with ground/delta 1 gives P(x0)/gamma 2 with x0", "4. Q(x0)"),
        ("forall x. exists y. R(x, y)/gamma 1/delta 2 gives R(X, sk(X))", "3. R(X, sk(X))"),
        ("forall x. exists y. R(x, y)/gamma 1/delta 2 with sk", "3. R(X, sk(X))"),
        ("forall x. exists y. P(y)/gamma 1/delta 2 gives P(f(X))", "3. P(f(X))"),
        ("exists x. P(x) with epsilon/delta 1 gives P(ε(y).P(y))", "2. P(ε(x).P(x))"),
        ("{exists x. P(x) & Q(x), R(y)} with epsilon/delta 1/gamma 2 with eps1", "4. R(ε1)"),
        ("(exists x. P(x)) | exists x. Q(x)/beta 1/delta 2/branch 2/delta 3 with c", "5. Q(c)"),
        ("{P(x), ~P(y)}/gamma 1/gamma 2/close 3 4 gives σ = {Y ↦ X}", "4. ¬P(X)"),
    ] {
        let tree = started(setup).ok("tree");
        assert!(text(&tree).contains(last_node), "{setup}:\n{}", text(&tree));
    }
}

#[test]
fn a_witness_is_not_shared_by_branches_that_share_a_variable() {
    let problem = "forall x. (~P(x) & exists y. P(y)) | (~Q(x) & exists y. Q(y))";
    let mut session = started(&format!("{problem}/gamma 1/beta 2/alpha 3/delta 6/close/alpha 4"));
    assert_eq!(session.refused("delta 9 with c").0, "not-fresh");
    assert_eq!(status(&session.ok("auto")), "satisfiable");
}

#[test]
fn an_open_branch_keeps_its_verdict_while_the_rest_is_finished() {
    let mut session = started("p | q & r/beta 1");
    assert_eq!(status(&session.ok("branch 2")), "satisfiable");
    assert_eq!(status(&session.ok("alpha 3")), "satisfiable");
}

fn rules_of(reply: &Value) -> Vec<&str> {
    reply["steps"].as_array().unwrap().iter().map(|step| step["rule"].as_str().unwrap()).collect()
}

#[test]
fn each_variant_finds_its_instances_in_its_own_way() {
    let expected: [&[&str]; 4] =
        [&["γ∀inst", "⊙"], &["γ∀M", "⊙"], &["γ∀M", "γ∀inst", "⊙"], &["γ∀M", "γ∀inst", "⊙"]];
    for (variant, rules) in VARIANTS.into_iter().zip(expected) {
        let reply = Session::new().solve(&format!("tableau {{P(x), ~P(a)}} with {variant}"));
        assert_eq!(rules_of(&reply), rules, "{variant}");
        let suggested = &reply["steps"][1]["suggestion"]["unifier"];
        assert_eq!(*suggested == json!({"X": "a"}), rules.len() == 3, "{variant}");
    }
}

/// The start of a random problem, and its formula.
fn random_start(dice: &mut Dice, round: usize) -> (String, oracle::Formula) {
    let part = |dice: &mut Dice| match round % 3 {
        0 => oracle::propositional(dice, 3),
        _ => oracle::sentence(dice, 3, &[]),
    };
    let both = |left, right| oracle::Formula::Binary("&", Box::new(left), Box::new(right));
    let formula = both(both(part(dice), part(dice)), part(dice));
    (format!("tableau {formula} with {}", VARIANTS[round % 4]), formula)
}

#[test]
fn verdicts_agree_with_brute_force() {
    let mut dice = Dice::new(1);
    for round in 0..48 {
        let (start, formula) = random_start(&mut dice, round);
        let reply = Session::new().solve(&start);
        if status(&reply) == "satisfiable" {
            assert!(Interpretation::of(&reply["model"]).satisfies(&formula), "{start}");
            continue;
        }
        assert_eq!(status(&reply), "unsatisfiable", "{start}");
        let has_model = match round % 3 {
            0 => oracle::is_satisfiable(&formula),
            _ => Interpretation::structures().any(|structure| structure.satisfies(&formula)),
        };
        assert!(!has_model, "{start}");
    }
}

#[test]
fn the_exported_answer_replays_and_a_changed_line_does_not() {
    let mut dice = Dice::new(2);
    for round in 0..36 {
        let (start, _) = random_start(&mut dice, round);
        let mut solved = Session::new();
        solved.solve(&start);
        let (answer, mut replayed) = (solved.ok("export answer"), Session::after(&start));
        let verbs = ["alpha", "beta", "gamma", "delta", "close", "branch", "prune", "model"];
        for line in
            text(&answer).lines().filter(|line| verbs.iter().any(|verb| line.starts_with(verb)))
        {
            if let Some((rule, result)) =
                line.split_once(" gives ").filter(|_| !line.starts_with("close"))
            {
                assert_eq!(
                    replayed.refused(&format!("{rule} gives t & {result}")).0,
                    "wrong-result"
                );
            }
            replayed.ok(line);
        }
        assert_eq!(text(&replayed.ok("tree")), text(&solved.ok("tree")), "{start}");
    }
}

#[test]
fn a_proof_ends_though_every_step_is_planned_anew() {
    let relation = "forall x y. R(x, y) => R(y, x), forall x y z. R(x, y) & R(y, z) => R(x, z)";
    for problem in [
        &format!("{relation}, forall x. exists y. R(x, y) |- forall x. R(x, x)"),
        "forall x. f(f(x)) = x |- forall x y. f(x) = f(y) => x = y",
    ] {
        let mut session = started(problem);
        let mut replies = (0..50).map(|_| ["step", "undo", "step"].map(|line| session.ok(line)));
        assert!(replies.any(|[.., reply]| status(&reply) == "valid"), "{problem}");
    }
}

#[test]
fn every_listed_move_reads_back() {
    let mut dice = Dice::new(3);
    for round in 0..24 {
        let mut session = Session::after(&random_start(&mut dice, round).0);
        session.ok("set width 10000");
        for _ in 0..12 {
            let listed = session.ok("moves");
            let commands = text(&listed)
                .lines()
                .filter_map(|line| line.strip_prefix("  ")?.split("  ").next());
            let commands = Vec::from_iter(commands.filter(|command| !command.is_empty()));
            if status(&listed) == "open" {
                session.ok(dice.pick(&commands));
            }
        }
    }
}
