//! `unify` and its rules by hand.

mod claims;

use crate::calculus::History;
use crate::calculus::unify::{Equation, Move, Rule, Unify};
use crate::logic::{Atom, Connective, Formula, Problem, Term};
use crate::render::verdict::Approach;
use crate::render::{Code, Phrase, Refusal, Style, methods};
use crate::repl::method::{Entry, Method, Verb, begin};
use crate::repl::{Attempt, Evidence, Origin};
use crate::syntax::{Input, Vocabulary};

pub static METHODS: &[Entry] = &[Entry {
    name: "unify",
    title: Phrase("Unification", "Unification"),
    aliases: &["unifier", "unification"],
    summary: Phrase(
        "Robinson's unification, of `s = t` or of a set of equations or terms",
        "l'unification de Robinson, pour `s = t` ou un ensemble d'équations ou de termes",
    ),
    example: "unify f(x, a) = f(b, y)",
    approach: Approach::Computation,
    variants: &[],
    verbs: VERBS,
    rules: methods::unify::rules,
    start: |origin, style| {
        let state = Unify::new(equations(&origin)?);
        begin(origin, state, style)
    },
}];

const fn verb(name: &'static str, aliases: &'static [&'static str], summary: Phrase) -> Verb {
    Verb { name, aliases, arguments: "[N]", summary }
}

/// In the order of [`Rule::ALL`].
const VERBS: &[Verb] = &[
    verb("delete", &["supprimer", "effacer"], Phrase("remove t = t", "supprimer t = t")),
    verb(
        "decompose",
        &["decomposer"],
        Phrase("equate the arguments of one symbol", "égaler les arguments d'un même symbole"),
    ),
    verb(
        "conflict",
        &["conflit", "clash"],
        Phrase("fail on two different symbols", "échouer sur deux symboles différents"),
    ),
    verb(
        "swap",
        &["echanger", "orienter"],
        Phrase("put a variable on the left", "mettre une variable à gauche"),
    ),
    verb(
        "eliminate",
        &["eliminer"],
        Phrase(
            "replace a variable in the other equations",
            "remplacer une variable dans les autres équations",
        ),
    ),
    verb(
        "check",
        &["occurrence", "occurs"],
        Phrase(
            "fail on a variable inside its own value",
            "échouer sur une variable présente dans sa propre valeur",
        ),
    ),
];

/// Equations are taken as they are; terms or atoms are each made equal to the next.
fn equations(origin: &Origin) -> Attempt<Vec<Equation>> {
    let members = if matches!(origin.problem, Problem::Sequent(_)) {
        vec![Formula::False]
    } else {
        origin.problem.to_refute()
    };
    let atoms =
        members.iter().flat_map(|member| member.operands(Connective::And)).map(|part| match part {
            Formula::Atom(atom) => Some(atom),
            _ => None,
        });
    let atoms: Vec<&Atom> = atoms.collect::<Option<_>>().ok_or_else(not_a_system)?;
    let equations = Vec::from_iter(
        atoms.iter().filter_map(|atom| atom.as_equation()).map(|(s, t)| (s.clone(), t.clone())),
    );
    let terms = Vec::from_iter(atoms.iter().map(|atom| as_term(atom, &origin.vocabulary)));
    let system = match equations.len() {
        count if count == atoms.len() => equations,
        0 if terms.len() > 1 => {
            terms.windows(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect()
        }
        _ => return Err(not_a_system()),
    };
    if system.iter().any(|(s, t)| has_binder(s) || has_binder(t)) {
        Err(not_a_system())
    } else {
        Ok(system)
    }
}

fn has_binder(term: &Term) -> bool {
    match term {
        Term::Var(_) => false,
        Term::App(_, arguments) => arguments.iter().any(has_binder),
        Term::Epsilon(..) => true,
    }
}

/// The reader took a lone `x` for a proposition.
fn as_term(atom: &Atom, vocabulary: &Vocabulary) -> Term {
    let name = atom.predicate();
    if atom.arguments().is_empty() && vocabulary.is_variable(name) {
        Term::Var(name.clone())
    } else {
        atom.to_term()
    }
}

fn not_a_system() -> Refusal {
    Refusal::new(
        Code::Syntax,
        say!(
            "`unify` takes equations between terms, or at least two terms or atoms.",
            "`unify` attend des équations entre termes, ou au moins deux termes ou atomes."
        ),
    )
    .advise(say!(
        "For instance `unify f(x, a) = f(b, y)` or `unify {{P(x), P(a)}}`.",
        "Par exemple `unify f(x, a) = f(b, y)` ou `unify {{P(x), P(a)}}`."
    ))
}

fn read_rule(input: &mut Input) -> Option<Rule> {
    VERBS.iter().zip(Rule::ALL).find(|(verb, _)| verb.take(input)).map(|(_, rule)| rule)
}

impl Method for Unify {
    fn read_move(&self, mut input: Input, _: &Style) -> Attempt<Option<Move>> {
        let Some(rule) = read_rule(&mut input) else { return Ok(None) };
        let mut named = input;
        let variable = named.name().map(Term::Var).ok();
        let solving = self.equations().iter().position(|(left, _)| Some(left) == variable.as_ref());
        let number = match (input.optional_number(), solving) {
            (None, Some(index)) => {
                input = named;
                Some(index + 1)
            }
            (None, None) if !input.is_empty() => Some(input.number()?),
            (number, _) => number,
        };
        input.finish()?;
        Ok(Some(Move::Apply(rule, number)))
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        claims::gives(self, chosen, claim, style)
    }

    fn check_line(
        &self,
        input: Input,
        _: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        claims::line(self, input, style)
    }

    fn check_answer(
        history: History<Self>,
        input: Input,
        _: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        claims::answer(history.initial, input, style)
    }
}
