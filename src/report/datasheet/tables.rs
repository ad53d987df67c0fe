//! The parts that list: warnings, results and inputs.

use super::html::{self, Row};
use crate::report::{Inspection, energy};
use crate::spec::{Causality, Type, Unit, Variable, keys};
use crate::{Figure, Port, Problem, Spec};

const HEADLINE: [(&str, &str); 13] = [
    ("annual energy", "energy.annual"),
    ("capacity factor", "energy.capacity_factor"),
    ("speed", "rating.speed"),
    ("torque", "rating.torque"),
    ("EMF of a winding", "rating.emf"),
    ("line current", "rating.current"),
    ("output", "rating.output_power"),
    ("efficiency", "rating.efficiency"),
    ("cut-in speed", "rating.cut_in_speed"),
    ("peak gap field", "field.peak_gap"),
    ("diameter", "size.diameter"),
    ("length", "size.length"),
    ("active mass", "mass.total"),
];

pub(super) fn warnings<'a>(warnings: impl Iterator<Item = &'a Problem>) -> String {
    html::list(warnings.map(Problem::to_string))
}

/// The figures that a reader looks for first, where the machine has them.
pub(super) fn headline(inspection: &Inspection) -> String {
    html::tiles(HEADLINE.into_iter().filter_map(|(label, name)| {
        let &Figure { value, unit, .. } = inspection.figure(name).filter(|it| it.value != 0.0)?;
        let value = match unit {
            Unit::One => html::percent(value),
            Unit::Joule => energy::spoken(value),
            Unit::Watt => energy::prefixed(value, "W"),
            _ => html::spoken(value, unit),
        };
        Some((label, value))
    }))
}

pub(super) fn results(inspection: &Inspection) -> String {
    // The EMF's spectrum shows the harmonics.
    let is_harmonic = |name: &str| name.contains("flux_linkage_") && !name.ends_with("linkage_1");
    let figures = inspection.figures.iter().filter(|figure| !is_harmonic(figure.name));
    let (energy, figures): (Vec<_>, Vec<_>) =
        figures.partition(|figure| figure.name.starts_with("energy."));
    let (rating, machine): (Vec<_>, Vec<_>) =
        figures.into_iter().partition(|figure| figure.name.starts_with("rating."));
    [
        ("At the file's site", energy),
        ("At the file's operating point", rating),
        ("The machine", machine),
    ]
    .into_iter()
    .filter(|(_, figures)| !figures.is_empty())
    .map(|(title, figures)| html::table(title, figures.into_iter().map(Row::of), ""))
    .map(html::wide)
    .collect()
}

pub(super) fn inputs(spec: &Spec) -> String {
    let ports = Port::of(spec, Causality::Input).map(|port| port.variable());
    let used = keys::all().filter(|key| spec.uses(key)).chain(ports);
    let (given, left_out): (Vec<_>, Vec<_>) = used.partition(|key| spec.is_given(key));
    [("Given in the file", given), ("Left to their defaults", left_out)]
        .map(|(title, keys)| html::table(title, keys.iter().filter_map(|key| input(spec, key)), ""))
        .map(html::wide)
        .concat()
}

fn input(spec: &Spec, key: &Variable) -> Option<Row> {
    let words = match key.value_type {
        Type::Real | Type::Integer => {
            let unit = spec.unit_of(key);
            return Some(Row::of(&Figure::new(key.name, spec.get(key)?, unit, key.description)));
        }
        Type::Boolean | Type::Choice(_) => spec.word(key)?,
        Type::Points => format!("{} points", spec.points(key).len()),
        Type::FluxMap => format!("{} points", spec.flux_map.as_ref()?.points.len()),
        Type::CpTable => format!("{} values", spec.cp_table.as_ref()?.values.len()),
    };
    Some(Row::worded(key.name, &words, key.description))
}
