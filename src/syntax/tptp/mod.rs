//! TPTP problems in the `cnf` and `fof` dialects.

mod formula;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use rustc_hash::FxHashSet;

use super::{Grammar, Pair, Place, Rule};
use crate::logic::{
    Atom, Budget, Formula, Limit, OrderedSet, Problem, Quantifier, Sequent, Signature, Term,
};
use formula::{Builder, word};

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub file: PathBuf,
    pub place: Place,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// What stands where the grammar stopped; empty at the end of the file.
    Unexpected(String),
    /// `tff`, `thf`, `tcf` or `tpi`.
    TypedDialect(String),
    /// TPTP gives its binary connectives no precedence.
    NeedsParentheses,
    /// `$less`, `$distinct`, ...
    Interpreted(String),
    NotAnAtom(String),
    UnknownRole(String),
    MissingInclude(String),
    IncludeCycle(String),
    /// An `include` selects a name that its file does not have.
    MissingSelection(String),
    Limit(Limit),
}

/// Finds the file that `from` includes under a name: its canonical path, and its text.
pub type Includes<'a> = &'a dyn Fn(&Path, &str) -> Option<(PathBuf, String)>;

/// A fault at a byte of the statement being read.
type Located<T> = Result<T, (usize, Fault)>;

const DIALECTS_WITH_TYPES: [&str; 4] = ["tff", "thf", "tcf", "tpi"];

/// Whether the text starts like a TPTP problem, of any dialect.
pub fn is_tptp(text: &str) -> bool {
    let text = &text[blank_length(text)..];
    let starts_with = |keyword: &&str| {
        let inside =
            text.strip_prefix(*keyword).and_then(|rest| rest.trim_start().strip_prefix('('));
        // `cnf (p & q)` is a command; a statement goes on with a name and a comma.
        let after_name = inside.map(|rest| {
            rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c.is_whitespace())
        });
        after_name.is_some_and(|rest| *keyword != "cnf" || rest.starts_with([',', '\'']))
    };
    ["cnf", "fof", "include"].iter().chain(&DIALECTS_WITH_TYPES).any(starts_with)
}

/// A sequent if there is a conjecture, else a set.
pub fn read(
    path: &Path,
    text: &str,
    includes: Includes,
    budget: &Budget,
) -> Result<Problem, Error> {
    let mut reader =
        Reader { includes, budget, open_files: Vec::new(), objects: OrderedSet::default() };
    let statements = reader.file(path, text)?;
    let (conjectures, axioms): (Vec<_>, Vec<_>) =
        statements.into_iter().partition(|s| s.role == Role::Conjecture);
    let mut axioms = Vec::from_iter(axioms.into_iter().map(|statement| statement.formula));
    let conjectures =
        Vec::from_iter(conjectures.iter().map(|s| s.formula.closure(Quantifier::Forall)));
    if Signature::of(axioms.iter().chain(&conjectures)).has_equality {
        let too_many = Error {
            file: path.into(),
            place: Place::of(text, 0),
            fault: Fault::Limit(Limit::Size),
        };
        axioms.extend(all_different(&reader.objects, budget).ok_or(too_many)?);
    }
    if conjectures.is_empty() {
        return Ok(Problem::Set(axioms.into()));
    }
    let left = axioms.iter().map(|axiom| axiom.closure(Quantifier::Forall)).collect();
    Ok(Problem::Sequent(Arc::new(Sequent { left, right: vec![Formula::conjunction(conjectures)] })))
}

/// In TPTP, numbers and "distinct objects" all differ from each other.
fn all_different(objects: &OrderedSet<Term>, budget: &Budget) -> Option<Vec<Formula>> {
    let pairs = objects
        .iter()
        .enumerate()
        .flat_map(|(i, s)| objects.iter().skip(i + 1).map(move |t| (s, t)));
    let differ =
        |(s, t): (&Term, &Term)| Formula::Atom(Atom::equation(s.clone(), t.clone())).negated();
    (objects.len().saturating_pow(2) / 2 <= budget.limits.size).then(|| pairs.map(differ).collect())
}

fn blank_length(text: &str) -> usize {
    Grammar::parse(Rule::tptp_blank, text).map_or(0, |pairs| pairs.as_str().len())
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Axiom,
    Conjecture,
}

struct Statement {
    name: String,
    role: Role,
    formula: Formula,
}

struct Reader<'a> {
    includes: Includes<'a>,
    budget: &'a Budget,
    open_files: Vec<PathBuf>,
    objects: OrderedSet<Term>,
}

impl Reader<'_> {
    fn file(&mut self, path: &Path, text: &str) -> Result<Vec<Statement>, Error> {
        self.open_files.push(path.into());
        let (mut statements, mut at) = (Vec::new(), blank_length(text));
        while at < text.len() {
            let locate = move |(offset, fault)| Error {
                file: path.into(),
                place: Place::of(text, at + offset),
                fault,
            };
            let within_limits = if statements.len() > self.budget.limits.size {
                Err(Limit::Size)
            } else {
                self.budget.check()
            };
            within_limits.map_err(|limit| locate((0, Fault::Limit(limit))))?;
            let (content, length) = next_statement(&text[at..]).map_err(locate)?;
            if content.as_rule() == Rule::tptp_include {
                statements.extend(self.include(path, content, &locate)?);
            } else {
                statements.push(self.annotated(content).map_err(locate)?);
            }
            at += length + blank_length(&text[at + length..]);
        }
        self.open_files.pop();
        Ok(statements)
    }

    fn include(
        &mut self,
        from: &Path,
        include: Pair,
        locate: &dyn Fn((usize, Fault)) -> Error,
    ) -> Result<Vec<Statement>, Error> {
        let mut parts = include.into_inner();
        let name = parts.next().map(|name| word(&name)).unwrap_or_default();
        let Some((path, text)) = (self.includes)(from, &name) else {
            return Err(locate((0, Fault::MissingInclude(name))));
        };
        if self.open_files.contains(&path) {
            return Err(locate((0, Fault::IncludeCycle(name))));
        }
        let mut statements = self.file(&path, &text)?;
        if let Some(selection) = parts.next() {
            let wanted = OrderedSet::from_iter(selection.into_inner().map(|name| word(&name)));
            statements.retain(|statement| wanted.contains(&statement.name));
            let found = FxHashSet::from_iter(statements.iter().map(|statement| &statement.name));
            if let Some(missing) = wanted.iter().find(|name| !found.contains(name)) {
                return Err(locate((0, Fault::MissingSelection(missing.clone()))));
            }
        }
        Ok(statements)
    }

    fn annotated(&mut self, annotated: Pair) -> Located<Statement> {
        let mut parts = annotated.into_inner();
        let (Some(name), Some(role), Some(formula)) = (parts.next(), parts.next(), parts.next())
        else {
            return Err((0, Fault::Unexpected(String::new())));
        };
        let role = match role.as_str() {
            "conjecture" | "question" => Role::Conjecture,
            "axiom" | "hypothesis" | "definition" | "assumption" | "lemma" | "theorem"
            | "corollary" | "negated_conjecture" | "plain" => Role::Axiom,
            other => return Err((role.as_span().start(), Fault::UnknownRole(other.to_owned()))),
        };
        let formula =
            Builder { budget: self.budget, objects: &mut self.objects }.formula(formula, 0)?;
        self.budget.admit(&formula).map_err(|limit| (0, Fault::Limit(limit)))?;
        Ok(Statement { name: word(&name), role, formula })
    }
}

/// The `include` or the annotated formula at the start of `text`, and the statement's length.
fn next_statement(text: &str) -> Located<(Pair<'_>, usize)> {
    if let Some(dialect) = DIALECTS_WITH_TYPES.iter().find(|dialect| text.starts_with(**dialect)) {
        return Err((0, Fault::TypedDialect((*dialect).to_owned())));
    }
    let unexpected = |offset: usize| {
        const SHOWN: usize = 20;
        let offset = offset + blank_length(&text[offset..]);
        let found = text[offset..].chars().take_while(|c| !c.is_whitespace()).take(SHOWN);
        (offset, Fault::Unexpected(found.collect()))
    };
    let mut pairs = Grammar::parse(Rule::tptp_statement, text).map_err(|error| {
        match (error.variant, error.location) {
            (ErrorVariant::CustomError { .. }, _) => (0, Fault::Limit(Limit::Depth)),
            (_, InputLocation::Pos(offset) | InputLocation::Span((offset, _))) => {
                unexpected(offset)
            }
        }
    })?;
    let length = pairs.as_str().len();
    let content = pairs.next().and_then(|statement| statement.into_inner().next());
    content.map(|content| (content, length)).ok_or_else(|| unexpected(0))
}
