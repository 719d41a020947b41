//! The exact answer of a problem that is not a product, by the first way that suits it.

use super::measured::Measured;
use super::nested::nested;
use super::outcomes::{enumerate, may_be_enumerated};
use super::sums::of_terms;
use crate::formula::Model;
use crate::problem::calculation::{Calculation, Ledger, Results, Stop};

/// Goes on from these results, for the length of one task.
pub fn calculate(model: &Model, results: Results) -> Calculation {
    let mut ledger = Ledger::resuming(results);
    let ratio = |[whole, mass]: [Measured; 2]| {
        let answer = if model.weight.is_some() { whole.over(mass) } else { whole };
        answer.sure().filter(|answer| answer.is_finite()).ok_or(Stop::Unsure)
    };
    let mut found = as_a_sum_of_products(model, &mut ledger).map(|both| ratio(both?));
    if matches!(found, None | Some(Err(Stop::Unsure))) && may_be_enumerated(model) {
        found = Some(enumerate(model, &mut ledger).and_then(ratio));
    } else if found.is_none() && model.dimension() <= 2 {
        found = Some(nested(model, &mut ledger).and_then(ratio));
    }
    match found {
        None => Calculation::Unsuited,
        Some(Ok(answer)) => Calculation::Found(answer),
        Some(Err(Stop::Paused)) => Calculation::Unfinished(ledger.results),
        Some(Err(Stop::Unsure)) => Calculation::Inaccurate,
    }
}

/// The integrals of f·w·p and of w·p. `None` unless both are such sums.
fn as_a_sum_of_products(model: &Model, ledger: &mut Ledger) -> Option<Result<[Measured; 2], Stop>> {
    let expansion = |nodes: &[_]| model.graph.expansion(nodes, model.dimension());
    let whole = model.p.is_independent().then(|| expansion(&model.integrands()))??;
    let mass = if let Some(weight) = model.weight { expansion(&[weight])? } else { Vec::new() };
    Some(
        of_terms(model, &whole, ledger)
            .and_then(|whole| Ok([whole, of_terms(model, &mass, ledger)?])),
    )
}
