//! Why a move in a tableau is refused.

use super::notation::{Pen, command, family, letter, verb};
use super::rules::{meaning, reminder};
use crate::calculus::tableau::{Kind, Mistake, Move, NodeId, Rule, Variant, is_absurd, sign};
use crate::logic::{Clash, Formula, Substitution, Symbol, Term};
use crate::render::methods::unify;
use crate::render::{Code, Refusal, Text, math};

pub fn explain(mistake: Mistake, pen: Pen) -> Refusal {
    let tableau = pen.tableau;
    match mistake {
        Mistake::Limit(limit) => limit.into(),
        Mistake::AllClosed => Refusal::new(Code::WrongRule, say!("Every branch is closed.", "Toutes les branches sont fermées.")),
        Mistake::NoSuchNode(node) => Refusal::new(
            Code::NoSuchLine,
            say!("There is no node {node}: the last one is {last}.", "Il n'y a pas de nœud {node} : le dernier est le {last}.", node, last = tableau.size()),
        ),
        Mistake::OtherBranch { node, is_closing } => other_branch(node, is_closing, pen),
        Mistake::NoSuchBranch(number) => no_branch(
            say!("There is no branch {number}.", "Il n'y a pas de branche {number}.", number), Code::NoSuchLine, pen),
        Mistake::ClosedBranch(number) => no_branch(
            say!("Branch {number} is already closed.", "La branche {number} est déjà fermée.", number), Code::WrongRule, pen),
        Mistake::WrongKind { node, asked } => wrong_kind(node, asked, pen),
        Mistake::TermNeeded(node) => Refusal::new(
            Code::WrongRule,
            say!("This variant has no free variables, so γ needs a term.", "Cette variante est sans variable libre : γ a besoin d'un terme."),
        )
        .cause("term-needed")
        .advise(say!("Choose one, as in `{example}`.", "Choisissez-en un, par exemple `{example}`.", example = example_instance(node, pen))),
        Mistake::UnknownVariable(variable) => unknown_variable(&variable, pen),
        Mistake::NotFresh { name, node } => not_fresh(&name, node, pen),
        Mistake::MissingArgument { node, variable } => Refusal::new(
            Code::WrongResult,
            say!(
                "The witness has to depend on {variable}, which is free in {formula}.",
                "Le témoin doit dépendre de {variable}, qui est libre dans {formula}.",
                variable = &variable, formula = pen.node(node)
            ),
        )
        .cause("skolem-missing-argument")
        .advise(say!(
            "Another value of {variable} may call for another witness. Write f(X1, …, Xn), with f fresh, on all the free variables of the formula.",
            "Une autre valeur de {variable} peut demander un autre témoin. Écrivez f(X1, …, Xn), avec f frais, sur toutes les variables libres de la formule.",
            variable = &variable
        )),
        Mistake::WrongWitness { node, written } => wrong_witness(node, &written, pen),
        Mistake::NoContradiction(node) => no_contradiction(node, pen),
        Mistake::NotOpposite(first, second) => not_opposite(first, second, pen),
        Mistake::NotUnifiable { pair, clash } => not_unifiable(pair, &clash, pen),
        Mistake::OnlyUnifiable { pair, unifier } => only_unifiable(pair, &unifier, pen),
        Mistake::NothingToPrune => Refusal::new(Code::WrongRule, say!("There is no split to prune.", "Il n'y a aucune séparation à élaguer."))
            .cause("split-was-used")
            .advise(say!(
                "In the `nondestructive` and `epsilon` variants, a split is pruned when its other side has closed without the formulas that the split gave it.",
                "Dans les variantes `nondestructive` et `epsilon`, on élague une séparation quand son autre côté s'est fermé sans les formules qu'elle lui a données."
            )),
    }
}

fn no_branch(message: Text, code: Code, pen: Pen) -> Refusal {
    let open = Vec::from_iter(pen.tableau.open_branches().map(|(number, _)| number.into()));
    Refusal::new(code, message).advise(say!(
        "Branches are counted from the left, closed ones included. Still open: {open}.",
        "Les branches se comptent de gauche à droite, fermées comprises. Encore ouvertes : {open}.",
        open = pen.style.list(open.into_iter(), ", ")
    ))
}

fn other_branch(node: NodeId, is_closing: bool, pen: Pen) -> Refusal {
    let tableau = pen.tableau;
    let message = say!(
        "Node {node} is not on the current branch, which ends at node {leaf}.",
        "Le nœud {node} n'est pas sur la branche courante, qui se termine au nœud {leaf}.",
        node,
        leaf = tableau.current().leaf
    );
    let way = match tableau.open_branches().find(|(_, branch)| tableau.is_above(node, branch.leaf))
    {
        Some((number, _)) => say!(
            "`branch {number}` goes to a branch that has it.",
            "`branch {number}` passe à une branche qui le contient.",
            number
        ),
        None => say!("That node's branch is closed.", "La branche de ce nœud est fermée."),
    };
    Refusal::new(if is_closing { Code::NotClosed } else { Code::WrongRule }, message).cause("other-branch").advise(say!(
        "Each branch is a separate case: what holds on one says nothing of another. {way}",
        "Chaque branche est un cas distinct : ce qui vaut sur l'une ne dit rien d'une autre. {way}",
        way
    ))
}

fn wrong_kind(node: NodeId, asked: Kind, pen: Pen) -> Refusal {
    // Parentheses show which connective is the main one.
    let formula = pen.in_full(node);
    let Some(rule) = Rule::of(pen.tableau.formula(node)) else {
        let message = say!(
            "Node {node}, {formula}, has nothing left to take apart.",
            "Le nœud {node}, {formula}, n'a plus rien à décomposer.",
            node,
            formula
        );
        let advice = if is_absurd(pen.tableau.formula(node)) {
            say!(
                "It closes the branch: `close {node}`.",
                "Il ferme la branche : `close {node}`.",
                node
            )
        } else {
            say!(
                "A literal only serves to close a branch. `moves` lists what applies.",
                "Un littéral ne sert qu'à fermer une branche. `moves` liste ce qui s'applique."
            )
        };
        return Refusal::new(Code::WrongRule, message).cause("literal-expanded").advise(advice);
    };
    let cause = match (rule.kind(), asked) {
        (Kind::Alpha, Kind::Beta) => "alpha-taken-for-beta",
        (Kind::Beta, Kind::Alpha) => "beta-taken-for-alpha",
        (Kind::Gamma, Kind::Delta) => "gamma-taken-for-delta",
        (Kind::Delta, Kind::Gamma) => "delta-taken-for-gamma",
        _ => "not-main-connective",
    };
    let message = say!(
        "Node {node}, {formula}, is of type {kind}, not {asked}: {meaning}.",
        "Le nœud {node}, {formula}, est une formule de type {kind} et non {asked} : {meaning}.",
        node,
        formula,
        kind = math(letter(rule.kind())),
        asked = math(letter(asked)),
        meaning = meaning(rule)
    );
    let right = if rule.kind() == Kind::Gamma && pen.tableau.variant() == Variant::Ground {
        example_instance(node, pen)
    } else {
        format!("{} {node}", verb(rule.kind()))
    };
    Refusal::new(Code::WrongRule, message)
        .cause(cause)
        .advise(say!(
            "It takes {rule}: `{right}`.",
            "Sa règle est {rule} : `{right}`.",
            rule = family(rule),
            right
        ))
        .advise(reminder(rule, pen.tableau.variant()))
}

fn example_instance(node: NodeId, pen: Pen) -> String {
    let missing = pen.tableau.missing_instances().find(|(id, _)| *id == node);
    let term = missing.map_or_else(|| pen.tableau.some_element(), |(_, term)| term);
    command(pen.tableau, &Move::instantiate(node, term))
}

fn unknown_variable(variable: &Symbol, pen: Pen) -> Refusal {
    let (message, advice) = if pen.tableau.variant() == Variant::Ground {
        (
            say!(
                "{variable} is a variable, and this variant has no free variables.",
                "{variable} est une variable, or cette variante est sans variable libre.",
                variable
            ),
            say!(
                "Use a term without variables, or start again with `tableau with destructive`.",
                "Prenez un terme sans variable, ou recommencez avec `tableau with destructive`."
            ),
        )
    } else {
        (
            say!(
                "{variable} is not a free variable of this branch.",
                "{variable} n'est pas une variable libre de cette branche.",
                variable
            ),
            say!(
                "A term may only use those that the branch has now. `gamma N` brings in a new one.",
                "Un terme ne peut utiliser que celles que la branche contient à présent. `gamma N` en introduit une nouvelle."
            ),
        )
    };
    Refusal::new(Code::WrongRule, message).cause("unknown-variable").advise(advice)
}

fn not_fresh(name: &Symbol, node: Option<NodeId>, pen: Pen) -> Refusal {
    let message = match node {
        Some(node) => say!(
            "{name} is not fresh: it occurs in node {node}, {formula}.",
            "{name} n'est pas frais : il figure dans le nœud {node}, {formula}.",
            name,
            node,
            formula = pen.node(node)
        ),
        None => say!(
            "{name} is not fresh: the tableau has already used it.",
            "{name} n'est pas frais : le tableau l'a déjà utilisé.",
            name
        ),
    };
    Refusal::new(Code::NotFresh, message).cause("witness-not-fresh").advise(say!(
        "The formula says that some element will do, not that {name} will. Choose a new name, or leave out `with` to be given one.",
        "La formule dit qu'un élément convient, pas que {name} convient. Choisissez un nom nouveau, ou omettez `with` pour en recevoir un.",
        name
    ))
}

fn wrong_witness(node: NodeId, written: &Term, pen: Pen) -> Refusal {
    let (term, variant) = (pen.term(written), pen.tableau.variant());
    let (cause, message) = match (written, variant) {
        (Term::Var(_), _) => (
            "variable-as-witness",
            say!(
                "{term} is a free variable, which could become any term. δ names one particular element.",
                "{term} est une variable libre, qui pourrait devenir n'importe quel terme. δ nomme un élément bien précis.",
                term
            ),
        ),
        (_, Variant::Epsilon) => (
            "wrong-epsilon-term",
            say!(
                "In this variant the witness is the ε-term of the formula itself, not {term}.",
                "Dans cette variante, le témoin est l'ε-terme de la formule elle-même, et non {term}.",
                term
            ),
        ),
        _ => (
            "wrong-epsilon-term",
            say!(
                "Only the `epsilon` variant has ε-terms.",
                "Seule la variante `epsilon` utilise des ε-termes."
            ),
        ),
    };
    let rule = Rule::of(pen.tableau.formula(node)).map(|rule| reminder(rule, variant));
    Refusal::new(Code::WrongResult, message).cause(cause).advise(rule.unwrap_or_default())
}

fn no_contradiction(node: Option<NodeId>, pen: Pen) -> Refusal {
    let message = match node {
        Some(node) => say!(
            "Nothing on this branch contradicts node {node}, {formula}.",
            "Rien sur cette branche ne contredit le nœud {node}, {formula}.",
            node,
            formula = pen.node(node)
        ),
        None => say!(
            "This branch holds no contradiction.",
            "Cette branche ne contient aucune contradiction."
        ),
    };
    Refusal::new(Code::NotClosed, message).cause("no-contradiction").advise(say!(
        "A branch closes on ⊥, on ¬⊤, or on a formula and its negation, each a node of its own. `moves` lists what applies.",
        "Une branche se ferme sur ⊥, sur ¬⊤, ou sur une formule et sa négation, chacune dans son propre nœud. `moves` liste ce qui s'applique."
    ))
}

fn not_opposite(first: NodeId, second: NodeId, pen: Pen) -> Refusal {
    let formulas = [first, second].map(|id| pen.tableau.formula(id));
    let (p, q) = (pen.node(first), pen.node(second));
    let message = say!(
        "Neither of {p} and {q} is the negation of the other.",
        "Aucune des formules {p} et {q} n'est la négation de l'autre.",
        p,
        q
    );
    let (cause, advice) = match formulas.map(sign) {
        [(one, Formula::Atom(a)), (other, Formula::Atom(b))]
            if a.predicate() == b.predicate() && one == other =>
        {
            (
                "same-sign",
                say!(
                    "They have the same sign. A branch closes on P and ¬P.",
                    "Elles sont de même signe. Une branche se ferme sur P et ¬P."
                ),
            )
        }
        _ if formulas.iter().any(|formula| Kind::of(formula).is_some()) => (
            "closing-inside-formula",
            say!(
                "A part of a formula is not yet on the branch, and only literals are unified: take the formula apart first.",
                "Une sous-formule n'est pas encore sur la branche, et l'on n'unifie que des littéraux : décomposez d'abord la formule."
            ),
        ),
        _ => (
            "different-predicates",
            say!(
                "A branch closes on P and ¬P, with the same P.",
                "Une branche se ferme sur P et ¬P, avec le même P."
            ),
        ),
    };
    Refusal::new(Code::NotClosed, message).cause(cause).advise(advice)
}

fn not_unifiable(pair: [NodeId; 2], clash: &Clash, pen: Pen) -> Refusal {
    let [p, q] = pair.map(|id| pen.node(id));
    let short = |term: &Term| pen.tableau.shorten_term(term);
    let (cause, clash) = match clash {
        Clash::Occurs(x, term) => ("occurs-check", Clash::Occurs(x.clone(), short(term))),
        Clash::Conflict(s, t) => ("pair-does-not-unify", Clash::Conflict(short(s), short(t))),
        Clash::Limit(limit) => return (*limit).into(),
    };
    let message = say!(
        "{p} and {q} do not unify: {reason}.",
        "{p} et {q} ne s'unifient pas : {reason}.",
        p,
        q,
        reason = unify::clash(&clash, pen.style)
    );
    let refusal = Refusal::new(Code::NotClosed, message).cause(cause);
    match pair.into_iter().find_map(|id| Some(id).zip(pen.tableau.rewritten_by(id))) {
        Some((node, (branch, sigma))) => refusal.advise(say!(
            "Closing branch {branch} applied {sigma} to node {node} too. For another instance, apply γ again.",
            "La clôture de la branche {branch} a aussi appliqué {sigma} au nœud {node}. Pour une autre instance, appliquez de nouveau γ.",
            branch, sigma = pen.unifier(sigma), node
        )),
        None => refusal,
    }
}

fn only_unifiable(pair: [NodeId; 2], unifier: &Substitution, pen: Pen) -> Refusal {
    let ([p, q], tableau) = (pair.map(|id| pen.node(id)), pen.tableau);
    let message = say!(
        "{p} and {q} only unify, with {sigma}. This variant never rewrites the tree, so it closes on P and ¬P alone.",
        "{p} et {q} sont seulement unifiables, par {sigma}. Cette variante ne réécrit jamais l'arbre : elle ne ferme que sur P et ¬P.",
        p,
        q,
        sigma = pen.unifier(unifier)
    );
    let instance = tableau.path().into_iter().find_map(|(_, node)| {
        Some(Move::instantiate(node.source()?, unifier.get(node.variable()?)?.clone()))
    });
    let advice = instance.map(|chosen| {
        say!(
            "The unifier suggests an instance: `{next}`.",
            "L'unificateur suggère une instance : `{next}`.",
            next = command(tableau, &chosen)
        )
    });
    Refusal::new(Code::NotClosed, message)
        .cause("unifier-not-applied")
        .advise(advice.unwrap_or_default())
}
