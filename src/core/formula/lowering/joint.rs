//! The distribution of all the coordinates, in the form that samplers need.
//!
//! A standard family with fixed parameters has a kernel. Any other coordinate is derived: a kernel
//! draws a base variate, and a part of the graph turns that into the coordinate.

use super::context::{Lowered, Lowering};
use super::law::{LARGEST, Law, LawKind};
use super::quantity::{Extent, Quantity};
use crate::formula::family::Family;
use crate::formula::graph::{ELEMENT, NodeId, NodeKind, Subscript};
use crate::formula::operation::Op;
use crate::formula::syntax::Section;
use crate::formula::work::FamilyWork;
use crate::numerics::Extended;
use crate::random::{Distribution, Standard};
use crate::text::{Phrase, formulas as words};
use crate::work::Work;
use std::ops::Range;

/// A line of p or q, and the coordinates that it is for.
#[derive(Clone)]
pub struct Block {
    pub coordinates: Range<usize>,
    pub law: Law,
    pub section: Section,
}

#[derive(Clone)]
pub struct Derived {
    pub coordinates: Range<usize>,
    /// The list of their values, while they hold their base variates.
    pub value: NodeId,
    pub random_shapes: Option<RandomShapes>,
    /// Of them all, given the earlier coordinates.
    pub ln_density: NodeId,
    /// For a box, the volume that its uniform points stand for.
    pub volume: Option<NodeId>,
    /// For a discrete one, the distance between its values.
    pub step: Option<f64>,
    pub marginal: Option<MarginalNodes>,
    /// The lists of the least and the greatest values that they can have.
    pub ends: [NodeId; 2],
}

/// For a gamma, a beta or a t whose shapes depend on earlier coordinates. Its quantiles are slow, so
/// independent points draw its standard form directly.
#[derive(Clone)]
pub struct RandomShapes {
    pub family: Family,
    /// Lists of the shapes of the gamma variates that it is made of.
    pub shapes: Vec<NodeId>,
    /// The list of their values, while they hold variates of the standard form.
    pub value: NodeId,
}

/// Lists with an element for each coordinate, where they depend on no others.
#[derive(Clone)]
pub struct MarginalNodes {
    pub ln_density: NodeId,
    /// The ends and three quantiles of each component.
    pub landmarks: Vec<[NodeId; 5]>,
    pub are_alike: bool,
}

/// The numbers of a family at its first coordinate, with a variance as an sd and a rate as a scale.
#[derive(Clone)]
pub struct Recipe {
    pub family: Family,
    pub numbers: Vec<f64>,
    /// The shift and the scale.
    pub moved: [f64; 2],
    /// That coordinate, from 0, if the next has other numbers.
    pub only_at: Option<usize>,
}

#[derive(Clone, Default)]
pub struct Joint {
    /// For each coordinate, its distribution or that of its base variate.
    pub bases: Vec<Distribution>,
    pub derived: Vec<Derived>,
    /// For each line, by the start of its span.
    pub recipes: Vec<(Section, usize, Recipe)>,
    /// Of a whole point.
    pub work: FamilyWork,
}

impl Joint {
    pub fn derivation(&self, coordinate: usize) -> Option<&Derived> {
        self.derived.iter().find(|own| own.coordinates.contains(&coordinate))
    }

    pub fn is_discrete(&self, coordinate: usize) -> bool {
        self.derivation(coordinate).is_some_and(|own| own.step.is_some())
    }

    pub fn is_independent(&self) -> bool {
        self.derived.iter().all(|own| own.marginal.is_some())
    }

    /// Of the boxes with fixed ends that its points are drawn in, if there are any.
    pub fn fixed_volume(&self) -> Option<Extended> {
        let boxes = self.bases.iter().filter(|base| base.normalised() != **base);
        boxes.map(|base| Extended::from(base.scale.abs())).reduce(|a, b| a * b)
    }

    pub fn can_be_drawn(&self) -> bool {
        self.bases.iter().all(Distribution::can_be_drawn)
    }
}

impl Recipe {
    /// `None` if its family has no kernel.
    fn distribution(&self, is_proposal: bool) -> Option<Result<Distribution, Phrase>> {
        let [a, b, c] = [0, 1, 2].map(|index| self.numbers.get(index).copied().unwrap_or(0.0));
        let distribution = match self.family {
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
            _ => return None,
        };
        if distribution.standard != Standard::Flat && !distribution.can_be_drawn() {
            return Some(Err(words::DISTRIBUTION_UNBOUNDED));
        }
        let distribution = distribution.moved(self.moved[0], self.moved[1]);
        let ((centre, spread), widths) = (distribution.bulk(), 1.0 / LARGEST..=2.0 * LARGEST);
        let is_held = widths.contains(&distribution.scale.abs()) && centre.abs() <= 2.0 * LARGEST;
        Some(
            (is_held && spread > centre.abs() * 1e-12)
                .then_some(distribution)
                .ok_or(words::DISTRIBUTION_SCALE),
        )
    }
}

impl Lowering<'_> {
    /// The list of these coordinates.
    pub fn coordinates(&mut self, range: &Range<usize>) -> Quantity {
        let array = self.graph.add(NodeKind::Point(range.end), &[]);
        let subscript = Subscript::counter(ELEMENT).plus(range.start as isize);
        Quantity::new(
            self.graph.add(NodeKind::Element(subscript), &[array]),
            Extent::List(range.len()),
        )
    }

    /// The blocks are in the order of their coordinates.
    pub fn joint(&mut self, blocks: &[Block], is_proposal: bool) -> Lowered<Joint> {
        let (mut joint, outer) = (Joint::default(), self.work);
        for block in blocks {
            (self.section, self.span) = (block.section, block.law.span.clone());
            if !self.add_with_kernels(block, is_proposal, &mut joint)? {
                self.add_derived(block, is_proposal, &mut joint)?;
            }
        }
        self.work = outer;
        let each = joint.bases.iter().map(|base| FamilyWork::of(base.standard));
        let most = each
            .reduce(|most, next| if next.draw > most.draw { next } else { most })
            .unwrap_or_default();
        let (count, own) = (joint.bases.len() as f64, joint.work);
        joint.work = FamilyWork {
            draw: most.draw * count + own.draw,
            density: most.density * count + own.density,
            quantile: most.quantile * count + own.draw,
        };
        Ok(joint)
    }

    /// Returns whether the block has them.
    fn add_with_kernels(
        &mut self,
        Block { coordinates, law, section }: &Block,
        is_proposal: bool,
        joint: &mut Joint,
    ) -> Lowered<bool> {
        let LawKind::Family(family) = law.kind else { return Ok(false) };
        let moved = law.moved.unwrap_or_else(|| [0.0, 1.0].map(|it| self.number(it)));
        let all = [&moved, &law.parameters[..]].concat();
        if !all.iter().all(|own| self.is_fixed(*own)) {
            return Ok(false);
        }
        let lists: Vec<_> = all.iter().map(|own| self.numbers(*own)).collect::<Lowered<_>>()?;
        let varies = law.extent != Extent::One
            && (coordinates.len() > 1 || coordinates.start > 0 && self.point.is_some());
        let recipe = |index: usize| {
            let numbers: Vec<_> =
                lists.iter().map(|list| list[index.min(list.len() - 1)]).collect();
            let only_at =
                varies.then_some(index + if self.point.is_some() { coordinates.start } else { 0 });
            Recipe {
                family,
                numbers: numbers[2..].into(),
                moved: [numbers[0], numbers[1]],
                only_at,
            }
        };
        joint.recipes.push((*section, law.span.start, recipe(0)));
        for index in 0..coordinates.len() {
            let own = recipe(index);
            let distribution = match joint.bases.last().filter(|_| index > 0 && !varies) {
                Some(last) => Ok(*last),
                None => match own.distribution(is_proposal) {
                    Some(found) => found,
                    None => return Ok(false),
                },
            };
            match distribution {
                Ok(distribution) => joint.bases.push(distribution),
                Err(phrase) => {
                    return self.fail_at(
                        own.only_at.unwrap_or(0),
                        1 + usize::from(varies),
                        phrase.fill(&[]),
                    );
                }
            }
        }
        Ok(true)
    }

    /// The kernel that a family is a shift, a scale or an exponential of, whatever its other numbers.
    fn standard_of(&self, law: &Law) -> Option<Standard> {
        let shape = || Some(self.graph[law.parameters[0].node].constant()?.number.to_f64());
        match law.kind {
            LawKind::Family(Family::Normal | Family::LogNormal)
            | LawKind::MultivariateNormal(_) => Some(Standard::Normal),
            LawKind::Family(Family::Gamma) => shape().map(Standard::Gamma),
            LawKind::Family(Family::T) => shape().map(Standard::T),
            _ => None,
        }
    }

    fn value_of(&mut self, law: &Law, base: Quantity) -> Lowered {
        match &law.kind {
            LawKind::MultivariateNormal(factor) => {
                // Every coordinate needs the base variates that the earlier ones have replaced.
                let (copy, factor) =
                    (self.store(base, false)?, self.matrix_of(factor, self.length(law.extent)));
                let copy = self.elements(copy);
                let offset = self.matrix_product(factor, copy)?;
                self.apply(Op::Add, &[law.parameters[0], offset])
            }
            LawKind::Family(family) if self.standard_of(law).is_some() => {
                self.of_the_standard_form(*family, law, base)
            }
            _ => {
                let shares = self.with_its_complement(base)?;
                self.quantile(law, shares)
            }
        }
    }

    fn random_shapes(&mut self, law: &Law, variate: Quantity) -> Lowered<Option<RandomShapes>> {
        let (LawKind::Family(family), None) = (&law.kind, self.standard_of(law)) else {
            return Ok(None);
        };
        let (work, two) = (self.work, self.number(2.0));
        let shapes = match family {
            Family::Gamma => vec![law.parameters[0].node],
            Family::Beta => vec![law.parameters[0].node, law.parameters[1].node],
            Family::T => vec![self.apply(Op::Divide, &[law.parameters[0], two])?.node],
            _ => return Ok(None),
        };
        let value = self.of_the_standard_form(*family, law, variate)?.node;
        self.work = work;
        Ok(Some(RandomShapes { family: *family, shapes, value }))
    }

    fn of_the_standard_form(&mut self, family: Family, law: &Law, variate: Quantity) -> Lowered {
        let name = format!("{}.moved", family.name());
        let z = self.library(&name, &[&[variate], &law.parameters[..]].concat())?;
        self.moved(law, z)
    }

    fn add_derived(
        &mut self,
        Block { coordinates, law, .. }: &Block,
        is_proposal: bool,
        joint: &mut Joint,
    ) -> Lowered<()> {
        let own = self.coordinates(coordinates);
        let is_infinite = |end: &Quantity| {
            self.graph[end.node].constant().is_some_and(|it| !it.number.is_finite())
        };
        let is_even = law.is(Family::Box) || law.is(Family::Uniform);
        let (is_endless, is_flat) = (
            is_even && law.parameters.iter().any(is_infinite),
            law.is(Family::Box) && !is_proposal,
        );
        if is_endless && !is_flat {
            return self.fail(words::DISTRIBUTION_UNBOUNDED, &[]);
        }
        let scale = law.moved.map_or_else(|| self.number(1.0), |moved| moved[1]);
        if self.is_fixed(scale) && self.numbers(scale)?.iter().any(|own| !own.is_normal()) {
            return self.fail(words::DISTRIBUTION_SCALE, &[]);
        }
        let as_uniform = Law { kind: LawKind::Family(Family::Uniform), ..law.clone() };
        let law = if is_even && !is_flat { &as_uniform } else { law };
        let base = match is_endless {
            true => Distribution::between(Standard::Flat, [f64::NEG_INFINITY, f64::INFINITY]),
            false => Distribution::new(self.standard_of(law).unwrap_or(Standard::Uniform)),
        };
        joint.bases.extend(vec![base; coordinates.len()]);

        self.work = Work::default();
        let value = if is_endless { own } else { self.value_of(law, own)? };
        joint.work.draw = joint.work.draw + std::mem::take(&mut self.work);
        let each = self.ln_density(law, own)?;
        let each = Quantity {
            extent: if matches!(law.kind, LawKind::MultivariateNormal(_)) {
                Extent::One
            } else {
                own.extent
            },
            ..each
        };
        let ln_density = self.reduce(Op::Add, each)?.node;
        joint.work.density = joint.work.density + self.work;

        let volume = if is_flat && !is_endless {
            let width =
                self.library("box.width", &[law.parameters[0], law.parameters[1], scale])?;
            Some(self.reduce(Op::Multiply, Quantity { extent: own.extent, ..width })?.node)
        } else {
            None
        };
        let is_independent =
            each.extent != Extent::One && law.quantities().iter().all(|it| self.is_fixed(*it));
        let landmarks = if is_independent { self.landmarks(law)? } else { Vec::new() };
        let marginal = is_independent.then(|| MarginalNodes {
            ln_density: each.node,
            landmarks: landmarks.iter().map(|marks| marks.map(|mark| mark.node)).collect(),
            are_alike: law.extent == Extent::One,
        });
        let step =
            self.graph[scale.node].constant().map_or(f64::NAN, |own| own.number.to_f64().abs());
        let step = law.is_discrete().then_some(step);
        let ends = self.ends_of(law)?.map(|end| end.node);
        joint.derived.push(Derived {
            ends,
            coordinates: coordinates.clone(),
            value: value.node,
            random_shapes: self.random_shapes(law, own)?,
            ln_density,
            volume,
            step,
            marginal,
        });
        Ok(())
    }
}
