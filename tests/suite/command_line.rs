//! Scripts, pipes, flags, exit statuses and `solve`.

use std::fs;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::common::{Ran, program, run_in};

fn run(arguments: &[&str], input: &str) -> Ran {
    run_in(tempfile::tempdir().unwrap().path(), arguments, input)
}

#[test]
fn exit_statuses() {
    for (commands, status) in [
        ("dpll {p, ~p}\nauto", 0),
        ("dpll {p | q}\nunit p", 1),
        ("dpll (", 2),
        ("load nothing", 2),
        ("set steps 1\ndpll {p, q}\nauto", 2),
    ] {
        assert_eq!(run(&["-c", commands], "").status, status, "{commands}");
    }
    assert_eq!(
        [&["--nonsense"], &["nothing.logic"], &["--help"]]
            .map(|arguments| run(arguments, "").status),
        [2, 2, 0]
    );
}

#[test]
fn a_script_stops_at_its_first_error_and_a_pipe_goes_on() {
    let (folder, script) =
        (tempfile::tempdir().unwrap(), "# a comment\ndpll {p | q,\n ~p}\n\nunit q\nauto\n");
    fs::write(folder.path().join("work.logic"), script).unwrap();
    let lines = |ran: Ran| {
        Vec::from_iter(
            ran.stdout
                .lines()
                .map(|line| serde_json::from_str::<Value>(line).unwrap()["line"].clone()),
        )
    };
    assert_eq!(lines(run_in(folder.path(), &["work.logic", "--json"], "")), [2, 5]);
    assert_eq!(lines(run_in(folder.path(), &["--json"], script)), [2, 5, 6]);
    assert!(run_in(folder.path(), &["work.logic"], "").stderr.contains("work.logic, line 5"));
}

#[test]
fn a_json_reply_has_its_fields() {
    let ran = run(&["--json", "-c", "dpll {p, ~p | q}", "-c", "auto", "-c", "parse p & (q"], "");
    let replies =
        Vec::from_iter(ran.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    assert_eq!(replies[0]["clauses"], json!([["p"], ["¬p", "q"]]));
    assert_eq!(replies[1]["steps"][0], json!({"rule": "unit", "atom": "p", "value": true}));
    assert_eq!(replies[1]["model"], json!({"p": true, "q": true}));
    assert_eq!(
        (&replies[2]["error"]["code"], &replies[2]["error"]["column"]),
        (&json!("syntax"), &json!(11))
    );
}

#[test]
fn language_and_colour_follow_the_environment_then_the_flags() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("home")).unwrap();
    fs::write(folder.path().join("home/settings"), "set notation formula\n").unwrap();
    let output = |locale: &str, flags: &[&str]| {
        let ran = program(folder.path())
            .env("LC_ALL", locale)
            .args(flags)
            .args(["-c", "dpll {[]}"])
            .output()
            .unwrap();
        String::from_utf8(ran.stdout).unwrap()
    };
    assert!(output("fr_FR.UTF-8", &[]).contains("insatisfiable"));
    assert!(output("fr_FR.UTF-8", &["--lang", "en"]).contains("unsatisfiable"));
    assert!(output("C", &[]).contains("S = {□}") && !output("C", &[]).contains('\x1b'));
    assert!(output("C", &["--color", "always"]).contains('\x1b'));
    assert!(run(&["--lang", "fr", "solve"], "").stderr.contains("il manque l'argument"));
    assert!(run(&["completions", "bash"], "").stdout.contains("--time-limit"));
}

#[test]
fn solve_speaks_dimacs() {
    let satisfiable = run(&["solve", "-"], "p cnf 3 2\n1 -2 0\n2 0\n%\n0\n");
    assert_eq!(
        (satisfiable.status, satisfiable.stdout.as_str()),
        (10, "s SATISFIABLE\nv 1 2 -3 0\n")
    );
    for method in ["dpll", "resolution", "tableau", "lk", "lj"] {
        let ran =
            run(&["solve", "-", "--method", method, "--proof"], "p cnf 2 3\n1 2 0\n-1 0\n-2 0\n");
        assert_eq!((ran.status, ran.stdout.lines().last()), (20, Some("s UNSATISFIABLE")));
        assert!(ran.stdout.contains("c Verdict: unsatisfiable"), "{}", ran.stdout);
    }
    assert!(run(&["solve", "-"], "p cnf 1 5\n1 0\n").stdout.starts_with("c Warning"));
}

#[test]
fn solve_speaks_tptp() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("library")).unwrap();
    fs::write(folder.path().join("library/all.ax"), "fof(all, axiom, ! [X] : p(X)).").unwrap();
    for (problem, method, status) in [
        ("include('all.ax'). fof(c, conjecture, p(a)).", "resolution", "Theorem"),
        ("fof(c, conjecture, p(a) => p(b)).", "tableau", "CounterSatisfiable"),
        ("fof(c, conjecture, p | ~ p).", "lj", "CounterSatisfiable"),
        ("cnf(a, axiom, p(X)). cnf(b, negated_conjecture, ~ p(f(X))).", "lk", "Unsatisfiable"),
        ("cnf(a, axiom, a != b).", "resolution", "Satisfiable"),
        ("cnf(a, axiom, p(X)).", "dpll", "GaveUp"),
    ] {
        fs::write(folder.path().join("NAME+1.p"), problem).unwrap();
        let ran = program(folder.path())
            .env("TPTP", "library")
            .args(["solve", "NAME+1.p", "--method", method])
            .output()
            .unwrap();
        assert!(
            ran.status.success()
                && ran.stdout.starts_with(format!("% SZS status {status} for NAME+1\n").as_bytes()),
            "{problem}"
        );
    }
}

#[test]
fn a_closed_pipe_or_a_full_disk_ends_the_program_quietly() {
    let folder = tempfile::tempdir().unwrap();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let full = fs::OpenOptions::new().write(true).open("/dev/full").ok().map(Stdio::from);
    for stdout in [Stdio::from(writer)].into_iter().chain(full) {
        let ran = program(folder.path()).args(["-c", "help"]).stdout(stdout).output().unwrap();
        assert_eq!(ran.status.code(), Some(2));
        assert!(!String::from_utf8_lossy(&ran.stderr).contains("panicked"));
    }
}

#[test]
fn escapes_in_a_file_never_reach_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in [
        ("a.logic", "dpll p \x1b[2J\u{9b}1m"),
        ("b.logic", "exercise \x1b]0;title\x07\nparse \"\x1b[31m\""),
        ("c.cnf", "p cnf 1 1\n\x1b[2J 0"),
        ("d.p", "fof(a, axiom, '\x1b[2J' & \x1b)."),
        ("e.p", "fof(a, axiom, '\x1b[2J')."),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
        for arguments in [
            &[name][..],
            &["check", name],
            &["check", name, "--csv"],
            &["solve", name, "--proof"],
            &["--json", name],
        ] {
            let ran = run_in(folder.path(), arguments, "");
            assert!(
                !(ran.stdout + &ran.stderr).contains(['\x1b', '\x07', '\u{9b}']),
                "{arguments:?}"
            );
        }
    }
}
