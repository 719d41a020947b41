//! The settings at which the verdict is calibrated: easy, hopeless and between, in the built-in views.

use crate::coverage::Coverage;

pub struct Setting {
    /// The row of the table that it counts towards.
    pub group: &'static str,
    pub link: String,
    pub estimator: &'static str,
    pub truth: Option<String>,
    /// Said beforehand, of a typed problem.
    pub is_easy: bool,
}

pub fn settings(is_wanted: impl Fn(&str) -> bool) -> Vec<Setting> {
    let mut all = Vec::new();
    let mut add = |group, keys: String, estimators: &[&'static str], sizes: &[u32]| {
        if !is_wanted(group) {
            return;
        }
        let view = if group == "sobol" { "grid&sobol=on" } else { group };
        // Where nobody knows the answer, a run a hundred times as long as any other stands in for it.
        let longest = |link: String| dimscope::run(&link).estimators["plain"].estimate.clone();
        let unknown = dimscope::run(&format!("view={view}&{keys}&m=1")).exact.is_none();
        let truth =
            unknown.then(|| longest(format!("view={view}&{keys}&m=300k&seed=4e9"))).flatten();
        for (estimator, m) in
            estimators.iter().flat_map(|name| sizes.iter().map(move |m| (name, m)))
        {
            all.push(Setting {
                group,
                link: format!("view={view}&{keys}&m={m}"),
                estimator,
                truth: truth.clone(),
                is_easy: false,
            });
        }
    };
    let sizes = [30, 100, 300, 1000, 3000, 10_000, 30_000];
    for (d, f) in [1, 2, 3, 5, 7, 10, 20, 100].into_iter().flat_map(|d| [(d, "signed"), (d, "abs")])
    {
        add("product", format!("d={d}&f={f}"), &["plain", "importance", "optimal"], &sizes);
        for sq2 in [0.7, 0.9, 1.1, 6.0] {
            add("product", format!("d={d}&f={f}&sq2={sq2}"), &["importance"], &sizes[1..6]);
        }
    }
    for f in ["signed", "abs"] {
        add("product", format!("d=10&f={f}"), &["plain"], &[100_000]);
        add("product", format!("d=1&f={f}&sp2=1&sq2=0.51"), &["importance"], &[1000, 100_000]);
    }
    for d in [1, 2, 3, 5, 8, 10, 12, 20, 100] {
        add("ball", format!("d={d}"), &["plain", "importance"], &sizes);
        for factor in [0.2, 0.5, 2.0, 5.0] {
            add(
                "ball",
                format!("d={d}&sq2={}", factor / f64::from(d)),
                &["importance"],
                &sizes[1..6],
            );
        }
    }
    add("ball", "d=1000".into(), &["importance"], &sizes[1..5]);
    for f in ["bump", "kink", "box", "sine", "wave"] {
        for d in [1, 2, 5, 10, 20, 50] {
            add("grid", format!("d={d}&f={f}"), &["plain"], &sizes[..6]);
        }
    }
    for (l, f) in [
        (3, "magnetisation"),
        (4, "magnetisation"),
        (6, "magnetisation"),
        (4, "energy"),
        (6, "energy"),
    ] {
        for (beta, betaq) in [(0.1, 0.0), (0.3, 0.2), (0.44, 0.5), (0.55, 0.4), (0.7, 0.8)] {
            add(
                "ising",
                format!("l={l}&f={f}&beta={beta}&betaq={betaq}"),
                &["plain", "importance"],
                &[150, 500, 2000],
            );
        }
    }
    for l in [6, 8, 16] {
        add("ising", format!("l={l}&f=energy"), &["importance"], &[150, 2000]);
    }
    for dist in ["coin", "die", "uniform", "normal", "exponential"] {
        add("lln", format!("dist={dist}"), &["plain"], &sizes);
    }
    for alpha in [1.5, 2.1, 2.5, 3.0, 3.5, 4.0, 5.0] {
        add("lln", format!("dist=pareto&alpha={alpha}"), &["plain"], &sizes);
    }
    for shape in ["cube", "ball", "gaussian"] {
        for f in ["radius", "distance", "angle", "nearest&points=2", "nearest&points=100"] {
            for d in [1, 2, 10, 100] {
                add("space", format!("shape={shape}&f={f}&d={d}"), &["plain"], &sizes[..4]);
            }
        }
    }
    for f in ["bump", "kink", "box", "sine", "wave"] {
        for d in [1, 2, 5, 10, 30, 100] {
            add(
                "sobol",
                format!("d={d}&f={f}"),
                &["sobol"],
                &[100, 1000, 1024, 8192, 10_000, 32_768],
            );
        }
    }
    for model in ["f=two", "f=one", "y=1&noise=1&f=one", "y=0.5&noise=0.05", "y=3&noise=4"] {
        for d in [1, 3, 10, 30] {
            add("evidence", format!("d={d}&{model}"), &["plain"], &[100, 1000, 10_000]);
            add("evidence", format!("d={d}&{model}"), &["adaptive"], &[1600, 2500, 10_000]);
            add("evidence", format!("d={d}&{model}"), &["annealed"], &[300 * d, 2000 * d]);
        }
        for steps in [3, 10, 30] {
            add("evidence", format!("d=10&{model}&steps={steps}"), &["annealed"], &[3000, 20_000]);
        }
    }
    all
}

pub fn percent(rows: &[Coverage], part: fn(&Coverage) -> u32, whole: fn(&Coverage) -> u32) -> f64 {
    let total = |count: fn(&Coverage) -> u32| rows.iter().map(count).map(f64::from).sum::<f64>();
    100.0 * total(part) / total(whole)
}

/// Prints a row of the table, and says whether it meets the targets.
pub fn summarise(name: &str, rows: &[Coverage]) -> bool {
    let sound: Vec<_> = rows.iter().copied().filter(Coverage::is_sound).collect();
    let hopeless = rows.iter().filter(|row| row.is_hopeless());
    let hopeless_ok: u32 = hopeless.clone().map(|row| row.ok).sum();
    let recognised = percent(&sound, |row| row.ok, |row| row.runs);
    let covering = percent(rows, |row| row.ok_and_covered, |row| row.ok);
    println!(
        "| {name} | {} | {covering:.1}% | {:.1}% | {} | {recognised:.1}% | {} | {hopeless_ok} |",
        rows.len(),
        lowest_coverage(rows),
        sound.len(),
        hopeless.count(),
    );
    covering >= 93.0 && recognised >= 85.0 && hopeless_ok == 0
}

/// In percent, among the settings that are `ok` at least half of the time.
pub fn lowest_coverage(rows: &[Coverage]) -> f64 {
    let often_ok = rows.iter().filter(|row| 2 * row.ok >= row.runs);
    often_ok.map(|row| percent(&[*row], |it| it.ok_and_covered, |it| it.ok)).fold(100.0, f64::min)
}
