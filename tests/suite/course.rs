//! The course's worked examples, as they are printed.

use insta::assert_snapshot;

use crate::common::transcript;

#[test]
fn notation() {
    assert_snapshot!(transcript(
        r"parse non p et (q ou r)
        parse $\neg p \wedge \left( q \vee r \right)$
        parse p -> q -> r
        parse ∀x P(x) ⇒ Q(y, a)
        table p => q
        equiv p => q, ~q => ~p
        equiv p => q, q => p
        simplify (x | y | z) & (x | ~y | ~z) [x/0][y/0]
        set ascii on
        parse ∀x.∃y.¬R(x, y) ∨ ⊥ ⇔ ⊤"
    ));
}

#[test]
fn clausal_forms() {
    assert_snapshot!(transcript(
        "cnf ~(A & B => A)
        step
        why
        auto
        cnf (a <=> b) | false
        moves
        rewrite 2
        auto
        tseitin (a & b) | ~(c => d)
        auto"
    ));
}

#[test]
fn dpll_on_sets() {
    assert_snapshot!(transcript(
        "set lang fr
        dpll |- A & B => A
        step
        S = {{x1, x2}, {x1, ~x2}, {~x1, x2}, {~x1, ~x2}}
        split x1
        tree
        auto
        tree"
    ));
}

#[test]
fn dpll_on_the_blackboard() {
    assert_snapshot!(transcript(
        "set notation formula
        dpll (x | y) & ~y & (~x | y | ~z)
        auto
        dpll {x1|~x2|y1|~y2|~z2|~z4, x2|y1, x2|y1|y2|z1|z4, x2|~y2|z1|~z2, x2|~y1|z3|~z4, x2|~y2|z2|~z3, ~x2|~y1, ~x2|~y1|~y2, ~x2|y1|y2, ~x2|~y2|z1, ~x2|~z1|z2, ~z3|~z4, z3|z4, ~z3|z4}
        step
        split x2 1
        step 2
        show
        auto"
    ));
}

#[test]
fn resolution_tables() {
    assert_snapshot!(transcript(
        "set lang fr
        resolve {P, ~P | Q, ~Q | R, ~Q | ~R}
        auto
        tree
        resolve {R, Q | ~R, S | ~R, P | ~Q | ~S, ~P | ~Q | ~S}
        auto
        resolve {P | Q, P | ~Q, R | Q, R | ~Q}
        auto
        resolve {~P, ~R => W, Q | (~T => ~P & ~S), ~P => (S & ~R), ~Q, ~S, ~T, ~R => Y}
        resolve 5 8
        resolve 11 1
        proof
        set justify lines
        resolve {{p, q}, {p, ~q}, {~p, q}, {~p, ~q}}
        resolve 1 4
        resolve 1 2
        resolve 1 3
        resolve 4 6
        resolve 5 7"
    ));
}

#[test]
fn resolution_loops() {
    assert_snapshot!(transcript(
        "given |- A & B => A
        auto
        dp {{p, q}, {p, ~q}, {~p, q}, {~p, ~q}}
        eliminate p
        eliminate q
        proof
        dp {p | q, ~p, ~q | r}
        auto"
    ));
}

#[test]
fn factoring() {
    assert_snapshot!(transcript(
        "set factoring off
        resolve {P(x) | P(y), ~P(a) | ~P(z)}
        auto
        set factoring on
        resolve
        factor 1
        factor 2
        why
        resolve 3 4
        resolve {D(x), ~D(f(x))}
        resolve 1 2
        why"
    ));
}

#[test]
fn unification() {
    assert_snapshot!(transcript(
        "unify P(a, x, f(g(y))) = P(z, f(z), f(u))
        auto
        unify f(x, x) = f(y, g(y))
        swap
        auto
        why
        unify {k(x, b), k(a, y), k(z, y)}
        show
        auto"
    ));
}

#[test]
fn quantifiers() {
    assert_snapshot!(transcript(
        "skolem forall x. exists y. forall z. P(x, y, z)
        auto
        skolem exists x. exists y. P(x, y)
        auto
        herbrand exists x. P(x) => forall y. P(y)
        auto
        prenex (forall x. P(x)) <=> Q
        auto
        prove (forall y. exists x. R(x, y)) => exists x. forall y. R(x, y)
        resolve |- 0 = 1 => f(0) = f(1)
        auto
        dpll forall x. P(x)"
    ));
}

#[test]
fn errors_that_teach() {
    let script = "step\ndpl {p}\np & q => p\ndpll p & (q\ndpll {p q}\ndpll p + q\ndpll {1 | -2}\nset notaton sets\nset pivot best\nhelp unfy\nunify p & ~q";
    assert_snapshot!(transcript(script) + &transcript(&format!("set lang fr\n{script}")));
}

#[test]
fn help() {
    let script = "help\nhelp commands\nhelp formulas\nhelp problems\nhelp answer\nhelp resolve\nset\nrules cnf\nrules tseitin\nrules dpll\nrules given\nrules dp\nrules unify\nrules prenex\nrules skolem";
    assert_snapshot!(transcript(script) + &transcript(&format!("set lang fr\n{script}")));
}
