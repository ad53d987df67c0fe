//! A costly function of a place and of a few slower coordinates, tabulated where it is asked for.
//!
//! Along the place, each line of a fixed lattice is cut in halves until quartics meet the
//! tolerance. Parabolas join three lines along each other axis. The lattice and the cuts follow from
//! the function alone, so no value depends on the order of the calls, or on what was forgotten.

use std::collections::BTreeMap;

pub(super) const AXES: usize = 6;
pub(super) const VALUES: usize = 9;
pub(super) type Values = [f64; VALUES];
pub(super) type Coordinates = [f64; AXES];

/// The values at five even places, or the coefficients of the quartic through them.
type Quartic = [Values; 5];

/// The upper end of a cell over its lower one.
const CELL_RATIO: f64 = 1.25;
const MOST_CUTS: u32 = 8;
/// Each axis that lies between two lines triples the cost, so with more there is no table.
const MOST_BETWEEN: usize = 4;
/// A table that has grown past this many bytes starts anew.
const MOST_BYTES: usize = 16 << 20;

/// The cells of a coordinate that is not negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Axis {
    /// An edge between two cells. A coordinate that stays on an edge needs only that line.
    anchor: f64,
    /// The cell that would hold this reaches down to zero.
    floor: f64,
}

/// The ends of a cell, or twice the edge that a coordinate lies on.
type Span = [f64; 2];

#[derive(Clone, Debug)]
pub(super) struct Table {
    pub axes: [Axis; AXES],
    /// The relative error that each value may have, and the size below which that is absolute.
    tolerances: [(f64, f64); VALUES],
    /// The function, by case, line and place.
    nodes: BTreeMap<(u32, [u64; AXES], u64), Values>,
    sheets: Vec<Sheet>,
    by_cell: BTreeMap<(u32, [[u64; 2]; AXES]), usize>,
    /// The sheet and the piece of the last call.
    last: (usize, usize),
    bytes: usize,
}

/// One case in one cell of the axes.
#[derive(Clone, Debug)]
struct Sheet {
    case: u32,
    spans: [Span; AXES],
    /// The axes whose span is a cell.
    between: Vec<usize>,
    /// In rising order.
    pieces: Vec<Piece>,
}

/// A range of places in which every line of a sheet is one quartic.
#[derive(Clone, Debug)]
struct Piece {
    start: f64,
    end: f64,
    lines: Vec<Quartic>,
}

impl Axis {
    pub fn new(anchor: f64, floor: f64) -> Self {
        Self { anchor: anchor.min(1e30).max(floor), floor }
    }

    fn span(self, value: f64) -> Span {
        let edge = |k: i32| {
            Some(self.anchor * CELL_RATIO.powi(k)).filter(|&at| at >= self.floor).unwrap_or(0.0)
        };
        let mut k = (value.max(self.floor) / self.anchor).log(CELL_RATIO) as i32 - 2;
        while edge(k + 1) <= value {
            k += 1;
        }
        [edge(k), if edge(k) == value { value } else { edge(k + 1) }]
    }
}

impl Table {
    pub fn new(axes: [Axis; AXES], tolerances: [(f64, f64); VALUES]) -> Self {
        let (nodes, by_cell) = Default::default();
        Self { axes, tolerances, nodes, sheets: Vec::new(), by_cell, last: (0, 0), bytes: 0 }
    }

    /// The first `N` values. None near a place where the function has none, and where too many
    /// coordinates lie between lines. The arguments must be finite, and not negative.
    #[inline(always)]
    pub fn at<const N: usize>(
        &mut self,
        (case, coordinates, place): (u32, &Coordinates, f64),
        function: &mut dyn FnMut(&Coordinates, f64) -> Option<Values>,
    ) -> Option<[f64; N]> {
        let sheet = self.sheets.get(self.last.0).filter(|sheet| sheet.holds(case, coordinates));
        let piece = sheet.and_then(|sheet| sheet.pieces.get(self.last.1));
        if !piece.is_some_and(|piece| piece.start <= place && place < piece.end) {
            self.seek((case, coordinates, place), sheet.is_some(), function)?;
        }
        let sheet = &self.sheets[self.last.0];
        let piece = &sheet.pieces[self.last.1];
        let along = (place - piece.start) / (piece.end - piece.start);
        let mut weights = [[0.0; 3]; MOST_BETWEEN];
        for (weights, &axis) in weights.iter_mut().zip(&sheet.between) {
            let [low, high] = sheet.spans[axis];
            let x = 2.0 * (coordinates[axis] - low) / (high - low) - 1.0;
            *weights = [0.5 * x * (x - 1.0), 1.0 - x * x, 0.5 * x * (x + 1.0)];
        }
        let values: [f64; N] = blend(&piece.lines, &weights[..sheet.between.len()], along);
        values[0].is_finite().then_some(values)
    }

    /// Points `self.last` at the piece that holds these arguments, which is made if it is missing.
    #[inline(never)]
    fn seek(
        &mut self,
        (case, coordinates, place): (u32, &Coordinates, f64),
        is_on_sheet: bool,
        function: &mut dyn FnMut(&Coordinates, f64) -> Option<Values>,
    ) -> Option<()> {
        let is_full = self.bytes > MOST_BYTES;
        if is_full {
            *self = Self::new(self.axes, self.tolerances);
        }
        if is_full || !is_on_sheet {
            self.last.0 = self.sheet(case, coordinates)?;
        }
        let pieces = &self.sheets[self.last.0].pieces;
        self.last.1 = pieces.partition_point(|piece| piece.end <= place);
        if pieces.get(self.last.1).is_none_or(|piece| place < piece.start) {
            let piece = self.piece(place, function);
            self.bytes += size_of_val(&piece.lines[..]) + size_of::<Piece>();
            self.sheets[self.last.0].pieces.insert(self.last.1, piece);
        }
        Some(())
    }

    /// The spans that hold these coordinates, and which of them are cells, unless too many are.
    pub fn cell(
        &self,
        coordinates: &Coordinates,
    ) -> Option<([Span; AXES], impl Iterator<Item = usize> + use<>)> {
        let spans: [Span; AXES] = std::array::from_fn(|k| self.axes[k].span(coordinates[k]));
        let between = (0..AXES).filter(move |&k| spans[k][0] < spans[k][1]);
        (between.clone().count() <= MOST_BETWEEN).then_some((spans, between))
    }

    fn sheet(&mut self, case: u32, coordinates: &Coordinates) -> Option<usize> {
        let (spans, between) = self.cell(coordinates)?;
        let cell = (case, spans.map(|span| span.map(f64::to_bits)));
        Some(*self.by_cell.entry(cell).or_insert_with(|| {
            self.sheets.push(Sheet { case, spans, between: between.collect(), pieces: Vec::new() });
            self.bytes += 2 * size_of::<Sheet>();
            self.sheets.len() - 1
        }))
    }

    /// The piece of the last sheet around a place: the shortest that one of its lines needs.
    #[cold]
    fn piece(
        &mut self,
        place: f64,
        function: &mut dyn FnMut(&Coordinates, f64) -> Option<Values>,
    ) -> Piece {
        let Sheet { case, spans, between, .. } = &self.sheets[self.last.0];
        let (case, mut lines) = (*case, vec![spans.map(|[low, _]| low)]);
        for &axis in between {
            let [low, high] = spans[axis];
            let three = |line: Coordinates| {
                [low, 0.5 * (low + high), high]
                    .map(|at| std::array::from_fn(|k| if k == axis { at } else { line[k] }))
            };
            lines = lines.into_iter().flat_map(three).collect();
        }
        let leaves: Vec<_> =
            lines.iter().map(|line| self.leaf((case, line, place), function)).collect();
        let narrower = |a: Span, b: Span| [a[0].max(b[0]), a[1].min(b[1])];
        let [start, end] = leaves.iter().map(|leaf| leaf.0).fold([0.0, f64::INFINITY], narrower);
        let within = |([low, high], quartic): &(Span, Quartic)| {
            let along = |place: f64| (place - low) / (high - low);
            coefficients(&fifths([start, end]).map(|place| horner(quartic, along(place))))
        };
        Piece { start, end, lines: leaves.iter().map(within).collect() }
    }

    /// The range of one line around a place, and its quartic.
    fn leaf(
        &mut self,
        (case, line, place): (u32, &Coordinates, f64),
        function: &mut dyn FnMut(&Coordinates, f64) -> Option<Values>,
    ) -> (Span, Quartic) {
        // Four ranges lie below 1, and four in each doubling above. Every end is exact.
        let mut width = 0.25;
        while 8.0 * width <= place {
            width *= 2.0;
        }
        let mut cuts = 0..MOST_CUTS;
        loop {
            let start = (place / width).floor() * width;
            let range = [start, start + width];
            let samples = fifths(range).map(|at| {
                let key = (case, line.map(f64::to_bits), at.to_bits());
                *self.nodes.entry(key).or_insert_with(|| {
                    self.bytes += 2 * (size_of_val(&key) + size_of::<Values>());
                    function(line, at).unwrap_or([f64::NAN; VALUES])
                })
            });
            let is_met = |k: usize| {
                let [a, b, c, d, e] = samples.map(|values| values[k]);
                let (tolerance, floor) = self.tolerances[k];
                // Where the slope jumps, the quartic misses by about this share of the difference.
                (a + e - 4.0 * (b + d) + 6.0 * c).abs() / 8.0 <= tolerance * (c.abs() + floor)
            };
            let is_void = samples.iter().all(|values| values[0].is_nan());
            if (0..VALUES).all(is_met) || is_void || cuts.next().is_none() {
                return (range, coefficients(&samples));
            }
            width *= 0.5;
        }
    }
}

impl Sheet {
    #[inline(always)]
    fn holds(&self, case: u32, coordinates: &Coordinates) -> bool {
        let is_within = |(&[low, high], &value): (&Span, &f64)| {
            if low == high { value == low } else { low < value && value < high }
        };
        self.case == case && self.spans.iter().zip(coordinates).all(is_within)
    }
}

fn fifths([start, end]: Span) -> [f64; 5] {
    [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| start + share * (end - start))
}

/// From the values at 0, 1/4, ..., 1, by Newton's forward differences.
fn coefficients(samples: &Quartic) -> Quartic {
    let mut quartic = [[0.0; VALUES]; 5];
    for k in 0..VALUES {
        let mut terms = samples.map(|values| values[k]);
        for order in 1..5 {
            (order..5)
                .rev()
                .for_each(|j| terms[j] = (terms[j] - terms[j - 1]) * 4.0 / order as f64);
        }
        for node in (1..4).rev() {
            (node..4).for_each(|j| terms[j] -= 0.25 * node as f64 * terms[j + 1]);
        }
        quartic.iter_mut().zip(terms).for_each(|(values, term)| values[k] = term);
    }
    quartic
}

#[inline(always)]
fn horner<const N: usize>([a, b, c, d, e]: &Quartic, x: f64) -> [f64; N] {
    let square = x * x;
    each(|k| a[k] + b[k] * x + square * (c[k] + d[k] * x + e[k] * square))
}

/// The standard library's `from_fn` stays a call here, which takes a fifth of a step.
#[inline(always)]
fn each<const N: usize>(value: impl Fn(usize) -> f64) -> [f64; N] {
    let mut values = [0.0; N];
    for (k, place) in values.iter_mut().enumerate() {
        *place = value(k);
    }
    values
}

/// The weighted sum of lines, among which the last axis moves fastest.
#[inline(always)]
fn blend<const N: usize>(lines: &[Quartic], weights: &[[f64; 3]], along: f64) -> [f64; N] {
    #[inline(always)]
    fn sum<const N: usize>([a, b, c]: [[f64; N]; 3], weights: &[f64; 3]) -> [f64; N] {
        each(|k| a[k] * weights[0] + b[k] * weights[1] + c[k] * weights[2])
    }
    #[inline(always)]
    fn three<const N: usize>(lines: &[Quartic], weights: &[f64; 3], along: f64) -> [f64; N] {
        sum([horner(&lines[0], along), horner(&lines[1], along), horner(&lines[2], along)], weights)
    }
    match weights {
        [] => horner(&lines[0], along),
        [only] => three(lines, only, along),
        [first, last] => {
            let (middle, end) = (&lines[3..], &lines[6..]);
            sum(
                [three(lines, last, along), three(middle, last, along), three(end, last, along)],
                first,
            )
        }
        [first, rest @ ..] => sum(thirds(lines, rest, along), first),
    }
}

#[inline(never)]
fn thirds<const N: usize>(lines: &[Quartic], rest: &[[f64; 3]], along: f64) -> [[f64; N]; 3] {
    let count = lines.len() / 3;
    [0, 1, 2].map(|third| blend(&lines[third * count..][..count], rest, along))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table() -> Table {
        Table::new([Axis::new(1.0, 0.1); AXES], [(1e-4, 1e-2); VALUES])
    }

    /// Its slope jumps at 0.7, and it has no value beyond 40.
    fn kinked(at: &Coordinates, place: f64) -> Option<Values> {
        let value =
            (1.0 + (place - 0.7).abs()).sqrt() * (1.0 + at[0]).ln_1p() + 0.1 * at[1] * at[2];
        (place <= 40.0).then_some([value; VALUES])
    }

    fn arguments(k: u32) -> (Coordinates, f64) {
        let share = |factor: f64| (f64::from(k) * factor).fract();
        ([3.0 * share(0.618), share(0.755), share(0.57), 1.0, 0.0, 1.0], 5.0 * share(0.414))
    }

    #[test]
    fn values_meet_the_tolerance_in_any_order_and_in_bounded_memory() {
        let (mut forward, mut backward) = (table(), table());
        let at = |table: &mut Table, k| {
            let (coordinates, place) = arguments(k);
            let [value] = table.at((0, &coordinates, place), &mut kinked).unwrap();
            assert!((value / kinked(&coordinates, place).unwrap()[0] - 1.0).abs() < 2e-4);
            assert!(table.bytes < MOST_BYTES + (1 << 20));
            value
        };
        let values: Vec<_> = (0..4000).map(|k| at(&mut forward, k)).collect();
        assert!(forward.sheets.len() < 1000, "it has started anew");
        assert!((0..4000).rev().all(|k| at(&mut backward, k) == values[k as usize]));
    }

    #[test]
    fn a_gap_in_the_function_spoils_only_its_neighbourhood() {
        let mut table = table();
        let mut at = |place| table.at::<1>((0, &[1.0; AXES], place), &mut kinked);
        assert!(at(39.9).is_some() && at(40.1).is_none() && at(1e9).is_none());
    }
}
