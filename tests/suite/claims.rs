//! Any correct route is right, however it is written; what is nearly right is not.

use crate::common::{Dice, Session, status, text};
use crate::oracle;

/// Every line of each script is accepted, and the derivation then stands as told.
#[test]
fn right_lines_are_accepted() {
    for (script, ending) in [
        ("cnf ~(A & B => A)\n→ ¬(¬(A ∧ B) ∨ A) → ¬¬(A ∧ B) ∧ ¬A → A ∧ B ∧ ¬A", "done"),
        (
            "cnf a => b & c\n-> ~a | (c & b)  (implication)\n<=> (c | ~a) & (~a | b) (distribution)",
            "done",
        ),
        ("cnf a => b\nrewrite 1 gives b | ~a\nanswer S = {{b, ~a}}", "done"),
        (
            "cnf forall x. P(x) => exists y. R(x, y)\n→ ∀x.¬P(x) ∨ ∃y.R(x, y)\n→ ¬P(z) ∨ R(z, k(z))",
            "done",
        ),
        ("cnf (forall x. P(x)) & exists y. Q(y)\nanswer {P(u), Q(sk)}", "done"),
        ("tseitin a & b | c\nx1 <=> b & a\n→ x2", "done"),
        ("tseitin a & b | c\nanswer {~n | a, ~n | b, n | c}", "open"),
        ("prenex (forall x. P(x)) & forall x. Q(x)\n→ ∀z.Q(z) ∧ P(z)", "done"),
        ("prenex (forall x. P(x)) => exists y. Q(y)\nanswer exists y x. ~P(x) | Q(y)", "open"),
        (
            "skolem forall x. exists y. R(x, y)\n= s(∃y.R(x, y))\n= s(R(x,y))[k(x)/y]\n= R(x, k(x))\n→ ∀x.R(x, k(x))",
            "done",
        ),
        (
            "skolem forall x. P(x) | exists y. Q(y)\nanswer forall x. P(x) | Q(c)\nanswer P(x) | Q(g(x))",
            "open",
        ),
        ("skolem forall x. exists y. P(x) | Q(y)\nanswer forall x. P(x) | Q(c)", "open"),
        (
            "skolem (forall x. exists y. R(x, y)) | forall z. exists w. R(w, z)\nanswer R(x, f(x)) | R(g(z), z)\nanswer R(x, f(x)) | R(g(x, z), z)",
            "open",
        ),
        ("skolem (exists x. P(x)) | exists x. Q(x)\nanswer P(c) | Q(c)", "open"),
        ("herbrand exists x. P(x) => forall y. P(y)\nanswer exists x. P(x) => P(f(x))", "open"),
        (
            "dpll |- A & B => A\n→ A ∧ B ∧ ¬A\nanswer {A, B, ~A}\nS[A:=⊤] = {⊤, B, ¬⊤} = {B, ⊥} = {B, □}\nanswer insatisfiable\nanswer valid",
            "valid",
        ),
        (
            "dpll {p | q, p | ~q, ~p | q, ~p | ~q}\nS[p:=0] = {q, ~q}\nS[p:=1] = {q, ~q}\nS[q:=1] = {[]}\nS[p:=1][q:=0] = {[]}",
            "unsatisfiable",
        ),
        ("dpll {p, ~p}\nS1 = S[p:=⊤] = {□}\nS[p:=⊥] = {□}", "unsatisfiable"),
        ("dpll {p, ~p | q | ~q, r}\nunit p gives {r}\nS[r/1] = ∅", "satisfiable"),
        (
            "dpll (x | y) & ~y & (~x | y | ~z)\nφ[y/0][x/1] = ¬z\nphi[y/0][x/1][z/0] = ⊤\nanswer V(x) = 1 et V(y) = V(z) = 0",
            "satisfiable",
        ),
        (
            "dpll {p | q, ~r}\nanswer {p, ~r}\nanswer sat: p := vrai, r := faux\nanswer [q/1][r/0]",
            "open",
        ),
        (
            "resolve {p | q, ~p, ~q}\n1. ¬q\n2) q v p\n3. ¬p  hyp\n4. p (1,1)-(2,1)\n(5) [] (res 3, 4)",
            "unsatisfiable",
        ),
        (
            "resolve {p | q | r, ~p, ~q, ~r}\n5. r | q  res. 1 and 2\n6. q (5,1) – (4,1)\n7. □",
            "unsatisfiable",
        ),
        ("resolve {p, ~p}\n│ 3 │ □ │ (1,1) – (2,1) │\n| 3 | [] | résol 2 et 1 |", "unsatisfiable"),
        (
            "resolve {P(x) | P(y), ~P(a)}\n3. P(z)  fact+ 1\n4. □  (3,1) – (2,1)  σ = {z ↦ a}",
            "unsatisfiable",
        ),
        (
            "given {A, ~A}\nchoose ~A gives Sat = {~A}, S = {A}\nchoose A gives {[]}\nSat = {A, ~A}\nchoose []",
            "unsatisfiable",
        ),
        ("dp {p | q, ~p | ~q, q}\neliminate p gives {q}\neliminate q gives {}", "satisfiable"),
        (
            "unify f(x, a) = f(b, y)\n~> {y = a, x = b} (decompose)\nanswer σ = [b/x, a/y]\nanswer unifiable",
            "unifiable",
        ),
        ("cnf ~(A & B => A)\n¬(A ∧ B ⇒ A) → ¬(¬(A ∧ B) ∨ A) → A ∧ B ∧ ¬A", "done"),
        ("cnf A => B & C\n~A | B & C\n-> ~A | (C & B) -> (~A | B) & (~A | C)", "done"),
        (
            "skolem forall x. exists y. R(x, y)\ns(∀x.∃y.R(x,y)) = s(R(x,y))[f(x)/y] = R(x,f(x))\nForme de Skolem : ∀x.R(x, f(x))",
            "open",
        ),
        (
            "skolem forall x. exists y. forall z. exists w. R(x, y) | Q(z, w)\nanswer R(x, f(x)) | Q(z, g(z))",
            "open",
        ),
        (
            "resolve |- (exists x. forall y. R(x,y)) => forall y. exists x. R(x,y)\n1. ¬R(x, c)\n2. R(a, y)\n3. clause vide par résolution 1, 2 [a/x, c/y]",
            "valid",
        ),
        (
            "resolve S = {r, q | ~r, s, ~q}\n1. r\n2. q, ¬r\n3. q [1,2]\n4. q  fact 3\n5. ¬q\n6. vide  res 4 5\nDonc S est insatisfiable.",
            "unsatisfiable",
        ),
        ("resolve {r, q | ~r, s, ~q}\n1. r\n2. q | ~r\n3. q res 1 2\nauto", "unsatisfiable"),
        (
            "problem {p, ~p}\n3. □ res 1 2\nRéponse : l'ensemble n'est pas satisfaisable",
            "unsatisfiable",
        ),
        (
            "given {A, ~A}\nOn choisit la clause A : Sat = {A}, S = {¬A} ;\nSat = {A, ¬A}\nChoose □:",
            "unsatisfiable",
        ),
        ("dp {p | q, ~p, ~q}\n{q, ¬q}\nOn élimine q : S = {□}", "unsatisfiable"),
        (
            "dpll {p | q, ~p | q, ~p | ~q}\nsplit sur p\nunit q\nRetour à S = {p | q, ~p | q, ~p | ~q}\nsplit ~p\nV(p) = 0, V(q) = 1\np=0, q=1\nModèle : p faux, q vrai",
            "open",
        ),
        (
            "unify f(x, g(y)) = f(z, g(z))\nanswer {x/z, y/z}\nσ = {x ↦ z, y ↦ z}\nLes termes sont unifiables",
            "open",
        ),
        ("unify {x = a, y = f(x)}\neliminate x", "unifiable"),
        ("unify f(g(g(g(x)))) = f(g(g(g(h(x)))))\n↪ ⊥", "open"),
        ("lk (A => A) & (B => B)\nand_right\nimp_right gives B |- B\nax\nimp_right\nax", "valid"),
        ("tableau ground {forall x. P(x), ~P(a)}\ngamma 1 x := a\nclose", "unsatisfiable"),
        ("dpll {A, ~A | B, ~B}\nunit A\nS = {B}\nundo\nunit B", "unsatisfiable"),
        ("unify f(x, x) = f(a, a)\n↪ {x = a}", "unifiable"),
        ("unify {x = y, f(y) = z}\n↪ {y = x, z = f(x)}\nanswer x <- y, z <- f(y)", "unifiable"),
        ("unify f(x) = g(x)\nconflict gives ⊥\nanswer non unifiable", "not-unifiable"),
        (
            "resolve forall x. exists y. R(x, y) |- exists y. forall x. R(x, y)\nanswer domain {1, 2}, R = {(1, 1), (2, 2)}",
            "invalid",
        ),
        ("lj p | ~p\nanswer worlds low = {}, high = {p}, low < high\nanswer not valid", "open"),
    ] {
        assert_eq!(status(&Session::after(script).ok("show")), ending, "{script}");
    }
}

#[test]
fn nearly_right_lines_are_refused() {
    for (script, line, code) in [
        ("cnf a => b", "answer {a | b}", "not-equivalent"),
        ("tseitin a & b | c", "answer {~n | a, n | c}", "not-equivalent"),
        ("tseitin a & b | c", "rewrite 1 gives t1 & c", "wrong-result"),
        ("skolem forall x. exists y. R(x, y)", "answer R(f(x), x)", "wrong-result"),
        ("skolem forall x. exists y. R(x, y)", "= s(R(x, y))[c/y]", "wrong-result"),
        ("skolem forall x z. exists y. R(x, z, y)", "answer R(x, z, f(x, x))", "wrong-result"),
        ("skolem exists x. P(x)", "answer P(c) & ~P(d)", "wrong-result"),
        ("skolem exists x. P(x)", "answer false", "wrong-result"),
        ("skolem forall x. exists y z. R(x, y, z)", "answer R(x, f(x), f(x, x))", "not-fresh"),
        ("resolve {exists x. P(x), exists x. ~P(x)}\n1. P(a)", "2. ¬P(a)", "wrong-result"),
        ("resolve {exists x. P(x), ~P(a)}", "1. P(a)", "wrong-result"),
        ("dpll {p, ~p}", "Donc S est satisfiable.", "wrong-verdict"),
        ("herbrand forall x. P(x)", "answer exists x. P(x)", "wrong-result"),
        ("dpll {a, ~a | b}", "S[a:=⊤] = {⊤, ¬⊤ ∨ b} = {b} = ∅", "wrong-simplification"),
        ("dpll {a, ~a | b}", "φ[a/1] = ⊥", "wrong-simplification"),
        ("dpll |- p | ~p", "answer satisfiable", "wrong-verdict"),
        ("dpll |- p | ~p", "answer {p | ~p}", "not-equivalent"),
        ("resolve {P(x), ~P(a)}", "3. □  (1,1) – (2,1)  σ = {x ↦ b}", "not-a-unifier"),
        ("resolve {p | q, ~p}", "3. ¬q", "wrong-resolvent"),
        ("resolve {forall x. P(x)}", "answer P(a) = 1", "not-a-model"),
        ("resolve {P(a), ~P(b)}", "answer domain {e}, a = e, b = e, P(e) = 1", "not-a-model"),
        ("given {A, ~A}", "choose A gives {A}", "wrong-result"),
        ("dp {p | q, ~p | r}", "eliminate p gives {q}", "wrong-result"),
        ("unify f(x, a) = f(b, y)", "answer not unifiable", "wrong-verdict"),
        (
            "unify {f(x) = f(a), g(y) = g(b)}",
            "decompose 1 gives {f(x) = f(a), y = b}",
            "wrong-result",
        ),
        ("lk p | ~p", "answer worlds w0 = {}, w1 = {p}, w0 <= w1", "wrong-verdict"),
        ("lj p | ~p", "answer valid", "wrong-verdict"),
    ] {
        assert_eq!(Session::after(script).refused(line).0, code, "{script}\n{line}");
    }
}

#[test]
fn any_route_through_the_rules_is_accepted_with_lines_left_out() {
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let start = match seed % 3 {
            0 => format!("prenex {}", oracle::sentence(&mut dice, 3, &[])),
            _ => format!("cnf {}", oracle::propositional(&mut dice, 3)),
        };
        let start = format!("set width 10000\n{start}");
        let (mut by_rules, mut on_paper) = (Session::after(&start), Session::after(&start));
        for _ in 0..12 {
            let places = text(&by_rules.run("moves")).matches("rewrite ").count();
            if places == 0 {
                break;
            }
            let reply = by_rules.ok(&format!("rewrite {}", 1 + dice.below(places)));
            let line = text(&reply).lines().next().unwrap();
            if dice.below(2) == 0 {
                on_paper.ok(line);
            }
        }
    }
}
