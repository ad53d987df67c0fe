//! The commonest step in the fewest instructions: a linear, star-connected magnet machine on a load or on
//! held voltages, with a plain shaft, through one pass over 4 nodes. It is the first pass of
//! [`super::attempt`] with all else left out, and hands over whatever that pass does not settle.

use std::f64::consts::TAU;

use super::substep::{Vectors, flushed, flushed_value};
use crate::Port;
use crate::dynamics::{
    Arithmetic, CommonPath, Feeder, Inputs, Iron, Model, Phasor, ROUNDING_SHIFT, Slot, Source,
    State, Terminals, VectorSeries, taylor,
};
use crate::solver::nodes::decay::Decay;
use crate::solver::nodes::lanes::{Lanes, Matrix};
use crate::solver::nodes::radau::Radau;
use crate::solver::nodes::simd::Simd;
use crate::solver::progress::{Progress, RUNAWAY_SPEED, Totals};
use crate::solver::task::{
    LEAST_SHARE, LEAST_SPEED, MISS_SHARE, Memory, NEGLIGIBLE, SETTLED_SHARE, Task,
};

/// The directions in the table of flux slopes.
const DIRECTIONS: usize = 64;
const PITCH: f64 = TAU / DIRECTIONS as f64;
/// The most electrical radians in one step. Five terms of each series reach 2e-12 there.
const WIDEST_TURN: f64 = 0.25;
/// The most iterations on a salient machine's flux.
const MOST_ITERATIONS: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Quick<V: Simd> {
    radau: Radau<4, V>,
    /// From the torque at the nodes to its second integrals up to them.
    twice: Matrix<4, V>,
    /// The flux slope around each direction of the rotor.
    slopes: [VectorSeries; DIRECTIONS],
    /// The series of the cosine and the sine. In memory they need no instruction to load them.
    series: [Phasor<Lanes<4, V>>; 5],
    feeder: Feeder,
    /// The current is `flux + saliency axis^2 conj(flux)`, with the flux over this inductance.
    inductance: f64,
    saliency: f64,
    /// The d axis at each direction.
    axes: [Phasor<f64>; DIRECTIONS],
    scaled: Scaled<V>,
    decay: Decay<4, V>,
}

/// What holds for one length of step and one load.
#[derive(Clone, Debug)]
struct Scaled<V: Simd> {
    length: f64,
    load: f64,
    /// Electrical angle per speed.
    sweep: f64,
    /// Current per voltage.
    gain: f64,
    /// The speed at the nodes.
    to_speed: Response<V>,
    /// The electrical angle that the rotor turns up to the nodes.
    to_angle: Response<V>,
    /// The rise of the angle, the speed at the end, the estimate of its error, and the integral of
    /// the electromagnetic torque.
    to_end: Response<V>,
    /// The squared current, per squared speed, below which errors count as absolute.
    floor: f64,
    /// The weights of the product of EMF and current in the energy into a load's terminals.
    to_energy: Lanes<4, V>,
    /// That energy per rise of the squared current.
    storage: f64,
}

/// Four results that are linear in the motion's causes.
#[derive(Clone, Debug)]
struct Response<V: Simd> {
    start_speed: Lanes<4, V>,
    outer_torque: Lanes<4, V>,
    /// To the machine's own torque at the nodes.
    inner_torque: Matrix<4, V>,
}

impl<V: Simd> Response<V> {
    #[inline(always)]
    fn new(start_speed: Lanes<4, V>, inner_torque: Matrix<4, V>) -> Self {
        Self { start_speed, outer_torque: inner_torque.times(1.0.into()), inner_torque }
    }

    #[inline(always)]
    fn to(&self, start_speed: f64, outer_torque: f64, inner_torque: Lanes<4, V>) -> Lanes<4, V> {
        let coasting = self.start_speed * start_speed;
        self.inner_torque
            .times_plus(inner_torque, self.outer_torque.times_plus(outer_torque.into(), coasting))
    }
}

impl<V: Simd> Scaled<V> {
    #[inline(always)]
    fn new(
        model: &Model,
        (feeder, inductance): (&Feeder, f64),
        (radau, twice): (&Radau<4, V>, &Matrix<4, V>),
        length: f64,
        load: f64,
    ) -> Self {
        let (windings, shaft) = (&model.windings, &model.shaft);
        let kick = if shaft.is_free { length / shaft.inertia } else { 0.0 };
        let sweep = length * windings.pole_pairs;
        let to_end = Matrix::from_fn(|row, node| {
            let (once, turned) = (radau.integral.0[node], length * kick * twice.0[node].last());
            let miss = MISS_SHARE * kick * radau.miss(0.0, once);
            [turned, kick * once.last(), miss, shaft.damping * turned][row]
        });
        let mut to_end = Response::new(
            Lanes::from_fn(|row| [length, 1.0, 0.0, shaft.damping * length][row]),
            to_end,
        );
        for (column, weight) in to_end.inner_torque.0.iter_mut().zip(radau.weights.0) {
            column.0[3] += length * weight;
        }
        let mut scaled = Self {
            length,
            load,
            sweep,
            gain: length / inductance,
            to_speed: Response::new(1.0.into(), radau.integral.scaled(kick)),
            to_angle: Response::new(radau.nodes * sweep, twice.scaled(kick * sweep)),
            to_end,
            floor: 0.0,
            to_energy: Lanes::ZERO,
            storage: 0.0,
        };
        scaled.set_load(model, feeder, radau, load);
        scaled
    }

    #[inline(always)]
    fn set_load(&mut self, model: &Model, feeder: &Feeder, radau: &Radau<4, V>, load: f64) {
        let windings = &model.windings;
        let least = self.gain * LEAST_SHARE / (1.0 + (windings.resistance + load) * self.gain);
        let share = Feeder::share(load, windings.resistance);
        self.load = load;
        self.floor = (windings.flux.fundamental * least).norm_squared();
        self.to_energy = radau.weights * (1.5 * share * self.length);
        self.storage =
            0.75 * (share * (windings.inductance + feeder.inductance) - feeder.inductance);
    }
}

impl<V: Simd> Quick<V> {
    /// None for a machine that needs the general method.
    pub fn new(model: &Model) -> Option<Self> {
        let Terminals::Driven(feeder) = model.terminals else { return None };
        let is_plain =
            model.shaft.is_plain() && model.thermal.is_none() && model.windings.loops.is_empty();
        let skew = match model.windings.iron {
            None => 0.0,
            Some(Iron::Salient(skew)) => skew,
            Some(Iron::Saturating(_)) => return None,
        };
        if !is_plain
            || model.windings.cogging.is_some()
            || model.can_switch()
            || feeder.source == Source::Sine
            || model.common_path != CommonPath::Blocked
        {
            return None;
        }
        let radau = Radau::<4, V>::new();
        let twice = Matrix(radau.integral.0.map(|column| radau.integral.times(column)));
        let round = model.windings.inductance + feeder.inductance;
        let inductance = round - skew * skew / round;
        Some(Self {
            inductance,
            saliency: -skew / round,
            axes: std::array::from_fn(|k| model.windings.d_axis((k as f64 * PITCH).turn())),
            scaled: Scaled::new(model, (&feeder, inductance), (&radau, &twice), 0.0, 0.0),
            radau,
            twice,
            slopes: std::array::from_fn(|k| model.windings.flux.beyond((k as f64 * PITCH).turn())),
            series: std::array::from_fn(|k| Phasor::new(taylor(0)[k].into(), taylor(1)[k].into())),
            feeder,
            decay: Decay::new(),
        })
    }

    /// Takes the whole step if one pass meets the tolerance, and else changes nothing.
    #[inline(always)]
    pub fn try_step(
        &mut self,
        task: Task,
        progress: &mut Progress,
        memory: &mut Memory,
        length: f64,
        totals: &mut Totals,
    ) -> bool {
        let load = task.inputs.get(Port::LoadResistance);
        if length.to_bits() != self.scaled.length.to_bits()
            || load.to_bits() != self.scaled.load.to_bits()
        {
            V::run(
                #[inline(always)]
                || self.rescale(task.model, length, load),
            );
        }
        let ready = &*self;
        if task.model.windings.iron.is_some() {
            return V::run(
                #[inline(always)]
                move || ready.step::<true>(&task, progress, memory, totals),
            );
        }
        V::run(
            #[inline(always)]
            move || ready.step::<false>(&task, progress, memory, totals),
        )
    }

    #[inline(always)]
    fn step<const IS_SALIENT: bool>(
        &self,
        task: &Task,
        progress: &mut Progress,
        memory: &mut Memory,
        totals: &mut Totals,
    ) -> bool {
        let model = task.model;
        let Self { radau, scaled, decay, feeder, .. } = self;
        let (state, damping) = (&progress.state, model.shaft.damping);
        let (start_speed, start) = (model.speed(state, task.inputs), state.current());
        let outer_torque = task.inputs.get(Port::ShaftTorque);

        let (direction, rest) =
            self.nearest_direction(state[Slot::Angle], model.windings.pole_pairs);
        let trend = Lanes::from_fn(|node| memory.torque_trend[node]);
        let angle = scaled.to_angle.to(start_speed, outer_torque, trend) + rest;
        let turn = self.small_turn(angle);
        let mut slope = self.slopes[direction].at(turn);
        let speed = scaled.to_speed.to(start_speed, outer_torque, trend);
        let size = start_speed.abs() + LEAST_SPEED;
        if (size + speed.last().abs()) * scaled.sweep > 2.0 * WIDEST_TURN {
            return false;
        }

        let (mut forcing, mut source) = (slope.scaled(speed * -scaled.gain), Phasor::zero());
        if !feeder.is_load {
            source = feeder.source.value(task.inputs, 0.0).0;
            forcing = forcing + Phasor::constant(source * scaled.gain);
        }
        let (current, end, error, mut stored) = if IS_SALIENT {
            let nearest = Phasor::constant(self.axes[direction]);
            let (first, axis) = (self.small_turn(rest) * nearest, turn * nearest);
            let bend = |axis: Phasor<f64>, vector: Phasor<f64>| {
                axis.squared() * vector.conjugate() * self.saliency
            };
            let first = first.last();
            let start_flux =
                (start - bend(first, start)) * (1.0 - self.saliency * self.saliency).recip();
            let Some((flux, end_flux, error)) =
                self.salient_flux(task, (start_flux, first), axis, forcing)
            else {
                return false;
            };
            let end = end_flux + bend(axis.last(), end_flux);
            slope = slope + flux.times_j() * (self.inductance * model.windings.pole_pairs);
            let current = flux + axis.squared() * flux.conjugate() * self.saliency;
            (current, end, error, self.inductance * (end_flux.dot(end) - start_flux.dot(start)))
        } else {
            let (current, end, error) = decay.solve_vector(start, forcing);
            (current, end, error, 0.0)
        };
        let product = slope.dot(current);
        let inner_torque = product.times_plus(1.5.into(), speed * -damping);
        let [turned, end_speed, miss, impulse] =
            scaled.to_end.to(start_speed, outer_torque, inner_torque).0;

        // The tests of the general method, multiplied out so that nothing is divided.
        let (end_squared, allowed) = (end.norm_squared(), task.tolerance * size);
        let speed_error = (end_speed - speed.last()).abs() * SETTLED_SHARE.recip() + miss.abs();
        let is_sound = error.norm_squared()
            <= task.tolerance * task.tolerance * end_squared + scaled.floor * allowed * allowed
            && speed_error * (1.0 + scaled.sweep * size) <= allowed
            && end_speed.abs() <= RUNAWAY_SPEED;
        if !is_sound {
            return false;
        }

        memory.torque_trend = radau.onward.times(inner_torque).0;
        let state = &mut progress.state;
        state[Slot::Angle] += turned;
        state[Slot::Speed] = end_speed;
        state.set_current(end);
        // A branch keeps this out of the chain from one step to the next.
        if end_squared * end_speed.abs() < NEGLIGIBLE {
            flush(state);
        }
        progress.wrap_rotor_angle();
        totals.end_torque = (!IS_SALIENT).then(|| 1.5 * slope.last().dot(end));
        totals.torque = impulse;
        totals.power = if feeder.is_load {
            let rise = end_squared - start.norm_squared();
            let energy = scaled.to_energy.dot(product * speed) + scaled.storage * rise;
            if IS_SALIENT {
                stored -= (model.windings.inductance + feeder.inductance) * rise;
                energy + 0.75 * Feeder::share(scaled.load, model.windings.resistance) * stored
            } else {
                energy
            }
        } else {
            1.5 * scaled.length * source.dot(current.weighted(radau.weights))
        };
        true
    }

    /// The flux at the nodes, at the end, and its error. The decay holds the mean inductance, and
    /// the saliency's share of the resistance's drop is iterated.
    #[inline(always)]
    fn salient_flux(
        &self,
        task: &Task,
        (start, start_axis): (Phasor<f64>, Phasor<f64>),
        axis: Vectors<4, V>,
        forcing: Vectors<4, V>,
    ) -> Option<(Vectors<4, V>, Phasor<f64>, Phasor<f64>)> {
        let drop =
            -self.saliency * (task.model.windings.resistance + self.scaled.load) * self.scaled.gain;
        let (coupling, contraction) =
            (axis.squared() * drop, (drop * self.decay.response()).powi(2));
        let mut flux = axis * Phasor::constant(start * start_axis.conjugate());
        let allowed = (SETTLED_SHARE * task.tolerance).powi(2) * start.norm_squared();
        for _ in 0..MOST_ITERATIONS {
            let solved =
                self.decay.solve_vector(start, coupling.times_plus(flux.conjugate(), forcing));
            if (solved.0 - flux).norm_squared().greatest() * contraction <= allowed {
                return Some(solved);
            }
            flux = solved.0;
        }
        None
    }

    /// A load that a controller moves changes far more often than the step's length.
    #[inline(always)]
    fn rescale(&mut self, model: &Model, length: f64, load: f64) {
        let Self { radau, twice, feeder, inductance, scaled, decay, .. } = self;
        if length == scaled.length {
            scaled.set_load(model, feeder, radau, load);
        } else {
            *scaled = Scaled::new(model, (feeder, *inductance), (radau, twice), length, load);
        }
        decay.rebuild_exactly(radau, ((model.windings.resistance + load) * scaled.gain).into());
    }

    /// The direction that is nearest to the electrical angle, and the angle beyond it.
    #[inline(always)]
    fn nearest_direction(&self, angle: f64, pole_pairs: f64) -> (usize, Lanes<4, V>) {
        let angle = Lanes::<4, V>::from(angle);
        let shifted = angle.times_plus((pole_pairs * PITCH.recip()).into(), ROUNDING_SHIFT.into());
        let rest = (shifted - ROUNDING_SHIFT).times_plus((-PITCH).into(), angle * pole_pairs);
        // The shift leaves the whole number in the last bits.
        (shifted.0[0].to_bits() as usize % DIRECTIONS, rest)
    }

    #[inline(always)]
    fn small_turn(&self, angle: Lanes<4, V>) -> Phasor<Lanes<4, V>> {
        let ([c0, c1, c2, c3, c4], square) = (&self.series, angle * angle);
        let fourth = square * square;
        let high = c4.scaled_plus(fourth, c3.scaled_plus(square, *c2));
        let sums = high.scaled_plus(fourth, c1.scaled_plus(square, *c0));
        Phasor::new(sums.re, sums.im * angle)
    }
}

#[cold]
#[inline(always)]
fn flush(state: &mut State<f64>) {
    state[Slot::Speed] = flushed_value(state[Slot::Speed]);
    state.set_current(flushed(state.current()));
}
