//! A wind turbine's power curve, and its yield.

use std::f64::consts::FRAC_PI_4;

use super::{OperatingPoint, SteadyMachine};
use crate::dynamics::{Inputs, Regulation, Turbine};
use crate::spec::YEAR;
use crate::spec::keys::terminals::TerminalMode;
use crate::{Error, Port, Result};

/// A turbine in a steady wind.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WindPoint {
    /// The generator's operating point.
    pub machine: OperatingPoint,
    /// Speed of the blade tips over the speed of the wind.
    pub tip_speed_ratio: f64,
    /// Share of the wind's power that the rotor takes.
    pub power_coefficient: f64,
    /// Power that the rotor takes from the wind.
    pub aerodynamic_power: f64,
    /// Power into the battery, or else out of the terminals.
    pub power: f64,
}

impl SteadyMachine {
    /// The point that a running turbine settles in. Where there are several, it is the one that
    /// the rotor reaches from its best tip-speed ratio, or on a fixed frequency from synchronism.
    pub fn in_wind(&mut self, wind_speed: f64) -> Result<WindPoint> {
        let best = self.best_speed(wind_speed).ok_or_else(|| {
            Error::input("a power curve needs a wind rotor; add a [turbine] table")
        })?;
        self.set_input(Port::WindSpeed, wind_speed)?;
        let start = if self.has_supply() { self.synchronous_speed() } else { best };
        Ok(self.wind_point(self.settled_from(start.min(Port::Speed.variable().max))?))
    }

    /// The machine's speed while its wind rotor runs at the best tip-speed ratio.
    pub fn best_speed(&self, wind_speed: f64) -> Option<f64> {
        let turbine = self.model.shaft.turbine.as_ref()?;
        let wind = match self.model.shaft.regulation {
            Some(Regulation::Furling(furling)) => wind_speed * (1.0 - furling.settled(wind_speed)),
            _ => wind_speed.max(0.0),
        };
        Some(turbine.best_point().0 * wind / turbine.radius * turbine.gear_ratio)
    }

    pub(super) fn wind_point(&self, machine: OperatingPoint) -> WindPoint {
        let is_charger = self.mode == TerminalMode::Rectifier;
        let power = if is_charger { machine.dc_power } else { -machine.electrical_power };
        let Some(turbine) = &self.model.shaft.turbine else {
            return WindPoint { machine, power, ..WindPoint::default() };
        };
        let (rotor_speed, wind) =
            (machine.speed / turbine.gear_ratio, self.inputs.get(Port::WindSpeed));
        let torque = self.wind_torque(turbine, &machine);
        WindPoint {
            machine,
            tip_speed_ratio: turbine.tip_speed_ratio(rotor_speed, wind).unwrap_or(0.0),
            power_coefficient: turbine.power_coefficient(rotor_speed, wind, torque),
            aerodynamic_power: torque * rotor_speed,
            power,
        }
    }

    /// The torque of the wind on the rotor.
    pub(super) fn wind_torque(&self, turbine: &Turbine, point: &OperatingPoint) -> f64 {
        let rotor_speed = point.speed / turbine.gear_ratio;
        self.model.shaft.wind_torque(turbine, rotor_speed, point.turned, &self.inputs)
    }
}

/// A site whose wind speeds follow Rayleigh's distribution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rayleigh {
    /// The mean wind speed, above zero.
    pub mean: f64,
}

impl Rayleigh {
    /// The share of the time with more wind than this.
    pub fn exceedance(self, wind_speed: f64) -> f64 {
        (-FRAC_PI_4 * (wind_speed.max(0.0) / self.mean).powi(2)).exp()
    }

    /// A year's energy in J from the winds up to each point of a curve of rising wind speed and
    /// power. A power that is negative or unknown counts as a turbine at rest.
    pub fn annual_energy(self, curve: &[(f64, f64)]) -> Vec<f64> {
        let mut sum = 0.0;
        let add = |pair: &[(f64, f64)]| {
            let time = YEAR * (self.exceedance(pair[0].0) - self.exceedance(pair[1].0));
            sum += time * 0.5 * (pair[0].1.max(0.0) + pair[1].1.max(0.0));
            sum
        };
        std::iter::once(0.0).chain(curve.windows(2).map(add)).take(curve.len()).collect()
    }
}
