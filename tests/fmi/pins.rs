//! What a release has given out, later ones must keep. `UPDATE=1` adds pins, but changes none.

use std::fs;

use axflux::spec::{self, Type, keys};
use axflux::{Port, Spec};

use crate::common::{assert_near, repository};
use crate::probe::*;
use crate::xml::Description;

fn is_updating() -> bool {
    std::env::var_os("UPDATE").is_some()
}

/// The pinned file; `make` gives a new pin its content.
fn pinned(name: &str, make: impl FnOnce() -> Vec<u8>) -> Vec<u8> {
    let path = repository("tests/fmi/pins").join(name);
    if is_updating() && !path.exists() {
        fs::write(&path, make()).unwrap();
    }
    fs::read(path).unwrap()
}

/// The pinned lines `NAME = VALUE`; `now` gives a new pin its content.
fn pinned_values(name: &str, now: &[(String, f64)]) -> Vec<(f64, f64, String)> {
    let lines = || String::from_iter(now.iter().map(|(key, value)| format!("{key} = {value:?}\n")));
    let text = String::from_utf8(pinned(name, || lines().into())).unwrap();
    let compare = |line: &str| {
        let (key, value) = line.split_once(" = ").unwrap();
        let found = now.iter().find(|(each, _)| each == key);
        let what = format!("{key} in {name}");
        (found.unwrap_or_else(|| panic!("{what} is gone")).1, value.parse().unwrap(), what)
    };
    text.lines().map(compare).collect()
}

fn pinned_machine(name: &str) -> Spec {
    let reading =
        spec::read_file(&repository(&format!("tests/fmi/pins/{name}.toml")), &[]).unwrap();
    assert_eq!(reading.warnings, []);
    reading.spec
}

/// Saved states hold the index of each choice's word, so those are pinned too.
#[test]
fn no_value_reference_has_moved() {
    let mut now = Vec::new();
    for variable in Port::ALL.iter().map(|port| port.variable()).chain(keys::all()) {
        now.push(format!("{} = {}", variable.name, variable.reference));
        if let Type::Choice(words) = variable.value_type {
            now.extend(
                (0..).zip(words).map(|(at, word)| format!("{}: {word} = {at}", variable.name)),
            );
        }
    }
    for description in every_mode().iter().map(Description::of) {
        let state = |at: usize| {
            format!("{} = {}", description.variables[at]["name"], description.reference(at))
        };
        now.extend(description.reals("local").into_iter().map(state));
    }
    now.sort();
    now.dedup();
    let text = String::from_utf8(pinned("references.txt", Vec::new)).unwrap();
    for line in text.lines() {
        assert!(now.iter().any(|each| each == line), "{line} no longer holds");
    }
    crate::common::assert_current("tests/fmi/pins/references.txt", &(now.join("\n") + "\n"));
}

#[test]
fn machine_files_of_format_1_keep_their_meaning() {
    for name in ["coreless", "disc", "torus", "turbine", "regulated", "averaged"] {
        let spec = pinned_machine(name);
        let used = keys::all().chain(Port::ALL.iter().map(|port| port.variable()));
        let used =
            used.filter(|key| spec.uses(key) && (spec.is_given(key) || key.name.contains('.')));
        let now: Vec<_> =
            used.filter_map(|key| Some((key.name.to_owned(), spec.get(key)?))).collect();
        for (found, expected, what) in pinned_values(&format!("{name}.values"), &now) {
            assert_near(found, expected, 1e-15 * expected.abs(), &what);
        }
    }
}

#[test]
fn states_of_format_1_still_continue_their_runs() {
    for (name, key, value) in [
        ("coreless", "magnet.thickness", 0.012),
        ("turbine", "turbine.radius", 1.6),
        ("inverter", "inverter.on_resistance", 0.03),
        ("regulated", "turbine.rated_power", 4e6),
        ("averaged", "turbine.furling_lag", 0.5),
    ] {
        let spec = pinned_machine(name);
        let state = pinned(&format!("{name}.state"), || {
            let mut probe = Probe::new(&spec, fmi2CoSimulation);
            probe.set(key, value);
            probe.initialize();
            probe.advance(250);
            probe.serialise()
        });
        let mut probe = Probe::new(&spec, fmi2CoSimulation);
        assert_eq!(probe.restore(&state), fmi2OK, "{:?}", probe.messages.take());
        assert_eq!(probe.get(key), value);
        probe.time = 0.25;
        let names =
            Port::of(&spec, spec::Causality::Output).map(|port| port.variable().name.into());
        let now: Vec<_> = names.zip(probe.advance(10)).collect();
        for (found, expected, what) in pinned_values(&format!("{name}.outputs"), &now) {
            assert_near(found, expected, 1e-4 * (1.0 + expected.abs()), &what);
        }
    }
}
