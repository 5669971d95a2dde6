//! The student's commands on a task: help with it, and the verdict on it.

use super::Sitting;
use crate::render::{Code, Doc, Line, Mark, Refusal, Text, code};
use crate::repl::{Attempt, Origin, Reply, commands, methods};
use crate::syntax::Input;
use crate::tutor::lesson::work::{self, Standing, Target, Work};
use crate::tutor::lesson::{Goal, words};
use crate::tutor::progress::{Event, Progress};

/// The commands that would do a task in the student's place.
const AUTOMATIC: [&str; 4] = ["step", "auto", "model", "load"];

impl Sitting {
    /// On a problem of the student's own, everything is allowed but a script, which could do the task.
    pub(super) fn allows(&self, name: &str) -> bool {
        self.pending().is_none_or(|(task, work)| {
            let is_elsewhere = work.derivation(&self.session).is_none() && name != "load";
            !AUTOMATIC.contains(&name) || task.allowed.contains(&name) || is_elsewhere
        })
    }

    /// The lesson's hints, then the method's own for the state that the student has reached.
    pub(super) fn hint(&mut self) -> Attempt<Doc> {
        let style = self.session.style();
        let Some((task, work)) = self.pending() else {
            return Ok(self.session.derivation.as_mut().ok_or_else(no_task)?.hint(&style)?.doc);
        };
        let written = task.hints.get(work.hints_given).map(|hint| hint.to_text());
        let derivation = work.derivation(&self.session);
        // The method knows nothing of the task's restrictions, and could advise against them.
        let is_free =
            task.forbidden.is_empty() && task.limit.as_ref().is_none_or(|limit| limit.most == 0);
        let asks_method = is_free && derivation.is_some_and(|d| !d.status().is_settled());
        let has_more = asks_method || work.hints_given + 1 < task.hints.len();
        self.work.iter_mut().for_each(|work| work.hints_given += 1);
        let last_resort = say!("`solution` shows the solution.", "`solution` donne le corrigé.");
        Ok(match written {
            Some(hint) if has_more => Doc::from(hint)
                .tip(say!("`hint` again says more.", "`hint` à nouveau en dit plus.")),
            Some(hint) => Doc::from(hint).tip(last_resort),
            None if asks_method => self.session.running()?.hint(&style)?.doc,
            None => last_resort.into(),
        })
    }

    pub(super) fn solution(&self) -> Attempt<Doc> {
        let task = self.page().task.as_ref().ok_or_else(no_task)?;
        let lines = task.solution.iter().map(|command| Line::new(code(&command.text)));
        let doc = Doc::from(say!("One solution:", "Un corrigé :")).lines(lines);
        let derivation = self.work.as_ref().and_then(|work| work.derivation(&self.session));
        Ok(doc.tip(if derivation.is_some_and(|derivation| derivation.step_count() > 0) {
            say!(
                "It starts from the beginning: `restart`, then type it.",
                "Il part de l'état initial : `restart`, puis tapez-le."
            )
        } else {
            say!(
                "Type it to see it work, or `skip`.",
                "Tapez-le pour le voir à l'œuvre, ou passez avec `skip`."
            )
        }))
    }

    /// Any command but the lesson's own words.
    pub(super) fn pass_on(
        &mut self,
        word: &str,
        command: &str,
        progress: &mut Progress,
    ) -> Attempt {
        let name = commands::find(word).map(|known| known.name);
        if name == Some("help") && command.split_whitespace().count() == 1 {
            return Ok(words::help().into());
        }
        if let Some(name) = name.filter(|name| !self.allows(name)) {
            return Err(not_own_work(name));
        }
        if let Some((task, work)) = self.pending()
            && work.derivation(&self.session).is_some()
            && let Some(verb) = task.forbidden.iter().find(|verb| verb.is_called(word))
        {
            return Err(forbidden(verb.name));
        }
        let is_command = name.is_some_and(|name| name != "answer") || methods::find(word).is_some();
        if let Some((task, Work { target: Target::Formula(wanted), .. })) = self.pending()
            && !is_command
            && !word.is_empty()
        {
            let check = |_: &mut _, input: Input, style: &_| {
                work::check_formula(task.goal, wanted, input, style)
            };
            let reply = self.session.clone().read(command, check)?;
            return Ok(reply.then(self.succeed(progress)));
        }
        let before = self.session.derivation.as_ref().map(|derivation| derivation.origin().clone());
        let reply = self.session.execute(command);
        let Some(refusal) = &reply.refusal else {
            let comment = self.assess(before.as_ref(), &reply, progress);
            return Ok(reply.then(comment));
        };
        let advice = match refusal.code {
            Code::UnknownCommand => words::nearest(word).or_else(|| self.missing_prefix(command)),
            Code::Syntax if !is_command => self.missing_prefix(command),
            _ => None,
        };
        match advice {
            Some(advice) => Err(Refusal { advice: advice.into(), ..refusal.clone() }),
            None => Ok(reply),
        }
    }

    /// Advice for a result that was typed bare.
    fn missing_prefix(&self, command: &str) -> Option<Text> {
        let is_one_word = command.trim().chars().all(char::is_alphanumeric);
        self.pending().filter(|(task, _)| task.goal == Goal::Answer && !is_one_word)?;
        let is_readable =
            self.session.clone().execute(&format!("answer {command}")).exit_status() < 2;
        is_readable.then(|| {
            say!(
                "To have this checked, put `answer` in front of it.",
                "Pour le faire vérifier, faites-le précéder de `réponse`."
            )
        })
    }

    /// What the lesson has to say after a command. `before` is what was running until then.
    fn assess(&mut self, before: Option<&Origin>, reply: &Reply, progress: &mut Progress) -> Doc {
        let Some((task, work)) = self.pending() else { return Doc::new() };
        let Some(derivation) = work.derivation(&self.session) else {
            let is_unchanged = match (before, &self.session.derivation) {
                (Some(before), Some(now)) => work::is_same(before, now.origin()),
                (before, now) => before.is_none() && now.is_none(),
            };
            let astray = say!(
                "This is not the task's problem or method. Try what you like; `task` goes back.",
                "Ce n'est pas l'exercice demandé. Essayez ce que vous voulez ; `task` y ramène."
            );
            return if is_unchanged { Doc::new() } else { Doc::new().tip(astray) };
        };
        let standing = work::standing(task, derivation, reply);
        self.work.iter_mut().for_each(|work| work.kept = self.session.clone());
        match standing {
            Standing::Open if reply.evidence.is_some() => Doc::new().tip(say!(
                "The task is to show it: carry on with the derivation.",
                "Reste à le montrer : poursuivez la dérivation."
            )),
            Standing::Open => Doc::new(),
            Standing::TooLong(advice) => advice.into(),
            Standing::Done => self.succeed(progress),
        }
    }

    fn succeed(&mut self, progress: &mut Progress) -> Doc {
        self.work.iter_mut().for_each(|work| work.is_done = true);
        let Some(task) = &self.page().task else { return Doc::new() };
        progress.record(&self.lesson.key, Event::Solved(task.name.clone()));
        let praise = say!("Well done.", "Bravo.").marked(Mark::Good).marked(Mark::Strong);
        let remarks = task.remarks.iter().map(|remark| remark.to_text());
        Doc::from(Text::join([praise].into_iter().chain(remarks), " ")).tip(self.footer())
    }
}

fn no_task() -> Refusal {
    let message = say!(
        "There is nothing to do on this page: Enter goes on.",
        "Il n'y a rien à faire sur cette page : Entrée pour continuer."
    );
    Refusal::new(Code::NotApplicable, message)
}

fn not_own_work(name: &str) -> Refusal {
    let message = say!(
        "`{name}` would do the task for you.",
        "`{name}` ferait l'exercice à votre place.",
        name
    );
    Refusal::new(Code::NotOwnWork, message).advise(say!(
        "`moves` lists what you can play, `hint` helps, and `solution` shows a way.",
        "`moves` liste les coups permis, `hint` vous aide, `solution` donne un corrigé."
    ))
}

fn forbidden(rule: &str) -> Refusal {
    let message = say!(
        "This task is to be done without `{rule}`.",
        "Cet exercice est à faire sans `{rule}`.",
        rule
    );
    Refusal::new(Code::NotOwnWork, message).advise(say!(
        "`task` shows what is asked, and `hint` helps.",
        "`task` redonne l'énoncé, `hint` vous aide."
    ))
}
