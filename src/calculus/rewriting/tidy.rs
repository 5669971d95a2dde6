//! What must be done before quantifiers are moved or removed: `⇔` expanded, then bound
//! variables given distinct names.

use super::{Redex, nth_redex};
use crate::logic::{Connective, Formula, Names, Signature, Symbol, Term};

/// Which `⇔` are to be expanded.
#[derive(Clone, Copy, PartialEq)]
pub enum Expand {
    All,
    AroundQuantifiers,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    Equivalence,
    /// The old and the new name of each variable renamed.
    Renaming(Vec<(Symbol, Symbol)>),
}

impl Expand {
    fn applies_to(self, formula: &Formula) -> bool {
        matches!(formula, Formula::Binary(Connective::Iff, ..))
            && (self == Self::All || formula.has_quantifier())
    }

    /// The formula with all of them expanded. Its two copies of each operand are shared.
    pub fn everywhere(self, formula: &Formula) -> Formula {
        match formula.map_children(|_, child| self.everywhere(child)) {
            Formula::Binary(_, f, g) if self.applies_to(formula) => {
                f.implies(&g).and(&g.implies(&f))
            }
            other => other,
        }
    }
}

/// The next thing to do, if any. `constants` are names that no variable may keep.
pub fn next(formula: &Formula, expand: Expand, constants: &Names) -> Option<Redex<Rule>> {
    let expansion = |part: &Formula| match part {
        Formula::Binary(_, f, g) if expand.applies_to(part) => {
            Some((Rule::Equivalence, f.implies(g).and(&g.implies(f))))
        }
        _ => None,
    };
    nth_redex(formula, 1, expansion).ok().or_else(|| renaming(formula, constants))
}

pub fn renaming(formula: &Formula, constants: &Names) -> Option<Redex<Rule>> {
    let signature = Signature::of([formula]);
    let mut renamer = Renamer {
        constants,
        seen: Names::default(),
        names: signature.names(),
        renamed: Vec::new(),
    };
    for name in formula.free_variables().iter().chain(signature.constants()) {
        renamer.seen.take(name);
    }
    let to = renamer.formula(formula);
    let has_renamed = !renamer.renamed.is_empty();
    has_renamed.then(|| Redex::whole(Rule::Renaming(renamer.renamed), formula, to))
}

struct Renamer<'a> {
    constants: &'a Names,
    /// The names that are free, or bound further left.
    seen: Names,
    names: Names,
    renamed: Vec<(Symbol, Symbol)>,
}

impl Renamer<'_> {
    fn formula(&mut self, formula: &Formula) -> Formula {
        match formula {
            Formula::Quantified(quantifier, x, body)
                if !self.seen.take(x) || self.constants.contains(x) =>
            {
                let mut fresh = self.names.primed(x);
                while self.constants.contains(&fresh) {
                    fresh = self.names.primed(x);
                }
                self.renamed.push((x.clone(), fresh.clone()));
                let body = self.formula(&body.instantiate(x, &Term::Var(fresh.clone())));
                Formula::quantified(*quantifier, fresh, body)
            }
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }
}
