//! Temperatures against closed forms.

use axflux::Port;

use crate::rig::*;

#[test]
fn given_temperatures_scale_resistance_and_remanence() {
    let settings = format!("{} {HELD}", MODES[1]);
    let mut cold = magnet(&format!("{settings} shaft.initial_angle=0.1"));
    let mut hot = magnet(&format!(
        "{settings} shaft.initial_angle=0.1 thermal.mode=inputs inputs.winding_temperature=393.15 inputs.magnet_temperature=343.15"
    ));
    assert_near(hot.get(Port::CopperLoss) / cold.get(Port::CopperLoss), 1.393, 1e-12, "resistance");
    assert_near(hot.get(Port::EmfA) / cold.get(Port::EmfA), 0.94, 1e-12, "EMF");
    assert_near(hot.get(Port::Torque) / cold.get(Port::Torque), 0.94, 1e-12, "torque");
}

const DIRECT_CURRENT: &str = "terminals.mode=current inputs.i_a=5 inputs.i_b=-5";

#[test]
fn a_winding_warms_along_an_exponential() {
    let mut simulation =
        magnet(&format!("{DIRECT_CURRENT} {NETWORK} thermal.winding_to_magnet=1e9"));
    // 100 W when cold, and the growing resistance offsets some of the cooling.
    let conductance = 1.0 / 0.3 - 100.0 * 0.00393;
    for _ in 0..10 {
        simulation.step(2.0).unwrap();
        let rise = 100.0 / conductance * (1.0 - (-conductance * simulation.time() / 20.0).exp());
        assert_near(simulation.get(Port::WindingTemperature), 293.15 + rise, 1e-4, "winding");
    }
}

#[test]
fn the_network_settles_as_its_resistances_divide_the_heat() {
    let settings = format!(
        "terminals.mode=open {HELD} {LOSSES} {NETWORK} thermal.remanence_coefficient=0 inputs.ambient_temperature=300"
    );
    let mut simulation = magnet(&settings);
    advance(&mut simulation, 100.0, 10.0);
    let rise = (0.015 * SPEED + 0.3) * SPEED / (1.0 / 0.3 + 1.0 / 0.9);
    assert_near(simulation.get(Port::WindingTemperature), 300.0 + rise, 1e-4, "winding");
    assert_near(simulation.get(Port::MagnetTemperature), 300.0 + rise * 0.5 / 0.9, 1e-4, "magnets");
}

#[test]
fn thermal_runaway_is_named() {
    let error = magnet(&format!("{DIRECT_CURRENT} {NETWORK} inputs.i_a=60"))
        .step(1e3)
        .unwrap_err()
        .to_string();
    assert!(error.contains("winding_temperature ran away") && error.contains("at time"), "{error}");
}

#[test]
fn a_winding_that_would_burn_gets_one_warning() {
    for (current, count) in [(5, 0), (12, 1)] {
        let mut simulation = magnet(&format!(
            "{DIRECT_CURRENT} {NETWORK} inputs.i_a={current} i_b=-{current} i_c=0"
        ));
        advance(&mut simulation, 100.0, 10.0);
        let warnings = simulation.take_warnings();
        assert_eq!(simulation.get(Port::WindingTemperature) > 523.15, count == 1);
        assert_eq!(warnings.iter().filter(|each| each.message.contains("250 degC")).count(), count);
    }
}
