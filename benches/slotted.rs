//! How long the field of a slotted machine takes, beside sliced finite elements on the same points.
//!
//! The baseline needs a `python` with NGSolve on the PATH; without one it is left out.

#[path = "../tests/common/mod.rs"]
mod common;

use std::process::Command;
use std::time::Instant;

use axflux::circuit::FieldSolution;
use axflux::report::Inspection;
use axflux::spec::Choice;
use axflux::{Result, Spec, spec};
use common::{overrides, repository};
use serde_json::{Map, Value, json};

/// The least time of a few runs in seconds, and the last result.
fn timed(solve: fn(&Spec) -> Result<FieldSolution>, spec: &Spec) -> Result<(f64, FieldSolution)> {
    let (began, mut least) = (Instant::now(), f64::MAX);
    loop {
        let start = Instant::now();
        let solution = solve(spec)?;
        least = least.min(start.elapsed().as_secs_f64());
        if began.elapsed().as_secs_f64() > 1.0 {
            return Ok((least, solution));
        }
    }
}

fn finite_elements(spec: &Spec, solution: &FieldSolution) -> Option<f64> {
    let map = solution.circuit.map.as_ref()?;
    let number = |value: f64| if value.fract() == 0.0 { json!(value as i64) } else { json!(value) };
    let mut keys: Map<String, Value> =
        Inspection::parameters(spec).map(|key| (key.name.to_owned(), number(key.value))).collect();
    keys.insert("machine.kind".to_owned(), spec.kind().word().into());
    let [d, q] = map.currents();
    let job = json!({ "keys": keys, "d": d, "q": q, "angles": 2 * map.ripples() });
    let mut python = Command::new("python");
    python.env("OMP_NUM_THREADS", "1").env("OPENBLAS_NUM_THREADS", "1");
    let output = python
        .arg("-B")
        .arg(repository("tests/outside/slotted_baseline.py"))
        .arg(job.to_string())
        .output()
        .ok()?;
    String::from_utf8_lossy(&output.stdout).trim().parse().ok()
}

fn main() -> Result<()> {
    let huge =
        "machine.pole_pairs=500 stator.slots=1500 magnet.inner_radius=8 magnet.outer_radius=8.5";
    let cases = [
        ("yokeless_motor", "field.end_effects=false"),
        ("slotted_motor", "field.end_effects=false"),
        ("slotted_motor", "magnet.skew=15deg"),
        ("slotted_motor", huge),
        ("slotted_motor", "field.resolution=2"),
        ("yokeless_motor", "stator.slots=24 machine.pole_pairs=11 stator.slot_width=9mm"),
    ];
    // Times mean nothing without the optimiser, so such a build only shows that all this runs.
    let cases = if cfg!(debug_assertions) { &cases[1..2] } else { &cases[..] };
    for (name, settings) in cases {
        let path = repository(&format!("tests/slotted/cases/{name}.toml"));
        let spec = spec::read_file(&path, &overrides(settings))?.spec;
        let (no_load, _) = timed(FieldSolution::at_no_load, &spec)?;
        let (whole, solution) = timed(FieldSolution::new, &spec)?;
        println!(
            "{name} {settings}\n  no load {no_load:.3} s, with the map {whole:.3} s (aim: 0.3 s)"
        );
        if *settings == "field.end_effects=false" {
            match finite_elements(&spec, &solution) {
                Some(baseline) => println!(
                    "  finite elements {baseline:.0} s, ratio {:.4} (target: at most 0.01)",
                    whole / baseline
                ),
                None => println!("  finite elements left out: no python with NGSolve"),
            }
        }
    }
    Ok(())
}
