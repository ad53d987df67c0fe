//! The arguments that say how a logger's files are read.

use std::path::PathBuf;

use axflux::series::{DateOrder, InputFile, Options, Rename, share_clock};
use axflux::spec::{Choice, normalise, quote};
use axflux::{Error, Result, Spec};

use crate::{console, output};

#[derive(clap::Args)]
pub struct Logger {
    /// Takes a logger's column for an input, as in WS_Avg=wind_speed or 'n=speed[rpm]', or for
    /// the time; COLUMN= skips it; may be repeated
    #[arg(long, value_name = "COLUMN=INPUT")]
    rename: Vec<String>,
    /// The order of day, month and year in dates that do not decide it: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER", value_parser = date_order)]
    date_order: Option<DateOrder>,
}

fn date_order(word: &str) -> std::result::Result<DateOrder, String> {
    let found = DateOrder::ALL.iter().find(|order| order.word() == normalise(word));
    found.copied().ok_or_else(|| format!("give one of {}", DateOrder::WORDS.join(", ")))
}

impl Logger {
    pub fn is_given(&self) -> bool {
        !self.rename.is_empty() || self.date_order.is_some()
    }

    /// Reads input files onto one clock, and prints their warnings.
    pub fn read(&self, paths: &[PathBuf], spec: &Spec, options: Options) -> Result<Vec<InputFile>> {
        let renames = self.rename.iter().map(|text| Rename::parse(text, spec));
        let options = Options {
            renames: renames.collect::<Result<_>>()?,
            date_order: self.date_order,
            ..options
        };
        let open = |path: &PathBuf| {
            output::protect(path);
            InputFile::open(path, spec, &options).map_err(|error| error.in_file(path))
        };
        let mut files = paths.iter().map(open).collect::<Result<Vec<_>>>()?;
        share_clock(&mut files)?;
        files.iter().zip(paths).for_each(|(file, path)| console::warn(path, &file.warnings));
        let is_idle = |rename: &&Rename| !files.iter().any(|file| file.has_column(rename));
        match options.renames.iter().find(is_idle) {
            Some(rename) => Err(Error::input(format!(
                "--rename names {}, which heads no column of an input file; check its spelling",
                quote(rename.column())
            ))),
            None => Ok(files),
        }
    }
}
