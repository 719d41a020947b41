//! The digits of each version of the stream, natively and in the browser.
//!
//! Links in people's slides depend on the files in `data/`. If one of these tests fails, the change
//! needs a new stream version: a released entry must not be edited.

use serde_json::{Map, Value};

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

fn entries(file: &str) -> Map<String, Value> {
    serde_json::from_str(file).unwrap()
}

fn assert_gives(link: &str, estimators: &Value) {
    let report: Value = serde_json::from_str(&dimscope::run(link).to_json()).unwrap();
    let estimators = estimators.as_object().unwrap();
    assert!(!estimators.is_empty(), "{link}");
    assert_eq!(estimators.len(), report["estimators"].as_object().unwrap().len(), "{link}");
    for (name, fields) in estimators {
        for (field, value) in fields.as_object().unwrap() {
            // An exact answer that has become known changes no digit.
            if field == "rel_error" && value.is_null() && !report["exact"].is_null() {
                continue;
            }
            assert_eq!(&report["estimators"][name][field], value, "{link}: {name}.{field}");
        }
    }
}

#[cfg_attr(not(target_arch = "wasm32"), test)]
#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
fn v1_gives_its_pinned_digits_and_the_built_in_views_give_them_under_v2_too() {
    for (link, estimators) in entries(include_str!("data/digits-v1.json")) {
        assert_gives(&link, &estimators);
        if !link.starts_with("view=own") {
            assert_gives(&format!("{}&v=2", link.strip_suffix("&v=1").unwrap()), &estimators);
        }
    }
}

#[cfg_attr(not(target_arch = "wasm32"), test)]
#[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
fn v2_gives_its_pinned_digits() {
    for (link, estimators) in entries(include_str!("data/digits-v2.json")) {
        assert_gives(&link, &estimators);
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn every_view_and_every_method_has_pinned_digits() {
    let [v1, v2] =
        [include_str!("data/digits-v1.json"), include_str!("data/digits-v2.json")].map(entries);
    for view in dimscope_core::experiments::schemas().iter().map(|schema| schema.view) {
        assert!(v1.keys().any(|link| link.starts_with(&format!("view={view}&"))), "{view}");
    }
    for name in dimscope_core::methods::further().map(|method| method.name) {
        assert!(v2.values().any(|estimators| estimators[name]["estimate"].is_string()), "{name}");
    }
}
