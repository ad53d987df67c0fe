//! Warnings of a run, each given once. A machine without limits pays one comparison a step.

use super::averaged::{Averaged, Doubt};
use super::inputs::InputSet;
use super::progress::Progress;
use crate::Problem;
use crate::dynamics::{DUTIES, Excursion, Inputs, Limit, Model};
use crate::spec::significant;

/// The bits of the averaged solver's doubts, above those of the limits.
const DOUBTS: [u32; 3] = [1 << 29, 1 << 30, 1 << 31];

/// What is known of each limit. It is no part of a saved state, so a step that is taken again
/// does not warn again.
#[derive(Clone, Debug)]
pub(super) struct Watch {
    /// A bit for each limit that the machine has, and has not yet passed.
    open: u32,
    /// Excursions that nobody has been told of, with their times.
    untold: [Option<(f64, Excursion)>; Limit::ALL.len()],
    doubts: [Option<(f64, Doubt)>; DOUBTS.len()],
    /// When they were last looked for. A step starts where the one before it was looked at.
    doubted_at: f64,
    has_news: bool,
}

impl Watch {
    pub fn new(model: &Model, is_averaged: bool) -> Self {
        let limits = Limit::ALL.iter().filter(|&&limit| model.has_limit(limit));
        let doubts = DOUBTS.into_iter().filter(|_| is_averaged);
        let open = limits.map(|&limit| 1 << limit as u32).chain(doubts).sum();
        Self {
            open,
            untold: [None; Limit::ALL.len()],
            doubts: [None; DOUBTS.len()],
            doubted_at: f64::NAN,
            has_news: false,
        }
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.open != 0
    }

    /// Notes the limits that an instant passes. The kernels look at a map after each substep.
    #[inline(never)]
    pub fn note(&mut self, model: &Model, progress: &Progress, inputs: &InputSet, time: f64) {
        let mut open = self.open;
        // This one is looked at in every step of a controller.
        if DUTIES.iter().all(|&port| (0.0..=1.0).contains(&inputs.get(port))) {
            open &= !(1 << Limit::Duty as u32);
        }
        while let Some(&limit) = Limit::ALL.get(open.trailing_zeros() as usize) {
            open &= open - 1;
            let excursion = match limit {
                Limit::FluxMap => progress.off_map,
                _ => model.excursion(limit, &progress.state, inputs),
            };
            if let Some(excursion) = excursion {
                self.open &= !(1 << limit as u32);
                (self.untold[limit as usize], self.has_news) = (Some((time, excursion)), true);
            }
        }
    }

    /// Notes where averaging does not hold, and where its currents leave a map.
    #[inline(never)]
    pub fn note_averaging(
        &mut self,
        averaged: &mut Averaged,
        (model, progress, inputs): (&Model, &mut Progress, &InputSet),
        time: f64,
    ) {
        if std::mem::replace(&mut self.doubted_at, time) == time {
            return;
        }
        if progress.off_map.is_none() {
            progress.off_map = averaged.off_map(model, &progress.state, inputs);
        }
        let tests = [Averaged::hurry, Averaged::cogging, Averaged::clipping];
        for (k, test) in tests.into_iter().enumerate() {
            if self.open & DOUBTS[k] != 0
                && let Some(doubt) = test(averaged, model, &progress.state, inputs)
            {
                self.open &= !DOUBTS[k];
                (self.doubts[k], self.has_news) = (Some((time, doubt)), true);
            }
        }
    }

    #[inline(always)]
    pub fn has_news(&self) -> bool {
        self.has_news
    }

    pub fn take_warnings(&mut self) -> Vec<Problem> {
        self.has_news = false;
        let place = |time: f64| format!(" at time {} s", significant(time, 9));
        let excursions = self.untold.iter_mut().filter_map(Option::take);
        let doubts = self.doubts.iter_mut().filter_map(Option::take);
        (excursions.map(|(time, excursion)| excursion.warning(&place(time))))
            .chain(doubts.map(|(time, doubt)| doubt.warning(&place(time))))
            .collect()
    }
}
