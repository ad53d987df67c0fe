//! A small turbine's tail, which turns the rotor out of a strong wind.

use crate::dynamics::{Arithmetic, Scalar};
use crate::spec::keys::turbine as keys;
use crate::{Result, Spec};

/// The state is `1 - cos(angle)`, since the angle itself leaves zero with an infinite slope.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Furling {
    wind: f64,
    per_lag: f64,
}

impl Furling {
    pub fn new(spec: &Spec) -> Result<Self> {
        let (wind, lag) = (spec.require(&keys::FURLING_WIND)?, spec.require(&keys::FURLING_LAG)?);
        Ok(Self { wind, per_lag: lag.recip() })
    }

    /// The share to avoid, so that the furling wind is left along the rotor's axis.
    #[inline(always)]
    pub fn settled<T: Arithmetic>(&self, wind_speed: T) -> T {
        -(T::from(self.wind) / wind_speed.at_least(self.wind.into())) + 1.0
    }

    #[inline(always)]
    pub fn rate<T: Arithmetic>(&self, avoided: T, wind_speed: T) -> T {
        (self.settled(wind_speed) - avoided) * self.per_lag
    }

    /// The angle between the rotor's axis and the wind.
    pub fn angle<T: Scalar>(avoided: T) -> T {
        (avoided * 0.5).within(0.0.into(), 0.5.into()).root().arcsine() * 2.0
    }
}
