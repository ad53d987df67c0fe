//! `solver.method = "averaged"`: the electrical side is at its periodic steady state at every
//! instant, and all else is stepped. `docs/averaged.md` has the method.

mod doubts;
mod kernel;

pub(super) use doubts::Doubt;
use kernel::Kernel;
use num_dual::Dual64;

use super::inputs::InputSet;
use super::progress::{Failure, Progress, Totals};
use super::task::Task;
use crate::dynamics::{Inputs, Means, Model, Rectifier, State, Terminals, state_positions, states};
use crate::spec::keys::machine::{Method, SOLVER_METHOD, has_magnets};
use crate::spec::keys::terminals::{self, TerminalMode};
use crate::spec::{Choice, significant};
use crate::steady::{Conditions, Surrogate};
use crate::{Circuit, Error, Result, Spec};

/// A capacitor with a longer time constant, in seconds, is a store and no filter.
const SLOWEST_CAPACITOR: f64 = 1.0;

#[derive(Clone, Debug)]
pub(super) struct Averaged {
    surrogate: Surrogate,
    kernel: Kernel,
    /// The last means that outputs were read from.
    shown: Option<(Conditions<f64>, Means<f64>)>,
}

impl Averaged {
    /// Fails for a machine that cannot be averaged.
    pub fn new(spec: &Spec, circuit: &Circuit, model: &Model) -> Result<Self> {
        check(spec, model)?;
        let (mut state, inputs) = (model.initial_state(spec)?, InputSet::at_start(spec));
        model.start_from_inputs(&mut state, &inputs);
        let nominals = states(spec, circuit).into_iter().map(|state| state.nominal);
        Ok(Self {
            surrogate: Surrogate::new(spec, circuit, (model, &state, &inputs))?,
            kernel: Kernel::new(state_positions(spec, 0).into_iter().zip(nominals)),
            shown: None,
        })
    }

    /// Takes over what another has tabulated, where that still holds.
    pub fn inherit(&mut self, other: &mut Self) {
        self.surrogate.inherit(&mut other.surrogate);
    }

    pub fn step(
        &mut self,
        task: &Task,
        progress: &mut Progress,
        lengths: (f64, &mut f64),
    ) -> std::result::Result<Totals, Failure> {
        self.kernel.step((task, &mut self.surrogate), progress, lengths)
    }

    /// Why the last step, or the last evaluation, found no periodic state.
    pub fn take_trouble(&mut self) -> Option<Error> {
        self.kernel.trouble.take()
    }

    /// The means at an instant; NaN where there are none.
    pub fn means(&mut self, model: &Model, state: &State<f64>, inputs: &InputSet) -> Means<f64> {
        let conditions = self.surrogate.conditions(model, state, inputs);
        if let Some((_, means)) = self.shown.filter(|(last, _)| *last == conditions) {
            return means;
        }
        let means = self.means_at(&conditions);
        self.shown = means.torque.is_finite().then_some((conditions, means));
        means
    }

    fn means_at(&mut self, conditions: &Conditions<f64>) -> Means<f64> {
        self.surrogate.means::<true>(conditions).unwrap_or_else(|error| {
            self.kernel.trouble = Some(error);
            Means::UNKNOWN
        })
    }

    /// The means with their change along a seed, by central differences.
    pub fn seeded_means(
        &mut self,
        model: &Model,
        (state, inputs): (&State<f64>, &InputSet),
        (seeded_state, seeded_inputs): (&State<Dual64>, &impl Inputs<Dual64>),
    ) -> Means<Dual64> {
        let at = self.surrogate.conditions(model, state, inputs);
        let mut seeded = self.surrogate.conditions(model, seeded_state, seeded_inputs);
        let means = self.means_at(&at);
        let mut sum = means.zip(&means, |value, _| Dual64::from(value));
        let share = if self.surrogate.is_dear(&at) { 1e-3 } else { 1e-6 };
        for (k, number) in seeded.numbers().into_iter().enumerate().filter(|(_, n)| n.eps != 0.0) {
            let step = share * (number.re.abs() + 1e-2);
            let least = if k < Conditions::<f64>::SIGNED { f64::MIN } else { 0.0 };
            let ends = [(number.re - step).max(least), number.re + step];
            let [below, above] = ends.map(|end| {
                let mut moved = at;
                *moved.numbers()[k] = end;
                self.means_at(&moved)
            });
            let change = above.zip(&below, |a, b| (a - b) / (ends[1] - ends[0]) * number.eps);
            sum = sum.zip(&change, |sum, change| Dual64::new(sum.re, sum.eps + change));
        }
        sum
    }
}

/// Refuses what has no periodic steady state of its own.
fn check(spec: &Spec, model: &Model) -> Result<()> {
    use TerminalMode::{Current, Inverter, SineCurrent, SineVoltage, Voltage};
    let mode = terminals::mode(spec);
    let instead = if has_magnets(spec) { "drive, load or rectifier" } else { "sine_voltage" };
    let (word, auto) = (mode.word(), "set solver.method = \"auto\"");
    let complaint = match (mode, &model.terminals) {
        (Voltage | Current | Inverter, _) => format!(
            "cannot average terminals.mode = \"{word}\", whose waveforms come from outside; \
             {auto}, or use the mode {instead}"
        ),
        (SineVoltage | SineCurrent, _) if has_magnets(spec) => format!(
            "cannot average a magnet machine on terminals.mode = \"{word}\", since it can swing \
             and fall out of step; {auto}, or use the mode drive"
        ),
        (
            _,
            Terminals::Rectifier(Rectifier { capacitance: Some(size), battery_resistance, .. }),
        ) if size * battery_resistance > SLOWEST_CAPACITOR => {
            format!(
                "cannot average a rectifier.capacitance that takes {} s to settle; {auto}, or \
                 leave it out, and give its voltage as battery_voltage from a model of your own",
                significant(size * battery_resistance, 3)
            )
        }
        _ => return Ok(()),
    };
    Err(SOLVER_METHOD.problem(f64::from(Method::Averaged as u8), &complaint).into())
}
