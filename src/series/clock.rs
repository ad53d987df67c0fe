//! The times of an input file's rows.

use std::borrow::Cow;

use super::stamp::{DateOrder, SECOND, Stamp};
use crate::Problem;
use crate::spec::grid::{Dialect, Row};
use crate::spec::{Conversion, Unit, quote};

/// From 1990 to 2100, in seconds since 1970.
pub(super) const UNIX_TIMES: std::ops::Range<f64> = 6.3e8..4.1e9;

/// Where a file has its times, and what they count.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    pub place: usize,
    /// Of a column that holds the date alone.
    pub date_place: Option<usize>,
    pub scale: Scale,
    /// The moment of time zero, in nanoseconds since 1970.
    pub origin: i128,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// The run's own time.
    Run(Conversion),
    /// A count since 1970, and the seconds in its unit.
    Unix(Conversion, f64),
    /// Stamps that are all like the first: with a date or not, and with a zone or not.
    Stamps { order: DateOrder, has_date: bool, has_zone: bool, heading_zone: Option<i64> },
}

impl Clock {
    pub const SECONDS: Self =
        Self { place: 0, date_place: None, scale: Scale::Run(Conversion::NONE), origin: 0 };

    /// Whether the times are moments, which count from the first row.
    pub fn is_absolute(&self) -> bool {
        !matches!(self.scale, Scale::Run(_))
    }

    /// Whether the moments have a date, and whether they are on a known zone's clock.
    pub fn form(&self) -> (bool, bool) {
        match self.scale {
            Scale::Stamps { has_date, has_zone, heading_zone, .. } => {
                (has_date, has_zone || heading_zone.is_some())
            }
            _ => (true, true),
        }
    }

    pub fn text<'a>(&self, row: &'a Row) -> Cow<'a, str> {
        let cell = row.cell(self.place);
        self.date_place.map_or(cell.into(), |date| format!("{} {cell}", row.cell(date)).into())
    }

    /// A row's time, in seconds.
    pub fn time(&self, dialect: &Dialect, row: &Row) -> Result<f64, Problem> {
        let time = match self.scale {
            Scale::Run(conversion) => self.count(dialect, row, conversion)?,
            _ => (self.moment(dialect, row)? - self.origin) as f64 / SECOND as f64,
        };
        if time.abs() > 1e15 {
            return Err(self.problem(row, "is not allowed; give one within 1e15 s"));
        }
        Ok(time)
    }

    /// A row's nanoseconds since 1970; zero where the times are the run's own.
    pub fn moment(&self, dialect: &Dialect, row: &Row) -> Result<i128, Problem> {
        let (order, form, heading_zone) = match self.scale {
            Scale::Run(_) => return Ok(0),
            Scale::Unix(conversion, unit) => {
                let seconds = self.count(dialect, row, conversion)? * unit;
                // At this size a float holds no more than microseconds.
                return Ok((seconds.clamp(-1e16, 1e16) * 1e6).round() as i128 * 1000);
            }
            Scale::Stamps { order, has_date, has_zone, heading_zone } => {
                (order, (has_date, has_zone), heading_zone)
            }
        };
        let stamp = Stamp::parse(&self.text(row)).ok_or_else(|| {
            self.problem(row, "is no time stamp; write one such as 2024-03-01 10:00:00+01:00")
        })?;
        if (stamp.date.is_some(), stamp.zone.is_some()) != form {
            return Err(self.problem(
                row,
                "differs from the first row in having a date or a zone; write all alike",
            ));
        }
        let days = stamp.date.map_or(Some(0), |date| date.days(order));
        let days = days.ok_or_else(|| self.problem(row, "is no day of the calendar; check it"))?;
        let zone = stamp.zone.or(heading_zone).unwrap_or(0);
        Ok(i128::from(86_400 * days - zone) * SECOND + stamp.clock.unwrap_or(0))
    }

    fn count(&self, dialect: &Dialect, row: &Row, conversion: Conversion) -> Result<f64, Problem> {
        match row.cell(self.place) {
            "" => Err("is empty; give every row its time".to_owned()),
            cell => dialect.quantity(cell, Unit::Second, conversion),
        }
        .map_err(|complaint| self.problem(row, &complaint))
    }

    fn problem(&self, row: &Row, complaint: &str) -> Problem {
        Problem::new(format!("time = {} {complaint}", quote(&self.text(row)))).at_line(row.line)
    }
}

/// The times of the rows so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Timeline {
    /// The first and the last.
    pub span: Option<[f64; 2]>,
    /// The number of intervals that are not nil, and the longest with the line that ends it.
    intervals: u64,
    longest: (f64, usize),
    /// How many rows in a row repeat a time, and the first line with a third such row.
    repeats: u32,
    crowded: Option<usize>,
}

impl Timeline {
    /// Refuses a time that falls.
    pub fn advance(&mut self, time: f64, clock: &Clock, row: &Row) -> Result<(), Problem> {
        let Some([_, last]) = &mut self.span else {
            self.span = Some([time; 2]);
            return Ok(());
        };
        let before = std::mem::replace(last, time);
        if time < before && clock.is_absolute() {
            let complaint = "is before the row above; sort the rows by time, and where the clocks \
                             go back or midnight passes, give each stamp its date and zone";
            return Err(clock.problem(row, complaint));
        } else if time < before {
            let message = format!(
                "time = {time} s is before the {before} s of the row above; sort the rows by time"
            );
            return Err(Problem::new(message).at_line(row.line));
        }
        self.intervals += u64::from(time > before);
        self.repeats = if time > before { 0 } else { self.repeats.saturating_add(1) };
        self.crowded = self.crowded.or((self.repeats == 2).then_some(row.line));
        if time - before > self.longest.0 {
            self.longest = (time - before, row.line);
        }
        Ok(())
    }

    /// Whether it has too many rows to have been typed, so that its end is that of a recording.
    pub fn is_recorded(&self) -> bool {
        self.intervals >= 100
    }

    /// The mean interval, without the longest.
    pub fn usual_interval(&self) -> f64 {
        let length = self.span.map_or(0.0, |[first, last]| last - first);
        if self.intervals > 1 {
            (length - self.longest.0) / (self.intervals - 1) as f64
        } else {
            length
        }
    }

    /// What is amiss for a logger, whose rows come evenly: missing rows, and crowded ones.
    pub fn warnings(&self) -> [Option<Problem>; 2] {
        let (usual, (longest, line)) = (self.usual_interval(), self.longest);
        let missing = (self.intervals > 2 && longest > 5.0 * usual).then(|| {
            let [longest, usual] = [longest, usual].map(|time| crate::spec::significant(time, 6));
            Problem::new(format!(
                "rows are missing above this one: {longest} s pass where {usual} s are usual, and are bridged"
            ))
            .at_line(line)
        });
        let crowded = self.crowded.map(|line| {
            let message = "three rows or more share one stamp, so only the first and the last of \
                           them count; write the stamps with their seconds";
            Problem::new(message).at_line(line)
        });
        [missing, crowded]
    }
}
