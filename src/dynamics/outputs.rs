//! The value of each output at one instant.

use super::{
    CommonPath, Coupling, EXTRA_RESISTANCES, Electrical, Friction, Furling, Inputs, Model, Phasor,
    Scalar, Slot, State, Terminals,
};
use crate::Port;

impl Model {
    /// An output's value. The means are the values of the instant; a stepper has better ones.
    #[inline(always)]
    pub fn output<T: Scalar>(
        &self,
        port: Port,
        state: &State<T>,
        now: &Electrical<T>,
        input: &impl Inputs<T>,
    ) -> T {
        let phase = |first: Port| port as usize - first as usize;
        match port {
            Port::VoltageA | Port::VoltageB | Port::VoltageC => {
                now.voltage.phases()[phase(Port::VoltageA)] + now.common_voltage
            }
            Port::CurrentA | Port::CurrentB | Port::CurrentC => {
                self.line_current(phase(Port::CurrentA), now.currents.vector, now.currents.common)
            }
            Port::EmfA | Port::EmfB | Port::EmfC => {
                (self.no_load_emf(state, now) * Phasor::constant(self.windings.to_windings))
                    .phases()[phase(Port::EmfA)]
                    + now.common_emf
            }
            Port::Torque | Port::MeanTorque => now.torque,
            Port::ElectricalPower | Port::MeanElectricalPower => now.power(),
            Port::CopperLoss => self.copper_loss(now),
            Port::DcVoltage => now.dc_voltage,
            Port::DcCurrent | Port::MeanDcCurrent => now.dc_current,
            Port::ZeroCurrent => now.currents.common,
            _ => self.further_output(port, state, now, input),
        }
    }

    /// A map's harmonics belong to the EMF, and what its currents induce does not.
    fn no_load_emf<T: Scalar>(&self, state: &State<T>, now: &Electrical<T>) -> Phasor<T> {
        let windings = &self.windings;
        let rotor = windings.iron.as_ref().map(|_| windings.rotor(state[Slot::Angle]));
        match rotor.and_then(|rotor| windings.iron_at(Phasor::zero(), rotor)) {
            Some((iron, _, axis)) => now.emf + windings.iron_slope(&iron).scaled(now.speed) * axis,
            None => now.emf,
        }
    }

    /// A delta's circulating current stays out of the lines.
    #[inline(always)]
    pub fn line_current<T: Scalar>(&self, phase: usize, current: Phasor<T>, common: T) -> T {
        let line = current.phases()[phase];
        if self.common_path == CommonPath::Circulating { line } else { line + common }
    }

    fn further_output<T: Scalar>(
        &self,
        port: Port,
        state: &State<T>,
        now: &Electrical<T>,
        input: &impl Inputs<T>,
    ) -> T {
        let zero = T::from(0.0);
        let loops = self.windings.loops.iter().zip(&state.loops);
        match (port, &self.terminals) {
            (Port::MagneticEnergy, _) => {
                let (windings, angle) = (&self.windings, state[Slot::Angle]);
                let cogging = windings
                    .cogging
                    .as_ref()
                    .map_or(zero, |cogging| cogging.at(angle, now.scale.magnet).1);
                loops
                    .map(|(rotor_loop, flux)| flux.norm_squared() * (0.75 * rotor_loop.inductance))
                    .fold(windings.stored_energy(now.currents, angle) + cogging, T::add)
            }
            (Port::CurrentD, _) => {
                self.windings.dq_current(now.currents.vector, state[Slot::Angle]).re
            }
            (Port::CurrentQ, _) => {
                self.windings.dq_current(now.currents.vector, state[Slot::Angle]).im
            }
            (Port::RotorLoss, _) => loops
                .map(|(each, &flux)| {
                    (flux - now.currents.vector).norm_squared()
                        * (1.5 * each.inductance * each.decay_rate)
                })
                .fold(zero, T::add),
            (Port::RectifierLoss, Terminals::Rectifier(rectifier)) => {
                now.bridge_loss + now.dc_current * now.dc_current * rectifier.battery_resistance
            }
            (Port::InverterLoss, _) => now.bridge_loss,
            (Port::FaultLoss, _) => (0..3)
                .map(|k| {
                    let (line, short) = (now.flows.lines[k], now.flows.shorts[k]);
                    line * line * input.get(EXTRA_RESISTANCES[k])
                        + short * short * self.short_resistance.unwrap_or(0.0)
                })
                .fold(zero, T::add),
            _ => self.slow_output(port, state, &self.coupling(state, now), input),
        }
    }

    /// An output of the shaft, the wind rotor or the heat.
    pub(super) fn slow_output<T: Scalar>(
        &self,
        port: Port,
        state: &State<T>,
        coupling: &Coupling<T>,
        input: &impl Inputs<T>,
    ) -> T {
        let (speed, Coupling { torque, exposure, .. }) = (self.speed(state, input), *coupling);
        if let Some(loss) = Friction::LOSSES.iter().position(|&each| each == port) {
            let friction = self.shaft.friction.as_ref();
            return friction
                .map_or(0.0.into(), |friction| friction.torques(speed, exposure)[loss] * speed);
        }
        match port {
            Port::Speed => speed,
            Port::Angle => state[Slot::Angle],
            Port::ShaftTorque => {
                let load = self.shaft.load(self.spin(state, input), exposure, input);
                input.rate(Port::Speed) * self.shaft.inertia - torque - load.torque
            }
            Port::WindingTemperature => self.temperatures(state, input).winding,
            Port::MagnetTemperature => self.temperatures(state, input).magnet,
            Port::ShaftTwist => state[Slot::Twist],
            _ => {
                self.turbine_output(port, state, coupling, input).unwrap_or_else(|| input.get(port))
            }
        }
    }

    fn turbine_output<T: Scalar>(
        &self,
        port: Port,
        state: &State<T>,
        coupling: &Coupling<T>,
        input: &impl Inputs<T>,
    ) -> Option<T> {
        let (shaft, turbine) = (&self.shaft, self.shaft.turbine.as_ref()?);
        let spin = self.spin(state, input);
        let rotor_speed = shaft.rotor_speed(turbine, spin);
        let (turned, wind) = (spin.regulator.turned, input.get(Port::WindSpeed));
        let torque = || shaft.wind_torque(turbine, rotor_speed, turned, input);
        Some(match port {
            Port::RotorSpeed => rotor_speed,
            Port::TipSpeedRatio => turbine.tip_speed_ratio(rotor_speed, wind).unwrap_or(0.0.into()),
            Port::PowerCoefficient => turbine.power_coefficient(rotor_speed, wind, torque()),
            Port::BladePitch => turned,
            Port::FurlAngle => Furling::angle(turned),
            Port::AerodynamicTorque => torque(),
            Port::AerodynamicPower => torque() * rotor_speed,
            Port::RotorShaftTorque => {
                let load = shaft.load(spin, coupling.exposure, input);
                let rotor_acceleration = match shaft.spring {
                    Some(_) => load.rotor_acceleration,
                    None => {
                        self.acceleration(coupling.torque + load.torque, input)
                            * turbine.gear_ratio.recip()
                    }
                };
                torque() - rotor_acceleration * turbine.inertia
            }
            _ => return None,
        })
    }
}
