//! The commands that belong to no method. Help, completion and dispatch all read this table.

pub mod answer;
mod drivers;
pub mod export;
pub mod help;
pub mod keep;
pub mod names;
mod one_shot;
mod set;

use super::{Attempt, Effect, Reply, Session};
use crate::render::{Code, Phrase, Refusal, Style};
use crate::syntax::Input;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Drive,
    OneShot,
    Name,
    Learn,
    Keep,
}

/// What a command may be in homework.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InHomework {
    Allowed,
    /// It only shows what is there, so it is passed over.
    Ignored,
    /// It does the exercise, or part of it.
    NotOwnWork,
    /// It reads or writes files.
    Forbidden,
}

pub struct Command {
    pub name: &'static str,
    /// In lower case and without accents.
    pub aliases: &'static [&'static str],
    pub arguments: &'static str,
    pub summary: Phrase,
    pub group: Group,
    pub in_homework: InHomework,
    pub run: fn(&mut Session, Input, &Style) -> Attempt,
}

macro_rules! commands {
    ($($group:ident $homework:ident $name:literal $aliases:expr, $arguments:literal, $run:expr, $english:literal, $french:literal;)*) => {
        &[$(Command {
            name: $name,
            aliases: &$aliases,
            arguments: $arguments,
            summary: Phrase($english, $french),
            group: Group::$group,
            in_homework: InHomework::$homework,
            run: $run,
        }),*]
    };
}

pub static COMMANDS: &[Command] = commands! {
    Drive NotOwnWork "step" ["etape", "pas", "next", "suivant"], "[N]", drivers::step,
        "apply the next rule; Enter does the same", "appliquer la règle suivante ; Entrée fait de même";
    Drive NotOwnWork "auto" ["finir", "finish", "solution"], "", drivers::auto,
        "apply all the rules that remain", "appliquer toutes les règles restantes";
    Drive Allowed "undo" ["annuler"], "[N]", drivers::undo,
        "take back the last step", "annuler la dernière étape";
    Drive Allowed "redo" ["retablir", "refaire"], "[N]", drivers::redo,
        "play again what was taken back", "rétablir ce qui a été annulé";
    Drive Allowed "restart" ["recommencer"], "", drivers::restart,
        "go back to the first state", "revenir à l'état initial";
    Drive NotOwnWork "hint" ["indice"], "", drivers::hint,
        "the idea, then the rule, then the command", "l'idée, puis la règle, puis la commande";
    Drive Ignored "moves" ["coups"], "[all]", drivers::moves,
        "list the legal moves", "lister les coups permis";
    Drive Ignored "why" ["pourquoi"], "", drivers::why,
        "explain the last step", "expliquer la dernière étape";
    Drive Ignored "show" ["afficher", "montrer"], "[all]", drivers::show,
        "show the current state", "afficher l'état courant";
    Drive Ignored "tree" ["arbre"], "", drivers::tree,
        "draw the tree", "dessiner l'arbre";
    Drive Ignored "proof" ["preuve"], "", drivers::proof,
        "show the derivation as you would hand it in", "afficher la dérivation telle qu'on la rendrait";
    Drive NotOwnWork "model" ["modele"], "", drivers::model,
        "look for a model, or a countermodel", "chercher un modèle, ou un contre-modèle";
    Drive Allowed "answer" ["reponse", "verdict", "conclusion"], "RESULT", answer::answer,
        "check your verdict, model, unifier or normal form", "vérifier votre verdict, modèle, unificateur ou forme normale";

    OneShot Ignored "parse" ["lire", "analyser"], "F", one_shot::parse,
        "show how a formula is read", "montrer comment une formule est lue";
    OneShot NotOwnWork "table" [], "F", one_shot::table,
        "the truth table", "la table de vérité";
    OneShot NotOwnWork "simplify" ["simplifier"], "F [x/1][y/0]", one_shot::simplify,
        "simplify under a partial interpretation", "simplifier sous une interprétation partielle";
    OneShot NotOwnWork "prove" ["prouver", "demontrer"], "F", one_shot::prove,
        "the verdict alone, with any countermodel", "le verdict seul, avec un contre-modèle s'il y en a";
    OneShot NotOwnWork "equiv" ["equivalent"], "F, G", one_shot::equiv,
        "whether two formulas are equivalent", "dire si deux formules sont équivalentes";

    Name Allowed "let" ["soit"], "NAME = PROBLEM", names::define,
        "name a problem, and make it the current one", "nommer un problème, qui devient le problème courant";
    Name Allowed "problem" ["probleme"], "[PROBLEM]", names::problem,
        "show the current problem and the names, or pose another", "afficher le problème courant et les noms, ou en poser un autre";
    Name Allowed "vars" ["variables"], "NAME...", names::variables,
        "declare variables", "déclarer des variables";
    Name Allowed "consts" ["constantes", "constants"], "NAME...", names::constants,
        "declare constants", "déclarer des constantes";
    Name Allowed "exercise" ["exercice"], "NAME", names::exercise,
        "start a part of a homework file", "commencer une partie d'un devoir";

    Learn NotOwnWork "lessons" ["lecons"], "", needs_tutor,
        "list the lessons", "lister les leçons";
    Learn NotOwnWork "lesson" ["lecon"], "NAME|NUMBER|FILE", needs_tutor,
        "take a lesson", "suivre une leçon";
    Learn NotOwnWork "practice" ["entrainement", "practise"], "METHOD [easy|medium|hard] [seed N]", needs_tutor,
        "get a fresh problem", "obtenir un nouveau problème";
    Learn Ignored "rules" ["regles"], "[METHOD]", help::rules,
        "the rules of a method", "les règles d'une méthode";
    Learn Ignored "help" ["aide", "?"], "[TOPIC]", help::help,
        "help on a command, a method or a topic", "l'aide sur une commande, une méthode ou un sujet";

    Keep Forbidden "save" ["enregistrer", "sauver", "sauvegarder"], "FILE", keep::save,
        "save your work as a script; `save!` replaces any file", "enregistrer votre travail en script ; `save!` remplace tout fichier";
    Keep Forbidden "load" ["charger", "ouvrir"], "FILE", keep::load,
        "replay a script, or read a DIMACS or TPTP problem", "rejouer un script, ou lire un problème DIMACS ou TPTP";
    Keep Forbidden "export" ["exporter"], "FORMAT [FILE]", export::export,
        "write the derivation in another format", "écrire la dérivation dans un autre format";
    Keep Allowed "set" ["regler", "reglages"], "[NAME VALUE]", set::set,
        "show or change the settings", "afficher ou modifier les réglages";
    Keep Ignored "quit" ["quitter", "exit"], "", quit,
        "leave; Ctrl-D does the same", "quitter ; Ctrl-D fait de même";
};

/// `word` is in lower case and without accents.
pub fn find(word: &str) -> Option<&'static Command> {
    COMMANDS.iter().find(|command| command.name == word || command.aliases.contains(&word))
}

/// Takes the name of a command. In `Modèle : x=1` it is only a label.
pub fn take(input: &mut Input) -> Option<&'static Command> {
    let mut arguments = *input;
    let command =
        arguments.choice(find).filter(|command| command.name != "model" || arguments.is_empty())?;
    *input = arguments;
    Some(command)
}

fn quit(_: &mut Session, input: Input, _: &Style) -> Attempt {
    input.finish()?;
    Ok(Reply { effect: Effect::Quit, ..Reply::default() })
}

/// The tutor takes these commands before a session sees them, except in a script being loaded.
fn needs_tutor(_: &mut Session, _: Input, _: &Style) -> Attempt {
    let message = say!(
        "Lessons and practice cannot be started from here.",
        "Les leçons et l'entraînement ne peuvent pas être lancés d'ici."
    );
    Err(Refusal::new(Code::NotApplicable, message)
        .advise(say!("Type this command at the prompt.", "Tapez cette commande à l'invite.")))
}
