//! Inputs beyond the limits get a short refusal, and the work goes on.

use crate::common::{Session, status, text};

fn chain(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

#[test]
fn deep_input_is_refused() {
    const DEPTH: usize = 200_000;
    let mut session = Session::after("dpll {p | q, ~p}\nstep");
    let before = session.ok("proof")["text"].clone();
    for formula in [
        format!("{}p{}", "(".repeat(DEPTH), ")".repeat(DEPTH)),
        format!("{}p", "~".repeat(DEPTH)),
        format!("{}p", "p => ".repeat(DEPTH)),
        format!("{}p", "p & ".repeat(DEPTH)),
        format!("P({}a{})", "f(".repeat(DEPTH), ")".repeat(DEPTH)),
        format!("{}p", "∀x.".repeat(DEPTH)),
    ] {
        let reply = session.run(&format!("resolve {formula}"));
        assert_eq!(reply["error"]["code"], "limit");
        assert!(text(&reply).len() < 500);
    }
    assert_eq!(session.ok("proof")["text"], before);
}

#[test]
fn the_deepest_input_allowed_is_handled() {
    let mut session = Session::after("set depth 10000\nset steps 3");
    for formula in [
        format!("{}p", "~".repeat(9_990)),
        format!("P({}x{})", "f(".repeat(9_990), ")".repeat(9_990)),
    ] {
        for method in ["cnf", "tseitin", "skolem", "resolve", "tableau"] {
            assert!(text(&session.solve(&format!("{method} {formula}"))).len() < 20_000);
        }
    }
}

#[test]
fn exponential_results_are_refused_or_avoided() {
    let mut session = Session::new();
    let wide = chain(40, " | ", |n| format!("a{n} & b{n}"));
    assert_eq!(status(&session.solve(&format!("cnf {wide}"))), "unknown");
    assert!(text(&session.ok("dpll")).contains("tseitin"));
    assert_eq!(status(&session.ok("auto")), "satisfiable");
    assert_eq!(session.refused(&format!("table {wide}")).0, "limit");
    let doubling = session.solve(&format!(
        "unify {{{}}}",
        chain(40, ", ", |n| format!("x{} = f(x{n}, x{n})", n + 1))
    ));
    assert_eq!(status(&doubling), "unknown");
    assert!(text(&doubling).contains("limit on size") && text(&doubling).len() < 15_000);
    session.ok("let F = p");
    assert!((0..30).any(|_| session.run("let F = $F & $F")["error"]["code"] == "limit"));
}

#[test]
fn a_long_system_is_within_the_limits() {
    let equations = |left: &str| chain(5_000, ", ", |n| left.replace('#', &n.to_string()));
    let mut session = Session::after(&format!("unify {{{}}}", equations("f(x#) = f(a)")));
    assert_eq!(text(&session.ok(&format!("answer {{{}}}", equations("x# = a")))), "That is right.");
}

#[test]
fn an_endless_saturation_stops_and_says_which_limit() {
    let mut session = Session::after(
        "set steps 40\ngiven {R(x, f(x)), ~R(x, x), ~R(x, y) | ~R(y, z) | R(x, z)}\nset time 1",
    );
    let reply = session.ok("step 99999999999999999999999");
    assert_eq!(status(&reply), "unknown");
    assert!(text(&reply).contains("The limit on"));
    assert_eq!(status(&session.ok("undo")), "open");
}

#[test]
fn a_large_set_is_abridged_until_all_is_asked_for() {
    let mut session = Session::new();
    assert!(
        !text(&session.ok(&format!("dpll {{{}}}", chain(100, ", ", |n| format!("p{n} | q")))))
            .contains("p99")
    );
    assert!(text(&session.ok("show all")).contains("p99"));
}
