//! What keeps a turbine within its ratings. `docs/regulation.md` has the equations.

mod furling;
mod pitch;
mod schedule;

pub(crate) use furling::Furling;
pub(crate) use pitch::PitchControl;

use super::{Arithmetic, Slot};

#[derive(Clone, Debug)]
pub(crate) enum Regulation {
    Pitch(Box<PitchControl>),
    Furling(Furling),
}

/// The regulation's states, or their rates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Regulator<T> {
    /// The blades' pitch, or the share of the wind that a furled rotor avoids.
    pub turned: T,
    /// The two loops' integrators, as shares of the rated torque.
    pub pitch_reset: T,
    pub torque_reset: T,
}

impl<T: Arithmetic> Regulator<T> {
    /// The slots of [`Self::values`].
    pub const SLOTS: [Slot; 3] = [Slot::Turned, Slot::PitchReset, Slot::TorqueReset];

    #[inline(always)]
    pub fn new([turned, pitch_reset, torque_reset]: [T; 3]) -> Self {
        Self { turned, pitch_reset, torque_reset }
    }

    #[inline(always)]
    pub fn only(turned: T) -> Self {
        Self::new([turned, 0.0.into(), 0.0.into()])
    }

    #[inline(always)]
    pub fn values(self) -> [T; 3] {
        [self.turned, self.pitch_reset, self.torque_reset]
    }
}
