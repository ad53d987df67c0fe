//! The field of a machine with teeth, in radial slices. `docs/theory/slotted.md` has the method.
//!
//! Each slice is a nonlinear problem for the magnetic scalar potential. Only the iron has cells:
//! the slots' air is condensed onto their walls, and the gap and the magnets are Fourier series.

mod air;
mod cell;
mod curve;
mod cuts;
mod ends;
mod gap;
mod grid;
mod guess;
mod lanes;
mod linear;
mod loss;
mod machine;
mod newton;
mod no_load;
mod on_load;
mod probe;
mod refinement;
mod section;
mod slice;
mod spaces;
mod sparse;
mod strip;
mod winding;

pub use machine::SlottedMachine;
pub(crate) use no_load::NoLoad;
pub(crate) use on_load::{OnLoad, Sample};
pub use probe::GapField;
pub(crate) use section::{Build, Section};
pub(crate) use winding::Coils;
#[cfg(feature = "cli")]
pub(crate) use winding::SlotWinding;
