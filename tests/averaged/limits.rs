//! What averaging refuses, warns of, and leaves out.

use axflux::{Circuit, Port, Simulation};

use crate::AVERAGED;
use crate::common::assert_mentions;
use crate::rig::*;

fn warnings(mut run: Simulation, steps: u32, step: f64) -> Vec<String> {
    let mut all = Vec::new();
    for _ in 0..steps {
        run.step(step).unwrap();
        all.extend(run.take_warnings().into_iter().map(|warning| warning.message));
    }
    all
}

#[test]
fn what_has_no_periodic_state_is_refused_with_its_cure() {
    let store = format!("{} rectifier.capacitance=5", MODES[7]);
    for (settings, name) in [
        (MODES[0], "\"voltage\""),
        (MODES[1], "\"current\""),
        (MODES[4], "\"sine_voltage\""),
        (MODES[5], "\"sine_current\""),
        (INVERTER, "\"inverter\""),
        (&store, "rectifier.capacitance"),
    ] {
        let spec = magnet_spec(&format!("{settings} {HELD} {AVERAGED}"));
        let error = Simulation::new(&spec, &Circuit::new(&spec).unwrap(), 0.0).unwrap_err();
        assert_mentions(&error.to_string(), &["solver.method", "averaged", name, "\"auto\""]);
    }
}

#[test]
fn waveforms_are_left_out_and_rms_values_come_in() {
    let settings = format!("{} {HELD} winding.connection=delta", MODES[6]);
    let (averaged, resolved) = (magnet(&format!("{settings} {AVERAGED}")), magnet(&settings));
    let only = |one: &Simulation, other: &Simulation| {
        let ports = Port::ALL.iter().filter(|&&port| one.has(port) && !other.has(port));
        Vec::from_iter(ports.map(|port| port.variable().name)).join(" ")
    };
    assert_eq!(only(&averaged, &resolved), "i_rms u_rms");
    assert_eq!(
        only(&resolved, &averaged),
        "u_a u_b u_c i_a i_b i_c emf_a emf_b emf_c i_zero magnetic_energy"
    );
}

#[test]
fn a_light_rotor_gets_one_warning_and_a_heavy_one_none() {
    for mode in [MODES[3], MODES[6]] {
        let run = |inertia| magnet(&format!("{mode} {FREE} shaft.inertia={inertia} {AVERAGED}"));
        assert_eq!(warnings(run(5.0), 200, 0.01), [""; 0]);
        let given = warnings(run(1e-3), 200, 0.01);
        assert_eq!(given.len(), 1);
        assert_mentions(&given[0], &["solver.method", "electrical period", "\"auto\""]);
    }
}

#[test]
fn coasting_to_rest_gets_a_warning_only_where_cogging_could_hold_the_rotor() {
    for mode in [MODES[3], MODES[6], "terminals.mode=drive inputs.u_dc=200"] {
        let settings = format!("{mode} {FREE} {LOSSES} inputs.shaft_torque=0 {AVERAGED}");
        assert_eq!(warnings(magnet(&settings), 300, 0.5), [""; 0]);
        let (spec, circuit) = with_iron(&settings, Iron::Round);
        let given = warnings(Simulation::new(&spec, &circuit, 0.0).unwrap(), 300, 0.5);
        assert!(given.len() == 1 && given[0].contains("cogging"), "{given:?}");
    }
}

#[test]
fn a_drive_without_voltage_for_the_harmonics_gets_a_warning() {
    let run = |bus| magnet(&format!("{} {HELD} inputs.u_dc={bus} {AVERAGED}", MODES[8]));
    assert_eq!(warnings(run(200), 2, 1.0), [""; 0]);
    assert_mentions(&warnings(run(130), 2, 1.0)[0], &["harmonics", "drive.voltage_share"]);
}

#[test]
fn currents_beyond_a_map_get_its_warning() {
    let settings = format!(
        "terminals.mode=drive inputs.u_dc=900 inputs.torque_reference=300 {HELD} {AVERAGED}"
    );
    let (spec, mut circuit) = with_iron(&settings, Iron::Saturating);
    circuit.map = Some(sampled_map(2, 20.0, saturating));
    let given = warnings(Simulation::new(&spec, &circuit, 0.0).unwrap(), 2, 1.0);
    assert!(given.len() == 1 && given[0].contains("flux map"), "{given:?}");
}

#[test]
fn a_tuned_value_acts_at_once() {
    let settings = format!("{} {HELD} {AVERAGED}", MODES[6]);
    let mut run = magnet(&settings);
    run.step(1.0).unwrap();
    for change in [
        "circuit.resistance=3",
        "rectifier.diode_drop=2",
        "rectifier.cable_resistance=1",
        "shaft.damping=1",
    ] {
        let spec = magnet_spec(&format!("{settings} {change}"));
        run.retune(&spec, &Circuit::new(&spec).unwrap()).unwrap();
        for port in [Port::DcCurrent, Port::ShaftTorque] {
            assert_eq!(run.get(port), start(&spec).get(port), "{change}");
        }
    }
}
