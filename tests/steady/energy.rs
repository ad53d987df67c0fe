//! The annual energy in Weibull's winds, and with turbulence.

use std::f64::consts::{PI, TAU};
use std::process::Command;

use axflux::report::Inspection;

use crate::common::*;

/// A turbine without losses or limits, whose power is `CUBE` times the cube of the wind.
pub const IDEAL: &str = "circuit.resistance=0 drive.current_limit=1e6 u_dc=1e5";
pub const CUBE: f64 = 0.5 * 1.225 * PI * 63.0 * 63.0 * 0.465861;
/// The kWh of a watt through a year.
pub const YEAR: f64 = 8.766;

pub fn curve(machine: &str, settings: &str, options: &str) -> Command {
    let mut command = axflux(&repository("examples/inputs"));
    command.arg("curve").arg(shipped_path(machine)).args(options.split_whitespace());
    command.args(overrides(settings).iter().flat_map(|setting| ["--set", setting]));
    command
}

pub fn last_energy(csv: &str) -> f64 {
    *column(csv, "annual_energy_kwh").last().unwrap()
}

fn figure(machine: &str, settings: &str, name: &str) -> f64 {
    Inspection::new(&shipped_spec(machine, settings)).unwrap().figure(name).unwrap().value
}

#[test]
fn a_cube_has_the_closed_forms_of_weibull_and_turbulence() {
    let beyond = |wind: f64| (-(wind / 7.0).powi(3)).exp();
    let below_nine = 343.0 * (1.0 - (1.0 + 729.0 / 343.0) * beyond(9.0));
    for (options, mean_cube) in [
        ("--weibull-scale 7 --weibull-shape 3", 343.0),
        ("--weibull-scale 4 --weibull-shape 1.5 --to 40", 2.0 * 64.0),
        ("--mean-wind 3 --weibull-shape 1 --to 90", 6.0 * 27.0),
        ("--mean-wind 5 --turbulence 20%", 6.0 / PI * 125.0 * (1.0 + 3.0 * 0.04)),
        ("--weibull-scale 7 --weibull-shape 3 --to 9", below_nine),
        // The turbine runs on through the gusts above its cut-out.
        ("--weibull-scale 7 --weibull-shape 3 --to 9 --turbulence 0.1", below_nine * 1.03),
        (
            "--weibull-scale 7 --weibull-shape 3 --rated-wind 8.3 --to 11",
            343.0 * (1.0 - beyond(8.3)) - 8.3f64.powi(3) * beyond(11.0),
        ),
    ] {
        for rows in ["--points 2", "--from 2 --points 37"] {
            let csv = succeed(&mut curve("nrel_5mw", IDEAL, &format!("{options} {rows}")));
            let expected = YEAR * CUBE * mean_cube;
            assert_near(last_energy(&csv), expected, 1e-4 * expected, options);
        }
    }
}

#[test]
fn turbulence_raises_the_cube_and_rounds_the_knee() {
    let csv = succeed(&mut curve("nrel_5mw", IDEAL, "--turbulence 10% --rated-wind 10 --points 6"));
    let (steady, turbulent) = (column(&csv, "power"), column(&csv, "turbulent_power"));
    // Half of the gusts meet the plateau.
    let at_knee = 1.0 + 1.5 * 0.01 - (3.0 * 0.1 + 2.0 * 0.001) / TAU.sqrt();
    for (row, ratio) in [(1, 1.03), (2, at_knee), (5, 1.0)] {
        assert_near(turbulent[row] / steady[row], ratio, 1e-4, &format!("row {row}"));
    }
}

#[test]
fn a_bare_file_keeps_its_released_energy() {
    let csv = succeed(&mut curve("nrel_5mw", "", "--points 26"));
    assert_near(last_energy(&csv), 7_120_550.411, 1.0, "the sum by bins");
}

#[test]
fn options_replace_the_site_of_the_file_and_inspect_agrees() {
    let site =
        "site.weibull_scale=6 site.weibull_shape=1.7 site.turbulence=12% site.cut_out_wind=20";
    let energy = |settings: &str, options: &str| {
        last_energy(&succeed(&mut curve("nrel_5mw", settings, &format!("--points 3 {options}"))))
    };
    let own = energy(site, "");
    assert_near(figure("nrel_5mw", site, "energy.annual") / 3.6e6, own, 1e-6 * own, "inspect");
    assert_near(YEAR * figure("nrel_5mw", site, "energy.mean_power"), own, 1e-6 * own, "power");
    assert_eq!(energy("", "--weibull-scale 6 --weibull-shape 1.7 --turbulence 0.12 --to 20"), own);
    let other = "--mean-wind 7 --weibull-shape 2.5 --turbulence 0 --to 22";
    assert_eq!(energy(site, other), energy("", other));
    assert_eq!(
        energy(site, "--mean-wind 7"),
        energy(&site.replace("weibull_scale=6", "mean_wind=7"), "")
    );
}

/// Second differences show any ripple from the cut-in as it moves through the samples.
#[test]
fn the_energy_is_smooth_in_a_design() {
    let energy = |step: i32| {
        let volts = 22.0 + 0.4 * f64::from(step);
        figure(
            "piggott_turbine",
            &format!("site.mean_wind=4 battery_voltage={volts}"),
            "energy.annual",
        )
    };
    let energies: Vec<_> = (0..12).map(energy).collect();
    for run in energies.windows(4) {
        let third = run[0] - 3.0 * run[1] + 3.0 * run[2] - run[3];
        assert!(third.abs() < 1e-4 * run[0], "{energies:?}");
    }
}

#[test]
fn what_spoils_the_energy_is_named() {
    let hot = "thermal.winding_capacity=1 thermal.magnet_capacity=1 thermal.magnet_to_ambient=0.01 thermal.winding_to_magnet=100 thermal.winding_to_ambient=5 thermal.resistance_coefficient=0";
    for (settings, parts) in [
        ("brake=true", &["brake", "stop switch"][..]),
        ("shaft_torque=3", &["shaft_torque", "left out"]),
        ("terminals.mode=voltage", &["no annual energy", "terminals.mode"]),
        (hot, &["counts the turbine as stopped", "thermal.winding_to_ambient"]),
    ] {
        let spec = shipped_spec("piggott_turbine", &format!("site.mean_wind=5 {settings}"));
        assert_mentions(&format!("{:?}", Inspection::new(&spec).unwrap().warnings), parts);
    }
}

#[test]
fn a_wrong_site_is_refused_with_the_cure() {
    for (settings, options, cure) in [
        ("", "--turbulence 15", "15%"),
        ("", "--turbulence 0.7", "0 to 0.5"),
        ("", "--weibull-shape 0", "--weibull-shape 0 is out of range"),
        ("", "--mean-wind 5 --weibull-scale 6", "--weibull-scale"),
        ("", "--mean-wind 5 --input mast.dat", "--input"),
        ("turbine.regulation=furling turbine.furling_wind=9", "--rated-wind 9", "remove one"),
        ("", "--rename a=wind_speed", "--input FILE"),
        ("", "--turbulence 0.1 --against speed", "--turbulence needs --against wind"),
        ("site.weibull_shape=2", "", "site.mean_wind is missing"),
        ("site.mean_wind=5 site.turbulence=15", "", "15 %"),
        ("site.mean_wind=5 site.k=2", "", "site.weibull_shape"),
    ] {
        assert_mentions(&fail(&mut curve("nrel_5mw", settings, options), 2), &[cure]);
    }
}

/// With k = 3, a cube that is held above a wind has a closed form.
#[test]
fn the_knee_of_either_regulation_is_resolved() {
    for knee in [7.9f64, 9.37, 11.1] {
        let peak = CUBE * knee.powi(3);
        let furling = format!("turbine.regulation=furling turbine.furling_wind={knee}");
        let speed = 7.5 * knee / 63.0;
        let pitch = format!(
            "turbine.regulation=pitch turbine.rated_power={peak} turbine.rated_speed={speed}"
        );
        let beyond = |wind: f64| (-(wind / 9.0).powi(3)).exp();
        let mean = CUBE * 729.0 * (1.0 - beyond(knee)) - peak * beyond(25.0);
        for regulation in [furling, pitch] {
            let settings =
                format!("{IDEAL} {regulation} site.weibull_scale=9 site.weibull_shape=3");
            let inspection = Inspection::new(&shipped_spec("nrel_5mw", &settings)).unwrap();
            for (name, expected) in
                [("mean_power", mean), ("peak_power", peak), ("capacity_factor", mean / peak)]
            {
                let found = inspection.figure(&format!("energy.{name}")).unwrap().value;
                assert_near(found, expected, 1e-4 * expected, &format!("{name} with {regulation}"));
            }
        }
    }
}

#[test]
fn a_peak_before_the_cut_out_is_found() {
    let fine = succeed(&mut curve("nrel_5mw", "", "--from 12 --to 13 --points 4001"));
    let peak = column(&fine, "power").into_iter().fold(0.0, f64::max);
    let found = figure("nrel_5mw", "site.mean_wind=2 site.cut_out_wind=14", "energy.peak_power");
    assert_near(found, peak, 3e-4 * peak, "the peak");
}

#[test]
fn a_regulated_curve_shows_its_angle() {
    let folder = tempfile::tempdir().unwrap();
    let plot = folder.path().join("curve.svg");
    let furling = "turbine.regulation=furling turbine.furling_wind=10";
    let output =
        curve("nrel_5mw", furling, "--points 6").arg("--plot").arg(&plot).output().unwrap();
    let angles = column(&String::from_utf8(output.stdout).unwrap(), "furl_angle");
    assert_eq!(angles[2], 0.0);
    assert_near(angles[4], PI / 3.0, 1e-9, "at twice the furling wind");
    assert_mentions(&std::fs::read_to_string(plot).unwrap(), &["furl angle [deg]"]);
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["capacity factor"]);

    let pitch =
        "turbine.regulation=pitch turbine.rated_power=5MW turbine.rated_speed=12rpm wind_speed=20";
    let pitches = column(&succeed(&mut curve("nrel_5mw", pitch, "--points 6")), "blade_pitch");
    assert!(pitches[1] == 0.0 && pitches[3] > 0.0 && pitches[4] > pitches[3], "{pitches:?}");
    assert_near(figure("nrel_5mw", pitch, "rating.blade_pitch"), pitches[4], 1e-6, "the rating");
}

#[test]
fn leaving_the_table_is_a_warning_where_there_is_power_to_lose() {
    let warnings = |minimum: &str| {
        let settings = format!(
            "site.mean_wind=8 turbine.cp_table=[[2,0.1],[7.5,0.46],[14,0.2]] turbine.regulation=pitch \
             turbine.rated_power=5MW turbine.rated_speed=25rpm turbine.minimum_speed={minimum} \
             u_dc=5000 site.cut_out_wind=11"
        );
        format!("{:?}", Inspection::new(&shipped_spec("nrel_5mw", &settings)).unwrap().warnings)
    };
    assert_eq!(warnings("5rpm"), "[]");
    assert_mentions(&warnings("12rpm"), &["outside turbine.cp_table"]);
}
