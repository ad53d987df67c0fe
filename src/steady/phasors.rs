//! The windings on a linear circuit, where each harmonic settles on its own.
//!
//! Phasors are peak values of the equivalent star. On a magnet machine the real axis is that of
//! the EMF, so a real current is all torque.

use std::f64::consts::{SQRT_2, TAU};

use num_complex::Complex64;

use super::{OperatingPoint, SteadyMachine};
use crate::dynamics::{CommonPath, Excursion, Exposure, Inputs, Pair, Phasor};
use crate::{Port, Result};

/// What the terminals do to the fundamental and to the harmonics.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// A sinusoidal current.
    Current(Complex64),
    /// A sinusoidal voltage behind a resistance and an inductance.
    Voltage { source: Complex64, resistance: f64, inductance: f64 },
}

impl Source {
    pub const OPEN: Self = Self::Current(Complex64::ZERO);

    pub fn current(rms: f64, lead: f64) -> Self {
        Self::Current(Complex64::from_polar(SQRT_2 * rms, lead))
    }

    pub fn voltage(rms: f64, lead: f64) -> Self {
        let source = Complex64::from_polar(SQRT_2 * rms, lead);
        Self::Voltage { source, resistance: 0.0, inductance: 0.0 }
    }

    pub fn load(resistance: f64, inductance: f64) -> Self {
        Self::Voltage { source: Complex64::ZERO, resistance, inductance }
    }

    fn for_harmonics(self) -> Self {
        match self {
            Self::Current(_) => Self::OPEN,
            Self::Voltage { resistance, inductance, .. } => Self::load(resistance, inductance),
        }
    }

    /// The current into an EMF behind an impedance, at an angular frequency.
    fn drives(self, emf: f64, impedance: Complex64, frequency: f64) -> Complex64 {
        match self {
            Self::Current(current) => current,
            Self::Voltage { source, .. } if source == emf.into() => Complex64::ZERO,
            Self::Voltage { source, resistance, inductance } => {
                (source - emf) / (impedance + Complex64::new(resistance, frequency * inductance))
            }
        }
    }
}

/// Sums over the harmonics.
#[derive(Clone, Copy, Default)]
pub(super) struct Flows {
    pub torque: f64,
    pub power: f64,
    pub copper_loss: f64,
    pub rotor_loss: f64,
    pub fault_loss: f64,
    /// The windings' d and q currents.
    pub current: Phasor<f64>,
    /// Of the rms line current.
    pub current_squared: f64,
    /// Of the rms terminal voltage.
    pub voltage_squared: f64,
    pub dc_current: f64,
    /// The angle by which a sinusoidal source leads the EMF.
    pub lead: f64,
    pub off_map: Option<Excursion>,
    /// The mean, where the currents change it.
    pub exposure: Option<Exposure<f64>>,
}

impl Flows {
    fn add_at_terminals(&mut self, voltage: Complex64, current: Complex64) {
        self.power += 1.5 * (voltage * current.conj()).re;
        self.current_squared += 0.5 * current.norm_sqr();
        self.voltage_squared += 0.5 * voltage.norm_sqr();
    }

    /// The electrical part of an operating point.
    pub fn into_point(self) -> OperatingPoint {
        let mut point = OperatingPoint {
            torque: self.torque,
            electrical_power: self.power,
            current: self.current_squared.sqrt(),
            voltage: self.voltage_squared.sqrt(),
            dc_current: self.dc_current,
            lead: self.lead,
            off_map: self.off_map,
            ..OperatingPoint::default()
        };
        (point.losses.copper, point.losses.rotor) = (self.copper_loss, self.rotor_loss);
        point
    }
}

impl SteadyMachine {
    /// The machine on a source: in closed form where it is round and has no fault.
    pub(super) fn fed(&self, speed: f64, scale: Pair<f64>, source: Source) -> Result<Flows> {
        let (Source::Current(phasor) | Source::Voltage { source: phasor, .. }) = source;
        let is_at_rest = speed == 0.0 && phasor == Complex64::ZERO;
        let flows = match is_at_rest || self.has_closed_form() {
            true => self.linear(speed, scale, source),
            false => self.periodic(speed, scale, Some(source))?,
        };
        Ok(Flows { lead: phasor.arg(), ..flows })
    }

    pub(super) fn has_closed_form(&self) -> bool {
        self.model.windings.iron.is_none() && !self.is_faulted()
    }

    /// A round magnet machine, or a disc machine at the supply's frequency.
    pub(super) fn linear(&self, speed: f64, scale: Pair<f64>, source: Source) -> Flows {
        if self.is_induction() {
            return self.induction(speed, scale, source);
        }
        let mut flows = self.common(speed, scale, source);
        let windings = &self.model.windings;
        let resistance = scale.winding * windings.resistance;
        for (order, slope) in self.slopes(scale).filter(|(order, _)| order % 3.0 != 0.0) {
            let frequency = order * windings.pole_pairs * speed;
            let impedance = Complex64::new(resistance, frequency * windings.inductance);
            let (slope, source) =
                (slope * self.to_star, if order == 1.0 { source } else { source.for_harmonics() });
            let current = source.drives(slope * speed, impedance, frequency);
            if order == 1.0 {
                flows.current = Phasor::new(-current.im, current.re) * windings.ratio;
            }
            flows.add_at_terminals(slope * speed + impedance * current, current);
            flows.torque += 1.5 * slope * current.re;
            flows.copper_loss += 1.5 * resistance * current.norm_sqr();
        }
        flows
    }

    /// What flows around a delta, whatever its terminals do.
    #[inline(always)]
    pub(super) fn circulating(&self, speed: f64, scale: Pair<f64>) -> Flows {
        match self.model.common_path {
            CommonPath::Circulating => self.common(speed, scale, Source::OPEN),
            _ => Flows::default(),
        }
    }

    /// The orders that are multiples of three, which flow around a delta or through a neutral.
    pub(super) fn common(&self, speed: f64, scale: Pair<f64>, source: Source) -> Flows {
        let (windings, mut flows) = (&self.model.windings, Flows::default());
        let path = match self.model.common_path {
            CommonPath::Circulating => Source::load(0.0, 0.0),
            CommonPath::Neutral => source.for_harmonics(),
            CommonPath::Blocked | CommonPath::Imposed => return flows,
        };
        let resistance = scale.winding * windings.common_resistance;
        for (order, slope) in self.slopes(scale).filter(|(order, _)| order % 3.0 == 0.0) {
            let frequency = order * windings.pole_pairs * speed;
            let impedance = Complex64::new(resistance, frequency * windings.common_inductance);
            let current = path.drives(slope * speed, impedance, frequency);
            if self.model.common_path == CommonPath::Neutral {
                flows.add_at_terminals(slope * speed + impedance * current, current);
            }
            flows.torque += 1.5 * slope * current.re;
            flows.copper_loss += 1.5 * resistance * current.norm_sqr();
        }
        flows
    }

    fn induction(&self, speed: f64, scale: Pair<f64>, source: Source) -> Flows {
        let windings = &self.model.windings;
        let frequency = TAU * self.inputs.get(Port::SupplyFrequency);
        // All three are per ampere, or per squared ampere.
        let (mut inductance, mut torque, mut rotor_loss) =
            (Complex64::from(windings.inductance), 0.0, 0.0);
        for each in &windings.loops {
            let slip = frequency - windings.waves(each) * speed;
            let linked = each.inductance * each.decay_rate / Complex64::new(each.decay_rate, slip);
            inductance += linked;
            torque -= 1.5 * windings.waves(each) * linked.im;
            rotor_loss -= 1.5 * slip * linked.im;
        }
        let resistance = scale.winding * windings.resistance;
        let impedance = resistance + Complex64::I * frequency * inductance;
        let current = source.drives(0.0, impedance, frequency);
        let mut flows = Flows {
            torque: torque * current.norm_sqr(),
            rotor_loss: rotor_loss * current.norm_sqr(),
            copper_loss: 1.5 * resistance * current.norm_sqr(),
            ..Flows::default()
        };
        flows.add_at_terminals(impedance * current, current);
        flows
    }

    /// The impedance that the fundamental meets in a magnet machine.
    pub(super) fn impedance(&self, speed: f64, scale: Pair<f64>) -> Complex64 {
        let windings = &self.model.windings;
        let reactance = speed * windings.pole_pairs * windings.inductance;
        Complex64::new(scale.winding * windings.resistance, reactance)
    }
}
