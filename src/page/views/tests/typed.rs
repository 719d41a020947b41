//! What the view of a typed problem shows, offers and exports.

use super::support::named;
use super::tables::rows;
use crate::session::Session;
use crate::testing::assert_close;
use crate::views::{Goal, as_read};
use dimscope_core::experiments;
use dimscope_core::experiments::own::{F, P};
use dimscope_core::settings::Name;
use dimscope_core::settings::shared::Slot;

fn finished(keys: &str) -> Session {
    Session::finished(&format!("view=own&{keys}"))
}

#[test]
fn the_tuning_plot_offers_the_value_of_least_variance() {
    // For f = e^(2x), the proposal normal(2, 1) has none at all.
    let session = finished("f=exp(2x)&q=normal(b,1)&let=b:0:0:4&m=200&side=tuning");
    let offer = session.screen(Slot::Side).offers().pop().unwrap();
    assert_eq!(offer.goal, Goal::Value(Name::new("let.b").unwrap(), "2".into()));
}

#[test]
fn the_tuning_plot_never_offers_a_proposal_that_leaves_part_out() {
    // Past b = 1 the variance keeps falling, because q skips the start of the tail.
    let session = finished("f=x>1&q=b%2Bexponential(rate=2)&let=b:0:0:4&m=200&side=tuning");
    let offer = session.screen(Slot::Side).offers().pop().unwrap();
    assert_eq!(offer.goal, Goal::Value(Name::new("let.b").unwrap(), "1".into()));
}

#[test]
fn the_densities_are_the_closed_forms_and_mark_what_q_misses() {
    let session = finished("f=x^2&q=exponential(rate=1)&m=100");
    let screen = session.screen(Slot::Side);
    let (figure, normal) = (screen.figure(), |x: f64| libm::exp(-x * x / 2.0) / 2.5066282746310002);
    assert!(figure.in_words().contains("q misses this"));
    assert!(named(&figure, "p").len() > 50);
    for row in rows(&screen.csv()) {
        let [x, density] = ["x", "density"].map(|column| row[column].parse::<f64>().unwrap());
        match row["curve"].as_str() {
            "plain" => assert_close(density, normal(x), 1e-9),
            "importance" if x != 0.0 => {
                assert_close(density, f64::from(x > 0.0) * libm::exp(-x), 1e-9)
            }
            "importance" => {}
            _ => assert_close(density, x * x * normal(x), 1e-4),
        }
    }
    let covered = finished("f=x^2&q=t(3)&m=100").screen(Slot::Side).figure();
    assert!(!covered.in_words().contains("misses"));
}

#[test]
fn the_sentence_gives_the_users_own_kappa() {
    // E sin²(πx) = 1/2, and (E sin πx)² = 4/π².
    let sentence = finished("d=5&f=prod(sin(pi*x))&p=box(0,1)&m=100").sentence();
    assert!(sentence.contains("1.23 for Plain (κ = 0.5)"), "{sentence}");
}

#[test]
fn a_formula_in_a_csv_is_one_cell_and_cannot_start_a_spreadsheets() {
    let csv = finished("f=-max(x,1)&weight=%2B1&exact=2&m=10").screen(Slot::Main).csv();
    let row = &rows(&csv)[0];
    let cells = ["f", "p", "weight", "typed_exact"].map(|column| row[column].as_str());
    assert_eq!(cells, ["'-max(x,1)", "normal(0,1)", "'+1", "2"]);
    assert_eq!(experiments::read(&row["link"]).0.get(F), "-max(x,1)");
}

#[test]
fn a_formula_is_typeset_as_it_was_read_and_never_as_markup() {
    let read = |keys: &str, key| as_read(&experiments::read(&format!("view=own&{keys}")).0, key);
    let markup = read("f=b<i>x/2", F.key()).unwrap().markup;
    assert!(markup.as_str().contains("<mo>&lt;</mo><mi>i</mi><mo>&gt;</mo><mfrac>"));
    assert!(read("f=<img src=x>", F.key()).is_none());
    assert_eq!(read("f=x&p=N(0,2)", P.key()).unwrap().note, "mean 0, sd 1.41");
}

#[test]
fn another_problem_can_be_pinned_behind_this_one() {
    let pin = "view%3Down%26f%3Dx%253E3%26q%3Dnormal(1,1)%26m%3D500";
    let session = finished(&format!("f=x>3&q=normal(3,1)&m=500&pin={pin}"));
    assert!(session.notices.is_empty() && !session.screen(Slot::Main).figure().ghosts.is_empty());
    let rows = rows(&session.screen(Slot::Main).csv());
    assert!(rows.iter().all(|row| (row["pinned"] == "1") == (row["q"] == "normal(1,1)")));
    assert!(rows.iter().any(|row| row["pinned"] == "1"));
}

#[test]
fn a_letter_that_was_meant_to_be_random_gets_a_hint() {
    let note = |f: &str| as_read(finished(&format!("f={f}&m=1")).settings(), F.key()).unwrap().note;
    assert!(note("theta").contains("does not depend on x") && note("x^2+y^2<1").contains("x2"));
    assert_eq!(note("a*x") + &note("2"), "");
}

#[test]
fn a_typed_answer_far_from_the_samples_is_questioned() {
    let sentence = |exact| finished(&format!("d=3&f=sum(x^2)&exact={exact}&m=1e4")).sentence();
    assert!(sentence("2").contains("that answer is wrong") && sentence("3").contains("no warning"));
}
