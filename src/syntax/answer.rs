//! Reads the results that a student may give: verdicts, substitutions and models.

use super::{Expected, Input, SyntaxError, fold};
use crate::logic::{Atom, OrderedSet, Symbol, Term, World};

type Read<T> = Result<T, SyntaxError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Satisfiable,
    Valid,
    Unifiable,
}

/// "The problem has this property", or "it does not".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub property: Property,
    pub holds: bool,
}

/// A structure as it was written, with its elements under the student's own names.
pub struct WrittenStructure {
    pub domain: OrderedSet<String>,
    pub cells: Vec<Cell>,
}

/// `f(e1, e2) = e1`, `P(e1) = 1`, or one member of `P = {e1, e2}`.
pub struct Cell {
    pub symbol: Symbol,
    pub arguments: Vec<String>,
    pub value: String,
}

/// A Kripke model as it was written: its worlds, not yet linked, and pairs `lower ≤ upper`.
pub struct WrittenKripke {
    pub worlds: Vec<(Symbol, World)>,
    pub order: Vec<(Symbol, Symbol)>,
}

const MAPS_TO: [&str; 9] = ["↦", "|->", ":=", "≔", "←", "<-", "→", "->", "="];

impl Input<'_> {
    /// A verdict in either language, with the punctuation after it.
    pub fn verdict(&mut self) -> Option<Verdict> {
        let mut ahead = *self;
        let is_denied = ahead.keyword(&["not", "non", "pas"]);
        if is_denied {
            ahead.sign("-");
        }
        let (property, holds) = ahead.choice(|word| {
            Some(match word.strip_suffix('s').unwrap_or(word) {
                "satisfiable" | "satisfaisable" | "sat" => (Property::Satisfiable, true),
                "unsatisfiable" | "insatisfiable" | "insatisfaisable" | "unsat" | "insat" => {
                    (Property::Satisfiable, false)
                }
                "valid" | "valide" | "provable" | "prouvable" | "demontrable" | "theorem"
                | "theoreme" => (Property::Valid, true),
                "invalid" | "invalide" | "unprovable" => (Property::Valid, false),
                "unifiable" => (Property::Unifiable, true),
                "fail" | "failure" | "echec" => (Property::Unifiable, false),
                _ => return None,
            })
        })?;
        // `sat = 1` gives a value to an atom.
        if ahead.rest().starts_with(['=', '(']) {
            return None;
        }
        let _ = ahead.any_sign(&[",", ":", ";", "."]) || ahead.keyword(&["with", "avec"]);
        *self = ahead;
        Some(Verdict { property, holds: holds != is_denied })
    }

    /// Takes `NAME =` if a set or a list of substitutions follows it.
    pub fn skip_set_name(&mut self) {
        let mut ahead = *self;
        if ahead.name().is_ok()
            && ahead.any_sign(&[":=", "=", ":"])
            && ahead.rest().starts_with(['{', '[', '∅'])
        {
            *self = ahead;
        }
    }

    /// Items apart by commas, with or without braces around them.
    fn listed<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        self.skip_set_name();
        if self.starts_set() {
            return self.braced(item);
        }
        let mut items = vec![item(self)?];
        while !self.is_empty() && !matches!(self.rest(), "." | ";") && !self.rest().starts_with(']')
        {
            let _ = self.any_sign(&[",", ";"]) || self.keyword(&["and", "et"]);
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `{x ↦ a}`, `x = a`, `x := a`, `x ← a` or `[a/x]`: each variable, or what was written in
    /// its place, with its value.
    pub fn bindings(&mut self) -> Read<Vec<(Term, Term)>> {
        let binding = |input: &mut Self| {
            let left = input.term()?;
            if input.sign("/") {
                return Ok((input.term()?, left));
            }
            if !input.any_sign(&MAPS_TO) {
                return Err(input.missing(Expected::OneOf(&["=", "↦"])));
            }
            Ok((left, input.term()?))
        };
        self.skip_set_name();
        if !self.rest().starts_with('[') {
            return self.listed(binding);
        }
        let mut bindings = Vec::new();
        while self.sign("[") {
            if !self.sign("]") {
                bindings.extend(self.listed(binding)?);
                self.expect("]")?;
            }
        }
        Ok(bindings)
    }

    /// The term to instantiate a quantifier with: `a`, `x := a` or `[a/x]`.
    pub fn instance(&mut self) -> Read<Term> {
        let mut ahead = *self;
        match ahead.bindings() {
            Ok(mut bindings) if bindings.len() == 1 => {
                *self = ahead;
                Ok(bindings.remove(0).1)
            }
            _ => self.term(),
        }
    }

    /// The words of each verdict in a sentence such as "Donc S n'est pas satisfiable."
    pub fn verdicts_in_prose(mut self) -> Vec<Self> {
        let (mut verdicts, is_prose) = (Vec::new(), !self.rest().contains(['=', '{', '↦', '/']));
        while let Some(token) = self.token().filter(|_| is_prose) {
            let mut words = self;
            if self.verdict().is_some() {
                words.split_off(words.rest().len() - self.rest().len());
                verdicts.push(words);
            } else {
                self.advance(token.len());
            }
        }
        verdicts
    }

    /// `x=1, y=0`, `V(x) = V(y) = 0`, `{x ↦ ⊤}`, `[x/1][y/0]`, or literals as in `{x, ¬y}`.
    pub fn values(&mut self) -> Read<Vec<(Atom, bool)>> {
        if self.rest().starts_with('[') {
            return self.assignments();
        }
        Ok(self.listed(Self::equal_values)?.concat())
    }

    fn equal_values(&mut self) -> Read<Vec<(Atom, bool)>> {
        if self.negation() {
            return Ok(vec![(self.atom()?, false)]);
        }
        let mut atoms = vec![self.valued_atom()?];
        while self.any_sign(&MAPS_TO) || self.any_sign(&["/", ":"]) {
            let mut ahead = *self;
            match ahead.optional_truth_value() {
                Some(value) if !ahead.rest().starts_with(['(', '=']) => {
                    *self = ahead;
                    return Ok(atoms.into_iter().map(|atom| (atom, value)).collect());
                }
                _ if self.rest().starts_with(char::is_alphabetic) => {
                    atoms.push(self.valued_atom()?)
                }
                _ => return Err(self.missing(Expected::TruthValue)),
            }
        }
        let in_words = |word: &str| {
            [("true", true), ("vrai", true), ("false", false), ("faux", false)]
                .into_iter()
                .find(|(known, _)| *known == word)
        };
        match &atoms[..] {
            [only] => {
                Ok(vec![(only.clone(), self.choice(in_words).is_none_or(|(_, value)| value))])
            }
            _ => Err(self.missing(Expected::Sign("="))),
        }
    }

    /// `x`, or `V(x)`.
    fn valued_atom(&mut self) -> Read<Atom> {
        if !self.any_sign(&["V(", "v(", "I("]) {
            return self.atom();
        }
        let atom = self.atom()?;
        self.expect(")").map(|()| atom)
    }

    /// `domain {#1, #2}, a = #1, f(#1) = #2, P(#1) = 1, R = {(#1, #2)}`. `None` without `domain`.
    pub fn structure(&mut self) -> Read<Option<WrittenStructure>> {
        if !self.keyword(&["domain", "domaine"]) {
            return Ok(None);
        }
        self.any_sign(&["=", ":"]);
        let (domain, mut cells) = (self.braced(Self::element)?.into_iter().collect(), Vec::new());
        while self.any_sign(&[",", ";"]) && !self.is_empty() {
            let symbol = self.name()?;
            let arguments = if self.rest().starts_with('(') { self.tuple()? } else { Vec::new() };
            self.expect("=")?;
            if self.starts_set() {
                let member =
                    |arguments| Cell { symbol: symbol.clone(), arguments, value: "1".to_owned() };
                cells.extend(self.braced(Self::tuple)?.into_iter().map(member));
            } else {
                cells.push(Cell { symbol, arguments, value: self.element()? });
            }
        }
        Ok(Some(WrittenStructure { domain, cells }))
    }

    fn element(&mut self) -> Read<String> {
        let mark = if self.sign("#") { "#" } else { "" };
        let word = self
            .token()
            .filter(|word| word.starts_with(|c: char| c.is_alphanumeric() || "⊤⊥".contains(c)));
        let word = word.ok_or_else(|| self.missing(Expected::Name))?;
        self.advance(word.len());
        Ok(format!("{mark}{word}"))
    }

    fn tuple(&mut self) -> Read<Vec<String>> {
        if !self.sign("(") {
            return Ok(vec![self.element()?]);
        }
        let mut elements = vec![self.element()?];
        while self.sign(",") {
            elements.push(self.element()?);
        }
        self.expect(")").map(|()| elements)
    }

    /// `{A, B}`, or with a domain `{P(a)} over {a, b}`. Every name in it is a constant.
    fn world(&mut self) -> Read<World> {
        let constant = |term: &Term| {
            if let Term::Var(x) = term { Term::constant(x.clone()) } else { term.clone() }
        };
        let atoms = self.braced(Self::atom)?.iter().map(|atom| atom.map_terms(constant)).collect();
        let elements =
            if self.keyword(&["over", "sur"]) { self.braced(Self::name)? } else { Vec::new() };
        Ok(World {
            atoms,
            domain: elements.into_iter().map(Term::constant).collect(),
            successors: Vec::new(),
        })
    }

    /// `worlds w0 = {}, w1 = {A}, w0 <= w1`. `None` without `worlds`.
    pub fn kripke(&mut self) -> Read<Option<WrittenKripke>> {
        if !self.keyword(&["worlds", "mondes", "kripke"]) {
            return Ok(None);
        }
        self.sign(":");
        let mut model = WrittenKripke { worlds: Vec::new(), order: Vec::new() };
        loop {
            let mut world = self.name()?;
            if self.any_sign(&["=", "⊩", "||-", ":"]) {
                model.worlds.push((world.clone(), self.world()?));
            }
            while self.any_sign(&["≤", "<=", "<"]) {
                let upper = self.name()?;
                model.order.push((std::mem::replace(&mut world, upper.clone()), upper));
            }
            if !self.any_sign(&[",", ";"]) || self.is_empty() {
                return Ok(Some(model));
            }
        }
    }
}

impl Cell {
    pub fn truth_value(&self) -> Option<bool> {
        match fold(&self.value).as_str() {
            "1" | "⊤" | "true" | "vrai" => Some(true),
            "0" | "⊥" | "false" | "faux" => Some(false),
            _ => None,
        }
    }
}
