//! An export replaces only its own unedited work.

use std::fs;

use super::{exported, solved};
use crate::common::{run_in, text};

#[test]
fn a_file_is_replaced_only_if_it_is_an_intact_export_of_the_same_kind() {
    let formats = [
        "answer",
        "latex",
        "latex fragment",
        "html",
        "markdown",
        "dot",
        "json",
        "coq",
        "dimacs",
        "tptp",
    ];
    let (folder, mut session) = (tempfile::tempdir().unwrap(), solved("lj A & B => A", "en"));
    let path = folder.path().join("my export");
    let (file, read) = (path.display(), || fs::read_to_string(&path).unwrap());
    let would_overwrite = ("file".to_owned(), "would-overwrite".to_owned());
    fs::write(&path, "my own notes").unwrap();
    for format in formats {
        let (command, before) = (format!("export {format} {file}"), read());
        assert_eq!(session.refused(&command), would_overwrite, "{format}");
        assert_eq!(read(), before);

        session.ok(&format!("export! {format} {file}"));
        assert_eq!(read(), exported(&mut session, format));
        assert!(read().contains(&format!("Ardoise {format} export, format 1")));
        assert!(text(&session.ok(&command)).starts_with("Replaced"));

        let intact = read();
        fs::write(&path, intact.clone() + "edited\n").unwrap();
        assert_eq!(session.refused(&command), would_overwrite, "{format}");
        fs::write(&path, intact).unwrap();
    }
    assert!(text(&session.run(&format!("export html {file}"))).contains("another"));
}

#[test]
fn a_file_may_be_called_fragment() {
    let folder = tempfile::tempdir().unwrap();
    let ran = run_in(folder.path(), &["-c", "dpll p", "-c", "export latex fragment.tex"], "");
    assert_eq!(ran.status, 0);
    assert!(
        fs::read_to_string(folder.path().join("fragment.tex")).unwrap().contains("\\documentclass")
    );
}

#[test]
fn a_missing_folder_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let ran = run_in(folder.path(), &["-c", "dpll p", "-c", "export html nowhere/p.html"], "");
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.contains("Cannot write"), "{}", ran.stderr);
}
