//! Seeded inputs: formulas that are grown to be readable, and then often damaged.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const LEAVES: &str = "x x x x x1 x_2 x[d] x₁ j d a K sigma σ pi e inf 0 1 2 0.5 3e-2 1e300 1e-300 \
    1e9 0.999999999 10^400 10^-400 (1/0) (-1)";
const FUNCTIONS: &str = "exp log log10 sqrt abs sign floor sin cos tan atan tanh erf gamma dnorm \
    pnorm sum prod mean norm all any max min cumsum np.exp - ! √";
const OPERATORS: &str = "+ - * * / ^ ** < <= > == != & | × ≥";
const CALLS: &str = "pow(#,#) max(#,#) ifelse(#,#,#) dnorm(#,#,#) |#| ‖#‖ \\frac{#}{#} e^{#} \
    (#)² I[#>#] (0<#<1) 2(#)";
const DISTRIBUTIONS: &str = "normal(#,#) N(#,#) uniform(#,#) box(#,#) box(#,inf) box(-inf,inf) box(0,1) \
    exponential(#) gamma(#,#) beta(#,#) t(#) cauchy(#,#) laplace lognormal(#,#) #+#*t(#) \
    normal(0,var=#);uniform(0,#)";
const SCRAPS: &str = "( ) [ ] { } | ‖ , ; . .. = _ ^ $ \\ \\left( \\right) \\le \\sqrt Σ ∏ ⁻¹ ₀ \
    and or not P( x[0] 1/2x 0,25 e+ 1e 1e999 <script> <mi> &amp; \" ' % %2B %ZZ %F0%9F + & # ? \
    : :: \0 \u{202E} \u{FEFF} \u{301} İ ß 𝑥 😀 ２ − rate= {given} let= pin= &f= &d= &view=ising";
const KEYS: &str = "d m seed v hide pin tune coordinate side main each lesson tour view let T l \
    beta sq2 dist utm_source F";

fn encoded(text: &str) -> String {
    text.replace('%', "%25").replace('+', "%2B").replace('&', "%26").replace(' ', "%20")
}

pub struct Inputs(Xoshiro256PlusPlus);

impl Inputs {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count as u32) as usize
    }

    fn one_of(&mut self, list: &'static str) -> &'static str {
        list.split(' ').nth(self.below(list.split(' ').count())).unwrap_or_default()
    }

    fn filled(&mut self, pattern: &str, mut part: impl FnMut(&mut Self) -> String) -> String {
        pattern.chars().map(|c| if c == '#' { part(self) } else { c.into() }).collect()
    }

    pub fn formula(&mut self, depth: u32) -> String {
        let pattern = match self.below(if depth == 0 { 1 } else { 7 }) {
            0 => self.one_of(LEAVES).into(),
            1 | 2 => format!("{}(#)", self.one_of(FUNCTIONS)),
            3 => self.one_of(CALLS).into(),
            4 => format!("(#{}#)", self.one_of(OPERATORS)),
            _ => format!("#{}#", self.one_of(OPERATORS)),
        };
        self.filled(&pattern, |inputs| inputs.formula(depth - 1))
    }

    pub fn distribution(&mut self) -> String {
        let pattern = self.one_of(DISTRIBUTIONS);
        self.filled(pattern, |inputs| match inputs.below(4) {
            0 => inputs.one_of(LEAVES).into(),
            _ => inputs.one_of("0.01 0.3 1 1 2 5 40 a j 1e6 -3").into(),
        })
    }

    /// With up to three cuts, insertions or repeats.
    pub fn damaged(&mut self, text: String) -> String {
        let mut text: Vec<char> = text.chars().collect();
        for _ in 0..self.below(4) {
            let from = self.below(text.len() + 1);
            let to = (from + self.below(6)).min(text.len());
            let patch: Vec<char> = match self.below(8) {
                0 | 1 => Vec::new(),
                2 => text[from..to].repeat(self.below(90)),
                3 => char::from_u32(self.below(0x2300) as u32).into_iter().collect(),
                4 => vec![' '],
                _ => self.one_of(SCRAPS).chars().collect(),
            };
            let end = if patch.is_empty() { to } else { from };
            text.splice(from..end, patch);
        }
        text.into_iter().collect()
    }

    /// The keys of a problem that can usually be run.
    pub fn problem(&mut self) -> String {
        let d = self.one_of("1 1 1 2 3 30 1000");
        let whole = |inputs: &mut Self| {
            let (outer, depth) = (inputs.one_of("prod sum all max"), inputs.below(5) as u32);
            encoded(&format!("{outer}({})", inputs.formula(depth)))
        };
        let mut link = format!("view=own&d={d}&f={}", whole(self));
        for key in ["p", "q", "weight", "exact", "let"] {
            let value = match key {
                _ if self.below(if key.len() == 1 { 2 } else { 5 }) > 0 => continue,
                "p" | "q" => encoded(&self.distribution()),
                "weight" => format!("abs({})", whole(self)),
                "exact" => self.one_of(LEAVES).into(),
                _ => self.one_of("a:2 a:-1e308:0:1,K:0 sigma:1:1:1 a:5:9:0,σ:3 a:1e-320").into(),
            };
            link += &format!("&{key}={value}");
        }
        if self.below(3) == 0 {
            link += "&with=latin,metropolis";
        }
        link
    }

    pub fn link(&mut self) -> String {
        let mut link = if self.below(5) == 0 { "view=ball".into() } else { self.problem() };
        for _ in 0..self.below(3) {
            let value = match self.below(3) {
                0 => encoded(&self.problem()),
                _ => self.formula(1),
            };
            link += &format!("&{}={value}", self.one_of(KEYS));
        }
        self.damaged(link)
    }
}
