//! The sequent calculi, drawn with inference bars as in the notes.

mod coq;
mod hints;
mod mistakes;
mod notation;
mod rules;
mod slips;

use std::time::Duration;

use serde_json::{Value, json};

use crate::calculus::sequent::{self, Argument, Derivation, Mistake, Move, Rule, Step, System};
use crate::calculus::{Calculus, History, Outcome, Played};
use crate::claims::sequent::{EQUALITY, Wrong};
use crate::logic::{Budget, Model, Question, Side, joined};
use crate::render::{
    Block, Code, Doc, Inference, Line, Mark, Refusal, Style, Text, View, kripke, math,
};
use crate::search::decide::{Decision, decide};
use notation::{Pen, label, system_name};
pub use notation::{keyword, tactic_word};
pub use rules::page as rules;

/// Why a derivation cannot start.
pub fn refusal(system: System, mistake: Mistake, style: &Style) -> Refusal {
    mistakes::explain(system, mistake, Pen { axioms: &[], style })
}

pub fn wrong_claim(derivation: &Derivation, wrong: Wrong, style: &Style) -> Refusal {
    slips::explain(derivation.system(), wrong, Pen::new(derivation, style))
}

fn figure(inference: &sequent::Inference, premises: Vec<Inference>, pen: Pen) -> Inference {
    Inference::new(
        premises,
        label(inference.rule),
        pen.marking(&inference.conclusion, &inference.active()),
    )
}

fn subtree(derivation: &Derivation, index: usize, pen: Pen) -> Inference {
    let node = derivation.node(index);
    let premises = node.premises().map(|premise| subtree(derivation, premise, pen)).collect();
    match node.inference() {
        Some(inference) => figure(inference, premises, pen),
        None => Inference::leaf(pen.sequent(node.sequent())),
    }
}

fn whole_tree(derivation: &Derivation, style: &Style) -> Doc {
    Block::Proof(subtree(derivation, 0, Pen::new(derivation, style))).into()
}

/// The open goals, with a mark on the current one if there are several.
fn goals(derivation: &Derivation, style: &Style) -> Doc {
    let (goals, pen) = (Vec::from_iter(derivation.goals()), Pen::new(derivation, style));
    let line = |rank: usize| {
        let is_current = rank == derivation.current();
        let number = format!("{}{}.", if is_current { "▸ " } else { "" }, rank + 1);
        Line::new(pen.sequent(goals[rank]).marked_if(is_current, Mark::Strong)).labelled(number)
    };
    match goals[..] {
        [] => Doc::new(),
        [only] => {
            say!("Goal: {goal}", "But : {goal}", goal = pen.sequent(only).marked(Mark::Strong))
                .into()
        }
        _ => Doc::from(say!("Goals:", "Buts :")).lines(style.lines(goals.len(), line)),
    }
}

/// The numbers that commands use for the formulas of the current goal, where there is a choice.
fn formula_numbers(derivation: &Derivation, pen: Pen) -> Doc {
    let Ok(goal) = derivation.goal() else { return Doc::new() };
    let titles = [
        (Side::Left, say!("Hypotheses:", "Hypothèses :")),
        (Side::Right, say!("Conclusions:", "Conclusions :")),
    ];
    let sides = titles.into_iter().filter(|(side, _)| goal.side(*side).len() > 1);
    sides
        .map(|(side, title)| Doc::from(title).then(mistakes::numbered(goal.side(side), pen)))
        .collect()
}

/// A remark is not worth a long search.
fn is_classically_valid(derivation: &Derivation, budget: &Budget) -> bool {
    decide(derivation.problem(), &budget.at_most(Duration::from_secs(1))) == Ok(Decision::Proved)
}

impl View for Derivation {
    fn opening(&self, style: &Style) -> Doc {
        let system = system_name(self.system());
        let mut doc = Doc::from(say!(
            "We look for a proof in {system}, from the bottom up.",
            "On cherche une preuve dans {system}, de bas en haut.",
            system
        ));
        if self.problem().question() == Question::Satisfiability {
            doc = doc.say(say!(
                "The set is unsatisfiable exactly when the goal has one.",
                "L'ensemble est insatisfiable exactement quand le but en a une."
            ));
        }
        if !self.equality_axioms().is_empty() {
            let axioms = self.equality_axioms();
            let line = |index: usize| Line::new(style.math(&axioms[index]));
            let announcement = say!(
                "No rule is about =, so the axioms of equality are added as hypotheses. {name} stands for those still in a sequent:",
                "Aucune règle ne traite =, donc les axiomes de l'égalité sont ajoutés aux hypothèses. {name} désigne ceux qui restent dans un séquent :",
                name = math(EQUALITY)
            );
            doc = doc.say(announcement).lines(style.lines(axioms.len(), line));
        }
        doc.then(goals(self, style))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let (Step::Inference(inference), pen) = (&played.step, Pen::new(self, style)) else {
            return Doc::new();
        };
        let premises =
            inference.premises.iter().map(|premise| Inference::leaf(pen.sequent(premise)));
        Doc::from(Block::Proof(figure(inference, premises.collect(), pen))).gap()
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        let inference = match &played.step {
            Step::Inference(inference) => inference,
            Step::Goal(rank) => return json!({"rule": "goal", "number": rank + 1}),
        };
        let mut data = json!({
            "rule": keyword(inference.rule),
            "number": inference.position + 1,
            "formula": inference.principal().to_string(),
            "conclusion": inference.conclusion.to_string(),
            "premises": Vec::from_iter(inference.premises.iter().map(ToString::to_string)),
        });
        match &inference.argument {
            Some(Argument::Term(term)) => data["term"] = term.to_string().into(),
            Some(Argument::Lemma(lemma)) => data["lemma"] = lemma.to_string().into(),
            None => {}
        }
        data
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        match &played.step {
            Step::Inference(inference) => {
                rules::explained(self.system(), inference, Pen::new(self, style))
            }
            Step::Goal(_) => Doc::from(say!(
                "Goals do not depend on each other, so they can be proved in any order.",
                "Les buts sont indépendants : on peut les prouver dans n'importe quel ordre."
            )),
        }
    }

    fn after_steps(history: History<Self>, style: &Style) -> Doc {
        let state = history.current();
        match state.outcome() {
            Outcome::Open => goals(state, style),
            Outcome::Proved if state.nodes().nth(style.abridge).is_some() => Doc::new()
                .tip(say!("`proof` draws the whole proof.", "`proof` dessine la preuve entière.")),
            Outcome::Proved if state.nodes().nth(1).is_some() => {
                Doc::from(say!("The whole proof:", "Preuve complète :"))
                    .then(whole_tree(state, style))
            }
            _ => Doc::new(),
        }
    }

    fn conclusion(history: History<Self>, outcome: &Outcome, style: &Style) -> Doc {
        let state = history.current();
        match (outcome, state.goal()) {
            (Outcome::Proved, _) => say!("No goal is left.", "Il ne reste aucun but.").into(),
            (Outcome::Model(Model::Kripke(model)), _)
                if is_classically_valid(state, &style.context.budget) =>
            {
                Doc::from(say!(
                    "The statement is classically valid, so `lk` and `ljem` prove it, but LJ does not.",
                    "L'énoncé est valide en logique classique : `lk` et `ljem` le prouvent, mais pas LJ."
                ))
                .then(kripke::forcing_table(model, state.node(0).sequent(), style))
            }
            (Outcome::Model(_), Ok(goal)) if state.outcome() == *outcome => Doc::from(say!(
                "{goal} is not an axiom, and has no connective left. It is false when its hypotheses are true and all other atoms are false.",
                "{goal} n'est pas un axiome et n'a plus de connecteur. Il est faux quand ses hypothèses sont vraies et tous les autres atomes faux.",
                goal = Pen::new(state, style).sequent(goal)
            )),
            _ => Doc::new(),
        }
    }

    fn why_stuck(&self) -> Option<Text> {
        let is_classical =
            self.system() == System::Lj && is_classically_valid(self, &Budget::default());
        is_classical.then(|| say!(
            "The bounded search in LJ found neither a proof from here nor a finite Kripke countermodel. The statement is classically valid: `lk` proves it.",
            "La recherche bornée dans LJ n'a trouvé ni preuve à partir d'ici, ni contre-modèle de Kripke fini. L'énoncé est valide en logique classique : `lk` le prouve."
        ))
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        let state = history.current();
        if state.goal().is_err() {
            return whole_tree(state, style);
        }
        goals(state, style).then(formula_numbers(state, Pen::new(state, style)))
    }

    fn position(history: History<Self>, style: &Style) -> Doc {
        goals(history.current(), style)
    }

    fn tree(history: History<Self>, style: &Style) -> Option<Doc> {
        Some(whole_tree(history.current(), style))
    }

    fn proof(history: History<Self>, style: &Style) -> Option<Doc> {
        Self::tree(history, style)
    }

    fn coq(history: History<Self>) -> Option<Result<String, Refusal>> {
        let unfinished = say!(
            "Coq only accepts a finished proof, and this one has open goals.",
            "Coq n'accepte qu'une preuve terminée, or celle-ci a des buts ouverts."
        );
        Some(match history.current().goal() {
            Ok(_) => Err(Refusal::new(Code::NotApplicable, unfinished)),
            Err(_) => Ok(coq::script(history.current())),
        })
    }

    fn refusal(&self, mistake: Mistake, style: &Style) -> Refusal {
        mistakes::explain(self.system(), mistake, Pen::new(self, style))
    }

    fn idea(&self, chosen: &Move) -> Text {
        hints::idea(self, chosen)
    }

    fn describe(&self, chosen: &Move, style: &Style) -> Text {
        hints::describe(self, chosen, style)
    }

    fn command(&self, chosen: &Move) -> String {
        notation::command(chosen)
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        let Step::Inference(inference) = &played.step else { return self.command(&played.chosen) };
        let command = self.command(&Move::Rule(inference.application()));
        let premises = inference.premises.iter().map(|premise| {
            let mut premise = premise.clone();
            premise.left.retain(|formula| !self.equality_axioms().contains(formula));
            premise
        });
        match inference.rule {
            Rule::Ax | Rule::BotLeft | Rule::TopRight => command,
            _ => format!("{command} gives {}", joined(premises, " ; ")),
        }
    }
}
