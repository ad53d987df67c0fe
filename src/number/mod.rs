//! The numbers, space vectors and inductance matrices that the equations are written in.

mod arithmetic;
mod axis;
mod inductance;
mod linkage;
mod phasor;

pub(crate) use arithmetic::{
    Arithmetic, Pointwise, ROUNDING_SHIFT, Scalar, exponential_by_series, nearest_whole, taylor,
    turn_by_series,
};
pub(crate) use axis::{ends, locate};
pub(crate) use inductance::Inductance;
pub(crate) use linkage::Linkage;
pub(crate) use phasor::{Phasor, phase_axis};
