//! An averaged converter with current control.
//!
//! The controller feeds the machine's own voltage equation forward and closes a proportional
//! loop around it. It settles without error and has no integrator, so nothing can wind up.

mod trajectory;

pub(crate) use trajectory::{Operation, Trajectory};

use super::{Arithmetic, Inputs, Pair, Phasor, Scalar, Shaft, Windings};
use crate::number::Linkage;
use crate::spec::keys::terminals::{self as keys, TorqueLaw};
use crate::{Port, Result, Spec};

/// Space-vector modulation reaches a phase peak of the bus voltage over the root of 3.
const PEAK_PER_BUS_VOLT: f64 = 0.577_350_269_189_625_8;

#[derive(Clone, Debug)]
pub(crate) struct Drive {
    pub bandwidth: f64,
    current_limit: f64,
    voltage_share: f64,
    /// The optimal-torque law's torque over the squared speed; zero without the law, and where a
    /// pitch regulation has it.
    law_gain: f64,
    /// None on a round machine, whose currents have a closed form.
    pub trajectory: Option<Trajectory>,
}

/// The machine as the controller finds it at one instant.
#[derive(Clone, Copy)]
pub(crate) struct Plant<T> {
    pub speed: T,
    pub resistance: T,
    pub flux_scale: T,
    /// The torque asked for.
    pub torque: T,
}

impl<T: Arithmetic> Plant<T> {
    /// `scale` is what the temperatures make of the resistance and the magnets' flux.
    #[inline(always)]
    pub fn new(windings: &Windings, speed: T, scale: Pair<T>, torque: T) -> Self {
        let resistance = scale.winding * windings.resistance;
        Self { speed, resistance, flux_scale: scale.magnet, torque }
    }

    /// The voltage that holds a current with its flux, in d and q.
    #[inline(always)]
    pub fn voltage(&self, windings: &Windings, current: Phasor<T>, flux: Phasor<T>) -> Phasor<T> {
        current.scaled(self.resistance) + flux.times_j().scaled(self.speed * windings.pole_pairs)
    }
}

impl Drive {
    pub fn new(spec: &Spec, windings: &Windings, shaft: &Shaft) -> Result<Self> {
        let law_gain = match (&shaft.turbine, spec.choice(&keys::DRIVE_LAW)) {
            _ if shaft.pitch_control().is_some() => 0.0,
            (Some(turbine), Some(TorqueLaw::OptimalTorque)) => turbine.optimal_torque_gain()?,
            _ => 0.0,
        };
        let current_limit = spec.require(&keys::DRIVE_CURRENT_LIMIT)?;
        Ok(Self {
            bandwidth: spec.require(&keys::DRIVE_BANDWIDTH)?,
            current_limit,
            voltage_share: spec.require(&keys::DRIVE_VOLTAGE_SHARE)?,
            law_gain,
            trajectory: windings.iron.as_ref().map(|_| Trajectory::new(windings, current_limit)),
        })
    }

    /// The torque that the input and the law ask for.
    #[inline(always)]
    pub fn torque<T: Arithmetic>(&self, speed: T, input: &impl Inputs<T>) -> T {
        input.get(Port::TorqueReference) - speed * speed.magnitude() * self.law_gain
    }

    /// The q current that gives the torque on a round machine, and its EMF per speed.
    #[inline(always)]
    fn wanted<T: Arithmetic>(windings: &Windings, plant: Plant<T>) -> (T, T) {
        let emf_constant = (plant.flux_scale * windings.emf_constant).at_least(1e-30.into());
        (plant.torque / (emf_constant * 1.5), emf_constant)
    }

    /// The peak phase voltage that a target may need.
    #[inline(always)]
    pub fn steady_voltage<T: Arithmetic>(&self, input: &impl Inputs<T>) -> T {
        Self::available(input.get(Port::DcVoltage)) * self.voltage_share
    }

    /// A round machine's target if there were no limits, and a number that is above zero where it passes one.
    #[inline(always)]
    pub fn free_target<T: Arithmetic>(
        &self,
        windings: &Windings,
        plant: Plant<T>,
        input: &impl Inputs<T>,
    ) -> (Phasor<T>, T) {
        let (wanted, emf_constant) = Self::wanted(windings, plant);
        let on_q = |value| Phasor::new(0.0.into(), value);
        let (target, voltage) = (on_q(wanted), self.steady_voltage(input));
        let needed =
            self.demand(windings, plant, target, target, on_q(plant.speed * emf_constant), None);
        let over_current = wanted * wanted + -self.current_limit.powi(2);
        (target, over_current.at_least(needed.norm_squared() - voltage * voltage))
    }

    /// The d and q currents to aim for: the torque asked for, or the nearest that both limits
    /// allow, with the least field weakening.
    pub fn target<T: Scalar>(
        &self,
        windings: &Windings,
        plant: Plant<T>,
        input: &impl Inputs<T>,
    ) -> Phasor<T> {
        if let Some(trajectory) = &self.trajectory {
            let least = trajectory.least_current(windings, plant.torque, plant.flux_scale);
            return trajectory.within_voltage(windings, plant, self.steady_voltage(input), least);
        }
        let Plant { speed, resistance, .. } = plant;
        let (wanted, emf_constant) = Self::wanted(windings, plant);

        // The voltage allows a disc of currents around the short-circuit current.
        let reactance = speed * (windings.pole_pairs * windings.inductance);
        let impedance_squared = resistance * resistance + reactance * reactance + 1e-60;
        let centre =
            Phasor::new(reactance, resistance).scaled(-speed * emf_constant / impedance_squared);
        let radius = self.steady_voltage(input) / impedance_squared.root();

        let distance = centre.norm_squared().root();
        if distance.value() > radius.value() + self.current_limit {
            return centre.scaled(T::from(self.current_limit) / distance);
        }
        let q = wanted
            .at_most(self.highest_q(centre, radius))
            .at_least(-self.highest_q(centre.conjugate(), radius));
        let half_chord =
            (radius * radius - (q - centre.im) * (q - centre.im)).at_least(0.0.into()).root();
        Phasor::new((centre.re + half_chord).at_most(0.0.into()), q)
    }

    /// The top of the overlap of the current limit's disc and the voltage's.
    fn highest_q<T: Scalar>(&self, centre: Phasor<T>, radius: T) -> T {
        let limit = T::from(self.current_limit);
        if (centre - Phasor::new(0.0.into(), limit)).norm_squared().value()
            <= (radius * radius).value()
        {
            return limit;
        }
        let top = Phasor::new(centre.re, centre.im + radius);
        if top.norm_squared().value() <= (limit * limit).value() {
            return top.im;
        }
        let distance = centre.norm_squared().root();
        let along = (limit * limit - radius * radius + distance * distance) / (distance * 2.0);
        let across = (limit * limit - along * along).at_least(0.0.into()).root();
        (along * centre.im - across * centre.re) / distance
    }

    /// The voltage that would close the current's error at the bandwidth. Vectors are in d and q.
    #[inline(always)]
    pub fn demand<T: Arithmetic>(
        &self,
        windings: &Windings,
        plant: Plant<T>,
        target: Phasor<T>,
        current: Phasor<T>,
        emf: Phasor<T>,
        iron: Option<&Linkage<T>>,
    ) -> Phasor<T> {
        let impedance = Phasor::new(
            plant.resistance,
            plant.speed * (windings.pole_pairs * windings.inductance),
        );
        let round =
            emf + impedance * current + (target - current) * (self.bandwidth * windings.inductance);
        let Some(iron) = iron else { return round };
        round
            + windings.iron_slope(iron).scaled(plant.speed)
            + iron.inductance.times(target - current) * self.bandwidth
    }

    /// The peak phase voltage that the bus can give.
    #[inline(always)]
    pub fn available<T: Arithmetic>(dc_voltage: T) -> T {
        dc_voltage * PEAK_PER_BUS_VOLT
    }

    /// The share of a demanded voltage that the bus can give.
    #[inline]
    pub fn share_given<T: Scalar>(demand_squared: T, dc_voltage: T) -> T {
        let available = Self::available(dc_voltage);
        if demand_squared.value() <= (available * available).value() {
            return 1.0.into();
        }
        available / demand_squared.root()
    }

    /// The converter has no losses. The current follows from the modulation, so that it holds on
    /// a dead bus too, which a turning machine charges.
    #[inline]
    pub fn dc_current<T: Scalar>(demanded_power: T, demand_squared: T, dc_voltage: T) -> T {
        let available = Self::available(dc_voltage);
        if demand_squared.value() > (available * available).value() {
            return demanded_power * -PEAK_PER_BUS_VOLT / demand_squared.root();
        }
        if dc_voltage.value() > 0.0 { -demanded_power / dc_voltage } else { 0.0.into() }
    }
}
