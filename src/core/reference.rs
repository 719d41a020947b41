//! The reference values, for the unit tests.

pub fn reference(section: &str) -> Vec<serde_json::Value> {
    let all: serde_json::Value =
        serde_json::from_str(include_str!("../../tests/data/reference.json")).unwrap();
    all[section].as_array().unwrap().clone()
}

pub fn number_in(value: &serde_json::Value) -> f64 {
    value.as_str().unwrap().parse().unwrap()
}
