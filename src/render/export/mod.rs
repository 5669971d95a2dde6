//! A derivation in other formats.
