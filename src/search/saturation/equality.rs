//! Reasoning on equality, spelt out as resolutions with its axioms.

use rustc_hash::FxHashMap;

use super::table::{Instance, Table, equation};
use crate::logic::equality::{Axiom, axioms};
use crate::logic::{Atom, Budget, Clause, Limit, Literal, Signature, Substitution, Term};

/// The line of each axiom of equality, with its literals in their standard order.
#[derive(Default)]
pub struct Axioms(FxHashMap<Axiom, (usize, Vec<Literal>)>);

impl Axioms {
    /// `None` unless the clauses use `=` and hold all its axioms.
    pub fn among(clauses: &[Clause], budget: &Budget) -> Result<Option<Self>, Limit> {
        let standard = axioms(&Signature::of_clauses(clauses));
        if standard.is_empty() {
            return Ok(None);
        }
        let mut by_shape = FxHashMap::<u64, Vec<usize>>::default();
        for (line, clause) in clauses.iter().enumerate().filter(|(_, clause)| clause.len() <= 3) {
            budget.check()?;
            by_shape.entry(clause.shape()).or_default().push(line);
        }
        let locate = |(axiom, clause): (Axiom, Clause)| {
            let mut lines = by_shape.get(&clause.shape())?.iter();
            let line = *lines.find(|line| clause.is_variant_of(&clauses[**line]))?;
            Some((axiom, (line, in_the_order_of(&clause, &clauses[line])?)))
        };
        Ok(standard.into_iter().map(locate).collect::<Option<_>>().map(Self))
    }

    pub fn lines(&self) -> impl Iterator<Item = usize> {
        self.0.values().map(|(line, _)| *line)
    }

    /// The instance of an axiom that has these atoms.
    fn instance(&self, axiom: &Axiom, atoms: &[&Atom]) -> Instance {
        let (line, literals) = &self.0[axiom];
        let mut theta = Substitution::default();
        for (literal, atom) in literals.iter().zip(atoms) {
            theta.extend_to_match_all(literal.atom.arguments(), atom.arguments());
        }
        Instance { line: *line, theta }
    }

    /// Removes `t ≠ t` from the instance.
    pub fn reflect(&self, table: &mut Table, from: Instance, t: &Term) -> Result<Instance, Limit> {
        let identity = equation(t, t);
        let axiom = self.instance(&Axiom::Reflexivity, &[&identity.atom]);
        table.resolve(from, &identity.opposite(), axiom)
    }

    /// Turns `t = s` in the instance into the `wanted` literal `s = t`, and likewise for `≠`.
    pub fn orient(
        &self,
        table: &mut Table,
        from: Instance,
        wanted: &Literal,
    ) -> Result<Instance, Limit> {
        let unwanted = mirror(wanted);
        if unwanted == *wanted || self.0.is_empty() {
            return Ok(from);
        }
        let (premise, conclusion) = implication(&unwanted, wanted);
        table.resolve(from, &unwanted, self.instance(&Axiom::Symmetry, &[premise, conclusion]))
    }

    /// [`Table::resolve`], where either instance may have the equation either way round.
    pub fn resolve(
        &self,
        table: &mut Table,
        first: Instance,
        pivot: &Literal,
        second: Instance,
    ) -> Result<Instance, Limit> {
        let pivot = as_written(table, &first, pivot);
        let first = self.orient(table, first, &pivot)?;
        let second = self.orient(table, second, &pivot.opposite())?;
        table.resolve(first, &pivot, second)
    }

    /// From `L[l] ∨ C` and `l = r ∨ D`, derives `L[r] ∨ C ∨ D`. `path` leads from the atom of
    /// `literal` down to `l`.
    pub fn paramodulate(
        &self,
        table: &mut Table,
        (into, literal, path): (Instance, &Literal, &[usize]),
        (from, r): (Instance, &Term),
    ) -> Result<Instance, Limit> {
        let old = as_written(table, &into, literal);
        if !table.has(&into, &old) {
            return Ok(into);
        }
        let into = self.orient(table, into, &old)?;
        let place = if old == *literal { path[0] } else { 1 - path[0] };
        let terms = replacements(&old.atom.arguments()[place], &path[1..], r);
        let mut arguments = old.atom.arguments().to_vec();
        arguments[place] = terms[0].1.clone();
        let new = Literal::new(&Atom::new(old.atom.predicate().clone(), arguments), old.positive);
        if !new.positive && new.atom.as_equation().is_some_and(|(s, t)| s == t) {
            // `s ≠ t` meets `s = t` itself, with no need for `t ≠ t`.
            let from = self.congruence(table, from, &terms, &path[1..], place == 0)?;
            return table.resolve(into, &old, from);
        }
        // Transitivity uses the equation backwards on the left of `=`.
        let is_equation = old.atom.as_equation().is_some();
        let forwards = old.positive != (is_equation && place == 0);
        let from = self.congruence(table, from, &terms, &path[1..], forwards)?;
        let link = directed(&terms[0], forwards);
        let (premise, conclusion) = implication(&old, &new);
        let axiom = if !is_equation {
            let predicate = (old.atom.predicate().clone(), old.atom.arguments().len());
            self.instance(&Axiom::Predicate(predicate, place), &[&link.atom, premise, conclusion])
        } else if place == 0 {
            self.instance(&Axiom::Transitivity, &[&link.atom, premise, conclusion])
        } else {
            self.instance(&Axiom::Transitivity, &[premise, &link.atom, conclusion])
        };
        let bridge = table.resolve(from, &link, axiom)?;
        table.resolve(into, &old, bridge)
    }

    /// From `l = r ∨ D`, derives `u[l] = u[r] ∨ D`, or its mirror image unless `forwards`.
    fn congruence(
        &self,
        table: &mut Table,
        from: Instance,
        terms: &[(Term, Term)],
        path: &[usize],
        forwards: bool,
    ) -> Result<Instance, Limit> {
        let mut from = self.orient(table, from, &directed(&terms[path.len()], forwards))?;
        for (depth, place) in path.iter().enumerate().rev() {
            let Term::App(f, arguments) = &terms[depth].0 else { continue };
            let [outer, inner] = [depth, depth + 1].map(|at| directed(&terms[at], forwards));
            let axiom = Axiom::Function((f.clone(), arguments.len()), *place);
            from =
                table.resolve(from, &inner, self.instance(&axiom, &[&inner.atom, &outer.atom]))?;
        }
        Ok(from)
    }

    /// From `s = t ∨ s = v ∨ C`, derives `t ≠ v ∨ s = v ∨ C`.
    pub fn factor(
        &self,
        table: &mut Table,
        from: Instance,
        [s, t, v]: [&Term; 3],
    ) -> Result<Instance, Limit> {
        let (old, link, new) = (equation(s, t), equation(t, v), equation(s, v));
        let from = self.orient(table, from, &old)?;
        let axiom = self.instance(&Axiom::Transitivity, &[&old.atom, &link.atom, &new.atom]);
        table.resolve(from, &old, axiom)
    }
}

/// The literals of a variant of an axiom, which has at most three, in the axiom's order.
fn in_the_order_of(axiom: &Clause, variant: &Clause) -> Option<Vec<Literal>> {
    const ORDERS: [[usize; 3]; 6] =
        [[0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let arranged =
        |order: [usize; 3]| order.iter().filter_map(|i| variant.get(*i).cloned()).collect();
    ORDERS.into_iter().map(arranged).find(|literals: &Vec<Literal>| {
        let mut sigma = Substitution::default();
        literals.iter().zip(axiom.iter()).all(|(own, standard)| {
            own.faces(&standard.opposite())
                && sigma.extend_to_match_all(own.atom.arguments(), standard.atom.arguments())
        })
    })
}

/// The literal with the sides of its equation exchanged.
fn mirror(literal: &Literal) -> Literal {
    match literal.atom.as_equation() {
        Some((s, t)) => Literal::new(&equation(t, s).atom, literal.positive),
        None => literal.clone(),
    }
}

/// The literal or its mirror image, whichever the instance has.
fn as_written(table: &Table, instance: &Instance, literal: &Literal) -> Literal {
    if table.has(instance, literal) { literal.clone() } else { mirror(literal) }
}

/// The implication between atoms that turns `old` into `new`, which has the same sign.
fn implication<'a>(old: &'a Literal, new: &'a Literal) -> (&'a Atom, &'a Atom) {
    if old.positive { (&old.atom, &new.atom) } else { (&new.atom, &old.atom) }
}

fn directed((old, new): &(Term, Term), forwards: bool) -> Literal {
    if forwards { equation(old, new) } else { equation(new, old) }
}

/// Each subterm along the path, from the top, before and after `r` is put at its end.
fn replacements(term: &Term, path: &[usize], r: &Term) -> Vec<(Term, Term)> {
    let (Term::App(f, arguments), [place, rest @ ..]) = (term, path) else {
        return vec![(term.clone(), r.clone())];
    };
    let mut terms = replacements(&arguments[*place], rest, r);
    let mut changed = arguments.to_vec();
    changed[*place] = terms[0].1.clone();
    terms.insert(0, (term.clone(), Term::app(f.clone(), changed)));
    terms
}
