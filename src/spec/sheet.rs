//! The units that makers' sheets print.

use super::document::Value;
use super::keys::circuit::KV;
use super::{Unit, Variable, number};

/// What a word in a unit says of the value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    Rms,
    Peak,
    PeakToPeak,
    Direct,
    Line,
    Phase,
}

/// A spelling stands before any that is part of it.
const MARKS: [(Mark, &str); 6] = [
    (Mark::Line, "line-to-line line-line phase-to-phase phase-phase ph-ph line l-l ll"),
    (Mark::PeakToPeak, "peak-to-peak peak-peak pk-pk p-p pp"),
    (Mark::Rms, "r.m.s. rms eff"),
    (Mark::Peak, "0-peak 0-pk peak pk"),
    (Mark::Direct, "dc"),
    (Mark::Phase, "phase ph l-n"),
];

/// A unit such as `Vrms(l-l)/1000 rpm` as a plain one, and the marks that it held.
pub(super) fn unmarked(unit: &str) -> (String, Vec<Mark>) {
    let (mut unit, mut marks) = (unit.to_owned(), Vec::new());
    let mut replace = |word: &str, plain: &str| {
        let found = unit.to_ascii_lowercase().find(word);
        found.inspect(|&at| unit.replace_range(at..at + word.len(), plain)).is_some()
    };
    for (mark, words) in MARKS {
        marks.extend(words.split(' ').filter(|word| replace(word, "")).map(|_| mark));
    }
    for (printed, plain) in [
        ("min⁻¹", "rpm"),
        ("min^-1", "rpm"),
        ("min-1", "rpm"),
        ("1/min", "rpm"),
        ("1000 rpm", "krpm"),
        ("1000rpm", "krpm"),
        ("/1rpm", "/rpm"),
        ("/1a", "/A"),
        ("/1v", "/V"),
        ("oz-in", "ozf.in"),
        ("oz.in", "ozf.in"),
        ("oz in", "ozf.in"),
        ("lb-in", "lbf.in"),
        ("lb-ft", "lbf.ft"),
        ("ncm", "N.cm"),
    ] {
        replace(printed, plain);
    }
    (unit.replace(['_', ','], "").replace("( )", "").replace("()", "").trim().to_owned(), marks)
}

/// Whether people copy this key from a sheet.
pub(super) fn is_copied(key: &Variable) -> bool {
    key.table() == "nameplate" || matches!(key.leaf(), "d_inductance" | "q_inductance")
}

/// The value with a plain unit, if its key is one that people copy from a sheet. The error
/// completes "KEY = VALUE ...".
pub(super) fn plain(key: &Variable, value: &Value) -> Result<Value, String> {
    if !is_copied(key) {
        return Ok(value.clone());
    }
    let refuse = |complaint: &str| Err(complaint.to_owned());
    let is_per_speed = matches!(key.unit, Unit::RadianPerVoltSecond | Unit::VoltSecondPerRadian);
    if let Some(bare) = value.bare().filter(|_| is_per_speed) {
        let usual = if key.reference == KV.reference { "rpm/V" } else { "V/rpm or V/krpm" };
        return refuse(&format!(
            "could be in {usual}, or in {}; write its unit, as in \"{bare} {}\"",
            key.unit.symbol(),
            key.unit.everyday()
        ));
    }
    let Value::Text(text) = value else { return Ok(value.clone()) };
    let (digits, unit) = match text.trim().split_at_checked(2) {
        Some((name, rest)) if name.eq_ignore_ascii_case("kv") => (rest.trim(), name),
        _ => number::split(text),
    };
    if digits.contains('/') {
        return refuse(
            "holds two values; give circuit.d_inductance and circuit.q_inductance one each",
        );
    }
    let (unit, marks) = unmarked(if unit.eq_ignore_ascii_case("kv") { "rpm/V" } else { unit });
    if let Some(complaint) = marks.into_iter().find_map(|mark| contradiction(key, mark)) {
        return refuse(complaint);
    }
    Ok(Value::Text(format!("{digits} {unit}").trim().to_owned()))
}

fn contradiction(key: &Variable, mark: Mark) -> Option<&'static str> {
    Some(match (key.leaf(), mark) {
        (_, Mark::PeakToPeak) => {
            "is from peak to peak; give it for the peak, which is half of that"
        }
        ("kv", Mark::Rms) => "is per rms volt; give its inverse as nameplate.ke_line_rms",
        ("ke_line_peak", Mark::Rms) => "is an rms value; give it as nameplate.ke_line_rms",
        ("ke_line_rms", Mark::Peak | Mark::Direct) => {
            "is a peak value; give it as nameplate.ke_line_peak"
        }
        ("kt_peak", Mark::Rms) => "is per rms ampere; give it as nameplate.kt_rms",
        ("kt_rms", Mark::Peak) => "is per peak ampere; give it as nameplate.kt_peak",
        ("kt_rms" | "kt_peak", Mark::Direct) => {
            "is per ampere of block current, which depends on the commutation; give nameplate.kv instead"
        }
        ("kv" | "ke_line_rms" | "ke_line_peak", Mark::Phase) => {
            "is for the voltage of a phase; give it for that between lines, which is 1.732 times as high in a star"
        }
        ("line_resistance" | "line_inductance", Mark::Phase) => {
            "is that of a phase; give it in [circuit], or give the value between two terminals"
        }
        ("d_inductance" | "q_inductance", Mark::Line) => {
            "is between two terminals; give that of a winding: half of it in a star, and 1.5 times it in a delta"
        }
        _ => return None,
    })
}
