//! Flattening: `P(f(x))` becomes `f(x) ≠ y ∨ P(y)`.

use rustc_hash::FxHashMap;

use super::flat::{FlatClause, FlatLiteral, Head, Partition, Theory, Variable, variable_bound};
use crate::logic::{Budget, Clause, Limit, Literal, Ranked, Signature, Symbol, Term};

/// Flat clauses with the same models, once the made-up constants are left out. Clauses that are
/// true of identity, such as the axioms of equality, disappear.
pub fn flatten(clauses: &[Clause], budget: &Budget) -> Result<Theory, Limit> {
    let signature = Signature::of_clauses(clauses);
    let mut flattener = Flattener::default();
    for (symbols, is_function) in [(signature.functions, true), (signature.predicates, false)] {
        for symbol in symbols {
            let relation =
                flattener.theory.add_relation(Some(symbol.clone()), symbol.1, is_function);
            flattener.relations.insert((symbol, is_function), relation);
        }
    }
    let mut bytes = 0;
    for clause in clauses {
        budget.check_search(0, bytes)?;
        let flat = flattener.flatten(clause);
        bytes += 2 * size_of::<FlatLiteral>() * flat.as_ref().map_or(0, Vec::len);
        flattener.theory.clauses.extend(flat);
    }
    Ok(flattener.theory)
}

/// What stands for a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name {
    Variable(Variable),
    /// The relation of a constant.
    Constant(usize),
}

#[derive(Default)]
struct Flattener<'a> {
    theory: Theory,
    relations: FxHashMap<(Ranked, bool), usize>,
    /// A ground term gets a constant of its own, so that it costs a clause one variable only.
    ground_terms: FxHashMap<(usize, Vec<Name>), usize>,
    /// Each ε-term is an unknown function of its variables.
    choices: FxHashMap<&'a Term, usize>,
}

/// A flat clause in the making.
#[derive(Default)]
struct Draft {
    literals: FlatClause,
    variables: FxHashMap<Symbol, Variable>,
    results: FxHashMap<(usize, Vec<Variable>), Variable>,
    equal: Partition,
}

impl<'a> Flattener<'a> {
    /// None for a tautology.
    fn flatten(&mut self, clause: &'a Clause) -> Option<FlatClause> {
        // Merging variables first lets `f(x)` and `f(y)` share a name in `x ≠ y ∨ f(x) = f(y)`.
        let merges = |literal: &&Literal| {
            !literal.positive
                && matches!(literal.atom.as_equation(), Some((Term::Var(_), Term::Var(_))))
        };
        let mut draft = Draft::default();
        for literal in clause.iter().filter(merges).chain(clause.iter().filter(|l| !merges(l))) {
            let (atom, positive) = (&literal.atom, literal.positive);
            let names = self.names(atom.arguments(), &mut draft);
            let arguments = draft.variables_for(&names);
            let head = match atom.as_equation() {
                Some(_) if positive => Head::Identity,
                Some(_) => {
                    draft.equal.merge(arguments[0], arguments[1]);
                    continue;
                }
                None => Head::Relation(
                    self.relations[&((atom.predicate().clone(), names.len()), false)],
                ),
            };
            draft.literals.push(FlatLiteral { head, arguments, positive });
        }
        draft.finish().map(|clause| self.inline_equations(clause))
    }

    fn names(&mut self, terms: &'a [Term], draft: &mut Draft) -> Vec<Name> {
        terms.iter().map(|term| self.name(term, draft)).collect()
    }

    fn name(&mut self, term: &'a Term, draft: &mut Draft) -> Name {
        let (function, names) = match term {
            Term::Var(x) => return draft.variable(x),
            Term::App(f, terms) => {
                (self.relations[&((f.clone(), terms.len()), true)], self.names(terms, draft))
            }
            Term::Epsilon(..) => {
                let names = Vec::from_iter(term.variables().iter().map(|x| draft.variable(x)));
                let new = || self.theory.add_relation(None, names.len(), true);
                (*self.choices.entry(term).or_insert_with(new), names)
            }
        };
        if names.is_empty() {
            Name::Constant(function)
        } else if names.iter().all(|name| matches!(name, Name::Constant(_))) {
            Name::Constant(self.define(function, names))
        } else {
            let arguments = draft.variables_for(&names);
            Name::Variable(draft.result(function, arguments))
        }
    }

    /// The constant `c` of the definition `f(a, b) = c`.
    fn define(&mut self, function: usize, names: Vec<Name>) -> usize {
        *self.ground_terms.entry((function, names)).or_insert_with_key(|(_, names)| {
            let constant = self.theory.add_relation(None, 0, true);
            let mut draft = Draft::default();
            let arguments = draft.variables_for(&[names, &[Name::Constant(constant)][..]].concat());
            draft.literals.push(FlatLiteral {
                head: Head::Relation(function),
                arguments,
                positive: true,
            });
            self.theory.clauses.push(draft.literals);
            constant
        })
    }

    /// `f(x) ≠ y ∨ y = z` becomes `f(x) = z` if `y` is nowhere else, which saves a variable.
    fn inline_equations(&self, mut clause: FlatClause) -> FlatClause {
        let mut uses = vec![0; variable_bound(&clause)];
        let mut definitions = vec![None; uses.len()];
        for (place, literal) in clause.iter().enumerate() {
            literal.arguments.iter().for_each(|&x| uses[x] += 1);
            if let Some(y) = self.theory.result(literal) {
                definitions[y] = Some(place);
            }
        }
        // Equations are sorted last, so removing one moves no definition.
        for place in (0..clause.len()).rev() {
            let (Head::Identity, &[x, y]) = (clause[place].head, &clause[place].arguments[..])
            else {
                break;
            };
            let inlinable = [(x, y), (y, x)].into_iter().filter(|&(y, _)| uses[y] == 2);
            let sides = inlinable.filter_map(|(y, z)| Some((definitions[y]?, z)));
            if let Some((side, z)) = sides.max_by_key(|&(side, _)| clause[side].arguments.len()) {
                clause[side].positive = true;
                clause[side].arguments.pop();
                clause[side].arguments.push(z);
                clause.swap_remove(place);
            }
        }
        clause
    }
}

impl Draft {
    fn variable(&mut self, x: &Symbol) -> Name {
        let variable = *self.variables.entry(x.clone()).or_insert_with(|| self.equal.add(1));
        Name::Variable(self.equal.representative(variable))
    }

    fn variables_for(&mut self, names: &[Name]) -> Vec<Variable> {
        let variable = |name: &Name| match *name {
            Name::Variable(x) => x,
            Name::Constant(constant) => self.result(constant, Vec::new()),
        };
        names.iter().map(variable).collect()
    }

    /// The `y` of a literal `f(arguments) ≠ y`, which is added if it is new.
    fn result(&mut self, function: usize, arguments: Vec<Variable>) -> Variable {
        *self.results.entry((function, arguments)).or_insert_with_key(|(_, arguments)| {
            let y = self.equal.add(1);
            let arguments = [arguments, &[y][..]].concat();
            self.literals.push(FlatLiteral {
                head: Head::Relation(function),
                arguments,
                positive: false,
            });
            y
        })
    }

    /// The literals, sorted and with merged variables replaced. None for a tautology.
    fn finish(mut self) -> Option<FlatClause> {
        for x in self.literals.iter_mut().flat_map(|literal| &mut literal.arguments) {
            *x = self.equal.representative(*x);
        }
        self.literals.sort();
        self.literals.dedup();
        let is_reflexive =
            |l: &FlatLiteral| l.head == Head::Identity && l.arguments[0] == l.arguments[1];
        let are_opposite =
            |l: &[FlatLiteral]| l[0].head == l[1].head && l[0].arguments == l[1].arguments;
        let is_tautology =
            self.literals.iter().any(is_reflexive) || self.literals.windows(2).any(are_opposite);
        (!is_tautology).then_some(self.literals)
    }
}
