//! What the headings of an input file mean, with `--rename`.

use crate::spec::grid::heading;
use crate::spec::{Causality, Conversion, Unit, Variable, keys, normalise, quote, suggestion};
use crate::{Error, Port, Result, Spec};

/// Headings of time, from the surest. A logger's `T` may be a temperature.
const TIME_NAMES: [&str; 4] = [
    "time",
    "timestamp time_stamp tmstamp datetime date_time date_and_time unix_time unixtime unix epoch \
     utc elapsed_time elapsed zeit uhrzeit zeitstempel",
    "t",
    "date datum",
];
/// What may follow a heading of time, apart from a unit.
const TIME_ENDINGS: [&str; 6] = ["utc", "gmt", "local", "iso", "unix", "epoch"];
/// Units that are part of no word, and so need no underscore beside them.
const GLUED_UNITS: [&str; 6] = ["mph", "kph", "kmh", "knots", "kts", "rpm"];

/// `COLUMN=INPUT`: the meaning of a logger's column.
#[derive(Clone, Debug)]
pub struct Rename {
    column: String,
    /// A heading of ours; empty to skip the column.
    heading: String,
}

impl Rename {
    /// Reads `COLUMN=INPUT`, `COLUMN=INPUT[UNIT]`, `COLUMN=time` or `COLUMN=`.
    pub fn parse(text: &str, spec: &Spec) -> Result<Self> {
        let refuse =
            |complaint: &str| Error::input(format!("--rename {} {complaint}", quote(text)));
        let (column, new) = text.rsplit_once('=').ok_or_else(|| refuse("is not COLUMN=INPUT"))?;
        let rename = Self { column: column.trim().to_owned(), heading: new.trim().to_owned() };
        let name = heading(new).0;
        if name.is_empty() || name == "time" || input(&name, spec).is_some() {
            return Ok(rename);
        }
        let names = input_names(spec);
        let all = format!("write COLUMN=INPUT, with time or one of {}", names.join(", "));
        Err(refuse(&format!("names no input of this machine; {}", suggestion(&name, names, &all))))
    }

    /// The column's heading, as it was typed.
    pub fn column(&self) -> &str {
        &self.column
    }

    pub(super) fn matches(&self, cell: &str) -> bool {
        let column = normalise(&self.column);
        !cell.is_empty() && (normalise(cell) == column || heading(cell).0 == column)
    }
}

/// A heading, after renaming.
pub(super) struct Label {
    pub name: String,
    /// The unit that the heading gives.
    pub symbol: String,
    /// The unit that `--rename` gives, which goes before all others; none unless it is renamed.
    pub renamed: Option<String>,
    own_name: String,
}

impl Label {
    pub fn new(cell: &str, renames: &[Rename]) -> Self {
        let (own_name, symbol) = heading(cell);
        let rename = renames.iter().rfind(|rename| rename.matches(cell));
        let new = rename.map(|rename| heading(&rename.heading));
        Self {
            name: new.as_ref().map_or(&own_name, |new| &new.0).clone(),
            symbol: symbol.to_owned(),
            renamed: new.map(|new| new.1.to_owned()),
            own_name,
        }
    }

    /// The input, output or key of any machine that it names.
    pub fn variable(&self) -> Option<&'static Variable> {
        port(&self.name).map(Port::variable).or_else(|| keys::find(&self.name))
    }

    /// How surely it names the time, from 0.
    pub fn time_rank(&self) -> Option<usize> {
        let rank = |name: &str| {
            TIME_NAMES.iter().position(|names| names.split(' ').any(|known| known == name))
        };
        if self.renamed.is_some() {
            return (self.name == "time").then_some(0);
        }
        let with_ending = || {
            let (stem, ending) = self.name.rsplit_once('_')?;
            let fits =
                TIME_ENDINGS.contains(&ending) || Conversion::new(ending, Unit::Second).is_ok();
            Some(rank(stem).filter(|_| fits)?.max(1))
        };
        rank(&self.name).or_else(with_ending).map(|rank| rank + 1)
    }

    /// Whether it promises moments, rather than the seconds of a run.
    pub fn names_date(&self) -> bool {
        ["dat", "stamp", "stempel"].iter().any(|part| self.own_name.contains(part))
    }

    /// The unit that a word of the file's own heading gives, as in `rotor_rpm`, `WS_kmh_Avg` or `WindMPH`.
    pub fn unit_in_name(&self, unit: Unit) -> Option<Conversion> {
        let name =
            self.own_name.replace("km_h", "kmh").replace("kmph", "kmh").replace("ft_s", "fps");
        let name =
            GLUED_UNITS.iter().fold(name, |name, unit| name.replace(unit, &format!("_{unit}_")));
        let takes_letter = matches!(unit, Unit::Kelvin | Unit::Second);
        name.rsplit('_').enumerate().find_map(|(from_end, word)| {
            let is_word = word.len() > 1 || (takes_letter && from_end == 0 && !word.is_empty());
            Conversion::new(if word == "fps" { "ft/s" } else { word }, unit)
                .ok()
                .filter(|_| is_word)
        })
    }
}

fn port(name: &str) -> Option<Port> {
    Port::find(name.strip_prefix("inputs.").unwrap_or(name))
}

/// The input or the tunable key of this machine with this name.
pub(super) fn input(name: &str, spec: &Spec) -> Option<&'static Variable> {
    let port = port(name).filter(|port| port.causality(spec) == Some(Causality::Input));
    port.map(Port::variable).or_else(|| spec.tunable_keys().find(|key| key.name == name))
}

pub(super) fn input_names(spec: &Spec) -> Vec<&'static str> {
    Port::of(spec, Causality::Input).map(|port| port.variable().name).collect()
}
