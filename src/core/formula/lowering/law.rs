//! A distribution whose parameters have been lowered and checked.

use super::context::{DensityTable, Lowered, Lowering, NoDensity, shown};
use super::quantity::{Extent, Quantity};
use crate::formula::family::{Allowed, Family, Unit};
use crate::formula::graph::{Expression, Interpreter, NodeKind, Subscript, Usage};
use crate::formula::mistake::Span;
use crate::formula::operation::Op;
use crate::formula::syntax::{Head, Tree};
use crate::numerics::Extended;
use crate::numerics::triangular::cholesky;
use crate::text::{Phrase, formulas as words};

pub const LARGEST: f64 = 1e100;
/// Stands for the variable of `density(…)`. No problem has so many coordinates.
const PLACEHOLDER: usize = 1_000_000;
const LARGEST_DENSITY: usize = 2000;

#[derive(Clone)]
pub enum LawKind {
    /// With a variance as an sd, and a rate as a scale.
    Family(Family),
    /// Its parameters are its ends.
    Truncated(Box<Law>),
    /// Its parameters are its weights, which add up to 1.
    Mixture(Vec<Law>),
    /// Its parameters are its ends.
    Density(Expression, DensityTable),
    /// With Cholesky's factor of its covariance. Its parameter is its mean.
    MultivariateNormal(Vec<f64>),
}

#[derive(Clone)]
pub struct Law {
    pub kind: LawKind,
    pub parameters: Vec<Quantity>,
    /// The shift and the scale that are then applied to it.
    pub moved: Option<[Quantity; 2]>,
    /// A list, if any of its numbers is one.
    pub extent: Extent,
    pub span: Span,
}

impl Law {
    pub fn components(&self) -> &[Self] {
        match &self.kind {
            LawKind::Truncated(whole) => std::slice::from_ref(whole),
            LawKind::Mixture(all) => all,
            _ => &[],
        }
    }

    pub fn is(&self, family: Family) -> bool {
        matches!(self.kind, LawKind::Family(own) if own == family)
    }

    pub fn is_discrete(&self) -> bool {
        match &self.kind {
            LawKind::Family(family) => family.is_discrete(),
            _ => self.components().iter().any(Self::is_discrete),
        }
    }

    /// Every number that it is made from.
    pub fn quantities(&self) -> Vec<Quantity> {
        let own = self.parameters.iter().chain(self.moved.iter().flatten()).copied();
        own.chain(self.components().iter().flat_map(Self::quantities)).collect()
    }
}

/// What is wrong with a value, if anything.
fn complaint(allowed: Allowed, value: f64) -> Option<Phrase> {
    let is_whole = value.fract() == 0.0 && value.abs() <= 1e12;
    match allowed {
        Allowed::End if value.is_infinite() => None,
        Allowed::Shape => (!(0.01..=1e6).contains(&value)).then_some(words::DISTRIBUTION_SHAPE),
        Allowed::Chance => (!(0.0..=1.0).contains(&value)).then_some(words::DISTRIBUTION_CHANCE),
        Allowed::Whole => (!is_whole).then_some(words::DISTRIBUTION_WHOLE),
        Allowed::Count => (!is_whole || value < 0.0).then_some(words::DISTRIBUTION_COUNT),
        Allowed::Positive if value <= 0.0 => Some(words::DISTRIBUTION_POSITIVE),
        Allowed::NotNegative if !(0.0..=1e12).contains(&value) => {
            Some(words::DISTRIBUTION_NOT_NEGATIVE)
        }
        _ => (value.is_nan() || value.abs() > LARGEST).then_some(words::DISTRIBUTION_NUMBER),
    }
}

impl Lowering<'_> {
    /// About one element of a distribution's parameters.
    pub fn fail_at<T>(&self, index: usize, length: usize, text: String) -> Lowered<T> {
        let slots = [("place", (index + 1).to_string()), ("text", text.clone())];
        let mut mistake = self.mistake(words::DISTRIBUTION_AT, &slots);
        if length == 1 {
            mistake.text = text;
        }
        self.refuse(mistake)
    }

    /// The reader has checked that the tree is one distribution, shifted and scaled. The formula of
    /// a `density` in it is in terms of `variables`, or of x.
    pub fn law(&mut self, tree: &Tree, variables: &[&str]) -> Lowered<Law> {
        let outer = self.span.clone();
        if !self.is_in_the_library && !tree.span.is_empty() {
            self.span = tree.span.clone();
        }
        let mut law = match &tree.head {
            Head::Distribution(family, units) => {
                self.unmoved(*family, units, &tree.parts, variables)?
            }
            _ => self.moved_law(tree, variables)?,
        };
        let mut all = law.quantities();
        all.push(Quantity::new(all[0].node, law.extent));
        all.iter_mut().for_each(|own| own.count = 0);
        (law.extent, law.span) = (self.broadcast(&mut all)?, self.span.clone());
        self.span = outer;
        Ok(law)
    }

    fn moved_law(&mut self, tree: &Tree, variables: &[&str]) -> Lowered<Law> {
        let index = usize::from(!tree.parts[0].has_a_distribution());
        let mut law = self.law(&tree.parts[index], variables)?;
        let [shift, scale] = law.moved.unwrap_or_else(|| [0.0, 1.0].map(|it| self.number(it)));
        let (op, by) = match tree.op() {
            Some(Op::Negate) | None => (Op::Multiply, self.number(-1.0)),
            Some(op) => (op, self.lower(&tree.parts[1 - index])?),
        };
        law.moved = Some(match op {
            Op::Subtract if index == 1 => {
                [self.apply(op, &[by, shift])?, self.apply(Op::Negate, &[scale])?]
            }
            Op::Add | Op::Subtract => [self.apply(op, &[shift, by])?, scale],
            _ => [self.apply(op, &[shift, by])?, self.apply(op, &[scale, by])?],
        });
        Ok(law)
    }

    /// Refuses a fixed value that is not allowed. Any other is no number wherever it is not.
    fn parameter(&mut self, tree: &Tree, allowed: Allowed, name: &str) -> Lowered {
        let given = self.lower(tree)?;
        if given.is_a_mean {
            return self.fail(words::MEAN_INSIDE, &[]);
        }
        if !self.is_fixed(given) {
            let guard = match allowed {
                Allowed::Finite | Allowed::End => return Ok(given),
                Allowed::Positive | Allowed::Shape => "allowed.positive",
                Allowed::NotNegative => "allowed.not_negative",
                Allowed::Chance => "allowed.chance",
                Allowed::Whole => "allowed.whole",
                Allowed::Count => "allowed.count",
            };
            return self.library(guard, &[given]);
        }
        let values = self.numbers(given)?;
        for (index, value) in values.iter().enumerate() {
            if let Some(phrase) = complaint(allowed, *value) {
                let text = phrase.fill(&[("name", name.into()), ("value", shown(*value))]);
                return self.fail_at(index, values.len(), text);
            }
        }
        Ok(given)
    }

    /// Checks that one parameter is above another, or perhaps equal to it.
    fn above(&mut self, [low, high]: [Quantity; 2], may_be_equal: bool) -> Lowered {
        if !(self.is_fixed(low) && self.is_fixed(high)) {
            let is_endless = self.graph[high.node]
                .constant()
                .is_some_and(|end| end.number == Extended::INFINITY);
            return if is_endless { Ok(high) } else { self.library("allowed.above", &[high, low]) };
        }
        let mut both = [low, high];
        let extent = self.broadcast(&mut both)?;
        let (lows, highs) = (
            self.numbers(Quantity { extent, ..both[0] })?,
            self.numbers(Quantity { extent, ..both[1] })?,
        );
        let is_wrong =
            |at: &usize| lows[*at] > highs[*at] || (lows[*at] == highs[*at] && !may_be_equal);
        let Some(index) = (0..lows.len()).find(is_wrong) else { return Ok(high) };
        let slots = [("low", shown(lows[index])), ("high", shown(highs[index]))];
        self.fail_at(index, lows.len(), words::DISTRIBUTION_ENDS.fill(&slots))
    }

    fn unmoved(
        &mut self,
        family: Family,
        units: &[Unit],
        parts: &[Tree],
        variables: &[&str],
    ) -> Lowered<Law> {
        let mut law = Law {
            kind: LawKind::Family(family),
            parameters: Vec::new(),
            moved: None,
            extent: Extent::One,
            span: 0..0,
        };
        let skipped = usize::from(matches!(family, Family::Truncated | Family::Density));
        for ((slot, unit), part) in family.slots().iter().zip(units).zip(parts).skip(skipped) {
            let (given, one) =
                (self.parameter(part, slot.allowed, slot.name_for(*unit))?, self.number(1.0));
            law.parameters.push(match unit {
                Unit::Itself => given,
                Unit::Squared => self.apply(Op::Sqrt, &[given])?,
                Unit::Inverse => self.apply(Op::Divide, &[one, given])?,
            });
        }
        let given = law.parameters.clone();
        match family {
            Family::Uniform
            | Family::Box
            | Family::Truncated
            | Family::Density
            | Family::Integers => {
                law.parameters[1] = self.above([given[0], given[1]], family == Family::Integers)?;
            }
            Family::Triangular => {
                law.parameters[1] = self.above([given[0], given[1]], true)?;
                self.above([given[0], given[2]], false)?;
                law.parameters[2] = self.above([law.parameters[1], given[2]], true)?;
            }
            Family::Geometric => _ = self.parameter(&parts[0], Allowed::Positive, "prob")?,
            _ => {}
        }
        law.kind = match family {
            Family::LogNormalByMean => {
                law.parameters = vec![
                    self.library("lognormal.meanlog", &given)?,
                    self.library("lognormal.sdlog", &given)?,
                ];
                LawKind::Family(Family::LogNormal)
            }
            Family::ChiSquared => {
                let two = self.number(2.0);
                law.parameters = vec![self.apply(Op::Divide, &[given[0], two])?, two];
                LawKind::Family(Family::Gamma)
            }
            Family::Truncated => LawKind::Truncated(self.component(&parts[0], variables)?.into()),
            Family::Mixture => return self.mixture(law, parts, variables),
            Family::Density => self.density(&parts[0], &given, variables)?,
            Family::MultivariateNormal => return self.multivariate_normal(law),
            other => LawKind::Family(other),
        };
        Ok(law)
    }

    fn component(&mut self, tree: &Tree, variables: &[&str]) -> Lowered<Law> {
        let law = self.law(tree, variables)?;
        let is_unfit = law.is(Family::Box) || matches!(law.kind, LawKind::MultivariateNormal(_));
        if is_unfit { self.fail(words::NO_COMPONENT, &[]) } else { Ok(law) }
    }

    fn mixture(&mut self, mut law: Law, parts: &[Tree], variables: &[&str]) -> Lowered<Law> {
        let (mut components, mut total) = (Vec::new(), self.number(0.0));
        for pair in parts.chunks(2) {
            law.parameters.push(self.parameter(&pair[0], Allowed::NotNegative, "weight")?);
            total = self.apply(Op::Add, &[total, law.parameters[components.len()]])?;
            components.push(self.component(&pair[1], variables)?);
        }
        if components.iter().any(|own| own.is_discrete() != components[0].is_discrete()) {
            return self.fail(words::MIXED_KINDS, &[]);
        }
        if self.is_fixed(total) && self.numbers(total)?.contains(&0.0) {
            return self.fail(
                words::DISTRIBUTION_POSITIVE,
                &[("name", "total weight".into()), ("value", "0".into())],
            );
        }
        for weight in &mut law.parameters {
            *weight = self.apply(Op::Divide, &[*weight, total])?;
        }
        Ok(Law { kind: LawKind::Mixture(components), ..law })
    }

    fn density(
        &mut self,
        formula: &Tree,
        ends: &[Quantity],
        variables: &[&str],
    ) -> Lowered<LawKind> {
        let (array, own) =
            (self.graph.add(NodeKind::Point(PLACEHOLDER), &[]), Subscript::fixed(PLACEHOLDER));
        let variable = Quantity::one(self.graph.add(NodeKind::Element(own), &[array]));
        let (outer, count, work) = (self.point.replace(variable), self.locals.len(), self.work);
        self.locals.extend(variables.iter().map(|name| (name.to_string(), variable)));
        let height = self.lower(formula)?;
        (self.point, self.work) = (outer, work);
        self.locals.truncate(count);
        let is_alone = [Usage::None, Usage::One(own)].contains(&self.graph[height.node].usage);
        let are_fixed = ends.iter().all(|end| self.is_fixed(*end) && end.extent == Extent::One);
        let expression =
            Interpreter::new(&self.graph, &[]).expression(height.node, &mut { LARGEST_DENSITY });
        let Some(expression) =
            expression.filter(|_| is_alone && are_fixed && self.graph[height.node].levels == 0)
        else {
            return self.fail(words::DENSITY_ALONE, &[]);
        };
        let ends = [self.numbers(ends[0])?[0], self.numbers(ends[1])?[0]];
        let slots = [("low", shown(ends[0])), ("high", shown(ends[1]))];
        match (self.tabulate)(&expression, ends) {
            Ok(table) => Ok(LawKind::Density(expression, table)),
            Err(NoDensity::Negative) => self.fail(words::DENSITY_NEGATIVE, &slots),
            Err(NoDensity::Area) => self.fail(words::DENSITY_AREA, &slots),
        }
    }

    fn multivariate_normal(&mut self, mut law: Law) -> Lowered<Law> {
        let covariance = law.parameters.remove(1);
        let size = match covariance.extent {
            Extent::Matrix([rows, columns]) if rows == columns && self.is_fixed(covariance) => rows,
            _ => return self.fail(words::COVARIANCE, &[]),
        };
        let matrix = self.numbers(covariance)?;
        let is_askew = |at: &usize| {
            let (own, mirrored) = (matrix[*at], matrix[at % size * size + at / size]);
            (own - mirrored).abs() > 1e-9 * (own.abs() + mirrored.abs())
        };
        if let Some(at) = (0..matrix.len()).find(is_askew) {
            let slots =
                [("row", (at / size + 1).to_string()), ("column", (at % size + 1).to_string())];
            return self.fail(words::NOT_SYMMETRIC, &slots);
        }
        let Some(factor) = cholesky(&matrix, size) else {
            return self.fail(words::NOT_DEFINITE, &[]);
        };
        Ok(Law { kind: LawKind::MultivariateNormal(factor), extent: Extent::List(size), ..law })
    }
}
