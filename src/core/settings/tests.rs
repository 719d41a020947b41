use super::*;
use crate::experiments::{read, schemas};
use crate::testing::seeded;
use proptest::prelude::*;

fn number(settings: &Settings, key: &str) -> f64 {
    settings.value(Name::new(key).unwrap()).unwrap().number().unwrap()
}

#[track_caller]
fn assert_reads(key: &str, value: f64, spellings: &[&str]) {
    let settings = read(if key == "eps" { "view=grid" } else { "" }).0;
    for text in spellings {
        assert_eq!(settings.parameter_named(key).unwrap().read(text), Ok(value.into()), "{text}");
        let (linked, notices) = read(&format!("view={}&{key}={text}&seed=1", settings.view()));
        assert_eq!((number(&linked, key), notices), (value, vec![]), "{text} in a link");
    }
}

#[test]
fn numbers_are_read_as_people_write_them() {
    assert_reads(
        "m",
        1e6,
        &["1e6", "1E+6", "1E+06", "10^6", "10⁶", "10**6", "10^{6}", "1×10^6", "1 x 10⁶"],
    );
    assert_reads(
        "m",
        1e6,
        &["1,000,000", "1.000.000", "1'000'000", "1_000_000", "10,00,000", "1,000,000.0"],
    );
    assert_reads(
        "m",
        1e6,
        &["1 000 000", "1\u{A0}000\u{A0}000", "1\u{202F}000\u{2009}000", "1.000.000,0"],
    );
    assert_reads(
        "m",
        1e6,
        &["1M", "1m", "1 million", "1000k", "１００００００", " 1000000 ", "\u{FEFF}1e6", "+1e6"],
    );
    assert_reads("m", 1500.0, &["1.5k", "1,5K", "1,500", "1.500", "1.500e3"]);
    assert_reads("m", 1000.0, &["1,000"]);
    assert_reads("m", 1024.0, &["2^10"]);
    assert_reads("d", 20.0, &["20.0", "20,0", "20.000", "020", "2e1", "２０"]);
    assert_reads("sp2", 1.2, &["1,2", "1,200", "1.200", "6/5", "１．２", "12e-1"]);
    assert_reads("eps", 0.05, &["1/20", "5%", ".05", "0,05", "0,050", "5e−2", "5×10⁻²", "1 / 20"]);
}

#[test]
fn links_survive_the_journey() {
    let clean = read("view=ball&d=20&m=50000");
    for link in [
        "#view=ball&d=20&m=50k",
        "VIEW=Ball&D=20&M=50K&SQ2=AUTO",
        "view=ball&amp;d=20&amp;m=50000",
        "view=ball&d=20&m=50%2C000&utm_source=chat&fbclid=x",
        "view=ball&d=20&m=50000?utm_source=chat",
        "view=ball&d=20&m=50000&v=2).",
        "<https://example.org/dimscope/#view=ball&d=20&m=50000>,",
        "https://example.org/?view=ball&d=7&m=50000#d=20",
        "view%3Dball%26d%3D20%26m%3D50000",
        " view = ball && d = 20 & m = 50+000 &",
    ] {
        assert_eq!(read(link), clean, "{link}");
    }
}

#[test]
fn each_mistake_gets_one_notice_with_the_key_the_text_and_the_cause() {
    for (link, key, used, phrases) in [
        ("d=5000", "d", 1000.0, ["d: “5000”", "out of range", "1 to 1000"]),
        ("d=2,000", "d", 1000.0, ["d: “2,000”", "out of range", "Using 1000"]),
        ("d=-3", "d", 1.0, ["d: “-3”", "out of range", "Using 1."]),
        ("d=2.6", "d", 3.0, ["d: “2.6”", "fraction", "whole number"]),
        ("d=ten", "d", 10.0, ["d: “ten”", "not a number", "Using 10"]),
        ("d=NaN", "d", 10.0, ["d: “NaN”", "not a number", "Using 10"]),
        ("d=1 0", "d", 10.0, ["d: “1 0”", "not a number", "Using 10"]),
        ("d=", "d", 10.0, ["d: ", "empty", "Using 10"]),
        ("m=1e999", "m", 1e10, ["m: “1e999”", "out of range", "10,000,000,000"]),
        ("m=1.000", "m", 1e6, ["m: “1.000”", "could mean 1 or 1000", "Using"]),
        ("sp2=1/0", "sp2", 1.2, ["sp2: “1/0”", "not a number", "0.01 to 100"]),
        ("sp2=50m", "sp2", 1.2, ["sp2: “50m”", "could mean 0.05 or", "Using 1.2"]),
        ("f=bump", "d", 10.0, ["f: “bump”", "signed, abs", "Using signed"]),
        ("view=cube", "d", 10.0, ["view: “cube”", "product, ball", "Using product"]),
        ("dim=4", "d", 10.0, ["“dim”", "“4”", "view, d, sp2"]),
        ("d=4&d=5", "d", 5.0, ["“d”", "twice", "“4” and “5”"]),
        ("v=3", "d", 10.0, ["v: “3”", "digits may differ", "Using 2"]),
    ] {
        let (settings, notices) = read(link);
        assert_eq!((number(&settings, key), notices.len()), (used, 1), "{link}: {notices:?}");
        assert!(phrases.iter().all(|phrase| notices[0].contains(phrase)), "{notices:?}");
    }
}

#[test]
fn a_temperature_is_read_as_one_over_beta() {
    let critical = crate::experiments::ising::CRITICAL_BETA;
    for (keys, beta, betaq) in [
        ("T=4", 0.25, 0.0),
        ("t=0,5&TQ=10", 2.0, 0.1),
        ("beta=T%3D4&betaq=T 2", 0.25, 0.5),
        ("beta=t4&betaq=Tq: 2", 0.25, 0.5),
        ("T=∞&Tq=critical", 0.0, critical),
        ("T=inf&beta=0", 0.0, 0.0),
        ("beta=1#T=4", 0.25, 0.0),
        ("T=4#beta=1", 1.0, 0.0),
    ] {
        let (settings, notices) = read(&format!("view=ising&{keys}"));
        let found = (number(&settings, "beta"), number(&settings, "betaq"), notices);
        assert_eq!(found, (beta, betaq, vec![]), "{keys}");
    }
    for (keys, beta, phrases) in [
        ("T=0", 2.0, ["T: “0” is out of range", "Using 0.5."]),
        ("T=2K", critical, ["T: “2K” could mean 2 or 2000", "Using 2.269."]),
        ("T=hot", critical, ["T: “hot” is not a number", "Using 2.269."]),
        ("beta=two", critical, ["beta: “two” is not a number", "0 to 2"]),
        ("beta=0.3&T=4", 0.25, ["“beta=0.3” and “t=4”", "disagree"]),
    ] {
        let (settings, notices) = read(&format!("view=ising&{keys}"));
        assert_eq!((number(&settings, "beta"), notices.len()), (beta, 1), "{keys}");
        assert!(phrases.iter().all(|phrase| notices[0].contains(phrase)), "{notices:?}");
    }
}

#[test]
fn a_link_over_four_kilobytes_is_refused_whole() {
    let (settings, notices) = read(&format!("d=3&{}", "x".repeat(2 * 1024 * 1024)));
    assert_eq!((settings, notices.len()), (read("").0, 1));
    assert!(notices[0].contains("2 MB"));
}

#[test]
fn the_default_link_is_the_documented_one() {
    assert_eq!(read("").0.link(), "view=product&d=10&sp2=1.2&sq2=2&f=signed&m=1000000&seed=1&v=2");
}

fn any_settings() -> impl Strategy<Value = Settings> {
    (0..schemas().len(), prop::collection::vec(0.0..1.0f64, 30)).prop_map(|(view, shares)| {
        let mut settings = Settings::defaults(schemas()[view]);
        for (parameter, share) in
            schemas()[view].parameters().zip(shares).filter(|(_, share)| *share < 0.9)
        {
            let value = match parameter.domain {
                Domain::Choice(names) => Value::Text(names[(share * names.len() as f64) as usize]),
                Domain::Integer { min, max } | Domain::Real { min, max } => {
                    (min + (max - min) * share.powi(12) * 4.0).into()
                }
                Domain::Text => parameter.default,
            };
            settings.set_value(parameter.key, value);
        }
        settings
    })
}

proptest! {
    #![proptest_config(seeded(4096))]

    #[test]
    fn writing_then_reading_a_link_is_the_identity(settings in any_settings()) {
        prop_assert_eq!(read(&settings.link()), (settings, vec![]));
    }

    #[test]
    fn any_text_reads_as_valid_settings(link in r"((view|d|m|sp2|seed|v|f|\PC)=([0-9.,e^/kM% +⁶×-]{0,9}|ball|.{0,4})[&#?]?){0,4}") {
        let (settings, _) = read(&link);
        prop_assert_eq!(read(&settings.link()), (settings, vec![]));
    }
}
