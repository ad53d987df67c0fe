//! The figures of a file's own operating point.

mod short_circuit;

use super::{Feed, OperatingPoint, SteadyMachine};
use crate::spec::Unit::{
    Ampere, Hertz, Kelvin, NewtonMetre, One, Radian, RadianPerSecond, Volt, Watt,
};
use crate::{Circuit, Figure, Port, Problem, Result, Spec};

/// The `rating.*` figures. Which there are depends on the kind and the modes alone, but for a
/// machine that has no operating point: that has none, and a warning that says why.
pub fn rating(spec: &Spec, circuit: &Circuit, warnings: &mut Vec<Problem>) -> Result<Vec<Figure>> {
    let machine = SteadyMachine::new(spec, circuit)?;
    Ok(match machine.rated() {
        Ok(point) => {
            warnings.extend(machine.excursions(&point).warnings());
            let figures = machine.figures(spec, &point).into_iter();
            figures.filter(|figure| figure.value.is_finite()).collect()
        }
        Err(error) => {
            let unrated = |problem: &Problem| Problem {
                message: format!("there are no ratings: {}", problem.message),
                ..problem.clone()
            };
            warnings.extend(error.problems().iter().map(unrated));
            Vec::new()
        }
    })
}

impl SteadyMachine {
    /// The file's own operating point: where it settles. A free shaft that nothing keeps turning,
    /// or whose terminals are fed from outside, is taken at its initial speed.
    pub fn rated(&self) -> Result<OperatingPoint> {
        let at_start = || self.at(self.start_speed, Feed::Terminals);
        if self.own_feed().is_none() {
            return at_start();
        }
        let point = self.settled()?;
        let has_stopped = point.speed == 0.0 && self.start_speed != 0.0;
        if has_stopped && (self.is_induction() || !self.has_supply()) {
            at_start()
        } else {
            Ok(point)
        }
    }

    /// A point as `rating.*` figures, of which the file's kind and modes choose. A direct current has
    /// no finite slip, and a machine without flux no cut-in speed.
    pub fn figures(&self, spec: &Spec, point: &OperatingPoint) -> Vec<Figure> {
        let has = |port: Port| spec.uses(port.variable());
        let (magnets, charger) = (!self.is_induction(), has(Port::BatteryVoltage));
        let synchronous = self.synchronous_speed();
        let (losses, wind) = (&point.losses, self.wind_point(*point));
        let cut_in = self.cut_in_speed(point).unwrap_or(f64::NAN);
        let (pitch, furl) = (self.blade_pitch(point), self.furl_angle(point));
        #[rustfmt::skip]
    let figures = [
            (true, "rating.speed", point.speed, RadianPerSecond, "Speed at the file's operating point."),
            (true, "rating.frequency", point.frequency, Hertz, "Electrical frequency."),
            (!magnets, "rating.slip", 1.0 - point.speed / synchronous, One, "Lag of the disc behind the fundamental wave, over that wave's speed."),
            (magnets, "rating.emf", point.emf, Volt, "Rms EMF of one winding."),
            (magnets, "rating.emf_thd", self.emf_distortion(), One, "Rms of the EMF's harmonics over that of its fundamental."),
            (true, "rating.voltage", point.voltage, Volt, "Rms line-to-neutral voltage."),
            (true, "rating.current", point.current, Ampere, "Rms line current."),
            (true, "rating.power_factor", point.power_factor(), One, "Electrical power over apparent power."),
            (true, "rating.torque", point.torque, NewtonMetre, "Electromagnetic torque; negative when generating."),
            (true, "rating.shaft_torque", point.shaft_torque, NewtonMetre, "Torque on the shaft from outside."),
            (true, "rating.electrical_power", point.electrical_power, Watt, "Power into the terminals."),
            (true, "rating.shaft_power", point.shaft_power(), Watt, "Power into the shaft."),
            (true, "rating.output_power", point.output_power(), Watt, "Power that a motor's shaft or a generator's terminals give."),
            (true, "rating.copper_loss", losses.copper, Watt, "Loss in the resistance of the windings."),
            (!magnets, "rating.rotor_loss", losses.rotor, Watt, "Loss in the disc."),
            (has(Port::ConductorEddyLoss), "rating.conductor_eddy_loss", losses.conductor_eddy, Watt, "Loss of the eddy currents in the conductors."),
            (has(Port::CoreEddyLoss), "rating.core_eddy_loss", losses.core_eddy, Watt, "Loss of the eddy currents in the core."),
            (has(Port::CoreHysteresisLoss), "rating.core_hysteresis_loss", losses.core_hysteresis, Watt, "Loss of the core's hysteresis."),
            (has(Port::BearingLoss), "rating.bearing_loss", losses.bearing, Watt, "Loss in the bearings."),
            (has(Port::WindageLoss), "rating.windage_loss", losses.windage, Watt, "Loss to the air."),
            (true, "rating.damping_loss", losses.damping, Watt, "Loss of shaft.damping."),
            (true, "rating.total_loss", losses.total(), Watt, "All losses between the shaft and the terminals."),
            (true, "rating.efficiency", point.efficiency(), One, "Output over input, between the shaft and the terminals."),
            (has(Port::WindingTemperature), "rating.winding_temperature", point.winding_temperature, Kelvin, "Temperature of the winding."),
            (has(Port::MagnetTemperature), "rating.magnet_temperature", point.magnet_temperature, Kelvin, "Temperature of the magnets."),
            (charger, "rating.cut_in_speed", cut_in, RadianPerSecond, "Speed at which charging begins."),
            (charger, "rating.battery_current", point.dc_current, Ampere, "Mean current into the battery."),
            (charger, "rating.battery_power", point.dc_power, Watt, "Power into the battery's source voltage."),
            (charger, "rating.rectifier_loss", point.rectifier_loss, Watt, "Loss in the diodes, the cable and the battery's resistance."),
            (has(Port::DcCurrent) && !charger, "rating.bus_current", point.dc_current, Ampere, "Mean current into the drive's bus."),
            (has(Port::WindSpeed), "rating.tip_speed_ratio", wind.tip_speed_ratio, One, "Speed of the blade tips over that of the wind."),
            (has(Port::WindSpeed), "rating.power_coefficient", wind.power_coefficient, One, "Share of the wind's power that the rotor takes."),
            (pitch.is_some(), "rating.blade_pitch", pitch.unwrap_or(0.0), Radian, "Pitch that the regulation has given the blades."),
            (furl.is_some(), "rating.furl_angle", furl.unwrap_or(0.0), Radian, "Angle by which the rotor has turned out of the wind."),
        ];
        // Adding zero turns -0 into 0.
        let shown = figures.into_iter().filter(|figure| figure.0);
        shown
            .map(|(_, name, value, unit, words)| Figure::new(name, value + 0.0, unit, words))
            .collect()
    }
}
