//! All the statements of a problem, read but not yet worked out.

use super::table::DataColumn;
use super::tree::{Head, Tree};
use super::vocabulary::Vocabulary;
use crate::formula::family::Family;
use crate::formula::mistake::{Mistake, Span};
use crate::formula::names::is_same_name;

/// One of the texts of a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    F,
    P,
    Q,
    Weight,
    Exact,
    Where,
    Control,
    ControlMean,
}

impl Section {
    pub const COUNT: usize = 8;
    pub const ALL: [Self; Self::COUNT] = [
        Self::F,
        Self::P,
        Self::Q,
        Self::Weight,
        Self::Exact,
        Self::Where,
        Self::Control,
        Self::ControlMean,
    ];

    /// Whether its formula is one number, with no random variable in it.
    pub fn is_a_constant(self) -> bool {
        matches!(self, Self::Exact | Self::ControlMean)
    }
}

pub type Located = (Section, Mistake);

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    /// If it is a function.
    pub parameters: Option<Vec<String>>,
    pub tree: Tree,
    pub section: Section,
    /// Of its name.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub size: Option<Tree>,
    pub span: Span,
}

/// A line of p or q.
#[derive(Clone, Debug)]
pub struct Sampling {
    /// None, where the coordinates are those of x.
    pub variables: Vec<Variable>,
    pub distribution: Tree,
    /// The count of samples that a library's draw gave.
    pub count: Option<Tree>,
    pub section: Section,
}

#[derive(Default)]
pub struct Listing {
    /// Of each section, without its comments.
    pub texts: [Vec<char>; Section::COUNT],
    pub sliders: Vec<String>,
    pub names: Vec<String>,
    pub functions: Vec<String>,
    pub definitions: Vec<Definition>,
    pub tables: Vec<Vec<DataColumn>>,
    pub p: Vec<Sampling>,
    pub q: Vec<Sampling>,
    /// The formula of each section that has one, and each factor of the weight.
    pub formulas: Vec<(Section, Tree)>,
    /// The first in each section that has one.
    pub mistakes: Vec<Located>,
    /// What others would have read differently.
    pub cautions: Vec<Located>,
}

impl Sampling {
    /// A count that is a shape makes each variable a row of a matrix of draws.
    pub fn new(
        mut variables: Vec<Variable>,
        distribution: Tree,
        count: Option<Tree>,
        section: Section,
    ) -> Self {
        if let Some(shape) = count.as_ref().filter(|count| count.head == Head::List) {
            variables.iter_mut().for_each(|own| own.size = Some(shape.parts[1].clone()));
        }
        Self { variables, distribution, count, section }
    }

    pub fn is_a_matrix_of_draws(&self) -> bool {
        self.count.as_ref().is_some_and(|count| count.head == Head::List)
    }

    pub fn trees(&self) -> impl Iterator<Item = &Tree> {
        self.variables.iter().flat_map(|variable| &variable.size).chain([&self.distribution])
    }
}

/// A tree, and the names that stand for something else within it.
#[derive(Clone, Copy)]
pub struct Scoped<'a> {
    pub section: Section,
    pub tree: &'a Tree,
    bound: &'a [String],
}

impl<'a> Scoped<'a> {
    pub fn new(section: Section, tree: &'a Tree) -> Self {
        Self { section, tree, bound: &[] }
    }

    pub fn of(definition: &'a Definition) -> Self {
        let bound = definition.parameters.as_deref().unwrap_or_default();
        Self { section: definition.section, tree: &definition.tree, bound }
    }

    pub fn names(self) -> Vec<(&'a str, Span)> {
        let mut found = Vec::new();
        self.tree.list_names(&mut self.bound.iter().map(String::as_str).collect(), &mut found);
        found
    }
}

impl Listing {
    pub fn vocabulary(&self) -> Vocabulary<'_> {
        let Self { sliders, names, functions, .. } = self;
        Vocabulary { sliders, names, functions, ..Vocabulary::default() }
    }

    pub fn has_named_variables(&self) -> bool {
        self.p.iter().any(|line| !line.variables.is_empty())
    }

    pub fn formulas_of(&self, section: Section) -> impl Iterator<Item = &Tree> {
        self.formulas.iter().filter(move |own| own.0 == section).map(|own| &own.1)
    }

    /// Whether its variables have names and no sizes, so that d counts nothing.
    pub fn has_only_scalars(&self) -> bool {
        let is_a_list = |head: &Head| matches!(head, Head::Numbers(_) | Head::List | Head::Range);
        let is_one = |line: &Sampling| {
            line.variables.iter().all(|own| own.size.is_none())
                && !line.distribution.has(&is_a_list)
        };
        self.has_named_variables() && self.p.iter().all(is_one)
    }

    pub fn has_data(&self) -> bool {
        self.formulas_of(Section::Weight).any(|tree| tree.head == Head::Likelihood)
    }

    pub fn definition(&self, name: &str) -> Option<&Definition> {
        self.definitions.iter().find(|definition| definition.name == name)
    }

    /// What a section says, apart from its definitions.
    pub fn roots(&self, section: Section) -> Vec<Scoped<'_>> {
        let lines = match section {
            Section::P => &self.p[..],
            Section::Q => &self.q,
            _ => &[],
        };
        let of_lines =
            lines.iter().flat_map(|line| line.trees().map(|it| Scoped::new(line.section, it)));
        of_lines.chain(self.formulas_of(section).map(|tree| Scoped::new(section, tree))).collect()
    }

    /// These trees, and those of all the definitions that they use.
    pub fn reached_from<'a>(&'a self, mut all: Vec<Scoped<'a>>) -> Vec<Scoped<'a>> {
        let (mut is_reached, mut next) = (vec![false; self.definitions.len()], 0);
        while let Some(own) = all.get(next) {
            for (name, _) in own.names() {
                let index = self.definitions.iter().position(|definition| definition.name == name);
                if let Some(index) = index.filter(|index| !is_reached[*index]) {
                    is_reached[index] = true;
                    all.push(Scoped::of(&self.definitions[index]));
                }
            }
            next += 1;
        }
        all
    }

    /// What these sections use, directly or through definitions.
    pub fn used_by(&self, sections: &[Section]) -> Vec<Scoped<'_>> {
        self.reached_from(sections.iter().flat_map(|section| self.roots(*section)).collect())
    }

    /// Each name that these sections use, once, with its first place.
    pub fn names_used_by(&self, sections: &[Section]) -> Vec<(&str, Section, Span)> {
        let mut all: Vec<(&str, Section, Span)> = Vec::new();
        for own in self.used_by(sections) {
            for (name, span) in own.names() {
                if !all.iter().any(|known| is_same_name(known.0, name)) {
                    all.push((name, own.section, span));
                }
            }
        }
        all
    }

    /// Those that are used and have no meaning.
    pub fn unknown_names(&self) -> Vec<(&str, Section, Span)> {
        let known = || self.names.iter().chain(&self.functions).chain(&self.sliders);
        let mut all = self.names_used_by(&Section::ALL);
        all.retain(|(name, ..)| !known().any(|own| own == name));
        all
    }

    /// A multivariate normal says itself how many coordinates it has, as named variables do.
    pub fn depends_on_d(&self) -> bool {
        let is_joint = matches!(&self.p[..], [line] if matches!(line.distribution.head, Head::Distribution(Family::MultivariateNormal, _)));
        !(is_joint || self.has_named_variables()) || self.has_a_size_in_d()
    }

    /// Whether the length of a random vector depends on d.
    pub fn has_a_size_in_d(&self) -> bool {
        let sizes = self.p.iter().flat_map(|line| &line.variables).flat_map(|own| &own.size);
        let reached = self.reached_from(sizes.map(|size| Scoped::new(Section::P, size)).collect());
        reached.iter().any(|own| own.tree.has(&|head| *head == Head::Dimension))
    }

    /// The names that give a size, a limit or a count, and so must be whole numbers.
    pub fn counts(&self) -> Vec<&str> {
        let mut trees: Vec<_> =
            self.p.iter().flat_map(|line| &line.variables).flat_map(|own| &own.size).collect();
        for own in self.used_by(&Section::ALL) {
            own.tree.walk(&mut |whole| {
                let counts = |index: &usize| match &whole.head {
                    Head::Range => true,
                    Head::Subscript | Head::Series(..) => *index > 0,
                    Head::Distribution(family, _) => {
                        family.slots().get(*index).is_some_and(|slot| slot.allowed.is_whole())
                    }
                    _ => false,
                };
                trees.extend((0..whole.parts.len()).filter(counts).map(|at| &whole.parts[at]));
            });
        }
        trees
            .into_iter()
            .flat_map(|tree| Scoped::new(Section::P, tree).names())
            .map(|own| own.0)
            .collect()
    }
}
