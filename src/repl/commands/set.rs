//! `set`

use crate::render::unreadable::{alternatives, quoted};
use crate::render::{Code, Doc, Mark, Refusal, Style, Text, code, prose};
use crate::repl::settings::{self, SETTINGS, Setting};
use crate::repl::{Attempt, Effect, Reply, Session, Settings, did_you_mean};
use crate::syntax::{Input, fold};

fn values(setting: &Setting) -> Text {
    let numbers = setting.range.as_ref().map(|range| {
        say!("{low} to {high}", "de {low} à {high}", low = range.start(), high = range.end())
    });
    alternatives(numbers.into_iter().chain(setting.words.iter().map(prose)))
}

pub fn describe<'a>(shown: impl IntoIterator<Item = &'a Setting>, settings: &Settings) -> Doc {
    Doc::new().glossary(shown.into_iter().map(|setting| {
        let choices = text![" (", values(setting), ")"].marked(Mark::Faint);
        (
            code(format!("{} {}", setting.name, (setting.get)(settings))),
            text![setting.summary, choices],
        )
    }))
}

pub fn set(session: &mut Session, mut input: Input, _: &Style) -> Attempt {
    let Some(word) = input.token() else { return Ok(describe(SETTINGS, &session.settings).into()) };
    let Some(setting) = input.choice(settings::find) else {
        let suggestion =
            did_you_mean(word, SETTINGS.iter().map(|setting| (setting.name, setting.aliases)));
        return Err(Refusal::new(
            Code::Syntax,
            say!(
                "There is no setting called {word}.",
                "Aucun réglage ne s'appelle {word}.",
                word = quoted(word)
            ),
        )
        .at(input.span(0..word.len()))
        .advise(
            suggestion.unwrap_or_else(|| say!("`set` lists them.", "`set` en donne la liste.")),
        ));
    };
    input.sign("=");
    if input.is_empty() {
        return Ok(describe([setting], &session.settings).into());
    }
    if (setting.set)(&mut session.settings, &fold(input.rest())).is_none() {
        let message = say!(
            "`{name}` takes {values}.",
            "Valeurs possibles de `{name}` : {values}.",
            name = setting.name,
            values = values(setting)
        );
        return Err(Refusal::new(Code::Syntax, message).at(input.span(0..input.rest().len())));
    }
    let (name, value) = (setting.name, (setting.get)(&session.settings));
    let confirmation = say!(
        "`{name}` is now `{value}`.",
        "`{name}` vaut maintenant `{value}`.",
        name,
        value = &value
    );
    Ok(Reply { effect: Effect::Remember { name, value }, ..confirmation.into() })
}
