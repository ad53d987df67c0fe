//! Solves the machine without current ever more finely, until its cogging stops changing.
//!
//! Cogging is what is left when the pulls on all teeth cancel, so no rule of geometry can tell in
//! advance how fine is fine enough. Each stage has other cells and other slices than the last, and
//! the change between two stages shows the error of both.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::cuts;
use super::lanes::LANES;
use super::newton::Diverged;
use super::no_load::{NoLoad, Stage};
use super::section::Section;
use crate::field::magnet::{Rotor, gcd};

/// From the fineness of one stage to that of the next. The second is `field.resolution`.
const STEP: f64 = 1.6;
/// The cogging is settled when a stage changes it by less than this share.
const SETTLED: f64 = 0.08;
/// An estimated error above this share is worth a warning.
const DOUBTFUL: f64 = 0.1;
/// Cogging counts as none below this share of the axial pull times the radius.
const NOTHING: f64 = 1e-6;
/// The work that a stage after the second may be expected to take at `field.resolution = 1`, as
/// unknowns times groups of angles, summed over the slices. It is a few seconds.
const MOST_WORK: f64 = 4e5;
/// The work of a stage over that of the last, at the same angles.
const WORK_STEP: f64 = 2.7;
/// Bounds the memory: the square of the fineness, times the teeth of the pattern.
const MOST_CELLS: f64 = 300.0;
/// Groups of angles in half of a sixth of a period. Four give all harmonics that the circuit holds.
const MOST_GROUPS: usize = 4;

pub(super) fn no_load(
    section: &Section,
    rotor: &Rotor,
    resolution: f64,
) -> Result<NoLoad, Diverged> {
    let (mut groups, mut guess, mut number) = (first_groups(section), None, -1);
    let mut solve = |number: i32, angles: usize, torque_tolerance: Option<f64>| {
        let stage = Stage { fineness: resolution * STEP.powi(number), angles, torque_tolerance };
        NoLoad::new(
            section,
            &cuts::at_no_load(section, rotor, resolution, number),
            &stage,
            &mut guess,
        )
    };
    let mut last = solve(number, angle_count(section, groups), None)?;
    loop {
        let size = swing(&last.cogging);
        if tail(&last.cogging) > 0.5 * SETTLED * size {
            groups = (groups + 1).min(MOST_GROUPS);
        }
        let angles = angle_count(section, groups);
        number += 1;
        let work = WORK_STEP * (last.work * (angles / 2) / last.cogging.len()) as f64;
        let cells = (resolution * STEP.powi(number)).powi(2) * section.winding.teeth() as f64;
        let is_too_dear = work > MOST_WORK * resolution * resolution || cells > MOST_CELLS;
        if number > 0
            && (is_too_dear || last.cogging_error <= SETTLED * size || last.has_no_cogging(section))
        {
            return Ok(last);
        }
        let mut finer = solve(number, angles, Some(0.01 * size))?;
        let mut change = finer.cogging.clone();
        change.iter_mut().zip(&last.cogging).for_each(|(new, old)| *new -= old);
        finer.cogging_error = swing(&change).max(tail(&finer.cogging));
        last = finer;
    }
}

impl NoLoad {
    /// The estimated error of the cogging as a share of it, where that is more than a tenth.
    pub fn cogging_doubt(&self, section: &Section) -> Option<f64> {
        let share = self.cogging_error / swing(&self.cogging);
        (share > DOUBTFUL && !self.has_no_cogging(section)).then_some(share)
    }

    fn has_no_cogging(&self, section: &Section) -> bool {
        swing(&self.cogging) + self.cogging_error < NOTHING * self.pull * section.radii[1]
    }
}

/// From the lowest to the highest value of a sum of harmonics.
fn swing(harmonics: &[Complex64]) -> f64 {
    const STEPS: u32 = 360;
    let at = |step: u32| {
        let turn = Complex64::cis(TAU * f64::from(step) / f64::from(STEPS));
        harmonics.iter().rev().fold(Complex64::ZERO, |sum, wave| (sum + wave) * turn).re
    };
    let values = (0..STEPS).map(at);
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

/// The last two harmonics stand for those that the angles cannot see.
fn tail(harmonics: &[Complex64]) -> f64 {
    harmonics.iter().rev().take(2).map(|wave| wave.norm()).sum()
}

/// A narrow mouth under a small gap makes short pulses of torque, which need more angles.
fn first_groups(section: &Section) -> usize {
    let period = TAU * section.radii[1] / section.winding.cogging_order() as f64;
    let harmonics = 1.5 * period / (section.opening + 2.0 * section.gap);
    (((harmonics + 1.0) / LANES as f64).ceil() as usize).clamp(2, MOST_GROUPS)
}

/// The angles within a sixth of a period: an odd number, of which each meets the cogging in another
/// phase.
fn angle_count(section: &Section, groups: usize) -> usize {
    let periods = (section.winding.cogging_order() / (6 * section.winding.pole_pairs)) as u32;
    let mut counts = (11..2 * LANES * groups).rev().step_by(2);
    counts.find(|&count| gcd(count as u32, periods) == 1).unwrap_or(17)
}
