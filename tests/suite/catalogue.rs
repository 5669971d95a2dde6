//! Each named mistake is recognised from what a student writes, and explained in both languages.

use std::collections::BTreeSet;

use crate::common::{Session, text};

/// Each case's cause, code and commands.
fn cases() -> impl Iterator<Item = (&'static str, &'static str, Vec<&'static str>)> {
    include_str!("../samples/mistakes.txt").split("\n\n").skip(1).map(|case| {
        let mut lines = case.lines();
        let (cause, code) = lines.next().unwrap().split_once(' ').unwrap();
        (cause, code, lines.collect())
    })
}

#[test]
fn each_mistake_is_named_and_changes_nothing() {
    let mut page = String::new();
    for (cause, code, commands) in cases() {
        let (mistake, before) = commands.split_last().unwrap();
        let mut session = Session::after(&before.join("\n"));
        let state = text(&session.ok("proof")).to_owned();
        assert_eq!(session.refused(mistake), (code.to_owned(), cause.to_owned()), "{mistake}");
        assert_eq!(text(&session.ok("proof")), state);
        let english = text(&session.run(mistake)).to_owned();
        session.ok("set lang fr");
        page += &format!(
            "== {cause}\n> {}\n{english}\n{}\n\n",
            commands.join("\n> "),
            text(&session.run(mistake))
        );
    }
    insta::assert_snapshot!(page);
}

#[test]
fn the_manual_lists_every_cause() {
    let causes = BTreeSet::from_iter(cases().map(|(cause, ..)| cause));
    assert!(causes.len() >= 50);
    for cause in causes {
        assert!(include_str!("../../docs/mistakes.md").contains(&format!("`{cause}`")), "{cause}");
    }
}
