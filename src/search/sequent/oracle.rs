//! Decides intuitionistic propositional sequents with a SAT solver, after Claessen and Rosén's
//! procedure, with Fiorentini's restarts.
//!
//! Each subformula has a variable, and a model of the clauses is a world. All that clauses cannot
//! say is that where `a ⇒ b` is not forced, some world above forces `a` and not `b`. The solver is
//! asked for each such world. Where there is none, the reason is an intuitionistic lemma: it is
//! added, and the search starts again.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Atom, Budget, Connective, Formula, Kripke, Limit, OrderedMap, Side, World};
use crate::search::sat::{Lit, Solver};

/// `whole` stands for `condition ⇒ consequence`.
#[derive(Clone, Copy)]
struct Implication {
    condition: Lit,
    consequence: Lit,
    whole: Lit,
}

/// The variables that a world forces, one bit each.
struct Forced(Vec<u64>);

pub enum Answer {
    /// These hypotheses are enough.
    Provable(Vec<Lit>),
    Unprovable(Worlds),
}

/// The worlds of a countermodel, ordered by inclusion. The first is the root.
pub struct Worlds(Vec<Forced>);

pub struct Oracle {
    solver: Solver,
    variables: Vec<Lit>,
    bottom: Lit,
    /// Where this is false the world is a last one, in which `⇒` is classical.
    has_later: Lit,
    atoms: OrderedMap<Atom, Lit>,
    compounds: FxHashMap<(Connective, Lit, Lit), Lit>,
    /// The implications that may have to be proved, which are those that need worlds.
    implications: OrderedMap<Lit, Implication>,
    operands: FxHashMap<Lit, (Connective, Lit, Lit)>,
    /// The sides of `⊢` that each compound can reach.
    met: FxHashSet<(Side, Lit)>,
}

impl Forced {
    fn has(&self, lit: Lit) -> bool {
        self.0[lit.variable() / 64] >> (lit.variable() % 64) & 1 == 1
    }

    fn is_below(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(lower, upper)| lower & !upper == 0)
    }

    fn count(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }
}

impl Oracle {
    pub fn new() -> Self {
        let mut solver = Solver::default();
        let (bottom, has_later) = (solver.new_variable(), solver.new_variable());
        solver.add_clause(&[!bottom]);
        let (atoms, compounds, implications, operands, met) = Default::default();
        Self {
            solver,
            variables: vec![bottom, has_later],
            has_later,
            bottom,
            atoms,
            compounds,
            implications,
            operands,
            met,
        }
    }

    /// The variable of a formula with no quantifier, ready to be asked about on that side of `⊢`.
    pub fn variable(&mut self, side: Side, formula: &Formula) -> Lit {
        let variable = self.define(formula);
        let mut pending = vec![(side, variable)];
        while let Some((side, whole)) = pending.pop() {
            let Some(&(connective, a, b)) = self.operands.get(&whole) else { continue };
            if !self.met.insert((side, whole)) {
                continue;
            }
            let is_implication = connective == Connective::Implies;
            if is_implication && side == Side::Right {
                self.solver.add_clause(&[self.has_later, a, whole]);
                self.implications
                    .insert(whole, Implication { condition: a, consequence: b, whole });
            }
            let crossed = if side == Side::Left { Side::Right } else { Side::Left };
            pending.extend([(side, b), (if is_implication { crossed } else { side }, a)]);
        }
        variable
    }

    fn define(&mut self, formula: &Formula) -> Lit {
        match formula {
            Formula::False | Formula::Quantified(..) => self.bottom,
            Formula::True => self.compound(Connective::Implies, self.bottom, self.bottom),
            Formula::Atom(atom) => self.atoms.get(atom).copied().unwrap_or_else(|| {
                let variable = self.new_variable();
                self.atoms.insert(atom.clone(), variable);
                variable
            }),
            Formula::Not(body) => {
                let body = self.define(body);
                self.compound(Connective::Implies, body, self.bottom)
            }
            Formula::Binary(connective, left, right) => {
                let (a, b) = (self.define(left), self.define(right));
                self.compound(*connective, a, b)
            }
        }
    }

    fn compound(&mut self, connective: Connective, a: Lit, b: Lit) -> Lit {
        if connective == Connective::Iff {
            let forth = self.compound(Connective::Implies, a, b);
            let back = self.compound(Connective::Implies, b, a);
            return self.compound(Connective::And, forth, back);
        }
        // `a ∧ b` and `b ∧ a` share their variable.
        let (a, b) = if connective == Connective::Implies { (a, b) } else { (a.min(b), a.max(b)) };
        if let Some(&known) = self.compounds.get(&(connective, a, b)) {
            return known;
        }
        let p = self.new_variable();
        let clauses: &[&[Lit]] = match connective {
            Connective::And => &[&[!p, a], &[!p, b], &[!a, !b, p]],
            Connective::Or => &[&[!a, p], &[!b, p], &[!p, a, b]],
            _ => &[&[!p, !a, b], &[!b, p]],
        };
        clauses.iter().for_each(|clause| self.solver.add_clause(clause));
        self.compounds.insert((connective, a, b), p);
        self.operands.insert(p, (connective, a, b));
        p
    }

    fn new_variable(&mut self) -> Lit {
        let variable = self.solver.new_variable();
        self.variables.push(variable);
        variable
    }

    pub fn ask(&mut self, hypotheses: &[Lit], goal: Lit, budget: &Budget) -> Result<Answer, Limit> {
        loop {
            let Some(root) = self.world(hypotheses.to_vec(), goal, budget)? else {
                return Ok(Answer::Provable(self.reasons().collect()));
            };
            if let Some(worlds) = self.complete(root, budget)? {
                return Ok(Answer::Unprovable(worlds));
            }
        }
    }

    /// Adds the worlds that are missing above `root`, or else learns why one cannot exist.
    fn complete(&mut self, root: Forced, budget: &Budget) -> Result<Option<Worlds>, Limit> {
        let (mut worlds, mut pending) = (vec![root], vec![(0, 0)]);
        while let Some((index, next)) = pending.pop() {
            budget
                .check_search(0, self.solver.bytes() + worlds.len() * self.variables.len() / 8)?;
            let world = &worlds[index];
            let above = Vec::from_iter(worlds.iter().filter(|upper| world.is_below(upper)));
            let lacks_world = |(_, i): &(usize, &Implication)| {
                let refutes = |w: &&Forced| w.has(i.condition) && !w.has(i.consequence);
                !world.has(i.whole) && !above.iter().any(refutes)
            };
            let mut implications = self.implications.values().enumerate().skip(next);
            let Some((rank, &implication)) = implications.find(lacks_world) else { continue };
            let forced = self.variables.iter().copied().filter(|&variable| world.has(variable));
            let forced = [implication.condition].into_iter().chain(forced).collect();
            let Some(upper) = self.world(forced, implication.consequence, budget)? else {
                let reasons = self.reasons().filter(|&reason| reason != implication.condition);
                let lemma = Vec::from_iter(reasons.map(|lit| !lit).chain([implication.whole]));
                self.solver.add_clause(&lemma);
                return Ok(None);
            };
            pending.extend([(index, rank + 1), (worlds.len(), 0)]);
            worlds.push(upper);
        }
        Ok(Some(Worlds(worlds)))
    }

    fn world(
        &mut self,
        mut forced: Vec<Lit>,
        unforced: Lit,
        budget: &Budget,
    ) -> Result<Option<Forced>, Limit> {
        // Any world will do for `⊥`, so a last one is asked for: this is Glivenko's theorem.
        forced.insert(0, if unforced == self.bottom { !self.has_later } else { !unforced });
        if !self.solver.solve(&forced, budget)? {
            return Ok(None);
        }
        let is_forced = |lit| lit != self.has_later && self.solver.value(lit);
        let word = |lits: &[Lit]| {
            lits.iter().rev().fold(0, |word, &lit| word << 1 | u64::from(is_forced(lit)))
        };
        Ok(Some(Forced(self.variables.chunks(64).map(word).collect())))
    }

    /// The forced variables that ruled out the last world asked for.
    fn reasons(&self) -> impl Iterator<Item = Lit> {
        self.solver.core().iter().copied().filter(|lit| lit.is_positive())
    }

    pub fn model(&self, Worlds(mut worlds): Worlds) -> Kripke {
        worlds.sort_by_key(Forced::count);
        let world = |forced: &Forced| {
            let atoms = self.atoms.iter().filter(|(_, lit)| forced.has(**lit));
            World { atoms: atoms.map(|(atom, _)| atom.clone()).collect(), ..World::default() }
        };
        let is_below = |lower: usize, upper: usize| worlds[lower].is_below(&worlds[upper]);
        Kripke::ordered_by(worlds.iter().map(world).collect(), is_below)
    }
}
