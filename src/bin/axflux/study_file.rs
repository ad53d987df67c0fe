//! The arguments that `sweep` and `optimize` share.

use std::path::PathBuf;

use axflux::design::{Goal, Request, Study};
use axflux::{Error, Result};

use crate::{console, output};

#[derive(clap::Args)]
pub struct StudyFile {
    /// A study file, or a machine file
    pub file: PathBuf,
    /// A variable, in place of the file's: KEY=FROM:TO, KEY=FROM:TO:POINTS or KEY=A,B,C; may be repeated
    #[arg(long, value_name = "KEY=VALUES")]
    vary: Vec<String>,
    /// Lets a key follow others, as in --tie 'winding.hole_length=magnet.length + 2 mm'
    #[arg(long, value_name = "KEY=FORMULA")]
    tie: Vec<String>,
    /// Changes a key, as in --set magnet.thickness=12mm; an empty value removes it
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The results to report: any names of `inspect --json`, or formulas of them
    #[arg(long, value_name = "NAME,...")]
    columns: Vec<String>,
    /// The objective: efficiency, efficiency_and_torque_density, mass, cost or annual_energy
    #[arg(long, value_name = "NAME", group = "goal")]
    objective: Option<String>,
    /// A formula to make small, as the objective
    #[arg(
        long,
        alias = "minimise",
        value_name = "FORMULA",
        group = "goal",
        allow_hyphen_values = true
    )]
    minimize: Option<String>,
    /// A formula to make large, as the objective
    #[arg(
        long,
        alias = "maximise",
        value_name = "FORMULA",
        group = "goal",
        allow_hyphen_values = true
    )]
    maximize: Option<String>,
    /// The number of threads; it does not change the result [default: all cores]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl StudyFile {
    /// Starts the threads, reads the study, and prints its warnings.
    pub fn read(&self) -> Result<Study> {
        let goal = (self.objective.clone().map(Goal::Named))
            .or(self.minimize.clone().map(Goal::Minimize))
            .or(self.maximize.clone().map(Goal::Maximize));
        let request = Request {
            set: self.set.clone(),
            vary: self.vary.clone(),
            ties: self.tie.clone(),
            columns: self.columns.iter().flat_map(|list| formulas(list)).collect(),
            goal,
        };
        // Reading solves the first design, whose power curve already uses the threads.
        let threads = self.threads.map_or(0, usize::from);
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global().map_err(|cause| {
            Error::failure(format!("cannot start the threads: {cause}; give fewer --threads"))
        })?;
        let study = Study::read(&self.file, &request)?;
        study.warnings.iter().for_each(|warning| console::note(format_args!("warning: {warning}")));
        study.files.iter().for_each(|file| output::protect(file));
        Ok(study)
    }
}

/// The items of a list, whose commas part them only outside parentheses.
fn formulas(list: &str) -> impl Iterator<Item = String> {
    let mut depth = 0;
    let parts = move |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth <= 0
    };
    list.split(parts).map(String::from)
}
