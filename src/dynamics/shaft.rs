//! The machine's rotor with its friction, and the gear and slow shaft to a wind rotor.

use super::{Arithmetic, Furling, Inputs, PitchControl, Regulation, Regulator, Turbine};
use crate::circuit::Drag;
use crate::spec::keys::shaft::{self as keys, ShaftMode};
use crate::spec::keys::{thermal, turbine};
use crate::{Circuit, Port, Result, Spec};

#[derive(Clone, Debug)]
pub(crate) struct Shaft {
    /// Whether the speed is a state.
    pub is_free: bool,
    /// All that turns rigidly with the machine, seen from the machine.
    pub inertia: f64,
    pub damping: f64,
    pub friction: Option<Friction>,
    pub turbine: Option<Turbine>,
    pub spring: Option<Spring>,
    pub regulation: Option<Regulation>,
}

/// The slow shaft of a two-mass drive train.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spring {
    stiffness: f64,
    damping: f64,
}

/// The losses that act as torques.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Friction {
    drag: Drag,
    bearing_torque: f64,
    fade_speed: f64,
}

/// The squared field behind each of the stator's losses, over that at no load and at the reference
/// temperature: the conductors' eddy loss, and the core's eddy and hysteresis loss.
pub(crate) type Exposure<T> = [T; Friction::IN_STATOR];

/// The mechanical states at one instant.
#[derive(Clone, Copy)]
pub(crate) struct Spin<T> {
    pub speed: T,
    pub rotor_speed: T,
    pub twist: T,
    pub regulator: Regulator<T>,
}

/// The torques that the machine's rotor meets, apart from the electromagnetic and the input's.
pub(crate) struct Load<T> {
    pub torque: T,
    /// Of the wind rotor, on a slow shaft that twists.
    pub rotor_acceleration: T,
    pub twist_rate: T,
    pub regulator_rates: Regulator<T>,
}

impl Shaft {
    pub fn new(spec: &Spec, circuit: &Circuit) -> Result<Self> {
        let is_free = keys::mode(spec) == ShaftMode::Torque;
        let turbine = turbine::has_turbine(spec).then(|| Turbine::new(spec)).transpose()?;
        let spring = match (&turbine, spec.get(&turbine::SHAFT_STIFFNESS)) {
            (Some(rotor), Some(_)) if rotor.inertia <= 0.0 => {
                let complaint = "leaves no mass on the far end of turbine.shaft_stiffness; give the rotor's inertia";
                return Err(turbine::INERTIA.problem(rotor.inertia, complaint).into());
            }
            (Some(_), Some(stiffness)) => {
                Some(Spring { stiffness, damping: spec.require(&turbine::SHAFT_DAMPING)? })
            }
            _ => None,
        };
        let rigid_rotor = turbine.as_ref().filter(|_| spring.is_none());
        let own_inertia = spec.require(&keys::INERTIA)?;
        let inertia =
            own_inertia + rigid_rotor.map_or(0.0, |rotor| rotor.inertia / rotor.gear_ratio.powi(2));
        if is_free && inertia < 1e-15 {
            let complaint =
                "cannot take a torque; give an inertia above zero, or set shaft.mode = \"speed\"";
            return Err(keys::INERTIA.problem(own_inertia, complaint).into());
        }
        let friction = Friction {
            drag: circuit.drag,
            bearing_torque: spec.require(&thermal::BEARING_TORQUE)?,
            fade_speed: spec.require(&thermal::FRICTION_SPEED)?,
        };
        let (damping, friction) =
            (spec.require(&keys::DAMPING)?, spec.has_table("losses").then_some(friction));
        let mut shaft =
            Self { is_free, inertia, damping, friction, turbine, spring, regulation: None };
        shaft.regulation = match (turbine::regulation(spec), &shaft.turbine) {
            (turbine::Regulation::Pitch, Some(rotor)) => {
                let friction = |speed| -shaft.drag(speed, [1.0; Friction::IN_STATOR]);
                Some(Regulation::Pitch(Box::new(PitchControl::new(spec, rotor, friction)?)))
            }
            (turbine::Regulation::Furling, _) => Some(Regulation::Furling(Furling::new(spec)?)),
            _ => None,
        };
        Ok(shaft)
    }

    #[inline(always)]
    pub fn pitch_control(&self) -> Option<&PitchControl> {
        match &self.regulation {
            Some(Regulation::Pitch(control)) => Some(control),
            _ => None,
        }
    }

    /// The regulation's states at the start.
    pub fn start_regulator(&self, speed: f64, input: &impl Inputs<f64>) -> Regulator<f64> {
        match (&self.regulation, &self.turbine) {
            (Some(Regulation::Pitch(control)), Some(rotor)) => control.start(rotor, speed, input),
            (Some(Regulation::Furling(furling)), _) => {
                Regulator::only(furling.settled(input.get(Port::WindSpeed)))
            }
            _ => Regulator::default(),
        }
    }

    /// The wind along the rotor's axis and the blades' pitch, once the regulation has turned them.
    #[inline(always)]
    pub fn wind_and_pitch<T: Arithmetic>(&self, turned: T, input: &impl Inputs<T>) -> (T, T) {
        let (wind, pitch) = (input.get(Port::WindSpeed), input.get(Port::Pitch));
        match self.regulation {
            None => (wind, pitch),
            Some(Regulation::Pitch(_)) => (wind, turned),
            Some(Regulation::Furling(_)) => (wind - wind * turned, pitch),
        }
    }

    /// The torque of the wind on the rotor.
    #[inline(always)]
    pub fn wind_torque<T: Arithmetic>(
        &self,
        turbine: &Turbine,
        rotor_speed: T,
        turned: T,
        input: &impl Inputs<T>,
    ) -> T {
        let (wind, pitch) = self.wind_and_pitch(turned, input);
        turbine.torque(rotor_speed, wind, pitch)
    }

    /// The torque of the damping and the friction.
    #[inline(always)]
    fn drag<T: Arithmetic>(&self, speed: T, exposure: Exposure<T>) -> T {
        let viscous = speed * -self.damping;
        let Some(friction) = &self.friction else { return viscous };
        let [conductor, core, hysteresis, bearing, windage] = friction.torques(speed, exposure);
        viscous - conductor - core - windage - hysteresis - bearing
    }

    /// Whether viscous damping is the only load.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.friction.is_none() && self.turbine.is_none()
    }

    /// The wind rotor's speed, which is a state only on a shaft that twists.
    #[inline(always)]
    pub fn rotor_speed<T: Arithmetic>(&self, turbine: &Turbine, spin: Spin<T>) -> T {
        if self.spring.is_some() {
            spin.rotor_speed
        } else {
            spin.speed * turbine.gear_ratio.recip()
        }
    }

    #[inline(always)]
    pub fn load<T: Arithmetic>(
        &self,
        spin: Spin<T>,
        exposure: Exposure<T>,
        input: &impl Inputs<T>,
    ) -> Load<T> {
        let zero = T::from(0.0);
        let mut load = Load {
            torque: self.drag(spin.speed, exposure),
            rotor_acceleration: zero,
            twist_rate: zero,
            regulator_rates: Regulator::only(zero),
        };
        let Some(turbine) = &self.turbine else { return load };
        let rotor_speed = self.rotor_speed(turbine, spin);
        let wind_torque = self.wind_torque(turbine, rotor_speed, spin.regulator.turned, input);
        let mut carried = wind_torque;
        if let Some(spring) = self.spring {
            load.twist_rate = rotor_speed - spin.speed * turbine.gear_ratio.recip();
            carried = spin.twist * spring.stiffness + load.twist_rate * spring.damping;
            load.rotor_acceleration = (wind_torque - carried) * turbine.inertia.recip();
        }
        load.torque = load.torque + carried * turbine.gear_ratio.recip();
        match &self.regulation {
            None => {}
            Some(Regulation::Pitch(control)) => {
                let geared = wind_torque * turbine.gear_ratio.recip();
                load.regulator_rates = control.rates(&spin, geared, input);
            }
            Some(Regulation::Furling(furling)) => {
                load.regulator_rates.turned =
                    furling.rate(spin.regulator.turned, input.get(Port::WindSpeed));
            }
        }
        load
    }
}

impl Friction {
    /// The ports of the losses, in the order of [`Self::torques`].
    pub const LOSSES: [Port; 5] = [
        Port::ConductorEddyLoss,
        Port::CoreEddyLoss,
        Port::CoreHysteresisLoss,
        Port::BearingLoss,
        Port::WindageLoss,
    ];

    /// How many of the losses, from the first, heat the winding and the core.
    pub const IN_STATOR: usize = 3;

    /// Each loss over the speed.
    #[inline(always)]
    pub fn torques<T: Arithmetic>(&self, speed: T, exposure: Exposure<T>) -> [T; 5] {
        let direction = speed / (speed * speed + self.fade_speed.powi(2)).root();
        [
            speed * exposure[0] * self.drag.conductor_eddy,
            speed * exposure[1] * self.drag.core_eddy,
            direction * exposure[2] * self.drag.core_hysteresis,
            direction * self.bearing_torque,
            speed * speed.magnitude() * self.drag.windage,
        ]
    }
}
