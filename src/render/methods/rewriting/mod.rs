//! Chains of rewritings.

pub mod cnf;
pub mod prenex;
pub mod skolem;
pub mod tseitin;

use serde_json::{Value, json};

use crate::calculus::rewriting::{Mistake, Move, Redex, tidy};
use crate::logic::Formula;
use crate::render::{Code, Doc, Line, Refusal, Style, Text, math};

/// What is said of a rule: its JSON name, its name, and its schema.
pub struct RuleText {
    pub id: &'static str,
    pub name: Text,
    pub schema: Text,
}

impl RuleText {
    fn new(id: &'static str, name: Text, schema: &str) -> Self {
        Self { id, name, schema: math(schema) }
    }

    fn restated() -> Self {
        Self {
            id: "restate",
            name: say!("checked", "vérifié"),
            schema: say!(
                "your own line, which follows from the one before",
                "votre propre ligne, qui découle de la précédente"
            ),
        }
    }

    pub fn equivalence() -> Self {
        Self::new("iff", say!("equivalence", "équivalence"), "F ⇔ G → (F ⇒ G) ∧ (G ⇒ F)")
    }

    fn tidying(rule: &tidy::Rule) -> Self {
        let tidy::Rule::Renaming(renamed) = rule else { return Self::equivalence() };
        const MOST_SHOWN: usize = 4;
        let pairs =
            renamed.iter().take(MOST_SHOWN).map(|(old, new)| math(format!("{old} ↦ {new}")));
        let pairs = Text::join(pairs.chain((renamed.len() > MOST_SHOWN).then(|| math("…"))), ", ");
        Self {
            id: "rename",
            name: say!("renaming {pairs}", "renommage {pairs}", pairs),
            schema: say!(
                "each quantifier needs a variable of its own, or one could capture another's",
                "chaque quantificateur doit avoir sa propre variable, sinon l'un pourrait capturer celle d'un autre"
            ),
        }
    }

    /// `→ formula  (rule)`, with what was rewritten marked.
    fn line<Rule>(self, redex: &Redex<Rule>, formula: &Formula, style: &Style) -> Line {
        Line::new(style.marking(formula, &redex.path)).labelled(math("→")).by_rule(self.name)
    }

    fn data<Rule>(self, redex: &Redex<Rule>) -> Value {
        json!({"rule": self.id, "from": redex.from.to_string(), "to": redex.to.to_string()})
    }

    fn why(self, from: Text, to: Text) -> Doc {
        let Self { name, schema, .. } = self;
        Doc::from(say!("Rule ({name}): {schema}.", "Règle ({name}) : {schema}.", name, schema))
            .say(say!("Here {from} becomes {to}.", "Ici, {from} devient {to}.", from, to))
    }

    fn at(self, place: Text) -> Text {
        say!("{rule}, on {place}", "{rule}, sur {place}", rule = self.name, place)
    }
}

fn command(chosen: &Move) -> String {
    match chosen {
        Move::Rewrite(number) => format!("rewrite {number}"),
        Move::Restate(formula) => format!("→ {formula}"),
    }
}

fn refusal(mistake: Mistake) -> Refusal {
    match mistake {
        Mistake::Limit(limit) => limit.into(),
        Mistake::NotFresh(name) => Refusal::new(
            Code::NotFresh,
            say!(
                "{name} is in use already: each definition needs a new atom.",
                "{name} est déjà utilisé : chaque définition demande un nouvel atome.",
                name = &name
            ),
        )
        .cause("name-reused"),
        Mistake::NoSuchPlace { count: 0, .. } => Refusal::new(
            Code::WrongRule,
            say!("No rule applies any more.", "Plus aucune règle ne s'applique."),
        ),
        Mistake::NoSuchPlace { asked, count } => Refusal::new(
            Code::NoSuchLine,
            say!(
                "There is no move {asked}: the last is {count}.",
                "Il n'y a pas de coup {asked} : le dernier porte le numéro {count}.",
                asked,
                count
            ),
        )
        .advise(say!("`moves` lists them.", "`moves` en donne la liste.")),
    }
}

fn rules_page(rules: impl IntoIterator<Item = RuleText>) -> Doc {
    Doc::new().lines(rules.into_iter().map(|rule| Line::new(rule.schema).by_rule(rule.name)))
}
