//! The keys and the screen.

use std::io::{self, ErrorKind};

use console::{Key, Term};

use super::frame::Frame;
use super::slides::Slide;
use crate::cli::{Output, interactive};
use crate::render::Doc;

pub fn play(slides: &[Slide], output: &Output) -> io::Result<()> {
    let mut player = Player { slides, index: 0, top: None };
    while let Leave::ForPrompt(frame) = player.follow_keys(output)? {
        let mut tutor = slides[player.index].tutor.clone();
        tutor.session.scripts.clear();
        let welcome = Doc::new().gap().tip(say!(
            "Try anything: the lecture is not changed. `quit` or Ctrl-D goes back to it.",
            "Essayez librement : le cours reste intact. `quit` ou Ctrl-D y ramène."
        ));
        output.text(&frame.text())?;
        output.doc(&welcome, &tutor.session.settings.terminal)?;
        interactive::converse(tutor, output)?;
    }
    Ok(())
}

/// The terminal's alternate screen, which is given back however the lecture ends.
struct Screen<'a> {
    output: &'a Output,
    term: Term,
}

impl<'a> Screen<'a> {
    fn open(output: &'a Output) -> io::Result<Self> {
        let screen = Self { output, term: Term::stdout() };
        // On Windows, asking is what makes the console obey escape sequences.
        screen.term.features().colors_supported();
        output.text("\x1b[?1049h")?;
        Ok(screen)
    }

    /// Each row is cleared as it is written, so that nothing flickers. What is too long is cut
    /// off by the terminal, rather than pushing the rest down.
    fn draw(&self, rows: &[String]) -> io::Result<()> {
        self.output.text(&format!("\x1b[?7l\x1b[H\x1b[K{}\x1b[J\x1b[?7h", rows.join("\r\n\x1b[K")))
    }
}

impl Drop for Screen<'_> {
    fn drop(&mut self) {
        let _ = self.output.text("\x1b[?1049l");
    }
}

enum Leave {
    ForGood,
    ForPrompt(Frame),
}

struct Player<'a> {
    slides: &'a [Slide],
    index: usize,
    /// The first row in view, once the slide has been scrolled.
    top: Option<usize>,
}

impl Player<'_> {
    fn follow_keys(&mut self, output: &Output) -> io::Result<Leave> {
        let screen = Screen::open(output)?;
        loop {
            let (rows, columns) = screen.term.size();
            let frame = Frame::new(self.slides, self.index, rows.into(), columns.into());
            let top = self.top.map_or(frame.first_top(), |top| top.min(frame.lowest_top()));
            screen.draw(&frame.rows(top))?;
            let key = match screen.term.read_key_raw() {
                Err(error)
                    if matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::InvalidData) =>
                {
                    continue;
                }
                key => key?,
            };
            match key {
                Key::Char('q' | 'Q' | '\x04') | Key::CtrlC => return Ok(Leave::ForGood),
                Key::Char('r' | 'R' | ':') => return Ok(Leave::ForPrompt(frame)),
                key => self.navigate(key, &frame, top),
            }
        }
    }

    fn navigate(&mut self, key: Key, frame: &Frame, top: usize) {
        let has_more = top < frame.lowest_top();
        match key {
            Key::ArrowUp if top > 0 => self.top = Some(top - 1),
            Key::ArrowDown if has_more => self.top = Some(top + 1),
            Key::ArrowRight | Key::ArrowDown | Key::PageDown | Key::Enter | Key::Char(' ') => {
                // A clicker cannot scroll, and must not skip a verdict that is out of sight.
                if has_more && !self.slides[self.index].is_midway() {
                    self.top = Some(frame.next_top(top));
                } else {
                    self.go_to(self.index + 1);
                }
            }
            Key::ArrowLeft | Key::ArrowUp | Key::PageUp | Key::Backspace => {
                self.go_to(self.index.saturating_sub(1));
            }
            Key::Home => self.go_to(0),
            Key::End => self.go_to(self.slides.len() - 1),
            _ => {}
        }
    }

    fn go_to(&mut self, index: usize) {
        if index < self.slides.len() {
            (self.index, self.top) = (index, None);
        }
    }
}
