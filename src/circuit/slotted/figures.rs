//! What a designer asks of a slotted machine beyond its circuit: fields, sizes and masses.

use std::f64::consts::PI;

use super::copper::Copper;
use crate::field::slotted::{Build, NoLoad, SlottedMachine};
use crate::spec::Unit::{
    CubicMetre, Henry, Hertz, Kilogram, KilogramSquareMetre, Metre, Newton, NewtonMetre, One, Tesla,
};
use crate::spec::keys::{magnet, winding};
use crate::{Figure, Result, Spec};

pub(super) fn at_no_load(
    spec: &Spec,
    machine: &SlottedMachine,
    no_load: &NoLoad,
    copper: Option<&Copper>,
) -> Result<Vec<Figure>> {
    let section = &machine.section;
    let (gaps, [inner, outer]) = (section.build.gaps(), section.radii);
    let (has_disc, has_yoke) = (section.back_iron > 0.0, section.yoke > 0.0);
    let teeth = section.tip + section.depth;
    let length = gaps * (section.back_iron + section.magnet + section.gap + teeth + section.yoke);
    let radius = (outer + section.end_reach(outer)).max(machine.rotor.radii()[1]);
    let disc = section.back_iron * if section.build == Build::Twin { 2.0 } else { 1.0 };

    let (area, moment) = machine.rotor.area_and_moment();
    let magnets_per_area = gaps * section.magnet * spec.require(&magnet::DENSITY)?;
    let [hole, rim] = machine.rotor.radii().map(|radius| radius * radius);
    let back_iron = gaps * section.back_iron * winding::STEEL_DENSITY * PI * (rim - hole);
    let inertia = magnets_per_area * moment + 0.5 * back_iron * (hole + rim);
    let slots = section.winding.slots as f64
        * (section.slot_width * section.depth + section.opening * section.tip);
    let stack = gaps * (outer - inner) * (PI * (outer + inner) * (teeth + section.yoke) - slots);
    let core =
        stack * spec.require(&winding::STACKING_FACTOR)? * spec.require(&winding::CORE_DENSITY)?;
    let wire = copper.map_or(0.0, Copper::volume) * spec.require(&winding::DENSITY)?;
    let (magnets, is_wound) = (magnets_per_area * area, copper.is_some());
    let of_copper = |value: &dyn Fn(&Copper) -> f64| copper.map_or(0.0, value);

    #[rustfmt::skip]
    let figures = [
        (true, "field.peak_gap", no_load.gap, Tesla, "Peak axial flux density in the middle of the gap."),
        (true, "field.axial_pull", no_load.pull, Newton, "Force across each gap, at no load."),
        (true, "field.tooth_flux_density", no_load.tooth, Tesla, "Peak flux density over a tooth's width, in the worst slice."),
        (has_yoke, "field.core_flux_density", no_load.yoke, Tesla, "Peak flux density over the yoke's thickness, in the worst slice."),
        (has_disc, "field.back_iron_flux_density", no_load.back_iron, Tesla, "Peak flux density over a section of the rotor's iron, in the worst slice."),
        (true, "field.cogging_error", no_load.cogging_error, NewtonMetre, "Estimate of the numerical error in the cogging, from peak to peak."),
        (true, "winding.factor", section.winding.factor(), One, "Winding factor of the fundamental, without skew."),
        (is_wound, "winding.fill", of_copper(&Copper::fill), One, "Share of a slot's section that is metal."),
        (is_wound, "winding.mean_turn", of_copper(&|copper| copper.turn_length), Metre, "Length of the mean turn."),
        (is_wound, "winding.eddy_frequency", of_copper(&|copper| copper.eddy_frequency(section)), Hertz, "Frequency at which eddy currents in the slots, which the model leaves out, add 10 % to the copper loss."),
        (true, "inductance.end_synchronous", section.ends.inductance, Henry, "What the flux past the rims adds to the synchronous inductance with ideal iron."),
        (true, "size.diameter", 2.0 * radius, Metre, "Diameter over the magnets and the end turns."),
        (true, "size.length", length, Metre, "Length over the active parts."),
        (true, "size.volume", PI * radius * radius * length, CubicMetre, "Volume of the cylinder around the active parts."),
        (has_disc, "size.back_iron", disc, Metre, "Thickness of a rotor's iron, as given or as sized."),
        (true, "size.tooth_width", section.slot_pitch(inner) - section.slot_width, Metre, "Width of a tooth at the inner rim."),
        (true, "size.inertia", inertia, KilogramSquareMetre, "Moment of inertia of the magnets and their steel rings."),
        (true, "mass.magnets", magnets, Kilogram, "Mass of the magnets of all rotors."),
        (has_disc, "mass.back_iron", back_iron, Kilogram, "Mass of the steel rings behind the magnets."),
        (is_wound, "mass.copper", wire, Kilogram, "Mass of the wire."),
        (true, "mass.core", core, Kilogram, "Mass of the teeth and the yokes."),
        (true, "mass.total", magnets + back_iron + wire + core, Kilogram, "Sum of the masses above: no hub, shaft, resin or housing."),
    ];
    let shown = figures.into_iter().filter(|figure| figure.0);
    Ok(shown.map(|(_, name, value, unit, words)| Figure::new(name, value, unit, words)).collect())
}
