//! Temperatures of the winding and the magnets, and what they change.

use super::{Arithmetic, Exposure, Friction};
use crate::spec::keys::machine::has_magnets;
use crate::spec::keys::thermal::{self as keys, ThermalMode};
use crate::{Result, Spec};

#[derive(Clone, Debug)]
pub(crate) struct Thermal {
    reference: f64,
    resistance_coefficient: f64,
    remanence_coefficient: f64,
    /// None when the temperatures are inputs.
    pub network: Option<HeatNetwork>,
}

/// Two heat capacities, joined to each other and to the ambient air. Conductances are in W/K.
#[derive(Clone, Debug)]
pub(crate) struct HeatNetwork {
    pub initial_temperature: f64,
    winding_capacity: f64,
    magnet_capacity: f64,
    winding_to_ambient: f64,
    magnet_to_ambient: f64,
    winding_to_magnet: f64,
}

/// A value for the winding and one for the magnets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pair<T> {
    pub winding: T,
    pub magnet: T,
}

impl Thermal {
    pub fn new(spec: &Spec) -> Result<Option<Self>> {
        let Some(mode) = keys::mode(spec) else { return Ok(None) };
        Ok(Some(Self {
            reference: spec.require(&keys::REFERENCE_TEMPERATURE)?,
            resistance_coefficient: spec.require(&keys::RESISTANCE_COEFFICIENT)?,
            remanence_coefficient: if has_magnets(spec) {
                spec.require(&keys::REMANENCE_COEFFICIENT)?
            } else {
                0.0
            },
            network: (mode == ThermalMode::Network).then(|| HeatNetwork::new(spec)).transpose()?,
        }))
    }

    /// The resistance and the remanence over their values at the reference temperature.
    #[inline(always)]
    pub fn scales<T: Arithmetic>(&self, temperature: Pair<T>) -> Pair<T> {
        Pair {
            winding: self.scale(temperature.winding, self.resistance_coefficient),
            magnet: self.scale(temperature.magnet, self.remanence_coefficient),
        }
    }

    #[inline(always)]
    fn scale<T: Arithmetic>(&self, temperature: T, slope: f64) -> T {
        ((temperature + -self.reference) * slope + 1.0).at_least(0.0.into())
    }
}

impl HeatNetwork {
    fn new(spec: &Spec) -> Result<Self> {
        // Without magnets their node is cut off, as if by infinite resistances.
        let value = |key| if spec.uses(key) { spec.require(key) } else { Ok(f64::INFINITY) };
        Ok(Self {
            initial_temperature: value(&keys::INITIAL_TEMPERATURE)?,
            winding_capacity: value(&keys::WINDING_CAPACITY)?,
            magnet_capacity: value(&keys::MAGNET_CAPACITY)?,
            winding_to_ambient: value(&keys::WINDING_TO_AMBIENT)?.recip(),
            magnet_to_ambient: value(&keys::MAGNET_TO_AMBIENT)?.recip(),
            winding_to_magnet: value(&keys::WINDING_TO_MAGNET)?.recip(),
        })
    }

    /// The rates of the temperatures, with this heat entering the winding.
    #[inline(always)]
    pub fn rates<T: Arithmetic>(&self, temperature: Pair<T>, ambient: T, heat: T) -> Pair<T> {
        let across_gap = (temperature.winding - temperature.magnet) * self.winding_to_magnet;
        let winding = heat - across_gap - (temperature.winding - ambient) * self.winding_to_ambient;
        let magnet = across_gap - (temperature.magnet - ambient) * self.magnet_to_ambient;
        Pair {
            winding: winding * self.winding_capacity.recip(),
            magnet: magnet * self.magnet_capacity.recip(),
        }
    }
}

/// The heat of the eddy currents and the hysteresis, which joins the copper loss in the winding.
#[inline(always)]
pub(crate) fn field_heat<T: Arithmetic>(
    friction: Option<&Friction>,
    speed: T,
    exposure: Exposure<T>,
) -> T {
    let Some(friction) = friction else { return 0.0.into() };
    let [conductor, core, hysteresis, ..] = friction.torques(speed, exposure);
    (conductor + core + hysteresis) * speed
}
