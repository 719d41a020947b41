//! From a distribution as it was written to one for each coordinate.

use crate::format;
use crate::formula::{DistributionList, Family, Head, Mistake, Op, Scope, Tree, Unit, Values};
use crate::random::{Distribution, Standard};
use crate::text::{Phrase, formulas as words};

const LARGEST: f64 = 1e100;

/// A distribution with every number in it worked out, perhaps for each coordinate.
pub struct Recipe {
    pub family: Family,
    units: Vec<Unit>,
    parameters: Vec<Values>,
    /// From the inside out: each operation, its other operand, and whether that comes first.
    moves: Vec<(Op, Values, bool)>,
}

pub fn shown(value: f64) -> String {
    if value.is_nan() { "undefined".into() } else { format::trimmed(value.into(), 4) }
}

fn complaint(phrase: Phrase, name: &str, value: f64) -> String {
    phrase.fill(&[("name", name.into()), ("value", shown(value))])
}

impl Recipe {
    /// The reader has checked that the tree is one distribution, shifted and scaled.
    pub fn of(tree: &Tree, scope: &Scope) -> Self {
        if let Head::Distribution(family, units) = &tree.head {
            let parameters = tree.parts.iter().map(|part| scope.values(part)).collect();
            return Self { family: *family, units: units.clone(), parameters, moves: Vec::new() };
        }
        let part = usize::from(!tree.parts[0].has_a_distribution());
        let mut recipe = Self::of(&tree.parts[part], scope);
        recipe.moves.push(match tree.op() {
            Some(Op::Negate) | None => (Op::Multiply, Values::One((-1.0).into()), false),
            Some(op) => (op, scope.values(&tree.parts[1 - part]), part == 1),
        });
        recipe
    }

    pub fn varies(&self) -> bool {
        let mut all = self.parameters.iter().chain(self.moves.iter().map(|moved| &moved.1));
        all.any(|values| matches!(values, Values::Each(values) if values.len() > 1))
    }

    /// Its parameters for one coordinate, with a variance as an sd and a rate as a scale.
    pub fn numbers(&self, coordinate: usize) -> Result<Vec<f64>, String> {
        let mut numbers = Vec::new();
        for (index, slot) in self.family.slots().iter().enumerate() {
            let (unit, given) =
                (self.units[index], self.parameters[index].at(coordinate).number.to_f64());
            let is_shape = slot.default.is_none();
            let is_interval = matches!(self.family, Family::Uniform | Family::Box);
            let is_width = slot.default == Some(1.0) && !is_interval;
            let phrase = match given {
                _ if is_interval && given.is_infinite() => None,
                0.01..=1e6 => None,
                _ if is_shape => Some(words::DISTRIBUTION_SHAPE),
                ..=0.0 if is_width => Some(words::DISTRIBUTION_POSITIVE),
                _ => {
                    (given.is_nan() || given.abs() > LARGEST).then_some(words::DISTRIBUTION_NUMBER)
                }
            };
            if let Some(phrase) = phrase {
                return Err(complaint(phrase, slot.name_for(unit), given));
            }
            numbers.push(match unit {
                Unit::Itself => given,
                Unit::Squared => given.sqrt(),
                Unit::Inverse => 1.0 / given,
            });
        }
        Ok(numbers)
    }

    /// The shift and the scale that are then applied to it.
    pub fn moved(&self, coordinate: usize) -> [f64; 2] {
        self.moves.iter().fold([0.0, 1.0], |[shift, scale], (op, operand, comes_first)| {
            let by = operand.at(coordinate).number.to_f64();
            match op {
                Op::Add => [shift + by, scale],
                Op::Subtract if *comes_first => [by - shift, -scale],
                Op::Subtract => [shift - by, scale],
                Op::Multiply => [shift * by, scale * by],
                _ => [shift / by, scale / by],
            }
        })
    }

    fn distribution(&self, coordinate: usize, is_proposal: bool) -> Result<Distribution, String> {
        let numbers = self.numbers(coordinate)?;
        let [a, b, c] = [0, 1, 2].map(|index| numbers.get(index).copied().unwrap_or(0.0));
        let distribution = match self.family {
            Family::Uniform | Family::Box if a >= b => {
                return Err(words::DISTRIBUTION_ENDS.fill(&[("low", shown(a)), ("high", shown(b))]));
            }
            Family::Box if !is_proposal => Distribution::between(Standard::Flat, [a, b]),
            Family::Uniform | Family::Box => Distribution::between(Standard::Uniform, [a, b]),
            Family::Normal => Distribution::new(Standard::Normal).moved(a, b),
            Family::Exponential => Distribution::new(Standard::Exponential).moved(0.0, a),
            Family::Gamma => Distribution::new(Standard::Gamma(a)).moved(0.0, b),
            Family::Beta => Distribution::new(Standard::Beta(a, b)),
            Family::T => Distribution::new(Standard::T(a)).moved(b, c),
            Family::Cauchy => Distribution::new(Standard::Cauchy).moved(a, b),
            Family::Laplace => Distribution::new(Standard::Laplace).moved(a, b),
            Family::LogNormal => Distribution::new(Standard::LogNormal(b)).moved(0.0, libm::exp(a)),
        };
        if distribution.standard != Standard::Flat && !distribution.can_be_drawn() {
            return Err(words::DISTRIBUTION_UNBOUNDED.fill(&[]));
        }
        let [shift, scale] = self.moved(coordinate);
        let (distribution, widths) =
            (distribution.moved(shift, scale), 1.0 / LARGEST..=2.0 * LARGEST);
        let (centre, spread) = distribution.bulk();
        let is_held = widths.contains(&distribution.scale.abs()) && centre.abs() <= 2.0 * LARGEST;
        match is_held && spread > centre.abs() * 1e-12 {
            true => Ok(distribution),
            false => Err(words::DISTRIBUTION_SCALE.fill(&[])),
        }
    }
}

pub fn of_each_coordinate(
    distributions: &DistributionList,
    scope: &Scope,
    is_proposal: bool,
) -> Result<Vec<Distribution>, Mistake> {
    let mut all: Vec<Distribution> = Vec::new();
    for (index, (tree, span)) in distributions.items.iter().enumerate().take(scope.d) {
        let recipe = Recipe::of(tree, scope);
        let varies = recipe.varies();
        for coordinate in
            index..if index + 1 == distributions.items.len() { scope.d } else { index + 1 }
        {
            let distribution = match coordinate > index && !varies {
                true => Ok(all[index]),
                false => recipe.distribution(coordinate, is_proposal),
            };
            all.push(distribution.map_err(|text| {
                let slots = [("place", (coordinate + 1).to_string()), ("text", text.clone())];
                let text = if varies { words::DISTRIBUTION_AT.fill(&slots) } else { text };
                Mistake { span: span.clone(), text }
            })?);
        }
    }
    Ok(all)
}
