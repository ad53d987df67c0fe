//! The means at a held speed.

use std::f64::consts::TAU;

use axflux::spec::Causality;
use axflux::steady::{Feed, SteadyMachine};
use axflux::{Circuit, Port, Simulation, Spec};

use crate::AVERAGED;
use crate::rig::*;

const LOAD: &str = MODES[3];
const BRIDGE: &str = MODES[6];
const SMOOTHED: &str = MODES[7];
const DRIVE: &str = MODES[8];
const HOT: &str =
    "thermal.mode=inputs inputs.winding_temperature=380 inputs.magnet_temperature=340";

/// Holds each averaged output against its mean over one period of a resolved run that has settled.
#[track_caller]
fn compare(machine: impl Fn(&str) -> (Spec, Circuit), period: f64, tolerance: f64, what: &str) {
    const SAMPLES: u32 = 1500;
    let ((spec, circuit), (own, _)) = (machine(AVERAGED), machine(""));
    let mut averaged = Simulation::new(&spec, &circuit, 0.0).unwrap();
    let mut resolved = Simulation::new(&own, &circuit, 0.0).unwrap();
    averaged.step(1.0).unwrap();
    resolved.step(12.0 * period).unwrap();
    let has_mean = |port: &Port| ![Port::Angle, Port::RmsCurrent, Port::RmsVoltage].contains(port);
    let ports: Vec<_> = Port::of(&spec, Causality::Output).filter(has_mean).collect();
    let (mut means, mut squares) = (vec![0.0; ports.len()], [0.0; 2]);
    for _ in 0..SAMPLES {
        resolved.step(period / f64::from(SAMPLES)).unwrap();
        for (mean, &port) in means.iter_mut().zip(&ports) {
            *mean += resolved.get(port) / f64::from(SAMPLES);
        }
        for (square, first) in squares.iter_mut().zip([Port::CurrentA, Port::VoltageA]) {
            let values = phases(&mut resolved, first);
            let has_neutral = what.contains("star_neutral") && what.contains("mode=load");
            let common = if has_neutral { 0.0 } else { values.iter().sum::<f64>() / 3.0 };
            *square += values.map(|value| (value - common).powi(2)).iter().sum::<f64>() / 3.0;
        }
    }
    let [current, voltage] = squares.map(|square| (square / f64::from(SAMPLES)).sqrt());
    let named = |port: Port| format!("{port:?} with {what}");
    for (port, rms, share) in
        [(Port::RmsCurrent, current, tolerance), (Port::RmsVoltage, voltage, 5e-3)]
    {
        assert_near(averaged.get(port), rms, share * rms + 1e-4, &named(port));
    }
    let power = averaged.get(Port::CopperLoss) + averaged.get(Port::ElectricalPower).abs();
    for (port, mean) in ports.into_iter().zip(means) {
        let size = match port.variable().unit.symbol() {
            "W" => power,
            "A" => current,
            _ => 1.0,
        };
        assert_near(
            averaged.get(port),
            mean,
            tolerance * mean.abs().max(size) + 1e-6,
            &named(port),
        );
    }
}

#[track_caller]
fn compare_magnet(settings: &str, iron: Iron, tolerance: f64) {
    let machine = |method: &str| with_iron(&format!("{HELD} {LOSSES} {settings} {method}"), iron);
    compare(machine, TAU / (POLE_PAIRS * SPEED), tolerance, &format!("{settings} {iron:?}"));
}

#[test]
fn every_mode_gives_the_means_of_a_resolved_run() {
    let braked = format!("{SMOOTHED} inputs.brake=true");
    let idle = format!("{BRIDGE} inputs.battery_voltage=400");
    let backwards = format!("{BRIDGE} inputs.speed=-21.5");
    let modes = [MODES[2], LOAD, BRIDGE, SMOOTHED, &braked, &idle, &backwards, DRIVE];
    for (k, iron) in [Iron::Round, Iron::Salient, Iron::Saturating].into_iter().enumerate() {
        for (index, mode) in modes.iter().enumerate() {
            let (connection, heat) = (CONNECTIONS[(index + k) % 3], ["", HOT][(index + k) % 2]);
            let bus = if *mode == DRIVE { "inputs.u_dc=300" } else { "" };
            compare_magnet(
                &format!("{mode} {bus} {heat} winding.connection={connection}"),
                iron,
                1e-3,
            );
        }
    }
}

/// The EMF is sinusoidal, since at the voltage limit harmonics drive currents that are left out.
#[test]
fn a_drive_at_its_limits_gives_the_means_of_a_resolved_run() {
    for iron in [Iron::Round, Iron::Salient, Iron::Saturating] {
        for limit in ["torque_reference=200 u_dc=400", "u_dc=130", "u_dc=40", "u_dc=0"] {
            let machine = |method: &str| {
                let (spec, mut circuit) =
                    with_iron(&format!("{HELD} {DRIVE} {limit} {method}"), iron);
                circuit.flux[1..].fill(0.0.into());
                circuit.map = circuit.map.map(|_| sampled_map(0, 60.0, saturating));
                (spec, circuit)
            };
            compare(machine, TAU / (POLE_PAIRS * SPEED), 1e-4, &format!("{limit} {iron:?}"));
        }
    }
}

#[test]
fn a_slotted_machine_gives_the_means_of_a_resolved_run() {
    let path = crate::common::repository("examples/slotted/generator.toml");
    let text = std::fs::read_to_string(path).unwrap();
    let circuit = Circuit::new(&read(&text, "")).unwrap();
    let period = TAU / (f64::from(circuit.pole_pairs) * 35.0);
    let machine = |method: &str| {
        (read(&text, &format!("shaft.mode=speed speed=35 {method}")), circuit.clone())
    };
    compare(machine, period, 2e-3, "slots");
}

#[test]
fn faults_give_the_means_of_a_resolved_run() {
    for (mode, fault, iron) in [
        (MODES[2], "short_ab=true", Iron::Salient),
        (LOAD, "open_a=true", Iron::Round),
        (LOAD, "extra_resistance_b=7 winding.connection=star_neutral", Iron::Round),
        (LOAD, "short_bc=true winding.connection=delta", Iron::Round),
        (BRIDGE, "open_c=true", Iron::Round),
        (BRIDGE, "short_ca=true", Iron::Round),
        (SMOOTHED, "extra_resistance_a=3 brake=true", Iron::Round),
        (DRIVE, "trip=true inputs.u_dc=120", Iron::Salient),
        (DRIVE, "trip=true inputs.u_dc=400", Iron::Round),
        (DRIVE, "open_b=true inputs.u_dc=300", Iron::Round),
    ] {
        compare_magnet(&format!("{mode} faults.resistance=0.2 {fault}"), iron, 2e-3);
    }
}

#[test]
fn a_disc_gives_the_means_of_a_resolved_run() {
    let solved = |spec: Spec| (Circuit::new(&spec).unwrap(), spec);
    let disc = "shaft.mode=speed inputs.speed=40 inputs.supply_frequency=50";
    let (circuit, _) = solved(shipped_spec("disc_induction", disc));
    for supply in [
        "terminals.mode=sine_current inputs.supply_rms=4",
        "terminals.mode=sine_voltage inputs.supply_rms=100",
        "terminals.mode=sine_voltage inputs.supply_rms=100 faults.resistance=0 open_a=true",
    ] {
        let spec =
            |method: &str| shipped_spec("disc_induction", &format!("{disc} {supply} {method}"));
        compare(|method| (spec(method), circuit.clone()), 0.02, 3e-3, supply);
    }
}

/// The table's own error, between its lines on every axis. Near the cut-in, errors count
/// against 1 or 2 A or Nm.
#[test]
fn the_table_stays_near_the_periodic_solver() {
    let piggott = shipped_spec("piggott_turbine", &format!("shaft.mode=speed {HOT} {AVERAGED}"));
    let rigged = |mode: &str, iron| with_iron(&format!("{mode} {HELD} {HOT} {AVERAGED}"), iron);
    for ((spec, circuit), source, least_current) in [
        ((piggott.clone(), Circuit::new(&piggott).unwrap()), Port::BatteryVoltage, 2.0),
        (rigged(SMOOTHED, Iron::Salient), Port::BatteryVoltage, 1.0),
        (rigged(LOAD, Iron::Saturating), Port::LoadResistance, 1.0),
    ] {
        let mut run = Simulation::new(&spec, &circuit, 0.0).unwrap();
        let mut exact = SteadyMachine::new(&spec, &circuit).unwrap();
        let (start, mut worst) = (run.get(source), [0.0f64; 3]);
        for k in 1..=40 {
            let share = |factor: f64| (f64::from(k) * factor).fract();
            let speed = 10.0 + 40.0 * share(0.618_034);
            for (port, value) in [
                (Port::Speed, speed),
                (source, start * (1.0 + 0.2 * share(0.754_878))),
                (Port::WindingTemperature, 330.0 + 50.0 * share(0.569_840)),
                (Port::MagnetTemperature, 340.0 + 20.0 * share(0.414_214)),
            ] {
                run.set_input(port, value).unwrap();
                exact.set_input(port, value).unwrap();
            }
            let point = exact.at(speed, Feed::Terminals).unwrap();
            let values = [
                (Port::Torque, point.torque),
                (Port::DcCurrent, point.dc_current),
                (Port::RmsCurrent, point.current),
            ];
            for (worst, (port, value)) in worst.iter_mut().zip(values) {
                *worst = worst.max((run.get(port) - value).abs() / value.abs().max(least_current));
            }
        }
        println!("{source:?}: {worst:?}");
        assert!(worst.iter().all(|&error| error < 5e-4), "{source:?}: {worst:?}");
    }
}

/// An importer takes its Jacobian from tiny differences, also across the table's seams. The circuit
/// itself has one corner, where its current no longer falls to zero.
#[test]
fn the_torque_has_no_jumps_and_no_corners_of_the_tables_making() {
    let mut run = magnet(&format!("{BRIDGE} {HELD} {AVERAGED}"));
    for (port, first, step) in [(Port::Speed, 8.0, 1e-3), (Port::BatteryVoltage, 50.0, 2e-3)] {
        let torque = |k: u32| {
            run.set_input(port, first + step * f64::from(k)).unwrap();
            run.get(Port::Torque)
        };
        let torques = Vec::from_iter((0..20_000).map(torque));
        let rises = Vec::from_iter(torques.windows(2).map(|pair| pair[1] - pair[0]));
        let coarse = torques.windows(101).map(|run| (run[100] - run[0]).abs() / 100.0);
        let steepest = coarse.fold(0.0, f64::max);
        assert!(rises.iter().all(|rise| rise.abs() < 1.1 * steepest), "{port:?}");
        let corners = rises.windows(2).filter(|pair| (pair[1] - pair[0]).abs() > 0.03 * steepest);
        assert!(corners.count() <= 3, "{port:?}");
    }
}

#[test]
fn a_ramp_through_the_cut_in_gives_the_same_charge_in_one_step_as_in_many() {
    let charge = |steps: u32| {
        let mut run = magnet(&format!("{BRIDGE} {HELD} inputs.speed=0 {AVERAGED}"));
        run.set_input_rate(Port::Speed, 0.05).unwrap();
        let step = |_| run.step(600.0 / f64::from(steps)).map(|()| run.get(Port::MeanDcCurrent));
        let mean = (0..steps).map(step).sum::<Result<f64, _>>().unwrap() / f64::from(steps);
        assert_near(run.get(Port::Angle), 9000.0, 1e-6, "angle");
        mean
    };
    assert!(charge(1) > 1.0);
    assert_near(charge(1), charge(3000), 1e-4 * charge(1), "charge");
}
