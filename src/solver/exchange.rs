//! The equations for an importer that integrates them itself: FMI's Model Exchange.

use std::hash::{DefaultHasher, Hasher};

use num_dual::Dual64;

use super::inputs::InputSet;
use super::progress::Progress;
use super::simulation::{Simulation, Stage};
use crate::dynamics::{
    Carrier, DUTIES, Inputs, Inverter, MARGINS, Slot, State, Terminals, state_references,
};
use crate::spec::Type;
use crate::spec::keys::machine::Method;
use crate::{Error, Port, Result};

#[doc(hidden)]
impl Simulation {
    /// From now on diodes switch only in [`Self::update_switches`], and the means are the values
    /// of the instant.
    pub fn begin_model_exchange(&mut self) {
        self.progress.state[Slot::Angle] = self.progress.angle();
        self.progress.turns = 0.0;
        (self.stage, self.last_step.0.end_torque) = (Stage::ModelExchange, None);
        self.carrier_time = self.time;
        self.update_switches();
    }

    /// Copies out the continuous states, in the order of [`crate::dynamics::states`].
    pub fn states(&mut self, states: &mut [f64]) {
        for (&position, value) in self.stepper.positions.iter().zip(states) {
            let is_angle = position == Slot::Angle as usize;
            *value =
                if is_angle { self.progress.angle() } else { *self.progress.state.at(position) };
        }
    }

    /// Replaces the continuous states.
    pub fn set_states(&mut self, states: &[f64]) -> Result<()> {
        let (given, expected) = (states.len(), self.stepper.positions.len());
        if given != expected {
            return Err(Error::input(format!(
                "{given} states were given; this machine has {expected}"
            )));
        }
        if let Some(index) = states.iter().position(|value| !value.is_finite()) {
            let (value, time) = (states[index], self.time);
            return Err(Error::input(format!(
                "state {index} is {value} at time {time} s; give finite states"
            )));
        }
        for (&position, &value) in self.stepper.positions.iter().zip(states) {
            *self.progress.state.at(position) = value;
        }
        (self.progress.turns, self.now, self.last_step.0.end_torque) = (0.0, None, None);
        Ok(())
    }

    /// The rates of the continuous states.
    pub fn derivatives(&mut self, derivatives: &mut [f64]) {
        self.now = self.stepper.averaged.is_none().then(|| self.electrical());
        // Nothing falls back in Model Exchange, so that state serves as the buffer.
        let (state, rates) = (&self.progress.state, &mut self.fallback.state);
        if let Some(now) = &self.now {
            self.model.rates(state, now, &self.inputs, rates);
        } else if let Some(averaged) = &mut self.stepper.averaged {
            let means = averaged.means(&self.model, state, &self.inputs);
            self.model.slow_rates(state, &means.coupling(), &self.inputs, rates);
        }
        for (&position, value) in self.stepper.positions.iter().zip(derivatives) {
            *value = *rates.at(position);
        }
    }

    /// Under the averaged solver, the time and a fingerprint of the inputs.
    pub(crate) fn averaged_inputs(&self) -> Option<(f64, u64)> {
        (self.stepper.method == Method::Averaged).then(|| {
            let mut hasher = DefaultHasher::new();
            Port::ALL.iter().for_each(|&port| hasher.write_u64(self.inputs.get(port).to_bits()));
            (self.time, hasher.finish())
        })
    }

    /// The inverter, if its carrier is followed edge by edge.
    pub(super) fn switched_inverter(&self) -> Option<&Inverter> {
        match &self.model.terminals {
            Terminals::Inverter(inverter) if inverter.is_switched => Some(inverter),
            _ => None,
        }
    }

    /// The carrier at the present time.
    fn carrier(&self, inverter: &Inverter) -> Carrier {
        let mut carrier = self.progress.switches.carrier;
        carrier.advance((self.time - self.carrier_time).max(0.0) * inverter.frequency);
        carrier
    }

    /// The values of [`crate::dynamics::indicator_count`]. Each falls through zero when its
    /// element must switch.
    pub fn indicators(&mut self, indicators: &mut [f64]) {
        let switches = &self.progress.switches;
        let margins = self.model.margins(switches, &self.electrical(), &self.inputs);
        indicators.iter_mut().zip(margins).for_each(|(indicator, value)| *indicator = value);
        let Some(inverter) = self.switched_inverter() else { return };
        // An edge is a time event. These find one that a moving duty has brought forward.
        let height = Carrier::height(self.carrier(inverter).phase);
        for (k, indicator) in indicators.iter_mut().skip(MARGINS).take(3).enumerate() {
            let above = self.inputs.get(DUTIES[k]) - height;
            *indicator = f64::from(switches.carrier.levels[k]) * above + 1e-5;
        }
    }

    /// Brings the carrier of Model Exchange up to the present time.
    pub(super) fn advance_carrier(&mut self) {
        if let Some(inverter) =
            self.switched_inverter().filter(|_| self.stage == Stage::ModelExchange)
        {
            (self.progress.switches.carrier, self.carrier_time) =
                (self.carrier(inverter), self.time);
        }
    }

    /// Switches all that is due. Returns whether anything moved, or a state did.
    pub fn update_switches(&mut self) -> bool {
        if self.stepper.averaged.is_some() {
            return false;
        }
        self.advance_carrier();
        let Progress { state, switches, .. } = &mut self.progress;
        let before = (state.currents(), *switches);
        self.model.update_switches(state, switches, &self.inputs);
        self.now = None;
        (state.currents(), *switches) != before
    }

    /// The time of the carrier's next edge, with the duties as they were at the last update.
    pub fn next_time_event(&self) -> Option<f64> {
        let inverter = self.switched_inverter()?;
        let wait = inverter.time_to_edge(&self.progress.switches.carrier, &self.inputs);
        wait.is_finite().then(|| (self.carrier_time + wait).max(self.carrier_time.next_up()))
    }

    /// The exact change of outputs and state derivatives (`unknowns`) along a change (`seed`) of
    /// inputs and states (`knowns`). All are named by value reference.
    pub fn directional_derivative(
        &mut self,
        unknowns: &[u32],
        knowns: &[u32],
        seed: &[f64],
        changes: &mut [f64],
    ) -> Result<()> {
        let mut state = State::<Dual64>::zero(self.progress.state.loops.len());
        for (position, value) in self.progress.state.values().enumerate() {
            *state.at(position) = value.into();
        }
        let mut input = Seeded { inputs: &self.inputs, seeds: [0.0; Port::ALL.len()] };
        let positions = &self.stepper.positions;
        let position = |test: &dyn Fn((u32, u32)) -> bool| {
            positions.iter().copied().find(|&at| test(state_references(at)))
        };
        for (&reference, &seed) in knowns.iter().zip(seed) {
            let port = Port::from_reference(reference)
                .filter(|&port| self.is_input(port) && port.variable().value_type == Type::Real);
            match (port, position(&|(state, _)| state == reference)) {
                (Some(port), _) => input.seeds[port as usize] += seed,
                (_, Some(position)) => state.at(position).eps += seed,
                _ => {
                    return Err(Error::input(format!(
                        "value reference {reference} is no known; give real inputs and states"
                    )));
                }
            }
        }

        let (model, mut rates) = (&self.model, State::zero(state.loops.len()));
        let (means, now);
        let output: &dyn Fn(Port) -> Dual64 = match &mut self.stepper.averaged {
            Some(averaged) => {
                means = averaged.seeded_means(
                    model,
                    (&self.progress.state, &self.inputs),
                    (&state, &input),
                );
                model.slow_rates(&state, &means.coupling(), &input, &mut rates);
                &|port| model.averaged_output(port, &state, &means, &input)
            }
            None => {
                now = model.electrical(&state, &self.present().1, &input);
                model.rates(&state, &now, &input, &mut rates);
                &|port| model.output(port, &state, &now, &input)
            }
        };
        for (&reference, change) in unknowns.iter().zip(changes) {
            let port = Port::from_reference(reference)
                .filter(|&port| self.has(port) && !self.is_input(port));
            *change = match (port, position(&|(_, derivative)| derivative == reference)) {
                // The mean over a step that is past no longer changes.
                (Some(Port::MeanTorque | Port::MeanElectricalPower | Port::MeanDcCurrent), _)
                    if self.stage == Stage::Stepping =>
                {
                    0.0
                }
                (Some(port), _) => output(port).eps,
                (_, Some(position)) => rates.at(position).eps,
                _ => {
                    return Err(Error::input(format!(
                        "value reference {reference} is no unknown; give outputs and state derivatives"
                    )));
                }
            };
        }
        Ok(())
    }
}

struct Seeded<'a> {
    inputs: &'a InputSet,
    seeds: [f64; Port::ALL.len()],
}

impl Inputs<Dual64> for Seeded<'_> {
    fn get(&self, port: Port) -> Dual64 {
        Dual64::new(self.inputs.get(port), self.seeds[port as usize])
    }

    fn rate(&self, port: Port) -> Dual64 {
        self.inputs.rate(port).into()
    }
}

impl Simulation {
    pub(crate) fn state(&self) -> &State<f64> {
        &self.progress.state
    }

    /// Goes on from another state, whose currents the diodes take over.
    pub(crate) fn restart_from(&mut self, start: &State<f64>) {
        let Progress { state, switches, turns, off_map } = &mut self.progress;
        state.copy_from(start);
        state.set_currents(self.model.currents(state, &self.inputs));
        if self.model.can_switch() {
            state.set_currents(self.model.hand_over(state.currents(), switches));
        }
        (*turns, *off_map, self.now, self.last_step.0.end_torque) = (0.0, None, None, None);
    }

    /// Where the currents have left a flux map since the last restart.
    pub(crate) fn off_map(&self) -> Option<crate::dynamics::Excursion> {
        self.progress.off_map
    }
}
