//! The head of a CSV: which rows name the columns and their units, and what each column holds.

use super::Options;
use super::clock::{Clock, Scale, UNIX_TIMES};
use super::names::{Label, input, input_names};
use super::stamp::{self, DateOrder, Stamp};
use super::table::{Column, Table};
use crate::dynamics::fault_inputs;
use crate::spec::grid::{Dialect, Row};
use crate::spec::{Conversion, Unit, Variable, is_misspelling, number, quote};
use crate::{Error, Problem, Result, Spec};

/// A warning names no more skipped columns than this.
const MOST_NAMED: usize = 12;

/// From 2000 to 2050, in days since 1900.
const SPREADSHEET_DAYS: std::ops::Range<f64> = 36_526.0..54_789.0;

/// The first rows of a file, and what tells their meaning.
pub(super) struct Head<'a> {
    pub rows: &'a [Row],
    pub dialect: Dialect,
    pub spec: &'a Spec,
    pub options: &'a Options,
}

impl Head<'_> {
    fn labels(&self, row: &Row) -> Vec<Label> {
        row.cells.iter().map(|cell| Label::new(cell, &self.options.renames)).collect()
    }

    /// A title or a comment may mention time too, so a row that also names a port goes first.
    pub fn find_header(&self, is_wind: bool) -> Option<usize> {
        let rank = |(index, row): (usize, &Row)| {
            if row.cells.len() < 2 || row.is_numeric() {
                return None;
            }
            let labels = self.labels(row);
            let is_time = |label: &Label| label.time_rank().is_some();
            let names_port = labels.iter().any(|label| label.variable().is_some());
            let only_ports =
                labels.iter().all(|label| is_time(label) || label.variable().is_some());
            let has_stamps = || {
                let mut below = self.rows[index + 1..].iter().take(4).flat_map(|row| &row.cells);
                below.any(|cell| Stamp::parse(cell).is_some())
            };
            let rank = match (labels.iter().any(is_time), row.is_comment) {
                (true, false) if only_ports && names_port => 0,
                (true, false) if names_port => 1,
                (true, true) if only_ports && names_port => 2,
                (true, true) if names_port && !is_wind => 3,
                (false, false) if names_port && has_stamps() => 4,
                (true, false) if !is_wind => 5,
                (true, true) if !is_wind => 6,
                _ => return None,
            };
            Some((rank, index))
        };
        self.rows.iter().enumerate().filter_map(rank).min().map(|(_, index)| index)
    }

    /// The table whose header is the row at this index.
    pub fn read(&self, index: usize, warnings: &mut Vec<Problem>) -> Result<(Table, Clock)> {
        let header = &self.rows[index];
        let labels = self.labels(header);
        let ranked =
            labels.iter().enumerate().filter_map(|(at, label)| Some((label.time_rank()?, at)));
        let named_time = ranked.min().map(|(_, place)| place);
        let (units, body) = self.units(index, &labels, named_time);
        let mut table =
            Table { header: header.clone(), head: self.rows[..body].to_vec(), columns: Vec::new() };
        let mut values = self.rows[body..].iter().cloned();
        let first = values.find_map(|row| table.values(row, &self.dialect));

        let reader = Reader { head: self, header, labels: &labels, units };
        let clock = reader.clock(named_time, first.as_ref(), warnings);
        let taken = clock
            .as_ref()
            .map_or([named_time, None], |clock| [Some(clock.place), clock.date_place]);
        let (mut problems, mut skipped) = (Vec::new(), Vec::new());
        for place in (0..labels.len()).filter(|&place| !taken.contains(&Some(place))) {
            match reader.column(place, warnings) {
                Ok(Some(new))
                    if table
                        .columns
                        .iter()
                        .all(|column| column.variable.name != new.variable.name) =>
                {
                    table.columns.push(new)
                }
                Ok(None) if labels[place].name.is_empty() && labels[place].renamed.is_some() => {}
                Ok(None)
                    if named_time.is_none_or(|time| labels[time].name != labels[place].name) =>
                {
                    skipped.push(quote(header.cell(place)))
                }
                Ok(_) => problems.push(
                    header
                        .problem(header.cell(place), "is the second column of that name; keep one"),
                ),
                Err(problem) => problems.push(problem),
            }
        }
        table.columns.sort_by_key(|column| column.variable.reference);
        let is_empty = table.columns.is_empty() && problems.is_empty();
        if is_empty { &mut problems } else { warnings }
            .extend(self.skipped(skipped, header, is_empty));
        problems.extend(clock.as_ref().err().cloned());
        Error::unless_empty(problems)?;
        Ok((table, clock?))
    }

    fn skipped(&self, mut names: Vec<String>, header: &Row, are_all: bool) -> Option<Problem> {
        let (count, inputs) = (names.len(), input_names(self.spec).join(", "));
        if count > MOST_NAMED {
            names.splice(MOST_NAMED.., [format!("and {} more", count - MOST_NAMED)]);
        }
        let (names, cure) =
            (names.join(", "), format!("--rename COLUMN=INPUT takes one of {inputs}"));
        let message = match (count, are_all) {
            (0, false) => return None,
            (0, true) => format!("the file has no input values; add a column such as {inputs}"),
            (1, true) => {
                format!("{names} is no input of this machine, and no other is left; {cure}")
            }
            (_, true) => {
                format!("{names} are no inputs of this machine, and no other is left; {cure}")
            }
            (1, _) => format!("{names} is no input of this machine, and is skipped; {cure}"),
            _ => format!("{names} are no inputs of this machine, and are skipped; {cure}"),
        };
        Some(Problem::new(message).at_line(header.line))
    }

    /// The row that gives units, and the index from which the values stand.
    fn units(&self, index: usize, labels: &[Label], time: Option<usize>) -> (Option<&Row>, usize) {
        // "Day 1" and "min, max" beside the header are no units.
        let is_remark_of_units = |row: &Row| {
            let fits = |(label, cell): (&Label, &String)| {
                let unit = input(&label.name, self.spec).map(|input| self.spec.unit_of(input));
                unit.is_none_or(|unit| Conversion::new(unbracketed(cell), unit).is_ok())
            };
            let time = time.map_or("", |at| row.cell(at));
            (2..=labels.len()).contains(&row.cells.len())
                && !time.is_empty()
                && unbracketed(time).chars().all(char::is_alphabetic)
                && Conversion::new(unbracketed(time), Unit::Second).is_ok()
                && (unbracketed(time) != time || labels.iter().zip(&row.cells).all(fits))
        };
        let is_words = |row: &Row| {
            let is_value = |cell: &String| {
                matches!(number::split(cell), (digits, "") if !digits.is_empty() && digits != "-" && digits != "1")
                    || Stamp::parse(cell).is_some()
            };
            let has_time = !number::split(row.cell(time.unwrap_or(0))).0.is_empty();
            !has_time && !row.is_numeric() && !row.cells.iter().any(is_value)
        };
        let gives_units =
            |row: &Row| if row.is_comment { is_remark_of_units(row) } else { is_words(row) };
        let mut below = (index + 1..self.rows.len()).map(|at| (at, &self.rows[at]));
        let next = below.find(|(_, row)| !row.is_comment || gives_units(row));
        let Some((at, units)) = next.filter(|(_, row)| gives_units(row)) else {
            return (self.rows[..index].last().filter(|row| is_remark_of_units(row)), index + 1);
        };
        // Campbell's TOA5 has one more row, which says how each value was sampled.
        (Some(units), at + 1 + usize::from(self.rows.get(at + 1).is_some_and(is_words)))
    }
}

/// A unit without its brackets.
fn unbracketed(cell: &str) -> &str {
    let inner = cell.strip_prefix(['[', '(']).and_then(|inner| inner.strip_suffix([']', ')']));
    inner.unwrap_or(cell).trim()
}

/// Reads the columns of one header.
struct Reader<'a> {
    head: &'a Head<'a>,
    header: &'a Row,
    labels: &'a [Label],
    units: Option<&'a Row>,
}

impl Reader<'_> {
    /// The unit that anything gives a column.
    fn conversion(
        &self,
        place: usize,
        unit: Unit,
    ) -> std::result::Result<Option<Conversion>, Problem> {
        let (cell, label) = (self.header.cell(place), &self.labels[place]);
        let read = |row: &Row, symbol: &str| {
            let conversion = (!symbol.is_empty()).then(|| Conversion::new(symbol, unit));
            conversion.transpose().map_err(|complaint| row.problem(cell, &complaint))
        };
        if let Some(forced) = read(self.header, label.renamed.as_deref().unwrap_or(""))? {
            return Ok(Some(forced));
        }
        let in_header = read(self.header, &label.symbol)?;
        let Some(row) = self.units else { return Ok(in_header.or(label.unit_in_name(unit))) };
        match (in_header, read(row, unbracketed(row.cell(place)))?) {
            (Some(above), Some(below)) if above != below => {
                Err(row.problem(cell, "has another unit in this row; give one"))
            }
            (above, below) => Ok(above.or(below).or(label.unit_in_name(unit))),
        }
    }

    /// None for a column that is skipped.
    fn column(
        &self,
        place: usize,
        warnings: &mut Vec<Problem>,
    ) -> std::result::Result<Option<Column>, Problem> {
        let (spec, cell, label) = (self.head.spec, self.header.cell(place), &self.labels[place]);
        let Some(variable) = input(&label.name, spec) else {
            let tunable = || spec.tunable_keys().map(|key| key.name);
            if label.variable().is_some_and(|key| !key.table().is_empty()) {
                let complaint = format!(
                    "cannot change during this machine's run; give it with --set, or take one of {}",
                    tunable().collect::<Vec<_>>().join(", ")
                );
                return Err(self.header.problem(cell, &complaint));
            }
            // A fault that is skipped would leave a healthy run.
            let is_fault = |input: &&Variable| {
                fault_inputs().any(|port| port.variable().name == input.name) && !spec.uses(input)
            };
            if let Some(fault) = label.variable().filter(is_fault) {
                let complaint = format!(
                    "is an input only with {}; add that, or remove the column",
                    fault.used.words
                );
                return Err(self.header.problem(cell, &complaint));
            }
            let is_meant =
                |name: &&str| label.variable().is_none() && is_misspelling(&label.name, name);
            let Some(meant) = input_names(spec).into_iter().chain(tunable()).find(is_meant) else {
                return Ok(None);
            };
            let complaint = format!(
                "is no input of this machine; did you mean {meant}? --rename COLUMN=INPUT names a \
                 column, and --rename COLUMN= skips it"
            );
            return Err(self.header.problem(cell, &complaint));
        };
        let unit = spec.unit_of(variable);
        let conversion = self.conversion(place, unit).or_else(|problem| {
            let below = self.units.map_or("", |row| unbracketed(row.cell(place)));
            let symbol = if label.symbol.is_empty() { below } else { &label.symbol };
            let misnamed = Conversion::misnamed(symbol, unit).filter(|_| label.renamed.is_none());
            let (conversion, doubt) = misnamed.ok_or(problem)?;
            warnings.push(self.header.problem(cell, &doubt));
            Ok::<_, Problem>(Some(conversion))
        })?;
        if conversion.is_none()
            && label.renamed.is_some()
            && Conversion::everyday(unit) != Conversion::NONE
        {
            let (name, si, everyday) = (&label.name, unit.symbol(), unit.everyday());
            let complaint = format!(
                "has no unit, and is read in {si}; --rename 'COLUMN={name}[{everyday}]' gives one"
            );
            warnings.push(self.header.problem(cell, &complaint));
        }
        Ok(Some(Column {
            place,
            variable,
            unit,
            conversion: conversion.unwrap_or(Conversion::NONE),
        }))
    }

    /// The first row of values tells what kind of time the file has.
    fn clock(
        &self,
        named: Option<usize>,
        first: Option<&Row>,
        warnings: &mut Vec<Problem>,
    ) -> std::result::Result<Clock, Problem> {
        let Some(first) = first else {
            return Ok(Clock { place: named.unwrap_or(0), ..Clock::SECONDS });
        };
        let stamp_at = |place: usize| Stamp::parse(first.cell(place));
        let find = |date: bool, clock: bool| {
            let fits =
                |stamp: Stamp| (stamp.date.is_some(), stamp.clock.is_some()) == (date, clock);
            (0..self.labels.len()).find(|&place| stamp_at(place).is_some_and(fits))
        };
        let (date_alone, clock_alone) = (find(true, false), find(false, true));
        let place = named.or(find(true, true)).or(date_alone).or(clock_alone).unwrap_or(0);
        let label = &self.labels[place];
        let is_count = |stamp: &Stamp| {
            stamp.clock.is_none()
                && !label.names_date()
                && first.cell(place).bytes().all(|byte| byte.is_ascii_digit())
        };
        // One that cannot be read is refused with its row.
        let garbled = first.cell(place).contains(':').then_some(Stamp::default());
        let Some(stamp) = stamp_at(place).filter(|stamp| !is_count(stamp)).or(garbled) else {
            return Ok(Clock {
                place,
                scale: self.counted_scale(place, first, warnings)?,
                ..Clock::SECONDS
            });
        };
        let (place, date_place) = match (stamp.date, stamp.clock) {
            (None, _) => (place, date_alone),
            (_, None) => clock_alone.map_or((place, None), |clock| (clock, Some(place))),
            _ => (place, None),
        };
        let label = &self.labels[place];
        let words = [&label.symbol, label.name.rsplit('_').next().unwrap_or_default()];
        let scale = Scale::Stamps {
            order: DateOrder::DayFirst,
            has_date: stamp.date.is_some() || date_place.is_some(),
            has_zone: stamp_at(place).is_some_and(|stamp| stamp.zone.is_some()),
            heading_zone: words.into_iter().find_map(stamp::zone),
        };
        Ok(Clock { place, date_place, scale, origin: 0 })
    }

    fn counted_scale(
        &self,
        place: usize,
        first: &Row,
        warnings: &mut Vec<Problem>,
    ) -> std::result::Result<Scale, Problem> {
        let (cell, given) = (first.cell(place), self.conversion(place, Unit::Second));
        let known = given.clone().ok().flatten();
        let conversion = known.unwrap_or(Conversion::NONE);
        let count = self.head.dialect.quantity(cell, Unit::Second, conversion).unwrap_or(0.0);
        let units: &[f64] = if known.is_some() { &[1.0] } else { &[1.0, 1e-3, 1e-6, 1e-9] };
        let unix = units.iter().find(|&unit| UNIX_TIMES.contains(&(count * unit)));
        // A run that starts that late is on the file's own clock.
        if let Some(&unit) = unix.filter(|_| self.head.options.start < UNIX_TIMES.start) {
            return Ok(Scale::Unix(conversion, unit));
        }
        if known.is_none() && SPREADSHEET_DAYS.contains(&count) {
            let doubt = "looks like a spreadsheet's count of days; save the column as dates, or \
                         give its unit, since without one it counts seconds";
            if self.labels[place].names_date() {
                return Err(first.problem(cell, doubt));
            }
            warnings.push(first.problem(cell, doubt));
        }
        given.map(|_| Scale::Run(conversion))
    }
}
