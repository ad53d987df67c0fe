//! The calls that an importer repeats allocate nothing.

use axflux::Spec;
use axflux::spec::keys::machine::is_averaged;
use axflux::spec::keys::terminals::{TerminalMode, mode};

use crate::counting::ALLOCATIONS;
use crate::probe::*;
use crate::xml::Description;

#[test]
fn set_step_and_get_allocate_nothing() {
    // The averaged solver allocates where it adds to its table.
    let tabulates = |spec: &Spec| is_averaged(spec) && mode(spec) == TerminalMode::Rectifier;
    for spec in every_mode().into_iter().filter(|spec| !tabulates(spec)) {
        let (probe, description) =
            (Probe::started(&spec, fmi2CoSimulation), Description::of(&spec));
        let inputs = description.reals("input").into_iter().map(|at| description.reference(at));
        let all = ["input", "output", "local", "parameter", "calculatedParameter"];
        let all = all.map(|causality| description.reals(causality)).concat();
        let all: Vec<_> = all.into_iter().map(|at| description.reference(at)).collect();
        let inputs: Vec<_> = inputs.collect();
        let (starts, mut values) = (probe.reals(&inputs), vec![0.0; all.len()]);
        let before = ALLOCATIONS.get();
        for step in 0..50 {
            ok!(probe.fmi2SetReal(inputs.as_ptr(), inputs.len(), starts.as_ptr()));
            ok!(probe.fmi2SetRealInputDerivatives(inputs.as_ptr(), 1, &1, &0.5));
            ok!(probe.fmi2DoStep(f64::from(step) * 1e-3, 1e-3, 1));
            ok!(probe.fmi2GetReal(all.as_ptr(), all.len(), values.as_mut_ptr()));
        }
        assert_eq!(ALLOCATIONS.get(), before, "{}", spec.to_toml());
    }
}

#[test]
fn evaluating_the_equations_allocates_nothing() {
    let probe = Probe::started(&charger(), fmi2ModelExchange);
    ok!(probe.fmi2EnterContinuousTimeMode());
    let (mut values, mut flags, before) = ([0.0; 6], [0; 2], ALLOCATIONS.get());
    ok!(probe.fmi2SetTime(0.1));
    ok!(probe.fmi2SetContinuousStates([0.1, 1.0, -1.0].as_ptr(), 3));
    ok!(probe.fmi2GetDerivatives(values.as_mut_ptr(), 3));
    ok!(probe.fmi2GetEventIndicators(values.as_mut_ptr(), 6));
    ok!(probe.fmi2CompletedIntegratorStep(1, &mut flags[0], &mut flags[1]));
    assert_eq!(ALLOCATIONS.get(), before);
}
