//! The tuned kernels: Radau collocation in which all nodes of a substep are one vector.
//!
//! For a given motion the circuit is linear, and is solved implicitly; the shaft is then
//! integrated from its torque, and the two are repeated until they agree. A short step takes
//! 4 nodes and one pass, a long one substeps of 8 nodes. `docs/solver.md` has the method.

mod attempt;
mod bridge;
mod common;
mod converter;
mod diodes;
mod induction;
mod iron;
mod joined;
mod linear;
mod pulses;
mod quick;
mod slow;
mod substep;

use attempt::{Method, Outcome, Span};
use converter::Converter;
use diodes::Diodes;
use induction::Induction;
use joined::Joined;
use linear::Linear;
use pulses::Pulses;
use quick::Quick;
use substep::Kernel;

use super::nodes::simd::{Family, Selected, Simd};
use super::progress::{Cause, Failure, Progress, Totals};
use super::task::{Effort, Event, Memory, Task};
use crate::dynamics::{CommonPath, EXTRA_RESISTANCES, Inputs, Model, Terminals};

/// Rounding in the error estimates is not far below this.
const TIGHTEST_TOLERANCE: f64 = 1e-11;

/// Where a salient machine's currents decay this many times in a substep, iterating on its
/// saliency costs more than the general kernel does.
const STIFFEST_IRON: f64 = 30.0;

/// The periods of a carrier in one substep, which bounds the work of a pass.
const MOST_PERIODS: f64 = 16.0;

#[derive(Clone, Debug)]
pub(super) struct Tuned(Selected<EveryMethod>);

#[derive(Clone, Debug)]
struct EveryMethod;

#[derive(Clone, Debug)]
struct Methods<V: Simd> {
    quick: Option<Box<Quick<V>>>,
    short: Method<4, V>,
    long: Method<8, V>,
}

impl Family for EveryMethod {
    type With<V: Simd> = Methods<V>;
    /// The machine, and whether the quick path may be taken.
    type Source<'a> = (&'a Model, bool);

    fn build<V: Simd>((model, is_quick): (&Model, bool)) -> Methods<V> {
        Methods {
            quick: Quick::new(model).filter(|_| is_quick).map(Box::new),
            short: Method::new(model),
            long: Method::new(model),
        }
    }
}

impl Tuned {
    pub fn new(model: &Model, is_quick: bool) -> Self {
        Self(Selected::new((model, is_quick)))
    }

    /// Whether a kernel serves this machine whatever its inputs are, and switches by itself.
    pub fn always_serves(model: &Model) -> bool {
        model.short_resistance.is_none()
            && match model.terminals {
                Terminals::Drive(_) => true,
                Terminals::Inverter(_) => false,
                _ => model.windings.is_smooth(),
            }
    }

    /// Whether a kernel serves the machine as it is switched now.
    #[inline(always)]
    pub fn serves(&Task { model, inputs, .. }: &Task, progress: &Progress, length: f64) -> bool {
        let (windings, switches) = (&model.windings, &progress.switches);
        let is_sound = |port| inputs.get(port) == 0.0 && inputs.rate(port) == 0.0;
        if model.short_resistance.is_some()
            && !(switches.is_healthy() && EXTRA_RESISTANCES.into_iter().all(is_sound))
        {
            return false;
        }
        let is_mild = |resistance: f64, inductance: f64| {
            let (resistance, most) = (
                windings.resistance + resistance,
                STIFFEST_IRON * (windings.inductance + inductance),
            );
            resistance * length <= most
                || resistance <= most * model.turning(&progress.state, inputs)
        };
        match &model.terminals {
            Terminals::Drive(_) => true,
            Terminals::Inverter(inverter) => {
                windings.loops.is_empty()
                    && !inputs.has_ramps()
                    && model.floating_legs(switches).count_ones()
                        <= u32::from(windings.iron.is_none())
                    && is_mild(inverter.on_resistance, 0.0)
            }
            _ if windings.is_smooth() => true,
            Terminals::Driven(feeder) => {
                model.common_path != CommonPath::Neutral
                    && is_mild(feeder.resistance(inputs), feeder.inductance)
            }
            Terminals::Imposed(_) | Terminals::Rectifier(_) => false,
        }
    }

    /// Takes a short step of a plain machine, whose inputs have no slopes, or changes nothing.
    #[inline(always)]
    pub fn try_quickly(
        &mut self,
        task: Task,
        progress: &mut Progress,
        memory: &mut Memory,
        length: f64,
        totals: &mut Totals,
    ) -> bool {
        if length > memory.short_length || task.inputs.has_ramps() {
            return false;
        }
        match &mut self.0 {
            #[cfg(target_arch = "x86_64")]
            Selected::Wide(Methods { quick: Some(quick), .. }) => {
                quick.try_step(task, progress, memory, length, totals)
            }
            Selected::Portable(Methods { quick: Some(quick), .. }) => {
                quick.try_step(task, progress, memory, length, totals)
            }
            _ => false,
        }
    }

    /// Steps a round magnet machine through the carrier's edges, for `length` or until a diode's
    /// current nears zero. Returns the time that it covered.
    pub fn pulse(
        &mut self,
        task: &Task,
        progress: &mut Progress,
        memory: &mut Memory,
        length: f64,
        totals: &mut Totals,
        effort: &mut Effort,
    ) -> Result<f64, Failure> {
        let task = Task { tolerance: task.tolerance.max(TIGHTEST_TOLERANCE), ..*task };
        let piece = Piece { task, progress, memory, length, totals, effort };
        match &mut self.0 {
            #[cfg(target_arch = "x86_64")]
            Selected::Wide(methods) => methods.pulse(piece),
            Selected::Portable(methods) => methods.pulse(piece),
        }
    }

    /// Advances by `length`, or to the first event that the kernel does not handle itself.
    #[inline(always)]
    pub fn step(
        &mut self,
        task: &Task,
        progress: &mut Progress,
        memory: &mut Memory,
        length: f64,
        totals: &mut Totals,
        effort: &mut Effort,
    ) -> Result<Option<Event>, Failure> {
        let task = Task { tolerance: task.tolerance.max(TIGHTEST_TOLERANCE), ..*task };
        let piece = Piece { task, progress, memory, length, totals, effort };
        match &mut self.0 {
            #[cfg(target_arch = "x86_64")]
            Selected::Wide(methods) => methods.step(piece),
            Selected::Portable(methods) => methods.step(piece),
        }
    }
}

/// A piece of a communication step, and all that stepping it changes.
struct Piece<'a> {
    task: Task<'a>,
    progress: &'a mut Progress,
    memory: &'a mut Memory,
    length: f64,
    totals: &'a mut Totals,
    effort: &'a mut Effort,
}

impl<V: Simd> Methods<V> {
    #[inline(always)]
    fn step(&mut self, piece: Piece) -> Result<Option<Event>, Failure> {
        let model = piece.task.model;
        match (&model.terminals, model.windings.is_smooth()) {
            (Terminals::Rectifier(_), _) => self.cover::<Diodes<4, V>, Diodes<8, V>>(piece),
            (Terminals::Drive(_), true) => {
                self.cover::<Converter<4, V, false>, Converter<8, V, false>>(piece)
            }
            (Terminals::Drive(_), false) => {
                self.cover::<Converter<4, V, true>, Converter<8, V, true>>(piece)
            }
            (Terminals::Inverter(_), _) | (_, false) => {
                self.cover::<Joined<4, V>, Joined<8, V>>(piece)
            }
            _ if model.windings.loops.is_empty() => self.cover::<Linear<4, V>, Linear<8, V>>(piece),
            _ => self.cover::<Induction<4, V>, Induction<8, V>>(piece),
        }
    }

    #[inline(never)]
    fn pulse(
        &mut self,
        Piece { ref task, progress, memory, mut length, totals, effort }: Piece,
    ) -> Result<f64, Failure> {
        let Terminals::Inverter(inverter) = &task.model.terminals else { return Ok(0.0) };
        let (mut elapsed, widest) = (0.0, MOST_PERIODS / inverter.frequency);
        while elapsed < length {
            let remaining = length - elapsed;
            let longest = memory
                .short_length
                .min(widest)
                .min(task.model.turning(&progress.state, task.inputs).recip());
            let substep =
                if remaining <= longest { remaining } else { longest.min(0.5 * remaining) };
            let span = Span { offset: elapsed, length: substep, stop: 1.0, earliest: 0.0 };
            let outcome = self.short.attempt::<Pulses<V>>(task, span, progress, memory, totals);
            if let Some(fraction) = self.short.work.blocked_at.take() {
                length = elapsed + fraction * substep;
                continue;
            }
            if outcome.taken.is_none() || substep < remaining {
                memory.short_length = substep * outcome.growth::<4>();
            }
            if outcome.taken.is_some() {
                elapsed = if substep == remaining { length } else { elapsed + substep };
            }
            let is_within_limit = effort.spend(u64::from(outcome.passes));
            if let Some(cause) =
                progress.runaway().or((!is_within_limit).then_some(Cause::TooMuchWork))
            {
                return Err(Failure { elapsed, cause });
            }
        }
        Ok(elapsed)
    }

    /// Covers a piece with substeps.
    #[inline(never)]
    fn cover<Short: Kernel<4, V>, Long: Kernel<8, V>>(
        &mut self,
        Piece { ref task, progress, memory, length, totals, effort }: Piece,
    ) -> Result<Option<Event>, Failure> {
        let (mut elapsed, mut plan) = (0.0, Plan::default());
        // Only a kernel that stops at events is called again in the same piece.
        let mut own = Effort::default();
        let effort = if Short::CUTS && !Short::SWITCHES { effort } else { &mut own };
        loop {
            let remaining = length - elapsed;
            let turning = task.model.turning(&progress.state, &task.inputs.at(elapsed));
            let earliest = effort.earliest();
            let mut span = Span { offset: elapsed, length: remaining, stop: 1.0, earliest };
            let mut is_last = true;
            let outcome = if remaining <= memory.short_length && remaining * turning <= 2.0 {
                let outcome = self.short.attempt::<Short>(task, span, progress, memory, totals);
                if outcome.taken.is_none() {
                    memory.short_length = remaining * outcome.growth::<4>();
                }
                outcome
            } else {
                // Conditions change, so the cheaper method gets another chance in time.
                memory.short_length = (memory.short_length * 1.02).min(1e30);
                if memory.long_length * turning > 8.0 || memory.long_length > length {
                    memory.long_length = length.min(7.0 / turning);
                }
                (span.length, is_last) = plan.next(remaining, memory.long_length, Long::SWITCHES);
                if Long::SWITCHES && is_last {
                    span.stop = remaining / span.length;
                }
                let outcome = self.long.attempt::<Long>(task, span, progress, memory, totals);
                // A length that stays the same keeps its solution operators.
                let suggested = span.length * outcome.growth::<8>();
                if suggested < span.length || suggested > 1.2 * memory.long_length {
                    memory.long_length = suggested;
                }
                outcome
            };

            if !effort.spend(u64::from(outcome.passes) * pass_cost(task.model)) {
                return Err(Failure { elapsed, cause: Cause::TooMuchWork });
            }
            if let Some(fraction) = outcome.taken {
                elapsed += fraction * span.length;
                plan.pieces = plan.pieces.saturating_sub(1);
                effort.note(fraction);
                if Short::MAY_HAVE_IRON {
                    progress.watch_map(task.model, &task.inputs.at(elapsed));
                }
                if let Some(cause) = progress.runaway() {
                    return Err(Failure { elapsed, cause });
                }
                if let Some(diode) = outcome.due.filter(|_| Short::CUTS && !Short::SWITCHES) {
                    return Ok(Some(Event { elapsed, margin: Some(diode) }));
                }
                if (is_last && fraction >= span.stop) || elapsed >= length {
                    return Ok(None);
                }
            } else if span.length <= 1e-15 * elapsed + 1e-30 {
                return Err(Failure { elapsed, cause: Cause::NoConvergence });
            }
        }
    }
}

/// The cost of a pass, against that of a magnet machine with nothing added.
fn pass_cost(model: &Model) -> u64 {
    let extras = !model.shaft.is_plain() || model.thermal.is_some();
    let converter = matches!(model.terminals, Terminals::Drive(_));
    let parts = [extras, converter, model.windings.iron.is_some()];
    1 + model.windings.loops.len() as u64 / 2 + 2 * parts.into_iter().map(u64::from).sum::<u64>()
}

/// Equal substeps to the end of the communication step.
#[derive(Default)]
struct Plan {
    pieces: u64,
    piece: f64,
}

impl Plan {
    /// The next substep's length, and whether it reaches the end. A switching circuit's substeps
    /// are cut short anyway, so they all take the full length.
    #[inline]
    fn next(&mut self, remaining: f64, longest: f64, switches: bool) -> (f64, bool) {
        if switches {
            return (longest, remaining <= longest);
        }
        if self.pieces == 0
            || self.piece > longest
            || (self.pieces > 1 && 1.5 * self.piece < longest)
        {
            let whole = (remaining / longest) as u64;
            self.pieces = whole.saturating_add(u64::from((whole as f64) * longest < remaining));
            self.piece = remaining / self.pieces as f64;
        }
        (self.piece, self.pieces == 1)
    }
}

impl Outcome {
    /// The factor for the next length. The error goes with its S-th power.
    #[inline]
    fn growth<const S: usize>(&self) -> f64 {
        if !self.excess.is_finite() {
            return 0.25;
        }
        let root = (0..=S.ilog2()).fold(self.excess, |value, _| value.sqrt());
        let most = match self.passes {
            0..=4 => 4.0,
            5..=7 => 1.5,
            _ => 1.0,
        };
        (0.9 / root).clamp(0.1, most)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Circuit, Port, Simulation, spec};

    /// Every other test runs the instruction set that this processor selects.
    #[test]
    fn plain_arithmetic_gives_the_selected_sets_results() {
        for name in
            ["coreless_generator", "piggott_turbine", "single_sided_motor", "disc_induction"]
        {
            let path = format!("examples/machines/{name}.toml");
            let spec = spec::read_file(path.as_ref(), &[]).unwrap().spec;
            let mut selected = Simulation::new(&spec, &Circuit::new(&spec).unwrap(), 0.0).unwrap();
            let mut plain = selected.clone();
            plain.stepper.tuned =
                Tuned(Selected::Portable(EveryMethod::build((&plain.model, true))));
            let [selected, plain] = [&mut selected, &mut plain].map(|simulation| {
                [2e-5; 100]
                    .into_iter()
                    .chain([0.03])
                    .for_each(|step| simulation.step(step).unwrap());
                simulation.get(Port::MeanTorque)
            });
            assert!((plain / selected - 1.0).abs() < 1e-9, "{name}: {plain} against {selected}");
        }
    }
}
