//! Parameters: when they may be set, what they recompute, and what the description says of them.

use std::collections::BTreeSet;

use axflux::Circuit;
use axflux::spec::keys;

use crate::common::shipped_spec;
use crate::probe::*;
use crate::xml::Description;

fn drawn(settings: &str) -> axflux::Spec {
    shipped_spec("coreless_generator", &format!("field.model=mean_radius {settings}"))
}

/// The number of field solutions since the last call.
fn solutions(probe: &Probe) -> usize {
    probe.messages.take().iter().filter(|message| message.contains("solving the field")).count()
}

#[test]
fn the_field_is_solved_only_when_it_is_needed_and_has_changed() {
    let mut probe = Probe::new(&drawn(""), fmi2CoSimulation);
    ok!(probe.fmi2SetDebugLogging(1, 1, &c"logField".as_ptr()));
    probe.set("magnet.thickness", 0.011);
    probe.set("magnet.width", 0.019);
    ok!(probe.fmi2EnterInitializationMode());
    assert_eq!((probe.get("magnet.thickness"), solutions(&probe)), (0.011, 0));
    let flux = probe.get("circuit.flux_linkage_1");
    assert_eq!(solutions(&probe), 1);

    for (name, value) in
        [("shaft.inertia", 3.0), ("circuit.resistance", 1.0), ("magnet.width", 0.019)]
    {
        probe.set(name, value);
        probe.outputs();
    }
    assert_eq!(solutions(&probe), 0);
    probe.set("magnet.thickness", 0.012);
    assert!(probe.get("circuit.flux_linkage_1") > flux);
    ok!(probe.fmi2ExitInitializationMode());
    probe.advance(1);
    assert_eq!(solutions(&probe), 1);
}

#[test]
fn an_impossible_machine_is_named_when_computed_and_a_later_set_mends_it() {
    let mut probe = Probe::new(&drawn(""), fmi2CoSimulation);
    probe.set("magnet.width", 0.2);
    ok!(probe.fmi2EnterInitializationMode());
    assert_eq!(probe.get("magnet.width"), 0.2);
    probe.assert_refused(call!(probe.fmi2GetReal(&0, 1, &mut 0.0)), &["magnet"]);
    probe.assert_refused(call!(probe.fmi2ExitInitializationMode()), &["magnet"]);
    probe.set("magnet.width", 0.02);
    ok!(probe.fmi2ExitInitializationMode());
    let mut edited = Probe::started(&drawn("magnet.width=0.02"), fmi2CoSimulation);
    assert_eq!(probe.advance(5), edited.advance(5));
}

/// After a first solution, so that a key which shapes the field without saying so is found out.
#[test]
fn setting_any_real_parameter_equals_editing_the_file() {
    let torus = shipped_spec("torus_generator", "losses.bearing_torque=0.1 field.slices=4");
    for spec in [drawn("losses.bearing_torque=0.1 thermal.mode=inputs"), torus] {
        let (description, mut probe) =
            (Description::of(&spec), Probe::new(&spec, fmi2CoSimulation));
        let mut compared = 0;
        for index in description.reals("parameter") {
            let key = keys::find(&description.variables[index]["name"]).unwrap();
            let (mut edited, value) = (spec.clone(), spec.get(key).unwrap() * 0.99 + 1e-9);
            if edited.set(key, value).is_err() || Circuit::new(&edited).is_err() {
                continue;
            }
            ok!(probe.fmi2Reset());
            probe.outputs();
            probe.set(key.name, value);
            probe.initialize();
            let expected = Probe::started(&edited, fmi2CoSimulation).advance(2);
            assert_eq!(probe.advance(2), expected, "{}", key.name);
            compared += 1;
        }
        assert!(compared > 15, "{compared}");
    }
}

#[test]
fn an_integer_parameter_is_set_and_checked() {
    let mut probe = Probe::new(&generator(), fmi2CoSimulation);
    let (pairs, mut found) = (reference("machine.pole_pairs"), 0);
    probe
        .assert_refused(call!(probe.fmi2SetInteger(&pairs, 1, &501)), &["pole_pairs = 501", "500"]);
    ok!(probe.fmi2SetInteger(&pairs, 1, &10));
    probe.initialize();
    ok!(probe.fmi2GetInteger(&pairs, 1, &mut found));
    assert_eq!((found, probe.get("circuit.torque_constant")), (10, 1.5 * 10.0 * 0.3));
}

/// In a file, an inertia with no `shaft.mode` frees the shaft.
#[test]
fn a_parameter_never_changes_the_ports() {
    let mut probe = Probe::new(&charger(), fmi2CoSimulation);
    probe.set("shaft.inertia", 5.0);
    probe.initialize();
    probe.set("speed", 12.0);
    probe.advance(10);
    assert_eq!(probe.get("speed"), 12.0);
}

#[test]
fn a_reset_instance_equals_a_new_one() {
    let mut probe = Probe::new(&drawn(""), fmi2CoSimulation);
    probe.set("magnet.thickness", 0.012);
    probe.initialize();
    probe.set("load_resistance", 3.0);
    probe.advance(10);
    ok!(probe.fmi2Reset());
    let mut new = Probe::new(&drawn(""), fmi2CoSimulation);
    assert_eq!(probe.serialise(), new.serialise());
    probe.initialize();
    new.initialize();
    assert_eq!(probe.advance(10), new.advance(10));
}

#[test]
fn every_described_variable_can_be_read_and_has_its_start() {
    for spec in every_mode().into_iter().chain([drawn("")]) {
        let (description, probe) = (Description::of(&spec), Probe::new(&spec, fmi2ModelExchange));
        ok!(probe.fmi2EnterInitializationMode());
        let mut names = BTreeSet::new();
        for (index, variable) in description.variables.iter().enumerate() {
            let (name, reference, mut whole) = (&variable["name"], description.reference(index), 0);
            match variable["type"].as_str() {
                "Integer" => ok!(probe.fmi2GetInteger(&reference, 1, &mut whole)),
                "Boolean" => ok!(probe.fmi2GetBoolean(&reference, 1, &mut whole)),
                _ => assert!(
                    ["unit", "min", "max", "nominal"].iter().all(|&key| variable.contains_key(key))
                ),
            }
            let value = if variable["type"] == "Real" {
                probe.reals(&[reference])[0]
            } else {
                whole.into()
            };
            let start = variable.get("start").map(|start| start.replace("false", "0").parse());
            assert!(value.is_finite() && start.is_none_or(|start| start == Ok(value)), "{name}");
            assert!(!variable["description"].is_empty(), "{name}");
            // OpenModelica flattens names, and Simulink shortens them.
            assert!(names.insert(name.replace(['.', '(', ')'], "_")), "{name}");
            assert!(name.len() <= 55 && name != "time", "{name}");
        }
    }
}

#[test]
fn no_input_reaches_an_unknown_that_does_not_list_it() {
    for spec in every_mode() {
        let description = Description::of(&spec);
        for section in ["InitialUnknowns", "Outputs"] {
            let mut probe = Probe::new(&spec, fmi2CoSimulation);
            if section == "Outputs" {
                probe.initialize();
                probe.advance(7);
            }
            let unknowns = &description.structure[section];
            let references =
                Vec::from_iter(unknowns.iter().map(|(at, _)| description.reference(*at)));
            for input in description.reals("input") {
                let (before, name) =
                    (probe.reals(&references), &description.variables[input]["name"]);
                probe.set(name, probe.get(name) * 1.1 + 0.1);
                for (((index, listed), old), new) in
                    unknowns.iter().zip(before).zip(probe.reals(&references))
                {
                    let unknown = &description.variables[*index]["name"];
                    let is_listed = listed.as_ref().unwrap().contains(&input);
                    let is_unmoved = (new - old).abs() <= 1e-12 * (1.0 + old.abs());
                    assert!(is_listed || is_unmoved, "{section}: {name} reaches {unknown}");
                }
            }
        }
    }
}

#[test]
fn every_parameter_at_its_limits_gives_finite_outputs_or_a_named_error() {
    for spec in [generator(), charger(), drawn("")] {
        let (description, probe) = (Description::of(&spec), Probe::new(&spec, fmi2CoSimulation));
        for index in description.reals("parameter") {
            let key = keys::find(&description.variables[index]["name"]).unwrap();
            for value in [f64::NAN, f64::INFINITY, key.min - key.nominal - key.min.abs()] {
                probe.assert_refused(probe.try_set(key.name, value), &[key.name]);
            }
            for value in [key.min, key.max] {
                probe.set(key.name, value);
                ok!(probe.fmi2EnterInitializationMode());
                if call!(probe.fmi2ExitInitializationMode()) == fmi2OK
                    && call!(probe.fmi2DoStep(0.0, 1e-4, 0)) == fmi2OK
                {
                    assert!(
                        probe.outputs().iter().all(|output| output.is_finite()),
                        "{}",
                        key.name
                    );
                } else {
                    let log = probe.messages.take().concat();
                    assert!(!log.is_empty() && !log.contains("internal"), "{}: {log}", key.name);
                }
                ok!(probe.fmi2Reset());
            }
        }
    }
}

#[test]
fn only_co_simulation_can_change_the_number_of_rotor_loops() {
    let (disc, loops) = (shipped_spec("disc_induction", "field.loops=3"), reference("field.loops"));
    let probe = Probe::new(&disc, fmi2ModelExchange);
    ok!(probe.fmi2SetInteger(&loops, 1, &3));
    probe.assert_refused(call!(probe.fmi2SetInteger(&loops, 1, &4)), &["field.loops = 4", "pack"]);
    let mut probe = Probe::new(&disc, fmi2CoSimulation);
    ok!(probe.fmi2SetInteger(&loops, 1, &4));
    probe.initialize();
    let edited = shipped_spec("disc_induction", "field.loops=4");
    assert_eq!(probe.advance(2), Probe::started(&edited, fmi2CoSimulation).advance(2));
}

#[test]
fn a_steel_s_table_travels_with_the_machine_and_its_disc_is_a_parameter() {
    let steel = "magnet.back_iron_material=[[100,0.5],[1000,1.4],[1e4,1.8],[1e5,2.1]]";
    let spec = |thickness: f64| drawn(&format!("{steel} magnet.back_iron_thickness={thickness}"));
    let probe = Probe::new(&spec(0.006), fmi2CoSimulation);
    probe.set("magnet.back_iron_thickness", 0.002);
    ok!(probe.fmi2EnterInitializationMode());
    let [thin, thick] =
        [0.002, 0.006].map(|thickness| Circuit::new(&spec(thickness)).unwrap().flux[0].re);
    assert_eq!(probe.get("circuit.flux_linkage_1"), thin);
    assert!(thin < 0.95 * thick);
}

#[test]
fn the_site_is_no_parameter() {
    let sited = shipped_spec("nrel_5mw", "site.mean_wind=7 site.turbulence=0.1");
    assert!(!crate::xml::text(&sited).contains("site."));
}
