//! The gap and the magnets: two flat layers between the stator's face and the rotor's disc, solved
//! exactly for each wave along the arc.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::air::Permeances;
use super::lanes::{LANES, Lanes, widest};
use super::section::{Ring, Section};
use super::strip::Strip;

/// Between two irons a disturbance fades as `exp(-pi x / distance)`: to 1e-6 in this many distances.
const REACH: f64 = 4.4;
/// A permeance below this is left out.
const FAINT: f64 = 1e-7;
/// Bounds the work for a slot that is nearly closed, whose permeance then lies inside its mouth.
const MOST_WAVES_A_PITCH: f64 = 3000.0;

#[derive(Clone, Copy)]
pub(super) struct Layers {
    pub gap: f64,
    pub magnet: f64,
    /// Of magnets and the air between them, by area.
    pub permeability: f64,
    /// On the polarisation, so that a wide magnet gives the flux that its own permeability would.
    pub strength: f64,
}

/// The answer of the layers to one wavenumber.
pub(super) struct Response {
    /// The flux into the layers at a face, for a potential on that face.
    stator: f64,
    rotor: f64,
    /// The potential of the magnets' face, for one on the stator and for one on the rotor.
    pub to_face: [f64; 2],
    /// The same, for a charge on that face.
    pub compliance: f64,
    /// The flux into the layers at one face, for a potential on the other.
    across: f64,
}

impl Layers {
    pub fn new(section: &Section, ring: &Ring) -> Self {
        let Section { gap, magnet, .. } = *section;
        let permeability = 1.0 + ring.covered * (section.permeability - 1.0);
        let strength = (magnet + permeability * gap) / (magnet + section.permeability * gap);
        Self { gap, magnet, permeability, strength }
    }

    pub fn response(&self, k: f64) -> Response {
        let layer = |thickness: f64, permeability: f64| {
            let depth = (k * thickness).clamp(1e-9, 300.0);
            let scale = permeability * k.max(1e-9 / thickness);
            (scale / depth.tanh(), scale / depth.sinh())
        };
        let ((gap, over_gap), (magnet, over_magnet)) =
            (layer(self.gap, 1.0), layer(self.magnet, self.permeability));
        let compliance = 1.0 / (gap + magnet);
        Response {
            stator: gap - over_gap * over_gap * compliance,
            rotor: magnet - over_magnet * over_magnet * compliance,
            to_face: [over_gap * compliance, over_magnet * compliance],
            compliance,
            across: -over_gap * over_magnet * compliance,
        }
    }

    /// The charges that stand for a wave of the magnets: on their face, and on their back.
    pub fn charges(&self, k: f64, [axial, tangential]: [Complex64; 2]) -> [Complex64; 2] {
        let shared = tangential * (0.5 * k * self.magnet).tanh() / k;
        [shared + axial * self.strength, shared - axial * self.strength]
    }

    fn reach(&self) -> f64 {
        REACH * (self.gap + self.magnet)
    }

    /// Adds what the layers present to the stator's face and to the rotor's, each on its own.
    pub fn add_faces(&self, [stator, rotor]: [&Strip; 2], permeances: &mut Permeances) {
        self.add_face(stator, |response| response.stator, permeances);
        self.add_face(rotor, |response| response.rotor, permeances);
    }

    /// The series has the period of a window that holds the reach, however long the sector is.
    fn add_face(
        &self,
        strip: &Strip,
        admittance: fn(&Response) -> f64,
        permeances: &mut Permeances,
    ) {
        let (pitch, nodes) = (strip.pitch(), strip.columns());
        let neighbours = (self.reach() / pitch + 0.5).ceil() as isize;
        let window = 2 * neighbours as usize + 1;
        let smallest = strip.widths.iter().copied().fold(pitch, f64::min);
        let waves = (pitch / smallest).min(MOST_WAVES_A_PITCH) as usize;
        // Waves that turn by the same angle from pitch to pitch are summed first.
        let of_class = |class: usize| {
            let scaled = |index: usize| {
                let k = TAU * (class + index * window) as f64 / (window as f64 * pitch);
                let both_signs = if k == 0.0 { 1.0 } else { 2.0 };
                let weight = both_signs * admittance(&self.response(k)) / (window as f64 * pitch);
                (weight.sqrt(), strip.face_transforms(k))
            };
            products(nodes, waves, scaled)
        };
        let sums: Vec<_> = (0..window).map(of_class).collect();
        for shift in -neighbours..=neighbours {
            let turn = |class: usize| {
                Complex64::cis(-TAU * (class as isize * shift) as f64 / window as f64)
            };
            let turns: Vec<_> = (0..window).map(turn).collect();
            for index in 0..nodes * nodes {
                let value: f64 =
                    sums.iter().zip(&turns).map(|(sums, turn)| (sums[index] * turn).re).sum();
                for pitch in (0..strip.count as isize).filter(|_| value.abs() > FAINT) {
                    let other = strip.node(pitch + shift, [index % nodes, 0]);
                    permeances.add(strip.node(pitch, [index / nodes, 0]), other, value);
                }
            }
        }
    }

    /// The permeances between the two faces, for each group of places of the rotor. A place is the
    /// distance from the start of the stator's strip to that of the rotor's.
    pub fn couplings(
        &self,
        [stator, rotor]: [&Strip; 2],
        places: &[Lanes],
    ) -> Vec<([u32; 2], Vec<Lanes>)> {
        let (tooth_pitch, pole_pitch) = (stator.pitch(), rotor.pitch());
        let before = |strip: &Strip| strip.widths.last().copied().unwrap_or(0.0);
        let near = -(pole_pitch + before(stator) + self.reach())
            ..tooth_pitch + before(rotor) + self.reach();
        let step = TAU / (near.end - near.start);
        let waves: Vec<_> = (0..=(PI * REACH / ((self.gap + self.magnet) * step)).min(4e3)
            as usize)
            .map(|wave| {
                let k = step * wave as f64;
                let weight = self.response(k).across * step / if wave == 0 { TAU } else { PI };
                (weight, stator.face_transforms(k), rotor.face_transforms(k))
            })
            .collect();
        let all = || places.iter().flat_map(|places| places.0);
        let (least, most) = (all().fold(f64::MAX, f64::min), all().fold(f64::MIN, f64::max));
        let mut couplings = Vec::new();
        for tooth in 0..stator.count as isize {
            let start = tooth as f64 * tooth_pitch;
            let first = ((start + near.start - most) / pole_pitch).ceil() as isize;
            for pole in first..=((start + near.end - least) / pole_pitch).floor() as isize {
                let block = |places: &Lanes| {
                    let distance = places.map(|place| place + pole as f64 * pole_pitch - start);
                    let mut turn = distance
                        .0
                        .map(|distance| Complex64::from(f64::from(near.contains(&distance))));
                    let advance = distance.0.map(|distance| Complex64::cis(-step * distance));
                    let mut block = vec![Lanes::ZERO; stator.columns() * rotor.columns()];
                    for (weight, on_stator, on_rotor) in &waves {
                        for (row, second) in block.chunks_mut(stator.columns()).zip(on_rotor) {
                            let moved = turn.map(|turn| turn * second * weight);
                            let (re, im) = (Lanes(moved.map(|z| z.re)), Lanes(moved.map(|z| z.im)));
                            row.iter_mut()
                                .zip(on_stator)
                                .for_each(|(sum, first)| *sum += re * first.re + im * first.im);
                        }
                        (0..LANES).for_each(|lane| turn[lane] *= advance[lane]);
                    }
                    block
                };
                let blocks: Vec<_> = places.iter().map(block).collect();
                for index in 0..stator.columns() * rotor.columns() {
                    let (row, row_sign) = stator.node(tooth, [index % stator.columns(), 0]);
                    let (column, column_sign) = rotor.node(pole, [index / stator.columns(), 0]);
                    let values =
                        || blocks.iter().map(|block| block[index] * (row_sign * column_sign));
                    if values().any(|value| value.largest() > FAINT) {
                        couplings.push(([row as u32, column as u32], values().collect()));
                    }
                }
            }
        }
        couplings
    }

    /// The magnets' flux into each unknown while all potentials are zero, for each group of places.
    pub fn loads(
        &self,
        ring: &Ring,
        [stator, rotor]: [&Strip; 2],
        places: &[Lanes],
    ) -> Vec<Vec<Lanes>> {
        let mut loads = vec![vec![Lanes::ZERO; rotor.end()]; places.len()];
        let (tooth_pitch, pole_pitch) = (stator.pitch(), rotor.pitch());
        let mut on_pole = vec![0.0; rotor.columns()];
        for (index, &wave) in ring.waves.iter().enumerate() {
            let k = (2 * index + 1) as f64 * PI / pole_pitch;
            let (response, [face, back]) = (self.response(k), self.charges(k, wave));
            let centred = Complex64::cis(-0.5 * k * pole_pitch);
            let into_rotor = (back + face * response.to_face[1]) * centred;
            for (sum, transform) in on_pole.iter_mut().zip(rotor.face_transforms(k)) {
                *sum += (into_rotor * transform.conj()).re;
            }
            let (transforms, advance) =
                (stator.face_transforms(k), Complex64::cis(k * tooth_pitch));
            for (load, places) in loads.iter_mut().zip(places) {
                let mut flux = places
                    .0
                    .map(|place| face * response.to_face[0] * centred * Complex64::cis(-k * place));
                for tooth in 0..stator.count {
                    let (re, im) = (Lanes(flux.map(|z| z.re)), Lanes(flux.map(|z| z.im)));
                    for (unknown, transform) in stator.face_unknowns(tooth).zip(&transforms) {
                        load[unknown] += re * transform.re + im * transform.im;
                    }
                    flux = flux.map(|flux| flux * advance);
                }
            }
        }
        for (pole, sign) in (0..rotor.count).zip([1.0, -1.0].into_iter().cycle()) {
            for (unknown, flux) in rotor.face_unknowns(pole).zip(&on_pole) {
                loads.iter_mut().for_each(|load| load[unknown] += Lanes::all(sign * flux));
            }
        }
        loads
    }
}

/// The sum of `conj(a[i]) a[j]` over at least `count` vectors a, each a factor times a list.
fn products(
    size: usize,
    count: usize,
    vector: impl Fn(usize) -> (f64, Vec<Complex64>),
) -> Vec<Complex64> {
    const BATCH: usize = 8;
    let mut sums = vec![Complex64::ZERO; size * size];
    let mut parts = vec![[[Lanes::ZERO; 2]; BATCH]; size];
    for first in (0..count).step_by(BATCH * LANES) {
        for index in 0..BATCH * LANES {
            let (factor, list) = vector(first + index);
            for (part, value) in parts.iter_mut().zip(list) {
                let [re, im] = &mut part[index / LANES];
                (re.0[index % LANES], im.0[index % LANES]) = (factor * value.re, factor * value.im);
            }
        }
        widest(
            #[inline(always)]
            || {
                for (row, left) in parts.iter().enumerate() {
                    for (sum, right) in sums[row * size..].iter_mut().zip(&parts[..=row]) {
                        let (mut re, mut im) = (Lanes::ZERO, Lanes::ZERO);
                        for (&[a, b], &[c, d]) in left.iter().zip(right) {
                            re += a * c + b * d;
                            im += a * d - b * c;
                        }
                        *sum += Complex64::new(re.sum(), im.sum());
                    }
                }
            },
        );
    }
    for row in 0..size {
        (0..row).for_each(|column| sums[column * size + row] = sums[row * size + column].conj());
    }
    sums
}
