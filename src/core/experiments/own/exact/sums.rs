//! The integral of a sum of products, from one integral for each different factor.

use super::integrals::whole_of;
use super::line::Line;
use super::marginal::Marginal;
use super::measured::Measured;
use super::product::first_of_the_alike;
use crate::formula::{Addend, Expression, Model};
use crate::numerics::Extended;
use crate::problem::calculation::{Ledger, Partial, Stop};
use crate::work::Work;

const MOST_INTEGRALS: usize = 2100;
const WORK_OF_AN_INTEGRAL: Work = Work(1e6);

/// With a bound on its error.
fn integral(model: &Model, coordinate: usize, factor: &Expression) -> Option<[Extended; 2]> {
    let line = Line::against(factor.clone(), Marginal::of(&model.graph, &model.p, coordinate)?);
    let (whole, size) = whole_of(&line, &mut line.cover()?);
    (size.is_finite() && whole.error().is_finite()).then(|| [whole.value, whole.error()])
}

pub fn of_terms(model: &Model, terms: &[Addend], ledger: &mut Ledger) -> Result<Measured, Stop> {
    let (alike, mut known) =
        (first_of_the_alike(&model.p), Vec::<(usize, &Expression, Partial)>::new());
    let boxes = model.p.bases.iter().enumerate().filter(|(_, base)| base.normalised() != **base);
    let widths: Vec<_> =
        boxes.map(|(index, base)| (index, base.support[1] - base.support[0])).collect();
    let [mut total, mut error] = [Extended::ZERO; 2];
    for Addend { coefficient, factors } in terms {
        let [mut value, mut own_error] = [*coefficient, coefficient.abs() * f64::EPSILON];
        for (coordinate, factor) in factors {
            let coordinate = alike.min(*coordinate);
            let found = known.iter().rposition(|own| own.0 == coordinate && own.1 == factor);
            if found.is_none() {
                let mut compute = || {
                    let found = integral(model, coordinate, factor)
                        .filter(|_| known.len() < MOST_INTEGRALS);
                    (found.map(Partial::of).into_iter().collect(), WORK_OF_AN_INTEGRAL)
                };
                let found = ledger.next(&mut compute)?.pop().ok_or(Stop::Unsure)?;
                known.push((coordinate, factor, found));
            }
            let [by, its_error] = known[found.unwrap_or(known.len() - 1)].2.values;
            (value, own_error) =
                (value * by, own_error * (by.abs() + its_error) + value.abs() * its_error);
        }
        let mut is_missing = vec![true; if widths.is_empty() { 0 } else { model.dimension() }];
        factors.iter().filter(|_| !widths.is_empty()).for_each(|own| is_missing[own.0] = false);
        let volume = widths
            .iter()
            .filter(|own| is_missing[own.0])
            .fold(Extended::ONE, |volume, own| volume * own.1);
        (total, error) = (total + value * volume, error + own_error * volume);
    }
    if total.is_finite() { Ok(Measured::within(total, error)) } else { Err(Stop::Unsure) }
}
