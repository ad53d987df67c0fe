//! Machines that cannot be built, and machines at the edge of what can.

use axflux::circuit::FieldSolution;
use axflux::field::slotted::SlottedMachine;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::common::{assert_mentions, read};
use crate::{IDEAL, SLOTTED, YOKELESS, unloaded};

#[test]
fn each_fault_names_its_key_and_its_cure() {
    let faults: [(&str, &[&str]); 13] = [
        (
            "machine.pole_pairs=8 stator.slots=15 field.resolution=4",
            &["field.resolution = 4", "at most 3.1"],
        ),
        ("stator.slot_width=34mm", &["stator.slot_width = 0.034 m", "no tooth", "narrower"]),
        ("stator.slot_opening=17mm", &["stator.slot_opening", "at most stator.slot_width"]),
        ("stator.tip_thickness=0", &["stator.tip_thickness", "open slot"]),
        ("stator.slots=10", &["stator.slots = 10", "no balanced", "9 or 12"]),
        ("machine.pole_pairs=6", &["stator.slots = 12", "no balanced", "9 or 18"]),
        ("winding.layout=single_layer", &["stator.slots = 12", "whole number", "30"]),
        ("winding.layout=gramme", &["winding.layout", "slotted_torus"]),
        (
            "machine.pole_pairs=500 stator.slots=999",
            &["stator.slots = 999", "at most 150", "nearest"],
        ),
        (
            "machine.pole_pairs=2 winding.layout=double_layer winding.short_pitch=2",
            &["winding.short_pitch", "at most 1"],
        ),
        ("winding.parallel_paths=4", &["winding.parallel_paths", "allows 1, 2"]),
        (
            "stator.inner_radius=120mm stator.outer_radius=130mm",
            &["stator.inner_radius", "outside the magnets"],
        ),
        ("winding.wire_diameter=", &["winding.wire_diameter is missing"]),
    ];
    for (settings, words) in faults {
        let error = FieldSolution::new(&read(YOKELESS, settings)).unwrap_err();
        assert!(error.is_bad_input());
        assert_mentions(&error.to_string(), words);
    }
}

#[test]
fn a_field_that_does_not_converge_is_an_error() {
    let machine = SlottedMachine::new(&read(SLOTTED, "")).unwrap();
    let error = machine.gap_field(0.07, 0.0, [1e200, -1e200, 0.0]).unwrap_err();
    assert_mentions(&error.to_string(), &["does not converge", "stator.material", "thicken"]);
}

#[test]
fn doubtful_machines_get_a_warning() {
    for (settings, words) in [
        ("winding.wire_diameter=1.6mm".to_owned(), "fills 80 % of a slot"),
        ("stator.outer_radius=75mm".to_owned(), "stator.outer_radius"),
        (format!("{IDEAL} stator.yoke_thickness=5mm"), "the yoke carries"),
    ] {
        assert_mentions(&format!("{:?}", unloaded(SLOTTED, &settings).1.warnings), &[words]);
    }
}

#[test]
fn cogging_that_cannot_be_resolved_gets_a_warning() {
    let ring = "stator.slots=36 machine.pole_pairs=17 magnet.inner_radius=108mm stator.slot_width=9mm \
                machine.clearance=2mm winding.strands=1 field.resolution=0.5";
    let warnings = format!("{:?}", unloaded(YOKELESS, ring).1.warnings);
    assert_mentions(&warnings, &["field.resolution = 0.5", "cogging uncertain", "raise"]);
}

#[test]
fn a_current_limit_beyond_any_map_gets_a_warning() {
    let drive =
        "terminals.mode=drive drive.current_limit=50kA inputs.u_dc=600V field.resolution=0.5";
    let warnings = format!("{:?}", FieldSolution::new(&read(SLOTTED, drive)).unwrap().warnings);
    assert_mentions(
        &warnings,
        &["drive.current_limit = 50000 A", "beyond the saturation map", "lower"],
    );
}

#[test]
fn random_machines_converge_to_convex_maps() {
    let count = std::env::var("SLOTTED_MACHINES").map_or(2, |count| count.parse().unwrap());
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[16; 32]);
    let mut between = |low: f64, high: f64| {
        low * (high / low).powf(f64::from(random.next_u32()) / f64::from(u32::MAX))
    };
    let kinds = ["slotted", "yokeless", "slotted_twin", "slotted_torus"];
    let steels = ["electrical_steel", "mild_steel", "[[150,1.1],[900,1.5],[1e4,1.85],[1e5,2.05]]"];
    let windings = [
        (12, 4, "concentrated"),
        (24, 4, "single_layer"),
        (18, 12, "concentrated"),
        (12, 5, "concentrated"),
        (24, 2, "double_layer"),
    ];
    for index in 0..count {
        let (slots, pole_pairs, layout) = windings[index % 5];
        let width = between(0.1, 0.9) * std::f64::consts::TAU * 0.05 / f64::from(slots);
        let settings = format!(
            "machine.kind={} stator.material={} stator.slots={slots} machine.pole_pairs={pole_pairs} winding.layout={layout} \
             stator.slot_width={width} stator.slot_opening={} stator.tip_thickness={} stator.slot_depth={} stator.yoke_thickness={} \
             magnet.back_iron_thickness={} magnet.thickness={} machine.clearance={} magnet.remanence={} magnet.arc={}",
            kinds[index % 4],
            steels[index % 3],
            between(0.05, 1.0) * width,
            between(3e-4, 8e-3),
            between(5e-3, 0.06),
            between(2e-3, 0.04),
            between(1e-3, 0.03),
            between(1e-3, 0.015),
            between(2e-4, 4e-3),
            between(0.35, 1.45),
            between(0.4, 1.0),
        );
        let solution = FieldSolution::new(&read(SLOTTED, &settings))
            .unwrap_or_else(|error| panic!("{settings}: {error}"));
        let map = solution.circuit.map.unwrap();
        assert!(map.weakest_point().0 > 0.0, "{settings}");
        assert!(
            map.mean_at(*map.ranges()[0].start(), 0.0).flux[0] < -solution.circuit.flux[0].re,
            "{settings}"
        );
    }
}
