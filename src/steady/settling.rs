//! Where a free shaft and a thermal network come to rest.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Feed, OperatingPoint, SteadyMachine, roots};
use crate::dynamics::{HeatNetwork, Inputs, Pair};
use crate::spec::keys::terminals::TerminalMode;
use crate::spec::keys::thermal::WINDING_TO_AMBIENT;
use crate::spec::significant;
use crate::{Error, Port, Problem, Result};

/// Above the melting point of copper, in K.
const HOTTEST: f64 = 1400.0;
const TEMPERATURE_STRIDE: f64 = 50.0;
/// The search for the speed goes in strides of this share, and so can miss a narrower dip.
const SPEED_STRIDE: f64 = 0.1;
/// Of the synchronous speed: fine enough for the dips that space harmonics make.
const SLIP_STRIDE: f64 = 0.01;
const LEAST_SPEED_STRIDE: f64 = 0.01;

impl SteadyMachine {
    /// The operating point that a run of the file ends in, with its inputs held.
    pub fn settled(&self) -> Result<OperatingPoint> {
        self.settled_from(self.start_speed)
    }

    pub(super) fn settled_from(&self, start: f64) -> Result<OperatingPoint> {
        if !self.model.shaft.is_free {
            let point = self.at(self.start_speed, Feed::Terminals)?;
            return Ok(self.pitched_at_held_speed(point));
        }
        let point = if let Some(control) = self.model.shaft.pitch_control() {
            self.regulated_from(control, start)?
        } else if self.has_supply() && !self.is_induction() {
            self.warmed(|scale| self.in_step(scale))?
        } else {
            // The shaft is quick beside the temperatures, and so follows them.
            let mut speed = start;
            self.warmed(|scale| self.balanced(speed, scale).inspect(|point| speed = point.speed))?
        };
        // An idling machine must not show the search's residue as an output.
        Ok(OperatingPoint { shaft_torque: self.applied_torque(&point), ..point })
    }

    /// The torque of the input and of the wind.
    fn applied_torque(&self, point: &OperatingPoint) -> f64 {
        let turbine = self.model.shaft.turbine.as_ref();
        let wind = turbine.map_or(0.0, |rotor| self.wind_torque(rotor, point) / rotor.gear_ratio);
        self.inputs.get(Port::ShaftTorque) + wind
    }

    /// What accelerates the shaft at this point.
    pub(super) fn net_torque(&self, point: &OperatingPoint) -> f64 {
        self.applied_torque(point) - point.shaft_torque
    }

    fn balanced(&self, start: f64, scale: Pair<f64>) -> Result<OperatingPoint> {
        let at = |speed| self.point(speed, scale, self.flows(speed, scale, Feed::Terminals)?);
        let synchronous = self.synchronous_speed().abs();
        let stride = |speed: f64| {
            let beyond = (speed.abs() - synchronous).max(0.0);
            SPEED_STRIDE * beyond + SLIP_STRIDE * synchronous + LEAST_SPEED_STRIDE
        };
        let net_torque = |speed| {
            let point = at(speed)?;
            let net = self.net_torque(&point);
            // A drive that is asked for just the load's torque holds any speed.
            Ok(if net.abs() > 1e-12 * point.torque.abs() { net } else { 0.0 })
        };
        match roots::follow(start, Port::Speed.variable().max, stride, net_torque)? {
            Some(speed) => at(speed),
            None => Err(runaway()),
        }
    }

    /// A magnet machine on a fixed frequency, at the load angle that carries the shaft's torque.
    fn in_step(&self, scale: Pair<f64>) -> Result<OperatingPoint> {
        let speed = self.synchronous_speed();
        let at = |lead| self.point(speed, scale, self.fed(speed, scale, self.supply(lead))?);
        let net_torque = |lead| Ok(self.net_torque(&at(lead)?));
        let is_voltage = self.mode == TerminalMode::SineVoltage;
        let strongest = if is_voltage { self.impedance(speed, scale).arg() } else { 0.0 };
        let (mut strongest, mut weakest) = (strongest, strongest - PI);
        if !self.has_closed_form() {
            // Reluctance torque moves both, and keeps them within a quarter turn.
            strongest = roots::highest(strongest, FRAC_PI_2, net_torque)?;
            weakest = roots::highest(weakest, FRAC_PI_2, |lead| Ok(-net_torque(lead)?))?;
        }
        let (most, least) = (net_torque(strongest)?, net_torque(weakest)?);
        if most < 0.0 || least > 0.0 {
            let complaint = format!(
                "cannot hold the rotor in step: it lacks {} Nm; give more, or less shaft_torque",
                significant(least.max(-most), 4)
            );
            return Err(Port::SupplyRms
                .variable()
                .problem(self.inputs.get(Port::SupplyRms), &complaint)
                .into());
        }
        at(roots::between((strongest, most), (weakest, least), net_torque)?)
    }

    /// The resistance and the remanence over their values at the reference temperature.
    pub(super) fn scales(&self, temperature: Pair<f64>) -> Pair<f64> {
        let unchanged = Pair { winding: 1.0, magnet: 1.0 };
        self.model.thermal.as_ref().map_or(unchanged, |thermal| thermal.scales(temperature))
    }

    /// An operating point at the temperatures that are given, or that its own losses bring about.
    pub(super) fn warmed(
        &self,
        mut solve: impl FnMut(Pair<f64>) -> Result<OperatingPoint>,
    ) -> Result<OperatingPoint> {
        let mut at = |temperature: Pair<f64>| {
            let (winding_temperature, magnet_temperature) =
                (temperature.winding, temperature.magnet);
            let point = solve(self.scales(temperature))?;
            Ok(OperatingPoint { winding_temperature, magnet_temperature, ..point })
        };
        let Some(network) = self.model.heat_network() else {
            let given = |port| Some(self.inputs.get(port)).filter(|&kelvin| kelvin > 0.0);
            let [winding, magnet] = [Port::WindingTemperature, Port::MagnetTemperature]
                .map(|port| given(port).unwrap_or(self.reference_temperature));
            return at(Pair { winding, magnet });
        };
        let ambient = self.inputs.get(Port::AmbientTemperature);
        let share = magnet_share(network);
        let pair = |winding| Pair { winding, magnet: ambient + share * (winding - ambient) };
        let warming = |winding| {
            let point = at(pair(winding))?;
            let field =
                point.losses.conductor_eddy + point.losses.core_eddy + point.losses.core_hysteresis;
            Ok(network.rates(pair(winding), ambient, point.losses.copper + field).winding)
        };
        match roots::follow(ambient, HOTTEST, |_| TEMPERATURE_STRIDE, warming)? {
            Some(winding) => at(pair(winding)),
            None => {
                let name = WINDING_TO_AMBIENT.name;
                let message =
                    format!("the winding heats past {HOTTEST} K; check the current and {name}");
                Err(Problem::with_key(name, message).into())
            }
        }
    }
}

pub(super) fn runaway() -> Error {
    Error::input(
        "the shaft runs away, as nothing holds its torque; check shaft_torque and the load",
    )
}

/// The magnets' settled rise of temperature over the winding's.
fn magnet_share(network: &HeatNetwork) -> f64 {
    let rate = |magnet| network.rates(Pair { winding: 1.0, magnet }, 0.0, 0.0).magnet;
    if rate(0.0) > 0.0 { rate(0.0) / (rate(0.0) - rate(1.0)) } else { 0.0 }
}
