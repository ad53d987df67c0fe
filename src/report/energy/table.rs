//! A power curve as parabolas, which are halved wherever the curve has a kink or a jump. So a sum
//! over it needs few steady points, and does not ripple as a design moves a kink along a grid.

use std::sync::LazyLock;

use crate::field::quadrature::gauss;

/// A piece is halved again while its last halving moved more than this share of the whole sum.
const TOLERANCE: f64 = 1e-4;
/// Each round halves the pieces about a jump, from metres a second to millimetres.
const MOST_ROUNDS: usize = 14;
/// More unsettled pieces than this are a solver's noise.
const MOST_OPEN: usize = 64;

static RULE: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| gauss(3, [0.0, 1.0]).collect());

/// The parabola through the powers at both ends and in the middle.
#[derive(Clone, Copy, Debug)]
struct Piece {
    ends: [f64; 2],
    powers: [f64; 3],
}

impl Piece {
    fn wind(&self, share: f64) -> f64 {
        self.ends[0] + share * (self.ends[1] - self.ends[0])
    }

    fn power(&self, wind: f64) -> f64 {
        let ([from, to], [first, middle, last]) = (self.ends, self.powers);
        let share = (wind - from) / (to - from);
        let bulge = 4.0 * middle - 2.0 * (first + last);
        first + share * (last - first + (1.0 - share) * bulge)
    }

    /// Whether a regulation holds the power through it.
    fn is_plateau(&self) -> bool {
        self.powers.iter().all(|power| (power - self.powers[1]).abs() < 1e-7 * self.powers[1])
    }

    fn halves(&self, quarters: &[f64]) -> [Self; 2] {
        let ([from, to], [first, middle, last]) = (self.ends, self.powers);
        [
            Self { ends: [from, self.wind(0.5)], powers: [first, quarters[0], middle] },
            Self { ends: [self.wind(0.5), to], powers: [middle, quarters[1], last] },
        ]
    }
}

/// Pieces that join, from no wind up.
#[derive(Clone, Debug)]
pub(super) struct PowerTable(Vec<Piece>);

impl PowerTable {
    /// `edges` rise from zero. `weight` says how much a range of winds matters, and `powers` gives
    /// the curve at some winds.
    pub fn new(
        edges: &[f64],
        weight: impl Fn([f64; 2]) -> f64,
        mut powers: impl FnMut(&[f64]) -> Vec<f64>,
    ) -> Self {
        let later = edges.windows(2).flat_map(|ends| [0.5 * (ends[0] + ends[1]), ends[1]]);
        let winds: Vec<_> = std::iter::once(edges[0]).chain(later).collect();
        let found = powers(&winds);
        let piece = |(winds, found): (&[f64], &[f64])| Piece {
            ends: [winds[0], winds[2]],
            powers: [found[0], found[1], found[2]],
        };
        let pieces = winds.windows(3).zip(found.windows(3)).step_by(2).map(piece);
        let (mut settled, mut open): (Vec<_>, Vec<_>) = pieces.partition(Piece::is_plateau);
        for _ in 0..MOST_ROUNDS {
            if open.is_empty() || open.len() > MOST_OPEN {
                break;
            }
            let part = |piece: &Piece| weight(piece.ends) * piece.powers[1];
            let allowed = TOLERANCE * open.iter().chain(&settled).map(part).sum::<f64>();
            let winds: Vec<_> =
                open.iter().flat_map(|piece| [0.25, 0.75].map(|at| piece.wind(at))).collect();
            let found = powers(&winds);
            let quarters = winds.chunks(2).zip(found.chunks(2));
            for (piece, (winds, found)) in std::mem::take(&mut open).into_iter().zip(quarters) {
                let miss = |at: usize| (piece.power(winds[at]) - found[at]).abs();
                let is_settled = miss(0).max(miss(1)) * weight(piece.ends) <= allowed;
                if is_settled { &mut settled } else { &mut open }.extend(piece.halves(found));
            }
        }
        settled.extend(open);
        settled.sort_by(|a, b| a.ends[0].total_cmp(&b.ends[0]));
        Self(settled)
    }

    fn pieces_from(&self, wind: f64) -> &[Piece] {
        &self.0[self.0.partition_point(|piece| piece.ends[1] < wind).min(self.0.len() - 1)..]
    }

    /// The power in a wind; beyond the last, that of the last.
    pub fn power(&self, wind: f64) -> f64 {
        let piece = &self.pieces_from(wind)[0];
        piece.power(wind.clamp(piece.ends[0], piece.ends[1])).max(0.0)
    }

    /// Each wind at which the curve itself is known, rising, with its power.
    pub fn samples(&self) -> impl Iterator<Item = (f64, f64)> {
        let later = self.0.iter().flat_map(|piece| {
            [(piece.wind(0.5), piece.powers[1]), (piece.ends[1], piece.powers[2])]
        });
        std::iter::once((self.0[0].ends[0], self.0[0].powers[0])).chain(later)
    }

    /// The integral of a function that is smooth within each piece, and over each `step`.
    pub fn integral(&self, [from, to]: [f64; 2], step: f64, function: impl Fn(f64) -> f64) -> f64 {
        let joints = self.pieces_from(from).iter().map(|piece| piece.ends[1]);
        let (mut start, mut sum) = (from.max(0.0), 0.0);
        for end in joints.take_while(|&joint| joint < to).chain([to]) {
            if end <= start {
                continue;
            }
            let count = ((end - start) / step).ceil();
            let width = (end - start) / count;
            for index in 0..count as usize {
                let at = |share: f64| function(start + (index as f64 + share) * width);
                sum += width * RULE.iter().map(|&(share, weight)| weight * at(share)).sum::<f64>();
            }
            start = end;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A cube from a kink or a jump up to a plateau, wherever those lie among the first samples.
    #[test]
    fn kinks_and_jumps_are_found_with_few_samples() {
        for (shift, has_jump) in (0..100).flat_map(|shift| [(shift, false), (shift, true)]) {
            let (first, rated) = (3.0 + 0.03 * f64::from(shift), 9.0 + 0.047 * f64::from(shift));
            let base = if has_jump { 0.0 } else { first.powi(3) };
            let curve = |wind: f64| if wind < first { 0.0 } else { wind.min(rated).powi(3) - base };
            let mut count = 0;
            let table = PowerTable::new(
                &[0.0, 3.0, 6.0, 9.0, 13.5, 20.0],
                |[from, to]| to - from,
                |winds| {
                    count += winds.len();
                    winds.iter().copied().map(curve).collect()
                },
            );
            let exact = (rated.powi(4) - first.powi(4)) / 4.0 + rated.powi(3) * (20.0 - rated)
                - base * (20.0 - first);
            let found = table.integral([0.0, 20.0], 1.0, |wind| table.power(wind));
            assert!((found / exact - 1.0).abs() < TOLERANCE, "{found} for {exact}");
            assert!(count <= 81, "{count} samples");
        }
    }
}
