//! `help` and `rules`.

use super::{COMMANDS, Command, Group, set};
use crate::render::unreadable::quoted;
use crate::render::{Code, Doc, Refusal, Style, Text, code, math};
use crate::repl::method::{Entry, Verb};
use crate::repl::settings::{self, SETTINGS};
use crate::repl::{Attempt, Session, did_you_mean, methods};
use crate::syntax::{Input, fold};

/// A page of help that is not about one command.
struct Page {
    name: &'static str,
    aliases: &'static [&'static str],
    text: fn(&Session) -> Doc,
}

const PAGES: [Page; 6] = [
    Page { name: "commands", aliases: &["commandes", "all"], text: |_| all_commands() },
    Page {
        name: "formulas",
        aliases: &["formules", "formula", "syntax", "syntaxe", "notation"],
        text: |_| formulas(),
    },
    Page { name: "problems", aliases: &["problemes"], text: |_| problems() },
    Page {
        name: "checking",
        aliases: &["gives", "donne", "verification", "homework", "devoir"],
        text: |_| checking(),
    },
    Page {
        name: "settings",
        aliases: &["set", "reglages"],
        text: |session| set::describe(SETTINGS, &session.settings),
    },
    Page {
        name: "limits",
        aliases: &["limites"],
        text: |session| {
            set::describe(
                SETTINGS.iter().filter(|s| s.group == settings::Group::Limit),
                &session.settings,
            )
        },
    },
];

/// Everything that `help` knows, with its aliases.
pub fn topics() -> impl Iterator<Item = (&'static str, &'static [&'static str])> {
    let verbs = methods::all().flat_map(|entry| entry.verbs).map(|verb| (verb.name, verb.aliases));
    (PAGES.iter().map(|page| (page.name, page.aliases)))
        .chain(methods::all().map(|entry| (entry.name, entry.aliases)))
        .chain(COMMANDS.iter().map(|command| (command.name, command.aliases)))
        .chain(verbs)
}

pub fn help(session: &mut Session, input: Input, _: &Style) -> Attempt {
    if input.is_empty() {
        return Ok(overview(session).into());
    }
    let word = fold(input.rest());
    let running = session.derivation.as_ref().map(|derivation| derivation.origin().entry);
    let mut owners = running.into_iter().chain(methods::all());
    let doc = if let Some(page) =
        PAGES.iter().find(|page| page.name == word || page.aliases.contains(&word.as_str()))
    {
        (page.text)(session)
    } else if let Some(entry) = methods::find(&word) {
        method(entry)
    } else if let Some(found) = super::find(&word) {
        command(found)
    } else if let Some(entry) =
        owners.find(|entry| entry.verbs.iter().any(|verb| verb.is_called(&word)))
    {
        let verbs = entry.verbs.iter().filter(|verb| verb.is_called(&word));
        Doc::new().glossary(verbs.map(verb_entry)).tip(say!(
            "A rule of `{name}`: see `rules {name}`.",
            "Une règle de `{name}` : voir `rules {name}`.",
            name = entry.name
        ))
    } else if let Some(setting) = settings::find(&word) {
        set::describe([setting], &session.settings)
    } else {
        let refusal = Refusal::new(
            Code::UnknownCommand,
            say!(
                "There is no help on {word}.",
                "Il n'y a pas d'aide sur {word}.",
                word = quoted(input.rest())
            ),
        );
        return Err(refusal.advise(did_you_mean(&word, topics()).unwrap_or_else(|| {
            say!("`help` lists the topics.", "`help` donne la liste des sujets.")
        })));
    };
    Ok(doc.into())
}

pub fn rules(session: &mut Session, mut input: Input, _: &Style) -> Attempt {
    let named = input.choice(methods::find);
    input.finish()?;
    let Some(entry) =
        named.or(session.derivation.as_ref().map(|derivation| derivation.origin().entry))
    else {
        return Ok(Doc::from(say!(
            "Name a method, as in `rules dpll`:",
            "Nommez une méthode, par exemple `rules dpll` :"
        ))
        .then(all_methods())
        .into());
    };
    Ok((entry.rules)().then(by_hand(entry)).into())
}

fn names<'a>(names: impl Iterator<Item = &'a str>) -> Text {
    Text::join(names, " ")
}

fn title(group: Group) -> Text {
    match group {
        Group::Drive => say!("Drive any method", "Piloter une méthode"),
        Group::OneShot => say!("Ask at once", "Réponse immédiate"),
        Group::Name => say!("Name things", "Nommer"),
        Group::Learn => say!("Learn", "Apprendre"),
        Group::Keep => say!("Keep", "Conserver"),
    }
}

const GROUPS: [Group; 5] = [Group::Drive, Group::OneShot, Group::Name, Group::Learn, Group::Keep];

fn in_group(group: Group) -> impl Iterator<Item = &'static Command> {
    COMMANDS.iter().filter(move |command| command.group == group)
}

fn overview(session: &Session) -> Doc {
    let running = session.derivation.as_ref().map(|derivation| derivation.origin().entry);
    let start = (
        say!("Start a method", "Lancer une méthode"),
        names(methods::all().map(|entry| entry.name)),
    );
    let by_hand = running.map(|entry| {
        (
            say!("By hand, in {name}", "À la main, dans {name}", name = entry.name),
            names(entry.verbs.iter().map(|verb| verb.name)),
        )
    });
    let groups =
        GROUPS.map(|group| (title(group), names(in_group(group).map(|command| command.name))));
    Doc::from(say!(
        "Start a method on a problem, as in `dpll |- A & B => A`. Then press Enter for each step, or apply the rules yourself: `moves` lists them.",
        "Lancez une méthode sur un problème, par exemple `dpll |- A & B => A`. Appuyez ensuite sur Entrée à chaque étape, ou appliquez vous-même les règles : `moves` les liste.",
    ))
    .gap()
    .glossary([start].into_iter().chain(by_hand).chain(groups))
    .gap()
    .say(say!("Commands have French names too, such as `aide`.", "En français : `étape`, `indice`, `coups`, `pourquoi`, `annuler`, `réponse`…"))
    .say(say!(
        "`help dpll` explains one of these. Other topics: {topics}.",
        "`help dpll` explique l'une de ces commandes. Autres sujets : {topics}.",
        topics = Text::join(PAGES.iter().map(|page| code(page.name)), ", "),
    ))
}

fn usage(name: &str, arguments: &str) -> Text {
    code(format!("{name} {arguments}").trim_end())
}

fn verb_entry(verb: &Verb) -> (Text, Text) {
    (usage(verb.name, verb.arguments), verb.summary.into())
}

fn command_entry(command: &Command) -> (Text, Text) {
    (usage(command.name, command.arguments), command.summary.into())
}

fn all_methods() -> Doc {
    Doc::new().glossary(methods::all().map(|entry| (code(entry.name), entry.summary.into())))
}

fn all_commands() -> Doc {
    let groups = GROUPS
        .map(|group| Doc::new().heading(title(group)).glossary(in_group(group).map(command_entry)));
    Doc::new()
        .heading(say!("Start a method", "Lancer une méthode"))
        .then(all_methods())
        .then(groups.into_iter().collect())
}

fn also_called(aliases: &[&str]) -> Doc {
    let list = Text::join(aliases.iter().map(code), ", ");
    if aliases.is_empty() {
        Doc::new()
    } else {
        Doc::new().tip(say!("Also: {list}.", "Synonymes : {list}.", list))
    }
}

fn command(command: &Command) -> Doc {
    let more = match command.name {
        "answer" => checking(),
        "practice" => Doc::from(say!(
            "A sheet and its key, with one variant for each student:",
            "Un sujet et son corrigé, avec une variante par étudiant :"
        ))
        .glossary([(
            code("practice sheet FOLDER dpll medium, unify easy students 30 seed 7"),
            Text::default(),
        )]),
        "export" => super::export::help(),
        _ => Doc::new(),
    };
    Doc::new().glossary([command_entry(command)]).then(more).then(also_called(command.aliases))
}

fn by_hand(entry: &Entry) -> Doc {
    Doc::from(say!("By hand:", "À la main :")).glossary(entry.verbs.iter().map(verb_entry))
}

fn method(entry: &Entry) -> Doc {
    let variants = if entry.variants.is_empty() {
        String::new()
    } else {
        format!(" [with {}]", entry.variants.join("|"))
    };
    Doc::new()
        .glossary([(code(format!("{} [PROBLEM]{variants}", entry.name)), entry.summary.into())])
        .then(by_hand(entry))
        .say(say!(
            "Try `{example}`. `rules {name}` gives the rules.",
            "Essayez `{example}`. `rules {name}` donne les règles.",
            example = entry.example,
            name = entry.name
        ))
        .then(also_called(entry.aliases))
}

fn formulas() -> Doc {
    let rows = [
        ("¬", r"~  !  -  not  non  \neg"),
        ("∧", r"&  /\  ^  and  et  \wedge"),
        ("∨", r"|  \/  v  or  ou  \vee"),
        ("⇒", r"=>  ->  \to"),
        ("⇔", r"<=>  <->  \iff"),
        ("⊤  ⊥", "true  false  vrai  faux"),
        ("∀x.  ∃x.", "forall x.  exists x."),
        ("□  ∅", "[]  {}"),
        ("⊢", "|-  |="),
    ];
    Doc::new()
        .table(vec![say!("sign", "signe"), say!("type", "à taper")], rows.map(|(sign, typed)| vec![math(sign), typed.into()]))
        .say(say!(
            "¬ binds tightest, then ∧, ∨, ⇒ and ⇔, and ⇒ groups to the right. A quantifier with a dot reaches as far right as it can. `parse F` shows how F is read.",
            "¬ lie le plus fort, puis ∧, ∨, ⇒ et ⇔ ; ⇒ s'associe à droite. Un quantificateur suivi d'un point porte le plus loin possible. `parse F` montre comment F est lue.",
        ))
        .say(say!(
            "In a term, a free name is a variable if it is a letter from u to z, and else a constant. `vars` and `consts` change that.",
            "Dans un terme, un nom libre est une variable si c'est une lettre de u à z, une constante sinon. `vars` et `consts` permettent d'en décider.",
        ))
}

fn problems() -> Doc {
    Doc::new()
        .glossary([
            (
                code("{A | B, ~A}"),
                say!("Is this set satisfiable?", "Cet ensemble est-il satisfiable ?"),
            ),
            (
                code("{{p, q}, {p, ~q}}"),
                say!(
                    "The same question, for clauses written as sets.",
                    "La même question, les clauses étant écrites comme des ensembles."
                ),
            ),
            (code("|- F"), say!("Is F valid?", "F est-elle valide ?")),
            (
                code("H1, H2 |- F"),
                say!("Does F follow from H1 and H2?", "F est-elle conséquence de H1 et H2 ?"),
            ),
            (
                code("F"),
                say!(
                    "Is F satisfiable? But `lk`, `lj`, `ljem` and `prove` read it as ⊢ F.",
                    "F est-elle satisfiable ? Mais `lk`, `lj`, `ljem` et `prove` la lisent ⊢ F."
                ),
            ),
            (
                code("S = {...}"),
                say!(
                    "Names a problem. Inside a formula, write `$S`.",
                    "Nomme un problème. Dans une formule, écrivez `$S`."
                ),
            ),
        ])
        .say(say!(
            "A method with no problem after it takes the current one.",
            "Une méthode sans argument reprend le problème courant."
        ))
}

fn checking() -> Doc {
    Doc::from(say!(
        "Write what you found, and Ardoise checks it:",
        "Écrivez ce que vous avez trouvé, Ardoise le vérifie :"
    ))
    .glossary([
        (
            code("unit A gives {B, []}"),
            say!("any rule, with its result", "une règle, avec son résultat"),
        ),
        (
            code("-> ~A | B"),
            say!("a line of `cnf` or `prenex`", "une ligne de `cnf` ou de `prenex`"),
        ),
        (code("S[A:=1] = {B, []}"), say!("a line of `dpll`", "une ligne de `dpll`")),
        (code("7. S (1,1) - (3,2)"), say!("a line of `resolve`", "une ligne de `resolve`")),
        (code("~> {x = b, a = y}"), say!("a line of `unify`", "une ligne de `unify`")),
        (code("answer unsatisfiable"), say!("a verdict", "un verdict")),
        (code("answer x=1, y=0"), say!("a model", "un modèle")),
        (
            code("answer {x = a}"),
            say!(
                "a unifier, a set of clauses or a normal form",
                "un unificateur, un ensemble de clauses ou une forme normale"
            ),
        ),
    ])
}
