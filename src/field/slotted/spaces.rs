//! What the co-energy gains because the air between the magnets is less permeable than they are.
//!
//! The field is solved with one permeability for both. That hardly changes the flux, but it shifts
//! the magnets' edges, on which the cogging depends. The co-energy is stationary in the field, so to
//! first order the real magnets add `(mu - mean) H^2 / 2 + (polarisation - assumed) H`.

use num_complex::Complex64;

use super::probe::{GapField, in_layer};
use super::slice::Slice;
use crate::field::MU_0;
use crate::field::quadrature::gauss;

const DEPTHS: usize = 5;
const MOST_POINTS_ACROSS: f64 = 60.0;

/// For each metre of the slice's width and for the whole machine, less a constant.
pub(super) fn coenergy(slice: &Slice, field: &GapField) -> f64 {
    let (section, poles) = (slice.section, slice.rotor.count);
    let excess = section.permeability - 1.0;
    if excess * slice.ring.covered * (1.0 - slice.ring.covered) < 1e-9 {
        return 0.0;
    }
    let (pitch, radius) = (slice.rotor.pitch(), slice.ring.radius);
    let across = |space: &[f64; 2]| {
        let [from, to] = space.map(|angle| field.north + radius * angle);
        let count = (3.0 + (to - from).abs() / section.gap).min(MOST_POINTS_ACROSS);
        gauss(count as usize, [from, to])
    };
    let points: Vec<_> = slice.ring.spaces.iter().flat_map(across).collect();

    let mut sum = 0.0;
    // The short waves fade near the magnets' face, so the points crowd there.
    for (root, weight) in gauss(DEPTHS, [0.0, 1.0]) {
        let height = section.magnet * (1.0 - root * root);
        let at_height = |&(k, [_, face, back]): &(f64, [Complex64; 3])| {
            (k, in_layer(k, section.magnet, height, [back, face]))
        };
        let waves: Vec<_> = field.waves.iter().map(at_height).collect();
        let square = |(k, [x, z]): &(f64, [Complex64; 2])| {
            (x.norm_sqr() + z.norm_sqr()) * if *k == 0.0 { 1.0 } else { 0.5 }
        };
        let in_all = pitch * waves.iter().map(square).sum::<f64>();
        let in_spaces: f64 =
            points.iter().map(|&(x, width)| width * square_over_poles(&waves, poles, x)).sum();
        let thickness = 2.0 * root * weight * section.magnet;
        sum += 0.5 * excess * ((1.0 - slice.ring.covered) * in_all - in_spaces) * thickness;
    }
    let own_waves = field.waves.iter().skip(poles / 2).step_by(poles);
    for (&(k, [_, face, back]), [axial, _]) in own_waves.zip(&slice.ring.waves) {
        let missing = axial * Complex64::from_polar(1.0 - slice.layers.strength, -k * field.north);
        sum += 0.5 * pitch * (missing.conj() * (back - face)).re;
    }
    sum * poles as f64 * section.copies() / MU_0
}

/// The mean square of the field at x and at the same place of every other pole. Waves that turn by
/// the same angle from pole to pole are summed first, and those sums are orthogonal.
fn square_over_poles(waves: &[(f64, [Complex64; 2])], poles: usize, x: f64) -> f64 {
    let (mut turn, step) =
        (Complex64::cis(waves[0].0 * x), Complex64::cis((waves[1].0 - waves[0].0) * x));
    let mut sums = vec![[Complex64::ZERO; 2]; poles];
    for waves in waves.chunks(poles) {
        for (sum, (_, wave)) in sums.iter_mut().zip(waves) {
            *sum = [sum[0] + wave[0] * turn, sum[1] + wave[1] * turn];
            turn *= step;
        }
    }
    let square = |class: usize| {
        let (own, opposite) = (sums[class], sums[(poles - class - poles % 2) % poles]);
        (own[0] + opposite[0].conj()).norm_sqr() + (own[1] + opposite[1].conj()).norm_sqr()
    };
    0.25 * (0..poles).map(square).sum::<f64>()
}
