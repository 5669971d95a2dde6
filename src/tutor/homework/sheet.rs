//! A teacher's sheet: the problems, what they are worth, and the settings that hold.

use super::line::{Line, classify, inline_command, is_method_start};
use super::{Clock, sealed_session};
use crate::logic::OrderedSet;
use crate::render::{Code, Refusal, prose};
use crate::repl::settings::Group;
use crate::repl::{Attempt, Effect, Session};
use crate::syntax::homework::{self, Heading};
use crate::syntax::script::Command;

pub struct Sheet {
    pub tasks: Vec<Task>,
}

pub struct Task {
    pub heading: Heading,
    /// With the problem posed, and its method started if the sheet names one.
    pub session: Session,
    /// The settings that the sheet has set, and a student may not.
    pub imposed: OrderedSet<&'static str>,
}

impl Sheet {
    pub fn read(file: &str, text: &str) -> Attempt<Self> {
        let (homework, clock) = (homework::read(text), Clock::start());
        let (mut session, mut imposed, mut tasks) =
            (sealed_session(), OrderedSet::default(), Vec::<Task>::new());
        let mut run = |session: &mut Session, command: &Command| {
            if matches!(classify(&command.text), Line::Setting(Some(setting)) if setting.group != Group::Course)
            {
                return Ok(imposed.clone());
            }
            clock.limit(session)?;
            let reply = session.execute(&command.text);
            if let Effect::Remember { name, .. } = reply.effect {
                imposed.insert(name);
            }
            let refused =
                reply.refusal.map(|refusal| refusal.within(file, command.line, &command.text));
            refused.map_or(Ok(imposed.clone()), Err)
        };
        let mut in_force = OrderedSet::default();
        for command in homework.preamble.iter().filter(|command| {
            matches!(classify(&command.text), Line::Setting(_) | Line::Declaration)
        }) {
            in_force = run(&mut session, command)?;
        }
        if let Some(stray) = homework.preamble.iter().find(|command| is_method_start(&command.text))
        {
            let message = say!(
                "this problem has no `exercise` line above it.",
                "ce problème n'est précédé d'aucune ligne `exercise`."
            );
            return Err(Refusal::new(Code::File, message).within(file, stray.line, &stray.text));
        }
        for part in homework.parts {
            let (heading, earlier) = (part.heading, session.problem.clone());
            let fault = |message| {
                Refusal::new(Code::File, message).within(
                    file,
                    heading.line,
                    &format!("exercise {}", heading.name),
                )
            };
            if tasks
                .iter()
                .any(|task| homework::key(&task.heading.name) == homework::key(&heading.name))
            {
                return Err(fault(say!(
                    "two exercises have this name.",
                    "deux exercices portent ce nom."
                )));
            }
            session.derivation = None;
            let inline = inline_command(&heading);
            let mut is_posed = false;
            for command in inline
                .iter()
                .chain(&part.commands)
                .filter(|command| !matches!(classify(&command.text), Line::Other))
            {
                in_force = run(&mut session, command)?;
                is_posed |= session.derivation.is_some() || session.problem != earlier;
            }
            if !is_posed {
                return Err(fault(say!(
                    "this exercise has no problem.",
                    "cet exercice ne pose pas de problème."
                )));
            }
            if let Some(derivation) = &mut session.derivation {
                derivation.restart(&sealed_session().style());
            }
            tasks.push(Task { heading, session: session.clone(), imposed: in_force.clone() });
        }
        if tasks.is_empty() {
            let message = say!(
                "{file} has no `exercise` line, so it is not a sheet.",
                "{file} n'a aucune ligne `exercise` : ce n'est pas un sujet.",
                file = prose(file)
            );
            return Err(Refusal::new(Code::File, message));
        }
        Ok(Self { tasks })
    }

    /// Whether a file poses problems and answers none.
    pub fn is_only_problems(text: &str) -> bool {
        let parts = homework::read(text).parts;
        let poses = |command: &Command| {
            matches!(classify(&command.text), Line::Start | Line::Declaration | Line::Setting(_))
        };
        !parts.is_empty() && parts.iter().flat_map(|part| &part.commands).all(poses)
    }
}
