//! The columns of a CSV, and the values that a row holds in them.

use super::gaps::Sample;
use crate::Problem;
use crate::spec::grid::{Dialect, Row, is_gap};
use crate::spec::text::truth;
use crate::spec::values::everyday_hint;
use crate::spec::{Conversion, Type, Unit, Variable, quote};

/// The columns of a CSV.
#[derive(Clone)]
pub(super) struct Table {
    pub header: Row,
    /// The rows above the values. Files that were joined repeat them.
    pub head: Vec<Row>,
    pub columns: Vec<Column>,
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub place: usize,
    /// An input, or a tunable key.
    pub variable: &'static Variable,
    pub unit: Unit,
    pub conversion: Conversion,
}

impl Table {
    /// The row, if it holds values. Blanks split a stamp, which is put together again.
    pub fn values(&self, mut row: Row, dialect: &Dialect) -> Option<Row> {
        let is_head = |head: &Row| row.line <= head.line || row.cells == head.cells;
        if row.is_comment || self.head.iter().rev().take(4).any(is_head) || row.cell(0) == "TOA5" {
            return None;
        }
        let continues = |cell: &String| {
            cell.contains(':') || ["AM", "PM"].contains(&cell.as_str()) || cell == "UTC"
        };
        while dialect.is_blank()
            && row.cells.len() > self.header.cells.len()
            && let Some(at) = row.cells[1..].iter().position(continues)
        {
            let part = row.cells.remove(at + 1);
            row.cells[at] += &format!(" {part}");
        }
        Some(row)
    }

    /// Refuses a row with more cells than there are headings.
    pub fn check_width(&self, row: &Row) -> Result<(), Problem> {
        let extra = row.cells.iter().skip(self.header.cells.len()).find(|cell| !cell.is_empty());
        let complaint =
            "has no heading; add one or, with decimal commas, separate the cells by semicolons";
        extra.map_or(Ok(()), |cell| Err(row.problem(cell, complaint)))
    }
}

impl Column {
    pub fn read(&self, dialect: &Dialect, row: &Row, is_logged: bool) -> Result<Sample, Problem> {
        let (cell, variable) = (row.cell(self.place), self.variable);
        let refuse = |complaint: &str| {
            Problem::new(format!("{} = {} {complaint}", variable.name, quote(cell)))
                .at_line(row.line)
        };
        if is_gap(cell) {
            return Ok(Sample::Missing);
        }
        if variable.value_type == Type::Boolean
            && let Some(truth) = truth(cell)
        {
            return Ok(Sample::Value(f64::from(truth)));
        }
        let (typed, value) = dialect
            .typed_quantity(cell, self.unit, self.conversion)
            .map_err(|complaint| refuse(&complaint))?;
        match Sample::new(variable, typed, value, is_logged) {
            Sample::Value(_) if variable.check(value).is_err() => {
                let bare = (self.conversion == Conversion::NONE).then_some(value);
                Err(refuse(&(variable.refusal() + &everyday_hint(variable, self.unit, bare))))
            }
            sample => Ok(sample),
        }
    }
}
