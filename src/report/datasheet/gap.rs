//! The flux density in the air gap.

use std::f64::consts::TAU;

use super::html::{self, chart, spoken};
use super::rated::Rated;
use super::{between, sampled};
use crate::field::disc::DiscField;
use crate::field::magnet::{MagnetMachine, Probe};
use crate::report::disc_maps::disc_currents;
use crate::report::plot::Line;
use crate::spec::Unit;
use crate::spec::keys::machine::{Kind, POLE_PAIRS};
use crate::{Result, Spec};

/// Where the circles lie between the inner and the outer radius.
const CIRCLES: [f64; 3] = [0.1, 0.5, 0.9];
const AXIAL_FIELD: &str = "axial flux density [T]";

pub(super) fn section(spec: &Spec, rated: Option<&Rated>) -> Result<String> {
    match rated {
        Some(rated) if spec.kind() == Kind::DiscInduction => of_disc(rated),
        _ => of_magnets(spec),
    }
}

/// The field along a circle, over one pair of poles.
fn around(radius: f64, pole_pairs: f64, field: impl Fn(f64) -> f64) -> Line {
    let angles = sampled([-0.25, 0.75].map(|turns| turns * TAU / pole_pairs));
    let label = format!("r = {}", spoken(radius, Unit::Metre));
    Line::new(label, angles.map(|angle| (angle.to_degrees(), field(angle))))
}

fn of_magnets(spec: &Spec) -> Result<String> {
    let (machine, pole_pairs) = (MagnetMachine::new(spec)?, spec.require(&POLE_PAIRS)?);
    let (height, ends) = (machine.mirror_height(), machine.magnet_radii());
    let plane = Probe::new(&machine).plane(height)?;
    let circles = CIRCLES.map(|share| between(ends, share));
    let circles = circles.map(|radius| around(radius, pole_pairs, |at| plane.field(radius, at)[2]));
    let fringe = 2.0 * machine.stack.height();
    let radii = sampled([(ends[0] - fringe).max(0.1 * ends[0]), ends[1] + fringe]);
    let along = Line::new("angle = 0", radii.map(|r| (1e3 * r, plane.field(r, 0.0)[2])));
    let place = match spec.kind() {
        Kind::Coreless => "in the middle of the gap",
        _ => "on the stator's iron",
    };
    let caption = format!("At no load, {place}, {} from the magnets.", spoken(height, Unit::Metre));
    let [inner, outer] = ends.map(|radius| spoken(radius, Unit::Metre));
    Ok(html::figure(&chart("angle [deg]", AXIAL_FIELD, circles), &caption)
        + &html::figure(
            &chart("radius [mm]", AXIAL_FIELD, [along]),
            &format!("The same along a north magnet, which reaches from {inner} to {outer}."),
        ))
}

fn of_disc(rated: &Rated) -> Result<String> {
    let field = DiscField::new(rated.spec, rated.machine.disc_supply(&rated.point))?;
    let line = |share: f64| {
        let radius = between(field.stator_radii(), share);
        let circle = field.circle(radius)?;
        Ok(around(radius, rated.pole_pairs(), |angle| circle.flux_density(angle)[2]))
    };
    let lines = CIRCLES.into_iter().map(line).collect::<Result<Vec<_>>>()?;
    let caption = format!("At {}, when the current of winding a peaks.", rated.words());
    Ok(html::figure(&chart("angle [deg]", AXIAL_FIELD, lines), &caption)
        + &html::figure(
            &disc_currents(&field, String::new())?.to_svg(),
            "The currents in the disc at that instant, and the lines that they follow.",
        ))
}
