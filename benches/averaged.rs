//! Times the averaged Piggott turbine beside the resolved one, through the shared library, and
//! compares their results on half an hour of turbulent wind. An averaged run starts with an empty
//! table, so its time holds the filling. Each case keeps its best round.

#[path = "../tests/averaged/wind.rs"]
mod wind;

use std::time::Instant;

use axflux::fmi2::loader::Binary;
use axflux::package::Library;
use axflux::series::Steppable;
use axflux::{Port, Result, spec};

const MACHINE: &str = include_str!("../examples/machines/piggott_turbine.toml");
const FURLING: &str = "turbine.regulation=furling turbine.furling_wind=10";
/// A debug build only shows that the cases run.
const IS_BRIEF: bool = cfg!(debug_assertions);

struct Weather {
    name: &'static str,
    step: f64,
    winds: Vec<f64>,
    /// The part of them that the resolved run takes.
    sample: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Outcome {
    /// Per simulated second.
    cost: f64,
    charge: f64,
    hottest: f64,
}

/// Ramps from each wind to the next, in so many parts.
fn run(binary: &Binary, settings: &str, winds: &[f64], step: f64, parts: u32) -> Result<Outcome> {
    let settings: Vec<_> = settings.split_whitespace().map(String::from).collect();
    let spec = spec::read_text(MACHINE, None, &settings)?.spec;
    let mut turbine = binary.instantiate_text(&spec.to_toml())?;
    turbine.initialize(0.0)?;
    let (mut time, mut charge, mut hottest) = (0.0, 0.0, 0.0f64);
    let (start, part) = (Instant::now(), step / f64::from(parts));
    for pair in winds.windows(2) {
        turbine.set_input(Port::WindSpeed, pair[0], Some((pair[1] - pair[0]) / step))?;
        for _ in 0..parts {
            turbine.do_step(time, part)?;
            (time, charge) = (time + part, charge + turbine.get(Port::MeanDcCurrent)? * part);
        }
        if winds.len() < 2000 && spec.has_table("thermal") {
            hottest = hottest.max(turbine.get(Port::WindingTemperature)?);
        }
    }
    Ok(Outcome { cost: start.elapsed().as_secs_f64() / time, charge, hottest })
}

/// The most memory that the process has held, where the system says.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim().into()
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join(libloading::library_filename("axflux"));
    std::fs::write(&path, Library::host()?.bytes)?;
    let binary = Binary::open(&path)?;
    let (shortening, rounds) = if IS_BRIEF { (100, 1) } else { (1, 3) };
    let day = Vec::from_iter(wind::turbulent(7.0).take(86_400 / shortening + 1));
    let year = Vec::from_iter(wind::ten_minute(5.0).take(52_560 / shortening + 1));
    let (half_hour, months) =
        (day[..=1800 / shortening].to_vec(), year.iter().copied().step_by(4380));
    let weathers = [
        Weather { name: "a day of 1 Hz wind", step: 1.0, sample: half_hour, winds: day },
        Weather {
            name: "a year of ten-minute wind",
            step: 600.0,
            sample: months.chain([5.0]).collect(),
            winds: year,
        },
    ];
    let heated = format!("{} {FURLING}", wind::PIGGOTT_HEAT);
    println!(
        "| turbine | wind | averaged step | resolved, per second | times as fast | peak memory |"
    );
    println!("|---|---|---|---|---|---|");
    let mut comparisons = Vec::new();
    for (name, settings) in [("as shipped", ""), ("furling, with heat", heated.as_str())] {
        let averaging = format!("{settings} solver.method=averaged");
        for Weather { name: weather, step, winds, sample } in &weathers {
            let (mut averaged, mut resolved) = (f64::MAX, None::<Outcome>);
            for _ in 0..rounds {
                averaged = averaged.min(run(&binary, &averaging, winds, *step, 1)?.cost);
                let next = run(&binary, settings, sample, *step, step.sqrt() as u32)?;
                resolved = resolved.filter(|best| best.cost < next.cost).or(Some(next));
            }
            let resolved = resolved.expect("there was a round");
            println!(
                "| {name} | {weather} | {:.1} us | {:.0} us | {:.0} | {} |",
                averaged * step * 1e6,
                resolved.cost * 1e6,
                resolved.cost / averaged,
                peak_memory()
            );
            if *step == 1.0 {
                comparisons.push((name, resolved, run(&binary, &averaging, sample, *step, 1)?));
            }
        }
    }
    for (name, resolved, averaged) in comparisons {
        println!(
            "{name}, in the first {} s of the day: the charge differs by {:.4} %, and the hottest \
             winding by {:.4} K; with its table to fill, that run is {:.0} times as fast",
            weathers[0].sample.len() - 1,
            100.0 * (averaged.charge / resolved.charge - 1.0),
            averaged.hottest - resolved.hottest,
            resolved.cost / averaged.cost
        );
    }
    Ok(())
}
