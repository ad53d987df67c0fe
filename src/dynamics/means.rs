//! The electrical side as the shaft and the heat meet it, and as its means over a period.

use super::{Exposure, Inputs, Model, Phasor, Scalar, State, Terminals};
use crate::Port;

/// All that the states that are not electrical know of the currents.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coupling<T> {
    pub torque: T,
    pub copper_loss: T,
    pub exposure: Exposure<T>,
}

/// Means over a period of the settled currents.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Means<T> {
    pub torque: T,
    pub copper_loss: T,
    pub rotor_loss: T,
    pub fault_loss: T,
    pub dc_current: T,
    /// Of the lines' currents and the terminals' voltages, over the three phases.
    pub current_squared: T,
    pub voltage_squared: T,
    /// The windings' d and q currents.
    pub current: Phasor<T>,
    pub exposure: Exposure<T>,
}

impl Means<f64> {
    pub const UNKNOWN: Self = Self {
        torque: f64::NAN,
        copper_loss: f64::NAN,
        rotor_loss: f64::NAN,
        fault_loss: f64::NAN,
        dc_current: f64::NAN,
        current_squared: f64::NAN,
        voltage_squared: f64::NAN,
        current: Phasor { re: f64::NAN, im: f64::NAN },
        exposure: [f64::NAN; 3],
    };
}

impl<T: Scalar> Means<T> {
    #[inline(always)]
    pub fn coupling(&self) -> Coupling<T> {
        Coupling { torque: self.torque, copper_loss: self.copper_loss, exposure: self.exposure }
    }

    /// Into the terminals. Over a period the field stores nothing.
    #[inline(always)]
    pub fn power(&self, speed: T) -> T {
        self.torque * speed + self.copper_loss + self.rotor_loss
    }

    /// A function of each value and its like in another.
    pub fn zip<U: Scalar, V: Scalar>(
        &self,
        other: &Means<U>,
        join: impl Fn(T, U) -> V,
    ) -> Means<V> {
        Means {
            torque: join(self.torque, other.torque),
            copper_loss: join(self.copper_loss, other.copper_loss),
            rotor_loss: join(self.rotor_loss, other.rotor_loss),
            fault_loss: join(self.fault_loss, other.fault_loss),
            dc_current: join(self.dc_current, other.dc_current),
            current_squared: join(self.current_squared, other.current_squared),
            voltage_squared: join(self.voltage_squared, other.voltage_squared),
            current: Phasor::new(
                join(self.current.re, other.current.re),
                join(self.current.im, other.current.im),
            ),
            exposure: [0, 1, 2].map(|k| join(self.exposure[k], other.exposure[k])),
        }
    }
}

impl Model {
    /// An output's value while the electrical side is averaged.
    pub fn averaged_output<T: Scalar>(
        &self,
        port: Port,
        state: &State<T>,
        means: &Means<T>,
        input: &impl Inputs<T>,
    ) -> T {
        let (power, battery) =
            (means.power(self.speed(state, input)), input.get(Port::BatteryVoltage));
        match (port, &self.terminals) {
            (Port::Torque | Port::MeanTorque, _) => means.torque,
            (Port::ElectricalPower | Port::MeanElectricalPower, _) => power,
            (Port::DcCurrent | Port::MeanDcCurrent, _) => means.dc_current,
            (Port::CopperLoss, _) => means.copper_loss,
            (Port::RotorLoss, _) => means.rotor_loss,
            (Port::FaultLoss, _) => means.fault_loss,
            (Port::CurrentD, _) => means.current.re,
            (Port::CurrentQ, _) => means.current.im,
            (Port::RmsCurrent, _) => means.current_squared.root(),
            (Port::RmsVoltage, _) => means.voltage_squared.root(),
            (Port::DcVoltage, Terminals::Rectifier(rectifier)) => {
                battery + means.dc_current * rectifier.battery_resistance
            }
            (Port::RectifierLoss, _) => {
                (-power - means.fault_loss - battery * means.dc_current).at_least(0.0.into())
            }
            _ => self.slow_output(port, state, &means.coupling(), input),
        }
    }
}
