//! From a proof to the moves of the calculus: contractions go where a formula is used again, and
//! the terms that a search invented get names fit for paper.

use super::proof::Proof;
use crate::calculus::sequent::{
    Application, Argument, Inference, Parameter, Rule, System, free_names, fresh_name, same,
};
use crate::logic::{Budget, Formula, Limit, OrderedSet, Sequent, Symbol, Term};

/// A name for a search's own use, which no reader accepts.
pub fn invented(kind: char, number: usize) -> Symbol {
    Symbol::new(&format!("\u{1}{kind}{number}"))
}

fn is_invented(name: &Symbol) -> bool {
    name.as_str().starts_with('\u{1}')
}

/// The names given so far, on one branch, to Skolem terms and to terms that could be anything.
#[derive(Clone, Default)]
struct Naming(rpds::List<(Term, Symbol)>);

impl Naming {
    fn get(&self, term: &Term) -> Option<Term> {
        let (_, name) = self.0.iter().find(|(named, _)| named == term)?;
        Some(Term::constant(name.clone()))
    }

    /// `unnamed` names the invented terms that are met for the first time.
    fn term(&mut self, term: &Term, unnamed: &Symbol) -> Term {
        match term {
            Term::Var(name) | Term::App(name, _) if is_invented(name) => {
                self.get(term).unwrap_or_else(|| {
                    self.0.push_front_mut((term.clone(), unnamed.clone()));
                    Term::constant(unnamed.clone())
                })
            }
            Term::App(f, arguments) => {
                Term::app(f.clone(), arguments.iter().map(|term| self.term(term, unnamed)))
            }
            _ => term.clone(),
        }
    }

    fn formula(&mut self, formula: &Formula) -> Formula {
        fn name(formula: &Formula, naming: &mut Naming) -> Formula {
            match formula {
                Formula::Atom(atom) => {
                    Formula::Atom(atom.map_terms(|term| naming.term(term, &invented('?', 0))))
                }
                _ => formula.map_children(|_, child| name(child, naming)),
            }
        }
        if self.0.is_empty() { formula.clone() } else { name(formula, self) }
    }
}

struct Replay<'a> {
    system: System,
    budget: &'a Budget,
    /// A later term may bring back a constant that has left the goal.
    constants: OrderedSet<Symbol>,
    played: Vec<Inference>,
}

/// The moves that prove `goal`, or `None` if the calculus refuses one.
pub fn moves(
    system: System,
    goal: &Sequent,
    proof: &Proof,
    budget: &Budget,
) -> Result<Option<Vec<Application>>, Limit> {
    let constants = free_names(goal.formulas());
    let mut replay = Replay { system, budget, constants, played: Vec::new() };
    let mut pending = vec![(goal.clone(), proof, Naming::default())];
    while let Some((goal, proof, mut naming)) = pending.pop() {
        budget.check()?;
        let Some(premises) = replay.last_rule(goal, proof, &mut naming) else { return Ok(None) };
        let premises = premises.into_iter().zip(&proof.premises).rev();
        pending.extend(premises.map(|(goal, proof)| (goal, proof, naming.clone())));
    }
    // A goal may close sooner than the search foresaw, which can make a rule below it useless.
    match replay.proof() {
        Some(shorter) if shorter.size < proof.size => moves(system, goal, &shorter, budget),
        _ => Ok(Some(replay.played.iter().map(Inference::application).collect())),
    }
}

impl Replay<'_> {
    fn last_rule(
        &mut self,
        mut goal: Sequent,
        proof: &Proof,
        naming: &mut Naming,
    ) -> Option<Vec<Sequent>> {
        if let Some(rule) = closing_rule(&goal) {
            return self.play(&goal, rule, goal.places(rule).next()?, None);
        }
        let (side, principal) = (proof.rule.side(), naming.formula(&proof.principal));
        let position = goal.position(side, &principal)?;
        let has_spare = goal.side(side)[position + 1..].iter().any(|f| same(f, &principal));
        if !has_spare && proof.passes_on(&(side, proof.principal.clone())) {
            goal = self.play(&goal, self.system.contraction(side)?, position, None)?.pop()?;
        }
        let argument = match (proof.term(), &goal.side(side)[position]) {
            (Some(term), Formula::Quantified(_, x, _)) => {
                Some(Argument::Term(self.named(proof.rule, term, x, &goal, naming)))
            }
            _ => None,
        };
        self.play(&goal, proof.rule, position, argument)
    }

    /// An eigenvariable takes the name of the variable `x` that it stands for, if that is free.
    /// A term that does not matter is one of the goal's, if it has any.
    fn named(
        &self,
        rule: Rule,
        term: &Term,
        x: &Symbol,
        goal: &Sequent,
        naming: &mut Naming,
    ) -> Term {
        let taken = self.constants.iter().chain(naming.0.iter().map(|(_, name)| name));
        let fresh = fresh_name(x, taken);
        let is_unnamed = matches!(term, Term::App(name, _) if is_invented(name));
        if is_unnamed && rule.parameter() == Some(Parameter::Eigenvariable) {
            naming.0.push_front_mut((term.clone(), fresh.clone()));
            return Term::constant(fresh);
        }
        naming.term(term, free_names(goal.formulas()).first().unwrap_or(&fresh))
    }

    fn play(
        &mut self,
        goal: &Sequent,
        rule: Rule,
        position: usize,
        argument: Option<Argument>,
    ) -> Option<Vec<Sequent>> {
        let application = Application { rule, position: Some(position), argument };
        let inference = application.infer(self.system, goal, self.budget).ok()?;
        let premises = inference.premises.clone();
        self.played.push(inference);
        Some(premises)
    }

    /// The proof that has been played.
    fn proof(&self) -> Option<Proof> {
        let mut proofs = Vec::new();
        for step in self.played.iter().rev().filter(|step| !step.rule.is_contraction()) {
            let premises = (0..step.premises.len()).map(|_| proofs.pop()).collect::<Option<_>>()?;
            let term = step.argument.as_ref().and_then(Argument::term);
            proofs.push(Proof::new(step.rule, step.principal(), term, premises));
        }
        proofs.pop()
    }
}

fn closing_rule(goal: &Sequent) -> Option<Rule> {
    [Rule::Ax, Rule::BotLeft, Rule::TopRight].into_iter().find(|r| goal.places(*r).next().is_some())
}
