//! Setting inputs and reading outputs.

use super::inputs::is_rate;
use super::ports::Source;
use super::simulation::{Simulation, Stage};
use crate::dynamics::{Inputs, Slot};
use crate::spec::Type;
use crate::{Error, Port, Problem, Result};

impl Simulation {
    /// Whether this machine has the port.
    #[inline]
    pub fn has(&self, port: Port) -> bool {
        self.ports.sources[port as usize] != Source::Absent
    }

    /// Whether the port is an input of this machine.
    #[inline]
    pub fn is_input(&self, port: Port) -> bool {
        self.ports.is_input(port)
    }

    /// Sets an input from now on. A Boolean is 0 or 1.
    #[inline]
    pub fn set_input(&mut self, port: Port, value: f64) -> Result<()> {
        if !self.is_input(port) {
            return Err(self.no_input(port));
        }
        port.variable().check(value)?;
        self.inputs.set(port, value);
        self.now = None;
        if self.stage == Stage::Starting {
            self.follow_inputs();
        }
        Ok(())
    }

    /// Sets all of these real inputs or none, where that is only a store: once the states are
    /// fixed, and with no slopes about.
    #[inline(always)]
    pub(crate) fn set_at_once(&mut self, references: &[u32], values: &[f64]) -> bool {
        if self.stage == Stage::Starting || self.inputs.has_ramps() {
            return false;
        }
        for (&reference, value) in references.iter().zip(values) {
            match self.ports.ranges.get(reference as usize) {
                Some([least, greatest]) if least <= value && value <= greatest => {}
                _ => return false,
            }
        }
        for (&reference, &value) in references.iter().zip(values) {
            self.inputs.store(reference, value);
        }
        self.now = None;
        true
    }

    #[cold]
    #[inline(never)]
    fn follow_inputs(&mut self) {
        self.model.start_from_inputs(&mut self.progress.state, &self.inputs);
    }

    /// Sets an input's slope over time. It lasts until the input is set after a later step.
    pub fn set_input_rate(&mut self, port: Port, rate: f64) -> Result<()> {
        let variable = port.variable();
        if !self.is_input(port) {
            return Err(self.no_input(port));
        }
        if variable.value_type != Type::Real || !is_rate(rate) {
            let name = variable.name;
            let message = format!(
                "the derivative of {name} cannot be {rate:e}; give a real input one within 1e30"
            );
            return Err(Problem::with_key(name, message).into());
        }
        self.inputs.set_rate(port, rate, true);
        self.now = None;
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn no_input(&self, port: Port) -> Error {
        let inputs: Vec<_> = Port::ALL
            .iter()
            .filter(|&&each| self.is_input(each))
            .map(|each| each.variable().name)
            .collect();
        let name = port.variable().name;
        Problem::with_key(
            name,
            format!("{name} is no input in these modes; the inputs are {}", inputs.join(", ")),
        )
        .into()
    }

    /// The value of an input or output; 0 for a port that this machine lacks.
    pub fn get(&mut self, port: Port) -> f64 {
        match self.at_hand(port as u32) {
            Some(value) => value,
            None if self.is_input(port) => self.inputs.get(port),
            None if self.has(port) => self.computed(port),
            None => 0.0,
        }
    }

    /// Reads real ports up to the first that takes computing. Returns whether that was all.
    #[inline(always)]
    pub(crate) fn get_at_once(&self, references: &[u32], values: &mut [f64]) -> bool {
        for (&reference, value) in references.iter().zip(values) {
            // Or else the compiler works out every port's value ahead of the loop.
            let Some(found) = std::hint::black_box(self).at_hand(reference) else { return false };
            *value = found;
        }
        true
    }

    /// The value of a real port that takes no computing.
    #[inline(always)]
    fn at_hand(&self, reference: u32) -> Option<f64> {
        let (state, (totals, length)) = (&self.progress.state, &self.last_step);
        let mean = |total: f64| (self.stage == Stage::Stepping).then(|| total / length);
        let current =
            |phase| self.model.line_current(phase, state.current(), state[Slot::CommonCurrent]);
        match self.ports.sources.get(reference as usize)? {
            Source::Absent | Source::BooleanInput | Source::Equations => None,
            Source::RealInput => Port::from_reference(reference).map(|port| self.inputs.get(port)),
            Source::Speed => Some(state[Slot::Speed]),
            Source::Angle => Some(self.progress.angle()),
            Source::Torque => totals.end_torque,
            Source::MeanTorque => mean(totals.torque),
            Source::MeanPower => mean(totals.power),
            Source::MeanDcCurrent => mean(totals.dc_current),
            Source::CurrentA => Some(current(0)),
            Source::CurrentB => Some(current(1)),
            Source::CurrentC => Some(current(2)),
        }
    }

    /// An output from the equations, even one that this file does not show.
    #[inline(never)]
    pub(crate) fn computed(&mut self, port: Port) -> f64 {
        if let Some(averaged) = &mut self.stepper.averaged {
            let Self { model, progress, inputs, .. } = self;
            let means = averaged.means(model, &progress.state, inputs);
            return model.averaged_output(port, &progress.state, &means, inputs);
        }
        if let Some(phase) =
            [Port::CurrentA, Port::CurrentB, Port::CurrentC].iter().position(|&line| line == port)
        {
            let currents = self.model.currents(&self.progress.state, &self.inputs);
            return self.model.line_current(phase, currents.vector, currents.common);
        }
        if self.now.is_none() {
            self.now = Some(self.electrical());
        }
        let now = self.now.as_ref().expect("it was just computed");
        self.model.output(port, &self.progress.state, now, &self.inputs)
    }
}
