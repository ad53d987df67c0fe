//! A machine on a diode bridge: where it begins to charge.

use std::f64::consts::FRAC_PI_3;

use super::SteadyMachine;
use super::periodic::SAMPLES;
use super::phasors::{Flows, Source};
use crate::dynamics::{Arithmetic, Inputs, Pair, Phasor, Rectifier};
use crate::spec::keys::circuit::FLUX_LINKAGE_1;
use crate::{Port, Result};

impl SteadyMachine {
    /// The speed at which the peak of the line-to-line EMF reaches the battery and two diodes.
    pub(super) fn cut_in(&self, rectifier: &Rectifier, scale: Pair<f64>) -> f64 {
        rectifier.blocking_voltage(self.inputs.get(Port::BatteryVoltage)) / self.line_peak(scale)
    }

    /// The peak of the line-to-line EMF over the speed.
    pub(super) fn line_peak(&self, scale: Pair<f64>) -> f64 {
        let windings = &self.model.windings;
        let line_to_line = |sample: u32| {
            let rotor = (FRAC_PI_3 * f64::from(sample) / f64::from(SAMPLES)).turn();
            let mut slope = windings.flux.slope(rotor) * scale.magnet;
            if let Some((iron, _, axis)) = windings.iron_at(Phasor::zero(), rotor) {
                slope = slope + windings.iron_slope(&iron) * axis;
            }
            let [a, b, c] = slope.phases();
            a.max(b).max(c) - a.min(b).min(c)
        };
        (0..SAMPLES).map(line_to_line).fold(0.0, f64::max)
    }

    pub(super) fn rectified(
        &self,
        rectifier: &Rectifier,
        speed: f64,
        scale: Pair<f64>,
    ) -> Result<Flows> {
        let is_idle =
            speed == 0.0 || scale.magnet == 0.0 || speed.abs() <= self.cut_in(rectifier, scale);
        if is_idle && !self.is_faulted() {
            return self.fed(speed, scale, Source::OPEN);
        }
        self.check_waveform(scale)?;
        self.periodic(speed, scale, None)
    }

    /// No real machine's harmonics outweigh its fundamental, and the diodes would switch so often
    /// that a search would take seconds.
    fn check_waveform(&self, scale: Pair<f64>) -> Result<()> {
        let in_lines = self.slopes(scale).filter(|(order, _)| order % 3.0 != 0.0);
        let mut slopes = in_lines.map(|(_, slope)| slope);
        let fundamental = slopes.next().unwrap_or(0.0);
        if slopes.sum::<f64>() <= fundamental {
            return Ok(());
        }
        let complaint = "gives less EMF than the harmonics do, which leaves a bridge no simple \
                         steady state; check the harmonics, or simulate the machine";
        Err(FLUX_LINKAGE_1.problem(self.circuit.flux[0].re, complaint).into())
    }
}
