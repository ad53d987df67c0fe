//! A machine on a drive, whose currents stand still in d and q. The ripple of a map is left out.

use num_complex::Complex64;

use super::phasors::{Flows, Source};
use super::{SteadyMachine, roots};
use crate::dynamics::{Drive, Operation, Pair, Phasor, Plant};
use crate::{Error, Result};

const MOST_ITERATIONS: usize = 50;

impl SteadyMachine {
    /// The current misses its target only when the bus is too weak to hold the current limit.
    pub(super) fn regulated(&self, drive: &Drive, speed: f64, scale: Pair<f64>) -> Result<Flows> {
        let windings = &self.model.windings;
        let plant = Plant::new(windings, speed, scale, self.torque_demand(drive, speed));
        let target =
            Operation::new(windings, scale.magnet, drive.target(windings, plant, &self.inputs));
        let available = Drive::available(self.bus_voltage());
        let excess = |point: &Operation<f64>| {
            point.voltage(windings, plant).norm_squared().sqrt() - available
        };
        let mut point = target;
        if excess(&target) > 1e-9 * available {
            let at = |share: f64| self.starved(drive, plant, &target, share);
            let ends = ((1.0, excess(&target)), (0.0, -available));
            point = at(roots::between(ends.0, ends.1, |share| Ok(excess(&at(share)?)))?)?;
        }

        let current = Complex64::new(point.current.im, -point.current.re);
        let mut flows = self.linear(speed, scale, Source::Current(current));
        if windings.iron.is_some() {
            let emf_constant = self.emf_constant(scale);
            let round = emf_constant * speed + self.impedance(speed, scale) * current;
            let added = point.torque - 1.5 * emf_constant * current.re;
            (flows.torque, flows.power) = (flows.torque + added, flows.power + added * speed);
            flows.voltage_squared +=
                0.5 * (point.voltage(windings, plant).norm_squared() - round.norm_sqr());
            flows.voltage_squared = flows.voltage_squared.max(0.0);
            flows.exposure = Some(windings.exposure(scale.magnet, || flows.current));
        }
        Ok(Flows { dc_current: -flows.power / self.bus_voltage(), ..flows })
    }

    /// Where the current rests while the converter gives only a share of the demanded voltage. By
    /// Newton's method, whose first step is exact unless the iron saturates.
    fn starved(
        &self,
        drive: &Drive,
        plant: Plant<f64>,
        target: &Operation<f64>,
        share: f64,
    ) -> Result<Operation<f64>> {
        let (windings, mut point) = (&self.model.windings, *target);
        for _ in 0..MOST_ITERATIONS {
            let pull = |current| point.inductance.times(current) * (share * drive.bandwidth);
            let lack = pull(target.current - point.current)
                - point.voltage(windings, plant) * (1.0 - share);
            let [by_d, by_q] = [Phasor::real(1.0), Phasor::new(0.0, 1.0)].map(|unit| {
                pull(unit)
                    + plant.voltage(windings, unit, point.inductance.times(unit)) * (1.0 - share)
            });
            let step = Phasor::new(lack.times_j().dot(by_q), by_d.times_j().dot(lack))
                * by_d.times_j().dot(by_q).recip();
            let size = point.current.norm_squared() + target.current.norm_squared();
            point = Operation::new(windings, plant.flux_scale, point.current + step);
            if step.norm_squared() <= 1e-20 * size {
                return Ok(point);
            }
        }
        Err(Error::input("the drive's current does not settle; check u_dc and circuit.resistance"))
    }
}
