//! The pigeon-hole principle, which takes resolution, and so any DPLL, exponential time.
//!
//! A pigeon is a clause, which needs a true literal. A hole is a set of literals that exclude one
//! another. If pigeons that share no literal cannot be given a hole each, there is no model.

use super::Lit;
use super::cnf::Cnf;
use super::lit::PerLit;
use crate::logic::{Budget, Limit};

pub fn has_too_many_pigeons(cnf: &Cnf, budget: &Budget) -> Result<bool, Limit> {
    let rivals = rivals(cnf);
    let mut owners = PerLit::new(cnf.variables, None);
    let mut pigeons = Vec::new();
    for clause in cnf.clauses().filter(|clause| clause.len() > 2) {
        if clause.iter().all(|&lit| owners[lit].is_none() && !rivals[lit].is_empty()) {
            clause.iter().for_each(|&lit| owners[lit] = Some(pigeons.len()));
            pigeons.push(clause);
        }
    }
    // A hole is known by one of its literals.
    let mut holes = PerLit::new(cnf.variables, None);
    for &lit in pigeons.iter().copied().flatten() {
        if holes[lit].is_some() {
            continue;
        }
        budget.check()?;
        let mut hole = vec![lit];
        for &rival in &rivals[lit] {
            let is_free = holes[rival].is_none() && owners[rival].is_some();
            let excludes = |member: &Lit| rivals[rival].binary_search(member).is_ok();
            if is_free && owners[rival] != owners[lit] && hole.iter().all(excludes) {
                hole.push(rival);
            }
        }
        hole.into_iter().for_each(|member| holes[member] = Some(lit));
    }
    let choices = |clause: &[Lit]| clause.iter().filter_map(|&lit| holes[lit]).collect();
    Ok(!can_match(&Vec::from_iter(pigeons.into_iter().map(choices)), cnf.variables, budget)?)
}

/// For each literal, in order, those that a clause of two literals forbids along with it.
fn rivals(cnf: &Cnf) -> PerLit<Vec<Lit>> {
    let mut rivals = PerLit::new(cnf.variables, Vec::new());
    for clause in cnf.clauses() {
        if let [a, b] = *clause {
            rivals[!a].push(!b);
            rivals[!b].push(!a);
        }
    }
    rivals.iter_mut().for_each(|list| list.sort_unstable());
    rivals
}

/// Whether each pigeon can have one of its choices to itself. Each in turn looks, breadth first,
/// for a chain of pigeons who can move over.
fn can_match(choices: &[Vec<Lit>], variables: usize, budget: &Budget) -> Result<bool, Limit> {
    let mut tenants: PerLit<Option<usize>> = PerLit::new(variables, None);
    let mut homes = vec![None; choices.len()];
    // The newcomer whose search last reached the hole, and the pigeon that would move in.
    let mut claims = PerLit::new(variables, (usize::MAX, 0));
    for newcomer in 0..choices.len() {
        budget.check()?;
        let mut asked = std::collections::VecDeque::from([newcomer]);
        let mut vacancy = None;
        while vacancy.is_none() {
            let Some(pigeon) = asked.pop_front() else { return Ok(false) };
            for &hole in &choices[pigeon] {
                if claims[hole].0 != newcomer {
                    claims[hole] = (newcomer, pigeon);
                    match tenants[hole] {
                        Some(tenant) => asked.push_back(tenant),
                        None => vacancy = Some(hole),
                    }
                }
            }
        }
        while let Some(hole) = vacancy {
            let (_, pigeon) = claims[hole];
            tenants[hole] = Some(pigeon);
            vacancy = homes[pigeon].replace(hole);
        }
    }
    Ok(true)
}
