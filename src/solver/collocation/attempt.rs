//! One try at a substep: passes that alternate between the circuit and the shaft until they agree.

use super::common;
use super::slow::{Slow, loaded_exposure};
use super::substep::{End, Kernel, Motion, Solved, Substep, Workspace, flushed_value};
use crate::Port;
use crate::dynamics::{Inputs, Model, Phasor, Slot, Source};
use crate::solver::nodes::lanes::Lanes;
use crate::solver::nodes::radau::Radau;
use crate::solver::nodes::simd::Simd;
use crate::solver::progress::{Progress, Totals};
use crate::solver::task::{LEAST_SPEED, MISS_SHARE, Memory, SETTLED_SHARE, Task};

const MOST_PASSES: u32 = 14;

/// The method with S nodes, and its buffers.
#[derive(Clone, Debug)]
pub(super) struct Method<const S: usize, V: Simd> {
    radau: Radau<S, V>,
    pub work: Workspace<S, V>,
    slow: Slow<S, V>,
}

/// Where a substep lies.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub offset: f64,
    pub length: f64,
    /// The fraction at which a switching circuit's substep ends at the latest.
    pub stop: f64,
    /// The fraction before which it does not end for an event.
    pub earliest: f64,
}

pub(super) struct Outcome {
    /// The squared error over the squared tolerance; not finite when the passes did not agree.
    pub excess: f64,
    pub passes: u32,
    /// The fraction of the substep that was taken; none when it was refused.
    pub taken: Option<f64>,
    /// The diode that is due, where the kernel does not switch it itself.
    pub due: Option<usize>,
}

impl<const S: usize, V: Simd> Method<S, V> {
    pub fn new(model: &Model) -> Self {
        let radau = Radau::new();
        Self {
            work: Workspace::new(&radau, model.windings.loops.len()),
            radau,
            slow: Slow::new(model),
        }
    }

    /// Takes the substep if it meets the tolerance, and else leaves the states alone.
    #[inline(always)]
    pub fn attempt<K: Kernel<S, V>>(
        &mut self,
        task: &Task,
        span: Span,
        progress: &mut Progress,
        memory: &mut Memory,
        totals: &mut Totals,
    ) -> Outcome {
        V::run(
            #[inline(always)]
            || attempt::<S, V, K>(self, task, span, progress, memory, totals),
        )
    }
}

#[inline(always)]
fn attempt<const S: usize, V: Simd, K: Kernel<S, V>>(
    method: &mut Method<S, V>,
    task: &Task,
    span: Span,
    progress: &mut Progress,
    memory: &mut Memory,
    totals: &mut Totals,
) -> Outcome {
    let Method { radau, work, slow } = method;
    let (model, windings, shaft) = (task.model, &task.model.windings, &task.model.shaft);
    let settled = (SETTLED_SHARE * task.tolerance).powi(2);
    let step = Substep {
        model,
        radau,
        inputs: task.inputs,
        offset: span.offset,
        length: span.length,
        settled,
    };
    let state = &progress.state;
    let is_plain = shaft.is_plain() && model.thermal.is_none();
    if !is_plain {
        slow.begin(&step, state);
    }
    let mut kernel = K::begin(&step, state, &mut progress.switches, work);

    let per_inertia = shaft.inertia.recip();
    let outer_torque = step.get(Port::ShaftTorque);
    let (start_speed, mut speed) = if shaft.is_free {
        let expected = Lanes::from_fn(|node| memory.torque_trend[node * 4 / S]);
        (
            state[Slot::Speed],
            radau.integral.times(expected + outer_torque) * (step.length * per_inertia)
                + state[Slot::Speed],
        )
    } else {
        (step.inputs_at(0.0).get(Port::Speed), step.get(Port::Speed))
    };

    let (mut passes, mut last_change) = (0, f64::INFINITY);
    loop {
        passes += 1;
        let (zero, braking) = (Phasor::zero(), Lanes::ZERO);
        let mut motion = Motion { speed, scale: slow.scale, rotor: zero, slope: zero, braking };
        if let Some(control) = shaft.pitch_control().filter(|_| K::IS_DRIVE) {
            motion.braking = slow.braking_torque(step, control, speed);
        }
        let angle = step.integrate(speed) + state[Slot::Angle];
        if K::HAS_MAGNETS {
            motion.rotor = windings.rotor(angle);
            motion.slope = windings.flux.slope(motion.rotor).scaled(motion.scale.magnet);
        }
        let common = common::solve(&step, state, &motion, work, K::CUTS);
        let flow = kernel.solve(&step, state, &motion, work);
        let mut torque = flow.torque + common.slope * common.current * 3.0;
        let (mut change, mut error) = (flow.change, flow.error + common.error);
        if let Some(cogging) = windings.cogging.as_ref().filter(|_| K::MAY_HAVE_IRON) {
            let ripple = cogging.at(angle, motion.scale.magnet).0;
            torque = torque + ripple;
            error += step.ripple_error(ripple, cogging.size() + flow.torque.last().abs());
        }

        let mut inner_torque = torque - speed * shaft.damping;
        if !is_plain {
            let ripple_loss = 1.5 * windings.resistance * kernel.ripple();
            let copper_loss = windings.copper_loss(flow.current, common.current) + ripple_loss;
            let exposure = match windings.core_loss {
                Some(_) => loaded_exposure(windings, motion.scale.magnet, flow.current, angle),
                None => [motion.scale.magnet * motion.scale.magnet; 3],
            };
            let relaxed = slow.relax(step, state, speed, copper_loss, exposure);
            inner_torque = torque + relaxed.load_torque;
            change += relaxed.change;
            error += relaxed.error;
        }
        if shaft.is_free {
            let improved = radau.integral.times(inner_torque + outer_torque)
                * (step.length * per_inertia)
                + start_speed;
            // An error in the speed shows in the EMF's size and in its phase.
            let size = start_speed.abs() + 0.5 * (speed.last() - start_speed).abs() + LEAST_SPEED;
            let weight = (size.recip() + windings.pole_pairs * step.length).powi(2);
            change += (improved - speed).dot((improved - speed) * radau.weights) * weight;
            error += (MISS_SHARE * radau.miss(start_speed, improved)).powi(2) * weight;
            speed = improved;
        }

        let excess = error / task.tolerance.powi(2);
        if change > settled || change.is_nan() {
            let hopeless = passes == MOST_PASSES
                || (passes > 3 && change > last_change)
                || !(change + error).is_finite();
            if hopeless {
                return Outcome { excess: f64::INFINITY, passes, taken: None, due: None };
            }
            last_change = change;
            continue;
        }
        if excess > 1.0 || excess.is_nan() {
            return Outcome { excess, passes, taken: None, due: None };
        }

        let event = kernel.first_event(&step, state, span.stop);
        let taken =
            event.map_or(span.stop, |(fraction, _)| fraction.max(span.earliest).min(span.stop));
        let end = End::at(&step, (K::CUTS && taken < 1.0).then_some(taken));
        let supply_phase =
            (model.terminals.source() == Source::Sine).then(|| step.supply_phase(state).last());

        let state = &mut progress.state;
        let exchange = kernel.commit(
            &step,
            &Solved { motion: &motion, flow: &flow, common: &common, end: &end },
            work,
            state,
        );
        state[Slot::CommonCurrent] = if end.is_early() {
            end.value(state[Slot::CommonCurrent], common.current)
        } else {
            common.end
        };
        state[Slot::Angle] +=
            end.integral(speed - start_speed) + start_speed * (step.length * taken);
        state[Slot::Speed] = flushed_value(end.value(start_speed, speed));
        if let Some(phase) = supply_phase {
            state[Slot::SupplyPhase] = phase;
        }
        if !is_plain {
            slow.commit(&end, state);
        }
        let mut due = event.map(|(_, diode)| diode);
        if let Some(diode) = due.take_if(|_| K::SWITCHES) {
            state.set_current(progress.switches.bridge.switch(diode, state.current()));
        }
        kernel.leave(&mut progress.switches);
        progress.wrap_angles();
        totals.torque += end.integral(torque);
        totals.power += exchange.energy;
        totals.dc_current += exchange.charge;
        if shaft.is_free {
            // A short substep's torque can be extrapolated; of a long one's, only the mean lasts.
            let trend = if S == 4 && !end.is_early() {
                radau.onward.times(inner_torque)
            } else {
                (end.integral(inner_torque) / (step.length * taken + 1e-300)).into()
            };
            memory.torque_trend.copy_from_slice(&trend.0[..4]);
        }
        return Outcome { excess, passes, taken: Some(taken), due };
    }
}
