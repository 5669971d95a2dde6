use super::*;
use crate::logic::joined;
use crate::syntax::tests::problem;

fn start(system: System, text: &str) -> Derivation {
    Derivation::new(system, &problem(text)).unwrap()
}

fn rule(rule: Rule, argument: Option<Argument>) -> Move {
    Move::Rule(Application { rule, position: None, argument })
}

fn name(name: &str) -> Option<Argument> {
    Some(Argument::name(Symbol::new(name)))
}

fn after(system: System, text: &str, chosen: &Move) -> Result<String, Mistake> {
    let mut derivation = start(system, text);
    derivation.apply(chosen, &Context::default())?;
    Ok(joined(derivation.goals(), " ; "))
}

#[test]
fn the_rules_are_those_of_the_handbook() {
    use Rule::*;
    use System::*;
    for (system, goal, asked, premises) in [
        (Lk, "G, A => B |- D", ImpLeft, "G ⊢ D, A ; G, B ⊢ D"),
        (Lj, "G, A => B |- C", ImpLeft, "G ⊢ A ; G, B ⊢ C"),
        (Lk, "G, A <=> B |- D", IffLeft, "G ⊢ D, A, B ; G, A, B ⊢ D"),
        (Lj, "G, A <=> B |- C", IffLeft1, "G ⊢ A ; G, B ⊢ C"),
        (Lj, "G, A <=> B |- C", IffLeft2, "G ⊢ B ; G, A ⊢ C"),
        (Lk, "G |- D, A <=> B", IffRight, "G, A ⊢ D, B ; G, B ⊢ D, A"),
        (Lk, "G, ~A |- D", NotLeft, "G ⊢ D, A"),
        (Lj, "G, ~A |- B", NotLeft, "G ⊢ A"),
        (Lk, "G |- D, ~A", NotRight, "G, A ⊢ D"),
        (Lj, "G |- ~A", NotRight, "G, A ⊢ ⊥"),
        (Lk, "G |- D, A | B", OrRight, "G ⊢ D, A, B"),
        (Lj, "G |- A | B", OrRight2, "G ⊢ B"),
        (Lj, "A |- B", Cont, "A, A ⊢ B"),
        (Ljem, "G |- A", Em, "G ⊢ ¬¬A"),
        (Lj, "forall x. P(x) |- forall y. P(y)", Ax, ""),
    ] {
        assert_eq!(after(system, goal, &rule(asked, None)).unwrap(), premises, "{asked:?}");
    }
    let cut = rule(Cut, Some(Argument::Lemma(problem("A").to_refute().remove(0))));
    assert_eq!(after(Lk, "G |- B, D", &cut).unwrap(), "G ⊢ A, D ; G, A ⊢ B, D");
    assert_eq!(after(Lj, "G |- B", &cut).unwrap(), "G ⊢ A ; G, A ⊢ B");
}

#[test]
fn an_eigenvariable_is_free_nowhere_in_the_goal() {
    for (goal, asked) in [
        ("P(y) |- forall x. P(x)", Rule::ForallRight),
        ("|- Q(y), forall x. P(x)", Rule::ForallRight),
        ("|- forall x. R(x, y)", Rule::ForallRight),
        ("exists x. P(x) |- P(f(y))", Rule::ExistsLeft),
    ] {
        let refused = after(System::Lk, goal, &rule(asked, name("y")));
        assert!(matches!(refused, Err(Mistake::NotFresh { .. })), "{goal}");
    }
    let chosen = after(System::Lk, "P(x) |- forall x. P(x)", &rule(Rule::ForallRight, None));
    assert_eq!(chosen.unwrap(), "P(x) ⊢ P(x')");
}

#[test]
fn instantiation_does_not_capture() {
    let goal = "forall x. exists y. R(x, y) |- A";
    let premise = after(System::Lk, goal, &rule(Rule::ForallLeft, name("y")));
    assert_eq!(premise.unwrap(), "∃y'.R(y, y') ⊢ A");
}

#[test]
fn a_rule_of_another_system_is_refused() {
    for (system, asked) in
        [(System::Lj, Rule::Em), (System::Lj, Rule::OrRight), (System::Lk, Rule::OrRight1)]
    {
        assert!(matches!(
            after(system, "A | ~A", &rule(asked, None)),
            Err(Mistake::NotInSystem(_))
        ));
    }
    assert!(Derivation::new(System::Lj, &problem("|- A, ~A")).is_err());
}

#[test]
fn apply_prefers_what_yields_the_conclusion_and_finds_its_term() {
    let apply = Move::Tactic { tactic: Tactic::Apply, position: None, argument: None };
    let premise = after(System::Lj, "A => B, forall x. H(x) => M(x) |- M(f(s))", &apply);
    assert_eq!(premise.unwrap(), "A ⇒ B, H(f(s)) ⇒ M(f(s)) ⊢ M(f(s))");
}

#[test]
fn a_stuck_goal_refutes_only_a_root_that_it_falsifies() {
    let mut derivation = start(System::Lj, "B |- A | B");
    derivation.apply(&rule(Rule::OrRight1, None), &Context::default()).unwrap();
    assert_eq!(derivation.outcome(), Outcome::Open);
    assert!(matches!(start(System::Lk, "B |- A").outcome(), Outcome::Model(_)));
    assert_eq!(start(System::Lk, "a = b |- b = a").outcome(), Outcome::Open);
}

#[test]
fn every_listed_move_is_legal() {
    let context = Context::default();
    for system in [System::Lk, System::Lj, System::Ljem] {
        let derivation = start(system, "A <=> B, forall x. P(x), exists x. Q(x) |- P(a) | ~A");
        assert!(derivation.moves(&context).count() >= 7);
        for chosen in derivation.moves(&context) {
            derivation.clone().apply(&chosen, &context).unwrap();
        }
    }
}
