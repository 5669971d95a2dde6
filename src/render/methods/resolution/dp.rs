//! Variable elimination.

use serde_json::{Value, json};

use super::Numbering;
use super::given::derived;
use crate::calculus::resolution::dp::{Dp, Mistake};
use crate::calculus::{Calculus, History, Outcome, Played};
use crate::logic::{Atom, Clause, Literal, joined};
use crate::render::methods::preparation;
use crate::render::{Code, Doc, Line, Refusal, Style, Text, View, json};

pub fn rules() -> Doc {
    let steps = [
        say!(
            "Remove the clauses that hold both p and ¬p.",
            "On retire les clauses qui contiennent à la fois p et ¬p."
        ),
        say!(
            "Resolve each clause that holds p with each that holds ¬p.",
            "On résout chaque clause contenant p avec chaque clause contenant ¬p."
        ),
        say!(
            "Keep these resolvents and the clauses without p.",
            "On garde ces résolvants et les clauses où p ne figure pas."
        ),
    ];
    Doc::from(say!(
        "While S has a variable and does not hold □, choose a variable p:",
        "Tant que S a une variable et ne contient pas □, on choisit une variable p :"
    ))
    .lines(steps.into_iter().zip(1..).map(|(step, number)| Line::new(step).numbered(number)))
    .say(say!(
        "The set is unsatisfiable if □ appears, and satisfiable otherwise.",
        "L'ensemble est insatisfiable si □ apparaît, satisfiable sinon."
    ))
}

impl View for Dp {
    fn opening(&self, style: &Style) -> Doc {
        let set = style.named_set("S", self.clauses());
        preparation::show(&self.table.preparation, style)
            .say(set)
            .then(preparation::abridged(self.clauses().len(), style))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let (step, after) = (&played.step, &played.state);
        let dropped = |index: usize| {
            Line::new(style.math(&step.tautologies[index]))
                .labelled("-")
                .because(say!("tautology", "tautologie"))
        };
        Doc::from(say!("Eliminate {atom}:", "On élimine {atom} :", atom = &step.atom))
            .lines(style.lines(step.tautologies.len(), dropped))
            .lines(style.lines(step.resolvents.len(), |index| {
                derived(&after.table, &step.resolvents[index], style)
            }))
            .line(Line::new(style.named_set("S", after.clauses())).labelled(" "))
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        let resolvents = json::clauses(played.step.resolvents.iter().map(|line| &line.clause));
        json!({"rule": "eliminate", "atom": played.step.atom.to_string(), "derived": resolvents})
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        let atom = &played.step.atom;
        let holding = |positive| {
            let literal = Literal::new(atom, positive);
            let clauses = Vec::from_iter(
                self.clauses().filter(|c| c.contains(&literal) && !c.contains(&literal.opposite())),
            );
            (
                say!("with {literal}", "avec {literal}", literal = &literal),
                style.set(clauses.into_iter().map(|c| style.math(c))),
            )
        };
        Doc::new().glossary([holding(true), holding(false)]).say(say!(
            "Each clause of one group is resolved with each of the other. If all these resolvents are true, some value of {atom} satisfies both groups, so they can go.",
            "Chaque clause d'un groupe est résolue avec chaque clause de l'autre. Si tous ces résolvants sont vrais, une valeur de {atom} satisfait les deux groupes : on peut donc les retirer.",
            atom,
        ))
    }

    fn conclusion(history: History<Self>, _: &Outcome, _: &Style) -> Doc {
        match history.current().outcome() {
            Outcome::Proved => say!("The set holds □.", "L'ensemble contient □.").into(),
            Outcome::Saturated => say!(
                "No variable is left, and □ never came.",
                "Il ne reste aucune variable, et □ n'est jamais apparue."
            )
            .into(),
            _ => Doc::new(),
        }
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        style.named_set("S", history.current().clauses()).into()
    }

    fn tree(history: History<Self>, style: &Style) -> Option<Doc> {
        super::tree(&history.current().table, style)
    }

    fn proof(history: History<Self>, style: &Style) -> Option<Doc> {
        super::refutation(&history.current().table, Numbering::Afresh, style)
    }

    fn refusal(&self, mistake: Mistake, style: &Style) -> Refusal {
        match mistake {
            Mistake::Limit(limit) => limit.into(),
            Mistake::Absent(atom) => Refusal::new(
                Code::WrongRule,
                say!(
                    "{atom} is in no clause of the current set.",
                    "{atom} ne figure dans aucune clause de l'ensemble courant.",
                    atom = &atom
                ),
            )
            .cause("absent-atom")
            .advise(Line::new(style.named_set("S", self.clauses()))),
        }
    }

    fn idea(&self, _: &Atom) -> Text {
        say!(
            "Any variable will do. One that is in few clauses gives few resolvents.",
            "Toute variable convient. Une variable rare donne peu de résolvants."
        )
    }

    fn describe(&self, atom: &Atom, _: &Style) -> Text {
        say!("eliminate {atom}", "éliminer {atom}", atom)
    }

    fn command(&self, atom: &Atom) -> String {
        format!("eliminate {atom}")
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        format!("eliminate {} gives {{{}}}", played.chosen, joined(played.state.clauses(), ", "))
    }

    fn clauses(&self) -> Option<Vec<Clause>> {
        Some(Dp::clauses(self).cloned().collect())
    }
}
