//! Axial-flux generators and motors as FMI 2.0 models, computed from their dimensions.
//!
//! Read a [`Spec`] with [`spec::read_file`], reduce it to a [`Circuit`], and step it as a
//! [`Simulation`], whose page has an example. [`fmi2`] is the same for C.
//! [`steady::SteadyMachine`] gives operating points without stepping. These are the Rust API; the
//! hidden items serve the `axflux` command, and may change in any release.
//!
//! Data flows one way:
//!
//! | module | makes |
//! |---|---|
//! | `spec` | a checked description from a machine file; it declares every variable once |
//! | `field` | the magnetic field from the geometry |
//! | `circuit` | flux harmonics, inductances and rotor loops; nothing after it sees a dimension |
//! | `dynamics` | the equations of motion |
//! | `solver` | steps in time |
//! | `steady` | periodic states, by short runs; the averaged solver steps through them |
//! | `fmi2` | the C interface |
//!
//! The feature `cli` adds what the shared library must not carry: `package`, `modelica`, `series`,
//! `report` and `design`. Unsafe code stands only in `fmi2` and in the solver's vector instructions.

#[doc(hidden)]
pub mod circuit;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod design;
#[doc(hidden)]
pub mod dynamics;
mod error;
#[doc(hidden)]
pub mod field;
mod figure;
#[allow(unsafe_code)]
pub mod fmi2;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod modelica;
mod number;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod package;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod report;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod series;
mod solver;
pub mod spec;
pub mod steady;

#[doc(inline)]
pub use circuit::{Circuit, CoenergyMap, CoenergyPoint, Cogging, Drag, FieldSolution, RotorLoop};
pub use error::{Error, Problem, Result};
#[doc(hidden)]
pub use figure::Figure;
pub use solver::Simulation;
pub use spec::{Port, Spec};
