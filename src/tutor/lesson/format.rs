//! Reads a lesson file. `docs/lessons.md` describes the format.

use super::{Goal, Item, Lesson, Page, Role, RuleLimit, Task, Words};
use crate::render::unreadable::{alternatives, quoted};
use crate::render::{Code, Language, Refusal, Text, code};
use crate::repl::method::Verb;
use crate::repl::{commands, did_you_mean, methods};
use crate::syntax::fold;
use crate::syntax::script::Command;

const HEADER: &str = "# Ardoise lesson, format ";
const FORMAT: usize = 1;

const KEYWORDS: &[&str] = &[
    "title", "page", "task", "en", "fr", "text", "display", "setup", "goal", "allow", "forbid",
    "limit", "hint", "solution", "after",
];

const GOALS: [(&str, Goal); 4] = [
    ("finish", Goal::Finish),
    ("answer", Goal::Answer),
    ("formula", Goal::Formula),
    ("equivalent", Goal::Equivalent),
];

/// What is wrong with a lesson, and on which line.
pub struct Fault {
    pub line: usize,
    pub refusal: Refusal,
}

impl Fault {
    pub fn new(line: usize, message: Text) -> Self {
        Self { line, refusal: Refusal::new(Code::Syntax, message) }
    }

    /// The refusal for whoever asked for the lesson `name`.
    pub fn in_lesson(self, name: &str) -> Refusal {
        let Self { line, refusal } = self;
        let message = say!(
            "{name}, line {line}: {message}",
            "{name}, ligne {line} : {message}",
            name,
            line,
            message = refusal.message
        );
        Refusal { message, span: None, ..refusal }
    }
}

/// A line of the file, with the indented lines that continue it.
struct Entry {
    line: usize,
    text: String,
}

pub fn read(key: &str, name: &str, text: &str) -> Result<Lesson, Fault> {
    check_header(text.lines().next().unwrap_or_default()).map_err(|why| Fault::new(1, why))?;
    let mut lesson =
        Lesson { key: key.into(), name: name.into(), title: Words::default(), pages: Vec::new() };
    for entry in entries(text) {
        add(&mut lesson, &entry).map_err(|why| Fault::new(entry.line, why))?;
    }
    check_whole(&lesson)?;
    Ok(lesson)
}

fn check_header(line: &str) -> Result<(), Text> {
    match line.trim().strip_prefix(HEADER).and_then(|number| number.parse().ok()) {
        Some(FORMAT) => Ok(()),
        Some(format) if format > FORMAT => Err(say!(
            "A lesson in format {format} needs a newer Ardoise.",
            "Une leçon au format {format} demande une version plus récente d'Ardoise.",
            format
        )),
        _ => Err(say!(
            "A lesson starts with the line `{header}`.",
            "Une leçon commence par la ligne `{header}`.",
            header = format!("{HEADER}{FORMAT}")
        )),
    }
}

fn entries(text: &str) -> Vec<Entry> {
    let mut entries = Vec::<Entry>::new();
    for (text, line) in text.lines().zip(1..) {
        match entries.last_mut() {
            _ if text.trim().is_empty() || text.starts_with('#') => {}
            Some(last) if text.starts_with(char::is_whitespace) => {
                last.text.extend([" ", text.trim()])
            }
            _ => entries.push(Entry { line, text: text.trim().to_owned() }),
        }
    }
    entries
}

/// `keyword language: value`, of which the first alone is required; or `> value`, or `! value`.
fn split(text: &str) -> (String, Option<Language>, &str) {
    if text.starts_with(['>', '!']) {
        return (text[..1].to_owned(), None, text[1..].trim());
    }
    let (head, value) = text.split_once(':').unwrap_or((text, ""));
    let head = fold(head);
    let (keyword, language) = match head.split_whitespace().collect::<Vec<_>>()[..] {
        ["en"] => ("text", Some(Language::English)),
        ["fr"] => ("text", Some(Language::French)),
        [keyword, "en"] => (keyword, Some(Language::English)),
        [keyword, "fr"] => (keyword, Some(Language::French)),
        _ => (head.trim(), None),
    };
    (keyword.to_owned(), language, value.trim())
}

fn add(lesson: &mut Lesson, entry: &Entry) -> Result<(), Text> {
    let (keyword, language, value) = split(&entry.text);
    let (keyword, line) = (keyword.as_str(), entry.line);
    check_keyword(keyword, value)?;
    match keyword {
        "title" if lesson.title.fill(language, value) => {}
        "title" => {
            return Err(say!("The lesson already has a title.", "La leçon a déjà un titre."));
        }
        "page" => lesson.pages.push(Page { line, items: Vec::new(), task: None }),
        "task" => {
            let task = Task { name: value.to_owned(), ..Task::default() };
            lesson.pages.push(Page { line, items: Vec::new(), task: Some(task) });
        }
        _ => {
            let page = lesson.pages.last_mut().ok_or_else(|| {
                say!(
                    "This needs `page` or `task: NAME` before it.",
                    "Il faut `page` ou `task: NOM` avant cette ligne."
                )
            })?;
            add_to_page(page, keyword, language, Command { line, text: value.to_owned() })?;
        }
    }
    Ok(())
}

fn check_keyword(keyword: &str, value: &str) -> Result<(), Text> {
    if !KEYWORDS.contains(&keyword) && !matches!(keyword, ">" | "!") {
        let advice = match keyword.split_once(' ') {
            Some((first, _)) if KEYWORDS.contains(&first) => {
                say!("Write `{first}: …`.", "Écrivez `{first}: …`.", first)
            }
            _ => did_you_mean(keyword, KEYWORDS.iter().map(|known| (*known, &[][..])))
                .unwrap_or_else(|| {
                    say!(
                        "A line that continues the one above is indented.",
                        "Une ligne qui prolonge la précédente s'écrit en retrait."
                    )
                }),
        };
        let word = quoted(keyword);
        let unknown = say!("{word} is not a keyword. ", "{word} n'est pas un mot-clé. ", word);
        return Err(text![unknown, advice]);
    }
    match (keyword, value) {
        ("page", "") => Ok(()),
        ("page", _) => {
            Err(say!("`page` stands alone on its line.", "`page` s'écrit seul sur sa ligne."))
        }
        (_, "") => Err(say!("Nothing follows `{keyword}`.", "Rien ne suit `{keyword}`.", keyword)),
        _ => Ok(()),
    }
}

fn add_to_page(
    page: &mut Page,
    keyword: &str,
    language: Option<Language>,
    value: Command,
) -> Result<(), Text> {
    let is_translation = match (keyword, page.items.last_mut()) {
        ("text", Some(Item::Paragraph(last))) | ("display", Some(Item::Display(last))) => {
            last.fill(language, &value.text)
        }
        _ => false,
    };
    let item = match (keyword, &mut page.task) {
        _ if is_translation => return Ok(()),
        ("text", _) => Item::Paragraph(Words::new(language, &value.text)),
        ("display", _) => Item::Display(Words::new(language, &value.text)),
        (">", _) => Item::Command(Role::Example, value),
        ("!", _) => Item::Command(Role::Mistake, value),
        ("setup", _) => Item::Command(Role::Setup, value),
        (_, Some(task)) => return add_to_task(task, keyword, language, value),
        (_, None) => {
            return Err(say!(
                "`{keyword}` belongs in a task, and this is a plain page.",
                "`{keyword}` n'a de sens que dans une tâche, pas sur une simple page.",
                keyword
            ));
        }
    };
    page.items.push(item);
    Ok(())
}

fn add_to_task(
    task: &mut Task,
    keyword: &str,
    language: Option<Language>,
    value: Command,
) -> Result<(), Text> {
    let add_words = |list: &mut Vec<Words>| {
        if !list.last_mut().is_some_and(|last| last.fill(language, &value.text)) {
            list.push(Words::new(language, &value.text));
        }
    };
    match keyword {
        "hint" => add_words(&mut task.hints),
        "after" => add_words(&mut task.remarks),
        "goal" => task.goal = goal(&fold(&value.text))?,
        "limit" => task.limit = Some(limit(&fold(&value.text))?),
        "allow" => {
            for word in fold(&value.text).replace(',', " ").split_whitespace() {
                let command = commands::find(word).ok_or_else(|| {
                    say!(
                        "{word} is not a command.",
                        "{word} n'est pas une commande.",
                        word = quoted(word)
                    )
                })?;
                task.allowed.push(command.name);
            }
        }
        "forbid" => {
            for word in fold(&value.text).replace(',', " ").split_whitespace() {
                task.forbidden.push(verb(word).ok_or_else(|| {
                    say!(
                        "{word} is not a rule.",
                        "{word} n'est pas une règle.",
                        word = quoted(word)
                    )
                })?);
            }
        }
        _ => task.solution.push(value),
    }
    Ok(())
}

fn goal(word: &str) -> Result<Goal, Text> {
    GOALS.iter().find(|(name, _)| *name == word).map(|(_, goal)| *goal).ok_or_else(|| {
        let goals = alternatives(GOALS.iter().map(|(name, _)| code(name)));
        say!("`goal` takes {goals}.", "Valeurs possibles de `goal` : {goals}.", goals)
    })
}

fn verb(word: &str) -> Option<&'static Verb> {
    methods::all().flat_map(|entry| entry.verbs).find(|verb| verb.is_called(word))
}

fn limit(words: &str) -> Result<RuleLimit, Text> {
    let read = || {
        let (most, rule) = words.split_once(' ')?;
        Some(RuleLimit { rule: verb(rule.trim())?.name, most: most.parse().ok()? })
    };
    read().ok_or_else(|| {
        say!(
            "`limit` takes a number and a rule, as in `limit: 1 split`.",
            "`limit` attend un nombre et une règle, comme dans `limit: 1 split`."
        )
    })
}

fn check_whole(lesson: &Lesson) -> Result<(), Fault> {
    if lesson.title.english.is_none() && lesson.title.french.is_none() || lesson.pages.is_empty() {
        let message = say!(
            "A lesson needs a `title` and at least one `page` or `task`.",
            "Une leçon a besoin d'un titre (`title`) et d'au moins une `page` ou une `task`."
        );
        return Err(Fault::new(1, message));
    }
    let mut names = std::collections::HashSet::new();
    for page in &lesson.pages {
        let message = match &page.task {
            _ if page.items.is_empty() => say!("This page says nothing.", "Cette page est vide."),
            Some(task) if task.solution.is_empty() => {
                say!("This task has no `solution`.", "Cette tâche n'a pas de `solution`.")
            }
            Some(task) if !names.insert(&task.name) => {
                say!("Another task has this name.", "Une autre tâche porte déjà ce nom.")
            }
            _ => continue,
        };
        return Err(Fault::new(page.line, message));
    }
    Ok(())
}

impl Words {
    fn new(language: Option<Language>, words: &str) -> Self {
        let in_language = |one| language.is_none_or(|given| given == one).then(|| words.to_owned());
        Self { english: in_language(Language::English), french: in_language(Language::French) }
    }

    /// Takes `words` as its text in `language`, unless it already has one.
    fn fill(&mut self, language: Option<Language>, words: &str) -> bool {
        let Self { english, french } = Self::new(language, words);
        if english.is_some() && self.english.is_some() || french.is_some() && self.french.is_some()
        {
            return false;
        }
        (self.english, self.french) =
            (english.or(self.english.take()), french.or(self.french.take()));
        true
    }
}
