//! How current changes the losses in a stator's iron.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use crate::number::{Phasor, Scalar};

/// The peak flux density and the angular frequency at which data sheets give core losses.
pub(super) const RATED_FLUX_DENSITY: f64 = 1.5;
pub(super) const RATED_FREQUENCY: f64 = TAU * 50.0;

/// The eddy and the hysteresis loss over those at no load, for the windings' d and q currents.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct CoreLoss {
    /// Rising, and at least three on each axis.
    pub(crate) lines: [Vec<f64>; 2],
    /// Line by line along d.
    pub(crate) values: Vec<[f64; 2]>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Unchecked {
    lines: [Vec<f64>; 2],
    values: Vec<[f64; 2]>,
}

impl TryFrom<Unchecked> for CoreLoss {
    type Error = &'static str;

    fn try_from(Unchecked { lines, values }: Unchecked) -> Result<Self, Self::Error> {
        let rises = |axis: &Vec<f64>| axis.len() >= 3 && axis.is_sorted_by(|a, b| a < b);
        let is_sound = lines.iter().all(rises) && values.len() == lines[0].len() * lines[1].len();
        let message = "core_loss is malformed; give three or more rising currents on each axis, and values for each pair";
        is_sound.then_some(Self { lines, values }).ok_or(message)
    }
}

impl CoreLoss {
    /// The factors on the eddy and on the hysteresis loss. Beyond the grid, where the iron is
    /// saturated, they are those of its edge.
    pub fn at(&self, i_d: f64, i_q: f64) -> [f64; 2] {
        self.factors(Phasor::new(i_d, i_q))
    }

    #[inline(never)]
    pub(crate) fn factors<T: Scalar>(&self, current: Phasor<T>) -> [T; 2] {
        let (rows, columns) =
            (weights(&self.lines[0], current.re), weights(&self.lines[1], current.im));
        let mut sums = [T::from(0.0); 2];
        for (d, along_d) in rows {
            for (q, along_q) in columns {
                let (weight, values) =
                    (along_d * along_q, self.values[d * self.lines[1].len() + q]);
                sums = [0, 1].map(|kind| sums[kind] + weight * values[kind]);
            }
        }
        sums.map(|sum| sum.at_least(0.0.into()))
    }
}

/// Four lines with their weights. The two parabolas that span a cell are blended across it, which
/// is smooth, and exact for the squared flux of iron that does not saturate.
fn weights<T: Scalar>(lines: &[f64], at: T) -> [(usize, T); 4] {
    let last = lines.len() - 1;
    let at = at.at_least(lines[0].into()).at_most(lines[last].into());
    let cell = lines[1..last].partition_point(|&line| line <= at.value());
    let share = (at + -lines[cell]) * (lines[cell + 1] - lines[cell]).recip();
    let first = cell.saturating_sub(1);
    let mut weights = [0, 1, 2, 3].map(|offset| ((first + offset).min(last), T::from(0.0)));
    for (start, blend) in [(first, -share + 1.0), (cell.min(last - 2), share)] {
        for line in start..start + 3 {
            let others = (start..start + 3).filter(|&other| other != line);
            let weight = others.fold(blend, |weight, other| {
                weight * (at + -lines[other]) * (lines[line] - lines[other]).recip()
            });
            weights[line - first].1 = weights[line - first].1 + weight;
        }
    }
    weights
}

#[test]
fn squares_of_the_currents_are_met_exactly_on_uneven_lines() {
    let lines = [vec![-9.0, -4.0, -1.0, 0.0, 2.5], vec![-3.0, 0.0, 1.0]];
    let exact = |d: f64, q: f64| [(d + 3.0).powi(2) + q * q + 0.1, 20.0 + d + 0.2 * d * q];
    let values =
        lines[0].iter().flat_map(|&d| lines[1].iter().map(move |&q| exact(d, q))).collect();
    let loss = CoreLoss { lines, values };
    for (d, q) in [(-8.0, -2.0), (-2.2, 0.4), (-0.3, -0.1), (2.0, 1.0)] {
        assert!((0..2).all(|kind| (loss.at(d, q)[kind] - exact(d, q)[kind]).abs() < 1e-12));
    }
    assert_eq!(loss.at(50.0, -50.0), loss.at(2.5, -3.0));
}
