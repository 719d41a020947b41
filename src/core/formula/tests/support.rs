//! Formulas for the tests: read from text, or grown at random.

use crate::formula::{Head, Mistake, Op, Scope, Tree, Vocabulary, read_formula};
use proptest::prelude::*;

pub fn vocabulary(d: usize) -> Vocabulary<'static> {
    Vocabulary { d, sliders: &[], has_x: true, is_lenient: false }
}

pub fn read(text: &str, d: usize) -> Result<Tree, Mistake> {
    read_formula(text, vocabulary(d))
}

pub fn at(x: &[f64]) -> Scope<'_> {
    Scope { d: x.len(), sliders: &[], x, coordinate: None }
}

/// Those whose every result is exactly rounded.
pub const EXACT: [&[Op]; 3] = {
    use Op::*;
    [
        &[Negate, Not, Sqrt, Abs, Sign, Floor, Sum, Prod, Mean, Norm, All, Any, Max, Min, Cumsum],
        &[Add, Subtract, Multiply, Divide, And, Or, Larger, Smaller],
        &[IfElse],
    ]
};
pub const ROUNDED: [&[Op]; 3] = {
    use Op::*;
    [&[Exp, Log, Log10, Log2, Sin, Cos, Tan, Atan, Tanh, Erf, Gamma], &[Power], &[Dnorm, Pnorm]]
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
        Head::Coordinate(2),
        Head::Slider("a".into()),
        Head::Slider("σ".into()),
    ];
    let numbers = prop::sample::select(vec![0.0, 0.5, 1.0, 2.0, 2.75, 1e-200, 1e200]);
    let leaf = prop_oneof![3 => prop::sample::select(named), 1 => numbers.prop_map(Head::Number)];
    leaf.prop_map(Tree::from).prop_recursive(5, 24, 3, move |part| {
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
            Tree { head: Head::Chain(relations), parts }
        });
        prop_oneof![4 => applied(1), 5 => applied(2), 1 => applied(3), 1 => chain]
    })
}
