//! `ardoise check` on a class's homework, then on ten times as much.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::process::{ardoise, median, milliseconds, peak_memory};
use crate::random::Random;
use crate::{Outcome, print_header};

/// Correct answers, in which `%` stands for a number that makes each student's names their own.
const EXERCISES: [&str; 10] = [
    "cnf ~(A% | B% => C%)\n→ ¬(¬(A% ∨ B%) ∨ C%)\n→ (A% ∨ B%) ∧ ¬C%\nanswer {~C%, B% | A%}",
    "dpll {A%, ~A% | B%, ~B% | C%, ~C% | ~A%}\nunit A%\nunit B% gives {C%, ~C%}\nunit C%",
    "dpll {A%, A% | C%, ~A% | B%, ~B% | ~C%}\nS[A%:=⊤] = {B%, ¬B% ∨ ¬C%}\nanswer A%=1, B%=1, C%=0",
    "resolve {P%, ~P% | Q%, ~Q% | R%, ~Q% | ~R%}\n5. Q% (1,1) - (2,1)\n6. ¬Q% résol. 3 et 4\n\
     7. □ résol. 5 et 6",
    "resolve {P%(a), ~P%(x) | Q%(f(x)), ~Q%(y)}\nresolve 1 2\nresolve 4 3",
    "unify f%(x, y) = f%(y, z)\nanswer {x = z, y = z}",
    "skolem forall x. exists y. R%(x, y)\nanswer forall u. R%(u, g(u))",
    "tableau |- A% & B% => A%\nalpha 1\nalpha 2\nclose",
    "lk A% & B% => B% & A%\nimp_right\nand_left\nand_right\nax\nax",
    "lj ~~(A% | ~A%)\nnot_right\ncont\nnot_left\nor_right2\nnot_right\nnot_left\nor_right1\nax",
];

fn answers(random: &mut Random) -> String {
    let answer = |(index, exercise): (usize, &&str)| {
        let heading = random.pick(&["exercise", "Exercise"]);
        let own = exercise.replace('%', &random.below(1000).to_string());
        format!("{heading} {}\n{own}\n\n", index + 1)
    };
    EXERCISES.iter().enumerate().map(answer).collect()
}

pub fn run(scratch: &Path) -> Outcome {
    let mut random = Random::new(5);
    print_header(&["files", "time", "time per file", "peak memory"]);
    for count in [300, 3000] {
        let folder = scratch.join(count.to_string());
        fs::create_dir(&folder)?;
        for student in 0..count {
            fs::write(folder.join(format!("student{student}.logic")), answers(&mut random))?;
        }
        let mut command = ardoise();
        command.args(["check", "--json"]).arg(&folder);
        let (time, replies) = median(&mut command, 3, 0)?;
        let correct = count_correct(&replies)?;
        if correct != count as usize * EXERCISES.len() {
            return Err(format!("{correct} exercises of {count} files were marked correct").into());
        }
        let (whole, each) = (milliseconds(time), milliseconds(time / count));
        println!("| {count} | {whole} | {each} | {} |", peak_memory(&command));
    }
    Ok(())
}

fn count_correct(replies: &str) -> Outcome<usize> {
    let count = |line: &str| {
        let reply: Value = serde_json::from_str(line)?;
        let exercises = reply["exercises"].as_array().ok_or("a reply has no exercises")?;
        Ok(exercises.iter().filter(|exercise| exercise["result"] == "correct").count())
    };
    replies.lines().map(count).sum()
}
