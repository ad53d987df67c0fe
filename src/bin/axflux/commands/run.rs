//! `axflux run`

use std::path::PathBuf;

use axflux::series::{InputFile, Options, Playback, Steppable};
use axflux::spec::keys::machine::is_averaged;
use axflux::spec::{Unit, Variable, Work, normalise, quote, suggestion};
use axflux::{Circuit, Error, FieldSolution, Port, Result, Simulation, Spec};

use crate::console;
use crate::logger::Logger;
use crate::machine_file::{Machine, MachineFile, quantity};
use crate::recording::Recording;

/// Simulate a machine, and write its outputs as CSV
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    #[command(flatten)]
    machine: MachineFile,
    /// The last time, in seconds or with a unit
    #[arg(long, value_name = "TIME", default_value = "1", value_parser = quantity(Unit::Second))]
    stop: f64,
    /// The time between rows; it does not change the accuracy [default: 1ms, or with the averaged
    /// solver a thousandth of the run]
    #[arg(long, value_name = "TIME", value_parser = quantity(Unit::Second))]
    step: Option<f64>,
    /// The first time
    #[arg(long, value_name = "TIME", default_value = "0", value_parser = quantity(Unit::Second))]
    start: f64,
    /// Inputs and tunable keys over time: a CSV, or an OpenFAST uniform wind file; may be repeated
    #[arg(long, value_name = "FILE")]
    input: Vec<PathBuf>,
    #[command(flatten)]
    logger: Logger,
    /// The inputs and outputs to write and plot, instead of all outputs
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    columns: Vec<String>,
    /// Also draws the run
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Where the CSV goes, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let machine = arguments.machine.read()?;
    let spec = machine.spec();
    let named = arguments.columns.iter().filter(|name| normalise(name) != "time");
    let columns = named.map(|name| port(spec, name)).collect::<Result<Vec<_>>>()?;
    let streams = arguments.input_files(spec)?.iter().flat_map(InputFile::streams).collect();
    let playback = Playback::new(streams, [arguments.start, arguments.stop], arguments.step(spec))?;
    machine.warn(&Work::Run(&playback.ports().collect::<Vec<_>>()).doubts(spec));
    let (solution, circuit) = machine.solve()?;
    let simulation = machine.locate(Simulation::new(spec, &circuit, arguments.start))?;
    let (csv, plot) = (arguments.output.as_deref(), arguments.plot.as_deref());
    Recording { spec, columns: &columns, csv, plot }.record(
        playback,
        &mut Watched { simulation, machine: &machine, tuned: spec.clone(), solution },
    )
}

impl Arguments {
    fn step(&self, spec: &Spec) -> f64 {
        let seconds = if is_averaged(spec) { (self.stop - self.start).max(1.0) } else { 1.0 };
        self.step.unwrap_or(seconds / 1e3)
    }

    /// Reads the input files, and prints their warnings.
    fn input_files(&self, spec: &Spec) -> Result<Vec<InputFile>> {
        let options = Options { start: self.start, ..Options::default() };
        let files = self.logger.read(&self.input, spec, options)?;
        for (file, path) in files.iter().zip(&self.input) {
            console::warn(path, file.missed([self.start, self.stop]).as_slice());
        }
        Ok(files)
    }
}

/// A simulation whose warnings are printed as they arise.
struct Watched<'a> {
    simulation: Simulation,
    machine: &'a Machine,
    /// The machine with the tunable keys as they are now.
    tuned: Spec,
    solution: FieldSolution,
}

impl Steppable for Watched<'_> {
    fn set_input(&mut self, port: Port, value: f64, rate: Option<f64>) -> Result<()> {
        Steppable::set_input(&mut self.simulation, port, value, rate)
    }

    fn tune(&mut self, key: &'static Variable, value: f64) -> Result<()> {
        if self.tuned.get(key) == Some(value) {
            return Ok(());
        }
        self.tuned.set(key, value)?;
        self.simulation.retune(&self.tuned, &Circuit::from_solution(&self.tuned, &self.solution)?)
    }

    fn step(&mut self, time: f64, length: f64) -> Result<()> {
        let result = Steppable::step(&mut self.simulation, time, length);
        if self.simulation.has_warnings() {
            self.machine.warn(&self.simulation.take_warnings());
        }
        result
    }

    fn get(&mut self, port: Port) -> Result<f64> {
        Ok(self.simulation.get(port))
    }
}

fn port(spec: &Spec, name: &str) -> Result<Port> {
    let exists = |port: &Port| port.causality(spec).is_some();
    Port::find(&normalise(name)).filter(exists).ok_or_else(|| {
        let names = Port::ALL.iter().copied().filter(exists).map(|port| port.variable().name);
        let names: Vec<_> = names.collect();
        let all = format!("it has {}", names.join(", "));
        Error::input(format!(
            "--columns {} is no input or output of this machine; {}",
            quote(name),
            suggestion(name, names, &all)
        ))
    })
}
