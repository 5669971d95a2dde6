//! Builds formulas and terms from what the grammar matched.

use std::iter::Peekable;
use std::sync::Arc;

use pest::iterators::Pairs;

use super::{Expected, Fault, Input, Pair, Rule, SyntaxError, unquote};
use crate::logic::{Atom, Connective, Formula, Limit, Problem, Quantifier, Side, Symbol, Term};

type Items<'a> = Peekable<Pairs<'a, Rule>>;
type Read<T> = Result<T, SyntaxError>;

/// A precedence below and one above every connective's.
const LOOSEST: u8 = 0;
const TIGHTEST: u8 = u8::MAX;

pub fn symbol(name: &Pair) -> Symbol {
    match name.as_str() {
        quoted if quoted.starts_with('"') => Symbol::new(&unquote(quoted)),
        name => Symbol::new(Symbol::without_subscript_mark(name).as_deref().unwrap_or(name)),
    }
}

pub fn connective(pair: &Pair) -> Option<Connective> {
    match pair.as_rule() {
        Rule::and => Some(Connective::And),
        Rule::or => Some(Connective::Or),
        Rule::implies => Some(Connective::Implies),
        Rule::iff => Some(Connective::Iff),
        _ => None,
    }
}

pub struct Reader<'a> {
    /// The input at the start of what was matched.
    start: Input<'a>,
    bound: Vec<Symbol>,
    symbols: usize,
    /// Whether another textbook would group the formula differently.
    is_ambiguous: bool,
}

impl<'a> Reader<'a> {
    pub fn new(start: Input<'a>) -> Self {
        Self { start, bound: Vec::new(), symbols: 0, is_ambiguous: false }
    }

    pub fn whole_formula(&mut self, pair: Pair) -> Read<Formula> {
        let formula = self.formula(pair, 0)?;
        self.start.scope.budget.admit(&formula).map_err(|limit| self.too_much(limit, 0))?;
        if self.is_ambiguous {
            self.start.source.ambiguous.borrow_mut().insert(formula.clone());
        }
        Ok(formula)
    }

    pub fn whole_term(&mut self, pair: Pair) -> Read<Term> {
        let term = self.term(pair, 0)?;
        self.start.scope.budget.admit_terms([&term]).map_err(|limit| self.too_much(limit, 0))?;
        Ok(term)
    }

    fn formula(&mut self, pair: Pair, depth: usize) -> Read<Formula> {
        self.chain(&mut pair.into_inner().peekable(), LOOSEST, depth)
    }

    /// Precedence climbing: an operand, and the connectives that bind at least as tight as `weakest`.
    fn chain(&mut self, items: &mut Items, weakest: u8, mut depth: usize) -> Read<Formula> {
        let mut formula = self.operand(items, depth)?;
        let mut previous = None;
        while let Some(sign) =
            items.peek().and_then(connective).filter(|c| c.precedence() >= weakest)
        {
            items.next();
            // Each link puts what was read so far one level deeper.
            depth += 1;
            let groups_left = sign.grouping() == Side::Left;
            self.is_ambiguous |= !groups_left && weakest == sign.precedence()
                || sign == Connective::Iff && previous == Some(sign);
            let right = self.chain(items, sign.precedence() + u8::from(groups_left), depth)?;
            formula = Formula::Binary(sign, Arc::new(formula), Arc::new(right));
            previous = Some(sign);
        }
        Ok(formula)
    }

    fn operand(&mut self, items: &mut Items, depth: usize) -> Read<Formula> {
        let Some(pair) = items.next() else { return Err(self.start.missing(Expected::Formula)) };
        self.count(&pair, depth)?;
        match pair.as_rule() {
            Rule::not => Ok(self.operand(items, depth + 1)?.negated()),
            Rule::wide_binder | Rule::tight_binder => self.quantified(pair, items, depth),
            Rule::top => Ok(Formula::True),
            Rule::bottom => Ok(Formula::False),
            Rule::reference => self.reference(pair),
            Rule::group => self.group(pair, depth),
            Rule::atom | Rule::predication => {
                let is_denied =
                    pair.clone().into_inner().any(|part| part.as_rule() == Rule::differs);
                let atom = Formula::Atom(self.atom(pair, depth)?);
                Ok(if is_denied { atom.negated() } else { atom })
            }
            _ => Err(self.missing(&pair, Expected::Formula)),
        }
    }

    fn quantified(&mut self, binder: Pair, items: &mut Items, depth: usize) -> Read<Formula> {
        let reach = if binder.as_rule() == Rule::wide_binder { LOOSEST } else { TIGHTEST };
        let (outer, mut quantifier) = (self.bound.len(), Quantifier::Forall);
        for part in binder.into_inner() {
            match part.as_rule() {
                Rule::forall => {}
                Rule::exists => quantifier = Quantifier::Exists,
                Rule::missing_variable => return Err(self.missing(&part, Expected::Variable)),
                _ => self.bound.push(symbol(&part)),
            }
        }
        // The reach of a quantifier matters when a connective follows its first operand.
        let mut ahead =
            items.clone().map(|item| item.as_rule()).skip_while(|rule| *rule == Rule::not);
        self.is_ambiguous |= !matches!(ahead.next(), Some(Rule::wide_binder | Rule::tight_binder))
            && ahead.next().is_some();
        let body = self.chain(items, reach, depth + self.bound.len() - outer)?;
        Ok(self
            .bound
            .drain(outer..)
            .rev()
            .fold(body, |body, x| Formula::quantified(quantifier, x, body)))
    }

    fn group(&mut self, group: Pair, depth: usize) -> Read<Formula> {
        let mut parts = group.into_inner();
        let (Some(opening), Some(inside)) = (parts.next(), parts.next()) else {
            return Err(self.start.missing(Expected::Formula));
        };
        let formula = self.formula(inside, depth + 1)?;
        parts.next().map_or(Ok(formula), |gap| Err(self.unclosed(&opening, &gap)))
    }

    fn reference(&self, reference: Pair) -> Read<Formula> {
        let name =
            reference.clone().into_inner().next().map_or(Symbol::new(""), |name| symbol(&name));
        match self.start.scope.definitions.get(&name) {
            Some(Problem::Formula(formula)) => Ok(formula.clone()),
            Some(Problem::Sequent(_)) => Err(self.error(&reference, Fault::NotAFormula(name))),
            Some(set) => Ok(Formula::conjunction(set.sentences())),
            None => Err(self.error(&reference, Fault::UnknownName(name))),
        }
    }

    pub fn atom(&mut self, atom: Pair, depth: usize) -> Read<Atom> {
        let mut parts = atom.clone().into_inner();
        match (parts.next(), parts.nth(1)) {
            (Some(left), Some(right)) => {
                Ok(Atom::equation(self.term(left, depth + 1)?, self.term(right, depth + 1)?))
            }
            (Some(only), None) if only.as_str().starts_with(|c: char| c.is_ascii_digit()) => {
                Err(self.error(&only, Fault::NumeralAsFormula(only.as_str().trim().to_owned())))
            }
            (Some(only), None) => match self.term(only, depth)? {
                Term::Var(name) => Ok(Atom::proposition(name)),
                Term::App(name, arguments) => Ok(Atom::new(name, arguments.iter().cloned())),
                Term::Epsilon(..) => Err(self.missing(&atom, Expected::Formula)),
            },
            (None, _) => Err(self.missing(&atom, Expected::Formula)),
        }
    }

    fn term(&mut self, term: Pair, depth: usize) -> Read<Term> {
        self.count(&term, depth)?;
        let mut parts = term.clone().into_inner();
        let Some(head) = parts.next() else { return Err(self.missing(&term, Expected::Term)) };
        if head.as_rule() == Rule::epsilon {
            return self.epsilon(head, depth);
        }
        let name = symbol(&head);
        let Some(opening) = parts.next() else {
            let is_variable =
                self.bound.contains(&name) || self.start.scope.vocabulary.is_variable(&name);
            return Ok(if is_variable { Term::Var(name) } else { Term::constant(name) });
        };
        let arguments = parts.map(|part| match part.as_rule() {
            Rule::missing_close => Err(self.unclosed(&opening, &part)),
            _ => self.term(part, depth + 1),
        });
        Ok(Term::App(name, arguments.collect::<Read<_>>()?))
    }

    fn epsilon(&mut self, epsilon: Pair, depth: usize) -> Read<Term> {
        if !self.start.allows_epsilon {
            return Err(self.error(&epsilon, Fault::EpsilonTerm));
        }
        let mut parts = epsilon.clone().into_inner();
        let (Some(name), Some(body)) = (parts.next(), parts.next()) else {
            return Err(self.missing(&epsilon, Expected::Term));
        };
        self.bound.push(symbol(&name));
        let body = self.formula(body, depth + 1)?;
        self.bound.pop();
        Ok(Term::Epsilon(symbol(&name), Arc::new(body)))
    }

    /// Stops reading as soon as a limit is certain to be passed, before recursion gets too deep.
    fn count(&mut self, pair: &Pair, depth: usize) -> Read<()> {
        // Parentheses are counted here, though they are not part of the formula.
        const SLACK: usize = 2;
        let limits = &self.start.scope.budget.limits;
        self.symbols += 1;
        if depth > SLACK * limits.depth {
            Err(self.too_much(Limit::Depth, pair.as_span().start()))
        } else if self.symbols / SLACK / SLACK > limits.size {
            Err(self.too_much(Limit::Size, pair.as_span().start()))
        } else {
            Ok(())
        }
    }

    fn too_much(&self, limit: Limit, offset: usize) -> SyntaxError {
        self.start.error(Fault::Limit(limit), offset..offset)
    }

    fn input_at(&self, pair: &Pair) -> Input<'a> {
        let mut input = self.start;
        input.advance(pair.as_span().start());
        input
    }

    fn missing(&self, gap: &Pair, expected: Expected) -> SyntaxError {
        let input = self.input_at(gap);
        input.unknown_sign().unwrap_or_else(|| input.missing(expected))
    }

    fn unclosed(&self, opening: &Pair, gap: &Pair) -> SyntaxError {
        let (sign, closing) =
            if opening.as_rule() == Rule::round_open { ('(', ')') } else { ('[', ']') };
        let after = self.input_at(gap);
        let in_the_way = || {
            after.finish().err().filter(|_| {
                after.rest().contains(closing) && !after.rest().starts_with([',', '}', ']', ')'])
            })
        };
        let stray = after.stray_after_formula().or_else(in_the_way);
        stray.unwrap_or_else(|| self.error(opening, Fault::Unclosed { opening: sign, closing }))
    }

    fn error(&self, pair: &Pair, fault: Fault) -> SyntaxError {
        let start = pair.as_span().start();
        self.start.error(fault, start..start + pair.as_str().trim_end().len())
    }
}
