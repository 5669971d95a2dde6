//! Moves tried on a copy of the tableau.

use crate::calculus::tableau::{Expansion, Mistake, Move, NodeId, Step, Tableau};
use crate::calculus::{Calculus, Context};

#[derive(Clone)]
pub struct Playout<'a> {
    pub tableau: Tableau,
    pub moves: Vec<Move>,
    pub context: &'a Context,
}

impl<'a> Playout<'a> {
    pub fn new(tableau: &Tableau, context: &'a Context) -> Self {
        Self { tableau: tableau.clone(), moves: Vec::new(), context }
    }

    /// A playout from here, to be adopted or forgotten.
    pub fn fork(&self) -> Self {
        Self::new(&self.tableau, self.context)
    }

    pub fn adopt(&mut self, fork: Self) {
        self.tableau = fork.tableau;
        self.moves.extend(fork.moves);
    }

    pub fn play(&mut self, chosen: Move) -> Result<Step, Mistake> {
        self.context.budget.check()?;
        let step = self.tableau.apply(&chosen, self.context)?;
        self.moves.push(chosen);
        Ok(step)
    }

    pub fn expand(&mut self, chosen: Move) -> Result<Expansion, Mistake> {
        match self.play(chosen)? {
            Step::Expansion(expansion) => Ok(expansion),
            _ => Err(Mistake::AllClosed),
        }
    }

    /// Makes the branch that ends at `leaf` the current one.
    pub fn go_to(&mut self, leaf: NodeId) -> Result<(), Mistake> {
        if self.tableau.current().leaf == leaf {
            return Ok(());
        }
        let found = self.tableau.branches().find(|(_, branch)| branch.leaf == leaf);
        self.play(Move::Branch(found.ok_or(Mistake::NoSuchNode(leaf))?.0)).map(drop)
    }
}
