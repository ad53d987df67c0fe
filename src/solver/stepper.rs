//! Cuts a communication step at the carrier's edges and at events, and gives each piece to the
//! quickest kernel that serves it.

use super::averaged::Averaged;
use super::collocation::Tuned;
use super::explicit;
use super::implicit::Implicit;
use super::inputs::InputSet;
use super::progress::{Cause, Failure, Progress, Totals};
use super::task::{Effort, Memory, Task};
use crate::dynamics::{Model, Terminals, state_positions};
use crate::spec::keys::machine::{Method, SOLVER_METHOD};
use crate::{Circuit, Spec};

/// The carrier's edges in one call: some minutes at 20 kHz, and some seconds of work.
const MOST_EDGES: u32 = 50_000_000;

#[derive(Clone, Debug)]
pub(super) struct Stepper {
    pub tuned: Tuned,
    /// None where the tuned kernels serve every state of the machine.
    general: Option<Box<Implicit>>,
    /// Where there is one, it takes every step.
    pub averaged: Option<Box<Averaged>>,
    pub is_tuned_alone: bool,
    pub method: Method,
    /// Where the continuous states lie in the state.
    pub positions: Vec<usize>,
    pub memory: Memory,
}

impl Stepper {
    pub fn new(spec: &Spec, circuit: &Circuit, model: &Model) -> crate::Result<Self> {
        let method = spec.choice(&SOLVER_METHOD).unwrap_or(Method::Auto);
        let positions = state_positions(spec, circuit.rotor_loops.len());
        let averaged = || Averaged::new(spec, circuit, model).map(Box::new);
        let is_tuned_alone = method == Method::Auto && Tuned::always_serves(model);
        let needs_general = matches!(method, Method::Auto | Method::Implicit) && !is_tuned_alone;
        let general = || Box::new(Implicit::new(&positions, model.windings.loops.len()));
        Ok(Self {
            averaged: (method == Method::Averaged).then(averaged).transpose()?,
            tuned: Tuned::new(model, method == Method::Auto),
            general: needs_general.then(general),
            is_tuned_alone,
            method,
            positions,
            memory: Memory::default(),
        })
    }

    /// Takes over what another has learnt of the run.
    pub fn succeed(&mut self, old: &mut Self) {
        self.memory = old.memory;
        if let (Some(own), Some(old)) = (&mut self.averaged, &mut old.averaged) {
            own.inherit(old);
        }
    }

    /// Advances the machine and the inputs' ramps.
    #[inline(always)]
    pub fn step(
        &mut self,
        model: &Model,
        inputs: &mut InputSet,
        progress: &mut Progress,
        length: f64,
        tolerance: f64,
    ) -> Result<Totals, Failure> {
        if let Some(averaged) = &mut self.averaged {
            let lengths = (length, &mut self.memory.general_length);
            let totals = averaged.step(&Task { model, inputs, tolerance }, progress, lengths)?;
            inputs.advance(length);
            return Ok(totals);
        }
        let mut sums = Totals::ZERO;
        let totals = &mut sums;
        let carrier = match &model.terminals {
            Terminals::Inverter(inverter) if inverter.is_switched => Some(inverter),
            _ => None,
        };
        let (mut elapsed, mut effort, mut edges) = (0.0, Effort::default(), 0);
        let has_pulses =
            carrier.is_some() && self.method == Method::Auto && model.windings.is_smooth();
        let mut is_blocked = false;
        loop {
            model.update_switches(&mut progress.state, &mut progress.switches, &*inputs);
            let (task, remaining) = (&Task { model, inputs, tolerance }, length - elapsed);
            let later =
                |failure: Failure| Failure { elapsed: elapsed + failure.elapsed, ..failure };
            let is_joined = || model.floating_legs(&progress.switches) == 0;
            if has_pulses && !is_blocked && is_joined() && Tuned::serves(task, progress, remaining)
            {
                let taken = self.tuned.pulse(
                    task,
                    progress,
                    &mut self.memory,
                    remaining,
                    totals,
                    &mut effort,
                );
                let taken = taken.map_err(later)?;
                if taken >= remaining {
                    return Ok(sums);
                }
                (elapsed, is_blocked) = (elapsed + taken, true);
                continue;
            }
            is_blocked = false;
            let edge =
                carrier.map(|inverter| inverter.time_to_edge(&progress.switches.carrier, &*inputs));
            let piece = edge.filter(|&edge| edge < remaining * (1.0 - 1e-12)).unwrap_or(remaining);

            let Self { tuned, general, is_tuned_alone, method, positions, memory, .. } = self;
            let effort = &mut effort;
            let event = match general {
                None if *is_tuned_alone => {
                    tuned.step(task, progress, memory, piece, totals, effort)
                }
                None => explicit::step(task, (*method, positions), progress, piece, totals, effort),
                Some(_) if *method == Method::Auto && Tuned::serves(task, progress, piece) => {
                    tuned.step(task, progress, memory, piece, totals, effort)
                }
                Some(general) => general.step(
                    task,
                    progress,
                    (piece, &mut memory.general_length),
                    totals,
                    effort,
                ),
            };
            let event = event.map_err(later)?;

            let taken = event.map_or(piece, |event| event.elapsed);
            elapsed += taken;
            inputs.advance(taken);
            if let Some(inverter) = carrier {
                progress.switches.carrier.advance(taken * inverter.frequency);
            }
            if let Some(margin) = event.and_then(|event| event.margin) {
                let currents =
                    model.switch(margin, progress.state.currents(), &mut progress.switches);
                progress.state.set_currents(currents);
            }
            if taken >= remaining || elapsed >= length {
                return Ok(sums);
            }
            // Edges are work that the user asked for, so they have a limit of their own.
            if event.is_none() {
                (*effort, edges) = (Effort::default(), edges + 1);
                if edges > MOST_EDGES {
                    return Err(Failure { elapsed, cause: Cause::TooMuchWork });
                }
            }
        }
    }
}
