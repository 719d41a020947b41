//! A whole problem as one graph, and the order in which it is built.

use super::context::{Lowered, Lowering, Tabulate};
use super::forms::forms;
use super::joint::{Block, Joint};
use super::order::{Item, Order};
use super::quantity::{Extent, Quantity};
use super::variables::RandomVariable;
use crate::formula::family::Family;
use crate::formula::graph::{Graph, NodeId};
use crate::formula::mistake::Mistake;
use crate::formula::operation::Op;
use crate::formula::syntax::{
    Definition, Head, Listing, Located, Sampling, Scoped, Section, Variable,
};
use crate::numerics::Extended;
use crate::text::formulas as words;
use crate::work::Work;

/// Of one sample. Every formula of 1,000 characters without an inner index takes less.
const MOST_WORK: Work = Work(2e7);

/// A random variable, or a definition that depends on one.
#[derive(Clone)]
pub struct Named {
    pub name: String,
    pub node: NodeId,
    /// If it is a list.
    pub length: Option<usize>,
}

/// A second formula of the same variables, whose mean is known or can be worked out.
#[derive(Clone, Copy)]
pub struct ControlFormula {
    pub node: NodeId,
    /// As it was typed.
    pub mean: Option<Extended>,
    pub work: Work,
}

#[derive(Clone)]
pub struct Model {
    pub graph: Graph,
    pub f: NodeId,
    pub weight: Option<NodeId>,
    /// As it was typed.
    pub exact: Option<Extended>,
    pub control: Option<ControlFormula>,
    /// A number that is at least 0 wherever f is not 0, if f is an event or has one as a factor.
    pub margin: Option<NodeId>,
    /// The text of a part of w·p that may jump, if it has one.
    pub jump: Option<String>,
    pub p: Joint,
    pub q: Option<Joint>,
    /// Empty where the coordinates are those of x.
    pub variables: Vec<RandomVariable>,
    /// In the order in which they are worked out.
    pub named: Vec<Named>,
    /// Of f and the weight at one point.
    pub work: Work,
    /// The part of that which is f's own, without the definitions that it uses.
    pub work_of_f: Work,
}

struct Builder<'a> {
    lowering: Lowering<'a>,
    order: Order<'a>,
    variables: Vec<RandomVariable>,
    p: Vec<Block>,
    /// Every use of a name.
    uses: Vec<&'a str>,
}

impl Model {
    /// The listing has no mistakes, and `values` are those of its sliders.
    pub fn new(
        listing: &Listing,
        values: &[f64],
        d: usize,
        tabulate: Tabulate,
    ) -> Result<Self, Located> {
        let build = || {
            let mut builder = Builder::with_p(listing, values, d, tabulate)?;
            // Unless a size is written with d, d is what the lines of p add up to.
            let dimension = builder.p.last().map_or(d, |last| last.coordinates.end);
            if dimension != d && !listing.has_a_size_in_d() {
                builder = Builder::with_p(listing, values, dimension, tabulate)?;
            }
            builder.finish()
        };
        build().map_err(|mistake| *mistake)
    }

    pub fn dimension(&self) -> usize {
        self.p.bases.len()
    }

    /// The weight, if there is one, and f.
    pub fn integrands(&self) -> Vec<NodeId> {
        self.weight.into_iter().chain([self.f]).collect()
    }

    /// Counted from 0.
    pub fn coordinate_name(&self, index: usize) -> Option<String> {
        let own = self.variables.iter().find(|own| own.coordinates.contains(&index))?;
        let place = index - own.coordinates.start + 1;
        Some(if own.is_a_vector { format!("{}[{place}]", own.name) } else { own.name.clone() })
    }
}

fn names_of(lines: &[Sampling]) -> impl Iterator<Item = &str> {
    lines.iter().flat_map(|line| &line.variables).map(|own| own.name.as_str())
}

impl<'a> Builder<'a> {
    fn with_p(listing: &'a Listing, values: &[f64], d: usize, tabulate: Tabulate) -> Lowered<Self> {
        let mut lowering = Lowering::new(listing, d, tabulate, forms());
        let used = listing.used_by(&Section::ALL).into_iter().flat_map(Scoped::names);
        let uses: Vec<_> = used.map(|own| own.0).collect();
        for (name, value) in listing.sliders.iter().zip(values) {
            if uses.contains(&name.as_str()) && !listing.names.contains(name) {
                let value = lowering.number(*value);
                lowering.known.push((name, value));
            }
        }
        let mut own = Self {
            lowering,
            order: Order::new(listing),
            variables: Vec::new(),
            p: Vec::new(),
            uses,
        };
        if listing.has_named_variables() {
            own.check_all_are_named(&listing.p)?;
            own.prepare(names_of(&listing.p).collect())?;
            return Ok(own);
        }
        // A multivariate normal says itself how many coordinates it has.
        let is_joint =
            |head: &Head| matches!(head, Head::Distribution(Family::MultivariateNormal, _));
        own.lowering.point = Some(own.lowering.coordinates(&(0..d)));
        own.prepare_section(Section::P)?;
        let dimension = match &listing.p[..] {
            [line] if is_joint(&line.distribution.head) => {
                own.lowering.section = line.section;
                let law = own.lowering.law(&line.distribution, &[])?;
                own.lowering.length(law.extent)
            }
            _ => d,
        };
        own.p = own.lowering.unnamed(&listing.p, dimension)?;
        Ok(own)
    }

    fn check_all_are_named(&self, lines: &[Sampling]) -> Lowered<()> {
        let Some(line) = lines.iter().find(|line| line.variables.is_empty()) else { return Ok(()) };
        let text = &self.lowering.listing.texts[line.section as usize];
        Err(Box::new((
            line.section,
            Mistake::about(text, line.distribution.span.clone(), words::NEEDS_A_NAME),
        )))
    }

    fn prepare_section(&mut self, section: Section) -> Lowered<()> {
        let names = self.lowering.listing.roots(section).into_iter().flat_map(Scoped::names);
        self.prepare(names.map(|own| own.0).collect())
    }

    fn prepare(&mut self, names: Vec<&'a str>) -> Lowered<()> {
        for item in self.order.needed_for(names)? {
            match item {
                Item::Sampling(line) => {
                    self.lowering.declare(line, &mut self.variables, &mut self.p)?
                }
                Item::Definition(own) if own.parameters.is_none() => self.define(own)?,
                Item::Definition(_) => {}
            }
        }
        Ok(())
    }

    fn define(&mut self, definition: &'a Definition) -> Lowered<()> {
        let (lowering, name) = (&mut self.lowering, definition.name.as_str());
        let work = lowering.work;
        (lowering.section, lowering.span) = (definition.section, definition.span.clone());
        let mut value = lowering.lower(&definition.tree)?;
        let (is_fixed, is_shared) =
            (lowering.is_fixed(value), self.uses.iter().filter(|own| **own == name).count() > 1);
        if !matches!(value.extent, Extent::One | Extent::Each) && (is_fixed || is_shared) {
            value = Quantity { rows: value.rows, ..lowering.kept(value)? };
        }
        if is_fixed && value.extent != Extent::Each {
            lowering.work = work;
        }
        lowering.known.push((name, value));
        self.check_work()
    }

    fn check_work(&self) -> Lowered<()> {
        if self.lowering.work > MOST_WORK {
            self.lowering.fail(words::TOO_COSTLY, &[])
        } else {
            Ok(())
        }
    }

    /// The product of the formulas of a section, each of which must give one number.
    fn formula(&mut self, section: Section) -> Lowered<Option<Quantity>> {
        self.prepare_section(section)?;
        let mut product = None;
        for tree in self.lowering.listing.formulas_of(section) {
            let own = &mut self.lowering;
            (own.section, own.span, own.keeps_powers) =
                (section, tree.span.clone(), section.is_a_constant());
            let value = own.lower(tree)?;
            let (length, has_names) = (own.length(value.extent), own.listing.has_named_variables());
            let phrase = match tree.is_truth() {
                _ if length == 1 => None,
                false if section == Section::Weight && has_names => Some(words::MANY_WEIGHTS),
                _ if has_names || value.extent != Extent::List(own.d) && value.extent != Extent::Each => Some(words::MANY_ELEMENTS),
                _ if tree.has(&|head| matches!(head, Head::Name(name) if name == "y" && !own.listing.names.contains(name))) => Some(words::X_AND_Y),
                true => Some(words::MANY_TRUTHS),
                false => Some(words::MANY_NUMBERS),
            };
            if let Some(phrase) = phrase {
                return own.fail(phrase, &[("d", length.to_string())]);
            }
            let value = own.as_one(value)?;
            product = Some(match product {
                Some(product) => own.apply(Op::Multiply, &[product, value])?,
                None => value,
            });
            self.check_work()?;
        }
        Ok(product)
    }

    fn constant(&mut self, section: Section) -> Lowered<Option<Extended>> {
        let work = self.lowering.work;
        let Some(value) = self.formula(section)? else { return Ok(None) };
        self.lowering.work = work;
        match self.lowering.graph[value.node].constant() {
            None if section == Section::Exact => self.lowering.fail(words::NO_X, &[]),
            None => self.lowering.fail(words::RANDOM_MEAN, &[]),
            Some(own) if own.number.is_nan() => self.lowering.fail(words::EXACT_NO_NUMBER, &[]),
            Some(own) => Ok(Some(own.number)),
        }
    }

    /// Its work is apart, so that the other estimators' samples do not change with it.
    fn control(&mut self) -> Lowered<Option<ControlFormula>> {
        let before = self.lowering.work;
        let node = self.formula(Section::Control)?.map(|own| own.node);
        let mean = self.constant(Section::ControlMean)?;
        let work = Work(std::mem::replace(&mut self.lowering.work, before).0 - before.0);
        Ok(node.map(|node| ControlFormula { node, mean, work }))
    }

    fn q(&mut self, p: &Joint) -> Lowered<Option<Joint>> {
        let (listing, dimension) = (self.lowering.listing, p.bases.len());
        if listing.q.is_empty() {
            return Ok(None);
        }
        self.prepare_section(Section::Q)?;
        let is_x = |own: &Variable| own.name.eq_ignore_ascii_case("x") && self.variables.is_empty();
        let blocks = if listing.q.iter().flat_map(|line| &line.variables).all(is_x) {
            self.lowering.unnamed(&listing.q, dimension)?
        } else {
            self.check_all_are_named(&listing.q)?;
            self.lowering.proposal(&listing.q, &self.variables, &self.p)?
        };
        for Block { coordinates, law, section } in &blocks {
            if coordinates.clone().any(|index| p.is_discrete(index) != law.is_discrete()) {
                (self.lowering.section, self.lowering.span) = (*section, law.span.clone());
                return self.lowering.fail(words::OTHER_KIND, &[]);
            }
        }
        let q = self.lowering.joint(&blocks, true);
        // An unbounded box that q leaves out is p's, but it is q that must change.
        let unbounded = |mistake: Box<Located>| match mistake.0 {
            Section::Q => mistake,
            _ => Box::new((Section::Q, Mistake::new(0..0, words::Q_LEAVES_OUT_A_BOX, &[]))),
        };
        q.map(Some).map_err(unbounded)
    }

    fn finish(mut self) -> Lowered<Model> {
        self.prepare_section(Section::F)?;
        let before = self.lowering.work;
        let f = self.formula(Section::F)?.expect("a listing without f has a mistake").node;
        let work_of_f = Work(self.lowering.work.0 - before.0);
        let weight = self.formula(Section::Weight)?.map(|weight| weight.node);
        let p = self.lowering.joint(&self.p, false)?;
        let (q, exact) = (self.q(&p)?, self.constant(Section::Exact)?);
        let (control, margin) = (self.control()?, self.lowering.graph.margin_of_support(f));
        let Self { lowering, mut order, variables, .. } = self;
        // A circle is refused even where nothing uses it.
        order.needed_for(lowering.listing.definitions.iter().map(|own| own.name.as_str()))?;
        let point = lowering.point.map(|point| ("x", point));
        let random = point.iter().chain(&lowering.known).filter(|own| lowering.is_random(own.1));
        let named = random.map(|(name, value)| Named {
            name: name.to_string(),
            node: value.node,
            length: (value.extent != Extent::One).then(|| lowering.length(value.extent)),
        });
        let densities = p.derived.iter().map(|own| own.ln_density).chain(weight);
        let of_the_density = lowering.graph.within(&densities.collect::<Vec<_>>());
        let is_of_it =
            |id: NodeId| of_the_density.iter().any(|own| std::ptr::eq(*own, &lowering.graph[id]));
        let jump = lowering.jumps.iter().find(|own| is_of_it(own.0)).map(|own| own.1.clone());
        let (named, work) = (named.collect(), lowering.work);
        Ok(Model {
            graph: lowering.graph,
            f,
            weight,
            exact,
            control,
            margin,
            jump,
            p,
            q,
            variables,
            named,
            work,
            work_of_f,
        })
    }
}
