//! The question that a method answers, and its answer.

use super::{Doc, Line, Mark, Style, Text, math, models};
use crate::calculus::Outcome;
use crate::logic::{Formula, Model, Problem, Question, Signature, Symbol};

/// How a method goes about its problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Approach {
    /// Looks for a contradiction, after negating what is to be proved.
    Refutation,
    /// Builds a proof. A bare formula is what is to be proved.
    Proof,
    /// States its own question.
    Computation,
}

/// The `status` of a JSON reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Open,
    Satisfiable,
    Unsatisfiable,
    Valid,
    Invalid,
    Unifiable,
    NotUnifiable,
    Done,
    Unknown,
}

impl Status {
    pub fn of(outcome: &Outcome, question: Question) -> Self {
        match (outcome, question) {
            (Outcome::Open, _) => Self::Open,
            (Outcome::Proved, Question::Satisfiability) => Self::Unsatisfiable,
            (Outcome::Proved, Question::Validity) => Self::Valid,
            (Outcome::Model(_) | Outcome::Saturated, Question::Satisfiability) => Self::Satisfiable,
            (Outcome::Model(_) | Outcome::Saturated, Question::Validity) => Self::Invalid,
            (Outcome::Unifier(_), _) => Self::Unifiable,
            (Outcome::NoUnifier, _) => Self::NotUnifiable,
            (Outcome::Done, _) => Self::Done,
        }
    }

    pub fn is_settled(self) -> bool {
        !matches!(self, Self::Open | Self::Unknown)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Satisfiable => "satisfiable",
            Self::Unsatisfiable => "unsatisfiable",
            Self::Valid => "valid",
            Self::Invalid => "invalid",
            Self::Unifiable => "unifiable",
            Self::NotUnifiable => "not-unifiable",
            Self::Done => "done",
            Self::Unknown => "unknown",
        }
    }

    pub fn word(self) -> Text {
        let word = match self {
            Self::Open => say!("open", "en cours"),
            Self::Satisfiable => say!("satisfiable", "satisfiable"),
            Self::Unsatisfiable => say!("unsatisfiable", "insatisfiable"),
            Self::Valid => say!("valid", "valide"),
            Self::Invalid => say!("not valid", "non valide"),
            Self::Unifiable => say!("unifiable", "unifiable"),
            Self::NotUnifiable => say!("not unifiable", "non unifiable"),
            Self::Done => say!("done", "terminé"),
            Self::Unknown => say!("unknown", "inconnu"),
        };
        word.marked(Mark::Strong)
    }
}

pub fn problem(problem: &Problem, style: &Style) -> Text {
    let formulas =
        |formulas: &[Formula]| style.list(formulas.iter().map(|formula| style.math(formula)), ", ");
    match problem {
        Problem::Formula(formula) => style.math(formula),
        Problem::Set(members) => style.set(members.iter().map(|member| style.math(member))),
        Problem::Clauses(clauses) => style.set(clauses.iter().map(|clause| style.math(clause))),
        Problem::Sequent(sequent) => {
            let space = |side: &[Formula]| if side.is_empty() { "" } else { " " };
            let turnstile = math(format!("{}⊢{}", space(&sequent.left), space(&sequent.right)));
            text![formulas(&sequent.left), turnstile, formulas(&sequent.right)]
        }
    }
}

pub fn question(asked: &Problem, style: &Style) -> Doc {
    let what = match asked {
        Problem::Sequent(sequent) if sequent.left.is_empty() && sequent.right.len() == 1 => {
            style.math(&sequent.right[0])
        }
        _ => problem(asked, style),
    };
    let is_formula = matches!(asked, Problem::Formula(_))
        || matches!(asked, Problem::Sequent(s) if s.left.is_empty() && s.right.len() == 1);
    Doc::new().heading(match (asked.question(), is_formula) {
        (Question::Satisfiability, true) => {
            say!("Is {what} satisfiable?", "La formule {what} est-elle satisfiable ?", what)
        }
        (Question::Satisfiability, false) => {
            say!("Is {what} satisfiable?", "L'ensemble {what} est-il satisfiable ?", what)
        }
        (Question::Validity, true) => {
            say!("Is {what} valid?", "La formule {what} est-elle valide ?", what)
        }
        (Question::Validity, false) => {
            say!("Is {what} valid?", "Le séquent {what} est-il valide ?", what)
        }
    })
}

/// The question, for a method that is about to list the members of its set anyway.
pub fn question_in_brief(asked: &Problem, style: &Style) -> Doc {
    const FEW: usize = 4;
    match asked {
        Problem::Set(members) if members.len() <= FEW => question(asked, style),
        Problem::Set(_) | Problem::Clauses(_) => Doc::new()
            .heading(say!("Is this set satisfiable?", "Cet ensemble est-il satisfiable ?")),
        _ => question(asked, style),
    }
}

/// How a refutation method turns validity into satisfiability.
pub fn negation(asked: &Problem, style: &Style) -> Doc {
    let Problem::Sequent(sequent) = asked else { return Doc::new() };
    let denial = asked.to_refute();
    let shown = match (&denial[..], &sequent.right[..]) {
        // `¬∃x.P(x) ⇒ Q` is too easily taken for an implication.
        ([only], [Formula::Quantified(..)]) => style.math(only.fully_parenthesised()),
        ([only], _) => style.math(only),
        _ => problem(&Problem::Set(denial.into()), style),
    };
    let doc = Doc::from(if sequent.left.is_empty() {
        say!("We refute its negation, {shown}.", "On réfute sa négation, {shown}.", shown)
    } else {
        say!(
            "We negate the conclusion, and refute {shown}.",
            "On nie la conclusion et on réfute {shown}.",
            shown
        )
    });
    let free = Vec::from_iter(sequent.free_variables());
    if free.is_empty() {
        return doc;
    }
    let names = style.list(free.iter().map(Text::from), ", ");
    doc.say(say!(
        "A free variable of a sequent stands for one arbitrary element, so it is treated as a constant: {names}.",
        "Une variable libre d'un séquent désigne un élément quelconque fixé ; on la traite en constante : {names}.",
        names,
    ))
}

/// `PVQ` is one name, but hardly what was meant.
fn glued_disjunction(name: &Symbol) -> Option<Doc> {
    let letters = name.as_str().as_bytes();
    let is_glued = matches!(letters, [p, b'v' | b'V', q] if p.is_ascii_alphabetic() && q.is_ascii_alphabetic());
    is_glued.then(|| {
        Doc::new().remark(say!(
            "{name} is read as one atom. For ∨, put spaces round the v.",
            "{name} est lu comme un seul atome. Pour ∨, entourez le v d'espaces.",
            name
        ))
    })
}

/// What was taken for variables and for constants, in a first-order problem.
pub fn vocabulary(signature: &Signature, style: &Style) -> Doc {
    if signature.is_propositional() {
        return signature
            .predicates
            .iter()
            .find_map(|(name, _)| glued_disjunction(name))
            .unwrap_or_default();
    }
    let names = |names: Vec<&Symbol>| match names.len() {
        0 => say!("none", "aucune"),
        _ => style.list(names.into_iter().map(Text::from), ", "),
    };
    let (variables, constants) =
        (names(signature.variables.iter().collect()), names(signature.constants().collect()));
    Doc::from(say!(
        "Variables: {variables}. Constants: {constants}.",
        "Variables : {variables}. Constantes : {constants}.",
        variables,
        constants
    ))
}

/// How the formulas that textbooks group differently were read.
pub fn readings(formulas: &[Formula], style: &Style) -> Doc {
    let read_as = |formula: &Formula| Doc::new().tip(reading(formula, style));
    formulas.iter().take(style.shown(formulas.len())).map(read_as).collect()
}

/// For a reader who did not type the problem: how far its quantifiers reach.
pub fn scopes(problem: &Problem, style: &Style) -> Doc {
    const MOST: usize = 5;
    let formulas = match problem {
        Problem::Clauses(_) => Vec::new(),
        Problem::Sequent(sequent) => sequent.formulas().cloned().collect(),
        _ => problem.to_refute(),
    };
    let reaches_far = |part: &Formula| matches!(part, Formula::Quantified(_, _, body) if matches!(**body, Formula::Binary(..)));
    let wide = formulas.iter().filter(|formula| formula.subformulas().any(reaches_far));
    wide.take(MOST).map(|formula| Doc::from(reading(formula, style))).collect()
}

fn reading(formula: &Formula, style: &Style) -> Text {
    say!(
        "Read as {grouped}.",
        "Lu comme {grouped}.",
        grouped = style.math(formula.fully_parenthesised())
    )
}

pub fn verdict(outcome: &Outcome, question: Question, approach: Approach, style: &Style) -> Doc {
    let status = Status::of(outcome, question);
    let mut answer = status.word().marked(Mark::Good);
    if approach == Approach::Refutation && question == Question::Validity {
        let set = Status::of(outcome, Question::Satisfiability).word();
        answer = match status {
            Status::Valid => say!(
                "the negation is {set}, so the statement is {answer}",
                "la négation est {set}, donc l'énoncé est {answer}",
                set,
                answer
            ),
            _ => {
                let answer =
                    say!("not valid", "pas valide").marked(Mark::Strong).marked(Mark::Good);
                say!(
                    "the negation is {set}, so the statement is {answer}",
                    "la négation est {set}, donc l'énoncé n'est {answer}",
                    set,
                    answer
                )
            }
        };
    }
    if matches!(outcome, Outcome::Model(Model::Kripke(_))) {
        answer =
            say!("{answer} in intuitionistic logic", "{answer} en logique intuitionniste", answer);
    }
    let stated = |evidence: Text| {
        Doc::from(text![
            say!("Verdict: {answer}.", "Verdict : {answer}.", answer = answer.clone()),
            evidence
        ])
    };
    match outcome {
        Outcome::Open | Outcome::Done => Doc::new(),
        Outcome::Proved | Outcome::NoUnifier => stated(Text::default()),
        Outcome::Saturated => stated(say!(
            " Saturation shows that there is a model, but no small finite one was found.",
            " La saturation prouve qu'un modèle existe, mais aucun petit modèle fini n'a été trouvé.",
        )),
        Outcome::Unifier(sigma) => {
            let bindings = Vec::from_iter(sigma.iter());
            let sigma = style
                .set(bindings.into_iter().map(|(x, term)| style.math(format!("{x} ↦ {term}"))));
            stated(say!(" Most general unifier:", " Unificateur le plus général :"))
                .line(Line::new(text![math("σ = "), sigma]))
        }
        Outcome::Model(model) => {
            let evidence = models::model(model, style);
            let name = match question {
                _ if evidence.is_empty() => Text::default(),
                Question::Satisfiability => say!(" A model:", " Un modèle :"),
                Question::Validity => say!(" A countermodel:", " Un contre-modèle :"),
            };
            stated(name).then(evidence)
        }
    }
}

/// No verdict, for this reason.
pub fn unknown(reason: Text) -> Doc {
    Doc::from(say!(
        "Verdict: {unknown}. {reason}",
        "Verdict : {unknown}. {reason}",
        unknown = Status::Unknown.word(),
        reason
    ))
}

pub fn gave_up() -> Text {
    say!(
        "The search has run out of things to try, which proves nothing.",
        "La recherche a épuisé ses pistes, ce qui ne prouve rien."
    )
}
