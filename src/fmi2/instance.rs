//! One instance: its set-up, its run, and the steps of Co-Simulation.

use super::fmi2Type;
use super::log::{Category, Log};
use super::machine::{Machine, Values};
use super::modes::Mode;
use super::setup::{Pending, Setup, Shelf};
use crate::dynamics::{StateVariable, indicator_count, states};
use crate::spec::keys::machine::SOLVER_TOLERANCE;
use crate::{Circuit, Error, Port, Result, Simulation, Spec};

pub(super) struct Instance {
    pub interface: fmi2Type,
    pub mode: Mode,
    pub setup: Setup,
    /// Made from the set-up when a call first needs it, and dropped when the set-up changes.
    pub run: Option<Run>,
    pub pending: Pending,
    pub machine: Machine,
    pub shelf: Shelf,
    pub log: Log,
    pub habits: Habits,
}

/// What has been seen of the importer. It changes no result, so no saved state holds it.
#[derive(Default)]
pub(super) struct Habits {
    /// It has sent an input derivative above the first, and was told that those are ignored.
    pub extrapolates: bool,
    /// It has read the derivatives, or ended an event.
    pub integrates: bool,
    /// The time at which it last moved a switch.
    pub switched_at: Option<f64>,
    /// The time and the inputs of its last completed step, and of the latest derivatives since the
    /// last event. They are kept only for the averaged solver.
    pub completed: Option<(f64, u64)>,
    pub foreseen: Option<(f64, u64)>,
}

pub(super) struct Run {
    pub simulation: Simulation,
    /// The `circuit.*` values.
    pub calculated: Values,
    pub states: Vec<StateVariable>,
    /// Room for all states or derivatives, and for all indicators, so that no call allocates.
    pub state_buffer: Vec<f64>,
    pub indicator_buffer: Vec<f64>,
}

/// The values of the calculated parameters, at a run's start and after each tuning.
pub(super) fn calculated(circuit: &Circuit) -> Values {
    circuit.calculated().into_iter().map(|(key, value)| (key.reference, value)).collect()
}

/// How far a time may be off: enough for a clock in single precision or in whole nanoseconds.
#[inline(always)]
fn rounding(time: f64) -> f64 {
    2e-7 * time.abs() + 1e-9
}

impl Instance {
    pub fn new(interface: fmi2Type, spec: Spec, log: Log) -> Self {
        Self {
            interface,
            mode: Mode::Instantiated,
            setup: Setup::default(),
            run: None,
            pending: Pending::default(),
            machine: Machine::new(spec),
            shelf: Shelf::default(),
            log,
            habits: Habits::default(),
        }
    }

    /// Like a new instance, but for the saved states and the field solution, which are kept.
    pub fn reset(&mut self) {
        (self.mode, self.run) = (Mode::Instantiated, None);
        (self.setup, self.pending, self.habits) = Default::default();
        self.log.reset();
    }

    pub fn set_up(&mut self, tolerance: Option<f64>, start: f64, stop: Option<f64>) -> Result<()> {
        let (tolerance, stop) = (tolerance.unwrap_or(0.0), stop.unwrap_or(f64::INFINITY));
        let complaint = if !(0.0..f64::INFINITY).contains(&tolerance) {
            format!("tolerance = {tolerance} is not allowed; give a finite one above 0")
        } else if !start.is_finite() {
            format!("startTime = {start} is not allowed; give a finite time")
        } else if stop.is_nan() || stop < start {
            format!("stopTime = {stop} is not allowed; give one from the start, {start} s")
        } else {
            // Sums of steps gather rounding over the run, and a late start adds its last digits.
            let latest = stop + rounding(stop - start) + 1e-12 * stop.abs();
            (self.setup.start, self.setup.latest, self.setup.tolerance) =
                (start, latest, tolerance);
            self.run = None;
            return Ok(());
        };
        Err(Error::input(complaint))
    }

    /// A change of mode that computes nothing, and so cannot fail.
    pub fn enter(&mut self, mode: Mode) -> Result<()> {
        self.mode = mode;
        Ok(())
    }

    pub fn exit_initialization(&mut self) -> Result<()> {
        let interface = self.interface;
        let simulation = &mut self.run()?.simulation;
        self.mode = match interface {
            fmi2Type::fmi2CoSimulation => {
                simulation.fix_initial_state();
                self.warn_of_unmet_tolerance();
                Mode::Stepping
            }
            fmi2Type::fmi2ModelExchange => {
                simulation.begin_model_exchange();
                Mode::Event
            }
        };
        Ok(())
    }

    /// The run, computed now if the set-up has changed.
    #[inline(always)]
    pub fn run(&mut self) -> Result<&mut Run> {
        if self.run.is_none() {
            self.start_run()?;
        }
        Ok(self.run.as_mut().expect("it was just made"))
    }

    #[cold]
    fn start_run(&mut self) -> Result<()> {
        self.run = Some(self.new_run(&self.setup.clone(), self.mode)?);
        Ok(())
    }

    pub fn new_run(&mut self, setup: &Setup, mode: Mode) -> Result<Run> {
        let (spec, circuit) = self.machine.solve(&setup.changes, &self.log)?;
        let mut simulation = Simulation::new(&spec, &circuit, setup.start)?;
        simulation.set_tolerance(self.tolerance(setup));
        for &port in Port::ALL {
            if let Some(&rate) = setup.rates.get(&(port as u32)) {
                simulation.set_input_rate(port, rate)?;
            }
        }
        if self.interface == fmi2Type::fmi2ModelExchange && !mode.is_setting_up() {
            simulation.begin_model_exchange();
        }
        let states = states(&spec, &circuit);
        Ok(Run {
            simulation,
            calculated: calculated(&circuit),
            state_buffer: vec![0.0; states.len()],
            indicator_buffer: vec![0.0; indicator_count(&spec)],
            states,
        })
    }

    /// Importers send a tolerance unasked, so one that the user set comes first.
    fn tolerance(&self, setup: &Setup) -> f64 {
        let packed = self.machine.packed();
        let own = self.machine.value(&setup.changes, &SOLVER_TOLERANCE);
        let is_chosen =
            packed.is_given(&SOLVER_TOLERANCE) || packed.get(&SOLVER_TOLERANCE) != Some(own);
        if is_chosen || setup.tolerance == 0.0 {
            own
        } else if setup.changes.contains_key(&SOLVER_TOLERANCE.reference) {
            // Set to its default: by the user, or by an importer that writes every start value back.
            own.min(setup.tolerance)
        } else {
            setup.tolerance
        }
    }

    fn warn_of_unmet_tolerance(&self) {
        let (asked, used) = (self.setup.tolerance, self.tolerance(&self.setup));
        let is_handed_back = self.machine.packed().get(&SOLVER_TOLERANCE) == Some(asked);
        if 0.0 < asked && asked < used && !is_handed_back {
            let message = format_args!(
                "solver.tolerance = {used:e} holds, although the importer asks for {asked:e}; set \
                 solver.tolerance to tighten it"
            );
            self.log.write(Category::Warning, message);
        }
    }

    pub fn time(&self) -> f64 {
        self.run.as_ref().map_or(self.setup.start, |run| run.simulation.time())
    }

    /// Adopts the importer's time, and integrates exactly its step.
    #[inline(always)]
    pub fn do_step(&mut self, time: f64, length: f64) -> Result<()> {
        let latest = self.setup.latest;
        let simulation = &mut self.run()?.simulation;
        let reached = simulation.time();
        let follows = (time - reached).abs() <= rounding(reached) + 0.01 * length;
        if !(follows && time + length <= latest) {
            return Err(misplaced_step(time, length, reached, latest));
        }
        simulation.set_time(time);
        simulation.step(length).inspect_err(|_| simulation.set_time(reached))?;
        if simulation.has_warnings() {
            self.log_warnings();
        }
        self.log.step_finished();
        Ok(())
    }

    /// Logs where the run has left the model's data, up to the present instant.
    #[inline(never)]
    pub fn log_warnings(&mut self) {
        let Some(Run { simulation, .. }) = &mut self.run else { return };
        simulation.watch_limits();
        if simulation.has_warnings() {
            self.log.warn(&simulation.take_warnings());
        }
    }
}

#[cold]
fn misplaced_step(time: f64, length: f64, reached: f64, latest: f64) -> Error {
    Error::input(if !(0.0..f64::INFINITY).contains(&length) {
        format!("communicationStepSize = {length} is not allowed; give a finite step above 0")
    } else if time + length > latest {
        format!(
            "the step of {length} s from time {time} s passes the stop time; give \
             fmi2SetupExperiment a later one, or none"
        )
    } else {
        format!(
            "currentCommunicationPoint = {time} s, but the machine is at {reached} s; step on from \
             there, or go back with fmi2SetFMUstate"
        )
    })
}
