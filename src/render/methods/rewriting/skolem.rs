//! The chain of equations of `s` and `h`.

use std::ops::Range;

use serde_json::{Value, json};

use super::RuleText;
use crate::calculus::rewriting::expression::{Expression, Function};
use crate::calculus::rewriting::skolem::{Skolem, Stage, Step};
use crate::calculus::rewriting::{Mistake, Move};
use crate::calculus::{Calculus, Context, History, Outcome, Played};
use crate::logic::{Connective, Formula, Side};
use crate::render::{Doc, Line, Refusal, Style, Text, View, math};

fn letter(function: Function) -> char {
    if function == Function::S { 's' } else { 'h' }
}

#[derive(Default)]
struct Printer {
    text: String,
    marked: Range<usize>,
}

impl Printer {
    fn run(expression: &Expression, mark: Option<&[Side]>) -> Self {
        let mut printer = Self::default();
        printer.expression(expression, mark);
        printer
    }

    fn expression(&mut self, expression: &Expression, mark: Option<&[Side]>) {
        let start = self.text.len();
        let below = |side| mark.and_then(|path| path.strip_prefix(&[side]));
        match expression {
            Expression::Done(formula) => {
                let (printed, marked) = formula.print_marking(mark.unwrap_or_default());
                self.text += &printed;
                if mark.is_some() {
                    self.marked = start + marked.start..start + marked.end;
                }
            }
            Expression::Call(function, formula) => {
                self.text += &format!("{}({formula})", letter(*function))
            }
            Expression::Not(inner) => {
                self.text.push('¬');
                self.operand(inner, |_| true, below(Side::Right));
            }
            Expression::Binary(connective, left, right) => {
                self.operand(
                    left,
                    |inner| connective.encloses(Side::Left, inner),
                    below(Side::Left),
                );
                self.text += &format!(" {connective} ");
                self.operand(
                    right,
                    |inner| connective.encloses(Side::Right, inner),
                    below(Side::Right),
                );
            }
            Expression::Substitute(inner, term, x) => {
                self.operand(inner, |_| true, below(Side::Right));
                self.text += &format!("[{term}/{x}]");
            }
        }
        if mark.is_some_and(<[Side]>::is_empty) {
            self.marked = start..self.text.len();
        }
    }

    fn operand(
        &mut self,
        operand: &Expression,
        encloses: impl Fn(Connective) -> bool,
        mark: Option<&[Side]>,
    ) {
        let is_enclosed = match operand {
            Expression::Binary(connective, ..)
            | Expression::Done(Formula::Binary(connective, ..)) => encloses(*connective),
            _ => false,
        };
        self.text.extend(is_enclosed.then_some('('));
        self.expression(operand, mark);
        self.text.extend(is_enclosed.then_some(')'));
    }
}

pub fn printed(expression: &Expression) -> String {
    Printer::run(expression, None).text
}

/// The handbook's equation for a call, or the substitution.
fn equation(from: &Expression) -> RuleText {
    let Expression::Call(function, formula) = from else {
        return RuleText {
            id: "substitute",
            name: say!("substitution", "substitution"),
            schema: say!("F[t/x] is F with t in the place of x", "F[t/x] est F où t remplace x"),
        };
    };
    let (f, dual) = (letter(*function), letter(function.dual()));
    let (id, sign, schema) = match formula {
        Formula::Not(_) => ("not", "¬".to_owned(), format!("{f}(¬F) = ¬{dual}(F)")),
        Formula::Binary(Connective::Implies, ..) => {
            ("implies", "⇒".to_owned(), format!("{f}(F ⇒ G) = {dual}(F) ⇒ {f}(G)"))
        }
        Formula::Binary(c, ..) => (
            if *c == Connective::And { "and" } else { "or" },
            c.to_string(),
            format!("{f}(F {c} G) = {f}(F) {c} {f}(G)"),
        ),
        Formula::Quantified(q, ..) if *q == function.keeps() => {
            ("drop", q.to_string(), format!("{f}({q}x.F) = {f}(F)"))
        }
        Formula::Quantified(q, ..) => {
            ("witness", q.to_string(), format!("{f}({q}x.F) = {f}(F)[f(x1, …, xn)/x]"))
        }
        _ => return RuleText::new("atom", say!("atom", "atome"), &format!("{f}(A) = A")),
    };
    RuleText::new(
        id,
        say!("{f} on {sign}", "{f} sur {sign}", f = math(f), sign = math(sign)),
        &schema,
    )
}

fn rule(step: &Step, function: Function) -> RuleText {
    match step {
        Step::Tidy(redex) => RuleText::tidying(&redex.rule),
        Step::Unfold { from, .. } => equation(from),
        Step::Restated => RuleText::restated(),
        Step::Close => RuleText {
            id: "close",
            name: say!("closure", "clôture"),
            schema: say!(
                "each variable left free gets a {q} in front",
                "chaque variable restée libre reçoit un {q} en tête",
                q = math(function.keeps())
            ),
        },
    }
}

pub fn rules() -> Doc {
    let rows = [
        ("s(A) = A", "h(A) = A"),
        ("s(¬F) = ¬h(F)", "h(¬F) = ¬s(F)"),
        ("s(F ∧ G) = s(F) ∧ s(G)", "h(F ∧ G) = h(F) ∧ h(G)"),
        ("s(F ∨ G) = s(F) ∨ s(G)", "h(F ∨ G) = h(F) ∨ h(G)"),
        ("s(F ⇒ G) = h(F) ⇒ s(G)", "h(F ⇒ G) = s(F) ⇒ h(G)"),
        ("s(∀x.F) = s(F)", "h(∃x.F) = h(F)"),
        ("s(∃x.F) = s(F)[f(x1, …, xn)/x]", "h(∀x.F) = h(F)[f(x1, …, xn)/x]"),
    ];
    Doc::new().table(vec![say!("Skolem", "Skolem"), say!("Herbrand", "Herbrand")], rows.map(|(s, h)| vec![math(s), math(h)])).say(say!(
        "A is atomic, f is new, and x1, …, xn are the free variables of the quantified formula. First expand ⇔ and give bound variables distinct names. At the end, close s(F) with ∀ and h(F) with ∃.",
        "A est atomique, f est frais et x1, …, xn sont les variables libres de la formule quantifiée. On commence par développer ⇔ et renommer les variables liées. À la fin, on clôt s(F) par des ∀ et h(F) par des ∃.",
    ))
}

impl Skolem {
    fn step_of(&self, chosen: &Move<Expression>) -> Option<Step> {
        self.clone().apply(chosen, &Context::default()).ok()
    }
}

impl View for Skolem {
    fn opening(&self, style: &Style) -> Doc {
        let source = style.math(&self.source);
        let title = match self.function {
            Function::S => say!("Skolem form of {source}", "Forme de Skolem de {source}", source),
            Function::H => {
                say!("Herbrand form of {source}", "Forme de Herbrand de {source}", source)
            }
        };
        Doc::new()
            .heading(title)
            .line(Line::new(style.math(printed(&self.expression()))).labelled(" "))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let (sign, mark) = match &played.step {
            Step::Unfold { path, .. } => ("=", Some(&path[..])),
            Step::Tidy(_) | Step::Restated => ("=", None),
            Step::Close => ("→", None),
        };
        let printer = Printer::run(&played.state.expression(), mark);
        Line::new(style.window(&printer.text, printer.marked))
            .labelled(math(sign))
            .by_rule(rule(&played.step, self.function).name)
            .into()
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        let (from, to) = sides(self, played);
        json!({"rule": rule(&played.step, self.function).id, "from": from, "to": to})
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        let (from, to) = sides(self, played);
        let doc = rule(&played.step, self.function).why(style.math(from), style.math(to));
        match &played.step {
            Step::Unfold { to: Expression::Substitute(_, term, x), .. } => doc.say(say!(
                "{term} names the {x} in question. Its symbol is new, and its arguments are the free variables that {x} may depend on.",
                "{term} désigne le {x} en question. Son symbole est frais, et ses arguments sont les variables libres dont {x} peut dépendre.",
                term,
                x,
            )),
            _ => doc,
        }
    }

    fn conclusion(history: History<Self>, _: &Outcome, style: &Style) -> Doc {
        let form = style.math(printed(&history.current().expression()));
        Doc::from(match history.current().function {
            Function::S => say!("Skolem form: {form}", "Forme de Skolem : {form}", form),
            Function::H => say!("Herbrand form: {form}", "Forme de Herbrand : {form}", form),
        })
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        Line::new(style.math(printed(&history.current().expression()))).into()
    }

    fn refusal(&self, mistake: Mistake, _: &Style) -> Refusal {
        super::refusal(mistake)
    }

    fn idea(&self, chosen: &Move<Expression>) -> Text {
        match self.step_of(chosen) {
            Some(Step::Tidy(_)) => say!(
                "The equations have no case for ⇔, and need distinct names for bound variables.",
                "Les équations ne traitent pas ⇔, et exigent des variables liées de noms distincts."
            ),
            Some(Step::Close) => say!(
                "Nothing is left to unfold, but some variables are free.",
                "Il ne reste rien à déplier, mais des variables sont libres."
            ),
            Some(Step::Unfold { from: Expression::Substitute(..), .. }) => say!(
                "A pending substitution can now be done.",
                "Une substitution en attente peut maintenant être effectuée."
            ),
            _ => say!(
                "Look at the main connective under s or h: each has its equation.",
                "Regardez le connecteur principal sous s ou h : chacun a son équation."
            ),
        }
    }

    fn describe(&self, chosen: &Move<Expression>, style: &Style) -> Text {
        match self.step_of(chosen) {
            Some(Step::Unfold { from, .. }) => {
                say!(
                    "{place}, by {schema}",
                    "{place}, par {schema}",
                    place = style.math(printed(&from)),
                    schema = equation(&from).schema
                )
            }
            step => step.map(|step| rule(&step, self.function).name).unwrap_or_default(),
        }
    }

    fn command(&self, chosen: &Move<Expression>) -> String {
        match chosen {
            Move::Rewrite(number) => format!("rewrite {number}"),
            Move::Restate(line) => format!("= {}", printed(line)),
        }
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        let sign = if matches!(played.step, Step::Close) { '→' } else { '=' };
        format!("{sign} {}", printed(&played.state.expression()))
    }

    fn formula(&self) -> Option<Formula> {
        if let Stage::Closed(formula) = &self.stage { Some(formula.clone()) } else { None }
    }
}

/// What a step rewrote, and into what.
fn sides(before: &Skolem, played: &Played<Skolem>) -> (String, String) {
    match &played.step {
        Step::Tidy(redex) => (redex.from.to_string(), redex.to.to_string()),
        Step::Unfold { from, to, .. } => (printed(from), printed(to)),
        Step::Close | Step::Restated => {
            (printed(&before.expression()), printed(&played.state.expression()))
        }
    }
}
