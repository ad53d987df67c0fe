//! The calls of Model Exchange, and directional derivatives.

use super::instance::{Instance, Run};
use super::log::Category;
use super::modes::Mode;
use super::setup::Pending;
use super::{fmi2EventInfo, fmi2Type};
use crate::spec::keys::disc;
use crate::spec::keys::machine::is_averaged;
use crate::spec::{Type, Variable};
use crate::{Error, Port, Result};

impl Instance {
    /// No equation holds the time, so it may move either way, and past the stop time.
    pub fn set_time(&mut self, time: f64) -> Result<()> {
        if !time.is_finite() {
            return Err(Error::input(format!("time = {time} is not allowed; give a finite one")));
        }
        if self.mode.is_setting_up() {
            (self.setup.start, self.run) = (time, None);
        } else if time != self.time() {
            self.check_integration(time)?;
            self.run()?.simulation.set_time(time);
            // The importer has moved on with states of its own.
            self.pending.restart = false;
        }
        Ok(())
    }

    /// The model that OpenModelica's `importFMU` makes ends the first event only as time passes 0.
    /// From any other start it holds the states still, and reports success.
    fn check_integration(&self, time: f64) -> Result<()> {
        let start = self.setup.start;
        if self.habits.integrates
            || self.mode != Mode::Event
            || start == 0.0
            || self.time() == start
        {
            return Ok(());
        }
        Err(Error::input(format!(
            "time has moved from the start, {start} s, to {time} s, but no derivative was read, so \
             the states stand still; call fmi2EnterContinuousTimeMode first. In OpenModelica, start \
             at time 0, or use the package that `axflux modelica` writes"
        )))
    }

    /// The run, if it has this many states.
    pub fn with_states(&mut self, count: usize) -> Result<&mut Run> {
        let run = self.run()?;
        let expected = run.states.len();
        if count == expected {
            return Ok(run);
        }
        Err(Error::input(format!(
            "nx = {count}, but this machine has {expected} states; pass that number"
        )))
    }

    /// The model description fixes the number of states, and with it a disc's rotor loops.
    pub fn check_state_count(&self, variable: &Variable, value: f64) -> Result<()> {
        let counts_states = [&disc::LOOPS, &disc::HARMONIC_LOOPS, &disc::HIGHEST_ORDER]
            .iter()
            .any(|key| key.reference == variable.reference);
        if self.interface == fmi2Type::fmi2ModelExchange
            && counts_states
            && !is_averaged(self.machine.packed())
            && self.machine.packed().get(variable) != Some(value)
        {
            let complaint = "would change the number of states, which Model Exchange fixes; pack \
                             the machine again with this value";
            return Err(variable.problem(value, complaint).into());
        }
        Ok(())
    }

    pub fn derivatives(&mut self, derivatives: &mut [f64]) -> Result<()> {
        self.habits.integrates = true;
        if let Some(now) = self.run()?.simulation.averaged_inputs() {
            let later = self.habits.foreseen.filter(|foreseen| foreseen.0 > now.0);
            self.habits.foreseen = later.or(Some(now));
        }
        let run = self.with_states(derivatives.len())?;
        run.simulation.derivatives(derivatives);
        let Some(index) = derivatives.iter().position(|rate| !rate.is_finite()) else {
            return Ok(());
        };
        let (name, time) = (&run.states[index].name, run.simulation.time());
        run.simulation.missing_periodic_state(time).map_or(Ok(()), Err)?;
        Err(Error::failure(format!(
            "the derivative of {name} is {} at time {time} s: the states have diverged; use a \
             stiff solver or shorter steps",
            derivatives[index]
        )))
    }

    /// Every indicator is above zero after an event. A switch that has moved since then takes them
    /// below, so switches need none of their own. The last waits until time moves on, for importers
    /// that set the inputs before they read the signs to compare with.
    pub fn indicators(&mut self, indicators: &mut [f64]) -> Result<()> {
        let is_switched = self.pending.switches != 0;
        let is_fresh = self.habits.switched_at == Some(self.time());
        let run = self.run()?;
        let (count, expected) = (indicators.len(), run.indicator_buffer.len());
        if count != expected {
            return Err(Error::input(format!(
                "ni = {count}, but this machine has {expected} event indicators; pass that number"
            )));
        }
        if is_switched {
            indicators.fill(-1.0);
            indicators.last_mut().filter(|_| is_fresh).into_iter().for_each(|last| *last = 1.0);
        } else if count > 0 {
            indicators.fill(1.0);
            run.simulation.indicators(indicators);
        }
        Ok(())
    }

    pub fn nominals(&mut self, nominals: &mut [f64]) -> Result<()> {
        let states = &self.with_states(nominals.len())?.states;
        nominals.iter_mut().zip(states).for_each(|(nominal, state)| *nominal = state.nominal);
        Ok(())
    }

    pub fn update_switches(&mut self) -> Result<fmi2EventInfo> {
        let simulation = &mut self.run()?.simulation;
        let (has_switched, edge) = (simulation.update_switches(), simulation.next_time_event());
        let Pending { switches, restart } = std::mem::take(&mut self.pending);
        self.log.write(Category::Events, format_args!("event at time {} s", self.time()));
        Ok(fmi2EventInfo {
            nominalsOfContinuousStatesChanged: restart.into(),
            // The derivatives jump, and some importers restart their solver only on this.
            valuesOfContinuousStatesChanged: (has_switched || switches != 0 || restart).into(),
            nextEventTimeDefined: edge.is_some().into(),
            nextEventTime: edge.unwrap_or(0.0),
            ..Default::default()
        })
    }

    /// A switch that was set after the event's last update would leave no crossing to be found.
    pub fn end_event(&mut self) -> Result<()> {
        if self.pending.switches != 0 {
            self.update_switches()?;
        }
        self.habits.integrates = true;
        (self.habits.completed, self.habits.foreseen) =
            (self.run()?.simulation.averaged_inputs(), None);
        self.enter(Mode::Continuous)
    }

    /// Whether the importer's solver has run past this time with inputs that no longer hold.
    /// FMPy sets them only at its rows, and without currents a solver's steps span many rows.
    fn has_run_ahead(&mut self) -> Result<bool> {
        let Some((time, inputs)) = self.run()?.simulation.averaged_inputs() else {
            return Ok(false);
        };
        let seen = self.habits.completed.replace((time, inputs)).zip(self.habits.foreseen);
        Ok(seen.is_some_and(|((before, old), (ahead, assumed))| {
            before < time && time < ahead && assumed == old && inputs != old
        }))
    }

    /// An input that jumps outside an event leaves a switch due, with no crossing to show it.
    pub fn needs_event(&mut self) -> Result<bool> {
        self.log_warnings();
        let is_pending = self.has_run_ahead()? || self.pending.switches != 0;
        let Run { simulation, indicator_buffer, .. } = self.run()?;
        if !indicator_buffer.is_empty() {
            indicator_buffer.fill(1.0);
            simulation.indicators(indicator_buffer);
        }
        Ok(is_pending || indicator_buffer.iter().any(|&indicator| indicator <= 0.0))
    }

    pub fn directional_derivative(
        &mut self,
        unknowns: &[u32],
        knowns: &[u32],
        seed: &[f64],
        changes: &mut [f64],
    ) -> Result<()> {
        if let Some(index) = seed.iter().position(|value| !value.is_finite()) {
            let value = seed[index];
            return Err(Error::input(format!("dvKnown[{index}] is {value}; give finite values")));
        }
        if knowns.iter().any(|&known| self.is_real_switch(known)) {
            let smooth = knowns.iter().zip(seed).filter(|&(&known, _)| !self.is_real_switch(known));
            let (knowns, seed): (Vec<u32>, Vec<f64>) = smooth.unzip();
            return self.directional_derivative(unknowns, &knowns, &seed, changes);
        }
        let names_state = self.run()?.states.iter().any(|state| knowns.contains(&state.reference));
        if !self.mode.is_setting_up() || names_state {
            return self.run()?.simulation.directional_derivative(unknowns, knowns, seed, changes);
        }
        let original = self.setup.changes.clone();
        let result = self.initial_derivative(unknowns, knowns, seed, changes);
        (self.setup.changes, self.run) = (original, None);
        result
    }

    /// A switch that is declared as a real may be a known, along which nothing changes.
    fn is_real_switch(&self, reference: u32) -> bool {
        Port::from_reference(reference).is_some_and(|port| port.variable().value_type != Type::Real)
            && self.settable(Type::Real, reference).is_ok()
    }

    /// In initialization the parameters are knowns too, and the states follow from the knowns.
    /// That leads through the field solution, so it takes central differences.
    fn initial_derivative(
        &mut self,
        unknowns: &[u32],
        knowns: &[u32],
        seed: &[f64],
        changes: &mut [f64],
    ) -> Result<()> {
        changes.fill(0.0);
        for (&known, &seed) in knowns.iter().zip(seed) {
            let (variable, value) =
                (self.settable(Type::Real, known)?, self.get(Type::Real, known)?);
            let step = 1e-6 * value.abs().max(1e-3 * variable.nominal);
            let (low, high) = ((value - step).max(variable.min), (value + step).min(variable.max));
            let mut at = |value: f64| {
                self.set(Type::Real, [(known, value)].into_iter())?;
                unknowns
                    .iter()
                    .map(|&unknown| self.get(Type::Real, unknown))
                    .collect::<Result<Vec<_>>>()
            };
            for (change, (below, above)) in
                changes.iter_mut().zip(at(low)?.into_iter().zip(at(high)?))
            {
                *change += seed * ((above - below) / (high - low));
            }
            self.set(Type::Real, [(known, value)].into_iter())?;
        }
        Ok(())
    }
}
