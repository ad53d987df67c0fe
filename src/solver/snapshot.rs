//! A run's whole state as a list of numbers. Saved FMU states hold this list, so its layout only
//! grows: each section starts with its length, and a reader keeps its own start values for
//! entries that an older writer lacked.

use super::progress::{Progress, Totals};
use super::simulation::{Simulation, Stage};
use super::task::Memory;
use crate::dynamics::{Inputs, SLOTS, Switches, Terminals};
use crate::{Error, Port, Result};

/// No state that a run can reach is larger.
const LARGEST: f64 = 1e100;

#[doc(hidden)]
impl Simulation {
    /// Everything that later results depend on, apart from the parameters.
    pub fn snapshot(&self) -> Vec<f64> {
        let Progress { state, turns, switches, .. } = &self.progress;
        let (Totals { torque, power, dc_current, end_torque }, length) = self.last_step;
        let Memory { short_length, long_length, torque_trend, general_length } =
            self.stepper.memory;
        let input = |&port: &Port| {
            [self.inputs.get(port), self.inputs.rate(port), f64::from(self.inputs.is_fresh(port))]
        };
        let has_events = self.stage == Stage::ModelExchange && self.switched_inverter().is_some();
        let since_event = if has_events { self.time - self.carrier_time } else { 0.0 };
        let sections: [Vec<f64>; 7] = [
            vec![self.time, f64::from(self.stage as u8), self.tolerance, *turns],
            [torque, power, dc_current, length].into_iter().chain(end_torque).collect(),
            [short_length, long_length]
                .into_iter()
                .chain(torque_trend)
                .chain([general_length, since_event])
                .collect(),
            switches.numbers(),
            state.slots.to_vec(),
            state.values().skip(SLOTS).collect(),
            Port::ALL.iter().flat_map(input).collect(),
        ];
        sections
            .into_iter()
            .flat_map(|section| std::iter::once(section.len() as f64).chain(section))
            .collect()
    }

    /// Goes back to a snapshot of the same machine. One that no run could have left is refused,
    /// and changes nothing.
    pub fn restore(&mut self, snapshot: &[f64]) -> Result<()> {
        // No state changes the averaged solver's table, and it is too large to copy.
        let averaged = self.stepper.averaged.take();
        let mut restored = self.clone();
        let result = restored.read(snapshot).map(|()| *self = restored);
        self.stepper.averaged = averaged;
        result.ok_or_else(|| {
            Error::input("the saved state does not fit this machine; use one that this FMU wrote with these parameters")
        })
    }

    fn read(&mut self, mut rest: &[f64]) -> Option<()> {
        require(rest.iter().skip(2).all(|value| value.abs() <= LARGEST))?;
        let mut section = || {
            let (&length, tail) = rest.split_first()?;
            let (section, tail) = tail.split_at_checked(whole(length, 0..=i32::MAX)? as usize)?;
            rest = tail;
            Some(section)
        };

        let &[time, stage, tolerance, turns] = section()? else { return None };
        require(time.is_finite() && tolerance > 0.0)?;
        self.stage = [Stage::Starting, Stage::Stepping, Stage::ModelExchange, Stage::Ready]
            [whole(stage, 0..=3)? as usize];
        (self.time, self.progress.turns, self.now) = (time, turns, None);
        self.set_tolerance(tolerance);

        let (&[torque, power, dc_current, length], end) = section()?.split_first_chunk()?;
        require(length >= 1.0 / LARGEST && end.len() <= 1)?;
        self.last_step =
            (Totals { torque, power, dc_current, end_torque: end.first().copied() }, length);

        let (&[short_length, long_length], trend) = section()?.split_first_chunk()?;
        let (&torque_trend, later) = trend.split_first_chunk()?;
        let (general_length, since_event) = match *later {
            [] => (Memory::default().general_length, 0.0),
            [length, since_event] => (length, since_event),
            _ => return None,
        };
        require(short_length > 0.0 && long_length > 0.0 && general_length > 0.0)?;
        self.stepper.memory = Memory { short_length, long_length, torque_trend, general_length };
        self.carrier_time = time - since_event;

        let switches = Switches::from_numbers(section()?)?;
        if self.model.short_resistance.is_none() {
            let is_inverter = matches!(self.model.terminals, Terminals::Inverter(_));
            require(switches.is_healthy() && (is_inverter || switches.bridge.is_possible()))?;
        }
        self.progress.switches = switches;

        let (state, slots) = (&mut self.progress.state, section()?);
        state.slots.get_mut(..slots.len())?.copy_from_slice(slots);
        let loops = section()?;
        require(loops.len() == 2 * state.loops.len())?;
        loops.iter().enumerate().for_each(|(part, &value)| *state.at(SLOTS + part) = value);

        let (inputs, []) = section()?.as_chunks() else { return None };
        require(inputs.len() <= Port::ALL.len() && rest.is_empty())?;
        for (&port, &[value, rate, fresh]) in Port::ALL.iter().zip(inputs) {
            require(if self.is_input(port) {
                port.variable().check(value).is_ok()
            } else {
                value == 0.0 && rate == 0.0
            })?;
            self.inputs.set(port, value);
            self.inputs.set_rate(port, rate, whole(fresh, 0..=1)? == 1);
        }
        Some(())
    }
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn whole(value: f64, range: std::ops::RangeInclusive<i32>) -> Option<i32> {
    Some(value as i32).filter(|&whole| f64::from(whole) == value && range.contains(&whole))
}
