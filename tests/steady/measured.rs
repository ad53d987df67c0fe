//! The annual energy in measured winds.

use crate::common::*;
use crate::energy::{CUBE, IDEAL, YEAR, curve, last_energy};

/// The mean cube of the wind that the ideal turbine's energy stands for, and the messages.
fn outcome(text: &str, options: &str) -> (f64, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let mut command = curve("nrel_5mw", IDEAL, &format!("--points 3 {options}"));
    let output = command.arg("--input").arg(file.path()).output().unwrap();
    let [csv, messages] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(output.status.success(), "{messages}");
    (last_energy(&csv) / YEAR / CUBE, messages)
}

#[track_caller]
fn assert_cube(text: &str, options: &str, expected: f64) -> String {
    let (found, messages) = outcome(text, options);
    assert_near(found, expected, 2e-4 * expected, "the mean cube");
    messages
}

/// A logger's file with Unix time, from pairs of seconds and cells.
fn logged<T: std::fmt::Display>(rows: impl Iterator<Item = (u32, T)>) -> String {
    let rows = rows.map(|(time, wind)| format!("{},{wind}\n", 1_700_000_000 + time));
    format!("time,wind_speed\n{}", String::from_iter(rows))
}

fn alternating(row: u32) -> f64 {
    [4.0, 8.0][row as usize % 2]
}

#[test]
fn a_whole_year_needs_no_warning_and_gives_its_weibull() {
    // Each hour takes another quantile of Weibull's distribution with A = 7 and k = 3.
    let wind = |hour: u32| 7.0 * (-((f64::from(hour * 1009 % 8760) + 0.5) / 8760.0).ln()).cbrt();
    let messages = assert_cube(&logged((0..8760).map(|hour| (3600 * hour, wind(hour)))), "", 343.0);
    assert!(!messages.contains("warning"), "{messages}");
    assert_mentions(&messages, &["365 days", "site.mean_wind = 6.251", "site.weibull_shape = 3"]);
}

#[test]
fn rows_count_by_their_time() {
    // Ten hours at one row in ten minutes, and ten hours at one a minute.
    let slow = (0..60).map(|row| (300 + 600 * row, 4));
    let fast = (0..600).map(|row| (36_030 + 60 * row, 8));
    let (found, messages) = outcome(&logged(slow.chain(fast)), "");
    // The change of the rate lies halfway between two rows.
    let slow_share = 35_865.0 / 72_000.0;
    assert_near(found, 64.0 * slow_share + 512.0 * (1.0 - slow_share), 0.05, "the mean cube");
    assert!(!messages.contains("gap"), "{messages}");
    assert_mentions(&messages, &["span 20 hours", "whole years"]);

    let steps = "time [h],wind_speed [km/h]\n0,18\n1,18\n1,36\n10,36\n";
    assert_cube(steps, "", 0.1 * 125.0 + 0.9 * 1000.0);
}

#[test]
fn gaps_are_left_out_and_counted() {
    let kept = (0..1000).filter(|row| !(100..500).contains(row) && ![700, 703].contains(row));
    let cell = |row: u32| match row {
        800..850 => "NAN".to_owned(),
        850..898 => "-9999".to_owned(),
        _ => alternating(row).to_string(),
    };
    let messages = assert_cube(&logged(kept.map(|row| (600 * row, cell(row)))), "", 288.0);
    assert_mentions(&messages, &["50 % of the time", "4 gaps", "2.778 days at line 102"]);
    assert!(!messages.contains("bridged"), "{messages}");
}

#[test]
fn turbulence_spreads_ten_minute_means_and_replaces_faster_gusts() {
    let means = logged((0..100).map(|row| (600 * row + row % 3, alternating(row))));
    assert_cube(&means, "--turbulence 20%", 288.0 * 1.12);
    let gusts = logged((0..1800).map(|row| (row, alternating(row))));
    assert_cube(&gusts, "", 288.0);
    let messages = assert_cube(&gusts, "--turbulence 20%", 216.0 * 1.12);
    assert_mentions(&messages, &["averaged over ten minutes", "--turbulence 0"]);
}

#[test]
fn the_cut_out_acts_on_the_mean() {
    // The first ten minutes have a mean of 6 m/s, and the second of 8.
    let rows = (0..1200).map(|row| (row, alternating(row) + f64::from(row / 600 * 2)));
    assert_cube(&logged(rows), "--to 7", 0.5 * 288.0);
}

#[test]
fn a_wind_file_ramps_and_a_campbell_file_is_renamed() {
    assert_cube("! ramp\n0 4 0 0 0 0 0 0\n100 8 0 0 0 0 0 0\n", "", (4096.0 - 256.0) / 16.0);
    let mast = std::fs::read_to_string(repository("examples/inputs/mast.dat")).unwrap();
    let cube = [5.8f64, 6.4, 7.1].iter().map(|wind| wind.powi(3)).sum::<f64>() / 3.0;
    assert_mentions(&assert_cube(&mast, "--rename WS_ms_Avg=wind_speed", cube), &["25 %", "1 gap"]);
}

#[test]
fn a_doubtful_record_is_questioned() {
    let hours = |count, wind: fn(u32) -> f64| logged((0..count).map(|row| (3600 * row, wind(row))));
    for (text, doubt) in [
        (hours(13_000, alternating), "some seasons count more"),
        (hours(200, |row| if row < 100 { 0.0 } else { alternating(row) }), "stays at 0 m/s"),
        (hours(10, |row| 3.6 * alternating(row)), "km/h"),
        ("time,wind_speed,u_dc\n0,5,900\n600,6,800\n".to_owned(), "u_dc is skipped"),
    ] {
        assert_mentions(&outcome(&text, "").1, &[doubt]);
    }
}

#[test]
fn a_file_without_winds_over_time_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (text, cure) in [
        ("time,wind_speed\n0,5\n", "two times"),
        ("time,u_dc\n0,5\n1,6\n", "COLUMN=wind_speed"),
        ("time,wind_speed\n0,NAN\n1,NAN\n", "missing in every row"),
    ] {
        std::fs::write(&file, text).unwrap();
        let mut command = curve("nrel_5mw", "", "--input");
        assert_mentions(&fail(command.arg(file.path()), 2), &[cure]);
    }
}
