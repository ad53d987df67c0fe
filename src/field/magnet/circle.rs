//! A rotor as the slices of a slotted machine meet it.

use num_complex::Complex64;

use super::orders::Orders;
use super::rotor::Rotor;

impl Rotor {
    /// The air between the magnets in one pole pitch of a circle, as pairs of angles, and this many
    /// odd waves on it: of the axial polarisation, and of the tangential magnets' charge.
    pub fn on_circle(&self, radius: f64, count: usize) -> (Vec<[f64; 2]>, Vec<[Complex64; 2]>) {
        let orders = Orders::odd(self.pole_pairs, count);
        let mut flanks = self.flank_charge(radius, orders);
        let mut edges: Vec<f64> = self.outline.crossings(radius).map(|(angle, _)| angle).collect();
        edges.sort_by(f64::total_cmp);
        edges.push(edges.first().unwrap_or(&0.0) + self.pitch());
        let spaces = match edges[..] {
            _ if flanks.is_some() => Vec::new(),
            [pitch] => vec![[0.0, pitch]],
            _ => edges[1..].as_chunks().0.to_vec(),
        };
        let wave = |axial| [axial, flanks.as_mut().and_then(Iterator::next).unwrap_or_default()];
        (spaces, self.polarisation(radius, orders).into_iter().map(wave).collect())
    }

    /// The corners, as x and y, of the north magnet at angle 0.
    pub fn corners(&self) -> Vec<[f64; 2]> {
        self.outline.points()
    }
}
