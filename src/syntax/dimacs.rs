//! DIMACS CNF, as it is really distributed. A plain splitter reads it ten times faster than a grammar.

use super::Place;
use crate::logic::Numbered;

#[derive(Debug)]
pub struct Dimacs {
    pub clauses: Numbered,
    /// The highest variable, declared or used.
    pub variables: usize,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warning {
    NoHeader,
    ClauseCount {
        declared: usize,
        found: usize,
    },
    VariableCount {
        declared: usize,
        found: usize,
    },
    /// The last clause has no final `0`.
    Unterminated,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub place: Place,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    BadHeader,
    /// `p wcnf`, `p sat`, ...
    OtherFormat(String),
    /// A header after another, or after clauses.
    LateHeader,
    NotALiteral(String),
    VariableTooLarge(String),
    /// Clauses follow the `%` that ends the file.
    ClausesAfterEnd,
}

/// The `v` lines of a model list every variable, so the highest must stay within reach.
pub const MAX_VARIABLE: usize = 50_000_000;

/// Whether the first line that is not a comment is a header, or a clause ending in `0`.
pub fn is_dimacs(text: &str) -> bool {
    let line = text.lines().map(str::trim).find(|line| !line.is_empty() && !is_comment(line));
    line.is_some_and(|line| {
        let mut words = line.split_whitespace();
        is_header(line) && !line.contains(['=', '('])
            || words.next_back() == Some("0") && words.all(|word| word.parse::<i64>().is_ok())
    })
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['c', 'C', '#']) && !line.starts_with("cnf(")
}

fn is_header(line: &str) -> bool {
    line.strip_prefix(['p', 'P']).is_some_and(|rest| rest.starts_with(char::is_whitespace))
}

pub fn read(text: &str) -> Result<Dimacs, Error> {
    let mut reader = Reader::default();
    for (index, line) in text.lines().enumerate() {
        reader.line(line.trim()).map_err(|(word, fault)| {
            let offset = word.as_ptr().addr() - line.as_ptr().addr();
            Error { place: Place { line: index + 1, ..Place::of(line, offset) }, fault }
        })?;
    }
    Ok(reader.finish())
}

struct Header {
    variables: usize,
    clauses: usize,
}

#[derive(Default)]
struct Reader {
    header: Option<Header>,
    numbers: Vec<i32>,
    has_ended: bool,
}

impl Reader {
    fn line<'a>(&mut self, line: &'a str) -> Result<(), (&'a str, Fault)> {
        if is_comment(line) {
            Ok(())
        } else if line.starts_with('%') {
            self.has_ended = true;
            Ok(())
        } else if is_header(line) {
            self.header(line).map_err(|fault| (line, fault))
        } else if !self.has_ended && self.plain_numbers(line) {
            Ok(())
        } else {
            line.split_whitespace()
                .try_for_each(|word| self.word(word).map_err(|fault| (word, fault)))
        }
    }

    /// Takes a line of nothing but literals and spaces in one pass, or else leaves it whole.
    fn plain_numbers(&mut self, line: &str) -> bool {
        let start = self.numbers.len();
        let (mut sign, mut number) = (1, None);
        for byte in line.bytes().chain([b' ']) {
            match (byte, number) {
                (b'0'..=b'9', _) if number < Some(MAX_VARIABLE as i32 / 10) => {
                    number = Some(10 * number.unwrap_or(0) + i32::from(byte - b'0'));
                }
                (b' ', Some(variable)) => {
                    self.numbers.push(sign * variable);
                    (sign, number) = (1, None);
                }
                (b' ', None) if sign == 1 => {}
                (b'-', None) if sign == 1 => sign = -1,
                _ => {
                    self.numbers.truncate(start);
                    return false;
                }
            }
        }
        true
    }

    fn header(&mut self, line: &str) -> Result<(), Fault> {
        if self.header.is_some() || !self.numbers.is_empty() {
            return Err(Fault::LateHeader);
        }
        match Vec::from_iter(line.split_whitespace())[..] {
            [_, format, ..]
                if !format.eq_ignore_ascii_case("cnf")
                    && format.chars().all(char::is_alphabetic) =>
            {
                Err(Fault::OtherFormat(format.to_owned()))
            }
            [_, _, variables, clauses] => {
                let count = |word: &str| word.parse::<usize>().map_err(|_| Fault::BadHeader);
                if count(variables)? > MAX_VARIABLE {
                    return Err(Fault::VariableTooLarge(variables.to_owned()));
                }
                self.header =
                    Some(Header { variables: count(variables)?, clauses: count(clauses)? });
                Ok(())
            }
            _ => Err(Fault::BadHeader),
        }
    }

    fn word(&mut self, word: &str) -> Result<(), Fault> {
        let negated = word.strip_prefix(['-', '−', '–']);
        let digits = negated.or(word.strip_prefix('+')).unwrap_or(word);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Fault::NotALiteral(word.to_owned()));
        }
        match digits.parse::<usize>() {
            Ok(0) if self.has_ended => {}
            Ok(0) => self.numbers.push(0),
            Ok(_) if self.has_ended => return Err(Fault::ClausesAfterEnd),
            Ok(variable) if variable <= MAX_VARIABLE => {
                let sign = if negated.is_some() { -1 } else { 1 };
                self.numbers.push(sign * variable as i32);
            }
            _ => return Err(Fault::VariableTooLarge(word.to_owned())),
        }
        Ok(())
    }

    fn finish(self) -> Dimacs {
        let (mut numbers, mut warnings) = (self.numbers, Vec::new());
        if numbers.last().is_some_and(|&number| number != 0) {
            warnings.push(Warning::Unterminated);
            numbers.push(0);
        }
        let found = numbers.iter().map(|number| number.unsigned_abs() as usize).max().unwrap_or(0);
        let Some(header) = self.header else {
            warnings.push(Warning::NoHeader);
            return Dimacs { clauses: Numbered::new(numbers), variables: found, warnings };
        };
        // A `0` after the declared clauses is a trailer, not an empty clause.
        let mut clauses = numbers.iter().filter(|&&number| number == 0).count();
        while clauses > header.clauses && matches!(numbers[..], [0] | [.., 0, 0]) {
            numbers.pop();
            clauses -= 1;
        }
        if clauses != header.clauses {
            warnings.push(Warning::ClauseCount { declared: header.clauses, found: clauses });
        }
        if found > header.variables {
            warnings.push(Warning::VariableCount { declared: header.variables, found });
        }
        Dimacs { clauses: Numbered::new(numbers), variables: found.max(header.variables), warnings }
    }
}
