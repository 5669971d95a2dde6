//! Reads rules, in their many spellings, and tactics.

use crate::calculus::sequent::{
    Application, Argument, Derivation, Fix, Move, Parameter, Rule, System, Tactic,
};
use crate::logic::{Formula, Sequent};
use crate::render::methods::sequent::{keyword, tactic_word};
use crate::syntax::{Expected, Input, SyntaxError, fold};

type Read<T> = Result<T, SyntaxError>;

/// The first half of a rule's keyword, then its other spellings.
const CONNECTIVES: [&[&str]; 10] = [
    &["iff", "equiv", "⇔", "<=>", "<->", "↔", "⟺", "\\leftrightarrow"],
    &["imp", "implies", "impl", "⇒", "=>", "->", "→", "⟹", "\\rightarrow", "\\to"],
    &["and", "et", "∧", "&", "/\\", "^", "\\wedge", "\\land"],
    &["or", "ou", "∨", "|", "\\/", "v", "\\vee", "\\lor"],
    &["not", "non", "neg", "¬", "~", "!", "\\neg", "\\lnot"],
    &["bot", "false", "faux", "⊥", "\\bot", "\\perp"],
    &["top", "true", "vrai", "⊤", "\\top"],
    &["forall", "pourtout", "∀", "\\forall"],
    &["exists", "existe", "∃", "\\exists"],
    &["cont", "contraction", "contr"],
];
const SIDES: [&[&str]; 2] =
    [&["left", "l", "gauche", "g"], &["right", "r", "droite", "droit", "d"]];

pub fn read_move(derivation: &Derivation, mut input: Input) -> Read<Option<Move>> {
    let chosen = if let Some(rule) = rule(derivation, &mut input) {
        let mut position = position(&mut input);
        if rule.parameter().is_none() {
            position = position.or_else(|| hypothesis(&mut input));
        }
        let argument = match rule.parameter() {
            Some(Parameter::Lemma) if input.is_empty() => None,
            Some(Parameter::Lemma) => {
                input.keyword(&["with", "avec", "on", "sur"]);
                Some(Argument::Lemma(input.formula()?.fixed()))
            }
            Some(_) => term(&mut input)?,
            None => None,
        };
        Move::Rule(Application { rule, position, argument })
    } else if let Some(tactic) = input.choice(tactic) {
        tactic_move(tactic, &mut input)?
    } else if input.keyword(&["goal", "but"]) {
        Move::Goal(input.number()?.wrapping_sub(1))
    } else {
        return Ok(None);
    };
    input.finish()?;
    Ok(Some(chosen))
}

/// Sequents apart by `;`. A rule that closes its goal gives nothing, or `∅`.
pub fn premises(mut input: Input) -> Read<Vec<Sequent>> {
    let mut premises = Vec::new();
    if matches!(fold(input.rest()).as_str(), "∅" | "{}" | "nothing" | "rien") {
        return Ok(premises);
    }
    while !input.is_empty() {
        premises.push(input.sequent()?);
        if !input.sign(";") {
            break;
        }
    }
    input.finish_formula().map(|()| premises)
}

fn rule(derivation: &Derivation, input: &mut Input) -> Option<Rule> {
    if let Some((rule, length)) = sided_rule(input.rest()) {
        input.advance(length);
        let is_lk = derivation.system() == System::Lk;
        return Some(if rule == Rule::ContLeft && !is_lk { Rule::Cont } else { rule });
    }
    if input.keyword(&["elimtype", "exfalso"]) {
        // Together with the `apply` that follows it, this is one rule.
        input.keyword(&["false"]);
        input.any_sign(&[";", "+", "."]);
        input.keyword(&["apply"]);
        return Some(Rule::NotLeft);
    }
    let mut ahead = *input;
    if ahead.keyword(&["apply"]) && ahead.keyword(&["nnpp"]) {
        *input = ahead;
        return Some(Rule::Em);
    }
    input.choice(|word| match word {
        "ax" | "axiom" | "axiome" => Some(Rule::Ax),
        "cut" | "coupure" => Some(Rule::Cut),
        "em" => Some(Rule::Em),
        "cont" | "contraction" => Some(contraction(derivation)),
        _ => None,
    })
}

/// In LK, a bare `cont` is on the left unless there is nothing there.
fn contraction(derivation: &Derivation) -> Rule {
    match derivation.system() {
        System::Lk if derivation.goal().is_ok_and(|goal| goal.left.is_empty()) => Rule::ContRight,
        System::Lk => Rule::ContLeft,
        _ => Rule::Cont,
    }
}

/// A connective, a side and perhaps a digit: `imp_right`, `=>r`, `∨ d1`. Gives the bytes read too.
fn sided_rule(text: &str) -> Option<(Rule, usize)> {
    let mut spellings =
        CONNECTIVES.iter().flat_map(|all| all.iter().map(|spelling| (all[0], spelling)));
    spellings.find_map(|(connective, spelling)| {
        text.get(..spelling.len()).filter(|start| start.eq_ignore_ascii_case(spelling))?;
        let rest = text[spelling.len()..].trim_start_matches([' ', '_', '-', '{']);
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let word = rest[..rest.len() - after.len()].to_lowercase();
        let (letters, digit) = word.split_at(word.trim_end_matches(['1', '2']).len());
        let letters = letters.trim_end_matches('_');
        let side = SIDES.iter().find(|spellings| spellings.contains(&letters))?[0];
        // `exists d` gives the witness `d`.
        if connective == "exists"
            && letters.len() == 1
            && text.is_ascii()
            && text[spelling.len()..].starts_with(' ')
        {
            return None;
        }
        let name = format!("{connective}_{side}{digit}");
        let rule = Rule::ALL.into_iter().find(|rule| keyword(*rule) == name)?;
        Some((rule, text.len() - after.trim_start_matches('}').len()))
    })
}

fn tactic(word: &str) -> Option<Tactic> {
    match word {
        "destruct" => Some(Tactic::Elim),
        _ => Tactic::ALL.into_iter().find(|tactic| tactic_word(*tactic) == word),
    }
}

fn tactic_move(tactic: Tactic, input: &mut Input) -> Read<Move> {
    let mut ahead = *input;
    let number = position(&mut ahead);
    let is_announced = { ahead }.keyword(&["with", "avec"]);
    // The `0` of `exists 0` is a term.
    let mut position = number.filter(|_| tactic != Tactic::Exists || is_announced);
    if position.is_some() {
        *input = ahead;
    }
    let takes_term = match tactic {
        Tactic::Apply | Tactic::Elim => {
            position = position.or_else(|| hypothesis(input));
            { *input }.keyword(&["with", "avec"])
        }
        _ => matches!(tactic, Tactic::Intro | Tactic::Exists),
    };
    let argument = if takes_term { term(input)? } else { None };
    Ok(Move::Tactic { tactic, position, argument })
}

/// `intros`: an `intro` for each name, or with none, for each `⇒` and `∀` at the head of the
/// conclusion.
pub fn intros(derivation: &Derivation, mut input: Input) -> Read<Option<Vec<Move>>> {
    if !input.keyword(&["intros"]) {
        return Ok(None);
    }
    let mut names = Vec::new();
    while !matches!(input.rest(), "" | ".") {
        names.push(Some(Argument::name(input.name()?)));
    }
    if names.is_empty() {
        let is_product = |f: &&Formula| Rule::ImpRight.fits(f) || Rule::ForallRight.fits(f);
        let head = derivation.goal().ok().and_then(|goal| goal.right.iter().find(is_product));
        let products =
            std::iter::successors(head, |f| Some(f.children().last()?.1).filter(is_product));
        names = vec![None; products.count().max(1)];
    }
    let intro = |argument| Move::Tactic { tactic: Tactic::Intro, position: None, argument };
    Ok(Some(names.into_iter().map(intro).collect()))
}

/// Hypotheses have numbers here, not names: `H2` is the second, and `H` the first that fits.
fn hypothesis(input: &mut Input) -> Option<usize> {
    let digits = input.token()?.strip_prefix('H')?;
    if digits.bytes().all(|digit| digit.is_ascii_digit()) {
        input.advance(1 + digits.len());
    }
    digits.parse().ok().map(|number: usize| number.wrapping_sub(1))
}

/// A formula's number, as a position. Number 0 wraps round to a position that no goal has.
fn position(input: &mut Input) -> Option<usize> {
    let mut ahead = *input;
    let number = ahead.optional_number()?;
    let starts_equation = ahead.rest().starts_with(['=', '≠']) || ahead.rest().starts_with("!=");
    (!starts_equation).then(|| {
        *input = ahead;
        number.wrapping_sub(1)
    })
}

/// `with TERM`, or the term alone, or nothing.
fn term(input: &mut Input) -> Read<Option<Argument>> {
    let is_announced = input.keyword(&["with", "avec"]);
    if matches!(input.rest(), "" | "." | ";") {
        return if is_announced { Err(input.missing(Expected::Term)) } else { Ok(None) };
    }
    Ok(Some(Argument::Term(input.instance()?.fixed())))
}
