//! What stands under each box: its formula as it was read, and a distribution's numbers in words.

use super::typeset::typeset;
use crate::views::maths::Markup;
use crate::words::own as words;
use dimscope_core::experiments::own::{EXACT, F, P, Q, Reader, Recipe, WEIGHT};
use dimscope_core::format;
use dimscope_core::formula::{Family, Head, Scope, Tree, Unit};
use dimscope_core::settings::{Name, Settings};

pub struct AsRead {
    pub markup: Markup,
    pub note: String,
}

/// `None` for a box that is empty, or cannot be read.
pub fn as_read(settings: &Settings, key: Name) -> Option<AsRead> {
    let (reader, text) = (Reader::new(settings), settings.value(key)?.text()?);
    let written = |symbol, trees: &[&Tree], note| {
        Some(AsRead { markup: Markup::written(typeset(symbol, trees)), note })
    };
    if key == P.key() || key == Q.key() {
        let distributions = reader.distributions(text).ok()?;
        let trees: Vec<_> = distributions.items.iter().map(|(tree, _)| tree).collect();
        let notes = trees
            .iter()
            .take(reader.d)
            .enumerate()
            .filter_map(|(position, tree)| spelt(tree, &reader.scope(), position));
        return written(&key, &trees, notes.collect::<Vec<_>>().join("; "));
    }
    let tree = reader.formula(text, key != EXACT.key()).ok()?;
    match () {
        () if key == F.key() => written("f", &[&tree], String::new()),
        () if key == WEIGHT.key() => written("w", &[&tree], words::READ_WEIGHT.fill(&[])),
        () => written("μ", &[&tree], String::new()),
    }
}

/// `None` where the typeset form already says it all.
fn spelt(tree: &Tree, scope: &Scope, position: usize) -> Option<String> {
    let recipe = Recipe::of(tree, scope);
    let (mut numbers, [mut shift, mut scale]) =
        (recipe.numbers(position).ok()?, recipe.moved(position));
    // Where a family has a centre and a width of its own, they take in the shift and the scale.
    if let (Family::Normal | Family::T | Family::Cauchy | Family::Laplace, [.., centre, width]) =
        (recipe.family, &mut numbers[..])
    {
        (*centre, *width) = (shift + scale * *centre, scale.abs() * *width);
        (shift, scale) = (0.0, 1.0);
    }
    if numbers.iter().any(|number| number.is_nan()) {
        return None;
    }
    let is_literal = |part: &Tree| matches!(part.head, Head::Number(_));
    let is_plain = matches!(&tree.head, Head::Distribution(_, units) if units.iter().all(|unit| *unit == Unit::Itself));
    let phrase = match recipe.family {
        Family::Box => words::READ_BOX,
        Family::LogNormal => words::READ_LOGNORMAL,
        _ if is_plain && tree.parts.iter().all(is_literal) => return None,
        Family::Normal => words::READ_NORMAL,
        Family::Uniform => words::READ_UNIFORM,
        Family::Exponential => words::READ_EXPONENTIAL,
        Family::Gamma => words::READ_GAMMA,
        Family::Beta => words::READ_BETA,
        Family::T => words::READ_T,
        Family::Cauchy | Family::Laplace => words::READ_CENTRED,
    };
    let at =
        |index: usize| numbers.get(index).map(|number| format::number(*number)).unwrap_or_default();
    let rate = format::number(1.0 / numbers[numbers.len() - 1]);
    let mut text = phrase.fill(&[("a", at(0)), ("b", at(1)), ("c", at(2)), ("rate", rate)]);
    for (phrase, by, neutral) in
        [(words::READ_SCALED, scale, 1.0), (words::READ_SHIFTED, shift, 0.0)]
    {
        if by != neutral && by.is_finite() {
            text = phrase.fill(&[("text", text), ("by", format::number(by))]);
        }
    }
    let slots = [("text", text.clone()), ("place", (position + 1).to_string())];
    Some(if recipe.varies() { words::READ_AT.fill(&slots) } else { text })
}
