//! Getting and setting variables by value reference.

use super::catalogue::{Role, declared_type};
use super::instance::{Instance, Run, calculated};
use super::log::Category;
use super::modes::Mode;
use crate::dynamics::is_loop_reference;
use crate::solver::is_rate;
use crate::spec::keys::{self, machine::has_magnets};
use crate::spec::{Type, Variable};
use crate::{Error, Port, Result};

/// The port behind a value reference, if it holds a real.
#[inline(always)]
fn real_port(reference: u32) -> Option<Port> {
    Port::from_reference(reference).filter(|&port| port.variable().value_type == Type::Real)
}

/// What a variable makes of a value: a switch that is declared as a real is true above one half.
fn taken(variable: &Variable, value: f64) -> f64 {
    let is_position = variable.value_type == Type::Boolean && value.is_finite();
    if is_position { f64::from(value > 0.5) } else { value }
}

/// A switch's bit among the switches of all machines; 0 for any other port.
fn switch_bit(port: Port) -> u32 {
    let is_switch = |port: &&Port| port.variable().value_type == Type::Boolean;
    let earlier = || Port::ALL[..port as usize].iter().filter(is_switch).count();
    if is_switch(&&port) { 1 << earlier() } else { 0 }
}

impl Instance {
    pub fn get_reals(&mut self, references: &[u32], values: &mut [f64]) -> Result<()> {
        for (&reference, value) in references.iter().zip(values) {
            *value = match (&mut self.run, real_port(reference)) {
                (Some(run), Some(port)) if run.simulation.has(port) => run.simulation.get(port),
                _ => self.get(Type::Real, reference)?,
            };
        }
        Ok(())
    }

    /// Any variable. Parameters and inputs need no solution, so they can be read from a machine
    /// that is impossible for now.
    #[inline(never)]
    pub fn get(&mut self, value_type: Type, reference: u32) -> Result<f64> {
        if value_type == Type::Real
            && declared(reference).is_none()
            && let Some(value) = self.get_state(reference)?
        {
            return Ok(value);
        }
        let (variable, role) = self.find(value_type, reference)?;
        Ok(match (role, Port::from_reference(reference)) {
            (Role::Calculated, _) => self.run()?.calculated[&reference],
            (_, Some(port)) if role == Role::Output || self.run.is_some() => {
                self.run()?.simulation.get(port)
            }
            _ => self.machine.value(&self.setup.changes, variable),
        })
    }

    /// A continuous state or its derivative.
    fn get_state(&mut self, reference: u32) -> Result<Option<f64>> {
        let run = self.run()?;
        for (index, state) in run.states.iter().enumerate() {
            if reference == state.reference {
                run.simulation.states(&mut run.state_buffer);
            } else if reference == state.derivative_reference {
                run.simulation.derivatives(&mut run.state_buffer);
            } else {
                continue;
            }
            return Ok(Some(run.state_buffer[index]));
        }
        // A changed disc may have fewer rotor loops than the model description lists.
        let is_reshaped = !self.machine.shape(&self.setup.changes).is_empty();
        let is_disc = !has_magnets(self.machine.packed());
        Ok((is_disc && is_reshaped && is_loop_reference(reference)).then_some(0.0))
    }

    fn find(&self, value_type: Type, reference: u32) -> Result<(&'static Variable, Role)> {
        let type_of = |variable| declared_type(self.machine.packed(), variable);
        let complaint = match (self.machine.variable(reference), declared(reference)) {
            (Some(found), _) if type_of(found.0) == value_type => return Ok(found),
            (Some((variable, _)), _) => {
                let (name, value_type) = (variable.name, type_of(variable));
                format!("is {name}, which is {value_type:?}; use the function for that type")
            }
            (None, Some(Variable { name, .. })) => {
                format!("is {name}, which this machine does not show; see modelDescription.xml")
            }
            (None, None) => "is unknown or cannot be used here; see modelDescription.xml".into(),
        };
        Err(Error::input(format!("value reference {reference} {complaint}")))
    }

    /// Sets all of the variables, or none.
    #[inline(never)]
    pub fn set(
        &mut self,
        value_type: Type,
        pairs: impl Iterator<Item = (u32, f64)> + Clone,
    ) -> Result<()> {
        for (reference, value) in pairs.clone() {
            match self.settable_state(value_type, reference) {
                Some(_) if value.is_finite() => {}
                Some(_) => {
                    return Err(Error::input(format!(
                        "the state {reference} cannot be {value}; give a finite value"
                    )));
                }
                None => {
                    let variable = self.settable(value_type, reference)?;
                    variable.check(taken(variable, value))?;
                    self.check_state_count(variable, value)?;
                }
            }
        }
        self.tune(pairs.clone())?;
        for (reference, value) in pairs {
            if let Some(index) = self.settable_state(value_type, reference) {
                let Run { simulation, state_buffer, .. } = self.run()?;
                simulation.states(state_buffer);
                state_buffer[index] = value;
                simulation.set_states(state_buffer)?;
                continue;
            }
            let variable = self.settable(value_type, reference)?;
            let value = taken(variable, value);
            let running = self.run.as_mut().filter(|_| !self.mode.is_setting_up());
            if let (Some(run), Some(port)) = (running, Port::from_reference(reference)) {
                if variable.value_type == Type::Boolean && run.simulation.get(port) != value {
                    self.pending.switches ^= switch_bit(port);
                    self.habits.switched_at = Some(run.simulation.time());
                }
                run.simulation.set_input(port, value)?;
            } else if self.can_start_anew()
                && self.machine.change(&mut self.setup.changes, variable, value)
            {
                self.drop_run();
            }
        }
        Ok(())
    }

    /// Whether a new parameter starts the run anew. OpenModelica sets the parameters of Model
    /// Exchange only after initialization.
    fn can_start_anew(&self) -> bool {
        let is_integrating = matches!(self.mode, Mode::Event | Mode::Continuous);
        self.mode.is_setting_up() || (is_integrating && self.time() == self.setup.start)
    }

    /// Gives a run that has begun the tunable parameters among these values, or else none.
    fn tune(&mut self, pairs: impl Iterator<Item = (u32, f64)>) -> Result<()> {
        let mut changes = None;
        for (reference, value) in pairs.filter(|_| !self.can_start_anew()) {
            if let Some((key, Role::Parameter)) = self.machine.variable(reference) {
                self.machine.change(
                    changes.get_or_insert_with(|| self.setup.changes.clone()),
                    key,
                    value,
                );
            }
        }
        let Some(changes) = changes.filter(|changes| *changes != self.setup.changes) else {
            return Ok(());
        };
        let (spec, circuit) = self.machine.solve(&changes, &self.log)?;
        let run = self.run()?;
        run.simulation.retune(&spec, &circuit)?;
        run.calculated = calculated(&circuit);
        (self.setup.changes, self.pending.restart) = (changes, self.mode == Mode::Event);
        Ok(())
    }

    /// The place of a continuous state, where the importer integrates.
    fn settable_state(&mut self, value_type: Type, reference: u32) -> Option<usize> {
        let is_integrating = matches!(self.mode, Mode::Event | Mode::Continuous);
        if !is_integrating || value_type != Type::Real || declared(reference).is_some() {
            return None;
        }
        self.run().ok()?.states.iter().position(|state| state.reference == reference)
    }

    pub fn settable(&self, value_type: Type, reference: u32) -> Result<&'static Variable> {
        let (variable, role) = self.find(value_type, reference)?;
        let complaint = match role {
            Role::Input => return Ok(variable),
            Role::Parameter if self.can_start_anew() => return Ok(variable),
            Role::Parameter if variable.is_tunable() && self.mode == Mode::Continuous => {
                "is fixed between events; call fmi2EnterEventMode first"
            }
            Role::Parameter if variable.is_tunable() => return Ok(variable),
            Role::Parameter => "is fixed once the run has begun; call fmi2Reset first",
            Role::Output => "is an output in these modes; only inputs and parameters can be set",
            Role::Calculated => {
                "is calculated; set its factor in [calibration], or give it in the machine file to make it a parameter"
            }
        };
        Err(Error::input(format!("{} {complaint}", variable.name)))
    }

    /// After initialization the run holds the inputs, and the next one must start from them.
    fn drop_run(&mut self) {
        let Some(mut run) = self.run.take().filter(|_| !self.mode.is_setting_up()) else { return };
        for &port in Port::ALL {
            if run.simulation.is_input(port) {
                let value = run.simulation.get(port);
                self.machine.change(&mut self.setup.changes, port.variable(), value);
            }
        }
        (self.pending.switches, self.pending.restart) = (0, true);
    }

    /// Sets the slopes of all of the inputs, or of none.
    pub fn set_rates(&mut self, references: &[u32], orders: &[i32], rates: &[f64]) -> Result<()> {
        for ((&reference, &order), &rate) in references.iter().zip(orders).zip(rates) {
            let (variable, role) = self.find(Type::Real, reference)?;
            let complaint = if role != Role::Input {
                "is no input, so it takes no derivative".to_owned()
            } else if order < 1 {
                format!("takes no derivative of order {order}; give the first")
            } else if order == 1 && !is_rate(rate) {
                format!("cannot change at a rate of {rate:e}; give one within 1e30")
            } else {
                continue;
            };
            return Err(Error::input(format!("{} {complaint}", variable.name)));
        }
        for ((&reference, &order), &rate) in references.iter().zip(orders).zip(rates) {
            if order > 1 && !std::mem::replace(&mut self.habits.extrapolates, true) {
                let name = Port::ALL[reference as usize].variable().name;
                let message = format_args!(
                    "the derivative of order {order} of {name} is ignored, like all above the first"
                );
                self.log.write(Category::Warning, message);
            }
            // A switch holds its position through a step.
            let Some(port) = real_port(reference).filter(|_| order == 1) else { continue };
            if self.mode.is_setting_up() {
                self.setup.rates.insert(reference, rate);
            }
            if let Some(run) = &mut self.run {
                run.simulation.set_input_rate(port, rate)?;
            }
        }
        Ok(())
    }
}

/// The port or key with this value reference, on any machine.
fn declared(reference: u32) -> Option<&'static Variable> {
    let port = Port::from_reference(reference).map(Port::variable);
    port.or_else(|| keys::all().find(|key| key.reference == reference))
}

#[test]
fn each_switch_has_a_bit_and_the_brake_keeps_that_of_saved_states() {
    let switches = Port::ALL.iter().filter(|port| port.variable().value_type == Type::Boolean);
    let bits: u32 = Port::ALL.iter().map(|&port| switch_bit(port)).sum();
    assert_eq!((bits.count_ones() as usize, switch_bit(Port::Brake)), (switches.count(), 1));
}
