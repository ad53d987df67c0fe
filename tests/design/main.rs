//! Sizing, sweeps and optimisation.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;
mod energy;
mod input;
mod optimize;
mod size;
mod sweep;

use std::path::{Path, PathBuf};
use std::process::Command;

fn example(name: &str) -> PathBuf {
    common::repository(&format!("examples/studies/{name}.toml"))
}

/// `axflux COMMAND FILE OPTIONS`, whose options spaces separate.
fn command(folder: &Path, name: &str, file: &Path, options: &str) -> Command {
    let mut command = common::axflux(folder);
    command.args(name.split(' ')).arg(file).args(options.split_whitespace());
    command
}

fn inspected(machine: &axflux::Spec, figure: &str) -> f64 {
    axflux::report::Inspection::new(machine).unwrap().figure(figure).unwrap().value
}

/// Runs a command until it shows progress, and presses Ctrl-C. Returns what it says after that.
#[cfg(unix)]
fn interrupt(command: &mut Command) -> String {
    use std::io::{BufRead, BufReader};

    let command = common::with_signals(command, libc::SIG_DFL);
    let mut child = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.contains(" % ") && !line.contains("nothing feasible")));
    let process = nix::unistd::Pid::from_raw(child.id() as i32);
    nix::sys::signal::kill(process, nix::sys::signal::SIGINT).unwrap();
    let rest: Vec<_> = lines.collect();
    assert_eq!(child.wait().unwrap().code(), Some(1));
    rest.join("\n")
}
