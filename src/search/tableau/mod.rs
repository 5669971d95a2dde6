//! Search for closed tableaux.
