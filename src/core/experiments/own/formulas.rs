//! The texts of a problem, read but not yet worked out. This much is quick enough for any thread.

use super::keys::{EXACT, F, LET, P, Q, WEIGHT};
use super::sliders;
use crate::experiments::remark::Remark;
use crate::formula::{
    DistributionList, Family, FamilyWork, Head, Mistake, Op, Scope, Tree, Vocabulary,
    read_distributions, read_formula, work_of,
};
use crate::problem::{Route, Source};
use crate::settings::shared::D;
use crate::settings::{Setting, Settings};
use crate::work::{Layout, Work};

/// Of summing a sample's term, and of its importance weight besides the densities.
const SUMMING: Work = Work(8.0);
const WEIGHING: Work = Work(6.0);

/// What each text is read with.
pub struct Reader {
    pub d: usize,
    pub sliders: Vec<(String, f64)>,
    names: Vec<String>,
}

impl Reader {
    pub fn new(settings: &Settings) -> Self {
        let letters = sliders::read(&settings.get(LET), &mut Vec::new());
        let sliders: Vec<_> =
            letters.into_iter().map(|letter| (letter.name, letter.value)).collect();
        let names = sliders.iter().map(|(name, _)| name.clone()).collect();
        Self { d: settings.get(D) as usize, sliders, names }
    }

    fn vocabulary(&self, has_x: bool) -> Vocabulary<'_> {
        Vocabulary { d: self.d, sliders: &self.names, has_x, is_lenient: false }
    }

    pub fn formula(&self, text: &str, has_x: bool) -> Result<Tree, Mistake> {
        read_formula(text, self.vocabulary(has_x))
    }

    pub fn distributions(&self, text: &str) -> Result<DistributionList, Mistake> {
        read_distributions(text, self.vocabulary(false))
    }

    /// For what has no x.
    pub fn scope(&self) -> Scope<'_> {
        Scope { d: self.d, sliders: &self.sliders, x: &[], coordinate: None }
    }
}

pub struct Formulas {
    pub reader: Reader,
    pub f: Tree,
    pub p: DistributionList,
    pub q: Option<DistributionList>,
    pub weight: Option<Tree>,
    pub exact: Option<Tree>,
}

impl Formulas {
    /// Or a remark on each text that cannot be read.
    pub fn read(settings: &Settings) -> Result<Self, Vec<Remark>> {
        let (reader, mut remarks) = (Reader::new(settings), Vec::new());
        let mut note = |setting: Setting<String>, mistake: Option<&Mistake>| {
            remarks.extend(mistake.map(|mistake| Remark::fatal(setting.key(), mistake.clone())));
        };
        let given = |setting| Some(settings.get(setting)).filter(|text: &String| !text.is_empty());
        let f = reader.formula(&settings.get(F), true);
        let p = reader.distributions(&given(P).unwrap_or_else(|| P.parameter.default.to_string()));
        let q = given(Q).map(|text| reader.distributions(&text)).transpose();
        let weight = given(WEIGHT).map(|text| reader.formula(&text, true)).transpose();
        let exact = given(EXACT).map(|text| reader.formula(&text, false)).transpose();
        note(F, f.as_ref().err());
        note(P, p.as_ref().err());
        note(Q, q.as_ref().err());
        note(WEIGHT, weight.as_ref().err());
        note(EXACT, exact.as_ref().err());
        match (f, p, q, weight, exact) {
            (Ok(f), Ok(p), Ok(q), Ok(weight), Ok(exact)) => {
                Ok(Self { reader, f, p, q, weight, exact })
            }
            _ => Err(remarks),
        }
    }

    /// The distributions that some coordinate has.
    pub fn in_use<'a>(
        &self,
        distributions: &'a DistributionList,
    ) -> impl Iterator<Item = &'a Tree> + use<'a> {
        distributions.items.iter().take(self.reader.d).map(|(tree, _)| tree)
    }

    /// Without a q, the proposal is p.
    pub fn drawn(&self, source: Source) -> &DistributionList {
        self.q.as_ref().filter(|_| source == Source::Proposal).unwrap_or(&self.p)
    }

    /// The weight, if there is one, and f.
    pub fn integrands(&self) -> impl Iterator<Item = &Tree> {
        self.weight.iter().chain([&self.f])
    }

    pub fn can_draw_from(&self, source: Source) -> bool {
        match source {
            Source::Target => self.can_draw_from_p(),
            Source::Proposal => self.q.is_some(),
        }
    }

    pub fn can_draw_from_p(&self) -> bool {
        !self.in_use(&self.p).any(|distribution| {
            distribution.has(|head| matches!(head, Head::Distribution(Family::Box, _)))
                && distribution.has(|head| *head == Head::Infinity)
        })
    }

    /// Whether f or the weight has a comparison or a step.
    pub fn has_steps(&self) -> bool {
        let steps = |head: &Head| match head {
            Head::Op(op) => op.gives_truth() || matches!(op, Op::Floor | Op::Sign),
            other => matches!(other, Head::Chain(_)),
        };
        self.integrands().any(|tree| tree.has(steps))
    }

    /// Whether f or the weight has a logarithm, a divisor or a power that may be infinite at a point.
    pub fn may_have_a_pole(&self) -> bool {
        let mut found = false;
        for tree in self.integrands() {
            tree.walk(&mut |part| {
                found |= match (part.op(), &part.parts[..]) {
                    (Some(Op::Log | Op::Log2 | Op::Log10 | Op::Divide), [.., last]) => last.has_x(),
                    (Some(Op::Power), [base, exponent]) => {
                        base.has_x() && !matches!(exponent.head, Head::Number(_))
                    }
                    _ => false,
                }
            });
        }
        found
    }

    /// Of independent points.
    pub fn layout(&self, source: Source) -> Layout {
        Layout::for_any(self.work(source, Route::Direct))
    }

    /// It depends on the formulas and d alone, so a slider moves the same samples.
    pub fn work(&self, source: Source, route: Route) -> Work {
        let d = self.reader.d;
        let drawn = self.costliest(self.drawn(source));
        let of_a_coordinate = if route == Route::Direct { drawn.draw } else { drawn.quantile };
        let mut work = SUMMING + of_a_coordinate * d as f64;
        if source == Source::Proposal {
            work = work + WEIGHING + (drawn.density + self.costliest(&self.p).density) * d as f64;
        }
        work + self.integrands().map(|tree| work_of(tree, d)).sum()
    }

    pub fn work_of_a_density(&self) -> Work {
        let d = self.reader.d;
        let of_formulas: Work = self.integrands().map(|tree| work_of(tree, d)).sum();
        WEIGHING + self.costliest(&self.p).density * d as f64 + of_formulas
    }

    fn costliest(&self, distributions: &DistributionList) -> FamilyWork {
        let mut most = FamilyWork::default();
        for distribution in self.in_use(distributions) {
            distribution.walk(&mut |part| {
                let Head::Distribution(family, _) = part.head else { return };
                let work = FamilyWork::of(family);
                if work.draw > most.draw {
                    most = work;
                }
            });
        }
        most
    }
}
