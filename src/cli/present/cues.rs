//! The commands of a script, each with the comments that caption it.

use crate::repl::{Reply, Session};
use crate::syntax::script::{Assembler, Command};

/// The paragraphs of a comment.
pub type Caption = Vec<String>;

pub struct Cue {
    pub caption: Caption,
    /// With no text, the caption has a slide to itself.
    pub command: Command,
}

#[derive(Default)]
struct Reader {
    cues: Vec<Cue>,
    /// The comment lines that no command has taken yet, and the line of the first.
    comment: Vec<String>,
    comment_line: usize,
    /// The caption that holds until the next comment or blank line.
    standing: Caption,
    is_after_blank: bool,
}

pub fn read(script: &str, session: &mut Session) -> Vec<Cue> {
    let (mut reader, mut assembler) = (Reader::default(), Assembler::default());
    for (line, number) in script.lines().zip(1..) {
        match (assembler.push(line), line.trim().strip_prefix('#')) {
            (Some(command), _) => reader.command(command, session),
            _ if assembler.is_waiting() => {}
            (None, Some(comment)) if is_for_programs(comment) => {}
            (None, Some(comment)) => reader.comment(comment, number),
            (None, None) => reader.is_after_blank = true,
        }
    }
    assembler.finish().into_iter().for_each(|command| reader.command(command, session));
    reader.comment_alone();
    reader.cues
}

/// `#!/usr/bin/env ardoise`, and the headers of the files that Ardoise writes.
fn is_for_programs(comment: &str) -> bool {
    comment.starts_with('!') || comment.starts_with(" Ardoise ") && comment.contains(", format ")
}

impl Reader {
    fn comment(&mut self, text: &str, line: usize) {
        if std::mem::take(&mut self.is_after_blank) {
            self.comment_alone();
        }
        if self.comment.is_empty() {
            self.comment_line = line;
        }
        self.comment.push(text.trim_start_matches('#').trim().to_owned());
    }

    fn comment_alone(&mut self) {
        let caption = paragraphs(std::mem::take(&mut self.comment));
        if !caption.is_empty() {
            let command = Command { line: self.comment_line, text: String::new() };
            self.cues.push(Cue { caption, command });
        }
    }

    fn command(&mut self, mut command: Command, session: &mut Session) {
        if std::mem::take(&mut self.is_after_blank) || !self.comment.is_empty() {
            self.standing = paragraphs(std::mem::take(&mut self.comment));
        }
        let mut caption = self.standing.clone();
        if let Some(at) = final_comment(&command.text, session) {
            let comment = command.text.split_off(at);
            caption.extend(paragraphs(vec![comment.trim_start_matches('#').trim().to_owned()]));
            command.text.truncate(command.text.trim_end().len());
        }
        self.cues.push(Cue { caption, command });
    }
}

/// Where the comment at the end of a command starts. Not every `#` starts one.
fn final_comment(command: &str, session: &mut Session) -> Option<usize> {
    let mut end = command.len();
    let _ = session.read(command, |_, input, _| {
        end = input.span(0..input.rest().len()).end;
        Ok(Reply::default())
    });
    command.get(end..)?.find('#').map(|offset| end + offset)
}

/// Lines run on, up to an empty one or an item of a list.
fn paragraphs(lines: Vec<String>) -> Caption {
    let runs_on = |line: &String, next: &String| {
        let is_item = ["- ", "* ", "• "].iter().any(|bullet| next.starts_with(bullet))
            || next.split_once(". ").is_some_and(|(number, _)| number.parse::<u8>().is_ok());
        !line.is_empty() && !next.is_empty() && !is_item
    };
    let joined = lines.chunk_by(runs_on).map(|paragraph| paragraph.join(" "));
    joined.filter(|paragraph| !paragraph.is_empty()).collect()
}
