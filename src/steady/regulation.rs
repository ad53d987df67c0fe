//! Where a turbine's regulation comes to rest.

use std::f64::consts::FRAC_PI_2;

use super::settling::runaway;
use super::{Feed, OperatingPoint, SteadyMachine, roots};
use crate::dynamics::{Drive, Furling, Inputs, PitchControl, Regulation};
use crate::{Port, Result};

/// Along [`PitchControl::at_rest`]: under 2 degrees of pitch.
const STRIDE: f64 = 0.02;

impl SteadyMachine {
    /// The blades' pitch at a point, under pitch regulation.
    pub fn blade_pitch(&self, point: &OperatingPoint) -> Option<f64> {
        self.model.shaft.pitch_control().map(|_| point.turned)
    }

    /// The angle by which a furling rotor has turned out of the wind at a point.
    pub fn furl_angle(&self, point: &OperatingPoint) -> Option<f64> {
        matches!(self.model.shaft.regulation, Some(Regulation::Furling(_)))
            .then(|| Furling::angle(point.turned))
    }

    /// The regulation's state, as far as the inputs alone decide it.
    pub(super) fn turned(&self) -> f64 {
        match &self.model.shaft.regulation {
            Some(Regulation::Pitch(_)) => PitchControl::least_pitch(&self.inputs),
            Some(Regulation::Furling(furling)) => furling.settled(self.inputs.get(Port::WindSpeed)),
            None => 0.0,
        }
    }

    /// The torque that a drive is asked for once a held speed has lasted.
    pub(super) fn torque_demand(&self, drive: &Drive, speed: f64) -> f64 {
        let control = self.model.shaft.pitch_control();
        drive.torque(speed, &self.inputs)
            - control.map_or(0.0, |control| control.settled_torque(speed))
    }

    /// No pitch slows a shaft that is held above the rated speed, so the blades end in feather.
    pub(super) fn pitched_at_held_speed(&self, point: OperatingPoint) -> OperatingPoint {
        match self.model.shaft.pitch_control() {
            Some(control) if point.speed > control.rated_speed => {
                OperatingPoint { turned: point.turned.max(FRAC_PI_2), ..point }
            }
            _ => point,
        }
    }

    /// The first state of rest of the loops in which the torques balance.
    pub(super) fn regulated_from(
        &self,
        control: &PitchControl,
        speed: f64,
    ) -> Result<OperatingPoint> {
        let (mut held, mut place) = (self.clone(), control.place_of(speed));
        let (reference, least_pitch) = (self.inputs.get(Port::TorqueReference), self.turned());
        self.warmed(|scale| {
            // While only the pitch changes, the machine's point stays.
            let mut known: Option<([f64; 2], OperatingPoint)> = None;
            let mut at = |place| -> Result<OperatingPoint> {
                let [speed, torque, turned] = control.at_rest(place, least_pitch);
                let point = match known.filter(|known| known.0 == [speed, torque]) {
                    Some((_, point)) => point,
                    None => {
                        let beside_curve = torque - control.settled_torque(speed);
                        held.inputs.hold(Port::TorqueReference, reference - beside_curve);
                        held.point(speed, scale, held.flows(speed, scale, Feed::Terminals)?)?
                    }
                };
                known = Some(([speed, torque], point));
                Ok(OperatingPoint { turned, ..point })
            };
            let limit = Port::Speed.variable().max / control.rated_speed + 5.0;
            let stride = |place: f64| STRIDE * place.abs().max(5.0) / 5.0;
            let net_torque = |place| Ok(self.net_torque(&at(place)?));
            place = roots::follow(place, limit, stride, net_torque)?.ok_or_else(runaway)?;
            at(place)
        })
    }
}
