//! The notation of the course, with the fewest parentheses that read back the same.

use std::fmt::{self, Display, Write};
use std::ops::Range;

use super::{
    Atom, Clause, Connective, Formula, Literal, Problem, Quantifier, Sequent, Side, Substitution,
    Term,
};

/// The items written one after the other, with `separator` between them.
pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    for (index, item) in items.into_iter().enumerate() {
        // Writing to a String cannot fail.
        let _ = write!(text, "{}{item}", if index == 0 { "" } else { separator });
    }
    text
}

impl Connective {
    /// Higher binds tighter.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Iff => 1,
            Self::Implies => 2,
            Self::Or => 3,
            Self::And => 4,
        }
    }

    /// The side on which a chain of this connective is grouped.
    pub fn grouping(self) -> Side {
        if self == Self::Implies { Side::Right } else { Side::Left }
    }

    /// Whether an operand on `side`, whose own connective is `inner`, needs parentheses.
    pub fn encloses(self, side: Side, inner: Self) -> bool {
        inner.precedence() < self.precedence() || inner == self && side != self.grouping()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Parentheses {
    Fewest,
    Full,
}

struct Printer {
    text: String,
    parentheses: Parentheses,
    marked: Range<usize>,
}

impl Printer {
    fn run(formula: &Formula, parentheses: Parentheses, mark: Option<&[Side]>) -> Self {
        let mut printer = Self { text: String::new(), parentheses, marked: 0..0 };
        printer.formula(formula, false, mark);
        printer
    }

    /// `followed` tells that more is written to the right, which a quantifier would swallow.
    fn formula(&mut self, formula: &Formula, followed: bool, mark: Option<&[Side]>) {
        let start = self.text.len();
        match formula {
            Formula::True => self.write('⊤'),
            Formula::False => self.write('⊥'),
            Formula::Atom(atom) => self.write(atom),
            Formula::Not(_) => self.write('¬'),
            Formula::Quantified(quantifier, x, _) => self.write(format_args!("{quantifier}{x}.")),
            Formula::Binary(..) => {}
        }
        for (side, child) in formula.children() {
            if let (Formula::Binary(connective, ..), Side::Right) = (formula, side) {
                self.write(format_args!(" {connective} "));
            }
            let mark = mark.and_then(|path| path.strip_prefix(&[side]));
            let followed = followed || side == Side::Left;
            if self.encloses(formula, side, child, followed) {
                self.write('(');
                self.formula(child, false, mark);
                self.write(')');
            } else {
                self.formula(child, followed, mark);
            }
        }
        if mark.is_some_and(<[Side]>::is_empty) {
            self.marked = start..self.text.len();
        }
    }

    fn encloses(&self, parent: &Formula, side: Side, child: &Formula, followed: bool) -> bool {
        let full = self.parentheses == Parentheses::Full;
        match (parent, child) {
            (Formula::Binary(outer, ..), Formula::Binary(inner, ..)) => {
                full || outer.encloses(side, *inner)
            }
            (Formula::Not(_), Formula::Binary(..)) => true,
            (Formula::Not(_), Formula::Atom(atom)) => atom.as_equation().is_some(),
            (Formula::Quantified(..), Formula::Binary(..)) => full,
            (Formula::Binary(..), Formula::Quantified(..)) => full || followed,
            (_, Formula::Quantified(..)) => followed,
            _ => false,
        }
    }

    fn write(&mut self, part: impl Display) {
        let _ = write!(self.text, "{part}");
    }
}

impl Formula {
    /// The formula with parentheses around every compound operand.
    pub fn fully_parenthesised(&self) -> String {
        Printer::run(self, Parentheses::Full, None).text
    }

    /// The printed formula, and the bytes that its subformula at `path` takes up.
    pub fn print_marking(&self, path: &[Side]) -> (String, Range<usize>) {
        let printer = Printer::run(self, Parentheses::Fewest, Some(path));
        (printer.text, printer.marked)
    }
}

impl Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&Printer::run(self, Parentheses::Fewest, None).text)
    }
}

impl Display for Connective {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_char(match self {
            Self::And => '∧',
            Self::Or => '∨',
            Self::Implies => '⇒',
            Self::Iff => '⇔',
        })
    }
}

impl Display for Quantifier {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_char(if *self == Self::Forall { '∀' } else { '∃' })
    }
}

fn write_arguments(f: &mut fmt::Formatter, arguments: &[Term]) -> fmt::Result {
    for (index, argument) in arguments.iter().enumerate() {
        write!(f, "{}{argument}", if index == 0 { "(" } else { ", " })?;
    }
    if arguments.is_empty() { Ok(()) } else { f.write_char(')') }
}

impl Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Var(x) => x.fmt(f),
            Self::App(function, arguments) => {
                function.fmt(f)?;
                write_arguments(f, arguments)
            }
            // The body of an ε-term is one atom, or else it is in parentheses.
            Self::Epsilon(x, body) => match Literal::from_formula(body) {
                Some(literal) if literal.atom.as_equation().is_none() => write!(f, "ε({x}).{body}"),
                _ => write!(f, "ε({x}).({body})"),
            },
        }
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some((left, right)) = self.as_equation() {
            return write!(f, "{left} = {right}");
        }
        self.predicate().fmt(f)?;
        write_arguments(f, self.arguments())
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.positive, self.atom.as_equation()) {
            (true, _) => self.atom.fmt(f),
            (false, None) => write!(f, "¬{}", self.atom),
            (false, Some(_)) => write!(f, "¬({})", self.atom),
        }
    }
}

impl Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_empty() {
            f.write_char('□')
        } else {
            f.write_str(&joined(self.iter(), " ∨ "))
        }
    }
}

impl Display for Substitution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{{{}}}", joined(self.iter().map(|(x, term)| format!("{x} ↦ {term}")), ", "))
    }
}

impl Display for Sequent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(format!("{} ⊢ {}", joined(&self.left, ", "), joined(&self.right, ", ")).trim())
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Formula(formula) => formula.fmt(f),
            Self::Set(members) => write!(f, "{{{}}}", joined(members.iter(), ", ")),
            Self::Clauses(clauses) => write!(f, "{{{}}}", joined(clauses.iter(), ", ")),
            Self::Sequent(sequent) => sequent.fmt(f),
        }
    }
}

/// A failing test shows logic as logic.
macro_rules! debug_as_display {
    ($($kind:ty),*) => {$(
        impl fmt::Debug for $kind {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}
debug_as_display!(Term, Atom, Formula, Literal, Clause, Substitution, Sequent, Problem);
