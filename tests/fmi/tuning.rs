//! Parameters that change during a run.

use axflux::spec::keys;

use crate::common::{assert_near, axflux, read, shipped_path, shipped_spec};
use crate::exchange::event;
use crate::probe::*;
use crate::xml::Description;

#[test]
fn a_tuned_run_goes_on_from_its_state_and_settles_like_the_edited_file() {
    let load = "terminals.mode=load inputs.load_resistance=7 shaft.mode=speed inputs.speed=30";
    let mut tuned = Probe::started(&circuit(load), fmi2CoSimulation);
    tuned.advance(50);
    let (before, untuned) = (tuned.get("i_a"), tuned.serialise());
    tuned.set("circuit.resistance", 5.0);
    assert_eq!((tuned.get("i_a"), tuned.get("circuit.resistance")), (before, 5.0));
    let (saved, time) = (tuned.serialise(), tuned.time);
    let settled = tuned.advance(50);
    let mut edited =
        Probe::started(&circuit(&format!("{load} circuit.resistance=5")), fmi2CoSimulation);
    for (found, expected) in settled.iter().zip(edited.advance(100)) {
        assert_near(*found, expected, 1e-5 * (1.0 + expected.abs()), "settled");
    }

    let mut other = Probe::new(&circuit(load), fmi2CoSimulation);
    assert_eq!(other.restore(&saved), fmi2OK);
    other.time = time;
    assert_eq!(other.advance(50), settled);
    assert_eq!(tuned.restore(&untuned), fmi2OK);
    assert_eq!(tuned.get("circuit.resistance"), 2.0);
}

#[test]
fn a_computed_resistance_follows_its_factor() {
    let spec = shipped_spec("piggott_generator", "terminals.mode=load load_resistance=1 speed=20");
    let mut probe = Probe::started(&spec, fmi2CoSimulation);
    probe.advance(3);
    let [resistance, loss] = ["circuit.resistance", "copper_loss"].map(|name| probe.get(name));
    probe.set("calibration.resistance", 1.5);
    assert_near(probe.get("circuit.resistance"), 1.5 * resistance, 1e-12, "resistance");
    assert_near(probe.get("copper_loss"), 1.5 * loss, 1e-9 * loss, "loss");
    probe.assert_refused(probe.try_set("magnet.thickness", 0.012), &["magnet.thickness", "fixed"]);
    for variable in &Description::of(&spec).variables {
        if let Some(key) =
            keys::find(&variable["name"]).filter(|_| variable["causality"] == "parameter")
        {
            assert_eq!(variable["variability"] == "tunable", key.is_tunable(), "{}", key.name);
        }
    }
}

#[test]
fn an_impossible_value_is_refused_and_changes_nothing() {
    let spec = circuit("terminals.mode=inverter inputs.u_dc=48 inputs.duty_a=0.3 inputs.speed=3");
    let [mut probe, mut twin] = [(); 2].map(|()| Probe::started(&spec, fmi2CoSimulation));
    assert_eq!(probe.advance(2), twin.advance(2));
    probe.assert_refused(
        probe.try_set("inverter.dead_time", 1e-3),
        &["inverter.dead_time", "less than"],
    );
    assert_eq!((probe.get("inverter.dead_time"), probe.advance(2)), (0.0, twin.advance(2)));
}

#[test]
fn model_exchange_tunes_at_events_and_restarts_its_solver() {
    let probe = Probe::started(
        &circuit("terminals.mode=load shaft.inertia=2 shaft.initial_speed=10"),
        fmi2ModelExchange,
    );
    event(&probe);
    ok!(probe.fmi2SetTime(1e-3));
    ok!(probe.fmi2EnterEventMode());
    probe.set("shaft.damping", 3.0);
    assert_eq!(event(&probe).valuesOfContinuousStatesChanged, fmi2True);
    assert_eq!(crate::exchange::rates(&probe, &[0.0, 10.0, 0.0, 0.0])[1], -15.0);
}

#[test]
fn run_takes_tunable_keys_as_columns() {
    let folder = tempfile::tempdir().unwrap();
    let run = |input: &str| {
        std::fs::write(folder.path().join("in.csv"), input).unwrap();
        let options = "--input in.csv --stop 1.5 --step 0.25 --columns copper_loss --set terminals.mode=sine_current --set supply_rms=1";
        axflux(folder.path())
            .arg("run")
            .arg(shipped_path("coreless_generator"))
            .args(options.split(' '))
            .output()
            .unwrap()
    };
    let output =
        run("time,circuit.resistance [mOhm]\n0,750\n0.5,750\n0.5,1000\n1,1000\n1.5,2000\n");
    let text = String::from_utf8(output.stdout).unwrap();
    let losses: Vec<f64> =
        text.lines().skip(1).map(|row| row.split_once(',').unwrap().1.parse().unwrap()).collect();
    assert_eq!(losses.len(), 7);
    for (loss, resistance) in losses.into_iter().zip([0.75, 0.75, 0.75, 1.0, 1.0, 1.5, 2.0]) {
        assert_near(loss, 3.0 * resistance, 3e-3 * resistance, &text);
    }
    let refusal = String::from_utf8(run("time,magnet.thickness\n0,0.01\n").stderr).unwrap();
    assert!(
        refusal.contains("cannot change during") && refusal.contains("calibration.flux"),
        "{refusal}"
    );
}

#[test]
fn a_slotted_machines_inductances_and_cogging_follow_their_factors() {
    let spec = read(include_str!("../slotted/cases/slotted_motor.toml"), "terminals.mode=open");
    let mut probe = Probe::started(&spec, fmi2CoSimulation);
    probe.advance(3);
    let factors =
        [("circuit.d_inductance", 1.2), ("circuit.q_inductance", 1.2), ("circuit.cogging_1", 0.81)];
    let expected = factors.map(|(name, factor)| (name, factor * probe.get(name)));
    probe.set("calibration.inductance", 1.2);
    probe.set("calibration.flux", 0.9);
    for (name, value) in expected {
        assert!(value != 0.0, "{name}");
        assert_near(probe.get(name), value, 1e-9 * value.abs(), name);
    }
}
