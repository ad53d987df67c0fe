//! The field in the gap and the magnets of a solved slice.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::grid::Grain;
use super::lanes::{LANES, Lanes};
use super::newton::{Diverged, Newton, State};
use super::section::{Ring, Section};
use super::slice::{Group, Slice};
use super::strip::Strip;
use crate::field::MU_0;

/// Bounds the work for a gap that is tiny beside the slot pitch.
const MOST_WAVES_A_PITCH: f64 = 100.0;

/// The field in the gap, on one circle. Angles are mechanical, from phase a's axis.
#[derive(Clone, Debug)]
pub struct GapField {
    radius: f64,
    gap: f64,
    /// Where the north pole's centre lies along the arc.
    pub(super) north: f64,
    /// The wavenumber, and the amplitudes on the stator, the magnets' face and their back.
    pub(super) waves: Vec<(f64, [Complex64; 3])>,
}

impl GapField {
    /// Solves a slice for one electrical angle and the currents of the three phases.
    pub(super) fn solve(
        section: &Section,
        ring: Ring,
        fineness: f64,
        angle: f64,
        currents: [f64; 3],
    ) -> Result<Self, Diverged> {
        let slice = Slice::new(section, ring, Grain::at_no_load(fineness), &[angle]);
        let mut state = State::new(&slice);
        Newton::new(&slice).solve(&slice.groups[0], &mut state, currents.map(Lanes::all), 1e-8)?;
        let [field, ..] = Self::of_group(&slice, &slice.groups[0], &state);
        Ok(field)
    }

    pub(super) fn of_group(slice: &Slice, group: &Group, state: &State) -> [Self; LANES] {
        let (section, radius, stator) = (slice.section, slice.ring.radius, &slice.stator.strip);
        let (length, poles) = (stator.pitch() * stator.count as f64, slice.rotor.count);
        let start = -radius * section.winding.axis() - 0.5 * (stator.pitch() - section.slot_width);
        let mut fields = group.places.0.map(|place| Self {
            radius,
            gap: section.gap,
            north: start + place + 0.5 * slice.rotor.pitch(),
            waves: Vec::new(),
        });
        let (on_stator, on_rotor) =
            (Face::new(stator, state, poles % 2), Face::new(&slice.rotor, state, poles % 2));
        let highest = 2
            * stator.count
            * (1.5 * stator.pitch() / section.gap).clamp(8.0, MOST_WAVES_A_PITCH) as usize;
        for half_periods in (poles % 2..=highest).step_by(2) {
            let k = PI * half_periods as f64 / length;
            let (response, shift) = (slice.layers.response(k), Complex64::cis(-k * start));
            let (fronts, backs) = (on_stator.wave(half_periods, k), on_rotor.wave(half_periods, k));
            let own = slice.ring.waves.get(half_periods / (2 * poles));
            let charge = own
                .filter(|_| half_periods % (2 * poles) == poles)
                .map(|&wave| slice.layers.charges(k, wave)[0]);
            for (lane, field) in fields.iter_mut().enumerate() {
                let front = fronts[lane] * shift;
                let back = backs[lane] * shift * Complex64::cis(-k * group.places.0[lane]);
                let mut face = front * response.to_face[0] + back * response.to_face[1];
                if let Some(charge) = charge {
                    face += charge * Complex64::from_polar(response.compliance, -k * field.north);
                }
                field.waves.push((k, [front, face, back]));
            }
        }
        fields
    }

    /// The waves of tangential and axial flux density at a height above the magnets.
    fn at_height(&self, z: f64) -> impl Iterator<Item = (f64, [Complex64; 2])> {
        let waves = self.waves.iter();
        waves.map(move |&(k, [front, face, _])| (k, in_layer(k, self.gap, z, [face, front])))
    }

    /// The tangential and the axial flux density over the angle, at a height above the magnets.
    pub fn circle(&self, z: f64) -> impl Fn(f64) -> [f64; 2] + use<> {
        let (radius, waves): (_, Vec<_>) = (self.radius, self.at_height(z).collect());
        move |angle| {
            [0, 1]
                .map(|axis| series(waves.iter().map(|(k, wave)| (*k, wave[axis])), radius * angle))
        }
    }

    /// The mean Maxwell stress, which pulls the rotor to the stator, in Pa.
    pub fn pull(&self) -> f64 {
        let stress = |(k, [x, z]): (f64, [Complex64; 2])| {
            (z.norm_sqr() - x.norm_sqr()) * if k == 0.0 { 1.0 } else { 0.5 }
        };
        self.at_height(0.5 * self.gap).map(stress).sum::<f64>() / (2.0 * MU_0)
    }

    /// The potential across the magnets at an angle, in A: positive where it opposes a north pole.
    pub(super) fn across_magnets(&self, angle: f64) -> f64 {
        series(self.waves.iter().map(|&(k, [_, face, back])| (k, face - back)), self.radius * angle)
            / MU_0
    }
}

/// The potentials on a strip's face, summed over its pitches for each angle by which a wave can
/// turn from one pitch to the next.
struct Face<'a> {
    strip: &'a Strip,
    /// Real and imaginary parts, node by node.
    sums: Vec<Vec<[Lanes; 2]>>,
}

impl<'a> Face<'a> {
    /// The sector holds an odd number of a wave's half periods if `parity` is 1.
    fn new(strip: &'a Strip, state: &State, parity: usize) -> Self {
        let of_class = |class: usize| {
            let mut sums = vec![[Lanes::ZERO; 2]; strip.columns()];
            for pitch in 0..strip.count {
                let turn = -PI * ((2 * class + parity) * pitch) as f64 / strip.count as f64;
                let (sine, cosine) = turn.sin_cos();
                for (sum, unknown) in sums.iter_mut().zip(strip.face_unknowns(pitch)) {
                    sum[0] += state.potentials[unknown] * cosine;
                    sum[1] += state.potentials[unknown] * sine;
                }
            }
            sums
        };
        Self { strip, sums: (0..strip.count).map(of_class).collect() }
    }

    /// A wave's amplitude, about the strip's start.
    fn wave(&self, half_periods: usize, k: f64) -> [Complex64; LANES] {
        let (mut real, mut imaginary) = (Lanes::ZERO, Lanes::ZERO);
        let sums = &self.sums[half_periods / 2 % self.strip.count];
        for (&[re, im], transform) in sums.iter().zip(self.strip.face_transforms(k)) {
            real += re * transform.re - im * transform.im;
            imaginary += re * transform.im + im * transform.re;
        }
        let both_signs = if half_periods == 0 { 1.0 } else { 2.0 };
        let scale = both_signs / (self.strip.pitch() * self.strip.count as f64);
        std::array::from_fn(|lane| Complex64::new(real.0[lane], imaginary.0[lane]) * scale)
    }
}

/// A wave's tangential and axial field at a height in a layer, from its potential on both faces.
pub(super) fn in_layer(
    k: f64,
    thickness: f64,
    z: f64,
    [low, high]: [Complex64; 2],
) -> [Complex64; 2] {
    let depth = k.max(1e-6 / thickness);
    let [from_low, from_high] = [z, thickness - z].map(|path| (-depth * path).exp());
    let through = from_low * from_high;
    let scale = 1.0 / (1.0 - through * through);
    let rising = (high - low * through) * (from_high * scale);
    let falling = (low - high * through) * (from_low * scale);
    [(rising + falling) * Complex64::new(0.0, -k), (falling - rising) * depth]
}

/// The real part of a sum of waves with evenly spaced wavenumbers.
fn series(waves: impl DoubleEndedIterator<Item = (f64, Complex64)> + Clone, x: f64) -> f64 {
    let mut wavenumbers = waves.clone().map(|(k, _)| k);
    let [first, second] = [(); 2].map(|()| wavenumbers.next().unwrap_or(0.0));
    let step = Complex64::cis((second - first) * x);
    (waves.rev().fold(Complex64::ZERO, |sum, (_, wave)| sum * step + wave)
        * Complex64::cis(first * x))
    .re
}
