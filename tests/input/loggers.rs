//! A logger's files, as they come.

use std::fmt::Write;

use axflux::series::{Playback, Track};
use axflux::{Port, Problem};
use tempfile::TempDir;

use crate::common::*;
use crate::series::turbine;

fn read_wind(text: &str) -> (Vec<(f64, f64)>, Vec<String>) {
    let mut warnings: Vec<Problem> = Vec::new();
    let tracks = Track::from_text(text, &turbine(), &mut warnings);
    let tracks = tracks.unwrap_or_else(|error| panic!("{text}\n{error}"));
    let wind = tracks.into_iter().find(|track| track.port == Port::WindSpeed).unwrap();
    (wind.samples, warnings.iter().map(Problem::to_string).collect())
}

fn refusal(text: &str) -> String {
    Track::from_text(text, &turbine(), &mut Vec::new()).expect_err(text).to_string()
}

/// A folder with a turbine, and these files.
fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(shipped_path("piggott_turbine"), folder.path().join("m.toml")).unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

fn run(folder: &TempDir, arguments: &str) -> std::process::Command {
    let mut command = axflux(folder.path());
    command.args(["run", "m.toml"]).args(arguments.split_whitespace());
    command
}

#[test]
fn every_kind_of_stamp_counts_from_the_first_row() {
    for (first, second, seconds) in [
        ("2024-03-01T10:00:00", "2024-03-01T10:00:01", 1.0),
        ("2024-02-28 23:59:59.75", "2024-03-01 00:00:00", 86_400.25),
        ("2023-02-28", "2023-03-01", 86_400.0),
        ("2024-03-31T01:59:00+01:00", "2024-03-31T03:00:00+0200", 60.0),
        ("2024-03-01 10:00:00Z", "2024-03-01 05:10:00 -05:00", 600.0),
        ("1999-12-31 24:00:00", "2000-01-01 00:10", 600.0),
        ("2024/03/01 10:00", "2024/3/2 9:00", 82_800.0),
        ("12/03/2024 10:00", "13/03/2024 10:00", 86_400.0),
        ("03/12/24 11:00:00 PM", "03/13/24 12:00:00 AM", 3600.0),
        ("01.03.2024 10:00:00", "02.03.2024 10:00:00", 86_400.0),
        ("01/01/2024 10:00", "01/01/2024 10:01", 60.0),
        ("29-Feb-2024 10:00:00", "1 March 2024 10:00:00", 86_400.0),
        ("20240301T100000Z", "20240301T100130Z", 90.0),
        ("2024030123", "2024030200", 3600.0),
        ("202403011050", "202403011100", 600.0),
        ("10:00:00", "10:01:00.5", 60.5),
        ("1709287200", "1709287200.1", 0.1),
        ("1709287200000", "1709287200100", 0.1),
    ] {
        for delimiter in [",", ", ", "\t", ";"] {
            let text =
                format!("time|wind_speed\n{first}|4.8\n{second}|5.1\n").replace('|', delimiter);
            assert_eq!(read_wind(&text), (vec![(0.0, 4.8), (seconds, 5.1)], vec![]), "{text}");
        }
    }
    for text in [
        "Datum;Uhrzeit;wind_speed\n01.03.2024;23:59:00;4,8\n02.03.2024;00:00:00;5,1\n",
        "time wind_speed\n2024-03-01 23:59:00 4.8\n2024-03-02 00:00:00 5.1\n",
        "date time wind_speed\n2024-03-01 23:59:00 4.8\n2024-03-02 00:00:00 5.1\n",
        "Date,2024-03-01\nwind_speed,logged at\n4.8,2024-03-01 23:59\n5.1,2024-03-02 00:00\n",
        "time_min,wind_speed\n0,4.8\ntime_min,wind_speed\n1,5.1\n",
    ] {
        assert_eq!(read_wind(text), (vec![(0.0, 4.8), (60.0, 5.1)], vec![]), "{text}");
    }
}

#[test]
fn a_doubtful_stamp_is_refused() {
    for (first, second, parts) in [
        (
            "01/03/2024 10:00",
            "01/03/2024 10:10",
            &["line 2", "day", "month", "--date-order dmy or mdy"][..],
        ),
        ("24/03/01 10:00", "24/03/02 10:00", &["dmy or ymd"]),
        ("2023-02-28", "2023-02-29", &["line 3", "calendar"]),
        ("2024-03-01 10:00Z", "2024-03-01 11:00", &["line 3", "zone"]),
        ("2024-10-27 02:50", "2024-10-27 02:00", &["line 3", "clocks go back"]),
        ("2024-03-01 10:00", "2024-03-01 10:61", &["line 3", "no time stamp"]),
        ("2024-03-01 10:00 CET", "2024-03-01 11:00 CET", &["line 2", "no time stamp"]),
        ("45352.5", "45352.6", &["count of days"]),
    ] {
        assert_mentions(&refusal(&format!("timestamp,wind_speed\n{first},4\n{second},5\n")), parts);
    }
    let folder = folder(&[("a.csv", b"time,wind_speed\n01/03/2024,4\n01/04/2024,8\n")]);
    for (order, wind) in [("mdy", 6.0), ("dmy", 4.0 + 2.0 / 31.0)] {
        let arguments = format!(
            "--set terminals.mode=open --input a.csv --date-order {order} --start 12h --stop 12h --columns wind_speed"
        );
        assert_near(
            column(&succeed(&mut run(&folder, &arguments)), "wind_speed")[0],
            wind,
            1e-12,
            order,
        );
    }
}

#[test]
fn an_unknown_column_is_skipped_and_a_slip_is_not() {
    let (samples, warnings) = read_wind(
        "time,wind_speed,direction,wind_speed_sd,wind_speed2,voltage,torque,state\n0,4.8,30,1,4,48,2,ok\n1,5.1,40,,4,,2,low wind\n",
    );
    assert_eq!((samples, warnings.len()), (vec![(0.0, 4.8), (1.0, 5.1)], 1));
    assert_mentions(&warnings[0], &["\"direction\"", "\"state\"", "skipped", "--rename"]);
    assert!(!warnings[0].contains("did you mean"));
    for (slip, meant) in [
        ("wind_sped", "wind_speed"),
        ("WindSpeed", "wind_speed"),
        ("picth", "pitch"),
        ("break", "brake"),
    ] {
        assert_mentions(
            &refusal(&format!("time,speed,{slip}\n0,1,0\n")),
            &[&format!("did you mean {meant}?")],
        );
    }
}

#[test]
fn gaps_are_bridged_with_one_warning() {
    for gap in ["", "NAN", "\"NaN\"", "#N/A", "-9999", "-999.9", "-99", "9999", "99.9", "-7999"] {
        let text = format!("time,wind_speed\n0,4.8\n1,{gap}\n2,5.2\n3,{gap}\n4,{gap}\n5,6\n");
        let (samples, warnings) = read_wind(&text);
        assert_eq!(
            (samples, warnings.len()),
            (vec![(0.0, 4.8), (2.0, 5.2), (5.0, 6.0)], 1),
            "{gap}"
        );
        assert_mentions(&warnings[0], &["2 gaps", "3 s", "wind_speed", "line 5"]);
    }
    assert_eq!(read_wind("time,wind_speed [km/h]\n0,99\n").0, [(0.0, 27.5)]);
    assert_mentions(&read_wind("time,wind_speed\n0,-1\n").1[0], &["-1 m/s", "missing value"]);
    assert_mentions(&refusal("time,wind_speed\n0,NAN\n1,\n"), &["wind_speed", "every row"]);
    let rows: String =
        [0, 1, 2, 3, 30, 31].map(|minute| format!("2024-03-01 10:{minute:02},5\n")).concat();
    assert_mentions(&read_wind(&format!("time,wind_speed\n{rows}")).1[0], &["line 6", "1620 s"]);
}

const TOA5: &str = "\"TOA5\",\"mast\"\n\"TIMESTAMP\",\"RECORD\",\"WS_ms_Avg\"\n\"TS\",\"RN\",\"meters/second\"\n\"\",\"\",\"Avg\"\n\
    \"2024-03-01 10:00:00\",0,4.8\n\"2024-03-01 10:01:00\",1,\"NAN\"\n\"2024-03-01 10:02:00\",2,5.4\n";
const NAMES: &str =
    "timestamp,wind_speed_ms,rotor_rpm\n2024-03-01T10:00:00,4.8,180\n2024-03-01T10:00:01,5.1,182\n";

#[test]
fn a_unit_needs_no_bracket_or_underscore() {
    for (heading, speed) in [
        ("WindSpeedMPH", 4.4704),
        ("windspeedkmph", 10.0 / 3.6),
        ("WindKnotsAvg", 18520.0 / 3600.0),
        ("Wind speed m/s", 10.0),
        ("Wind km/h", 10.0 / 3.6),
    ] {
        let folder = folder(&[("w.csv", format!("time,{heading}\n0,10\n1,10\n").as_bytes())]);
        let mut command = run(&folder, "--input w.csv --stop 0 --columns wind_speed --rename");
        let csv = succeed(command.arg(format!("{heading}=wind_speed")));
        assert_near(column(&csv, "wind_speed")[0], speed, 1e-12, heading);
    }
}

#[test]
fn an_averaged_year_has_a_thousand_steps_and_warns_of_a_record_that_ends() {
    let rows: String = (0..200).map(|row| format!("{},{}\n", 10 * row, 5 + row % 3)).collect();
    let folder = folder(&[("w.csv", format!("time,wind_speed\n{rows}").as_bytes())]);
    let output =
        run(&folder, "--input w.csv --stop 1y --set solver.method=averaged").output().unwrap();
    let times = column(&String::from_utf8_lossy(&output.stdout), "time");
    assert_eq!((times.len(), times[1000]), (1001, 365.25 * 86_400.0));
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["1990 s", "a part of the run"]);
}

#[test]
fn a_curve_questions_daily_means_a_racing_start_and_no_power() {
    let rows: String = (0..366).map(|day| format!("{day},{}\n", 4 + day % 3)).collect();
    let folder = folder(&[("w.csv", format!("time [d],wind_speed\n{rows}").as_bytes())]);
    let arguments =
        "curve m.toml --input w.csv --set battery_voltage=4800 --set shaft.initial_speed=265";
    let output = axflux(folder.path()).args(arguments.split(' ')).output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert_mentions(&messages, &["hours apart", "tips at 318 m/s", "gives no power"]);
}

#[test]
fn rename_names_a_loggers_columns() {
    let folder = folder(&[("mast.dat", TOA5.as_bytes()), ("names.csv", NAMES.as_bytes())]);
    for arguments in [
        "--input mast.dat --rename WS_ms_Avg=wind_speed --stop 60 --step 60",
        "--input names.csv --rename wind_speed_ms=wind_speed --stop 1 --step 1",
    ] {
        let csv = succeed(run(&folder, arguments).args(["--columns", "wind_speed"]));
        assert_near(column(&csv, "wind_speed")[1], 5.1, 1e-12, arguments);
    }
    for (rename, speed) in
        [("rotor_rpm=speed", 6.0 * std::f64::consts::PI), ("rotor_rpm=speed[rad/s]", 180.0)]
    {
        let held = "--set shaft.mode=speed --input names.csv --stop 0 --columns speed --rename";
        assert_near(
            column(&succeed(run(&folder, held).arg(rename)), "speed")[0],
            speed,
            1e-12,
            rename,
        );
    }
    for (arguments, parts) in [
        ("--input mast.dat", &["WS_ms_Avg", "--rename"][..]),
        ("--input mast.dat --rename WS_ms_Avg=wind_sped", &["did you mean wind_speed?"]),
        (
            "--input mast.dat --rename WS_ms_Avg=wind_speed --rename P=pitch",
            &["\"P\"", "no column"],
        ),
    ] {
        assert_mentions(&fail(&mut run(&folder, arguments), 2), parts);
    }
}

#[test]
fn the_files_of_a_run_share_one_clock() {
    let folder = folder(&[
        ("pitch.csv", b"time,pitch\n2024-03-01T11:00:02+01:00,0\n2024-03-01T11:00:04+01:00,0.2\n"),
        ("wind.csv", b"unix_time,wind_speed\n1709287200,4\n1709287204,8\n"),
    ]);
    let arguments =
        "--input pitch.csv --input wind.csv --stop 4 --step 1 --columns pitch,wind_speed";
    let csv = succeed(&mut run(&folder, arguments));
    assert_eq!(column(&csv, "wind_speed"), [4.0, 5.0, 6.0, 7.0, 8.0]);
    assert_eq!(column(&csv, "pitch"), [0.0, 0.0, 0.0, 0.1, 0.2]);
}

#[test]
fn a_wind_file_is_cut_where_openfast_cuts_it() {
    for end in ["% start", "#1 2", "!x", "0 0", "0 7 words"] {
        let text =
            format!("! c\n0 8 0 0 0 0 0 0 {end}\n10 9 0 0 0 0 0 0{}\n", end.replace("0 ", " 0 "));
        assert_eq!(read_wind(&text), (vec![(0.0, 8.0), (10.0, 9.0)], vec![]), "{end}");
    }
    let folder =
        folder(&[("a.bts", &[8, 0, 31, 0, 0, 0, 31, 0]), ("a.wnd", &[0x9d, 0xff, 4, 0, 3, 0])]);
    for name in ["a.bts", "a.wnd"] {
        assert_mentions(&fail(run(&folder, "--input").arg(name), 2), &[name, "binary wind file"]);
    }
}

#[test]
fn a_row_that_is_too_long_for_one_step_is_split() {
    let settings = "solver.method=dopri5 terminals.mode=load load_resistance=20";
    let (spec, mut rows) = (shipped_spec("battery_charger", settings), Vec::new());
    assert!(start(&spec).step(480.0).is_err());
    let playback = Playback::new(Vec::<Track>::new(), [0.0, 480.0], 480.0).unwrap();
    let keep = |_, values: &[f64]| {
        rows.push(values.to_vec());
        Ok(())
    };
    playback.run(&mut start(&spec), &[Port::Angle, Port::MeanTorque], keep).unwrap();
    let steady = axflux::report::Inspection::new(&spec).unwrap();
    let [speed, torque] =
        ["rating.speed", "rating.torque"].map(|name| steady.figure(name).unwrap().value);
    assert_eq!(rows.len(), 2);
    assert_near(rows[1][0], 480.0 * speed, 1e-6, "the angle");
    assert_near(rows[1][1], torque, 1e-4 * torque.abs(), "the mean torque");
}

#[test]
fn ten_minute_rows_give_the_steady_power() {
    let folder = folder(&[("a.csv", b"time [min],wind_speed\n0,6\n10,8\n20,6\n30,6\n")]);
    let csv = succeed(&mut run(&folder, "--input a.csv --stop 30min --step 10min"));
    assert_eq!(column(&csv, "time"), [0.0, 600.0, 1200.0, 1800.0]);
    let steady = axflux::report::Inspection::new(&shipped_spec("piggott_turbine", "")).unwrap();
    let current = steady.figure("rating.battery_current").unwrap().value;
    assert_near(column(&csv, "mean_i_dc")[3], current, 0.005 * current, "the last mean current");
}

#[test]
fn a_file_of_many_pieces_reads_in_every_encoding() {
    // Only the last rows decide the day and the decimal mark.
    let mut text = "Größe\ntime\twind_speed\n".to_owned();
    for minute in 0..5000 {
        let (day, hour) = (10 + minute / 1440, minute / 60 % 24);
        let wind = if minute < 4999 { "1,250" } else { "1,25" };
        writeln!(text, "{day}/03/2024 {hour}:{:02}\t{wind}", minute % 60).unwrap();
    }
    text += "14/03/2024 0:00\tx\n";
    for (name, bytes) in crate::encodings(&text) {
        let message = fail(&mut run(&folder(&[("a.csv", &bytes)]), "--input a.csv"), 2);
        assert!(
            message.contains("line 5003: wind_speed") && message.lines().count() == 1,
            "{name}: {message}"
        );
    }
    let (samples, _) = read_wind(&text.replace("\tx", "\t2"));
    assert_eq!(samples[4000], (240_000.0, 1.25));
}
