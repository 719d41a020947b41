//! Fitting the arguments of a call to its function or distribution.

use super::family::{Family, FamilyParameter, Unit};
use super::mistake::{Mistake, Span};
use super::names::{function_name, letter};
use super::operation::Op;
use super::tree::{Head, Tree};
use crate::text::formulas as words;

/// A lognormal with this `meanlog` has a median of 148.
const LARGE_FOR_A_LOGARITHM: f64 = 5.0;

pub struct Argument {
    pub name: Option<String>,
    pub tree: Tree,
    /// As it was written.
    pub text: String,
}

pub struct Call {
    pub word: String,
    pub span: Span,
    pub arguments: Vec<Argument>,
}

impl Call {
    fn wrong_arguments(&self, usage: String) -> Mistake {
        Mistake::new(self.span.clone(), words::USAGE, &[("usage", usage)])
    }

    /// One part for each slot, by name or in order. `None` if they do not fit.
    fn fitted(arguments: &[Argument], slots: &[FamilyParameter]) -> Option<(Vec<Tree>, Vec<Unit>)> {
        let mut given = vec![None; slots.len()];
        for (index, Argument { name, tree, .. }) in arguments.iter().enumerate() {
            let (index, unit) = match name {
                None => (index, slots.get(index)?.names[0].1),
                Some(name) => slots.iter().enumerate().find_map(|(index, slot)| {
                    let is_it = |own: &str| {
                        own.eq_ignore_ascii_case(name)
                            || letter(name).is_some_and(|greek| letter(own) == Some(greek))
                    };
                    Some((index, slot.names.iter().find(|(own, _)| is_it(own))?.1))
                })?,
            };
            if given[index].replace((tree.clone(), unit)).is_some() {
                return None;
            }
        }
        let (mut parts, mut units) = (Vec::new(), Vec::new());
        for (given, slot) in given.into_iter().zip(slots) {
            let (part, unit) =
                given.or_else(|| Some((Tree::number(slot.default?), Unit::Itself)))?;
            parts.push(part);
            units.push(unit);
        }
        Some((parts, units))
    }

    pub fn of_function(self, op: Op) -> Result<Tree, Mistake> {
        let (counts, usage) = match op {
            Op::Max | Op::Min => (1..=usize::MAX, "a, b"),
            Op::Larger | Op::Smaller => (2..=usize::MAX, "a, b"),
            Op::Power => (2..=2, "base, exponent"),
            Op::IfElse => (3..=3, "test, yes, no"),
            Op::Dnorm | Op::Pnorm => (1..=3, "x, mean, sd"),
            _ => (1..=1, "x"),
        };
        let mistake = self.wrong_arguments(format!("{}({usage})", function_name(op)));
        let slots = |first: &Argument, second: &Argument| {
            [("first", first.text.clone()), ("second", second.text.clone())]
        };
        let mistake = match (op, &self.arguments[..]) {
            (Op::Log, [x, base]) => Mistake::new(mistake.span, words::LOG_BASE, &slots(x, base)),
            (Op::Norm, [x, p]) => Mistake::new(mistake.span, words::NORM_ORDER, &slots(x, p)),
            (Op::Norm | Op::Gamma, [_, _, ..]) => {
                Mistake::new(mistake.span, words::NO_DENSITY, &[])
            }
            _ => mistake,
        };
        let named = if matches!(op, Op::Dnorm | Op::Pnorm) { 1 } else { usize::MAX };
        let has_a_name = self.arguments.iter().take(named).any(|argument| argument.name.is_some());
        if !counts.contains(&self.arguments.len()) || has_a_name {
            return Err(mistake);
        }
        if matches!(op, Op::Dnorm | Op::Pnorm) {
            let fitted = Self::fitted(&self.arguments[1..], Family::Normal.slots());
            let (mut parts, units) = fitted.ok_or(mistake)?;
            if units[1] == Unit::Squared {
                parts[1] = parts[1].clone().under(Op::Sqrt);
            }
            parts.insert(0, self.arguments[0].tree.clone());
            return Ok(Tree::of(op, parts));
        }
        let mut parts: Vec<_> = self.arguments.into_iter().map(|argument| argument.tree).collect();
        let pairwise = match op {
            Op::Max | Op::Larger if parts.len() > 1 => Op::Larger,
            Op::Min | Op::Smaller if parts.len() > 1 => Op::Smaller,
            _ => return Ok(Tree::of(op, parts)),
        };
        let first = parts.remove(0);
        Ok(parts.into_iter().fold(first, |so_far, part| so_far.joined(pairwise, part)))
    }

    /// With a caution where textbooks and languages would read it otherwise.
    pub fn of_distribution(self, family: Family) -> Result<(Tree, Option<Mistake>), Mistake> {
        let slots = family.slots();
        let Some((parts, mut units)) = Self::fitted(&self.arguments, slots) else {
            return Err(self.wrong_arguments(family.usage()));
        };
        let last = self.arguments.get(slots.len() - 1).filter(|last| last.name.is_none());
        let is_variance = self.word == "N" && last.is_some();
        if is_variance {
            units[1] = Unit::Squared;
        }
        let caution = last.filter(|last| last.tree != Tree::number(1.0)).and_then(|last| {
            let is_square =
                last.tree.op() == Some(Op::Power) && last.tree.parts[1] == Tree::number(2.0);
            let [one, other] = match family {
                Family::Normal if is_variance && !is_square => ["var", "sd"],
                Family::Exponential => ["rate", "mean"],
                Family::Gamma => ["rate", "scale"],
                _ => return None,
            };
            let first = self.arguments[..slots.len() - 1].first();
            let first = first.map(|first| format!("{}, ", first.text)).unwrap_or_default();
            let spelt = |name| format!("{}({first}{name}={})", family.name(), last.text);
            let slots = [
                ("given", last.text.clone()),
                ("meaning", one.replace("var", "variance")),
                ("one", spelt(one)),
                ("other", spelt(other)),
            ];
            Some(Mistake::new(self.span.clone(), words::CONVENTION, &slots))
        });
        let caution = caution.or_else(|| self.of_the_logarithm(family, &parts[0]));
        Ok((Tree { head: Head::Distribution(family, units), parts }, caution))
    }

    /// For a lognormal whose numbers look like its own mean and sd.
    fn of_the_logarithm(&self, family: Family, mean: &Tree) -> Option<Mistake> {
        let mut names = self.arguments.iter().filter_map(|argument| argument.name.as_deref());
        let is_large = matches!(mean.head, Head::Number(LARGE_FOR_A_LOGARITHM..));
        let is_in_doubt = match names.clone().next() {
            None => is_large,
            Some(_) => names.any(|name| !name.ends_with("log") && letter(name).is_none()),
        };
        (family == Family::LogNormal && is_in_doubt)
            .then(|| Mistake::new(self.span.clone(), words::OF_THE_LOGARITHM, &[]))
    }
}
