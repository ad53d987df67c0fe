//! What cogging means to a machine's user.

use std::f64::consts::TAU;

use crate::dynamics::Turbine;
use crate::spec::Unit;
use crate::spec::keys::machine::is_slotted;
use crate::spec::keys::turbine::has_turbine;
use crate::{Circuit, Figure, Port, Result, Spec};

const SAMPLES: u32 = 720;

/// The `cogging.*` figures of a machine with teeth.
pub(super) fn figures(spec: &Spec, circuit: &Circuit) -> Result<Vec<Figure>> {
    if !is_slotted(spec) {
        return Ok(Vec::new());
    }
    let step = TAU / f64::from(circuit.cogging.order.max(1)) / f64::from(SAMPLES);
    let torques = (0..SAMPLES).map(|sample| circuit.cogging.torque(step * f64::from(sample)));
    let (least, most) =
        torques.fold((0.0, 0.0), |(least, most), torque| (torque.min(least), torque.max(most)));
    let mut figures = vec![Figure::new(
        "cogging.peak_to_peak",
        most - least,
        Unit::NewtonMetre,
        "Swing of the torque at no load.",
    )];
    if has_turbine(spec) {
        // The torque on a standing rotor goes with the square of the wind.
        let turbine = Turbine::new(spec)?;
        let pitch = spec.get(Port::Pitch.variable()).unwrap_or(0.0);
        let at_ten = turbine.torque(0.0, 10.0, pitch) / turbine.gear_ratio;
        let words = "Wind whose torque on the standing rotor equals the peak of the cogging.";
        let wind = 10.0 * (-least / at_ten).sqrt();
        figures.extend(
            (at_ten > 0.0).then(|| {
                Figure::new("cogging.start_wind_speed", wind, Unit::MetrePerSecond, words)
            }),
        );
    }
    Ok(figures)
}
