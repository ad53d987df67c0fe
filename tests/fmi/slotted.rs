//! A machine with teeth, whose map is computed inside the FMU.

use crate::common::{assert_near, read};
use crate::exchange::integrate;
use crate::probe::*;
use crate::xml::Description;

#[test]
fn a_slotted_machine_runs_in_model_exchange_and_from_a_saved_state() {
    // A short circuit, which takes the iron far from its state at no load.
    let settings =
        "terminals.mode=load inputs.load_resistance=0.05 losses.core_eddy=1 field.resolution=0.5";
    let spec = read(include_str!("../slotted/cases/slotted_motor.toml"), settings);
    let (references, _) = Description::of(&spec).states();
    let mut exchange = Probe::started(&spec, fmi2ModelExchange);
    let mut stepped = Probe::started(&spec, fmi2CoSimulation);
    integrate(&mut exchange, references.len(), 0.004);
    stepped.advance(4);
    assert!(stepped.get("i_d") < -50.0);
    for (found, expected) in exchange.reals(&references).into_iter().zip(stepped.reals(&references))
    {
        assert_near(found, expected, 1e-3 * (1.0 + expected.abs()), "state");
    }

    let (time, bytes) = (stepped.time, stepped.serialise());
    let mut other = Probe::new(&spec, fmi2CoSimulation);
    assert_eq!(other.restore(&bytes), fmi2OK);
    other.time = time;
    assert_eq!(other.advance(5), stepped.advance(5));
}
