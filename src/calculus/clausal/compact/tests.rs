//! The clausal form is checked by evaluation in every small structure.

use super::*;
use crate::logic::{Problem, Random, Ranked, Structure, Symbol, Term};
use crate::syntax::tests::problem;

fn compacted(formulas: &[Formula]) -> Compact {
    compact(formulas, &mut Names::of(formulas), &Budget::default()).unwrap()
}

fn assert_clauses(formulas: &str, expected: &[&str]) {
    let clauses = compacted(&problem(formulas).to_refute()).clauses;
    assert_eq!(Vec::from_iter(clauses.iter().map(Clause::to_string)), expected);
}

#[test]
fn small_formulas_get_the_clauses_of_the_course() {
    assert_clauses("{p | q | ~r, p => q & r}", &["p ∨ q ∨ ¬r", "¬p ∨ q", "¬p ∨ r"]);
    assert_clauses("{~(p => true), true, q | ~q}", &["□"]);
    assert_clauses("forall x. exists y. R(x, y)", &["R(x, f(x))"]);
    assert_clauses("forall x. exists y. P(x) | Q(y)", &["P(x) ∨ Q(c)"]);
}

#[test]
fn variables_keep_their_names_where_they_can() {
    assert_clauses("(forall x. P(x)) & forall x. Q(x)", &["P(x)", "Q(x)"]);
    assert_clauses("(forall x. P(x)) | forall x. Q(x)", &["P(x) ∨ Q(x')"]);
    assert_clauses("P(a) | forall a. Q(a)", &["P(a) ∨ Q(a')"]);
}

#[test]
fn a_chain_of_equivalences_stays_linear() {
    let atoms = (0..200).map(|i| Formula::Atom(Atom::proposition(Symbol::new(&format!("p{i}")))));
    let chain = atoms.reduce(|chain, atom| chain.iff(&atom)).unwrap();
    assert!(compacted(&[chain]).clauses.len() <= 4 * 200);
}

fn random_formula(random: &mut Random, depth: usize, first_order: bool) -> Formula {
    use Connective::{And, Iff, Implies, Or};
    let variable = Symbol::new(random.pick::<&str>(&["x", "y"]));
    let part = |random: &mut Random| random_formula(random, depth - 1, first_order);
    match random.below(10) {
        0 if depth == 0 => Formula::constant(random.coin()),
        _ if depth == 0 => {
            let name = Symbol::new(random.pick::<&str>(&["P", "Q", "R", "S"]));
            let is_unary = first_order && name.as_str() < "R";
            Formula::Atom(Atom::new(name, is_unary.then_some(Term::Var(variable))))
        }
        0 => part(random).negated(),
        1..=4 if first_order => {
            let quantifier = *random.pick(&[Quantifier::Forall, Quantifier::Exists]);
            Formula::quantified(quantifier, variable, part(random))
        }
        _ => Formula::binary(*random.pick(&[And, Or, Implies, Iff]), &part(random), &part(random)),
    }
}

/// Every way to give the missing symbols a table, in a structure of two elements.
fn expansions(base: &Structure, signature: &Signature) -> Option<Vec<Structure>> {
    let functions = signature.functions.iter().filter(|f| !base.functions.contains_key(*f));
    let predicates = signature.predicates.iter().filter(|p| !base.predicates.contains_key(*p));
    let cells: usize = functions.clone().chain(predicates.clone()).map(|(_, n)| 1 << n).sum();
    let expansion = |choice: usize| {
        let mut bits = (0..cells).map(|cell| choice >> cell & 1);
        let mut table = |symbol: &Ranked| Vec::from_iter(bits.by_ref().take(1 << symbol.1));
        let mut structure = base.clone();
        structure.functions.extend(functions.clone().map(|f| (f.clone(), table(f))));
        for p in predicates.clone() {
            structure.predicates.insert(p.clone(), table(p).iter().map(|bit| *bit == 1).collect());
        }
        structure
    };
    (cells <= 6).then(|| (0..1 << cells).map(expansion).collect())
}

#[test]
fn a_structure_is_a_model_just_when_it_expands_to_one_of_the_clauses() {
    let (mut named, mut skolemised) = (0, 0);
    let empty =
        Structure { size: 2, functions: Default::default(), predicates: Default::default() };
    for seed in 0..120 {
        let formula = random_formula(&mut Random::new(seed), 3 + seed as usize % 2, seed % 3 > 0);
        let Compact { clauses, definitions } = compacted(std::slice::from_ref(&formula));
        let signature = Signature::of_clauses(&clauses);
        let sentences =
            Problem::Set(clauses.iter().map(|clause| clause.to_formula()).collect()).sentences();
        let budget = Budget::default();
        let holds = |structure: &Structure, f: &Formula| structure.satisfies(f, &budget).unwrap();
        for structure in expansions(&empty, &Signature::of([&formula])).unwrap() {
            let Some(expansions) = expansions(&structure, &signature) else { break };
            let expands = expansions.iter().any(|s| sentences.iter().all(|c| holds(s, c)));
            assert_eq!(
                expands,
                holds(&structure, &formula.closure(Quantifier::Forall)),
                "{formula}"
            );
            named += usize::from(!definitions.is_empty());
            skolemised += usize::from(!signature.functions.is_empty());
        }
    }
    assert!(named > 100 && skolemised > 100, "{named} {skolemised}");
}
