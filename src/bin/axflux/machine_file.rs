//! The arguments that name a machine, and messages that point into its file.

use std::path::PathBuf;

use axflux::circuit::FieldSolution;
use axflux::circuit::given::{self, Measured};
use axflux::spec::{self, Reading, Unit, significant};
use axflux::{Circuit, Error, Problem, Result, Spec};

use crate::{console, output};

#[derive(clap::Args)]
pub struct MachineFile {
    /// The machine file
    pub file: PathBuf,
    /// Changes a key, as in --set magnet.thickness=12mm; an empty value removes it
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
}

/// A machine that has been read.
pub struct Machine {
    path: PathBuf,
    reading: Reading,
}

impl MachineFile {
    /// Reads the file, and prints its warnings.
    pub fn read(&self) -> Result<Machine> {
        let reading =
            spec::read_file(&self.file, &self.set).map_err(|error| error.in_file(&self.file))?;
        console::warn(&self.file, &reading.warnings);
        reading.files.iter().for_each(|file| output::protect(file));
        let machine = Machine { path: self.file.clone(), reading };
        machine.warn(&self.hidden_settings(machine.spec()).unwrap_or_default());
        Ok(machine)
    }

    /// The file's given values that do not follow a dimension of `--set`.
    fn hidden_settings(&self, spec: &Spec) -> Option<Vec<Problem>> {
        self.set.first().and(given::replacing_keys(spec).next())?;
        let own = spec::read_file(&self.file, &[]).ok()?.spec;
        given::changed_keys(&own, spec).first()?;
        Some(given::hidden_changes(&Measured::new(&own, None)?, &Measured::new(spec, None)?))
    }
}

impl Machine {
    pub fn spec(&self) -> &Spec {
        &self.reading.spec
    }

    /// What the reader warned of.
    pub fn warnings(&self) -> &[Problem] {
        &self.reading.warnings
    }

    /// Gives the error of work on this machine its file and lines.
    pub fn locate<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.reading.locate(error).in_file(&self.path))
    }

    /// Prints warnings with their file and lines.
    pub fn warn(&self, warnings: &[Problem]) {
        let mut warnings = warnings.to_vec();
        self.reading.place(&mut warnings);
        console::warn(&self.path, &warnings);
    }

    /// The circuit of [`Self::solve`].
    pub fn circuit(&self) -> Result<Circuit> {
        Ok(self.solve()?.1)
    }

    /// Solves the field, and prints its warnings.
    pub fn solve(&self) -> Result<(FieldSolution, Circuit)> {
        let solution = self.locate(FieldSolution::new(self.spec()))?;
        self.warn(&solution.warnings);
        let circuit = self.locate(Circuit::from_solution(self.spec(), &solution))?;
        self.warn(&given::doubts(self.spec(), &solution, &circuit));
        Ok((solution, circuit))
    }
}

/// A parser for an argument that is a number with an optional unit.
pub fn quantity(unit: Unit) -> impl Fn(&str) -> std::result::Result<f64, String> + Clone {
    move |text| spec::parse_quantity(text, unit).map_err(|complaint| format!("it {complaint}"))
}

/// Refuses an option's value that is out of range.
pub fn within(option: &str, value: f64, [least, most]: [f64; 2], unit: Unit) -> Result<f64> {
    if (least..=most).contains(&value) {
        return Ok(value);
    }
    let [value, least, most] = [value, least, most].map(|number| significant(number, 6));
    let unit = if unit == Unit::One { String::new() } else { format!(" {}", unit.symbol()) };
    Err(Error::input(format!(
        "--{option} {value}{unit} is out of range; give {least} to {most}{unit}"
    )))
}
