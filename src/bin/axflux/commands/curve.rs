//! `axflux curve`

use std::path::PathBuf;

use axflux::report::curves::Curve;
use axflux::report::energy::check_turbine;
use axflux::spec::keys::{machine::has_magnets, site::CUT_OUT_WIND, turbine::has_turbine};
use axflux::spec::{Unit, Work, driven_by_wind, parse_quantity, significant};
use axflux::steady::{Feed, SteadyMachine};
use axflux::{Error, Port, Result, Spec};

use crate::console;
use crate::machine_file::{Machine, MachineFile, quantity, within};
use crate::output::Output;
use crate::site::SiteOptions;
use crate::table::Table;

/// Write steady curves against speed, or a turbine's power curve, as CSV
#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    #[command(flatten)]
    machine: MachineFile,
    /// Feeds this rms line current instead of the file's terminals; negative generates
    #[arg(long, value_parser = quantity(Unit::Ampere), conflicts_with = "voltage", allow_hyphen_values = true)]
    current: Option<f64>,
    /// Feeds this rms line-to-neutral voltage instead of the file's terminals
    #[arg(long, value_parser = quantity(Unit::Volt))]
    voltage: Option<f64>,
    /// The supply's frequency on a disc machine, instead of supply_frequency
    #[arg(long, value_parser = quantity(Unit::Hertz), allow_hyphen_values = true)]
    frequency: Option<f64>,
    /// What varies [default: wind for a turbine on its own terminals, or else speed]
    #[arg(long)]
    against: Option<Axis>,
    /// The first speed or wind speed, in SI or with a unit
    #[arg(long, value_name = "SPEED", default_value = "0", allow_hyphen_values = true)]
    from: String,
    /// The last one [default: past the machine's own speed; site.cut_out_wind or 25 m/s]. A turbine stops above it
    #[arg(long, value_name = "SPEED", allow_hyphen_values = true)]
    to: Option<String>,
    /// The number of rows
    #[arg(long, default_value_t = 101, value_parser = clap::value_parser!(u32).range(2..=10_000))]
    points: u32,
    /// Also draws the curves
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Where the CSV goes, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    site: SiteOptions,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Axis {
    Speed,
    Wind,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let file = arguments.machine.read()?;
    let spec = file.spec();
    let axis = arguments.axis(spec)?;
    let (spec, mut warnings) = match axis {
        Axis::Speed => (spec.clone(), Vec::new()),
        Axis::Wind => driven_by_wind(spec)?,
    };
    if arguments.feed().is_none() {
        let work = if axis == Axis::Wind { Work::PowerCurve } else { Work::SpeedCurve };
        warnings.extend(work.doubts(&spec));
    }
    file.warn(&warnings);
    let mut machine = file.locate(SteadyMachine::new(&spec, &file.circuit()?))?;
    if let Some(frequency) = arguments.frequency {
        machine.set_input(Port::SupplyFrequency, frequency)?;
    }
    let plot = arguments.plot.as_deref().map(|path| Output::create(Some(path))).transpose()?;
    let curve = match axis {
        Axis::Speed => arguments.against_speed(&file, &machine)?,
        Axis::Wind => arguments.against_wind(&file, machine)?,
    };
    file.warn(&curve.warnings);
    let mut table =
        Table::create(arguments.output.as_deref(), curve.columns.iter().map(|column| column.name))?;
    for row in 0..arguments.points as usize {
        table.row(curve.columns.iter().map(|column| column.values[row]))?;
    }
    if let Some(plot) = plot {
        plot.finish_with(curve.chart().to_svg())?;
    }
    table.finish()?;
    if axis == Axis::Wind {
        let factor = curve
            .capacity_factor
            .map(|factor| format!("; capacity factor {} %", significant(100.0 * factor, 3)));
        console::note(curve.title + &factor.unwrap_or_default());
    }
    Ok(())
}

impl Arguments {
    fn feed(&self) -> Option<Feed> {
        self.current.map(Feed::Current).or(self.voltage.map(Feed::Voltage))
    }

    /// Refuses the options that the curve would ignore.
    fn axis(&self, spec: &Spec) -> Result<Axis> {
        self.site.check()?;
        let of_site = self.site.given();
        let is_windy = of_site.is_some() || (has_turbine(spec) && self.feed().is_none());
        let axis = self.against.unwrap_or(if is_windy { Axis::Wind } else { Axis::Speed });
        let refusal = match (axis, of_site) {
            _ if self.frequency.is_some() && has_magnets(spec) => {
                "--frequency is for a disc machine; a magnet machine's follows its speed".into()
            }
            (Axis::Speed, Some(option)) => format!("{option} needs --against wind"),
            (Axis::Wind, _) if self.feed().is_some() => {
                "--current and --voltage need --against speed".into()
            }
            _ => return Ok(axis),
        };
        Err(Error::input(refusal))
    }

    /// The rows' values of an input.
    fn span(&self, port: Port, last: impl FnOnce() -> f64) -> Result<Vec<f64>> {
        let variable = port.variable();
        let parse = |option: &str, text: &str| {
            let refused = |complaint| Error::input(format!("--{option} {text:?} {complaint}"));
            let value = parse_quantity(text, variable.unit).map_err(refused)?;
            let least = if port == Port::WindSpeed { 0.0 } else { variable.min };
            within(option, value, [least, variable.max], variable.unit)
        };
        let from = parse("from", &self.from)?;
        let to = match &self.to {
            Some(text) => parse("to", text)?,
            None => last().clamp(variable.min, variable.max),
        };
        if to == from || (to < from && port == Port::WindSpeed) {
            let (from, to) = (variable.show(from), variable.show(to));
            return Err(Error::input(format!(
                "there is no curve from {from} to {to}; give a higher --to"
            )));
        }
        let steps = f64::from(self.points - 1);
        let value = |row: u32| (from * (steps - f64::from(row)) + to * f64::from(row)) / steps;
        Ok((0..self.points).map(|row| value(row).clamp(from.min(to), from.max(to))).collect())
    }

    fn against_speed(&self, file: &Machine, machine: &SteadyMachine) -> Result<Curve> {
        let feed = match self.feed() {
            Some(Feed::Current(rms)) => {
                Feed::Current(within("current", rms, [-1e9, 1e9], Unit::Ampere)?)
            }
            Some(Feed::Voltage(rms)) => {
                Feed::Voltage(within("voltage", rms, [0.0, 1e9], Unit::Volt)?)
            }
            _ => machine.own_feed().ok_or_else(outside_feed)?,
        };
        let speeds = self.span(Port::Speed, || machine.speed_range(feed))?;
        file.locate(Curve::against_speed(file.spec(), machine, feed, &speeds))
    }

    fn against_wind(&self, file: &Machine, machine: SteadyMachine) -> Result<Curve> {
        let spec = file.spec();
        file.locate(check_turbine(spec, &machine))?;
        let cut_out = spec.require(&CUT_OUT_WIND)?;
        let winds = self.span(Port::WindSpeed, || cut_out)?;
        let site = self.site.read(spec, winds[winds.len() - 1])?;
        file.locate(Curve::against_wind(spec, machine, &site, &winds))
    }
}

fn outside_feed() -> Error {
    Error::input(
        "the terminals are fed from outside, so the file has no curve of its own; give --current or --voltage",
    )
}
