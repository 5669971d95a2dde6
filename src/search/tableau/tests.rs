use super::*;
use crate::calculus::tableau::Kind;
use crate::calculus::{Calculus, Outcome};
use crate::logic::{Atom, Connective, Formula, Model, Quantifier, Random, Symbol, Term, Valuation};
use crate::syntax::tests::problem;

/// Plays the plans to the end. A model is checked before it counts.
fn finish(tableau: &mut Tableau, problem: &Problem) -> Decision {
    let context = Context::default();
    let confirmed = |model: Model| {
        let model = problem.confirm(&model, &context.budget).unwrap();
        Decision::Model(model.unwrap_or_else(|| panic!("{problem}: not a model")))
    };
    loop {
        match tableau.outcome() {
            Outcome::Proved => return Decision::Proved,
            Outcome::Model(model) => return confirmed(model),
            outcome => assert_eq!(outcome, Outcome::Open, "{problem}"),
        }
        match tableau.plan(problem, &context).unwrap_or_else(|limit| panic!("{problem}: {limit:?}"))
        {
            Plan::Moves(moves) => {
                moves.iter().for_each(|m| _ = tableau.apply(m, &context).unwrap())
            }
            Plan::Model(model) => return confirmed(model),
            plan => panic!("{problem} with {:?}: {plan:?}", tableau.variant()),
        }
    }
}

fn after(text: &str, variant: Variant, moves: &[Move]) -> (Problem, Tableau) {
    let problem = problem(text);
    let mut tableau = Tableau::new(&problem, variant);
    moves.iter().for_each(|m| _ = tableau.apply(m, &Context::default()).unwrap());
    (problem, tableau)
}

fn term(random: &mut Random, bound: &[Symbol], functions: bool) -> Term {
    match random.below(8) {
        0 if functions => Term::app("f".into(), [term(random, bound, false)]),
        2.. if !bound.is_empty() => Term::Var(random.pick(bound).clone()),
        _ => Term::constant((*random.pick(&["a", "b"])).into()),
    }
}

fn formula(random: &mut Random, depth: usize, bound: &[Symbol], first_order: bool) -> Formula {
    use Connective::{And, Iff, Implies, Or};
    match if depth == 0 { 0 } else { random.below(10) } {
        0 if random.below(20) == 0 => Formula::constant(random.coin()),
        0 if first_order => {
            let (name, arity) = *random.pick(&[("P", 1), ("P", 1), ("P", 1), ("R", 2)]);
            Formula::Atom(Atom::new(name.into(), (0..arity).map(|_| term(random, bound, true))))
        }
        0 => Formula::Atom(Atom::proposition((*random.pick(&["p", "q", "r", "s"])).into())),
        1 | 2 => formula(random, depth - 1, bound, first_order).negated(),
        3..=6 if first_order => {
            let x = Symbol::new(if random.coin() { "x" } else { "y" });
            let body =
                formula(random, depth - 1, &[bound, std::slice::from_ref(&x)].concat(), true);
            Formula::quantified(*random.pick(&[Quantifier::Forall, Quantifier::Exists]), x, body)
        }
        _ => {
            let [left, right] = [(); 2].map(|()| formula(random, depth - 1, bound, first_order));
            Formula::binary(*random.pick(&[And, And, Or, Implies, Iff]), &left, &right)
        }
    }
}

fn random_problem(random: &mut Random, first_order: bool) -> Problem {
    Problem::Set((0..4).map(|_| formula(random, 3, &[], first_order)).collect())
}

fn has_true_row(problem: &Problem) -> bool {
    let (atoms, formulas) = (problem.atoms(), problem.to_refute());
    (0..1usize << atoms.len()).any(|row| {
        let values = atoms.iter().enumerate().map(|(i, atom)| (atom.clone(), row >> i & 1 == 1));
        let valuation = Valuation::from_iter(values);
        formulas.iter().all(|formula| valuation.value(formula) == Some(true))
    })
}

/// Whether resolution or the model finder proves the problem, if either settles it quickly.
fn is_provable(problem: &Problem) -> Option<bool> {
    match decide::decide(problem, &Budget::default().at_most(Duration::from_secs(1))) {
        Ok(Decision::Proved) => Some(true),
        Ok(Decision::Model(_)) => Some(false),
        _ => None,
    }
}

/// A move that is legal about half of the time.
fn wild_move(random: &mut Random, tableau: &Tableau) -> Move {
    let legal = Vec::from_iter(tableau.moves(&Context::default()).take(8));
    let [node, other] = [(); 2].map(|()| random.below(tableau.size() + 2));
    let names = ["X", "Y", "X1", "c"].map(Symbol::new);
    match random.below(12) {
        0..5 if !legal.is_empty() => random.pick(&legal).clone(),
        5 => Move::Close(vec![node, other]),
        6 => Move::Close(Vec::new()),
        7 => random.pick(&[Move::Prune, Move::Branch(1), Move::Branch(2), Move::Branch(3)]).clone(),
        8 => Move::Expand { kind: Kind::Delta, node, term: Some(term(random, &names, true)) },
        9 => Move::instantiate(node, term(random, &names, true)),
        _ => Move::expand(*random.pick(&[Kind::Alpha, Kind::Beta, Kind::Gamma, Kind::Delta]), node),
    }
}

#[test]
fn each_variant_agrees_with_truth_tables() {
    let mut random = Random::new(1);
    for _ in 0..100 {
        let problem = random_problem(&mut random, false);
        for variant in Variant::ALL {
            let decision = finish(&mut Tableau::new(&problem, variant), &problem);
            assert_eq!(decision != Decision::Proved, has_true_row(&problem), "{problem}");
        }
    }
}

#[test]
fn each_variant_agrees_with_resolution() {
    let (mut random, mut proved) = (Random::new(2), 0);
    for _ in 0..40 {
        let problem = random_problem(&mut random, true);
        let Some(expected) = is_provable(&problem) else { continue };
        proved += usize::from(expected);
        assert_eq!(decide(&problem, &Budget::default()) == Ok(Decision::Proved), expected);
        for variant in Variant::ALL {
            let decision = finish(&mut Tableau::new(&problem, variant), &problem);
            assert_eq!(decision == Decision::Proved, expected, "{problem} with {variant:?}");
        }
    }
    assert!((10..30).contains(&proved), "{proved} of the problems are provable");
}

#[test]
fn no_sequence_of_moves_changes_the_verdict() {
    let mut random = Random::new(3);
    for round in 0..100 {
        let problem = random_problem(&mut random, round % 5 != 0);
        let Some(expected) = is_provable(&problem) else { continue };
        let mut tableau = Tableau::new(&problem, Variant::ALL[round % 4]);
        for _ in 0..random.below(40) {
            let mut next = tableau.clone();
            if next.apply(&wild_move(&mut random, &tableau), &Context::default()).is_ok() {
                tableau = next;
            }
        }
        assert_eq!(finish(&mut tableau, &problem) == Decision::Proved, expected, "{problem}");
    }
}

#[test]
fn equality_is_equality() {
    for variant in Variant::ALL {
        let (problem, mut tableau) = after("a = b, P(f(a)) |- P(f(b))", variant, &[]);
        assert_eq!(finish(&mut tableau, &problem), Decision::Proved);
        let (problem, mut tableau) = after("a = b |- b = c", variant, &[]);
        assert!(matches!(finish(&mut tableau, &problem), Decision::Model(_)));
    }
}

#[test]
fn the_drinker_takes_one_free_variable() {
    let (problem, mut tableau) =
        after("|- exists x. P(x) => forall y. P(y)", Variant::Destructive, &[]);
    assert_eq!(finish(&mut tableau, &problem), Decision::Proved);
    assert_eq!(tableau.size(), 5);
}

#[test]
fn the_free_variables_of_the_student_are_put_to_use() {
    let text = "{forall x y. R(x, y) | Q(x), ~R(a, b), ~R(b, a), ~Q(b)}";
    let moves =
        [(Kind::Gamma, 1), (Kind::Gamma, 5), (Kind::Beta, 6)].map(|(k, n)| Move::expand(k, n));
    let (problem, mut tableau) = after(text, Variant::Destructive, &moves);
    assert_eq!(finish(&mut tableau, &problem), Decision::Proved);
    assert_eq!(tableau.size(), 8);
}

#[test]
fn a_closing_that_spoils_the_other_branch_is_noticed() {
    let text = "{forall x. P(x) | Q(x), ~P(a), ~P(b), ~Q(b)}";
    for (partner, spoiled) in [(2, Some(7)), (3, None)] {
        let moves = [
            Move::expand(Kind::Gamma, 1),
            Move::expand(Kind::Beta, 5),
            Move::Close(vec![6, partner]),
        ];
        let (problem, mut tableau) = after(text, Variant::Destructive, &moves);
        assert_eq!(wasted_closing(&tableau, &Budget::default()).map(|w| w.spoiled), spoiled);
        assert_eq!(finish(&mut tableau, &problem), Decision::Proved);
    }
}

#[test]
fn a_proof_has_no_idle_expansion() {
    let mut random = Random::new(4);
    for round in 0..100 {
        let problem = random_problem(&mut random, round % 2 == 0);
        let mut tableau = Tableau::new(&problem, Variant::Destructive);
        if is_provable(&problem) != Some(true) {
            continue;
        }
        finish(&mut tableau, &problem);
        let closing = tableau.branches().flat_map(|(_, branch)| match &branch.closure {
            Some(crate::calculus::tableau::Closure::Contradiction { nodes, .. }) => nodes.clone(),
            _ => Vec::new(),
        });
        let sources = |id| std::iter::successors(Some(id), |id| tableau.node(*id).source());
        let used =
            Vec::from_iter(closing.flat_map(sources).filter_map(|id| tableau.node(id).source()));
        let mut expanded = tableau.nodes().filter_map(|(_, node)| node.source());
        assert!(expanded.all(|id| used.contains(&id)), "{problem}");
    }
}
