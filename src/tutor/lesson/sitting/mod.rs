//! A lesson being taken: the page that the student is on, and what each command does there.

mod task;

use std::rc::Rc;

use super::words::{self, Word};
use super::work::Work;
use super::{Item, Lesson, Page, Role, Task, library, stage};
use crate::render::{Code, Doc, Mark, Refusal, Text};
use crate::repl::settings::{self, Group};
use crate::repl::{Attempt, Effect, Reply, Session};
use crate::tutor::course::arguments;
use crate::tutor::progress::{Event, Progress};

#[derive(Clone)]
pub struct Sitting {
    lesson: Rc<Lesson>,
    index: usize,
    /// What the page says.
    parts: Vec<Doc>,
    session: Session,
    work: Option<Work>,
    /// Whether the student has left the lesson, or turned its last page.
    pub is_over: bool,
}

impl Sitting {
    /// Opens a lesson where it was left, or else at the first task that was skipped.
    pub fn start(lesson: Lesson, own: &Session, progress: &mut Progress) -> Attempt<(Self, Doc)> {
        let log = progress.read();
        let bookmark = log.bookmark(&lesson.key).and_then(|page| page.checked_sub(1));
        let skipped = lesson.first_unsolved(&log).filter(|_| log.has_ended(&lesson.key));
        let index = bookmark.filter(|index| *index < lesson.pages.len()).or(skipped).unwrap_or(0);
        let sitting = Self::open(lesson.into(), index, own, progress)?;
        let resumed = say!(
            "Picking up where you left off; `page 1` goes back to the start.",
            "Reprise où vous en étiez ; `page 1` ramène au début."
        );
        let doc = if index > 0 { Doc::new().tip(resumed) } else { Doc::new() };
        let doc = doc.then(sitting.screen());
        Ok((sitting, doc))
    }

    fn open(
        lesson: Rc<Lesson>,
        index: usize,
        own: &Session,
        progress: &mut Progress,
    ) -> Attempt<Self> {
        let stage::Scene { parts, mut session, mut work } =
            stage::scene(&lesson, index, own).map_err(|fault| fault.in_lesson(&lesson.name))?;
        if let (Some(work), Some(task)) = (&mut work, &lesson.pages[index].task) {
            work.was_done = progress.read().has_solved(&lesson.key, &task.name);
        }
        progress.record(&lesson.key, Event::Reached(index + 1));
        session.settings.terminal = own.settings.terminal;
        Ok(Self { lesson, index, parts, session, work, is_over: false })
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn prompt(&self) -> Text {
        let (page, pages) = (self.index + 1, self.lesson.pages.len());
        let name = self.lesson.name.rsplit(['/', '\\']).next().unwrap_or_default();
        say!("lesson {name} {page}/{pages}", "leçon {name} {page}/{pages}", name, page, pages)
    }

    pub fn default_command(&self) -> &'static str {
        let is_open = self.session.derivation.as_ref().is_some_and(|d| !d.status().is_settled());
        let is_stepping = self.pending().is_some() && is_open && self.allows("step");
        if is_stepping { "step" } else { "next" }
    }

    pub fn completions(&self, typed: &str) -> Vec<String> {
        let own = words::names().filter(|name| !typed.is_empty() && name.starts_with(typed));
        own.map(String::from).chain(self.session.completions(typed)).collect()
    }

    pub fn farewell(&self) -> Doc {
        Doc::new().tip(say!(
            "You have left the lesson. `lesson {name}` comes back to this page.",
            "Vous sortez de la leçon. `lesson {name}` vous ramènera à cette page.",
            name = &self.lesson.name
        ))
    }

    /// The page once more, and the task's derivation as the student left it.
    pub fn again(&mut self) -> Doc {
        let Some(work) = &self.work else { return self.screen() };
        let terminal = self.session.settings.terminal;
        self.session = work.kept.clone();
        self.session.settings.terminal = terminal;
        let Some(derivation) = work.derivation(&self.session).filter(|d| d.step_count() > 0) else {
            return self.screen();
        };
        let state = stage::without_tips(derivation.show(&self.session.style()).doc);
        let so_far = say!("Your work so far:", "Où vous en êtes :").marked(Mark::Strong);
        // The state takes the place of the commands that set the problem.
        let is_command = |item: &Item| matches!(item, Item::Command(Role::Example, _));
        let is_last_shown = self.page().items.last().is_some_and(is_command);
        let asked = self.parts[..self.parts.len() - usize::from(is_last_shown)].iter().cloned();
        self.lay_out(&Vec::from_iter(asked.chain([Doc::from(so_far).then(state)])))
    }

    /// Runs a command that starts with `word`. `own` is the student's session outside the lesson.
    pub fn execute(
        &mut self,
        word: &str,
        command: &str,
        own: &mut Session,
        progress: &mut Progress,
    ) -> Attempt {
        // The student's commands, unlike the lesson's, may save and export.
        self.session.files = own.files.clone();
        let settings = &mut self.session.settings;
        (settings.terminal, settings.is_width_fixed) =
            (own.settings.terminal, own.settings.is_width_fixed);
        match words::find(word) {
            Some(word) => self.obey(word, command, own, progress).map(Reply::from),
            None => self.pass_on(word, command, progress).map(|reply| share_setting(reply, own)),
        }
    }

    fn page(&self) -> &Page {
        &self.lesson.pages[self.index]
    }

    /// The page's task, if it is still to do.
    fn pending(&self) -> Option<(&Task, &Work)> {
        self.page().task.as_ref().zip(self.work.as_ref()).filter(|(_, work)| !work.is_done)
    }

    fn heading(&self) -> Doc {
        let place = format!(" ({}/{})", self.index + 1, self.lesson.pages.len());
        let turn = self.work.as_ref().map(|_| say!(": your turn", " : à vous"));
        Doc::new().gap().heading(text![
            self.lesson.title.to_text(),
            place,
            turn.unwrap_or_default()
        ])
    }

    fn footer(&self) -> Text {
        match self.pending() {
            Some((_, work)) if work.was_done => say!(
                "You have done this one before: do it again, or `next` goes on.",
                "Exercice déjà réussi : refaites-le, ou continuez avec `next`."
            ),
            Some(_) => say!(
                "Stuck? `hint`, `solution` or `skip`. `task` shows this again, `leave` leaves.",
                "Au besoin : `hint`, `solution`, `skip` (passer), `task` (énoncé), `leave`."
            ),
            None => say!(
                "Enter goes on, `back` goes back, `leave` leaves.",
                "Entrée pour continuer, `back` pour revenir, `leave` pour sortir."
            ),
        }
    }

    fn screen(&self) -> Doc {
        self.lay_out(&self.parts)
    }

    /// With blank lines between the parts, if a small screen has room for them.
    fn lay_out(&self, parts: &[Doc]) -> Doc {
        const ROWS: usize = 23;
        let with = |gap: Doc| {
            let body = parts.iter().flat_map(|part| [gap.clone(), part.clone()]).collect();
            self.heading().then(body).then(gap).tip(self.footer())
        };
        let airy = with(Doc::new().gap());
        if self.session.settings.terminal.render(&airy).lines().count() <= ROWS {
            airy
        } else {
            with(Doc::new())
        }
    }

    fn obey(
        &mut self,
        word: Word,
        command: &str,
        own: &Session,
        progress: &mut Progress,
    ) -> Attempt<Doc> {
        let mut number = self.index + 1;
        self.session.read(command, |_, input, _| {
            let mut input = arguments(input);
            if word == Word::Page && !input.is_empty() {
                number = input.number()?;
            }
            input.finish()?;
            Ok(Reply::default())
        })?;
        let is_blocked = self.pending().is_some_and(|(_, work)| !work.was_done);
        Ok(match word {
Word::Leave => {
self.is_over = true;
self.farewell()
}
            Word::Next if is_blocked => say!(
                "This task is not done yet. `hint` helps, `task` shows it again, `skip` moves on.",
                "L'exercice n'est pas terminé. `hint` vous aide, `task` redonne l'énoncé, `skip` le passe."
            )
            .into(),
            Word::Next | Word::Skip if number == self.lesson.pages.len() => {
                progress.record(&self.lesson.key, Event::Ended);
                self.is_over = true;
library::conclusion(&self.lesson, &progress.read())
            }
            Word::Next | Word::Skip => self.turn_to(number + 1, own, progress)?,
            Word::Back => self.turn_to(self.index.max(1), own, progress)?,
            Word::Page => self.turn_to(number, own, progress)?,
            Word::Task => self.again(),
            Word::Hint => self.hint()?,
            Word::Solution => self.solution()?,
        })
    }

    fn turn_to(&mut self, number: usize, own: &Session, progress: &mut Progress) -> Attempt<Doc> {
        let last = self.lesson.pages.len();
        if !(1..=last).contains(&number) {
            let message =
                say!("The pages go from 1 to {last}.", "Les pages vont de 1 à {last}.", last);
            return Err(Refusal::new(Code::NotApplicable, message));
        }
        if number == self.index + 1 {
            return Ok(self.again());
        }
        *self = Self::open(self.lesson.clone(), number - 1, own, progress)?;
        Ok(self.screen())
    }
}

/// How things look is the student's to keep. Any other setting lasts until the page is turned.
fn share_setting(reply: Reply, own: &mut Session) -> Reply {
    let Effect::Remember { name, value } = &reply.effect else { return reply };
    let shared = settings::find(name).filter(|setting| setting.group == Group::Display);
    match shared.and_then(|setting| (setting.set)(&mut own.settings, value)) {
        Some(()) => reply,
        None => Reply { effect: Effect::None, ..reply },
    }
}
