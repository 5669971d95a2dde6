//! `answer`: a final result, checked against the problem and not against the derivation.

use crate::claims::models;
use crate::logic::{Limit, Problem, Question};
use crate::render::verdict::{Approach, Status};
use crate::render::{Code, Mark, Refusal, Style, diagnosis};
use crate::repl::{Attempt, Derivation, Evidence, Reply, Session};
use crate::search::decide::{self, Decision};
use crate::syntax::answer::{Property, Verdict};
use crate::syntax::{Input, fold};

/// The problem, and the method in whose logic it is asked.
struct Examiner<'a> {
    problem: &'a Problem,
    derivation: Option<&'a dyn Derivation>,
    style: &'a Style,
}

pub fn answer(session: &mut Session, mut input: Input, style: &Style) -> Attempt {
    let derivation = session.derivation.as_deref();
    let problem = derivation
        .map_or(session.current_problem(), |derivation| Ok(&derivation.origin().problem))?;
    input.sign(":");
    if input.is_empty() {
        let message = say!(
            "`answer` needs the result that you found.",
            "`answer` attend le résultat que vous avez trouvé."
        );
        return Err(Refusal::new(Code::Syntax, message).advise(say!(
            "For instance `answer unsatisfiable`, `answer p=1, q=0` or `answer {{x = a}}`.",
            "Par exemple `answer insatisfiable`, `answer p=1, q=0` ou `answer {{x = a}}`.",
        )));
    }
    let vocabulary = derivation
        .map_or(session.vocabulary(), |derivation| derivation.vocabulary(session.vocabulary()));
    let evidence =
        Examiner { problem, derivation, style }.examine(input.with_vocabulary(&vocabulary))?;
    let reply = derivation.map(Derivation::fields).unwrap_or_default();
    let praise = say!("That is right.", "C'est juste.").marked(Mark::Good);
    Ok(Reply { doc: praise.into(), evidence: Some(evidence), ..reply })
}

/// The result on a line that has no `answer` in front: a sentence with a verdict, `V(x) = 1`,
/// `σ = {...}`, or anything after a label such as "Modèle :".
pub fn bare_result(mut input: Input) -> Option<Input> {
    let mut values = input;
    let is_named = matches!(input.token(), Some("σ" | "θ" | "mgu" | "sigma"));
    let is_valuation =
        input.rest().contains('=') && values.values().is_ok() && values.finish().is_ok();
    if is_named || is_valuation || !input.verdicts_in_prose().is_empty() {
        return Some(input);
    }
    let (label, result) = input
        .rest()
        .split_once(':')
        .filter(|(_, result)| !result.is_empty() && !result.starts_with('='))?;
    let label = fold(label);
    let is_words = label.chars().all(|c| c.is_alphabetic() || " -'".contains(c));
    input.advance(input.rest().len() - result.len());
    (is_words && ["model", "form", "unifi", "result"].iter().any(|word| label.contains(word)))
        .then_some(input)
}

impl Examiner<'_> {
    fn approach(&self) -> Option<Approach> {
        self.derivation.map(|derivation| derivation.origin().entry.approach)
    }

    fn examine(&self, input: Input) -> Attempt<Evidence> {
        // In a sentence, each verdict is checked as if it stood alone.
        let mut after = input;
        let is_one_word =
            after.verdict().is_some() && (after.is_empty() || self.model(after).is_ok());
        let stated = input.verdicts_in_prose();
        if !stated.is_empty() && !is_one_word {
            return stated
                .into_iter()
                .try_for_each(|words| self.examine(words).map(drop))
                .map(|()| Evidence::Partial);
        }
        let own_result = || {
            self.derivation
                .map_or(Ok(None), |derivation| derivation.check_answer(input, self.style))
        };
        let mut rest = input;
        let verdict = rest.verdict();
        if (verdict.is_some() || self.approach() == Some(Approach::Computation))
            && let Some(evidence) = own_result()?
        {
            return Ok(evidence);
        }
        let Some(verdict) = verdict else { return self.model_or_else(input, own_result) };
        let model = (!rest.is_empty()).then(|| self.model(rest)).transpose()?;
        self.verdict(verdict)?;
        // A transformation asks for a form, of which a model is no evidence.
        Ok(if model.is_some() && self.approach() != Some(Approach::Computation) {
            Evidence::Complete
        } else {
            Evidence::Partial
        })
    }

    /// `{p, ¬q}` could be a model, or a set of clauses.
    fn model_or_else(
        &self,
        input: Input,
        clauses: impl FnOnce() -> Attempt<Option<Evidence>>,
    ) -> Attempt<Evidence> {
        let Err(refusal) = self.model(input) else { return Ok(Evidence::Complete) };
        let mut members = input;
        members.skip_set_name();
        let is_no_model_at_all =
            refusal.code == Code::Syntax || matches!(refusal.cause, None | Some("two-values"));
        match clauses() {
            Ok(Some(evidence)) => Ok(evidence),
            Err(other)
                if is_no_model_at_all
                    && other.code != Code::Syntax
                    && !members.rest().contains(['=', '↦']) =>
            {
                Err(other)
            }
            _ => Err(refusal),
        }
    }

    fn model(&self, mut input: Input) -> Attempt<()> {
        let (problem, budget) = (self.problem, &self.style.context.budget);
        let checked = if let Some(structure) = input.structure()? {
            models::check_structure(problem, &structure, budget)
        } else if let Some(kripke) = input.kripke()? {
            // A Kripke model refutes nothing in a classical method.
            if self.truth()? == Decision::Proved {
                return Err(diagnosis::models::wrong_verdict(Status::Invalid, None, self.style));
            }
            models::check_kripke(problem, &kripke, budget)
        } else {
            models::check_valuation(problem, &input.values()?, budget)
        };
        input.finish()?;
        checked.map_err(|fault| diagnosis::models::not_a_model(fault, self.style))
    }

    fn truth(&self) -> Result<Decision, Limit> {
        let budget = &self.style.context.budget;
        self.derivation.map_or_else(
            || decide::decide(self.problem, budget),
            |derivation| derivation.truth(budget),
        )
    }

    /// A refutation method turns validity into the satisfiability of the negation, so either word
    /// may answer it. Otherwise a word of the other question is taken at face value.
    fn verdict(&self, Verdict { property, holds }: Verdict) -> Attempt<()> {
        let (budget, formula) =
            (&self.style.context.budget, || Problem::Formula(self.problem.to_formula()));
        let (decision, claimed) = match (property, self.problem.question(), holds) {
            (Property::Unifiable, ..) => {
                return Err(Refusal::new(
                    Code::WrongVerdict,
                    say!(
                        "This is not a unification problem.",
                        "Ce n'est pas un problème d'unification."
                    ),
                ));
            }
            (Property::Valid, question, _) => {
                let decision = if question == Question::Validity {
                    self.truth()
                } else {
                    decide::decide(&formula().as_conjecture(), budget)
                };
                (decision?, if holds { Status::Valid } else { Status::Invalid })
            }
            (Property::Satisfiable, question, _) => {
                let is_of_the_set = question == Question::Satisfiability
                    || self.approach() == Some(Approach::Refutation);
                let decision =
                    if is_of_the_set { self.truth() } else { decide::decide(&formula(), budget) };
                (decision?, if holds { Status::Satisfiable } else { Status::Unsatisfiable })
            }
        };
        let outcome = decision.into_outcome().ok_or(Limit::Time)?;
        let asked =
            if property == Property::Valid { Question::Validity } else { Question::Satisfiability };
        if Status::of(&outcome, asked) == claimed {
            Ok(())
        } else {
            Err(diagnosis::models::wrong_verdict(claimed, outcome.model(), self.style))
        }
    }
}
