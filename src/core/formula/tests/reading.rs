//! Every spelling of the language, and what is said of each mistake.

use super::support::{EXACT, ROUNDED, assert_refused, listing, mistake_in, read, trees, value};
use crate::formula::{self, Section};
use crate::testing::{assert_close, seeded};
use proptest::prelude::*;
use std::f64::consts::{E, PI};

#[test]
fn spellings_of_one_formula_give_one_value() {
    for spellings in [
        r"x1 # X1 # x_1 # x[1] # x₁ # x_{1} # $x_1$",
        r"x1*x3 # x1x3 # x_1 x_d # x1.*x3 # x1×x3 # x1·x3 # x1⋅x[d] # x_1 \cdot x_3",
        r"sum(x^2) # Σx² # ∑(x**2) # SUM(X.^2) # np.sum(x**2) # \sum_{j=1}^d x_j^2 # Σ x[i]^2",
        r"prod(abs(x)) # ∏|x| # \prod_i \left|x_i\right| # Prod(Math.abs(x))",
        r"norm(x) # ‖x‖ # ||x|| # \|x\| # np.linalg.norm(x)",
        r"2*pi*x1 # 2 pi x1 # 2πx1 # 2\pi x_1 # 2*np.pi*x1 # 2*Math.PI*x1",
        r"3*abs(x1) # 3|x1| # 3 abs x1",
        r"abs(abs(x1)-1) # ||x1|−1|",
        r"2*(x1+1) # 2(x1+1) # 2\left(x_1+1\right) # 2[x1+1]",
        r"sqrt(x1)/2 # √x1÷2 # \frac{\sqrt{x_1}}{2} # √(x1)./2",
        r"e^(-x1) # e^-x1 # e^{-x_1} # math.e**-x1 # \mathrm{e}^{-x_1} # pow(e,-x1)",
        r"x1 <= 2 # x1≤2 # x_1 \le 2 # P(x1<=2) # Pr(x1<=2) # \Pr(x_1 \le 2) # I(x1<=2) # I[x1<=2]",
        r"x1>1 or x2< -1 # x1>1 | x2<-1 # (x1>1)||(x2<-1) # x1>1 OR x2<-1",
        r"abs(x1)>1 or abs(x2)>1 # |x1|>1 | |x2|>1 # |x1|>1 || |x2|>1",
        r"x1>1 and not x2>1 # x1>1 & !(x2>1) # x1>1 && !x2>1",
        r"ifelse(x1>0,1,2) # np.where(x1>0,1,2)",
        r"max(x1,0) # pmax(x1,0) # np.maximum(x1,0)",
        r"dnorm(x1) # stats.norm.pdf(x1) # dnorm(x1,0,1) # scipy.stats.norm.pdf(x1, scale=1)",
        r"pnorm(x1,2,3) # norm.cdf(x1,loc=2,scale=3) # pnorm(x1,sd=3,mean=2)",
        r"log(x1) # ln(x1) # \ln x_1 # LOG(x1)",
        r"sin(x1)^2 # sin²(x1) # \sin^2 x_1",
        r"1/2*x1^2 # \frac12 x_1^2 # \tfrac12x_1^2 # \frac1{2}x_1^2 # \frac 1 2 x_1^2",
        r"a/b*(10/3) # \frac ab \frac 10 3",
        r"pnorm(x1) # Phi(x1) # \Phi(x_1) # Φ(x1)",
        r"max(x1-2,0)*e # (x1-2)^+ e # (x1-2)^+e # (x_1-2)^{+}e # (x1-2)_+ e # (x1-2)⁺e",
        r"10^3*e^x1 # 10^+3 e^+x1 # 10³*e^x1",
        r"sum(j*x) # \sum_{i=1}^d i x_i # \sum_{k=1}^{d} k x_k # sum(i*x[i]) # sum_{i = 1}^d i*x_i",
        r"sum((x-1)^2) # \sum_{i=1}^d (x_i-1)^2 # \sum^d_{j=1} (x_j-1)^2 # Σᵢ(xᵢ-1)²",
        r"prod((1+x)*x) # \prod_i (1+x_i) x_i # ∏(1+x)x",
        r"sum(x/sum(x)) # \sum_i \frac{x_i}{\sum_j x_j} # \sum_i x_i/sum(x)",
        r"sum(max(x,0)) # \sum_i \max(x_i, 0) # \sum_i x_i^+",
        r"prod(1+x)*prod(x) # \prod_i (1+x_i) \prod_i x_i",
        r"2^d*(x1*d) # (\prod_{j=1}^d 2)(\sum_{j=1}^d x_1)",
        r"ifelse(x1>0,1,0) # ifelse(x1>0,TRUE,FALSE) # where(x1>0,True,False)",
        r"a*(x1+1)+g+g*(x1-1) # a(x1+1)+g+g(x1-1)",
        r"1-(x1>2)/2 # 1-P(x1>2)/2",
    ] {
        let mut all = spellings.split(" # ");
        let values = |text| {
            [[0.7, -1.9, 2.3], [2.6, 1.4, -0.2], [1.1, 0.3, 0.9]].map(|point| value(text, &point))
        };
        let first = values(all.next().unwrap());
        all.for_each(|other| assert_eq!(values(other), first, "{other}"));
    }
}

#[test]
fn formulas_have_their_usual_values() {
    for (text, expected) in [
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("10/-1", -10.0),
        ("2^3(-2)", -16.0),
        ("3e-2", 0.03),
        ("3e^{-2}", 3.0 / (E * E)),
        ("2e-x1", 2.0 * E + 1.0),
        ("8/4/2 - 1 - 1", -1.0),
        ("0 < x2 < 3", 1.0),
        ("0 < x3 < 3", 0.0),
        ("(x1>0)*log(x1)", 0.0),
        ("-2*log(x1)*(x1>0)/sqrt(x1)", 0.0),
        ("x1>0 and log(x1)>1", 0.0),
        ("prod((x>0)*log(x))", 0.0),
        ("sum(j*x) + d", 18.0),
        ("max(cumsum(x)) + min(x) + mean(x)", 4.0 + 5.0 / 3.0),
        ("sum((x - mean(x))^2)", 38.0 / 3.0),
        ("all(x>0) + 2any(x>0)", 2.0),
        (r"\sum_{i=1}^d\sum_{j=1}^d x_i x_j", 25.0),
        (r"\sum_j \sum_i j x_i", 30.0),
        (r"\sum_{i=1}^{d-1} (x_{i+1} - x_i^2)^2", 1.0),
        (r"\sum_{i=2}^d \prod_{k=1}^{i} x_k", -10.0),
        (r"\sum_{i=1}^d \sum_{j=i+1}^d |x_i - x_j|", 10.0),
        ("y = x3! + as.numeric(x1 < 0)", 25.0),
        ("dot(x, 1:3) + sum(x[2:d]) + length(x)", 24.0),
        ("sum(c(1, 2, 3)*diff(sort(c(x, 9))))", 22.0),
        ("sum([[1, 2, 3], [0, 1, 0]] @ x) + sum(x %*% diag(x))", 38.0),
        ("max(cumprod(rev(x))) + median(x) + var(x)", 10.0 + 19.0 / 3.0),
        ("a = b + 1; b <- x2^2 # later\ng(t) := t*a; g(3)", 15.0),
        ("e = 0.25; d = 7; e*d + x1", 0.75),
        ("gamma(0.5)^2", PI),
        ("log(exp(-5000)*10^400)", 400.0 * libm::log(10.0) - 5000.0),
        ("log(gamma(501)/gamma(500))", libm::log(500.0)),
        ("(-10)^401/10^400", -10.0),
        ("log10(pnorm(-40))", -349.437_006_459),
    ] {
        assert_close(value(text, &[-1.0, 2.0, 4.0]).to_f64(), expected, 1e-10);
    }
    for text in ["log(x1) > 0", "max(sqrt(x1), 0)", "0*log(x1)", "x1^0.5", "dnorm(0,0,x1)"] {
        assert!(value(text, &[-1.0]).is_nan(), "{text}");
    }
}

#[test]
fn a_mistake_is_marked_at_its_place_with_what_to_do() {
    let mut wrong = Vec::new();
    for (text, marked, advice) in [
        ("1 + 1/2x1", "1/2x1", "(1/2)*x1 or 1/(2*x1)"),
        ("e^-2x1", "e^-2x1", "(e^-2)*x1 or e^(-2*x1)"),
        ("sin 2x1", "sin 2x1", "sin(2)*x1 or sin(2*x1)"),
        ("Σ(x-1)^2", "Σ(x-1)^2", "sum((x-1)^2) or sum(x-1)^2"),
        ("0,25*x1", "0,25", "0.25 or the two numbers 0 and 25"),
        ("exp(-0,5*x1)", "0,5", "0.5"),
        ("1,000*x1", "1,000", "1.000 or 1000"),
        ("x[0]", "x[0]", "x[1]"),
        ("x1+x7", "x7", "Raise d to 7"),
        ("sqr(x1)", "sqr", "sqrt"),
        ("epx(x1)", "epx", "nearest name is exp"),
        ("2*ab", "ab", "a*b"),
        ("x^2", "x^2", "3 numbers"),
        ("x > 2", "x > 2", "all(…)"),
        ("exp(-(x1+1)", "(", "Add its “)”"),
        ("(x1))", ")", "no opening bracket"),
        ("x1 *", "*", "must follow"),
        ("x1 + * 2", "*", "must come before"),
        ("x1 2", "2", "operator is missing"),
        ("5%", "%", "0.05"),
        ("1e999", "1e999", "10^"),
        ("1.2.3", "1.2.3", "one decimal point"),
        ("log(x1, 2)", "log(x1, 2)", "log(x1)/log(2)"),
        (r"\sqrt[3]{2}", r"\sqrt", "x^(1/3)"),
        ("P(x1)", "P(x1)", "comparison"),
        ("", "", "empty"),
    ] {
        let mistake = mistake_in(Section::F, text, 3);
        let span: String = text.chars().take(mistake.span.end).skip(mistake.span.start).collect();
        wrong.extend((span != marked || !mistake.text.contains(advice)).then_some((text, mistake)));
    }
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn the_limits_are_a_thousand_characters_and_sixty_four_levels() {
    let nest = |open: &str, close: &str, n| format!("{}x{}", open.repeat(n), close.repeat(n));
    for (open, close) in [("(", ")"), ("sin(", ")"), ("-", ""), ("2^", ""), ("-(", ")"), ("√", "")]
    {
        assert!(read(&nest(open, close, 64), 1).is_ok(), "{open}");
        assert!(mistake_in(Section::F, &nest(open, close, 65), 1).text.contains("64 levels"));
    }
    assert!(read(&format!("{}10", "x+".repeat(500)), 1).is_ok());
    assert!(mistake_in(Section::F, &format!("{}x", "x+".repeat(500)), 1).text.contains("1,001"));
}

#[test]
fn letters_and_listed_names_are_sliders() {
    let text = r"σ + \sigma + S0*K*k + x0 + gamma*gamma(2) + mean + mean(x) + lambda";
    let listing = listing(Section::F, text, &["sigma", "S0", "x0", "mean"]);
    let names: Vec<_> = listing.names_used_by(&[Section::F]).into_iter().map(|own| own.0).collect();
    assert_eq!(names, ["sigma", "S0", "K", "k", "x0", "gamma", "mean", "lambda"]);
}

#[test]
fn distributions_are_spelt_out_and_disputed_ones_get_a_caution() {
    for (text, spelt, caution) in [
        ("N(0, 2)", "normal(mean=0, var=2)", "normal(0, var=2), or else normal(0, sd=2)"),
        (r"\mathcal{N}(0, s^2)", "normal(mean=0, var=s^2)", ""),
        ("N(0,1)", "normal(mean=0, var=1)", ""),
        ("Normal(σ=2)", "normal(mean=0, sd=2)", ""),
        (
            "exponential(3)",
            "exponential(rate=3)",
            "exponential(rate=3), or else exponential(mean=3)",
        ),
        ("a + Exp(1)", "a + exponential(rate=1)", ""),
        ("exponential(scale=3)", "exponential(mean=3)", ""),
        ("gamma(2, 3)", "gamma(shape=2, rate=3)", "gamma(2, scale=3)"),
        ("1 - 2t(gamma(3))", "1 - 2 * t(df=gamma(3), loc=0, scale=1)", ""),
        ("cauchy;", "cauchy(loc=0, scale=1)", ""),
    ] {
        let listing = listing(Section::P, text, &[]);
        assert_eq!(listing.p[0].distribution.to_string(), spelt);
        assert_eq!(listing.cautions.len(), usize::from(!caution.is_empty()), "{text}");
        assert!(listing.cautions.iter().all(|said| said.1.text.contains(caution)), "{text}");
    }
    assert_refused(
        Section::P,
        1,
        &[
            ("exp(1)", "exponential(rate=1)"),
            ("nromal(0,1)", "nearest name is normal"),
            ("normal(x,1)", "x cannot"),
            ("exp(-x^2/2)", "write density("),
            ("sinn(2)", "nearest name is sin."),
            ("normal(0,1,5)", "1.5"),
            ("normal(0,rate=2)", "normal(mean, sd)"),
            ("beta(2)", "beta(a, b)"),
            ("normal + cauchy", "shifted and scaled"),
            ("1/normal", "shifted and scaled"),
            ("normal, cauchy", "“;”"),
        ],
    );
}

#[test]
fn a_list_of_one_is_printed_as_a_list() {
    let printed = |text: &str| {
        let listing = formula::read([text, "", "", "", "", "", "", ""], &[]);
        listing.formulas_of(Section::F).next().map(ToString::to_string)
    };
    assert_eq!(printed("sum((x1,))").as_deref(), Some("sum([x[1],])"));
    assert_eq!(printed("sum([x[1],])"), printed("sum((x1,))"));
}

proptest! {
    #![proptest_config(seeded(4096))]

    #[test]
    fn a_printed_tree_reads_back_as_itself(tree in trees(&[EXACT, ROUNDED])) {
        let listing = formula::read([&tree.to_string(), "", "", "", "", "", "", ""], &["a".into(), "σ".into()]);
        prop_assert_eq!(listing.formulas_of(Section::F).next(), Some(&tree), "{:?}", listing.mistakes);
    }
}
