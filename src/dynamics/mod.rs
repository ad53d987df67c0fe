//! Circuit, terminals, shaft and turbine -> equations of motion.
//!
//! Current flows into the terminals: `u = R i + d(psi)/dt`, and a generator's torque is negative.
//! Speeds and angles are mechanical. `docs/dynamics.md` derives the equations.

mod drive;
mod electrical;
mod flux;
mod inverter;
mod iron;
mod limits;
mod means;
mod model;
mod network;
mod outputs;
mod rectifier;
mod regulation;
mod shaft;
mod state;
mod structure;
mod switches;
mod switching;
mod terminals;
mod thermal;
mod turbine;
mod windings;

pub(crate) use drive::{Drive, Operation, Plant, Trajectory};
pub(crate) use electrical::Electrical;
pub(crate) use flux::{MagnetFlux, VectorSeries};
pub(crate) use inverter::{Carrier, Inverter};
pub(crate) use iron::{Cogging, Iron};
pub(crate) use limits::{Excursion, Limit};
pub(crate) use means::{Coupling, Means};
pub(crate) use model::Model;
pub(crate) use network::{Currents, Flows, Leg, Topology};
pub(crate) use rectifier::Rectifier;
pub(crate) use regulation::{Furling, PitchControl, Regulation, Regulator};
pub(crate) use shaft::{Exposure, Friction, Shaft, Spin};
pub(crate) use state::{Inputs, SLOTS, Slot, State};
pub use structure::{StateVariable, feedthrough, indicator_count, states};
pub(crate) use structure::{is_loop_reference, state_positions, state_references};
pub(crate) use switches::{Bridge, Contact, DIODES, Gate, Switches, rail, rail_for};
pub(crate) use switching::{HYSTERESIS, MARGINS};
pub(crate) use terminals::{
    CommonPath, DUTIES, EXTRA_RESISTANCES, FLOATS, Feeder, OPENS, SHORTS, Source, Terminals,
    fault_inputs,
};
pub(crate) use thermal::{HeatNetwork, Pair, Thermal, field_heat};
pub(crate) use turbine::Turbine;
pub(crate) use windings::{Windings, three_phase_product};

pub(crate) use crate::number::{
    Arithmetic, Inductance, Phasor, ROUNDING_SHIFT, Scalar, nearest_whole, phase_axis, taylor,
};
