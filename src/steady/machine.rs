//! A machine's operating point at a given speed.

use std::f64::consts::{SQRT_2, TAU};
use std::sync::OnceLock;

use super::OperatingPoint;
use super::phasors::{Flows, Source};
use crate::dynamics::{FLOATS, Inputs, Model, Pair, Terminals, Trajectory};
use crate::field::disc::Supply;
use crate::spec::keys::terminals::{self, TerminalMode};
use crate::spec::keys::{shaft, thermal};
use crate::spec::{Causality, significant};
use crate::{Circuit, Error, Port, Problem, Result, Spec};

/// A magnet machine counts as in step with a supply whose frequency is this near to its own.
const IN_STEP: f64 = 1e-4;

/// What the windings are fed with.
///
/// On a magnet machine a current or voltage is sinusoidal, keeps step with the rotor, and is in
/// phase with the EMF of a positive speed. On a disc machine it has the `supply_frequency`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feed {
    /// What `terminals.mode` and the inputs say. The modes `voltage`, `current` and `inverter`
    /// count as open.
    Terminals,
    /// An rms line current; a negative one makes a magnet machine generate.
    Current(f64),
    /// An rms line-to-neutral voltage.
    Voltage(f64),
    /// The least current that gives this electromagnetic torque, whatever voltage that takes.
    Torque(f64),
}

/// A machine whose operating points can be asked for many times. On a round machine without a
/// rectifier, one costs about as much as a time step.
///
/// ```
/// use axflux::steady::{Feed, SteadyMachine};
/// use axflux::{Circuit, spec};
///
/// let spec = spec::read_file("examples/machines/battery_charger.toml".as_ref(), &[])?.spec;
/// let machine = SteadyMachine::new(&spec, &Circuit::new(&spec)?)?;
/// assert!(machine.settled()?.dc_current > 7.0);
/// assert!(machine.at(20.0, Feed::Torque(-10.0))?.efficiency() > 0.95);
/// # Ok::<(), axflux::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SteadyMachine {
    pub(super) model: Model,
    pub(super) circuit: Circuit,
    /// The keys of the terminals, for the periodic solver.
    pub(super) terminals: Spec,
    pub(super) inputs: HeldInputs,
    pub(super) mode: TerminalMode,
    /// The equivalent star's voltage over a winding's.
    pub(super) to_star: f64,
    /// The file's speed, or its initial speed.
    pub(super) start_speed: f64,
    /// The angle by which the file's supply leads the EMF at the start.
    start_lead: f64,
    /// Each order of the magnets' flux, with the peak of its EMF per speed in a winding.
    slopes: Vec<(f64, f64)>,
    pub(super) reference_temperature: f64,
    /// For [`Feed::Torque`], once that is asked for.
    trajectory: OnceLock<Trajectory>,
}

/// The inputs' constant values; none for a port that is no input.
#[derive(Clone, Debug)]
pub(super) struct HeldInputs([Option<f64>; Port::ALL.len()]);

impl HeldInputs {
    pub fn hold(&mut self, port: Port, value: f64) {
        self.0[port as usize] = Some(value);
    }
}

impl Inputs<f64> for HeldInputs {
    fn get(&self, port: Port) -> f64 {
        self.0[port as usize].unwrap_or(0.0)
    }

    fn rate(&self, _: Port) -> f64 {
        0.0
    }
}

impl SteadyMachine {
    /// The machine with its inputs held at their start values.
    pub fn new(spec: &Spec, circuit: &Circuit) -> Result<Self> {
        let model = Model::new(spec, circuit)?;
        let held = |port: Port| {
            let is_supply = port == Port::SupplyFrequency && !circuit.rotor_loops.is_empty();
            let is_input = is_supply || port.causality(spec) == Some(Causality::Input);
            is_input.then(|| spec.get(port.variable()))?
        };
        let (windings, pole_pairs) = (&model.windings, f64::from(circuit.pole_pairs));
        let slope = |(order, flux): (u32, &num_complex::Complex64)| {
            (f64::from(order), f64::from(order) * pole_pairs * flux.norm())
        };
        let slopes = (1..).step_by(2).zip(&circuit.flux).map(slope);
        let emf_axis = windings.flux.fundamental.im.atan2(windings.flux.fundamental.re);
        let rotor_angle = pole_pairs * spec.require(&shaft::INITIAL_ANGLE)?;
        Ok(Self {
            circuit: circuit.clone(),
            terminals: super::periodic::terminals_of(spec)?,
            inputs: HeldInputs(std::array::from_fn(|k| held(Port::ALL[k]))),
            mode: terminals::mode(spec),
            to_star: terminals::connection(spec).line_ratio().recip(),
            start_speed: held(Port::Speed).unwrap_or(spec.require(&shaft::INITIAL_SPEED)?),
            start_lead: spec.require(&terminals::SUPPLY_PHASE)? - rotor_angle - emf_axis,
            slopes: slopes.filter(|&(order, slope)| order == 1.0 || slope > 0.0).collect(),
            reference_temperature: spec.require(&thermal::REFERENCE_TEMPERATURE)?,
            trajectory: OnceLock::new(),
            model,
        })
    }

    /// Holds an input at another value. A disc machine takes `supply_frequency` in every mode.
    pub fn set_input(&mut self, port: Port, value: f64) -> Result<()> {
        let name = port.variable().name;

        if self.inputs.0[port as usize].is_none() {
            return Err(
                Problem::with_key(name, format!("{name} is no input in these modes")).into()
            );
        }
        port.variable().check(value)?;
        self.inputs.hold(port, value);
        if port == Port::Speed {
            self.start_speed = value;
        }
        Ok(())
    }

    /// The operating point while the shaft is held at a speed, once the temperatures have settled.
    pub fn at(&self, speed: f64, feed: Feed) -> Result<OperatingPoint> {
        Port::Speed.variable().check(speed)?;
        self.warmed(|scale| self.point(speed, scale, self.flows(speed, scale, feed)?))
    }

    /// The speed at which a rectifier begins to charge, with the magnets as warm as at this point.
    pub fn cut_in_speed(&self, point: &OperatingPoint) -> Option<f64> {
        let Terminals::Rectifier(rectifier) = &self.model.terminals else { return None };
        Some(self.cut_in(rectifier, self.scales_at(point))).filter(|speed| speed.is_finite())
    }

    pub(super) fn scales_at(&self, point: &OperatingPoint) -> Pair<f64> {
        self.scales(Pair { winding: point.winding_temperature, magnet: point.magnet_temperature })
    }

    /// The speed of the supply's rotating field; zero without a sinusoidal supply.
    pub fn synchronous_speed(&self) -> f64 {
        TAU * self.inputs.get(Port::SupplyFrequency) / self.model.windings.pole_pairs
    }

    /// What a disc machine's field needs of a point, at the instant when winding a's current peaks.
    pub fn disc_supply(&self, point: &OperatingPoint) -> Supply {
        let current = SQRT_2 * point.current * self.to_star;
        Supply { current: current.into(), frequency: point.frequency, speed: point.speed }
    }

    /// The rms of the EMF's harmonics in a winding, over that of its fundamental.
    pub fn emf_distortion(&self) -> f64 {
        let harmonics: f64 = self.slopes[1..].iter().map(|(_, slope)| slope * slope).sum();
        if harmonics > 0.0 { harmonics.sqrt() / self.slopes[0].1 } else { 0.0 }
    }

    pub(super) fn is_induction(&self) -> bool {
        !self.model.windings.loops.is_empty()
    }

    pub(super) fn has_supply(&self) -> bool {
        matches!(self.mode, TerminalMode::SineVoltage | TerminalMode::SineCurrent)
    }

    pub(super) fn slopes(&self, scale: Pair<f64>) -> impl Iterator<Item = (f64, f64)> {
        self.slopes.iter().map(move |&(order, slope)| (order, slope * scale.magnet))
    }

    /// The peak of the fundamental EMF per speed, in the equivalent star.
    pub(super) fn emf_constant(&self, scale: Pair<f64>) -> f64 {
        self.slopes[0].1 * scale.magnet * self.to_star
    }

    /// The file's sinusoidal supply, leading the EMF by an angle.
    pub(super) fn supply(&self, lead: f64) -> Source {
        let rms = self.inputs.get(Port::SupplyRms);
        match self.mode {
            TerminalMode::SineCurrent => Source::current(rms, lead),
            _ => Source::voltage(rms, lead),
        }
    }

    pub(super) fn flows(&self, speed: f64, scale: Pair<f64>, feed: Feed) -> Result<Flows> {
        let source = match feed {
            Feed::Terminals => return self.terminal_flows(speed, scale),
            Feed::Current(rms) => Source::current(rms, 0.0),
            Feed::Voltage(rms) => Source::voltage(rms, 0.0),
            Feed::Torque(torque) if self.model.windings.iron.is_some() => {
                self.least_current(torque, scale)
            }
            Feed::Torque(torque) => Source::current(self.current_for(torque, speed, scale)?, 0.0),
        };
        self.fed(speed, scale, source)
    }

    /// What the file's terminals are as a source; none for a drive, or for diodes that can conduct.
    pub(super) fn own_source(&self, lead: f64) -> Option<Source> {
        match &self.model.terminals {
            _ if self.has_supply() => Some(self.supply(lead)),
            Terminals::Driven(feeder) if feeder.is_load => {
                Some(Source::load(feeder.resistance(&self.inputs), feeder.inductance))
            }
            Terminals::Rectifier(rectifier) if self.inputs.get(Port::Brake) != 0.0 => {
                Some(Source::load(rectifier.cable_resistance, 0.0))
            }
            Terminals::Rectifier(_) | Terminals::Drive(_) => None,
            _ if self.has_legs_off() => None,
            Terminals::Driven(_) | Terminals::Imposed(_) | Terminals::Inverter(_) => {
                Some(Source::OPEN)
            }
        }
    }

    /// Whether an inverter is left to its diodes, which a magnet machine can feed.
    pub(super) fn has_legs_off(&self) -> bool {
        !self.is_induction() && FLOATS.into_iter().all(|port| self.inputs.get(port) != 0.0)
    }

    fn terminal_flows(&self, speed: f64, scale: Pair<f64>) -> Result<Flows> {
        if self.has_supply() {
            self.check_in_step(speed)?;
        }
        match (self.own_source(self.start_lead), &self.model.terminals) {
            (Some(source), _) => self.fed(speed, scale, source),
            (None, Terminals::Rectifier(rectifier)) => self.rectified(rectifier, speed, scale),
            (None, Terminals::Drive(drive)) if self.has_closed_form() => {
                self.regulated(drive, speed, scale)
            }
            (None, _) => self.periodic(speed, scale, None),
        }
    }

    /// The current with the most torque per ampere, on a machine with iron.
    fn least_current(&self, torque: f64, scale: Pair<f64>) -> Source {
        let windings = &self.model.windings;
        let trajectory = self
            .trajectory
            .get_or_init(|| Trajectory::new(windings, 1e6 * self.model.current_scale));
        let current = trajectory.least_current(windings, torque, scale.magnet).current;
        Source::Current(num_complex::Complex64::new(current.im, -current.re))
    }

    /// A dead bus takes the current of one that is nearly dead, whose power tells that current.
    pub(super) fn bus_voltage(&self) -> f64 {
        self.inputs.get(Port::DcVoltage).max(1e-6)
    }

    fn check_in_step(&self, speed: f64) -> Result<()> {
        let synchronous = self.synchronous_speed();
        if self.is_induction() || (speed - synchronous).abs() <= IN_STEP * synchronous.abs() {
            return Ok(());
        }
        let complaint = format!(
            "is out of step with the rotor, so the magnet machine never settles; give {} Hz",
            significant(speed * self.model.windings.pole_pairs / TAU, 7)
        );
        let frequency = Port::SupplyFrequency;
        Err(frequency.variable().problem(self.inputs.get(frequency), &complaint).into())
    }

    /// The rms current for a torque. A delta's circulating current brakes whatever the lines carry.
    fn current_for(&self, torque: f64, speed: f64, scale: Pair<f64>) -> Result<f64> {
        let current = if self.is_induction() {
            (torque / self.linear(speed, scale, Source::current(1.0, 0.0)).torque).sqrt()
        } else {
            let braking = self.common(speed, scale, Source::OPEN).torque;
            (torque - braking) / (1.5 * SQRT_2 * self.emf_constant(scale))
        };
        if current.is_finite() {
            return Ok(current);
        }
        Err(Error::input(format!(
            "no current gives {torque} Nm at {speed} rad/s; ask for the other sign"
        )))
    }

    /// Adds the mechanical side to the electrical one.
    pub(super) fn point(
        &self,
        speed: f64,
        scale: Pair<f64>,
        flows: Flows,
    ) -> Result<OperatingPoint> {
        let (shaft, mut point) = (&self.model.shaft, flows.into_point());
        let exposure = flows.exposure.unwrap_or([scale.magnet.powi(2); 3]);
        let friction =
            shaft.friction.map_or([0.0; 5], |friction| friction.torques(speed, exposure));
        let losses = &mut point.losses;
        [
            losses.conductor_eddy,
            losses.core_eddy,
            losses.core_hysteresis,
            losses.bearing,
            losses.windage,
        ] = friction.map(|torque| torque * speed);
        losses.damping = shaft.damping * speed * speed;
        (point.speed, point.turned) = (speed, self.turned());
        point.shaft_torque = friction.iter().sum::<f64>() + shaft.damping * speed - flows.torque;
        point.frequency = if self.is_induction() {
            self.inputs.get(Port::SupplyFrequency)
        } else {
            speed * self.model.windings.pole_pairs / TAU
        };
        let slope_squared: f64 = self.slopes(scale).map(|(_, slope)| slope * slope).sum();
        point.emf = speed.abs() * (0.5 * slope_squared).sqrt();
        let dc_source = self.inputs.get(Port::BatteryVoltage) + self.inputs.get(Port::DcVoltage);
        point.dc_power = flows.dc_current * dc_source;
        if self.mode == TerminalMode::Rectifier {
            point.rectifier_loss = (-flows.power - point.dc_power).max(0.0);
        }
        if (point.current + point.voltage + point.losses.total() + point.torque).is_finite() {
            return Ok(point);
        }
        Err(Error::input(format!(
            "the current has no limit at {speed} rad/s; give a circuit.resistance above zero"
        )))
    }
}
