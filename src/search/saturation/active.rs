//! The clauses that have been given, with the indexes that find partners among them.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::flat::{self, Clause, Literal};
use super::index::Index;
use super::members::Members;
use super::order::Order;
use super::rules::{Id, Kept, Origin, Spot};

/// A spot of a kept clause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Site {
    pub clause: Id,
    pub spot: Spot,
    /// The spot is in a side of an equation that is the greater in some instances only.
    pub unoriented: bool,
}

/// The spots of a clause at which the calculus allows inferences.
#[derive(Clone, Default)]
pub struct Sites {
    /// Atoms other than equations.
    pub atoms: Vec<Site>,
    /// Sides of positive equations, which may replace a term.
    pub sources: Vec<Site>,
    /// Terms that may be replaced.
    pub targets: Vec<Site>,
}

pub struct Active {
    pub order: Order,
    /// Whether any clause has a positive equation.
    superposes: bool,
    /// Every clause that a proof may use, active or not.
    pub kept: Vec<Kept>,
    /// For each kept clause, its sites while it is active.
    sites: Vec<Option<Sites>>,
    pub members: Members,
    /// Unit clauses, negative then positive. An equation is filed both ways round.
    pub units: [Index<Id>; 2],
    /// The sides of unit equations that can rewrite.
    pub rewriters: Index<Site>,
    pub atoms: [Index<Site>; 2],
    pub sources: Index<Site>,
    pub targets: Index<Site>,
    clause_bytes: usize,
}

impl Active {
    pub fn new(order: Order, superposes: bool) -> Self {
        let members = Members::new(order.0.len());
        let (kept, sites, units, rewriters, atoms, sources, targets) = Default::default();
        Self {
            order,
            superposes,
            kept,
            sites,
            members,
            units,
            rewriters,
            atoms,
            sources,
            targets,
            clause_bytes: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        let sited = self.atoms.iter().chain([&self.rewriters, &self.sources, &self.targets]);
        let indexes = sited.map(Index::bytes).chain(self.units.iter().map(Index::bytes));
        self.clause_bytes + self.members.bytes() + indexes.sum::<usize>()
    }

    pub fn clause(&self, id: Id) -> &Clause {
        &self.kept[id as usize].clause
    }

    pub fn sites(&self, id: Id) -> Option<&Sites> {
        self.sites[id as usize].as_ref()
    }

    pub fn keep(&mut self, clause: Clause, origin: Origin) -> Id {
        const PER_CLAUSE: usize = 512;
        self.clause_bytes += PER_CLAUSE + 2 * clause.bytes();
        if let Origin::Derived(_, steps) = &origin {
            self.clause_bytes += 2 * size_of_val(&steps[..]);
        }
        self.kept.push(Kept { clause, origin });
        self.sites.push(None);
        (self.kept.len() - 1) as Id
    }

    /// Makes a kept clause active, with inferences allowed on these literals.
    pub fn activate(&mut self, id: Id, eligible: &[usize]) {
        let sites = self.sites_of(id, self.clause(id), eligible);
        self.members.insert(id, &self.kept[id as usize].clause);
        self.file(id, &sites, Index::insert, Index::insert);
        self.sites[id as usize] = Some(sites);
    }

    pub fn retire(&mut self, id: Id) {
        let Some(sites) = self.sites[id as usize].take() else { return };
        self.members.remove(id, &self.kept[id as usize].clause);
        self.file(id, &sites, Index::remove, Index::remove);
    }

    fn file(
        &mut self,
        id: Id,
        sites: &Sites,
        file_site: fn(&mut Index<Site>, &flat::Term, Site),
        file_unit: fn(&mut Index<Id>, &flat::Term, Id),
    ) {
        let clause = &self.kept[id as usize].clause;
        let file = |index: &mut _, site: &Site| file_site(index, site.spot.term_in(clause), *site);
        for site in &sites.atoms {
            file(&mut self.atoms[usize::from(site.spot.literal_in(clause).positive)], site);
        }
        sites.sources.iter().for_each(|site| file(&mut self.sources, site));
        sites.targets.iter().for_each(|site| file(&mut self.targets, site));
        for site in sites.sources.iter().filter(|site| can_rewrite(clause, site)) {
            file(&mut self.rewriters, site);
        }
        if let Some(unit) = clause.as_unit() {
            let index = &mut self.units[usize::from(unit.positive)];
            file_unit(index, &unit.atom, id);
            if let Some((left, right)) = unit.sides() {
                file_unit(index, &flat::equation(right, left), id);
            }
        }
    }

    pub fn sites_of(&self, id: Id, clause: &Clause, eligible: &[usize]) -> Sites {
        let mut sites = Sites::default();
        for &index in eligible {
            let literal = &clause.literals[index];
            for (start, unoriented) in self.greater_parts(literal) {
                let site = |at| Site { clause: id, spot: Spot::new(index, at), unoriented };
                if !literal.is_equation() {
                    sites.atoms.push(site(0));
                } else if literal.positive {
                    sites.sources.push(site(start));
                }
                if self.superposes {
                    let inside = start.max(1)..start + literal.atom[start].size();
                    let terms = inside.filter(|at| !literal.atom[*at].is_variable());
                    sites.targets.extend(terms.map(site));
                }
            }
        }
        sites
    }

    /// Where the sides of an equation that may be the greater start, and whether there are two.
    /// Any other atom is one part.
    fn greater_parts(&self, literal: &Literal) -> Vec<(usize, bool)> {
        let Some((s, t)) = literal.sides() else { return vec![(0, false)] };
        let [left, right] = literal.side_positions();
        match self.order.terms(s, t) {
            Some(Greater | Equal) => vec![(left, false)],
            Some(Less) => vec![(right, false)],
            None => vec![(left, true), (right, true)],
        }
    }

    /// The active sites that may meet these ones in an inference.
    pub fn count_partners(&self, clause: &Clause, sites: &Sites) -> usize {
        let count =
            |index: &Index<_>, site: &Site| index.unifiable(site.spot.term_in(clause)).len();
        let opposite = |site: &Site| usize::from(!site.spot.literal_in(clause).positive);
        let resolutions = sites.atoms.iter().map(|site| count(&self.atoms[opposite(site)], site));
        resolutions.chain(sites.targets.iter().map(|site| count(&self.sources, site))).sum()
    }
}

/// Whether the clause is a unit equation whose other side has no variable of its own.
pub fn can_rewrite(clause: &Clause, source: &Site) -> bool {
    let (left, right) = source.spot.sides_in(clause);
    clause.len() == 1
        && !left[0].is_variable()
        && right.iter().all(|cell| !cell.is_variable() || left.contains(cell))
}
