//! The moves worth listing.

use super::{Kind, Move, Tableau, Variant};
use crate::logic::Budget;

impl Tableau {
    /// Closings, then α, δ, β and γ, then the other open branches.
    pub(super) fn useful_moves<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Move> {
        let unified = self.unifiable_pairs(budget).map(|(nodes, _)| nodes);
        let closings = (self.plain_contradictions())
            .chain(unified.take_while(|_| self.variant == Variant::Destructive))
            .map(Move::Close);
        let mut unused = Vec::from_iter(self.unused().filter(|(kind, _)| *kind != Kind::Gamma));
        unused.sort();
        let others = self.open_branches().filter(|(number, _)| *number != self.current_number());
        (closings.chain(self.can_prune().then_some(Move::Prune)))
            .chain(unused.into_iter().map(|(kind, node)| Move::expand(kind, node)))
            .chain(self.gamma_moves())
            .chain(others.map(|(number, _)| Move::Branch(number)))
            .take_while(|_| !self.is_closed())
    }

    fn gamma_moves(&self) -> impl Iterator<Item = Move> {
        let mut instances = self.missing_instances().peekable();
        let general = if self.variant != Variant::Ground {
            let is_gamma = |id: &usize| Kind::of(self.formula(*id)) == Some(Kind::Gamma);
            let universals = self.path().into_iter().map(|(id, _)| id).filter(is_gamma);
            Vec::from_iter(universals.map(|id| Move::expand(Kind::Gamma, id)))
        } else if instances.peek().is_none() {
            let universals = self.unused().filter(|(kind, _)| *kind == Kind::Gamma);
            Vec::from_iter(universals.map(|(_, id)| Move::instantiate(id, self.some_element())))
        } else {
            Vec::new()
        };
        general.into_iter().chain(instances.map(|(node, term)| Move::instantiate(node, term)))
    }
}
