//! The commands that answer at once, and leave the derivation alone.

use crate::calculus::Outcome;
use crate::logic::{
    Atom, Formula, Limit, Model, OrderedSet, Problem, Question, Signature, Valuation,
};
use crate::render::verdict::{self, Approach, Status};
use crate::render::{Code, Doc, Line, Mark, Refusal, Style, Text, math, models};
use crate::repl::{Attempt, Reply, Session};
use crate::search::decide::{self, Decision};
use crate::syntax::Input;

fn given_or_current(session: &Session, input: Input) -> Attempt<Problem> {
    Ok(if input.is_empty() { session.current_problem()?.clone() } else { input.problem()? })
}

pub fn parse(session: &mut Session, input: Input, style: &Style) -> Attempt {
    let problem = given_or_current(session, input)?;
    let mut doc = Doc::from(verdict::problem(&problem, style));
    let formula =
        if let Problem::Formula(formula) = &problem { Some(formula.clone()) } else { None };
    if let Some(grouped) = formula
        .as_ref()
        .map(Formula::fully_parenthesised)
        .filter(|grouped| *grouped != problem.to_string())
    {
        input.forget_ambiguities();
        doc = doc.tip(say!(
            "Read as {grouped}.",
            "Lu comme {grouped}.",
            grouped = style.math(grouped)
        ));
    }
    Ok(Reply {
        formula,
        ..doc.then(verdict::vocabulary(&problem.written_signature(), style)).into()
    })
}

pub fn simplify(_: &mut Session, mut input: Input, style: &Style) -> Attempt {
    let formula = input.leading_problem()?.to_formula();
    let assignments = input.assignments()?;
    input.finish_formula()?;
    // An atom that has been replaced is gone, so the first value given to it is the one that counts.
    let valuation = Valuation::from_iter(assignments.iter().rev().cloned());
    let simplified = valuation.simplify(&formula);
    let written = String::from_iter(
        assignments.iter().map(|(atom, value)| format!("[{atom}/{}]", u8::from(*value))),
    );
    let line = text![
        math("("),
        style.math(&formula),
        math(format!("){written} = ")),
        style.math(&simplified).marked(Mark::Changed)
    ];
    Ok(Reply { formula: Some(simplified), ..Doc::from(Line::new(line)).into() })
}

pub fn table(session: &mut Session, input: Input, style: &Style) -> Attempt {
    const MOST_ATOMS: usize = 16;
    let problem = given_or_current(session, input)?;
    let formula = problem.to_formula();
    if !Signature::of([&formula]).has_independent_atoms() {
        let message = say!(
            "A formula with variables or with = has no truth table.",
            "Une formule avec des variables ou avec = n'a pas de table de vérité."
        );
        return Err(Refusal::new(Code::NotApplicable, message).advise(say!(
            "`prove` gives a verdict, and any countermodel.",
            "`prove` donne un verdict, et un contre-modèle s'il y en a."
        )));
    }
    let atoms = Vec::from_iter(OrderedSet::from_iter(formula.atoms()));
    if atoms.len() > MOST_ATOMS {
        let message = say!(
            "With {count} atoms the table would have 2^{count} rows; {most} atoms are the limit.",
            "Avec {count} atomes, la table aurait 2^{count} lignes ; la limite est de {most} atomes.",
            count = atoms.len(),
            most = MOST_ATOMS
        );
        return Err(Refusal::new(Code::Limit, message).cause("size").advise(say!(
            "`prove` and `dpll` need no table.",
            "`prove` et `dpll` se passent de table."
        )));
    }
    let rows = truth_table(&formula, &atoms, style)?;
    let true_rows = rows.iter().filter(|value| **value).count();
    let (wanted, found, otherwise) = match problem.question() {
        Question::Satisfiability => (true, Status::Satisfiable, Status::Unsatisfiable),
        Question::Validity => (false, Status::Invalid, Status::Valid),
    };
    let model = rows
        .iter()
        .position(|value| *value == wanted)
        .map(|row| Model::Valuation(valuation(&atoms, row)));
    let summary = match true_rows {
        0 => say!(
            "False on every row: {status}.",
            "Fausse sur toutes les lignes : {status}.",
            status = Status::Unsatisfiable.word()
        ),
        _ if true_rows == rows.len() => say!(
            "True on every row: {status}.",
            "Vraie sur toutes les lignes : {status}.",
            status = Status::Valid.word()
        ),
        _ => say!(
            "True on {true_rows} of {count} rows: {first}, but {second}.",
            "Vraie dans {true_rows} cas sur {count} : {first}, mais {second}.",
            true_rows,
            count = rows.len(),
            first = Status::Satisfiable.word(),
            second = Status::Invalid.word(),
        ),
    };
    let status = Some(if model.is_some() { found } else { otherwise });
    Ok(Reply { status, model, ..draw_table(&formula, &atoms, &rows, style).say(summary).into() })
}

/// Row `n` spells `n` in binary.
fn valuation(atoms: &[&Atom], row: usize) -> Valuation {
    atoms
        .iter()
        .zip((0..atoms.len()).rev())
        .map(|(atom, bit)| ((*atom).clone(), row >> bit & 1 == 1))
        .collect()
}

fn truth_table(formula: &Formula, atoms: &[&Atom], style: &Style) -> Result<Vec<bool>, Limit> {
    let value = |row| {
        style.context.budget.check().map(|()| valuation(atoms, row).value(formula) == Some(true))
    };
    (0..1 << atoms.len()).map(value).collect()
}

fn draw_table(formula: &Formula, atoms: &[&Atom], rows: &[bool], style: &Style) -> Doc {
    let style = &Style { abridge: style.abridge.saturating_mul(3), ..style.clone() };
    let header = atoms.iter().map(|atom| Text::from(*atom)).chain([style.math(formula)]).collect();
    let digit = |value: bool| math(u8::from(value));
    let row = |(row, value): (usize, &bool)| {
        let inputs = Vec::from_iter(valuation(atoms, row).iter().map(|(_, value)| digit(value)));
        inputs.into_iter().chain([digit(*value).marked(Mark::Strong)]).collect()
    };
    let doc =
        Doc::new().table(header, rows.iter().enumerate().take(style.shown(rows.len())).map(row));
    if !style.abridges(rows.len()) {
        return doc;
    }
    let count = rows.len() - style.shown(rows.len());
    doc.tip(say!(
        "… {count} more rows, shown after `set abridge off`.",
        "… {count} autres lignes, affichées après `set abridge off`.",
        count
    ))
}

/// The reply for a search: its outcome put in words by `explain`, or `unknown` and why.
fn decided(
    decision: Result<Decision, Limit>,
    question: Question,
    explain: impl FnOnce(&Outcome) -> Doc,
) -> Reply {
    let unknown = |doc: Doc| Reply { status: Some(Status::Unknown), ..doc.into() };
    let outcome = match decision.map(Decision::into_outcome).map_err(Refusal::from) {
        Ok(Some(outcome)) => outcome,
        Ok(None) => return unknown(verdict::unknown(verdict::gave_up())),
        Err(limit) => return unknown(verdict::unknown(limit.message).then(limit.advice)),
    };
    let model = outcome.model().cloned();
    Reply { status: Some(Status::of(&outcome, question)), model, ..explain(&outcome).into() }
}

pub fn prove(session: &mut Session, input: Input, style: &Style) -> Attempt {
    let problem = given_or_current(session, input)?.as_conjecture();
    let opening = verdict::question(&problem, style)
        .then(verdict::vocabulary(&problem.written_signature(), style));
    let explain =
        |outcome: &Outcome| verdict::verdict(outcome, problem.question(), Approach::Proof, style);
    Ok(decided(decide::decide(&problem, &style.context.budget), problem.question(), explain)
        .after(opening))
}

pub fn equiv(_: &mut Session, mut input: Input, style: &Style) -> Attempt {
    let left = input.formula()?;
    if !input.any_sign(&[",", ";"]) {
        input.finish_formula()?;
        input.expect(",")?;
    }
    let right = input.formula()?;
    input.finish_formula()?;
    let (f, g) = (style.math(&left), style.math(&right));
    let opening = Doc::new().heading(say!(
        "Are {f} and {g} equivalent?",
        "Les formules {f} et {g} sont-elles équivalentes ?",
        f,
        g
    ));
    let explain = |outcome: &Outcome| match outcome {
        Outcome::Proved => say!(
            "Yes: they have the same value in every interpretation.",
            "Oui : elles ont la même valeur dans toute interprétation."
        )
        .into(),
        Outcome::Model(model) => Doc::from(say!(
            "No: one is true and the other false here.",
            "Non : ici l'une est vraie et l'autre fausse."
        ))
        .then(models::model(model, style)),
        _ => say!(
            "No, though no small finite model tells them apart.",
            "Non, bien qu'aucun petit modèle fini ne les distingue."
        )
        .into(),
    };
    let names = verdict::vocabulary(&Signature::of([&left, &right]), style);
    Ok(decided(
        decide::equivalence(&left, &right, &style.context.budget),
        Question::Validity,
        explain,
    )
    .after(opening.then(names)))
}
