//! Unification, as a chain of `↪` lines.

use serde_json::{Value, json};

use crate::calculus::unify::{Equation, Mistake, Move, Rule, Step, Unify};
use crate::calculus::{Calculus, History, Played};
use crate::logic::{Clash, Term, joined};
use crate::render::unreadable::alternatives;
use crate::render::{Code, Doc, Line, Mark, Refusal, Style, Text, View, code, math};

/// The notes use the English names in both languages.
pub fn name(rule: Rule) -> &'static str {
    match rule {
        Rule::Delete => "delete",
        Rule::Decompose => "decompose",
        Rule::Conflict => "conflict",
        Rule::Swap => "swap",
        Rule::Eliminate => "eliminate",
        Rule::Check => "check",
    }
}

pub fn schema(rule: Rule) -> Text {
    match rule {
        Rule::Delete => math("G ∪ {t = t} ↪ G"),
        Rule::Decompose => math("G ∪ {f(s1, …, sn) = f(t1, …, tn)} ↪ G ∪ {s1 = t1, …, sn = tn}"),
        Rule::Conflict => text![
            math("G ∪ {f(s1, …, sn) = g(t1, …, tm)} ↪ ⊥"),
            say!(", if f ≠ g or n ≠ m", ", si f ≠ g ou n ≠ m")
        ],
        Rule::Swap => math("G ∪ {f(s1, …, sn) = x} ↪ G ∪ {x = f(s1, …, sn)}"),
        Rule::Eliminate => text![
            math("G ∪ {x = t} ↪ G[t/x] ∪ {x = t}"),
            say!(", if x ∉ t and x ∈ G", ", si x ∉ t et x ∈ G")
        ],
        Rule::Check => text![
            math("G ∪ {x = f(s1, …, sn)} ↪ ⊥"),
            say!(", if x ∈ f(s1, …, sn)", ", si x ∈ f(s1, …, sn)")
        ],
    }
}

pub fn rules() -> Doc {
    Doc::new().glossary(Rule::ALL.map(|rule| (code(name(rule)), schema(rule)))).say(say!(
        "When no rule applies, the equations are the most general unifier.",
        "Quand aucune règle ne s'applique, les équations donnent l'unificateur le plus général.",
    ))
}

pub fn equation((left, right): &Equation, style: &Style) -> Text {
    style.math(format!("{left} = {right}"))
}

/// The system, with the equations that `before` did not have marked.
fn system(state: &Unify, before: &Unify, style: &Style) -> Text {
    const MOST_COMPARED: usize = 100;
    let is_new = |e| before.equations().len() <= MOST_COMPARED && !before.equations().contains(e);
    match &state.system {
        Some(equations) => style
            .set(equations.iter().map(|e| equation(e, style).marked_if(is_new(e), Mark::Changed))),
        None => math("⊥"),
    }
}

/// Robinson's rules from start to end, to explain a unifier that another method used.
pub fn replay(equations: Vec<Equation>, style: &Style) -> Doc {
    let mut state = Unify::new(equations);
    let mut doc = Doc::from(Line::new(system(&state, &state, style)));
    for _ in 0..style.abridge.saturating_mul(4) {
        let (Some(chosen), mut after) = (state.moves(&style.context).next(), state.clone()) else {
            break;
        };
        let Ok(step) = after.apply(&chosen, &style.context) else { break };
        let played = Played { chosen, step, state: after };
        doc = doc.then(state.step(&played, style));
        state = played.state;
    }
    doc
}

/// Why two terms have no unifier, as the end of a sentence.
pub fn clash(clash: &Clash, style: &Style) -> Text {
    match clash {
        Clash::Conflict(Term::App(f, _), Term::App(g, _)) if f == g => {
            say!(
                "{f} does not have the same number of arguments on both sides",
                "{f} n'a pas le même nombre d'arguments des deux côtés",
                f
            )
        }
        Clash::Conflict(s, t) => say!(
            "{s} and {t} can never be equal",
            "{s} et {t} ne peuvent jamais être égaux",
            s = style.math(s),
            t = style.math(t)
        ),
        Clash::Occurs(x, t) => say!(
            "{x} would have to be {t}, which contains it",
            "{x} devrait valoir {t}, qui le contient",
            x,
            t = style.math(t)
        ),
        Clash::Limit(_) => say!("the unifier is too large", "l'unificateur est trop grand"),
    }
}

impl Unify {
    fn wrong_rule(&self, rule: Rule, number: Option<usize>, style: &Style) -> Refusal {
        let fitting = |number| {
            Vec::from_iter(
                self.applicable().filter(|(_, n)| *n == number).map(|(rule, _)| code(name(rule))),
            )
        };
        let number = number.or((self.equations().len() == 1).then_some(1));
        let Some(number) = number else {
            let message = say!(
                "`{rule}` applies to no equation.",
                "`{rule}` ne s'applique à aucune équation.",
                rule = name(rule)
            );
            return Refusal::new(Code::WrongRule, message)
                .advise(Line::new(schema(rule)))
                .advise(say!("`moves` lists what applies.", "`moves` liste ce qui s'applique."));
        };
        let chosen = &self.equations()[number - 1];
        let message = say!(
            "`{rule}` does not apply to {equation}.",
            "`{rule}` ne s'applique pas à {equation}.",
            rule = name(rule),
            equation = equation(chosen, style)
        );
        let refusal = Refusal::new(Code::WrongRule, message).advise(Line::new(schema(rule)));
        let refusal = match (rule, chosen) {
            (Rule::Eliminate, (Term::Var(x), t)) if t.contains(x) && !matches!(t, Term::Var(_)) => {
                refusal.cause("occurs-check-missed")
            }
            (Rule::Eliminate, (Term::App(..), _)) => refusal.cause("constant-substituted"),
            (Rule::Decompose, (Term::App(..), Term::App(..))) => refusal.cause("conflict-missed"),
            _ => refusal,
        };
        match fitting(number) {
            rules if rules.is_empty() => refusal.advise(say!(
                "This equation is already solved.",
                "Cette équation est déjà résolue."
            )),
            rules => refusal.advise(say!(
                "This equation takes {rules}.",
                "Appliquez {rules} à cette équation.",
                rules = alternatives(rules)
            )),
        }
    }
}

impl View for Unify {
    fn opening(&self, style: &Style) -> Doc {
        Doc::new()
            .heading(say!("Does this system have a unifier?", "Ce système a-t-il un unificateur ?"))
            .line(Line::new(system(self, self, style)).labelled(" "))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let line = Line::new(system(&played.state, self, style)).labelled(math("↪"));
        Doc::from(if let Step::Applied { rule, .. } = played.step {
            line.by_rule(name(rule))
        } else {
            line
        })
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        let Step::Applied { rule, number, equation: (left, right) } = &played.step else {
            return json!({"rule": "restate"});
        };
        json!({"rule": name(*rule), "number": number, "equation": [left.to_string(), right.to_string()]})
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        let Step::Applied { rule, equation: (ref left, ref right), .. } = played.step else {
            return say!(
                "These are the same equations, as you wrote them.",
                "Ce sont les mêmes équations, telles que vous les avez écrites."
            )
            .into();
        };
        let (s, t) = (style.math(left), style.math(right));
        let reason = match rule {
            Rule::Delete => say!(
                "{s} = {t} holds whatever the substitution.",
                "{s} = {t} est vraie pour toute substitution.",
                s,
                t
            ),
            Rule::Decompose => say!(
                "{s} and {t} have the same symbol, so they are equal when their arguments are.",
                "{s} et {t} ont le même symbole : ils sont égaux quand leurs arguments le sont.",
                s,
                t
            ),
            Rule::Conflict => say!(
                "{s} and {t} differ by their symbol or its number of arguments, which no substitution changes.",
                "{s} et {t} diffèrent par leur symbole ou son nombre d'arguments, ce qu'aucune substitution ne change.",
                s,
                t
            ),
            Rule::Swap => say!(
                "{s} = {t} is turned round, to have the variable on the left.",
                "On retourne {s} = {t} pour avoir la variable à gauche.",
                s,
                t
            ),
            Rule::Eliminate => say!(
                "{s} has to be {t}, so it is replaced in the other equations.",
                "{s} doit valoir {t} : on le remplace dans les autres équations.",
                s,
                t
            ),
            Rule::Check => say!(
                "Whatever {s} becomes, {t} is larger, since it contains it.",
                "Quelle que soit la valeur de {s}, {t} est plus grand, puisqu'il le contient.",
                s,
                t
            ),
        };
        Doc::from(Line::new(schema(rule)).by_rule(name(rule))).say(reason)
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        match &history.current().system {
            Some(equations) if equations.len() > 1 => {
                Doc::new().lines(style.lines(equations.len(), |index| {
                    Line::new(equation(&equations[index], style)).numbered(index + 1)
                }))
            }
            _ => Self::position(history, style),
        }
    }

    fn position(history: History<Self>, style: &Style) -> Doc {
        Line::new(system(history.current(), history.current(), style)).into()
    }

    fn refusal(&self, mistake: Mistake, style: &Style) -> Refusal {
        match mistake {
            Mistake::Limit(limit) => limit.into(),
            Mistake::WrongRule(rule, number) => self.wrong_rule(rule, number, style),
            Mistake::OtherEquations => Refusal::new(
                Code::WrongResult,
                say!("These are not the same equations.", "Ce ne sont pas les mêmes équations."),
            ),
            Mistake::AlreadyFailed => Refusal::new(
                Code::WrongRule,
                say!("No rule applies to ⊥.", "Aucune règle ne s'applique à ⊥."),
            ),
            Mistake::NoSuchEquation(number) => Refusal::new(
                Code::NoSuchLine,
                say!(
                    "There is no equation {number}: the system has {count}.",
                    "Il n'y a pas d'équation {number} : le système en compte {count}.",
                    number,
                    count = self.equations().len()
                ),
            ),
        }
    }

    fn idea(&self, chosen: &Move) -> Text {
        match chosen {
            Move::Apply(Rule::Delete, _) => {
                say!("One equation says nothing.", "Une des équations n'apprend rien.")
            }
            Move::Apply(Rule::Decompose | Rule::Conflict, _) => say!(
                "Compare the first symbols of the two sides of an equation.",
                "Comparez les symboles de tête des deux membres d'une équation."
            ),
            Move::Apply(Rule::Swap, _) | Move::Restate(_) => say!(
                "A solved equation has its variable on the left.",
                "Dans une équation résolue, la variable est à gauche."
            ),
            Move::Apply(Rule::Eliminate | Rule::Check, _) => say!(
                "An equation gives a variable its value. Where else does that variable occur?",
                "Une équation donne sa valeur à une variable. Où cette variable figure-t-elle encore ?"
            ),
        }
    }

    fn describe(&self, chosen: &Move, style: &Style) -> Text {
        let Move::Apply(rule, wanted) = *chosen else { return Text::default() };
        let place =
            self.locate(rule, wanted).map(|number| equation(&self.equations()[number - 1], style));
        say!(
            "{rule}, on {place}",
            "{rule}, sur {place}",
            rule = name(rule),
            place = place.unwrap_or_default()
        )
    }

    fn command(&self, chosen: &Move) -> String {
        match chosen {
            Move::Apply(rule, None) => name(*rule).to_owned(),
            Move::Apply(rule, Some(number)) => format!("{} {number}", name(*rule)),
            Move::Restate(equations) => format!(
                "↪ {{{}}}",
                joined(equations.iter().map(|(s, t)| format!("{s} = {t}")), ", ")
            ),
        }
    }

    fn answer_line(&self, played: &Played<Self>, style: &Style) -> String {
        let Step::Applied { rule, .. } = played.step else { return self.command(&played.chosen) };
        format!(
            "↪ {}  ({})",
            system(&played.state, self, &style.whole()).plain(Default::default()),
            name(rule)
        )
    }
}
