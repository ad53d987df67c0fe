//! What Model Exchange must declare: the states, and which inputs reach which outputs at once.

use super::terminals::{
    CURRENT_RATES, CURRENTS, DUTIES, EXTRA_RESISTANCES, FLOATS, OPENS, SHORTS, VOLTAGES,
};
use super::{DIODES, MARGINS, SLOTS, Slot};
use crate::spec::keys::inverter::{has_faults, is_switched};
use crate::spec::keys::machine::{has_magnets, is_averaged, is_slotted};
use crate::spec::keys::terminals::{self, Connection, TerminalMode};
use crate::spec::keys::{circuit, shaft, thermal, turbine};
use crate::spec::{Causality, Unit};
use crate::{Circuit, Port, Spec};

const FIRST_SLOT: u32 = 10_000;
const FIRST_LOOP: u32 = 11_000;
const DERIVATIVE_OFFSET: u32 = 10_000;

/// A continuous state of Model Exchange.
#[derive(Clone, Debug, PartialEq)]
pub struct StateVariable {
    /// Its name in the FMU.
    pub name: String,
    /// Its value reference.
    pub reference: u32,
    /// The value reference of its derivative.
    pub derivative_reference: u32,
    /// Its unit.
    pub unit: Unit,
    /// The unit of its derivative.
    pub derivative_unit: Unit,
    /// A typical size, which scales a solver's absolute tolerance.
    pub nominal: f64,
    /// One sentence for users.
    pub description: String,
    /// Whether an event can change it.
    pub jumps: bool,
    /// Whether it grows without bound.
    pub is_unbounded: bool,
}

/// The positions in a [`super::State`] of this machine's continuous states.
pub(crate) fn state_positions(spec: &Spec, loops: usize) -> Vec<usize> {
    let slots = slots(spec).into_iter().map(|slot| slot as usize);
    slots.chain((SLOTS..SLOTS + 2 * loops).filter(|_| !is_averaged(spec))).collect()
}

/// The value references of the state at a position, and of its derivative.
pub(crate) fn state_references(position: usize) -> (u32, u32) {
    let reference = match position.checked_sub(SLOTS) {
        None => FIRST_SLOT + position as u32,
        Some(part) => FIRST_LOOP + part as u32,
    };
    (reference, reference + DERIVATIVE_OFFSET)
}

/// Whether a value reference lies among those of rotor loops and their derivatives.
pub(crate) fn is_loop_reference(reference: u32) -> bool {
    let offset = reference.wrapping_sub(FIRST_LOOP);
    offset < 2 * DERIVATIVE_OFFSET
        && offset % DERIVATIVE_OFFSET < 2 * DERIVATIVE_OFFSET - FIRST_LOOP
}

fn slots(spec: &Spec) -> Vec<Slot> {
    use TerminalMode::{Current, Load, Open, SineCurrent, SineVoltage, Voltage};
    let mode = terminals::mode(spec);
    let resolves = !is_averaged(spec);
    let free_current =
        resolves && (has_faults(spec) || !matches!(mode, Open | Current | SineCurrent));
    let bypass = resolves && has_faults(spec) && mode == Load;
    let free_common = resolves
        && match terminals::connection(spec) {
            Connection::Star => false,
            Connection::StarNeutral => matches!(mode, Voltage | Load | SineVoltage),
            Connection::Delta => true,
        };
    let (two_mass, network) = ((turbine::TWO_MASS.holds)(spec), (thermal::NETWORK.holds)(spec));
    let pitches = (turbine::PITCH.holds)(spec);
    [
        (Slot::Angle, true),
        (Slot::Speed, (shaft::FREE_SHAFT.holds)(spec)),
        (Slot::CurrentAlpha, free_current),
        (Slot::CurrentBeta, free_current),
        (Slot::CommonCurrent, free_common),
        (Slot::SupplyPhase, resolves && (terminals::SINE.holds)(spec)),
        (
            Slot::CapacitorVoltage,
            resolves
                && spec.uses(&terminals::CAPACITANCE)
                && spec.is_given(&terminals::CAPACITANCE),
        ),
        (Slot::RotorSpeed, two_mass),
        (Slot::Twist, two_mass),
        (Slot::WindingTemperature, network),
        (Slot::MagnetTemperature, network && has_magnets(spec)),
        (Slot::BypassAlpha, bypass),
        (Slot::BypassBeta, bypass),
        (Slot::Turned, pitches || (turbine::FURLING.holds)(spec)),
        (Slot::PitchReset, pitches),
        (Slot::TorqueReset, pitches),
    ]
    .into_iter()
    .filter_map(|(slot, present)| present.then_some(slot))
    .collect()
}

/// This machine's continuous states, in the order of the state vector.
pub fn states(spec: &Spec, circuit: &Circuit) -> Vec<StateVariable> {
    let mut jumping = vec![Slot::CurrentAlpha, Slot::CurrentBeta];
    if has_faults(spec) {
        jumping.extend([Slot::CommonCurrent, Slot::BypassAlpha, Slot::BypassBeta]);
    }
    let variable =
        |position: usize, name: &str, (unit, derivative_unit, nominal), description: &str| {
            let (reference, derivative_reference) = state_references(position);
            let (name, description) = (format!("state.{name}"), description.to_owned());
            StateVariable {
                name,
                reference,
                derivative_reference,
                unit,
                derivative_unit,
                nominal,
                description,
                jumps: indicator_count(spec) > 0
                    && jumping.iter().any(|&slot| slot as usize == position),
                is_unbounded: [Slot::Angle as usize, Slot::SupplyPhase as usize]
                    .contains(&position),
            }
        };
    let current = (Unit::Ampere, Unit::AmperePerSecond, 1.0);
    let speed = (Unit::RadianPerSecond, Unit::RadianPerSecondSquared, 1.0);
    let angle = |nominal| (Unit::Radian, Unit::RadianPerSecond, nominal);
    let temperature = (Unit::Kelvin, Unit::KelvinPerSecond, 100.0);
    let share = (Unit::One, Unit::Hertz, 1.0);
    let mut states = Vec::new();
    for slot in slots(spec) {
        let (name, scale, description) = match slot {
            Slot::Angle => (
                "angle",
                angle(1.0 / f64::from(circuit.pole_pairs)),
                "Mechanical angle of the rotor.",
            ),
            Slot::Speed => ("speed", speed, "Mechanical speed of the rotor."),
            Slot::CurrentAlpha => {
                ("i_alpha", current, "Space vector of the line currents, along phase a.")
            }
            Slot::CurrentBeta => {
                ("i_beta", current, "Space vector of the line currents, across phase a.")
            }
            Slot::CommonCurrent => ("i_zero", current, "Current common to all three windings."),
            Slot::SupplyPhase => ("supply_phase", angle(1.0), "Phase of the supply."),
            Slot::CapacitorVoltage => {
                ("u_dc", (Unit::Volt, Unit::VoltPerSecond, 1.0), "Voltage of the capacitor.")
            }
            Slot::RotorSpeed => ("rotor_speed", speed, "Speed of the wind rotor."),
            Slot::Twist => ("shaft_twist", angle(1e-3), "Twist of the slow shaft."),
            Slot::WindingTemperature => {
                ("winding_temperature", temperature, "Temperature of the winding.")
            }
            Slot::MagnetTemperature => {
                ("magnet_temperature", temperature, "Temperature of the magnets.")
            }
            Slot::BypassAlpha => (
                "i_short_alpha",
                current,
                "Current of an inductive load into the shorts, along phase a.",
            ),
            Slot::BypassBeta => (
                "i_short_beta",
                current,
                "Current of an inductive load into the shorts, across phase a.",
            ),
            Slot::Turned if (turbine::PITCH.holds)(spec) => {
                ("blade_pitch", angle(0.1), "Pitch of the blades.")
            }
            Slot::Turned => ("furl", share, "Share of the wind that the furled rotor avoids."),
            Slot::PitchReset => {
                ("pitch_loop", share, "Integrator of the pitch loop, over the rated torque.")
            }
            Slot::TorqueReset => {
                ("torque_loop", share, "Integrator of the torque loop, over the rated torque.")
            }
        };
        states.push(variable(slot as usize, name, scale, description));
    }
    for (k, rotor_loop) in circuit.rotor_loops.iter().enumerate().filter(|_| !is_averaged(spec)) {
        for (part, axis) in ["alpha", "beta"].into_iter().enumerate() {
            let description =
                format!("Flux of a rotor loop of order {}, as a line current.", rotor_loop.order);
            states.push(variable(
                SLOTS + 2 * k + part,
                &format!("loop_{}_{axis}", k + 1),
                current,
                &description,
            ));
        }
    }
    states
}

/// The number of event indicators: the diodes, then the faults' contacts, then the carrier's legs.
/// Switch inputs share them.
pub fn indicator_count(spec: &Spec) -> usize {
    match terminals::mode(spec) {
        _ if is_averaged(spec) => 0,
        _ if is_switched(spec) => MARGINS + 3,
        _ if has_faults(spec) => MARGINS,
        TerminalMode::Rectifier | TerminalMode::Inverter => DIODES,
        _ => 0,
    }
}

/// The inputs that change an output with no time passing.
pub fn feedthrough(spec: &Spec, output: Port) -> Vec<Port> {
    let mut ports = Vec::new();
    gather(spec, output, &mut ports);
    Port::of(spec, Causality::Input).filter(|input| ports.contains(input)).collect()
}

/// Adds every port that an output's equation reads, whether this machine has it or not.
fn gather(spec: &Spec, output: Port, ports: &mut Vec<Port>) {
    use Port::*;
    let mode = terminals::mode(spec);
    let rigid = !(turbine::TWO_MASS.holds)(spec);
    let pitches = (turbine::PITCH.holds)(spec);
    let network = [VOLTAGES, DUTIES, FLOATS, OPENS, SHORTS, EXTRA_RESISTANCES]
        .into_iter()
        .flatten()
        .chain([Trip]);
    let (direct, through): (&[Port], &[Port]) = match output {
        // A periodic state follows at once from all that acts on the windings.
        Torque | MeanTorque | ElectricalPower | MeanElectricalPower | CopperLoss | RotorLoss
        | CurrentD | CurrentQ | RmsCurrent | RmsVoltage | DcCurrent | MeanDcCurrent | DcVoltage
        | RectifierLoss | FaultLoss
            if is_averaged(spec) =>
        {
            ports.extend(network.chain(pitches.then_some(Pitch)));
            ports.extend([LoadResistance, SupplyRms, SupplyFrequency, BatteryVoltage, Brake]);
            (&[TorqueReference, DcVoltage, Speed, WindingTemperature, MagnetTemperature], &[])
        }
        CurrentA | CurrentB | CurrentC | CurrentD | CurrentQ | ZeroCurrent | RotorLoss => {
            match mode {
                TerminalMode::SineCurrent => (&[SupplyRms], &[]),
                _ => (&CURRENTS, &[]),
            }
        }
        // The energy of cogging follows the magnets' heat.
        MagneticEnergy if spec.is_given(&circuit::COGGING_ORDER) => {
            (&[MagnetTemperature], &[CurrentA])
        }
        MagneticEnergy => (&[], &[CurrentA]),
        EmfA | EmfB | EmfC if has_magnets(spec) => (&[Speed, MagnetTemperature], &[]),
        EmfA | EmfB | EmfC => (&[Speed], &[CurrentA]),
        Torque | MeanTorque => (&[MagnetTemperature], &[CurrentA]),
        CopperLoss => (&[WindingTemperature], &[CurrentA]),
        ElectricalPower | MeanElectricalPower
            if mode == TerminalMode::Voltage && !has_faults(spec) =>
        {
            (&VOLTAGES, &[])
        }
        VoltageA | VoltageB | VoltageC | ElectricalPower | MeanElectricalPower => {
            ports.extend(CURRENT_RATES.into_iter().chain(network));
            ports.extend((mode == TerminalMode::SineCurrent).then_some(SupplyFrequency));
            ports.extend(pitches.then_some(Pitch));
            (
                &[LoadResistance, SupplyRms, BatteryVoltage, Brake, TorqueReference, DcVoltage],
                &[EmfA, CopperLoss],
            )
        }
        DcCurrent | MeanDcCurrent if mode == TerminalMode::Drive => (&[], &[ElectricalPower]),
        // Through a short, the legs drive currents that no inductance holds.
        DcCurrent | MeanDcCurrent | DcVoltage | RectifierLoss | InverterLoss | FaultLoss
            if has_faults(spec) =>
        {
            (&[], &[VoltageA])
        }
        DcCurrent | MeanDcCurrent | InverterLoss if mode == TerminalMode::Inverter => {
            ports.extend(network);
            (&[], &[])
        }
        DcCurrent | MeanDcCurrent | DcVoltage | RectifierLoss => (&[BatteryVoltage, Brake], &[]),
        ShaftTorque if rigid => (&[Speed], &[Torque, AerodynamicTorque]),
        ShaftTorque => (&[Speed], &[Torque]),
        RotorShaftTorque if rigid => (&[ShaftTorque], &[ShaftTorque]),
        RotorSpeed if rigid => (&[Speed], &[]),
        TipSpeedRatio => (&[WindSpeed], &[RotorSpeed]),
        PowerCoefficient | AerodynamicTorque | AerodynamicPower if pitches => {
            (&[], &[TipSpeedRatio])
        }
        PowerCoefficient | AerodynamicTorque | AerodynamicPower => (&[Pitch], &[TipSpeedRatio]),
        CoreEddyLoss | CoreHysteresisLoss if is_slotted(spec) => (&[Speed], &[Torque]),
        ConductorEddyLoss | CoreEddyLoss | CoreHysteresisLoss => (&[Speed, MagnetTemperature], &[]),
        RotorShaftTorque | BearingLoss | WindageLoss => (&[Speed], &[]),
        _ => (&[], &[]),
    };
    ports.extend(direct);
    through.iter().for_each(|&port| gather(spec, port, ports));
}
