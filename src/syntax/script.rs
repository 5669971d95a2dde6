//! Cuts text into commands. One goes on while a `{` is open, or after a final `\`.

use super::Source;

#[derive(Clone, Debug, PartialEq)]
pub struct Command {
    /// The number of its first line, from 1.
    pub line: usize,
    pub text: String,
}

/// Takes lines one at a time, as they come from a terminal or a pipe.
#[derive(Default)]
pub struct Assembler {
    lines_seen: usize,
    pending: Option<Command>,
    open_braces: usize,
}

impl Assembler {
    /// For text that has `lines_seen` lines before it.
    pub fn after(lines_seen: usize) -> Self {
        Self { lines_seen, ..Self::default() }
    }

    /// The command that this line completes. Blank lines and comments are no command.
    pub fn push(&mut self, line: &str) -> Option<Command> {
        self.lines_seen += 1;
        let source = Source::new(line);
        match &mut self.pending {
            Some(command) => command.text.extend(["\n", line]),
            None if source.is_blank() => return None,
            None => self.pending = Some(Command { line: self.lines_seen, text: line.to_owned() }),
        }
        for (index, part) in source.text.split('"').enumerate() {
            let is_quoted = index % 2 == 1;
            for sign in part.bytes().filter(|_| !is_quoted) {
                match sign {
                    b'{' => self.open_braces += 1,
                    b'}' => self.open_braces = self.open_braces.saturating_sub(1),
                    _ => {}
                }
            }
        }
        let typed = line[..source.origin(source.text.len())].trim_end();
        let is_continued = typed.ends_with('\\') && !typed.ends_with("/\\");
        if self.open_braces > 0 || is_continued { None } else { self.finish() }
    }

    pub fn is_waiting(&self) -> bool {
        self.pending.is_some()
    }

    /// The command that is still open, if any. Running it will report what is missing.
    pub fn finish(&mut self) -> Option<Command> {
        self.open_braces = 0;
        self.pending.take().filter(|command| !Source::new(&command.text).is_blank())
    }
}

pub fn commands(text: &str) -> Vec<Command> {
    let mut assembler = Assembler::default();
    let mut commands = Vec::from_iter(text.lines().filter_map(|line| assembler.push(line)));
    commands.extend(assembler.finish());
    commands
}
