//! The equations of motion and their steppers, against closed forms, balances and each other.

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/counting.rs"]
mod counting;
mod drive;
mod energy;
mod exchange;
mod faults;
mod general;
mod heat;
mod inverter;
mod iron;
mod limits;
mod phasors;
mod rectifier;
mod regulation;
mod rig;
mod stepping;
mod turbine;
