//! One steady operating point.

/// Means and rms values over a period, in SI units. Power and torque are positive into the
/// machine, so `electrical_power + shaft_power` is the sum of the losses.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct OperatingPoint {
    /// Mechanical speed.
    pub speed: f64,
    /// Frequency of the currents, in Hz; negative for the reversed phase order.
    pub frequency: f64,
    /// Rms of the magnets' EMF in one winding, with its harmonics.
    pub emf: f64,
    /// Rms line current.
    pub current: f64,
    /// Rms terminal voltage, against the star point of the supply or load.
    pub voltage: f64,
    /// Electromagnetic torque; negative when generating.
    pub torque: f64,
    /// The torque from outside that holds the speed, a wind rotor's included.
    pub shaft_torque: f64,
    /// Power into the terminals.
    pub electrical_power: f64,
    /// Current into the battery or bus; zero without one.
    pub dc_current: f64,
    /// Power into the battery's source voltage, or into the bus; zero without one.
    pub dc_power: f64,
    /// The losses inside the machine.
    pub losses: Losses,
    /// Loss in the diodes, the cable and the battery's resistance.
    pub rectifier_loss: f64,
    /// Temperature of the winding; the reference temperature without a `thermal` table.
    pub winding_temperature: f64,
    /// Temperature of the magnets, likewise.
    pub magnet_temperature: f64,
    /// The regulation's [state](crate::dynamics::Regulator::turned).
    pub(crate) turned: f64,
    /// The angle by which a sinusoidal feed leads the EMF.
    pub(crate) lead: f64,
    /// Where the currents leave a flux map.
    pub(crate) off_map: Option<crate::dynamics::Excursion>,
}

/// The losses between the shaft and the terminals, in W.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Losses {
    /// In the resistance of the windings.
    pub copper: f64,
    /// In a conducting disc.
    pub rotor: f64,
    /// Of the eddy currents in the conductors.
    pub conductor_eddy: f64,
    /// Of the eddy currents in the core.
    pub core_eddy: f64,
    /// Of the core's hysteresis.
    pub core_hysteresis: f64,
    /// In the bearings.
    pub bearing: f64,
    /// To the air.
    pub windage: f64,
    /// Of `shaft.damping`.
    pub damping: f64,
}

impl Losses {
    /// Each loss with its name, which is that of its output where it has one.
    pub fn named(&self) -> [(&'static str, f64); 8] {
        [
            ("copper_loss", self.copper),
            ("rotor_loss", self.rotor),
            ("conductor_eddy_loss", self.conductor_eddy),
            ("core_eddy_loss", self.core_eddy),
            ("core_hysteresis_loss", self.core_hysteresis),
            ("bearing_loss", self.bearing),
            ("windage_loss", self.windage),
            ("damping_loss", self.damping),
        ]
    }

    /// Their sum.
    pub fn total(&self) -> f64 {
        self.named().iter().map(|(_, loss)| loss).sum()
    }
}

impl OperatingPoint {
    /// Power into the shaft; negative when motoring.
    pub fn shaft_power(&self) -> f64 {
        self.shaft_torque * self.speed
    }

    /// What a motor's shaft or a generator's terminals give; zero while both take power.
    pub fn output_power(&self) -> f64 {
        (-self.shaft_power()).max(-self.electrical_power).max(0.0)
    }

    /// The output over the input, between the shaft and the terminals; zero without an output.
    pub fn efficiency(&self) -> f64 {
        share(self.output_power(), self.shaft_power().max(self.electrical_power))
    }

    /// The size of the electrical power over the apparent power, distortion included; zero
    /// without a current.
    pub fn power_factor(&self) -> f64 {
        share(self.electrical_power.abs(), 3.0 * self.voltage * self.current)
    }
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { (part / whole).min(1.0) } else { 0.0 }
}
