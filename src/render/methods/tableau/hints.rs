//! The idea behind a move, and its place.

use std::time::Duration;

use super::notation::{Pen, family};
use crate::calculus::tableau::{Kind, Move, Rule, Tableau, Variant};
use crate::logic::Budget;
use crate::render::Text;
use crate::search::tableau::{WastedClosing, wasted_closing};

pub fn idea(tableau: &Tableau, chosen: &Move) -> Text {
    match chosen {
        Move::Expand { kind: Kind::Alpha, .. } => say!(
            "One formula can be taken apart without splitting the branch.",
            "Une des formules se décompose sans séparer la branche."
        ),
        Move::Expand { kind: Kind::Delta, .. } => say!(
            "One formula says that some element exists: give it a name.",
            "Une des formules affirme l'existence d'un élément : donnez-lui un nom."
        ),
        Move::Expand { kind: Kind::Beta, .. } => say!(
            "It is time to reason by cases. The best split is one of which a side closes at once.",
            "Il est temps de raisonner par cas. La meilleure séparation est celle dont un côté se ferme aussitôt."
        ),
        Move::Expand { kind: Kind::Gamma, term, .. } => dead_end(tableau).unwrap_or_else(|| match term {
            None => say!(
                "One formula holds of every element. A free variable lets you choose which one later.",
                "Une des formules vaut pour tout élément. Une variable libre permet de choisir lequel plus tard."
            ),
            Some(_) if tableau.variant().suggests_instances() => say!(
                "One formula holds of every element. Unify two opposite literals to see which term is worth trying.",
                "Une des formules vaut pour tout élément. Unifiez deux littéraux opposés pour savoir quel terme essayer."
            ),
            Some(_) => say!(
                "One formula holds of every element. For which term would it help to close the branch?",
                "Une des formules vaut pour tout élément. Avec quel terme aiderait-elle à fermer la branche ?"
            ),
        }),
        Move::Close(_) if tableau.variant() == Variant::Destructive && tableau.plain_contradictions().next().is_none() => say!(
            "Two literals of this branch would contradict each other, with the right terms for their free variables.",
            "Deux littéraux de cette branche se contrediraient, en choisissant bien la valeur de leurs variables libres."
        ),
        Move::Close(_) => say!("This branch holds a contradiction.", "Cette branche contient une contradiction."),
        Move::Prune => say!(
            "Look at the side that you have closed: did it need the split?",
            "Regardez le côté déjà fermé : avait-il besoin de la séparation ?"
        ),
        Move::Branch(_) => say!("There is more to be learnt on another branch.", "Une autre branche vous en apprendra davantage."),
    }
}

fn dead_end(tableau: &Tableau) -> Option<Text> {
    const PATIENCE: Duration = Duration::from_millis(500);
    let WastedClosing { branch, unifier, spoiled } =
        wasted_closing(tableau, &Budget::default().at_most(PATIENCE))?;
    Some(say!(
        "Closing branch {branch} with {unifier} was a dead end: it turned node {spoiled} into {formula}, which is of no use here. Either `undo` that closing and choose another pair, or apply γ again to get a new variable.",
        "Fermer la branche {branch} avec {unifier} était une impasse : le nœud {spoiled} est devenu {formula}, qui ne sert à rien ici. Annulez cette clôture avec `undo` et choisissez une autre paire, ou appliquez de nouveau γ pour obtenir une nouvelle variable.",
        branch,
        unifier = &unifier,
        spoiled,
        formula = tableau.formula(spoiled)
    ))
}

pub fn describe(chosen: &Move, pen: Pen) -> Text {
    match chosen {
        Move::Expand { kind, node, term } => {
            let rule = Rule::of(pen.tableau.formula(*node)).map(family).unwrap_or_default();
            let with = match term {
                Some(term) => say!(", with {term}", ", avec {term}", term = pen.term(term)),
                None if *kind == Kind::Gamma => {
                    say!(", with a free variable", ", avec une variable libre")
                }
                None => Text::default(),
            };
            say!(
                "apply {rule} to node {node}, {formula}{with}",
                "appliquer {rule} au nœud {node}, {formula}{with}",
                rule,
                node,
                formula = pen.node(*node),
                with
            )
        }
        Move::Close(nodes) => {
            let formulas = Text::join(nodes.iter().map(|id| pen.node(*id)), say!(" and ", " et "));
            say!("close the branch on {formulas}", "fermer la branche sur {formulas}", formulas)
        }
        Move::Prune => say!(
            "prune a split that its closed side did not use",
            "élaguer une séparation dont le côté fermé ne s'est pas servi"
        ),
        Move::Branch(number) => {
            say!("go to branch {number}", "passer à la branche {number}", number)
        }
    }
}
