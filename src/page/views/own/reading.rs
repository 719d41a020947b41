//! What stands under each box: its formula as it was read, and a distribution's numbers in words.

use super::typeset::{definition, equation, sampling, wrapping};
use crate::views::maths::Markup;
use crate::words::own as words;
use dimscope_core::experiments::own::{Formulas, Statement, section_of};
use dimscope_core::format;
use dimscope_core::formula::{
    DataColumn, Family, Fix, Head, Listing, Recipe, Sampling, Section, Tree, Unit, excerpt,
};
use dimscope_core::settings::{Name, Settings};

/// Of a box's statements, and of a table's rows and columns, only the first are shown.
const MOST_STATEMENTS: usize = 12;
const MOST_ROWS: usize = 4;
const MOST_COLUMNS: usize = 12;

pub struct AsRead {
    pub markup: Markup,
    pub note: String,
    pub tables: Vec<DataPreview>,
}

/// The start of a pasted table.
#[derive(PartialEq)]
pub struct DataPreview {
    /// The first has the names of the columns.
    pub rows: Vec<Vec<String>>,
    pub caption: String,
}

impl DataPreview {
    fn of(columns: &[DataColumn]) -> Self {
        let (count, shown) = (columns[0].numbers.len(), columns.iter().take(MOST_COLUMNS));
        let row = |row: usize| {
            shown.clone().map(|column| format::trimmed(column.numbers[row].into(), 7)).collect()
        };
        let mut rows = vec![shown.clone().map(|column| column.name.clone()).collect()];
        rows.extend((0..count.min(MOST_ROWS)).map(row));
        rows.extend((count > MOST_ROWS).then(|| shown.map(|_| "⋮".into()).collect()));
        Self { rows, caption: words::READ_ROWS.fill(&[("count", format::count(count as f64))]) }
    }
}

/// The name of a box where the problem has data, if that is not its usual one.
pub fn formula_label(settings: &Settings, key: Name) -> Option<String> {
    let phrase = match section_of(key).filter(|_| Statement::of(settings).listing.has_data())? {
        Section::P => words::PRIOR,
        Section::Weight => words::LIKELIHOOD,
        _ => return None,
    };
    Some(phrase.fill(&[]))
}

pub fn fix_label(fix: &Fix) -> String {
    match fix {
        Fix::Replace(text) => {
            let text: Vec<_> = text.chars().collect();
            words::FIX_REPLACE.fill(&[("text", excerpt(&text, 0..text.len()))])
        }
        Fix::Sliders(names) if names.len() == 1 => {
            words::FIX_SLIDER.fill(&[("name", names[0].clone())])
        }
        Fix::Sliders(names) => words::FIX_SLIDERS.fill(&[("count", names.len().to_string())]),
        Fix::Variable(name) => words::FIX_VARIABLE.fill(&[("name", name.clone())]),
        Fix::Dimension(d) => words::FIX_DIMENSION.fill(&[("d", d.to_string())]),
    }
}

/// `None` for a box that is empty, or cannot be read.
pub fn as_read(settings: &Settings, key: Name) -> Option<AsRead> {
    let (section, statement) = (section_of(key)?, Statement::of(settings));
    let listing = &statement.listing;
    if settings.text(&key).is_empty() || listing.mistakes.iter().any(|own| own.0 == section) {
        return None;
    }
    let lines: Vec<_> =
        listing.p.iter().chain(&listing.q).filter(|line| line.section == section).collect();
    let mut notes = notes_on(&lines, settings);
    let mut statements = statements_of(listing, section, &lines, &key, &mut notes);
    if section == Section::Weight {
        notes.push(
            if listing.has_data() { words::READ_LIKELIHOOD } else { words::READ_WEIGHT }.fill(&[]),
        );
    }
    let more = statements.len().saturating_sub(MOST_STATEMENTS);
    statements.truncate(MOST_STATEMENTS);
    notes.truncate(MOST_STATEMENTS);
    notes.extend((more > 0).then(|| words::READ_MORE.fill(&[("count", more.to_string())])));
    let tables = listing.tables.iter().filter(|_| section == Section::Where).take(MOST_STATEMENTS);
    Some(AsRead {
        markup: Markup::written(wrapping(statements)),
        note: notes.join("; "),
        tables: tables.map(|columns| DataPreview::of(columns)).collect(),
    })
}

const SYMBOLS: [&str; Section::COUNT] = ["f", "p", "q", "w", "μ", "", "c", "E[c]"];

/// Each in pieces. A number has its slider, and a list of data only needs its length said.
fn statements_of(
    listing: &Listing,
    section: Section,
    lines: &[&Sampling],
    key: &str,
    notes: &mut Vec<String>,
) -> Vec<Vec<String>> {
    let is_a_column =
        |name: &String| listing.tables.iter().flatten().any(|column| column.name == *name);
    let mut all = match lines.iter().all(|line| line.variables.is_empty()) {
        true => Vec::from_iter(equation(key, "; ", lines.iter().map(|line| &line.distribution))),
        false => lines.iter().map(|line| sampling(line)).collect(),
    };
    for own in listing
        .definitions
        .iter()
        .filter(|own| own.section == section && own.tree.literal().is_none())
    {
        match &own.tree.head {
            Head::Numbers(_) if is_a_column(&own.name) => {}
            Head::Numbers(numbers) => {
                let count = format::count(numbers.len() as f64);
                notes.push(words::READ_LIST.fill(&[("name", own.name.clone()), ("count", count)]));
            }
            _ => all.push(definition(own)),
        }
    }
    let symbol = SYMBOLS[section as usize];
    let (observations, factors): (Vec<_>, Vec<_>) =
        listing.formulas_of(section).partition(|tree| tree.head == Head::Likelihood);
    all.extend(observations.into_iter().filter_map(|tree| equation("", "", [tree].into_iter())));
    all.extend(equation(symbol, "·", factors.into_iter()));
    all
}

fn notes_on(lines: &[&Sampling], settings: &Settings) -> Vec<String> {
    let Some(formulas) = (!lines.is_empty()).then(|| Formulas::read(settings).ok()).flatten()
    else {
        return Vec::new();
    };
    let recipes =
        || formulas.model.q.iter().chain([&formulas.model.p]).flat_map(|joint| &joint.recipes);
    let note = |line: &&Sampling| {
        let (.., recipe) =
            recipes().find(|own| (own.0, own.1) == (line.section, line.distribution.span.start))?;
        let text = spelt(&line.distribution, recipe)?;
        let names: Vec<_> = line.variables.iter().map(|own| own.name.as_str()).collect();
        let slots = [("names", names.join(", ")), ("text", text.clone())];
        Some(if lines.len() > 1 && !names.is_empty() {
            words::READ_NAMED.fill(&slots)
        } else {
            text
        })
    };
    lines.iter().filter_map(note).collect()
}

/// `None` where the typeset form already says it all.
fn spelt(tree: &Tree, recipe: &Recipe) -> Option<String> {
    let (mut numbers, [mut shift, mut scale]) = (recipe.numbers.clone(), recipe.moved);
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
    let is_literal = |part: &Tree| part.literal().is_some();
    let is_plain = matches!(&tree.head, Head::Distribution(_, units) if units.iter().all(|unit| *unit == Unit::Itself));
    let phrase = match recipe.family {
        Family::Box => words::READ_BOX,
        Family::LogNormal => words::READ_LOGNORMAL,
        Family::Geometric => words::READ_TRIALS,
        _ if is_plain && tree.parts.iter().all(is_literal) => return None,
        Family::Normal => words::READ_NORMAL,
        Family::Uniform => words::READ_UNIFORM,
        Family::Exponential => words::READ_EXPONENTIAL,
        Family::Gamma => words::READ_GAMMA,
        Family::Beta => words::READ_BETA,
        Family::T => words::READ_T,
        Family::Cauchy | Family::Laplace => words::READ_CENTRED,
        _ => return None,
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
    let at = |index: usize| {
        words::READ_AT.fill(&[("text", text.clone()), ("place", (index + 1).to_string())])
    };
    Some(recipe.only_at.map_or(text.clone(), at))
}
