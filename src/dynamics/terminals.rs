//! What the terminals are connected to.

use std::f64::consts::SQRT_2;

use super::{
    Arithmetic, Drive, Gate, Inputs, Inverter, Leg, Phasor, Rectifier, Scalar, Shaft, Switches,
    Windings,
};
use crate::spec::keys::inverter::has_faults;
use crate::spec::keys::machine::has_magnets;
use crate::spec::keys::terminals::{self as keys, Connection, TerminalMode};
use crate::{Port, Result, Spec};

/// The terminal modes, grouped by the form of their equations.
#[derive(Clone, Debug)]
pub(crate) enum Terminals {
    /// The currents are states, driven through a linear circuit.
    Driven(Feeder),
    /// The currents are given. With faults, a source of zero is a network whose legs all float.
    Imposed(Source),
    Rectifier(Rectifier),
    Drive(Drive),
    Inverter(Inverter),
}

/// A three-phase source of voltage or current.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    Zero,
    Phases([Port; 3]),
    Sine,
}

/// A voltage source, or a resistor and an inductor, in each line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Feeder {
    pub source: Source,
    pub is_load: bool,
    pub inductance: f64,
}

/// Where a current that is common to the three windings can flow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CommonPath {
    Blocked,
    /// Around the delta.
    Circulating,
    /// Through the neutral wire and the network.
    Neutral,
    /// Through the neutral wire, as the inputs say.
    Imposed,
}

pub(crate) const VOLTAGES: [Port; 3] = [Port::VoltageA, Port::VoltageB, Port::VoltageC];
pub(crate) const CURRENTS: [Port; 3] = [Port::CurrentA, Port::CurrentB, Port::CurrentC];
pub(crate) const CURRENT_RATES: [Port; 3] =
    [Port::CurrentRateA, Port::CurrentRateB, Port::CurrentRateC];
pub(crate) const DUTIES: [Port; 3] = [Port::DutyA, Port::DutyB, Port::DutyC];
pub(crate) const FLOATS: [Port; 3] = [Port::FloatA, Port::FloatB, Port::FloatC];
pub(crate) const OPENS: [Port; 3] = [Port::OpenA, Port::OpenB, Port::OpenC];
pub(crate) const SHORTS: [Port; 3] = [Port::ShortAb, Port::ShortBc, Port::ShortCa];
pub(crate) const EXTRA_RESISTANCES: [Port; 3] =
    [Port::ExtraResistanceA, Port::ExtraResistanceB, Port::ExtraResistanceC];

/// The inputs that put a fault on the machine.
pub(crate) fn fault_inputs() -> impl Iterator<Item = Port> {
    [OPENS, SHORTS, EXTRA_RESISTANCES].into_iter().flatten().chain([Port::Trip])
}

impl Terminals {
    pub fn new(spec: &Spec, windings: &Windings, shaft: &Shaft) -> Result<Self> {
        let mode = keys::mode(spec);
        let supplied = |source| Self::Driven(Feeder { source, is_load: false, inductance: 0.0 });
        Ok(match mode {
            TerminalMode::Voltage => supplied(Source::Phases(VOLTAGES)),
            TerminalMode::SineVoltage => supplied(Source::Sine),
            TerminalMode::Load => Self::Driven(Feeder {
                source: Source::Zero,
                is_load: true,
                inductance: spec.require(&keys::LOAD_INDUCTANCE)?,
            }),
            TerminalMode::Open => Self::Imposed(Source::Zero),
            TerminalMode::Current | TerminalMode::SineCurrent if has_faults(spec) => {
                let complaint = "gives the currents, so no fault can change them; remove [faults], \
                                 or feed the machine with voltage, sine_voltage or inverter";
                return Err(keys::MODE.problem(f64::from(mode as u8), complaint).into());
            }
            TerminalMode::Current => Self::Imposed(Source::Phases(CURRENTS)),
            TerminalMode::SineCurrent => Self::Imposed(Source::Sine),
            TerminalMode::Rectifier | TerminalMode::Drive if !has_magnets(spec) => {
                let complaint = "needs a magnet machine; feed a disc_induction machine with \
                                 voltage, current, sine_voltage, sine_current or inverter";
                return Err(keys::MODE.problem(f64::from(mode as u8), complaint).into());
            }
            TerminalMode::Rectifier => Self::Rectifier(Rectifier::new(spec)?),
            TerminalMode::Drive => Self::Drive(Drive::new(spec, windings, shaft)?),
            TerminalMode::Inverter => Self::Inverter(Inverter::new(spec)?),
        })
    }

    pub fn common_path(&self, connection: Connection) -> CommonPath {
        match (connection, self) {
            (Connection::Delta, _) => CommonPath::Circulating,
            (Connection::StarNeutral, Self::Driven(_)) => CommonPath::Neutral,
            (Connection::StarNeutral, Self::Imposed(Source::Phases(_))) => CommonPath::Imposed,
            _ => CommonPath::Blocked,
        }
    }

    pub fn source(&self) -> Source {
        match self {
            Self::Driven(Feeder { source, .. }) | Self::Imposed(source) => *source,
            Self::Rectifier(_) | Self::Drive(_) | Self::Inverter(_) => Source::Zero,
        }
    }

    /// Whether a leg's potential depends on which of its diodes conducts, if any.
    #[inline(always)]
    pub fn is_left_to_diodes(&self, leg: usize, switches: &Switches) -> bool {
        match self {
            Self::Driven(_) | Self::Imposed(_) => false,
            Self::Rectifier(_) => !switches.bridge.braked,
            Self::Drive(_) => switches.tripped,
            Self::Inverter(inverter) => match switches.gates[leg] {
                Gate::Off => true,
                Gate::Lower | Gate::Upper => false,
                Gate::Modulated => inverter.dead_share > 0.0,
            },
        }
    }

    /// A leg between two rails, whose diode to `rail` conducts; 0 for one that needs no diode.
    #[inline(always)]
    pub fn bridge_leg<T: Scalar>(
        &self,
        leg: usize,
        rail: i8,
        switches: &Switches,
        input: &impl Inputs<T>,
    ) -> Leg<T> {
        let (drop, resistance) = match self {
            Self::Inverter(inverter) => {
                return inverter.leg(switches.gates[leg], rail, input.get(DUTIES[leg]));
            }
            Self::Rectifier(rectifier) => (rectifier.diode_drop, rectifier.cable_resistance),
            // The drive has no losses.
            _ => (0.0, 0.0),
        };
        Leg {
            share: f64::from(rail > 0).into(),
            offset: (f64::from(rail) * drop).into(),
            resistance: resistance.into(),
        }
    }
}

impl Source {
    /// The space vector and the common part.
    #[inline(always)]
    pub fn value<T: Arithmetic>(self, input: &impl Inputs<T>, supply_phase: T) -> (Phasor<T>, T) {
        match self {
            Self::Zero => (Phasor::zero(), 0.0.into()),
            Self::Phases([a, b, c]) => {
                Phasor::from_phases([input.get(a), input.get(b), input.get(c)])
            }
            Self::Sine => {
                (supply_phase.turn().scaled(input.get(Port::SupplyRms) * SQRT_2), 0.0.into())
            }
        }
    }
}

impl Feeder {
    /// The load's share of what it and the windings' own resistance take.
    #[inline(always)]
    pub fn share(load: f64, own: f64) -> f64 {
        load / (load + own + f64::MIN_POSITIVE)
    }

    #[inline(always)]
    pub fn resistance<T: Arithmetic>(&self, input: &impl Inputs<T>) -> T {
        if self.is_load { input.get(Port::LoadResistance) } else { 0.0.into() }
    }
}
