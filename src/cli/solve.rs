//! `ardoise solve`: a verdict with no trace, in the conventions of SAT and TPTP competitions.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgMatches, Command, value_parser};

use super::arguments::Describer;
use super::{Exit, Output, batch, progress};
use crate::calculus::Pivot;
use crate::calculus::sequent::System;
use crate::logic::{Budget, Limit, Model, Numbered, Problem, Question};
use crate::render::terminal::Terminal;
use crate::render::verdict::{self, Status};
use crate::render::{Code, Doc, Phrase, Refusal, Style, models, prose};
use crate::repl::files::{self, Format, ProblemFile};
use crate::repl::{Attempt, Reply, Session, methods, settings};
use crate::search::decide::{self, Decision};
use crate::search::{sequent, tableau};

const METHODS: [&str; 5] = ["dpll", "resolution", "tableau", "lk", "lj"];
const DEFAULT_TIME: Duration = Duration::from_secs(60);

pub fn command(d: Describer) -> Command {
    let seconds = |word: &str| {
        settings::seconds(word).ok_or("expected a number of seconds, above 0 and up to 86400")
    };
    d.command(
        "solve",
        Phrase(
            "Decide a DIMACS or TPTP file, with no trace",
            "Décider un fichier DIMACS ou TPTP, sans trace",
        ),
    )
    .arg(
        d.operand(
            "file",
            "FILE",
            Phrase(
                "The problem, or - for standard input",
                "Le problème, ou - pour l'entrée standard",
            ),
        )
        .required(true)
        .value_parser(value_parser!(PathBuf)),
    )
    .arg(
        d.option(
            "method",
            "METHOD",
            Phrase(
                "dpll, resolution, tableau, lk or lj; by default the best",
                "dpll, resolution, tableau, lk ou lj ; par défaut la meilleure",
            ),
        )
        .value_parser(METHODS),
    )
    .arg(
        d.option(
            "time-limit",
            "SECONDS",
            Phrase(
                "When to give up; by default after 60 s",
                "Quand abandonner ; par défaut après 60 s",
            ),
        )
        .value_parser(seconds),
    )
    .arg(
        d.option(
            "memory-limit",
            "MB",
            Phrase(
                "The memory that a search may take; by default 512 MB",
                "La mémoire permise à une recherche ; par défaut 512 Mo",
            ),
        )
        .value_parser(value_parser!(u32).range(1..)),
    )
    .arg(d.flag(
        "proof",
        Phrase(
            "Replay the proof through the calculus, and print it",
            "Rejouer la preuve dans le calcul, et l'afficher",
        ),
    ))
}

pub fn run(mut session: Session, options: &ArgMatches, output: &Output) -> Exit {
    let limits = &mut session.settings.limits;
    limits.time = options.get_one("time-limit").copied().unwrap_or(DEFAULT_TIME);
    limits.memory = options
        .get_one::<u32>("memory-limit")
        .map_or(limits.memory, |mb| (*mb as usize).saturating_mul(1 << 20));
    limits.steps = usize::MAX;
    session.settings.conventions.pivot = Pivot::Lookahead;
    let (style, terminal) = (session.style(), session.settings.terminal);
    let path = options.get_one::<PathBuf>("file").cloned().unwrap_or_default();
    let file = match read(&session, &path, &style.context.budget) {
        Ok(file) => file,
        Err(refusal) => return batch::refuse(refusal, &terminal, output),
    };
    super::catch_interrupts(&session.signals);
    let method = options.get_one::<String>("method").map(String::as_str);
    let (decision, comments) = progress::watching(&session.signals.clone(), terminal, || {
        let (decision, remarks) = search(method, &file.problem, &style.context.budget);
        let wants_proof = options.get_flag("proof");
        let evidence = if wants_proof {
            evidence(&mut session, method, &file.problem, &decision, &style)
        } else {
            Doc::new()
        };
        (decision, file.warnings.clone().then(remarks).then(evidence))
    });
    let (text, status) = match file.format {
        Format::Dimacs(variables) => {
            in_dimacs(&decision, variables, &commented("c", &comments, &terminal))
        }
        Format::Tptp => {
            (in_tptp(&decision, &file.problem, &path) + &commented("%", &comments, &terminal), 0)
        }
    };
    if output.is_json {
        let mut object = fields(decision, file.problem.question()).to_json(1, "", &terminal);
        object["text"] = text.trim_end().into();
        output.json(&object)?;
    } else {
        output.text(&text)?;
    }
    // Freeing a large problem piece by piece would only delay the exit.
    std::mem::forget((file, session));
    Ok(status)
}

fn read(session: &Session, path: &Path, budget: &Budget) -> Attempt<ProblemFile> {
    files::read_problem(&*session.files, path, &batch::read_operand(path)?, budget)?.ok_or_else(
        || {
            let file = prose(path.display());
            Refusal::new(
                Code::File,
                say!(
                    "{file} is neither DIMACS nor TPTP.",
                    "{file} n'est ni du DIMACS ni du TPTP.",
                    file
                ),
            )
            .advise(say!(
                "A script is run with `ardoise FILE`.",
                "Un script s'exécute avec `ardoise FILE`."
            ))
        },
    )
}

/// The decision, and why there is none if there is none.
fn search(
    method: Option<&str>,
    problem: &Problem,
    budget: &Budget,
) -> (Result<Decision, Limit>, Doc) {
    let decision = match method {
        Some("dpll")
            if !matches!(problem, Problem::Clauses(_))
                && !problem.signature().variables.is_empty() =>
        {
            let advice = say!(
                "DPLL cannot take variables: leave out --method.",
                "DPLL ne traite pas les variables : retirez --method."
            );
            return (Ok(Decision::GaveUp), advice.into());
        }
        Some("tableau") => tableau::decide(problem, budget),
        Some("lk") => sequent::decide(System::Lk, problem, budget),
        Some("lj") => sequent::decide(System::Lj, problem, budget),
        _ => decide::decide(problem, budget),
    };
    let reason = match &decision {
        Err(limit) => Refusal::from(*limit).message.into(),
        Ok(Decision::GaveUp) => verdict::gave_up().into(),
        Ok(_) => Doc::new(),
    };
    (decision, reason)
}

/// The proof as the calculus has replayed it, or the model.
fn evidence(
    session: &mut Session,
    method: Option<&str>,
    problem: &Problem,
    decision: &Result<Decision, Limit>,
    style: &Style,
) -> Doc {
    match decision {
        Ok(Decision::Proved) => {}
        Ok(Decision::Model(model)) => return models::model(model, &style.whole()),
        _ => return Doc::new(),
    }
    let mut replay = || -> Attempt<Doc> {
        let entry = methods::find(method.unwrap_or("resolution")).ok_or(Limit::Steps)?;
        session.start(entry, None, problem.clone(), style)?;
        let derivation = session.running()?;
        let last = derivation.step(usize::MAX, style)?;
        Ok(if derivation.status().is_settled() {
            derivation.proof(style).doc
        } else {
            unfinished(last.doc)
        })
    };
    replay().unwrap_or_else(|refusal| unfinished(refusal.message.into()))
}

fn unfinished(mut report: Doc) -> Doc {
    report.blocks.retain(|block| matches!(block, crate::render::Block::Paragraph(_)));
    let reason = report.blocks.pop().map(Doc::from).unwrap_or_default();
    Doc::from(say!(
        "The proof could not be replayed to its end.",
        "La preuve n'a pas pu être rejouée jusqu'au bout."
    ))
    .then(reason)
}

fn commented(mark: &str, doc: &Doc, terminal: &Terminal) -> String {
    let narrower = Terminal { width: terminal.width - 2, color: false, ..*terminal };
    narrower
        .render(doc)
        .lines()
        .map(|line| format!("{mark} {line}").trim_end().to_owned() + "\n")
        .collect()
}

fn in_dimacs(decision: &Result<Decision, Limit>, variables: usize, comments: &str) -> (String, u8) {
    const PER_LINE: usize = 10;
    let valuation = match decision {
        Ok(Decision::Proved) => return (format!("{comments}s UNSATISFIABLE\n"), 20),
        Ok(Decision::Model(Model::Valuation(valuation))) => valuation,
        _ => return (format!("{comments}s UNKNOWN\n"), 0),
    };
    let mut text = format!("{comments}s SATISFIABLE\nv");
    for variable in 1..=variables {
        let sign = if valuation.get(&Numbered::atom(variable)) == Some(true) { "" } else { "-" };
        // Writing to a String cannot fail.
        let _ =
            write!(text, " {sign}{variable}{}", if variable % PER_LINE == 0 { "\nv" } else { "" });
    }
    (text + " 0\n", 10)
}

fn in_tptp(decision: &Result<Decision, Limit>, problem: &Problem, path: &Path) -> String {
    let status = match (decision, problem.question()) {
        (Ok(Decision::Proved), Question::Validity) => "Theorem",
        (Ok(Decision::Proved), Question::Satisfiability) => "Unsatisfiable",
        (Ok(Decision::Model(_) | Decision::Saturated), Question::Validity) => "CounterSatisfiable",
        (Ok(Decision::Model(_) | Decision::Saturated), Question::Satisfiability) => "Satisfiable",
        (Err(Limit::Time), _) => "Timeout",
        _ => "GaveUp",
    };
    let name =
        path.file_stem().unwrap_or_default().to_string_lossy().replace(char::is_control, "?");
    format!("% SZS status {status} for {name}\n")
}

fn fields(decision: Result<Decision, Limit>, question: Question) -> Reply {
    let outcome = decision.ok().and_then(Decision::into_outcome);
    let status = outcome.as_ref().map_or(Status::Unknown, |outcome| Status::of(outcome, question));
    Reply {
        status: Some(status),
        model: outcome.and_then(|outcome| outcome.model().cloned()),
        ..Reply::default()
    }
}
