//! A run, streamed to a CSV and a plot.

use std::path::Path;

use axflux::report::plot::{Chart, Panel, Trace, axis_label};
use axflux::series::{Playback, Steppable};
use axflux::spec::{Causality, Conversion, Unit, significant};
use axflux::{Port, Result, Spec};

use crate::console::{self, Progress};
use crate::output::Output;
use crate::table::Table;

/// The units of a plot's time: from which time each is used, its seconds and its symbol.
const TIME_UNITS: [(f64, f64, &str); 3] =
    [(0.0, 1.0, "s"), (1e4, 3600.0, "h"), (1e6, 86_400.0, "d")];

/// What to keep of a run, and where.
pub struct Recording<'a> {
    pub spec: &'a Spec,
    /// The ports in the CSV and in the plot; when empty, every output and the telling ports.
    pub columns: &'a [Port],
    /// `None` for standard output.
    pub csv: Option<&'a Path>,
    pub plot: Option<&'a Path>,
}

impl Recording<'_> {
    pub fn record(&self, playback: Playback, machine: &mut impl Steppable) -> Result<()> {
        let (written, mut plotted) = match self.columns {
            [] => (Port::of(self.spec, Causality::Output).collect(), self.telling_ports(&playback)),
            chosen => (chosen.to_vec(), chosen.to_vec()),
        };
        plotted.retain(|_| self.plot.is_some());
        let plot = self.plot.map(|path| Output::create(Some(path))).transpose()?;
        let names = written.iter().map(|port| port.variable().name);
        let mut table = Table::create(self.csv, ["time"].into_iter().chain(names))?;
        let mut traces = vec![Trace::new(playback.rows()); plotted.len()];

        let (progress, mut done) = (Progress::new(playback.rows()), 0);
        // Reading the clock costs a good part of a short step.
        let stride = (playback.rows() / 10_000).clamp(1, 256);
        let mut reach: f64 = 0.0;
        console::watch_interrupt();
        playback.run(machine, &[&written[..], &plotted].concat(), |time, values| {
            let (cells, samples) = values.split_at(written.len());
            table.row([time].into_iter().chain(cells.iter().copied()))?;
            traces.iter_mut().zip(samples).for_each(|(trace, &value)| trace.push(time, value));
            (done, reach) = (done + 1, reach.max(time.abs()));
            if done % stride == 0 {
                progress.show(done, || format!("at {} s", significant(time, 4)));
            }
            console::unless_interrupted()
        })?;
        table.finish()?;
        plot.map_or(Ok(()), |plot| plot.finish_with(self.chart(&plotted, traces, reach).to_svg()))
    }

    /// The inputs that change, and the outputs that show what these modes do.
    fn telling_ports(&self, playback: &Playback) -> Vec<Port> {
        use Port::*;
        let is_output = |port: Port| port.causality(self.spec) == Some(Causality::Output);
        let electrical: &[Port] = match is_output(MeanDcCurrent) {
            true => &[CurrentA, RmsCurrent, MeanDcCurrent],
            false => &[
                VoltageA, VoltageB, VoltageC, RmsVoltage, CurrentA, CurrentB, CurrentC, RmsCurrent,
            ],
        };
        let shown =
            [&[Speed, MeanTorque], electrical, &[WindingTemperature, MagnetTemperature]].concat();
        playback.ports().chain(shown.into_iter().filter(|&port| is_output(port))).collect()
    }

    /// Ports of one unit share a panel.
    fn chart(&self, ports: &[Port], traces: Vec<Trace>, reach: f64) -> Chart {
        let mut groups: Vec<(Unit, Panel)> = Vec::new();
        let (_, seconds, time_unit) =
            TIME_UNITS.into_iter().rfind(|unit| reach >= unit.0).unwrap_or(TIME_UNITS[0]);
        for (port, trace) in ports.iter().zip(traces) {
            let (unit, name) = (port.unit(self.spec), port.variable().name);
            let (conversion, mut line) = (Conversion::everyday(unit), trace.into_line(name));
            line.points
                .iter_mut()
                .for_each(|(x, y)| (*x, *y) = (*x / seconds, conversion.to_typed(*y)));
            match groups.iter_mut().find(|group| group.0 == unit && unit != Unit::One) {
                Some((_, panel)) => panel.lines.push(line),
                None => groups.push((unit, Panel::new("", [line]))),
            }
        }
        let panel = |(unit, mut panel): (Unit, Panel)| {
            let name = match &mut panel.lines[..] {
                [only] if only.label.len() <= 14 || unit == Unit::One => {
                    std::mem::take(&mut only.label)
                }
                _ => quantity_name(unit).to_owned(),
            };
            Panel { y_label: axis_label(&name, unit.everyday()), ..panel }
        };
        Chart {
            title: self.spec.name.clone(),
            x_label: axis_label("time", time_unit),
            panels: groups.into_iter().map(panel).collect(),
        }
    }
}

fn quantity_name(unit: Unit) -> &'static str {
    match unit {
        Unit::Volt => "voltage",
        Unit::Ampere => "current",
        Unit::NewtonMetre => "torque",
        Unit::RadianPerSecond => "speed",
        Unit::Radian => "angle",
        Unit::Watt => "power",
        Unit::Kelvin => "temperature",
        Unit::Ohm => "resistance",
        Unit::Hertz => "frequency",
        Unit::Joule => "energy",
        _ => "value",
    }
}
