//! Help with the next step, and with the last.

use std::time::Duration;

use super::Run;
use super::advance::Next;
use crate::calculus::{Context, Outcome};
use crate::render::{Doc, Mark, Style, code};
use crate::repl::Attempt;
use crate::repl::method::Method;

impl<M: Method> Run<M> {
    /// The idea, then the rule and its place, then the command.
    pub(super) fn next_hint(&mut self, style: &Style) -> Attempt<Doc> {
        if self.outcome() != Outcome::Open {
            return Ok(self.finished(style));
        }
        let (idea, place, command) = match self.next(style) {
            Err(stop) => return Ok(self.stopped(stop, style)),
            Ok(Next::Play(chosen)) => {
                let state = self.current();
                (state.idea(&chosen), state.describe(&chosen, style), state.command(&chosen))
            }
            Ok(Next::Conclude(_)) => (
                say!(
                    "Are you sure that there is a proof to find?",
                    "Êtes-vous sûr qu'il y ait une preuve à trouver ?"
                ),
                say!(
                    "look for a model or a countermodel instead",
                    "chercher plutôt un modèle ou un contre-modèle"
                ),
                "model".to_owned(),
            ),
        };
        self.hints_given += 1;
        let more = || say!("Type `hint` again for more.", "Retapez `indice` pour en savoir plus.");
        Ok(match self.hints_given {
            1 => Doc::from(idea).tip(more()),
            2 => Doc::from(say!("Next move: {place}.", "Prochain coup : {place}.", place))
                .tip(more()),
            _ => say!("Type `{command}`.", "Tapez `{command}`.", command).into(),
        })
    }

    /// Where to go back to from a dead end.
    pub(super) fn way_back(&self, style: &Style) -> Doc {
        let (history, steps) = (self.history(), Vec::from_iter(0..self.played.len()));
        let is_alive = |steps: &usize| {
            !history.state_after(*steps).is_dead_end(&self.origin.problem, &style.context)
        };
        let last_alive = steps.partition_point(is_alive).saturating_sub(1);
        let Some(fatal) = self.played.get(last_alive) else {
            return say!("This is a dead end.", "C'est une impasse.").into();
        };
        let command = history.state_after(last_alive).command(&fatal.chosen);
        say!(
            "This is a dead end: there is a proof, but not after `{command}` (step {step}). Go back with `undo {count}`.",
            "C'est une impasse : il existe une preuve, mais plus après `{command}` (étape {step}). Revenez en arrière avec `undo {count}`.",
            command,
            step = last_alive + 1,
            count = self.played.len() - last_alive,
        )
        .into()
    }

    pub(super) fn list_moves(&self, style: &Style) -> Doc {
        const PATIENCE: Duration = Duration::from_secs(2);
        let state = self.current();
        let context =
            Context { budget: style.context.budget.at_most(PATIENCE), ..style.context.clone() };
        let mut moves = state.moves(&context).take_while(|_| context.budget.check().is_ok());
        let entries = moves
            .by_ref()
            .take(style.abridge)
            .map(|chosen| (code(state.command(&chosen)), state.describe(&chosen, style)));
        let entries = Vec::from_iter(entries);
        if entries.is_empty() {
            let nothing = Doc::from(say!("No move is left.", "Il ne reste aucun coup."));
            return if self.outcome() == Outcome::Open { nothing } else { self.finished(style) };
        }
        let doc = Doc::new().glossary(entries);
        if moves.next().is_none() && context.budget.check().is_ok() {
            return doc;
        }
        doc.say(
            say!("There are more: `moves all`.", "Il y en a d'autres : `moves all`.")
                .marked(Mark::Faint),
        )
    }

    pub(super) fn explain_last_step(&self, style: &Style) -> Doc {
        if self.found.is_some() {
            return say!(
                "The model comes from a search beside the method. It was evaluated against the problem before it was shown, and no proof can exist beside it.",
                "Le modèle vient d'une recherche indépendante. Il a été évalué sur le problème avant d'être affiché : aucune preuve ne peut donc exister.",
            )
            .into();
        }
        match self.history().steps().next_back() {
            Some((before, played)) => before.why(played, style),
            None => say!("No rule has been applied yet. `rules` lists them, and `step` applies one.", "Aucune règle n'a encore été appliquée. `rules` les présente, `step` en applique une.").into(),
        }
    }
}
