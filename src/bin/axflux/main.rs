//! The `axflux` command.

mod commands;
mod console;
mod logger;
mod machine_file;
mod output;
mod recording;
mod site;
mod study_file;
mod table;

use std::process::ExitCode;

use clap::Parser;

/// Axial-flux generators and motors as FMI 2.0 models, computed from their dimensions.
#[derive(Parser)]
#[command(
    name = "axflux",
    version,
    after_help = "Start with `axflux demo`, or with `axflux new coreless -o my.toml`."
)]
struct CommandLine {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    let CommandLine { command } = CommandLine::parse();
    console::handle_signals();
    axflux::package::Library::embed(include!(concat!(env!("OUT_DIR"), "/own_library.rs")));
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| command.run())) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(error)) => {
            console::report(&error);
            ExitCode::from(if error.is_bad_input() { 2 } else { 1 })
        }
        Err(_) => ExitCode::FAILURE,
    }
}
