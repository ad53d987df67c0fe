//! `winding.connection` and the tables `terminals`, `rectifier` and `drive`:
//! value references 2200 to 2499.

use super::turbine::{PITCH, has_turbine};
use crate::spec::{Choice, Condition, Spec, Unit, Variable, choice, variables};

choice! {
    /// How the three phase windings are joined.
    Connection {
        /// A star whose star point is free.
        Star = "star",
        /// A star whose star point is wired to the supply's or the load's.
        StarNeutral = "star_neutral",
        /// A triangle: winding a lies between terminals a and b.
        Delta = "delta",
    }
}

choice! {
    /// What the terminals are connected to.
    TerminalMode {
        /// Three voltages that are inputs.
        Voltage = "voltage",
        /// Three currents that are inputs.
        Current = "current",
        /// Nothing.
        Open = "open",
        /// A balanced star of resistors and inductors.
        Load = "load",
        /// A balanced sinusoidal voltage source.
        SineVoltage = "sine_voltage",
        /// A balanced sinusoidal current source.
        SineCurrent = "sine_current",
        /// A diode bridge and a battery.
        Rectifier = "rectifier",
        /// An averaged converter with current control.
        Drive = "drive",
        /// Three half bridges whose duty cycles are inputs.
        Inverter = "inverter",
    }
}

choice! {
    /// Where the drive's torque demand comes from.
    TorqueLaw {
        /// The input `torque_reference`.
        Reference = "reference",
        /// The torque that holds the turbine at its best tip-speed ratio, plus that input.
        OptimalTorque = "optimal_torque",
    }
}

/// What the terminals are connected to.
pub fn mode(spec: &Spec) -> TerminalMode {
    spec.choice(&MODE).unwrap_or(TerminalMode::Open)
}

impl Connection {
    /// A line's current over a winding's.
    pub fn line_ratio(self) -> f64 {
        if self == Self::Delta { 3f64.sqrt() } else { 1.0 }
    }
}

/// How the windings are joined.
pub fn connection(spec: &Spec) -> Connection {
    spec.choice(&CONNECTION).unwrap_or(Connection::Star)
}

/// Terminals on a passive load.
pub const LOAD: Condition =
    Condition::new("terminals.mode = load", |spec| mode(spec) == TerminalMode::Load);
/// Terminals on a sinusoidal source.
pub const SINE: Condition =
    Condition::new("terminals.mode = sine_voltage or sine_current", |spec| {
        matches!(mode(spec), TerminalMode::SineVoltage | TerminalMode::SineCurrent)
    });
/// Terminals on a diode bridge.
pub const RECTIFIER: Condition =
    Condition::new("terminals.mode = rectifier", |spec| mode(spec) == TerminalMode::Rectifier);
/// Terminals on a converter.
pub const DRIVE: Condition =
    Condition::new("terminals.mode = drive", |spec| mode(spec) == TerminalMode::Drive);

const TURBINE_DRIVE: Condition = Condition::new("terminals.mode = drive and a [turbine]", |spec| {
    spec.uses(&DRIVE_BANDWIDTH) && has_turbine(spec)
});

variables! {
    /// How the phase windings are joined.
    CONNECTION = Variable::choice(2200, "winding.connection", Connection::WORDS).default(0.0);
    /// What the terminals are connected to.
    MODE = Variable::choice(2201, "terminals.mode", TerminalMode::WORDS)
        .default(TerminalMode::Voltage as u8 as f64);
    /// Inductance in series with each load resistor.
    LOAD_INDUCTANCE = Variable::real(2202, "terminals.load_inductance", Unit::Henry)
        .range(0.0, 1e4).nominal(1e-3).default(0.0).when(LOAD);
    /// Phase of the supply at the start: phase a follows its cosine.
    SUPPLY_PHASE = Variable::real(2203, "terminals.supply_phase", Unit::Radian)
        .within(1e3).default(0.0).when(SINE);
    /// Forward voltage of one diode.
    DIODE_DROP = Variable::real(2300, "rectifier.diode_drop", Unit::Volt)
        .range(0.0, 1e3).default(0.7).when(RECTIFIER);
    /// Resistance between the bridge and the battery's source voltage.
    BATTERY_RESISTANCE = Variable::real(2301, "rectifier.battery_resistance", Unit::Ohm)
        .range(0.0, 1e9).default(0.0).when(RECTIFIER);
    /// Resistance of each of the three wires from the machine to the stop switch and bridge.
    CABLE_RESISTANCE = Variable::real(2302, "rectifier.cable_resistance", Unit::Ohm)
        .range(0.0, 1e6).default(0.0).when(RECTIFIER);
    /// Capacitor across the DC side of the bridge; it starts at the battery's voltage.
    CAPACITANCE = Variable::real(2303, "rectifier.capacitance", Unit::Farad)
        .range(1e-9, 1e4).nominal(1e-3).optional().when(RECTIFIER);
    /// Greatest peak line current that the converter asks for.
    DRIVE_CURRENT_LIMIT = Variable::real(2400, "drive.current_limit", Unit::Ampere)
        .range(1e-6, 1e6).nominal(10.0).default(1e6).when(DRIVE);
    /// Bandwidth of the closed current loop.
    DRIVE_BANDWIDTH = Variable::real(2401, "drive.bandwidth", Unit::RadianPerSecond)
        .range(1.0, 1e6).nominal(1e3).default(2e3).when(DRIVE);
    /// Share of the available voltage that steady operation may use; the rest is kept for control.
    DRIVE_VOLTAGE_SHARE = Variable::real(2402, "drive.voltage_share", Unit::One)
        .range(0.1, 1.0).default(0.95).when(DRIVE);
    /// Where the torque demand comes from; left out, `reference`, or `optimal_torque` under pitch regulation.
    DRIVE_LAW = Variable::choice(2403, "drive.law", TorqueLaw::WORDS)
        .derived(|spec| Some(f64::from((PITCH.holds)(spec)))).when(TURBINE_DRIVE);
}

/// The drive's limit, if it has one. The default means none, also where a file or an importer spells it out.
pub(crate) fn current_limit(spec: &Spec) -> Option<f64> {
    spec.get(&DRIVE_CURRENT_LIMIT)
        .filter(|&limit| spec.uses(&DRIVE_CURRENT_LIMIT) && limit < DRIVE_CURRENT_LIMIT.max)
}
