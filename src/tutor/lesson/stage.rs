//! Runs a lesson's own commands, in a session that is neither the student's nor trusted.

use std::rc::Rc;

use super::format::Fault;
use super::work::Work;
use super::{Item, Lesson, Page, Role};
use crate::render::{Block, Doc, Line, Mark, code};
use crate::repl::files::NoFiles;
use crate::repl::{Reply, Session, Settings};
use crate::syntax::script::Command;

/// Its settings are the defaults, whatever the student's are, and it has no files.
#[derive(Clone)]
pub struct Stage {
    pub session: Session,
}

/// A page, ready for the student.
pub struct Scene {
    /// Each paragraph, and each run of displays or of commands.
    pub parts: Vec<Doc>,
    pub session: Session,
    pub work: Option<Work>,
}

impl Stage {
    fn new(own: &Session) -> Self {
        Self { session: Session::new(Settings::default(), Rc::new(NoFiles), own.signals.clone()) }
    }

    /// Runs a command that must be accepted.
    pub fn run(&mut self, command: &Command) -> Result<Reply, Fault> {
        let reply = self.attempt(command)?;
        match reply.refusal {
            Some(refusal) => Err(Fault { line: command.line, refusal }),
            None => Ok(reply),
        }
    }

    fn attempt(&mut self, command: &Command) -> Result<Reply, Fault> {
        let budget = self.session.style().context.budget;
        budget.check().map_err(|limit| Fault { line: command.line, refusal: limit.into() })?;
        let reply = self.session.execute(&command.text);
        self.session.settings.limits = budget.limits;
        Ok(reply)
    }

    fn show(&mut self, item: &Item) -> Result<Doc, Fault> {
        let (command, reply) = match item {
            Item::Paragraph(words) => return Ok(words.to_text().into()),
            Item::Display(words) => return Ok(Line::new(words.to_text()).into()),
            Item::Command(Role::Setup, command) => return self.run(command).map(|_| Doc::new()),
            Item::Command(Role::Example, command) => (command, self.run(command)?),
            Item::Command(Role::Mistake, command) => {
                let reply = self.attempt(command)?;
                if reply.refusal.is_none() {
                    let message = say!(
                        "The command after `!` should be refused, and it is accepted.",
                        "La commande qui suit `!` devrait être refusée, or elle est acceptée."
                    );
                    return Err(Fault::new(command.line, message));
                }
                (command, reply)
            }
        };
        let is_step = reply.status.is_some() && reply.refusal.is_none();
        Ok(Doc::from(text![text!["> "].marked(Mark::Faint), code(&command.text)])
            .then(if is_step { without_tips(reply.doc) } else { reply.doc }))
    }

    /// An example may go on from one page to the next. A task starts afresh, and leaves no trace.
    fn play(&mut self, page: &Page) -> Result<Scene, Fault> {
        let mut stage = self.clone();
        if page.task.is_some() {
            (stage.session.problem, stage.session.derivation) = (None, None);
        }
        let runs = page.items.chunk_by(|first, second| {
            matches!(
                (first, second),
                (Item::Display(_), Item::Display(_)) | (Item::Command(..), Item::Command(..))
            )
        });
        let parts = runs.map(|run| run.iter().map(|item| stage.show(item)).collect());
        let mut parts: Vec<Doc> = parts.collect::<Result<_, _>>()?;
        parts.retain(|part| !part.is_empty());
        let work = page.task.as_ref().map(|task| Work::new(task, page.line, &stage)).transpose()?;
        if page.task.is_none() {
            *self = stage.clone();
        }
        Ok(Scene { parts, session: stage.session, work })
    }
}

/// A method's tips tell what to type next, which in a lesson is the lesson's to say.
pub fn without_tips(mut doc: Doc) -> Doc {
    doc.blocks.retain(|block| !matches!(block, Block::Tip(_)));
    doc
}

/// The page at `index`, after the examples that lead up to it.
pub fn scene(lesson: &Lesson, index: usize, own: &Session) -> Result<Scene, Fault> {
    let mut stage = Stage::new(own);
    for page in lesson.pages[..index].iter().filter(|page| page.task.is_none()) {
        stage.play(page)?;
    }
    stage.play(&lesson.pages[index])
}

/// Plays every example and every solution, so that a fault shows before a student meets it.
pub fn rehearse(lesson: &Lesson, own: &Session) -> Result<(), Fault> {
    let mut stage = Stage::new(own);
    lesson.pages.iter().try_for_each(|page| stage.play(page).map(drop))
}
