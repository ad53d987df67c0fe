//! The states of the equations, and the view that they have of the inputs.

use std::ops::{Index, IndexMut};

use super::{Arithmetic, Currents, Phasor, Regulator};
use crate::Port;

/// The inputs at one instant, or at each node of a step.
pub(crate) trait Inputs<T> {
    fn get(&self, port: Port) -> T;
    /// The input's slope over time, where the importer gave one.
    fn rate(&self, port: Port) -> T;
}

/// The scalar states. The numbers are part of value references and of saved states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Angle = 0,
    Speed = 1,
    CurrentAlpha = 2,
    CurrentBeta = 3,
    CommonCurrent = 4,
    SupplyPhase = 5,
    CapacitorVoltage = 6,
    RotorSpeed = 7,
    Twist = 8,
    WindingTemperature = 9,
    MagnetTemperature = 10,
    BypassAlpha = 11,
    BypassBeta = 12,
    Turned = 13,
    PitchReset = 14,
    TorqueReset = 15,
}

/// The number of slots.
pub(crate) const SLOTS: usize = 16;

/// Every state, or every state's rate. A machine leaves the slots that it lacks untouched.
#[derive(Clone, Debug)]
pub(crate) struct State<T> {
    pub slots: [T; SLOTS],
    pub loops: Vec<Phasor<T>>,
}

impl<T: Arithmetic> State<T> {
    pub fn zero(loops: usize) -> Self {
        Self { slots: [0.0.into(); SLOTS], loops: vec![Phasor::zero(); loops] }
    }

    #[inline(always)]
    pub fn current(&self) -> Phasor<T> {
        Phasor::new(self[Slot::CurrentAlpha], self[Slot::CurrentBeta])
    }

    #[inline(always)]
    pub fn set_current(&mut self, current: Phasor<T>) {
        self[Slot::CurrentAlpha] = current.re;
        self[Slot::CurrentBeta] = current.im;
    }

    #[inline(always)]
    pub fn currents(&self) -> Currents<T> {
        let bypass = Phasor::new(self[Slot::BypassAlpha], self[Slot::BypassBeta]);
        Currents { vector: self.current(), common: self[Slot::CommonCurrent], bypass }
    }

    #[inline(always)]
    pub fn set_currents(&mut self, Currents { vector, common, bypass }: Currents<T>) {
        self.set_current(vector);
        self[Slot::CommonCurrent] = common;
        (self[Slot::BypassAlpha], self[Slot::BypassBeta]) = (bypass.re, bypass.im);
    }

    #[inline(always)]
    pub fn regulator(&self) -> Regulator<T> {
        Regulator::new(Regulator::<T>::SLOTS.map(|slot| self[slot]))
    }

    pub fn set_regulator(&mut self, regulator: Regulator<T>) {
        for (slot, value) in Regulator::<T>::SLOTS.into_iter().zip(regulator.values()) {
            self[slot] = value;
        }
    }

    /// Copies without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.slots = other.slots;
        // Copying nothing would still call the C library.
        if !self.loops.is_empty() {
            self.loops.copy_from_slice(&other.loops);
        }
    }

    /// The slots, and then the two parts of each loop.
    pub fn values(&self) -> impl Iterator<Item = T> {
        self.slots.iter().copied().chain(self.loops.iter().flat_map(|flux| [flux.re, flux.im]))
    }

    /// The value at a position of [`Self::values`].
    #[inline(always)]
    pub fn get(&self, position: usize) -> T {
        match position.checked_sub(SLOTS) {
            None => self.slots[position],
            Some(part) if part % 2 == 0 => self.loops[part / 2].re,
            Some(part) => self.loops[part / 2].im,
        }
    }

    /// The place of a position of [`Self::values`].
    #[inline(always)]
    pub fn at(&mut self, position: usize) -> &mut T {
        match position.checked_sub(SLOTS) {
            None => &mut self.slots[position],
            Some(part) if part % 2 == 0 => &mut self.loops[part / 2].re,
            Some(part) => &mut self.loops[part / 2].im,
        }
    }
}

impl<T> Index<Slot> for State<T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, slot: Slot) -> &T {
        &self.slots[slot as usize]
    }
}

impl<T> IndexMut<Slot> for State<T> {
    #[inline(always)]
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.slots[slot as usize]
    }
}
