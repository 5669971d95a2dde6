//! `ardoise check`

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::common::{Session, run_in, status, text};
use crate::oracle;

const SHEET: &str = include_str!("../samples/sheet-1.logic");
const ANSWERS: &str = include_str!("../samples/homework-1.logic");

fn check_in(folder: &Path, arguments: &[&str]) -> Vec<Value> {
    let ran = run_in(folder, &[&["check", "--json"], arguments].concat(), "");
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Each exercise as `name result`, with `line code` if it is wrong.
fn grades(paper: &Value) -> Vec<String> {
    let grade = |exercise: &Value| {
        let fields = ["name", "result", "line", "code"]
            .map(|field| exercise[field].to_string().replace("null", "").replace('"', ""));
        fields.join(" ").trim_end().to_owned()
    };
    paper["exercises"].as_array().unwrap().iter().map(grade).collect()
}

fn check(answers: impl AsRef<[u8]>, sheet: Option<&str>) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("answers"), answers).unwrap();
    fs::write(folder.path().join("sheet"), sheet.unwrap_or_default()).unwrap();
    grades(
        &check_in(
            folder.path(),
            if sheet.is_some() { &["answers", "--sheet", "sheet"] } else { &["answers"] },
        )[0],
    )
}

#[test]
fn format_1_is_still_marked() {
    assert_eq!(check(ANSWERS, Some(SHEET)), ["1 correct", "2 correct", "3 correct", "4 correct"]);
}

#[test]
fn files_as_students_save_them() {
    let typed = format!("Jeanne d'Arc — TD n° 3\nLogique (L3)\n\n{ANSWERS}")
        .replace("exercise 1", "Exercice 1\u{a0}: DPLL")
        .replace("exercise 2", "**EXERCICE n°2 (3 points)**")
        .replace("exercise 3", "Exercice 3.")
        .replace("answer", "Re\u{301}ponse :")
        .replace("dpll", "Dpll")
        .replace('\n', "\r\n\r\n");
    let utf16 =
        Vec::from_iter(format!("\u{feff}{typed}").encode_utf16().flat_map(u16::to_be_bytes));
    let coloured =
        String::from_iter(ANSWERS.lines().map(|line| format!("\x1b[1;32m{line}\x1b[0m\n")));
    let marked = format!("\u{feff}{typed}");
    for bytes in [typed.into_bytes(), marked.into_bytes(), utf16, coloured.into_bytes()] {
        assert_eq!(check(bytes, Some(SHEET)), check(ANSWERS, Some(SHEET)));
    }
    assert_eq!(
        check(
            b"Exercice 1\nresolve {p, \xacp}\n3. [] (1,1) \x96 (2,1)\nr\xe9ponse insatisfiable",
            None
        ),
        ["1 correct"]
    );
    let table = "exercise 1\nresolve> resolve {p, ~p}\n+---+---+\n| n | clause | why |\n| 1 | p | |\n| 3 | [] | res. 1 and 2 |\n└───┴───┘";
    assert_eq!(check(table, None), ["1 correct"]);
}

#[test]
fn what_earns_the_marks() {
    let sheet =
        "set strict on\nexercise a\ndpll {p | q, ~p}\nexercise b points 2 steps\ndpll |- p => q";
    for (answers, expected) in [
        ("exercise a\nanswer p=0, q=1", "a correct"),
        ("exercise a\ndpll {~p, q | p}\nS = {p | q, ~p}\nunit p\nunit q", "a correct"),
        ("exercise a\nanswer satisfiable", "a incomplete"),
        ("exercise a\nunit p", "a incomplete"),
        ("exercise a\nanswer p=0, q=1\nproblem {r}", "a incomplete"),
        ("exercise a\ncnf\nanswer {p | q, ~p}", "a incomplete"),
        ("exercise a", "a missing"),
        ("exercise a\nset strict off\nsplit q", "a wrong 3 out-of-order"),
        ("exercise a\ndpll {q}\nunit q", "a wrong 2 wrong-result"),
        ("exercise a\nresolve", "a wrong 2 wrong-rule"),
        ("exercise a\nauto", "a wrong 2 not-own-work"),
        ("exercise a\nÉTAPE 9", "a wrong 2 not-own-work"),
        ("exercise a\nload sheet", "a wrong 2 file"),
        ("exercise a\nexport answer stolen", "a wrong 2 file"),
        ("exercise a\ndpll {p | q,\nexercise b\nunit p", "a wrong 2 syntax"),
        ("exercise b\nanswer p=1, q=0", "b incomplete"),
        ("exercise b\ndpll ~(p => q)\n→ p ∧ ¬q\nS = {p, ~q}\nunit p\nunit q", "b correct"),
        ("## Exercice b\n• dpll {p, ~q}\n- unit p\nunit q\nCQFD\n## Exercice b", "b correct"),
        ("exercise a : answer p=0, q=1", "a correct"),
        ("exercise a\nunti p", "a wrong 2 unknown-command"),
        ("exercise a\ncnf p => q\nrewrite", "a wrong 3 not-own-work"),
        ("exercise b\ndpll p => q", "b wrong 2 wrong-result"),
        ("exercise b\nS = {~p | q}\nunit p", "b wrong 2 not-equivalent"),
    ] {
        assert!(
            check(answers, Some(sheet)).contains(&expected.to_owned()),
            "{answers}: {:?}",
            check(answers, Some(sheet))
        );
    }
    assert_eq!(
        check(
            "set depth 9000\nexercise 1\nset depth 9000\ndpll ".to_owned()
                + &"~".repeat(3000)
                + "p",
            None
        ),
        ["1 wrong 4 limit"]
    );
}

/// A change that makes a step's stated result wrong, or `None` if the line states none.
fn spoiled(line: &str) -> Option<String> {
    let wrong = |head: &str, result: &str| Some(format!("{head}{result}"));
    match line.split_once(" gives ") {
        Some((rule, result)) if result.contains('⊢') => {
            wrong(rule, " gives wrong ⊢ wrong ∧ other")
        }
        Some((rule, result)) if result.starts_with('{') => wrong(rule, " gives {wrong}"),
        Some((rule, _)) => wrong(rule, " gives wrong ∧ other"),
        None if line.starts_with("S[") => wrong(line.split_once(" = ")?.0, " = {wrong}"),
        None if line.starts_with(['→', '=']) => wrong("→ ", "wrong"),
        None if line.starts_with('↪') => wrong("↪ ", "{u = wrong}"),
        None => {
            line.split_once(". ").filter(|(number, _)| number.parse::<usize>().is_ok()).and_then(
                |(number, rest)| wrong(number, &format!(". wrong ∨ {rest}").replace("∨ □", "")),
            )
        }
    }
}

#[test]
fn an_exported_answer_is_correct_and_a_spoiled_line_is_found() {
    let (folder, mut session) = (tempfile::tempdir().unwrap(), Session::new());
    let mut expected = Vec::new();
    for start in oracle::starts(31, 4) {
        assert_ne!(status(&session.solve(&start)), "unknown", "{start}");
        let answer = text(&session.ok("export answer")).to_owned();
        let lines = Vec::from_iter(answer.lines());
        let spoilt =
            (0..lines.len()).filter_map(|n| Some((n, spoiled(lines[n])?))).step_by(3).take(3);
        let variants = spoilt.map(|(n, line)| {
            (
                [&lines[..n], &[&line], &lines[n + 1..]].concat().join("\n"),
                format!("1 wrong {} ", n + 1),
            )
        });
        for (content, grade) in variants.chain([(answer.clone(), "1 correct".to_owned())]) {
            fs::write(folder.path().join(format!("{:04}.logic", expected.len())), &content)
                .unwrap();
            expected.push((content, grade));
        }
    }
    let papers = check_in(folder.path(), &["."]);
    assert_eq!(papers.len(), expected.len());
    for (paper, (content, grade)) in papers.iter().zip(expected) {
        assert!(
            grades(paper)[0].starts_with(&grade) && paper["exercises"][0]["code"] != "syntax",
            "{content}\n{paper}"
        );
    }
}

#[test]
fn a_class_is_reported_for_people_and_for_a_gradebook() {
    let folder = tempfile::tempdir().unwrap();
    let class = folder.path().join("class");
    fs::create_dir_all(class.join("late")).unwrap();
    for (name, content) in [
        ("sheet.logic", SHEET),
        ("a.logic", ANSWERS),
        ("b, é.txt", &ANSWERS.replace("{B, □}", "{B}").replace("exercise 4", "exercise 5")),
        ("c.pdf", "%PDF-1.7"),
        ("late/d.logic", "exercise 1\nanswer valid"),
        (".hidden", ""),
    ] {
        fs::write(class.join(name), content).unwrap();
    }
    fs::write(folder.path().join("=1+1"), ANSWERS).unwrap();
    let run = |arguments: &[&str]| {
        let ran = run_in(
            folder.path(),
            &[&["check", "--sheet", "class/sheet.logic"], arguments].concat(),
            "",
        );
        format!(
            "$ {}\n{}exit {}\n\n",
            arguments.join(" "),
            ran.stdout.replace('\\', "/"),
            ran.status
        )
    };
    let runs: [&[&str]; 6] = [
        &[],
        &["class"],
        &["class/a.logic"],
        &["class/b, é.txt", "--lang", "fr"],
        &["class", "=1+1", "--csv"],
        &["class/a.logic", "--csv", "--delimiter", ";"],
    ];
    insta::assert_snapshot!(runs.map(run).concat());
}
