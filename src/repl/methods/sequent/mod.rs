//! `lk`, `lj` and `ljem`, and their rules by hand.

mod reader;
mod verbs;

use crate::calculus::sequent::{self, Move, System};
use crate::claims;
use crate::logic::{Budget, Limit, Problem};
use crate::render::methods::sequent as view;
use crate::render::verdict::Approach;
use crate::render::{Phrase, Style};
use crate::repl::method::{Entry, Method, begin};
use crate::repl::{Attempt, Derivation, Origin};
use crate::search::{self, decide::Decision};
use crate::syntax::Input;

pub static METHODS: &[Entry] = &[
    Entry {
        name: "lk",
        title: Phrase("Sequent calculus LK", "Calcul des séquents LK"),
        aliases: &[],
        summary: Phrase(
            "prove a sequent in classical logic",
            "prouver un séquent en logique classique",
        ),
        example: "lk ((A => B) => A) => A",
        approach: Approach::Proof,
        variants: &[],
        verbs: verbs::LK,
        rules: || view::rules(System::Lk),
        start: |origin, style| start(System::Lk, origin, style),
    },
    Entry {
        name: "lj",
        title: Phrase("Sequent calculus LJ", "Calcul des séquents LJ"),
        aliases: &[],
        summary: Phrase(
            "prove a sequent in intuitionistic logic",
            "prouver un séquent en logique intuitionniste",
        ),
        example: "lj A & B => B & A",
        approach: Approach::Proof,
        variants: &[],
        verbs: verbs::LJ,
        rules: || view::rules(System::Lj),
        start: |origin, style| start(System::Lj, origin, style),
    },
    Entry {
        name: "ljem",
        title: Phrase("Sequent calculus LJem", "Calcul des séquents LJem"),
        aliases: &["lj_em"],
        summary: Phrase("LJ with proof by contradiction", "LJ avec le raisonnement par l'absurde"),
        example: "ljem A | ~A",
        approach: Approach::Proof,
        variants: &[],
        verbs: verbs::LJEM,
        rules: || view::rules(System::Ljem),
        start: |origin, style| start(System::Ljem, origin, style),
    },
];

fn start(system: System, origin: Origin, style: &Style) -> Attempt<Box<dyn Derivation>> {
    let state = sequent::Derivation::new(system, &origin.problem)
        .map_err(|mistake| view::refusal(system, mistake, style))?;
    begin(origin, state, style)
}

impl Method for sequent::Derivation {
    fn read_move(&self, input: Input, _: &Style) -> Attempt<Option<Move>> {
        Ok(reader::read_move(self, input)?)
    }

    fn check_gives(&self, chosen: Move, claim: Input, style: &Style) -> Attempt<Vec<Move>> {
        let premises = reader::premises(claim)?;
        let check =
            |state: &Self| claims::sequent::check(state, &chosen, &premises, &style.context.budget);
        // The premises tell which goal is meant, so the goals may be taken in any order.
        let elsewhere = |index| {
            let turned = self.attempt(Move::Goal(index), style).ok()?;
            let found = check(&turned.state)
                .ok()
                .filter(|found| turned.state.attempt(found.clone(), style).is_ok())?;
            Some(vec![turned.chosen, found])
        };
        let others = || {
            (0..self.goals().len())
                .filter(|index| *index != self.current() && !premises.is_empty())
                .find_map(elsewhere)
        };
        check(self)
            .map(|found| vec![found])
            .or_else(|wrong| others().ok_or_else(|| view::wrong_claim(self, wrong, style)))
    }

    fn check_line(&self, input: Input, _: &Problem, _: &Style) -> Attempt<Option<Vec<Move>>> {
        Ok(reader::intros(self, input)?)
    }

    fn truth(&self, problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
        search::sequent::decide(self.system(), problem, budget)
    }
}
