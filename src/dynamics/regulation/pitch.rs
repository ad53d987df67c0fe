//! Variable speed and variable pitch: one loop on the generator's torque, and one on the blades.
//!
//! Both are proportional and integral. Each integrator is a lag on what its loop really gives,
//! after all limits, so neither can wind up. Speeds and torques are those of the machine's shaft.

use std::f64::consts::FRAC_PI_2;

use super::Regulator;
use super::schedule::{Rated, Schedule};
use crate::dynamics::{Arithmetic, Inputs, Spin, Turbine};
use crate::spec::keys::terminals::{self, TerminalMode, TorqueLaw};
use crate::spec::keys::{shaft, turbine as keys};
use crate::spec::significant;
use crate::{Port, Result, Spec};

/// Only one loop may hold the rated speed at a time, so each moves the other's target away. The
/// torque's falls by this share while the blades are pitched by `PITCHED` or more.
const TORQUE_OFFSET: f64 = 0.1;
const PITCHED: f64 = 2.0 * std::f64::consts::PI / 180.0;
/// The pitch's target rises by this share, times the share of the torque that is left unused.
const PITCH_OFFSET: f64 = 0.05;

/// In a start, the pitch loop sees at most this share of the rated speed as missing. That fades
/// to the share `START_CREEP` of itself as `START_TORQUE` of the rated torque speeds the rotor up.
/// Or else the blades would reach full power long before the rotor reaches its speed.
const START_ERROR: f64 = 0.1;
const START_TORQUE: f64 = 0.3;
const START_CREEP: f64 = 0.05;

/// No turbine is rated below this share of what its rotor could give at that speed.
const LEAST_RATING: f64 = 0.005;

#[derive(Clone, Debug)]
pub(crate) struct PitchControl {
    pub rated_speed: f64,
    rated_torque: f64,
    /// None where `torque_reference` alone sets the torque.
    law: Option<TorqueCurve>,
    /// The wind rotor's share of the inertia on a shaft that twists, times the gear ratio, and
    /// the machine's share. A speed with these weights is blind to the shaft's ringing.
    weights: [f64; 2],
    /// The share of the rated torque for each rad/s of error, and the rate of the integrators.
    gain: f64,
    reset_rate: f64,
    schedule: Schedule,
    rate_limit: f64,
    per_lag: f64,
    initial_pitch: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
struct TorqueCurve {
    minimum_speed: f64,
    /// The optimal torque over the squared speed.
    optimal_gain: f64,
    /// The speed from which on the power is the limit, and not the torque.
    full_power_speed: f64,
    /// The part of the rotor's rated torque that friction takes.
    friction: f64,
}

/// The torque loop at one instant.
#[derive(Clone, Copy)]
struct Braking<T> {
    torque: T,
    optimal: T,
    most: T,
}

impl PitchControl {
    /// `friction` is the torque that the losses take at a speed.
    pub fn new(spec: &Spec, turbine: &Turbine, friction: impl Fn(f64) -> f64) -> Result<Self> {
        let (rated_power, rotor_speed) =
            (spec.require(&keys::RATED_POWER)?, spec.require(&keys::RATED_SPEED)?);
        let (gear, optimal_gain) = (turbine.gear_ratio, turbine.optimal_torque_gain()?);
        let (rated_speed, rotor_inertia) = (rotor_speed * gear, turbine.inertia / (gear * gear));
        let rated_torque = rated_power / rated_speed;
        let inertia = rotor_inertia + spec.require(&shaft::INERTIA)?;
        let curve = TorqueCurve {
            minimum_speed: spec.require(&keys::MINIMUM_SPEED)? * gear,
            optimal_gain,
            full_power_speed: rated_speed.min((rated_power / optimal_gain).cbrt()),
            friction: friction(rated_speed),
        };
        check(spec, turbine, &curve, inertia)?;

        let schedule =
            Schedule::new(Rated { turbine, speed: rotor_speed, torque: rated_torque * gear })?;
        let (frequency, damping) =
            (spec.require(&keys::PITCH_BANDWIDTH)?, spec.require(&keys::PITCH_DAMPING)?);
        // At constant power the generator's torque falls with the speed, and the gain makes up for that.
        let gain = 2.0 * damping * frequency * inertia / rated_torque
            + (1.0 + schedule.self_excitation) / rated_speed;
        let rotor_share = if (keys::TWO_MASS.holds)(spec) { rotor_inertia / inertia } else { 0.0 };
        let has_law = spec.choice(&terminals::DRIVE_LAW) == Some(TorqueLaw::OptimalTorque);
        Ok(Self {
            rated_speed,
            rated_torque,
            law: has_law.then_some(curve),
            weights: [rotor_share * gear, 1.0 - rotor_share],
            gain,
            reset_rate: frequency * frequency * inertia / (rated_torque * gain),
            schedule,
            rate_limit: spec.require(&keys::PITCH_RATE)?,
            per_lag: spec.require(&keys::PITCH_LAG)?.recip(),
            initial_pitch: spec.get(&keys::INITIAL_PITCH),
        })
    }

    #[inline(always)]
    fn common_speed<T: Arithmetic>(&self, spin: &Spin<T>) -> T {
        spin.rotor_speed * self.weights[0] + spin.speed * self.weights[1]
    }

    /// The torque that the generator is asked to brake with.
    #[inline(always)]
    pub fn braking_torque<T: Arithmetic>(&self, spin: &Spin<T>, input: &impl Inputs<T>) -> T {
        self.braking(spin, input).torque
    }

    #[inline(always)]
    fn braking<T: Arithmetic>(&self, spin: &Spin<T>, input: &impl Inputs<T>) -> Braking<T> {
        let (zero, Spin { speed, regulator, .. }) = (T::from(0.0), *spin);
        let Some(curve) = &self.law else {
            return Braking { torque: zero, optimal: zero, most: zero };
        };
        let (optimal, most) =
            (curve.optimal(speed), self.most_torque(curve, self.common_speed(spin)));
        let pitched = ((regulator.turned - input.get(Port::Pitch)) * PITCHED.recip())
            .within(zero, 1.0.into());
        let offset = (TORQUE_OFFSET * self.rated_speed).min(self.rated_speed - curve.minimum_speed);
        let above = (speed + -self.rated_speed + pitched * offset) * self.gain;
        let below = (speed + -curve.minimum_speed) * self.gain;
        let extra = (above + regulator.torque_reset).at_least(zero)
            + (below + regulator.torque_reset).at_most(zero);
        Braking { torque: (optimal + extra * self.rated_torque).within(zero, most), optimal, most }
    }

    #[inline(always)]
    fn most_torque<T: Arithmetic>(&self, curve: &TorqueCurve, speed: T) -> T {
        let power = T::from(self.rated_torque * self.rated_speed);
        (power / speed.at_least(curve.full_power_speed.into()) + -curve.friction)
            .at_least(0.0.into())
    }

    /// The rates of the states, under this torque of the wind.
    #[inline(always)]
    pub fn rates<T: Arithmetic>(
        &self,
        spin: &Spin<T>,
        wind_torque: T,
        input: &impl Inputs<T>,
    ) -> Regulator<T> {
        let Regulator { turned: pitch, pitch_reset, torque_reset } = spin.regulator;
        let (braking, per_rated) = (self.braking(spin, input), self.rated_torque.recip());
        let unused = (braking.most - braking.torque) * per_rated;
        let error = self.common_speed(spin) - (unused * PITCH_OFFSET + 1.0) * self.rated_speed;
        let surplus = (wind_torque + input.get(Port::TorqueReference) - braking.torque) * per_rated;
        let least_error = (surplus * START_TORQUE.recip() + -1.0).at_most((-START_CREEP).into())
            * (START_ERROR * self.rated_speed);
        let shed = pitch_reset + error.at_least(least_error) * self.gain;
        let wanted = T::pointwise(&self.schedule.pitch_by_shed(), [shed]);
        let command = wanted.at_most(FRAC_PI_2.into()).at_least(Self::least_pitch(input));
        let has_shed = T::pointwise(&self.schedule.shed_by_pitch(), [pitch]);
        Regulator {
            turned: ((command - pitch) * self.per_lag)
                .within((-self.rate_limit).into(), self.rate_limit.into()),
            pitch_reset: (has_shed - pitch_reset) * self.reset_rate,
            torque_reset: ((braking.torque - braking.optimal) * per_rated - torque_reset)
                * self.reset_rate,
        }
    }

    /// The input's pitch, or feather while the converter has tripped.
    #[inline(always)]
    pub fn least_pitch<T: Arithmetic>(input: &impl Inputs<T>) -> T {
        let least = input.get(Port::Pitch);
        least + (-least + FRAC_PI_2).at_least(0.0.into()) * input.get(Port::Trip)
    }

    /// The states for a start without a jolt, as if this wind had long been blowing.
    pub fn start(&self, turbine: &Turbine, speed: f64, input: &impl Inputs<f64>) -> Regulator<f64> {
        let (gear, wind) = (turbine.gear_ratio, input.get(Port::WindSpeed));
        let rated =
            Rated { turbine, speed: self.rated_speed / gear, torque: self.rated_torque * gear };
        let pitch =
            self.initial_pitch.unwrap_or_else(|| rated.pitch(wind, Self::least_pitch(input)));
        let mut regulator = Regulator::only(pitch);
        regulator.pitch_reset = f64::pointwise(&self.schedule.shed_by_pitch(), [pitch]);
        if let Some(curve) = &self.law {
            let share = |torque: f64| (torque - curve.optimal(speed)) / self.rated_torque;
            let rotor_speed = speed / gear;
            regulator.torque_reset =
                share(turbine.torque(rotor_speed, wind, pitch) / gear - curve.friction);
            let spin = Spin { speed, rotor_speed, twist: 0.0, regulator };
            regulator.torque_reset = share(self.braking_torque(&spin, input));
        }
        regulator
    }
}

/// Where the loops come to rest.
impl PitchControl {
    /// The braking torque once a held speed has lasted.
    pub fn settled_torque(&self, speed: f64) -> f64 {
        let Some(curve) = self.law.filter(|curve| speed >= curve.minimum_speed) else { return 0.0 };
        let most = self.most_torque(&curve, speed);
        if speed > self.rated_speed { most } else { curve.optimal(speed).min(most) }
    }

    /// The speed, the braking torque and the pitch along the line of all states of rest. One unit
    /// of `place` each takes the speed to its minimum, the torque to the optimal one, the speed to
    /// its rated value, the torque to its most, and the blades to feather. Then the speed goes on.
    pub fn at_rest(&self, place: f64, least_pitch: f64) -> [f64; 3] {
        let part = |k: f64| (place - k).clamp(0.0, 1.0);
        let minimum = self.law.map_or(0.0, |curve| curve.minimum_speed);
        let beyond = place.min(0.0) + (place - 5.0).max(0.0);
        let speed = minimum * part(0.0)
            + (self.rated_speed - minimum) * part(2.0)
            + self.rated_speed * beyond;
        let torque = self.law.map_or(0.0, |curve| {
            let most = self.most_torque(&curve, speed);
            let optimal = curve.optimal(speed).min(most);
            optimal * part(1.0) + (most - optimal) * part(3.0)
        });
        [speed, torque, least_pitch + (FRAC_PI_2 - least_pitch).max(0.0) * part(4.0)]
    }

    /// The place of [`Self::at_rest`] that a rotor at this speed starts from.
    pub fn place_of(&self, speed: f64) -> f64 {
        let minimum = self.law.map_or(0.0, |curve| curve.minimum_speed);
        if speed < minimum {
            return speed.max(0.0) / minimum;
        }
        2.0 + ((speed - minimum) / (self.rated_speed - minimum)).min(1.0)
    }
}

impl TorqueCurve {
    #[inline(always)]
    fn optimal<T: Arithmetic>(&self, speed: T) -> T {
        speed * speed.at_least(0.0.into()) * self.optimal_gain
    }
}

/// Refuses ratings that no turbine has, which are mostly slips of a unit or of the shaft.
fn check(spec: &Spec, turbine: &Turbine, curve: &TorqueCurve, inertia: f64) -> Result<()> {
    let (power, speed) = (spec.require(&keys::RATED_POWER)?, spec.require(&keys::RATED_SPEED)?);
    let (tip, machine_speed) = (speed * turbine.radius, speed * turbine.gear_ratio);
    let best = curve.optimal_gain * machine_speed.powi(3);
    let (key, complaint) = if terminals::mode(spec) != TerminalMode::Drive {
        let cure = "needs a converter to set the torque; give terminals.mode = \"drive\", or \
                    regulate by \"furling\"";
        (&keys::REGULATION, cure.to_owned())
    } else if tip > keys::FASTEST_TIP {
        let tip = significant(tip, 4);
        let cure = "give the wind rotor's speed, not the machine's, and with its unit";
        (&keys::RATED_SPEED, format!("moves the tips at {tip} m/s; {cure}"))
    } else if curve.minimum_speed >= machine_speed {
        let [minimum, rated] = [curve.minimum_speed / turbine.gear_ratio, speed]
            .map(|speed| significant(speed * 60.0 / std::f64::consts::TAU, 4));
        let cure = "give less; both are the wind rotor's speeds";
        (
            &keys::MINIMUM_SPEED,
            format!("is {minimum} rpm, and turbine.rated_speed {rated} rpm; {cure}"),
        )
    } else if power < LEAST_RATING * best {
        let best = significant(best, 4);
        (
            &keys::RATED_POWER,
            format!(
                "is tiny beside the {best} W that the rotor gives at turbine.rated_speed; check its unit"
            ),
        )
    } else if curve.friction * machine_speed >= power {
        let cure = "is less than friction takes at turbine.rated_speed; check shaft.damping and the losses";
        (&keys::RATED_POWER, cure.to_owned())
    } else if inertia <= 0.0 {
        (&keys::INERTIA, "leaves the pitch loop nothing to tune itself by; give it".to_owned())
    } else {
        return Ok(());
    };
    Err(key.problem(spec.require(key)?, &complaint).into())
}
