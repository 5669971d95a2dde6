//! How rules, formulas and moves are written.

use crate::calculus::tableau::{Instance, Kind, Move, NodeId, Origin, Rule, Tableau, Variant};
use crate::logic::equality::Axiom;
use crate::logic::{Formula, Substitution, Term, joined};
use crate::render::{Line, Mark, Style, Text, math};

pub fn letter(kind: Kind) -> &'static str {
    match kind {
        Kind::Alpha => "α",
        Kind::Beta => "β",
        Kind::Gamma => "γ",
        Kind::Delta => "δ",
    }
}

pub fn verb(kind: Kind) -> &'static str {
    match kind {
        Kind::Alpha => "alpha",
        Kind::Beta => "beta",
        Kind::Gamma => "gamma",
        Kind::Delta => "delta",
    }
}

pub const fn variant_name(variant: Variant) -> &'static str {
    match variant {
        Variant::Ground => "ground",
        Variant::Destructive => "destructive",
        Variant::Nondestructive => "nondestructive",
        Variant::Epsilon => "epsilon",
    }
}

/// The signs that a rule removes: the `¬⇒` of `α¬⇒`.
pub fn signs(rule: Rule) -> String {
    match rule {
        Rule::DoubleNegation => "¬¬".to_owned(),
        Rule::Binary { negated, connective } => {
            format!("{}{connective}", if negated { "¬" } else { "" })
        }
        Rule::Delta { negated } => if negated { "¬∀" } else { "∃" }.to_owned(),
        Rule::Gamma { negated, .. } => if negated { "¬∃" } else { "∀" }.to_owned(),
    }
}

pub fn subscript(rule: Rule) -> String {
    signs(rule)
        + match rule {
            Rule::Gamma { instance: Instance::Variable, .. } => "M",
            Rule::Gamma { instance: Instance::Term, .. } => "inst",
            _ => "",
        }
}

pub fn label(rule: Rule) -> Text {
    text![math(letter(rule.kind())), math(subscript(rule)).marked(Mark::Subscript)]
}

/// The label of the rule that a formula takes, before any choice between `M` and `inst`.
pub fn family(rule: Rule) -> Text {
    text![math(letter(rule.kind())), math(signs(rule)).marked(Mark::Subscript)]
}

pub fn command(tableau: &Tableau, chosen: &Move) -> String {
    match chosen {
        Move::Expand { kind, node, term: None } => format!("{} {node}", verb(*kind)),
        Move::Expand { kind, node, term: Some(term) } => {
            format!("{} {node} with {}", verb(*kind), tableau.shorten_term(term))
        }
        Move::Close(nodes) => format!("close {}", joined(nodes, " ")).trim_end().to_owned(),
        Move::Prune => "prune".to_owned(),
        Move::Branch(number) => format!("branch {number}"),
    }
}

/// Writes the parts of one tableau, with its long ε-terms abbreviated.
#[derive(Clone, Copy)]
pub struct Pen<'a> {
    pub tableau: &'a Tableau,
    pub style: &'a Style,
}

impl Pen<'_> {
    pub fn formula(self, formula: &Formula) -> Text {
        self.style.math(self.tableau.shorten(formula))
    }

    pub fn term(self, term: &Term) -> Text {
        self.style.math(self.tableau.shorten_term(term))
    }

    pub fn node(self, id: NodeId) -> Text {
        self.formula(self.tableau.formula(id))
    }

    pub fn in_full(self, id: NodeId) -> Text {
        self.style.math(self.tableau.shorten(self.tableau.formula(id)).fully_parenthesised())
    }

    /// `σ = {X ↦ a}`
    pub fn unifier(self, sigma: &Substitution) -> Text {
        let short = sigma.iter().map(|(x, term)| (x.clone(), self.tableau.shorten_term(term)));
        text![math("σ = "), self.style.math(Substitution::from_iter(short))]
    }

    /// `5. P(a)  β∨ 4`
    pub fn line(self, id: NodeId) -> Line {
        let reason = match &self.tableau.node(id).origin {
            Origin::Given => Text::default(),
            Origin::Equality(Axiom::Reflexivity) => say!("reflexivity", "réflexivité"),
            Origin::Equality(Axiom::Symmetry) => say!("symmetry", "symétrie"),
            Origin::Equality(Axiom::Transitivity) => say!("transitivity", "transitivité"),
            Origin::Equality(Axiom::Function(..) | Axiom::Predicate(..)) => "congruence".into(),
            Origin::Derived { rule, source, .. } => text![label(*rule), " ", source],
        };
        Line::new(self.node(id)).numbered(id).because(reason)
    }

    /// `ε1 = ε(x).(...)`, for the abbreviations from the one at index `first`.
    pub fn legend(self, first: usize) -> impl Iterator<Item = Line> {
        (self.tableau.legend(first))
            .map(move |(short, long)| Line::new(text![short, math(" = "), self.style.math(long)]))
    }
}
