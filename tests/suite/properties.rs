//! Every method against brute force, on seeded random problems.

use serde_json::Value;

use crate::common::{Dice, Session, status, text};
use crate::oracle::{self, Formula, Interpretation};

const REFUTATION_METHODS: [&str; 4] = ["dpll", "resolve", "given", "dp"];

fn propositional_problems(seed: u64, count: usize) -> impl Iterator<Item = Formula> {
    let mut dice = Dice::new(seed);
    (0..count).map(move |n| {
        if n % 2 == 0 { oracle::clauses(&mut dice) } else { oracle::propositional(&mut dice, 3) }
    })
}

#[track_caller]
fn assert_decides(reply: &Value, formula: &Formula) {
    let expected = if oracle::is_satisfiable(formula) { "satisfiable" } else { "unsatisfiable" };
    assert_eq!(status(reply), expected, "{formula}");
    assert!(
        expected == "unsatisfiable" || Interpretation::of(&reply["model"]).satisfies(formula),
        "{formula}"
    );
}

#[test]
fn refutation_methods_agree_with_truth_tables() {
    let mut session = Session::new();
    for formula in propositional_problems(1, 60) {
        for method in REFUTATION_METHODS {
            assert_decides(&session.solve(&format!("{method} {formula}")), &formula);
        }
        assert_decides(&session.ok(&format!("table {formula}")), &formula);
        let expected = if oracle::is_valid(&formula) { "valid" } else { "invalid" };
        assert_eq!(status(&session.ok(&format!("prove {formula}"))), expected, "{formula}");
    }
}

#[test]
fn dpll_agrees_under_every_convention() {
    for notation in ["sets", "formula"] {
        for pivot in ["first", "frequent", "lookahead", "random"] {
            let mut session = Session::after(&format!(
                "set notation {notation}\nset pivot {pivot}\nset strict on"
            ));
            for formula in propositional_problems(2, 30) {
                assert_decides(&session.solve(&format!("dpll {formula}")), &formula);
            }
        }
    }
}

#[test]
fn no_sequence_of_moves_leads_to_a_wrong_verdict() {
    let (mut session, mut dice) = (Session::new(), Dice::new(3));
    for formula in propositional_problems(3, 60) {
        session.ok(&format!("{} {formula}", dice.pick(&REFUTATION_METHODS)));
        for _ in 0..30 {
            let (atom, first, second) =
                (dice.pick(&["p", "q", "~r", "s"]), dice.below(9), dice.below(9));
            let verb = dice.pick(&["unit", "pure", "split", "backtrack", "eliminate", "choose"]);
            let others = [
                "backtrack".to_owned(),
                "undo".to_owned(),
                "redo".to_owned(),
                format!("taut {first}"),
                format!("resolve {first} {second}"),
            ];
            let reply = session.run(&if dice.below(2) == 0 {
                format!("{verb} {atom}")
            } else {
                dice.pick(&others)
            });
            if reply["ok"] == true && status(&reply) != "open" {
                assert_decides(&reply, &formula);
            }
        }
        assert_decides(&session.ok("auto"), &formula);
    }
}

/// Whether the clauses of a reply hold, each atom being looked up by its name.
fn clauses_hold(reply: &Value, value: impl Fn(&str) -> bool) -> bool {
    let holds = |literal: &Value| match literal.as_str().unwrap().strip_prefix('¬') {
        Some(atom) => !value(atom),
        None => value(literal.as_str().unwrap()),
    };
    reply["clauses"]
        .as_array()
        .unwrap()
        .iter()
        .all(|clause| clause.as_array().unwrap().iter().any(holds))
}

#[test]
fn clausal_forms_have_the_models_of_their_formula() {
    let (mut session, mut dice) = (Session::new(), Dice::new(4));
    for _ in 0..60 {
        let formula = oracle::propositional(&mut dice, 3);
        let (plain, named) = (
            session.solve(&format!("cnf {formula}")),
            session.solve(&format!("tseitin {formula}")),
        );
        for valuation in Interpretation::valuations() {
            let given = |atom: &str| {
                valuation.satisfies(&Formula::Atom(
                    ["p", "q", "r", "s"].into_iter().find(|a| *a == atom).unwrap(),
                    Vec::new(),
                ))
            };
            assert_eq!(clauses_hold(&plain, given), valuation.satisfies(&formula), "{formula}");
            let extended = |bits: usize| {
                clauses_hold(&named, |atom| {
                    atom.strip_prefix('t').map_or_else(
                        || given(atom),
                        |n| bits >> (n.parse::<usize>().unwrap() - 1) & 1 == 1,
                    )
                })
            };
            assert_eq!((0..1 << 7).any(extended), valuation.satisfies(&formula), "{formula}");
        }
    }
}

#[test]
fn what_is_printed_reads_back_the_same() {
    let (mut session, mut ascii, mut dice) =
        (Session::new(), Session::after("set ascii on\nset width 5000"), Dice::new(5));
    for round in 0..300 {
        let formula = if round % 2 == 0 {
            oracle::propositional(&mut dice, 5)
        } else {
            oracle::sentence(&mut dice, 5, &[])
        };
        let first = ascii.ok(&format!("parse {formula}"));
        let (printed, spelled) =
            (first["formula"].as_str().unwrap(), text(&first).lines().next().unwrap());
        assert!(spelled.is_ascii());
        // The oracle writes every parenthesis, so the same grouping means the same tree.
        let grouped = text(&session.ok(&format!("parse {formula}"))).to_owned();
        for again in [printed, spelled] {
            assert_eq!(text(&session.ok(&format!("parse {again}"))), grouped, "{formula}");
        }
    }
}

#[test]
fn first_order_verdicts_hold_in_small_models() {
    let (mut session, mut dice) = (Session::after("set time 2"), Dice::new(6));
    let mut refuted = 0;
    for round in 0..80 {
        let parts = [3, 2, 2].map(|depth| Box::new(oracle::sentence(&mut dice, depth, &[])));
        let formula = parts
            .into_iter()
            .reduce(|f, g| Formula::Binary("&", f, Formula::Not(g).into()).into())
            .unwrap();
        let reply = session
            .solve(&format!("{} {formula}", if round % 4 == 0 { "given" } else { "resolve" }));
        match status(&reply) {
            "unsatisfiable" => {
                assert!(Interpretation::structures().all(|s| !s.satisfies(&formula)), "{formula}")
            }
            "satisfiable" if reply["model"].get("domain").is_some() => {
                assert!(Interpretation::of(&reply["model"]).satisfies(&formula), "{formula}")
            }
            other => assert!(["satisfiable", "unknown"].contains(&other), "{formula}"),
        }
        refuted += usize::from(status(&reply) == "unsatisfiable");
    }
    assert!(refuted >= 5);
}

/// The answer that says that a structure is a model.
fn as_answer(structure: &Interpretation) -> String {
    format!("answer domain {{#1, #2}}, {}", structure.cells().join(", "))
}

#[test]
fn quantifier_forms_keep_their_meaning_in_small_models() {
    let (mut session, mut dice) = (Session::new(), Dice::new(7));
    let structures = Vec::from_iter(Interpretation::structures());
    for _ in 0..40 {
        // Every symbol occurs, so that each structure fits the problem.
        let formula = oracle::sentence(&mut dice, 4, &[]);
        let padding = "(P(f(a)) | R(a, a) | true)";
        let form = |session: &mut Session, method: &str| {
            session.solve(&format!("{method} {formula}"))["formula"].as_str().unwrap().to_owned()
        };
        let (prenex, skolem, herbrand) = (
            form(&mut session, "prenex"),
            form(&mut session, "skolem"),
            form(&mut session, "herbrand"),
        );
        session.ok(&format!("problem ({prenex}) & {padding}"));
        for structure in (0..12).map(|_| dice.pick(&structures)) {
            assert_eq!(
                session.run(&as_answer(&structure))["ok"],
                structure.satisfies(&formula),
                "{formula}"
            );
        }
        let has_model = |wanted| structures.iter().any(|s| s.satisfies(&formula) == wanted);
        assert_eq!(
            status(&session.ok(&format!("prove ({skolem}) => {formula}"))),
            "valid",
            "{formula}"
        );
        assert_eq!(
            status(&session.ok(&format!("prove {formula} => ({herbrand})"))),
            "valid",
            "{formula}"
        );
        assert!(
            !has_model(true) || status(&session.ok(&format!("prove ~({skolem})"))) == "invalid",
            "{formula}"
        );
        assert!(
            !has_model(false) || status(&session.ok(&format!("prove {herbrand}"))) == "invalid",
            "{formula}"
        );
    }
}

fn term(dice: &mut Dice, depth: usize) -> String {
    match dice.below(if depth == 0 { 4 } else { 8 }) {
        0..=2 => dice.pick(&["x", "y", "z"]).to_owned(),
        3 => "a".to_owned(),
        4 => format!("f({})", term(dice, depth - 1)),
        _ => format!("g({}, {})", term(dice, depth - 1), term(dice, depth - 1)),
    }
}

/// Variables are single letters that no function uses, so substitution is on characters.
fn substitute(term: &str, value: impl Fn(char) -> Option<String>) -> String {
    term.chars().map(|c| value(c).unwrap_or_else(|| c.into())).collect()
}

#[test]
fn unifiers_are_idempotent_and_most_general() {
    let (mut session, mut dice) = (Session::new(), Dice::new(8));
    let ground = ["a", "f(a)", "g(a, a)", "f(f(a))", "g(f(a), a)"];
    let mut unified = 0;
    for _ in 0..300 {
        let [s, t] = [(); 2].map(|()| format!("g({}, {})", term(&mut dice, 2), term(&mut dice, 1)));
        let reply = session.solve(&format!("unify {s} = {t}"));
        let sigma = |term: &str| {
            substitute(term, |c| Some(reply["mgu"].get(c.to_string())?.as_str()?.to_owned()))
        };
        if status(&reply) == "unifiable" {
            assert_eq!(sigma(&s), sigma(&t));
            assert_eq!(sigma(&sigma("x y z")), sigma("x y z"));
            unified += 1;
        }
        // Every ground unifier θ must be θ after σ.
        for choice in 0..125 {
            let theta = |term: &str| {
                substitute(term, |c| {
                    "xyz".find(c).map(|n| ground[choice / 5usize.pow(n as u32) % 5].to_owned())
                })
            };
            if theta(&s) == theta(&t) {
                assert_eq!(
                    (status(&reply), theta(&sigma("x y z"))),
                    ("unifiable", theta("x y z")),
                    "{s} = {t}"
                );
            }
        }
    }
    assert!(unified > 50);
}
