//! The calls by which OMSimulator, fmusim and OpenModelica went wrong, and the keys that serve them.

use std::ffi::CString;
use std::mem::MaybeUninit;
use std::ptr::null;

use axflux::Spec;
use axflux::fmi2::loader::Messages;

use crate::common::{assert_mentions, assert_near, shipped_spec};
use crate::exchange::{event, integrate, rates, states, wants_event};
use crate::probe::*;
use crate::xml::{self, Description};

fn charger_with(settings: &str) -> Spec {
    shipped_spec("battery_charger", settings)
}

fn signs(probe: &Probe) -> [bool; 6] {
    let mut indicators = [0.0; 6];
    ok!(probe.fmi2GetEventIndicators(indicators.as_mut_ptr(), 6));
    indicators.map(|indicator| indicator > 0.0)
}

fn set_brake(probe: &Probe, is_real: bool, closed: bool) {
    match is_real {
        true => probe.set("brake", if closed { 0.51 } else { 0.5 }),
        false => ok!(probe.fmi2SetBoolean(&reference("brake"), 1, &closed.into())),
    }
}

/// OMSimulator ignores the request of `fmi2CompletedIntegratorStep`, and OpenModelica passes only
/// reals between events. Both begin an event only where an indicator changes its sign.
#[test]
fn an_importer_that_watches_only_the_indicators_closes_and_opens_the_brake() {
    const STEP: f64 = 2e-6;
    for (speed, switches) in [(206, "boolean"), (206, "real"), (60, "boolean"), (60, "real")] {
        let spec = charger_with(&format!("speed={speed}rpm fmu.switches={switches}"));
        let probe = Probe::started(&spec, fmi2ModelExchange);
        let mut stepped = Probe::started(&spec, fmi2CoSimulation);
        event(&probe);
        for closed in [false, true, false] {
            let mut before = signs(&probe);
            set_brake(&probe, switches == "real", closed);
            for _ in 0..4000 {
                if signs(&probe) != before {
                    event(&probe);
                    before = signs(&probe);
                }
                let start = states(&probe, 3);
                let moved = start.iter().zip(rates(&probe, &start));
                rates(&probe, &Vec::from_iter(moved.map(|(state, rate)| state + STEP * rate)));
            }
            set_brake(&stepped, switches == "real", closed);
            stepped.advance(8);
            for name in ["i_a", "i_b", "i_dc"] {
                assert_near(probe.get(name), stepped.get(name), 0.02, name);
            }
            assert!(!closed || probe.get("copper_loss") > 10.0);
        }
    }
}

/// A root finder sets the inputs of times on both sides of the jump.
#[test]
fn the_indicators_follow_a_switch_back_and_forth_and_into_a_saved_state() {
    let probe = Probe::started(&charger_with("speed=0"), fmi2ModelExchange);
    event(&probe);
    for closed in [true, false, false, true, true] {
        set_brake(&probe, false, closed);
        assert_eq!(signs(&probe)[..5], [!closed; 5]);
    }
    let saved = probe.serialise();
    event(&probe);
    assert_eq!(signs(&probe), [true; 6]);
    assert_eq!(probe.restore(&saved), fmi2OK);
    assert_eq!(signs(&probe)[..5], [false; 5]);
}

/// OMSimulator's Euler method reads the signs to compare with after it has set the inputs.
#[test]
fn a_sign_also_changes_over_the_step_after_a_switch_is_set() {
    let probe = Probe::started(&charger_with("speed=0"), fmi2ModelExchange);
    for (time, closed) in [(1e-3, true), (2e-3, false)] {
        event(&probe);
        set_brake(&probe, false, closed);
        let before = signs(&probe);
        ok!(probe.fmi2SetTime(time));
        assert_ne!(signs(&probe), before);
    }
}

#[test]
fn a_switch_that_is_set_at_the_end_of_an_event_acts() {
    let mut probe = Probe::started(&charger_with("speed=60rpm"), fmi2ModelExchange);
    ok!(probe.fmi2NewDiscreteStates(&mut Default::default()));
    set_brake(&probe, false, true);
    ok!(probe.fmi2EnterContinuousTimeMode());
    assert_eq!(signs(&probe), [true; 6]);
    integrate(&mut probe, 3, 0.002);
    assert!(probe.get("copper_loss") > 1.0);
}

/// fmusim restarts its solver only when it is told that states changed.
#[test]
fn every_switching_restarts_the_solver() {
    let probe = Probe::started(&charger_with("speed=0"), fmi2ModelExchange);
    let restarts = || event(&probe).valuesOfContinuousStatesChanged == fmi2True;
    assert!(!restarts());
    probe.set("speed", 30.0);
    let before = states(&probe, 3);
    assert!(restarts() && !restarts(), "diodes turn on");
    assert_eq!(states(&probe, 3), before);
    for closed in [true, false] {
        set_brake(&probe, false, closed);
        assert!(restarts() && !restarts(), "the brake moves");
    }
}

/// The model of OpenModelica's `importFMU` stays in event mode until time passes 0.
#[test]
fn a_late_start_that_never_integrates_fails_aloud() {
    for start in [0.0, 5.0, -1.0] {
        let probe = Probe::new(&generator(), fmi2ModelExchange);
        ok!(probe.fmi2SetupExperiment(0, 0.0, start, 0, 0.0));
        ok!(probe.fmi2EnterInitializationMode());
        ok!(probe.fmi2ExitInitializationMode());
        ok!(probe.fmi2SetTime(start + 1e-6));
        if start != 0.0 {
            let status = call!(probe.fmi2SetTime(start + 2e-6));
            probe.assert_refused(status, &["stand still", "axflux modelica"]);
            event(&probe);
        }
        ok!(probe.fmi2SetTime(start + 2e-6));
    }
}

#[test]
fn a_real_switch_keeps_its_name_and_reference_and_takes_what_a_real_input_takes() {
    let spec = charger_with("fmu.switches=real inputs.brake=true");
    let description = Description::of(&spec);
    let brake = description.variables.iter().find(|each| each["name"] == "brake").unwrap();
    let declared = ["type", "variability", "start", "valueReference"].map(|key| &brake[key]);
    assert_eq!(declared, ["Real", "continuous", "1", "21"]);
    assert_eq!(description.root["numberOfEventIndicators"], "6");

    let mut probe = Probe::started(&spec, fmi2CoSimulation);
    for (value, position) in [(-3.0, 0.0), (24.0, 1.0)] {
        probe.set("brake", value);
        assert_eq!(probe.get("brake"), position);
    }
    probe.assert_refused(probe.try_set("brake", f64::NAN), &["brake", "NaN"]);
    let (brake, torque, mut change) = (reference("brake"), reference("torque"), 1.0);
    probe.assert_refused(call!(probe.fmi2SetBoolean(&brake, 1, &1)), &["brake", "Real"]);
    ok!(probe.fmi2SetRealInputDerivatives(&brake, 1, &1, &-1e3));
    ok!(probe.fmi2GetDirectionalDerivative(&torque, 1, &brake, 1, &1.0, &mut change));
    assert_eq!(change, 0.0);
    let plain = Probe::started(&charger_with("inputs.brake=true"), fmi2CoSimulation).advance(5);
    assert_eq!(probe.advance(5), plain);
}

/// FMPy hands back the tolerance of `DefaultExperiment`, and OMSimulator always sends 1e-4.
#[test]
fn a_tolerance_that_the_user_set_comes_before_the_importers() {
    let run = |file: &str, set: Option<f64>, sent: Option<f64>| {
        let mut probe = Probe::new(&charger_with(file), fmi2CoSimulation);
        ok!(probe.fmi2SetupExperiment(sent.is_some().into(), sent.unwrap_or(0.0), 0.0, 0, 0.0));
        set.into_iter().for_each(|value| probe.set("solver.tolerance", value));
        ok!(probe.fmi2EnterInitializationMode());
        ok!(probe.fmi2ExitInitializationMode());
        (probe.advance(30), probe.messages.take().concat())
    };
    let alone = |tolerance| run("", None, Some(tolerance));
    assert_ne!(alone(1e-10), alone(1e-6));
    assert_ne!(alone(1e-2), alone(1e-6));
    assert_eq!(run("", Some(1e-10), Some(1e-6)), alone(1e-10));
    assert_eq!(run("", Some(1e-2), Some(1e-6)), alone(1e-2));
    assert_eq!(run("solver.tolerance=1e-10", None, Some(1e-4)), alone(1e-10));
    assert_eq!(run("", Some(1e-6), Some(1e-2)), alone(1e-6));
    assert_eq!(run("", Some(1e-6), Some(1e-10)), alone(1e-10));
    let (outputs, log) = run("solver.tolerance=1e-2", None, Some(1e-10));
    assert_eq!(outputs, alone(1e-2).0);
    assert_mentions(&log, &["solver.tolerance = 1e-2", "1e-10"]);
}

/// OMSimulator's `--inputExtrapolation` forwards every order, and stops on any status but OK.
#[test]
fn higher_input_derivatives_are_ignored_with_one_line_in_the_log() {
    let speed = [reference("speed"); 3];
    let run = |count: usize| {
        let mut probe = Probe::started(&charger(), fmi2CoSimulation);
        let (orders, values) = ([1, 2, 3], [40.0, 1e5, 1e9]);
        for _ in 0..3 {
            let (orders, values) = (orders.as_ptr(), values.as_ptr());
            ok!(probe.fmi2SetRealInputDerivatives(speed.as_ptr(), count, orders, values));
            probe.advance(1);
        }
        (probe.outputs(), probe.messages.take())
    };
    let (outputs, log) = run(3);
    assert_eq!((outputs, Vec::new()), run(1));
    assert_eq!(log.len(), 1);
    assert_mentions(&log[0], &["order 2", "speed", "ignored"]);
}

#[test]
fn one_interface_is_packed_alone() {
    for (word, offered, element, other, other_element) in [
        ("co_simulation", fmi2CoSimulation, "<CoSimulation", fmi2ModelExchange, "<ModelExchange"),
        ("model_exchange", fmi2ModelExchange, "<ModelExchange", fmi2CoSimulation, "<CoSimulation"),
    ] {
        let spec = charger_with(&format!("fmu.interfaces={word}"));
        let description = xml::text(&spec);
        assert!(description.contains(element) && !description.contains(other_element));
        Probe::started(&spec, offered);

        let (messages, text) = (Box::<Messages>::default(), CString::new(spec.to_toml()).unwrap());
        let (name, other, callbacks) =
            (c"a".as_ptr(), MaybeUninit::new(other), messages.callbacks());
        assert!(
            unsafe { axflux_instantiate(name, other, text.as_ptr(), null(), &callbacks, 0) }
                .is_null()
        );
        assert_mentions(&messages.take().concat(), &["fmu.interfaces", word]);
    }
}

/// FMPy's CVode runs past a row with the inputs of the row before.
#[test]
fn an_averaged_machine_asks_for_a_restart_where_the_solver_has_assumed_old_inputs() {
    for (assumed, now, is_wanted) in [(6.0, 8.0, true), (6.0, 6.0, false), (9.0, 8.0, false)] {
        let spec = shipped_spec("piggott_turbine", "solver.method=averaged");
        let probe = Probe::started(&spec, fmi2ModelExchange);
        event(&probe);
        for (time, wind) in [(10.0, assumed), (1.0, now)] {
            ok!(probe.fmi2SetTime(time));
            probe.set("wind_speed", wind);
            rates(&probe, &[0.0, 27.0]);
        }
        assert_eq!(wants_event(&probe), is_wanted, "{assumed} and {now} m/s");
    }
}
