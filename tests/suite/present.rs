//! `ardoise present`

use std::fs;

use insta::assert_snapshot;
use serde_json::Value;
use tempfile::TempDir;

use crate::common::{Ran, Session, run_in, status, text};

const LECTURE: &str = "\
# DPLL, in two minutes

# No unit clause and no pure literal:
# we have to `split`.
dpll {p | q, ~p | q,
      p | ~q, ~p | ~q}
unit p  # A common mistake.
export dimacs once.cnf

step 2
auto
# Questions?
";

fn folder_with(script: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("talk.logic"), script).unwrap();
    folder
}

fn present(script: &str, options: &[&str]) -> Ran {
    run_in(folder_with(script).path(), &[&["present", "talk.logic"], options].concat(), "")
}

fn slides(script: &str) -> Vec<Value> {
    let printed = present(script, &["--json"]).stdout;
    printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn without_a_terminal_every_slide_is_printed() {
    let ran = present(LECTURE, &[]);
    assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
    assert_snapshot!(ran.stdout);
}

#[test]
fn unrolled_steps_are_those_of_auto() {
    for start in [
        "dpll |- p & q => q & p",
        "tableau |- ~~p | ~p",
        "lj ~~(A | ~A)",
        "lj A | ~A",
        "cnf a <=> b",
    ] {
        let whole = Session::new().solve(start);
        let slides = slides(&format!("{start}\nauto\n"));
        let steps =
            Vec::from_iter(slides[1..].iter().map(|slide| slide["steps"].as_array().unwrap()));
        assert!(steps.iter().all(|steps| steps.len() == 1), "{start}");
        assert_eq!(Value::from_iter(steps.into_iter().flatten().cloned()), whole["steps"]);
        assert_eq!(status(slides.last().unwrap()), status(&whole));
    }
}

#[test]
fn json_slides_have_their_place_command_and_caption() {
    let slides = slides(LECTURE);
    assert!(slides.iter().zip(1..).all(|(s, n)| s["slide"] == n && s["slides"] == slides.len()));
    let mistake = &slides[2];
    assert_eq!((&mistake["line"], &mistake["command"]), (&7.into(), &"unit p".into()));
    assert_eq!(mistake["error"]["code"], "not-unit");
    assert_eq!(
        mistake["caption"],
        "No unit clause and no pure literal: we have to `split`.\nA common mistake."
    );
}

#[test]
fn faulty_commands_are_slides_and_quit_ends_the_script() {
    let slides = slides("auto\ndpll \"a#b\"\nstep 0\nstep two\nauto\nauto\nquit\nshow\n");
    assert_eq!(
        Value::from_iter(slides.iter().map(|s| s["ok"].clone())),
        Value::from([false, true, false, false, true, true])
    );
    assert_eq!(slides[1]["caption"], "");
    assert!(text(&slides[5]).contains("finished"));
}

#[test]
fn a_long_run_ends_in_one_slide() {
    let atoms = Vec::from_iter((0..320).map(|n| format!("p{n}")));
    let slides = slides(&format!("dpll {{{}}}\nstep 310\n", atoms.join(", ")));
    assert_eq!((slides.len(), &slides[301]["command"]), (302, &"step 10".into()));
}

#[test]
fn what_is_no_lecture_is_refused() {
    for (script, reason) in [("\n", "nothing to show"), ("p cnf 1 1\n1 0\n", "not a script")] {
        let ran = present(script, &[]);
        assert!(ran.status == 2 && ran.stderr.contains(reason), "{}", ran.stderr);
    }
}

#[test]
fn escapes_in_a_script_do_not_reach_the_terminal() {
    assert!(!present("# \x1b[2J\nshow \x1b[2J # \x1b[2J\n", &[]).stdout.contains('\x1b'));
}

#[cfg(unix)]
mod at_a_terminal {
    use rexpect::session::PtySession;

    use super::{LECTURE, folder_with};
    use crate::common::program;

    const RIGHT: &str = "\x1b[C";
    const LEFT: &str = "\x1b[D";
    const SCREEN_GIVEN_BACK: &str = "\x1b[?1049l";

    fn start(folder: &std::path::Path) -> PtySession {
        let mut command = program(folder);
        command.args(["present", "talk.logic", "--ascii", "--color", "never"]);
        let mut lecture = rexpect::session::spawn_command(command, Some(30_000)).unwrap();
        lecture.exp_string("1/9").unwrap();
        lecture
    }

    /// What is drawn, up to `awaited`.
    fn press(lecture: &mut PtySession, key: &str, awaited: &str) -> String {
        lecture.send(key).unwrap();
        lecture.flush().unwrap();
        lecture.exp_string(awaited).unwrap()
    }

    #[test]
    fn keys_move_both_ways_and_repeat_no_side_effect() {
        let folder = folder_with(LECTURE);
        let mut lecture = start(folder.path());
        std::fs::remove_file(folder.path().join("once.cnf")).unwrap();
        assert!(press(&mut lecture, RIGHT, "2/9").contains("we have to"));
        assert!(press(&mut lecture, " ", "3/9").contains("not a unit clause"));
        assert!(!press(&mut lecture, "\x1b[6~", "4/9").contains("not a unit clause"));
        assert!(press(&mut lecture, "\x1b[F", "9/9").contains("Questions?"));
        assert!(press(&mut lecture, LEFT, "8/9").contains("unsatisfiable"));
        assert!(!press(&mut lecture, "\x1b[5~", "7/9").contains("unsatisfiable"));
        press(&mut lecture, "\x1b[H", "1/9");
        press(&mut lecture, "q", SCREEN_GIVEN_BACK);
        lecture.exp_eof().unwrap();
        assert!(!folder.path().join("once.cnf").exists());
    }

    #[test]
    fn a_question_from_the_room_leaves_the_lecture_as_it_was() {
        let folder = folder_with(LECTURE);
        let mut lecture = start(folder.path());
        press(&mut lecture, RIGHT, "2/9");
        assert!(press(&mut lecture, "r", "dpll> ").contains(SCREEN_GIVEN_BACK));
        press(&mut lecture, "split q\r", "S[q:=true]");
        lecture.exp_string("dpll> ").unwrap();
        assert!(!press(&mut lecture, "quit\r", "2/9").contains("S[q:=true]"));
        press(&mut lecture, &RIGHT.repeat(2), "4/9");
        assert!(press(&mut lecture, RIGHT, "5/9").contains("S[p:=true]"));
        press(&mut lecture, "q", SCREEN_GIVEN_BACK);
    }
}
