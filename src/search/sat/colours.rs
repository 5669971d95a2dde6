//! Interchangeable colours. Where every vertex takes one of `k` colours and nothing tells the
//! colours apart, a refutation would be repeated `k!` times. But the first vertex may as well take
//! the first colour, the second vertex one of the first two, and so on.

use rustc_hash::FxHashSet;

use super::Lit;
use super::cnf::{CLAUSES_PER_CHECK, Cnf};
use super::lit::PerLit;
use crate::logic::{Budget, Limit};

/// The clauses with those choices made, if a guess at the vertices proves right. They are
/// satisfiable if the given ones are.
pub fn break_symmetry(cnf: &Cnf, budget: &Budget) -> Result<Option<Cnf>, Limit> {
    let vertices = guess_vertices(cnf);
    let colours = vertices.first().map_or(0, |vertex| vertex.len());
    if colours < 3 || vertices.len() * colours != cnf.variables {
        return Ok(None);
    }
    // An exchange and a rotation generate all permutations.
    let exchange = |colour| if colour < 2 { 1 - colour } else { colour };
    let rotation = |colour| (colour + 1) % colours;
    if !is_symmetry(cnf, &vertices, exchange, budget)?
        || !is_symmetry(cnf, &vertices, rotation, budget)?
    {
        return Ok(None);
    }
    let mut narrowed = cnf.clone();
    for (last, vertex) in
        crowded_vertices(cnf, &vertices, colours - 1, budget)?.into_iter().enumerate()
    {
        narrowed.push(vertices[vertex][..=last].iter().copied());
    }
    Ok(Some(narrowed))
}

/// Longest clauses that share no variable. A literal's place in its clause is taken for its colour.
fn guess_vertices(cnf: &Cnf) -> Vec<&[Lit]> {
    let longest = cnf.clauses().map(<[Lit]>::len).max();
    let mut is_taken = vec![false; cnf.variables];
    let is_vertex = |clause: &&[Lit]| {
        let is_new =
            Some(clause.len()) == longest && clause.iter().all(|lit| !is_taken[lit.variable()]);
        clause.iter().for_each(|lit| is_taken[lit.variable()] |= is_new);
        is_new
    };
    cnf.clauses().filter(is_vertex).collect()
}

/// Whether repainting every vertex maps each clause to a clause.
fn is_symmetry(
    cnf: &Cnf,
    vertices: &[&[Lit]],
    repaint: impl Fn(usize) -> usize,
    budget: &Budget,
) -> Result<bool, Limit> {
    let mut images = PerLit::new(cnf.variables, Lit::default());
    for vertex in vertices {
        for (colour, &lit) in vertex.iter().enumerate() {
            images[lit] = vertex[repaint(colour)];
            images[!lit] = !images[lit];
        }
    }
    // Units are the likeliest to tell colours apart, so they are tried before anything is built.
    let units = cnf.clauses().filter(|clause| clause.len() == 1);
    let given = FxHashSet::from_iter(units.map(|unit| unit[0]));
    if given.iter().any(|&unit| !given.contains(&images[unit])) {
        return Ok(false);
    }
    let bytes = cnf.bytes() + 2 * cnf.clauses().len() * size_of::<&[Lit]>();
    budget.check_search(0, bytes)?;
    let known = FxHashSet::from_iter(cnf.clauses());
    let mut image = Vec::new();
    for (index, clause) in cnf.clauses().enumerate() {
        if index % CLAUSES_PER_CHECK == 0 {
            budget.check()?;
        }
        image.clear();
        image.extend(clause.iter().map(|&lit| images[lit]));
        image.sort_unstable();
        if !known.contains(&image[..]) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Vertices that are as near a clique as a greedy choice gets, and that have many neighbours.
fn crowded_vertices(
    cnf: &Cnf,
    vertices: &[&[Lit]],
    count: usize,
    budget: &Budget,
) -> Result<Vec<usize>, Limit> {
    let mut owners = vec![0; cnf.variables];
    for (index, vertex) in vertices.iter().enumerate() {
        vertex.iter().for_each(|lit| owners[lit.variable()] = index);
    }
    let mut neighbours = vec![FxHashSet::default(); vertices.len()];
    for pair in cnf.clauses().flat_map(|clause| clause.windows(2)) {
        let (first, second) = (owners[pair[0].variable()], owners[pair[1].variable()]);
        neighbours[first].insert(second);
        neighbours[second].insert(first);
    }
    let (mut chosen, mut links) = (Vec::new(), vec![0; vertices.len()]);
    while chosen.len() < count {
        budget.check()?;
        let others = (0..vertices.len()).filter(|vertex| !chosen.contains(vertex));
        let Some(next) = others.max_by_key(|&v| (links[v], neighbours[v].len())) else { break };
        neighbours[next].iter().for_each(|&neighbour| links[neighbour] += 1);
        chosen.push(next);
    }
    Ok(chosen)
}
