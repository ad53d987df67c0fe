//! A start for Newton's method, from the solution of a slice with another radius or other cells.

use super::cell::{POINTS, Vector};
use super::newton::State;
use super::slice::Slice;
use super::strip::Strip;

/// The flux densities in the iron. A step is linearised about them, so it needs no potentials.
pub(super) struct Guess {
    parts: [Part; 2],
    flux_densities: Vec<Vector>,
}

/// The stator or the rotor.
struct Part {
    /// Along each axis, where each half of a cell ends. Every slice has its iron at the same places.
    ends: [Vec<f64>; 2],
    /// The column and the row of each cell of iron in a pitch, in rising order.
    places: Vec<[usize; 2]>,
    /// Its first cell in the slice.
    first: usize,
    pitches: usize,
}

impl Part {
    fn both(slice: &Slice) -> [Self; 2] {
        let part = |strip: &Strip, tooth: usize, first: usize, end: usize| {
            let (body, rest) = strip.widths.split_at(tooth);
            let cells = &slice.cells[first..first + (end - first) / strip.count];
            Self {
                ends: [half_cells(&[body, rest]), half_cells(&[&strip.heights])],
                places: cells.iter().map(|cell| cell.place).collect(),
                first,
                pitches: strip.count,
            }
        };
        [
            part(&slice.stator.strip, slice.stator.parts.slot.start, 0, slice.stator_cells),
            part(&slice.rotor, 0, slice.stator_cells, slice.cells.len()),
        ]
    }

    /// The Gauss point of the first pitch that lies nearest to one of another part's.
    fn nearest(&self, other: &Self, place: [usize; 2], point: usize) -> usize {
        let [x, z] = [0, 1].map(|axis| {
            let (half, ends) = (2 * place[axis] + (point >> axis & 1), &other.ends[axis]);
            let middle = 0.5 * (ends[half] + half.checked_sub(1).map_or(0.0, |last| ends[last]));
            self.ends[axis].partition_point(|&end| end < middle)
        });
        let cell = self.places.partition_point(|&place| place < [x / 2, z / 2]);
        POINTS * (self.first + cell.min(self.places.len() - 1)) + x % 2 + 2 * (z % 2)
    }
}

/// The ends of the halves of these cells, with each stretch scaled to a length of 1.
fn half_cells(stretches: &[&[f64]]) -> Vec<f64> {
    let (mut ends, mut end) = (Vec::new(), 0.0);
    for sizes in stretches {
        let length: f64 = sizes.iter().sum();
        for size in sizes.iter().flat_map(|size| [size; 2]) {
            end += 0.5 * size / length;
            ends.push(end);
        }
    }
    ends
}

impl Guess {
    pub fn new(slice: &Slice, state: &State) -> Self {
        Self { parts: Part::both(slice), flux_densities: state.flux_densities.clone() }
    }

    pub fn on(&self, slice: &Slice) -> State {
        let (mut state, mut flux_densities) = (State::new(slice), Vec::new());
        for (old, new) in self.parts.iter().zip(Part::both(slice)) {
            let points =
                new.places.iter().flat_map(|&place| (0..POINTS).map(move |at| (place, at)));
            let sources: Vec<_> = points.map(|(place, at)| old.nearest(&new, place, at)).collect();
            for pitch in 0..new.pitches {
                let of_pitch = &self.flux_densities[POINTS * pitch * old.places.len()..];
                flux_densities.extend(sources.iter().map(|&source| of_pitch[source]));
            }
        }
        state.flux_densities = flux_densities;
        state
    }
}
