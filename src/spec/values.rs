//! One entry's value, read as its declaration asks.

use super::document::{Entry, Value};
use super::keys::magnet::MOST_CORNERS;
use super::number::{self, Marks};
use super::text::{normalise, truth};
use super::{Conversion, Type, Unit, Variable, advice, gauge, sheet, significant};
use crate::{Problem, Result};

/// The number that a real, integer, Boolean or choice key holds.
pub(crate) fn scalar(variable: &Variable, unit: Unit, entry: &Entry) -> Result<f64> {
    let value = match (variable.value_type, &entry.value) {
        (Type::Choice(words), value) => choice(variable, words, value),
        (Type::Boolean, Value::Boolean(truth)) => Ok(f64::from(*truth)),
        (Type::Boolean, value) => truth(value.to_string().trim_matches('"'))
            .map(f64::from)
            .or(value.bare().filter(|number| [0.0, 1.0].contains(number)))
            .ok_or_else(|| "is not allowed; give true or false".to_owned()),
        (_, value) => match misnamed(variable, unit, entry, value) {
            Some((value, _)) => {
                variable.check(value).map(|()| value).map_err(|_| variable.refusal())
            }
            None => {
                sheet::plain(variable, value).and_then(|value| in_range(variable, unit, &value))
            }
        },
    };
    Ok(value.map_err(|complaint| entry.problem(&complaint))?)
}

/// The value, and the doubt, where a file gives a unit of the right dimension and another meaning.
/// A file that once loaded must go on loading; on the command line, such a unit is refused.
fn misnamed(key: &Variable, unit: Unit, entry: &Entry, value: &Value) -> Option<(f64, String)> {
    let (Value::Text(text), Some(_), false) = (value, entry.line, sheet::is_copied(key)) else {
        return None;
    };
    let (digits, symbol) = number::split(text);
    let (conversion, doubt) = Conversion::misnamed(symbol, unit)?;
    Some((conversion.to_si(number::parse(digits, Marks::TYPED).ok()?), doubt))
}

/// The warning for the first such unit in an entry that [`scalar`] reads, or reads the parts of.
pub(crate) fn misnamed_unit(key: &Variable, unit: Unit, entry: &Entry) -> Option<Problem> {
    let of_part =
        |value: &Value| misnamed_unit(key, unit, &Entry { value: value.clone(), ..entry.clone() });
    match &entry.value {
        Value::List(items) => items.iter().find_map(of_part),
        Value::Table(fields) => fields.iter().find_map(|field| of_part(&field.value)),
        value => misnamed(key, unit, entry, value).map(|(_, doubt)| entry.problem(&doubt)),
    }
}

fn choice(key: &Variable, words: &[&str], value: &Value) -> std::result::Result<f64, String> {
    let typed = if let Value::Text(text) = value { normalise(text) } else { value.to_string() };
    let joined = |word: &str| normalise(word).replace('_', "");
    match words.iter().position(|word| joined(word) == joined(&typed)) {
        Some(index) => Ok(index as f64),
        None => Err(advice::for_choice(key, words, &typed)),
    }
}

/// A quantity within its variable's range. The error completes "KEY = VALUE ...".
pub(super) fn in_range(
    variable: &Variable,
    unit: Unit,
    value: &Value,
) -> std::result::Result<f64, String> {
    let size = if let Value::Text(text) = value { gauge::size(variable, text) } else { None };
    let quantity = size.unwrap_or_else(|| value.quantity(unit))?;
    if variable.check(quantity).is_ok() {
        return Ok(quantity);
    }
    Err(variable.refusal() + &everyday_hint(variable, unit, value.bare()))
}

/// A question for a bare number that is out of range in SI, but not in the unit that people use.
pub(crate) fn everyday_hint(variable: &Variable, unit: Unit, bare: Option<f64>) -> String {
    let conversion =
        Conversion::new(forgotten_unit(variable, unit), unit).unwrap_or(Conversion::NONE);
    let may_have_unit =
        unit != Unit::One || variable.max <= 2.0 && variable.value_type == Type::Real;
    match bare.filter(|&bare| may_have_unit && variable.check(conversion.to_si(bare)).is_ok()) {
        Some(bare) => format!(". {}", did_you_mean(bare, variable, unit)),
        None => String::new(),
    }
}

fn forgotten_unit(variable: &Variable, unit: Unit) -> &'static str {
    let is_pitch_rate = variable.reference == super::keys::turbine::PITCH_RATE.reference;
    if is_pitch_rate { "deg/s" } else { unit.forgotten() }
}

pub(super) fn did_you_mean(bare: f64, variable: &Variable, unit: Unit) -> String {
    let meant = format!("{} {}", significant(bare, 15), forgotten_unit(variable, unit));
    let si =
        if unit == Unit::One { "a share of 1".to_owned() } else { format!("in {}", unit.symbol()) };
    format!("A bare number is {si}: did you mean {meant}? Then write \"{meant}\"")
}

/// A list of pairs.
pub(super) fn points(variable: &Variable, entry: &Entry) -> Result<Vec<[f64; 2]>> {
    let form = || entry.problem("is no list of pairs; write it as [[\"1 mm\", \"2 mm\"], ...]");
    let Value::List(items) = &entry.value else { return Err(form().into()) };
    if items.len() > MOST_CORNERS {
        let complaint = format!("has {} points; give at most {MOST_CORNERS}", items.len());
        return Err(entry.problem(&complaint).into());
    }
    let point = |(index, item): (usize, &Value)| {
        let coordinate = |value| {
            in_range(variable, variable.unit, value).map_err(|complaint| {
                entry.remark(format!(
                    "{value}, in point {} of {}, {complaint}",
                    index + 1,
                    entry.key
                ))
            })
        };
        match item {
            Value::List(pair) if pair.len() == 2 => {
                Ok([coordinate(&pair[0])?, coordinate(&pair[1])?])
            }
            _ => Err(form().into()),
        }
    };
    items.iter().enumerate().map(point).collect()
}
