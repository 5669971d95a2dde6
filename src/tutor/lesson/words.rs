//! The commands that exist only in a lesson.

use crate::render::{Doc, Phrase, Text, code};
use crate::repl::did_you_mean;

#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Next,
    Back,
    Page,
    Task,
    Hint,
    Solution,
    Skip,
    Leave,
}

struct Row(Word, &'static str, &'static [&'static str], Phrase);

const ROWS: &[Row] = &[
    Row(
        Word::Next,
        "next",
        &["suivant", "suite", "continue", "continuer"],
        Phrase("the next page; Enter does the same", "la page suivante ; Entrée fait de même"),
    ),
    Row(
        Word::Back,
        "back",
        &["previous", "precedent"],
        Phrase("the page before", "la page précédente"),
    ),
    Row(
        Word::Page,
        "page",
        &[],
        Phrase("go to a page, as in `page 1`", "aller à une page, par exemple `page 1`"),
    ),
    Row(
        Word::Task,
        "task",
        &["enonce", "consigne", "tache"],
        Phrase("see the page again, with your work so far", "revoir l'énoncé, et où vous en êtes"),
    ),
    Row(
        Word::Hint,
        "hint",
        &["indice"],
        Phrase("a hint, and a plainer one each time", "un indice, plus précis à chaque fois"),
    ),
    Row(
        Word::Solution,
        "solution",
        &["corrige"],
        Phrase("one way to do the task", "un corrigé de l'exercice"),
    ),
    Row(
        Word::Skip,
        "skip",
        &["passer"],
        Phrase("leave the task for later", "garder l'exercice pour plus tard"),
    ),
    Row(
        Word::Leave,
        "leave",
        &["sortir"],
        Phrase(
            "leave the lesson; your place is kept",
            "sortir de la leçon ; votre page est retenue",
        ),
    ),
];

/// `word` is in lower case and without accents.
pub fn find(word: &str) -> Option<Word> {
    ROWS.iter().find(|row| row.1 == word || row.2.contains(&word)).map(|row| row.0)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    ROWS.iter().map(|row| row.1)
}

pub fn nearest(word: &str) -> Option<Text> {
    did_you_mean(word, ROWS.iter().map(|row| (row.1, row.2)))
}

pub fn help() -> Doc {
    Doc::new()
        .heading(say!("In a lesson", "Dans une leçon"))
        .glossary(ROWS.iter().map(|row| (code(row.1), row.3.into())))
        .say(say!(
            "The other commands work as usual: `moves`, `why`, `undo`, `show`, `rules`… `help NAME` explains any of them.",
            "Les autres commandes restent disponibles : `moves`, `why`, `undo`, `show`, `rules`… `help NOM` explique chacune."
        ))
}
