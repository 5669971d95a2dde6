//! Finds what a line means, and runs it.

use super::commands::{self, COMMANDS, answer, names};
use super::method::Entry;
use super::{Attempt, Origin, Reply, Session, methods};
use crate::logic::Problem;
use crate::render::unreadable::{alternatives, quoted};
use crate::render::verdict::{self, Approach};
use crate::render::{Block, Code, Refusal, Style, Text, code};
use crate::syntax::{Expected, Input, Scope, Source, fold};

impl Session {
    /// Runs one command, which may have several lines.
    pub fn execute(&mut self, command: &str) -> Reply {
        self.read(command, Self::dispatch).unwrap_or_else(|refusal| self.refuse(refusal, command))
    }

    /// The reply to a refused command, which also tells where the derivation still stands.
    pub fn refuse(&self, refusal: Refusal, command: &str) -> Reply {
        let Reply { status, clauses, .. } =
            self.derivation.as_ref().map(|d| d.fields()).unwrap_or_default();
        Reply { status, clauses, ..Reply::refused(refusal, command) }
    }

    /// Gives `run` a cursor over a command, with this session's names and limits.
    pub fn read(
        &mut self,
        command: &str,
        run: impl FnOnce(&mut Self, Input, &Style) -> Attempt,
    ) -> Attempt {
        const LONGEST_COMMAND: usize = 32 << 20;
        if command.len() > LONGEST_COMMAND {
            return Err(Refusal::new(
                Code::Limit,
                say!("The command is longer than 32 MB.", "La commande dépasse 32 Mo."),
            ));
        }
        let (source, style) = (Source::new(command), self.style());
        let (vocabulary, definitions) = (self.vocabulary(), self.definitions.clone());
        let scope = Scope {
            vocabulary: &vocabulary,
            definitions: &definitions,
            budget: &style.context.budget,
        };
        let reply = run(self, Input::new(&source, scope), &style)?;
        let is_exact = matches!(reply.doc.blocks[..], [Block::Verbatim(_)]);
        Ok(if is_exact {
            reply
        } else {
            reply.after(verdict::readings(&source.ambiguous_formulas(), &style))
        })
    }

    fn dispatch(&mut self, input: Input, style: &Style) -> Attempt {
        if input.is_empty() {
            return Ok(Reply::default());
        }
        if names::is_definition(input) {
            return names::define(self, input, style);
        }
        let mut arguments = input;
        if let Some(command) = commands::take(&mut arguments) {
            return (command.run)(self, arguments, style);
        }
        if let Some(entry) = methods::take_start(&mut arguments) {
            return self.start_as_typed(entry, arguments, style);
        }
        match self.play(input, style)? {
            Some(reply) => Ok(reply),
            None => self.play_in_another_method(input, style),
        }
    }

    /// A rule or a line of the running method. `None` if it is neither.
    pub fn play(&mut self, input: Input, style: &Style) -> Attempt<Option<Reply>> {
        let Some(derivation) = &mut self.derivation else { return Ok(None) };
        let vocabulary = derivation.vocabulary(input.scope.vocabulary.clone());
        derivation.play(input.with_vocabulary(&vocabulary), style)
    }

    fn start_as_typed(
        &mut self,
        entry: &'static Entry,
        mut input: Input,
        style: &Style,
    ) -> Attempt {
        let variant = take_variant(entry, &mut input)?;
        let mut after_name = input;
        after_name.skip_set_name();
        if after_name.starts_set() && !input.starts_set() {
            let mut trial = self.clone();
            names::define(&mut trial, input, style)?;
            let reply = trial.start(entry, variant, trial.current_problem()?.clone(), style)?;
            *self = trial;
            return Ok(reply);
        }
        let problem =
            if input.is_empty() { self.current_problem()?.clone() } else { input.problem()? };
        self.start(entry, variant, problem, style)
    }

    /// Starts a method on a problem, which becomes the current one.
    pub fn start(
        &mut self,
        entry: &'static Entry,
        variant: Option<&'static str>,
        problem: Problem,
        style: &Style,
    ) -> Attempt {
        let origin = Origin {
            entry,
            variant: variant.or(entry.variants.first().copied()),
            problem: if entry.approach == Approach::Proof {
                problem.as_conjecture()
            } else {
                problem.clone()
            },
            vocabulary: self.vocabulary(),
            settings: self.settings,
        };
        let derivation = (entry.start)(origin, style)?;
        let reply = derivation.opening(style);
        (self.problem, self.derivation) = (Some(problem), Some(derivation));
        Ok(reply)
    }

    /// A rule of a method that is not running starts that method, unless another is.
    fn play_in_another_method(&mut self, input: Input, style: &Style) -> Attempt {
        if let Some(result) = answer::bare_result(input).filter(|_| self.problem.is_some()) {
            return answer::answer(self, result, style);
        }
        if input.token() == Some("Sat") && input.rest().contains('=') {
            return names::define(self, input, style);
        }
        let word = input.token().map(fold).unwrap_or_default();
        let owners = Vec::from_iter(
            methods::all().filter(|entry| entry.verbs.iter().any(|verb| verb.is_called(&word))),
        );
        let by_its_looks =
            || owner_of_line(input).filter(|_| self.method().is_none() && self.problem.is_some());
        let Some(owner) = owners.first().copied().or_else(by_its_looks) else {
            return Err(self.unknown_command(input));
        };
        if let Some(running) = self.method() {
            let owners = alternatives(owners.iter().map(|entry| code(entry.name)));
            let message = say!(
                "`{word}` is a rule of {owners}, and `{running}` is running.",
                "`{word}` est une règle de {owners}, or la méthode en cours est `{running}`.",
                word,
                owners,
                running
            );
            let advice = say!(
                "`moves` lists what applies now; `{owner}` starts that method on the same problem.",
                "`moves` liste ce qui s'applique ; `{owner}` lance cette méthode sur le même problème.",
                owner = owner.name
            );
            return Err(Refusal::new(Code::WrongRule, message)
                .cause("other-method")
                .advise(advice));
        }
        let mut trial = self.clone();
        let opening = trial.start(owner, None, self.current_problem()?.clone(), style)?;
        let reply = trial.play(input, style)?.ok_or_else(|| self.unknown_command(input))?;
        *self = trial;
        Ok(reply.after(opening.doc))
    }

    fn unknown_command(&self, input: Input) -> Refusal {
        let word = input.token().unwrap_or_default();
        let refusal = Refusal::new(
            Code::UnknownCommand,
            say!(
                "There is no command {word}.",
                "La commande {word} n'existe pas.",
                word = quoted(word)
            ),
        );
        let refusal = refusal.at(input.span(0..word.len()));
        let verbs = self.derivation.iter().flat_map(|derivation| derivation.origin().entry.verbs);
        let known = verbs
            .map(|verb| (verb.name, verb.aliases))
            .chain(methods::all().map(|entry| (entry.name, entry.aliases)))
            .chain(COMMANDS.iter().map(|command| (command.name, command.aliases)));
        if let Some(suggestion) = did_you_mean(word, known) {
            return refusal.advise(suggestion);
        }
        match input.problem() {
            Ok(Problem::Formula(formula)) if formula.children().next().is_none() => {}
            Ok(_) if self.derivation.is_some() => {
                return refusal.advise(say!(
                    "To have a step checked, write its rule, `gives`, then this result; see `help checking`. For a new problem, put a method in front.",
                    "Pour faire vérifier une étape, écrivez sa règle, `donne`, puis ce résultat ; voir `aide verification`. Pour un nouveau problème, faites-le précéder d'une méthode.",
                ));
            }
            Ok(_) => {
                return refusal.advise(say!(
                    "This looks like a problem. Put a method in front of it, such as `dpll`, `resolve`, `tableau` or `lk`, or `prove` for the verdict alone.",
                    "Cela ressemble à un problème. Faites-le précéder d'une méthode, comme `dpll`, `resolve`, `tableau` ou `lk`, ou de `prove` pour le seul verdict.",
                ));
            }
            Err(_) => {}
        }
        refusal.advise(match self.derivation {
            Some(_) => say!(
                "`moves` lists the rules that apply now, and `help` all the commands.",
                "`moves` liste les règles applicables, `help` toutes les commandes."
            ),
            None => say!("`help` lists the commands.", "`help` donne la liste des commandes."),
        })
    }
}

/// The method whose lines look like this one.
fn owner_of_line(mut input: Input) -> Option<&'static Entry> {
    if input.optional_number().is_some() {
        return methods::find("resolve");
    }
    methods::find("dpll").filter(|_| input.name().is_ok() && input.sign("["))
}

/// `with VARIANT` at the end of the problem, or the variant's name before it.
fn take_variant(entry: &'static Entry, input: &mut Input) -> Attempt<Option<&'static str>> {
    let known = |typed: &str| {
        let typed = fold(typed)
            .replace(['-', ' '], "")
            .replace("destructif", "destructive")
            .replace("sansvariablelibre", "ground");
        entry.variants.iter().copied().find(|known| *known == typed)
    };
    if let Some(option) =
        (!entry.variants.is_empty()).then(|| input.split_at_word(&["with", "avec"])).flatten()
    {
        return Ok(Some(
            known(option.rest()).ok_or_else(|| option.missing(Expected::OneOf(entry.variants)))?,
        ));
    }
    let mut ahead = *input;
    let leading = ahead
        .choice(known)
        .filter(|_| { ahead }.connective().is_none() && !ahead.rest().starts_with(','));
    if leading.is_some() {
        *input = ahead;
    }
    Ok(leading)
}

/// Suggests the nearest of some names, each given with its aliases.
pub fn did_you_mean<'a>(
    word: &str,
    known: impl IntoIterator<Item = (&'a str, &'a [&'a str])>,
) -> Option<Text> {
    const LONGEST_WORD: usize = 30;
    let word = Some(fold(word)).filter(|word| {
        (3..=LONGEST_WORD).contains(&word.len()) && word.starts_with(char::is_alphabetic)
    })?;
    let spellings = known
        .into_iter()
        .flat_map(|(name, aliases)| std::iter::once(name).chain(aliases.iter().copied()));
    let distance = |known: &&str| {
        if word.len() >= 3 && known.starts_with(&word) {
            1
        } else {
            strsim::osa_distance(&word, known)
        }
    };
    let nearest = spellings
        .min_by_key(distance)
        .filter(|nearest| distance(nearest) <= (word.len() / 3).clamp(1, 3))?;
    Some(say!("Did you mean `{nearest}`?", "Vouliez-vous dire `{nearest}` ?", nearest))
}
