//! A drive's operating points without their ripple, which is quick enough for a whole map of them.

use super::phasors::Flows;
use super::{OperatingPoint, SteadyMachine};
use crate::dynamics::{Operation, Pair, Plant, Terminals};
use crate::{Error, Result};

impl SteadyMachine {
    /// The point where the drive's currents meet their target for this torque, or for the nearest
    /// that its limits allow, at the reference temperature.
    pub(crate) fn on_target(&self, speed: f64, torque: f64) -> Result<OperatingPoint> {
        let (Terminals::Drive(drive), windings) = (&self.model.terminals, &self.model.windings)
        else {
            return Err(Error::input("an envelope needs terminals.mode = \"drive\""));
        };
        let plant = Plant { speed, resistance: windings.resistance, flux_scale: 1.0, torque };
        let current = drive.target(windings, plant, &self.inputs);
        let torque = Operation::new(windings, 1.0, current).torque;
        let copper_loss = windings.copper_loss(current, 0.0);
        let flows = Flows {
            torque,
            copper_loss,
            power: torque * speed + copper_loss,
            current_squared: 0.5 * current.norm_squared(),
            exposure: Some(windings.exposure(1.0, || current * windings.ratio)),
            ..Flows::default()
        };
        self.point(speed, Pair { winding: 1.0, magnet: 1.0 }, flows)
    }
}
