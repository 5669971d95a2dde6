//! Generated TPTP problems, each family growing with a number `n`.

fn problem(axioms: impl IntoIterator<Item = String>, conjecture: &str) -> String {
    let axioms = axioms.into_iter().enumerate().map(|(i, a)| format!("fof(a{i}, axiom, {a}).\n"));
    String::from_iter(axioms) + &format!("fof(goal, conjecture, {conjecture}).\n")
}

fn joined(connective: &str, parts: impl IntoIterator<Item = String>) -> String {
    format!("({})", Vec::from_iter(parts).join(&format!(" {connective} ")))
}

fn order_chain(n: usize, conjecture: &str) -> String {
    let transitivity = "![X,Y,Z]: ((less(X,Y) & less(Y,Z)) => less(X,Z))".to_owned();
    let links = (0..n).map(|i| format!("less(c{i}, c{})", i + 1));
    problem(links.chain([transitivity, "![X]: ~less(X,X)".into()]), conjecture)
}

/// The ends of a chain are in order.
pub fn chain(n: usize) -> String {
    order_chain(n, &format!("less(c0, c{n})"))
}

/// False, and a countermodel needs `n + 1` elements.
pub fn chain_backwards(n: usize) -> String {
    order_chain(n, &format!("less(c{n}, c0)"))
}

/// `n + n = 2n`, from the recursive definition of addition.
pub fn addition(n: usize) -> String {
    let numeral = |n: usize| format!("{}zero{}", "s(".repeat(n), ")".repeat(n));
    let axioms = ["![X]: plus(zero,X) = X", "![X,Y]: plus(s(X),Y) = s(plus(X,Y))"];
    problem(axioms.map(String::from), &format!("plus({0},{0}) = {1}", numeral(n), numeral(2 * n)))
}

/// A group in which `x^n = e` commutes: true for 2, false for 4 and 6.
pub fn exponent(n: usize) -> String {
    let power = (1..n).fold("X".to_owned(), |power, _| format!("m(X,{power})"));
    let axioms = ["![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))", "![X]: m(e,X) = X", "![X]: m(i(X),X) = e"];
    let axioms = axioms.map(String::from).into_iter().chain([format!("![X]: {power} = e")]);
    problem(axioms, "![X,Y]: m(X,Y) = m(Y,X)")
}

/// Inclusion is transitive along `n` sets, from its definition by membership.
pub fn inclusions(n: usize) -> String {
    let definition = "![A,B]: (subset(A,B) <=> ![X]: (in(X,A) => in(X,B)))".to_owned();
    let links = (0..n).map(|i| format!("subset(s{i}, s{})", i + 1));
    problem(links.chain([definition]), &format!("subset(s0, s{n})"))
}

fn excluded_middles(n: usize) -> String {
    joined("&", (0..n).map(|i| format!("(p{i} | ~p{i})")))
}

/// Not intuitionistically valid.
pub fn excluded_middle(n: usize) -> String {
    problem([], &excluded_middles(n))
}

/// Valid, by Glivenko's theorem.
pub fn double_negation(n: usize) -> String {
    problem([], &format!("~ ~ {}", excluded_middles(n)))
}

/// Of `n + 1` pigeons in `n` holes, two share one. Valid.
pub fn pigeons(n: usize) -> String {
    let seats = (0..=n).map(|p| joined("|", (0..n).map(|h| format!("o{p}_{h}"))));
    let pairs = (0..=n).flat_map(|p| (0..p).map(move |q| (p, q)));
    let shared = pairs.flat_map(|(p, q)| (0..n).map(move |h| format!("(o{p}_{h} & o{q}_{h})")));
    problem(seats, &joined("|", shared))
}

/// De Bruijn's formula: around a ring of `n` atoms, two neighbours agree. Valid if `n` is odd.
pub fn ring(n: usize) -> String {
    let all = joined("&", (0..n).map(|i| format!("p{i}")));
    problem((0..n).map(|i| format!("(p{i} <=> p{}) => {all}", (i + 1) % n)), &all)
}
