//! One machine with its terminals, shaft and temperatures, and the rates of its states.

use std::f64::consts::TAU;

use super::{
    CommonPath, Coupling, Drive, Electrical, HeatNetwork, Inputs, Pair, Rectifier, Scalar, Shaft,
    Slot, Spin, State, Terminals, Thermal, Windings, field_heat,
};
use crate::spec::keys::{circuit, inverter, shaft, terminals, turbine};
use crate::{Circuit, Port, Result, Spec};

/// A short between two ideal sources needs some resistance, or its current has no value.
const LEAST_SHORT_RESISTANCE: f64 = 1e-6;

/// The equations of motion. They hold no state.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub windings: Windings,
    pub terminals: Terminals,
    pub common_path: CommonPath,
    pub shaft: Shaft,
    pub thermal: Option<Thermal>,
    /// None without fault inputs.
    pub short_resistance: Option<f64>,
    /// A typical current: a tenth of what a magnet machine drives through a short circuit.
    pub current_scale: f64,
    /// The periods in a turn of the slowest wave that an integrator must not step over.
    pub ripple_order: f64,
}

impl Model {
    pub fn new(spec: &Spec, circuit: &Circuit) -> Result<Self> {
        let connection = terminals::connection(spec);
        let windings = Windings::new(circuit, connection);
        let shaft = Shaft::new(spec, circuit)?;
        let terminals = Terminals::new(spec, &windings, &shaft)?;
        let common_path = terminals.common_path(connection);
        let is_state = matches!(common_path, CommonPath::Circulating | CommonPath::Neutral);
        if is_state && windings.common_inductance <= 1e-9 * circuit.self_inductance {
            let complaint = "leaves no inductance for a current common to the windings; give more than \
                             minus half of circuit.self_inductance, or use winding.connection = \"star\"";
            return Err(circuit::MUTUAL_INDUCTANCE
                .problem(circuit.mutual_inductance, complaint)
                .into());
        }
        let short_resistance =
            spec.require(&inverter::SHORT_RESISTANCE)?.max(LEAST_SHORT_RESISTANCE);
        let short_circuit = windings.emf_constant / (windings.pole_pairs * windings.inductance);
        Ok(Self {
            current_scale: if short_circuit > 0.0 {
                (0.1 * short_circuit).clamp(1e-3, 10.0)
            } else {
                1.0
            },
            ripple_order: windings.ripple_order(),
            short_resistance: inverter::has_faults(spec).then_some(short_resistance),
            thermal: Thermal::new(spec)?,
            windings,
            terminals,
            common_path,
            shaft,
        })
    }

    /// The state at the start, apart from what [`Self::start_from_inputs`] adds.
    pub fn initial_state(&self, spec: &Spec) -> Result<State<f64>> {
        let mut state = State::zero(self.windings.loops.len());
        state[Slot::Angle] = spec.require(&shaft::INITIAL_ANGLE)?;
        state[Slot::Speed] = spec.require(&shaft::INITIAL_SPEED)?;
        state[Slot::SupplyPhase] = spec.require(&terminals::SUPPLY_PHASE)?;
        state[Slot::Twist] = spec.require(&turbine::INITIAL_TWIST)?;
        if let Some(network) = self.heat_network() {
            state[Slot::WindingTemperature] = network.initial_temperature;
            state[Slot::MagnetTemperature] = network.initial_temperature;
        }
        Ok(state)
    }

    /// Sets the states that start where the inputs are.
    pub fn start_from_inputs(&self, state: &mut State<f64>, input: &impl Inputs<f64>) {
        state[Slot::Speed] = self.speed(state, input);
        state[Slot::CapacitorVoltage] = input.get(Port::BatteryVoltage);
        if let Some(turbine) = &self.shaft.turbine {
            state[Slot::RotorSpeed] = state[Slot::Speed] / turbine.gear_ratio;
            state.set_regulator(self.shaft.start_regulator(state[Slot::Speed], input));
        }
        state.set_currents(self.currents(state, input));
    }

    /// Notes given currents in the state, and returns the energy that their jump took.
    pub fn follow_given_currents(&self, state: &mut State<f64>, input: &impl Inputs<f64>) -> f64 {
        if self.given_currents().is_none() {
            return 0.0;
        }
        let [before, after] = [state.currents(), self.currents(state, input)];
        state.set_currents(after);
        let stored = |currents| self.windings.stored_energy(currents, state[Slot::Angle]);
        stored(after) - stored(before)
    }

    /// The angular frequency of the fundamental, or of the lowest ripple. An error estimate cannot
    /// see what its nodes alias, so substeps are held to about a radian of it for each node.
    #[inline(always)]
    pub fn turning(&self, state: &State<f64>, input: &impl Inputs<f64>) -> f64 {
        self.speed(state, input).abs() * self.ripple_order
            + TAU * input.get(Port::SupplyFrequency).abs()
    }

    #[inline(always)]
    pub fn heat_network(&self) -> Option<&HeatNetwork> {
        self.thermal.as_ref()?.network.as_ref()
    }

    #[inline(always)]
    pub fn speed<T: Scalar>(&self, state: &State<T>, input: &impl Inputs<T>) -> T {
        if self.shaft.is_free { state[Slot::Speed] } else { input.get(Port::Speed) }
    }

    pub fn spin<T: Scalar>(&self, state: &State<T>, input: &impl Inputs<T>) -> Spin<T> {
        Spin {
            speed: self.speed(state, input),
            rotor_speed: state[Slot::RotorSpeed],
            twist: state[Slot::Twist],
            regulator: state.regulator(),
        }
    }

    /// The torque that a drive is asked for.
    #[inline(always)]
    pub fn torque_demand<T: Scalar>(
        &self,
        drive: &Drive,
        state: &State<T>,
        input: &impl Inputs<T>,
    ) -> T {
        let own = drive.torque(self.speed(state, input), input);
        let Some(control) = self.shaft.pitch_control() else { return own };
        own - control.braking_torque(&self.spin(state, input), input)
    }

    pub fn temperatures<T: Scalar>(&self, state: &State<T>, input: &impl Inputs<T>) -> Pair<T> {
        match self.heat_network() {
            Some(_) => Pair {
                winding: state[Slot::WindingTemperature],
                magnet: state[Slot::MagnetTemperature],
            },
            None => Pair {
                winding: input.get(Port::WindingTemperature),
                magnet: input.get(Port::MagnetTemperature),
            },
        }
    }

    /// The resistance and the remanence over their values at the reference temperature.
    #[inline(always)]
    pub fn scales<T: Scalar>(&self, state: &State<T>, input: &impl Inputs<T>) -> Pair<T> {
        match &self.thermal {
            Some(thermal) => thermal.scales(self.temperatures(state, input)),
            None => Pair { winding: 1.0.into(), magnet: 1.0.into() },
        }
    }

    pub fn copper_loss<T: Scalar>(&self, now: &Electrical<T>) -> T {
        self.windings.copper_loss(now.currents.vector, now.currents.common) * now.scale.winding
    }

    /// The shaft's acceleration under all torques but the input's.
    pub fn acceleration<T: Scalar>(&self, inner_torque: T, input: &impl Inputs<T>) -> T {
        if self.shaft.is_free {
            (inner_torque + input.get(Port::ShaftTorque)) * self.shaft.inertia.recip()
        } else {
            input.rate(Port::Speed)
        }
    }

    #[inline(always)]
    pub fn coupling<T: Scalar>(&self, state: &State<T>, now: &Electrical<T>) -> Coupling<T> {
        let current = || self.windings.dq_current(now.currents.vector, state[Slot::Angle]);
        let exposure = self.windings.exposure(now.scale.magnet, current);
        Coupling { torque: now.torque, copper_loss: self.copper_loss(now), exposure }
    }

    /// The rates of the states that are not electrical.
    #[inline(always)]
    pub fn slow_rates<T: Scalar>(
        &self,
        state: &State<T>,
        coupling: &Coupling<T>,
        input: &impl Inputs<T>,
        rate: &mut State<T>,
    ) {
        let (speed, Coupling { torque, copper_loss, exposure }) =
            (self.speed(state, input), *coupling);
        let load = self.shaft.load(self.spin(state, input), exposure, input);
        rate[Slot::Angle] = speed;
        rate[Slot::Speed] = self.acceleration(torque + load.torque, input);
        rate[Slot::RotorSpeed] = load.rotor_acceleration;
        rate[Slot::Twist] = load.twist_rate;
        rate.set_regulator(load.regulator_rates);
        if let Some(network) = self.heat_network() {
            let heat = copper_loss + field_heat(self.shaft.friction.as_ref(), speed, exposure);
            let warming = network.rates(
                self.temperatures(state, input),
                input.get(Port::AmbientTemperature),
                heat,
            );
            rate[Slot::WindingTemperature] = warming.winding;
            rate[Slot::MagnetTemperature] = warming.magnet;
        }
    }

    /// The rate of every state.
    pub fn rates<T: Scalar>(
        &self,
        state: &State<T>,
        now: &Electrical<T>,
        input: &impl Inputs<T>,
        rate: &mut State<T>,
    ) {
        self.slow_rates(state, &self.coupling(state, now), input, rate);
        rate.set_currents(now.rates);
        rate[Slot::SupplyPhase] = input.get(Port::SupplyFrequency) * TAU;
        if let Terminals::Rectifier(Rectifier { capacitance: Some(capacitance), .. }) =
            self.terminals
        {
            rate[Slot::CapacitorVoltage] =
                (now.flows.rail_current - now.dc_current) * capacitance.recip();
        }
        for ((rotor_loop, &flux), rate) in
            self.windings.loops.iter().zip(&state.loops).zip(&mut rate.loops)
        {
            *rate = self.windings.loop_rate(rotor_loop, flux, now.currents.vector, now.speed);
        }
    }
}
