//! The machine without current: flux harmonics, cogging and small-signal inductances.

use std::f64::consts::{FRAC_PI_3, TAU};

use num_complex::Complex64;

use super::cell::{Cell, POINTS};
use super::grid::Grain;
use super::guess::Guess;
use super::lanes::Lanes;
use super::newton::{Diverged, Newton, State, axes};
use super::probe::GapField;
use super::refinement::swing;
use super::section::{Build, Cut, Ring, Section};
use super::slice::Slice;
use super::spaces;
use crate::field::MU_0;
use crate::spec::keys::circuit::HARMONICS;

/// On the co-energy, as shares of the magnets' energy: while the cogging's size is not known, and
/// the range after that. Cogging can come from differences of a ten-millionth.
const FIRST_TOLERANCE: f64 = 1e-8;
const TOLERANCES: [f64; 2] = [1e-10, 1e-6];

/// How finely to solve.
pub(super) struct Stage {
    pub cuts: Vec<Cut>,
    pub fineness: f64,
    /// Within a sixth of a period.
    pub angles: usize,
    /// The error that Newton's method may leave in the cogging. The first stage has none, and gives
    /// no inductances, since it serves only for comparison.
    pub torque_tolerance: Option<f64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct NoLoad {
    /// Phase a links the real part of `flux[k] exp(j (2k + 1) pole_pairs angle)`.
    pub flux: [Complex64; HARMONICS],
    /// The mechanical angle of the rotor, from phase a's axis, that the angles here count from.
    pub origin: f64,
    /// The torque is the real part of `cogging[k] exp(j (k + 1) order angle)`.
    pub cogging: Vec<Complex64>,
    /// An estimate of its error, from peak to peak.
    pub cogging_error: f64,
    /// Along d, along q, and for a common current: means over the angle.
    pub inductances: [f64; 3],
    /// Peak flux densities. In iron they are means over a section.
    pub gap: f64,
    pub tooth: f64,
    pub yoke: f64,
    pub back_iron: f64,
    /// The force between one rotor and one stator.
    pub pull: f64,
    /// The sum of the slices' own cogging, from peak to peak.
    pub(super) gross_cogging: f64,
    /// Unknowns times groups of angles, over all slices.
    pub(super) work: usize,
}

/// A slice at one angle.
#[derive(Clone, Copy, Default)]
struct Sample {
    coenergy: f64,
    linkage: [f64; 3],
    inductances: [f64; 3],
}

impl NoLoad {
    /// `guess` is the start for the first slice, and becomes that of the last.
    pub(super) fn new(
        section: &Section,
        stage: &Stage,
        guess: &mut Option<Guess>,
    ) -> Result<Self, Diverged> {
        let (pole_pairs, order) = (section.pole_pairs(), section.winding.cogging_order() as f64);
        let count = stage.angles;
        let mut result = Self { cogging: vec![Complex64::ZERO; count / 2], ..Self::default() };
        let (mut round, mut salient, mut common) = (0.0, Complex64::ZERO, 0.0);
        for cut in &stage.cuts {
            let samples = result.solve(section, cut, stage, guess)?;
            let mean = |value: &dyn Fn(&Sample) -> f64, harmonic: f64| {
                let turn = -harmonic * FRAC_PI_3 / count as f64;
                let terms = samples.iter().enumerate().map(|(index, sample)| {
                    Complex64::from_polar(value(sample), turn * index as f64)
                });
                terms.sum::<Complex64>() / count as f64
            };
            // A sixth of a period on, phase a links what b did with the sign changed, and then what c did.
            for (n, flux) in (1..3 * count).step_by(2).map(|n| n as f64).zip(&mut result.flux) {
                let sixth = |phase: usize| {
                    mean(&|sample| sample.linkage[phase], n)
                        * Complex64::cis(-n * FRAC_PI_3 * phase as f64)
                };
                *flux +=
                    (sixth(0) - sixth(1) + sixth(2)) * cut.weight(n * pole_pairs) * (2.0 / 3.0);
            }
            let torque = |harmonic: usize| {
                let multiple = harmonic as f64 * order;
                let wave =
                    mean(&|sample| sample.coenergy - samples[0].coenergy, multiple / pole_pairs);
                wave * cut.weight(multiple) * Complex64::new(0.0, 2.0 * multiple)
            };
            let cogging: Vec<_> = (1..=count / 2).map(torque).collect();
            result.gross_cogging += swing(&cogging);
            result.cogging.iter_mut().zip(cogging).for_each(|(sum, wave)| *sum += wave);
            let [d, q, zero] =
                [0, 1, 2].map(|axis| mean(&|sample| sample.inductances[axis], 0.0).re);
            round += 0.5 * (d + q) * cut.width();
            salient += 0.5 * (d - q) * cut.weight(2.0 * pole_pairs);
            common += zero * cut.width();
        }

        result.origin = -result.flux[0].arg() / pole_pairs;
        let (origin, size) = (result.origin, result.flux[0].norm());
        // What rounding leaves of a part that symmetry forbids would cost time in every step.
        let aligned = |wave: Complex64, order: f64, size: f64| {
            let wave = wave * Complex64::cis(order * origin);
            let clean = |part: f64| if part.abs() < 1e-7 * size { 0.0 } else { part };
            Complex64::new(clean(wave.re), clean(wave.im))
        };
        for (index, flux) in result.flux.iter_mut().enumerate() {
            *flux = aligned(*flux, (2 * index + 1) as f64 * pole_pairs, size);
        }
        for (index, torque) in result.cogging.iter_mut().enumerate() {
            *torque = aligned(*torque, (index + 1) as f64 * order, torque.norm());
        }
        let salient = aligned(salient, 2.0 * pole_pairs, 0.0).re;
        result.inductances = [round + salient, round - salient, common]
            .map(|part| part + section.ends.air_inductance);
        Ok(result)
    }

    /// A slice at even steps over a sixth of a period, with its north pole as the rotor's angle.
    fn solve(
        &mut self,
        section: &Section,
        cut: &Cut,
        stage: &Stage,
        guess: &mut Option<Guess>,
    ) -> Result<Vec<Sample>, Diverged> {
        let count = stage.angles;
        let is_mirrored = cut.ring.is_symmetric() && !section.has_layers();
        let solved = if is_mirrored { count / 2 + 1 } else { count };
        let angles: Vec<f64> =
            (0..solved).map(|index| FRAC_PI_3 * index as f64 / count as f64).collect();
        let ring = Ring { lead: 0.0, ..cut.ring.clone() };
        let slice = Slice::new(section, ring, Grain::at_no_load(stage.fineness), &angles);
        self.work += slice.size() * slice.groups.len();
        let tolerance = stage.torque_tolerance.map_or(FIRST_TOLERANCE, |torque| {
            let highest_order = (section.winding.cogging_order() * (count / 2)) as f64;
            let volume = section.copies() * (section.radii[1] - section.radii[0]);
            let energy = slice.magnet_energy() * volume / MU_0;
            (torque / (highest_order * energy)).clamp(TOLERANCES[0], TOLERANCES[1])
        });
        let (mut newton, mut change) = (Newton::new(&slice), State::new(&slice));
        let mut state = guess.take().map_or_else(|| State::new(&slice), |guess| guess.on(&slice));
        let mut samples = vec![Sample::default(); solved];
        for (index, group) in slice.groups.iter().enumerate() {
            let outcome = newton.solve(group, &mut state, [Lanes::ZERO; 3], tolerance)?;
            let fields = GapField::of_group(&slice, group, &state);
            let inductances = axes(group.angles).map(|axis| match stage.torque_tolerance {
                Some(_) => newton.inductance(group, axis, &mut change),
                None => Lanes::ZERO,
            });
            for (lane, sample) in
                samples.iter_mut().skip(index).step_by(slice.groups.len()).enumerate()
            {
                *sample = Sample {
                    coenergy: outcome.coenergy.0[lane] + spaces::coenergy(&slice, &fields[lane]),
                    linkage: outcome.linkage.map(|linkage| linkage.0[lane]),
                    inductances: inductances.map(|inductance| inductance.0[lane]),
                };
            }
            self.note_iron(&slice, &state);
            if index == 0 {
                self.note_gap(section, cut, &fields[0]);
                *guess = Some(Guess::new(&slice, &state));
            }
        }
        for index in solved..count {
            let mirror = samples[count - index];
            let [a, b, c] = mirror.linkage;
            samples.push(Sample { linkage: [-c, -b, -a], ..mirror });
        }
        Ok(samples)
    }

    fn note_gap(&mut self, section: &Section, cut: &Cut, field: &GapField) {
        self.pull += field.pull() * TAU * cut.ring.radius * cut.width();
        let circle = field.circle(0.5 * section.gap);
        let over_pole =
            (-32..32).map(|step| circle(f64::from(step) * TAU / (128.0 * section.pole_pairs()))[1]);
        self.gap = over_pole.fold(self.gap, f64::max);
    }

    fn note_iron(&mut self, slice: &Slice, state: &State) {
        let (stator, rotor) = slice.cells.split_at(slice.stator_cells);
        let (in_stator, in_rotor) = state.flux_densities.split_at(POINTS * slice.stator_cells);
        let (parts, teeth) = (&slice.stator.parts, slice.stator.strip.count);
        let tooth =
            peak_over_sections(stator, in_stator, teeth, 1, |[_, row]| parts.coil.contains(&row));
        let yoke =
            peak_over_sections(stator, in_stator, teeth, 0, |[_, row]| row >= parts.coil.end);
        let axis = usize::from(slice.section.build == Build::Twin);
        let back_iron = peak_over_sections(rotor, in_rotor, slice.rotor.count, axis, |_| true);
        (self.tooth, self.yoke, self.back_iron) =
            (self.tooth.max(tooth), self.yoke.max(yoke), self.back_iron.max(back_iron));
    }
}

/// The greatest mean flux density along an axis, over any line of Gauss points across that axis.
/// On a twin's disc, whose flux changes sign along such a line, the mean is that of its size.
fn peak_over_sections(
    cells: &[Cell],
    flux_densities: &[[Lanes; 2]],
    pitches: usize,
    axis: usize,
    counts: impl Fn([usize; 2]) -> bool,
) -> f64 {
    let per_pitch = (cells.len() / pitches).max(1);
    let lines = 2 * cells.iter().map(|cell| cell.place[axis] + 1).max().unwrap_or(0);
    let of_pitch = |(cells, flux_densities): (&[Cell], &[[Lanes; 2]])| {
        let mut sums = vec![(Lanes::ZERO, 0.0); lines];
        for (cell, points) in
            cells.iter().zip(flux_densities.chunks(POINTS)).filter(|(cell, _)| counts(cell.place))
        {
            for (point, flux_density) in points.iter().enumerate() {
                let (flux, width) = &mut sums[2 * cell.place[axis] + (point >> axis & 1)];
                *flux += flux_density[axis].map(f64::abs) * cell.size[1 - axis];
                *width += cell.size[1 - axis];
            }
        }
        sums.iter()
            .filter(|(_, width)| *width > 0.0)
            .map(|(flux, width)| flux.largest() / width)
            .fold(0.0, f64::max)
    };
    cells
        .chunks(per_pitch)
        .zip(flux_densities.chunks(POINTS * per_pitch))
        .map(of_pitch)
        .fold(0.0, f64::max)
}
