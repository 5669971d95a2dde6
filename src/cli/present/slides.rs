//! Runs a script once, and keeps what each step showed. Moving between slides then runs nothing.

use std::time::Instant;

use super::cues::{Caption, Cue};
use crate::cli::progress;
use crate::render::export::is_drawing;
use crate::render::verdict::Status;
use crate::render::{Block, Code, Doc, Mark, Refusal, Text, code, prose};
use crate::repl::{Attempt, Derivation, Effect, Reply, Transcript, commands};
use crate::syntax::script::Command;
use crate::tutor::Tutor;

/// Each slide keeps its own copy of the history.
const MOST_SLIDES: usize = 2_000;

/// After this many slides, the rest of an `auto` is one slide.
const MOST_UNROLLED: usize = 300;

pub struct Slide {
    pub caption: Caption,
    pub command: Command,
    pub reply: Reply,
    /// As the command left it.
    pub tutor: Tutor,
}

impl Slide {
    /// What stands between backquotes in a caption is a command.
    pub fn caption_doc(&self) -> Doc {
        let paragraph = |words: &String| {
            let is_paired = words.matches('`').count().is_multiple_of(2);
            let parts = words.split(|c| is_paired && c == '`').enumerate();
            let parts =
                parts.map(|(index, part)| if index % 2 == 0 { prose(part) } else { code(part) });
            Doc::new().heading(Text::from_iter(parts))
        };
        self.caption.iter().map(paragraph).collect()
    }

    /// The command, as if it had just been typed.
    pub fn echo(&self) -> Doc {
        if self.command.text.is_empty() {
            return Doc::new();
        }
        let typed = Vec::from_iter(self.command.text.lines().map(str::trim)).join(" ");
        text!["> ", self.tutor.session.style().math(typed)].marked(Mark::Faint).into()
    }

    /// The work that stays on the board above this slide: that of the same derivation, as it was
    /// on the slide before. Steps that are inferences stay as the proof that they add up to.
    pub fn board(&self, previous: &Self) -> Doc {
        let Some((before, now)) = previous.derivation().zip(self.derivation()) else {
            return Doc::new();
        };
        if self.command.text.is_empty() || !std::ptr::eq(before.origin(), now.origin()) {
            return Doc::new();
        }
        let shorter = if now.step_count() < before.step_count() { now } else { before };
        let style = self.tutor.session.style();
        let Transcript { opening, steps, ending, .. } = shorter.transcript(&style);
        let has_drawing = |doc: &Doc| doc.blocks.iter().any(is_drawing);
        let mut work = Doc::from_iter(steps.into_iter().map(|slide| slide.step));
        if has_drawing(&work) {
            let is_wanted = self.is_midway() || !has_drawing(&self.reply.doc);
            let tree = is_wanted.then(|| now.tree(now.step_count(), &style)).flatten();
            work = tree.unwrap_or_default().gap();
        }
        let blocks = opening.then(work).then(ending).blocks.into_iter();
        blocks.filter(|block| !matches!(block, Block::Tip(_))).fold(Doc::new(), Doc::block)
    }

    /// Whether it applies a rule, and more remain to be applied.
    pub fn is_midway(&self) -> bool {
        self.reply.steps.is_some() && self.reply.status == Some(Status::Open)
    }

    fn derivation(&self) -> Option<&dyn Derivation> {
        self.tutor.session.derivation.as_deref()
    }
}

pub fn rehearse(tutor: Tutor, cues: Vec<Cue>) -> Attempt<Vec<Slide>> {
    let mut rehearsal = Rehearsal { tutor, slides: Vec::new() };
    for cue in cues {
        match rehearsal.steps_asked(&cue.command.text) {
            Some(count) => rehearsal.unroll(&cue, count)?,
            None => rehearsal.run(&cue, &cue.command.text)?,
        }
        if rehearsal.slides.pop_if(|last| last.reply.effect == Effect::Quit).is_some() {
            break;
        }
    }
    Ok(rehearsal.slides)
}

struct Rehearsal {
    tutor: Tutor,
    slides: Vec<Slide>,
}

impl Rehearsal {
    fn run(&mut self, cue: &Cue, command: &str) -> Attempt<()> {
        if self.slides.len() == MOST_SLIDES {
            let message = say!(
                "The script reaches {most} slides at line {line}, which is the limit.",
                "Le script atteint {most} diapositives à la ligne {line}, ce qui est la limite.",
                most = MOST_SLIDES,
                line = cue.command.line
            );
            return Err(Refusal::new(Code::Limit, message).cause("slides"));
        }
        let session = &self.tutor.session;
        let (signals, terminal) = (session.signals.clone(), session.settings.terminal);
        let reply = match command {
            "" => Reply::default(),
            _ => progress::watching(&signals, terminal, || self.tutor.execute(command)),
        };
        let command = Command { line: cue.command.line, text: command.to_owned() };
        self.slides.push(Slide {
            caption: cue.caption.clone(),
            command,
            reply,
            tutor: self.tutor.clone(),
        });
        Ok(())
    }

    /// The number of steps that an `auto` or a `step N` asks for.
    fn steps_asked(&mut self, command: &str) -> Option<usize> {
        let mut asked = None;
        let _ = self.tutor.session.read(command, |_, mut input, _| {
            let count = match input.choice(commands::find).map(|command| command.name) {
                Some("auto") => Some(usize::MAX),
                Some("step") if input.keyword(&["all", "tout"]) => Some(usize::MAX),
                Some("step") => input.optional_number().filter(|count| *count > 0),
                _ => None,
            };
            input.finish()?;
            asked = count;
            Ok(Reply::default())
        });
        asked
    }

    fn unroll(&mut self, cue: &Cue, count: usize) -> Attempt<()> {
        let (start, limits) = (Instant::now(), self.tutor.session.settings.limits);
        for done in 0..count.min(limits.steps) {
            if done == MOST_UNROLLED || start.elapsed() > limits.time {
                let rest = if count == usize::MAX {
                    "auto".into()
                } else {
                    format!("step {}", count - done)
                };
                return self.run(cue, &rest);
            }
            let before = self.step_count();
            self.run(cue, "step")?;
            if self.step_count() == before || !self.slides.last().is_some_and(Slide::is_midway) {
                break;
            }
        }
        Ok(())
    }

    fn step_count(&self) -> Option<usize> {
        self.tutor.session.derivation.as_ref().map(|derivation| derivation.step_count())
    }
}
