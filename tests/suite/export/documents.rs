//! What the documents hold.

use insta::assert_snapshot;
use serde_json::Value;

use super::{ODD_NAMES, STARTS, exported, odd_problem, solved};
use crate::common::{Session, transcript};

const DOCUMENTS: [&str; 5] = ["latex", "html", "markdown", "dot", "json"];

#[test]
fn a_small_refutation_in_each_format() {
    let formats = ["answer", "latex", "markdown", "dot", "json", "dimacs", "tptp"];
    let mut session = solved("resolve {p_q | r', ~p_q, ~r'}", "en");
    assert_snapshot!(formats.map(|format| exported(&mut session, format)).join("\n"));
}

#[test]
fn a_tree_as_a_french_fragment() {
    assert_snapshot!(exported(&mut solved("tableau {p | q, ~p}", "fr"), "latex fragment"));
}

#[test]
fn refusals_and_help() {
    assert_snapshot!(transcript(
        "export latex
         S = {P(x), ~P(a)}
         export html
         export dimacs
         resolve
         export dot
         export coq
         export
         export latx
         export proof.tex
         help export"
    ));
}

#[test]
fn every_sign_of_every_method_has_a_latex_command() {
    for (start, language) in STARTS.iter().flat_map(|start| [(start, "en"), (start, "fr")]) {
        let latex = exported(&mut solved(start, language), "latex");
        assert!(!latex.contains("\\ardchar"), "{latex}");
    }
}

#[test]
fn names_stay_text() {
    let mut session = solved(&format!("tableau {}", odd_problem()), "en");
    let html = exported(&mut session, "html");
    assert_eq!(html.matches("</script>").count(), 1);
    assert_eq!(html.matches("-->").count(), 1);
    assert!(html.contains("&amp;amp;") && html.contains("Жук"));
    assert!(!exported(&mut session, "latex").contains("\\input"));
    session.solve(&format!("tableau {} |-", odd_problem()));
    let markdown = exported(&mut session, "markdown");
    assert!(markdown.contains(r#""a}\\\\b\$ \</script\>""#), "{markdown}");
    let json: Value = serde_json::from_str(&exported(&mut session, "json")).unwrap();
    assert!(ODD_NAMES.iter().all(|name| json["problem"].as_str().unwrap().contains(name)));
}

#[test]
fn the_page_loads_nothing() {
    let html = exported(&mut solved("lk A & B => B & A", "en"), "html");
    for sign in ["http", "src=", "url(", "@import", "fetch"] {
        assert!(!html.contains(sign), "{sign}");
    }
}

#[test]
fn nothing_is_abridged_or_depends_on_the_terminal() {
    let atoms = Vec::from_iter((1..=120).map(|n| format!("p{n}")));
    let mut session = Session::after(&format!("dpll {{{}}}\nstep 2", atoms.join(", ")));
    let documents = DOCUMENTS.map(|format| exported(&mut session, format));
    assert!(documents.iter().all(|document| !document.contains('…')));
    assert!(documents[0].contains("p_{60},"));
    for setting in ["set ascii on", "set width 30"] {
        session.ok(setting);
    }
    assert_eq!(documents, DOCUMENTS.map(|format| exported(&mut session, format)));
}

#[test]
fn a_deep_proof_is_flat_in_json_and_cut_into_parts_in_latex() {
    let mut session = solved(&format!("lk A |- {}A", "~".repeat(140)), "en");
    let json: Value = serde_json::from_str(&exported(&mut session, "json")).unwrap();
    let nodes = json["tree"].as_array().unwrap();
    assert_eq!(nodes.len(), 141);
    assert!(nodes.iter().skip(1).zip(0..).all(|(node, above)| node["parent"] == above));
    let latex = exported(&mut session, "latex");
    assert_eq!(
        latex.matches("(\\pi_{2})").count(),
        2,
        "a part is named where it goes, and where it is drawn"
    );
}

#[test]
fn what_is_too_long_is_refused_and_the_work_is_kept() {
    let atoms = Vec::from_iter((1..=1_500).map(|n| format!("a_long_name_{n}")));
    let mut session = Session::after(&format!("dpll {{{}}}", atoms.join(", ")));
    let too_long = ("limit".to_owned(), "export".to_owned());
    assert_eq!(session.refused("export latex"), too_long);
    session.ok("export html");
    session.ok("step 170");
    assert_eq!(session.refused("export html"), too_long);
    assert!(exported(&mut session, "dimacs").contains("p cnf 1500 1500"));
}
