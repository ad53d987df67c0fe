//! Newton's method for one substep of Radau IIA with 4 nodes, in the eigenbasis of the method.

use super::arrow::{Arrow, Shifted};
use crate::dynamics::Phasor;
use crate::solver::nodes::lanes::Lanes;
use crate::solver::nodes::radau::{Eigenbasis, Radau};
use crate::solver::nodes::simd::Portable;

pub(in crate::solver) const NODES: usize = 4;
pub(in crate::solver) type Nodes = Lanes<NODES, Portable>;

#[derive(Clone, Debug)]
pub(in crate::solver) struct Newton {
    pub radau: Radau<NODES, Portable>,
    pub basis: Eigenbasis<NODES, Portable>,
    /// The rotor's loops come first.
    pub unknowns: Vec<Unknown>,
    pub jacobian: Arrow,
    pub corrections: Vec<Shifted>,
}

/// One continuous state through a substep.
#[derive(Clone, Copy, Debug)]
pub(in crate::solver) struct Unknown {
    pub position: usize,
    pub start: f64,
    pub start_rate: f64,
    pub rise: Nodes,
    pub rate: Nodes,
    /// Newton's last correction.
    pub correction: Nodes,
}

impl Newton {
    /// The last positions are those of the rotor's loops.
    pub fn new(positions: &[usize], loops: usize) -> Self {
        let (radau, zero) = (Radau::new(), Nodes::ZERO);
        let mut positions = positions.to_vec();
        positions.rotate_right(2 * loops);
        let unknown = |&position: &usize| Unknown {
            position,
            start: 0.0,
            start_rate: 0.0,
            rise: zero,
            rate: zero,
            correction: zero,
        };
        Self {
            basis: Eigenbasis::new(&radau),
            radau,
            unknowns: positions.iter().map(unknown).collect(),
            jacobian: Arrow::new(positions.len(), loops),
            corrections: vec![Phasor::zero(); positions.len()],
        }
    }

    /// Starts a substep with the rises that the Jacobian and the rates at the start foretell.
    pub fn predict(&mut self, length: f64) {
        self.jacobian.factorise(self.basis.rates, length);
        for unknown in &mut self.unknowns {
            (unknown.rise, unknown.rate) = (Nodes::ZERO, unknown.start_rate.into());
        }
        self.correct(length);
    }

    /// One step of Newton's method on `rise = length integral(rate)`.
    pub fn correct(&mut self, length: f64) {
        let Self { radau, basis, unknowns, corrections, .. } = self;
        for (unknown, side) in unknowns.iter().zip(corrections.iter_mut()) {
            let residual = radau.integral.times(unknown.rate) * length - unknown.rise;
            *side = basis.transform_real(residual) * basis.rates;
        }
        self.jacobian.solve(corrections);
        for (unknown, &correction) in unknowns.iter_mut().zip(corrections.iter()) {
            unknown.correction = basis.real_at_nodes(correction);
            unknown.rise = unknown.rise + unknown.correction;
        }
    }
}
