//! What to play when the tableau is not going to close.

use super::playout::Playout;
use crate::calculus::tableau::{Kind, Mistake, Move, Origin, Tableau, Variant};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Model, Valuation};
use crate::search::Plan;

/// Leads to an open saturated branch if one is near. Otherwise the γ rule may never end, so it is
/// applied once to each formula, and then the model answers.
pub fn plan(tableau: &Tableau, model: Model, context: &Context) -> Result<Plan<Move>, Mistake> {
    const MOST_MOVES: usize = 40;
    const MOST_PROPOSITIONAL_MOVES: usize = 200;
    const LONGEST_FORMULA: usize = 300;
    let mut modest = context.clone();
    modest.budget.limits.size = modest.budget.limits.size.min(LONGEST_FORMULA);
    let is_propositional = matches!(model, Model::Valuation(_));
    let most = if is_propositional { MOST_PROPOSITIONAL_MOVES } else { MOST_MOVES };
    let systematic = play_on(tableau, &modest, most, systematic_move);
    if systematic.tableau.outcome() != Outcome::Open {
        return Ok(Plan::Moves(systematic.moves));
    }
    if let Model::Valuation(valuation) = &model {
        return follow(tableau, valuation, context).map(Plan::Moves);
    }
    let opening = play_on(tableau, &modest, MOST_MOVES, opening_move).moves;
    context.budget.check()?;
    Ok(if opening.is_empty() { Plan::Model(model) } else { Plan::Moves(opening) })
}

/// Sound moves for a tableau whose proof is too long to plan.
pub fn press_on(tableau: &Tableau, context: &Context) -> Vec<Move> {
    const BATCH: usize = 100;
    play_on(tableau, context, BATCH, systematic_move).moves
}

fn play_on<'a>(
    tableau: &Tableau,
    context: &'a Context,
    most: usize,
    next: impl Fn(&Tableau, &Context) -> Option<Move>,
) -> Playout<'a> {
    let mut playout = Playout::new(tableau, context);
    while playout.moves.len() < most && playout.tableau.outcome() == Outcome::Open {
        let mut fork = playout.fork();
        if next(&fork.tableau, context).is_none_or(|chosen| fork.play(chosen).is_err()) {
            break;
        }
        playout.adopt(fork);
    }
    playout
}

/// A closing, else α, δ or β.
fn finite_move(tableau: &Tableau, context: &Context) -> Option<Move> {
    let is_finite =
        |m: &Move| !matches!(m, Move::Expand { kind: Kind::Gamma, .. } | Move::Branch(_));
    tableau.moves(context).next().filter(is_finite)
}

/// Smullyan's systematic tableau: γ last, with each term of the branch in turn.
fn systematic_move(tableau: &Tableau, context: &Context) -> Option<Move> {
    let instance = || tableau.missing_instances().next().map(|(id, t)| Move::instantiate(id, t));
    finite_move(tableau, context).or_else(instance).or_else(|| tableau.moves(context).next())
}

/// Each rule once, for as long as the tableau is short.
fn opening_move(tableau: &Tableau, context: &Context) -> Option<Move> {
    const MOST_NODES: usize = 24;
    if tableau.nodes().filter(|(_, node)| node.rule().is_some()).count() >= MOST_NODES {
        return None;
    }
    finite_move(tableau, context).or_else(|| {
        let is_axiom = |id| matches!(tableau.node(id).origin, Origin::Equality(_));
        let (kind, node) = tableau.unused().find(|(_, id)| !is_axiom(*id))?;
        let term = (tableau.variant() == Variant::Ground).then(|| {
            let missing = tableau.missing_instances().find(|(id, _)| *id == node);
            missing.map_or_else(|| tableau.some_element(), |(_, term)| term)
        });
        Some(Move::Expand { kind, node, term })
    })
}

/// Saturates a branch that the valuation satisfies, and leaves the others as they are.
fn follow(
    tableau: &Tableau,
    valuation: &Valuation,
    context: &Context,
) -> Result<Vec<Move>, Mistake> {
    let holds = |tableau: &Tableau, id| valuation.value(tableau.formula(id)) == Some(true);
    let mut playout = Playout::new(tableau, context);
    let mut leaves = [tableau.current()].into_iter().chain(tableau.open_branches().map(|(_, b)| b));
    let satisfied = leaves.find(|b| tableau.ancestors(b.leaf).all(|(id, _)| holds(tableau, id)));
    playout.go_to(satisfied.unwrap_or(tableau.current()).leaf)?;
    while playout.moves.len() <= context.budget.limits.steps {
        let Some((kind, node)) = playout.tableau.unused().min() else { break };
        let sides = playout.expand(Move::expand(kind, node))?.sides;
        let side = sides.iter().find(|side| side.iter().all(|id| holds(&playout.tableau, *id)));
        side.and_then(|side| side.last()).map_or(Ok(()), |leaf| playout.go_to(*leaf))?;
    }
    Ok(playout.moves)
}
