//! A slide laid out in a window: its caption, as much of the board as fits, and a status line.

use std::ops::Range;

use super::slides::Slide;
use crate::render::terminal::Terminal;
use crate::render::{Doc, Mark, Text, prose};

/// The columns that mark what is new.
const GUTTER: usize = 2;

pub struct Frame {
    terminal: Terminal,
    position: String,
    head: Vec<String>,
    body: Vec<String>,
    /// The row of the body at which the slide's own reply starts.
    newest: usize,
    /// The rows of the body that fit in the window.
    room: usize,
}

impl Frame {
    pub fn new(slides: &[Slide], index: usize, rows: usize, columns: usize) -> Self {
        let slide = &slides[index];
        let settings = &slide.tutor.session.settings;
        let width =
            if settings.is_width_fixed { settings.terminal.width.min(columns) } else { columns };
        let terminal =
            Terminal { width: width.max(*Terminal::WIDTHS.start()), ..settings.terminal };
        let lines = |doc: &Doc| {
            let narrower = Terminal { width: terminal.width - GUTTER, ..terminal };
            Vec::from_iter(narrower.render(doc).lines().map(|line| format!("  {line}")))
        };

        // A caption that would crowd the board out scrolls with it.
        let (mut head, mut newest) = (lines(&slide.caption_doc()), slide.reply.doc.clone());
        if slide.command.text.is_empty() || head.len() > rows / 3 {
            (head, newest) = (Vec::new(), slide.caption_doc().gap().then(newest));
        }
        if slide.command.text.is_empty() {
            head = vec![String::new(); rows.saturating_sub(lines(&newest).len() + 1) / 3];
        } else {
            head.extend(lines(&slide.echo()).into_iter().take(1));
            head.push(terminal.inline(&prose("─".repeat(terminal.width)).marked(Mark::Faint)));
        }
        head.truncate(rows.saturating_sub(2));

        let board =
            index.checked_sub(1).map(|before| slide.board(&slides[before])).unwrap_or_default();
        let earlier = lines(&board).len();
        let mut body = lines(&board.then(newest));
        let mark =
            terminal.inline(&prose(if terminal.ascii { ">" } else { "▌" }).marked(Mark::Changed));
        for line in body.iter_mut().skip(earlier).filter(|_| earlier > 0) {
            line.replace_range(..1, &mark);
        }
        let (position, room) =
            (format!("{}/{}", index + 1, slides.len()), rows.saturating_sub(head.len() + 1));
        Self { terminal, position, head, body, newest: earlier, room: room.max(1) }
    }

    /// The highest row that the view can start at, with the window still full.
    pub fn lowest_top(&self) -> usize {
        self.body.len().saturating_sub(self.room)
    }

    /// Where the view starts for the newest step to be whole, or else for its start to show.
    pub fn first_top(&self) -> usize {
        self.lowest_top().min(self.newest)
    }

    /// Where the view starts one page further down.
    pub fn next_top(&self, top: usize) -> usize {
        self.lowest_top().min(top + self.room)
    }

    /// The rows of the window, with the body shown from its row `top`.
    pub fn rows(&self, top: usize) -> Vec<String> {
        let shown = top..top + self.room;
        let body = shown.clone().map(|row| self.body.get(row).cloned().unwrap_or_default());
        self.head.iter().cloned().chain(body).chain([self.status(shown)]).collect()
    }

    /// The reply under its board, for when the screen is given up to the prompt.
    pub fn text(&self) -> String {
        self.body.iter().map(|line| format!("{}\n", line.trim_end())).collect()
    }

    fn status(&self, shown: Range<usize>) -> String {
        let sign = |sign, spelled| prose(if self.terminal.ascii { spelled } else { sign });
        let (up, down) = (sign("↑", "^"), sign("↓", "v"));
        let hidden = match (shown.start > 0, shown.end < self.body.len()) {
            (_, true) => Some(say!("{down} more", "{down} suite", down).marked(Mark::Changed)),
            (true, false) => Some(say!("{up} earlier", "{up} plus haut", up).marked(Mark::Faint)),
            (false, false) => None,
        };
        let keys = [
            say!("→ next", "→ suivant"),
            say!("← back", "← retour"),
            say!("r try something", "r essayer"),
            say!("q quit", "q quitter"),
            say!("Home/End", "Début/Fin"),
        ];
        let mut parts = vec![prose(&self.position).marked(Mark::Strong)];
        parts.extend(hidden);
        parts.extend(keys.map(|key| key.marked(Mark::Faint)));
        // In a narrow window the last keys are left out.
        let line = |count: usize| {
            self.terminal.inline(&text!["  ", Text::join(parts[..count].to_vec(), "   ")])
        };
        let fits = |line: &String| console::measure_text_width(line) < self.terminal.width;
        (1..=parts.len()).rev().map(line).find(fits).unwrap_or_default()
    }
}
