//! What each format is made from, and when it does not apply.

use serde_json::{Value, json};

use super::format::Format;
use super::stamp;
use crate::calculus::clausal::{self, Equality};
use crate::logic::{Clause, Problem};
use crate::render::export::{self, Paper, dimacs, dot, html, is_drawing, latex, markdown, tptp};
use crate::render::{Code, Doc, Refusal, Style, Text};
use crate::repl::{Attempt, Derivation, Session, Transcript, writing};

const MOST_STEPS: usize = 5_000;
const MOST_CHARACTERS: usize = 2_000_000;
/// Steps times clauses, since each step may restate every clause.
const MOST_RESTATEMENTS: usize = 250_000;

/// The document, with a blank stamp.
pub fn write(format: Format, session: &mut Session, style: &Style) -> Attempt<String> {
    let (stamp, language) = (&stamp::blank(format), session.settings.terminal.language);
    let paper = |session: &mut Session| paper(session, style).map(|(paper, _)| paper);
    Ok(match format {
        Format::Answer => {
            within_reach(session.running()?, usize::MAX)?;
            let exercise = writing::exercise(session, "1", &style.whole())?;
            format!("{}\n# {stamp}\n{exercise}", writing::HOMEWORK_HEADER)
        }
        Format::Latex => latex::document(&typesettable(paper(session)?)?, stamp),
        Format::Fragment => latex::fragment(&typesettable(paper(session)?)?, stamp),
        Format::Html => {
            let (paper, derivation) = (paper(session)?, session.running()?);
            let tree_after = |steps| derivation.tree(steps, &style.whole()).unwrap_or_default();
            html::write(&paper, tree_after, &style.context.budget, stamp)?
        }
        Format::Markdown => markdown::write(&paper(session)?, stamp),
        Format::Dot => {
            has_tree(session.running()?, style)?;
            dot::write(&paper(session)?, stamp)
        }
        Format::Json => format!("{:#}\n", as_json(session, style, stamp)?),
        Format::Coq => format!("(* {stamp} *)\n{}\n", coq(session.running()?)?.trim_end()),
        Format::Dimacs => {
            let problem = problem(session)?;
            dimacs::write(&ground_clauses(problem, style)?, problem.question(), language, stamp)
        }
        Format::Tptp => tptp::write(problem(session)?, language, stamp).ok_or_else(|| {
            not_applicable(say!("TPTP has no ε-terms.", "TPTP n'a pas de ε-termes."))
        })?,
    })
}

/// Whether the format has anything to write. That may still be too long.
pub fn applies(format: Format, session: &mut Session, style: &Style) -> bool {
    match format {
        Format::Dot => session.running().and_then(|running| has_tree(running, style)).is_ok(),
        Format::Coq | Format::Dimacs | Format::Tptp => write(format, session, style).is_ok(),
        _ => session.derivation.is_some(),
    }
}

fn not_applicable(why: Text) -> Refusal {
    Refusal::new(Code::NotApplicable, why)
}

/// The problem as the running method reads it: for a proof method, a bare formula is `⊢ F`.
fn problem(session: &Session) -> Attempt<&Problem> {
    let read = session.derivation.as_ref().map(|derivation| &derivation.origin().problem);
    read.map_or_else(|| session.current_problem(), Ok)
}

fn ground_clauses(problem: &Problem, style: &Style) -> Attempt<std::sync::Arc<[Clause]>> {
    let prepared = clausal::prepare(problem, Equality::GroundInstances, &style.context.budget)?;
    if prepared.signature.variables.is_empty() {
        return Ok(prepared.clauses);
    }
    Err(not_applicable(say!(
        "DIMACS is propositional, and the clauses of this problem have variables.",
        "DIMACS est un format propositionnel, or les clauses de ce problème ont des variables."
    )))
}

fn coq(derivation: &dyn Derivation) -> Attempt<String> {
    derivation.coq().unwrap_or_else(|| {
        Err(not_applicable(say!(
            "A Coq script follows a sequent proof, which `{method}` does not build.",
            "Un script Coq suit une preuve en calcul des séquents, et `{method}` n'en construit pas.",
            method = derivation.origin().entry.name
        )))
    })
}

fn has_tree(derivation: &dyn Derivation, style: &Style) -> Attempt<()> {
    match derivation.tree(derivation.step_count(), style) {
        Some(tree) if tree.blocks.iter().any(is_drawing) => Ok(()),
        Some(_) => Err(not_applicable(say!(
            "DOT draws a tree, and this derivation has none so far.",
            "DOT dessine un arbre, et cette dérivation n'en a pas pour l'instant."
        ))),
        None => Err(not_applicable(say!(
            "DOT draws a tree, and `{method}` never branches.",
            "DOT dessine un arbre, or `{method}` ne se ramifie jamais.",
            method = derivation.origin().entry.name
        ))),
    }
}

fn too_long(how: Text) -> Refusal {
    let message = say!(
        "An export leaves nothing out, and this one is too long: {how}.",
        "Un export n'abrège rien, et celui-ci est trop long : {how}.",
        how
    );
    Refusal::new(Code::Limit, message).cause("export").advise(say!(
        "`save FILE` keeps work of any length, and `export tptp` writes the problem alone.",
        "`save FICHIER` garde un travail de toute longueur ; `export tptp` écrit le problème seul."
    ))
}

/// Refuses what would take too long even to measure.
fn within_reach(derivation: &dyn Derivation, most_steps: usize) -> Attempt<()> {
    let members = match &derivation.origin().problem {
        Problem::Clauses(clauses) => clauses.len(),
        problem => problem.to_refute().len(),
    };
    match derivation.step_count() {
        steps if steps > most_steps => Err(too_long(say!(
            "more than {most_steps} steps",
            "plus de {most_steps} étapes",
            most_steps
        ))),
        steps if steps.saturating_mul(members) > MOST_RESTATEMENTS => Err(too_long(say!(
            "{steps} steps on {members} formulas",
            "{steps} étapes sur {members} formules",
            steps,
            members
        ))),
        _ => Ok(()),
    }
}

fn typesettable(paper: Paper) -> Attempt<Paper> {
    if paper.lengths().0 <= latex::LONGEST_TEXT {
        return Ok(paper);
    }
    Err(too_long(say!(
        "TeX may not cope with a line of more than {most} characters",
        "TeX risque d'échouer sur une ligne de plus de {most} caractères",
        most = latex::LONGEST_TEXT
    )))
}

/// The whole derivation, and the data of its steps. Abridged drafts are measured first, so that
/// one that would fill the memory is refused without being written.
fn paper(session: &mut Session, style: &Style) -> Attempt<(Paper, Vec<Value>)> {
    const DRAFTS: [usize; 4] = [32, 256, 2_048, 16_384];
    let (language, derivation) = (session.settings.terminal.language, session.running()?);
    within_reach(derivation, MOST_STEPS)?;
    let draft = |abridge: usize| -> Attempt<_> {
        style.context.budget.check()?;
        let Transcript { opening, steps, ending, tree } =
            derivation.transcript(&Style { abridge, ..style.clone() });
        let (steps, data) = steps.into_iter().map(|slide| (slide.step, slide.data)).unzip();
        let tree = tree.filter(|tree| tree.blocks.iter().any(is_drawing)).unwrap_or_default();
        let paper = Paper { language, title: title(derivation), opening, steps, ending, tree };
        match paper.lengths().1 {
            length if length <= MOST_CHARACTERS => Ok((paper, data, length)),
            _ => Err(too_long(say!(
                "more than {most} million characters",
                "plus de {most} millions de caractères",
                most = MOST_CHARACTERS / 1_000_000
            ))),
        }
    };
    let mut shorter = None;
    for abridge in DRAFTS {
        let length = draft(abridge)?.2;
        // A draft that has stopped growing is whole.
        if shorter.replace(length) == Some(length) {
            break;
        }
    }
    let (paper, data, _) = draft(usize::MAX)?;
    Ok((paper.with_proof(derivation.proof(&style.whole()).doc), data))
}

/// What the help says of the method, up to its first comma and with a capital.
fn title(derivation: &dyn Derivation) -> Text {
    derivation.origin().entry.title.into()
}

fn as_json(session: &mut Session, style: &Style, stamp: &str) -> Attempt<Value> {
    let (paper, data) = paper(session, style)?;
    let (terminal, derivation) = (session.settings.terminal, session.running()?);
    let (origin, text) = (derivation.origin(), |doc: &Doc| export::json::text(doc, &paper));
    let steps = data.into_iter().zip(derivation.commands()).zip(&paper.steps);
    let steps = steps.map(|((mut step, command), doc)| {
        (step["command"], step["text"]) = (command.into(), text(doc));
        step
    });
    let mut object = json!({
        "generator": stamp,
        "format": stamp::VERSION,
        "method": origin.entry.name,
        "variant": origin.variant,
        "problem": origin.problem.to_string(),
        "status": derivation.status().name(),
        "opening": text(&paper.opening),
        "steps": Value::from_iter(steps),
        "ending": text(&paper.ending),
        "tree": export::json::tree(&paper),
    });
    let fields = derivation.fields().to_json(0, "", &terminal);
    for name in ["model", "mgu", "clauses", "formula"] {
        fields.get(name).into_iter().for_each(|value| object[name] = value.clone());
    }
    Ok(object)
}
