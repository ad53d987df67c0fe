//! The voltage equations and the torque at one instant.

use std::f64::consts::{SQRT_2, TAU};

use super::network::{Load, Network, each, mask, sum_over};
use super::terminals::CURRENT_RATES;
use super::{
    CommonPath, Contact, Currents, Drive, EXTRA_RESISTANCES, Flows, Inductance, Inputs, Leg, Model,
    Pair, Phasor, Plant, Scalar, Slot, Source, State, Switches, Terminals, Topology,
    three_phase_product,
};
use crate::Port;

/// The machine's electrical side. Vectors are those of the equivalent star; `common_` values
/// are the part that the three windings share.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Electrical<T> {
    pub speed: T,
    pub scale: Pair<T>,
    pub torque: T,
    pub currents: Currents<T>,
    pub rates: Currents<T>,
    /// Of the magnets and the rotor's loops, without what iron adds.
    pub emf: Phasor<T>,
    pub voltage: Phasor<T>,
    pub common_emf: T,
    pub common_voltage: T,
    /// The cell of a flux map that the currents lie in.
    pub cell: [usize; 2],
    pub flows: Flows<T>,
    /// In the legs of a rectifier or an inverter.
    pub bridge_loss: T,
    pub dc_voltage: T,
    /// Into the battery or bus.
    pub dc_current: T,
}

impl<T: Scalar> Electrical<T> {
    #[inline(always)]
    pub fn power(&self) -> T {
        three_phase_product(
            (self.voltage, self.common_voltage),
            (self.currents.vector, self.currents.common),
        )
    }
}

impl Model {
    /// Solves `u = R i + d(psi)/dt` for whichever of u and di/dt the terminals leave open.
    #[inline(always)]
    pub fn electrical<T: Scalar>(
        &self,
        state: &State<T>,
        switches: &Switches,
        input: &impl Inputs<T>,
    ) -> Electrical<T> {
        self.electrical_with(state, self.currents(state, input), switches, input)
    }

    /// The same with other currents than the state's.
    #[inline(never)]
    pub fn electrical_with<T: Scalar>(
        &self,
        state: &State<T>,
        currents: Currents<T>,
        switches: &Switches,
        input: &impl Inputs<T>,
    ) -> Electrical<T> {
        let (windings, zero) = (&self.windings, T::from(0.0));
        let speed = self.speed(state, input);
        let scale = self.scales(state, input);
        let Currents { vector: current, common, .. } = currents;
        let rotor = windings.rotor(state[Slot::Angle]);
        let mut slope = windings.flux.slope(rotor).scaled(scale.magnet);
        let common_slope = windings.flux.common_slope(rotor) * scale.magnet;
        let mut emf = slope.scaled(speed);
        for (rotor_loop, &flux) in windings.loops.iter().zip(&state.loops) {
            slope = slope + windings.loop_slope(rotor_loop, flux);
            emf =
                emf + windings.loop_rate(rotor_loop, flux, current, speed) * rotor_loop.inductance;
        }
        // At first the voltages lack the part that the currents' rates induce.
        let mut now = Electrical {
            speed,
            scale,
            torque: three_phase_product((slope, common_slope), (current, common)),
            currents,
            rates: Currents { vector: Phasor::zero(), common: zero, bypass: Phasor::zero() },
            emf,
            voltage: emf + current.scaled(scale.winding * windings.resistance),
            common_emf: common_slope * speed,
            common_voltage: common_slope * speed
                + common * scale.winding * windings.common_resistance,
            cell: [0; 2],
            flows: Flows::none(),
            bridge_loss: zero,
            dc_voltage: zero,
            dc_current: zero,
        };
        let (mut inductance, iron) =
            (Inductance::round(windings.inductance.into()), windings.iron_at(current, rotor));
        if let Some((iron, current, axis)) = &iron {
            // Seen from the rotor, a current that stands still turns backwards.
            let slope = windings.iron_slope(iron)
                - iron.inductance.times(current.times_j()) * windings.pole_pairs;
            now.voltage = now.voltage + slope.scaled(speed) * *axis;
            now.torque = now.torque + iron.torque(*current) * (1.5 * windings.pole_pairs);
            now.cell = iron.cell;
            inductance = iron.inductance.turned(*axis).plus(windings.inductance);
        }
        if let Some(cogging) = &windings.cogging {
            now.torque = now.torque + cogging.at(state[Slot::Angle], scale.magnet).0;
        }

        let source = |offset: T, resistance: T| Leg { share: zero, offset, resistance };
        if let Some(given) = self.given_currents() {
            self.impose(given, &mut now, state, input);
        } else if let Terminals::Driven(feeder) = &self.terminals {
            let (vector, common) = feeder.source.value(input, state[Slot::SupplyPhase]);
            let legs = each(|k| source(vector.phases()[k] + common, feeder.resistance(input)));
            self.connect(legs, (zero, 0.0), inductance, &mut now, switches, input);
        } else if let (Terminals::Drive(drive), false) = (&self.terminals, switches.tripped) {
            let torque = self.torque_demand(drive, state, input);
            let plant = Plant::new(windings, speed, scale, torque);
            let (axis, target) = (windings.d_axis(rotor), drive.target(windings, plant, input));
            let [current, emf] = [current, emf].map(|vector| vector * axis.conjugate());
            let iron = iron.as_ref().map(|(iron, ..)| iron);
            let demand = drive.demand(windings, plant, target, current, emf, iron) * axis;
            now.dc_voltage = input.get(Port::DcVoltage);
            let given = demand.scaled(Drive::share_given(demand.norm_squared(), now.dc_voltage));
            let legs = each(|k| source(given.phases()[k], zero));
            self.connect(legs, (zero, 0.0), inductance, &mut now, switches, input);
            let power = demand.dot(Phasor::from_phases(now.flows.lines).0) * 1.5;
            now.dc_current = Drive::dc_current(power, demand.norm_squared(), now.dc_voltage);
        } else {
            self.connect_rails(inductance, &mut now, state, switches, input);
        }

        now.voltage = now.voltage + inductance.times(now.rates.vector);
        if self.common_path == CommonPath::Circulating {
            now.rates.common = now.common_voltage * -windings.common_inductance.recip();
            now.common_voltage = zero;
        } else {
            now.common_voltage = now.common_voltage + now.rates.common * windings.common_inductance;
        }
        now
    }

    /// The source of the currents, where they are no states.
    #[inline(always)]
    pub fn given_currents(&self) -> Option<Source> {
        match self.terminals {
            Terminals::Imposed(source) if self.short_resistance.is_none() => Some(source),
            _ => None,
        }
    }

    /// The currents, from the states or the inputs.
    #[inline(always)]
    pub fn currents<T: Scalar>(&self, state: &State<T>, input: &impl Inputs<T>) -> Currents<T> {
        let mut currents = state.currents();
        if let Some(source) = self.given_currents() {
            let (vector, common) = source.value(input, state[Slot::SupplyPhase]);
            currents.vector = vector;
            if self.common_path == CommonPath::Imposed {
                currents.common = common;
            }
        }
        currents
    }

    /// The terminals whose lines lead to a leg.
    #[inline(always)]
    pub fn attached(&self, switches: &Switches) -> u8 {
        match self.terminals {
            Terminals::Imposed(_) => 0,
            _ => mask(|k| switches.lines[k] != Contact::Open),
        }
    }

    /// A bit for each leg that only its diodes could join, and none does.
    #[inline(always)]
    pub fn floating_legs(&self, switches: &Switches) -> u8 {
        mask(|k| switches.bridge.rails[k] == 0 && self.terminals.is_left_to_diodes(k, switches))
    }

    #[inline(always)]
    pub fn topology(&self, switches: &Switches) -> Topology {
        Topology {
            joined: self.attached(switches) & !self.floating_legs(switches),
            shorts: mask(|k| switches.shorts[k] != Contact::Open),
            has_neutral: self.common_path == CommonPath::Neutral,
            inductance: match &self.terminals {
                Terminals::Driven(feeder) => feeder.inductance,
                _ => 0.0,
            },
        }
    }

    /// Joins the machine to these legs, whose rails have this voltage behind this resistance.
    #[inline(never)]
    fn connect<T: Scalar>(
        &self,
        mut legs: [Leg<T>; 3],
        (dc_voltage, dc_resistance): (T, f64),
        inductance: Inductance<T>,
        now: &mut Electrical<T>,
        switches: &Switches,
        input: &impl Inputs<T>,
    ) {
        if self.short_resistance.is_some() {
            for (leg, port) in legs.iter_mut().zip(EXTRA_RESISTANCES) {
                leg.resistance = leg.resistance + input.get(port);
            }
        }
        let (topology, short_resistance) =
            (self.topology(switches), self.short_resistance.unwrap_or(0.0));
        let load = Load {
            currents: now.currents,
            voltage: now.voltage,
            common_voltage: now.common_voltage,
            inductance,
            common_inductance: self.windings.common_inductance,
        };
        (now.flows, now.rates) =
            Network { topology, legs, dc_voltage, dc_resistance, short_resistance }.solve(&load);
    }

    /// A rectifier, an inverter, a drive that has tripped, or nothing at all.
    #[inline(always)]
    fn connect_rails<T: Scalar>(
        &self,
        inductance: Inductance<T>,
        now: &mut Electrical<T>,
        state: &State<T>,
        switches: &Switches,
        input: &impl Inputs<T>,
    ) {
        let legs =
            each(|k| self.terminals.bridge_leg(k, switches.bridge.rails[k], switches, input));
        let dc_side = |rail_current: T| match &self.terminals {
            Terminals::Rectifier(rectifier) => {
                let battery = input.get(Port::BatteryVoltage);
                rectifier.dc_side(battery, state[Slot::CapacitorVoltage], rail_current)
            }
            _ => (input.get(Port::DcVoltage), rail_current),
        };
        let dc_resistance = match &self.terminals {
            Terminals::Rectifier(rectifier) if rectifier.capacitance.is_none() => {
                rectifier.battery_resistance
            }
            _ => 0.0,
        };
        self.connect(
            legs,
            (dc_side(0.0.into()).0, dc_resistance),
            inductance,
            now,
            switches,
            input,
        );
        (now.dc_voltage, now.dc_current) = dc_side(now.flows.rail_current);
        let lines = now.flows.lines;
        now.bridge_loss =
            sum_over(0b111, each(|k| (legs[k].resistance * lines[k] - legs[k].offset) * lines[k]));
    }

    fn impose<T: Scalar>(
        &self,
        source: Source,
        now: &mut Electrical<T>,
        state: &State<T>,
        input: &impl Inputs<T>,
    ) {
        match source {
            Source::Zero => {}
            Source::Phases(ports) => {
                let (rate, common) = Phasor::from_phases(
                    [0, 1, 2].map(|k| input.rate(ports[k]) + input.get(CURRENT_RATES[k])),
                );
                now.rates.vector = rate;
                if self.common_path == CommonPath::Imposed {
                    now.rates.common = common;
                }
            }
            Source::Sine => {
                let growth =
                    state[Slot::SupplyPhase].turn().scaled(input.rate(Port::SupplyRms) * SQRT_2);
                let turning = input.get(Port::SupplyFrequency) * TAU;
                now.rates.vector = growth + now.currents.vector.times_j().scaled(turning);
            }
        }
    }
}
