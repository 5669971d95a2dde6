//! The settings, and the one table that `set`, its help and its completion come from.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::calculus::{Conventions, Factoring, Notation, Pivot};
use crate::logic::Limits;
use crate::render::terminal::Terminal;
use crate::render::{Justify, Language, Phrase};
use crate::syntax::Convention;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub conventions: Conventions,
    pub variables: Convention,
    pub justify: Justify,
    pub abridge: usize,
    pub limits: Limits,
    /// `terminal.width` follows the window until it is set.
    pub is_width_fixed: bool,
    pub terminal: Terminal,
}

impl Default for Settings {
    fn default() -> Self {
        let (conventions, variables, justify, limits, terminal) = Default::default();
        Self {
            conventions,
            variables,
            justify,
            abridge: 30,
            limits,
            is_width_fixed: false,
            terminal,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// How the course does things. It is saved with the work.
    Course,
    /// How things look on this screen.
    Display,
    Limit,
}

pub struct Setting {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub group: Group,
    pub summary: Phrase,
    /// The words that it takes.
    pub words: &'static [&'static str],
    /// The numbers that it takes.
    pub range: Option<RangeInclusive<usize>>,
    pub get: fn(&Settings) -> String,
    /// `None` if the value is not one of its own.
    pub set: fn(&mut Settings, &str) -> Option<()>,
}

/// A setting that takes one of a few words, each with its other spellings.
macro_rules! choice {
    ($name:literal $aliases:expr, $group:ident, $($field:ident).+, $summary:expr, $($word:literal $(| $other:literal)* => $value:expr),+ $(,)?) => {
        Setting {
            name: $name,
            aliases: &$aliases,
            group: Group::$group,
            summary: $summary,
            words: &[$($word),+],
            range: None,
            get: |settings| [$(($word, $value)),+].iter().filter(|(_, value)| *value == settings.$($field).+).map(|(word, _)| *word).collect(),
            set: |settings, word| {
                settings.$($field).+ = match word { $($word $(| $other)* => $value,)+ _ => return None };
                Some(())
            },
        }
    };
}

/// A limit, counted in units of `$unit`.
macro_rules! limit {
    ($field:ident $aliases:expr, $range:expr, $unit:expr, $summary:expr) => {
        Setting {
            name: stringify!($field),
            aliases: &$aliases,
            group: Group::Limit,
            summary: $summary,
            words: &[],
            range: Some($range),
            get: |settings| (settings.limits.$field / $unit).to_string(),
            set: |settings, word| {
                number_in(word, $range)
                    .map(|number| settings.limits.$field = number.saturating_mul($unit))
            },
        }
    };
}

fn number_in(word: &str, range: RangeInclusive<usize>) -> Option<usize> {
    word.parse().ok().filter(|number| range.contains(number))
}

const ABRIDGE: RangeInclusive<usize> = 4..=1_000_000;
const SECONDS: RangeInclusive<usize> = 0..=86_400;

/// A time in seconds, with a decimal point or comma.
pub fn seconds(word: &str) -> Option<Duration> {
    let time =
        Duration::try_from_secs_f64(word.trim_end_matches('s').replace(',', ".").parse().ok()?)
            .ok()?;
    (!time.is_zero() && time.as_secs() <= *SECONDS.end() as u64).then_some(time)
}

pub static SETTINGS: &[Setting] = &[
    choice!("notation" [], Course, conventions.notation, Phrase("the version of DPLL", "la version de DPLL"),
        "sets" | "set" | "ensembles" => Notation::Sets, "formula" | "formulas" | "formule" => Notation::Formula),
    choice!("pivot" [], Course, conventions.pivot, Phrase("the variable that DPLL splits on", "la variable des splittings de DPLL"),
        "first" | "premier" => Pivot::First, "frequent" => Pivot::Frequent,
        "lookahead" => Pivot::Lookahead, "random" | "hasard" => Pivot::Random),
    choice!("strict" [], Course, conventions.strict, Phrase("refuse a move out of DPLL's order", "refuser un coup hors de l'ordre de DPLL"),
        "off" | "non" | "no" | "false" => false, "on" | "oui" | "yes" | "true" => true),
    choice!("justify" ["justification"], Course, justify, Phrase("how a resolvent names its premises", "comment un résolvant cite ses prémisses"),
        "literals" | "litteraux" | "positions" | "pairs" => Justify::Literals, "lines" | "lignes" => Justify::Lines),
    choice!("factoring" ["factorisation"], Course, conventions.factoring, Phrase("whether resolution uses factors, from its next start", "si la résolution factorise, à son prochain lancement"),
        "on" | "oui" | "yes" | "true" => Factoring::On, "off" | "non" | "no" | "false" => Factoring::Off),
    choice!("variables" [], Course, variables, Phrase("which free names are variables: u to z, or capitalised", "les noms libres qui sont des variables : de u à z, ou à majuscule"),
        "letters" | "lettres" | "default" => Convention::Letters, "prolog" => Convention::Prolog),
    choice!("lang" ["language", "langue"], Display, terminal.language, Phrase("the language", "la langue"),
        "en" | "english" | "anglais" => Language::English, "fr" | "french" | "francais" => Language::French),
    choice!("ascii" [], Display, terminal.ascii, Phrase("write signs as on a keyboard", "écrire les signes comme au clavier"),
        "off" | "non" | "no" | "false" => false, "on" | "oui" | "yes" | "true" => true),
    choice!("color" ["colour", "couleur"], Display, terminal.color, Phrase("use colour", "utiliser la couleur"),
        "off" | "non" | "never" => false, "on" | "oui" | "always" => true),
    Setting {
        name: "width",
        aliases: &["largeur"],
        group: Group::Display,
        summary: Phrase("columns of output", "colonnes d'affichage"),
        words: &["auto"],
        range: Some(Terminal::WIDTHS),
        get: |settings| {
            if settings.is_width_fixed {
                settings.terminal.width.to_string()
            } else {
                "auto".to_owned()
            }
        },
        set: |settings, word| {
            if word != "auto" {
                settings.terminal.width = number_in(word, Terminal::WIDTHS)?;
            }
            settings.is_width_fixed = word != "auto";
            Some(())
        },
    },
    Setting {
        name: "abridge",
        aliases: &["abreger"],
        group: Group::Display,
        summary: Phrase("abridge sets larger than this", "abréger les ensembles plus grands"),
        words: &["off"],
        range: Some(ABRIDGE),
        get: |settings| {
            if settings.abridge == usize::MAX {
                "off".to_owned()
            } else {
                settings.abridge.to_string()
            }
        },
        set: |settings, word| {
            settings.abridge =
                if matches!(word, "off" | "non") { usize::MAX } else { number_in(word, ABRIDGE)? };
            Some(())
        },
    },
    limit!(depth ["profondeur", "nesting"], 1..=Limits::MAX_DEPTH, 1, Phrase("levels of nesting in a formula", "niveaux d'imbrication d'une formule")),
    limit!(
        size["taille"],
        1..=100_000_000,
        1,
        Phrase("symbols in a formula or a result", "symboles d'une formule ou d'un résultat")
    ),
    limit!(
        steps["etapes"],
        1..=100_000_000,
        1,
        Phrase("rules applied by one command", "règles appliquées par une commande")
    ),
    Setting {
        name: "time",
        aliases: &["temps"],
        group: Group::Limit,
        summary: Phrase("seconds for one command", "secondes par commande"),
        words: &[],
        range: Some(SECONDS),
        get: |settings| settings.limits.time.as_secs_f64().to_string(),
        set: |settings, word| seconds(word).map(|time| settings.limits.time = time),
    },
    limit!(
        memory["memoire"],
        1..=1_000_000,
        1 << 20,
        Phrase(
            "megabytes for a search or a history",
            "mégaoctets pour une recherche ou un historique"
        )
    ),
];

/// `word` is in lower case and without accents.
pub fn find(word: &str) -> Option<&'static Setting> {
    SETTINGS.iter().find(|setting| setting.name == word || setting.aliases.contains(&word))
}

impl Settings {
    /// The `set` commands that lead from these settings to `wanted`, within a group.
    pub fn commands_to(&self, wanted: &Self, group: Group) -> Vec<String> {
        let changed =
            SETTINGS.iter().filter(|s| s.group == group && (s.get)(self) != (s.get)(wanted));
        changed.map(|setting| format!("set {} {}", setting.name, (setting.get)(wanted))).collect()
    }
}
