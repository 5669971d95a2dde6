//! The drivers, on every method.

use crate::common::{Session, status, text};
use crate::oracle;

#[test]
fn undo_and_redo_are_inverse() {
    let mut session = Session::new();
    for start in oracle::starts(11, 3) {
        session.ok(&start);
        let first = session.ok("show")["text"].clone();
        session.ok("auto");
        let last = session.ok("proof")["text"].clone();
        session.ok("undo all");
        assert_eq!(session.ok("show")["text"], first, "{start}");
        session.ok("redo all");
        assert_eq!(session.ok("proof")["text"], last, "{start}");
    }
}

#[test]
fn following_the_hints_ends_where_auto_does() {
    let mut session = Session::after("set width 5000");
    for start in oracle::starts(12, 2) {
        let expected = status(&session.solve(&start)).to_owned();
        let mut reply = session.ok("restart");
        while status(&reply) == "open" {
            let hints = [(); 3].map(|()| text(&session.ok("hint")).to_owned());
            assert!(hints[0] != hints[1] && hints[1] != hints[2], "{start}");
            reply = session.ok(hints[2].split('`').nth(1).unwrap());
            assert!(!text(&session.ok("why")).is_empty());
        }
        assert_eq!(status(&reply), expected, "{start}");
    }
}

#[test]
fn every_listed_move_is_legal() {
    let mut session = Session::after("set width 5000");
    for start in oracle::starts(13, 2) {
        session.ok(&start);
        if status(&session.ok("step")) != "open" {
            continue;
        }
        let listed = text(&session.ok("moves")).to_owned();
        for command in listed
            .lines()
            .filter_map(|line| line.strip_prefix("  ")?.split("  ").next())
            .filter(|c| !c.is_empty())
        {
            session.ok(command);
            session.ok("undo");
        }
    }
}

#[test]
fn output_fits_the_width_and_ascii_is_ascii() {
    for (width, language) in [(40, "fr"), (80, "en")] {
        let mut session =
            Session::after(&format!("set width {width}\nset lang {language}\nset ascii on"));
        for start in oracle::starts(width, 1) {
            for command in
                [&start, "rules", "hint", "moves", "step", "why", "auto", "show", "tree", "proof"]
            {
                for line in text(&session.run(command)).lines() {
                    assert!(
                        line.is_ascii() && line.len() <= width as usize,
                        "{start}, {command}: {line}"
                    );
                }
            }
        }
    }
}

#[test]
fn json_fields_are_the_same_in_every_language() {
    let (mut english, mut french) = (Session::new(), Session::after("set lang fr\nset ascii on"));
    for start in oracle::starts(14, 1) {
        let [mut first, mut second] =
            [&mut english, &mut french].map(|session| session.solve(&start));
        for reply in [&mut first, &mut second] {
            (reply["text"], reply["line"]) = Default::default();
        }
        assert_eq!(first, second, "{start}");
    }
}

#[test]
fn a_rule_starts_its_method_unless_it_is_refused() {
    let mut session = Session::after("S = {p | q, ~p}");
    assert_eq!(session.refused("unit q").0, "not-unit");
    assert_eq!(session.refused("step").0, "no-problem");
    assert_eq!(session.ok("resolve 1 2")["steps"][0]["clause"][0], "q");
}

#[test]
fn ground_equality_is_decided_by_dpll() {
    let mut session = Session::new();
    assert_eq!(status(&session.solve("dpll a = b, P(f(a)) |- P(f(b))")), "valid");
    assert_eq!(session.solve("dp a = b |- a = c")["model"]["domain"].as_array().unwrap().len(), 2);
}

#[test]
fn a_free_variable_of_a_sequent_is_one_element_in_every_method() {
    for method in ["resolve", "given", "tableau", "lk"] {
        assert_eq!(
            status(&Session::new().solve(&format!("{method} P(x) |- forall x. P(x)"))),
            "invalid"
        );
    }
}
