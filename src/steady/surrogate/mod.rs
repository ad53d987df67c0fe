//! The electrical side's means at any speed, temperature and input, quickly enough to step through:
//! from a closed form, or from a table of the periodic solver's results, or else from that solver.

mod table;
mod tabulated;

use std::f64::consts::TAU;

use table::Table;
use tabulated::Shape;

use super::phasors::{Flows, Source};
use super::{Feed, SteadyMachine};
use crate::dynamics::{
    Drive, EXTRA_RESISTANCES, Inputs, Means, Model, OPENS, Pair, Rectifier, SHORTS, Scalar, State,
    Terminals,
};
use crate::spec::keys::inverter::SHORT_RESISTANCE;
use crate::spec::keys::terminals::DIODE_DROP;
use crate::{Circuit, Port, Result, Spec};

const SWITCHES: [Port; 8] =
    [OPENS[0], OPENS[1], OPENS[2], SHORTS[0], SHORTS[1], SHORTS[2], Port::Trip, Port::Brake];
const ANY_OPEN: u32 = 0b111;
const ANY_SHORT: u32 = 0b111 << 3;
const TRIP: u32 = 1 << 6;
const BRAKE: u32 = 1 << 7;

/// All that a periodic state depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Conditions<T> {
    pub speed: T,
    scale: Pair<T>,
    /// A load's resistance, a supply's rms, or the voltage of a bus, or of a battery and two diodes.
    source: T,
    frequency: T,
    /// What a drive is asked for.
    torque: T,
    extra_resistances: [T; 3],
    /// A bit for each of [`SWITCHES`].
    switches: u32,
}

/// Where the means come from.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Route {
    /// No line carries a current.
    Idle,
    Closed,
    Table(Shape),
    /// Too many things matter for a table.
    Solver,
}

#[derive(Clone, Debug)]
pub(crate) struct Surrogate {
    /// The machine and its terminals alone, with diodes that drop nothing.
    machine: SteadyMachine,
    /// The input behind [`Conditions::source`], and what is added to it.
    source: (Port, f64),
    /// The peak line-to-line EMF of the open machine over its speed, and likewise its squared rms
    /// voltage. Both are those at the reference temperature.
    line_peak: f64,
    open_voltage_squared: f64,
    table: Table,
    /// The periodic solver's last result, as a step ends where the next one starts.
    solved: Option<(Conditions<f64>, Means<f64>)>,
}

impl<T: Copy> Conditions<T> {
    /// How many of [`Self::numbers`], from the first, can be negative.
    pub const SIGNED: usize = 3;

    pub fn numbers(&mut self) -> [&mut T; 9] {
        let Self { speed, scale, source, frequency, torque, extra_resistances: [a, b, c], .. } =
            self;
        [speed, frequency, torque, &mut scale.winding, &mut scale.magnet, source, a, b, c]
    }
}

impl Conditions<f64> {
    fn is_faulted(&self) -> bool {
        self.switches & !BRAKE != 0 || self.extra_resistances != [0.0; 3]
    }
}

impl Surrogate {
    /// The table is cheapest where temperatures and inputs stay as they are at this start.
    pub fn new(
        spec: &Spec,
        circuit: &Circuit,
        (model, state, input): (&Model, &State<f64>, &impl Inputs<f64>),
    ) -> Result<Self> {
        let mut bare = super::periodic::terminals_of(spec)?;
        if let Some(resistance) = model.short_resistance {
            bare.set(&SHORT_RESISTANCE, resistance)?;
        }
        let source = match &model.terminals {
            Terminals::Rectifier(rectifier) => {
                bare.set(&DIODE_DROP, 0.0)?;
                (Port::BatteryVoltage, rectifier.blocking_voltage(0.0))
            }
            Terminals::Driven(feeder) if feeder.is_load => (Port::LoadResistance, 0.0),
            Terminals::Drive(_) => (Port::DcVoltage, 0.0),
            _ => (Port::SupplyRms, 0.0),
        };
        let machine = SteadyMachine::new(&bare, circuit)?;
        let reference = Pair { winding: 1.0, magnet: 1.0 };
        let start = Self::conditions_with(source, model, state, input);
        Ok(Self {
            source,
            line_peak: machine.line_peak(reference),
            open_voltage_squared: machine.linear(1.0, reference, Source::OPEN).voltage_squared,
            table: tabulated::table(&machine, &start),
            solved: None,
            machine,
        })
    }

    /// Takes over another's table, if that holds for this machine too.
    pub fn inherit(&mut self, other: &mut Self) {
        let (own, theirs) = (&self.machine, &other.machine);
        if self.table.axes == other.table.axes
            && (&own.circuit, &own.terminals) == (&theirs.circuit, &theirs.terminals)
            && own.model.short_resistance == theirs.model.short_resistance
        {
            std::mem::swap(&mut self.table, &mut other.table);
        }
    }

    #[inline(always)]
    pub fn conditions<T: Scalar>(
        &self,
        model: &Model,
        state: &State<T>,
        input: &impl Inputs<T>,
    ) -> Conditions<T> {
        Self::conditions_with(self.source, model, state, input)
    }

    #[inline(always)]
    fn conditions_with<T: Scalar>(
        (port, offset): (Port, f64),
        model: &Model,
        state: &State<T>,
        input: &impl Inputs<T>,
    ) -> Conditions<T> {
        let zero = T::from(0.0);
        let bit = |k: usize| u32::from(input.get(SWITCHES[k]).value() != 0.0) << k;
        let mut conditions = Conditions {
            speed: model.speed(state, input),
            scale: model.scales(state, input),
            source: input.get(port).at_least(zero) + offset,
            frequency: input.get(Port::SupplyFrequency),
            torque: match &model.terminals {
                Terminals::Drive(drive) => model.torque_demand(drive, state, input),
                _ => zero,
            },
            extra_resistances: [zero; 3],
            switches: bit(SWITCHES.len() - 1),
        };
        if model.short_resistance.is_some() {
            conditions.extra_resistances =
                EXTRA_RESISTANCES.map(|port| input.get(port).at_least(zero));
            conditions.switches = (0..SWITCHES.len()).map(bit).sum();
        }
        conditions
    }

    #[inline(always)]
    fn route(&self, at: &Conditions<f64>) -> Route {
        let model = &self.machine.model;
        let is_shorted = at.switches & ANY_SHORT != 0;
        let linear = || match model.windings.iron.is_none() && !at.is_faulted() {
            true => Route::Closed,
            false => Route::Table(Shape::Linear),
        };
        match &model.terminals {
            _ if self.machine.is_induction() && at.is_faulted() => Route::Solver,
            _ if self.machine.is_induction() => Route::Closed,
            Terminals::Drive(_) if !at.is_faulted() => Route::Closed,
            Terminals::Drive(_) if at.switches & TRIP == 0 => Route::Solver,
            Terminals::Rectifier(_) if at.switches & BRAKE != 0 => linear(),
            Terminals::Rectifier(_) | Terminals::Drive(_) if is_shorted => {
                Route::Table(Shape::ShortedBridge)
            }
            Terminals::Rectifier(_) | Terminals::Drive(_) => {
                match at.speed.abs() * at.scale.magnet * self.line_peak > tabulated::threshold(at) {
                    true => Route::Table(Shape::Bridge),
                    false => Route::Idle,
                }
            }
            Terminals::Imposed(_) if !is_shorted => Route::Idle,
            _ => linear(),
        }
    }

    /// Whether each call here costs a periodic solution.
    pub fn is_dear(&self, at: &Conditions<f64>) -> bool {
        match self.route(at) {
            Route::Solver => true,
            Route::Table(shape) if at.extra_resistances != [0.0; 3] => {
                !self.is_tabulated(shape, at)
            }
            _ => false,
        }
    }

    /// Roughly, the share by which a drive's current misses its closed form, as the bus lacks the
    /// voltage for the peaks of the EMF's harmonics.
    pub fn clipped_share(&self, at: &Conditions<f64>, means: &Means<f64>) -> f64 {
        let (machine, Terminals::Drive(drive)) = (&self.machine, &self.machine.model.terminals)
        else {
            return 0.0;
        };
        if at.is_faulted() {
            return 0.0;
        }
        let in_lines = machine.slopes(at.scale).skip(1).filter(|(order, _)| order % 3.0 != 0.0);
        let ripple =
            in_lines.map(|(_, slope)| slope).sum::<f64>() * machine.to_star * at.speed.abs();
        let spare = Drive::available(at.source) - (2.0 * means.voltage_squared).sqrt();
        let missed =
            (ripple - spare.max(0.0)) / (drive.bandwidth * machine.model.windings.inductance);
        missed / (2.0 * means.current_squared).sqrt().max(0.1 * machine.model.current_scale)
    }

    /// The means over a period. Without `ALL`, only those that the rates and the totals need.
    #[inline(always)]
    pub fn means<const ALL: bool>(&mut self, at: &Conditions<f64>) -> Result<Means<f64>> {
        match self.route(at) {
            Route::Idle => Ok(self.idle(at)),
            Route::Table(shape) => match self.tabulated::<ALL>(shape, at) {
                Some(means) => Ok(means),
                None => self.solve(at),
            },
            Route::Closed => self.closed(at),
            Route::Solver => self.solve(at),
        }
    }

    #[inline(always)]
    fn idle(&self, at: &Conditions<f64>) -> Means<f64> {
        let mut means = self.circulating(at);
        means.voltage_squared = self.open_voltage_squared * (at.speed * at.scale.magnet).powi(2);
        means
    }

    /// What the current around a delta does, which no terminal changes.
    #[inline(always)]
    fn circulating(&self, at: &Conditions<f64>) -> Means<f64> {
        means_of(&self.machine.circulating(at.speed, at.scale), at.scale)
    }

    #[inline(never)]
    fn closed(&mut self, at: &Conditions<f64>) -> Result<Means<f64>> {
        hold(&mut self.machine, self.source.0, at);
        let flows = match &self.machine.model.terminals {
            Terminals::Drive(drive) => self.machine.regulated(drive, at.speed, at.scale).ok(),
            _ => Some(self.machine.flows(at.speed, at.scale, Feed::Terminals)?),
        };
        flows.map_or_else(|| self.solve(at), |flows| Ok(means_of(&flows, at.scale)))
    }

    #[inline(never)]
    fn solve(&mut self, at: &Conditions<f64>) -> Result<Means<f64>> {
        if let Some((_, means)) = self.solved.filter(|(last, _)| last == at) {
            return Ok(means);
        }
        hold(&mut self.machine, self.source.0, at);
        let means = means_of(&self.machine.flows(at.speed, at.scale, Feed::Terminals)?, at.scale);
        self.solved = Some((*at, means));
        Ok(means)
    }

    /// The time that the means take to mean something, and whether that is a period of the ripple,
    /// as it is with diodes or faults. Else it is the time in which the currents settle.
    pub fn lag(&self, at: &Conditions<f64>) -> (f64, bool) {
        let Model { windings, terminals, .. } = &self.machine.model;
        let turning = match self.machine.is_induction() {
            true => TAU * at.frequency,
            false => at.speed * windings.pole_pairs,
        };
        let period = TAU / turning.abs();
        let is_unbalanced = at.switches & (ANY_OPEN | ANY_SHORT) != 0;
        let ripple = period / if is_unbalanced { 2.0 } else { 6.0 };
        let settling = |resistance: f64, inductance: f64| {
            let own = (windings.inductance + inductance)
                / (windings.resistance * at.scale.winding + resistance);
            let of_loops = windings.loops.iter().map(|each| each.decay_rate.recip());
            (of_loops.fold(own, f64::max).min(period), false)
        };
        match (self.route(at), terminals) {
            (Route::Idle, _) => (0.0, false),
            (Route::Table(Shape::Bridge), Terminals::Rectifier(rectifier)) => {
                let Rectifier { capacitance, battery_resistance, .. } = rectifier;
                (ripple.max(capacitance.unwrap_or(0.0) * battery_resistance), true)
            }
            (Route::Table(Shape::Bridge), _) => (ripple, true),
            _ if is_unbalanced => (ripple, true),
            (_, Terminals::Drive(drive)) => (drive.bandwidth.recip(), false),
            (_, Terminals::Rectifier(rectifier)) => settling(rectifier.cable_resistance, 0.0),
            (_, Terminals::Driven(feeder)) if feeder.is_load => {
                settling(at.source, feeder.inductance)
            }
            _ => settling(0.0, 0.0),
        }
    }
}

/// Gives the machine these conditions' inputs.
fn hold(machine: &mut SteadyMachine, source: Port, at: &Conditions<f64>) {
    let inputs = &mut machine.inputs;
    inputs.hold(source, at.source);
    inputs.hold(Port::SupplyFrequency, at.frequency);
    inputs.hold(Port::TorqueReference, at.torque);
    for (port, resistance) in EXTRA_RESISTANCES.into_iter().zip(at.extra_resistances) {
        inputs.hold(port, resistance);
    }
    for (k, port) in SWITCHES.into_iter().enumerate() {
        inputs.hold(port, f64::from(at.switches >> k & 1));
    }
}

#[inline(always)]
fn means_of(flows: &Flows, scale: Pair<f64>) -> Means<f64> {
    Means {
        torque: flows.torque,
        copper_loss: flows.copper_loss,
        rotor_loss: flows.rotor_loss,
        fault_loss: flows.fault_loss,
        dc_current: flows.dc_current,
        current_squared: flows.current_squared,
        voltage_squared: flows.voltage_squared,
        current: flows.current,
        exposure: flows.exposure.unwrap_or([scale.magnet * scale.magnet; 3]),
    }
}
