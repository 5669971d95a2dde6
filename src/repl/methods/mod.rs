//! The registry of methods, and how each reads its moves.

mod dpll;
mod lines;
mod resolution;
mod rewriting;
mod sequent;
mod tableau;
mod unify;

use super::method::Entry;
use super::{Attempt, Origin};
use crate::calculus::clausal::{self, Equality, Preparation};
use crate::render::{Code, Refusal, Style, Text};
use crate::syntax::Input;

/// In the order of the course.
pub fn all() -> impl Iterator<Item = &'static Entry> {
    let families = [
        rewriting::CLAUSAL,
        dpll::METHODS,
        resolution::METHODS,
        unify::METHODS,
        rewriting::QUANTIFIERS,
        tableau::METHODS,
        sequent::METHODS,
    ];
    families.into_iter().flatten()
}

/// `word` is in lower case and without accents.
pub fn find(word: &str) -> Option<&'static Entry> {
    all().find(|entry| entry.name == word || entry.aliases.contains(&word))
}

/// Takes the name of a method to start. `resolve 1 2` and `resolve (1,1) (2,2)` are moves instead,
/// though `resolve 0 = 1 ⊢ ...` is not.
pub fn take_start(input: &mut Input) -> Option<&'static Entry> {
    let mut arguments = *input;
    let entry = arguments.choice(find)?;
    let mut ahead = arguments;
    let _ = ahead.sign("(") || ahead.keyword(&["entre", "between"]);
    let has_line_number =
        ahead.optional_number().is_some() && !ahead.rest().starts_with(['=', '≠', '!']);
    if has_line_number && entry.verbs.iter().any(|verb| verb.name == entry.name) {
        return None;
    }
    *input = arguments;
    Some(entry)
}

/// The clauses of a problem, for a method that cannot deal with variables.
fn ground_clauses(origin: &Origin, style: &Style) -> Attempt<Preparation> {
    let preparation =
        clausal::prepare(&origin.problem, Equality::GroundInstances, &style.context.budget)?;
    let variables = &preparation.signature.variables;
    if variables.is_empty() {
        return Ok(preparation);
    }
    let (method, variables) =
        (origin.entry.name, style.list(variables.iter().map(Text::from), ", "));
    let message = say!(
        "`{method}` gives each atom a truth value, so it cannot take clauses with variables ({variables}): one such atom stands for all its instances.",
        "`{method}` donne une valeur de vérité à chaque atome ; il ne peut donc pas traiter des clauses à variables ({variables}), où un atome représente toutes ses instances.",
        method,
        variables,
    );
    Err(Refusal::new(Code::NotApplicable, message).advise(say!(
        "Use `resolve`, `given` or `tableau`. If these names are constants, say so with `consts`.",
        "Utilisez `resolve`, `given` ou `tableau`. Si ces noms sont des constantes, déclarez-les avec `consts`.",
    )))
}
