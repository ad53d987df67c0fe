//! Any magnet machine as a table of flux linkage and torque over its currents and angle.

use std::f64::consts::{FRAC_PI_3, FRAC_PI_6};
use std::fmt::Write;
use std::sync::Arc;

use num_complex::Complex64;

use super::plot::{Chart, Line, Panel};
use crate::circuit::flux_map::{MOST_LINES, halved};
use crate::circuit::{CoenergyMap, Cogging};
use crate::number::ends;
use crate::spec::keys::circuit::{self as keys, FLUX_COSINES, FLUX_SINES, HARMONICS};
use crate::spec::keys::machine::{self, Kind};
use crate::spec::keys::terminals::{self, Connection};
use crate::spec::{Absent, FluxMap, FluxPoint, MapAngle, Port, Variable, significant};
use crate::{Circuit, Error, Result, Spec};

/// The lines of a machine that is linear, and so needs few.
const USUAL_LINES: usize = 11;
/// Tables that are interpolated linearly need this many angles in the shortest ripple.
const SIMSCAPE_ANGLES: usize = 12;
const PLOTTED_POINTS: usize = 81;

/// The currents of a table.
#[derive(Clone, Copy, Debug, Default)]
pub struct MapSettings {
    /// The peak current to which both axes reach; `None` for the machine's own map, or else its
    /// short-circuit current.
    pub current: Option<f64>,
    /// The number of currents along each axis.
    pub lines: Option<usize>,
}

/// A machine, and the currents at which it is tabled.
pub struct MachineMap<'a> {
    spec: &'a Spec,
    circuit: &'a Circuit,
    axes: [Vec<f64>; 2],
    /// The part of the cogging that repeats with the map.
    cogging: Cogging,
}

fn evenly([low, high]: [f64; 2], count: usize) -> Vec<f64> {
    let last = (count - 1) as f64;
    (0..count).map(|k| (low * (last - k as f64) + high * k as f64) / last).collect()
}

impl<'a> MachineMap<'a> {
    /// Refuses a machine without magnets.
    pub fn new(spec: &'a Spec, circuit: &'a Circuit, settings: MapSettings) -> Result<Self> {
        if !machine::has_magnets(spec) {
            return Err(Error::input(
                "machine.kind = \"disc_induction\" has no flux map, since its rotor's currents \
                 depend on the slip; see its torque with `axflux curve`",
            ));
        }
        // Fluxes at a map's own lines alone would leave some of its shape open.
        let axes = match (&circuit.map, settings.current) {
            (Some(map), None) => map.currents().map(|own| {
                settings.lines.map_or_else(|| halved(own), |count| evenly(ends(own), count))
            }),
            (map, current) => {
                let shorted = circuit.flux[0].re / circuit.dq_inductances()[0];
                let reach = current.unwrap_or(significant(shorted, 2).parse().unwrap_or(shorted));
                let usual = if map.is_some() { MOST_LINES } else { USUAL_LINES };
                [(); 2].map(|()| evenly([-reach, reach], settings.lines.unwrap_or(usual)))
            }
        };
        let (order, period) = (circuit.cogging.order as usize, 6 * circuit.pole_pairs as usize);
        let mut cogging = circuit.cogging;
        let kept = CoenergyMap::MOST_RIPPLES * period / order.max(1);
        cogging.rest.iter_mut().skip(kept).for_each(|wave| *wave = [0.0; 2]);
        let fits = order.is_multiple_of(period)
            && cogging_ripples(&cogging, period) <= CoenergyMap::MOST_RIPPLES;
        Ok(Self { spec, circuit, axes, cogging: if fits { cogging } else { Cogging::default() } })
    }

    /// What the machine has and the table cannot hold.
    pub fn omissions(&self) -> Vec<&'static str> {
        let has_common_flux = self
            .circuit
            .flux
            .iter()
            .skip(1)
            .step_by(3)
            .any(|flux| flux.norm() > 1e-4 * self.circuit.flux[0].re);
        let omissions = [
            (has_common_flux, "the flux harmonics 3, 9, ..., which have no d or q part"),
            (
                self.cogging.order != 0 && self.cogging != self.circuit.cogging,
                "the cogging's orders above 72 times the pole pairs",
            ),
            (
                self.cogging.order != self.circuit.cogging.order,
                "the cogging, whose order is no low multiple of 6 times the pole pairs",
            ),
        ];
        omissions
            .into_iter()
            .filter(|(is_omitted, _)| *is_omitted)
            .map(|(_, words)| words)
            .collect()
    }

    /// The multiples of six times the electrical angle that the table has to resolve.
    fn ripples(&self) -> usize {
        let has_flux =
            |k: &usize| self.circuit.flux[3 * k - 1..=3 * k].iter().any(|flux| flux.norm() > 0.0);
        let of_flux = match &self.circuit.map {
            Some(map) => map.ripples(),
            None => (1..=(HARMONICS - 1) / 3).rfind(has_flux).unwrap_or(0),
        };
        of_flux.max(cogging_ripples(&self.cogging, 6 * self.circuit.pole_pairs as usize))
    }

    /// The point at an electrical angle, at the reference temperature.
    fn at(&self, current @ [i_d, i_q]: [f64; 2], angle: f64) -> FluxPoint {
        let (circuit, pole_pairs) = (self.circuit, f64::from(self.circuit.pole_pairs));
        let (mut flux, mut slope) = (circuit.flux[0], Complex64::ZERO);
        let mut torque = 0.0;
        if let Some(map) = &circuit.map {
            let point = map.at(i_d, i_q, angle);
            flux -= map.mean_at(0.0, 0.0).flux[0];
            torque = pole_pairs * (point.torque_per_pole_pair + 1.5 * flux.re * i_q);
            flux += Complex64::new(point.flux[0], point.flux[1]);
        } else {
            let [d, q] = circuit.dq_inductances();
            flux += Complex64::new(d * i_d, q * i_q);
            for k in 1..=(HARMONICS - 1) / 3 {
                let (order, turn) = (6.0 * k as f64, Complex64::cis(6.0 * k as f64 * angle));
                let (forwards, backwards) =
                    (circuit.flux[3 * k] * turn, (circuit.flux[3 * k - 1] * turn).conj());
                flux += forwards + backwards;
                slope += (forwards - backwards) * Complex64::I * order;
            }
            torque += 1.5 * pole_pairs * ((flux.re + slope.im) * i_q + (slope.re - flux.im) * i_d);
        }
        let angle = angle / pole_pairs;
        torque += self.cogging.torque(angle);
        FluxPoint { current, flux: [flux.re + 0.0, flux.im + 0.0], angle, torque: torque + 0.0 }
    }

    /// Electrical angles that give every ripple exactly.
    fn angles(&self) -> impl Iterator<Item = f64> + Clone + use<> {
        let count = match self.ripples() {
            0 => 1,
            ripples => 2 * ripples + 2,
        };
        (0..count).map(move |k| FRAC_PI_3 * k as f64 / count as f64)
    }

    /// The table, as `circuit.flux_map` takes it.
    pub fn table(&self) -> Result<FluxMap> {
        let ([ds, qs], angles) = (&self.axes, self.angles());
        let count = ds.len() * qs.len() * angles.clone().count();
        if count > FluxMap::MOST_POINTS {
            let most = FluxMap::MOST_POINTS;
            return Err(Error::input(format!(
                "the map would have {count} rows, and {most} can be read; give fewer --points"
            )));
        }
        let currents = ds.iter().flat_map(|&d| qs.iter().map(move |&q| [d, q]));
        let points =
            currents.flat_map(|current| angles.clone().map(move |angle| self.at(current, angle)));
        Ok(FluxMap::new(
            points.collect(),
            (self.ripples() > 0).then_some(MapAngle::Mechanical),
            true,
        ))
    }

    /// The same machine as one of the kind `circuit`, with the table and all that it cannot hold.
    pub fn machine(&self) -> Result<Spec> {
        let (old, circuit) = (self.spec, self.circuit);
        let mut retyped = old.clone();
        retyped.set(&machine::KIND, Kind::Circuit as u8 as f64)?;
        let is_kept =
            |key: &&Variable| retyped.uses(key) && !matches!(key.table(), "circuit" | "nameplate");
        let kept = || {
            crate::spec::keys::all()
                .chain(Port::ALL.iter().map(|port| port.variable()))
                .filter(is_kept)
        };

        let mut new = Spec::default();
        (new.name, new.cp_table) = (old.name.clone(), old.cp_table.clone());
        new.flux_map = Some(Arc::new(self.table()?));
        for key in kept().filter(|key| old.has_table(key.table()) || old.is_given(key)) {
            new.add_table(key.table());
            if !old.points(key).is_empty() {
                new.set_points(key, old.points(key).to_vec());
            } else if let Some(value) = retyped.get(key).filter(|_| old.is_given(key)) {
                new.set(key, value)?;
            }
        }
        // Such a default may have come from a dimension or a grade.
        for key in kept().filter(|key| matches!(key.absent, Absent::Derived(_))) {
            if let Some(value) = old.get(key).filter(|&value| new.get(key) != Some(value)) {
                new.set(key, value)?;
            }
        }
        let is_in_table = |key: &Variable| {
            let harmonic =
                |k: usize| [FLUX_COSINES[k], FLUX_SINES[k.max(1) - 1]].into_iter().take(k + 1);
            (0..HARMONICS)
                .filter(|k| k % 3 != 1)
                .flat_map(harmonic)
                .any(|own| own.reference == key.reference)
        };
        let mut values = circuit.values();
        if self.cogging.order != circuit.cogging.order {
            values.push((&keys::COGGING_ORDER, circuit.cogging.order.into()));
            values.extend(keys::COGGING.into_iter().zip(circuit.cogging.amplitudes));
        }
        for (key, value) in values {
            let says_something = value != 0.0 || key.reference == keys::RESISTANCE.reference;
            if says_something && new.uses(key) && !keys::is_result(key) && !is_in_table(key) {
                new.set(key, value)?;
            }
        }
        Ok(new)
    }

    /// Fluxes and torque over the currents, as means over the angle.
    pub fn chart(&self) -> Chart {
        let [d_ends, q_ends] = self.axes.each_ref().map(|axis| ends(axis));
        let angles = self.angles();
        let mean = |current, pick: fn(FluxPoint) -> f64| {
            angles.clone().map(|angle| pick(self.at(current, angle))).sum::<f64>()
                / angles.clone().count() as f64
        };
        // Along one axis, with the current of the other held.
        let lines = |axis: usize, held: Vec<f64>, pick| {
            let line = |held: f64| {
                let point = |x: f64| (x, mean(if axis == 0 { [x, held] } else { [held, x] }, pick));
                let label = format!("{} = {} A", ["i_q", "i_d"][axis], significant(held, 3));
                Line::new(
                    label,
                    evenly([d_ends, q_ends][axis], PLOTTED_POINTS).into_iter().map(point),
                )
            };
            held.into_iter().map(line).collect::<Vec<_>>()
        };
        let weakening =
            || evenly([0.0, if d_ends[0] < -0.2 * d_ends[1] { d_ends[0] } else { d_ends[1] }], 3);
        Chart {
            title: self.spec.name.clone(),
            x_label: "peak current: i_d for psi_d, i_q for the others [A]".to_owned(),
            panels: vec![
                Panel::new(
                    "psi_d [Wb]",
                    lines(0, evenly([0.0, q_ends[1]], 3), |point| point.flux[0]),
                ),
                Panel::new("psi_q [Wb]", lines(1, weakening(), |point| point.flux[1])),
                Panel::new("torque [Nm]", lines(1, weakening(), |point| point.torque)),
            ],
        }
    }

    /// A MATLAB script with the tables of Simscape's FEM-Parameterized PMSM. That block is a star,
    /// wants currents that are symmetric about zero, and angles over a third of an electrical turn.
    pub fn simscape(&self) -> String {
        let connection = terminals::connection(self.spec);
        let (ratio, circuit) = (connection.line_ratio(), self.circuit);
        // A delta's windings lie 30 electrical degrees from the phases of its star.
        let offset = if connection == Connection::Delta { FRAC_PI_6 } else { 0.0 };
        let [ds, qs] = self.axes.each_ref().map(|axis| {
            let reach = axis[0].abs().max(ends(axis)[1]);
            evenly([-reach, reach], axis.len() | 1)
        });
        let angles = evenly(
            [0.0, 2.0 * FRAC_PI_3],
            (2 * SIMSCAPE_ANGLES * self.ripples()).clamp(4, 192) + 1,
        );
        let list = |values: &mut dyn Iterator<Item = f64>| {
            values.map(|value| significant(value, 9)).collect::<Vec<_>>().join(" ")
        };
        let mut script = format!(
            "% For Simscape Electrical's FEM-Parameterized PMSM, as 3-D flux linkage data: D and Q axes flux\n\
             % linkages over iD, iQ and the rotor angle. Q leads D, and the angle is from the A-phase to D.\n\
             % All are peak values of the equivalent star, at the reference temperature.\n\
             N = {};\nRs = {}; % ohm\nL0 = {}; % H\nidVec = [{}]; % A\niqVec = [{}]; % A\nangleVec = [{}]; % deg\n",
            circuit.pole_pairs,
            significant(circuit.resistance / (ratio * ratio), 9),
            significant(circuit.zero_sequence_inductance() / (ratio * ratio), 9),
            list(&mut ds.iter().map(|d| d * ratio)),
            list(&mut qs.iter().map(|q| q * ratio)),
            list(
                &mut angles.iter().map(|angle| angle.to_degrees() / f64::from(circuit.pole_pairs))
            ),
        );
        for (table, (name, unit)) in
            [("fluxD", "Wb"), ("fluxQ", "Wb"), ("torque", "N*m")].into_iter().enumerate()
        {
            let _ = writeln!(
                script,
                "{name} = zeros({}, {}, {}); % {unit}",
                ds.len(),
                qs.len(),
                angles.len()
            );
            for (page, angle) in (1..).zip(&angles) {
                let _ = writeln!(script, "{name}(:, :, {page}) = [");
                for &d in &ds {
                    let points = qs.iter().map(|&q| self.at([d, q], angle + offset));
                    let mut values = points.map(|point| {
                        point.flux.get(table).map_or(point.torque, |flux| flux / ratio)
                    });
                    let _ = writeln!(script, "{}", list(&mut values));
                }
                script += "];\n";
            }
        }
        script
    }
}

/// The highest order of the cogging, in multiples of this period.
fn cogging_ripples(cogging: &Cogging, period: usize) -> usize {
    let highest =
        cogging.harmonics().enumerate().filter(|(_, wave)| *wave != Complex64::ZERO).last();
    highest.map_or(0, |(k, _)| (k + 1) * cogging.order as usize / period)
}
