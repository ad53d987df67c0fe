//! Steps the states that are not electrical: Radau IIA with 4 nodes, as in the general kernel.
//!
//! Substeps are here far longer than the shaft's own time constants. So the error estimate passes
//! through Newton's matrix, which takes from it what dies away within the substep.

use crate::dynamics::{Inputs, Means, Model, Phasor, Slot, State};
use crate::solver::implicit::newton::{NODES, Newton, Nodes};
use crate::solver::progress::{Cause, Failure, Progress, Totals};
use crate::solver::task::{Effort, NEGLIGIBLE, Task};
use crate::steady::Surrogate;
use crate::{Error, Port};

const MOST_ITERATIONS: u32 = 8;
/// The iteration ends where its remaining error is this share of the estimate's tolerance.
const SETTLED_SHARE: f64 = 0.05;
/// The share of a mean's miss at the start that counts as its error.
const MISS_SHARE: f64 = 0.03;
/// The error of a mean is taken against the communication step, or at most against this time.
const LONGEST_HORIZON: f64 = 600.0;
/// The periodic solver's own error rules out less.
const TIGHTEST_DEAR_TOLERANCE: f64 = 1e-4;
/// A periodic solution, in the units of [`Effort`].
const DEAR_WORK: u64 = 500;

/// The torque, the power, and the DC current.
const MEANS: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct Kernel {
    newton: Newton,
    /// A typical size of each unknown.
    nominals: Vec<f64>,
    /// The inverse of the size that its errors are taken against.
    weights: Vec<f64>,
    /// The slopes of the means along each unknown.
    slopes: Vec<[f64; MEANS]>,
    trial: State<f64>,
    rates: State<f64>,
    start_means: [f64; MEANS],
    means: [Nodes; MEANS],
    speeds: Nodes,
    /// Why the last evaluation that failed did so.
    pub trouble: Option<Error>,
}

/// What stays the same through a communication step.
struct Call<'a> {
    task: &'a Task<'a>,
    surrogate: &'a mut Surrogate,
    /// Of the error estimate.
    tolerance: f64,
    horizon: f64,
    /// The relative step of differences, and the work of an evaluation.
    difference: f64,
    work: u64,
}

impl Kernel {
    /// Each state's position and typical size. Nothing depends on the angle, so it is no unknown.
    pub fn new(states: impl Iterator<Item = (usize, f64)>) -> Self {
        let (positions, nominals): (Vec<_>, Vec<_>) =
            states.filter(|&(position, _)| position != Slot::Angle as usize).unzip();
        Self {
            newton: Newton::new(&positions, 0),
            weights: nominals.clone(),
            slopes: vec![[0.0; MEANS]; positions.len()],
            nominals,
            trial: State::zero(0),
            rates: State::zero(0),
            start_means: [0.0; MEANS],
            means: [Nodes::ZERO; MEANS],
            speeds: Nodes::ZERO,
            trouble: None,
        }
    }

    /// Advances by `length`. `trial_length` is the substep to try.
    pub fn step(
        &mut self,
        (task, surrogate): (&Task, &mut Surrogate),
        progress: &mut Progress,
        (length, trial_length): (f64, &mut f64),
    ) -> Result<Totals, Failure> {
        let is_dear = task.model.short_resistance.is_some()
            && [0.0, length].into_iter().any(|elapsed| {
                let input = task.inputs.at(elapsed);
                surrogate.is_dear(&surrogate.conditions(task.model, &progress.state, &input))
            });
        let (least, difference, work) =
            if is_dear { (TIGHTEST_DEAR_TOLERANCE, 1e-4, DEAR_WORK) } else { (1e-10, 1e-7, 1) };
        // The estimate goes with the fifth power of the length, and the error with the eighth.
        let root = task.tolerance.max(least).sqrt();
        let tolerance = 0.1 * root * root.sqrt().sqrt();
        let horizon = length.min(LONGEST_HORIZON);
        let call = &mut Call { task, surrogate, tolerance, horizon, difference, work };
        let (mut elapsed, mut totals, mut effort) = (0.0, Totals::ZERO, Effort::default());
        self.trouble = None;
        while elapsed < length {
            let fail = |cause| Err(Failure { elapsed, cause });
            let Some(widest) = self.linearise(call, &progress.state, elapsed) else {
                return fail(Cause::NoConvergence);
            };
            let (remaining, mut most) = (length - elapsed, 8.0);
            let substep = loop {
                let longest = trial_length.min(widest);
                let substep = match remaining <= 1.1 * longest {
                    true => remaining,
                    false => longest.min(0.5 * remaining),
                };
                let (excess, iterations) = self.attempt(call, elapsed, substep);
                let growth = match excess.is_finite() {
                    true => (0.9 / excess.sqrt().sqrt().sqrt()).clamp(0.1, most),
                    false => 0.3,
                };
                let kept = if growth >= 1.0 { *trial_length } else { 0.0 };
                *trial_length = (substep * growth).max(kept).min(1e30);
                if !effort.spend(call.work * (2 + u64::from(iterations))) {
                    return fail(Cause::TooMuchWork);
                }
                if excess <= 1.0 {
                    break substep;
                }
                if elapsed + 0.1 * substep == elapsed || substep < 1e-40 {
                    return fail(Cause::NoConvergence);
                }
                most = 1.0;
            };
            self.commit(&mut progress.state, substep, &mut totals);
            elapsed = if substep == remaining { length } else { elapsed + substep };
            progress.wrap_rotor_angle();
            if let Some(cause) = progress.runaway() {
                return Err(Failure { elapsed, cause });
            }
        }
        Ok(totals)
    }

    pub fn acceleration(
        &mut self,
        model: &Model,
        state: &State<f64>,
        means: &Means<f64>,
        input: &impl Inputs<f64>,
    ) -> f64 {
        model.slow_rates(state, &means.coupling(), input, &mut self.rates);
        self.rates[Slot::Speed]
    }

    /// The means at the trial state, or NaN. The rates are left in `self.rates`.
    #[inline(never)]
    fn evaluate(&mut self, call: &mut Call, elapsed: f64) -> [f64; MEANS] {
        let (model, input) = (call.task.model, call.task.inputs.at(elapsed));
        let conditions = call.surrogate.conditions(model, &self.trial, &input);
        match call.surrogate.means::<false>(&conditions) {
            Ok(means) => {
                model.slow_rates(&self.trial, &means.coupling(), &input, &mut self.rates);
                [means.torque, means.power(conditions.speed), means.dc_current]
            }
            Err(error) => {
                self.trouble = Some(error);
                [f64::NAN; MEANS]
            }
        }
    }

    /// The rates at the start, and their Jacobian by differences. Returns the longest substep that
    /// does not hide a growing motion, which the method would damp.
    fn linearise(&mut self, call: &mut Call, state: &State<f64>, elapsed: f64) -> Option<f64> {
        self.trial.slots = state.slots;
        self.start_means = self.evaluate(call, elapsed);
        self.start_means[0].is_finite().then_some(())?;
        for unknown in &mut self.newton.unknowns {
            let at = unknown.position;
            (unknown.start, unknown.start_rate) = (state.slots[at], self.rates.slots[at]);
        }
        let mut growth: f64 = 0.0;
        for column in 0..self.nominals.len() {
            let at = self.newton.unknowns[column].position;
            let size = state.slots[at].abs() + 0.1 * self.nominals[column];
            // A state that is about to pass a kink takes the slope beyond it.
            let step = (call.difference * size).copysign(self.newton.unknowns[column].start_rate);
            self.trial.slots[at] += step;
            let means = self.evaluate(call, elapsed);
            self.trial.slots[at] = state.slots[at];
            let (Newton { jacobian, unknowns, .. }, per_step) = (&mut self.newton, step.recip());
            jacobian.set_column(column, |row| {
                (self.rates.slots[unknowns[row].position] - unknowns[row].start_rate) * per_step
            });
            self.slopes[column] = [0, 1, 2].map(|k| (means[k] - self.start_means[k]) * per_step);
            self.weights[column] = size.recip();
            if unknowns[column].start_rate != 0.0 {
                growth = growth.max(jacobian.diagonal(column));
            }
        }
        Some(2.0 / (growth + f64::MIN_POSITIVE))
    }

    /// Solves a substep. Returns the squared error over the squared tolerance, which is infinite
    /// where Newton's method fails, and the iterations.
    fn attempt(&mut self, call: &mut Call, elapsed: f64, length: f64) -> (f64, u32) {
        self.newton.predict(length);
        let (settled, mut last_change) = ((SETTLED_SHARE * call.tolerance).powi(2), f64::INFINITY);
        for iteration in 1..=MOST_ITERATIONS {
            // A wild guess would fill the table where the machine never comes.
            let mut sized = self.newton.unknowns.iter().zip(&self.nominals);
            if !sized.all(|(each, nominal)| {
                (each.rise * each.rise).greatest() <= (each.start.abs() + nominal).powi(2)
            }) {
                return (f64::INFINITY, iteration);
            }
            for node in 0..NODES {
                for unknown in &self.newton.unknowns {
                    self.trial.slots[unknown.position] = unknown.start + unknown.rise.0[node];
                }
                let means = self.evaluate(call, elapsed + self.newton.radau.nodes.0[node] * length);
                self.means.iter_mut().zip(means).for_each(|(nodes, mean)| nodes.0[node] = mean);
                for unknown in &mut self.newton.unknowns {
                    unknown.rate.0[node] = self.rates.slots[unknown.position];
                }
                self.speeds.0[node] = self.rates[Slot::Angle];
            }
            self.newton.correct(length);
            let moves = self.newton.unknowns.iter().zip(&self.weights);
            let change: f64 = moves
                .map(|(each, weight)| {
                    (each.correction * each.correction).greatest() * weight * weight
                })
                .sum();
            if !(change + self.means[0].sum()).is_finite()
                || (iteration > 2 && change > last_change)
            {
                return (f64::INFINITY, iteration);
            }
            // What is left of a geometric series, with the ratio of the last two corrections.
            let ratio = if iteration == 1 { 0.5 } else { (change / last_change).sqrt().min(0.9) };
            if change * ratio * ratio <= settled * (1.0 - ratio).powi(2) || change <= 1e-2 * settled
            {
                self.follow_correction();
                return (self.error(call, elapsed, length) / call.tolerance.powi(2), iteration);
            }
            last_change = change;
        }
        (f64::INFINITY, MOST_ITERATIONS)
    }

    /// The means were evaluated before Newton's last correction.
    fn follow_correction(&mut self) {
        for (unknown, slopes) in self.newton.unknowns.iter().zip(&self.slopes) {
            for (nodes, &slope) in self.means.iter_mut().zip(slopes) {
                *nodes = *nodes + unknown.correction * slope;
            }
            if unknown.position == Slot::Speed as usize {
                self.speeds = self.speeds + unknown.correction;
            }
        }
    }

    /// The squared relative error: of the states, and of the torque's and the DC current's means.
    fn error(&mut self, call: &Call, elapsed: f64, length: f64) -> f64 {
        let Newton { radau, basis, unknowns, jacobian, corrections } = &mut self.newton;
        for (unknown, side) in unknowns.iter().zip(corrections.iter_mut()) {
            let defect =
                unknown.start_rate * length - radau.to_start.dot(unknown.rise / radau.nodes);
            *side = Phasor::real(defect.into());
        }
        let mut filtered = |factor: Phasor<Nodes>| {
            corrections.iter_mut().for_each(|side| *side = *side * factor);
            jacobian.solve(corrections);
            let sized = corrections.iter().zip(&self.weights);
            sized.map(|(error, weight)| error.norm_squared().greatest() * weight * weight).sum()
        };
        let mut states: f64 = filtered(Phasor::real(1.0.into()));
        // Where inputs jump or bend, quick states start off their course, and are soon back on it.
        if elapsed == 0.0 && states > call.tolerance.powi(2) {
            states = filtered(basis.rates);
        }
        let model = call.task.model;
        let current = 0.1 * model.current_scale;
        let torque = current * model.windings.emf_constant
            + 1e-3 * call.task.inputs.get(Port::ShaftTorque).abs()
            + 1e-9;
        let miss = |k: usize, floor: f64| {
            let (start, nodes) = (self.start_means[k], self.means[k]);
            radau.miss(start, nodes).powi(2)
                / ((nodes * nodes).greatest() + start * start + floor * floor)
        };
        let share = MISS_SHARE * (length / call.horizon).min(1.0);
        states + miss(0, torque).max(miss(2, current)) * share * share
    }

    fn commit(&self, state: &mut State<f64>, length: f64, totals: &mut Totals) {
        for unknown in &self.newton.unknowns {
            let value = unknown.start + unknown.rise.last();
            state.slots[unknown.position] = if value.abs() < NEGLIGIBLE { 0.0 } else { value };
        }
        let integral = |nodes: Nodes| self.newton.radau.weights.dot(nodes) * length;
        state[Slot::Angle] += integral(self.speeds);
        totals.torque += integral(self.means[0]);
        totals.power += integral(self.means[1]);
        totals.dc_current += integral(self.means[2]);
    }
}
