//! The words of the language.

use super::operation::Op::{self, *};

/// The first name of each is the one that is printed.
const FUNCTIONS: [(&str, Op); 42] = [
    ("exp", Exp),
    ("log", Log),
    ("ln", Log),
    ("log10", Log10),
    ("log2", Log2),
    ("sqrt", Sqrt),
    ("abs", Abs),
    ("sign", Sign),
    ("floor", Floor),
    ("sin", Sin),
    ("cos", Cos),
    ("tan", Tan),
    ("atan", Atan),
    ("arctan", Atan),
    ("tanh", Tanh),
    ("erf", Erf),
    ("gamma", Gamma),
    ("pow", Power),
    ("power", Power),
    ("sum", Sum),
    ("prod", Prod),
    ("mean", Mean),
    ("norm", Norm),
    ("all", All),
    ("any", Any),
    ("max", Max),
    ("min", Min),
    ("cumsum", Cumsum),
    ("pmax", Larger),
    ("maximum", Larger),
    ("pmin", Smaller),
    ("minimum", Smaller),
    ("dnorm", Dnorm),
    ("norm.pdf", Dnorm),
    ("normpdf", Dnorm),
    ("pnorm", Pnorm),
    ("norm.cdf", Pnorm),
    ("normcdf", Pnorm),
    ("ifelse", IfElse),
    ("where", IfElse),
    ("if", IfElse),
    ("sgn", Sign),
];

/// In the order of the alphabet from α, which has a final sigma before σ.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

pub const KEYWORDS: [&str; 3] = ["and", "or", "not"];

pub fn function(word: &str) -> Option<Op> {
    let word = match word {
        "Γ" => "gamma".into(),
        "Φ" | "Phi" => "pnorm".into(),
        _ => word.to_lowercase(),
    };
    FUNCTIONS.iter().find(|(name, _)| *name == word).map(|found| found.1)
}

pub fn function_name(op: Op) -> &'static str {
    FUNCTIONS.iter().find(|(_, own)| *own == op).map_or("", |found| found.0)
}

/// The one letter that a name stands for, so that `sigma` and `σ` are the same slider.
pub fn letter(name: &str) -> Option<char> {
    let mut characters = name.chars();
    let first = characters.next()?;
    if characters.as_str().is_empty() {
        return first.is_alphabetic().then_some(if first == 'µ' { 'μ' } else { first });
    }
    let position = GREEK.iter().position(|greek| greek.eq_ignore_ascii_case(name))?;
    char::from_u32(position as u32 + u32::from(if first.is_uppercase() { 'Α' } else { 'α' }))
        .filter(|letter| letter.is_alphabetic())
}

pub fn is_same_slider(one: &str, other: &str) -> bool {
    one == other || (letter(one).is_some() && letter(one) == letter(other))
}

/// Whether the language itself has this word, so that no slider may.
pub fn is_reserved(name: &str) -> bool {
    let lower = name.to_lowercase();
    let is_coordinate = lower.strip_prefix('x').is_some_and(|index| {
        index.is_empty() || index.trim_start_matches('_').parse().is_ok_and(|index: u64| index > 0)
    });
    is_coordinate
        || ["d", "j", "e", "π"].contains(&name)
        || ["pi", "inf"].iter().chain(&KEYWORDS).any(|word| *word == lower)
}

/// The functions, the constants and the Greek letters.
pub fn known_words<'a>() -> impl Iterator<Item = &'a str> {
    FUNCTIONS.iter().map(|function| function.0).chain(["pi", "inf"]).chain(GREEK)
}
