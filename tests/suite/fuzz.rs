//! Mutated input for each reader. Nothing may panic, hang or be taken for a fault of Ardoise's own.

use std::fs;
use std::time::{Duration, Instant};

use crate::common::{Dice, Session, run_in};
use crate::oracle;

const PIECES: &str = "( ) { } [ ] , ; . ' \" \\ $ # _ = := / | |- - -> <=> ~ & v ∀x ∃ ε(x). ⊢ □ ∅ ⊤ ⊥ → ↪ σ é \u{301} \u{a0} \u{1b} \u{202e} 𝑥 ₁ « 0 1 2 7 99999999999999999999 (1,1) x x' a f(x) P(a) S s( gives with on answer exercise % p cnf fof( ! ? : $true";

/// A few rounds by default, or as many as fit in `ARDOISE_FUZZ_SECONDS`, each with its own seed.
fn rounds(usual: u64) -> impl Iterator<Item = u64> {
    let seconds =
        std::env::var("ARDOISE_FUZZ_SECONDS").ok().and_then(|seconds| seconds.parse().ok());
    let deadline = seconds.map(|seconds| Instant::now() + Duration::from_secs(seconds));
    (0..).take_while(move |round| {
        deadline.map_or(*round < usual, |deadline| Instant::now() < deadline)
    })
}

fn mutate(text: &str, dice: &mut Dice) -> String {
    let mut characters = Vec::from_iter(text.chars());
    for _ in 0..dice.pick(&[1, 1, 1, 2, 4]) {
        let start = dice.below(characters.len() + 1);
        let end = characters.len().min(start + dice.pick(&[0, 1, 1, 2, 5, 40]));
        let replacement = match dice.below(4) {
            0 => Vec::new(),
            1 => characters[start..end].repeat(2),
            _ => dice.pick(&Vec::from_iter(PIECES.split(' ').chain([" "]))).chars().collect(),
        };
        characters.splice(start..end, replacement);
    }
    String::from_iter(characters)
}

/// Scripts that use every method: the catalogue of mistakes, and exported answers.
fn scripts() -> Vec<String> {
    let mistakes = include_str!("../samples/mistakes.txt")
        .split("\n\n")
        .skip(1)
        .map(|case| case.split_once('\n').unwrap().1.to_owned());
    let mut session = Session::new();
    let answers = oracle::starts(41, 2).into_iter().map(|start| {
        session.solve(&start);
        session.ok("export answer")["text"].as_str().unwrap().to_owned()
    });
    mistakes.chain(answers).collect()
}

#[track_caller]
fn survive(session: &mut Session, command: &str, history: &mut String) {
    *history += &format!("{command}\n");
    let reply = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| session.run(command)));
    let reply = reply.unwrap_or_else(|_| panic!("a panic after:\n{history}"));
    assert_ne!(reply["error"]["code"], "internal", "{history}");
    assert!(!reply["text"].as_str().unwrap().contains('\u{1b}'), "{history}");
}

const QUICK: &str = "set time 0.2\nset steps 60";

#[test]
fn commands() {
    let drivers = [
        "step",
        "step 3",
        "auto",
        "undo",
        "redo",
        "hint",
        "moves",
        "why",
        "show",
        "tree",
        "proof",
        "model",
        "prove",
        "table",
        "parse",
        "export latex",
        "export html",
        "export answer",
        "export tptp",
        "export coq",
        "set width 20",
        "set lang fr",
        "set ascii on",
        "set abridge 4",
    ];
    let methods = [
        "cnf",
        "tseitin",
        "dpll",
        "resolve",
        "given",
        "dp",
        "unify",
        "prenex",
        "skolem",
        "herbrand",
        "tableau",
        "tableau with epsilon",
        "tableau with ground",
        "lk",
        "lj",
        "ljem",
    ];
    let scripts = scripts();
    for round in rounds(150) {
        let (mut dice, mut session, mut history) =
            (Dice::new(round), Session::after(QUICK), String::new());
        for line in dice.pick(&scripts).lines().take(20) {
            survive(&mut session, &mutate(line, &mut dice), &mut history);
            let next = [
                line,
                line,
                line,
                line,
                dice.pick(&drivers),
                dice.pick(&drivers),
                dice.pick(&methods),
            ];
            survive(&mut session, dice.pick(&next), &mut history);
        }
        for command in [
            dice.pick(&drivers),
            "auto",
            dice.pick(&drivers),
            dice.pick(&methods),
            "auto",
            dice.pick(&drivers),
        ] {
            survive(&mut session, command, &mut history);
        }
    }
}

fn problem_files(name: &str, samples: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.ax"), "fof(a, axiom, p(a)).").unwrap();
    let (file, mut session) = (folder.path().join(name), Session::after(QUICK));
    for round in rounds(300) {
        let mut dice = Dice::new(round);
        let mut history = mutate(dice.pick(samples), &mut dice);
        fs::write(&file, &history).unwrap();
        let load = format!("load {}", file.display());
        for command in [load.as_str(), dice.pick(&["prove", "resolve", "dpll"]), "step"] {
            survive(&mut session, command, &mut history);
        }
    }
}

#[test]
fn dimacs() {
    problem_files(
        "fuzz.cnf",
        &[
            "c a\np cnf 3 3\n1 -2 0\n2\t3\n0 -1 0\n%\n0\n",
            "p cnf 2 2\r\n1 2 0\r\n0\r\n",
            "1 0 -1 2 0",
        ],
    );
}

#[test]
fn tptp() {
    problem_files(
        "fuzz.p",
        &[
            "% a\ninclude('a.ax', [a]).\nfof(c, conjecture, ? [X,Y] : (p(X) <~> ~ (X != f(Y))), file('x', y), [z]).",
            "cnf(1, axiom, ('a \\' b'(X) | X = \"o\" | $false)). /* c */ cnf(b, negated_conjecture, 1 = 2).",
            "fof(a, axiom, (a => b) & (c <= d) & ! [X] : (q(X) ~| ($true ~& e))).",
        ],
    );
}

#[test]
fn homework() {
    let (folder, scripts) = (tempfile::tempdir().unwrap(), scripts());
    let headings = [
        "exercise 1",
        "Exercice n° 2 (1,5 points) : dpll {p}",
        "**Exo 3.**",
        "exercise 4 points 2 steps",
        "| n | clause |",
        "dpll> S = {p}",
    ];
    for round in rounds(1) {
        let mut dice = Dice::new(round);
        for number in 0..150 {
            let parts = [(); 3].map(|()| {
                format!(
                    "{}\n{}\n",
                    mutate(headings[dice.below(headings.len())], &mut dice),
                    mutate(&scripts[dice.below(scripts.len())], &mut dice)
                )
            });
            fs::write(folder.path().join(format!("{number}.logic")), parts.concat()).unwrap();
        }
        let sheet = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/sheet-1.logic");
        for options in [&["--json"][..], &["--json", "--sheet", sheet], &["--width", "20"]] {
            let ran = run_in(folder.path(), &[&["check", "."], options].concat(), "");
            assert!(
                ran.stdout.lines().count() >= 150 && !ran.stdout.contains("\"internal\""),
                "round {round}"
            );
        }
        run_in(folder.path(), &["check", "0.logic", "--sheet", "1.logic"], "");
    }
}
