//! A magnet machine on the drive. In the rotor's axes the current follows its target as a
//! first-order lag, less whatever voltage the bus cannot give.

use super::iron::linkage;
use super::substep::{
    Exchange, Flow, Kernel, Motion, Solved, Substep, Vectors, Workspace, flushed,
};
use crate::Port;
use crate::dynamics::{Drive, Inputs, Operation, Phasor, Plant, Slot, State, Switches, Terminals};
use crate::solver::inputs::InputsAt;
use crate::solver::nodes::lanes::Lanes;
use crate::solver::nodes::simd::Simd;
use crate::solver::task::LEAST_SHARE;

/// Past this many iterations on the voltage limit, a shorter substep is cheaper.
const MOST_ITERATIONS: usize = 24;

/// Vectors are in d and q.
pub(super) struct Converter<const S: usize, V: Simd, const HAS_IRON: bool> {
    start: Phasor<f64>,
    /// The voltage given less the voltage demanded, scaled to a round machine's inductance.
    shortfall: Vectors<S, V>,
    /// The power at the demanded voltage, that voltage squared, and the share of it that is given.
    demanded: [Lanes<S, V>; 3],
}

fn drive<'a, const S: usize, V: Simd>(step: &Substep<'a, S, V>) -> &'a Drive {
    let Terminals::Drive(drive) = &step.model.terminals else {
        unreachable!("the stepper chose this kernel")
    };
    drive
}

impl<const S: usize, V: Simd, const HAS_IRON: bool> Kernel<S, V> for Converter<S, V, HAS_IRON> {
    const MAY_HAVE_IRON: bool = HAS_IRON;
    const IS_DRIVE: bool = true;

    #[inline(always)]
    fn begin(
        step: &Substep<S, V>,
        state: &State<f64>,
        _: &mut Switches,
        _: &mut Workspace<S, V>,
    ) -> Self {
        let axis = step.model.windings.d_axis(step.model.windings.rotor(state[Slot::Angle]));
        Self {
            start: state.current() * axis.conjugate(),
            shortfall: Phasor::zero(),
            demanded: [Lanes::ZERO; 3],
        }
    }

    #[inline(always)]
    fn solve(
        &mut self,
        step: &Substep<S, V>,
        _: &State<f64>,
        motion: &Motion<S, V>,
        work: &mut Workspace<S, V>,
    ) -> Flow<S, V> {
        let (windings, drive) = (&step.model.windings, drive(step));
        let torque = drive.torque(motion.speed, step) - motion.braking;
        let plant = Plant::new(windings, motion.speed, motion.scale, torque);
        let iron = windings.iron.as_ref().filter(|_| HAS_IRON);
        let target = if HAS_IRON {
            match &work.least_current {
                Some((key, least)) if is_still_best(step, &plant, *key, least) => {
                    Phasor::constant(least.current)
                }
                _ => iron_targets(step, &plant, work),
            }
        } else {
            let (free, excess) = drive.free_target(windings, plant, step);
            if excess.greatest() <= 0.0 { free } else { limited_targets(step, &plant) }
        };
        let axis = windings.d_axis(motion.rotor);
        let slope = motion.slope * axis.conjugate();
        let (emf, dc_voltage) = (slope.scaled(motion.speed), step.get(Port::DcVoltage));

        let (rate, gain) = (drive.bandwidth * step.length, step.length / windings.inductance);
        let decay = work.decays[0].prepare(step.radau, rate.into());
        let available = Drive::available(dc_voltage);
        let response = gain * decay.response();
        let floor = (emf.last() * (response * LEAST_SHARE)).norm_squared() + 1e-24;
        let mut flow = Flow {
            current: Phasor::zero(),
            torque: Lanes::ZERO,
            error: f64::INFINITY,
            change: 0.0,
        };
        for _ in 0..MOST_ITERATIONS {
            let forcing = target * rate + self.shortfall * gain;
            let current = Phasor::new(
                decay.solve(self.start.re, forcing.re),
                decay.solve(self.start.im, forcing.im),
            );
            let mut added = None;
            if let Some(iron) = iron {
                added = Some(linkage(iron, current, motion.rotor));
            }
            let demand = drive.demand(windings, plant, target, current, emf, added.as_ref());
            let demand_squared = demand.norm_squared();
            let share = if (demand_squared - available * available).greatest() <= 0.0 {
                1.0.into()
            } else {
                Lanes::from_fn(|node| {
                    Drive::share_given(demand_squared.0[node], dc_voltage.0[node])
                })
            };
            let mut shortfall = demand.scaled(share - 1.0);
            if let Some(added) = &added {
                shortfall = added.inductance.plus(windings.inductance).inverse().times(shortfall)
                    * windings.inductance;
            }
            let size = (current.norm_squared() + target.norm_squared()).greatest() + floor;
            let change = ((shortfall - self.shortfall) * response).norm_squared().greatest();
            self.shortfall = shortfall;
            if change <= step.settled * size {
                self.demanded = [demand.dot(current) * 1.5, demand_squared, share];
                // The limits put kinks into the solution, so the whole miss counts as error.
                let error = step.radau.vector_miss(self.start, current).norm_squared() / size
                    + step.flux_roughness(slope);
                flow = Flow {
                    current: current * axis,
                    torque: slope.dot(current) * 1.5,
                    error,
                    change: 0.0,
                };
                if let Some(added) = &added {
                    flow.torque = flow.torque + added.torque(current) * (1.5 * windings.pole_pairs);
                    flow.error += step.map_ripple_error(added.coenergy_ripple, size);
                }
                break;
            }
        }
        flow
    }

    #[inline(always)]
    fn commit(
        &self,
        step: &Substep<S, V>,
        solved: &Solved<S, V>,
        _: &Workspace<S, V>,
        state: &mut State<f64>,
    ) -> Exchange {
        let (dc_voltage, [power, demand_squared, share]) =
            (step.get(Port::DcVoltage), self.demanded);
        let dc_current = Lanes::from_fn(|node| {
            Drive::dc_current(power.0[node], demand_squared.0[node], dc_voltage.0[node])
        });
        state.set_current(flushed(solved.flow.current.last()));
        Exchange {
            energy: solved.end.integral(power * share),
            charge: solved.end.integral(dc_current),
        }
    }
}

/// The limits branch, so they take one node at a time.
#[inline(never)]
fn limited_targets<const S: usize, V: Simd>(
    step: &Substep<S, V>,
    plant: &Plant<Lanes<S, V>>,
) -> Vectors<S, V> {
    node_by_node(step, plant, |plant, input| drive(step).target(&step.model.windings, plant, input))
}

/// Whether the last least current is for this torque and flux, and within the voltage.
#[inline(always)]
fn is_still_best<const S: usize, V: Simd>(
    step: &Substep<S, V>,
    plant: &Plant<Lanes<S, V>>,
    [known_torque, known_scale]: [f64; 2],
    least: &Operation<f64>,
) -> bool {
    let (change, available) = (
        Phasor::new(plant.torque - known_torque, plant.flux_scale - known_scale),
        drive(step).steady_voltage(step),
    );
    let needed = plant.voltage(
        &step.model.windings,
        Phasor::constant(least.current),
        Phasor::constant(least.flux),
    );
    change.norm_squared().greatest() == 0.0
        && (needed.norm_squared() - available * available).greatest() <= 0.0
}

/// The least current takes a search, but seldom changes from one node or step to the next.
#[inline(never)]
fn iron_targets<const S: usize, V: Simd>(
    step: &Substep<S, V>,
    plant: &Plant<Lanes<S, V>>,
    work: &mut Workspace<S, V>,
) -> Vectors<S, V> {
    let (windings, drive) = (&step.model.windings, drive(step));
    let Some(trajectory) = &drive.trajectory else { return limited_targets(step, plant) };
    node_by_node(step, plant, |plant, input| {
        let (torque, scale) = (plant.torque, plant.flux_scale);
        let least = match work.least_current {
            Some((key, least)) if key == [torque, scale] => least,
            _ => {
                work.least_current
                    .insert(([torque, scale], trajectory.least_current(windings, torque, scale)))
                    .1
            }
        };
        trajectory.within_voltage(windings, plant, drive.steady_voltage(input), least)
    })
}

#[inline(always)]
fn node_by_node<const S: usize, V: Simd>(
    step: &Substep<S, V>,
    plant: &Plant<Lanes<S, V>>,
    mut target: impl FnMut(Plant<f64>, &InputsAt) -> Phasor<f64>,
) -> Vectors<S, V> {
    let mut targets: Vectors<S, V> = Phasor::zero();
    for node in 0..S {
        let plant = Plant {
            speed: plant.speed.0[node],
            resistance: plant.resistance.0[node],
            flux_scale: plant.flux_scale.0[node],
            torque: plant.torque.0[node],
        };
        let target = target(plant, &step.inputs_at(step.radau.nodes.0[node]));
        (targets.re.0[node], targets.im.0[node]) = (target.re, target.im);
    }
    targets
}
