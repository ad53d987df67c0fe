//! A row of equal pitches, teeth or poles, cut into rectangles with eight nodes each.
//!
//! Nodes lie on a lattice with a place on each grid line and one between two lines. x runs along
//! the arc, and z from the gap into the iron.

use num_complex::Complex64;

/// The places of a cell's nodes, from its first corner.
pub(super) const NODES: [[usize; 2]; 8] =
    [[0, 0], [2, 0], [2, 2], [0, 2], [1, 0], [2, 1], [1, 2], [0, 1]];

/// The slopes of the serendipity functions along x and z, in a cell that runs from -1 to 1.
pub(super) const fn slopes(x: f64, z: f64) -> [[f64; 8]; 2] {
    let mut slopes = [[0.0; 8]; 2];
    let mut node = 0;
    while node < 8 {
        let (a, b) = (NODES[node][0] as f64 - 1.0, NODES[node][1] as f64 - 1.0);
        (slopes[0][node], slopes[1][node]) = match NODES[node] {
            [1, _] => (-x * (1.0 + b * z), 0.5 * b * (1.0 - x * x)),
            [_, 1] => (0.5 * a * (1.0 - z * z), -z * (1.0 + a * x)),
            _ => (
                0.25 * a * (1.0 + b * z) * (2.0 * a * x + b * z),
                0.25 * b * (1.0 + a * x) * (a * x + 2.0 * b * z),
            ),
        };
        node += 1;
    }
    slopes
}

/// The sizes of cells that fill a length and grow from both ends, from at most these sizes.
pub(super) fn graded(length: f64, mut first: [f64; 2], growth: f64) -> Vec<f64> {
    let (mut sides, mut sum) = ([Vec::new(), Vec::new()], 0.0);
    while sum < length * (1.0 - 1e-9) {
        let side = usize::from(first[1] < first[0]);
        sides[side].push(first[side]);
        sum += first[side];
        first[side] *= growth;
    }
    sides[0].iter().chain(sides[1].iter().rev()).map(|size| size * length / sum).collect()
}

/// An unknown, and the factor from it to a node's potential: 1, -1, or 0 for a node that is held.
pub(super) type Node = (usize, f64);

pub(super) struct Strip {
    pub widths: Vec<f64>,
    pub heights: Vec<f64>,
    /// Pitches in the sector.
    pub count: usize,
    /// The factor from one sector to the next.
    sign: f64,
    /// For each place of one pitch, its unknown within the pitch.
    numbers: Vec<Option<usize>>,
    first: usize,
    per_pitch: usize,
}

impl Strip {
    /// The unknowns count from `first`, and lie at the places that `is_free`.
    pub fn new(
        [widths, heights]: [Vec<f64>; 2],
        (count, sign): (usize, f64),
        first: usize,
        is_free: impl Fn([usize; 2]) -> bool,
    ) -> Self {
        let (mut numbers, mut per_pitch) = (Vec::new(), 0);
        for column in 0..2 * widths.len() {
            for row in 0..=2 * heights.len() {
                let is_node = (column % 2 == 0 || row % 2 == 0) && is_free([column, row]);
                numbers.push(is_node.then_some(per_pitch));
                per_pitch += usize::from(is_node);
            }
        }
        Self { widths, heights, count, sign, numbers, first, per_pitch }
    }

    /// Adds the unknowns of one row of cells behind the strip.
    pub fn with_row_behind(self, is_wanted: bool) -> Self {
        Self { per_pitch: self.per_pitch + 3 * self.widths.len() * usize::from(is_wanted), ..self }
    }

    /// The first unknown after this strip's.
    pub fn end(&self) -> usize {
        self.first + self.count * self.per_pitch
    }

    pub fn pitch(&self) -> f64 {
        self.widths.iter().sum()
    }

    /// The places of one pitch along the arc.
    pub fn columns(&self) -> usize {
        2 * self.widths.len()
    }

    /// The node at a place of any pitch; the last column is the next pitch's first. Rows beyond the
    /// strip's own are those of [`with_row_behind`](Self::with_row_behind).
    pub fn node(&self, pitch: isize, [column, row]: [usize; 2]) -> Node {
        let (pitch, count) = (pitch + (column / self.columns()) as isize, self.count as isize);
        let (column, rows) = (column % self.columns(), 2 * self.heights.len() + 1);
        let number = match row.checked_sub(rows) {
            None => self.numbers[column * rows + row],
            Some(behind) => Some(self.per_pitch - 1 - (3 * (column / 2) + column % 2 + behind)),
        };
        let sign = if pitch.div_euclid(count) % 2 == 0 { 1.0 } else { self.sign };
        let start = self.first + pitch.rem_euclid(count) as usize * self.per_pitch;
        number.map_or((0, 0.0), |number| (start + number, sign))
    }

    /// The unknowns on the face of a pitch of the sector; none where the face is held.
    pub fn face_unknowns(&self, pitch: usize) -> impl Iterator<Item = usize> {
        let face = self.numbers.iter().step_by(2 * self.heights.len() + 1).flatten();
        face.map(move |number| self.first + pitch * self.per_pitch + number)
    }

    pub fn cell_nodes(&self, pitch: usize, [column, row]: [usize; 2]) -> [Node; 8] {
        NODES.map(|[x, z]| self.node(pitch as isize, [2 * column + x, 2 * row + z]))
    }

    /// For each node on the face of pitch 0, the integral of its function times `exp(-j k x)`.
    pub fn face_transforms(&self, k: f64) -> Vec<Complex64> {
        let mut transforms = vec![Complex64::ZERO; self.columns() + 1];
        let mut start = Complex64::ONE;
        for (cell, width) in self.widths.iter().enumerate() {
            let s = 0.5 * k * width;
            let (sine, cosine) = s.sin_cos();
            // Half of the integrals of cos(s x), x sin(s x) and x^2 cos(s x), from -1 to 1.
            let [even, odd, square] = if s < 0.03 {
                let series = |a: f64, b: f64, c: f64| 1.0 / a - s * s * (1.0 / b - s * s / c);
                [series(1.0, 6.0, 120.0), s * series(3.0, 30.0, 840.0), series(3.0, 10.0, 168.0)]
            } else {
                let odd = (sine - s * cosine) / (s * s);
                [sine / s, odd, (sine - 2.0 * odd) / s]
            };
            let half_turn = Complex64::new(cosine, -sine);
            let middle = start * half_turn * *width;
            transforms[2 * cell] += middle * Complex64::new(0.5 * square, 0.5 * odd);
            transforms[2 * cell + 1] += middle * (even - square);
            transforms[2 * cell + 2] += middle * Complex64::new(0.5 * square, -0.5 * odd);
            start *= half_turn * half_turn;
        }
        let last = transforms.pop().unwrap_or_default();
        transforms[0] += last * start.conj();
        transforms
    }
}
