//! Random propositional formulas, and their truth tables.

use super::Draw;
use crate::logic::{Atom, Connective, Formula, OrderedSet, Side};

const ATOMS: [&str; 6] = ["p", "q", "r", "s", "t", "o"];

/// A truth table over [`ATOMS`], one bit for each row.
pub type Table = u64;
pub const ALWAYS: Table = Table::MAX;

const COLUMNS: [Table; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

pub const WITH_IFF: &[Connective] =
    &[Connective::And, Connective::Or, Connective::Implies, Connective::Iff];
/// With `⇒` twice, as exercises have more of it.
pub const WITHOUT_IFF: &[Connective] =
    &[Connective::And, Connective::Or, Connective::Implies, Connective::Implies];

pub fn atom(index: usize) -> Atom {
    Atom::proposition(ATOMS[index].into())
}

pub fn index_of(atom: &Atom) -> usize {
    ATOMS.iter().position(|name| *name == atom.predicate().as_str()).unwrap_or_default()
}

pub fn column(atom: &Atom) -> Table {
    COLUMNS[index_of(atom)]
}

pub fn table(formula: &Formula) -> Table {
    evaluate(formula, &mut column)
}

/// `value` is asked for each occurrence of an atom, from left to right.
fn evaluate(formula: &Formula, value: &mut impl FnMut(&Atom) -> Table) -> Table {
    match formula {
        Formula::Atom(atom) => value(atom),
        Formula::Not(body) => !evaluate(body, value),
        Formula::Binary(connective, left, right) => {
            combine(*connective, evaluate(left, value), evaluate(right, value))
        }
        Formula::True => ALWAYS,
        Formula::False | Formula::Quantified(..) => 0,
    }
}

fn combine(connective: Connective, left: Table, right: Table) -> Table {
    match connective {
        Connective::And => left & right,
        Connective::Or => left | right,
        Connective::Implies => !left | right,
        Connective::Iff => !(left ^ right),
    }
}

/// For each occurrence of an atom, whether the formula is unchanged with `⊥` there, and with `⊤`.
pub fn needless_occurrences(formula: &Formula) -> impl Iterator<Item = [bool; 2]> {
    let whole = table(formula);
    (0..formula.atoms().count()).map(move |place| {
        [0, ALWAYS].map(|constant| {
            let mut places = 0..;
            let mut value =
                |atom: &Atom| if places.next() == Some(place) { constant } else { column(atom) };
            evaluate(formula, &mut value) == whole
        })
    })
}

/// Whether no occurrence of an atom could be left out.
pub fn is_lean(formula: &Formula) -> bool {
    needless_occurrences(formula).all(|needless| needless == [false; 2])
}

pub fn atom_count(formula: &Formula) -> usize {
    OrderedSet::from_iter(formula.atoms()).len()
}

/// A formula with so many binary connectives, over the first `atoms` atoms, of which there are at
/// least two. No part of it is always true, always false, or the same as one of its operands.
pub fn formula(draw: &mut Draw, size: usize, atoms: usize, connectives: &[Connective]) -> Formula {
    let body = loop {
        if size == 0 {
            break Formula::Atom(atom(draw.random.below(atoms)));
        }
        let on_the_left = draw.random.below(size);
        let left = formula(draw, on_the_left, atoms, connectives);
        let right = formula(draw, size - 1 - on_the_left, atoms, connectives);
        let (connective, l, r) = (*draw.random.pick(connectives), table(&left), table(&right));
        // `p ∨ (q ∨ r)` would be printed with parentheses that mean nothing.
        let is_regrouped = connective != Connective::Implies
            && matches!(right, Formula::Binary(inner, ..) if inner == connective);
        if !is_regrouped && ![0, ALWAYS, l, r, !l, !r].contains(&combine(connective, l, r)) {
            break Formula::binary(connective, &left, &right);
        }
    };
    if draw.one_in(if size == 0 { 4 } else { 5 }) { body.negated() } else { body }
}

/// The formula with each occurrence of an atom replaced. `change` is told whether it is positive.
pub fn map_atoms(
    formula: &Formula,
    is_positive: bool,
    change: &mut impl FnMut(&Atom, bool) -> Formula,
) -> Formula {
    match formula {
        Formula::Atom(atom) => change(atom, is_positive),
        _ => formula.map_children(|side, child| {
            map_atoms(child, is_positive != flips(formula, side), change)
        }),
    }
}

/// Whether the child on that side has the opposite polarity.
pub fn flips(formula: &Formula, side: Side) -> bool {
    matches!(
        (formula, side),
        (Formula::Not(_), _) | (Formula::Binary(Connective::Implies, ..), Side::Left)
    )
}

/// The formulas with their atoms renamed, so that they first appear in the order `p, q, r`.
pub fn in_alphabetical_order(formulas: &[Formula]) -> Vec<Formula> {
    let mut seen = OrderedSet::default();
    let mut rename = |old: &Atom, _| Formula::Atom(atom(seen.insert_full(old.clone()).0));
    formulas.iter().map(|formula| map_atoms(formula, true, &mut rename)).collect()
}
