//! The names of rules and tactics, and sequents as they are shown.

use crate::calculus::sequent::{Argument, Derivation, Move, Rule, System, Tactic};
use crate::claims::sequent::EQUALITY;
use crate::logic::{Formula, Sequent, Side};
use crate::render::unreadable::alternatives;
use crate::render::{Mark, Style, Text, code, math, prose};

pub fn system_name(system: System) -> &'static str {
    match system {
        System::Lk => "LK",
        System::Lj => "LJ",
        System::Ljem => "LJem",
    }
}

/// What is typed for a rule, which is also its name in JSON, then its sign and its subscript.
fn names(rule: Rule) -> [&'static str; 3] {
    match rule {
        Rule::Ax => ["ax", "ax", ""],
        Rule::BotLeft => ["bot_left", "⊥", "left"],
        Rule::TopRight => ["top_right", "⊤", "right"],
        Rule::NotLeft => ["not_left", "¬", "left"],
        Rule::NotRight => ["not_right", "¬", "right"],
        Rule::AndLeft => ["and_left", "∧", "left"],
        Rule::AndRight => ["and_right", "∧", "right"],
        Rule::OrLeft => ["or_left", "∨", "left"],
        Rule::OrRight => ["or_right", "∨", "right"],
        Rule::OrRight1 => ["or_right1", "∨", "right1"],
        Rule::OrRight2 => ["or_right2", "∨", "right2"],
        Rule::ImpLeft => ["imp_left", "⇒", "left"],
        Rule::ImpRight => ["imp_right", "⇒", "right"],
        Rule::IffLeft => ["iff_left", "⇔", "left"],
        Rule::IffLeft1 => ["iff_left1", "⇔", "left1"],
        Rule::IffLeft2 => ["iff_left2", "⇔", "left2"],
        Rule::IffRight => ["iff_right", "⇔", "right"],
        Rule::ForallLeft => ["forall_left", "∀", "left"],
        Rule::ForallRight => ["forall_right", "∀", "right"],
        Rule::ExistsLeft => ["exists_left", "∃", "left"],
        Rule::ExistsRight => ["exists_right", "∃", "right"],
        Rule::Cont => ["cont", "cont", ""],
        Rule::ContLeft => ["cont_left", "cont", " left"],
        Rule::ContRight => ["cont_right", "cont", " right"],
        Rule::Cut => ["cut", "cut", ""],
        Rule::Em => ["em", "em", ""],
    }
}

pub fn keyword(rule: Rule) -> &'static str {
    names(rule)[0]
}

/// The sign of the connective that a logical rule is about.
pub fn sign(rule: Rule) -> Text {
    math(names(rule)[1])
}

/// The name that the notes put beside the bar.
pub fn label(rule: Rule) -> Text {
    let [_, name, subscript] = names(rule);
    let name = if rule.is_logical() { math(name) } else { prose(name) };
    if subscript.is_empty() { name } else { text![name, prose(subscript).marked(Mark::Subscript)] }
}

pub fn tactic_word(tactic: Tactic) -> &'static str {
    match tactic {
        Tactic::Assumption => "assumption",
        Tactic::Intro => "intro",
        Tactic::Apply => "apply",
        Tactic::Split => "split",
        Tactic::Left => "left",
        Tactic::Right => "right",
        Tactic::Exists => "exists",
        Tactic::Elim => "elim",
        Tactic::Trivial => "trivial",
    }
}

pub fn commands(rules: impl IntoIterator<Item = Rule>) -> Text {
    alternatives(rules.into_iter().map(|rule| code(keyword(rule))))
}

pub fn on_the(side: Side) -> Text {
    match side {
        Side::Left => say!("on the left of ⊢", "à gauche de ⊢"),
        Side::Right => say!("on the right of ⊢", "à droite de ⊢"),
    }
}

pub fn command(chosen: &Move) -> String {
    let (word, position, argument) = match chosen {
        Move::Goal(rank) => return format!("goal {}", rank.wrapping_add(1)),
        Move::Rule(asked) => (keyword(asked.rule), asked.position, &asked.argument),
        Move::Tactic { tactic, position, argument } => (tactic_word(*tactic), *position, argument),
    };
    let number = |lead| {
        position.map(|position| format!("{lead}{}", position.wrapping_add(1))).unwrap_or_default()
    };
    match argument {
        None => format!("{word}{}", number(" ")),
        Some(Argument::Term(term)) => format!("{word}{} with {term}", number(" ")),
        Some(Argument::Lemma(lemma)) => format!("{word}{} {lemma}", number(" ")),
    }
}

/// Writes the sequents of one derivation.
#[derive(Clone, Copy)]
pub struct Pen<'a> {
    pub axioms: &'a [Formula],
    pub style: &'a Style,
}

impl<'a> Pen<'a> {
    pub fn new(derivation: &'a Derivation, style: &'a Style) -> Self {
        Self { axioms: derivation.equality_axioms(), style }
    }

    pub fn sequent(self, sequent: &Sequent) -> Text {
        self.marking(sequent, &[])
    }

    /// The formulas at `marked` stand out. The other axioms of equality are written as one name.
    pub fn marking(self, sequent: &Sequent, marked: &[(Side, usize)]) -> Text {
        let written = |side: Side| {
            let is_marked = |position: usize| marked.contains(&(side, position));
            let is_hidden = |(position, formula): &(usize, &Formula)| {
                side == Side::Left && !is_marked(*position) && self.axioms.contains(formula)
            };
            let (hidden, shown): (Vec<_>, Vec<_>) =
                sequent.side(side).iter().enumerate().partition(is_hidden);
            let is_empty = shown.is_empty();
            let shown = shown.into_iter().map(|(position, formula)| {
                self.style.math(formula).marked_if(is_marked(position), Mark::Changed)
            });
            let shown = (!is_empty).then(|| self.style.list(shown, ", "));
            Text::join(shown.into_iter().chain(hidden.first().map(|_| math(EQUALITY))), math(", "))
        };
        let space = |side: &[Formula]| if side.is_empty() { "" } else { " " };
        let turnstile = math(format!("{}⊢{}", space(&sequent.left), space(&sequent.right)));
        text![written(Side::Left), turnstile, written(Side::Right)]
    }
}
