//! Putting the question, the steps and the verdict together.

use std::ops::Range;
use std::rc::Rc;

use serde_json::json;

use super::Run;
use crate::calculus::{History, Outcome};
use crate::render::verdict::{self, Approach};
use crate::render::{Doc, Style};
use crate::repl::method::Method;
use crate::repl::{Derivation, Reply, Slide, Transcript};

impl<M: Method> Run<M> {
    pub(super) fn reply(&self, doc: Doc) -> Reply {
        Reply { doc, ..self.fields() }
    }

    /// The question and the first state.
    pub(super) fn introduction(&self, style: &Style) -> Doc {
        let (problem, approach) = (&self.origin.problem, self.origin.entry.approach);
        let names = verdict::vocabulary(&problem.written_signature(), style);
        let preamble = match approach {
            Approach::Refutation => verdict::question_in_brief(problem, style)
                .then(names)
                .then(verdict::negation(problem, style)),
            Approach::Proof => verdict::question(problem, style).then(names),
            Approach::Computation => return self.initial.opening(style).after_heading(names),
        };
        preamble.then(self.initial.opening(style))
    }

    pub(super) fn lines(&self, steps: Range<usize>, style: &Style) -> Doc {
        steps
            .map(|index| self.history().state_after(index).step(&self.played[index], style))
            .collect()
    }

    /// The method's last words and the verdict, or nothing while the derivation is open.
    pub(super) fn ending(&self, style: &Style) -> Doc {
        let outcome = self.outcome();
        if outcome == Outcome::Open {
            return Doc::new();
        }
        let source = self.found.as_ref().map(|_| {
            Doc::from(say!(
                "No rule can lead to a proof: a separate search has settled the question.",
                "Aucune règle ne mène à une preuve : une recherche indépendante l'a établi."
            ))
        });
        let verdict = verdict::verdict(
            &outcome,
            self.origin.problem.question(),
            self.origin.entry.approach,
            style,
        );
        source
            .unwrap_or_default()
            .then(M::conclusion(self.history(), &outcome, style))
            .then(verdict)
    }

    pub(super) fn finished(&self, style: &Style) -> Doc {
        Doc::new()
            .tip(say!("The derivation is finished.", "La dérivation est terminée."))
            .then(self.ending(style))
    }

    /// The steps from the one at index `first`, and the verdict if they reach it.
    pub(super) fn report(&self, first: usize, style: &Style) -> Reply {
        self.report_with(self.lines(first..self.played.len(), style), first, style)
    }

    /// For a long run that led nowhere: only its first and last steps.
    pub(super) fn report_briefly(&self, first: usize, style: &Style) -> Reply {
        const FIRST: usize = 5;
        const LAST: usize = 1;
        let end = self.played.len();
        if !style.abridges((end - first).saturating_mul(4)) || end - first <= FIRST + LAST {
            return self.report(first, style);
        }
        let count = end - first - FIRST - LAST;
        let gap = say!(
            "… {count} more steps, which `proof` shows …",
            "… {count} autres étapes, que `proof` affiche …",
            count
        );
        self.report_with(
            self.lines(first..first + FIRST, style)
                .tip(gap)
                .then(self.lines(end - LAST..end, style)),
            first,
            style,
        )
    }

    fn report_with(&self, mut lines: Doc, first: usize, style: &Style) -> Reply {
        let (before, played) =
            (self.history().state_after(first).clone(), self.played[first..].to_vec());
        if !played.is_empty() {
            lines = lines.then(M::after_steps(self.history(), style));
        }
        let has_found = self.found.is_some();
        let steps = move || {
            let history = History { initial: &before, played: &played };
            let data = history.steps().map(|(before, played)| before.step_data(played));
            data.chain(has_found.then(|| json!({"rule": "model"}))).collect()
        };
        Reply { steps: Some(Rc::new(steps)), ..self.reply(lines.then(self.ending(style))) }
    }

    pub(super) fn whole_transcript(&self, style: &Style) -> Transcript {
        let slide = |(before, played): (&M, _)| Slide {
            step: before.step(played, style),
            data: before.step_data(played),
        };
        Transcript {
            opening: self
                .introduction(style)
                .after_heading(verdict::scopes(&self.origin.problem, style)),
            steps: self.history().steps().map(slide).collect(),
            ending: self.ending(style),
            tree: M::tree(self.history(), style),
        }
    }
}
