//! Tableaux on the page.
