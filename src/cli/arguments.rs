//! The command line, described in the user's language.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use super::{Exit, FAILURE, check, output, present, solve};
use crate::render::terminal::Terminal;
use crate::render::{Language, Phrase};
use crate::repl::Settings;

/// Builds options and commands with their help in one language.
#[derive(Clone, Copy)]
pub struct Describer(Language);

impl Describer {
    fn say(self, phrase: Phrase) -> &'static str {
        if self.0 == Language::French { phrase.1 } else { phrase.0 }
    }

    pub fn command(self, name: &'static str, about: Phrase) -> Command {
        let template = Phrase(
            "{about}\n\nUsage: {usage}\n\n{all-args}",
            "{about}\n\nUtilisation : {usage}\n\n{all-args}",
        );
        Command::new(name)
            .about(self.say(about))
            .help_template(self.say(template))
            .subcommand_help_heading(self.say(Phrase("Commands", "Commandes")))
    }

    pub fn operand(self, name: &'static str, value: &'static str, help: Phrase) -> Arg {
        Arg::new(name).value_name(value).help(self.say(help))
    }

    pub fn option(self, name: &'static str, value: &'static str, help: Phrase) -> Arg {
        self.operand(name, value, help).long(name).hide_possible_values(true)
    }

    pub fn flag(self, name: &'static str, help: Phrase) -> Arg {
        Arg::new(name).long(name).action(ArgAction::SetTrue).help(self.say(help))
    }
}

fn command(language: Language) -> Command {
    let d = Describer(language);
    let widths = *Terminal::WIDTHS.start() as i64..=*Terminal::WIDTHS.end() as i64;
    let everywhere = [
        d.flag(
            "json",
            Phrase("Reply with one JSON object a line", "Répondre par un objet JSON par ligne"),
        ),
        d.option(
            "lang",
            "fr|en",
            Phrase(
                "The language; by default that of the locale",
                "La langue ; par défaut celle du système",
            ),
        )
        .value_parser(["fr", "en"]),
        d.flag(
            "ascii",
            Phrase("Write signs as on a keyboard", "Écrire les signes comme au clavier"),
        ),
        d.option(
            "color",
            "auto|always|never",
            Phrase("When to use colour", "Quand utiliser la couleur"),
        )
        .value_parser(["auto", "always", "never"]),
        d.option(
            "width",
            "N",
            Phrase(
                "Columns of output; by default the terminal's",
                "Colonnes d'affichage ; par défaut celles du terminal",
            ),
        )
        .value_parser(value_parser!(u16).range(widths)),
        d.flag("help", Phrase("Show this help", "Afficher cette aide"))
            .short('h')
            .action(ArgAction::Help),
    ];
    let shell = d.operand(
        "shell",
        "SHELL",
        Phrase("bash, elvish, fish, powershell or zsh", "bash, elvish, fish, powershell ou zsh"),
    );
    d.command(
        "ardoise",
        Phrase(
            "Automated deduction, one rule at a time",
            "La déduction automatique, une règle à la fois",
        ),
    )
    .version(env!("CARGO_PKG_VERSION"))
    .disable_help_flag(true)
    .disable_help_subcommand(true)
    .disable_version_flag(true)
    .args_override_self(true)
    .arg(
        d.operand(
            "file",
            "FILE",
            Phrase(
                "A script to run; with none, the REPL starts",
                "Un script à exécuter ; sinon, la session interactive démarre",
            ),
        )
        .value_parser(value_parser!(PathBuf)),
    )
    .arg(
        d.option(
            "command",
            "COMMAND",
            Phrase(
                "A command to run; may be repeated",
                "Une commande à exécuter ; peut être répétée",
            ),
        )
        .short('c')
        .action(ArgAction::Append)
        .allow_hyphen_values(true),
    )
    .args(everywhere.map(|option| option.global(true)))
    .arg(
        d.flag("version", Phrase("Show the version", "Afficher la version"))
            .short('V')
            .action(ArgAction::Version),
    )
    .subcommand(check::command(d))
    .subcommand(solve::command(d))
    .subcommand(present::command(d))
    .subcommand(d.command("lessons", Phrase("List the lessons", "Lister les leçons")))
    .subcommand(
        d.command(
            "completions",
            Phrase("Print completions for a shell", "Afficher les complétions pour un shell"),
        )
        .arg(shell.required(true).hide_possible_values(true).value_parser(value_parser!(Shell))),
    )
}

/// `--lang` is needed before the arguments are parsed, for their help and their errors.
fn language() -> Language {
    let arguments =
        Vec::from_iter(std::env::args_os().map(|argument| argument.to_string_lossy().into_owned()));
    let asked = arguments.iter().enumerate().rev().find_map(|(index, argument)| {
        match argument.strip_prefix("--lang")? {
            "" => arguments.get(index + 1).cloned(),
            value => value.strip_prefix('=').map(String::from),
        }
    });
    let locale = || {
        ["LC_ALL", "LC_MESSAGES", "LANG"]
            .iter()
            .find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()))
    };
    if asked
        .or_else(locale)
        .or_else(sys_locale::get_locale)
        .is_some_and(|name| name.starts_with("fr"))
    {
        Language::French
    } else {
        Language::English
    }
}

/// The arguments, or else the status to end with, once help or an error has been printed.
pub fn parse() -> Result<ArgMatches, Exit> {
    let language = language();
    command(language).try_get_matches().map_err(|error| {
        if !error.use_stderr() {
            return error.print().map(|()| 0);
        }
        match language {
            Language::English => error.print(),
            Language::French => writeln!(
                std::io::stderr(),
                "Erreur : {}\nVoir `ardoise --help`.",
                in_french(&error)
            ),
        }
        .map(|()| FAILURE)
    })
}

fn in_french(error: &clap::Error) -> String {
    let part = |kind| {
        error
            .get(kind)
            .map(|value| value.to_string().replace(char::is_control, "?"))
            .unwrap_or_default()
    };
    let (argument, value) = (part(ContextKind::InvalidArg), part(ContextKind::InvalidValue));
    match error.kind() {
        ErrorKind::InvalidValue if value.is_empty() => {
            format!("il manque la valeur de {argument}.")
        }
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            format!("« {value} » ne convient pas pour {argument}.")
        }
        ErrorKind::MissingRequiredArgument => format!("il manque l'argument {argument}."),
        ErrorKind::ArgumentConflict => {
            format!("{argument} est incompatible avec {}.", part(ContextKind::PriorArg))
        }
        _ => format!("l'argument {argument} n'est pas reconnu."),
    }
}

pub fn settings(matches: &ArgMatches) -> Settings {
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    let color = std::io::stdout().is_terminal() && !is_dumb && !is_colour_declined();
    let terminal =
        Terminal { language: language(), width: output::window_width(), ascii: false, color };
    let mut settings = Settings { terminal, ..Settings::default() };
    override_with_flags(&mut settings, matches);
    settings
}

pub fn is_colour_declined() -> bool {
    std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}

pub fn override_with_flags(settings: &mut Settings, matches: &ArgMatches) {
    let terminal = &mut settings.terminal;
    terminal.ascii |= matches.get_flag("ascii");
    if matches.contains_id("lang") {
        terminal.language = language();
    }
    match matches.get_one::<String>("color").map(String::as_str) {
        Some("always") => terminal.color = true,
        Some("never") => terminal.color = false,
        _ => {}
    }
    if let Some(width) = matches.get_one::<u16>("width") {
        (terminal.width, settings.is_width_fixed) = (usize::from(*width), true);
    }
}

pub fn print_completions(options: &ArgMatches, language: Language) -> Exit {
    let mut script = Vec::new();
    if let Some(shell) = options.get_one::<Shell>("shell") {
        clap_complete::generate(*shell, &mut command(language), "ardoise", &mut script);
    }
    std::io::stdout().write_all(&script).map(|()| 0)
}
