//! The general periodic solver: any machine on any network, at a held speed.
//!
//! A balanced circuit repeats after a sixth of a period, turned by 60 degrees, and any other after
//! half a period, reversed. The solver steps through that part with the kernels of `solver`, and
//! seeks the state that comes back as itself.

use std::f64::consts::{FRAC_PI_3, PI, SQRT_2, TAU};

use super::fixed_point;
use super::phasors::{Flows, Source};
use super::{OperatingPoint, SteadyMachine};
use crate::dynamics::{
    CommonPath, Inputs, Pair, Phasor, Rectifier, SLOTS, Slot, State, Terminals, fault_inputs,
};
use crate::spec::keys::inverter::SHORT_RESISTANCE;
use crate::spec::keys::terminals::{self as keys, TerminalMode};
use crate::spec::{Causality, Type, Variable};
use crate::{Circuit, Cogging, Error, Port, Result, Simulation, Spec};

/// The change of the state through a part of the period that counts as settled.
const SETTLED: f64 = 1e-6;
const STEP_TOLERANCE: f64 = 1e-8;
/// Samples of a sixth, for the rms values and for the EMF's peak.
pub(super) const SAMPLES: u32 = 48;
/// A capacitor that is slower than this many sixths shorts the ripple as well as any larger one,
/// and settles sooner.
const SLOWEST_CAPACITOR: f64 = 4.0;
/// At rest the means are those of a rotor that creeps, at this electrical speed in rad/s.
const CREEPING: f64 = 1e-6;

/// A settled run at angle zero.
struct Cycle {
    run: Simulation,
    /// The sixths of a period after which it repeats, and the length of one.
    sixths: u32,
    sixth: f64,
}

/// The machine's terminals alone: their keys, and nothing of the shaft or the heat.
pub(super) fn terminals_of(spec: &Spec) -> Result<Spec> {
    let tables = ["terminals", "rectifier", "drive", "inverter"];
    let mut bare = Spec::default();
    let own = crate::spec::keys::all().filter(|key| tables.contains(&key.table()));
    for key in own.chain([&keys::CONNECTION]).filter(|key| spec.is_given(key) && spec.uses(key)) {
        bare.set(key, spec.require(key)?)?;
    }
    bare.unset(&keys::DRIVE_LAW);
    Ok(bare)
}

impl SteadyMachine {
    /// Whether one of the held inputs is a fault.
    pub(super) fn is_faulted(&self) -> bool {
        self.model.short_resistance.is_some()
            && fault_inputs().any(|port| self.inputs.get(port) != 0.0)
    }

    /// The means on a source, or else on the file's own rectifier or drive.
    pub(super) fn periodic(
        &self,
        speed: f64,
        scale: Pair<f64>,
        source: Option<Source>,
    ) -> Result<Flows> {
        let Cycle { mut run, sixths, sixth } =
            self.cycle(speed, scale, source, Cogging::default())?;
        let mut flows = Flows {
            torque: run.get(Port::MeanTorque),
            power: run.get(Port::MeanElectricalPower),
            dc_current: run.get(Port::MeanDcCurrent),
            ..Flows::default()
        };
        let (count, has_neutral) =
            (SAMPLES * sixths, self.model.common_path == CommonPath::Neutral);
        for _ in 0..count {
            run.step(sixth / f64::from(SAMPLES))?;
            let mut mean_square = |ports: [Port; 3]| {
                let (vector, common) = Phasor::from_phases(ports.map(|port| run.get(port)));
                (0.5 * vector.norm_squared() + if has_neutral { common * common } else { 0.0 })
                    / f64::from(count)
            };
            flows.current_squared += mean_square([Port::CurrentA, Port::CurrentB, Port::CurrentC]);
            flows.voltage_squared += mean_square([Port::VoltageA, Port::VoltageB, Port::VoltageC]);
            flows.copper_loss += run.get(Port::CopperLoss) / f64::from(count);
            let current = Phasor::new(run.get(Port::CurrentD), run.get(Port::CurrentQ));
            flows.current = flows.current + current * f64::from(count).recip();
            flows.fault_loss += run.get(Port::FaultLoss) / f64::from(count);
            if self.circuit.core_loss.is_some() {
                let now = self.model.windings.exposure(scale.magnet, || current);
                let means = flows.exposure.get_or_insert_default().iter_mut();
                means.zip(now).for_each(|(mean, now)| *mean += now / f64::from(count));
            }
            if self.is_induction() {
                flows.rotor_loss += run.computed(Port::RotorLoss) / f64::from(count);
            }
        }
        flows.off_map = run.off_map();
        Ok(flows)
    }

    /// The torque on the file's terminals through an electrical period, from angle zero. None at
    /// standstill, and where each harmonic of the current has a closed form.
    pub fn periodic_torque(&self, point: &OperatingPoint, steps: u32) -> Option<Result<Vec<f64>>> {
        let scale = self.scales_at(point);
        let source = self.own_source(point.lead);
        let is_charging = self.mode == TerminalMode::Rectifier && source.is_none();
        let has_iron = self.model.windings.iron.is_some() || self.model.windings.cogging.is_some();
        let sample = |Cycle { mut run, sixth, .. }| {
            let next = |_| {
                let torque = run.get(Port::Torque);
                run.step(6.0 * sixth / f64::from(steps)).map(|()| torque)
            };
            (0..=steps).map(next).collect()
        };
        (point.speed != 0.0 && (is_charging || has_iron) && self.own_feed().is_some())
            .then(|| self.cycle(point.speed, scale, source, self.circuit.cogging).and_then(sample))
    }

    fn cycle(
        &self,
        speed: f64,
        scale: Pair<f64>,
        source: Option<Source>,
        cogging: Cogging,
    ) -> Result<Cycle> {
        let windings = &self.model.windings;
        let unless_creeping = |turning: f64| turning.abs().max(CREEPING).copysign(turning);
        let turning = unless_creeping(match self.is_induction() {
            true => TAU * self.inputs.get(Port::SupplyFrequency),
            false => speed * windings.pole_pairs,
        });
        let speed = if self.is_induction() { speed } else { turning / windings.pole_pairs };
        let sixth = FRAC_PI_3 / turning.abs();
        let spec = self.held(speed, turning, source)?;
        let circuit = Circuit {
            flux: self.circuit.flux.map(|flux| flux * scale.magnet),
            resistance: self.circuit.resistance * scale.winding,
            cogging: cogging.scaled(scale.magnet.powi(2)),
            ..self.circuit.clone()
        };
        let mut run = Simulation::new(&spec, &circuit, 0.0)?;
        run.set_tolerance(STEP_TOLERANCE);
        run.fix_initial_state();

        let sixths = if spec.has_table("faults") { 3 } else { 1 };
        let back = if sixths == 1 { -FRAC_PI_3.copysign(turning) } else { PI };
        let back = Phasor::new(back.cos(), back.sin());
        // A capacitor's rise counts as the current that would bring it about.
        let per_volt = spec.get(&keys::CAPACITANCE).map_or(0.0, |capacitance| capacitance / sixth);
        let start = run.state().clone();
        let mut settled = start.clone();
        let part = |unknowns: &[f64]| {
            settled = placed(&start, unknowns, per_volt);
            run.restart_from(&settled);
            run.step(sixth * f64::from(sixths))?;
            let (end, mut next) = (run.state(), Vec::with_capacity(unknowns.len()));
            let currents = end.currents();
            let rise = end[Slot::CapacitorVoltage] - start[Slot::CapacitorVoltage];
            next.extend([-currents.common, rise * per_volt]);
            let vectors =
                [currents.vector, currents.bypass].into_iter().chain(end.loops.iter().copied());
            next.extend(
                vectors.map(|vector| vector * back).flat_map(|vector| [vector.re, vector.im]),
            );
            Ok(next)
        };
        let short_circuit =
            (self.emf_constant(scale) * speed / self.impedance(speed, scale)).norm();
        let unknowns = vec![0.0; 6 + start.values().count() - SLOTS];
        if !fixed_point::find(unknowns, SETTLED, 1e-4 * short_circuit + 1e-12, part)? {
            return Err(Error::input(
                "the currents do not settle into a period; check circuit.resistance and the speed",
            ));
        }
        // The last part's means stand.
        run.restart_from(&settled);
        Ok(Cycle { run, sixths, sixth })
    }

    /// The machine on a held shaft. `turning` is the electrical speed of its currents.
    fn held(&self, speed: f64, turning: f64, source: Option<Source>) -> Result<Spec> {
        let mut spec = self.terminals.clone();
        let mode = |mode: TerminalMode| (&keys::MODE, f64::from(mode as u8));
        let input = |port: Port, value: f64| (port.variable(), value);
        let emf_axis = self.model.windings.flux.fundamental;
        let sine = |phasor: num_complex::Complex64| {
            let phase = phasor.arg() + emf_axis.im.atan2(emf_axis.re);
            let rms = phasor.norm() / SQRT_2;
            [
                input(Port::SupplyRms, rms),
                input(Port::SupplyFrequency, turning / TAU),
                (&keys::SUPPLY_PHASE, phase),
            ]
        };
        let mut values: Vec<(&Variable, f64)> = vec![input(Port::Speed, speed)];
        match (source, &self.model.terminals) {
            (Some(Source::Current(current)), _) if current.norm() == 0.0 => {
                values.push(mode(TerminalMode::Open))
            }
            (Some(Source::Current(current)), _) => {
                values.extend(sine(current).into_iter().chain([mode(TerminalMode::SineCurrent)]));
            }
            (Some(Source::Voltage { source, resistance: 0.0, inductance: 0.0 }), _) => {
                values.extend(sine(source).into_iter().chain([mode(TerminalMode::SineVoltage)]));
            }
            (Some(Source::Voltage { resistance, inductance, .. }), _) => values.extend([
                mode(TerminalMode::Load),
                input(Port::LoadResistance, resistance),
                (&keys::LOAD_INDUCTANCE, inductance),
            ]),
            (None, Terminals::Drive(drive)) => values.extend([
                input(Port::TorqueReference, self.torque_demand(drive, speed)),
                input(Port::DcVoltage, self.inputs.get(Port::DcVoltage)),
            ]),
            (None, Terminals::Inverter(_)) => {
                spec.unset(&crate::spec::keys::inverter::MODEL);
                let held = crate::dynamics::FLOATS.into_iter().chain([Port::DcVoltage]);
                values.extend(held.map(|port| input(port, self.inputs.get(port))));
            }
            (None, terminals) => {
                values.push(input(Port::BatteryVoltage, self.inputs.get(Port::BatteryVoltage)));
                if let Terminals::Rectifier(Rectifier {
                    capacitance: Some(given),
                    battery_resistance,
                    ..
                }) = terminals
                {
                    let largest =
                        SLOWEST_CAPACITOR * FRAC_PI_3 / (turning.abs() * battery_resistance);
                    values
                        .push((&keys::CAPACITANCE, given.min(largest).max(keys::CAPACITANCE.min)));
                }
            }
        }
        // Only the file's own supply or load has a neutral wire.
        if self.model.common_path == CommonPath::Blocked {
            spec.unset(&keys::CONNECTION);
        }
        for (key, value) in values {
            spec.set(key, value)?;
        }
        let is_faulted = self.is_faulted() && keys::mode(&spec) != TerminalMode::SineCurrent;
        let Some(resistance) = self.model.short_resistance.filter(|_| is_faulted) else {
            return Ok(spec);
        };
        spec.set(&SHORT_RESISTANCE, resistance)?;
        let is_fault = |port: &Port| {
            port.variable().value_type == Type::Boolean
                || crate::dynamics::EXTRA_RESISTANCES.contains(port)
        };
        for port in Port::of(&spec, Causality::Input).filter(is_fault).collect::<Vec<_>>() {
            spec.set(port.variable(), self.inputs.get(port))?;
        }
        Ok(spec)
    }
}

/// The start with these unknowns: the common current, the capacitor, and the space vectors.
fn placed(start: &State<f64>, unknowns: &[f64], per_volt: f64) -> State<f64> {
    let mut state = start.clone();
    let mut vectors = unknowns[2..].as_chunks().0.iter().map(|&[re, im]| Phasor::new(re, im));
    let [vector, bypass] = [(); 2].map(|()| vectors.next().unwrap_or_default());
    state.set_currents(crate::dynamics::Currents { vector, common: unknowns[0], bypass });
    state.loops = vectors.collect();
    if per_volt > 0.0 {
        state[Slot::CapacitorVoltage] += unknowns[1] / per_volt;
    }
    state
}
