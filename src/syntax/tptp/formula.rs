//! Builds the formula of one TPTP statement.

use super::{Fault, Located};
use crate::logic::{Atom, Budget, Formula, Limit, OrderedSet, Quantifier, Symbol, Term};
use crate::syntax::{Pair, Rule, unquote};

/// A name without its quotes. Control characters, which TPTP forbids, are spelled out.
pub fn word(pair: &Pair) -> String {
    let text = pair.as_str();
    spelled_out(&if text.starts_with('\'') { unquote(text) } else { text.to_owned() })
}

fn spelled_out(name: &str) -> String {
    name.chars()
        .map(|c| if c.is_control() { c.escape_unicode().to_string() } else { c.into() })
        .collect()
}

/// One spelling for each integer and each "distinct object". Other numbers have many spellings,
/// which only arithmetic could compare.
fn object_name(text: &str) -> Option<String> {
    if text.starts_with('"') {
        return Some(spelled_out(text));
    }
    text.parse::<i128>().ok().map(|integer| integer.to_string())
}

fn fault_at<T>(pair: &Pair, fault: Fault) -> Located<T> {
    Err((pair.as_span().start(), fault))
}

/// The parts of a match, without its closing parenthesis.
fn parts(pair: Pair<'_>) -> Vec<Pair<'_>> {
    pair.into_inner().filter(|part| part.as_rule() != Rule::tptp_close).collect()
}

pub struct Builder<'a> {
    pub budget: &'a Budget,
    /// The numbers and "distinct objects" met so far.
    pub objects: &'a mut OrderedSet<Term>,
}

impl Builder<'_> {
    pub fn formula(&mut self, formula: Pair, depth: usize) -> Located<Formula> {
        let (signs, units): (Vec<_>, Vec<_>) =
            formula.into_inner().partition(|part| part.as_rule() == Rule::tptp_connective);
        let units: Vec<_> =
            units.into_iter().map(|unit| self.unit(unit, depth)).collect::<Located<_>>()?;
        let sign = signs.first().map_or("&", Pair::as_str);
        let is_associative = matches!(sign, "&" | "|");
        if let Some(odd) =
            signs.iter().skip(1).find(|other| !is_associative || other.as_str() != sign)
        {
            return fault_at(odd, Fault::NeedsParentheses);
        }
        Ok(match (sign, &units[..]) {
            ("=>", [left, right]) => left.implies(right),
            ("<=", [left, right]) => right.implies(left),
            ("<=>", [left, right]) => left.iff(right),
            ("<~>", [left, right]) => left.iff(right).negated(),
            ("~|", [left, right]) => left.or(right).negated(),
            ("~&", [left, right]) => left.and(right).negated(),
            ("|", _) => Formula::disjunction(units),
            _ => Formula::conjunction(units),
        })
    }

    fn unit(&mut self, unit: Pair, depth: usize) -> Located<Formula> {
        let mut prefixes = parts(unit.clone());
        let inner = prefixes.pop().unwrap_or(unit);
        // A negation adds one level, and a quantifier one for each of its variables.
        let levels = |prefix: &Pair| prefix.clone().into_inner().skip(1).count().max(1);
        let depth = depth + prefixes.iter().map(levels).sum::<usize>();
        self.admit(&inner, depth)?;
        let mut formula = match inner.as_rule() {
            Rule::tptp_formula => self.formula(inner, depth + 1)?,
            _ => self.atom(inner, depth)?,
        };
        for prefix in prefixes.into_iter().rev() {
            let mut binder = prefix.into_inner();
            let Some(sign) = binder.next() else {
                formula = formula.negated();
                continue;
            };
            let quantifier =
                if sign.as_str() == "!" { Quantifier::Forall } else { Quantifier::Exists };
            formula = binder
                .rev()
                .fold(formula, |body, x| Formula::quantified(quantifier, x.as_str().into(), body));
        }
        Ok(formula)
    }

    fn atom(&mut self, atom: Pair, depth: usize) -> Located<Formula> {
        if let [left, relation, right] = &parts(atom.clone())[..] {
            let equation =
                Formula::Atom(Atom::equation(self.term(left, depth)?, self.term(right, depth)?));
            return Ok(if relation.as_str() == "=" { equation } else { equation.negated() });
        }
        match (atom.as_str(), atom.clone().into_inner().next()) {
            ("$true", _) => Ok(Formula::True),
            ("$false", _) => Ok(Formula::False),
            (text, Some(term)) => match self.term(&term, depth)? {
                found if self.objects.contains(&found) => {
                    fault_at(&atom, Fault::NotAnAtom(text.to_owned()))
                }
                Term::App(predicate, arguments) => {
                    Ok(Formula::Atom(Atom::new(predicate, arguments.iter().cloned())))
                }
                _ => fault_at(&atom, Fault::NotAnAtom(text.to_owned())),
            },
            (text, None) => fault_at(&atom, Fault::NotAnAtom(text.to_owned())),
        }
    }

    fn term(&mut self, term: &Pair, depth: usize) -> Located<Term> {
        self.admit(term, depth)?;
        let parts = parts(term.clone());
        let (head, arguments) = parts.split_first().unwrap_or((term, &[]));
        let interpreted = || fault_at(head, Fault::Interpreted(head.as_str().to_owned()));
        match head.as_rule() {
            Rule::tptp_variable => Ok(Term::Var(head.as_str().into())),
            Rule::tptp_object => {
                let Some(name) = object_name(head.as_str()) else { return interpreted() };
                let object = Term::constant(Symbol::new(&name));
                self.objects.insert(object.clone());
                Ok(object)
            }
            _ if head.as_str().starts_with('$') => interpreted(),
            _ => {
                // A quoted '=' or '1' is an ordinary name, so it keeps its quotes.
                let name = word(head);
                let is_special = name == "=" || object_name(&name).is_some();
                let name = if is_special { format!("'{name}'") } else { name };
                let arguments = arguments.iter().map(|argument| self.term(argument, depth + 1));
                Ok(Term::App(Symbol::new(&name), arguments.collect::<Located<_>>()?))
            }
        }
    }

    fn admit(&self, pair: &Pair, depth: usize) -> Located<()> {
        // Parentheses are counted here, though they are not part of the formula.
        if depth > 2 * self.budget.limits.depth {
            fault_at(pair, Fault::Limit(Limit::Depth))
        } else {
            Ok(())
        }
    }
}
