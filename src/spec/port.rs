//! The inputs and outputs: value references below 1,000.

use super::keys::disc::DISC;
use super::keys::inverter::{FAULTS, INVERTER, has_faults};
use super::keys::machine::{AVERAGED, MAGNET_FLUX, is_averaged};
use super::keys::shaft::{self, ShaftMode};
use super::keys::terminals::{self, Connection, DRIVE, LOAD, RECTIFIER, SINE, TerminalMode};
use super::keys::thermal::{self, LOSSES, NETWORK, THERMAL, THERMAL_MAGNETS, ThermalMode};
use super::keys::turbine::{FURLING, PITCH, TURBINE, TWO_MASS};
use super::{Condition, Spec, Type, Unit, Variable};

/// The direction of a port in one FMU.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Causality {
    /// The importer sets it.
    Input,
    /// The model computes it.
    Output,
}

macro_rules! ports {
    ($(#[doc = $doc:literal] $name:ident = $declaration:expr;)*) => {
        /// An input or output. Its discriminant is its value reference, so new ones go last.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Port {
            $(#[doc = $doc] $name,)*
        }

        static VARIABLES: [Variable; Port::ALL.len()] = [$(Variable {
            reference: Port::$name as u32,
            ..$declaration.described($doc.trim_ascii())
        }),*];

        impl Port {
            /// Every port, in the order of the value references.
            pub const ALL: &[Port] = &[$(Port::$name),*];
        }
    };
}

const DC_SIDE: Condition =
    Condition::new("terminals.mode = rectifier, drive or inverter", |spec| {
        use TerminalMode::{Drive, Inverter, Rectifier};
        matches!(terminals::mode(spec), Rectifier | Drive | Inverter)
    });
const DRIVE_FAULTS: Condition =
    Condition::new("terminals.mode = drive and a [faults] table", |spec| {
        terminals::mode(spec) == TerminalMode::Drive && has_faults(spec)
    });
const CURRENT_FED: Condition = Condition::new("terminals.mode = current", |spec| {
    terminals::mode(spec) == TerminalMode::Current
});
const ZERO_SEQUENCE: Condition =
    Condition::new("winding.connection = star_neutral or delta", |spec| {
        terminals::connection(spec) != Connection::Star
    });
const MAGNET_LOSSES: Condition = super::keys::circuit::CORE_EDDY_DRAG.used;

const fn port(name: &'static str, unit: Unit, nominal: f64) -> Variable {
    Variable::real(0, name, unit).nominal(nominal).default(0.0)
}

const fn voltage(name: &'static str) -> Variable {
    port(name, Unit::Volt, 100.0).within(1e12)
}

const fn current(name: &'static str) -> Variable {
    port(name, Unit::Ampere, 10.0).within(1e9)
}

const fn current_rate(name: &'static str) -> Variable {
    port(name, Unit::AmperePerSecond, 1e3).within(1e15).when(CURRENT_FED)
}

const fn torque(name: &'static str) -> Variable {
    port(name, Unit::NewtonMetre, 10.0).within(1e12)
}

const fn power(name: &'static str) -> Variable {
    port(name, Unit::Watt, 100.0)
}

const fn switch(name: &'static str) -> Variable {
    Variable::boolean(0, name).default(0.0)
}

/// A controller may overshoot, so the range is wide, and the inverter clamps.
const fn duty(name: &'static str) -> Variable {
    port(name, Unit::One, 1.0).within(1e9).when(INVERTER)
}

const fn extra_resistance(name: &'static str) -> Variable {
    port(name, Unit::Ohm, 1.0).range(0.0, 1e9).when(FAULTS)
}

ports! {
    /// Voltage of terminal a; as an output, against the star point.
    VoltageA = voltage("u_a");
    /// Voltage of terminal b; as an output, against the star point.
    VoltageB = voltage("u_b");
    /// Voltage of terminal c; as an output, against the star point.
    VoltageC = voltage("u_c");
    /// Current into terminal a.
    CurrentA = current("i_a");
    /// Current into terminal b.
    CurrentB = current("i_b");
    /// Current into terminal c.
    CurrentC = current("i_c");
    /// Voltage that the rotor induces in winding a.
    EmfA = voltage("emf_a");
    /// Voltage that the rotor induces in winding b.
    EmfB = voltage("emf_b");
    /// Voltage that the rotor induces in winding c.
    EmfC = voltage("emf_c");
    /// Electromagnetic torque on the rotor; negative when generating.
    Torque = torque("torque");
    /// Mechanical speed of the machine's rotor.
    Speed = port("speed", Unit::RadianPerSecond, 100.0).within(1e5);
    /// Mechanical angle of the machine's rotor, not wrapped.
    Angle = port("angle", Unit::Radian, 1.0);
    /// Torque on the shaft from outside; as an output, the torque that holds the speed.
    ShaftTorque = torque("shaft_torque");
    /// Power into the terminals; negative when generating.
    ElectricalPower = power("electrical_power");
    /// Loss in the resistance of the windings.
    CopperLoss = power("copper_loss");
    /// Electromagnetic torque, averaged over the last communication step.
    MeanTorque = torque("mean_torque");
    /// Power into the terminals, averaged over the last communication step.
    MeanElectricalPower = power("mean_electrical_power");
    /// Resistance of each branch of the load's star.
    LoadResistance = port("load_resistance", Unit::Ohm, 10.0).range(0.0, 1e15).default(1e9).when(LOAD);
    /// Rms of the supply's line-to-neutral voltage in V, or of its line current in A.
    SupplyRms = port("supply_rms", Unit::One, 1.0).range(0.0, 1e9).when(SINE);
    /// Frequency of the supply; a negative one reverses the phase order.
    SupplyFrequency = port("supply_frequency", Unit::Hertz, 50.0).within(1e6).default(50.0).when(SINE);
    /// Source voltage of the battery.
    BatteryVoltage = voltage("battery_voltage").range(0.0, 1e7).when(RECTIFIER);
    /// The stop switch: true shorts the three phases.
    Brake = switch("brake").when(RECTIFIER);
    /// Electromagnetic torque that the drive is asked for.
    TorqueReference = torque("torque_reference").when(DRIVE);
    /// Voltage of the drive's or the inverter's bus, or across the DC side of the bridge.
    DcVoltage = voltage("u_dc").range(0.0, 1e12).when(DC_SIDE);
    /// Current into the battery or bus.
    DcCurrent = current("i_dc").when(DC_SIDE);
    /// Current into the battery or bus, averaged over the last communication step.
    MeanDcCurrent = current("mean_i_dc").when(DC_SIDE);
    /// Current common to all three windings: a delta's circulating current, or a third of the neutral's.
    ZeroCurrent = current("i_zero").when(ZERO_SEQUENCE);
    /// Rate of change of i_a, which the terminal voltages need.
    CurrentRateA = current_rate("i_a_rate");
    /// Rate of change of i_b, which the terminal voltages need.
    CurrentRateB = current_rate("i_b_rate");
    /// Rate of change of i_c, which the terminal voltages need.
    CurrentRateC = current_rate("i_c_rate");
    /// Energy in the magnetic field of the currents.
    MagneticEnergy = port("magnetic_energy", Unit::Joule, 1.0);
    /// Loss in the resistance of the disc.
    RotorLoss = power("rotor_loss").when(DISC);
    /// Speed of the wind at the rotor; a negative one counts as calm.
    WindSpeed = port("wind_speed", Unit::MetrePerSecond, 10.0).within(200.0).when(TURBINE);
    /// Pitch angle of the blades; under pitch regulation, their least pitch.
    Pitch = port("pitch", Unit::Radian, 0.1).within(3.2).when(TURBINE);
    /// Speed of the wind rotor.
    RotorSpeed = port("rotor_speed", Unit::RadianPerSecond, 10.0).when(TURBINE);
    /// Speed of the blade tips over the speed of the wind; 0 in a calm.
    TipSpeedRatio = port("tip_speed_ratio", Unit::One, 1.0).when(TURBINE);
    /// Share of the wind's power that the rotor takes; 0 in a calm.
    PowerCoefficient = port("power_coefficient", Unit::One, 0.1).when(TURBINE);
    /// Torque of the wind on the rotor.
    AerodynamicTorque = torque("aerodynamic_torque").when(TURBINE);
    /// Power that the rotor takes from the wind.
    AerodynamicPower = power("aerodynamic_power").when(TURBINE);
    /// Twist of the slow shaft; positive when the rotor leads.
    ShaftTwist = port("shaft_twist", Unit::Radian, 0.01).when(TWO_MASS);
    /// Torque that the slow shaft carries from the rotor to the gear.
    RotorShaftTorque = torque("rotor_shaft_torque").when(TURBINE);
    /// Loss of the eddy currents in the conductors.
    ConductorEddyLoss = power("conductor_eddy_loss").when(MAGNET_LOSSES);
    /// Loss of the core's hysteresis.
    CoreHysteresisLoss = power("core_hysteresis_loss").when(MAGNET_LOSSES);
    /// Loss of the eddy currents in the core.
    CoreEddyLoss = power("core_eddy_loss").when(MAGNET_LOSSES);
    /// Loss in the bearings, without shaft.damping.
    BearingLoss = power("bearing_loss").when(LOSSES);
    /// Loss to the air around the discs.
    WindageLoss = power("windage_loss").when(LOSSES);
    /// Temperature of the winding.
    WindingTemperature = thermal::temperature(0, "winding_temperature").when(THERMAL);
    /// Temperature of the magnets.
    MagnetTemperature = thermal::temperature(0, "magnet_temperature").when(THERMAL_MAGNETS);
    /// Temperature of the air around the machine.
    AmbientTemperature = thermal::temperature(0, "ambient_temperature").when(NETWORK);
    /// Loss in the diodes, the cable and the battery's resistance.
    RectifierLoss = power("rectifier_loss").when(RECTIFIER);
    /// Peak current of the windings along the magnets' flux.
    CurrentD = current("i_d").when(MAGNET_FLUX);
    /// Peak current of the windings across the magnets' flux.
    CurrentQ = current("i_q").when(MAGNET_FLUX);
    /// Share of a period for which the upper switch of leg a is on, from 0 to 1.
    DutyA = duty("duty_a");
    /// Share of a period for which the upper switch of leg b is on, from 0 to 1.
    DutyB = duty("duty_b");
    /// Share of a period for which the upper switch of leg c is on, from 0 to 1.
    DutyC = duty("duty_c");
    /// True turns both switches of leg a off, and leaves its diodes.
    FloatA = switch("float_a").when(INVERTER);
    /// True turns both switches of leg b off, and leaves its diodes.
    FloatB = switch("float_b").when(INVERTER);
    /// True turns both switches of leg c off, and leaves its diodes.
    FloatC = switch("float_c").when(INVERTER);
    /// Loss in the inverter's switches and diodes while they conduct.
    InverterLoss = power("inverter_loss").when(INVERTER);
    /// True opens line a at its current's next zero.
    OpenA = switch("open_a").when(FAULTS);
    /// True opens line b at its current's next zero.
    OpenB = switch("open_b").when(FAULTS);
    /// True opens line c at its current's next zero.
    OpenC = switch("open_c").when(FAULTS);
    /// True joins the machine's terminals a and b, on its side of an opened line.
    ShortAb = switch("short_ab").when(FAULTS);
    /// True joins the machine's terminals b and c, on its side of an opened line.
    ShortBc = switch("short_bc").when(FAULTS);
    /// True joins the machine's terminals c and a, on its side of an opened line.
    ShortCa = switch("short_ca").when(FAULTS);
    /// True stops the converter, and leaves its diodes.
    Trip = switch("trip").when(DRIVE_FAULTS);
    /// Resistance in line a, such as a bad joint's.
    ExtraResistanceA = extra_resistance("extra_resistance_a");
    /// Resistance in line b, such as a bad joint's.
    ExtraResistanceB = extra_resistance("extra_resistance_b");
    /// Resistance in line c, such as a bad joint's.
    ExtraResistanceC = extra_resistance("extra_resistance_c");
    /// Loss in the shorts and in the extra resistances.
    FaultLoss = power("fault_loss").when(FAULTS);
    /// Pitch that the regulation has given the blades.
    BladePitch = port("blade_pitch", Unit::Radian, 0.1).when(PITCH);
    /// Angle by which the rotor has turned out of the wind.
    FurlAngle = port("furl_angle", Unit::Radian, 0.1).when(FURLING);
    /// Rms of the line currents over a period, and over the three lines.
    RmsCurrent = current("i_rms").when(AVERAGED);
    /// Rms of the terminals' voltages against the star point, over a period and the three terminals.
    RmsVoltage = voltage("u_rms").when(AVERAGED);
}

impl Port {
    /// The port's declaration. Its range and default hold where it is an input.
    #[inline]
    pub fn variable(self) -> &'static Variable {
        &VARIABLES[self as usize]
    }

    /// The port with this value reference.
    #[inline]
    pub fn from_reference(reference: u32) -> Option<Self> {
        Self::ALL.get(reference as usize).copied()
    }

    /// The port with exactly this name.
    pub fn find(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|port| port.variable().name == name)
    }

    /// The port's unit on this machine: `supply_rms` is a voltage or a current.
    pub fn unit(self, spec: &Spec) -> Unit {
        match (self, terminals::mode(spec)) {
            (Port::SupplyRms, TerminalMode::SineCurrent) => Unit::Ampere,
            (Port::SupplyRms, _) => Unit::Volt,
            _ => self.variable().unit,
        }
    }

    /// Whether an output means something only while the currents are followed through their periods.
    pub fn is_waveform(self) -> bool {
        self <= Port::EmfC || matches!(self, Port::ZeroCurrent | Port::MagneticEnergy)
    }

    /// The port's direction on this machine; none where it does not exist.
    pub fn causality(self, spec: &Spec) -> Option<Causality> {
        use Port::*;
        let mode = terminals::mode(spec);
        let input = match self {
            VoltageA | VoltageB | VoltageC => mode == TerminalMode::Voltage,
            CurrentA | CurrentB | CurrentC => mode == TerminalMode::Current,
            DcVoltage => mode != TerminalMode::Rectifier,
            Speed => shaft::mode(spec) == ShaftMode::Speed,
            ShaftTorque => shaft::mode(spec) == ShaftMode::Torque,
            WindingTemperature | MagnetTemperature => {
                thermal::mode(spec) == Some(ThermalMode::Inputs)
            }
            LoadResistance | SupplyRms | SupplyFrequency | BatteryVoltage | TorqueReference
            | CurrentRateA | CurrentRateB | CurrentRateC | WindSpeed | Pitch
            | AmbientTemperature | DutyA | DutyB | DutyC | ExtraResistanceA | ExtraResistanceB
            | ExtraResistanceC => true,
            _ => self.variable().value_type == Type::Boolean,
        };
        let exists =
            spec.uses(self.variable()) && (input || !self.is_waveform() || !is_averaged(spec));
        exists.then_some(if input { Causality::Input } else { Causality::Output })
    }

    /// This machine's ports of one direction, in the order of their value references.
    pub fn of(spec: &Spec, causality: Causality) -> impl Iterator<Item = Port> {
        Self::ALL.iter().copied().filter(move |port| port.causality(spec) == Some(causality))
    }
}
