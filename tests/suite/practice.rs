//! Practice problems, and sheets of them.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use serde_json::Value;
use tempfile::tempdir;

use crate::common::{Session, run_in, status, text, transcript};

const METHODS: [&str; 15] = [
    "cnf",
    "tseitin",
    "dpll",
    "resolve",
    "given",
    "dp",
    "unify",
    "prenex",
    "skolem",
    "herbrand",
    "tableau",
    "tableau with ground",
    "lk",
    "lj",
    "ljem",
];
const LEVELS: [&str; 3] = ["easy", "medium", "hard"];

/// The problem that a command deals, on one line.
fn deal(session: &mut Session, command: &str) -> String {
    session.ok(command);
    session.ok("set width 300");
    text(&session.ok("problem")).lines().next().unwrap().to_owned()
}

/// How the first few problems of a kind end.
fn solved(kind: &str, count: usize) -> Vec<Value> {
    let mut session = Session::new();
    (0..count).map(|seed| session.solve(&format!("practice {kind} seed {seed}"))).collect()
}

fn uses(reply: &Value, rule: &str) -> usize {
    reply["steps"].as_array().unwrap().iter().filter(|step| step["rule"] == rule).count()
}

/// Teachers write seeds down, so this snapshot must never change.
#[test]
fn a_seed_always_gives_the_same_problem() {
    let (mut session, mut problems) = (Session::new(), String::new());
    for (method, level) in METHODS.iter().flat_map(|method| LEVELS.map(|level| (method, level))) {
        for seed in [1, 2, u64::MAX] {
            let kind = format!("{method} {level} seed {seed}");
            problems += &format!("{kind}: {}\n", deal(&mut session, &format!("practice {kind}")));
        }
    }
    insta::assert_snapshot!(problems);
}

#[test]
fn settings_do_not_change_the_problem() {
    let settings = "set notation formula\nset pivot random\nset factoring off\nset steps 1\nset variables prolog";
    for method in METHODS {
        let command = format!("practice {method} hard seed 3");
        assert_eq!(
            deal(&mut Session::after(settings), &command),
            deal(&mut Session::new(), &command)
        );
    }
}

#[test]
fn a_drawn_seed_is_shown() {
    let mut session = Session::new();
    let first = session.ok("practice unify");
    let again = text(&first).split('`').nth(1).unwrap();
    assert_eq!(text(&session.ok(again)), text(&first));
}

#[test]
fn every_problem_is_solved_in_a_few_steps() {
    for (method, level) in METHODS.iter().flat_map(|method| LEVELS.map(|level| (method, level))) {
        for reply in solved(&format!("{method} {level}"), 4) {
            assert!(!["open", "unknown"].contains(&status(&reply)), "{}", text(&reply));
            assert!(
                (2..=35).contains(&reply["steps"].as_array().unwrap().len()),
                "{}",
                text(&reply)
            );
        }
    }
}

#[test]
fn the_levels_of_dpll_need_no_split_then_one_then_a_backtrack() {
    assert!(solved("dpll easy", 20).iter().all(|reply| uses(reply, "split") == 0));
    assert!(solved("dpll medium", 20).iter().all(|reply| uses(reply, "split") == 1));
    assert!(solved("dpll hard", 20).iter().all(|reply| uses(reply, "backtrack") >= 1));
}

#[test]
fn a_hard_lj_needs_contraction_and_ljem_needs_em() {
    assert!(solved("lj hard", 20).iter().all(|r| status(r) == "valid" && uses(r, "cont") >= 1));
    let mut session = Session::new();
    for seed in 0..20 {
        assert_eq!(status(&session.solve(&format!("practice ljem seed {seed}"))), "valid");
        assert_eq!(status(&session.solve("lj")), "invalid");
    }
}

#[test]
fn verdicts_go_both_ways() {
    for kind in ["dpll", "resolve", "given", "dp", "unify", "tableau easy", "lk easy"] {
        let verdicts =
            HashSet::<String>::from_iter(solved(kind, 16).iter().map(|r| status(r).into()));
        assert_eq!(verdicts.len(), 2, "{kind}: {verdicts:?}");
    }
    let unifications = solved("unify", 24);
    assert!(
        ["check", "conflict"].iter().all(|rule| unifications.iter().any(|r| uses(r, rule) == 1))
    );
}

#[test]
fn first_order_problems_are_provable_in_every_variant() {
    let variants = ["ground", "destructive", "nondestructive", "epsilon"];
    let kinds = variants.map(|variant| format!("tableau hard with {variant}"));
    for kind in kinds.iter().map(String::as_str).chain(["lk hard", "resolve hard", "given hard"]) {
        for reply in solved(kind, 8) {
            assert!(["valid", "unsatisfiable"].contains(&status(&reply)), "{}", text(&reply));
        }
        assert!(deal(&mut Session::new(), &format!("practice {kind} seed 0")).contains("P("));
    }
}

#[test]
fn mistyped_requests_say_what_would_work() {
    let said = transcript(
        "practice
         practice dpl
         practice dpll tough
         practice dpll seed -1
         practice tableau with magic
         practice sheet
         practice sheet out dpll unify
         practice sheet out dpll students 0
         entraînement résolution facile graine 4",
    );
    insta::assert_snapshot!(said);
}

fn run(folder: &Path, command: &str) -> (i32, String) {
    let ran = run_in(folder, &["-c", command], "");
    (ran.status, ran.stdout + &ran.stderr)
}

#[test]
fn every_key_earns_full_marks_on_its_own_sheet_only() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    let kinds =
        METHODS.iter().flat_map(|method| LEVELS.map(|level| format!("{method} {level} steps")));
    let command =
        format!("practice sheet hw {} students 2 seed 7", Vec::from_iter(kinds).join(", "));
    assert_eq!(run(folder, &command).0, 0);
    let check = |sheet| run_in(folder, &["check", "hw/keys/01.logic", "--sheet", sheet], "");
    assert_eq!(check("hw/sheets/02.logic").status, 1);
    let all = run_in(folder, &["check", "hw/keys", "--sheet", "hw/sheets"], "");
    assert_eq!(all.status, 0, "{}{}", all.stdout, all.stderr);
}

#[test]
fn a_sheet_is_named_after_its_student_and_replaces_nothing() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    let read = |file: &str| fs::read_to_string(folder.join("week 1").join(file)).unwrap();
    let order = |seed| {
        format!(
            "practice sheet \"week 1\" dpll, unify easy points 5 steps students class.txt seed {seed}"
        )
    };
    fs::write(folder.join("class.txt"), "Élève A\n\n../élève B\n").unwrap();
    assert_eq!(run(folder, &order(7)).0, 0);
    let sheet = read("sheets/eleve-a.logic");
    insta::assert_snapshot!(sheet);
    assert_ne!(sheet, read("sheets/eleve-b.logic"));

    fs::write(folder.join("class.txt"), "Élève C\nÉlève A\n").unwrap();
    let (status, said) = run(folder, &order(8));
    assert!(status == 2 && said.contains("nothing"), "{said}");
    assert!(!folder.join("week 1/sheets/eleve-c.logic").exists());
    assert_eq!(run(folder, &order(7)).0, 0, "a student can be added");
    assert!(read("keys/eleve-c.logic").starts_with("# Ardoise homework, format 1"));
    assert_eq!(read("sheets/eleve-a.logic"), sheet);

    fs::write(folder.join("class.txt"), "Élève D\neleve d\n").unwrap();
    assert!(run(folder, &order(7)).1.contains("eleve-d"));
}
