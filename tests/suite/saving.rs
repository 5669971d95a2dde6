//! `save` and `load`.

use std::fs;

use crate::common::{Session, status, text};
use crate::oracle;

#[test]
fn saved_work_comes_back_whatever_the_session_it_is_loaded_in() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my work.logic");
    for (start, steps) in oracle::starts(21, 2).iter().zip([1, 3, 1000].into_iter().cycle()) {
        let mut session = Session::after(&format!(
            "let p = q & r\nvars t\n{start}\nstep {steps}\nset pivot frequent"
        ));
        session.ok(&format!("save {}", file.display()));
        let mut other =
            Session::after("vars a\nconsts x y\nset strict on\nset factoring off\nset size 5");
        other.ok(&format!("load {}", file.display()));
        for command in ["proof", "set", "problem", "vars", "undo"] {
            assert_eq!(text(&other.ok(command)), text(&session.ok(command)), "{start}, {command}");
        }
    }
}

#[test]
fn a_students_own_lines_are_saved_too() {
    let folder = tempfile::tempdir().unwrap();
    for script in [
        "cnf ~(a | b => c)\n→ (b | a) & ~c",
        "tseitin a & b | c\nn <=> a & b",
        "skolem forall t. exists y. R(t, y)\n= s(R(t, y))[k(t)/y]",
        "resolve {p | q | r, ~p}\n1. ~p\n3. r | q  (1,1) - (2,1)",
        "resolve {r, s, exists x. P(x), ~r | q}\n1. P(k)\n2. q | ~r\n3. r\n4. q res 2 3\n5. q fact 4\n6. s",
        "unify {x = y, z = a}\n↪ {y = x, z = a}",
        "dpll {p, ~p}\nunit p\nS[p:=0] = {[]}",
    ] {
        let (mut session, file) = (Session::after(script), folder.path().join("work"));
        session.ok(&format!("save {}", file.display()));
        let loaded = Session::after(&format!("load {}", file.display())).ok("proof");
        assert_eq!(text(&loaded), text(&session.ok("proof")), "{script}");
    }
}

#[test]
fn format_1_still_opens() {
    let mut session = Session::new();
    let reply =
        session.ok(concat!("load ", env!("CARGO_MANIFEST_DIR"), "/tests/samples/saved-1.logic"));
    assert_eq!(
        (status(&reply), reply["clauses"].to_string().as_str()),
        ("open", r#"[["q"],["¬q"]]"#)
    );
    assert_eq!(text(&session.ok("parse F")).lines().next(), Some("∀t.P(t, n)"));
}

#[test]
fn only_an_untouched_saved_file_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let (mut session, file) = (Session::after("dpll {p}"), folder.path().join("notes"));
    let save = format!("save {}", file.display());
    fs::write(&file, "my notes").unwrap();
    assert_eq!(session.refused(&save), ("file".into(), "would-overwrite".into()));
    assert_eq!(fs::read_to_string(&file).unwrap(), "my notes");
    session.ok(&format!("save! {}", file.display()));
    session.ok(&save);
    fs::write(&file, fs::read_to_string(&file).unwrap() + "# a caption\n").unwrap();
    assert_eq!(session.refused(&save).1, "would-overwrite");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_that_fails_leaves_the_work_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::after("dpll {p | q, ~p}\nstep");
    let before = session.ok("proof")["text"].clone();
    for (name, content, place) in [
        ("bad.logic", "set notation formula\ndpll {r}\nunit s", "line 3"),
        ("loop.logic", "load loop.logic", "itself"),
        ("new.logic", "# Ardoise script, format 2, checksum 0\n", "newer"),
        ("bad.cnf", "p cnf 1 1\n1 x 0", "line 2, column 3"),
        ("bad.p", "fof(a, axiom,\n p & ).", "line 2, column 6"),
        ("work.pdf", "%PDF-1.4", "PDF"),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
        let reply = session.run(&format!("load {}", folder.path().join(name).display()));
        assert!(reply["error"]["message"].as_str().unwrap().contains(place), "{reply}");
        assert_eq!(session.ok("proof")["text"], before);
    }
}
