//! `tableau` and its rules by hand.

use crate::calculus::tableau::{Kind, Move, NodeId, Rule, Tableau, Variant};
use crate::claims::tableau::{Claim, Reading, check, check_unifier};
use crate::logic::{Formula, Substitution};
use crate::render::methods::tableau::{diagnosis, rules, signs, variant_name, wrong_label};
use crate::render::verdict::Approach;
use crate::render::{self, Phrase, Style, ascii};
use crate::repl::Attempt;
use crate::repl::method::{Entry, Method, Verb, begin};
use crate::syntax::{Expected, Input, SyntaxError};

pub static METHODS: &[Entry] = &[Entry {
    name: "tableau",
    title: Phrase("Tableaux", "Méthode des tableaux"),
    aliases: &["tableaux"],
    summary: Phrase(
        "take formulas apart in a tree, until every branch closes",
        "décomposer les formules en arbre, jusqu'à fermer toutes les branches",
    ),
    example: "tableau |- (p => q) => (~q => ~p)",
    approach: Approach::Refutation,
    variants: &[
        variant_name(Variant::Destructive),
        variant_name(Variant::Ground),
        variant_name(Variant::Nondestructive),
        variant_name(Variant::Epsilon),
    ],
    verbs: &[ALPHA, BETA, DELTA, GAMMA, CLOSE, BRANCH, PRUNE],
    rules,
    start: |origin, style| {
        let named = Variant::ALL.into_iter().find(|v| origin.variant == Some(variant_name(*v)));
        let tableau = Tableau::new(&origin.problem, named.unwrap_or_default());
        begin(origin, tableau, style)
    },
}];

const ALPHA: Verb = Verb {
    name: "alpha",
    aliases: &["α"],
    arguments: "N",
    summary: Phrase(
        "extend the branch with the parts of node N",
        "prolonger la branche avec les parties du nœud N",
    ),
};
const BETA: Verb = Verb {
    name: "beta",
    aliases: &["β"],
    arguments: "N",
    summary: Phrase("split the branch on node N", "séparer la branche sur le nœud N"),
};
const DELTA: Verb = Verb {
    name: "delta",
    aliases: &["δ"],
    arguments: "N [with c]",
    summary: Phrase("name a witness for node N", "nommer un témoin pour le nœud N"),
};
const GAMMA: Verb = Verb {
    name: "gamma",
    aliases: &["γ"],
    arguments: "N [with TERM]",
    summary: Phrase(
        "instantiate node N with a new free variable, or a term",
        "instancier le nœud N par une nouvelle variable libre, ou un terme",
    ),
};
const CLOSE: Verb = Verb {
    name: "close",
    aliases: &["fermer", "clore", "cloture", "⊙"],
    arguments: "[N [M]]",
    summary: Phrase(
        "close the branch on a contradiction",
        "fermer la branche sur une contradiction",
    ),
};
const BRANCH: Verb = Verb {
    name: "branch",
    aliases: &["branche"],
    arguments: "K",
    summary: Phrase(
        "go to the Kth branch from the left",
        "passer à la K-ième branche en partant de la gauche",
    ),
};
const PRUNE: Verb = Verb {
    name: "prune",
    aliases: &["elaguer"],
    arguments: "",
    summary: Phrase(
        "drop a split that its closed side did not use",
        "supprimer un branchement inutile",
    ),
};

const RULES: [(Verb, Kind); 4] =
    [(ALPHA, Kind::Alpha), (BETA, Kind::Beta), (DELTA, Kind::Delta), (GAMMA, Kind::Gamma)];

impl Method for Tableau {
    fn read_move(&self, mut input: Input, style: &Style) -> Attempt<Option<Move>> {
        let chosen = if let Some((_, kind)) = RULES.iter().find(|(verb, _)| verb.take(&mut input)) {
            self.read_expansion(*kind, &mut input, style)?
        } else if CLOSE.take(&mut input) {
            let mut nodes = Vec::from_iter(input.optional_number());
            let is_joined = !nodes.is_empty()
                && (input.sign(",") || input.keyword(&["and", "et", "with", "avec"]));
            nodes.extend(if is_joined { Some(input.number()?) } else { input.optional_number() });
            Move::Close(nodes)
        } else if BRANCH.take(&mut input) {
            Move::Branch(input.number()?)
        } else if PRUNE.take(&mut input) {
            Move::Prune
        } else {
            return Ok(None);
        };
        input.finish()?;
        Ok(Some(chosen))
    }

    fn check_gives(&self, chosen: Move, mut claim: Input, style: &Style) -> Attempt<Vec<Move>> {
        match chosen {
            Move::Expand { kind, node, term } => {
                self.check_expansion(Claim { kind, node, term, sides: Vec::new() }, claim, style)
            }
            Move::Close(_) | Move::Prune if claim.any_sign(&["⊙", "(.)", "⊥", "□"]) => {
                claim.finish()?;
                Ok(vec![chosen])
            }
            Move::Close(_) => {
                let sigma = self.read_unifier(claim)?;
                let closing = check_unifier(self, chosen, &sigma, &style.context);
                Ok(vec![closing.map_err(|wrong| diagnosis(self, wrong, style))?])
            }
            Move::Prune => Err(claim.missing(Expected::Sign("⊙")).into()),
            Move::Branch(_) => Ok(claim.finish().map(|()| vec![chosen])?),
        }
    }
}

impl Tableau {
    /// What follows the verb: `2`, `1 with f(a)`, or the rest of a label first, as in `α¬⇒ 1`.
    fn read_expansion(&self, kind: Kind, input: &mut Input, style: &Style) -> Attempt<Move> {
        let length = input.rest().find(|c: char| c.is_ascii_digit()).unwrap_or(0);
        let label = input.rest()[..length].replace([' ', '_'], "");
        let label = label.trim_end_matches("inst").trim_end_matches('M');
        let is_label = label.chars().all(|c| !c.is_alphanumeric())
            || label.ends_with("forall")
            || label.ends_with("exists");
        input.advance(if is_label { length } else { 0 });
        let node = input.number()?;
        self.check_label(label, kind, node, style)?;
        let has_term = matches!(kind, Kind::Gamma | Kind::Delta)
            && (input.keyword(&["with", "avec"]) || !matches!(input.rest(), "" | "." | ";"));
        let term = has_term.then(|| input.instance()).transpose()?;
        Ok(Move::Expand {
            kind,
            node,
            term: term.map(|term| Reading::for_rule(self, kind, node).term(&term)),
        })
    }

    fn check_label(&self, label: &str, kind: Kind, node: NodeId, style: &Style) -> Attempt<()> {
        let rule = self.get(node).and_then(|node| Rule::of(&node.formula));
        let Some(rule) = rule.filter(|rule| rule.kind() == kind && !label.is_empty()) else {
            return Ok(());
        };
        let spelled =
            |text: &str| ascii::transliterate(text, render::Kind::Math).replace("->", "=>");
        if spelled(label) == spelled(&signs(rule)) {
            Ok(())
        } else {
            Err(wrong_label(self, node, rule, style))
        }
    }

    fn check_expansion(&self, claim: Claim, written: Input, style: &Style) -> Attempt<Vec<Move>> {
        // The abbreviation of an ε-term is only defined by the step that it appears in.
        let witnessed = (claim.kind == Kind::Delta && self.variant() == Variant::Epsilon)
            .then(|| self.attempt(Move::expand(Kind::Delta, claim.node), style))
            .transpose()?;
        let names = witnessed.as_ref().map_or(self, |played| &played.state);
        let judge = |sides: Vec<Vec<Formula>>| {
            let mut reading = Reading::for_rule(names, claim.kind, claim.node);
            let read =
                |side: Vec<Formula>| side.iter().map(|formula| reading.formula(formula)).collect();
            let claim = Claim {
                sides: sides.into_iter().map(read).collect(),
                term: claim.term.clone(),
                ..claim
            };
            check(self, &claim, &style.context)
        };
        let verdict = judge(read_sides(written)?).or_else(|wrong| {
            let others = sides_apart_by_bar(written).filter(|_| claim.kind == Kind::Beta);
            others.map(judge).find(Result::is_ok).unwrap_or(Err(wrong))
        });
        verdict.map_err(|wrong| diagnosis(self, wrong, style))
    }

    /// `{X ↦ a, Y := f(b)}`, with or without `σ =` before it.
    fn read_unifier(&self, mut input: Input) -> Result<Substitution, SyntaxError> {
        const ARROWS: &[&str] = &["↦", ":=", "=", "←", "<-", "->", "→"];
        if input.keyword(&["σ", "sigma"]) {
            input.expect("=")?;
        }
        let bindings = input.braced(|input| {
            let variable = input.name()?;
            if !input.any_sign(ARROWS) {
                return Err(input.missing(Expected::OneOf(&ARROWS[..3])));
            }
            Ok((variable, Reading::new(self).term(&input.term()?)))
        })?;
        input.finish().map(|()| bindings.into_iter().collect())
    }
}

/// `P, Q ; R`
fn read_sides(mut input: Input) -> Result<Vec<Vec<Formula>>, SyntaxError> {
    let mut sides = vec![input.formulas()?];
    while input.sign(";") && !input.is_empty() {
        sides.push(input.formulas()?);
    }
    input.finish_formula().map(|()| sides)
}

/// The notes write `P | Q` for two branches, though `|` is also a disjunction: each way to read it.
fn sides_apart_by_bar(input: Input) -> impl Iterator<Item = Vec<Vec<Formula>>> {
    const MOST_BARS: usize = 16;
    input.rest().match_indices('|').take(MOST_BARS).filter_map(move |(at, _)| {
        let mut left = input;
        let mut right = left.split_off(at);
        right.advance(1);
        Some([read_sides(left).ok()?, read_sides(right).ok()?].concat())
    })
}
