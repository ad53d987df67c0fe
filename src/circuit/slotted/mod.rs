//! The circuit of a machine with teeth under magnets, and what else follows from its field.

mod copper;
mod figures;
mod knee;
mod map;

use std::sync::Arc;

use self::copper::Copper;
use self::map::Grid;
use super::core_loss::{RATED_FLUX_DENSITY, RATED_FREQUENCY};
use super::{Circuit, Cogging, Drag, FieldSolution};
use crate::field::slotted::{NoLoad, OnLoad, SlottedMachine};
use crate::spec::keys::circuit::FLUX_LINKAGE_1;
use crate::spec::keys::field::RESOLUTION;
use crate::spec::keys::machine::CLEARANCE;
use crate::spec::keys::terminals;
use crate::spec::keys::{magnet, winding};
use crate::spec::significant;
use crate::{Problem, Result, Spec};

/// Without `has_load` the circuit is the linear one of small currents, which takes a fraction of the time.
pub(super) fn solve(spec: &Spec, has_load: bool) -> Result<FieldSolution> {
    let machine = SlottedMachine::new(spec)?;
    let copper = Copper::new(spec, &machine.section)?;
    let no_load = machine.no_load()?;
    if no_load.flux[0].re < FLUX_LINKAGE_1.min {
        let complaint =
            "leaves the winding no magnet flux; use a smaller gap, fewer poles or less skew";
        return Err(CLEARANCE.problem(machine.section.gap, complaint).into());
    }
    let [d, q, common] = no_load.inductances;
    let synchronous = 0.5 * (d + q);
    let mut solution = FieldSolution {
        circuit: Circuit {
            flux: no_load.flux,
            self_inductance: (2.0 * synchronous + common) / 3.0,
            mutual_inductance: (common - synchronous) / 3.0,
            saliency: 0.5 * (d - q),
            cogging: cogging(&machine, &no_load),
            resistance: copper.as_ref().map_or(0.0, Copper::resistance),
            ..Circuit::default()
        },
        warnings: machine.warnings().to_vec(),
        figures: figures::at_no_load(spec, &machine, &no_load, copper.as_ref())?,
    };
    solution.warnings.extend(copper.and_then(|copper| copper.fill_warning()));
    solution.warnings.extend(cogging_warning(&machine, &no_load));
    solution.warnings.extend(ideal_iron_warnings(spec, &machine, &no_load)?);

    let has_losses = spec.has_table("losses");
    if has_load || has_losses {
        let field = machine.on_load(&no_load);
        if has_losses {
            solution.circuit.drag = drag(spec, &machine, &field)?;
        }
        if has_load {
            add_load(spec, &machine, &no_load, &field, &mut solution)?;
        }
    }
    Ok(solution)
}

fn cogging(machine: &SlottedMachine, no_load: &NoLoad) -> Cogging {
    let mut cogging =
        Cogging { order: machine.section.winding.cogging_order() as u32, ..Cogging::default() };
    // A harmonic that nobody can see would still cost time in every step.
    let faint = 1e-3 * no_load.cogging.iter().map(|wave| wave.norm()).fold(0.0, f64::max);
    for (rest, &wave) in
        cogging.rest.iter_mut().zip(&no_load.cogging).filter(|(_, wave)| wave.norm() > faint)
    {
        *rest = [wave.re, wave.im];
    }
    for (sine, rest) in cogging.amplitudes.iter_mut().zip(&mut cogging.rest) {
        *sine = 0.0 - std::mem::take(&mut rest[1]);
    }
    cogging
}

fn cogging_warning(machine: &SlottedMachine, no_load: &NoLoad) -> Option<Problem> {
    let share = no_load.cogging_doubt(&machine.section)?;
    let complaint = format!(
        "leaves the cogging uncertain by about {} Nm, which is {:.0} % of it, since the teeth's pulls nearly cancel; \
         raise the resolution if so small a torque matters",
        significant(no_load.cogging_error, 2),
        100.0 * share
    );
    Some(RESOLUTION.problem(machine.resolution, &complaint))
}

/// The core's drags are those of a material that loses 1 W/kg to each cause.
fn drag(spec: &Spec, machine: &SlottedMachine, field: &OnLoad) -> Result<Drag> {
    let [hysteresis, eddy] = field.sample(&[[0.0; 2]], true, false)?[0].exposure;
    // The field is the mean over sheets and air, and the sheets carry all of it.
    let per_volume = spec.require(&winding::CORE_DENSITY)?
        / (spec.require(&winding::STACKING_FACTOR)? * RATED_FLUX_DENSITY.powi(2));
    let per_speed = machine.section.pole_pairs() / RATED_FREQUENCY;
    Ok(Drag {
        conductor_eddy: 0.0,
        core_eddy: eddy * per_volume * per_speed * per_speed,
        core_hysteresis: hysteresis * per_volume * per_speed,
        windage: machine.section.build.rotors() * Drag::disc_windage(machine.rotor.radii()[1]),
    })
}

fn add_load(
    spec: &Spec,
    machine: &SlottedMachine,
    no_load: &NoLoad,
    field: &OnLoad,
    solution: &mut FieldSolution,
) -> Result<()> {
    let line_ratio = terminals::connection(spec).line_ratio();
    let limit = terminals::current_limit(spec).map(|limit| limit / line_ratio);
    let (saturates, has_losses) =
        (!machine.section.stator_steel.is_ideal(), spec.has_table("losses"));
    let mut grid = Grid::new(field, no_load, limit.unwrap_or(0.0), saturates, has_losses)?;
    let map = grid.map(machine.resolution, &mut solution.warnings)?;
    let reach = map.ranges().map(|range| range.end().min(-range.start()));
    let reach = reach[0].min(reach[1]);
    if limit.is_some_and(|limit| limit > reach) {
        let complaint = format!(
            "lies beyond the saturation map, which reaches {} A and is only estimated from there; lower it",
            significant(reach * line_ratio, 3)
        );
        let given = spec.require(&terminals::DRIVE_CURRENT_LIMIT)?;
        solution.warnings.push(terminals::DRIVE_CURRENT_LIMIT.problem(given, &complaint));
    }
    knee::check(spec, field, &map, limit, solution)?;
    solution.circuit.core_loss = has_losses.then(|| Arc::new(grid.core_loss()));
    solution.circuit.map = Some(Arc::new(map));
    Ok(())
}

/// Ideal iron carries any flux, so the field itself does not show that real iron would not.
fn ideal_iron_warnings(
    spec: &Spec,
    machine: &SlottedMachine,
    no_load: &NoLoad,
) -> Result<Vec<Problem>> {
    let section = &machine.section;
    let stator = (&section.stator_steel, &winding::CORE_MATERIAL, &winding::CORE_SATURATION);
    let rotor = (&section.rotor_steel, &magnet::BACK_IRON_MATERIAL, &magnet::BACK_IRON_SATURATION);
    let parts = [
        (stator, "the teeth carry", no_load.tooth),
        (stator, "the yoke carries", no_load.yoke),
        (rotor, "the disc carries", no_load.back_iron),
    ];
    let mut warnings = Vec::new();
    for ((curve, material, saturation), part, flux_density) in parts {
        if curve.is_ideal() && flux_density > spec.require(saturation)? {
            let complaint = format!(
                "never saturates, but {part} {flux_density:.2} T at no load, which is above {}; give a real steel, or more iron",
                saturation.name
            );
            warnings.push(material.problem(0.0, &complaint));
        }
    }
    Ok(warnings)
}
