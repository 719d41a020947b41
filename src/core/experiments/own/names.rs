//! Giving a meaning to names that have none: at once in a link, and on the page with a click.

use super::keys::{LET, P, WHERE};
use super::letters::{self, Letter, MOST_SLIDERS};
use super::sliders;
use super::statement::{DEFAULT_P, Statement, spliced};
use crate::experiments::remark::Remark;
use crate::formula::{Fix, Head, Listing, Section, is_reserved, is_surely_a_name};
use crate::settings::shared::D;
use crate::settings::{Settings, Value};
use crate::text::formulas as words;

/// With `let` and p as the page writes them. Other views' settings stay as they are.
pub fn tidied(settings: &Settings, notices: &mut Vec<String>) -> Settings {
    let Some(text) = settings.find(LET) else { return settings.clone() };
    let statement = Statement::of(settings);
    let settings =
        settings.with(LET, letters::written(&sliders::listed(&statement, &text, notices)));
    if statement.has_no_use_for_p() { settings.with(P, String::new()) } else { settings }
}

/// As a link is read: each unknown name is a coordinate or a slider, and a notice says which.
pub fn with_every_name_known(settings: &Settings, notices: &mut Vec<String>) -> Settings {
    if settings.find(LET).is_none() {
        return settings.clone();
    }
    let settings = tidied(settings, notices);
    let statement = Statement::of(&settings);
    let unknown: Vec<_> =
        statement.unknown_names().into_iter().map(|own| own.0.to_string()).collect();
    let listing = &statement.listing;
    let are_all_names = unknown.iter().all(|name| is_surely_a_name(name, listing.vocabulary()));
    if let Some(names) =
        coordinates(listing, &unknown, settings.get(D) as usize).filter(|_| are_all_names)
    {
        let named = with_named_coordinates(&settings, listing, &names);
        notices.push(
            words::READ_AS_COORDINATES.fill(&[("names", names.join(", ")), ("p", named.get(P))]),
        );
        return named;
    }
    // A count has no usual value. Nor is a slider made for a problem that cannot run anyway.
    if !are_all_names
        || unknown.iter().any(|name| statement.counts.contains(name) || !fits_in_let(name))
    {
        return settings;
    }
    notices.extend(unknown.iter().map(|name| words::SLIDER_NEW.fill(&[("name", name.clone())])));
    with_sliders(&settings, &unknown)
}

/// The names of the coordinates, if the formulas can only have meant these as such.
fn coordinates(listing: &Listing, unknown: &[String], d: usize) -> Option<Vec<String>> {
    let elsewhere =
        listing.names_used_by(&[Section::P, Section::Q, Section::Exact, Section::ControlMean]);
    let is_one_unnamed = listing.p.len() == 1 && !listing.has_named_variables();
    if unknown.is_empty()
        || !is_one_unnamed
        || elsewhere.iter().any(|own| unknown.iter().any(|name| name == own.0))
    {
        return None;
    }
    let trees = listing.used_by(&[Section::F, Section::Weight]);
    let has = |is: &dyn Fn(&Head) -> bool| trees.iter().any(|own| own.tree.has(is));
    let axes = ["x", "y", "z"].map(String::from).get(..d).map(<[_]>::to_vec);
    let axes = axes.filter(|axes| {
        unknown.iter().all(|name| axes.contains(name)) && unknown.contains(&axes[d - 1])
    });
    if !has(&|head| *head == Head::Point) {
        return axes.or_else(|| (unknown.len() == d).then(|| unknown.to_vec()));
    }
    let is_a_vector = has(&|head| matches!(head, Head::Subscript | Head::Index))
        || trees.iter().any(|own| own.tree.has_a_reduction());
    axes.filter(|_| !is_a_vector)
}

/// The names go before p's first distribution.
fn with_named_coordinates(settings: &Settings, listing: &Listing, names: &[String]) -> Settings {
    let text = Some(settings.get(P)).filter(|text| !text.is_empty()).unwrap_or(DEFAULT_P.into());
    let start = listing.p[0].distribution.span.start;
    settings.with(P, spliced(&text, &(start..start), &format!("{} ~ ", names.join(", "))))
}

fn fits_in_let(name: &str) -> bool {
    !is_reserved(name) && Letter::new(name, 1.0).is_valid()
}

fn with_line(text: &str, line: &str) -> String {
    if text.is_empty() { line.into() } else { format!("{text}\n{line}") }
}

fn with_sliders(settings: &Settings, names: &[String]) -> Settings {
    let statement = Statement::of(settings);
    let (mut all, mut defined) =
        (sliders::listed(&statement, &settings.get(LET), &mut Vec::new()), settings.get(WHERE));
    for name in names {
        if !fits_in_let(name) {
            defined = with_line(&defined, &format!("{name} = 1"));
        } else if all.len() < MOST_SLIDERS {
            all.push(Letter::new(name, 1.0));
        }
    }
    settings.with(LET, letters::written(&all)).with(WHERE, defined)
}

fn with_variable(settings: &Settings, name: &str) -> Settings {
    let statement = Statement::of(settings);
    let (listing, text) = (&statement.listing, settings.get(P));
    let uses_x = listing.used_by(&Section::ALL).iter().any(|own| own.tree.has_x());
    let Some(first) = listing.p.first().filter(|_| !listing.has_named_variables()) else {
        // It starts with the distribution of the last variable, as a second die would.
        let last = listing
            .p
            .last()
            .filter(|line| line.section == Section::P)
            .map(|line| line.distribution.span.clone());
        let written: Option<String> =
            last.map(|span| listing.texts[Section::P as usize][span].iter().collect());
        return settings.with(
            P,
            with_line(&text, &format!("{name} ~ {}", written.as_deref().unwrap_or(DEFAULT_P))),
        );
    };
    let is_a_vector = listing.used_by(&Section::ALL).iter().any(|own| own.tree.has_a_reduction());
    let size = if is_a_vector { "[d]" } else { "" };
    let names: Vec<_> = uses_x
        .then_some("x")
        .into_iter()
        .chain([name])
        .map(|name| format!("{name}{size}"))
        .collect();
    if first.section == Section::P {
        with_named_coordinates(settings, listing, &names)
    } else {
        settings.clone()
    }
}

/// With one of a remark's fixes made.
pub fn fixed(settings: &Settings, remark: &Remark, fix: &Fix) -> Settings {
    let changed = match fix {
        Fix::Replace(other) => settings.with_value(
            remark.key,
            Value::Text(&spliced(settings.text(&remark.key), &remark.span, other)),
        ),
        Fix::Sliders(names) => with_sliders(settings, names),
        Fix::Variable(name) => with_variable(settings, name),
        Fix::Dimension(d) => settings.with(D, *d as u64),
    };
    tidied(&changed, &mut Vec::new())
}
