//! Values that are each within range, but can hardly be what the file's author meant.

use super::document::{Entry, Value};
use super::keys::magnet::{self, GRADE, MEAN_RADIUS, REMANENCE};
use super::keys::shaft::INITIAL_SPEED;
use super::keys::turbine::{self, PITCH_RATE};
use super::values::{did_you_mean, misnamed_unit};
use super::{Absent, Spec, Type, Unit, Variable, number, significant};
use crate::Problem;

/// Magnets of one grade differ by less than this share of their remanence.
const GRADE_SPREAD: f64 = 0.03;

type Given<'a> = [(&'a Variable, Entry)];

pub(super) fn check(
    spec: &Spec,
    given: &Given,
    problems: &mut Vec<Problem>,
    warnings: &mut Vec<Problem>,
) {
    check_bare_lengths(spec, given, problems, warnings);
    let has_decimal_commas =
        given.iter().any(|(_, entry)| number::proven_mark(digits(entry)) == Some(','));
    for (key, entry) in given.iter().filter(|(key, _)| spec.uses(key)) {
        let thousands = has_decimal_commas.then(|| thousands(entry)).flatten();
        let doubts = [
            thousands,
            whole_radians(key, entry),
            bare_speed(key, entry),
            overridden_grade(spec, key),
            stator_beside_magnets(spec, key),
            blind_pitch_loop(spec, key),
            racing_rotor(spec, key),
        ];
        warnings.extend(doubts.into_iter().flatten().map(|doubt| entry.problem(&doubt)));
        warnings.extend(misnamed_unit(key, spec.unit_of(key), entry));
    }
}

/// The number of a text with a unit; empty for any other value.
fn digits(entry: &Entry) -> &str {
    if let Value::Text(text) = &entry.value { number::split(text).0 } else { "" }
}

fn thousands(entry: &Entry) -> Option<String> {
    let digits = digits(entry);
    (number::doubtful_mark(digits) == Some('.')).then(|| {
        let whole = digits.replace('.', "");
        format!(
            "is read with a decimal point, though others have a comma; write {whole} or {digits}0"
        )
    })
}

/// Nobody measures an angle in whole radians.
fn whole_radians(key: &Variable, entry: &Entry) -> Option<String> {
    if key.unit != Unit::Radian {
        return None;
    }
    let bare = entry.value.bare().filter(|bare| bare.fract() == 0.0 && *bare != 0.0)?;
    Some(format!("is a whole number of radians. {}", did_you_mean(bare, key, key.unit)))
}

/// A large round speed is one in revolutions a minute, and no blade pitches by a radian a second.
fn bare_speed(key: &Variable, entry: &Entry) -> Option<String> {
    let is_speed = key.unit == Unit::RadianPerSecond && key.name.ends_with("speed");
    let bare = entry.value.bare().filter(|&bare| {
        (is_speed && bare.abs() > 1e3 && bare % 100.0 == 0.0)
            || (key.reference == PITCH_RATE.reference && bare >= 1.0)
    })?;
    Some(format!("is very fast. {}", did_you_mean(bare, key, key.unit)))
}

/// A value that the grade stands in for, and that is not the grade's.
fn overridden_grade(spec: &Spec, key: &Variable) -> Option<String> {
    if key.reference != GRADE.reference {
        return None;
    }
    [&REMANENCE, &magnet::PERMEABILITY, &magnet::DENSITY].into_iter().find_map(|property| {
        let Absent::Derived(of_grade) = property.absent else { return None };
        let (usual, given) = (of_grade(spec)?, spec.get(property)?);
        ((given / usual - 1.0).abs() > GRADE_SPREAD).then(|| {
            let (name, usual, given) = (property.name, property.show(usual), property.show(given));
            format!("has {usual}, but {name} = {given} replaces that; remove one of the two")
        })
    })
}

/// A start that no blade survives.
fn racing_rotor(spec: &Spec, key: &Variable) -> Option<String> {
    let speed = spec.get(key).filter(|_| key.reference == INITIAL_SPEED.reference)?;
    let radius = spec.get(&turbine::RADIUS).filter(|_| turbine::has_turbine(spec))?;
    let tip = speed.abs() * radius / spec.get(&turbine::GEAR_RATIO)?;
    (tip > turbine::FASTEST_TIP).then(|| {
        let tip = significant(tip, 4);
        format!("moves the blades' tips at {tip} m/s; check its unit, and turbine.gear_ratio")
    })
}

/// A pitch loop that lacks what it tunes itself by.
fn blind_pitch_loop(spec: &Spec, key: &Variable) -> Option<String> {
    if key.reference != turbine::REGULATION.reference || !(turbine::PITCH.holds)(spec) {
        return None;
    }
    let complaint = if !spec.is_given(&turbine::INERTIA) {
        "has no turbine.inertia, so the wind rotor has no mass; give it, or 0 where shaft.inertia holds it"
    } else if spec.cp_table.as_ref()?.pitches.len() < 2 {
        "has a turbine.cp_table of one pitch, so every other pitch is a rough estimate; give a column for each pitch"
    } else {
        return None;
    };
    Some(complaint.to_owned())
}

/// Coils or a core that stayed where they were when the magnets were moved.
fn stator_beside_magnets(spec: &Spec, key: &Variable) -> Option<String> {
    let used = |key: &Variable| spec.get(key).filter(|_| spec.uses(key));
    let [inner, outer] = match used(&magnet::INNER_RADIUS).zip(used(&magnet::OUTER_RADIUS)) {
        Some(ends) => ends.into(),
        None => {
            let length = used(&magnet::LENGTH).or(used(&magnet::DIAMETER))?;
            [used(&MEAN_RADIUS)? - 0.5 * length, used(&MEAN_RADIUS)? + 0.5 * length]
        }
    };
    let miss = match key.name {
        "winding.mean_radius" => (spec.get(key)? - 0.5 * (inner + outer)).abs(),
        "stator.inner_radius" => spec.get(key)? - inner,
        "stator.outer_radius" => outer - spec.get(key)?,
        _ => return None,
    };
    (miss > 0.25 * (outer - inner)).then(|| {
        let [inner, outer] = [inner, outer].map(|radius| significant(1e3 * radius, 5));
        format!(
            "puts the stator beside the magnets, which lie from {inner} to {outer} mm; check it, \
             or remove it where it may follow them"
        )
    })
}

fn is_bare(value: &Value) -> bool {
    if let Value::List(items) = value { items.iter().all(is_bare) } else { value.bare().is_some() }
}

/// Finds millimetres without their unit that would pass as metres: a part that is larger than
/// the whole machine, or a radius that dwarfs every part.
fn check_bare_lengths(
    spec: &Spec,
    given: &Given,
    problems: &mut Vec<Problem>,
    warnings: &mut Vec<Problem>,
) {
    let lengths = || {
        let drawn = given.iter().filter(|(key, _)| key.unit == Unit::Metre && key.shapes_field());
        drawn.filter(|(key, _)| spec.uses(key)).filter_map(|(key, entry)| {
            if key.value_type == Type::Points {
                let reach = spec.points(key).as_flattened().iter().map(|each| each.abs());
                return Some((!spec.is_given(&MEAN_RADIUS), reach.reduce(f64::max)?, entry));
            }
            let is_radius = key.name.ends_with("radius");
            (key.name != "winding.turn_length").then_some((is_radius, spec.get(key)?, entry))
        })
    };
    let largest = |radii: bool| {
        lengths().filter(|length| length.0 == radii).map(|length| length.1).reduce(f64::max)
    };
    for (is_radius, length, entry) in lengths().filter(|length| is_bare(&length.2.value)) {
        let question = did_you_mean(length, &MEAN_RADIUS, Unit::Metre);
        match largest(!is_radius) {
            Some(part) if is_radius && length > 200.0 * part => {
                warnings
                    .push(entry.problem(&format!("dwarfs every part of the machine. {question}")));
            }
            Some(radius) if !is_radius && length >= 0.1 && length > 2.0 * radius => {
                problems
                    .push(entry.problem(&format!("is larger than the whole machine. {question}")));
            }
            _ => {}
        }
    }
}
