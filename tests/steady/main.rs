//! Steady operating points, ratings and curves.
#![cfg(feature = "cli")]

mod agreement;
mod command;
#[path = "../common/mod.rs"]
mod common;
mod energy;
mod iron;
mod limits;
mod measured;
mod points;

use std::f64::consts::PI;

use axflux::steady::SteadyMachine;
use axflux::{Circuit, Spec};

const RPM: f64 = PI / 30.0;

/// Strong harmonics of every sequence, and every loss.
const GENERATOR: &str = r#"
[machine]
kind = "circuit"
pole_pairs = 14

[circuit]
flux_linkage_1 = 0.33
flux_linkage_3 = -0.02
flux_linkage_5 = 0.004
flux_linkage_7 = -0.002
flux_linkage_sine_7 = 0.001
flux_linkage_9 = 0.001
self_inductance = "10.35 mH"
mutual_inductance = "-1 mH"
resistance = 2
conductor_eddy_drag = 0.02
core_eddy_drag = 0.01
core_hysteresis_torque = 0.4
windage_drag = 1e-3

[losses]
bearing_torque = 0.3

[shaft]
damping = 0.015
"#;

fn generator(settings: &str) -> Spec {
    common::read(GENERATOR, settings)
}

fn steady(spec: &Spec) -> SteadyMachine {
    SteadyMachine::new(spec, &Circuit::new(spec).unwrap()).unwrap()
}
