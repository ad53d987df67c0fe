//! The linear part of a slice's co-energy: the air in the slots, behind the iron and past the rims.
//!
//! A coil counts as a magnet: `H = T - grad(potential)`, where T is axial and equals the
//! ampere-turns around a point over the slot's depth.

use std::f64::consts::PI;

use super::grid::Stator;
use super::section::Section;
use super::strip::{NODES, Node, Strip, slopes};
use super::winding::Coils;
use crate::field::quadrature::SHORT_RULES;

/// The integrals of the products of an edge's three functions, and of their slopes, on a length of 1.
const EDGE_MASS: [[f64; 3]; 3] =
    scaled([[4.0, 2.0, -1.0], [2.0, 16.0, 2.0], [-1.0, 2.0, 4.0]], 30.0);
const EDGE_STIFFNESS: [[f64; 3]; 3] =
    scaled([[7.0, -8.0, 1.0], [-8.0, 16.0, -8.0], [1.0, -8.0, 7.0]], 3.0);

const fn scaled(mut matrix: [[f64; 3]; 3], divisor: f64) -> [[f64; 3]; 3] {
    let mut index = 0;
    while index < 9 {
        matrix[index / 3][index % 3] /= divisor;
        index += 1;
    }
    matrix
}

/// A symmetric matrix, as the entries on and above its diagonal.
#[derive(Default)]
pub(super) struct Permeances {
    pub entries: Vec<([u32; 2], f64)>,
}

impl Permeances {
    /// Adds one entry of a full symmetric matrix; its mirror image must be added as well.
    pub fn add(&mut self, (row, row_sign): Node, (column, column_sign): Node, value: f64) {
        let value = value * row_sign * column_sign;
        if row <= column && value != 0.0 {
            self.entries.push(([row as u32, column as u32], value));
        }
    }

    /// Sums the entries that share a place.
    pub fn merge(&mut self) {
        self.entries.sort_by_key(|&([row, column], _)| u64::from(row) << 32 | u64::from(column));
        self.entries.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            kept.1 += if is_same { next.1 } else { 0.0 };
            is_same
        });
    }

    fn add_block(&mut self, nodes: &[Node], value: impl Fn(usize, usize) -> f64) {
        for (i, &row) in nodes.iter().enumerate() {
            nodes.iter().enumerate().for_each(|(j, &column)| self.add(row, column, value(i, j)));
        }
    }

    /// Open air behind a strip: a row of cells for the short waves, and then a layer that carries
    /// the wave of the poles as open air does.
    pub fn add_air_behind(&mut self, strip: &Strip, pole_pitch: f64) {
        let (row, thickness) = (strip.heights.len(), pole_pitch / PI);
        for (column, &width) in strip.widths.iter().enumerate() {
            let matrix = air_cell([width, 0.8 * thickness], |_| [0.0; SOURCES]);
            for pitch in 0..strip.count {
                self.add_block(&strip.cell_nodes(pitch, [column, row]), |i, j| matrix[i][j]);
                let nodes =
                    [0, 1, 2].map(|x| strip.node(pitch as isize, [2 * column + x, 2 * row + 2]));
                self.add_block(&nodes, |i, j| EDGE_STIFFNESS[i][j] * thickness / width);
            }
        }
    }

    /// A strip that is all air.
    pub fn add_air_cells(&mut self, strip: &Strip) {
        for (column, &width) in strip.widths.iter().enumerate() {
            for (row, &height) in strip.heights.iter().enumerate() {
                let matrix = air_cell([width, height], |_| [0.0; SOURCES]);
                for pitch in 0..strip.count {
                    self.add_block(&strip.cell_nodes(pitch, [column, row]), |i, j| matrix[i][j]);
                }
            }
        }
    }

    /// A permeance for each metre of height, from wall to wall of every slot.
    pub fn add_across_slots(&mut self, Stator { strip, parts }: &Stator, permeance: f64) {
        for (row, height) in strip.heights.iter().enumerate().take(parts.coil.end) {
            let air = if row < parts.coil.start { &parts.mouth } else { &parts.slot };
            for tooth in 0..strip.count as isize {
                let wall = |column: usize, sign: f64| {
                    let nodes = [0, 1, 2].map(|z| strip.node(tooth, [2 * column, 2 * row + z]));
                    nodes.map(|(unknown, factor)| (unknown, sign * factor))
                };
                let nodes = [wall(air.start, 1.0), wall(air.end, -1.0)];
                self.add_block(nodes.as_flattened(), |i, j| {
                    EDGE_MASS[i % 3][j % 3] * permeance * height
                });
            }
        }
    }

    /// The air of every slot, seen from its walls and mouth. The phases' currents are the three
    /// unknowns from `currents` on.
    pub fn add_slots(&mut self, section: &Section, stator: &Stator, currents: usize) {
        let (places, matrix) = condensed_slot(section, stator);
        for tooth in 0..stator.strip.count {
            let nodes = places.iter().map(|&place| stator.strip.node(tooth as isize, place));
            let mut terms: Vec<(usize, Node)> = nodes.enumerate().collect();
            let turns = [tooth, tooth + 1].map(|tooth| section.turns_around(tooth));
            for (source, turns) in turns.as_flattened().iter().enumerate() {
                let phases = turns.iter().enumerate().filter(|(_, turns)| **turns != 0.0);
                terms.extend(
                    phases
                        .map(|(phase, &turns)| (places.len() + source, (currents + phase, turns))),
                );
            }
            for &(i, row) in &terms {
                terms.iter().for_each(|&(j, column)| self.add(row, column, matrix[i][j]));
            }
        }
    }
}

/// The ampere-turns of both layers, around the tooth before a slot and around the one after it.
const SOURCES: usize = 4;

/// The matrix of a cell's nodes and of the sources, whose T is given over the share of its width.
fn air_cell(
    [width, height]: [f64; 2],
    sources: impl Fn(f64) -> [f64; SOURCES],
) -> [[f64; 8 + SOURCES]; 8 + SOURCES] {
    let mut matrix = [[0.0; 8 + SOURCES]; 8 + SOURCES];
    // Two coil sides may meet in the middle of a cell.
    let halves = [0.0, 0.5]
        .map(|start| SHORT_RULES[2].iter().map(move |(x, weight)| (start + 0.5 * x, 0.5 * weight)));
    for (x, x_weight) in halves.into_iter().flatten() {
        for (z, z_weight) in SHORT_RULES[2] {
            let ([along, up], sources) = (slopes(2.0 * x - 1.0, 2.0 * z - 1.0), sources(x));
            let field: [[f64; 2]; 8 + SOURCES] = std::array::from_fn(|index| match index {
                0..8 => [-2.0 * along[index] / width, -2.0 * up[index] / height],
                _ => [0.0, sources[index - 8]],
            });
            let area = x_weight * z_weight * width * height;
            for (row, a) in matrix.iter_mut().zip(field) {
                row.iter_mut()
                    .zip(field)
                    .for_each(|(sum, b)| *sum += area * (a[0] * b[0] + a[1] * b[1]));
            }
        }
    }
    matrix
}

/// The places on a slot's walls and mouth, and the matrix of their potentials and the sources,
/// with the potential inside the slot eliminated.
fn condensed_slot(
    section: &Section,
    Stator { strip, parts }: &Stator,
) -> (Vec<[usize; 2]>, Vec<Vec<f64>>) {
    let cells =
        parts.slot.clone().flat_map(|column| (0..parts.coil.end).map(move |row| [column, row]));
    let cells: Vec<_> = cells.filter(|&cell| parts.is_air(cell)).collect();
    let places_of = |[column, row]: [usize; 2]| NODES.map(|[x, z]| [2 * column + x, 2 * row + z]);
    // A place on the mirror plane of a yokeless stator is held at zero, and is left out.
    let is_held = |place: &[usize; 2]| place[1] == 2 * strip.heights.len();
    let key = |place: [usize; 2]| (strip.node(0, place).1 == 0.0, place);
    let mut places: Vec<_> = cells
        .iter()
        .flat_map(|&cell| places_of(cell))
        .filter(|place| !is_held(place))
        .map(key)
        .collect();
    places.sort_unstable();
    places.dedup();
    let kept = places.partition_point(|(is_inside, _)| !is_inside);
    let size = places.len() + SOURCES;
    let mut matrix = vec![vec![0.0; size]; size];
    for &[column, row] in &cells {
        let start: f64 = strip.widths[parts.slot.start..column].iter().sum();
        let [top, bottom] = parts.layer_weights(row, section);
        let local = air_cell([strip.widths[column], strip.heights[row]], |share| {
            let across = (start + share * strip.widths[column]) / section.slot_width;
            let [before, after] = match section.winding.coils {
                Coils::Tooth => [(1.0 - 2.0 * across).max(0.0), (2.0 * across - 1.0).max(0.0)],
                _ => [1.0 - across, across],
            };
            [before * top, before * bottom, after * top, after * bottom]
        });
        let index = |place| {
            places
                .binary_search(&key(place))
                .ok()
                .map(|at| if at < kept { at } else { at + SOURCES })
        };
        let indices =
            places_of([column, row]).map(index).into_iter().chain((kept..kept + SOURCES).map(Some));
        let indices: Vec<_> =
            indices.enumerate().filter_map(|(local, at)| Some((local, at?))).collect();
        for &(i, row) in &indices {
            indices.iter().for_each(|&(j, column)| matrix[row][column] += local[i][j]);
        }
    }
    while matrix.len() > kept + SOURCES {
        let pivot = matrix.len() - 1;
        let last = matrix.swap_remove(pivot);
        for row in matrix.iter_mut().filter(|row| row[pivot] != 0.0) {
            let factor = row[pivot] / last[pivot];
            row[..pivot].iter_mut().zip(&last).for_each(|(value, other)| *value -= factor * other);
        }
    }
    (places[..kept].iter().map(|&(_, place)| place).collect(), matrix)
}
