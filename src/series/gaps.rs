//! Values that a logger lacks.

use crate::spec::{Variable, significant};
use crate::{Port, Problem};

/// What a cell holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sample {
    Value(f64),
    /// A value that is taken as it is, but may stand for a missing one.
    Doubtful(f64),
    Missing,
}

impl Sample {
    pub fn value(self) -> Option<f64> {
        if let Self::Value(value) | Self::Doubtful(value) = self { Some(value) } else { None }
    }

    /// A number that was typed as `typed`, and is `value` in SI.
    pub fn new(input: &Variable, typed: f64, value: f64, is_logged: bool) -> Self {
        let size = typed.abs();
        let is_nines = |size: f64| {
            let power = 10f64.powf(size.log10().round());
            [1.0, 0.1, 0.01, 0.001].iter().any(|last| (power - size - last).abs() < 1e-6)
        };
        // Campbell's two codes, and the ends of a 16-bit number.
        let is_code = size > 98.0
            && (is_nines(size) || [6999.0, 7999.0, 32767.0, 32768.0, 65535.0].contains(&size));
        if input.reference == Port::WindSpeed as u32 {
            // The strongest gust on record is 113 m/s, and an anemometer's offset is small.
            return match value {
                _ if value <= -9.0 || (is_code && value > 90.0) => Self::Missing,
                _ if value <= -1.0 => Self::Doubtful(value),
                _ => Self::Value(value),
            };
        }
        let is_allowed = || input.check(value).is_ok();
        match is_code && !(-998.0..6000.0).contains(&typed) {
            true if is_logged || !is_allowed() => Self::Missing,
            true if typed < 0.0 => Self::Doubtful(value),
            _ => Self::Value(value),
        }
    }
}

/// The gaps of one file.
pub(super) struct Gaps {
    columns: Vec<Column>,
    count: u64,
    /// Its length, its input and its first line.
    longest: Option<(f64, &'static Variable, usize)>,
    doubt: Option<Problem>,
}

struct Column {
    input: &'static Variable,
    /// The time of the last value.
    known: Option<f64>,
    /// The time from which the open gap is bridged, and its first line.
    open: Option<(f64, usize)>,
}

impl Gaps {
    pub fn new(inputs: &[&'static Variable]) -> Self {
        let columns =
            inputs.iter().map(|&input| Column { input, known: None, open: None }).collect();
        Self { columns, count: 0, longest: None, doubt: None }
    }

    pub fn note(&mut self, index: usize, sample: Sample, time: f64, line: usize) {
        let column = &mut self.columns[index];
        if sample == Sample::Missing {
            column.open.get_or_insert((column.known.unwrap_or(time), line));
            return;
        }
        column.known = Some(time);
        if let (Sample::Doubtful(value), None) = (sample, &self.doubt) {
            let complaint = "is taken as it is; if it marks a missing value, leave the cell empty";
            self.doubt = Some(column.input.problem(value, complaint).at_line(line));
        }
        self.close(index, time);
    }

    fn close(&mut self, index: usize, time: f64) {
        let Column { input, open, .. } = &mut self.columns[index];
        let Some((start, line)) = open.take() else { return };
        self.count += 1;
        if self.longest.is_none_or(|longest| time - start > longest.0) {
            self.longest = Some((time - start, *input, line));
        }
    }

    /// The inputs whose columns hold no value at all.
    pub fn empty(&self) -> impl Iterator<Item = &'static Variable> {
        self.columns.iter().filter(|column| column.known.is_none()).map(|column| column.input)
    }

    /// One warning for all gaps of a file that ends at this time, and one for doubtful values.
    pub fn warnings(mut self, end: f64) -> [Option<Problem>; 2] {
        (0..self.columns.len()).for_each(|index| self.close(index, end));
        let bridged = self.longest.map(|(length, input, line)| {
            let gaps = if self.count == 1 { "gap is" } else { "gaps are" };
            Problem::new(format!(
                "{} {gaps} bridged, where values are missing or a code such as -9999; the longest \
                 lasts {} s, in {} from line {line}",
                self.count,
                significant(length, 6),
                input.name
            ))
        });
        [bridged, self.doubt]
    }
}
