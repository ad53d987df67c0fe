//! Where averaging does not hold: the shaft moves too quickly for the currents, or so slowly that
//! it feels each tooth, or a drive runs out of voltage. A smooth rotor that idles is none of these.

use super::Averaged;
use crate::Problem;
use crate::dynamics::{Excursion, Iron, Limit, Model, Slot, State, Terminals};
use crate::solver::inputs::InputSet;
use crate::spec::keys::machine::SOLVER_METHOD;
use crate::spec::significant;

/// The electrical side's time over the shaft's, and the speed's ripple over the speed, from which
/// there is a warning.
const MOST_SHARE: f64 = 0.1;
/// Likewise, the share by which a drive's current may be off.
const MOST_CLIPPED: f64 = 0.01;

/// Each gives one warning in a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::solver) enum Doubt {
    /// The times of the shaft and of the electrical side.
    Hurried {
        shaft: f64,
        electrical: f64,
    },
    Cogging {
        speed: f64,
    },
    Clipped {
        share: f64,
    },
}

impl Averaged {
    pub fn hurry(&mut self, model: &Model, state: &State<f64>, inputs: &InputSet) -> Option<Doubt> {
        let at = self.surrogate.conditions(model, state, inputs);
        let (electrical, is_ripple) = self.surrogate.lag(&at);
        if electrical == 0.0 {
            return None;
        }
        let means = self.surrogate.means::<false>(&at).ok()?;
        let mut rate = 0.0;
        // Currents without a ripple follow a slow rotor, however much its speed changes in a period.
        if is_ripple && at.speed != 0.0 {
            rate = (self.kernel.acceleration(model, state, &means, inputs) / at.speed).abs();
        }
        if model.shaft.is_free {
            let (mut faster, step) = (at, 1e-3 * (at.speed.abs() + 1e-2));
            faster.speed += step;
            let change = self.surrogate.means::<false>(&faster).ok()?.torque - means.torque;
            rate = rate.max(change.abs() / (step * model.shaft.inertia));
        }
        let is_hurried = rate * electrical > MOST_SHARE && electrical.is_finite();
        is_hurried.then(|| Doubt::Hurried { shaft: rate.recip(), electrical })
    }

    pub fn cogging(
        &mut self,
        model: &Model,
        state: &State<f64>,
        inputs: &InputSet,
    ) -> Option<Doubt> {
        let (cogging, shaft) = (model.windings.cogging.as_ref()?, &model.shaft);
        let speed = state[Slot::Speed];
        let ripple = cogging.size() / (cogging.order * shaft.inertia * speed * speed);
        if !shaft.is_free || ripple <= MOST_SHARE {
            return None;
        }
        let means = self.means(model, state, inputs);
        let net_torque = self.kernel.acceleration(model, state, &means, inputs) * shaft.inertia;
        let is_moving = speed != 0.0 || net_torque != 0.0;
        (is_moving && net_torque.abs() < 2.0 * cogging.size()).then_some(Doubt::Cogging { speed })
    }

    pub fn clipping(
        &mut self,
        model: &Model,
        state: &State<f64>,
        inputs: &InputSet,
    ) -> Option<Doubt> {
        let Terminals::Drive(_) = model.terminals else { return None };
        let means = self.means(model, state, inputs);
        let at = self.surrogate.conditions(model, state, inputs);
        let share = self.surrogate.clipped_share(&at, &means);
        (share > MOST_CLIPPED).then_some(Doubt::Clipped { share })
    }

    /// Where the mean currents lie outside a flux map.
    pub fn off_map(
        &mut self,
        model: &Model,
        state: &State<f64>,
        inputs: &InputSet,
    ) -> Option<Excursion> {
        let Some(Iron::Saturating(iron)) = &model.windings.iron else { return None };
        let (windings, mut at_rest) = (&model.windings, State::zero(0));
        let current = self.means(model, state, inputs).current * iron.ratio.recip();
        at_rest.set_current(current * windings.d_axis(windings.rotor(0.0)));
        model.excursion(Limit::FluxMap, &at_rest, inputs)
    }
}

impl Doubt {
    /// `place` is such as " at time 2 s".
    pub fn warning(self, place: &str) -> Problem {
        let complaint = match self {
            Self::Hurried { shaft, electrical } => format!(
                "the shaft's speed changes within {} s, and the electrical period or settling \
                 time, {} s, is not short beside that",
                significant(shaft, 2),
                significant(electrical, 2)
            ),
            Self::Cogging { speed } => format!(
                "at {} rad/s the cogging could hold the rotor, or keep it from starting, and it is \
                 averaged away",
                significant(speed, 2)
            ),
            Self::Clipped { share } => format!(
                "u_dc lacks the voltage for the EMF's harmonics, which can move the drive's current \
                 by about {} %, unless drive.voltage_share is lowered",
                significant(100.0 * share, 1)
            ),
        };
        let name = SOLVER_METHOD.name;
        let message = format!(
            "{name} = \"averaged\" is rough{place}: {complaint}; where that matters, run it with \"auto\""
        );
        Problem::with_key(name, message)
    }
}
