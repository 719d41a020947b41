//! Formulas for the tests: read from text, or grown at random.

use crate::formula::{
    self, Head, Interpreter, Listing, Mistake, Model, Op, Section, Tree, is_surely_a_name,
};
use crate::numerics::Extended;
use proptest::prelude::*;

/// With one section's text, and a plain problem in the others.
pub fn listing(section: Section, text: &str, sliders: &[&str]) -> Listing {
    let mut texts = ["1", "normal(0,1)", "", "", "", "", "", ""];
    texts[section as usize] = text;
    let mut sliders: Vec<_> = sliders.iter().map(|name| name.to_string()).collect();
    let first = formula::read(texts, &sliders);
    let unknown = first.unknown_names().into_iter().map(|own| own.0);
    sliders.extend(
        unknown.filter(|name| is_surely_a_name(name, first.vocabulary())).map(String::from),
    );
    formula::read(texts, &sliders)
}

/// Each slider's value follows from its first letter.
pub fn lowered(listing: &Listing, d: usize) -> Result<Model, Mistake> {
    if let Some((_, mistake)) = listing.mistakes.first() {
        return Err(mistake.clone());
    }
    let values: Vec<_> =
        listing.sliders.iter().map(|name| f64::from(name.as_bytes()[0]) / 64.0).collect();
    Model::new(listing, &values, d, |_, _| Err(formula::NoDensity::Area)).map_err(|wrong| wrong.1)
}

pub fn read(text: &str, d: usize) -> Result<Model, Mistake> {
    lowered(&listing(Section::F, text, &[]), d)
}

pub fn mistake_in(section: Section, text: &str, d: usize) -> Mistake {
    lowered(&listing(section, text, &[]), d).err().unwrap_or_else(|| Mistake {
        span: 0..0,
        text: "It was read.".into(),
        fixes: Vec::new(),
    })
}

pub fn f_at(model: &Model, point: &[f64]) -> Extended {
    Interpreter::new(&model.graph, point).value(model.f).number
}

pub fn value(text: &str, point: &[f64]) -> Extended {
    f_at(&read(text, point.len()).unwrap_or_else(|wrong| panic!("{text}: {}", wrong.text)), point)
}

/// Each case is a text, and part of what is said of it.
pub fn assert_refused(section: Section, d: usize, cases: &[(&str, &str)]) {
    let said = cases.iter().map(|(text, advice)| (text, advice, mistake_in(section, text, d).text));
    let wrong: Vec<_> = said.filter(|(_, advice, said)| !said.contains(**advice)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Those whose every result is exactly rounded.
pub const EXACT: [&[Op]; 3] = {
    use Op::*;
    [
        &[
            Negate, Not, Sqrt, Abs, Sign, Floor, Sum, Prod, Mean, Norm, All, Any, Max, Min, Cumsum,
            Cumprod, Cummax, Cummin,
        ],
        &[Add, Subtract, Multiply, Divide, And, Or, Larger, Smaller],
        &[IfElse],
    ]
};
pub const ROUNDED: [&[Op]; 3] = {
    use Op::*;
    [
        &[Exp, Log, Log10, Log2, Sin, Cos, Tan, Atan, Tanh, Erf, Gamma, Expm1, Log1p, Lgamma],
        &[Power, Atan2],
        &[Dnorm, Pnorm],
    ]
};
pub const RELATIONS: [Op; 6] =
    [Op::Less, Op::AtMost, Op::Greater, Op::AtLeast, Op::Equal, Op::Unequal];

/// In three dimensions. Each list has the operations of one, two and three parts.
pub fn trees(lists: &'static [[&'static [Op]; 3]]) -> impl Strategy<Value = Tree> {
    let named = vec![
        Head::Point,
        Head::Point,
        Head::Index,
        Head::Dimension,
        Head::Pi,
        Head::E,
        Head::Infinity,
        Head::Name("a".into()),
        Head::Name("σ".into()),
    ];
    let second = Tree::new(Head::Subscript, vec![Head::Point.into(), Tree::number(2.0)]);
    let numbers = prop::sample::select(vec![0.0, 0.5, 1.0, 2.0, 2.75, 1e-200, 1e200]);
    let leaf = prop_oneof![3 => prop::sample::select(named), 1 => numbers.prop_map(Head::Number)];
    prop_oneof![10 => leaf.prop_map(Tree::from), 1 => Just(second)].prop_recursive(
        5,
        24,
        3,
        move |part| {
            let applied = |count: usize| {
                let ops: Vec<_> = lists.iter().flat_map(|list| list[count - 1]).copied().collect();
                (prop::sample::select(ops), prop::collection::vec(part.clone(), count))
                    .prop_map(|(op, parts)| Tree::of(op, parts))
            };
            let links =
                prop::collection::vec((prop::sample::select(&RELATIONS[..]), part.clone()), 1..3);
            let chain = (part.clone(), links).prop_map(|(first, links)| {
                let (relations, mut parts): (Vec<_>, Vec<_>) = links.into_iter().unzip();
                parts.insert(0, first);
                Tree::new(Head::Chain(relations), parts)
            });
            prop_oneof![4 => applied(1), 5 => applied(2), 1 => applied(3), 1 => chain]
        },
    )
}
