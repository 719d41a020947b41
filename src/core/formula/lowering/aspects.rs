//! The density, the tails and the quantiles of a distribution, as parts of the graph.

use super::context::{Lowered, Lowering, shown};
use super::law::{Law, LawKind};
use super::quantity::{Extent, Quantity};
use crate::formula::family::{Aspect, Family};
use crate::formula::graph::{Expression, NodeKind};
use crate::formula::operation::Op;
use crate::formula::syntax::Tree;
use crate::numerics::triangular::inverse;
use crate::text::formulas as words;
use crate::work::Work;
use std::f64::consts::PI;

/// P(X ≤ x) and P(X > x).
type BothTails = [Quantity; 2];

impl Lowering<'_> {
    pub fn aspect(&mut self, aspect: Aspect, parts: &[Tree]) -> Lowered {
        let (x, law) = (self.lower(&parts[0])?, self.law(&parts[1], &[])?);
        match aspect {
            Aspect::LnDensity => self.typed_ln_density(&law, x),
            Aspect::Density => {
                let logarithm = self.typed_ln_density(&law, x)?;
                self.apply(Op::Exp, &[logarithm])
            }
            Aspect::Below => Ok(self.tails(&law, x)?[0]),
            Aspect::Above => Ok(self.tails(&law, x)?[1]),
            Aspect::Quantile => {
                self.check_is_ordered(&law)?;
                let shares = self.with_its_complement(x)?;
                let (quantile, guarded) =
                    (self.quantile(&law, shares)?, self.library("allowed.chance", &[x])?);
                self.library("allowed.along_with", &[quantile, guarded])
            }
        }
    }

    /// In a formula, where nothing keeps x or the ends of the support from crossing one another.
    fn typed_ln_density(&mut self, law: &Law, x: Quantity) -> Lowered {
        let logarithm = self.ln_density(law, x)?;
        if law.is(Family::Uniform) || law.is(Family::Pareto) {
            self.note_a_jump(logarithm.node);
        }
        Ok(logarithm)
    }

    /// The product of the densities, by way of their logarithms.
    pub fn likelihood(&mut self, parts: &[Tree]) -> Lowered {
        let (data, law) = (self.lower(&parts[0])?, self.law(&parts[1], &[])?);
        let logarithms = self.typed_ln_density(&law, data)?;
        self.check_data(&law, data)?;
        self.charge(Work(1.0), logarithms);
        let total = self.reduce(Op::Add, logarithms)?;
        self.apply(Op::Exp, &[total])
    }

    /// Refuses a datum that no value of the random variables makes possible.
    fn check_data(&mut self, law: &Law, data: Quantity) -> Lowered<()> {
        let (LawKind::Family(family), None) = (&law.kind, law.moved) else { return Ok(()) };
        if !self.is_fixed(data) {
            return Ok(());
        }
        let (work, name) = (self.work, format!("{}.is_possible", family.name()));
        let bound = Some(law.parameters[0]).filter(|own| self.is_fixed(*own));
        let bound = bound.unwrap_or_else(|| self.number(f64::INFINITY));
        let is_possible = match family {
            Family::Binomial => self.library(&name, &[data, bound])?,
            Family::Geometric if self.is_fixed(law.parameters[1]) => {
                self.library(&name, &[data, law.parameters[1]])?
            }
            Family::Bernoulli | Family::Poisson | Family::Beta => self.library(&name, &[data])?,
            Family::Exponential | Family::Gamma | Family::Weibull | Family::LogNormal => {
                self.library("is_not_negative", &[data])?
            }
            _ => return Ok(()),
        };
        self.work = work;
        let Some(index) = self.numbers(is_possible)?.iter().position(|own| *own != 1.0) else {
            return Ok(());
        };
        let values = self.numbers(data)?;
        let slots = [
            ("value", shown(values[index.min(values.len() - 1)])),
            ("place", (index + 1).to_string()),
            ("name", family.name().into()),
        ];
        self.fail(words::IMPOSSIBLE_DATUM, &slots)
    }

    pub fn with_its_complement(&mut self, share: Quantity) -> Lowered<BothTails> {
        let one = self.number(1.0);
        Ok([share, self.apply(Op::Subtract, &[one, share])?])
    }

    fn of_family(&mut self, family: Family, part: &str, first: &[Quantity], law: &Law) -> Lowered {
        let name =
            if family == Family::Box && part != "ln_density" { "uniform" } else { family.name() };
        self.library(&format!("{name}.{part}"), &[first, &law.parameters].concat())
    }

    /// Before the shift and the scale.
    fn standardised(&mut self, law: &Law, x: Quantity) -> Lowered {
        let Some([shift, scale]) = law.moved else { return Ok(x) };
        let z = self.library("moved.standard", &[x, shift, scale])?;
        if law.is_discrete() { self.library("moved.count", &[z]) } else { Ok(z) }
    }

    pub fn moved(&mut self, law: &Law, z: Quantity) -> Lowered {
        law.moved.map_or(Ok(z), |[shift, scale]| self.library("moved.value", &[z, shift, scale]))
    }

    /// A negative scale makes the lower tail the upper.
    fn reflected(&mut self, law: &Law, upright: BothTails, other: BothTails) -> Lowered<BothTails> {
        let Some([_, scale]) = law.moved else { return Ok(upright) };
        Ok([
            self.library("moved.either", &[scale, upright[0], other[1]])?,
            self.library("moved.either", &[scale, upright[1], other[0]])?,
        ])
    }

    fn written_out(&mut self, expression: &Expression, x: Quantity) -> Lowered {
        match expression {
            Expression::Constant(value) => Ok(Quantity::one(self.graph.constant(*value))),
            Expression::Variable => Ok(x),
            Expression::Op(op, parts) => {
                let parts: Vec<_> =
                    parts.iter().map(|part| self.written_out(part, x)).collect::<Lowered<_>>()?;
                self.apply(*op, &parts)
            }
        }
    }

    pub fn matrix_of(&mut self, numbers: &[f64], size: usize) -> Quantity {
        let list = self.table(numbers.iter().map(|number| (*number).into()).collect());
        Quantity { extent: Extent::Matrix([size; 2]), ..list }
    }

    /// For each element, except that a multivariate normal has one for them all.
    pub fn ln_density(&mut self, law: &Law, x: Quantity) -> Lowered {
        let (z, own) = (self.standardised(law, x)?, &law.parameters);
        let logarithm = match &law.kind {
            LawKind::Family(family) => self.of_family(*family, "ln_density", &[z], law)?,
            LawKind::Truncated(whole) => {
                let (of_the_whole, (_, _, mass)) =
                    (self.ln_density(whole, z)?, self.kept_part(whole, own)?);
                self.library("truncated.ln_density", &[of_the_whole, z, own[0], own[1], mass])?
            }
            LawKind::Mixture(components) => {
                let mut total = self.number(0.0);
                for (component, weight) in components.iter().zip(own) {
                    let logarithm = self.ln_density(component, z)?;
                    total = self.library("mixture.density", &[total, *weight, logarithm])?;
                }
                self.apply(Op::Ln, &[total])?
            }
            LawKind::Density(formula, table) => {
                let (height, ln_area) = (self.written_out(formula, z)?, self.number(table.ln_area));
                self.library("density.ln_density", &[z, height, own[0], own[1], ln_area])?
            }
            LawKind::MultivariateNormal(factor) => {
                let size = self.length(law.extent);
                let ln_scales: f64 = factor.iter().step_by(size + 1).map(|it| libm::log(*it)).sum();
                let ln_factor = self.number(-ln_scales - size as f64 * libm::log(2.0 * PI) / 2.0);
                if z.extent != law.extent || law.moved.is_some() {
                    return if law.moved.is_some() {
                        self.fail(words::MOVED_VECTOR, &[])
                    } else {
                        self.unequal([z.extent, law.extent])
                    };
                }
                let (offset, inverse) = (
                    self.apply(Op::Subtract, &[z, own[0]])?,
                    self.matrix_of(&inverse(factor, size), size),
                );
                let standard = self.matrix_product(inverse, offset)?;
                self.library("mvnormal.ln_density", &[standard, ln_factor])?
            }
        };
        match law.moved.filter(|_| !law.is_discrete() && !law.is(Family::Box)) {
            Some([_, scale]) => self.library("moved.ln_density", &[logarithm, scale]),
            None => Ok(logarithm),
        }
    }

    /// The tails below a truncated distribution's first end and above its second, and its mass.
    fn kept_part(
        &mut self,
        whole: &Law,
        ends: &[Quantity],
    ) -> Lowered<(BothTails, BothTails, Quantity)> {
        let first =
            if whole.is_discrete() { self.library("just_below", &ends[..1])? } else { ends[0] };
        let (low, high) = (self.tails(whole, first)?, self.tails(whole, ends[1])?);
        let mass = self.library("truncated.between", &[low, high].concat())?;
        if self.is_fixed(mass) && self.values(mass)?.iter().any(|own| own.number.is_zero()) {
            return self.fail(words::NOTHING_KEPT, &[]);
        }
        Ok((low, high, mass))
    }

    fn tails(&mut self, law: &Law, x: Quantity) -> Lowered<BothTails> {
        let z = self.standardised(law, x)?;
        let upright = self.standard_tails(law, z)?;
        if law.moved.is_none() || !law.is_discrete() {
            return self.reflected(law, upright, upright);
        }
        let before = self.library("just_below", &[z])?;
        let other = self.standard_tails(law, before)?;
        self.reflected(law, upright, other)
    }

    fn standard_tails(&mut self, law: &Law, z: Quantity) -> Lowered<BothTails> {
        match &law.kind {
            LawKind::Family(family) if *family != Family::Box => Ok([
                self.of_family(*family, "below", &[z], law)?,
                self.of_family(*family, "above", &[z], law)?,
            ]),
            LawKind::Truncated(whole) => {
                let ((low, high, mass), here) =
                    (self.kept_part(whole, &law.parameters)?, self.tails(whole, z)?);
                let mut share = |from: BothTails, to: BothTails| {
                    let part = self.library("truncated.between", &[from, to].concat())?;
                    self.library("truncated.tail", &[part, mass])
                };
                Ok([share(low, here)?, share(here, high)?])
            }
            LawKind::Mixture(components) => {
                let mut totals = [self.number(0.0); 2];
                for (component, weight) in components.iter().zip(&law.parameters) {
                    for (total, tail) in totals.iter_mut().zip(self.tails(component, z)?) {
                        *total = self.library("moved.value", &[tail, *total, *weight])?;
                    }
                }
                Ok(totals)
            }
            _ => self.fail(words::NO_TAILS, &[]),
        }
    }

    /// A mixture is drawn by choosing a component, which does not keep the order of the shares.
    fn check_is_ordered(&self, law: &Law) -> Lowered<()> {
        match law.kind {
            LawKind::Mixture(_) => self.fail(words::NO_QUANTILES, &[]),
            _ => Ok(()),
        }
    }

    /// At these two tails.
    pub fn quantile(&mut self, law: &Law, shares: BothTails) -> Lowered {
        let (shares, own) = (self.reflected(law, shares, shares)?, &law.parameters);
        let z = match &law.kind {
            LawKind::Family(family) => self.of_family(*family, "quantile", &shares, law)?,
            LawKind::Truncated(whole) => {
                self.check_is_ordered(whole)?;
                let (low, high, mass) = self.kept_part(whole, own)?;
                let below = self.library("truncated.share", &[shares[0], low[0], mass])?;
                let above = self.library("truncated.share", &[shares[1], high[1], mass])?;
                let z = self.quantile(whole, [below, above])?;
                let clip = if whole.is_discrete() && whole.moved.is_none() {
                    "truncated.count"
                } else {
                    "clip"
                };
                self.library(clip, &[z, own[0], own[1]])?
            }
            LawKind::Mixture(components) => self.of_a_component(components, own, shares)?,
            LawKind::Density(_, table) => {
                let node =
                    self.graph.add(NodeKind::Quantile(table.quantiles.clone()), &[shares[0].node]);
                self.charge(Work(30.0), shares[0]);
                self.folded(Quantity { node, ..shares[0] })?
            }
            LawKind::MultivariateNormal(_) => return self.fail(words::NO_TAILS, &[]),
        };
        self.moved(law, z)
    }

    /// The uniform chooses a component, and what is left of it is that component's uniform.
    fn of_a_component(
        &mut self,
        components: &[Law],
        weights: &[Quantity],
        shares: BothTails,
    ) -> Lowered {
        let (mut start, mut choices, mut inner) = (self.number(0.0), Vec::new(), shares);
        for (index, weight) in weights.iter().enumerate() {
            let is_reached = self.apply(Op::Greater, &[shares[0], start])?;
            let mut rest = self.number(0.0);
            for later in &weights[index + 1..] {
                rest = self.apply(Op::Add, &[rest, *later])?;
            }
            for (side, before) in [start, rest].into_iter().enumerate() {
                let own = self.library("mixture.share", &[shares[side], before, *weight])?;
                inner[side] = self.apply(Op::IfElse, &[is_reached, own, inner[side]])?;
            }
            choices.push(is_reached);
            start = self.apply(Op::Add, &[start, *weight])?;
        }
        let mut value = self.quantile(&components[0], inner)?;
        for (component, is_reached) in components.iter().zip(choices).skip(1) {
            let own = self.quantile(component, inner)?;
            value = self.apply(Op::IfElse, &[is_reached, own, value])?;
        }
        Ok(value)
    }

    /// The ends of each component, and its quantiles about one sd below the middle, there and above.
    pub fn landmarks(&mut self, law: &Law) -> Lowered<Vec<[Quantity; 5]>> {
        if let LawKind::Mixture(components) = &law.kind {
            let mut all = Vec::new();
            for component in components {
                all.extend(self.landmarks(component)?);
            }
            for mark in all.iter_mut().flatten() {
                *mark = self.moved(law, *mark)?;
            }
            return Ok(all);
        }
        let mut marks = [law.parameters[0]; 5];
        for (mark, share) in marks.iter_mut().zip([0.0, 0.16, 0.5, 0.84, 1.0]) {
            let shares = [share, 1.0 - share].map(|share| self.number(share));
            *mark = self.quantile(law, shares)?;
        }
        // A quantile would meet these ends only to within rounding.
        let has_ends = matches!(law.kind, LawKind::Truncated(_) | LawKind::Density(..));
        if has_ends && !law.is_discrete() {
            let mut ends = [law.parameters[0], law.parameters[1]];
            for whole in law.components() {
                let of_the_whole = self.landmarks(whole)?[0];
                let (one, other) = (of_the_whole[0], of_the_whole[4]);
                ends = [
                    self.library("clip", &[one, ends[0], ends[1]])?,
                    self.library("clip", &[other, ends[0], ends[1]])?,
                ];
            }
            (marks[0], marks[4]) = (self.moved(law, ends[0])?, self.moved(law, ends[1])?);
        }
        Ok(vec![marks])
    }
}
