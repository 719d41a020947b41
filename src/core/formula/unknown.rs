//! What to say about a word that the language does not have.

use super::family::{FAMILIES, Family};
use super::mistake::{Mistake, Span};
use super::names::known_words;
use super::token::lists;
use crate::text::edit_distance;
use crate::text::formulas as words;

/// Other languages' functions. They are no slips, however near to a word of ours.
const OTHER_FUNCTIONS: &str = "sinh cosh coth sech csch asin acos arcsin arccos asinh acosh atanh \
    atan2 sec csc cot sinc cbrt ceil round trunc mod erfc erfi erfinv lgamma digamma gammaln \
    log1p logit expit expm1 exp2 var std sd dot diff cumprod cummax cummin sort rand randn \
    qnorm lnorm normal poisson";
/// How R ends the names of a distribution's functions, as in `runif` and `dexp`.
const R_ENDINGS: [(&str, Family); 8] = [
    ("norm", Family::Normal),
    ("unif", Family::Uniform),
    ("exp", Family::Exponential),
    ("gamma", Family::Gamma),
    ("beta", Family::Beta),
    ("t", Family::T),
    ("cauchy", Family::Cauchy),
    ("lnorm", Family::LogNormal),
];

/// The family of one of R's functions that start with any of these letters.
fn family_in_r(word: &str, starts: &[char]) -> Option<Family> {
    let ending = word.strip_prefix(starts)?;
    R_ENDINGS.iter().find(|(own, _)| *own == ending).map(|found| found.1)
}

/// `is_called` if a bracket follows, and `of_a_distribution` if a distribution may stand here.
pub fn unknown_word(
    word: &str,
    span: Span,
    sliders: &[String],
    [is_called, of_a_distribution]: [bool; 2],
) -> Mistake {
    let given: String = word.chars().take(30).collect();
    let in_r = |starts| family_in_r(word, starts).filter(|_| is_called);
    let is_a_differential = word.strip_prefix('d').is_some_and(|rest| {
        let index = rest.get(1..).unwrap_or_default().trim_start_matches('_');
        rest.starts_with(['x', 'y', 'z', 't', 'u']) && index.chars().all(|c| c.is_ascii_digit())
    });
    let usage = in_r(&['d', 'r']).map(Family::usage);
    let nearest = likely_slip(word, sliders, of_a_distribution);
    let letters: Vec<_> = given.replace("pi", "π").chars().map(String::from).collect();
    let is_other = lists(OTHER_FUNCTIONS, word);
    let may_be_product = letters.len() <= 3 && word.chars().all(char::is_alphabetic) && !is_other;
    let phrase = match nearest {
        _ if usage.is_some() && of_a_distribution => words::R_DISTRIBUTION,
        _ if in_r(&['r']).is_some() => words::R_DRAW,
        _ if in_r(&['d', 'p', 'q']).is_some() => words::UNKNOWN_FUNCTION,
        _ if is_a_differential || word == "int" => words::DIFFERENTIAL,
        _ if word == "for" => words::LOOP,
        _ if word == "in" => words::INTERVAL,
        _ if !of_a_distribution && Family::named(word).is_some() => words::DISTRIBUTION_IN_FORMULA,
        Some(_) if may_be_product => words::UNKNOWN_SLIP_OR_PRODUCT,
        Some(_) => words::UNKNOWN_SLIP,
        None if of_a_distribution && (is_called || !may_be_product) => words::UNKNOWN_DISTRIBUTION,
        None if is_called && (is_other || letters.len() > 2) => words::UNKNOWN_FUNCTION,
        None if may_be_product => words::UNKNOWN_PRODUCT,
        None => words::UNKNOWN,
    };
    let slots = [
        ("nearest", nearest.unwrap_or_default().into()),
        ("product", letters.join("*").replace('π', "pi")),
        ("usage", usage.unwrap_or_default()),
        ("given", given),
    ];
    Mistake::new(span, phrase, &slots)
}

/// The known word that this one is a slip of the fingers for, if there is one.
fn likely_slip<'a>(word: &str, sliders: &'a [String], of_a_distribution: bool) -> Option<&'a str> {
    let lower = word.to_lowercase();
    if lists(OTHER_FUNCTIONS, &lower) {
        return None;
    }
    let distributions = FAMILIES.iter().map(|family| family.0).filter(|_| of_a_distribution);
    let all = distributions.chain(known_words()).chain(sliders.iter().map(String::as_str));
    let typed: String = lower.chars().take(20).collect();
    let most_changes = match typed.chars().count() {
        ..=2 => 0,
        3..=7 => 1,
        _ => 2,
    };
    // log3 is not log2, nor sigma2 sigma.
    let digits = |text: &str| text.matches(char::is_numeric).collect::<String>();
    // Of two as near, one with the same start is the likelier.
    let starts_alike = |known: &str| known.chars().zip(typed.chars()).all(|(a, b)| a == b);
    let ranked = all
        .filter(|known| known.len() > 2 && digits(known) == digits(word))
        .map(|known| (edit_distance(&typed, known), !starts_alike(known), known));
    let best = ranked.min_by_key(|(changes, starts_otherwise, _)| (*changes, *starts_otherwise))?;
    (best.0 <= most_changes).then_some(best.2)
}
