//! Operating points that lie outside the model's data.

use super::{OperatingPoint, SteadyMachine};
use crate::dynamics::{Excursion, Inputs, Limit, Slot, State};
use crate::{Port, Problem};

/// The first excursion past each limit among some operating points.
#[derive(Clone, Debug, Default)]
pub struct Excursions(Vec<(Excursion, String)>);

impl Excursions {
    /// Adds those of later points.
    pub fn extend(&mut self, later: Self) {
        for found in later.0 {
            if self.0.iter().all(|(known, _)| known.limit != found.0.limit) {
                self.0.push(found);
            }
        }
    }

    /// One warning for each.
    pub fn warnings(&self) -> impl Iterator<Item = Problem> {
        self.0.iter().map(|(excursion, place)| excursion.warning(place))
    }
}

impl SteadyMachine {
    /// The limits that a point passes, with the inputs as they are held now.
    pub fn excursions(&self, point: &OperatingPoint) -> Excursions {
        let (mut state, mut inputs) = (State::zero(0), self.inputs.clone());
        state[Slot::Speed] = point.speed;
        inputs.hold(Port::Speed, point.speed);
        self.model.start_from_inputs(&mut state, &inputs);
        state[Slot::Turned] = point.turned;
        state[Slot::WindingTemperature] = point.winding_temperature;
        state[Slot::MagnetTemperature] = point.magnet_temperature;
        // Below its minimum speed a regulated rotor gives nothing, whatever its table says.
        let is_idling = self.model.shaft.pitch_control().is_some() && point.torque.abs() < 1e-9;
        let placed = |excursion| {
            let wind = crate::spec::significant(inputs.get(Port::WindSpeed), 4);
            let has_wind = self.model.shaft.turbine.is_some();
            (excursion, if has_wind { format!(" in a wind of {wind} m/s") } else { String::new() })
        };
        let found = Limit::ALL.iter().filter_map(|&limit| match limit {
            Limit::FluxMap => point.off_map,
            Limit::FastRotor if is_idling => None,
            _ => self.model.excursion(limit, &state, &inputs),
        });
        Excursions(found.map(placed).collect())
    }
}
