//! Seeded inputs: formulas that are grown to be readable, and then often damaged.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const LEAVES: &str = "x x x x x1 x_2 x[d] x₁ j d a K sigma σ pi e inf 0 1 2 0.5 3e-2 1e300 1e-300 \
    1e9 0.999999999 10^400 10^-400 (1/0) (-1)";
const FUNCTIONS: &str = "exp log log10 sqrt abs sign floor sin cos tan atan tanh erf gamma dnorm \
    pnorm sum prod mean norm all any max min cumsum np.exp - ! √ \
    sinh acos log1p expm1 ceil round lgamma factorial logistic logit qnorm diff sort cumprod length rev median sd";
const OPERATORS: &str = "+ - * * / ^ ** < <= > == != & | × ≥";
const CALLS: &str = "pow(#,#) max(#,#) ifelse(#,#,#) dnorm(#,#,#) |#| ‖#‖ \\frac{#}{#} e^{#} \
    (#)² I[#>#] (0<#<1) 2(#) [#,#,#] c(#,#) (#)[#] (#)[1:2] (#:#) mod(#,#) choose(#,#) \
    atan2(#,#) dot(#,#) [[#,#],[#,#]]@[#,#] dpois(#,#) pgamma(#,#,#) qbeta(#,#,#) pbinom(#,#,#) qt(#,#) \
    \\sum_{i=1}^{#}(i*#) \\prod_{k=#}^d(x_k+#) rnorm(9,#,#) rep(#,#) seq(#,#,#)";
const DISTRIBUTIONS: &str = "normal(#,#) N(#,#) uniform(#,#) box(#,#) box(#,inf) box(-inf,inf) box(0,1) \
    exponential(#) gamma(#,#) beta(#,#) t(#) cauchy(#,#) laplace lognormal(#,#) #+#*t(#) \
    normal(0,var=#);uniform(0,#) bernoulli(#) binomial(#,#) poisson(#) geometric(#) integers(#,#) chisq(#) \
    weibull(#,#) gumbel(#,#) pareto(#,#) triangular(#,#,#) lognormal(mean=#,cv=#) truncated(gamma(#),#,#) \
    truncated(poisson(#),#,inf) mixture(#,normal(#,1),#,t(#)) density(x^#,#,#) #*poisson(#)+# rexp(n,#) \
    mvnormal([#,#],[[#,0.3],[0.3,#]]) stats.uniform(#,#) np.random.gamma(#,#,size=n)";
const LINES: &str = "u~@ v~@ u,v~@ z[#]~@ x[d]~@ w<-@ b=# c:=# e=# y=[#,#] g(t)=#*t b=c c=b+# y~@";
const CELLS: &str = "1 2 0 3 -0.5 1,5 1e3 \"4\" 1,000 NA x #N/A  ";
const SCRAPS: &str = "( ) [ ] { } | ‖ , ; . .. = _ ^ $ \\ \\left( \\right) \\le \\sqrt Σ ∏ ⁻¹ ₀ \
    and or not P( x[0] 1/2x 0,25 e+ 1e 1e999 <script> <mi> &amp; \" ' % %2B %ZZ %F0%9F + & # ? \
    : :: \0 \u{202E} \u{FEFF} \u{301} İ ß 𝑥 😀 ２ − rate= {given} let= pin= &f= &d= &view=ising \
    \n \n \t \r\n ~ <- := @ %*% u v z[2] b c y";
const KEYS: &str = "d m seed v hide pin tune coordinate side main each lesson tour view let T l \
    beta sq2 dist utm_source F";

fn encoded(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\n', "%0A")
        .replace('\t', "%09")
        .replace('#', "%23")
        .replace('+', "%2B")
        .replace('&', "%26")
        .replace(' ', "%20")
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

    /// Random variables, definitions and data, which may use one another.
    fn statements(&mut self) -> String {
        let line = |inputs: &mut Self| {
            let pattern = inputs.one_of(LINES);
            let line = inputs.filled(pattern, |inputs| match inputs.below(3) {
                0 => inputs.formula(1),
                _ => inputs.one_of("1 2 3 0.5 u v b c").into(),
            });
            let parameter = inputs.one_of("2 2 u exp(u) b");
            line.replacen(
                '@',
                &inputs.distribution().replacen('2', parameter, 1),
                usize::from(line.ends_with('@')),
            )
        };
        (0..=self.below(4)).map(|_| line(self)).collect::<Vec<_>>().join(self.one_of("\n ;"))
    }

    fn table(&mut self) -> String {
        let (separator, columns) = (self.one_of("\t , ;"), 1 + self.below(3));
        let mut rows = vec![["y", "dose", "\"n (all)\""][..columns].join(separator)];
        for _ in 0..self.below(6) {
            let cell = |inputs: &mut Self| {
                if inputs.below(9) == 0 { inputs.one_of(CELLS) } else { inputs.one_of("0 1 2") }
            };
            rows.push((0..columns).map(|_| cell(self)).collect::<Vec<_>>().join(separator));
        }
        rows.join(self.one_of("\n \r\n"))
    }

    /// With the key of its box.
    pub fn damaged_text(&mut self) -> (&'static str, String) {
        let (key, text) = self.text_of_a_box();
        (key, self.damaged(text))
    }

    fn text_of_a_box(&mut self) -> (&'static str, String) {
        let depth = self.below(6) as u32;
        match self.below(8) {
            0 => ("p", self.distribution()),
            1 | 2 => (self.one_of("p q where weight f"), self.statements()),
            3 => ("where", self.table()),
            _ => ("f", format!("{}({})", self.one_of("sum max  "), self.formula(depth))),
        }
    }

    /// The keys of a problem with names of its own.
    fn named_problem(&mut self) -> String {
        let parameter = self.one_of("2 u exp(u) abs(u)");
        let p = format!(
            "u~{}\nv~{}",
            self.distribution(),
            self.distribution().replacen('2', parameter, 1)
        );
        let depth = self.below(4) as u32;
        let f = format!(
            "sum([u,v]*({}))",
            self.formula(depth).replace("x1", "u").replace("x_2", "v").replace("(x", "(v")
        );
        let mut link = format!("view=own&f={}&p={}", encoded(&f), encoded(&p));
        if self.below(3) == 0 {
            link += &format!("&q=u~{}", encoded(&self.distribution()));
        }
        if self.below(3) == 0 {
            let likelihood = self.distribution().replacen(['1', '2'], "abs(v)", 1);
            link += &format!("&weight=y~{}&where={}", encoded(&likelihood), encoded(&self.table()));
        }
        link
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
        if self.below(3) == 0 {
            return self.named_problem()
                + self.one_of(
                    "    &with=latin,metropolis,hmc &with=antithetic,adaptive,annealed,splitting",
                );
        }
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
            link += "&with=latin,metropolis,hmc";
        } else if d.len() == 1 && self.below(3) == 0 {
            link += "&with=antithetic,control,adaptive,annealed,splitting&control=";
            link += &whole(self);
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
