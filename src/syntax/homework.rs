//! Cuts a homework file or a sheet into its exercises, as students really write them.

use super::script::{Assembler, Command};
use super::{Source, fold};

#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub name: String,
    pub line: usize,
    pub points: Option<f64>,
    /// Whether the derivation is wanted, and not only its result.
    pub wants_steps: bool,
    /// What follows a colon: a title, or the problem.
    pub tail: String,
}

#[derive(Debug)]
pub struct Part {
    pub heading: Heading,
    pub commands: Vec<Command>,
}

#[derive(Debug)]
pub struct Homework {
    /// What stands above the first exercise: a name, a title, settings.
    pub preamble: Vec<Command>,
    pub parts: Vec<Part>,
}

/// A brace left open ends with its exercise.
pub fn read(text: &str) -> Homework {
    // `# Exercice 1` is a comment, unless that is how the file writes all its headings.
    let has_plain_heading = text.lines().any(|line| heading(line, 0).is_some());
    let heading = |line: &str, number| {
        heading(if has_plain_heading { line } else { line.trim_start_matches(['#', ' ']) }, number)
    };
    let (mut homework, mut assembler) =
        (Homework { preamble: Vec::new(), parts: Vec::new() }, Assembler::default());
    let add = |homework: &mut Homework, command: Option<Command>| match homework.parts.last_mut() {
        Some(part) => part.commands.extend(command),
        None => homework.preamble.extend(command),
    };
    for (line, number) in text.lines().zip(1..) {
        if let Some(heading) = heading(line, number) {
            add(&mut homework, assembler.finish());
            homework.parts.push(Part { heading, commands: Vec::new() });
            assembler = Assembler::after(number);
        } else {
            add(&mut homework, assembler.push(without_decoration(line)));
        }
    }
    add(&mut homework, assembler.finish());
    homework
}

/// What identifies an exercise: `1`, `1.`, `01` and `n° 1` are the same.
pub fn key(name: &str) -> String {
    const ROMAN: [&str; 10] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"];
    if let Some(index) = ROMAN.iter().position(|numeral| *numeral == name) {
        return (index + 1).to_string();
    }
    let words = Vec::from_iter(
        fold(name)
            .split(|c: char| !c.is_alphanumeric())
            .map(|word| word.trim_start_matches('0').to_owned()),
    );
    let is_between_numbers = |left: &str, right: &str| {
        left.ends_with(char::is_numeric) && right.starts_with(char::is_numeric)
    };
    words.iter().fold(String::new(), |key, word| {
        if is_between_numbers(&key, word) { format!("{key}.{word}") } else { key + word }
    })
}

/// `exercise 3 points 2 steps`, `Exercice 3 :`, `**Exercice n° 3 (2 points) - DPLL**`.
fn heading(line: &str, number: usize) -> Option<Heading> {
    let start = line.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '#');
    if !start.starts_with(['e', 'E', 'q', 'Q']) {
        return None;
    }
    let source = Source::new(start);
    let text = source.text.trim().trim_end_matches('*');
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    let is_numbered = rest.trim_start_matches(['.', ' ']).starts_with(|c: char| c.is_ascii_digit());
    let word = fold(word);
    let is_near = word.len() <= 10 && strsim::osa_distance(&word, "exercice") <= 2
        || ["ex", "exo", "question"].contains(&word.as_str());
    if !(matches!(word.as_str(), "exercise" | "exercice") || is_near && is_numbered) {
        return None;
    }
    let rest = rest.trim_start_matches(['.', ' ', ':', '#']);
    let rest = ["n°", "N°", "no ", "No ", "no.", "No."]
        .iter()
        .find_map(|mark| rest.strip_prefix(mark))
        .unwrap_or(rest);
    let cut = [":", " - ", ". "]
        .iter()
        .filter_map(|mark| rest.split_once(mark))
        .min_by_key(|(head, _)| head.len());
    let (head, tail) = cut.unwrap_or((rest, ""));
    let mut heading = Heading {
        name: String::new(),
        line: number,
        points: None,
        wants_steps: false,
        tail: tail.trim().to_owned(),
    };
    let mut words = read_options(head, &mut heading);
    read_options(tail, &mut heading);
    words.truncate(words.iter().position(|word| word.starts_with('(')).unwrap_or(words.len()));
    heading.name = words.join(" ").trim_end_matches(['.', ')', '*', '-', ' ']).to_owned();
    Some(heading)
}

/// Notes `points N`, `(N points)` and `steps`, and returns the words before the first of them.
fn read_options<'a>(text: &'a str, heading: &mut Heading) -> Vec<&'a str> {
    let mut words = Vec::from_iter(text.split_whitespace());
    let bare = |index: usize| {
        words
            .get(index)
            .map(|word| fold(word.trim_matches(['(', ')', '[', ']', ',', '.'])))
            .unwrap_or_default()
    };
    let amount = |index: usize| {
        bare(index)
            .replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|points| (0.0..=1e6).contains(points))
    };
    let mut name_length = words.len();
    for index in 0..words.len() {
        let start = match bare(index).as_str() {
            "points" | "point" | "pts" | "pt" => {
                let after = amount(index + 1).map(|points| (points, index));
                let before = index.checked_sub(1).and_then(|start| Some((amount(start)?, start)));
                let Some((points, start)) = after.or(before) else { continue };
                heading.points = Some(points);
                start
            }
            "steps" | "etapes" if index > 0 || heading.points.is_some() => {
                heading.wants_steps = true;
                index
            }
            _ => continue,
        };
        name_length = name_length.min(start);
    }
    words.truncate(name_length);
    words
}

/// The line without a prompt or a table's outer bars. A border, a table's header and a reason
/// that has slipped under its line are nothing at all.
fn without_decoration(line: &str) -> &str {
    let bullets = ["•", "▶", "►", "★", "◦", "▪", "· ", "* ", "- ", "– ", "— "];
    let line =
        bullets.iter().find_map(|bullet| line.trim().strip_prefix(bullet)).unwrap_or(line).trim();
    let line = match line.split_once('>') {
        Some((prompt, rest))
            if prompt.chars().all(|c| c.is_ascii_lowercase() || c == '.')
                && rest.starts_with(' ') =>
        {
            rest.trim_start()
        }
        _ => line,
    };
    let has_bars = line.starts_with('|') && line.ends_with('|') && !line.starts_with("|-")
        || line.contains(['│', '┃', '║', '┆']);
    let inside = if has_bars { line.trim_matches(['|', '│', '┃', '║', ' ']) } else { line };
    let is_border = line.len() >= 3
        && line.chars().all(|c| "-=+|:_* ".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c));
    let is_header =
        has_bars && !inside.contains(|c: char| c.is_ascii_digit() || "{(=→↪".contains(c));
    let is_reason =
        line.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).is_some_and(|words| {
            words.chars().count() > 3 && words.chars().all(|c| c.is_alphabetic() || c == ' ')
        });
    if is_border || is_header || is_reason { "" } else { inside }
}
