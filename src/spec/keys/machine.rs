//! The tables `machine` and `solver`: value references 1000 to 1099.

use crate::spec::{Choice, Condition, Spec, Unit, Variable, choice, variables};

choice! {
    /// The structure of a machine.
    Kind {
        /// An ironless winding, between two magnet rotors or beside one.
        Coreless = "coreless",
        /// Two magnet rotors around a slotless iron core.
        Torus = "torus",
        /// One magnet rotor that faces a slotless iron stator.
        SingleSided = "single_sided",
        /// A solid conducting disc under a slotted stator.
        DiscInduction = "disc_induction",
        /// A magnet machine given by its circuit values.
        Circuit = "circuit",
        /// Teeth between two magnet rotors.
        Yokeless = "yokeless",
        /// One magnet rotor that faces a stator with teeth.
        Slotted = "slotted",
        /// Two magnet rotors around a yoke with teeth on both faces.
        SlottedTorus = "slotted_torus",
        /// One magnet rotor between two stators with teeth.
        SlottedTwin = "slotted_twin",
    }
}

choice! {
    /// What faces the magnet rotor of a coreless machine, across the winding.
    SecondRotor {
        /// Its mirror image.
        Magnets = "magnets",
        /// A plain disc that turns with it.
        Steel = "steel",
        /// Open air.
        None = "none",
    }
}

choice! {
    /// How co-simulation steps are integrated.
    Method {
        /// The tuned stepper.
        Auto = "auto",
        /// Dormand and Prince's explicit method of order 5.
        Dopri5 = "dopri5",
        /// Dormand and Prince's explicit method of order 8.
        Dop853 = "dop853",
        /// The general kernel alone, which is implicit in every state.
        Implicit = "implicit",
        /// The electrical side at its periodic steady state, in Model Exchange too.
        Averaged = "averaged",
    }
}

/// Machines whose currents are not followed through their periods.
pub const AVERAGED: Condition = Condition::new("solver.method = averaged", is_averaged);

/// Whether the electrical side is replaced by its periodic steady state.
pub fn is_averaged(spec: &Spec) -> bool {
    spec.choice(&SOLVER_METHOD) == Some(Method::Averaged)
}

/// Machines whose field is computed from dimensions.
pub const DIMENSIONS: Condition =
    Condition::new("every machine.kind but circuit", |spec| spec.kind() != Kind::Circuit);

/// Machines that are excited by magnets, however they are described.
pub const MAGNET_FLUX: Condition =
    Condition::new("every machine.kind but disc_induction", has_magnets);

/// Whether magnets face a stator with teeth.
pub fn is_slotted(spec: &Spec) -> bool {
    matches!(spec.kind(), Kind::Yokeless | Kind::Slotted | Kind::SlottedTorus | Kind::SlottedTwin)
}

/// Whether the machine is excited by magnets.
pub fn has_magnets(spec: &Spec) -> bool {
    spec.kind() != Kind::DiscInduction
}

const CORELESS: Condition =
    Condition::new("machine.kind = coreless", |spec| spec.kind() == Kind::Coreless);

/// The second rotor of a coreless machine; nothing for another kind.
pub fn second_rotor(spec: &Spec) -> Option<SecondRotor> {
    spec.choice(&SECOND_ROTOR).filter(|_| spec.uses(&SECOND_ROTOR))
}

variables! {
    /// Structure of the machine.
    KIND = Variable::choice(1000, "machine.kind", Kind::WORDS);
    /// Number of pole pairs of one rotor.
    POLE_PAIRS = Variable::integer(1001, "machine.pole_pairs").range(1.0, 500.0);
    /// Distance from the magnet or disc face to the winding or stator face, on each side.
    CLEARANCE = Variable::real(1002, "machine.clearance", Unit::Metre)
        .range(1e-5, 0.2).nominal(1e-3).when(DIMENSIONS);
    /// What faces the magnet rotor: a second one, a plain disc like its back iron one clearance beyond the coils, or nothing.
    SECOND_ROTOR = Variable::choice(1003, "machine.second_rotor", SecondRotor::WORDS).default(0.0).when(CORELESS);
    /// Integration method of co-simulation; `averaged` also changes the equations, and leaves out the waveforms.
    SOLVER_METHOD = Variable::choice(1050, "solver.method", Method::WORDS).default(0.0);
    /// Relative tolerance of co-simulation; an importer's holds only where this is left alone.
    SOLVER_TOLERANCE = Variable::real(1051, "solver.tolerance", Unit::One)
        .range(1e-13, 1e-2).nominal(1e-6).default(1e-6);
}
