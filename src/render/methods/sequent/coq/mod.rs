//! A finished proof as a script for Coq, one line for each rule.

mod lemmas;
mod names;

use super::notation::keyword;
use crate::calculus::sequent::{
    Argument, Derivation, Inference, Parameter, Rule, System, free_names,
};
use crate::logic::{Atom, Formula, Sequent, Side, Symbol, joined};
use names::{Eigenvariables, Identifiers, Role};

/// What Coq knows on a branch.
#[derive(Clone, Default)]
struct Scope {
    /// The goal with the name of a hypothesis for each formula, so that rules move the names
    /// exactly as they move the formulas.
    hypotheses: Sequent,
    eigenvariables: Eigenvariables,
    depth: usize,
}

/// The tactics of a rule: one for its goal, then one to enter each premise, which may be empty.
type Tactics = (String, Vec<String>);

struct Script<'a> {
    derivation: &'a Derivation,
    identifiers: Identifiers,
    lines: Vec<String>,
    lemmas: Vec<Rule>,
    hypotheses: usize,
}

/// The derivation has no open goal.
pub fn script(derivation: &Derivation) -> String {
    let identifiers = Identifiers::new(Rule::ALL.into_iter().map(keyword));
    let mut script =
        Script { derivation, identifiers, lines: Vec::new(), lemmas: Vec::new(), hypotheses: 0 };
    let (statement, scope) = script.opening();
    script.node(0, scope);
    let uses_em =
        derivation.nodes().any(|node| node.inference().is_some_and(|i| i.rule == Rule::Em));
    let is_lk = derivation.system() == System::Lk;
    let sections = [
        Vec::from_iter((is_lk || uses_em).then(|| "Require Import Classical.".to_owned())),
        script.lemmas(),
        vec!["Section Sequent.".to_owned()],
        script.declarations(),
        [vec![format!("Theorem sequent : {statement}."), "Proof.".to_owned()], script.lines]
            .concat(),
    ];
    let sections = sections.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n"));
    format!("{}\nQed.\n\nEnd Sequent.\n", joined(sections, "\n\n"))
}

impl Script<'_> {
    fn hypothesis(&mut self) -> Formula {
        self.hypotheses += 1;
        let name = self.identifiers.fresh(&format!("H{}", self.hypotheses));
        Formula::Atom(Atom::proposition(Symbol::new(&name)))
    }

    fn write(&mut self, scope: &Scope, line: &str) {
        const DEEPEST_INDENT: usize = 20;
        self.lines.push(format!("{}{line}", "  ".repeat(1 + scope.depth.min(DEEPEST_INDENT))));
    }

    /// The statement of the theorem, and the tactics that turn it into the root.
    fn opening(&mut self) -> (String, Scope) {
        let (root, mut scope) = (self.derivation.node(0).sequent(), Scope::default());
        let (stated, axioms) =
            root.left.split_at(root.left.len() - self.derivation.equality_axioms().len());
        let mut operand = |formula| self.identifiers.operand(formula, &scope.eigenvariables);
        let mut parts = Vec::from_iter(stated.iter().map(&mut operand));
        parts.push(match &root.right[..] {
            [] => "False".to_owned(),
            [only] if stated.is_empty() => self.identifiers.formula(only, &scope.eigenvariables),
            [only] => operand(only),
            several => format!("({})", joined(several.iter().map(operand), " \\/ ")),
        });
        scope.hypotheses.left = root.left.iter().map(|_| self.hypothesis()).collect();
        let (introduced, asserted) = scope.hypotheses.left.split_at(stated.len());
        if !introduced.is_empty() {
            self.write(&scope, &format!("intros {}.", joined(introduced, " ")));
        }
        for (name, axiom) in asserted.iter().zip(axioms) {
            let axiom = self.identifiers.formula(axiom, &scope.eigenvariables);
            self.write(&scope, &format!("assert ({name} : {axiom}) by (intros; congruence)."));
        }
        if self.derivation.system() != System::Lk {
            scope.hypotheses.right.push(Formula::False);
        } else if !root.right.is_empty() {
            self.deny_conclusions(root.right.len(), &mut scope);
        }
        (parts.join(" -> "), scope)
    }

    fn deny_conclusions(&mut self, count: usize, scope: &mut Scope) {
        let mut rest = self.hypothesis();
        self.write(scope, "(* A conclusion C is kept as the hypothesis ~ C. *)");
        self.write(scope, &format!("apply NNPP; intro {rest}."));
        for _ in 1..count {
            let (first, others) = (self.hypothesis(), self.hypothesis());
            self.write(
                scope,
                &format!("apply (or_right {rest}); clear {rest}; intros {first} {others}."),
            );
            self.lemmas.push(Rule::OrRight);
            scope.hypotheses.right.push(first);
            rest = others;
        }
        scope.hypotheses.right.push(rest);
    }

    /// The first of two premises goes between braces, and the last one carries on.
    fn node(&mut self, mut index: usize, mut scope: Scope) {
        while let Some(inference) = self.derivation.node(index).inference() {
            let (premises, (tactic, entries)) = self.rule(inference, &scope);
            let comment = keyword(inference.rule);
            self.write(&scope, &format!("{tactic}. (* {comment} *)"));
            let mut branches =
                Vec::from_iter(self.derivation.node(index).premises().zip(premises).zip(entries));
            let Some(((last, next), entry)) = branches.pop() else { return };
            for ((first, inner), entry) in branches {
                let inner = Scope { depth: scope.depth + 1, ..inner };
                let opening = self.lines.len();
                self.enter(&inner, &entry);
                self.node(first, inner);
                self.enclose(opening);
            }
            self.enter(&next, &entry);
            (index, scope) = (last, next);
        }
    }

    /// Puts the lines from `first` on between braces.
    fn enclose(&mut self, first: usize) {
        let line = &mut self.lines[first];
        let indent = line.len() - line.trim_start().len();
        line.replace_range(indent - 2..indent, "{ ");
        self.lines.last_mut().into_iter().for_each(|line| line.push_str(" }"));
    }

    fn enter(&mut self, scope: &Scope, tactic: &str) {
        if !tactic.is_empty() {
            self.write(scope, &format!("{tactic}."));
        }
    }

    fn rule(&mut self, inference: &Inference, scope: &Scope) -> (Vec<Scope>, Tactics) {
        let (system, rule) = (self.derivation.system(), inference.rule);
        let mut inner = scope.clone();
        let argument = match &inference.argument {
            Some(Argument::Term(term)) if rule.parameter() == Some(Parameter::Eigenvariable) => {
                let name = self.eigenvariable(&Symbol::new(&term.to_string()), scope);
                inner.eigenvariables.push_front_mut((term.clone(), name.clone()));
                name
            }
            Some(Argument::Term(term)) => self.identifiers.term(term, &scope.eigenvariables),
            Some(Argument::Lemma(lemma)) => self.identifiers.operand(lemma, &scope.eigenvariables),
            None => String::new(),
        };
        let (mut premises, mut new_names) = (Vec::new(), Vec::new());
        for parts in rule.scheme() {
            let is_named = |side: Side| side == Side::Left || system == System::Lk;
            let name = |&(side, _): &(Side, _)| {
                (side, if is_named(side) { self.hypothesis() } else { Formula::False })
            };
            let new = Vec::from_iter(parts.iter().map(name));
            new_names.push(Vec::from_iter(
                new.iter().filter(|(s, _)| is_named(*s)).map(|(_, n)| n.to_string()),
            ));
            let hypotheses = system.premise(&scope.hypotheses, rule, inference.position, new);
            premises.push(Scope { hypotheses, ..inner.clone() });
        }
        let active = inference.active().into_iter();
        let active =
            Vec::from_iter(active.map(|(side, at)| scope.hypotheses.side(side)[at].to_string()));
        let tactics = match system {
            _ if rule.is_contraction() => {
                let (h, copies) = (&active[0], &new_names[0]);
                (
                    format!("pose proof {h} as {}; rename {h} into {}", copies[1], copies[0]),
                    vec![String::new()],
                )
            }
            System::Lk => self.classical(rule, &active, &argument, &new_names),
            _ => self.intuitionistic(inference, &active[0], &argument, &new_names, scope),
        };
        (premises, tactics)
    }

    /// The name of the bound variable will do, unless this branch has already introduced it.
    fn eigenvariable(&mut self, name: &Symbol, scope: &Scope) -> String {
        let usual = self.identifiers.of(name, Role::Variable);
        let is_taken = scope.eigenvariables.iter().any(|(_, other)| *other == usual);
        if is_taken { self.identifiers.fresh(&usual) } else { usual }
    }

    fn classical(
        &mut self,
        rule: Rule,
        active: &[String],
        argument: &str,
        new: &[Vec<String>],
    ) -> Tactics {
        let h = &active[0];
        let (given, introduced) = match rule.parameter() {
            Some(Parameter::Eigenvariable) => (String::new(), format!(" {argument}")),
            Some(_) => (format!(" {argument}"), String::new()),
            None => Default::default(),
        };
        let applied = format!("apply ({} {h}{given}); clear {h}", keyword(rule));
        let intros = |names: &Vec<String>| format!("intros{introduced} {}", names.join(" "));
        self.lemmas.push(rule);
        match (rule, new) {
            (Rule::Ax, _) => (format!("exact ({} {h})", active[1]), Vec::new()),
            (Rule::BotLeft, _) => (format!("exact {h}"), Vec::new()),
            (Rule::TopRight, _) => (format!("exact ({h} I)"), Vec::new()),
            (_, [only]) => (format!("{applied}; {}", intros(only)), vec![String::new()]),
            _ => (applied, new.iter().map(intros).collect()),
        }
    }

    fn intuitionistic(
        &mut self,
        inference: &Inference,
        h: &str,
        argument: &str,
        new: &[Vec<String>],
        scope: &Scope,
    ) -> Tactics {
        let names = new.concat();
        let intros = || new.iter().map(|names| format!("intro {}", names.concat())).collect();
        let alone = |tactic: String| (tactic, vec![String::new(); new.len()]);
        match inference.rule {
            Rule::Ax => alone("assumption".to_owned()),
            Rule::BotLeft => alone(format!("elim {h}")),
            Rule::TopRight => alone("exact I".to_owned()),
            Rule::NotLeft => alone(format!("exfalso; apply {h}; clear {h}")),
            Rule::NotRight | Rule::ImpRight => alone(format!("intro {}", names[0])),
            Rule::ForallRight => alone(format!("intro {argument}")),
            Rule::AndLeft => alone(format!("elim {h}; clear {h}; intros {}", names.join(" "))),
            Rule::ExistsLeft => {
                alone(format!("elim {h}; clear {h}; intros {argument} {}", names[0]))
            }
            Rule::OrLeft => (format!("elim {h}; clear {h}"), intros()),
            Rule::AndRight => alone("split".to_owned()),
            Rule::IffRight => ("split".to_owned(), intros()),
            Rule::OrRight1 => alone("left".to_owned()),
            Rule::OrRight2 => alone("right".to_owned()),
            Rule::ExistsRight => alone(format!("exists {argument}")),
            Rule::ForallLeft => {
                alone(format!("pose proof ({h} {argument}) as {}; clear {h}", names[0]))
            }
            Rule::Cut => alone(format!("assert ({} : {argument})", names[0])),
            Rule::Em => alone("apply NNPP".to_owned()),
            // `apply` would need the consequence to be the goal, which the rule does not ask.
            rule => {
                let implication = match rule {
                    Rule::IffLeft1 => format!("proj1 {h}"),
                    Rule::IffLeft2 => format!("proj2 {h}"),
                    _ => h.to_owned(),
                };
                let condition = self
                    .identifiers
                    .formula(&inference.premises[0].right[0], &scope.eigenvariables);
                let (proved, consequence) = (self.hypothesis(), &names[0]);
                let used = format!(
                    "pose proof ({implication} {proved}) as {consequence}; clear {h} {proved}"
                );
                (format!("assert ({proved} : {condition})"), vec![format!("clear {h}"), used])
            }
        }
    }

    /// A constant that only the proof mentions can be any element, and there is one.
    fn declarations(&self) -> Vec<String> {
        let stated = free_names(self.derivation.node(0).sequent().formulas());
        let given = &self.identifiers.given;
        let has_terms = given.keys().any(|(_, role)| !matches!(role, Role::Predicate(0)));
        let domain = ["Variable D : Type.", "Variable inhabitant : D."].map(str::to_owned);
        let symbols = given.iter().filter_map(|((symbol, role), name)| match *role {
            Role::Function(0) if !stated.contains(symbol) => {
                Some(format!("Let {name} : D := inhabitant."))
            }
            Role::Function(arity) => Some(format!("Variable {name} : {}D.", "D -> ".repeat(arity))),
            Role::Predicate(arity) => {
                Some(format!("Variable {name} : {}Prop.", "D -> ".repeat(arity)))
            }
            Role::Variable => None,
        });
        domain.into_iter().filter(|_| has_terms).chain(symbols).collect()
    }

    fn lemmas(&self) -> Vec<String> {
        let used = Rule::ALL.into_iter().filter(|rule| self.lemmas.contains(rule));
        let stated = used.filter_map(|rule| {
            let [parameters, statement, proof] = lemmas::lemma(rule)?;
            Some(format!(
                "Lemma {} {parameters} :\n  {statement}.\nProof. {proof} Qed.",
                keyword(rule)
            ))
        });
        stated.collect()
    }
}
