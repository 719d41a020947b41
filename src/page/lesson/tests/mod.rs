mod built_in;
mod files;
mod generated;
mod prose;
mod reading;
mod screens;

/// The example of the format's documentation.
const EXAMPLE: &str = r"# Rare events

An optional introduction.

## Of 100,000 standard normal draws, how many exceed 4?
link: view=own&f=x>4&m=100000&seed=1&v=1&hide=exact,verdict
reveal: hide=
choices: none | *about 3 | about 300

About 3, since $P(Z > 4) = 3.2 \times 10^{-5}$.

## Zoë’s slide, 概率
link: https://example.org/dimscope/#view=ball&d=3
";
