//! Rows of cells from CSV and its relatives. Input series, wind files and Cp tables share it.

use super::number::{self, Marks};
use super::text::{normalise, quote, truth};
use super::{Conversion, Unit};
use crate::Problem;

/// A text file, split into cells as its rows are read, since they take fifty times its memory.
#[derive(Clone, Copy)]
pub(crate) struct Grid<'a> {
    text: &'a str,
    dialect: Dialect,
}

/// How a file parts its cells and writes its numbers.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    delimiter: u8,
    marks: Marks,
}

/// The decimal marks that some rows prove.
#[derive(Clone, Copy, Default)]
pub(crate) struct MarkEvidence {
    comma: bool,
    point: bool,
}

#[derive(Clone)]
pub(crate) struct Row {
    pub line: usize,
    /// Trimmed, and without empty cells at the end.
    pub cells: Vec<String>,
    /// The cells of a comment are kept, since some programs write their header as one.
    pub is_comment: bool,
}

/// A space stands for any run of blanks.
const DELIMITERS: [u8; 5] = *b"\t;|, ";
/// What follows the `#`, in English, German and French.
const SPREADSHEET_ERRORS: &str = "N/A DIV/0! VALUE! REF! NAME? NUM! NULL! SPILL! CALC! NV WERT! BEZUG! ZAHL! VALEUR! NOM? NOMBRE!";
/// What loggers and other programs write for a value that they lack.
const GAP_WORDS: [&str; 14] = [
    "", "nan", "-nan", "na", "n/a", "null", "none", "missing", "inf", "+inf", "-inf", "-", "--",
    "---",
];
const SAMPLED_LINES: usize = 200;

impl<'a> Grid<'a> {
    /// Splits at the delimiter that makes the most rows of numbers.
    pub fn new(text: &'a str) -> Self {
        let sample = text
            .lines()
            .enumerate()
            .filter(|(_, line)| !line.trim().is_empty())
            .take(SAMPLED_LINES);
        let numeric_rows = |delimiter: u8| {
            let rows = rows(sample.clone(), delimiter);
            rows.map(|row| row.likeness_to_data()).sum::<usize>()
        };
        let appears = |delimiter: u8| {
            sample.clone().filter(|(_, line)| line.contains(char::from(delimiter))).count()
        };
        // Without any row of numbers, the delimiter that appears most gives the best messages.
        let merit = |&delimiter: &u8| match numeric_rows(delimiter) {
            0 if delimiter != b' ' => (0, appears(delimiter)),
            count => (count, 0),
        };
        let delimiter = DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or(b',');

        let mut evidence = MarkEvidence::default();
        for row in rows(text.lines().enumerate(), delimiter).filter(Row::is_numeric) {
            evidence.note(&row);
        }
        Self { text, dialect: Dialect { delimiter, marks: Marks::TYPED }.with_marks(evidence) }
    }

    /// The rows that are not empty, comments included.
    pub fn rows(&self) -> impl Iterator<Item = Row> + use<'a> {
        self.dialect.rows_of(self.text, 0)
    }

    /// The same file, for a format in which tabs only align the columns.
    #[cfg(feature = "cli")]
    pub fn aligned(mut self) -> Self {
        if self.delimiter == b'\t' {
            self.dialect.delimiter = b' ';
        }
        self
    }
}

impl std::ops::Deref for Grid<'_> {
    type Target = Dialect;

    fn deref(&self) -> &Dialect {
        &self.dialect
    }
}

impl MarkEvidence {
    pub fn note(&mut self, row: &Row) {
        for cell in &row.cells {
            let is_news =
                (!self.comma && cell.contains(',')) || (!self.point && cell.contains('.'));
            if is_news && is_value(cell) {
                let mark = number::proven_mark(number::split(cell).0);
                self.comma |= mark == Some(',');
                self.point |= mark == Some('.');
            }
        }
    }
}

impl Dialect {
    pub fn with_marks(self, MarkEvidence { comma, point }: MarkEvidence) -> Self {
        // Spreadsheets write semicolons where the comma is the decimal mark.
        let comma = comma || (self.delimiter == b';' && !point);
        let marks =
            Marks { comma_is_decimal: (comma != point).then_some(comma), point_is_decimal: !comma };
        Self { marks, ..self }
    }

    /// Whether blanks part the cells.
    #[cfg(feature = "cli")]
    pub fn is_blank(&self) -> bool {
        self.delimiter == b' '
    }

    /// The rows of a piece of a file that follows so many lines.
    pub fn rows_of<'a>(&self, text: &'a str, before: usize) -> impl Iterator<Item = Row> + use<'a> {
        rows((before..).zip(text.lines()), self.delimiter)
    }

    /// A cell's SI value. A unit in the cell goes before its column's. The error completes a
    /// sentence whose subject is the cell.
    pub fn quantity(&self, cell: &str, unit: Unit, column: Conversion) -> Result<f64, String> {
        self.typed_quantity(cell, unit, column).map(|(_, value)| value)
    }

    /// The number as it stands in the cell, and its SI value.
    pub fn typed_quantity(
        &self,
        cell: &str,
        unit: Unit,
        column: Conversion,
    ) -> Result<(f64, f64), String> {
        let (digits, symbol) = number::split(cell);
        let value = number::parse(digits, self.marks)?;
        let conversion = match symbol {
            "" => column,
            "-" => return Err(number::trailing_minus(digits)),
            _ => Conversion::new(symbol, unit)?,
        };
        Ok((value, conversion.to_finite_si(value)?))
    }

    /// The cells of a row as plain numbers.
    pub fn numbers(&self, row: &Row) -> Result<Vec<f64>, Problem> {
        let number = |cell: &String| {
            self.quantity(cell, Unit::One, Conversion::NONE)
                .map_err(|complaint| row.problem(cell, &complaint))
        };
        row.cells.iter().map(number).collect()
    }
}

impl Row {
    /// Whether this is data, rather than a title, a header or a comment.
    pub fn is_numeric(&self) -> bool {
        !self.is_comment && self.cells.iter().all(|cell| is_value(cell))
    }

    /// 2 for a row of values, and 1 for a logger's row that has words too.
    fn likeness_to_data(&self) -> usize {
        let is_stamp = |cell: &str| {
            cell.starts_with(|c: char| c.is_ascii_digit())
                && (cell.contains(':') || cell.matches(['-', '/', '.']).count() == 2)
                && !cell.contains([',', ';', '|', '\t'])
        };
        let is_data = |cell: &&String| is_value(cell) || is_gap(cell) || is_stamp(cell);
        match self.cells.iter().filter(is_data).count() {
            count if count < 2 || self.is_comment => 0,
            count => 1 + usize::from(count == self.cells.len()),
        }
    }

    /// The cell in a column; empty when the row ends before it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// A problem on this row that reads "CELL COMPLAINT".
    pub fn problem(&self, cell: &str, complaint: &str) -> Problem {
        Problem::new(format!("{} {complaint}", quote(cell))).at_line(self.line)
    }
}

fn is_value(cell: &str) -> bool {
    match number::split(cell) {
        ("", word) => word.is_empty() || truth(word).is_some(),
        (digits, unit) => {
            let any_mark = Marks { comma_is_decimal: Some(true), point_is_decimal: true };
            let is_unit = unit.len() < 10
                && !unit.contains(|c: char| c.is_ascii_digit() || ",;|".contains(c));
            is_unit && number::parse(digits, any_mark).is_ok()
        }
    }
}

/// Whether a cell stands for a missing value.
pub(crate) fn is_gap(cell: &str) -> bool {
    !cell.starts_with(|c: char| c.is_ascii_digit())
        && (GAP_WORDS.iter().any(|word| cell.eq_ignore_ascii_case(word))
            || is_spreadsheet_error(cell))
}

/// Each line is split alone, so that a stray quote in a title cannot swallow the data.
fn rows<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    delimiter: u8,
) -> impl Iterator<Item = Row> {
    let mut splitter = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    let row = move |(index, line): (usize, &str)| {
        // Most lines of a long file hold nothing to undo.
        let is_plain = !line.bytes().any(|byte| b"#!%\"'".contains(&byte)) && !line.contains("//");
        let (content, is_comment) = if is_plain { (line, false) } else { uncommented(line) };
        let mut cells = match delimiter {
            b' ' => blank_separated(content),
            _ if is_plain => {
                line.split(char::from(delimiter)).map(|cell| cell.trim().into()).collect()
            }
            _ => delimited(&mut splitter, content),
        };
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        (!cells.is_empty()).then_some(Row { line: index + 1, cells, is_comment })
    };
    lines.filter_map(row)
}

/// The text of a line that is a comment, or else the line up to its comment; and which it is.
fn uncommented(line: &str) -> (&str, bool) {
    let start = line.trim_start();
    let start = start.strip_prefix('"').unwrap_or(start);
    let comment = ["#", "!", "%", "//"].iter().find_map(|mark| start.strip_prefix(mark));
    if let Some(comment) = comment.filter(|_| !is_spreadsheet_error(line)) {
        return (comment, true);
    }
    let marks = line.match_indices(" #").chain(line.match_indices(" !"));
    let starts = marks.map(|(at, _)| at).filter(|&at| !is_spreadsheet_error(&line[at..]));
    (starts.min().map_or(line, |end| &line[..end]), false)
}

/// Whether the text starts with a cell such as `#N/A` or `#DIV/0!`, which is no comment.
fn is_spreadsheet_error(text: &str) -> bool {
    let Some(rest) = text.trim_start().trim_start_matches('"').strip_prefix('#') else {
        return false;
    };
    let word = rest.split(|c: char| c.is_whitespace() || ",;|\"".contains(c)).next().unwrap_or("");
    SPREADSHEET_ERRORS.split(' ').any(|error| error == word)
}

fn delimited(splitter: &mut csv_core::Reader, line: &str) -> Vec<String> {
    use csv_core::ReadFieldResult::{Field, InputEmpty};
    splitter.reset();
    // A quote counts only at the start of a cell, and people put a space after the comma.
    let line =
        line.split('"').map(|piece| piece.trim_end_matches(' ')).collect::<Vec<_>>().join("\"");
    let (mut rest, mut cells) = (line.as_bytes(), Vec::new());
    let (mut buffer, mut filled) = (vec![0; line.len() + 1], 0);
    loop {
        let (result, read, written) = splitter.read_field(rest, &mut buffer[filled..]);
        (rest, filled) = (&rest[read..], filled + written);
        match result {
            InputEmpty => {}
            Field { .. } => cells
                .push(unquoted(&String::from_utf8_lossy(&buffer[..std::mem::take(&mut filled)]))),
            _ => return cells,
        }
    }
}

/// A unit in brackets belongs to the heading before it, unless the row holds only units.
fn blank_separated(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match cells.last_mut() {
            Some(last) if word.starts_with(['[', '(']) && !last.ends_with([']', ')']) => {
                last.push_str(word.trim_end_matches('"'))
            }
            _ => cells.push(unquoted(word.trim_matches('"'))),
        }
    }
    cells
}

/// Single quotes are not CSV's, so the splitter leaves them.
fn unquoted(cell: &str) -> String {
    let cell = cell.trim();
    let inner = ['"', '\''].iter().find_map(|&mark| cell.strip_prefix(mark)?.strip_suffix(mark));
    inner.unwrap_or(cell).trim().to_owned()
}

/// The name and the unit of a heading such as `speed [rpm]`, `Speed (rpm)`, `speed / rpm` or `wind m/s`.
pub(crate) fn heading(cell: &str) -> (String, &str) {
    let speed = || {
        let (name, unit) = cell.trim_end().rsplit_once(' ')?;
        let is_speed = unit.contains('/') && Conversion::new(unit, Unit::MetrePerSecond).is_ok();
        is_speed.then(|| (name.trim_end_matches([' ', '/', ',']), unit))
    };
    let split = cell
        .split_once(['[', '(', '{'])
        .or(cell.split_once(" in "))
        .or_else(speed)
        .or(cell.split_once(['/', ',']));
    let (name, unit) = split.unwrap_or((cell, ""));
    let unit = unit.trim();
    let is_bracketed = cell.contains(['[', '(', '{']);
    (
        normalise(name),
        unit.strip_suffix([']', ')', '}']).filter(|_| is_bracketed).unwrap_or(unit).trim(),
    )
}
