//! `ardoise solve` beside a peer, on generated families or on a folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::random::Random;
use crate::solvers::Verdict::{Model, Proved};
use crate::solvers::{Solver, Verdict};
use crate::{Outcome, dimacs, print_header, tptp};

/// Long enough for MiniSat to finish random problems, so that total times can be compared.
const DIMACS_SECONDS: u32 = 60;
const TPTP_SECONDS: u32 = 2;

struct Table<'a> {
    method: Option<&'a str>,
    scratch: &'a Path,
}

#[derive(Default)]
struct Score {
    decided: usize,
    total: Duration,
    slowest: Duration,
}

impl Score {
    fn record(&mut self, (time, verdict): (Duration, Option<Verdict>)) -> Option<Verdict> {
        self.decided += usize::from(verdict.is_some());
        self.total += time;
        self.slowest = self.slowest.max(time);
        verdict
    }
}

impl<'a> Table<'a> {
    fn new(method: Option<&'a str>, scratch: &'a Path) -> Self {
        print_header(&[
            "problems", "decided", "total", "slowest", "peer", "decided", "total", "ratio",
        ]);
        Self { method, scratch }
    }

    /// A row for files of one format.
    fn row(&self, name: &str, files: &[PathBuf], known: Option<Verdict>) -> Outcome {
        let Some(first) = files.first() else { return Ok(()) };
        let seconds = if has_extension(first, "cnf") { DIMACS_SECONDS } else { TPTP_SECONDS };
        let (ardoise, peer) =
            (Solver::Ardoise { method: self.method }, Solver::peer(first, self.method));
        let (mut ours, mut theirs) = (Score::default(), Score::default());
        for file in files {
            let verdict = ours.record(ardoise.run(file, seconds, self.scratch)?);
            let run = peer.map(|peer| peer.run(file, seconds, self.scratch)).transpose()?;
            let mut others = [known, run.and_then(|run| theirs.record(run))].into_iter().flatten();
            if let Some(other) = others.find(|&other| verdict.is_some_and(|own| own != other)) {
                return Err(
                    format!("{name}: ardoise contradicts {other:?} on {}", file.display()).into()
                );
            }
        }
        let count = files.len();
        let comparison = peer.map_or("- | - | - | -".into(), |peer| {
            let ratio = ours.total.div_duration_f64(theirs.total);
            let total = theirs.total.as_secs_f64();
            format!("{} | {}/{count} | {total:.3} s | {ratio:.2}", peer.name(), theirs.decided)
        });
        let (total, slowest) = (ours.total.as_secs_f64(), ours.slowest.as_secs_f64());
        println!(
            "| {name} | {}/{count} | {total:.3} s | {slowest:.3} s | {comparison} |",
            ours.decided
        );
        Ok(())
    }

    fn write(&self, texts: impl Iterator<Item = String>, extension: &str) -> Outcome<Vec<PathBuf>> {
        let write = |(index, text)| {
            let file = self.scratch.join(format!("{index}.{extension}"));
            fs::write(&file, text)?;
            Ok(file)
        };
        texts.enumerate().map(write).collect()
    }

    fn dimacs(
        &self,
        name: &str,
        family: impl Iterator<Item = dimacs::Cnf>,
        known: Option<Verdict>,
    ) -> Outcome {
        self.row(name, &self.write(family.map(|cnf| dimacs::text(&cnf)), "cnf")?, known)
    }

    fn tptp(
        &self,
        name: &str,
        family: fn(usize) -> String,
        sizes: &[usize],
        known: Verdict,
    ) -> Outcome {
        let files = self.write(sizes.iter().copied().map(family), "p")?;
        self.row(&format!("{name}, n in {sizes:?}"), &files, Some(known))
    }
}

fn has_extension(file: &Path, extension: &str) -> bool {
    file.extension().is_some_and(|own| own == extension)
}

pub fn random(scratch: &Path) -> Outcome {
    let (table, mut random) = (Table::new(Some("dpll"), scratch), Random::new(1));
    for (variables, count) in [(200, 20), (250, 10)] {
        let family = (0..count).map(|_| dimacs::threshold(&mut random, variables));
        table.dimacs(&format!("3-SAT, {variables} variables"), family, None)?;
    }
    Ok(())
}

pub fn puzzles(scratch: &Path) -> Outcome {
    let (table, mut random) = (Table::new(Some("dpll"), scratch), Random::new(2));
    table.dimacs("pigeon-hole, 6 to 9 holes", (6..=9).map(dimacs::pigeon_hole), Some(Proved))?;
    for (colours, vertices, edges) in [(3, 300, 700), (4, 90, 390)] {
        let family = (0..10).map(|_| dimacs::colouring(&mut random, vertices, edges, colours));
        table.dimacs(
            &format!("{colours} colours, {vertices} vertices, {edges} edges"),
            family,
            None,
        )?;
    }
    for (block, percent) in [(3, 30), (4, 40), (5, 45)] {
        let family = (0..5).map(|_| dimacs::sudoku(&mut random, block, percent));
        table.dimacs(&format!("sudoku, {0} by {0}", block * block), family, Some(Model))?;
    }
    Ok(())
}

pub fn first_order(scratch: &Path) -> Outcome {
    let table = Table::new(None, scratch);
    table.tptp("ordered chain", tptp::chain, &[10, 20, 40, 80], Proved)?;
    table.tptp("ordered chain, backwards", tptp::chain_backwards, &[4, 8, 12, 16], Model)?;
    table.tptp("inclusions", tptp::inclusions, &[4, 8, 16, 32], Proved)?;
    table.tptp("addition", tptp::addition, &[5, 10, 20, 40], Proved)?;
    table.tptp("groups of exponent n commute", tptp::exponent, &[2], Proved)?;
    table.tptp("groups of exponent n commute", tptp::exponent, &[4, 6], Model)
}

pub fn intuitionistic(scratch: &Path) -> Outcome {
    let table = Table::new(Some("lj"), scratch);
    table.tptp("excluded middles", tptp::excluded_middle, &[4, 8, 16, 32], Model)?;
    table.tptp("their double negation", tptp::double_negation, &[4, 8, 16, 32], Proved)?;
    table.tptp("pigeon-hole", tptp::pigeons, &[3, 4, 5, 6], Proved)?;
    table.tptp("odd ring", tptp::ring, &[5, 9, 17, 33], Proved)?;
    table.tptp("even ring", tptp::ring, &[4, 8, 16, 32], Model)
}

/// A row for each folder under `root` that holds problems.
pub fn folder(root: &Path, method: Option<&str>, scratch: &Path) -> Outcome {
    let table = Table::new(method, scratch);
    let (mut folders, mut problems) = (vec![root.to_owned()], 0);
    while let Some(folder) = folders.pop() {
        let entries = fs::read_dir(&folder)?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<Outcome<Vec<_>>>()?;
        paths.sort();
        let name = folder.file_name().unwrap_or(folder.as_os_str()).to_string_lossy();
        for extension in ["cnf", "p"] {
            let files =
                Vec::from_iter(paths.iter().filter(|p| has_extension(p, extension)).cloned());
            table.row(&name, &files, None)?;
            problems += files.len();
        }
        folders.extend(paths.into_iter().rev().filter(|path| path.is_dir() && !path.is_symlink()));
    }
    if problems == 0 { Err("no .cnf or .p file is there".into()) } else { Ok(()) }
}
