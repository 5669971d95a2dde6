//! The README and the manual say what the program does.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{Session, text};

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    manual.chain([root.join("README.md")]).collect()
}

/// A fence marked `ardoise` or `ardoise fr` is one session: `> command`, then its reply.
#[test]
fn transcripts_are_true() {
    let (mut count, mut stale) = (0, String::new());
    for page in pages() {
        for fence in fs::read_to_string(&page).unwrap().split("```").skip(1).step_by(2) {
            let Some((language, written)) =
                fence.strip_prefix("ardoise").and_then(|rest| rest.split_once('\n'))
            else {
                continue;
            };
            let mut session = Session::after(if language == " fr" { "set lang fr" } else { "" });
            let commands = written.lines().filter_map(|line| line.strip_prefix("> "));
            let actual = String::from_iter(commands.map(|command| {
                format!("> {command}\n{}\n", text(&session.run(command)).trim_end())
            }));
            if actual != written {
                stale += &format!("{} should show:\n{actual}\n", page.display());
            }
            count += 1;
        }
    }
    assert!(stale.is_empty() && count >= 10, "{stale}");
}

#[test]
fn links_lead_somewhere() {
    for page in pages() {
        let content = fs::read_to_string(&page).unwrap();
        let targets = content.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| target.ends_with(".md")) {
            assert!(page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}

#[test]
fn the_reference_has_every_command_and_setting() {
    let (reference, mut session) =
        (include_str!("../../docs/commands.md"), Session::after("set width 500"));
    for listing in ["help commands", "set"] {
        let reply = session.ok(listing);
        for name in
            text(&reply).lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        {
            assert!(reference.contains(&format!("`{name}")), "{name}");
        }
    }
}
