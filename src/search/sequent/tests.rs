use super::*;
use crate::calculus::sequent::{Rule, Step};
use crate::calculus::{Calculus, Outcome};
use crate::logic::{Atom, Connective, Quantifier, Random, Symbol, Term, Valuation};
use crate::syntax::tests::problem;

#[derive(Debug)]
enum End {
    Proved(Vec<Rule>),
    Refuted(Model),
    Unknown,
}

/// What `auto` does: every move goes through the calculus, and a model is evaluated.
fn auto(system: System, problem: &Problem) -> End {
    let (problem, context) = (problem.as_conjecture(), Context::default());
    let (mut derivation, mut rules) = (Derivation::new(system, &problem).unwrap(), Vec::new());
    let refuted = |model| End::Refuted(problem.confirm(&model, &context.budget).unwrap().unwrap());
    loop {
        match derivation.outcome() {
            Outcome::Proved => return End::Proved(rules),
            Outcome::Model(model) => return refuted(model),
            _ => {}
        }
        match derivation.plan(&problem, &context).unwrap_or_else(|l| panic!("{problem}: {l:?}")) {
            Plan::Moves(moves) => moves.iter().for_each(|chosen| {
                if let Step::Inference(inference) = derivation.apply(chosen, &context).unwrap() {
                    rules.push(inference.rule);
                }
            }),
            Plan::Model(model) => return refuted(model),
            Plan::GaveUp => return End::Unknown,
            Plan::DeadEnd => panic!("{problem}: the search led itself astray"),
        }
    }
}

fn rules(system: System, text: &str) -> Vec<Rule> {
    match auto(system, &problem(text)) {
        End::Proved(rules) => rules,
        other => panic!("{system:?} {text}: {other:?}"),
    }
}

fn contractions(system: System, text: &str) -> usize {
    rules(system, text).into_iter().filter(|rule| rule.is_contraction()).count()
}

fn random_formula(random: &mut Random, depth: usize, bound: Option<&[Symbol]>) -> Formula {
    use Connective::*;
    match (random.below(if depth == 0 { 1 } else { 12 }), bound) {
        (0, _) if random.below(15) == 0 => Formula::constant(random.coin()),
        (0, None | Some([])) => {
            Formula::Atom(Atom::proposition((*random.pick(&["A", "B", "C"])).into()))
        }
        (0, Some(bound)) => {
            let argument = Term::Var(random.pick(bound).clone());
            Formula::Atom(Atom::new((*random.pick(&["P", "P", "Q"])).into(), [argument]))
        }
        (1 | 2, _) => random_formula(random, depth - 1, bound).negated(),
        (3..=7, Some(bound)) => {
            let x = Symbol::new(random.pick::<&str>(&["x", "y"]));
            let body = random_formula(
                random,
                depth - 1,
                Some(&[bound, std::slice::from_ref(&x)].concat()),
            );
            Formula::quantified(*random.pick(&[Quantifier::Forall, Quantifier::Exists]), x, body)
        }
        _ => {
            let connective = *random.pick(&[And, Or, Or, Implies, Implies, Implies, Iff]);
            let left = random_formula(random, depth - 1, bound);
            Formula::binary(connective, &left, &random_formula(random, depth - 1, bound))
        }
    }
}

fn is_tautology(formula: &Formula) -> bool {
    (0..8).all(|row| {
        let value =
            |(bit, name): (usize, &str)| (Atom::proposition(name.into()), row >> bit & 1 == 1);
        let valuation = Valuation::from_iter(["A", "B", "C"].into_iter().enumerate().map(value));
        valuation.value(formula) == Some(true)
    })
}

fn is_proved(system: System, formula: &Formula) -> bool {
    match auto(system, &Problem::Formula(formula.clone())) {
        End::Proved(rules) => {
            assert!(!rules.contains(&Rule::Cut));
            true
        }
        End::Refuted(_) => false,
        End::Unknown => panic!("{system:?} left {formula} undecided"),
    }
}

#[test]
fn the_classical_systems_agree_with_truth_tables() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let formula = random_formula(&mut random, 4, None);
        assert_eq!(is_proved(System::Lk, &formula), is_tautology(&formula), "{formula}");
        assert_eq!(is_proved(System::Ljem, &formula), is_tautology(&formula), "{formula}");
    }
}

#[test]
fn lj_proves_the_double_negation_of_exactly_the_tautologies() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let formula = random_formula(&mut random, 4, None);
        let double = formula.negated().negated();
        assert_eq!(is_proved(System::Lj, &double), is_tautology(&formula), "{formula}");
    }
}

#[test]
fn lj_ends_in_a_proof_or_a_kripke_model_and_decide_agrees() {
    let (mut random, mut only_classical) = (Random::new(3), 0);
    for _ in 0..500 {
        let formula = random_formula(&mut random, 4, None);
        let decision = decide(System::Lj, &Problem::Formula(formula.clone()), &Budget::default());
        let proved = is_proved(System::Lj, &formula);
        assert_eq!(decision == Ok(Decision::Proved), proved, "{formula}");
        assert_eq!(matches!(decision, Ok(Decision::Model(Model::Kripke(_)))), !proved, "{formula}");
        only_classical += usize::from(is_tautology(&formula) && !proved);
    }
    assert!(only_classical > 10);
}

#[test]
fn monadic_formulas_are_decided_alike_by_lk_and_ljem() {
    let (mut random, mut proved) = (Random::new(4), 0);
    for _ in 0..300 {
        let formula = random_formula(&mut random, 4, Some(&[]));
        let in_lk = is_proved(System::Lk, &formula);
        assert_eq!(is_proved(System::Ljem, &formula), in_lk, "{formula}");
        proved += usize::from(in_lk);
    }
    assert!(proved > 20);
}

#[test]
fn a_negation_is_decided_as_in_classical_logic() {
    let cases = Vec::from_iter((0..40).map(|n| format!("(p{n} | ~p{n})")));
    let goal = problem(&format!("~~({})", cases.join(" & ")));
    assert_eq!(decide(System::Lj, &goal, &Budget::default()), Ok(Decision::Proved));
}

#[test]
fn many_eigenvariables_in_a_row_stay_small() {
    let prefix = String::from_iter((0..40).map(|n| format!("forall x{n}. ")));
    assert_eq!(rules(System::Lk, &format!("{prefix} P(x39) => P(x39)")).len(), 42);
}

#[test]
fn kripke_models_are_small() {
    for (text, worlds) in [
        ("A => B", 1),
        ("A | ~A", 2),
        ("~~A => A", 2),
        ("((A => B) => A) => A", 2),
        ("~A | ~~A", 3),
        ("(A => B) | (B => A)", 3),
        ("P(x) | ~P(x)", 2),
    ] {
        let End::Refuted(Model::Kripke(model)) = auto(System::Lj, &problem(text)) else {
            panic!("{text}")
        };
        assert_eq!(model.worlds.len(), worlds, "{text}");
    }
}

#[test]
fn the_proofs_of_the_notes_are_found() {
    use Rule::*;
    assert_eq!(rules(System::Lk, "A | ~A"), [OrRight, NotRight, Ax]);
    assert_eq!(rules(System::Lj, "A & B => B & A"), [ImpRight, AndLeft, AndRight, Ax, Ax]);
    let excluded_middle = [NotRight, Cont, NotLeft, OrRight2, NotRight, NotLeft, OrRight1, Ax];
    assert_eq!(rules(System::Lj, "~~(A | ~A)"), excluded_middle);
    assert_eq!(rules(System::Ljem, "A | ~A")[1..], excluded_middle);
    let drinker = [ContRight, ExistsRight, ImpRight, ForallRight, ExistsRight, ImpRight, Ax];
    assert_eq!(rules(System::Lk, "exists x. P(x) => forall y. P(y)"), drinker);
}

const CONSTRUCTIVE: [&str; 15] = [
    "~(exists x. P(x)) <=> forall x. ~P(x)",
    "(exists x. ~P(x)) => ~forall x. P(x)",
    "(forall x. P(x) & Q(x)) <=> (forall x. P(x)) & forall x. Q(x)",
    "(exists x. P(x) | Q(x)) <=> (exists x. P(x)) | exists x. Q(x)",
    "(forall x. P(x)) | (forall x. Q(x)) => forall x. P(x) | Q(x)",
    "(exists x. forall y. R(x, y)) => forall y. exists x. R(x, y)",
    "((exists x. P(x)) => A) <=> forall x. P(x) => A",
    "(forall x. P(x)) => exists x. P(x)",
    "forall x. P(f(x), a) |- exists u. exists v. P(u, v)",
    "forall x. H(x) => M(x), H(s) |- M(s)",
    "~~(forall x. P(x)) => forall x. ~~P(x)",
    "forall x. exists y. R(x, y) |- exists z. R(y, z)",
    "A <=> B, B <=> C |- A => C",
    "exists x. P(a) => P(x)",
    "(A | B => C) <=> (A => C) & (B => C)",
];

#[test]
fn the_usual_exercises_need_no_contraction_and_no_excluded_middle() {
    for text in CONSTRUCTIVE {
        assert_eq!(contractions(System::Lk, text), 0, "{text}");
        assert_eq!(contractions(System::Lj, text), 0, "{text}");
        assert!(!rules(System::Ljem, text).contains(&Rule::Em), "{text}");
    }
}

#[test]
fn harder_exercises_are_proved_in_every_system() {
    for text in [
        "P(a), forall x. P(x) => P(f(x)) |- P(f(f(f(a))))",
        "~exists y. forall x. R(x, y) <=> ~R(x, x)",
        "forall x y. R(x, y) => R(y, x), forall x y z. R(x, y) & R(y, z) => R(x, z), \
         forall x. exists y. R(x, y) |- forall x. R(x, x)",
        "a = b, P(a) |- P(b)",
        "a = b, c = b |- f(a) = f(c)",
        "{forall x. P(x), ~P(a)}",
    ] {
        for system in [System::Lk, System::Lj, System::Ljem] {
            assert!(!rules(system, text).is_empty());
        }
    }
}

#[test]
fn classical_laws_get_a_kripke_model_in_lj() {
    for text in [
        "exists x. P(x) => forall y. P(y)",
        "~(forall x. P(x)) => exists x. ~P(x)",
        "(forall x. A | P(x)) => A | forall x. P(x)",
        "(A => exists x. P(x)) => exists x. A => P(x)",
    ] {
        assert!(
            matches!(auto(System::Lj, &problem(text)), End::Refuted(Model::Kripke(_))),
            "{text}"
        );
        assert!(!rules(System::Lk, text).is_empty());
        assert!(rules(System::Ljem, text).contains(&Rule::Em), "{text}");
    }
}

#[test]
fn lj_gives_up_on_a_law_that_only_infinite_models_refute() {
    let shift = problem("~~forall x. P(x) | ~P(x)");
    let goal = shift.to_sequent();
    assert!(kripke_model(&goal, &Budget::default()).unwrap().is_none());
    assert!(focused::prove(&goal, SLIGHT_EFFORT, &Budget::default()).unwrap().is_none());
}

#[test]
fn no_sequent_has_both_a_proof_in_lj_and_a_kripke_model() {
    let (mut random, budget, mut proved) = (Random::new(5), Budget::default(), 0);
    for _ in 0..200 {
        let [left, right] = [(); 2].map(|()| vec![random_formula(&mut random, 2, Some(&[]))]);
        let goal = Sequent { left, right };
        let model = countermodel::find_finite(&goal, &budget).unwrap();
        assert!(model.as_ref().is_none_or(|model| model.refutes(&goal)), "{goal}");
        if model.is_none() {
            assert!(prove(System::Lj, &goal, &budget).unwrap().is_some(), "{goal}");
            proved += 1;
        } else {
            assert!(focused::prove(&goal, 50, &budget).unwrap().is_none(), "{goal}");
        }
    }
    assert!(proved > 10);
}

#[test]
fn false_first_order_sequents_get_a_structure() {
    for text in [
        "(forall y. exists x. R(x, y)) => exists x. forall y. R(x, y)",
        "P(x) |- forall x. P(x)",
        "a = b |- a = c",
    ] {
        for system in [System::Lk, System::Lj, System::Ljem] {
            assert!(
                matches!(auto(system, &problem(text)), End::Refuted(Model::Structure(_))),
                "{text}"
            );
        }
    }
}

#[test]
fn a_move_that_loses_the_proof_is_a_dead_end() {
    let (problem, context) = (problem("B |- A | B"), Context::default());
    let mut derivation = Derivation::new(System::Lj, &problem).unwrap();
    assert!(!derivation.is_dead_end(&problem, &context));
    let wrong = Application { rule: Rule::OrRight1, position: None, argument: None };
    derivation.apply(&Move::Rule(wrong), &context).unwrap();
    assert_eq!(derivation.outcome(), Outcome::Open);
    assert!(matches!(derivation.plan(&problem, &context), Ok(Plan::DeadEnd)));
}
