//! What Tab offers.

use std::time::Duration;

use super::commands::{self, COMMANDS, export, help};
use super::settings::{self, SETTINGS};
use super::{Session, methods};
use crate::syntax::fold;

impl Session {
    /// The whole lines that `typed` could be the start of.
    pub fn completions(&self, typed: &str) -> Vec<String> {
        const PATIENCE: Duration = Duration::from_millis(200);
        let mut style = self.style();
        style.context.budget = style.context.budget.at_most(PATIENCE);
        let moves = self.derivation.iter().flat_map(|derivation| derivation.legal_commands(&style));
        let mut lines = Vec::from_iter(moves);
        let (before, _) = typed.rsplit_once(' ').unwrap_or_default();
        if before.is_empty() {
            // With nothing typed, the legal moves alone are the useful answer.
            if !typed.is_empty() || lines.is_empty() {
                lines.extend(
                    COMMANDS
                        .iter()
                        .map(|command| command.name)
                        .chain(methods::all().map(|entry| entry.name))
                        .map(String::from),
                );
            }
        } else {
            lines.extend(
                self.arguments(before).into_iter().map(|argument| format!("{before} {argument}")),
            );
        }
        lines.retain(|line| line.starts_with(typed) || line.replace('¬', "~").starts_with(typed));
        lines.sort();
        lines.dedup();
        lines
    }

    /// The words that can follow those typed so far.
    fn arguments(&self, before: &str) -> Vec<String> {
        let words = Vec::from_iter(before.split_whitespace().map(fold));
        let Some((first, rest)) = words.split_first() else { return Vec::new() };
        let fixed: Vec<&str> =
            match (commands::find(first).map(|command| command.name), rest, methods::find(first)) {
                (Some("set"), [], _) => SETTINGS.iter().map(|setting| setting.name).collect(),
                (Some("set"), [name], _) => {
                    settings::find(name).map(|setting| setting.words.to_vec()).unwrap_or_default()
                }
                (Some("help"), [], _) => help::topics().map(|(name, _)| name).collect(),
                (Some("export"), [], _) => export::FORMATS.to_vec(),
                (Some("rules" | "practice"), [], _) => {
                    methods::all().map(|entry| entry.name).collect()
                }
                (Some("show" | "moves"), [], _) => vec!["all"],
                (_, [.., last], Some(entry)) if last == "with" => entry.variants.to_vec(),
                (_, [], Some(_)) => {
                    return self.definitions.keys().map(ToString::to_string).collect();
                }
                _ => Vec::new(),
            };
        fixed.into_iter().map(String::from).collect()
    }
}
