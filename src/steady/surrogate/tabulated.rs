//! The numbers that a magnet machine's periodic state is tabulated over, and in.
//!
//! Values are kept over those of a plain impedance on the same EMF, so they change little along the
//! axes. Unless the iron saturates, currents scale with the flux and the DC voltage together, which
//! spares the flux an axis.

use super::table::{AXES, Axis, Coordinates, Table, VALUES, Values};
use super::{ANY_SHORT, Conditions, Surrogate, hold};
use crate::dynamics::{Iron, Means, Pair, Phasor, Terminals};
use crate::steady::{Feed, SteadyMachine};

/// The torque, the squared current and the DC current are what a step needs, and come first.
const IN_STEPS: usize = 4;
const TORQUE: usize = 0;
const CURRENT_SQUARED: usize = 1;
const DC_CURRENT: usize = 2;
const FAULT_LOSS: usize = 3;
const VOLTAGE_SQUARED: usize = 4;
const CURRENT_D: usize = 5;
const CURRENT_Q: usize = 6;
const CORE_EDDY: usize = 7;
const CORE_HYSTERESIS: usize = 8;

/// The relative error of the torque and the DC current, and the share of the plain impedance's
/// value below which that is absolute.
const TOLERANCE: (f64, f64) = (1e-4, 1e-2);
/// The squared current comes from samples, whose own error is not much less.
const SAMPLED_TOLERANCE: (f64, f64) = (5e-4, 1e-3);

/// A dead bus counts as one of this voltage, so that the bridge has a cut-in speed.
const LEAST_THRESHOLD: f64 = 1e-4;
/// At rest the ratios are those of a rotor that turns at this share of the unit of speed.
const LEAST_SPEED_SHARE: f64 = 1e-4;

/// How the means grow with the speed. The table's place is a root of the speed, since the first
/// pulses through a bridge widen with the root of the EMF's excess.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// From the cut-in speed, which is the unit.
    Bridge,
    /// From rest, with the same unit.
    ShortedBridge,
    /// From rest. The unit is the speed at which the reactance equals the resistance.
    Linear,
}

/// The voltage that a bridge begins to conduct at.
#[inline(always)]
pub(super) fn threshold(at: &Conditions<f64>) -> f64 {
    at.source.max(LEAST_THRESHOLD)
}

/// An empty table, with lines through these conditions.
pub(super) fn table(machine: &SteadyMachine, start: &Conditions<f64>) -> Table {
    let windings = &machine.model.windings;
    let resistance = 0.25 * windings.resistance.max(1e-9);
    let (shape, least_source) = match machine.model.terminals {
        Terminals::Driven(_) => (Shape::Linear, resistance),
        _ => (Shape::Bridge, 1e-3 * LEAST_THRESHOLD),
    };
    let floors = [least_source, 0.1, 0.1, resistance, resistance, resistance];
    let anchors = coordinates(machine, shape, start);
    let mut tolerances = [(f64::INFINITY, 1.0); VALUES];
    (tolerances[TORQUE], tolerances[DC_CURRENT]) = (TOLERANCE, TOLERANCE);
    tolerances[CURRENT_SQUARED] = SAMPLED_TOLERANCE;
    Table::new(std::array::from_fn::<_, AXES, _>(|k| Axis::new(anchors[k], floors[k])), tolerances)
}

#[inline(always)]
fn coordinates(machine: &SteadyMachine, shape: Shape, at: &Conditions<f64>) -> Coordinates {
    let model = &machine.model;
    let saturates = matches!(model.windings.iron, Some(Iron::Saturating(_)));
    let (Pair { winding, magnet }, [a, b, c]) = (at.scale, at.extra_resistances);
    let source = match (shape, &model.terminals) {
        (Shape::Linear, Terminals::Driven(_)) => at.source,
        (Shape::Linear, _) => 0.0,
        _ => threshold(at) / magnet,
    };
    [source, winding, if saturates { magnet } else { 1.0 }, a, b, c]
}

/// What each value is kept over.
#[inline(always)]
fn units(machine: &SteadyMachine, shape: Shape, at: &Conditions<f64>) -> Values {
    let windings = &machine.model.windings;
    let (resistance, inductance) = match (&machine.model.terminals, shape) {
        _ if at.switches & ANY_SHORT != 0 => (0.0, 0.0),
        (Terminals::Driven(feeder), _) => (at.source, feeder.inductance),
        (Terminals::Rectifier(bridge), Shape::Linear) => (bridge.cable_resistance, 0.0),
        (Terminals::Rectifier(bridge), _) => {
            (bridge.cable_resistance + 0.5 * bridge.battery_resistance, 0.0)
        }
        _ => (0.0, 0.0),
    };
    let resistance = resistance + windings.resistance * at.scale.winding;
    let reactance = at.speed * windings.pole_pairs * (windings.inductance + inductance);
    let slope = windings.emf_constant * at.scale.magnet;
    let emf = slope * at.speed.abs();
    let current = emf / (resistance * resistance + reactance * reactance + 1e-60).sqrt();
    let (square, exposure) = (current * current, at.scale.magnet * at.scale.magnet);
    [
        slope * current,
        square,
        current,
        emf * current,
        emf * emf,
        current,
        current,
        exposure,
        exposure,
    ]
}

impl Surrogate {
    pub(super) fn is_tabulated(&self, shape: Shape, at: &Conditions<f64>) -> bool {
        let line = coordinates(&self.machine, shape, at);
        line.iter().sum::<f64>() < 1e100 && self.table.cell(&line).is_some()
    }

    /// None where the table has no value.
    #[inline(always)]
    pub(super) fn tabulated<const ALL: bool>(
        &mut self,
        shape: Shape,
        at: &Conditions<f64>,
    ) -> Option<Means<f64>> {
        let mut means = self.circulating(at);
        if at.speed == 0.0 || at.scale.magnet == 0.0 {
            return Some(means);
        }
        let Self { machine, table, source, line_peak, .. } = self;
        let windings = &machine.model.windings;
        let corner = (windings.resistance / (windings.pole_pairs * windings.inductance)).max(1e-3);
        let unit_speed =
            |source: f64| if shape == Shape::Linear { corner } else { source / *line_peak };
        let first = f64::from(shape == Shape::Bridge);
        let line = coordinates(machine, shape, at);
        let place = (at.speed.abs() / unit_speed(line[0]) - first).max(0.0).sqrt();
        if !(0.0..1e100).contains(&(place + line.iter().sum::<f64>())) {
            return None;
        }
        let (units, resistance) =
            (units(machine, shape, at), windings.resistance * at.scale.winding);
        let has_core_loss = windings.core_loss.is_some();
        let mut solve = |line: &Coordinates, place: f64| {
            let &[source_value, winding, magnet, a, b, c] = line;
            let share = (first + place * place).max(LEAST_SPEED_SHARE);
            let node = Conditions {
                speed: (unit_speed(source_value) * share).copysign(at.speed),
                scale: Pair { winding, magnet },
                source: source_value * if shape == Shape::Linear { 1.0 } else { magnet },
                frequency: 0.0,
                torque: 0.0,
                extra_resistances: [a, b, c],
                switches: at.switches,
            };
            hold(machine, source.0, &node);
            let mut values = solved(machine, shape, &node)?;
            // The cut-in speed comes from samples, and the torque must not jump there.
            if shape == Shape::Bridge && place == 0.0 {
                values[..IN_STEPS].fill(0.0);
            }
            Some(values)
        };
        let key = (at.switches << 1 | u32::from(at.speed < 0.0), &line, place);
        let mut values = [0.0; VALUES];
        match ALL || has_core_loss {
            true => values = table.at(key, &mut solve)?,
            false => values[..IN_STEPS].copy_from_slice(&table.at::<IN_STEPS>(key, &mut solve)?),
        }
        let value = |k: usize| values[k] * units[k];
        // A quartic can swing past zero where the first pulses begin.
        let size = |k: usize| value(k).max(0.0);
        means.torque -= size(TORQUE).copysign(at.speed);
        means.current_squared = size(CURRENT_SQUARED);
        means.copper_loss += 3.0 * resistance * means.current_squared;
        (means.dc_current, means.fault_loss) = (size(DC_CURRENT), size(FAULT_LOSS));
        means.voltage_squared = size(VOLTAGE_SQUARED);
        means.current = Phasor::new(value(CURRENT_D), value(CURRENT_Q));
        if has_core_loss {
            (means.exposure[1], means.exposure[2]) = (size(CORE_EDDY), size(CORE_HYSTERESIS));
        }
        Some(means)
    }
}

/// A node of the table, from the periodic solver. The torque is that against the motion.
#[cold]
fn solved(machine: &SteadyMachine, shape: Shape, at: &Conditions<f64>) -> Option<Values> {
    let flows = machine.flows(at.speed, at.scale, Feed::Terminals).ok()?;
    let means = super::means_of(&flows, at.scale);
    let torque = means.torque - machine.circulating(at.speed, at.scale).torque;
    let mut values = [0.0; VALUES];
    values[TORQUE] = -torque * at.speed.signum();
    values[CURRENT_SQUARED] = means.current_squared;
    values[DC_CURRENT] = means.dc_current;
    values[FAULT_LOSS] = means.fault_loss;
    values[VOLTAGE_SQUARED] = means.voltage_squared;
    (values[CURRENT_D], values[CURRENT_Q]) = (means.current.re, means.current.im);
    [_, values[CORE_EDDY], values[CORE_HYSTERESIS]] = means.exposure;
    values.iter_mut().zip(units(machine, shape, at)).for_each(|(value, unit)| *value /= unit);
    values.iter().all(|value| value.is_finite()).then_some(values)
}
