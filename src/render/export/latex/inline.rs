//! A line of words and formulas.

use super::signs;
use crate::render::{Kind, Mark, Run};

/// A text of more characters than this is told where else it may break.
const SHORT: usize = 40;

pub fn write(runs: &[Run]) -> String {
    // A reason is faint as a whole, which is said once.
    if !runs.is_empty() && runs.iter().all(|run| run.marks.first() == Some(&Mark::Faint)) {
        let inner = runs.iter().map(|run| Run { marks: run.marks[1..].to_vec(), ..run.clone() });
        return format!("\\ardfaint{{{}}}", write(&Vec::from_iter(inner)));
    }
    let is_long = runs.iter().map(|run| run.text.chars().count()).sum::<usize>() > SHORT;
    let is_math = |run: &Run| run.kind == Kind::Math || run.marks.contains(&Mark::Subscript);
    let mut written = String::new();
    for stretch in runs.chunk_by(|a, b| is_math(a) == is_math(b)) {
        if !is_math(&stretch[0]) {
            written.extend(stretch.iter().map(|run| marked(words(run), run)));
            continue;
        }
        let mut formula = String::new();
        for run in stretch {
            let content = match run.kind {
                Kind::Math => Notation::write(&run.text, is_long),
                _ => format!("\\text{{{}}}", words(run)),
            };
            if run.marks.contains(&Mark::Subscript) {
                // What ends in a brace may have a subscript already.
                let base = if formula.trim_end().ends_with('}') { "{}" } else { "" };
                formula += &format!("{base}_{{{}}}", marked(content, run));
            } else {
                formula += &marked(content, run);
            }
        }
        // TeX ignores the spaces in a formula, but those at its ends part it from the words.
        let source = String::from_iter(stretch.iter().map(|run| run.text.as_str()));
        let space = |is_there: bool| if is_there { " " } else { "" };
        let (before, after) = (space(source.starts_with(' ')), space(source.ends_with(' ')));
        written += &match formula.trim() {
            // The last space of a formula may be a command.
            cut if cut.ends_with('\\') => {
                format!("{before}${}${after}", cut.trim_end_matches('\\'))
            }
            "" => " ".to_owned(),
            formula => format!("{before}${formula}${after}"),
        };
    }
    in_short_lines(written.trim_start())
}

fn words(run: &Run) -> String {
    if run.kind == Kind::Code {
        return format!("\\texttt{{{}}}", String::from_iter(run.text.chars().map(signs::in_name)));
    }
    String::from_iter(run.text.chars().map(signs::in_text)).replace("  ", " \\quad ")
}

fn marked(content: String, run: &Run) -> String {
    let is_math = run.kind == Kind::Math || run.marks.contains(&Mark::Subscript);
    run.marks.iter().rev().fold(content, |content, mark| {
        let command = match mark {
            Mark::Changed => "ardchanged",
            Mark::Faint => "ardfaint",
            Mark::Good => "ardgood",
            Mark::Bad => "ardbad",
            Mark::Struck | Mark::Crossed => "cancel",
            Mark::Strong if !is_math => "textbf",
            Mark::Strong | Mark::Subscript => return content,
        };
        format!("\\{command}{{{content}}}")
    })
}

/// TeX reads the end of a line as a space, and a person reads short lines better.
fn in_short_lines(source: &str) -> String {
    const COLUMNS: usize = 100;
    let (mut lines, mut start) = (String::new(), 0);
    for word in source.split_inclusive(' ').filter(|word| *word != " ") {
        if lines.len() > start && lines.len() - start + word.len() > COLUMNS {
            lines.pop();
            lines.push('\n');
            start = lines.len();
        }
        lines.push_str(word);
    }
    lines
}

/// Translates the notation of the course, a name or a sign at a time.
#[derive(Default)]
struct Notation {
    written: String,
    is_long: bool,
    /// Tokens since the last place where the line may break.
    unbroken: usize,
    /// Parentheses open.
    depth: i32,
}

impl Notation {
    fn write(mut rest: &str, is_long: bool) -> String {
        let mut notation = Self { is_long, ..Self::default() };
        let mut previous = "";
        while !rest.is_empty() {
            let (token, after) = rest.split_at(token_length(rest));
            notation.token(previous, token, after);
            (previous, rest) = (token, after);
        }
        notation.written
    }

    fn token(&mut self, previous: &str, token: &str, after: &str) {
        let is_wordlike = |c: char| c.is_alphanumeric() || "\"'()".contains(c);
        let written = match (token, token.chars().next().unwrap_or(' ')) {
            (" ", _) if previous.ends_with(is_wordlike) && after.starts_with(is_wordlike) => {
                "\\ ".into()
            }
            // The members of a set stand further apart than the arguments of a function.
            (" ", _) if previous == "," && self.depth <= 0 || after.starts_with('✓') => {
                "\\ ".into()
            }
            (" ", _) => " ".to_owned(),
            (_, ' ') => " \\quad ".to_owned(),
            (_, '"') => {
                format!("\\texttt{{{}}}", String::from_iter(token.chars().map(signs::in_name)))
            }
            (_, first) if first.is_alphabetic() => name(token),
            (_, first) if first.is_ascii_digit() => token.to_owned(),
            (".", _) if !after.is_empty() && !previous.ends_with('.') => ".\\,".to_owned(),
            ("–", _) => "\\mathbin{\\text{--}}".to_owned(),
            (_, sign) if "()[],.:;=+-/<>|*".contains(sign) => token.to_owned(),
            ("{" | "}" | "#", _) => format!("\\{token}"),
            (_, sign) => signs::in_math(sign)
                .unwrap_or_else(|| format!("\\text{{{}}}", signs::in_name(sign))),
        };
        self.written += &written;
        self.depth += i32::from(token == "(") - i32::from(token == ")");
        let ends_in_command = written.starts_with('\\') && written.ends_with(char::is_alphabetic);
        if ends_in_command && !after.starts_with([' ', ',', ')', ']', '}', '(', '[']) {
            self.written.push(' ');
        }
        self.unbroken = if token == " " { 0 } else { self.unbroken + 1 };
        if self.is_long && (previous == "," && token == " " || self.unbroken > SHORT / 2) {
            self.written += "\\allowbreak ";
            self.unbroken = 0;
        }
    }
}

/// The length of the name, number, quoted name, stretch of spaces or sign that `text` starts with.
fn token_length(text: &str) -> usize {
    let while_in = |test: fn(char) -> bool| text.find(|c| !test(c)).unwrap_or(text.len());
    match text.chars().next().unwrap_or(' ') {
        '"' => {
            let mut is_escaped = true;
            let closing = text.find(|c| {
                let closes = c == '"' && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                closes
            });
            closing.map_or(text.len(), |at| at + 1)
        }
        ' ' => while_in(|c| c == ' '),
        '0'..='9' => while_in(|c| c.is_ascii_digit()),
        first if first.is_alphabetic() => {
            let word = while_in(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            text.len() - text[word..].trim_start_matches('\'').len()
        }
        sign => sign.len_utf8(),
    }
}

/// `x1'` is `x_{1}'`, which Ardoise reads back as the same name.
fn name(name: &str) -> String {
    let word = name.trim_end_matches('\'');
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let stem = if stem.chars().all(char::is_alphabetic) { stem } else { word };
    let written = match Vec::from_iter(stem.chars())[..] {
        [letter] if letter.is_ascii() => stem.to_owned(),
        [letter] if let Some(greek) = signs::in_math(letter) => greek,
        _ if stem.is_ascii() => format!("\\mathit{{{}}}", stem.replace('_', "\\_")),
        _ => format!("\\textit{{{}}}", String::from_iter(stem.chars().map(signs::in_name))),
    };
    match (&word[stem.len()..], &name[word.len()..]) {
        ("", primes) => format!("{written}{primes}"),
        (digits, primes) => format!("{written}_{{{digits}}}{primes}"),
    }
}
