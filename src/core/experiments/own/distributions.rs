//! A problem with its distributions worked out and checked.

use super::formulas::Formulas;
use super::keys::{EXACT, F, P, Q, WEIGHT};
use super::recipe::of_each_coordinate;
use crate::experiments::remark::Remark;
use crate::formula::{DistributionList, Head, Mistake, Op, Tree};
use crate::numerics::Extended;
use crate::problem::Source;
use crate::random::Distribution;
use crate::settings::Setting;
use crate::text::formulas as words;

pub struct Distributions {
    pub p: Vec<Distribution>,
    pub q: Option<Vec<Distribution>>,
    /// As it was typed.
    pub exact: Option<Extended>,
}

impl Distributions {
    pub fn of(formulas: &Formulas) -> Result<Self, Remark> {
        let scope = formulas.reader.scope();
        let fatal = |setting: Setting<String>, mistake| Remark::fatal(setting.key(), mistake);
        let p = of_each_coordinate(&formulas.p, &scope, false).map_err(|wrong| fatal(P, wrong))?;
        let q = formulas
            .q
            .as_ref()
            .map(|distributions| of_each_coordinate(distributions, &scope, true));
        let q = q.transpose().map_err(|wrong| fatal(Q, wrong))?;
        if formulas.can_draw_from_p() && !p.iter().all(Distribution::can_be_drawn) {
            return Err(fatal(P, Mistake::new(0..0, words::DISTRIBUTION_UNBOUNDED, &[])));
        }
        let exact = formulas.exact.as_ref().map(|tree| scope.number(tree));
        if exact.is_some_and(Extended::is_nan) {
            return Err(fatal(EXACT, Mistake::new(0..0, words::EXACT_NO_NUMBER, &[])));
        }
        Ok(Self { p, q, exact })
    }

    /// Whether q goes past an end of p at which p's density is not 0, so that a term jumps there.
    pub fn has_a_cliff(&self) -> bool {
        self.p.iter().zip(self.q.iter().flatten()).any(|(p, q)| {
            let (centre, spread) = p.bulk();
            [(0, 1.0), (1, -1.0)].into_iter().any(|(side, inward)| {
                let (end, step) = (p.support[side], inward * spread * 1e-9);
                let is_passed = (end - q.support[side]) * inward > 0.0;
                is_passed && p.ln_density(end + step) > p.ln_density(centre) - 10.0
            })
        })
    }

    /// Of the box that points from p are drawn in, or 1.
    pub fn volume(&self) -> Extended {
        let boxes = self.p.iter().filter(|p| p.normalised() != **p);
        boxes.fold(Extended::ONE, |volume, p| volume * p.scale.abs())
    }

    /// What each coordinate is drawn from. Without a q, the proposal is p.
    pub fn drawn(&self, source: Source) -> Vec<Distribution> {
        let distributions =
            self.q.as_ref().filter(|_| source == Source::Proposal).unwrap_or(&self.p);
        distributions.iter().map(|distribution| distribution.normalised()).collect()
    }
}

/// For each of f and the weight that has a slider and no x, as `P(Z > 5)` has.
pub fn without_a_random_variable(formulas: &Formulas) -> Vec<Remark> {
    let texts = [
        (F, Some(&formulas.f), words::NO_RANDOM_F),
        (WEIGHT, formulas.weight.as_ref(), words::NO_RANDOM_WEIGHT),
    ];
    let remarks = texts.into_iter().filter_map(|(setting, tree, phrase)| {
        let name = sliders_of(tree.filter(|tree| !tree.has_x())?).into_iter().next()?;
        Some(Remark::caution(setting.key(), Mistake::new(0..0, phrase, &[("name", name)])))
    });
    remarks.collect()
}

fn sliders_of(tree: &Tree) -> Vec<String> {
    let mut names = Vec::new();
    tree.list_sliders(&mut names);
    names
}

/// What may not be meant, though it can be run.
pub fn cautions(formulas: &Formulas) -> Vec<Remark> {
    let (d, mut all) = (formulas.reader.d, without_a_random_variable(formulas));
    let (f, sliders) = (&formulas.f, sliders_of(&formulas.f));
    let mut on_f = |phrase, slots: &[(&str, String)]| {
        all.push(Remark::caution(F.key(), Mistake::new(0..0, phrase, slots)));
    };
    if f.has_x() && sliders.contains(&"y".into()) {
        on_f(words::Y_IS_A_SLIDER, &[]);
    }
    let count = sliders.into_iter().find(|name| name.eq_ignore_ascii_case("n"));
    if let Some(name) = count.filter(|_| f.has_a_reduction()) {
        on_f(words::N_IS_A_SLIDER, &[("name", name)]);
    }
    // R's mean(f(x)) is right as it stands, but not inside more arithmetic.
    if d == 1 && f.parts.iter().any(|part| part.has(|head| *head == Head::Op(Op::Mean))) {
        on_f(words::MEAN_OF_ONE, &[]);
    }
    for (key, distributions) in [(P.key(), Some(&formulas.p)), (Q.key(), formulas.q.as_ref())] {
        let Some(DistributionList { items, cautions }) = distributions else { continue };
        let slots = [("d", d.to_string()), ("count", items.len().to_string())];
        let unused = items
            .get(d)
            .map(|(_, span)| Mistake::new(span.clone(), words::DISTRIBUTION_UNUSED, &slots));
        for mistake in cautions.iter().cloned().chain(unused) {
            all.push(Remark::caution(key, mistake));
        }
    }
    all
}
