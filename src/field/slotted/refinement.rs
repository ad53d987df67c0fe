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

/// From one stage to the next: the factor on the fineness, and the steps that the slices take.
const FINER: (f64, i32) = (1.6, 1);
/// The same where the slices' cogging cancels, so that the sum along the radius needs most care.
const MORE_SLICES: (f64, i32) = (1.25, 3);
/// It counts as cancelling if the slices' swings add up to this many times their sum's.
const CANCELLING: f64 = 2.5;
/// The cogging is settled when a stage changes it by less than this share. The finer of the two
/// then errs by about half of that, or less.
const SETTLED: f64 = 0.1;
const MOST_STAGES: usize = 4;
/// Beyond this fineness the time grows far faster than the unknowns do.
const FINEST: f64 = 4.1;
/// Cogging counts as none below this share of the axial pull times the radius.
const NOTHING: f64 = 1e-6;
/// The work that a stage after the second may be expected to take at `field.resolution = 1`, as
/// unknowns times groups of angles, summed over the slices. It is a few seconds.
const MOST_WORK: f64 = 3e5;
/// Bounds the memory: the square of the fineness, times the teeth of the pattern.
const MOST_CELLS: f64 = 300.0;
/// Groups of angles in half of a sixth of a period. Four give all harmonics that the circuit holds.
const MOST_GROUPS: usize = 4;

pub(super) fn no_load(
    section: &Section,
    rotor: &Rotor,
    resolution: f64,
) -> Result<NoLoad, Diverged> {
    let finest = (MOST_CELLS / section.winding.teeth() as f64).sqrt().min(FINEST);
    let (mut groups, mut guess, mut slicing) = (first_groups(section), None, -1);
    let mut stage = Stage {
        cuts: cuts::at_no_load(section, rotor, resolution, slicing),
        fineness: resolution / FINER.0,
        angles: angle_count(section, groups),
        torque_tolerance: None,
    };
    let mut last = NoLoad::new(section, &stage, &mut guess)?;
    for solved in 1..MOST_STAGES {
        let size = swing(&last.cogging);
        if tail(&last.cogging) > 0.4 * SETTLED * size {
            groups = (groups + 1).min(MOST_GROUPS);
        }
        let cancels = solved > 1 && last.gross_cogging > CANCELLING * size;
        let (factor, steps) = if cancels { MORE_SLICES } else { FINER };
        slicing += steps;
        let next = Stage {
            cuts: cuts::at_no_load(section, rotor, resolution, slicing),
            fineness: factor * stage.fineness,
            angles: angle_count(section, groups),
            torque_tolerance: Some(0.03 * size),
        };
        let work = last.work as f64 * next.effort() / stage.effort();
        let is_too_dear = work > MOST_WORK * resolution * resolution || next.fineness > finest;
        let is_settled = last.cogging_error <= SETTLED * size || last.has_no_cogging(section);
        if solved > 1 && (is_settled || is_too_dear) {
            break;
        }
        let mut finer = NoLoad::new(section, &next, &mut guess)?;
        let mut change = finer.cogging.clone();
        change.iter_mut().zip(&last.cogging).for_each(|(new, old)| *new -= old);
        finer.cogging_error = swing(&change).max(tail(&finer.cogging));
        (last, stage) = (finer, next);
    }
    Ok(last)
}

impl Stage {
    /// What its work is about in step with.
    fn effort(&self) -> f64 {
        (self.cuts.len() * self.angles) as f64 * self.fineness.powf(1.4)
    }
}

impl NoLoad {
    /// The estimated error of the cogging as a share of it, where that is more than a tenth.
    pub fn cogging_doubt(&self, section: &Section) -> Option<f64> {
        let share = self.cogging_error / swing(&self.cogging);
        (share > SETTLED && !self.has_no_cogging(section)).then_some(share)
    }

    fn has_no_cogging(&self, section: &Section) -> bool {
        swing(&self.cogging) + self.cogging_error < NOTHING * self.pull * section.radii[1]
    }
}

/// From the lowest to the highest value of a sum of harmonics.
pub(super) fn swing(harmonics: &[Complex64]) -> f64 {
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
