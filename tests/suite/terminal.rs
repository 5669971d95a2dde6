//! The real program, through a pseudo-terminal.

use std::fs;
use std::path::Path;

use rexpect::session::{PtySession, spawn_command};

use crate::common::program;

fn start(folder: &Path) -> PtySession {
    let mut command = program(folder);
    command.env("NO_COLOR", "1");
    let mut terminal = spawn_command(command, Some(60_000)).unwrap();
    terminal.exp_string("Ardoise 1").unwrap();
    terminal.exp_string("ardoise> ").unwrap();
    terminal
}

/// Types, then waits for each of `expected` in turn.
#[track_caller]
fn type_in(terminal: &mut PtySession, keys: &str, expected: &[&str]) {
    terminal.send(keys).unwrap();
    terminal.flush().unwrap();
    expected.iter().for_each(|text| drop(terminal.exp_string(text).unwrap()));
}

#[test]
fn enter_steps_tab_completes_and_a_paste_runs_whole() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    type_in(&mut terminal, "dpll |- A & B => A\r", &["S = {A, B, ", "dpll> "]);
    type_in(&mut terminal, "\r", &["(unit clause)", "valid", "dpll> "]);
    type_in(
        &mut terminal,
        "\x1b[200~dpll {alpha | q,\n ~q}\nunit q\x1b[201~\r",
        &["S[q:=", "dpll> "],
    );
    type_in(&mut terminal, "unit \t", &["unit alpha"]);
    type_in(&mut terminal, "\r", &["V(alpha) = 1", "dpll> "]);
    type_in(&mut terminal, "resta\t", &["restart"]);
    type_in(&mut terminal, "\r", &["satisfiable?", "dpll> "]);
    type_in(&mut terminal, "quit\r", &[]);
    terminal.exp_eof().unwrap();
}

#[test]
fn ctrl_c_stops_a_search_and_keeps_the_work() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = start(folder.path());
    type_in(&mut terminal, "dpll {p, q}\r", &["dpll> "]);
    type_in(&mut terminal, "set time 600\r", &["kept for next time", "dpll> "]);
    let endless = "forall x. exists y. R(x, y), forall x y z. R(x, y) & R(y, z) => R(x, z), forall x y. R(x, y) => exists z. R(x, z) & R(z, y)";
    type_in(&mut terminal, &format!("prove {endless} |- exists x. R(x, x)\r"), &["Ctrl-C stops"]);
    type_in(&mut terminal, "\x03", &["Interrupted", "dpll> "]);
    type_in(&mut terminal, "\r", &["S[p:="]);
}

#[test]
fn history_and_settings_outlive_the_program_and_a_damaged_file() {
    let folder = tempfile::tempdir().unwrap();
    let settings = folder.path().join("home/settings");
    fs::create_dir(folder.path().join("home")).unwrap();
    fs::write(
        &settings,
        [include_bytes!("../samples/settings-1"), &b"\xff damaged\n"[..]].concat(),
    )
    .unwrap();
    let mut first = start(folder.path());
    type_in(&mut first, "set justify lines\r", &["kept for next time", "ardoise> "]);
    type_in(&mut first, "resolve {p, ~p}\r", &["resolve> "]);
    type_in(&mut first, "\x04", &[]);
    first.exp_eof().unwrap();
    let mut second = start(folder.path());
    type_in(&mut second, "\x1b[A\r", &["resolve> "]);
    type_in(&mut second, "\r", &["3. []  res. 1 and 2"]);
    assert!(fs::read_to_string(settings).unwrap().contains("damaged"));
}

#[test]
fn a_home_that_cannot_be_made_does_not_get_in_the_way() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("home"), "a file").unwrap();
    let mut terminal = start(folder.path());
    type_in(&mut terminal, "set strict on\r", &["cannot be kept", "ardoise> "]);
    type_in(&mut terminal, "set strict\r", &["strict on"]);
}
