//! A steel's B-H table, inline or from a file. It stands in for the word of a material key, and
//! is held as that key's points: pairs of H in A/m and B in T.

use std::path::{Path, PathBuf};

use super::document::{Entry, Value};
use super::grid::{Grid, Row, heading};
use super::keys::magnet::Iron;
use super::text::{load, named_path};
use super::{Choice, Conversion, Spec, Type, Unit, Variable, number, significant, values};
use crate::{Error, Problem, Result};

const LIMIT_MIB: u64 = 1;
const FEWEST_POINTS: usize = 3;
const MOST_POINTS: usize = 2000;
/// The permeability of free space, in H/m.
pub const MU_0: f64 = 4e-7 * std::f64::consts::PI;
/// In T. Cobalt iron, the strongest, reaches 2.45.
const MOST_POLARISATION: f64 = 3.0;
/// The least and the greatest relative permeability at which the best part of a curve is believable.
const USUAL_PERMEABILITY: [f64; 2] = [20.0, 5e5];
const MOST_PERMEABILITY: f64 = 1e9;
/// A curve that ends at a steeper relative slope has not reached saturation.
const SATURATED_SLOPE: f64 = 100.0;

/// What a column holds.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    FieldStrength,
    FluxDensity,
    /// B less its part in air, which data sheets of electrical steel give.
    Polarisation,
}

impl Column {
    fn named(name: &str) -> Option<Self> {
        let name = name.trim_start_matches("magnetic_").trim_start_matches("peak_");
        match name.trim_end_matches("_peak").trim_end_matches("_max") {
            "h" | "field" | "field_strength" | "field_intensity" => Some(Self::FieldStrength),
            "b" | "flux_density" | "induction" => Some(Self::FluxDensity),
            "j" | "polarisation" | "polarization" => Some(Self::Polarisation),
            _ => None,
        }
    }

    fn of_unit(symbol: &str) -> Option<Self> {
        let fits = |column: &Self| !symbol.is_empty() && column.conversion(symbol).is_ok();
        [Self::FieldStrength, Self::FluxDensity].into_iter().find(fits)
    }

    fn unit(self) -> Unit {
        if self == Self::FieldStrength { Unit::AmperePerMetre } else { Unit::Tesla }
    }

    fn conversion(self, symbol: &str) -> std::result::Result<Conversion, String> {
        // Maxwell's tables spell it A_per_meter.
        Conversion::new(&symbol.replace("_per_", "/"), self.unit())
    }
}

/// A pair of H and B, with the line of its file.
type Point = ([f64; 2], Option<usize>);

impl Variable {
    /// Whether the key names a steel, and so takes a B-H table too.
    #[doc(hidden)]
    pub fn takes_curve(&self) -> bool {
        self.value_type == Type::Choice(Iron::WORDS)
    }
}

/// Gives a material key its word or its table, and returns the file that it names.
pub(super) fn read(
    spec: &mut Spec,
    variable: &Variable,
    entry: &Entry,
    folder: Option<&Path>,
    warnings: &mut Vec<Problem>,
) -> Result<Option<PathBuf>> {
    let is_file =
        |name: &str| name.contains(['.', '/', '\\']) || named_path(folder, name).is_file();
    let word = values::scalar(variable, Unit::One, entry);
    let mut remarks = Vec::new();
    let (points, path) = match (&entry.value, word) {
        (_, Ok(word)) => return spec.set(variable, word).map(|()| None),
        (Value::List(_) | Value::Table(_), _) => (inline(&entry.value), None),
        (Value::Text(name), _) if is_file(name) => {
            let path = named_path(folder, name);
            (load(&path, LIMIT_MIB).and_then(|text| from_text(&text, &mut remarks)), Some(path))
        }
        (_, Err(mut error)) => {
            error.problems_mut()[0].message += ", or a B-H table as a file or as pairs";
            return Err(error);
        }
    };
    let in_entry =
        |problem: &Problem| entry.remark(format!("{} = {}: {problem}", entry.key, entry.value));
    let points = points.and_then(checked).map_err(|mut error| {
        error.problems_mut().iter_mut().for_each(|problem| *problem = in_entry(problem));
        error
    })?;
    warnings
        .extend(remarks.into_iter().chain(doubt(&points).map(Problem::new)).map(|p| in_entry(&p)));
    spec.unset(variable);
    spec.set_points(variable, points);
    Ok(path)
}

/// The table as it stands in a machine file.
pub(super) fn to_toml(points: &[[f64; 2]]) -> String {
    let rows = points.iter().map(|[h, b]| format!("  [\"{h:?} A/m\", \"{b:?} T\"],\n"));
    format!("[\n{}]", rows.collect::<String>())
}

fn inline(value: &Value) -> Result<Vec<Point>> {
    let form = || {
        Error::input(
            "this is no B-H table; give a file name, pairs [[\"100 A/m\", \"0.9 T\"], ...], or \
             { h = [...], b = [...] } with as many of each",
        )
    };
    let (pairs, named): (Vec<[&Value; 2]>, _) = match value {
        Value::List(items) => {
            let pairs = items.iter().map(|item| match item {
                Value::List(pair) if pair.len() == 2 => Ok([&pair[0], &pair[1]]),
                _ => Err(form()),
            });
            (pairs.collect::<Result<_>>()?, [None; 2])
        }
        Value::Table(entries) if entries.len() == 2 => {
            let named = [0, 1].map(|at| Column::named(&entries[at].key));
            match (&entries[0].value, &entries[1].value) {
                (Value::List(a), Value::List(b))
                    if a.len() == b.len() && !named.contains(&None) =>
                {
                    (a.iter().zip(b).map(<[_; 2]>::from).collect(), named)
                }
                _ => return Err(form()),
            }
        }
        _ => return Err(form()),
    };
    let by_unit = |at: usize| {
        pairs.iter().find_map(|pair| match pair[at] {
            Value::Text(text) => Column::of_unit(number::split(text).1),
            _ => None,
        })
    };
    let columns = identify([0, 1].map(|at| named[at].or(by_unit(at))), |at| {
        pairs.iter().filter_map(|pair| pair[at].bare()).fold(0.0, f64::max)
    })?;
    Error::gather(pairs.iter().enumerate().map(|(index, pair)| {
        let read = |at: usize| {
            pair[at].quantity(columns[at].unit()).map_err(|complaint| {
                Problem::new(format!("{}, in point {}, {complaint}", pair[at], index + 1))
            })
        };
        Ok((ordered(columns, [read(0)?, read(1)?]), None))
    }))
}

/// Fills in what neither a name nor a unit tells: in SI units, H is by far the larger number.
fn identify(known: [Option<Column>; 2], largest: impl Fn(usize) -> f64) -> Result<[Column; 2]> {
    use Column::{FieldStrength, FluxDensity};
    let other = |column| if column == FieldStrength { FluxDensity } else { FieldStrength };
    match known {
        [Some(first), Some(second)] if first.unit() == second.unit() => {
            Err(Error::input("both columns hold the same quantity; give one of H and one of B"))
        }
        [Some(first), second] => Ok([first, second.unwrap_or(other(first))]),
        [None, Some(second)] => Ok([other(second), second]),
        [None, None] if largest(0) > largest(1) => Ok([FieldStrength, FluxDensity]),
        [None, None] => Ok([FluxDensity, FieldStrength]),
    }
}

fn ordered(columns: [Column; 2], [first, second]: [f64; 2]) -> [f64; 2] {
    let [h, b] =
        if columns[0] == Column::FieldStrength { [first, second] } else { [second, first] };
    [h, if columns.contains(&Column::Polarisation) { b + MU_0 * h } else { b }]
}

/// What a heading says of its column, and its unit.
fn headed(cell: &str) -> (Option<Column>, &str) {
    let (name, unit) = heading(cell);
    if let Some(column) = Column::of_unit(cell).filter(|_| Column::named(cell).is_none()) {
        return (Some(column), cell);
    }
    let spaced = cell.split_once([' ', '_']).filter(|_| Column::named(&name).is_none());
    match spaced.map(|(name, unit)| (Column::named(&name.to_lowercase()), unit.trim())) {
        Some((Some(column), unit)) if Column::of_unit(unit).is_some() => (Some(column), unit),
        _ => (Column::named(&name).or(Column::of_unit(unit)), unit),
    }
}

fn from_text(text: &str, warnings: &mut Vec<Problem>) -> Result<Vec<Point>> {
    let grid = Grid::new(text);
    let rows: Vec<Row> = grid.rows().filter(|row| !row.cell(0).starts_with("```")).collect();
    let is_number = |cell: &&String| {
        let (digits, unit) = number::split(cell);
        !digits.is_empty() && (unit.is_empty() || Column::of_unit(unit).is_some())
    };
    let starts_table = |row: &Row| {
        let numbers = row.cells.iter().filter(is_number).count();
        !row.is_comment
            && (numbers >= 2 || numbers == 1 && row.cells.len() >= 2 && row.is_numeric())
    };
    let (above, body) = rows.split_at(rows.iter().position(starts_table).unwrap_or(rows.len()));
    let body: Vec<&Row> = body.iter().filter(|row| !row.is_comment).collect();
    let is_header =
        |row: &&Row| row.cells.iter().filter(|cell| headed(cell).0.is_some()).count() >= 2;
    // Some programs put the units on a row of their own, below the names.
    let headers: Vec<&Row> = above.iter().rev().filter(is_header).take(2).collect();
    let is_unit_row =
        |row: &Row| row.cells.iter().all(|cell| Column::named(&heading(cell).0).is_none());
    let names = headers.iter().find(|row| !is_unit_row(row)).or(headers.first());
    let said = |place: usize| names.and_then(|row| headed(row.cell(place)).0);
    let width = names.map_or(2, |row| row.cells.len());
    let find = |wanted: Column| (0..width).find(|&place| said(place) == Some(wanted));
    let flux = find(Column::FluxDensity).or(find(Column::Polarisation));
    let places = match (find(Column::FieldStrength), flux) {
        (Some(h), Some(b)) => [h, b],
        _ => [0, 1],
    };
    if let Some(row) = body.iter().find(|row| row.cells.len() > width) {
        let complaint = "has no heading; head the columns H [A/m] and B [T], and with decimal \
                         commas, separate the cells by semicolons";
        return Err(row.problem(row.cell(width), complaint).into());
    }
    let title =
        above.last().filter(|row| names.is_none() && !row.is_comment && row.cells.len() == 2);
    warnings.extend(title.map(|row| {
        row.problem(
            &row.cells.join(", "),
            "is taken for a title, and the columns for H in A/m and B in T",
        )
    }));
    let cells = |at: usize| body.iter().map(move |row| row.cell(places[at]));
    let by_unit = |at: usize| cells(at).find_map(|cell| Column::of_unit(number::split(cell).1));
    let columns = identify([0, 1].map(|at| said(places[at]).or(by_unit(at))), |at| {
        let bare =
            cells(at).filter_map(|cell| grid.quantity(cell, Unit::One, Conversion::NONE).ok());
        bare.fold(0.0, f64::max)
    })?;
    let conversion = |at: usize| {
        let units = headers.iter().map(|row| (row, headed(row.cell(places[at])).1));
        let Some((row, unit)) = units.into_iter().find(|(_, unit)| !unit.is_empty()) else {
            return Ok(Conversion::NONE);
        };
        columns[at]
            .conversion(unit)
            .map_err(|complaint| row.problem(row.cell(places[at]), &complaint))
    };
    let conversions = [conversion(0)?, conversion(1)?];
    Error::gather(body.iter().map(|row| {
        let read = |at: usize| {
            let cell = row.cell(places[at]);
            grid.quantity(cell, columns[at].unit(), conversions[at])
                .map_err(|complaint| row.problem(cell, &complaint))
        };
        Ok((ordered(columns, [read(0)?, read(1)?]), Some(row.line)))
    }))
}

fn checked(mut points: Vec<Point>) -> Result<Vec<[f64; 2]>> {
    if points.windows(2).all(|pair| pair[0].0[0] > pair[1].0[0]) {
        points.reverse();
    }
    points.dedup_by(|a, b| a.0 == b.0);
    let (pairs, lines): (Vec<_>, Vec<_>) = points.into_iter().unzip();
    match fault(&pairs) {
        Some((index, message)) => {
            Err(Problem { line: lines.get(index).copied().flatten(), ..Problem::new(message) }
                .into())
        }
        None => Ok(pairs),
    }
}

/// The first point that no steel could have, and the complaint about it.
pub(crate) fn fault(points: &[[f64; 2]]) -> Option<(usize, String)> {
    let count = points.len();
    if !(FEWEST_POINTS..=MOST_POINTS).contains(&count) {
        let which = if count < FEWEST_POINTS { "few" } else { "many" };
        let message = format!(
            "the curve has too {which} points, {count}; give from {FEWEST_POINTS} to {MOST_POINTS} \
             pairs of H and B, up to saturation"
        );
        return Some((count.saturating_sub(1), message));
    }
    let befores = [[0.0; 2]].into_iter().chain(points.iter().copied());
    points.iter().zip(befores).enumerate().find_map(|(index, (&[h, b], [last_h, last_b]))| {
        let show = |value: f64| significant(value, 6);
        let complaint = if index == 0 && [h, b] == [0.0; 2] {
            return None;
        } else if !(h > 0.0 && b > 0.0 && h <= 1e9) {
            "is not on a first magnetisation curve; give one that rises from 0 T at 0 A/m"
                .to_owned()
        } else if h <= last_h {
            format!("does not follow H = {} A/m; give each H once, in rising order", show(last_h))
        } else if b <= last_b {
            let verb = if b < last_b { "falls from" } else { "stays at" };
            format!("{verb} {} T; B must rise with H, so correct or remove the point", show(last_b))
        } else if b < MU_0 * h {
            "is less than air would carry; check the units of both".to_owned()
        } else if b - MU_0 * h > MOST_POLARISATION {
            "is more than any steel carries; give B its unit, such as mT or kG".to_owned()
        } else if b - last_b > MOST_PERMEABILITY * MU_0 * (h - last_h) {
            "rises more steeply than any steel; check the unit of H".to_owned()
        } else {
            return None;
        };
        let point = format!("point {}, B = {} T at H = {} A/m,", index + 1, show(b), show(h));
        Some((index, format!("{point} {complaint}")))
    })
}

/// What is odd about a curve that has no fault.
fn doubt(points: &[[f64; 2]]) -> Option<String> {
    let best = points.iter().map(|[h, b]| b / (MU_0 * h)).fold(0.0, f64::max);
    let &[.., [last_h, last_b], [h, b]] = points else { return None };
    if !(USUAL_PERMEABILITY[0]..=USUAL_PERMEABILITY[1]).contains(&best) {
        let best = significant(best, 2);
        return Some(format!(
            "the relative permeability peaks at {best}, which is unlike steel; check the units"
        ));
    }
    (b - last_b > SATURATED_SLOPE * MU_0 * (h - last_h)).then(|| {
        format!(
            "the curve still rises steeply where it ends, at {} T, and goes on like air from there; \
             add points up to saturation",
            significant(b, 4)
        )
    })
}
