//! Lessons, played through the program with a home of their own.

use std::fs;
use std::path::Path;

use serde_json::Value;
use tempfile::tempdir;

use crate::common::{run_in, text};

/// The replies to some commands, one a line.
fn replies(folder: &Path, language: &str, commands: &str) -> Vec<Value> {
    let ran = run_in(folder, &["--json", "--lang", language], commands);
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// What the last of some commands says, on one line.
fn last_words(folder: &Path, commands: &str) -> String {
    let replies = replies(folder, "en", commands);
    Vec::from_iter(text(replies.last().unwrap()).split_whitespace()).join(" ")
}

fn transcript(folder: &Path, commands: &str) -> String {
    let pairs = commands.lines().zip(replies(folder, "en", commands));
    pairs.map(|(command, reply)| format!("> {command}\n{}\n", text(&reply))).collect()
}

/// The name and the text of each file in `lessons/`.
fn built_in() -> Vec<(String, String)> {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("lessons")).unwrap();
    let read = |path: &Path| {
        (path.file_stem().unwrap().to_str().unwrap().to_owned(), fs::read_to_string(path).unwrap())
    };
    files.map(|file| read(&file.unwrap().path())).collect()
}

/// The solution of each page. A page with no task has none.
fn solutions(lesson: &str) -> Vec<Vec<&str>> {
    let mut pages = Vec::new();
    for line in lesson.lines() {
        if line == "page" || line.starts_with("task:") {
            pages.push(Vec::new());
        } else if let Some(command) = line.strip_prefix("solution: ") {
            pages.last_mut().unwrap().push(command);
        }
    }
    pages
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Expect {
    Screenful,
    NotDoneYet,
    Accepted,
    Praise,
}

fn play_every_lesson(language: &str, [not_yet, praise, done]: [&str; 3]) {
    let (folder, lessons) = (tempdir().unwrap(), built_in());
    let mut script = Vec::new();
    for (name, lesson) in &lessons {
        let mut say = |command: &str, expect| script.push((name, command.to_owned(), expect));
        say(&format!("lesson {name}"), Expect::Screenful);
        for solution in solutions(lesson) {
            if let Some((last, before)) = solution.split_last() {
                say("next", Expect::NotDoneYet);
                say("hint", Expect::Screenful);
                say("solution", Expect::Screenful);
                before.iter().for_each(|command| say(command, Expect::Accepted));
                say(last, Expect::Praise);
            }
            say("next", Expect::Screenful);
        }
    }
    let commands = String::from_iter(script.iter().map(|(_, command, _)| format!("{command}\n")));
    let replies = replies(folder.path(), language, &format!("{commands}lessons\n"));
    assert_eq!(replies.len(), script.len() + 1);
    for ((name, command, expect), reply) in script.iter().zip(&replies) {
        let said = text(reply).trim_start();
        let place = format!("{name}, `{command}`, {expect:?}:\n{said}");
        assert_eq!(reply["ok"], true, "{place}");
        assert_eq!(said.contains(praise), *expect == Expect::Praise, "{place}");
        assert_eq!(said.contains(not_yet), *expect == Expect::NotDoneYet, "{place}");
        assert!(*expect != Expect::Screenful || said.lines().count() <= 22, "{place}");
        assert!(said.lines().all(|line| line.chars().count() <= 80), "{place}");
    }
    let list = text(&replies[script.len()]);
    assert_eq!(list.lines().filter(|line| line.ends_with(done)).count(), lessons.len(), "{list}");
    assert!(list.lines().count() <= 23, "{list}");
}

#[test]
fn every_lesson_is_played_in_english() {
    play_every_lesson("en", ["is not done yet", "Well done.", "done"]);
}

#[test]
fn every_lesson_is_played_in_french() {
    play_every_lesson("fr", ["n'est pas terminé", "Bravo.", "terminée"]);
}

#[test]
fn every_sentence_is_in_both_languages_and_every_task_has_a_hint() {
    for (name, lesson) in built_in() {
        let heads = lesson.lines().filter(|line| !line.starts_with(' '));
        let heads = Vec::from_iter(heads.filter_map(|line| Some(line.split_once(':')?.0)));
        for pair in heads.windows(2) {
            let kinds = (pair[0].strip_suffix("en"), pair[1].strip_suffix("fr"));
            assert_eq!(kinds.0, kinds.1, "{name}: {pair:?}");
        }
        assert!(lesson.split("\ntask:").skip(1).all(|task| task.contains("\nhint")), "{name}");
    }
}

const SAMPLE: &str = include_str!("samples/format-1.lesson");

/// A folder with `lesson` in it, as `mine.lesson`.
fn with_lesson(lesson: &str) -> tempfile::TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("mine.lesson"), lesson).unwrap();
    folder
}

#[test]
fn a_teachers_lesson_is_taken() {
    let commands = "lesson mine\nsolution\nnext\nauto\nnext\nhint\nhint\nsoluton\nsolution\nunit ~q\ntask\n\
        resolve\nauto\ntask\nunit p\nnext\nq => p\n~p | q | r & ~r\nq | ~p\nback\nnext\npage 9\npage 4\nskip\n\
        lesson mine.lesson\nhelp\nleave";
    insta::assert_snapshot!(transcript(with_lesson(SAMPLE).path(), commands));
}

#[test]
fn a_task_is_not_earned_without_doing_it() {
    let folder = with_lesson(SAMPLE);
    fs::write(folder.path().join("cheat.logic"), "dpll {p | q, ~q}\nauto\n").unwrap();
    for cheat in ["auto", "AUTO.", "step 9", "finir", "model", "load cheat.logic", "dpll\nauto"] {
        let replies = replies(folder.path(), "en", &format!("lesson mine\npage 2\n{cheat}\n"));
        assert_eq!(replies.last().unwrap()["error"]["code"], "not-own-work", "{cheat}");
    }
    for detour in
        ["dpll {p}\nunit p", "answer p=1, q=0", "tableau\nauto", "prove", "dp\nauto\ndpll"]
    {
        let said = last_words(folder.path(), &format!("lesson mine\npage 2\n{detour}\nnext\n"));
        assert!(said.contains("not done yet"), "{detour}: {said}");
    }
}

#[test]
fn any_route_passes_within_the_limits_of_the_task() {
    let folder = with_lesson(SAMPLE);
    let said = |commands: &str| last_words(folder.path(), &format!("lesson mine\n{commands}\n"));
    assert!(said("page 2\npure p\nunit ~q").contains("Well done."));
    assert!(said("page 2\nsplit p\nunit ~q").contains("restart"));
    assert!(said("page 3\nanswer ~p ∨ q").contains("Well done."));
    assert!(said("page 4\n~p & ~q").contains("Well done."));
    assert!(said("page 4\n~p, ~q").contains("There is no command"));
    assert!(!said("page 4\nhint\nhint\nhint").contains("rewrite"));
    assert!(said("page 3\n~P | q").contains("P has no place"));
    assert!(said("page 4\nrewrite").contains("without `rewrite`"));
    assert!(said("page 4\nanswer {~q, ~p}").contains("Well done."));
}

#[test]
fn a_lesson_and_its_student_keep_their_own_settings() {
    let folder = tempdir().unwrap();
    let own =
        "set notation formula\nset variables prolog\nconsts x\nset size 5\ndpll {a, b}\nunit a\n";
    let page = "lesson unify\npage 2\n";
    assert_eq!(last_words(folder.path(), &format!("{own}{page}")), last_words(folder.path(), page));
    let visit = "lesson resolve\npage 2\nset strict on\nleave\n";
    for question in ["set", "show", "vars"] {
        let [before, after] = ["", visit]
            .map(|visit| last_words(folder.path(), &format!("{own}{visit}{question}\n")));
        assert_eq!(before, after);
    }
    assert!(last_words(folder.path(), "lesson 1\nset lang fr\nleave\n").starts_with("Vous sortez"));
}

#[test]
fn lessons_are_found_by_number_prefix_or_title() {
    let folder = tempdir().unwrap();
    for (typed, wanted) in [
        ("lesson", "First steps"),
        ("lesson 4", "Tseitin's"),
        ("leçon FACT", "factoring (1/"),
        ("lesson dp", "Variable elimination"),
        ("lesson herbrand", "Skolem and Herbrand"),
        ("lesson s", "Did you mean `start`, `simplify`, `saturation` or `skolem`?"),
        ("lesson tablaeu", "Did you mean `tableau`?"),
        ("lesson 99", "`lessons` lists them"),
        ("lesson none.lesson", "Cannot read none.lesson"),
    ] {
        let said = last_words(folder.path(), typed);
        assert!(said.contains(wanted), "{typed}: {said}");
    }
}

#[test]
fn a_faulty_file_gets_its_line_and_its_cause() {
    let start = "# Ardoise lesson, format 1\ntitle: T\n";
    let faults = [
        "en: Too early.",
        "page\nen: A line\nthat is not indented.",
        "page\nen: Words.\nhint: No task.",
        "task first\nen: Words.",
        "task: a\nen: Words.\nsoluton: unit p",
        "task: a\nen: Words.",
        "task: a\nen: Words.\ngoal: win",
        "task: a\nen: Words.\nlimit: split",
        "task: a\n> dpll {p, q}\nsolution: unit p",
        "task: a\n> dpll {p, q}\nsolution: unit r",
        "task: a\n> dpll {}\nsolution: show",
        "task: a\nen: Words.\ngoal: formula\nsolution: p &",
        "task: a\nen: Words.\nsolution: p\ntask: a\nen: Words.\nsolution: p",
        "page\n! dpll {p}",
        "page\npage",
        "title: Again",
        "",
    ];
    let files = faults.map(|fault| format!("{start}{fault}")).into_iter();
    let files = files.chain(["dpll {p}", "# Ardoise lesson, format 2"].map(String::from));
    let said = files.map(|file| last_words(with_lesson(&file).path(), "lesson mine.lesson") + "\n");
    insta::assert_snapshot!(String::from_iter(said));
}

#[test]
fn a_lesson_file_reads_and_writes_no_file() {
    for command in ["save! out", "export answer out", "load other.logic", "practice sheet out dpll"]
    {
        let lesson =
            format!("# Ardoise lesson, format 1\ntitle: T\npage\n> dpll {{p}}\n> {command}");
        let folder = with_lesson(&lesson);
        fs::write(folder.path().join("other.logic"), "dpll {q}").unwrap();
        let said = last_words(folder.path(), "lesson mine");
        assert!(said.starts_with("Error: mine.lesson, line 5"), "{said}");
        assert!(!folder.path().join("out").exists());
    }
}

/// A folder whose home has this progress file.
fn with_progress(progress: &[u8]) -> tempfile::TempDir {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("home")).unwrap();
    fs::write(folder.path().join("home/progress"), progress).unwrap();
    folder
}

const PROGRESS: &str = include_str!("samples/format-1.progress");

#[test]
fn progress_of_format_1_is_read_and_written() {
    let folder = with_progress(PROGRESS.as_bytes());
    assert!(last_words(folder.path(), "lessons").contains("First steps 1/3"));
    assert!(last_words(folder.path(), "lesson dp").contains("(3/4)"), "the task that was skipped");
    assert!(last_words(folder.path(), "lesson start").contains("(5/6)"));

    let folder = tempdir().unwrap();
    let commands = "lesson dp\npage 4\nskip\nlesson start\npage 5\nunit a\nunit ~b\nunit c\n";
    replies(folder.path(), "en", commands);
    let written = fs::read_to_string(folder.path().join("home/progress")).unwrap();
    assert!(written.lines().eq(PROGRESS.lines()), "{written}");
}

#[test]
fn a_torn_line_loses_nothing_else() {
    let torn = [PROGRESS.as_bytes(), b"\xff\0\n{\"lesson\":\"start\",\"sol"].concat();
    let folder = with_progress(&torn);
    let said =
        transcript(folder.path(), "lessons\nlessons\nlesson start\npage 6\nanswer p=0, q=1, r=1");
    assert_eq!(said.matches("damaged").count(), 1, "{said}");
    let list = last_words(folder.path(), "lessons");
    assert!(list.contains("First steps 2/3") && !list.contains("damaged"), "{list}");
}

#[test]
fn progress_that_cannot_be_kept_lasts_for_the_session() {
    let later = b"# Ardoise progress, format 2\n";
    let (newer, blocked) = (with_progress(later), tempdir().unwrap());
    fs::write(blocked.path().join("home"), "a file, where a folder should be").unwrap();
    for folder in [&newer, &blocked] {
        let commands = "dpll {p}\nlesson start\npage 5\nunit a\nunit ~b\nunit c\nleave\nlessons";
        let said = transcript(folder.path(), commands);
        assert_eq!(said.matches("Progress is not kept").count(), 1, "{said}");
        assert!(said.contains("1/3"), "{said}");
        assert!(!last_words(folder.path(), "dpll {p}").contains("Progress"));
    }
    assert_eq!(fs::read(newer.path().join("home/progress")).unwrap(), later);
}

#[test]
fn two_programs_at_once_keep_each_others_progress() {
    let folder = tempdir().unwrap();
    let scripts = [
        "lesson start\npage 5\nunit a\nunit ~b\nunit c\n",
        "lesson simplify\npage 3\nx | ~y\npage 5\nz\n",
    ];
    std::thread::scope(|scope| {
        for script in scripts {
            let folder = folder.path();
            scope.spawn(move || replies(folder, "en", &script.repeat(10)));
        }
    });
    let list = last_words(folder.path(), "lessons");
    assert!(list.contains("steps 1/3") && list.contains("interpretation 2/4"), "{list}");
}
