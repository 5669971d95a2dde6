//! Random formulas, and their values by brute force. It shares no code with Ardoise.

use std::collections::BTreeMap;
use std::fmt;

use serde_json::Value;

use crate::common::Dice;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Var(&'static str),
    App(&'static str, Vec<Term>),
}

#[derive(Clone, Debug)]
pub enum Formula {
    Constant(bool),
    Atom(&'static str, Vec<Term>),
    Not(Box<Formula>),
    Binary(&'static str, Box<Formula>, Box<Formula>),
    Quantified(&'static str, &'static str, Box<Formula>),
}

const ATOMS: [&str; 4] = ["p", "q", "r", "s"];
const CONNECTIVES: [&str; 7] = ["&", "&", "|", "|", "=>", "=>", "<=>"];

pub fn propositional(dice: &mut Dice, depth: usize) -> Formula {
    let part = |dice: &mut Dice| Box::new(propositional(dice, depth - 1));
    match dice.below(20) {
        0 => Formula::Constant(dice.below(2) == 0),
        choice if depth == 0 || choice < 3 => Formula::Atom(dice.pick(&ATOMS), Vec::new()),
        3..=7 => Formula::Not(part(dice)),
        _ => Formula::Binary(dice.pick(&CONNECTIVES), part(dice), part(dice)),
    }
}

/// A conjunction of short clauses, about as often satisfiable as not.
pub fn clauses(dice: &mut Dice) -> Formula {
    let join = |sign| move |left, right| Formula::Binary(sign, Box::new(left), Box::new(right));
    let literal = |dice: &mut Dice| {
        let atom = Formula::Atom(dice.pick(&ATOMS), Vec::new());
        if dice.below(2) == 0 { atom } else { Formula::Not(atom.into()) }
    };
    let count = 4 + dice.below(10);
    let clause = |_| {
        (0..dice.pick(&[1, 2, 2, 2, 2, 3, 3])).map(|_| literal(dice)).reduce(join("|")).unwrap()
    };
    (0..count).map(clause).reduce(join("&")).unwrap()
}

/// A closed formula on `P(_)`, `R(_, _)`, `a` and `f(_)`, which uses the same names again and again.
pub fn sentence(dice: &mut Dice, depth: usize, bound: &[&'static str]) -> Formula {
    let term = |dice: &mut Dice| {
        let simple = if bound.is_empty() || dice.below(6) == 0 {
            Term::App("a", Vec::new())
        } else {
            Term::Var(dice.pick(bound))
        };
        if dice.below(10) == 0 { Term::App("f", vec![simple]) } else { simple }
    };
    let part = |dice: &mut Dice| Box::new(sentence(dice, depth - 1, bound));
    match dice.below(10) {
        0..=5 if depth == 0 => Formula::Atom("P", vec![term(dice)]),
        _ if depth == 0 => Formula::Atom("R", vec![term(dice), term(dice)]),
        0 => Formula::Not(part(dice)),
        1..=4 => Formula::Binary(dice.pick(&CONNECTIVES), part(dice), part(dice)),
        _ => {
            let x = dice.pick(&["x", "y"]);
            Formula::Quantified(
                dice.pick(&["forall", "exists"]),
                x,
                sentence(dice, depth - 1, &[bound, &[x]].concat()).into(),
            )
        }
    }
}

fn applied(name: &str, arguments: &[impl ToString]) -> String {
    let arguments = Vec::from_iter(arguments.iter().map(ToString::to_string));
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Var(x) => f.write_str(x),
            Self::App(name, arguments) => f.write_str(&applied(name, arguments)),
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Constant(value) => write!(f, "{value}"),
            Self::Atom(name, arguments) => f.write_str(&applied(name, arguments)),
            Self::Not(body) => write!(f, "~{body}"),
            Self::Binary(sign, left, right) => write!(f, "({left} {sign} {right})"),
            Self::Quantified(quantifier, x, body) => write!(f, "({quantifier} {x}. {body})"),
        }
    }
}

/// Tables by their cells, as in `P(#1)`, the way that JSON replies give them.
#[derive(Clone, Debug, Default)]
pub struct Interpretation {
    domain: Vec<String>,
    functions: BTreeMap<String, String>,
    predicates: BTreeMap<String, bool>,
}

impl Interpretation {
    /// From the `model` of a reply, propositional or first-order.
    pub fn of(model: &Value) -> Self {
        if model.get("domain").is_none() {
            return Self {
                predicates: serde_json::from_value(model.clone()).unwrap(),
                ..Self::default()
            };
        }
        Self {
            domain: serde_json::from_value(model["domain"].clone()).unwrap(),
            functions: serde_json::from_value(model["functions"].clone()).unwrap(),
            predicates: serde_json::from_value(model["predicates"].clone()).unwrap(),
        }
    }

    /// The sixteen valuations of the propositional atoms.
    pub fn valuations() -> impl Iterator<Item = Self> {
        let valuation = |bits: usize| {
            ATOMS.iter().enumerate().map(move |(n, atom)| (atom.to_string(), bits >> n & 1 == 1))
        };
        (0..16).map(move |bits| Self { predicates: valuation(bits).collect(), ..Self::default() })
    }

    /// The 512 structures on two elements, for the symbols of [`sentence`].
    pub fn structures() -> impl Iterator<Item = Self> {
        (0..512).map(|bits: usize| {
            let mut bits = (0..).map(|n| bits >> n & 1);
            let domain = vec!["#1".to_owned(), "#2".to_owned()];
            let functions = ["a", "f(#1)", "f(#2)"]
                .map(|cell| (cell.to_owned(), domain[bits.next().unwrap()].clone()));
            let cells = ["P(#1)", "P(#2)", "R(#1, #1)", "R(#1, #2)", "R(#2, #1)", "R(#2, #2)"];
            let predicates = cells.map(|cell| (cell.to_owned(), bits.next() == Some(1)));
            Self { domain, functions: functions.into(), predicates: predicates.into() }
        })
    }

    /// Panics if a table that is needed is missing.
    pub fn satisfies(&self, formula: &Formula) -> bool {
        self.value(formula, &BTreeMap::new())
    }

    fn value(&self, formula: &Formula, scope: &BTreeMap<&str, &str>) -> bool {
        match formula {
            Formula::Constant(value) => *value,
            Formula::Atom(name, arguments) => self.predicates[&self.cell(name, arguments, scope)],
            Formula::Not(body) => !self.value(body, scope),
            Formula::Binary(sign, left, right) => {
                match (*sign, self.value(left, scope), self.value(right, scope)) {
                    ("&", left, right) => left && right,
                    ("|", left, right) => left || right,
                    ("=>", left, right) => !left || right,
                    (_, left, right) => left == right,
                }
            }
            Formula::Quantified(quantifier, x, body) => {
                let mut cases = self.domain.iter().map(|element| {
                    let mut scope = scope.clone();
                    scope.insert(x, element);
                    self.value(body, &scope)
                });
                if *quantifier == "forall" {
                    cases.all(|value| value)
                } else {
                    cases.any(|value| value)
                }
            }
        }
    }

    fn cell(&self, name: &str, arguments: &[Term], scope: &BTreeMap<&str, &str>) -> String {
        let element = |term: &Term| match term {
            Term::Var(x) => scope[x].to_owned(),
            Term::App(f, arguments) => self.functions[&self.cell(f, arguments, scope)].clone(),
        };
        applied(name, &Vec::from_iter(arguments.iter().map(element)))
    }
}

pub fn is_satisfiable(formula: &Formula) -> bool {
    Interpretation::valuations().any(|valuation| valuation.satisfies(formula))
}

pub fn is_valid(formula: &Formula) -> bool {
    Interpretation::valuations().all(|valuation| valuation.satisfies(formula))
}

impl Interpretation {
    /// Each cell with its value, as in `f(#1) = #2`.
    pub fn cells(&self) -> Vec<String> {
        let functions = self.functions.iter().map(|(cell, value)| format!("{cell} = {value}"));
        functions
            .chain(self.predicates.iter().map(|(cell, value)| format!("{cell} = {value}")))
            .collect()
    }
}

/// A seeded problem for each method, in turn.
pub fn starts(seed: u64, rounds: usize) -> Vec<String> {
    let mut dice = Dice::new(seed);
    let mut starts = Vec::new();
    for _ in 0..rounds {
        for method in ["cnf", "tseitin", "dpll |-", "resolve |-", "tableau |-", "lk", "lj", "ljem"]
        {
            starts.push(format!("{method} {}", propositional(&mut dice, 3)));
        }
        for method in ["dpll", "resolve", "dp"] {
            starts.push(format!("{method} {}", clauses(&mut dice)));
        }
        starts.push(format!("given {}", propositional(&mut dice, 2)));
        for method in ["cnf", "prenex", "skolem", "herbrand", "resolve", "tableau"] {
            starts.push(format!("{method} {}", sentence(&mut dice, 3, &[])));
        }
        let valid = sentence(&mut dice, 2, &[]);
        starts.extend(
            ["resolve", "tableau", "lk", "lj"]
                .map(|method| format!("{method} {valid} |- ~~{valid}")),
        );
        let mut side = || {
            format!(
                "g({}, f({}))",
                dice.pick(&["x", "a", "f(y)", "g(y, z)"]),
                dice.pick(&["x", "y", "a", "f(z)"])
            )
        };
        starts.push(format!("unify {} = {}", side(), side()));
    }
    starts
}
