//! What TeX calls each character.

use unicode_normalization::UnicodeNormalization;

/// The character in a formula, if it is a sign or a Greek letter.
pub fn in_math(character: char) -> Option<String> {
    if let [letter, '\u{301}'] = Vec::from_iter(character.nfd())[..] {
        return greek(letter).map(|letter| format!("\\acute{{{letter}}}"));
    }
    greek(character).or_else(|| sign(character).map(str::to_owned))
}

fn greek(letter: char) -> Option<String> {
    const SMALL: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu \
                         xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
    const CAPITAL: &str = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P Sigma Sigma T \
                           Upsilon Phi X Psi Omega";
    let (names, first) = if letter >= 'α' { (SMALL, 'α') } else { (CAPITAL, 'Α') };
    let name = names.split(' ').nth((letter as usize).checked_sub(first as usize)?)?;
    // Those that look like Latin letters have no command. Upright, they differ from the Latin names.
    Some(if name.len() == 1 { format!("\\mathrm{{{name}}}") } else { format!("\\{name}") })
}

fn sign(sign: char) -> Option<&'static str> {
    Some(match sign {
        '¬' => "\\lnot",
        '∧' => "\\land",
        '∨' => "\\lor",
        '⇒' => "\\Rightarrow",
        '⇐' => "\\Leftarrow",
        '⇔' => "\\Leftrightarrow",
        '⊤' => "\\top",
        '⊥' => "\\bot",
        '∀' => "\\forall",
        '∃' => "\\exists",
        '□' => "\\square",
        '∅' => "\\varnothing",
        '⊢' => "\\vdash",
        '⊬' => "\\nvdash",
        '⊨' => "\\vDash",
        '⊩' => "\\Vdash",
        '⊮' => "\\nVdash",
        '≠' => "\\neq",
        '≡' => "\\equiv",
        '≤' => "\\leq",
        '≥' => "\\geq",
        '→' => "\\rightarrow",
        '←' => "\\leftarrow",
        '↪' => "\\hookrightarrow",
        '↦' => "\\mapsto",
        '⊙' => "\\odot",
        '○' => "\\circ",
        '∈' => "\\in",
        '∉' => "\\notin",
        '⊆' => "\\subseteq",
        '∪' => "\\cup",
        '∖' => "\\setminus",
        '×' | '✗' => "\\times",
        '✓' => "\\checkmark",
        '•' => "\\bullet",
        '·' => "\\cdot",
        '▶' | '►' | '▸' => "\\blacktriangleright",
        '◀' | '◄' | '◂' => "\\blacktriangleleft",
        '⋮' => "\\vdots",
        _ => return None,
    })
}

/// Whether the T1 fonts have the character.
fn is_latin(character: char) -> bool {
    matches!(character, ' '..='~' | 'À'..='ž') && !"×÷ĦħĲĳĸĿŀŉŦŧ".contains(character)
        || "«»–—‘’“”…°\u{a0}".contains(character)
}

pub fn is_printable(character: char) -> bool {
    is_latin(character) || in_math(character).is_some()
}

/// The character in running text. One that `pdflatex` has no font for is shown by its code point.
pub fn in_text(character: char) -> String {
    match character {
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '"' => "\\textquotedbl{}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        '\u{202f}' => "\\,".to_owned(),
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!("\\{character}"),
        // These would join the `\\` before them, or each other.
        '[' | ']' | '*' | '<' | '>' => format!("{{{character}}}"),
        _ if is_latin(character) => character.into(),
        _ => match in_math(character) {
            Some(command) => format!("${command}$"),
            None => format!("\\ardchar{{{:04X}}}{{{character}}}", u32::from(character)),
        },
    }
}

/// The character in a name, where neither ligatures nor French spacing may touch it.
pub fn in_name(character: char) -> String {
    match character {
        ' ' => "\\ ".to_owned(),
        '\'' => "\\textquotesingle{}".to_owned(),
        '-' | ',' => format!("{character}{{}}"),
        ':' | ';' | '!' | '?' => format!("\\symbol{{{}}}", u32::from(character)),
        _ => in_text(character),
    }
}
