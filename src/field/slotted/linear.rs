//! The linear equations of one Newton step.
//!
//! The factor leaves out the air's weak couplings, which keeps it sparse. Conjugate gradients make
//! up for them; without that, the potential of the rotor against the stator can take hundreds of steps.

use super::lanes::Lanes;
use super::slice::{Group, Slice};

/// The share of a step's energy that the factor alone is taken to miss, where nothing checks it.
const UNCHECKED: f64 = 0.01;

pub(super) struct Linear {
    /// The Jacobian, and then its factor.
    pub factor: Vec<Lanes>,
    /// The flux that is left over at each unknown, and then each phase's flux linkage.
    pub residual: Vec<Lanes>,
    /// The residual through the factor, the direction of search, and the fluxes that this drives
    /// through what the factor holds and through everything.
    vectors: [Vec<Lanes>; 4],
    work: Vec<Lanes>,
}

impl Linear {
    pub fn new(slice: &Slice) -> Self {
        let zeros = |count: usize| vec![Lanes::ZERO; count];
        Self {
            factor: zeros(slice.pattern.entries()),
            residual: zeros(slice.size() + 3),
            vectors: [(); 4].map(|()| zeros(slice.size() + 3)),
            work: zeros(2 * slice.size()),
        }
    }

    /// Starts the Jacobian with the air's part.
    #[inline(always)]
    pub fn set_air(&mut self, slice: &Slice, group: &Group) {
        self.factor.fill(Lanes::ZERO);
        for (&entry, &(_, value)) in slice.air_entries.iter().zip(&slice.strong.air.entries) {
            self.factor[entry as usize] = Lanes::all(value);
        }
        for (&entry, &value) in slice.crossing_entries.iter().zip(&group.couplings[0]) {
            self.factor[entry as usize] += value;
        }
    }

    #[inline(always)]
    pub fn factorise(&mut self, slice: &Slice) {
        slice.pattern.factor(&mut self.factor, &mut self.work);
    }

    /// Sets the residual to the flux that these potentials and currents drive through the air.
    #[inline(always)]
    pub fn set_air_fluxes(&mut self, slice: &Slice, group: &Group, potentials: &[Lanes]) {
        self.residual.fill(Lanes::ZERO);
        slice.strong.add_fluxes(&group.couplings[0], potentials, &mut self.residual);
        slice.weak.add_fluxes(&group.couplings[1], potentials, &mut self.residual);
    }

    /// Moves the potentials against the residual, until the energy that is left in it is `enough`
    /// or the passes are used up. Returns that energy.
    #[inline(always)]
    pub fn correct(
        &mut self,
        slice: &Slice,
        group: &Group,
        potentials: &mut [Lanes],
        enough: f64,
        passes: usize,
    ) -> Lanes {
        let size = slice.size();
        let (residual, [step, direction, held, whole]) =
            (&mut self.residual[..size], &mut self.vectors);
        let (mut pass, mut last) = (0, Lanes::ZERO);
        loop {
            slice.pattern.solve(&self.factor, residual, step, &mut self.work);
            let energy = dot(residual, step);
            let left = energy * UNCHECKED;
            pass += 1;
            if pass >= passes || left.largest() <= enough {
                potentials[..size].iter_mut().zip(&*step).for_each(|(own, &step)| *own -= step);
                return left;
            }
            let kept = ratio(energy, last);
            for (index, &residual) in residual.iter().enumerate() {
                direction[index] = step[index] + direction[index] * kept;
                held[index] = residual + held[index] * kept;
            }
            whole.copy_from_slice(held);
            slice.weak.add_fluxes(&group.couplings[1], direction, whole);
            let length = ratio(energy, dot(&direction[..size], whole));
            for (index, residual) in residual.iter_mut().enumerate() {
                potentials[index] -= direction[index] * length;
                *residual -= whole[index] * length;
            }
            last = energy;
        }
    }
}

#[inline(always)]
pub(super) fn dot(first: &[Lanes], second: &[Lanes]) -> Lanes {
    let mut sum = Lanes::ZERO;
    for (&first, &second) in first.iter().zip(second) {
        sum += first * second;
    }
    sum
}

/// Zero in a lane that has nothing left to solve.
#[inline(always)]
fn ratio(above: Lanes, below: Lanes) -> Lanes {
    Lanes::each(|lane| if below.0[lane] > 0.0 { above.0[lane] / below.0[lane] } else { 0.0 })
}
