//! A file of inputs over time. It is read once for its decimal mark and the order of its dates,
//! once for its faults, and once for each input while the run goes, so its size costs no memory.

use std::path::Path;

use super::clock::{Clock, Scale, Timeline};
use super::gaps::{Gaps, Sample};
use super::header::Head;
use super::names::input_names;
use super::source::{Pieces, Source};
use super::stamp::{DateEvidence, SECOND};
use super::stints::Reading;
use super::table::Table;
use super::{DateOrder, Rename, Stream, wind};
use crate::spec::grid::{Dialect, Grid, MarkEvidence, Row};
use crate::spec::{Variable, significant};
use crate::{Error, Port, Problem, Result, Spec};

/// The header, or the first row of a wind file, lies within this many rows and bytes.
const HEAD_ROWS: usize = 1000;
const HEAD_BYTES: usize = 1 << 20;

/// What the command line says about the input files.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The meanings of a logger's columns.
    pub renames: Vec<Rename>,
    /// The order of a date's numbers, where the file does not decide it.
    pub date_order: Option<DateOrder>,
    /// The run's first time.
    pub start: f64,
    /// Whether the caller leaves gaps out and reports them, where a run would bridge them.
    pub leaves_gaps: bool,
}

/// A CSV or an OpenFAST uniform wind file whose every row has been checked.
#[derive(Clone)]
pub struct InputFile {
    /// What was skipped or bridged.
    pub warnings: Vec<Problem>,
    source: Source,
    dialect: Dialect,
    format: Format,
    clock: Clock,
    timeline: Timeline,
    /// The moment of the first row.
    first_moment: i128,
}

#[derive(Clone)]
enum Format {
    Table(Table),
    Wind { first_line: usize },
}

impl InputFile {
    /// Reads and checks a file.
    pub fn open(path: &Path, spec: &Spec, options: &Options) -> Result<Self> {
        Self::read(Source::open(path)?, spec, options)
    }

    pub(super) fn read(source: Source, spec: &Spec, options: &Options) -> Result<Self> {
        let mut file = Self::from_head(source, spec, options)?;
        file.survey(options)?;
        file.check(options)?;
        Ok(file)
    }

    fn from_head(source: Source, spec: &Spec, options: &Options) -> Result<Self> {
        let (mut pieces, mut start) = (source.pieces()?, String::new());
        while let Some((_, piece)) = pieces.next()?.filter(|_| start.len() < HEAD_BYTES) {
            start += &piece;
        }
        let filled = start.split_inclusive('\n').scan(0, |end, line| {
            *end += line.len();
            Some((*end, line))
        });
        let last = filled.filter(|(_, line)| !line.trim().is_empty()).nth(HEAD_ROWS + 10);
        let start = &start[..last.map_or(start.len(), |(end, _)| end)];

        let (grid, wind, mut warnings) = (Grid::new(start), wind::recognise(start), Vec::new());
        let rows: Vec<_> = grid.rows().collect();
        let head = Head { rows: &rows, dialect: *grid, spec, options };
        let (dialect, format, clock) = match (head.find_header(wind.is_some()), wind) {
            (Some(index), _) => {
                let (table, clock) = head.read(index, &mut warnings)?;
                (*grid, Format::Table(table), clock)
            }
            (None, Some(_)) if Port::WindSpeed.causality(spec).is_none() => {
                return Err(Error::input(
                    "this is a wind file, but the machine has no wind_speed; add a [turbine] table",
                ));
            }
            (None, Some((dialect, first_line))) => {
                (dialect, Format::Wind { first_line }, Clock::SECONDS)
            }
            (None, None) => {
                return Err(Error::input(format!(
                    "no header has a column \"time\" beside an input; start the file with one such \
                     as time,{}, or name its columns with --rename COLUMN=time and --rename COLUMN=INPUT",
                    input_names(spec).join(",")
                )));
            }
        };
        Ok(Self {
            warnings,
            source,
            dialect,
            format,
            clock,
            timeline: Timeline::default(),
            first_moment: 0,
        })
    }

    /// Settles what any row of the file may decide: the decimal mark, and the order of the dates.
    fn survey(&mut self, options: &Options) -> Result<()> {
        let (mut marks, mut dates) = (MarkEvidence::default(), DateEvidence::default());
        let has_stamps = matches!(self.clock.scale, Scale::Stamps { .. });
        let mut rows = self.rows()?;
        while let Some(row) = rows.next()? {
            marks.note(&row);
            if has_stamps {
                dates.note(&self.clock.text(&row), row.line);
            }
        }
        self.dialect = self.dialect.with_marks(marks);
        if let Scale::Stamps { order, .. } = &mut self.clock.scale {
            *order = options.date_order.map_or_else(|| dates.order(), Ok)?;
        }
        let first =
            self.rows()?.next()?.and_then(|row| self.clock.moment(&self.dialect, &row).ok());
        self.first_moment = first.unwrap_or(0);
        self.clock.origin = self.first_moment;
        Ok(())
    }

    fn check(&mut self, options: &Options) -> Result<()> {
        let variables = self.variables();
        let (mut gaps, mut ignored) = (Gaps::new(&variables), wind::Ignored::new());
        let (mut rows, mut problems) = (self.rows()?, Vec::new());
        while let Some(row) = rows.next()?.filter(|_| problems.len() <= Error::MOST_PROBLEMS) {
            match &self.format {
                Format::Wind { .. } => self.warnings.extend(ignored.warnings(&self.dialect, &row)),
                Format::Table(table) => {
                    if let Err(problem) = table.check_width(&row) {
                        problems.push(problem);
                        continue;
                    }
                }
            }
            let time = (self.clock.time(&self.dialect, &row))
                .and_then(|time| self.timeline.advance(time, &self.clock, &row).map(|()| time));
            let time = time.map_err(|problem| problems.push(problem)).unwrap_or_default();
            for index in 0..variables.len() {
                match self.sample(index, &row) {
                    Ok(sample) => gaps.note(index, sample, time, row.line),
                    Err(problem) => problems.push(problem),
                }
            }
        }
        Error::unless_empty(problems)?;
        let Some([_, end]) = self.timeline.span else {
            return Err(Error::input("the file has no input values; add rows of them"));
        };
        let empty = |&Variable { name, .. }: &Variable| {
            Problem::new(format!("{name} is missing in every row; fill its column, or remove it"))
        };
        Error::unless_empty(gaps.empty().map(empty).collect())?;
        let of_rows = self.timeline.warnings().map(|it| it.filter(|_| self.clock.is_absolute()));
        for [bridged, other] in [gaps.warnings(end), of_rows] {
            self.warnings.extend(bridged.filter(|_| !options.leaves_gaps).into_iter().chain(other));
        }
        Ok(())
    }

    /// The inputs and tunable keys that the file gives.
    fn variables(&self) -> Vec<&'static Variable> {
        match &self.format {
            Format::Table(table) => table.columns.iter().map(|column| column.variable).collect(),
            Format::Wind { .. } => vec![Port::WindSpeed.variable()],
        }
    }

    /// Whether the file has the column that this renames.
    pub fn has_column(&self, rename: &Rename) -> bool {
        let Format::Table(table) = &self.format else { return false };
        table.header.cells.iter().any(|cell| rename.matches(cell))
    }

    /// A warning when the run lies beside the file's rows, or goes on after a logger's last.
    pub fn missed(&self, [start, stop]: [f64; 2]) -> Option<Problem> {
        let shift = (self.first_moment - self.clock.origin) as f64 / SECOND as f64;
        let [first, last] = self.timeline.span?.map(|time| time + shift);
        let slack = self.timeline.usual_interval();
        let is_logged = self.clock.is_absolute() || self.timeline.is_recorded();
        let complaint = if first < last && (first >= stop || last <= start) {
            "lie outside the run, so its inputs stay constant; move --start and --stop"
        } else if is_logged && (stop > last + slack || start < first - slack) {
            "cover only a part of the run, and its inputs hold for the rest; move --start and --stop"
        } else {
            return None;
        };
        let [first, last] = [first, last].map(|time| significant(time, 15));
        Some(Problem::new(format!("its times, {first} to {last} s, {complaint}")))
    }

    /// The samples of each input, without the missing ones.
    pub fn streams(&self) -> Vec<Stream> {
        let stream = |(index, variable)| {
            let (file, mut rows) = (self.clone(), self.rows());
            let mut next = move || {
                let rows = rows.as_mut().map_err(|error| error.clone())?;
                while let Some(row) = rows.next()? {
                    if let Some(value) = file.sample(index, &row)?.value() {
                        return Ok(Some((file.clock.time(&file.dialect, &row)?, value)));
                    }
                }
                Ok(None)
            };
            Stream { variable, samples: Box::new(std::iter::from_fn(move || next().transpose())) }
        };
        self.variables().into_iter().enumerate().map(stream).collect()
    }

    /// Gives `take` every row of the wind, the missing ones too.
    pub(super) fn for_each_wind(&self, mut take: impl FnMut(Reading)) -> Result<()> {
        let index = self.variables().into_iter().position(is_wind).ok_or_else(|| {
            Error::input("the file has no wind_speed; name it with --rename COLUMN=wind_speed")
        })?;
        let mut rows = self.rows()?;
        while let Some(row) = rows.next()? {
            let (time, wind) = (self.clock.time(&self.dialect, &row)?, self.sample(index, &row)?);
            take(Reading { time, wind: wind.value(), line: row.line });
        }
        Ok(())
    }

    pub(super) fn is_wind_file(&self) -> bool {
        matches!(self.format, Format::Wind { .. })
    }

    /// A warning for each column that a power curve holds constant.
    pub(super) fn beside_wind(&self) -> impl Iterator<Item = Problem> {
        self.variables().into_iter().filter(|variable| !is_wind(variable)).map(|variable| {
            Problem::new(format!(
                "{} is skipped, since a power curve holds all but the wind constant; give its mean with --set",
                variable.name
            ))
        })
    }

    fn sample(&self, index: usize, row: &Row) -> std::result::Result<Sample, Problem> {
        match &self.format {
            Format::Table(table) => {
                table.columns[index].read(&self.dialect, row, self.clock.is_absolute())
            }
            Format::Wind { .. } => wind::speed(&self.dialect, row),
        }
    }

    fn rows(&self) -> Result<Rows> {
        let (dialect, format) = (self.dialect, self.format.clone());
        Ok(Rows { pieces: self.source.pieces()?, dialect, format, batch: Vec::new().into_iter() })
    }
}

fn is_wind(variable: &Variable) -> bool {
    variable.reference == Port::WindSpeed as u32
}

/// Lets the time of all files with stamps count from the earliest row among them.
pub fn share_clock(files: &mut [InputFile]) -> Result<()> {
    let mut logged: Vec<_> = files.iter_mut().filter(|file| file.clock.is_absolute()).collect();
    let any = |test: fn((bool, bool)) -> bool| logged.iter().any(|file| test(file.clock.form()));
    if any(|(has_date, _)| has_date) && any(|(has_date, _)| !has_date) {
        return Err(Error::input(
            "one input file has dates and another only times of day, so they share no clock; give each stamp its date",
        ));
    }
    let has_zone = any(|(_, has_zone)| has_zone);
    let origin = logged.iter().map(|file| file.first_moment).min().unwrap_or(0);
    for file in &mut logged {
        file.clock.origin = origin;
        if has_zone && !file.clock.form().1 {
            file.warnings.push(Problem::new(
                "its stamps have no zone and another file's do, so they are taken for UTC; \
                 give them one, or head their column such as time [UTC+1]",
            ));
        }
    }
    Ok(())
}

/// The rows of values.
struct Rows {
    pieces: Pieces,
    dialect: Dialect,
    format: Format,
    batch: std::vec::IntoIter<Row>,
}

impl Rows {
    fn next(&mut self) -> Result<Option<Row>> {
        while self.batch.len() == 0 {
            let Some((before, text)) = self.pieces.next()? else { return Ok(None) };
            let dialect = &self.dialect;
            let batch: Vec<_> = match &self.format {
                Format::Table(table) => dialect
                    .rows_of(&text, before)
                    .filter_map(|row| table.values(row, dialect))
                    .collect(),
                Format::Wind { first_line } => (dialect
                    .rows_of(&wind::without_comments(&text), before))
                .filter(|row| row.line >= *first_line && !row.is_comment)
                .collect(),
            };
            self.batch = batch.into_iter();
        }
        Ok(self.batch.next())
    }
}
