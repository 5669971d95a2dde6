//! What to say about text and files that cannot be read.

use super::refusal::caret;
use super::{Code, Doc, Refusal, Text, code, math, prose};
use crate::syntax::decode::NotText;
use crate::syntax::{Expected, Fault, Place, SyntaxError, dimacs, tptp};

/// A piece of the input, quoted, and cut short if it is long.
pub fn quoted(found: &str) -> Text {
    const LONGEST: usize = 40;
    let end = found.floor_char_boundary(LONGEST);
    code(format!("{}{}", &found[..end], if end < found.len() { "…" } else { "" }))
}

/// `a, b or c`
pub fn alternatives(choices: impl IntoIterator<Item = Text>) -> Text {
    let mut choices = Vec::from_iter(choices);
    match choices.pop() {
        Some(last) if !choices.is_empty() => {
            text![Text::join(choices, ", "), say!(" or ", " ou "), last]
        }
        only => only.unwrap_or_default(),
    }
}

fn expectation(expected: Expected) -> Text {
    match expected {
        Expected::Formula => say!("a formula", "une formule"),
        Expected::Term => say!("a term", "un terme"),
        Expected::Variable => say!("a variable", "une variable"),
        Expected::Name => say!("a name", "un nom"),
        Expected::Number => say!("a number", "un numéro"),
        Expected::Count => say!("a number from 1 up", "un nombre à partir de 1"),
        Expected::Atom => say!("an atom", "un atome"),
        Expected::Literal => {
            say!("a literal (an atom or its negation)", "un littéral (un atome ou sa négation)")
        }
        Expected::Clause => say!(
            "a clause (a disjunction of literals)",
            "une clause (une disjonction de littéraux)"
        ),
        Expected::TruthValue => {
            say!("a truth value (⊤, ⊥, 1 or 0)", "une valeur de vérité (⊤, ⊥, 1 ou 0)")
        }
        Expected::FileName => say!("the name of a file", "un nom de fichier"),
        Expected::Sign(sign) => code(sign),
        Expected::OneOf(words) => alternatives(words.iter().map(code)),
    }
}

fn about_sign(sign: &str) -> Text {
    match sign {
        "+" => say!("Write \"or\" as `|` or `∨`.", "Le « ou » s'écrit `|` ou `∨`."),
        "*" | "·" | "×" => say!("Write \"and\" as `&` or `∧`.", "Le « et » s'écrit `&` ou `∧`."),
        "<=" | "<-" | "⇐" | "←" => say!(
            "Implications point to the right: write `q => p`.",
            "L'implication va de gauche à droite : écrivez `q => p`."
        ),
        "⊕" | "⊻" => {
            say!("Write an exclusive or as `~(p <=> q)`.", "Le ou exclusif s'écrit `~(p <=> q)`.")
        }
        "=" => say!(
            "`=` is between terms. Between formulas, write `<=>`.",
            "`=` relie des termes. Entre formules, écrivez `<=>`."
        ),
        _ => say!(
            "The connectives are `~ & | => <=>`; see `help formulas`.",
            "Les connecteurs sont `~ & | => <=>` ; voir `help formulas`."
        ),
    }
}

impl From<SyntaxError> for Refusal {
    fn from(error: SyntaxError) -> Self {
        let refuse = |message| Self::new(Code::Syntax, message);
        let refusal = match &error.fault {
            Fault::Missing { expected, found: None } => {
                refuse(say!("The line ends where {what} is expected.", "La ligne s'arrête alors qu'il manque {what}.", what = expectation(*expected)))
            }
            Fault::Missing { expected, found: Some(found) } => refuse(say!(
                "Expected {what}, but found {found}.",
                "Il faut ici {what}, et non {found}.",
                what = expectation(*expected),
                found = quoted(found),
            )),
            Fault::Unclosed { opening, closing } => refuse(say!(
                "This {opening} is never closed: a {closing} is missing.",
                "Ce signe {opening} n'est jamais refermé : il manque {closing}.",
                opening = code(opening),
                closing = code(closing),
            )),
            Fault::Unopened(bracket) => refuse(say!("This {bracket} closes nothing.", "Ce signe {bracket} ne referme rien.", bracket = code(bracket))),
            Fault::NoConnective(found) => refuse(say!(
                "A connective or a comma is missing before {found}.",
                "Il manque un connecteur ou une virgule avant {found}.",
                found = quoted(found),
            ))
            .advise(about_sign("")),
            Fault::Extra(found) => refuse(say!("{found} is not expected here.", "{found} n'a pas sa place ici.", found = quoted(found))),
            Fault::UnknownSign(sign) => {
                refuse(say!("{sign} has no meaning here.", "{sign} n'a pas de sens ici.", sign = quoted(sign))).advise(about_sign(sign))
            }
            Fault::UnknownName(name) => refuse(say!("Nothing is named {name}.", "Rien ne s'appelle {name}.", name))
                .advise(say!("Name a formula first: `let {name} = p & q`.", "Nommez d'abord une formule : `let {name} = p & q`.", name)),
            Fault::NotAFormula(name) => refuse(say!(
                "{name} is a sequent, which cannot be part of a formula.",
                "{name} est un séquent : il ne peut pas figurer dans une formule.",
                name,
            )),
            Fault::NumeralAsFormula(numeral) => refuse(say!(
                "{numeral} is a constant, not a formula.",
                "{numeral} est une constante, pas une formule.",
                numeral = quoted(numeral),
            ))
            .advise(say!(
                "An atom starts with a letter, like `x1`. The truth values are `true` and `false`.",
                "Un atome commence par une lettre, comme `x1`. Les valeurs de vérité s'écrivent `vrai` et `faux`.",
            )),
            Fault::EpsilonTerm => refuse(say!(
                "An ε-term can only stand in a tableau, not in a problem.",
                "Un ε-terme ne peut figurer que dans un tableau, pas dans un problème.",
            )),
            Fault::Limit(limit) => Self::from(*limit),
        };
        refusal.at(error.span)
    }
}

pub fn not_text(file: &str, kind: NotText) -> Refusal {
    let kind = match kind {
        NotText::Pdf => say!("a PDF document", "un document PDF"),
        NotText::Word => say!("a Word or LibreOffice document", "un document Word ou LibreOffice"),
        NotText::RichText => {
            say!("a rich text (RTF) document", "un document en texte enrichi (RTF)")
        }
        NotText::Archive => say!("a compressed archive", "une archive compressée"),
        NotText::Picture => say!("a picture", "une image"),
        NotText::Binary => say!("a binary file", "un fichier binaire"),
    };
    Refusal::new(
        Code::File,
        say!(
            "{file} is {kind}, not plain text.",
            "{file} est {kind}, pas du texte brut.",
            file,
            kind
        ),
    )
    .cause("not-text")
    .advise(say!(
        "Save it as plain text (.txt or .logic).",
        "Enregistrez-le au format texte brut (.txt ou .logic)."
    ))
}

/// A fault in a problem file. `text` is that file's, if it is at hand.
fn in_file(code: Code, file: &str, text: Option<&str>, place: Place, message: Text) -> Refusal {
    let Place { line, column } = place;
    let message = say!(
        "{file}, line {line}, column {column}: {message}",
        "{file}, ligne {line}, colonne {column} : {message}",
        file,
        line,
        column,
        message
    );
    let pointer = text.and_then(|text| text.lines().nth(line - 1)).map(|line| {
        let at = line.char_indices().nth(column - 1).map_or(line.len(), |(offset, _)| offset);
        Doc::from(caret(line, at..line.ceil_char_boundary(at + 1)))
    });
    Refusal::new(code, message).advise(pointer.unwrap_or_default())
}

pub fn dimacs_error(file: &str, text: &str, error: &dimacs::Error) -> Refusal {
    use dimacs::Fault::*;
    let message = match &error.fault {
        BadHeader => say!(
            "the header must read `p cnf VARIABLES CLAUSES`.",
            "l'en-tête doit s'écrire `p cnf VARIABLES CLAUSES`."
        ),
        OtherFormat(format) => say!(
            "this is the {format} format; only `cnf` is read.",
            "c'est le format {format} ; seul `cnf` est lu.",
            format = quoted(format)
        ),
        LateHeader => say!(
            "there is one header only, before the clauses.",
            "il n'y a qu'un en-tête, placé avant les clauses."
        ),
        NotALiteral(word) => say!(
            "{word} is not a whole number.",
            "{word} n'est pas un entier.",
            word = quoted(word)
        ),
        VariableTooLarge(word) => say!(
            "{word} is above the highest variable, {highest}.",
            "{word} dépasse la plus grande variable permise, {highest}.",
            word = quoted(word),
            highest = dimacs::MAX_VARIABLE,
        ),
        ClausesAfterEnd => say!(
            "a clause follows the `%` that ends the file. Comments start with `c`.",
            "une clause suit le `%` qui termine le fichier. Les commentaires commencent par `c`."
        ),
    };
    in_file(Code::Syntax, file, Some(text), error.place, message)
}

pub fn dimacs_warning(warning: dimacs::Warning) -> Text {
    use dimacs::Warning::*;
    let message = match warning {
        NoHeader => say!("the `p cnf` header is missing.", "l'en-tête `p cnf` manque."),
        ClauseCount { declared, found } => say!(
            "the header declares {declared} clauses, but the file has {found}.",
            "l'en-tête annonce {declared} clauses, mais le fichier en contient {found}.",
            declared,
            found
        ),
        VariableCount { declared, found } => say!(
            "the header declares {declared} variables, but the clauses go up to {found}.",
            "l'en-tête annonce {declared} variables, mais les clauses vont jusqu'à {found}.",
            declared,
            found
        ),
        Unterminated => say!(
            "the last clause has no final 0; the file may be cut short.",
            "la dernière clause ne finit pas par 0 ; le fichier est peut-être tronqué."
        ),
    };
    text![say!("Warning: ", "Attention : "), message]
}

pub fn tptp_error(error: &tptp::Error, text: Option<&str>) -> Refusal {
    use tptp::Fault::*;
    let (code, message) = match &error.fault {
        Unexpected(found) if found.is_empty() => (
            Code::Syntax,
            say!(
                "the file ends in the middle of a statement.",
                "le fichier s'arrête au milieu d'un énoncé."
            ),
        ),
        Unexpected(found) => (
            Code::Syntax,
            say!(
                "{found} is not valid TPTP here.",
                "{found} n'est pas du TPTP valide à cet endroit.",
                found = quoted(found)
            ),
        ),
        TypedDialect(dialect) => (
            Code::Syntax,
            say!(
                "{dialect} is a typed dialect of TPTP; only `cnf` and `fof` are read.",
                "{dialect} est un dialecte typé de TPTP ; seuls `cnf` et `fof` sont lus.",
                dialect = quoted(dialect)
            ),
        ),
        NeedsParentheses => (
            Code::Syntax,
            say!(
                "TPTP needs parentheses to mix these connectives.",
                "TPTP exige des parenthèses pour combiner ces connecteurs."
            ),
        ),
        Interpreted(name) => (
            Code::Syntax,
            say!(
                "{name} has a fixed meaning in TPTP, which Ardoise does not know.",
                "{name} a un sens fixé par TPTP, qu'Ardoise ne connaît pas.",
                name = quoted(name)
            ),
        ),
        NotAnAtom(term) => (
            Code::Syntax,
            say!(
                "{term} is a term, where a formula is expected.",
                "{term} est un terme, alors qu'il faut une formule.",
                term = quoted(term)
            ),
        ),
        UnknownRole(role) => (
            Code::Syntax,
            say!(
                "{role} is not a role of a formula to reason with, like `axiom` or `conjecture`.",
                "{role} n'est pas un rôle utilisable, comme `axiom` ou `conjecture`.",
                role = quoted(role)
            ),
        ),
        MissingInclude(name) => (
            Code::File,
            say!(
                "the included file {name} cannot be read, beside this one or under $TPTP.",
                "le fichier inclus {name} est introuvable ou illisible, à côté de celui-ci comme sous $TPTP.",
                name = prose(name)
            ),
        ),
        IncludeCycle(name) => (
            Code::File,
            say!(
                "{name} includes itself: this is an include cycle.",
                "{name} s'inclut lui-même : les inclusions forment un cycle.",
                name = prose(name)
            ),
        ),
        MissingSelection(name) => (
            Code::File,
            say!(
                "the included file has no formula named {name}.",
                "le fichier inclus n'a pas de formule nommée {name}.",
                name = math(name)
            ),
        ),
        Limit(limit) => (Code::Limit, Refusal::from(*limit).message),
    };
    in_file(code, &error.file.to_string_lossy(), text, error.place, message)
}
