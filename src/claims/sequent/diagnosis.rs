//! The usual mistakes, recognised from how the written premises differ from the right ones.

use super::Reading;
use super::premise::{Member, Premise, pairings};
use crate::calculus::sequent::{Additions, Argument, Rule};
use crate::logic::{Connective, Formula, Side, Symbol, Term};

pub enum Slip {
    TwoConclusions,
    MissingPremise,
    ExtraPremise,
    /// The premises are those of this other rule.
    OtherRule(Rule),
    /// `A ⇒ B` was treated as `B ⇒ A`.
    ImplicationReversed,
    /// The term went under a quantifier on this variable. `instance` is what it should give.
    Captured {
        variable: Symbol,
        instance: Formula,
    },
    NotCopied,
    NegationKept,
    PrincipalKept,
    /// The formula belongs on this side.
    WrongSide(Side, Formula),
    ContextDropped(Side, Formula),
    /// The variable was not replaced by one and the same term everywhere.
    WrongInstance(Formula),
    Other(Difference),
}

/// What a written premise lacks, and what it has too much.
pub struct Difference {
    /// Its rank among those written, from 0.
    pub premise: usize,
    pub missing: Vec<(Side, Formula)>,
    pub extra: Vec<(Side, Formula)>,
    /// Counted over all the premises.
    size: usize,
}

impl Slip {
    /// Of several readings of a move, the one with the least distance is what the student meant.
    pub fn distance(&self) -> usize {
        match self {
            Self::Other(difference) => 2 + difference.size,
            Self::WrongInstance(_) => 2,
            Self::TwoConclusions | Self::MissingPremise | Self::ExtraPremise => 1,
            _ => 0,
        }
    }
}

pub(super) fn diagnose(reading: &Reading, written: &[Premise]) -> Slip {
    let right = reading.premises(reading.additions());
    let has_two = written.iter().any(|premise| premise.conclusions() > 1);
    if has_two && reading.derivation.system().has_one_conclusion() {
        return Slip::TwoConclusions;
    }
    if let Some(slip) = by_wrong_rule(reading, written) {
        return slip;
    }
    let size = |(right, written): &(&Premise, &Premise)| {
        right.without(written).count() + written.without(right).count()
    };
    let Some(pairs) = pairings(&right, written).min_by_key(|p| p.iter().map(size).sum::<usize>())
    else {
        return if written.len() < right.len() { Slip::MissingPremise } else { Slip::ExtraPremise };
    };
    let Some(&(right, wrong)) = pairs.iter().find(|pair| size(pair) > 0) else {
        return Slip::NotCopied;
    };
    let (missing, extra) =
        (Vec::from_iter(right.without(wrong)), Vec::from_iter(wrong.without(right)));
    by_difference(reading, &missing, &extra).unwrap_or_else(|| {
        let listed =
            |members: &[&Member]| members.iter().map(|m| (m.side, m.formula.clone())).collect();
        Slip::Other(Difference {
            premise: written.iter().position(|other| other == wrong).unwrap_or(0),
            missing: listed(&missing),
            extra: listed(&extra),
            size: pairs.iter().map(size).sum(),
        })
    })
}

/// Tries the rules that students mistake for the right one.
fn by_wrong_rule(reading: &Reading, written: &[Premise]) -> Option<Slip> {
    let (rule, principal, argument) =
        (reading.rule, reading.principal(), reading.argument.as_ref());
    let gives = |additions: Vec<Additions>| {
        pairings(&reading.premises(additions), written)
            .any(|pairs| pairs.iter().all(|(wrong, written)| wrong.has_same_members(written)))
    };
    let mut others = reading.derivation.system().rules_for(rule.side(), principal);
    if let Some(other) =
        others.find(|other| *other != rule && gives(other.additions(principal, argument)))
    {
        return Some(Slip::OtherRule(other));
    }
    match (principal, argument) {
        _ if !rule.is_logical() => None,
        (Formula::Binary(Connective::Implies, a, b), _) => {
            gives(rule.additions(&b.implies(a), None)).then_some(Slip::ImplicationReversed)
        }
        (Formula::Quantified(_, x, body), Some(Argument::Term(term))) => {
            let (careless, instance) = (carelessly(body, x, term, &[]), body.instantiate(x, term));
            let mut variables =
                careless.atoms().flat_map(|atom| atom.arguments()).flat_map(Term::variables);
            let variable = variables.find(|y| mentions(term, y))?;
            gives(vec![vec![(rule.side(), careless.clone())]])
                .then_some(Slip::Captured { variable, instance })
        }
        _ => None,
    }
}

fn mentions(term: &Term, name: &Symbol) -> bool {
    let Term::App(head, arguments) = term else { return false };
    head == name || arguments.iter().any(|argument| mentions(argument, name))
}

/// Substitution as on paper without renaming, where the names of `term` are caught by `bound`.
fn carelessly(formula: &Formula, x: &Symbol, term: &Term, bound: &[Symbol]) -> Formula {
    fn caught(term: &Term, bound: &[Symbol]) -> Term {
        match term {
            Term::App(name, none) if none.is_empty() && bound.contains(name) => {
                Term::Var(name.clone())
            }
            Term::App(f, arguments) => {
                Term::app(f.clone(), arguments.iter().map(|t| caught(t, bound)))
            }
            _ => term.clone(),
        }
    }
    match formula {
        Formula::Atom(_) => formula.instantiate(x, &caught(term, bound)),
        Formula::Quantified(_, y, _) if y == x => formula.clone(),
        Formula::Quantified(_, y, _) => {
            let bound = [bound, std::slice::from_ref(y)].concat();
            formula.map_children(|_, body| carelessly(body, x, term, &bound))
        }
        _ => formula.map_children(|_, child| carelessly(child, x, term, bound)),
    }
}

fn by_difference(reading: &Reading, missing: &[&Member], extra: &[&Member]) -> Option<Slip> {
    let principal = Member::new(reading.rule.side(), reading.principal());
    let added =
        Vec::from_iter(reading.additions().concat().iter().map(|(s, f)| Member::new(*s, f)));
    let is_added = |member: &Member| added.contains(member);
    let has_crossed = |stray: &&Member| {
        // In LJ, a right side left empty reads as `⊥`.
        missing.iter().any(|member| member.has_formula_of(stray)) || stray.formula == Formula::False
    };
    let is_negation = matches!(reading.rule, Rule::NotLeft | Rule::NotRight);
    match (missing, extra) {
        ([], [kept]) if **kept == principal => Some(Slip::PrincipalKept),
        (_, [kept])
            if is_negation && kept.has_formula_of(&principal) && kept.side != principal.side =>
        {
            Some(Slip::NegationKept)
        }
        ([lost, ..], []) if !missing.iter().any(|member| is_added(member)) => {
            Some(Slip::ContextDropped(lost.side, lost.formula.clone()))
        }
        ([wanted], [found]) if is_added(wanted) && differ_by_terms(wanted, found) => {
            Some(Slip::WrongInstance(found.formula.clone())).filter(|_| reading.argument.is_some())
        }
        (_, [_, ..]) if extra.iter().all(has_crossed) => {
            let crossed =
                missing.iter().find(|m| extra.iter().any(|stray| stray.has_formula_of(m)))?;
            Some(Slip::WrongSide(crossed.side, crossed.formula.clone()))
        }
        _ => None,
    }
}

fn differ_by_terms(first: &Member, second: &Member) -> bool {
    fn outline(formula: &Formula) -> Formula {
        match formula {
            Formula::Atom(atom) => {
                Formula::Atom(atom.map_terms(|_| Term::constant(Symbol::new(""))))
            }
            _ => formula.map_children(|_, child| outline(child)),
        }
    }
    first.side == second.side && outline(&first.formula).alpha_eq(&outline(&second.formula))
}
