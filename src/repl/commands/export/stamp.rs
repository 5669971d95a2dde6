//! The line by which an export tells its kind and version, and whether it has been edited.

use super::format::Format;
use crate::repl::commands::keep::checksum;

pub const VERSION: usize = 1;

/// What stands for the checksum while it is computed.
const BLANK: &str = "00000000";

fn prefix(format: Format) -> String {
    format!("Ardoise {} export, format {VERSION}, checksum ", format.name())
}

/// The stamp that a document is written with.
pub fn blank(format: Format) -> String {
    prefix(format) + BLANK
}

/// The document, with its checksum in its stamp.
pub fn sealed(document: &str, format: Format) -> String {
    document.replacen(&blank(format), &(prefix(format) + &checksum(document)), 1)
}

/// Whether the text is an export in this format, just as it was written.
pub fn is_intact(text: &str, format: Format) -> bool {
    text.split_once(&prefix(format)).is_some_and(|(before, after)| {
        after
            .split_at_checked(BLANK.len())
            .is_some_and(|(sum, rest)| checksum(&[before, &blank(format), rest].concat()) == sum)
    })
}
