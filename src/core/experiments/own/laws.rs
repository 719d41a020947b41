//! From a distribution as it was written to one for each coordinate.

use crate::format;
use crate::formula::{Family, Head, Laws, Mistake, Op, Scope, Tree, Unit, Values};
use crate::random::{Law, Standard};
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
        if let Head::Law(family, units) = &tree.head {
            let parameters = tree.parts.iter().map(|part| scope.values(part)).collect();
            return Self { family: *family, units: units.clone(), parameters, moves: Vec::new() };
        }
        let place = usize::from(!tree.parts[0].has_a_law());
        let mut recipe = Self::of(&tree.parts[place], scope);
        recipe.moves.push(match tree.op() {
            Some(Op::Negate) | None => (Op::Multiply, Values::One((-1.0).into()), false),
            Some(op) => (op, scope.values(&tree.parts[1 - place]), place == 1),
        });
        recipe
    }

    pub fn varies(&self) -> bool {
        let mut all = self.parameters.iter().chain(self.moves.iter().map(|moved| &moved.1));
        all.any(|values| matches!(values, Values::Each(values) if values.len() > 1))
    }

    /// Its parameters for one coordinate, with a variance as an sd and a rate as a scale.
    pub fn numbers(&self, place: usize) -> Result<Vec<f64>, String> {
        let mut numbers = Vec::new();
        for (index, slot) in self.family.slots().iter().enumerate() {
            let (unit, given) =
                (self.units[index], self.parameters[index].at(place).number.to_f64());
            let is_shape = slot.default.is_none();
            let is_interval = matches!(self.family, Family::Uniform | Family::Box);
            let is_width = slot.default == Some(1.0) && !is_interval;
            let phrase = match given {
                _ if is_interval && given.is_infinite() => None,
                0.01..=1e6 => None,
                _ if is_shape => Some(words::LAW_SHAPE),
                ..=0.0 if is_width => Some(words::LAW_POSITIVE),
                _ => (given.is_nan() || given.abs() > LARGEST).then_some(words::LAW_NUMBER),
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
    pub fn moved(&self, place: usize) -> [f64; 2] {
        self.moves.iter().fold([0.0, 1.0], |[shift, scale], (op, operand, comes_first)| {
            let by = operand.at(place).number.to_f64();
            match op {
                Op::Add => [shift + by, scale],
                Op::Subtract if *comes_first => [by - shift, -scale],
                Op::Subtract => [shift - by, scale],
                Op::Multiply => [shift * by, scale * by],
                _ => [shift / by, scale / by],
            }
        })
    }

    fn law(&self, place: usize, is_proposal: bool) -> Result<Law, String> {
        let numbers = self.numbers(place)?;
        let [a, b, c] = [0, 1, 2].map(|index| numbers.get(index).copied().unwrap_or(0.0));
        let law = match self.family {
            Family::Uniform | Family::Box if a >= b => {
                return Err(words::LAW_ENDS.fill(&[("low", shown(a)), ("high", shown(b))]));
            }
            Family::Box if !is_proposal => Law::between(Standard::Flat, [a, b]),
            Family::Uniform | Family::Box => Law::between(Standard::Uniform, [a, b]),
            Family::Normal => Law::new(Standard::Normal).moved(a, b),
            Family::Exponential => Law::new(Standard::Exponential).moved(0.0, a),
            Family::Gamma => Law::new(Standard::Gamma(a)).moved(0.0, b),
            Family::Beta => Law::new(Standard::Beta(a, b)),
            Family::T => Law::new(Standard::T(a)).moved(b, c),
            Family::Cauchy => Law::new(Standard::Cauchy).moved(a, b),
            Family::Laplace => Law::new(Standard::Laplace).moved(a, b),
            Family::LogNormal => Law::new(Standard::LogNormal(b)).moved(0.0, libm::exp(a)),
        };
        if law.standard != Standard::Flat && !law.can_be_drawn() {
            return Err(words::LAW_UNBOUNDED.fill(&[]));
        }
        let [shift, scale] = self.moved(place);
        let (law, widths) = (law.moved(shift, scale), 1.0 / LARGEST..=2.0 * LARGEST);
        let (centre, spread) = law.bulk();
        let is_held = widths.contains(&law.scale.abs()) && centre.abs() <= 2.0 * LARGEST;
        match is_held && spread > centre.abs() * 1e-12 {
            true => Ok(law),
            false => Err(words::LAW_SCALE.fill(&[])),
        }
    }
}

pub fn of_each_coordinate(
    laws: &Laws,
    scope: &Scope,
    is_proposal: bool,
) -> Result<Vec<Law>, Mistake> {
    let mut all: Vec<Law> = Vec::new();
    for (index, (tree, span)) in laws.items.iter().enumerate().take(scope.d) {
        let recipe = Recipe::of(tree, scope);
        let varies = recipe.varies();
        for place in index..if index + 1 == laws.items.len() { scope.d } else { index + 1 } {
            let law = match place > index && !varies {
                true => Ok(all[index]),
                false => recipe.law(place, is_proposal),
            };
            all.push(law.map_err(|text| {
                let slots = [("place", (place + 1).to_string()), ("text", text.clone())];
                let text = if varies { words::LAW_AT.fill(&slots) } else { text };
                Mistake { span: span.clone(), text }
            })?);
        }
    }
    Ok(all)
}
