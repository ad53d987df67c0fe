//! The field of a slice at given currents, by Newton's method.
//!
//! The steel's curve is linearised about the flux density that is kept at each Gauss point, not
//! about the field strength. From there a step overshoots into saturation and comes back quickly.

use std::f64::consts::TAU;

use super::cell::{POINTS, Tangent, Vector, dot, look_up, magnitude, mismatch};
use super::curve::Curve;
use super::lanes::{LANES, Lanes, widest};
use super::linear::{self, Linear};
use super::slice::{Group, Slice};
use crate::field::MU_0;

/// Whole steps are quickest, but can cycle between the pieces of a curve.
const WHOLE_STEPS: usize = 10;
const MOST_STEPS: usize = 200;
/// The most passes of conjugate gradients: in a whole step, and in one that must conserve flux.
const PASSES: [usize; 2] = [3, 20];

/// Newton's method has not converged with this current in a winding.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Diverged(pub f64);

/// The field of one group of angles.
#[derive(Clone)]
pub(super) struct State {
    pub potentials: Vec<Lanes>,
    /// At the Gauss points, cell by cell.
    pub flux_densities: Vec<Vector>,
}

impl State {
    pub fn new(slice: &Slice) -> Self {
        Self {
            potentials: vec![Lanes::ZERO; slice.size() + 3],
            flux_densities: vec![[Lanes::ZERO; 2]; POINTS * slice.cells.len()],
        }
    }

    pub fn add(&mut self, change: &Self, factor: f64) {
        self.pairs(change).for_each(|(own, &change)| *own += change * factor);
    }

    fn pairs<'a>(
        &'a mut self,
        other: &'a Self,
    ) -> impl Iterator<Item = (&'a mut Lanes, &'a Lanes)> {
        let flux_densities = self
            .flux_densities
            .as_flattened_mut()
            .iter_mut()
            .zip(other.flux_densities.as_flattened());
        self.potentials.iter_mut().zip(&other.potentials).chain(flux_densities)
    }

    /// Moves by a share of the way to another state.
    pub fn approach(&mut self, other: &Self, share: Lanes) {
        self.pairs(other).for_each(|(own, &other)| *own += (other - *own) * share);
    }
}

/// What a solution gives, for each metre of the slice's radial width and for the whole machine.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    /// Less a constant.
    pub coenergy: Lanes,
    /// Of each phase.
    pub linkage: [Lanes; 3],
}

/// The phases' currents for a unit of d current, of q current and of a current common to all.
pub(super) fn axes(angles: Lanes) -> [[Lanes; 3]; 3] {
    let phases = [0.0, 1.0, 2.0].map(|phase| angles.map(|angle| angle - phase * TAU / 3.0));
    [
        phases.map(|angle| angle.map(f64::cos)),
        phases.map(|angle| -angle.map(f64::sin)),
        [Lanes::all(1.0); 3],
    ]
}

pub(super) fn along(axis: &[Lanes; 3], phases: &[Lanes; 3]) -> Lanes {
    axis[0] * phases[0] + axis[1] * phases[1] + axis[2] * phases[2]
}

pub(super) struct Newton<'a> {
    slice: &'a Slice<'a>,
    linear: Linear,
    tangents: Vec<[Tangent; POINTS]>,
}

impl<'a> Newton<'a> {
    pub fn new(slice: &'a Slice<'a>) -> Self {
        Self {
            slice,
            linear: Linear::new(slice),
            tangents: vec![Default::default(); slice.cells.len()],
        }
    }

    #[inline(always)]
    fn curve(&self, cell: usize) -> &'a Curve {
        let section = self.slice.section;
        if cell < self.slice.stator_cells { &section.stator_steel } else { &section.rotor_steel }
    }

    /// Moves the state to the solution at these phase currents. The tolerance is a share of the
    /// magnets' energy.
    pub fn solve(
        &mut self,
        group: &Group,
        state: &mut State,
        currents: [Lanes; 3],
        tolerance: f64,
    ) -> Result<Outcome, Diverged> {
        let slice = self.slice;
        state.potentials[slice.size()..].copy_from_slice(&currents.map(|current| current * MU_0));
        let current = currents.map(Lanes::largest).into_iter().fold(0.0, f64::max);
        let allowed = tolerance * slice.magnet_energy();
        for step in 0..MOST_STEPS {
            let before = (step >= WHOLE_STEPS).then(|| state.clone());
            let passes = if step < WHOLE_STEPS { PASSES[0] } else { PASSES[1] };
            let error = widest(
                #[inline(always)]
                || self.step(group, state, 0.3 * allowed, passes),
            );
            if error.0.iter().all(|&error| error <= allowed) {
                return Ok(widest(
                    #[inline(always)]
                    || self.outcome(group, state),
                ));
            }
            if error.0.iter().any(|error| !error.is_finite()) {
                break;
            }
            if let Some(before) = before {
                state.approach(&before, self.overshoot(&before, state));
            }
        }
        Err(Diverged(current))
    }

    /// One whole step, and an estimate of the energy by which its end misses the solution.
    #[inline(always)]
    fn step(&mut self, group: &Group, state: &mut State, enough: f64, passes: usize) -> Lanes {
        let slice = self.slice;
        self.linear.set_air(slice, group);
        self.linear.set_air_fluxes(self.slice, group, &state.potentials);
        self.linear.residual.iter_mut().zip(&group.loads).for_each(|(flux, &load)| *flux -= load);
        for (index, (cell, kept)) in
            slice.cells.iter().zip(state.flux_densities.as_chunks::<POINTS>().0).enumerate()
        {
            let (curve, mut linear) = (self.curve(index), cell.fields(&state.potentials));
            for ((tangent, field), &kept) in
                self.tangents[index].iter_mut().zip(&mut linear).zip(kept)
            {
                *tangent = Tangent::new(curve, kept);
                *field = tangent.flux_density(*field);
            }
            cell.add_fluxes(&linear, &mut self.linear.residual);
            cell.add_permeances(&self.tangents[index], &mut self.linear.factor);
        }
        self.linear.factorise(slice);
        let mut miss = self.linear.correct(slice, group, &mut state.potentials, enough, passes);
        for (index, (cell, kept)) in
            slice.cells.iter().zip(state.flux_densities.as_chunks_mut::<POINTS>().0).enumerate()
        {
            let fields = cell.fields(&state.potentials);
            for ((tangent, &field), kept) in self.tangents[index].iter().zip(&fields).zip(kept) {
                let new = tangent.flux_density(field);
                let change = [new[0] - kept[0], new[1] - kept[1]];
                miss += dot(mismatch(self.curve(index), new, field), change).map(f64::abs)
                    * cell.weight();
                *kept = new;
            }
        }
        miss
    }

    /// The share of a step to take back. Both of its ends conserve flux, so the stored energy is
    /// convex along it, and its slope is the curve's mismatch times the change of flux density.
    fn overshoot(&self, before: &State, after: &State) -> Lanes {
        let (mut back, mut interval) = (Lanes::ZERO, 0.5);
        for _ in 0..10 {
            let (mut trial, mut slope) = (after.clone(), Lanes::ZERO);
            trial.approach(before, back + Lanes::all(interval));
            for (index, cell) in self.slice.cells.iter().enumerate() {
                for (point, field) in (POINTS * index..).zip(cell.fields(&trial.potentials)) {
                    let (from, to) = (before.flux_densities[point], after.flux_densities[point]);
                    let mismatch = mismatch(self.curve(index), trial.flux_densities[point], field);
                    slope += dot(mismatch, [to[0] - from[0], to[1] - from[1]]) * cell.weight();
                }
            }
            (0..LANES)
                .filter(|&lane| slope.0[lane] > 0.0)
                .for_each(|lane| back.0[lane] += interval);
            interval *= 0.5;
        }
        back
    }

    /// The co-energy is taken in a form that is stationary in potentials and flux densities alike.
    #[inline(always)]
    fn outcome(&mut self, group: &Group, state: &State) -> Outcome {
        self.linear.set_air_fluxes(self.slice, group, &state.potentials);
        let mut coenergy = linear::dot(&state.potentials, &self.linear.residual) * 0.5;
        coenergy -= linear::dot(&state.potentials, &group.loads);
        for (index, (cell, kept)) in
            self.slice.cells.iter().zip(state.flux_densities.as_chunks::<POINTS>().0).enumerate()
        {
            for (field, &kept) in cell.fields(&state.potentials).into_iter().zip(kept) {
                coenergy += (dot(kept, field) - look_up(self.curve(index), magnitude(kept))[2])
                    * cell.weight();
            }
            cell.add_fluxes(kept, &mut self.linear.residual);
        }
        Outcome {
            coenergy: coenergy * (self.slice.section.copies() / MU_0),
            linkage: self.linkage(),
        }
    }

    fn linkage(&self) -> [Lanes; 3] {
        std::array::from_fn(|phase| {
            self.linear.residual[self.slice.size() + phase] * self.slice.section.copies()
        })
    }

    /// The small-signal inductance along an axis. It is taken from the energy, whose error is the
    /// square of the field's.
    pub fn inductance(&mut self, group: &Group, axis: [Lanes; 3], change: &mut State) -> Lanes {
        self.small_signal(group, axis, PASSES[0], change);
        let energy = linear::dot(&change.potentials, &self.linear.residual);
        energy * (self.slice.section.copies() / MU_0) / along(&axis, &axis)
    }

    /// The flux linkages that small currents add to the last solution, and in `change` the field
    /// that they add. Each pass makes up for more of the couplings that the Jacobian leaves out.
    pub fn small_signal(
        &mut self,
        group: &Group,
        currents: [Lanes; 3],
        passes: usize,
        change: &mut State,
    ) -> [Lanes; 3] {
        let (potentials, sources) = change.potentials.split_at_mut(self.slice.size());
        potentials.fill(Lanes::ZERO);
        sources.copy_from_slice(&currents.map(|current| current * MU_0));
        widest(
            #[inline(always)]
            || {
                for is_solved in [false, true] {
                    self.linear.set_air_fluxes(self.slice, group, &change.potentials);
                    let cells = self.slice.cells.iter().zip(&self.tangents);
                    for ((cell, tangents), kept) in
                        cells.zip(change.flux_densities.as_chunks_mut::<POINTS>().0)
                    {
                        *kept = cell.fields(&change.potentials);
                        for (field, tangent) in kept.iter_mut().zip(tangents) {
                            *field = tangent.change(*field);
                        }
                        cell.add_fluxes(kept, &mut self.linear.residual);
                    }
                    if !is_solved {
                        self.linear.correct(self.slice, group, &mut change.potentials, 0.0, passes);
                    }
                }
            },
        );
        self.linkage()
    }
}
