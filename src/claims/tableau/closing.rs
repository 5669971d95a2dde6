//! Claims about the unifier of a closing.

use super::Diagnosis;
use crate::calculus::Context;
use crate::calculus::tableau::{Move, Step, Tableau};
use crate::logic::{Formula, Substitution, Term};
use crate::search::tableau::Playout;

#[derive(Debug)]
pub enum UnifierSlip {
    /// The two formulas under the student's substitution.
    StayApart([Formula; 2]),
    /// With a more general one.
    TooSpecial(Substitution),
}

/// `close 5 2 gives {X ↦ a}`. Of two free variables, either may replace the other.
pub fn check_unifier(
    tableau: &Tableau,
    chosen: Move,
    sigma: &Substitution,
    context: &Context,
) -> Result<Move, Diagnosis> {
    let illegal = |mistake| Diagnosis::Illegal(Box::new((tableau.clone(), mistake)));
    let step = Playout::new(tableau, context).play(chosen.clone()).map_err(illegal)?;
    let Step::Closing(closing) = step else {
        return Ok(chosen);
    };
    let [(first, p), (second, q)] = &closing.nodes[..] else { return Ok(chosen) };
    let (p, q) = (sigma.formula(p), sigma.formula(q));
    if !p.negated().alpha_eq(&q) && !q.negated().alpha_eq(&p) {
        return Err(Diagnosis::Unifier(UnifierSlip::StayApart([p, q])));
    }
    let general = &closing.unifier;
    let variables = sigma
        .iter()
        .chain(general.iter())
        .flat_map(|(x, term)| term.variables().into_iter().chain([x.clone()]));
    let variables = Vec::from_iter(variables.map(Term::Var));
    let [theirs, ours] =
        [sigma, general].map(|s| Vec::from_iter(variables.iter().map(|x| s.term(x))));
    if !Substitution::default().extend_to_match_all(&theirs, &ours) {
        return Err(Diagnosis::Unifier(UnifierSlip::TooSpecial(closing.unifier)));
    }
    // The rule replaces the variables of the first node that it is given.
    Ok(Move::Close(if sigma == general { vec![*first, *second] } else { vec![*second, *first] }))
}
