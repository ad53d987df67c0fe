//! One running machine, and its steps.

use super::inputs::InputSet;
use super::ports::Ports;
use super::progress::{Progress, Totals};
use super::stepper::Stepper;
use super::task::{Effort, Task};
use super::watch::Watch;
use crate::dynamics::{Electrical, Model, Switches};
use crate::spec::keys::machine;
use crate::{Circuit, Error, Problem, Result, Spec};

/// A machine with its terminals and shaft, at one instant.
///
/// ```
/// use axflux::{Circuit, Port, Simulation, spec};
///
/// let text = std::fs::read_to_string("examples/machines/battery_charger.toml")?;
/// let spec = spec::read_text(&text, None, &[])?.spec;
/// let mut simulation = Simulation::new(&spec, &Circuit::new(&spec)?, 0.0)?;
/// simulation.set_input(Port::BatteryVoltage, 110.0)?;
/// simulation.step(0.1)?;
/// assert!(simulation.get(Port::MeanDcCurrent) > 0.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Simulation {
    pub(super) model: Model,
    pub(super) progress: Progress,
    pub(super) inputs: InputSet,
    pub(super) stage: Stage,
    pub(super) time: f64,
    pub(super) tolerance: f64,
    /// The integrals over the last step, and its length.
    pub(super) last_step: (Totals, f64),
    pub(super) stepper: Box<Stepper>,
    /// The electrical side, once an output has needed it.
    pub(super) now: Option<Electrical<f64>>,
    pub(super) ports: Ports,
    /// The time up to which Model Exchange has advanced the carrier.
    pub(super) carrier_time: f64,
    watch: Watch,
    /// The start of the step, to go back to when it fails.
    pub(super) fallback: Progress,
}

/// The numbers are part of saved states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    /// Before the first step, some states follow the inputs.
    Starting = 0,
    Stepping = 1,
    /// The importer integrates.
    ModelExchange = 2,
    /// Before the first step, with the states fixed.
    Ready = 3,
}

impl Simulation {
    /// The machine in its initial state, with its inputs at their start values.
    pub fn new(spec: &Spec, circuit: &Circuit, start_time: f64) -> Result<Self> {
        let model = Model::new(spec, circuit)?;
        let ports = Ports::new(spec, &model);
        let inputs = InputSet::at_start(spec);
        let mut progress = Progress {
            state: model.initial_state(spec)?,
            turns: 0.0,
            switches: Switches::default(),
            off_map: None,
        };
        progress.wrap_angles();
        model.start_from_inputs(&mut progress.state, &inputs);
        let stepper = Box::new(Stepper::new(spec, circuit, &model)?);
        Ok(Self {
            fallback: progress.clone(),
            watch: Watch::new(&model, stepper.averaged.is_some()),
            stepper,
            model,
            progress,
            inputs,
            stage: Stage::Starting,
            time: start_time,
            tolerance: spec.require(&machine::SOLVER_TOLERANCE)?,
            last_step: (Totals::ZERO, 1.0),
            now: None,
            ports,
            carrier_time: start_time,
        })
    }

    /// Goes on from the present state with new values of the [tunable](crate::spec::Variable::is_tunable)
    /// keys. All else in `spec` must be as it was. When it fails, nothing has changed.
    pub fn retune(&mut self, spec: &Spec, circuit: &Circuit) -> Result<()> {
        let model = Model::new(spec, circuit)?;
        let mut stepper = Stepper::new(spec, circuit, &model)?;
        if stepper.positions != self.stepper.positions
            || Ports::new(spec, &model).sources != self.ports.sources
        {
            return Err(Error::input("a run cannot change its states or ports; start a new one"));
        }
        stepper.succeed(&mut self.stepper);
        self.advance_carrier();
        (self.model, *self.stepper) = (model, stepper);
        (self.now, self.last_step.0.end_torque) = (None, None);
        Ok(())
    }

    /// Replaces `solver.tolerance`. A value outside its range counts as the nearest within.
    pub fn set_tolerance(&mut self, tolerance: f64) {
        self.tolerance =
            tolerance.max(machine::SOLVER_TOLERANCE.min).min(machine::SOLVER_TOLERANCE.max);
    }

    /// Until this call or the first step, a capacitor and a wind rotor start where the inputs are.
    #[doc(hidden)]
    pub fn fix_initial_state(&mut self) {
        if self.stage == Stage::Starting {
            self.stage = Stage::Ready;
        }
    }

    /// The time, in seconds.
    #[inline]
    pub fn time(&self) -> f64 {
        self.time
    }

    /// Adopts the importer's time. Only messages use it, so a late start costs no accuracy.
    #[inline]
    pub fn set_time(&mut self, time: f64) {
        self.time = time;
    }

    pub(super) fn electrical(&self) -> Electrical<f64> {
        self.present().0
    }

    /// Reading an output changes nothing, so whatever new inputs switch does so in a copy.
    #[inline(always)]
    pub(super) fn present(&self) -> (Electrical<f64>, Switches) {
        let Self { model, progress, inputs, .. } = self;
        let mut switches = progress.switches;
        let now = match model.can_switch() && self.stage != Stage::ModelExchange {
            true => model.electrical_after_switching(&progress.state, &mut switches, inputs),
            false => model.electrical(&progress.state, &switches, inputs),
        };
        (now, switches)
    }

    /// Notes the limits that the present instant passes. A step does so by itself; in Model
    /// Exchange the caller does, at instants that the integrator has accepted.
    #[inline(always)]
    pub(crate) fn watch_limits(&mut self) {
        if self.watch.is_open() {
            if self.stage == Stage::ModelExchange {
                self.progress.watch_map(&self.model, &self.inputs);
            }
            if let Some(averaged) = &mut self.stepper.averaged {
                let machine = (&self.model, &mut self.progress, &self.inputs);
                self.watch.note_averaging(averaged, machine, self.time);
            }
            self.watch.note(&self.model, &self.progress, &self.inputs, self.time);
        }
    }

    /// Whether [`Self::take_warnings`] has any.
    #[inline(always)]
    pub fn has_warnings(&self) -> bool {
        self.watch.has_news()
    }

    /// Where the steps since the last call left the model's data, such as a Cp table. Each kind
    /// of warning is given once in a run.
    #[cold]
    pub fn take_warnings(&mut self) -> Vec<Problem> {
        self.watch.take_warnings()
    }

    /// Advances by `length` seconds. When it fails, the machine is as it was before.
    #[inline]
    pub fn step(&mut self, length: f64) -> Result<()> {
        if !(SHORTEST_STEP..=f64::MAX).contains(&length) {
            return empty_step(length);
        }
        let Self { stepper, model, inputs, progress, last_step, .. } = self;
        let task = Task { model, inputs, tolerance: self.tolerance };
        let Stepper { tuned, memory, .. } = &mut **stepper;
        if !tuned.try_quickly(task, progress, memory, length, &mut last_step.0) {
            match self.stepper.is_tuned_alone && !self.inputs.has_ramps() {
                true => self.integrate_whole(length)?,
                false => self.integrate(length)?,
            }
        }
        self.last_step.1 = length;
        (self.stage, self.now) = (Stage::Stepping, None);
        self.time += length;
        self.watch_limits();
        Ok(())
    }

    /// One piece on a tuned kernel, which switches nothing but its diodes.
    #[inline(never)]
    fn integrate_whole(&mut self, length: f64) -> Result<()> {
        if self.model.shaft.turbine.is_some() {
            self.watch_limits();
        }
        let Self { stepper, model, inputs, progress, fallback, .. } = self;
        fallback.state.copy_from(&progress.state);
        let before = (progress.turns, progress.switches.bridge, stepper.memory);
        let (task, mut totals) = (Task { model, inputs, tolerance: self.tolerance }, Totals::ZERO);
        let Stepper { tuned, memory, .. } = &mut **stepper;
        if let Err(failure) =
            tuned.step(&task, progress, memory, length, &mut totals, &mut Effort::default())
        {
            progress.state.copy_from(&fallback.state);
            (progress.turns, progress.switches.bridge, *memory) = before;
            return Err(failure.into_error(self.time, length));
        }
        let Totals { torque, power, dc_current, .. } = totals;
        self.last_step.0 = Totals { torque, power, dc_current, end_torque: None };
        Ok(())
    }

    #[inline(never)]
    fn integrate(&mut self, length: f64) -> Result<()> {
        // What held inputs pass shows at the step's end too.
        if self.inputs.has_ramps() || self.model.shaft.turbine.is_some() {
            self.watch_limits();
        }
        let mut ramps = None;
        if self.inputs.has_ramps() {
            ramps = Some(self.inputs.clone());
            self.inputs.keep_in_range(length);
        }
        self.fallback.copy_from(&self.progress);
        let memory = self.stepper.memory;
        let Self { stepper, model, inputs, progress, .. } = self;
        let result = stepper.step(model, inputs, progress, length, self.tolerance);
        if result.is_err() {
            self.progress.copy_from(&self.fallback);
            self.stepper.memory = memory;
            if let Some(inputs) = ramps {
                self.inputs = inputs;
            }
        }
        self.last_step.0 = result.map_err(|failure| {
            let unsettled = self.missing_periodic_state(self.time + failure.elapsed);
            unsettled.unwrap_or_else(|| failure.into_error(self.time, length))
        })?;
        Ok(())
    }

    /// Why the averaged solver has just found no means, if that is so.
    #[cold]
    pub(crate) fn missing_periodic_state(&mut self, time: f64) -> Option<Error> {
        let cause = self.stepper.averaged.as_mut()?.take_trouble()?;
        Some(Error::failure(format!(
            "solver.method = \"averaged\" finds no periodic state at time {time} s, where \"auto\" needs none: {cause}"
        )))
    }
}

/// A shorter step changes no state, and its inverse could overflow.
const SHORTEST_STEP: f64 = 1e-30;

#[cold]
fn empty_step(length: f64) -> Result<()> {
    if (0.0..SHORTEST_STEP).contains(&length) {
        return Ok(());
    }
    Err(Error::input(format!(
        "a step of {length} s is not possible; give a finite length above zero"
    )))
}
