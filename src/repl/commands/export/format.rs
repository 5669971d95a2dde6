//! The formats, and the words that name them.

use crate::render::Phrase;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Answer,
    Latex,
    Fragment,
    Html,
    Markdown,
    Dot,
    Json,
    Coq,
    Dimacs,
    Tptp,
}

impl Format {
    pub const ALL: [Self; 10] = [
        Self::Answer,
        Self::Latex,
        Self::Fragment,
        Self::Html,
        Self::Markdown,
        Self::Dot,
        Self::Json,
        Self::Coq,
        Self::Dimacs,
        Self::Tptp,
    ];

    /// What follows `export`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Answer => "answer",
            Self::Latex => "latex",
            Self::Fragment => "latex fragment",
            Self::Html => "html",
            Self::Markdown => "markdown",
            Self::Dot => "dot",
            Self::Json => "json",
            Self::Coq => "coq",
            Self::Dimacs => "dimacs",
            Self::Tptp => "tptp",
        }
    }

    /// The ending that such a file usually has.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Answer => "logic",
            Self::Latex | Self::Fragment => "tex",
            Self::Markdown => "md",
            Self::Coq => "v",
            Self::Dimacs => "cnf",
            Self::Tptp => "p",
            Self::Html | Self::Dot | Self::Json => self.name(),
        }
    }

    /// `word` is in lower case and without accents.
    pub fn find(word: &str) -> Option<Self> {
        let name = match word {
            "reponse" | "devoir" => "answer",
            "tex" => "latex",
            "md" => "markdown",
            "graphviz" => "dot",
            "rocq" => "coq",
            name => name,
        };
        Self::ALL.into_iter().find(|format| format.name() == name)
    }

    pub fn summary(self) -> Phrase {
        match self {
            Self::Answer => Phrase(
                "a homework file, which `ardoise check` reads",
                "un devoir, que `ardoise check` sait corriger",
            ),
            Self::Latex => {
                Phrase("a whole document for pdflatex", "un document complet pour pdflatex")
            }
            Self::Fragment => Phrase(
                "the same, to paste into your own document",
                "le même, à coller dans votre document",
            ),
            Self::Html => Phrase(
                "one page that the arrow keys step through",
                "une page que l'on déroule avec les flèches du clavier",
            ),
            Self::Markdown => {
                Phrase("for notes, a wiki or a forum", "pour des notes, un wiki ou un forum")
            }
            Self::Dot => Phrase("the tree, for Graphviz", "l'arbre, pour Graphviz"),
            Self::Json => Phrase(
                "the steps and the tree, for a program",
                "les étapes et l'arbre, pour un programme",
            ),
            Self::Coq => Phrase("a sequent proof, for Coq", "une preuve de séquent, pour Coq"),
            Self::Dimacs => Phrase(
                "the problem's clauses, for a SAT solver",
                "les clauses du problème, pour un solveur SAT",
            ),
            Self::Tptp => Phrase(
                "the problem, for a first-order prover",
                "le problème, pour un prouveur du premier ordre",
            ),
        }
    }
}
