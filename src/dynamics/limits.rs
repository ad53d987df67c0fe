//! The ranges in which the model has data, and the warning for a run that leaves one.
//!
//! A new limit is a variant of [`Limit`] with its words, and an arm in [`Model::has_limit`] and in
//! [`Model::excursion`]. The solver, the FMU's log and the commands need no change.

use super::terminals::{OPENS, SHORTS};
use super::{
    DUTIES, EXTRA_RESISTANCES, FLOATS, Inputs, Iron, Model, Operation, Plant, Slot, State,
    Terminals,
};
use crate::spec::keys::thermal::WINDING_TO_AMBIENT;
use crate::spec::keys::turbine::{CP_TABLE, RATED_POWER};
use crate::spec::significant;
use crate::{Port, Problem};

/// A range that a run may leave. Each gives one warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Pitch,
    /// Apart from [`Self::FastRotor`], or a start from rest would hide an overspeed.
    SlowRotor,
    FastRotor,
    FluxMap,
    Duty,
    /// A short across an ideal source.
    LiveShort,
    /// A drive that cannot give a regulated turbine's torque.
    WeakDrive,
    BurntWinding,
}

/// No wire's enamel lasts above this, in K.
const HOTTEST_ENAMEL: f64 = 523.15;

/// A drive may give this much less than it is asked for.
const TORQUE_SLACK: f64 = 0.01;

/// A value outside its range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Excursion {
    pub limit: Limit,
    port: Port,
    value: f64,
    range: [f64; 2],
    is_tabulated: bool,
}

impl Limit {
    pub const ALL: &[Self] = &[
        Self::Pitch,
        Self::SlowRotor,
        Self::FastRotor,
        Self::FluxMap,
        Self::Duty,
        Self::LiveShort,
        Self::WeakDrive,
        Self::BurntWinding,
    ];

    #[inline(always)]
    fn is_passed(self, value: f64, [least, most]: [f64; 2]) -> bool {
        // A controller that rests on an edge misses it by rounding.
        let slack = match self {
            Self::FluxMap => 1e-3 * (most - least),
            Self::WeakDrive => 1e-6 + TORQUE_SLACK * least,
            // An importer's solver overshoots the feather a little.
            Self::Pitch if most >= std::f64::consts::FRAC_PI_2 && value > most => 1e-3,
            _ => 1e-6,
        };
        let (is_below, is_above) = (value < least - slack, value > most + slack);
        match self {
            Self::Pitch | Self::FluxMap | Self::Duty => is_below || is_above,
            Self::SlowRotor | Self::WeakDrive => is_below,
            Self::FastRotor | Self::LiveShort | Self::BurntWinding => is_above,
        }
    }
}

impl Model {
    pub fn has_limit(&self, limit: Limit) -> bool {
        let turbine = self.shaft.turbine.as_ref();
        match limit {
            Limit::Pitch => turbine.is_some(),
            Limit::SlowRotor | Limit::FastRotor => {
                turbine.is_some_and(|rotor| rotor.ratio_range().is_some())
            }
            Limit::FluxMap => matches!(self.windings.iron, Some(Iron::Saturating(_))),
            Limit::BurntWinding => self.heat_network().is_some(),
            Limit::WeakDrive => self.shaft.pitch_control().is_some(),
            Limit::Duty => matches!(self.terminals, Terminals::Inverter(_)),
            Limit::LiveShort => {
                self.short_resistance.is_some()
                    && match self.terminals {
                        Terminals::Driven(feeder) => !feeder.is_load,
                        Terminals::Drive(_) | Terminals::Inverter(_) => true,
                        Terminals::Imposed(_) | Terminals::Rectifier(_) => false,
                    }
            }
        }
    }

    /// How the machine is past a limit at this instant, if it is.
    #[inline]
    pub fn excursion(
        &self,
        limit: Limit,
        state: &State<f64>,
        input: &impl Inputs<f64>,
    ) -> Option<Excursion> {
        let turbine = self.shaft.turbine.as_ref();
        let past = |port: Port, value: f64, range: [f64; 2]| {
            limit.is_passed(value, range).then(|| Excursion {
                limit,
                port,
                value,
                range,
                is_tabulated: self.has_limit(Limit::FastRotor),
            })
        };
        let (wind, pitch) = self.shaft.wind_and_pitch(state[Slot::Turned], input);
        match limit {
            Limit::Pitch => {
                let is_regulated = self.shaft.pitch_control().is_some();
                let port = if is_regulated { Port::BladePitch } else { Port::Pitch };
                past(port, pitch, turbine?.pitch_range())
            }
            // A feathered rotor slows down, and that is no second piece of news.
            Limit::SlowRotor | Limit::FastRotor
                if Limit::Pitch.is_passed(pitch, turbine?.pitch_range()) =>
            {
                None
            }
            Limit::SlowRotor | Limit::FastRotor => {
                let speed = self.shaft.rotor_speed(turbine?, self.spin(state, input));
                let ratio = turbine?.tip_speed_ratio(speed, wind)?;
                past(Port::TipSpeedRatio, ratio, turbine?.ratio_range()?)
            }
            Limit::FluxMap => {
                let Some(Iron::Saturating(iron)) = &self.windings.iron else { return None };
                let current = self.currents(state, input).vector;
                let current = self.windings.dq_current(current, state[Slot::Angle]);
                let [d, q] = iron.map.ranges().map(|range| [*range.start(), *range.end()]);
                past(Port::CurrentD, current.re, d).or_else(|| past(Port::CurrentQ, current.im, q))
            }
            Limit::LiveShort if !self.has_limit(limit) => None,
            Limit::LiveShort => {
                let is_held = |k: usize| {
                    [OPENS[k], FLOATS[k], EXTRA_RESISTANCES[k], Port::Trip]
                        .iter()
                        .all(|&port| input.get(port) == 0.0)
                };
                let mut live = (0..3).filter(|&k| is_held(k) && is_held((k + 1) % 3));
                live.find_map(|k| past(SHORTS[k], input.get(SHORTS[k]), [0.0; 2]))
            }
            Limit::BurntWinding => {
                let temperature = self.heat_network().map(|_| state[Slot::WindingTemperature])?;
                past(Port::WindingTemperature, temperature, [0.0, HOTTEST_ENAMEL])
            }
            Limit::WeakDrive => {
                let [given, asked] = self.braking_at_rated_speed(state, input)?;
                past(Port::Torque, given, [asked; 2])
            }
            Limit::Duty => {
                DUTIES.into_iter().find_map(|port| past(port, input.get(port), [0.0, 1.0]))
            }
        }
    }

    /// The braking torque that the drive's limits allow, and the one that it is asked for.
    #[inline(never)]
    fn braking_at_rated_speed(
        &self,
        state: &State<f64>,
        input: &impl Inputs<f64>,
    ) -> Option<[f64; 2]> {
        let (Terminals::Drive(drive), windings) = (&self.terminals, &self.windings) else {
            return None;
        };
        let speed = self.speed(state, input);
        let is_near = (speed / self.shaft.pitch_control()?.rated_speed - 1.0).abs() < 0.01;
        (is_near && input.get(Port::Trip) == 0.0).then(|| {
            let (scale, torque) =
                (self.scales(state, input), self.torque_demand(drive, state, input));
            let plant = Plant::new(windings, speed, scale, torque);
            let current = drive.target(windings, plant, input);
            [-Operation::new(windings, scale.magnet, current).torque, -torque]
        })
    }
}

impl Excursion {
    /// The value, the range and what the model does there. `place` is such as " at time 2 s".
    pub fn warning(&self, place: &str) -> Problem {
        let name = self.port.variable().name;
        let (factor, unit) = match self.limit {
            Limit::Pitch => (1f64.to_degrees(), " deg"),
            Limit::FluxMap => (1.0, " A"),
            _ => (1.0, ""),
        };
        let sequel = match self.limit {
            Limit::Pitch if !self.is_tabulated => "the nearer end holds; give turbine.cp_table",
            Limit::Pitch => {
                "the torque is an estimate, with which a feathered rotor idles; extend the table"
            }
            Limit::SlowRotor => "the torque is an estimate from the first ratio; extend the table",
            Limit::FastRotor => "Cp is taken to keep falling; extend the table",
            Limit::FluxMap => "flux and torque are estimates; extend the map, or limit the current",
            Limit::LiveShort => {
                let message = format!(
                    "{name}{place} lies across an ideal source, which feeds it and holds the machine's \
                     voltages; for the machine's own short circuit, also set trip, or float or open the lines"
                );
                return Problem::with_key(name, message);
            }
            Limit::WeakDrive => {
                let asked = significant(self.range[0], 4);
                let message = format!(
                    "the drive cannot hold the {asked} Nm that the regulation asks for{place}, so the \
                     power is not that of turbine.rated_power; raise drive.current_limit or u_dc"
                );
                return Problem::with_key(RATED_POWER.name, message);
            }
            Limit::BurntWinding => {
                let [now, most] = [self.value, self.range[1]].map(|it| significant(it - 273.15, 4));
                let message = format!(
                    "{name} = {now} degC{place} is above the {most} degC that the best insulation \
                     bears, and the model goes on as if all were well; limit the current, or check {}",
                    WINDING_TO_AMBIENT.name
                );
                return Problem::with_key(WINDING_TO_AMBIENT.name, message);
            }
            Limit::Duty => "the nearer end holds; limit the controller's output",
        };
        let (key, source) = match self.limit {
            Limit::FluxMap => ("circuit.flux_map", "the flux map"),
            Limit::Duty => (name, "a leg's reach"),
            _ if self.is_tabulated => (CP_TABLE.name, CP_TABLE.name),
            _ => (CP_TABLE.name, "the generic curve"),
        };
        let [value, least, most] =
            [self.value, self.range[0], self.range[1]].map(|each| significant(each * factor, 4));
        Problem::with_key(
            key,
            format!(
                "{name} = {value}{unit}{place} is outside {source}, which covers {least} to \
                 {most}{unit}: {sequel}"
            ),
        )
    }
}
