//! The states that change little within a substep: the wind rotor, the slow shaft's twist, the
//! temperatures and the regulation. Each pass improves them by one fixed-point iteration.

use super::substep::{End, Substep, Vectors, flushed_value};
use crate::Port;
use crate::dynamics::{
    Exposure, Inputs, Model, Pair, PitchControl, Regulation, Regulator, Slot, Spin, State,
    Windings, field_heat,
};
use crate::solver::nodes::lanes::Lanes;
use crate::solver::nodes::simd::Simd;

/// Each state, and the size below which its error counts as absolute, in SI units.
const STATES: [(Slot, f64); 7] = [
    (Slot::RotorSpeed, 1e-4),
    (Slot::Twist, 1e-6),
    (Slot::WindingTemperature, 1.0),
    (Slot::MagnetTemperature, 1.0),
    (Slot::Turned, 0.1),
    (Slot::PitchReset, 0.1),
    (Slot::TorqueReset, 0.1),
];
const WINDING: usize = 2;
const MAGNET: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct Slow<const S: usize, V: Simd> {
    values: [Lanes<S, V>; STATES.len()],
    /// The indices of the states that this machine has.
    present: Vec<usize>,
    /// The resistance and the remanence over their values at the reference temperature.
    pub scale: Pair<Lanes<S, V>>,
}

/// The result of one iteration. Change and error are squared and relative.
pub(super) struct Relaxed<const S: usize, V: Simd> {
    pub load_torque: Lanes<S, V>,
    pub change: f64,
    pub error: f64,
}

impl<const S: usize, V: Simd> Slow<S, V> {
    pub fn new(model: &Model) -> Self {
        let (spring, heat) = (model.shaft.spring.is_some(), model.heat_network().is_some());
        let regulation = &model.shaft.regulation;
        let loops = matches!(regulation, Some(Regulation::Pitch(_)));
        let has = [spring, spring, heat, heat, regulation.is_some(), loops, loops];
        Self {
            values: [Lanes::ZERO; STATES.len()],
            present: (0..STATES.len()).filter(|&k| has[k]).collect(),
            scale: Pair { winding: 1.0.into(), magnet: 1.0.into() },
        }
    }

    #[inline(always)]
    pub fn begin(&mut self, step: &Substep<S, V>, state: &State<f64>) {
        for &k in &self.present {
            self.values[k] = state[STATES[k].0].into();
        }
        let Some(thermal) = &step.model.thermal else { return };
        if thermal.network.is_none() {
            self.values[WINDING] = step.get(Port::WindingTemperature);
            self.values[MAGNET] = step.get(Port::MagnetTemperature);
        }
        self.scale = thermal.scales(self.temperatures());
    }

    #[inline(always)]
    fn temperatures(&self) -> Pair<Lanes<S, V>> {
        Pair { winding: self.values[WINDING], magnet: self.values[MAGNET] }
    }

    #[inline(always)]
    fn spin(&self, speed: Lanes<S, V>) -> Spin<Lanes<S, V>> {
        let [rotor_speed, twist, _, _, regulator @ ..] = self.values;
        Spin { speed, rotor_speed, twist, regulator: Regulator::new(regulator) }
    }

    #[inline(always)]
    pub fn braking_torque(
        &self,
        step: Substep<S, V>,
        control: &PitchControl,
        speed: Lanes<S, V>,
    ) -> Lanes<S, V> {
        V::run(
            #[inline(always)]
            || control.braking_torque(&self.spin(speed), &step),
        )
    }

    /// `copper_loss` is that at the reference temperature. All kernels share one copy of this.
    #[inline(always)]
    pub fn relax(
        &mut self,
        step: Substep<S, V>,
        state: &State<f64>,
        speed: Lanes<S, V>,
        copper_loss: Lanes<S, V>,
        exposure: Exposure<Lanes<S, V>>,
    ) -> Relaxed<S, V> {
        V::run(
            #[inline(always)]
            || self.improve(&step, state, speed, copper_loss, exposure),
        )
    }

    #[inline(always)]
    fn improve(
        &mut self,
        step: &Substep<S, V>,
        state: &State<f64>,
        speed: Lanes<S, V>,
        copper_loss: Lanes<S, V>,
        exposure: Exposure<Lanes<S, V>>,
    ) -> Relaxed<S, V> {
        let shaft = &step.model.shaft;
        let load = shaft.load(self.spin(speed), exposure, step);
        let mut relaxed = Relaxed { load_torque: load.torque, change: 0.0, error: 0.0 };
        if self.present.is_empty() {
            return relaxed;
        }
        let mut warming = Pair { winding: Lanes::ZERO, magnet: Lanes::ZERO };
        if let Some(network) = step.model.heat_network() {
            let heat = copper_loss * self.scale.winding
                + field_heat(shaft.friction.as_ref(), speed, exposure);
            warming = network.rates(self.temperatures(), step.get(Port::AmbientTemperature), heat);
        }
        let Regulator { turned, pitch_reset, torque_reset } = load.regulator_rates;
        let rates = [
            load.rotor_acceleration,
            load.twist_rate,
            warming.winding,
            warming.magnet,
            turned,
            pitch_reset,
            torque_reset,
        ];
        for &k in &self.present {
            let (slot, floor) = STATES[k];
            let values = step.integrate(rates[k]) + state[slot];
            let change = values - self.values[k];
            let size = (values * values).greatest() + floor * floor;
            relaxed.change += change.dot(change) / size;
            relaxed.error += step.radau.miss(state[slot], values).powi(2) / size;
            self.values[k] = values;
        }
        if let Some(thermal) = &step.model.thermal {
            self.scale = thermal.scales(self.temperatures());
        }
        relaxed
    }

    #[inline(always)]
    pub fn commit(&self, end: &End<S, V>, state: &mut State<f64>) {
        for &k in &self.present {
            let slot = STATES[k].0;
            state[slot] = flushed_value(end.value(state[slot], self.values[k]));
        }
    }
}

/// Where the currents change the core's losses. That is a look-up, so it takes one node at a time.
#[inline(never)]
pub(super) fn loaded_exposure<const S: usize, V: Simd>(
    windings: &Windings,
    flux_scale: Lanes<S, V>,
    current: Vectors<S, V>,
    angle: Lanes<S, V>,
) -> Exposure<Lanes<S, V>> {
    let mut exposure = [Lanes::ZERO; 3];
    for node in 0..S {
        let dq_current = || windings.dq_current(current.at(node), angle.0[node]);
        let here = windings.exposure(flux_scale.0[node], dq_current);
        exposure.iter_mut().zip(here).for_each(|(lanes, value)| lanes.0[node] = value);
    }
    exposure
}
