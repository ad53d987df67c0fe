//! Machines and helpers that the tests share.

use std::sync::Arc;

use axflux::{Circuit, CoenergyMap, Port, Simulation, Spec};

pub use crate::common::{assert_near, read, shipped_spec, start};

pub const POLE_PAIRS: f64 = 14.0;
pub const SPEED: f64 = 21.5;
pub const RESISTANCE: f64 = 2.0;
pub const SELF_INDUCTANCE: f64 = 0.0103;
pub const MUTUAL_INDUCTANCE: f64 = -0.0008;
/// Order, cosine part and sine part.
pub const FLUX: [(u32, f64, f64); 6] = [
    (1, 0.33, 0.0),
    (3, -0.009, 0.002),
    (5, 0.004, -0.001),
    (7, -0.001, 0.0005),
    (9, 2e-4, 0.0),
    (13, 5e-5, 0.0),
];

pub const CONNECTIONS: [&str; 3] = ["star", "star_neutral", "delta"];

/// Each terminal mode, with inputs that load the machine.
pub const MODES: [&str; 9] = [
    "terminals.mode=voltage inputs.u_a=30 inputs.u_b=-10 inputs.u_c=5",
    "terminals.mode=current inputs.i_a=3 inputs.i_b=-1 inputs.i_c=-1.5",
    "terminals.mode=open",
    "terminals.mode=load inputs.load_resistance=20 terminals.load_inductance=0.004",
    "terminals.mode=sine_voltage inputs.supply_rms=60 inputs.supply_frequency=48 terminals.supply_phase=1.2",
    "terminals.mode=sine_current inputs.supply_rms=3 inputs.supply_frequency=47",
    "terminals.mode=rectifier inputs.battery_voltage=70 rectifier.battery_resistance=0.1",
    "terminals.mode=rectifier inputs.battery_voltage=70 rectifier.battery_resistance=2 \
     rectifier.capacitance=0.001 rectifier.cable_resistance=0.3",
    "terminals.mode=drive inputs.u_dc=200 inputs.torque_reference=-25 drive.current_limit=12",
];

pub const INVERTER: &str = "terminals.mode=inverter inverter.model=switched inverter.switching_frequency=2000 \
                            inverter.dead_time=20us inverter.on_resistance=0.2 u_dc=150 duty_a=0.7 duty_b=0.4 duty_c=0.45";
pub const FAULTS: &str = "faults.resistance=0";

pub const FREE: &str = "shaft.mode=torque shaft.inertia=0.5 shaft.damping=0.02 shaft.initial_speed=21.5 inputs.shaft_torque=25";
pub const HELD: &str = "shaft.mode=speed shaft.damping=0.02 inputs.speed=21.5";
pub const TIGHT: &str = "solver.method=dop853 solver.tolerance=1e-12";

pub const LOSSES: &str = "losses.bearing_torque=0.4 circuit.conductor_eddy_drag=0.01 circuit.core_eddy_drag=0.005 \
                          circuit.core_hysteresis_torque=0.3 circuit.windage_drag=0.0002";
pub const NETWORK: &str = "thermal.winding_capacity=20 thermal.magnet_capacity=10 thermal.winding_to_ambient=0.3 \
                           thermal.magnet_to_ambient=0.5 thermal.winding_to_magnet=0.4";
pub const TURBINE: &str = "turbine.radius=1.8 turbine.inertia=2 turbine.gear_ratio=0.8 turbine.shaft_stiffness=4000 \
                           turbine.shaft_damping=1 inputs.wind_speed=7";

/// On its way to another pitch from the start.
pub const PITCHING: &str = "turbine.regulation=pitch turbine.rated_power=500 turbine.rated_speed=25 \
                            turbine.minimum_speed=15 turbine.initial_pitch=0.05 turbine.pitch_rate=2 inputs.pitch=0.03";
pub const FURLING: &str =
    "turbine.regulation=furling turbine.furling_wind=6 turbine.furling_lag=0.05";

/// A magnet machine with strong harmonics, changed by settings that spaces separate.
pub fn magnet_spec(settings: &str) -> Spec {
    let mut text = format!(
        "[machine]\nkind = 'circuit'\npole_pairs = {POLE_PAIRS}\n[circuit]\nresistance = {RESISTANCE}\n\
         self_inductance = {SELF_INDUCTANCE}\nmutual_inductance = {MUTUAL_INDUCTANCE}\n"
    );
    for (order, cosine, sine) in FLUX {
        text += &format!("flux_linkage_{order} = {cosine:e}\n");
        if order > 1 {
            text += &format!("flux_linkage_sine_{order} = {sine:e}\n");
        }
    }
    read(&text, settings)
}

pub fn magnet(settings: &str) -> Simulation {
    start(&magnet_spec(settings))
}

#[derive(Clone, Copy, Debug)]
pub enum Iron {
    Round,
    Salient,
    Saturating,
}

pub const COGGING: [f64; 4] = [1.5, -0.4, 0.1, 0.02];

/// The same machine with iron, and with cogging.
pub fn with_iron(settings: &str, iron: Iron) -> (Spec, Circuit) {
    let spec = magnet_spec(settings);
    let mut circuit = Circuit::new(&spec).unwrap();
    (circuit.cogging.order, circuit.cogging.amplitudes) = (84, COGGING);
    match iron {
        Iron::Round => {}
        Iron::Salient => circuit.saliency = -0.004,
        Iron::Saturating => circuit.map = Some(sampled_map(2, 60.0, saturating)),
    }
    let idle = circuit.map.as_ref().map(|map| map.mean_at(0.0, 0.0).flux[0]);
    circuit.flux[0].re = idle.unwrap_or(circuit.flux[0].re);
    (spec, circuit)
}

/// The terms of a co-energy over 1.5, whose d and q axes saturate each other.
pub fn saturating(term: usize, d: f64, q: f64) -> f64 {
    let saturation = (1.0 + ((d + 28.0) / 45.0).powi(2) + (q / 32.0).powi(2)).sqrt();
    match term {
        0 => 22.0 * saturation + 0.06 * d + 1e-3 * (d * d + q * q),
        1 => 0.08 * saturation,
        2 => 2e-3 * q + 0.01,
        3 => 3e-4 * d,
        _ => 1e-5 * d * q,
    }
}

/// A map up to a current, from the terms of its co-energy over 1.5.
pub fn sampled_map(
    ripples: usize,
    reach: f64,
    term: impl Fn(usize, f64, f64) -> f64,
) -> Arc<CoenergyMap> {
    let (axis, h): (Vec<f64>, f64) =
        ((-8..=8).map(|k| f64::from(k) * reach / 8.0).collect(), 1e-4 * reach);
    let mut nodes = Vec::new();
    for (&d, &q) in axis.iter().flat_map(|d| axis.iter().map(move |q| (d, q))) {
        nodes.extend((0..=2 * ripples).map(|index| {
            let at = |x: f64, y: f64| 1.5 * term(index, d + x * h, q + y * h);
            let both = at(1.0, 1.0) - at(1.0, -1.0) - at(-1.0, 1.0) + at(-1.0, -1.0);
            let [along_d, along_q] = [at(1.0, 0.0) - at(-1.0, 0.0), at(0.0, 1.0) - at(0.0, -1.0)];
            [at(0.0, 0.0), along_d / (2.0 * h), along_q / (2.0 * h), both / (4.0 * h * h)]
        }));
    }
    Arc::new(CoenergyMap::new(axis.clone(), axis, ripples, nodes).unwrap())
}

/// An interior-magnet motor with Ld = 0.24 mH and Lq = 0.45 mH.
pub fn salient_circuit(settings: &str) -> (Spec, Circuit) {
    let machine = "machine = { kind = 'circuit', pole_pairs = 3 }
                   circuit = { flux_linkage_1 = 0.035, self_inductance = 0.345e-3, resistance = 0.02 }";
    let spec = read(machine, settings);
    let mut circuit = Circuit::new(&spec).unwrap();
    circuit.saliency = -0.105e-3;
    (spec, circuit)
}

pub fn salient(settings: &str) -> Simulation {
    let (spec, circuit) = salient_circuit(settings);
    Simulation::new(&spec, &circuit, 0.0).unwrap()
}

/// Every terminal mode on every connection, on a held and on a free shaft, and every extra part.
pub fn every_setting() -> Vec<String> {
    let mut settings = Vec::new();
    for mode in MODES {
        for connection in CONNECTIONS {
            settings.extend(
                [FREE, HELD].map(|shaft| format!("{mode} {shaft} winding.connection={connection}")),
            );
        }
        settings
            .push(format!("{mode} {FREE} {LOSSES} {NETWORK} {TURBINE} winding.connection=delta"));
        settings.push(format!("{mode} {HELD} {LOSSES} thermal.mode=inputs inputs.winding_temperature=370 turbine.radius=2 inputs.wind_speed=6"));
    }
    settings.extend([
        format!("{} {FREE} {LOSSES} {NETWORK} {TURBINE} {PITCHING} torque_reference=-1", MODES[8]),
        format!("{} {FREE} {LOSSES} {TURBINE} {FURLING}", MODES[6]),
    ]);
    settings
}

pub fn advance(simulation: &mut Simulation, duration: f64, step: f64) {
    for _ in 0..(duration / step).round() as usize {
        simulation.step(step).unwrap();
    }
}

/// The integrals of some quantities over a run, by Simpson's rule on the outputs.
pub fn integrate<const N: usize>(
    simulation: &mut Simulation,
    duration: f64,
    intervals: usize,
    quantities: impl Fn(&mut Simulation) -> [f64; N],
) -> [f64; N] {
    let step = duration / intervals as f64;
    let mut sums = quantities(simulation);
    for k in 1..=intervals {
        simulation.step(step).unwrap();
        let weight = if k == intervals { 1.0 } else { [2.0, 4.0][k % 2] };
        sums.iter_mut().zip(quantities(simulation)).for_each(|(sum, value)| *sum += weight * value);
    }
    sums.map(|sum| sum * step / 3.0)
}

pub fn phases(simulation: &mut Simulation, first: Port) -> [f64; 3] {
    [0, 1, 2].map(|phase| simulation.get(Port::ALL[first as usize + phase]))
}

/// The length of a space vector.
pub fn peak(phases: [f64; 3]) -> f64 {
    let common = phases.iter().sum::<f64>() / 3.0;
    (phases.iter().map(|value| (value - common).powi(2)).sum::<f64>() / 1.5).sqrt()
}
