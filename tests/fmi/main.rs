//! The C interface and the FMU archive. What needs a C compiler or Python is in `.ci/checks`.
#![cfg(feature = "cli")]
#![allow(unsafe_code, reason = "these tests call the C interface")]
#![allow(clippy::undocumented_unsafe_blocks, reason = "each call passes live locals")]

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/counting.rs"]
mod counting;

mod allocation;
mod archive;
mod calls;
mod exchange;
mod header;
mod importers;
mod loaded;
mod modelica;
mod parameters;
mod pins;
mod probe;
mod random;
mod slotted;
mod states;
mod tuning;
mod warnings;
mod xml;
