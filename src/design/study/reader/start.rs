//! The design that a study starts from, which tells what figures there are.

use crate::Result;
use crate::design::study::{Design, Study};

/// The machine's own values or, where those give no design or no ratings, others within the ranges.
pub(super) fn choose(study: &Study) -> Result<Design> {
    let is_rated = |design: &Design| {
        !study.needs.has_load(design.spec()) || design.value("rating.speed").is_some()
    };
    let own = study.build(&study.start_values());
    if own.as_ref().is_ok_and(is_rated) || study.variables.is_empty() {
        return own;
    }
    let others = [0.5, 1.0, 0.0, 0.75, 0.25].into_iter().filter_map(|share| {
        let values: Vec<_> = study.variables.iter().map(|variable| variable.at(share)).collect();
        study.build(&values).ok()
    });
    let mut best = own;
    for design in others {
        if is_rated(&design) {
            return Ok(design);
        }
        best = best.or(Ok(design));
    }
    best
}

/// The machine without its variables and ties, so that their faults hide none of the objective's.
pub(super) fn stand_in(study: &Study) -> Option<Design> {
    let mut draft = study.base.clone();
    let variables = study.variables.iter().map(|variable| &variable.target);
    for target in variables.chain(study.ties.iter().map(|(target, _)| target)) {
        if target.key.is_none() {
            draft.set(target, 1.0).ok()?;
        }
    }
    study.inspect(draft, &[]).ok()
}
