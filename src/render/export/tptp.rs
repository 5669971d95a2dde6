//! Problems in TPTP's `cnf` and `fof` dialects, for first-order provers.

use rustc_hash::FxHashMap;

use crate::logic::{
    Atom, Clause, Connective, Formula, Literal, Names, OrderedMap, Problem, Quantifier, Signature,
    Symbol, Term, joined,
};
use crate::render::{Kind, Language, ascii, math};

/// `None` if the problem holds an ε-term, which these dialects cannot write.
pub fn write(problem: &Problem, language: Language, stamp: &str) -> Option<String> {
    let spelling = Spelling::new(&problem.signature());
    let mut members = problem.to_refute();
    let conjecture = match problem {
        Problem::Sequent(sequent) => {
            let denials = members.split_off(sequent.left.len());
            let denied =
                denials.iter().flat_map(|denial| denial.children().map(|(_, f)| f.clone()));
            Some(Formula::disjunction(denied))
        }
        _ => None,
    };
    if members.is_empty() && conjecture.is_none() {
        members.push(Formula::True);
    }
    let clauses: Option<Vec<Clause>> = members
        .iter()
        .map(Clause::from_formula)
        .collect::<Option<_>>()
        .filter(|_| conjecture.is_none());

    let mut lines = vec![format!("% {stamp}")];
    lines.extend(spelling.legend(language));
    for (index, member) in members.iter().enumerate() {
        let (dialect, written) = match &clauses {
            Some(clauses) => ("cnf", spelling.clause(&clauses[index])?),
            None => ("fof", spelling.formula(&member.closure(Quantifier::Forall))?),
        };
        lines.push(format!("{dialect}(a{}, axiom, {written}).", index + 1));
    }
    if let Some(conjecture) = conjecture {
        lines.push(format!("fof(goal, conjecture, {}).", spelling.formula(&conjecture)?));
    }
    Some(joined(lines, "\n") + "\n")
}

/// Provers want one name for each symbol of each kind and arity.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Predicate(usize),
    Function(usize),
    Variable,
}

struct Spelling(OrderedMap<(Symbol, Role), Symbol>);

impl Spelling {
    fn new(signature: &Signature) -> Self {
        let predicates = signature.predicates.iter().map(|(p, n)| (p.clone(), Role::Predicate(*n)));
        let functions = signature.functions.iter().map(|(f, n)| (f.clone(), Role::Function(*n)));
        let variables = signature.variables.iter().map(|x| (x.clone(), Role::Variable));
        let symbols = Vec::from_iter(predicates.chain(functions).chain(variables));
        // A name that TPTP accepts as it is goes to its owner, before any other can take it.
        let (mut names, mut kept) = (Names::default(), FxHashMap::default());
        for symbol @ (name, role) in &symbols {
            if acceptable(name, *role) == *name && names.take(name) {
                kept.insert(symbol, name.clone());
            }
        }
        let spelled = symbols.iter().map(|symbol @ (name, role)| {
            let chosen = kept.remove(symbol).unwrap_or_else(|| match acceptable(name, *role) {
                wanted if names.take(&wanted) => wanted,
                taken => names.numbered(&format!("{}_v", taken.as_str())),
            });
            (symbol.clone(), chosen)
        });
        Self(spelled.collect())
    }

    fn legend(&self, language: Language) -> impl Iterator<Item = String> {
        let renamed = self.0.iter().filter(|((name, _), spelled)| name != *spelled);
        renamed.map(move |((name, role), spelled)| {
            let arity = match role {
                Role::Predicate(arity @ 1..) | Role::Function(arity @ 1..) => format!("/{arity}"),
                _ => String::new(),
            };
            format!("% {} = {}{arity}", spelled.as_str(), math(name).plain(language))
        })
    }

    fn name(&self, name: &Symbol, role: Role) -> Option<&str> {
        self.0.get(&(name.clone(), role)).map(Symbol::as_str)
    }

    fn application(&self, head: &Symbol, role: Role, arguments: &[Term]) -> Option<String> {
        let head = self.name(head, role)?;
        let arguments: Vec<_> =
            arguments.iter().map(|term| self.term(term)).collect::<Option<_>>()?;
        Some(if arguments.is_empty() {
            head.into()
        } else {
            format!("{head}({})", arguments.join(", "))
        })
    }

    fn term(&self, term: &Term) -> Option<String> {
        match term {
            Term::Var(x) => self.application(x, Role::Variable, &[]),
            Term::App(f, terms) => self.application(f, Role::Function(terms.len()), terms),
            Term::Epsilon(..) => None,
        }
    }

    fn atom(&self, atom: &Atom, positive: bool) -> Option<String> {
        if let Some((left, right)) = atom.as_equation() {
            let relation = if positive { "=" } else { "!=" };
            return Some(format!("{} {relation} {}", self.term(left)?, self.term(right)?));
        }
        let role = Role::Predicate(atom.arguments().len());
        let written = self.application(atom.predicate(), role, atom.arguments())?;
        Some(if positive { written } else { format!("~{written}") })
    }

    fn clause(&self, clause: &Clause) -> Option<String> {
        let literal = |literal: &Literal| self.atom(&literal.atom, literal.positive);
        let literals: Vec<_> = clause.iter().map(literal).collect::<Option<_>>()?;
        Some(if literals.is_empty() { "$false".to_owned() } else { literals.join(" | ") })
    }

    fn formula(&self, formula: &Formula) -> Option<String> {
        Some(match formula {
            Formula::True => "$true".to_owned(),
            Formula::False => "$false".to_owned(),
            Formula::Atom(atom) => self.atom(atom, true)?,
            Formula::Not(inner) => format!("~ {}", self.operand(inner)?),
            Formula::Quantified(quantifier, x, body) => {
                let sign = if *quantifier == Quantifier::Forall { '!' } else { '?' };
                format!("{sign} [{}] : {}", self.name(x, Role::Variable)?, self.operand(body)?)
            }
            Formula::Binary(connective, left, right) => {
                let (sign, operands) = match connective {
                    Connective::And => (" & ", formula.operands(*connective)),
                    Connective::Or => (" | ", formula.operands(*connective)),
                    Connective::Implies => (" => ", vec![&**left, right]),
                    Connective::Iff => (" <=> ", vec![&**left, right]),
                };
                let operands = operands.into_iter().map(|operand| self.operand(operand));
                operands.collect::<Option<Vec<_>>>()?.join(sign)
            }
        })
    }

    /// TPTP gives its binary connectives no precedence.
    fn operand(&self, formula: &Formula) -> Option<String> {
        let is_infix = match formula {
            Formula::Atom(atom) => atom.as_equation().is_some(),
            _ => matches!(formula, Formula::Binary(..)),
        };
        self.formula(formula).map(|written| if is_infix { format!("({written})") } else { written })
    }
}

/// The nearest word of ASCII letters, digits and `_`, with a capital if and only if it is a variable.
fn acceptable(name: &Symbol, role: Role) -> Symbol {
    let ascii = ascii::transliterate(name.as_str(), Kind::Prose).replace('\'', "_prime");
    let word = ascii.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let mut word = match word.trim_start_matches('_') {
        word if word.starts_with(|c: char| c.is_ascii_alphabetic()) => word.to_owned(),
        rest => format!("n{rest}"),
    };
    if role == Role::Variable {
        word[..1].make_ascii_uppercase();
    } else {
        word[..1].make_ascii_lowercase();
    }
    Symbol::new(&word)
}
