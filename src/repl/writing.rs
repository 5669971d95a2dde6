//! Writes problems and derivations as commands that read back the same.

use std::fmt::Write;

use super::settings::Group;
use super::{Attempt, Origin, Reply, Session, Settings};
use crate::logic::{Formula, Problem, Signature, Symbol, joined};
use crate::render::verdict::Status;
use crate::render::{Style, models};
use crate::syntax::Vocabulary;

/// A script being written, with the settings and declarations that its reader will have so far.
#[derive(Default)]
pub struct Script {
    pub text: String,
    settings: Settings,
    vocabulary: Vocabulary,
}

impl Script {
    pub fn line(&mut self, command: impl std::fmt::Display) {
        // Writing to a String cannot fail.
        let _ = writeln!(self.text, "{command}");
    }

    pub fn set(&mut self, wanted: &Settings, group: Group) {
        self.settings.commands_to(wanted, group).into_iter().for_each(|command| self.line(command));
        match group {
            Group::Limit => self.settings.limits = wanted.limits,
            _ => self.settings = Settings { limits: self.settings.limits, ..*wanted },
        }
        self.vocabulary.convention = self.settings.variables;
    }

    /// Declares whatever names would be read otherwise than in `wanted`.
    pub fn declare(&mut self, wanted: &Vocabulary) {
        let declared =
            [&self.vocabulary, wanted].map(|v| v.variables().iter().chain(v.constants()));
        let names = std::collections::BTreeSet::from_iter(declared.into_iter().flatten().cloned());
        let misread = names
            .into_iter()
            .filter(|name| self.vocabulary.is_variable(name) != wanted.is_variable(name));
        let (variables, constants): (Vec<Symbol>, Vec<Symbol>) =
            misread.partition(|name| wanted.is_variable(name));
        variables.iter().for_each(|name| self.vocabulary.declare_variable(name));
        constants.iter().for_each(|name| self.vocabulary.declare_constant(name));
        for (command, names) in [("vars", variables), ("consts", constants)] {
            if !names.is_empty() {
                self.line(format!("{command} {}", joined(names, " ")));
            }
        }
    }

    /// Writes `before`, the problem, then `after`, under the declarations that the problem needs.
    pub fn problem(&mut self, before: &str, problem: &Problem, after: &str) {
        let formulas = match problem {
            Problem::Sequent(sequent) => sequent.formulas().cloned().collect(),
            _ => problem.to_refute(),
        };
        let mut signature = Signature::of(&formulas);
        signature.variables = formulas.iter().flat_map(Formula::free_variables).collect();
        self.declare(&self.vocabulary.clone().with(&signature));
        self.line(format!("{before} {}{after}", written(problem)));
    }

    /// The command that starts a method as it was started.
    pub fn start(&mut self, origin: &Origin, problem: &Problem) {
        // A move that was accepted must be again, whatever `strict` was when it was played.
        let mut settings = origin.settings;
        settings.conventions.strict = false;
        self.set(&settings, Group::Course);
        self.declare(&origin.vocabulary);
        let variant = origin.variant.map(|variant| format!(" with {variant}")).unwrap_or_default();
        self.problem(origin.entry.name, problem, &variant);
    }
}

/// A lone atom goes in parentheses, lest it be taken for the name of a problem.
fn written(problem: &Problem) -> String {
    const LONGEST_LINE: usize = 100;
    let is_name =
        |formula: &Formula| matches!(formula, Formula::Atom(atom) if atom.arguments().is_empty());
    let text = problem.to_string();
    match problem {
        Problem::Formula(formula) if is_name(formula) => format!("({formula})"),
        Problem::Sequent(s)
            if s.left.is_empty() && matches!(&s.right[..], [only] if is_name(only)) =>
        {
            format!("⊢ ({})", s.right[0])
        }
        Problem::Set(_) | Problem::Clauses(_) if text.len() > LONGEST_LINE => {
            format!("{{\n  {}\n}}", joined(problem.to_refute(), ",\n  "))
        }
        _ => text,
    }
}

/// The first line of a homework file that Ardoise wrote.
pub const HOMEWORK_HEADER: &str = "# Ardoise homework, format 1";

/// The running derivation as one exercise of a homework file, from its `exercise` line on.
/// It does not lean on any setting or declaration of the exercises before it.
pub fn exercise(session: &Session, name: &str, style: &Style) -> Attempt<String> {
    let mut session = session.clone();
    let problem = session.current_problem()?.clone();
    let derivation = session.running()?;
    let mut script = Script::default();
    script.line(format!("exercise {name}"));
    script.start(derivation.origin(), &problem);
    derivation.answer_lines(style).into_iter().for_each(|line| script.line(line));
    let Reply { status, model, mgu, .. } = derivation.fields();
    match (model, mgu, status) {
        (Some(model), ..) => script.line(format!("answer {}", models::as_answer(&model))),
        (_, Some(sigma), _) => script.line(format!("answer {sigma}")),
        (.., None | Some(Status::Open | Status::Unknown | Status::Done)) => {}
        (.., Some(verdict)) => script.line(format!("answer {}", verdict.name())),
    }
    Ok(script.text)
}
