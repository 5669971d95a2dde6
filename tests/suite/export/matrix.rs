//! Every driver and every export works with every method, or says why it does not apply.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{STARTS, exported, solved};
use crate::common::{Session, status, text};

const CHAINS: &[&str] = &["cnf", "tseitin", "unify", "prenex", "skolem", "herbrand"];

#[derive(Clone, Copy)]
enum Applies {
    Always,
    Except(&'static [&'static str]),
    /// It also depends on the problem, or on how far the derivation has got.
    AtBestTo(&'static [&'static str]),
    ToSomeProblems,
}
use Applies::{Always, AtBestTo, Except, ToSomeProblems};

const COMMANDS: &[(&str, Applies)] = &[
    ("step", Always),
    ("step 2", Always),
    ("auto", Always),
    ("undo", Always),
    ("redo", Always),
    ("restart", Always),
    ("hint", Always),
    ("moves", Always),
    ("why", Always),
    ("show", Always),
    ("proof", Always),
    ("rules", Always),
    ("tree", Except(CHAINS)),
    ("model", Except(CHAINS)),
    ("export answer", Always),
    ("export latex", Always),
    ("export latex fragment", Always),
    ("export html", Always),
    ("export markdown", Always),
    ("export json", Always),
    ("export tptp", Always),
    ("export dimacs", ToSomeProblems),
    ("export dot", AtBestTo(&["dpll", "resolve", "given", "dp", "tableau", "lk", "lj", "ljem"])),
    ("export coq", AtBestTo(&["lk", "lj", "ljem"])),
];

fn method(start: &str) -> &str {
    start.split(' ').next().unwrap()
}

#[test]
fn the_table_has_every_method() {
    let help = Session::new().ok("help");
    let listed =
        text(&help).split("Start a method  ").nth(1).unwrap().split("Drive").next().unwrap();
    let tabled = BTreeSet::from_iter(STARTS.iter().map(|start| method(start)));
    assert_eq!(BTreeSet::from_iter(listed.split_whitespace()), tabled);
}

#[test]
fn every_command_works_with_every_method_or_says_why_not() {
    let mut worked = BTreeSet::new();
    for start in STARTS {
        let (mut session, method) = (Session::new(), method(start));
        for progress in ["show", "step", "auto"] {
            for (command, applies) in COMMANDS {
                session.ok(start);
                session.ok(progress);
                let reply = session.run(command);
                let context = format!("{start} / {progress} / {command}: {}", text(&reply));
                let must = match applies {
                    Always => Some(true),
                    Except(methods) => Some(!methods.contains(&method)),
                    AtBestTo(methods) => (!methods.contains(&method)).then_some(false),
                    ToSomeProblems => None,
                };
                assert!(must.is_none_or(|must| reply["ok"] == must), "{context}");
                assert!(!text(&reply).is_empty(), "{context}");
                if reply["ok"] == true {
                    worked.insert((*command, method));
                } else {
                    assert_eq!(reply["error"]["code"], "not-applicable", "{context}");
                    assert!(
                        !command.starts_with("export") || text(&reply).contains("`latex`"),
                        "{context}"
                    );
                }
            }
        }
    }
    for (command, applies) in COMMANDS {
        if let AtBestTo(methods) = applies {
            assert!(methods.iter().all(|method| worked.contains(&(command, method))), "{command}");
        }
    }
}

#[test]
fn an_exported_answer_replays_to_the_same_steps() {
    let as_json = |session: &mut Session| -> Value {
        serde_json::from_str(&exported(session, "json")).unwrap()
    };
    let folder = tempfile::tempdir().unwrap();
    for (start, language) in STARTS.iter().zip(["en", "fr"].iter().cycle()) {
        let (mut session, file) = (solved(start, language), folder.path().join("answer.logic"));
        session.ok(&format!("export answer {}", file.display()));
        let mut reader = Session::new();
        reader.ok(&format!("load {}", file.display()));
        let (written, read) = (as_json(&mut session), as_json(&mut reader));
        assert_eq!(written["problem"], read["problem"], "{start}");
        // Homework may visit a branch to state what is on it, which is no rule.
        let rules = |json: &Value| {
            let rules = json["steps"].as_array().unwrap().iter().map(|step| step["rule"].clone());
            Vec::from_iter(rules.filter(|rule| rule != "branch"))
        };
        assert_eq!(rules(&written), rules(&read), "{start}");
        assert_eq!(status(&written), status(&reader.ok("auto")), "{start}");
    }
}
