use std::path::Path;

use super::*;
use crate::logic::{Budget, Problem};

/// The problem that a test writes out, in the default vocabulary.
pub fn problem(text: &str) -> Problem {
    read(text).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

fn read(text: &str) -> Result<Problem, SyntaxError> {
    let (vocabulary, definitions, budget) = Default::default();
    let scope = Scope { vocabulary: &vocabulary, definitions: &definitions, budget: &budget };
    Input::new(&Source::new(text), scope).problem()
}

#[test]
fn every_spelling_of_a_sign_reads_the_same() {
    let signs = [
        ("¬p", "@ p", r"¬ ~ ! - − not NON \neg \lnot"),
        ("p ∧ q", "p @ q", r"∧ & && /\ ^ and Et \wedge \land"),
        ("p ∨ q", "p @ q", r"∨ | || \/ or ou \vee \lor v V"),
        ("p ⇒ q", "p @ q", r"⇒ => -> ==> --> –> → ⟹ ⊃ \Rightarrow \to \implies"),
        ("p ⇔ q", "p @ q", r"⇔ <=> <-> ↔ ⟺ ⇐⇒ ≡ \Leftrightarrow \iff"),
        ("⊤", "@", r"⊤ true VRAI \top"),
        ("⊥", "@", r"⊥ false faux \bot \perp □ [] \square \Box"),
        ("{}", "@", r"∅ {} \emptyset \{\}"),
        ("p ⊢ q", "p @ q", r"⊢ |- |= ⊨ \vdash \models"),
        ("x1", "@", "x1 x_1 x_{1} x₁ 𝑥₁ $x_1$ \"x1\""),
    ];
    for (printed, pattern, spellings) in signs {
        for spelling in spellings.split(' ') {
            assert_eq!(problem(&pattern.replace('@', spelling)).to_string(), printed, "{spelling}");
        }
    }
}

#[test]
fn grouping_and_scope() {
    for (typed, printed) in [
        ("p -> (q -> r)", "p ⇒ q ⇒ r"),
        ("(p <-> q) <-> r", "p ⇔ q ⇔ r"),
        ("∀x P(x) ⇒ Q", "(∀x.P(x)) ⇒ Q"),
        ("∀x, P(x) ⇒ Q", "∀x.P(x) ⇒ Q"),
        ("∀x∃yR(x,y)", "∀x.∃y.R(x, y)"),
        ("exists a b. R(a, b)", "∃a.∃b.R(a, b)"),
        ("∀x,y R(x,y)", "∀x.∀y.R(x, y)"),
        ("∀x x = x", "∀x.x = x"),
        ("∀x, x != a", "∀x.¬(x = a)"),
        (r"\forall x \left( P(x) \vee Q \right)", "∀x.P(x) ∨ Q"),
        ("(∀x)(P(x)) & Q", "(∀x.P(x)) ∧ Q"),
        ("a & forall x. P(x) | b", "a ∧ ∀x.P(x) ∨ b"),
        ("{p|-q, {a, b}, {}}", "{p ∨ ¬q, a ∨ b, ⊥}"),
        ("v v v", "v ∨ v"),
        ("p_1_2 & x’ & e\u{301}te\u{301} # a comment", "p_1_2 ∧ x' ∧ été"),
        (r#""not"("a \" b")"#, r#""not"("a \" b")"#),
    ] {
        assert_eq!(problem(typed).to_string(), printed, "{typed}");
    }
}

#[test]
fn an_error_points_at_its_cause() {
    let missing =
        |expected, found: Option<&str>| Fault::Missing { expected, found: found.map(Into::into) };
    for (typed, column, fault) in [
        ("p & (q", 5, Fault::Unclosed { opening: '(', closing: ')' }),
        ("𝑝 ∧ ", 4, missing(Expected::Formula, None)),
        ("p & => q", 5, missing(Expected::Formula, Some("=>"))),
        ("P(a,)", 5, missing(Expected::Term, Some(")"))),
        ("P(eps(x).~Q(x))", 3, Fault::EpsilonTerm),
        ("(S[p])", 3, Fault::Extra("[".into())),
        ("p q", 3, Fault::NoConnective("q".into())),
        ("p + q", 3, Fault::UnknownSign("+".into())),
        ("p)", 2, Fault::Unopened(')')),
        ("{p, q", 1, Fault::Unclosed { opening: '{', closing: '}' }),
        ("p & $F", 5, Fault::UnknownName("F".into())),
        ("1 | p", 1, Fault::NumeralAsFormula("1".into())),
    ] {
        let error = read(typed).unwrap_err();
        assert_eq!(
            (Place::of(typed, error.span.start).column, error.fault),
            (column, fault),
            "{typed}"
        );
    }
}

#[test]
fn dimacs_as_it_is_distributed() {
    for text in [
        "c a comment\np cnf 2  2 \n 1 -2 0\n2 0\n%\n0\n\n",
        "p cnf 2 2\n1\t-2\n0\n2\n0\n",
        "p cnf 2 2\n1 -2 0 2 0\n0\n",
    ] {
        assert!(dimacs::is_dimacs(text));
        let read = dimacs::read(text).unwrap();
        assert_eq!(
            format!("{:?} {:?}", read.clauses.clauses(), read.warnings),
            "[x1 ∨ ¬x2, x2] []"
        );
    }
    let declared_empty = dimacs::read("p cnf 1 2\n1 0\n0\n").unwrap();
    assert_eq!(format!("{:?}", declared_empty.clauses.clauses()), "[x1, □]");
    assert_eq!(dimacs::read("p cnf 1 5\n1 2 0\n").unwrap().warnings.len(), 2);
    assert_eq!(dimacs::read("p cnf 1 1\n1 a 0\n").unwrap_err().place, Place { line: 2, column: 3 });
}

fn read_tptp(text: &str) -> Result<String, tptp::Fault> {
    let includes = |_: &Path, name: &str| match name {
        "two.ax" => Some((name.into(), "fof(a, axiom, a). fof(b, axiom, b).".to_owned())),
        "loop.ax" => Some((name.into(), "include('loop.ax').".to_owned())),
        _ => None,
    };
    let problem = tptp::read(Path::new("main.p"), text, &includes, &Budget::default());
    problem.map(|problem| problem.to_string()).map_err(|error| error.fault)
}

#[test]
fn tptp_statements() {
    for (text, printed) in [
        ("% c\n/* c */ cnf(1, axiom, (p(X) | ~ X = a), file('a(', x), [y]).", "{p(X) ∨ ¬(X = a)}"),
        ("fof(c, conjecture, ! [X,Y] : p(X,Y) => $false).", "⊢ (∀X.∀Y.p(X, Y)) ⇒ ⊥"),
        ("fof(a, axiom, (a <= b) & (a <~> b) & (a ~| b)).", "{(b ⇒ a) ∧ ¬(a ⇔ b) ∧ ¬(a ∨ b)}"),
        ("include('two.ax', [b]). fof('a b', lemma, 'A b' ~& 'c').", "{b, ¬(\"A b\" ∧ c)}"),
        ("fof(c, conjecture, 1 != 2).", "¬(1 = 2) ⊢ ¬(1 = 2)"),
    ] {
        assert!(tptp::is_tptp(text));
        assert_eq!(read_tptp(text).as_deref(), Ok(printed));
    }
    for (text, fault) in [
        ("tff(a, type, a: $i).", tptp::Fault::TypedDialect("tff".into())),
        ("include('none.ax').", tptp::Fault::MissingInclude("none.ax".into())),
        ("include('loop.ax').", tptp::Fault::IncludeCycle("loop.ax".into())),
        ("fof(a, axiom, a & b | c).", tptp::Fault::NeedsParentheses),
        ("fof(a, axiom, $less(1, 2)).", tptp::Fault::Interpreted("$less".into())),
    ] {
        assert_eq!(read_tptp(text), Err(fault));
    }
}

#[test]
fn files_decode_to_the_same_text() {
    let text = "dpll ¬é\nauto\n";
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        utf16(&format!("\u{feff}{text}")),
        utf16(text),
        b"dpll \xac\xe9\rauto\r".to_vec(),
    ] {
        assert_eq!(decode::decode(bytes).as_deref(), Ok(text));
    }
    assert_eq!(decode::decode(b"%PDF-1.5".to_vec()), Err(decode::NotText::Pdf));
}

#[test]
fn a_command_goes_on_while_a_brace_is_open() {
    let commands = script::commands("# {\ndpll {p,\n\n q}\nparse p \\\n & q\nparse (p\nauto");
    assert_eq!(Vec::from_iter(commands.iter().map(|command| command.line)), [2, 5, 7, 8]);
}
