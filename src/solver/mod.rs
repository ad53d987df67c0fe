//! Time stepping and events.

mod access;
mod averaged;
mod collocation;
mod exchange;
mod explicit;
mod implicit;
mod inputs;
mod nodes;
mod ports;
mod progress;
mod simulation;
mod snapshot;
mod stepper;
mod task;
mod watch;

pub(crate) use inputs::is_rate;
pub use simulation::Simulation;
