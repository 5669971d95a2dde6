//! The α, β, δ and γ rules, with their side conditions.

use super::{
    Branch, Expansion, Instance, Kind, Matrix, Mistake, Node, NodeId, Origin, Rule, Tableau,
    Variant, components,
};
use crate::logic::{Atom, Budget, Formula, Names, Symbol, Term};

impl Tableau {
    pub(super) fn expand(
        &mut self,
        kind: Kind,
        source: NodeId,
        written: Option<&Term>,
        budget: &Budget,
    ) -> Result<Expansion, Mistake> {
        let formula = self.premise(source)?.formula.clone();
        let mut rule = Rule::of(&formula)
            .filter(|rule| rule.kind() == kind)
            .ok_or(Mistake::WrongKind { node: source, asked: kind })?;
        let (mut term, mut sides, mut suggestion) = (None, components(&formula), None);
        if let Some(matrix) = Matrix::of(&formula) {
            let chosen = if let Rule::Gamma { instance, .. } = &mut rule {
                let chosen = self.instance(source, &matrix, written)?;
                if let Some(variable) = self.new_variable(&chosen) {
                    *instance = Instance::Variable;
                    self.lexicon.variables.insert_mut(variable.clone(), self.size() + 1);
                } else if self.variant.suggests_instances() {
                    suggestion = self.suggestion(source, &chosen, budget)?.map(Box::new);
                }
                chosen
            } else {
                self.witness(source, &matrix, written)?
            };
            let conclusion = matrix.at(&chosen);
            budget.admit(&conclusion)?;
            self.lexicon.add_term(&chosen);
            if kind == Kind::Delta {
                self.abbreviate(&chosen);
            }
            (term, sides) = (Some(chosen), vec![vec![conclusion]]);
        }
        let is_repeat = self.ancestors(self.current.leaf).any(|(_, node)| {
            node.source() == Some(source) && (kind != Kind::Gamma || node.term() == term.as_ref())
        });
        let sides = self.grow(sides, &Origin::Derived { rule, source, term: term.clone() });
        Ok(Expansion { rule, source, sides, term, suggestion, is_repeat })
    }

    /// Writes the conclusions under the current branch, which goes on along the left side.
    fn grow(&mut self, sides: Vec<Vec<Formula>>, origin: &Origin) -> Vec<Vec<NodeId>> {
        let fork = self.current.leaf;
        let mut numbers = Vec::new();
        for side in sides {
            let (first, mut parent) = (self.size() + 1, fork);
            for formula in side {
                self.nodes.push_back_mut(Node { formula, parent, origin: origin.clone() });
                self.written += 1;
                parent = self.size();
            }
            if numbers.is_empty() {
                self.current.leaf = parent;
            } else {
                self.right.push_front_mut(Branch { leaf: parent, closure: None });
            }
            numbers.push(Vec::from_iter(first..=parent));
        }
        numbers
    }

    /// ```text
    /// ∀x.P(x)        ∀x.P(x)
    /// ─────── γ∀M    ─────── γ∀inst
    ///  P(X)           P(t)
    /// ```
    fn instance(
        &self,
        source: NodeId,
        matrix: &Matrix,
        written: Option<&Term>,
    ) -> Result<Term, Mistake> {
        match written {
            None if self.variant == Variant::Ground => Err(Mistake::TermNeeded(source)),
            None => Ok(Term::Var(self.fresh_variable(&matrix.variable))),
            Some(term) if self.new_variable(term).is_some() => Ok(term.clone()),
            Some(term) => self.check_variables(term).map(|()| term.clone()),
        }
    }

    fn new_variable<'a>(&self, term: &'a Term) -> Option<&'a Symbol> {
        let Term::Var(x) = term else { return None };
        let is_new = !self.has_variable(x) && !self.has_constant(x);
        (is_new && self.variant != Variant::Ground).then_some(x)
    }

    /// A variable from elsewhere would tie together branches that are independent.
    fn check_variables(&self, term: &Term) -> Result<(), Mistake> {
        let is_on_branch = |x: &Symbol| {
            self.ancestors(self.current.leaf)
                .any(|(_, node)| node.variable() == Some(x) || node.formula.has_free(x))
        };
        let unknown = term.variables().into_iter().find(|x| !is_on_branch(x));
        unknown.map_or(Ok(()), |x| Err(Mistake::UnknownVariable(x)))
    }

    /// ```text
    /// ∃x.P(x)          ∃x.P(x)            ∃x.P(x)
    /// ───────    ─────────────────     ────────────
    ///  P(c)      P(f(X1, ..., Xn))     P(ε(x).P(x))
    /// ```
    /// `c` and `f` are fresh, and the `Xi` are the free variables of the formula.
    fn witness(
        &self,
        node: NodeId,
        matrix: &Matrix,
        written: Option<&Term>,
    ) -> Result<Term, Mistake> {
        let wrong = |written: &Term| Mistake::WrongWitness { node, written: written.clone() };
        if self.variant == Variant::Epsilon {
            let epsilon = matrix.epsilon();
            let other = written.filter(|term| canonical(term) != canonical(&epsilon));
            return other.map_or(Ok(epsilon), |term| Err(wrong(term)));
        }
        let variables = self.formula(node).free_variables();
        let skolem = |f: Symbol| Term::app(f, variables.iter().cloned().map(Term::Var));
        match written {
            None => Ok(skolem(self.fresh_function(variables.len()))),
            Some(term @ (Term::Var(_) | Term::Epsilon(..))) => Err(wrong(term)),
            Some(term @ Term::App(name, arguments)) => {
                self.check_fresh(name)?;
                if arguments.is_empty() {
                    return Ok(skolem(name.clone()));
                }
                self.check_variables(term)?;
                match variables.into_iter().find(|x| !term.contains(x)) {
                    Some(variable) => Err(Mistake::MissingArgument { node, variable }),
                    None => Ok(term.clone()),
                }
            }
        }
    }

    /// A name has to be new to the branch. Once the branch has had a free variable, which can
    /// carry a term from one branch to another, it has to be new to the whole tree.
    fn check_fresh(&self, name: &Symbol) -> Result<(), Mistake> {
        if !self.uses_name(name) {
            return Ok(());
        }
        let mentions = |(_, node): &(NodeId, &Node)| Names::of([&node.formula]).contains(name);
        let path = self.path();
        let has_had_variable = path.iter().any(|(_, node)| {
            matches!(node.rule(), Some(Rule::Gamma { instance: Instance::Variable, .. }))
        });
        let node = match path.into_iter().find(mentions) {
            Some((id, _)) => Some(id),
            None if has_had_variable || self.has_variable(name) => {
                self.nodes().find(mentions).map(|(id, _)| id)
            }
            None => return Ok(()),
        };
        Err(Mistake::NotFresh { name: name.clone(), node })
    }
}

/// A key that is the same for terms that differ only by the variables that their ε-terms bind.
pub fn canonical(term: &Term) -> Formula {
    Formula::Atom(Atom::new(Symbol::new(""), [term.clone()])).canonical()
}
