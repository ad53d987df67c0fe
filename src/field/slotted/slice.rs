//! One radial slice, unrolled: its unknowns and the parts of its co-energy, for a list of angles.
//!
//! Potentials and currents are multiplied by the permeability of free space, so that fields are in
//! tesla. The three phase currents follow the unknown potentials in the same vector, and the slope
//! of the co-energy along them is the flux linkage.

use super::air::Permeances;
use super::cell::{Cell, iron_cells};
use super::gap::Layers;
use super::grid::{self, Grain, Stator};
use super::lanes::{LANES, Lanes};
use super::section::{Ring, Section};
use super::sparse::Pattern;
use super::strip::Strip;

/// Four angles that are solved together.
pub(super) struct Group {
    /// Electrical angles of the rotor.
    pub angles: Lanes,
    /// From the start of the stator's strip to that of the rotor's.
    pub places: Lanes,
    pub loads: Vec<Lanes>,
    /// One for each of the slice's strong crossings, and for each of its weak ones.
    pub couplings: [Vec<Lanes>; 2],
}

/// Permeances of the air.
pub(super) struct Links {
    /// Those that do not change with the angle.
    pub air: Permeances,
    /// Pairs of unknowns that face each other across the gap.
    crossings: Vec<[u32; 2]>,
}

impl Links {
    #[inline(always)]
    pub fn add_fluxes(&self, couplings: &[Lanes], potentials: &[Lanes], fluxes: &mut [Lanes]) {
        for entries in self.air.entries.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let row = entries[0].0[0] as usize;
            let (own, mut sum) = (potentials[row], fluxes[row]);
            for &([_, column], value) in entries {
                sum += potentials[column as usize] * value;
                fluxes[column as usize] += own * value;
            }
            fluxes[row] = sum;
        }
        for (&[row, column], &value) in self.crossings.iter().zip(couplings) {
            fluxes[row as usize] += potentials[column as usize] * value;
            fluxes[column as usize] += potentials[row as usize] * value;
        }
    }
}

pub(super) struct Slice<'a> {
    pub section: &'a Section,
    pub ring: Ring,
    pub layers: Layers,
    pub stator: Stator,
    pub rotor: Strip,
    /// The stator's cells tooth by tooth, and then the rotor's.
    pub cells: Vec<Cell>,
    pub stator_cells: usize,
    /// Those that the Jacobian holds, and the others.
    pub strong: Links,
    pub weak: Links,
    pub groups: Vec<Group>,
    pub pattern: Pattern,
    /// Where the strong links lie in the Jacobian.
    pub air_entries: Vec<u32>,
    pub crossing_entries: Vec<u32>,
}

impl<'a> Slice<'a> {
    /// `angles` are electrical, from phase a's axis. Neighbours in the list share a lane, so that
    /// one group is a good start for the next.
    pub fn new(section: &'a Section, ring: Ring, grain: Grain, angles: &[f64]) -> Self {
        let radius = ring.radius;
        let stator = Stator::new(section, radius, grain);
        let rotor = grid::rotor(section, radius, grain, stator.strip.end());
        let (layers, strips, size) =
            (Layers::new(section, &ring), [&stator.strip, &rotor], rotor.end());
        let air = air_of(section, &layers, &stator, &rotor);
        let mut cells = iron_cells(&stator.strip, |tooth, place| {
            let (weights, turns) =
                (stator.parts.layer_weights(place[1], section), section.turns_around(tooth));
            let source = |phase: usize| weights[0] * turns[0][phase] + weights[1] * turns[1][phase];
            (!stator.parts.is_air(place)).then(|| std::array::from_fn(source))
        });
        let stator_cells = cells.len();
        cells.extend(iron_cells(&rotor, |_, _| (section.back_iron > 0.0).then_some([0.0; 3])));

        let count = angles.len().div_ceil(LANES);
        let angles: Vec<_> = (0..count)
            .map(|group| Lanes::each(|lane| angles[(lane * count + group).min(angles.len() - 1)]))
            .collect();
        let tooth = section.slot_pitch(radius) - section.slot_width;
        let origin = 0.5 * (tooth - rotor.pitch()) + radius * (section.winding.axis() + ring.lead);
        let places: Vec<_> = angles
            .iter()
            .map(|angles| angles.map(|angle| origin + radius * angle / section.pole_pairs()))
            .collect();

        // Nearly all far couplings are negative, so the Jacobian only gets stiffer without them.
        let least = 3e-2 * (section.slot_pitch(radius) / (section.gap + section.magnet)).min(4.0)
            / (4.0 * grain.fineness);
        let (mut held, mut left): (Vec<_>, Vec<_>) =
            air.entries.into_iter().partition(|&([row, column], value)| {
                (column as usize) < size && (row == column || value.abs() > least)
            });
        let (near, far): (Vec<_>, Vec<_>) = layers
            .couplings(strips, &places)
            .into_iter()
            .partition(|(_, values)| values.iter().any(|value| value.largest() > least));
        // The others would make it softer, and the level of the potential may be free.
        let rising = left.iter().filter(|([_, column], _)| (*column as usize) < size).copied();
        let across = far.iter().map(|(pair, values)| {
            (*pair, values.iter().flat_map(|values| values.0).fold(0.0, f64::max))
        });
        let mut anchors = vec![0.0; size];
        for (pair, value) in rising.chain(across) {
            pair.iter().for_each(|&unknown| anchors[unknown as usize] += value.max(0.0));
        }
        anchors[0] += least;
        for (unknown, anchor) in (0..).zip(anchors).filter(|(_, anchor)| *anchor > 0.0) {
            held.push(([unknown; 2], anchor));
            left.push(([unknown; 2], -anchor));
        }
        let group = |(index, loads): (usize, _)| Group {
            angles: angles[index],
            places: places[index],
            loads,
            couplings: [&near, &far]
                .map(|part| part.iter().map(|(_, values)| values[index]).collect()),
        };
        let groups =
            layers.loads(&ring, strips, &places).into_iter().enumerate().map(group).collect();
        let [strong, weak] = [(held, near), (left, far)].map(|(entries, crossings)| {
            let mut air = Permeances { entries };
            air.merge();
            Links { air, crossings: crossings.iter().map(|(pair, _)| *pair).collect() }
        });

        let unknowns = |pair: &[u32; 2]| pair.map(|unknown| unknown as usize);
        let in_air = strong.air.entries.iter().map(|(pair, _)| unknowns(pair));
        let across = strong.crossings.iter().map(unknowns);
        let in_iron = cells.iter().flat_map(|cell| cell.pairs().flatten());
        let pattern = Pattern::new(size, in_air.clone().chain(across.clone()).chain(in_iron));
        let air_entries = in_air.map(|pair| pattern.entry(pair) as u32).collect();
        let crossing_entries = across.map(|pair| pattern.entry(pair) as u32).collect();
        for cell in &mut cells {
            for (index, pair) in cell.pairs().enumerate() {
                cell.entries[index] = pair.map_or(0, |pair| pattern.entry(pair) as u32);
            }
        }
        Self {
            section,
            ring,
            layers,
            stator,
            rotor,
            cells,
            stator_cells,
            strong,
            weak,
            groups,
            pattern,
            air_entries,
            crossing_entries,
        }
    }

    /// The number of unknown potentials.
    pub fn size(&self) -> usize {
        self.rotor.end()
    }

    /// The scale of the sector's co-energy, in the units of the potentials.
    pub fn magnet_energy(&self) -> f64 {
        let Section { remanence, magnet, gap, .. } = *self.section;
        (remanence * magnet).powi(2) * self.rotor.pitch() * self.rotor.count as f64 / (gap + magnet)
    }

    /// The group and the lane of an angle of the list.
    pub fn lane_of(&self, angle: usize) -> (usize, usize) {
        (angle % self.groups.len(), angle / self.groups.len())
    }
}

fn air_of(section: &Section, layers: &Layers, stator: &Stator, rotor: &Strip) -> Permeances {
    let mut air = Permeances::default();
    air.add_slots(section, stator, rotor.end());
    air.add_across_slots(stator, section.ends.permeance);
    layers.add_faces([&stator.strip, rotor], &mut air);
    if section.back_iron == 0.0 {
        air.add_air_cells(rotor);
    }
    if section.has_air_behind_disc() {
        air.add_air_behind(rotor, rotor.pitch());
    }
    if section.has_air_behind_yoke() {
        air.add_air_behind(&stator.strip, rotor.pitch());
    }
    air.merge();
    air
}
