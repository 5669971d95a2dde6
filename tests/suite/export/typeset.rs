//! `pdflatex` and `dot` accept what is written for them.

use std::fs;

use super::{STARTS, exported, odd_problem, outside, solved};
use crate::common::{Session, text};

/// The text of the PDF. Nothing may stick out of a page, or be missing from a font.
#[track_caller]
fn typeset(document: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("export.tex"), document).unwrap();
    let options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "export.tex"];
    let (status, printed) = outside(folder.path(), "pdflatex", &options);
    assert_eq!(status, 0, "{printed}\n{document}");
    let log = fs::read(folder.path().join("export.log")).unwrap();
    for complaint in ["Overfull", "Missing character"] {
        assert!(!String::from_utf8_lossy(&log).contains(complaint), "{printed}\n{document}");
    }
    outside(folder.path(), "pdftotext", &["export.pdf", "-"]).1
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_method_compiles_in_english() {
    for start in STARTS {
        assert!(typeset(&exported(&mut solved(start, "en"), "latex")).len() > 50);
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_method_compiles_in_french() {
    for start in STARTS {
        assert!(typeset(&exported(&mut solved(start, "fr"), "latex")).len() > 50);
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn odd_names_are_printed_as_they_are() {
    for (method, language) in [("tableau", "fr"), ("lk", "fr"), ("dp", "en"), ("tseitin", "fr")] {
        let mut session = solved(&format!("{method} {}", odd_problem()), language);
        let printed = typeset(&exported(&mut session, "latex"));
        for name in [r#""a}\\b$ </script>""#, r#""\\input{x}:;!?""#, "--> `x` *y* |", "[U+4E2D]"] {
            assert!(printed.contains(name), "{name} is not in {printed}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_latin_and_greek_letter_compiles() {
    let letters = ('À'..='ɏ').chain('Ά'..='ώ').filter(|letter| letter.is_alphabetic());
    let names = Vec::from_iter(letters.map(|letter| format!("\"a{letter}\", \"-{letter}\"")));
    let mut session = Session::after(&format!("set lang fr\ndpll {{{}}}", names.join(", ")));
    assert!(typeset(&exported(&mut session, "latex")).contains("\"-é\""));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn large_derivations_stay_on_their_pages() {
    let names = |order: &mut dyn Iterator<Item = usize>, separator: &str| {
        Vec::from_iter(order.map(|n| format!("name{n}"))).join(separator)
    };
    let (upwards, downwards) = (names(&mut (0..14), " & "), names(&mut (0..14).rev(), " & "));
    let starts = [
        "lk ((a <=> b) <=> (c <=> d)) <=> (a <=> (b <=> (c <=> d)))".to_owned(),
        "tableau |- ((a <=> b) <=> (c <=> d)) <=> (a <=> (b <=> (c <=> d)))".to_owned(),
        format!("lj {upwards} => {downwards}"),
        format!("tableau {{{}, ~name0}}", names(&mut (0..40), " & ")),
        format!("tseitin {}", names(&mut (0..60), " <=> ")),
        format!("dpll {{{}, []}}", names(&mut (0..900), ", ")),
        format!("unify {0}x{1} = {0}a{1}", "f(".repeat(70), ")".repeat(70)),
    ];
    for start in starts {
        assert!(typeset(&exported(&mut solved(&start, "en"), "latex")).len() > 1_000);
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn fragments_compile_with_the_packages_that_they_name() {
    let fragments = ["lk A & B => A", "tableau {p | q, ~p}", "given {p | q, ~p, ~q}"]
        .map(|start| exported(&mut solved(start, "fr"), "latex fragment"));
    // The last document holds all of them.
    for body in fragments.iter().chain([&fragments.concat()]) {
        let preamble = Vec::from_iter(body.lines().filter_map(|line| line.strip_prefix("%   ")));
        let document = format!(
            "\\documentclass{{article}}\\usepackage{{lmodern}}{}\\begin{{document}}\n{body}\\end{{document}}",
            preamble.concat()
        );
        assert!(typeset(&document).contains("Verdict"));
    }
}

#[test]
#[ignore = "needs dot"]
fn every_tree_is_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |start: &str| {
        let reply = solved(start, "fr").run("export dot");
        (reply["ok"] == true).then(|| {
            fs::write(folder.path().join("tree.dot"), text(&reply)).unwrap();
            let (status, svg) = outside(folder.path(), "dot", &["-Tsvg", "tree.dot"]);
            assert!(status == 0 && svg.contains("<text") && !svg.contains("Warning"), "{svg}");
            svg
        })
    };
    assert!(STARTS.iter().filter_map(|start| draw(start)).count() >= 12);
    for method in ["tableau", "lk"] {
        let svg = draw(&format!("{method} {}", odd_problem())).unwrap();
        for name in [r"a}\\b$ &lt;/script&gt;", "&amp;amp;", "Жук"] {
            assert!(svg.contains(name), "{name} is not in {svg}");
        }
    }
}
