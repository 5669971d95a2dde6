//! DIMACS CNF, as it is really distributed. A plain splitter reads it ten times faster than a grammar.

use rustc_hash::FxHashMap;

use super::Place;
use crate::logic::{Atom, Clause, Literal, Symbol};

#[derive(Debug)]
pub struct Dimacs {
    /// Variable `n` is the atom `xn`.
    pub clauses: Vec<Clause>,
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

pub fn atom_of(variable: usize) -> Atom {
    Atom::proposition(Symbol::new(&format!("x{variable}")))
}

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
    atoms: FxHashMap<usize, Atom>,
    clauses: Vec<Clause>,
    literals: Vec<Literal>,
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
        } else {
            line.split_whitespace()
                .try_for_each(|word| self.word(word).map_err(|fault| (word, fault)))
        }
    }

    fn header(&mut self, line: &str) -> Result<(), Fault> {
        if self.header.is_some() || !self.clauses.is_empty() || !self.literals.is_empty() {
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
            Ok(0) => self.clauses.push(self.literals.drain(..).collect()),
            Ok(_) if self.has_ended => return Err(Fault::ClausesAfterEnd),
            Ok(variable) if variable <= MAX_VARIABLE => {
                let atom = self.atoms.entry(variable).or_insert_with(|| atom_of(variable));
                self.literals.push(Literal::new(atom, negated.is_none()));
            }
            _ => return Err(Fault::VariableTooLarge(word.to_owned())),
        }
        Ok(())
    }

    fn finish(mut self) -> Dimacs {
        let mut warnings = Vec::new();
        if !self.literals.is_empty() {
            warnings.push(Warning::Unterminated);
            self.clauses.push(self.literals.into_iter().collect());
        }
        let found = self.atoms.keys().copied().max().unwrap_or(0);
        let Some(header) = self.header else {
            warnings.push(Warning::NoHeader);
            return Dimacs { clauses: self.clauses, variables: found, warnings };
        };
        // A `0` after the declared clauses is a trailer, not an empty clause.
        while self.clauses.len() > header.clauses
            && self.clauses.last().is_some_and(|c| c.is_empty())
        {
            self.clauses.pop();
        }
        if self.clauses.len() != header.clauses {
            warnings
                .push(Warning::ClauseCount { declared: header.clauses, found: self.clauses.len() });
        }
        if found > header.variables {
            warnings.push(Warning::VariableCount { declared: header.variables, found });
        }
        Dimacs { clauses: self.clauses, variables: found.max(header.variables), warnings }
    }
}
