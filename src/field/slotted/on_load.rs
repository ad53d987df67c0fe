//! The machine with current, at even steps over a sixth of an electrical period.

use std::f64::consts::{FRAC_PI_3, PI};

use super::grid::Grain;
use super::lanes::{LANES, Lanes};
use super::loss;
use super::newton::{Diverged, Newton, State, along, axes};
use super::probe::GapField;
use super::section::{Cut, Ring, Section};
use super::slice::{Group, Slice};
use super::winding::Coils;

/// The flux then errs by a few thousandths of that at no load, and by one in a hundred at worst.
const TOLERANCE: f64 = 3e-4;
/// For a solution that starts without a slope to follow.
const FIRST_TOLERANCE: f64 = 1e-5;
/// The share of that slope that a start follows. Saturation bends the way, so less saves a tenth of the steps.
const FOLLOWED: f64 = 0.8;
/// On both, for a strict sample.
const STRICT: f64 = 3e-3;

/// The field's answer to one pair of d and q currents.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    /// For each angle: the co-energy, less a constant, and its slopes along d, q and both.
    pub nodes: Vec<[f64; 4]>,
    /// That of [`loss::exposure`], over the whole stator; zero unless it was asked for.
    pub exposure: [f64; 2],
}

impl Sample {
    /// The answer of a symmetric machine to the opposite q current.
    pub fn mirrored(&self) -> Self {
        let (first, others) = self.nodes.split_at(1);
        let nodes = first.iter().chain(others.iter().rev());
        Self { nodes: nodes.map(|&[value, d, q, both]| [value, d, -q, -both]).collect(), ..*self }
    }
}

pub(crate) struct OnLoad<'a> {
    section: &'a Section,
    /// Each with its width.
    slices: Vec<(Slice<'a>, f64)>,
    pub angles: Vec<f64>,
}

impl<'a> OnLoad<'a> {
    /// `origin` is that of the no-load solution.
    pub fn new(section: &'a Section, cuts: &[Cut], origin: f64, resolution: f64) -> Self {
        // The slots of a distributed winding make ripple of the cogging's order in step with the load.
        let periods = section.winding.cogging_order() / (6 * section.winding.pole_pairs);
        let highest = if section.winding.coils == Coils::Tooth { 3 } else { (periods + 2).min(9) };
        let count = (2 * highest + 1).next_multiple_of(LANES);
        let angles: Vec<f64> =
            (0..count).map(|index| FRAC_PI_3 * index as f64 / count as f64).collect();
        let slice = |cut: &Cut| {
            let ring = Ring { lead: cut.ring.lead + origin, ..cut.ring.clone() };
            (Slice::new(section, ring, Grain::on_load(resolution), &angles), cut.width())
        };
        Self { section, slices: cuts.iter().map(slice).collect(), angles }
    }

    /// Whether [`Sample::mirrored`] holds.
    pub fn is_symmetric(&self) -> bool {
        let is_centred = |ring: &Ring| (ring.lead * self.section.pole_pairs()).abs() < 1e-6;
        !self.section.has_layers()
            && self
                .slices
                .iter()
                .all(|(slice, _)| slice.ring.is_symmetric() && is_centred(&slice.ring))
    }

    /// The sample at each pair of currents. It is quickest when they come in runs along q, and each
    /// run starts near the start of the one before. Strict samples take twice the time.
    pub fn sample(
        &self,
        currents: &[[f64; 2]],
        with_loss: bool,
        is_strict: bool,
    ) -> Result<Vec<Sample>, Diverged> {
        let (strictness, passes) = if is_strict { (STRICT, 6) } else { (1.0, 2) };
        let air = 1.5 * self.section.ends.air_inductance;
        let in_air = |&[d, q]: &[f64; 2]| Sample {
            nodes: vec![[0.5 * air * (d * d + q * q), air * d, air * q, 0.0]; self.angles.len()],
            exposure: [0.0; 2],
        };
        let mut samples: Vec<_> = currents.iter().map(in_air).collect();
        for (slice, width) in &self.slices {
            let mut newton = Newton::new(slice);
            let mut starts = vec![State::new(slice); slice.groups.len()];
            let (mut states, mut slopes) = (starts.clone(), starts.clone());
            for (index, (&[d, q], sample)) in currents.iter().zip(&mut samples).enumerate() {
                let last = index.checked_sub(1).map(|last| currents[last]);
                let step =
                    last.filter(|last| last[0] == d && last[1] * q >= 0.0).map(|last| q - last[1]);
                for (number, group) in slice.groups.iter().enumerate() {
                    let (state, slope) = (&mut states[number], &mut slopes[number]);
                    match step {
                        Some(step) => state.add(slope, FOLLOWED * step),
                        None => state.clone_from(&starts[number]),
                    }
                    let tolerance =
                        strictness * if step.is_some() { TOLERANCE } else { FIRST_TOLERANCE };
                    let outcome =
                        newton.solve(group, state, phase_currents(group, [d, q]), tolerance)?;
                    if step.is_none() {
                        starts[number].clone_from(state);
                    }
                    let [d_axis, q_axis, _] = axes(group.angles);
                    let twist = along(&d_axis, &newton.small_signal(group, q_axis, passes, slope));
                    let parts = [
                        outcome.coenergy,
                        along(&d_axis, &outcome.linkage),
                        along(&q_axis, &outcome.linkage),
                        twist,
                    ];
                    for (lane, node) in
                        sample.nodes.iter_mut().skip(number).step_by(slice.groups.len()).enumerate()
                    {
                        node.iter_mut()
                            .zip(parts)
                            .for_each(|(sum, part)| *sum += width * part.0[lane]);
                    }
                }
                if with_loss {
                    let exposure = loss::exposure(slice, &states, self.angles.len());
                    sample
                        .exposure
                        .iter_mut()
                        .zip(exposure)
                        .for_each(|(sum, part)| *sum += width * part);
                }
            }
        }
        Ok(samples)
    }

    /// The strongest field against the magnets, in A/m, as a mean over their thickness. The outer
    /// tenth of their arc is left out, since a corner that weakens costs little flux.
    pub fn demagnetising_field(&self, currents: [f64; 2]) -> Result<f64, Diverged> {
        let (section, mut strongest) = (self.section, 0.0_f64);
        for (slice, _) in self.slices.iter().filter(|(slice, _)| slice.ring.covered > 0.0) {
            let (group, mut state) = (&slice.groups[0], State::new(slice));
            Newton::new(slice).solve(
                group,
                &mut state,
                phase_currents(group, currents),
                FIRST_TOLERANCE,
            )?;
            let half_arc = 0.9 * slice.ring.half_arc(section.remanence);
            let fields = GapField::of_group(slice, group, &state);
            for (field, angle) in fields.iter().zip(group.angles.0) {
                for (pole, sign) in (0..slice.rotor.count).zip([1.0, -1.0].into_iter().cycle()) {
                    for step in -8..=8 {
                        let place = angle + PI * pole as f64 + half_arc * f64::from(step) / 8.0;
                        let across =
                            field.across_magnets(place / section.pole_pairs() + slice.ring.lead);
                        strongest = strongest.max(sign * across / section.magnet);
                    }
                }
            }
        }
        Ok(strongest)
    }
}

fn phase_currents(group: &Group, [d, q]: [f64; 2]) -> [Lanes; 3] {
    let [d_axis, q_axis, _] = axes(group.angles);
    std::array::from_fn(|phase| d_axis[phase] * d + q_axis[phase] * q)
}
