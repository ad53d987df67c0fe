//! The general kernel: any machine on any network, from the rates that `dynamics` gives and
//! nothing else. It is Radau IIA with 4 nodes, solved by Newton's method in the eigenbasis of
//! the method, and allocates nothing. `docs/solver.md` has the method.

mod arrow;
pub(super) mod newton;

use newton::{NODES, Newton, Nodes, Unknown};

use super::nodes::crossing::Margin;
use super::progress::{Cause, Failure, Progress, Totals};
use super::task::{
    Effort, Event, LEAST_SHARE, LEAST_SPEED, MISS_SHARE, NEGLIGIBLE, SETTLED_SHARE, Task,
};
use crate::dynamics::{
    MARGINS, Phasor, Rectifier, Regulator, SLOTS, Slot, State, Switches, Terminals,
};

const MOST_ITERATIONS: u32 = 12;

/// Rounding in Newton's corrections is not far below this.
const TIGHTEST_TOLERANCE: f64 = 1e-10;

/// Behind a huge resistance a current far below the tolerance sets a terminal's voltage, so that
/// must settle too, to this share.
const SETTLED_VOLTAGE: f64 = 1e-5;

#[derive(Clone, Debug)]
pub(super) struct Implicit {
    newton: Newton,
    /// Where the equations are evaluated, and their rates there.
    trial: State<f64>,
    rates: State<f64>,
    /// At the start of the substep, and at its nodes.
    start: Sample,
    samples: [Sample; NODES],
    /// The longest that the substep could be.
    horizon: f64,
}

/// What else an evaluation gives.
#[derive(Clone, Copy, Debug, Default)]
struct Sample {
    /// Torque, power, and the current into the positive rail.
    integrands: [f64; 3],
    margins: [f64; MARGINS],
    voltage: Phasor<f64>,
    /// The sizes of the currents and of the voltages that drive them.
    current_size: f64,
    voltage_size: f64,
    cell: [usize; 2],
}

impl Implicit {
    pub fn new(positions: &[usize], loops: usize) -> Self {
        Self {
            newton: Newton::new(positions, loops),
            trial: State::zero(loops),
            rates: State::zero(loops),
            horizon: 1.0,
            start: Sample::default(),
            samples: [Sample::default(); NODES],
        }
    }

    /// Advances by `length`, or to the first event. `trial_length` is the substep to try.
    pub fn step(
        &mut self,
        task: &Task,
        progress: &mut Progress,
        (length, trial_length): (f64, &mut f64),
        totals: &mut Totals,
        effort: &mut Effort,
    ) -> Result<Option<Event>, Failure> {
        let (model, mut elapsed) = (task.model, 0.0);
        let task = &Task { tolerance: task.tolerance.max(TIGHTEST_TOLERANCE), ..*task };
        let (count, weight) =
            (self.newton.unknowns.len() as u64, 2 + model.windings.loops.len() as u64 / 4);
        totals.power += model.follow_given_currents(&mut progress.state, &task.inputs.at(0.0));
        loop {
            self.linearise(task, progress, elapsed);
            let remaining = length - elapsed;
            let widest = model.turning(&progress.state, &task.inputs.at(elapsed)).recip();
            self.horizon = widest.min(length);
            let substep = loop {
                let longest = trial_length.min(widest);
                let substep =
                    if remaining <= longest { remaining } else { longest.min(0.5 * remaining) };
                let (excess, iterations) = self.attempt(task, &progress.switches, elapsed, substep);
                // The error goes with the fourth power of the length.
                let most = if iterations > 6 { 1.0 } else { 4.0 };
                let growth = if excess.is_finite() {
                    (0.9 * excess.powf(-0.125)).clamp(0.1, most)
                } else {
                    0.25
                };
                let kept = if growth >= 1.0 { *trial_length } else { 0.0 };
                *trial_length = (substep * growth).max(kept).min(1e30);
                if !effort.spend((count + u64::from(iterations) * NODES as u64) * weight / 4) {
                    return Err(Failure { elapsed, cause: Cause::TooMuchWork });
                }
                if excess <= 1.0 {
                    break substep;
                }
                if substep < 1e-40 {
                    return Err(Failure { elapsed, cause: Cause::NoConvergence });
                }
            };

            let event = self.first_event(task, &progress.switches);
            let taken = event.map_or(1.0, |(fraction, _)| fraction.max(effort.earliest()).min(1.0));
            effort.note(taken);
            self.commit(task, &mut progress.state, substep, taken, totals);
            elapsed = if substep == remaining && taken == 1.0 {
                length
            } else {
                elapsed + taken * substep
            };
            let input = task.inputs.at(elapsed);
            model.follow_given_currents(&mut progress.state, &input);
            progress.wrap_angles();
            progress.watch_map(model, &input);
            if let Some(cause) = progress.runaway() {
                return Err(Failure { elapsed, cause });
            }
            if event.is_some() || elapsed >= length {
                return Ok(event.map(|(_, margin)| Event { elapsed, margin: Some(margin) }));
            }
        }
    }

    /// Evaluates the equations at the trial state, and leaves their rates in `self.rates`.
    fn evaluate(
        &mut self,
        task: &Task,
        switches: &Switches,
        elapsed: f64,
        is_watched: bool,
    ) -> Sample {
        let (model, input) = (task.model, task.inputs.at(elapsed));
        let now = model.electrical(&self.trial, switches, &input);
        model.rates(&self.trial, &now, &input, &mut self.rates);
        let size = |vector: Phasor<f64>| vector.re.abs() + vector.im.abs();
        let is_rectifier = matches!(model.terminals, Terminals::Rectifier(_));
        let rail_current = if is_rectifier { now.flows.rail_current } else { now.dc_current };
        Sample {
            integrands: [now.torque, now.power(), rail_current],
            margins: match is_watched && model.can_switch() {
                true => model.margins(switches, &now, &input),
                false => [1.0; MARGINS],
            },
            voltage: now.voltage,
            cell: now.cell,
            current_size: size(now.currents.vector)
                + now.currents.common.abs()
                + size(now.currents.bypass),
            voltage_size: size(now.emf)
                + size(now.voltage)
                + now.common_voltage.abs()
                + now.dc_voltage.abs(),
        }
    }

    /// The rates at the start, and their Jacobian by differences.
    fn linearise(&mut self, task: &Task, progress: &Progress, elapsed: f64) {
        self.trial.copy_from(&progress.state);
        self.start = self.evaluate(task, &progress.switches, elapsed, true);
        for unknown in &mut self.newton.unknowns {
            (unknown.start, unknown.start_rate) =
                (*self.trial.at(unknown.position), *self.rates.at(unknown.position));
        }
        let model = task.model;
        for column in 0..self.newton.unknowns.len() {
            let Unknown { position, start, .. } = self.newton.unknowns[column];
            let size = match position {
                _ if is_current(position) => self.start.current_size + 1e-3 * model.current_scale,
                _ if position == Slot::Angle as usize => model.ripple_order.recip(),
                _ => start.abs() + 1e-2,
            };
            let step = 1e-7 * (size + 1e-3 * start.abs());
            *self.trial.at(position) = start + step;
            let cell = self.evaluate(task, &progress.switches, elapsed, false).cell;
            // The rates can jump between the cells of a map, so both points must lie in one.
            let is_across = cell != self.start.cell;
            if is_across {
                for unknown in &mut self.newton.unknowns {
                    unknown.rate.0[0] = self.rates.get(unknown.position);
                }
                *self.trial.at(position) = start + 2.0 * step;
                self.evaluate(task, &progress.switches, elapsed, false);
            }
            *self.trial.at(position) = start;
            let Self { newton: Newton { jacobian, unknowns, .. }, rates, .. } = self;
            jacobian.set_column(column, |row| {
                let Unknown { position, start_rate, rate, .. } = &unknowns[row];
                (rates.get(*position) - if is_across { rate.0[0] } else { *start_rate }) / step
            });
        }
    }

    /// Solves a substep. Returns the squared error over the squared tolerance, which is infinite
    /// where Newton's method fails, and the iterations.
    fn attempt(
        &mut self,
        task: &Task,
        switches: &Switches,
        elapsed: f64,
        length: f64,
    ) -> (f64, u32) {
        self.newton.predict(length);
        let currents = (0..self.newton.unknowns.len())
            .filter(|&k| is_current(self.newton.unknowns[k].position));
        let stiffness =
            length * currents.map(|k| -self.newton.jacobian.diagonal(k)).fold(0.0, f64::max);
        let (mut last_change, mut last_voltage) = (f64::INFINITY, self.start.voltage);
        for iteration in 1..=MOST_ITERATIONS {
            for node in 0..NODES {
                for unknown in &self.newton.unknowns {
                    *self.trial.at(unknown.position) = unknown.start + unknown.rise.0[node];
                }
                let time = elapsed + self.newton.radau.nodes.0[node] * length;
                self.samples[node] = self.evaluate(task, switches, time, true);
                for unknown in &mut self.newton.unknowns {
                    unknown.rate.0[node] = self.rates.get(unknown.position);
                }
            }
            self.newton.correct(length);
            let sizes = self.sizes(task, length, stiffness);
            let change = self
                .norm(task, &sizes, |unknown| (unknown.correction * unknown.correction).greatest());
            let voltage = self.samples[NODES - 1].voltage;
            let is_calm = stiffness < 100.0
                || (voltage - last_voltage).norm_squared()
                    <= (SETTLED_VOLTAGE * sizes.voltage).powi(2);
            let is_settled = change <= (SETTLED_SHARE * task.tolerance).powi(2);
            if is_settled && is_calm {
                return (self.error(task, &sizes) / task.tolerance.powi(2), iteration);
            }
            if !change.is_finite() || (iteration > 2 && !is_settled && change > last_change) {
                return (f64::INFINITY, iteration);
            }
            (last_change, last_voltage) = (change, voltage);
        }
        (f64::INFINITY, MOST_ITERATIONS)
    }

    fn greatest(&self, value: impl Fn(&Sample) -> f64) -> f64 {
        self.samples.iter().map(&value).fold(value(&self.start), f64::max)
    }

    fn sizes(&self, task: &Task, length: f64, stiffness: f64) -> Sizes {
        let voltage = self.greatest(|sample| sample.voltage_size) + 1e-30;
        let driven = voltage * length / (task.model.windings.inductance * (1.0 + stiffness));
        let loops = self.newton.unknowns.iter().take_while(|unknown| unknown.position >= SLOTS);
        let loops = loops.map(|unknown| unknown.start.abs()).fold(0.0, f64::max);
        let current = self.greatest(|sample| sample.current_size) + loops + LEAST_SHARE * driven;
        Sizes { current: 0.7 * current + 1e-30, voltage, length }
    }

    /// The sum of the unknowns' squared values, each against its own size.
    fn norm(&self, task: &Task, sizes: &Sizes, squared: impl Fn(&Unknown) -> f64) -> f64 {
        let pole_pairs = task.model.windings.pole_pairs;
        let relative = |unknown: &Unknown| {
            let is = |slot: Slot| unknown.position == slot as usize;
            let own = unknown.start.abs() + unknown.rise.last().abs();
            let weight = match unknown.position {
                position if is_current(position) => sizes.current.recip(),
                _ if is(Slot::Angle) => pole_pairs,
                _ if is(Slot::SupplyPhase) => 1.0,
                // An error in the speed shows in the EMF's size and in its phase.
                _ if is(Slot::Speed) => (own + LEAST_SPEED).recip() + pole_pairs * sizes.length,
                _ if is(Slot::CapacitorVoltage) => (own + sizes.voltage).recip(),
                _ if is(Slot::Twist) => (own + 1e-6).recip(),
                // These rest at zero, and leave it with a kink.
                _ if Regulator::<f64>::SLOTS.into_iter().any(is) => (own + 0.1).recip(),
                _ => (own + LEAST_SPEED).recip(),
            };
            squared(unknown) * weight * weight
        };
        self.newton.unknowns.iter().map(relative).sum()
    }

    /// The squared relative error: of the states, of the margins, and of the means.
    fn error(&self, task: &Task, sizes: &Sizes) -> f64 {
        let (model, radau) = (task.model, &self.newton.radau);
        let angle =
            self.newton.unknowns.iter().find(|unknown| unknown.position == Slot::Angle as usize);
        // A rotor that speeds up from rest can turn past what the nodes resolve.
        if angle.is_some_and(|angle| angle.rise.last().abs() * model.ripple_order > 2.0) {
            return f64::INFINITY;
        }
        let miss = |value: &dyn Fn(&Sample) -> f64, floor: f64| {
            let missed =
                radau.miss(value(&self.start), Nodes::from_fn(|node| value(&self.samples[node])));
            (missed / (self.greatest(|sample| value(sample).abs()) + floor)).powi(2)
        };
        let states = self.norm(task, sizes, |unknown| radau.miss(0.0, unknown.rise).powi(2));
        let watched = if model.can_switch() { MARGINS } else { 0 };
        let margins =
            (0..watched).map(|k| miss(&|sample| sample.margins[k], 1.0)).fold(0.0, f64::max);
        let windings = &model.windings;
        let torque = windings.emf_constant * (sizes.current + LEAST_SHARE * model.current_scale)
            + windings.pole_pairs * windings.inductance * sizes.current.powi(2)
            + windings.cogging.as_ref().map_or(0.0, |cogging| cogging.size());
        let means = miss(&|sample| sample.integrands[0], torque)
            + miss(&|sample| sample.integrands[1], sizes.voltage * sizes.current);
        // From one cell of a map to the next the voltages may jump. Then no order helps, and no
        // length resolves them; what counts is how little of the time they take.
        if self.samples.iter().any(|sample| sample.cell != self.start.cell) {
            return states + (margins + means) * (sizes.length / self.horizon).powi(2);
        }
        (states + margins + means) * MISS_SHARE.powi(2)
    }

    /// The fraction of the substep at which the first margin is used up, and its index.
    fn first_event(&self, task: &Task, switches: &Switches) -> Option<(f64, usize)> {
        let crossing = |index: usize| {
            let nodes = Nodes::from_fn(|node| self.samples[node].margins[index]);
            let margin = Margin { start: self.start.margins[index].max(NEGLIGIBLE), nodes };
            let is_starting = index < crate::dynamics::DIODES && switches.bridge.conducts(index);
            let bracket = margin.bracket(&self.newton.radau, !is_starting)?;
            Some((margin.root(&self.newton.radau, bracket), index))
        };
        let watched = if task.model.can_switch() { MARGINS } else { 0 };
        (0..watched).filter_map(crossing).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// Moves the state to a fraction of the substep.
    fn commit(
        &self,
        task: &Task,
        state: &mut State<f64>,
        length: f64,
        taken: f64,
        totals: &mut Totals,
    ) {
        let (values, integral) = self.newton.radau.up_to(taken);
        let capacitor = state[Slot::CapacitorVoltage];
        for unknown in &self.newton.unknowns {
            let rise = if taken < 1.0 { values.dot(unknown.rise) } else { unknown.rise.last() };
            let value = unknown.start + rise;
            *state.at(unknown.position) = if value.abs() < NEGLIGIBLE { 0.0 } else { value };
        }
        let integral = if taken < 1.0 { integral } else { self.newton.radau.weights } * length;
        let [torque, power, mut charge] = [0, 1, 2]
            .map(|k| integral.dot(Nodes::from_fn(|node| self.samples[node].integrands[k])));
        // The battery's own current is a tiny voltage over a tiny resistance.
        if let Terminals::Rectifier(Rectifier { capacitance: Some(capacitance), .. }) =
            task.model.terminals
        {
            charge -= capacitance * (state[Slot::CapacitorVoltage] - capacitor);
        }
        totals.torque += torque;
        totals.power += power;
        totals.dc_current += charge;
    }
}

/// What a substep's errors are taken against.
struct Sizes {
    current: f64,
    voltage: f64,
    length: f64,
}

/// A rotor loop's flux is held as a current.
fn is_current(position: usize) -> bool {
    use Slot::{BypassAlpha, BypassBeta, CommonCurrent, CurrentAlpha, CurrentBeta};
    let slots = [CurrentAlpha, CurrentBeta, CommonCurrent, BypassAlpha, BypassBeta];
    position >= SLOTS || slots.iter().any(|&slot| slot as usize == position)
}
