//! Whole turbines in changing wind.

use axflux::{Port, Simulation};

use crate::AVERAGED;
use crate::common::{assert_near, shipped_spec, start};
use crate::wind::{PIGGOTT_HEAT, ten_minute, turbulent};

const FURLING: &str = "turbine.regulation=furling turbine.furling_wind=10";
const PITCHED: &str = "turbine.regulation=pitch turbine.rated_power=5.3MW \
                       turbine.rated_speed=12.1rpm turbine.minimum_speed=6.9rpm";

fn turbine(name: &str, settings: &str) -> Simulation {
    start(&shipped_spec(name, settings))
}

/// The charge, and a port's value after each step. The wind ramps to each value, or else jumps.
fn blow(
    run: &mut Simulation,
    winds: impl Iterator<Item = f64>,
    (step, ramps): (f64, bool),
    port: Port,
) -> (f64, Vec<f64>) {
    let (mut charge, mut values) = (0.0, Vec::new());
    for wind in winds {
        match ramps {
            true => {
                let rate = (wind - run.get(Port::WindSpeed)) / step;
                run.set_input_rate(Port::WindSpeed, rate).unwrap()
            }
            false => run.set_input(Port::WindSpeed, wind).unwrap(),
        }
        run.step(step).unwrap();
        charge += step * run.get(Port::MeanDcCurrent);
        values.push(run.get(port));
    }
    (charge, values)
}

fn widest_gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

fn has_doubts(run: &mut Simulation) -> bool {
    run.take_warnings().iter().any(|warning| warning.message.contains("solver.method"))
}

#[test]
fn half_an_hour_of_turbulence_gives_the_resolved_charge_and_temperature() {
    let [(charge, heat), (resolved_charge, resolved_heat)] = [AVERAGED, "solver.tolerance=1e-5"]
        .map(|method| {
            let mut run = turbine("piggott_turbine", &format!("{PIGGOTT_HEAT} {method}"));
            let result =
                blow(&mut run, turbulent(8.0).take(1800), (1.0, true), Port::WindingTemperature);
            assert!(!has_doubts(&mut run));
            result
        });
    let gap = widest_gap(&heat, &resolved_heat);
    println!(
        "charge {:.1e}, {gap:.1e} K of {:.1} K",
        charge / resolved_charge - 1.0,
        heat[1799] - heat[0]
    );
    assert!(heat[1799] > heat[0] + 15.0 && gap < 1e-3);
    assert_near(charge, resolved_charge, 1e-5 * resolved_charge, "charge");
}

#[test]
fn a_pitched_turbine_on_two_masses_follows_its_resolved_run_through_gusts_and_a_trip() {
    let [averaged, resolved] = [AVERAGED, ""].map(|method| {
        let settings = format!("{PITCHED} faults.resistance=0 inputs.u_dc=1400 shaft.initial_speed=1170rpm inputs.wind_speed=12 {method}");
        let mut run = turbine("nrel_5mw", &settings);
        let (charge, mut speeds) = blow(&mut run, turbulent(12.0).take(40), (1.0, true), Port::Speed);
        run.set_input(Port::Trip, 1.0).unwrap();
        speeds.extend(blow(&mut run, [12.0; 3].into_iter(), (1.0, true), Port::Speed).1);
        (charge, speeds, run.get(Port::BladePitch))
    });
    assert_near(averaged.0, resolved.0, 1e-4 * resolved.0, "charge");
    assert!(widest_gap(&averaged.1, &resolved.1) < 0.1);
    assert_near(averaged.2, resolved.2, 1e-3, "pitch");
}

/// Days with calms and storms. The reference takes steps that its transients do not hide in.
#[test]
fn ten_minute_steps_give_what_short_tight_ones_give() {
    let piggott = format!("{FURLING} {PIGGOTT_HEAT}");
    for (name, settings, mean) in [("piggott_turbine", &*piggott, 6.0), ("nrel_5mw", PITCHED, 10.0)]
    {
        for ramps in [true, false] {
            let winds = || ten_minute(mean).step_by(9).take(60).chain([0.0, 0.0, 7.0, 24.0, 3.0]);
            let mut long = turbine(name, &format!("{settings} {AVERAGED}"));
            let mut short = turbine(name, &format!("{settings} {AVERAGED} solver.tolerance=1e-8"));
            let (charge, speeds) = blow(&mut long, winds(), (600.0, ramps), Port::Speed);
            let (mut exact, mut exact_speeds) = (0.0, Vec::new());
            for wind in winds() {
                let before = if ramps { short.get(Port::WindSpeed) } else { wind };
                let parts = (1..=30).map(|part| before + (wind - before) * f64::from(part) / 30.0);
                let (charge, speeds) = blow(&mut short, parts, (20.0, ramps), Port::Speed);
                exact += charge;
                exact_speeds.extend(speeds.last());
            }
            let gap =
                widest_gap(&speeds, &exact_speeds) / speeds.iter().copied().fold(0.0, f64::max);
            println!("{name} {ramps}: charge {:.1e}, speed {gap:.1e}", charge / exact - 1.0);
            assert_near(charge, exact, 1e-5 * exact, name);
            assert!(gap < 2e-4 && !has_doubts(&mut long), "{name}: {gap}");
        }
    }
}

#[test]
fn a_run_repeats_bit_for_bit_whatever_its_table_holds() {
    let spec = shipped_spec("piggott_turbine", &format!("{PIGGOTT_HEAT} {AVERAGED}"));
    let (mut first, mut second) = (start(&spec), start(&spec));
    let gusts =
        |run: &mut Simulation, mean| blow(run, turbulent(mean).take(50), (7.0, true), Port::Torque);
    first.set_input(Port::BatteryVoltage, 26.3).unwrap();
    gusts(&mut first, 9.0);
    let (saved, expected) = (first.snapshot(), gusts(&mut first, 6.0));
    for run in [&mut first, &mut second] {
        run.restore(&saved).unwrap();
        assert_eq!(gusts(run, 6.0), expected);
    }
}
