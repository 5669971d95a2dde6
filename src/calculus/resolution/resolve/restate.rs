//! The given clauses as a student lists them: in their order, and under their own Skolem symbols.

use super::{Cursor, Mistake, Resolve, Step};
use crate::calculus::Context;
use crate::calculus::resolution::{Justification, Line, Table};
use crate::logic::{Clause, Signature, Symbol};

impl Resolve {
    pub(super) fn restate(
        &mut self,
        number: usize,
        clause: &Clause,
        context: &Context,
    ) -> Result<Step, Mistake> {
        let table = &mut self.table;
        let is_listing = table.last() == table.given_count() && table.has_line(number);
        let waiting = table.set_aside.iter().position(|given| given.is_variant_of(clause));
        if let Some(index) = waiting.filter(|_| number == table.last() + 1) {
            table.set_aside =
                [&table.set_aside[..index], &table.set_aside[index + 1..]].concat().into();
            table.push(
                Line { clause: clause.clone(), justification: Justification::Given },
                &context.budget.limits,
            )?;
            self.notice_saturation(&context.budget);
        } else if let Some((mut renamed, home)) =
            is_listing.then(|| find_given(table, number, clause)).flatten()
        {
            renamed.restate(home, renamed.clause(number).clone());
            renamed.restate(number, clause.clone());
            (self.cursor, self.table) = (Cursor::start(&renamed), renamed);
            self.listed += usize::from(number == self.listed + 1);
        } else {
            return Err(Mistake::OtherClause(number, clause.clone()));
        }
        Ok(Step { number, line: self.table.line(number), repeats: None })
    }
}

/// The line from `number` on that holds the clause, in a table whose Skolem symbols have been
/// renamed if that is what it takes. The lines above `number` stay as they are.
fn find_given(table: &Table, number: usize, clause: &Clause) -> Option<(Table, usize)> {
    const MOST_LINES_RENAMED: usize = 100;
    let lines = number..=table.last();
    if let Some(home) = lines.clone().find(|line| table.clause(*line).is_variant_of(clause)) {
        return Some((table.clone(), home));
    }
    let theirs = new_symbols(table, clause);
    lines.take_while(|_| table.last() <= MOST_LINES_RENAMED).find_map(|home| {
        let mut renamed = table.clone();
        for (index, wanted) in theirs.iter().enumerate() {
            renamed.exchange(new_symbols(table, renamed.clause(home)).get(index)?, wanted);
        }
        let keeps_the_rest = (1..number).all(|line| renamed.clause(line) == table.clause(line));
        (keeps_the_rest && renamed.clause(home).is_variant_of(clause)).then_some((renamed, home))
    })
}

/// The function symbols of a clause that the problem did not have, in an order that does not
/// depend on that of its literals.
fn new_symbols(table: &Table, clause: &Clause) -> Vec<Symbol> {
    let mut literals = clause.to_vec();
    literals.sort_by_key(|literal| (literal.atom.predicate().clone(), literal.positive));
    let functions = Signature::of_clauses([&Clause::from_iter(literals)]).functions;
    functions
        .into_iter()
        .map(|(name, _)| name)
        .filter(|name| !table.preparation.own_names.contains(name))
        .collect()
}
