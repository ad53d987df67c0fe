//! The grid lines of a tooth pitch and of a pole, chosen from the geometry.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use super::section::{Build, Section};
use super::strip::{Strip, graded};

/// The sizes of the cells, each as a share of a length that the geometry gives.
#[derive(Clone, Copy)]
pub(super) struct Grain {
    /// At the corner of an open slot or a mouth, and at the end of a tip.
    corner: f64,
    tip_end: f64,
    /// At the root of a tip, and at the foot of a tooth.
    root: f64,
    foot: f64,
    /// The widest on the face of the iron, and in the mouth.
    face: f64,
    mouth: f64,
    /// The smallest, as a share of the stretch that it lies in.
    least: f64,
    /// The factor from one cell's size to the next one's.
    growth: f64,
    /// Divides the rotor's cells, and the weakest coupling that the Jacobian holds.
    pub fineness: f64,
}

impl Grain {
    /// For flux and torque on load.
    pub fn on_load(resolution: f64) -> Self {
        let size = resolution.recip();
        Self {
            corner: 2.0 * size,
            tip_end: 6.0 * size,
            root: 0.8 * size,
            foot: size,
            face: 8.0 * size * size.sqrt(),
            mouth: 12.0 * size,
            least: 4e-3 * size,
            growth: 1.0 + 3.0 * (2.0 * size).sqrt(),
            fineness: 0.5 * resolution,
        }
    }

    /// For cogging, which needs far smaller cells at the corners: the field there is singular, so
    /// the error falls only with their size to the power of 4/3.
    pub fn at_no_load(fineness: f64) -> Self {
        let size = fineness.recip();
        Self {
            corner: 0.07 * size * size,
            tip_end: 0.1 * size * size,
            root: 0.35 * size,
            foot: 0.5 * size,
            face: 0.4 * size,
            mouth: 1.3 * size,
            least: 4e-4 * size,
            growth: 1.0 + 1.7 * size.sqrt(),
            fineness: 1.4 * fineness,
        }
    }
}

/// Cuts each cell into equal ones of at most this size.
fn split(sizes: Vec<f64>, largest: f64) -> Vec<f64> {
    let pieces = |size: f64| {
        let count = (size / largest).ceil();
        std::iter::repeat_n(size / count, count as usize)
    };
    sizes.into_iter().flat_map(pieces).collect()
}

/// One slot pitch: the tooth's body, and then the slot with a tip over each side of it.
pub(super) struct Stator {
    pub strip: Strip,
    pub parts: Parts,
}

/// Which cells are what.
#[derive(Clone)]
pub(super) struct Parts {
    /// Columns.
    pub slot: Range<usize>,
    pub mouth: Range<usize>,
    /// Rows; those before them hold the tips, and those after them the yoke.
    pub coil: Range<usize>,
    /// The first row of the second layer, where the layers differ.
    pub lower_layer: usize,
}

impl Parts {
    pub fn is_air(&self, [column, row]: [usize; 2]) -> bool {
        let columns = if row < self.coil.start { &self.mouth } else { &self.slot };
        row < self.coil.end && columns.contains(&column)
    }

    /// The share of a row's ampere-turns that each layer gives, over the slot's depth.
    pub fn layer_weights(&self, row: usize, section: &Section) -> [f64; 2] {
        let layer = usize::from(row >= self.lower_layer);
        std::array::from_fn(|each| {
            f64::from(self.coil.contains(&row) && each == layer) * 2.0 / section.depth
        })
    }
}

impl Stator {
    /// Cells are smallest at the corners of the mouth, where the field in the air is singular and
    /// sets the cogging, and at the root of a tip, where the iron saturates first.
    pub fn new(section: &Section, radius: f64, grain: Grain) -> Self {
        let Section { gap, tip, opening, slot_width, depth, yoke, .. } = *section;
        let (body, overhang) = (section.slot_pitch(radius) - slot_width, section.overhang());
        let fill = |length: f64, first: [f64; 2]| {
            graded(length, first.map(|size| size.max(grain.least * length)), grain.growth)
        };
        let near_corner = gap.min(0.17 * opening).max(0.1 * gap);
        let (corner, has_tips) = (grain.corner * near_corner, overhang > 0.0);
        let root = if has_tips { grain.root * tip.min(body) } else { corner };
        let tip_end = if has_tips { grain.tip_end * near_corner } else { corner };
        let foot = if yoke > 0.0 {
            grain.foot * body.min(slot_width).min(2.0 * yoke)
        } else {
            1e3 * depth
        };

        // The magnets' edges pass over the face, and over wide cells of saturated iron they would cog.
        let period = TAU * radius / section.winding.cogging_order() as f64;
        let widest = grain.face * (0.7 * period).clamp(2.0 * gap, 11.0 * gap).max(0.1 * body);
        let mut widths = split(fill(body, [root.min(grain.root * body); 2]), widest);
        let wing =
            split(fill(overhang, [root, tip_end]), widest.max(0.05 * overhang / grain.fineness));
        let body_cells = widths.len();
        widths.extend(&wing);
        widths.extend(split(
            fill(opening, [corner; 2]),
            (grain.mouth * gap).min(widest).max(0.1 * opening / grain.fineness.max(1.0)),
        ));
        let mouth = body_cells + wing.len()..widths.len();
        widths.extend(wing.iter().rev());

        let mut heights = fill(tip, [tip_end, if has_tips { root } else { tip / grain.fineness }]);
        let (tip_cells, top) =
            (heights.len(), if has_tips { root } else { corner.max(tip / grain.fineness) });
        let lower_layer = if section.has_layers() {
            heights.extend(fill(0.5 * depth, [top, 1e3 * depth]));
            let upper = heights.len();
            heights.extend(fill(0.5 * depth, [1e3 * depth, foot]));
            upper
        } else {
            heights.extend(fill(depth, [top, foot]));
            heights.len()
        };
        let coil = tip_cells..heights.len();
        heights.extend(fill(yoke, [foot, 1e3 * yoke]));

        let parts = Parts { slot: body_cells..widths.len(), mouth, coil, lower_layer };
        let (columns, rows) = (widths.len(), heights.len());
        let is_free = |[x, z]: [usize; 2]| {
            let beside = [(x + 2 * columns - 1) / 2 % columns, x / 2];
            let above = [z.saturating_sub(1) / 2, (z / 2).min(rows - 1)];
            let touches_iron =
                beside.iter().any(|&column| above.iter().any(|&row| !parts.is_air([column, row])));
            let is_mirror = section.build == Build::Yokeless && z == 2 * rows;
            (touches_iron || z == 0) && !is_mirror
        };
        let sector = (section.winding.teeth(), section.winding.sector_sign());
        let strip = Strip::new([widths, heights], sector, 0, is_free);
        Self { strip: strip.with_row_behind(section.has_air_behind_yoke()), parts }
    }
}

/// One pole of the disc behind the magnets, from one gap between poles to the next, where a disc
/// saturates. Without a disc, the cells are those of the air.
pub(super) fn rotor(section: &Section, radius: f64, grain: Grain, first: usize) -> Strip {
    let Grain { fineness, growth, .. } = grain;
    let (pitch, is_twin) = (section.pole_pitch(radius), section.build == Build::Twin);
    let has_air = section.back_iron == 0.0 && !is_twin;
    let edge = 0.1 * pitch.min(4.0 * section.slot_pitch(radius)) / fineness;
    let widths = if has_air {
        let cells = (10.0 * fineness).ceil();
        vec![pitch / cells; cells as usize]
    } else {
        graded(pitch, [edge; 2], 1.6)
    };
    let heights = if has_air {
        graded(8.0 * pitch / PI, [0.08 * pitch / fineness, f64::INFINITY], growth)
    } else {
        graded(section.back_iron, [0.4 * pitch / fineness, f64::INFINITY], 2.0)
    };
    let mirror = is_twin.then_some(2 * heights.len());
    let sector = (section.winding.poles(), section.winding.sector_sign());
    Strip::new([widths, heights], sector, first, |[_, z]| Some(z) != mirror)
        .with_row_behind(section.has_air_behind_disc())
}
