//! Geometry -> magnetic field.

pub mod disc;
pub mod linear;
pub mod magnet;
pub(crate) mod quadrature;
pub mod slotted;
#[doc(hidden)]
pub mod steel;

pub use crate::spec::bh_curve::MU_0;
