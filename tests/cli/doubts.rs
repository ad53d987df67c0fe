//! A result that a leftover, a forgotten input or a table's edge spoils comes with a message.

use axflux::spec::keys::machine::Kind;
use axflux::spec::keys::{self, shaft};
use axflux::spec::{Absent, Choice};
use tempfile::{TempDir, tempdir};

use crate::common::*;

/// The keys of a 3 m turbine for 48 V.
const GENERATOR: &str = "machine.pole_pairs=6 machine.clearance=3mm magnet.mean_radius=152mm \
    magnet.length=46mm magnet.width=30mm magnet.thickness=10mm magnet.grade=N40 \
    winding.coils_per_phase=3 winding.turns_per_coil=106 winding.hole_length=46mm \
    winding.hole_width=30mm winding.side_width=28mm winding.thickness=13mm winding.wire_diameter=1.5mm";
const TURBINE: &str = "terminals.mode=rectifier battery_voltage=48 turbine.radius=1.5 \
    turbine.inertia=1.5 turbine.design_tip_speed_ratio=6 turbine.peak_power_coefficient=0.35 \
    shaft.inertia=0.2 wind_speed=7";
const MOTOR: &str = "machine.pole_pairs=10 circuit.flux_linkage_1=0.0374 \
    circuit.self_inductance=48uH circuit.resistance=7mohm speed=3000rpm";

/// A folder whose `m.toml` is this text with these settings.
fn machine(text: &str, settings: &str) -> TempDir {
    let folder = tempdir().unwrap();
    std::fs::write(folder.path().join("m.toml"), read(text, settings).to_toml()).unwrap();
    folder
}

fn turbine(settings: &str) -> TempDir {
    machine(
        "",
        &format!("machine.kind=coreless magnet.shape=rectangle {GENERATOR} {TURBINE} {settings}"),
    )
}

fn motor(settings: &str) -> TempDir {
    machine("", &format!("machine.kind=circuit {MOTOR} {settings}"))
}

fn template(kind: &str) -> String {
    succeed(axflux(&repository("")).args(["new", kind]))
}

/// Standard output, and the warnings, of a command on `m.toml`.
#[track_caller]
fn outcome(folder: &TempDir, command: &str) -> (String, String) {
    let output =
        axflux(folder.path()).args(command.split_whitespace()).arg("m.toml").output().unwrap();
    let [data, messages] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{command}: {messages}");
    (data, messages.split_inclusive('\n').filter(|line| line.starts_with("warning")).collect())
}

fn annual_energy(folder: &TempDir) -> (f64, String) {
    let (csv, warnings) = outcome(folder, "curve --rated-wind 11 --points 2");
    (column(&csv, "annual_energy_kwh")[1], warnings)
}

fn figure(folder: &TempDir, name: &str) -> (f64, String) {
    let (json, warnings) = outcome(folder, "inspect --json");
    (serde_json::from_str::<serde_json::Value>(&json).unwrap()[name].as_f64().unwrap(), warnings)
}

#[test]
fn a_template_gives_no_value_that_would_stay_behind() {
    for kind in Kind::WORDS {
        let spec = read(&template(kind), "");
        assert!(!spec.is_given(&shaft::MODE), "{kind}");
        for key in keys::all().filter(|key| spec.is_given(key)) {
            let is_plain = matches!(key.value_type, axflux::spec::Type::Choice(_))
                || matches!(key.absent, Absent::Required)
                || keys::circuit::is_required(&spec, key)
                || ["mean_radius", "side_width", "wire_diameter", "back_iron_thickness"]
                    .contains(&key.leaf())
                || (spec.uses(&keys::disc::SLOT_WIDTH) && key.table() == "stator");
            assert!(is_plain && key.name != "winding.mean_radius", "{kind} gives {}", key.name);
        }
        assert_eq!(outcome(&machine(&spec.to_toml(), ""), "inspect").1, "", "{kind}");
    }
}

#[test]
fn a_users_machine_in_a_template_gives_its_own_results() {
    let (energy, warnings) = annual_energy(&turbine(""));
    assert_near(energy, 1978.0, 1.0, "the annual energy");
    assert_eq!(warnings, "");
    // Real steel takes a little of the flux.
    let edited = machine(&template("coreless"), &format!("{GENERATOR} {TURBINE}"));
    assert_near(annual_energy(&edited).0, energy, 0.02 * energy, "from the template");
    let edited = machine(&template("circuit"), MOTOR);
    assert_near(figure(&edited, "rating.emf").0, 83.08, 0.01, "the EMF");
}

#[test]
fn a_power_curve_leaves_out_what_a_bench_left_behind() {
    let sound = annual_energy(&turbine("")).0;
    for (settings, name) in
        [("shaft_torque=25", "shaft_torque"), ("shaft.mode=speed speed=255rpm", "shaft.mode")]
    {
        let folder = turbine(settings);
        let (energy, warnings) = annual_energy(&folder);
        assert_near(energy, sound, 1e-9, settings);
        assert_mentions(&warnings, &[name, "left out"]);
        for command in ["inspect", "run --stop 0.01", "sweep --vary wind_speed=5,6"] {
            assert_mentions(&outcome(&folder, command).1, &[name]);
        }
    }
    let drive = "terminals.mode=drive battery_voltage= u_dc=200";
    for (settings, name) in [
        ("brake=true".to_owned(), "brake"),
        ("shaft_torque=-1".to_owned(), "shaft_torque"),
        (drive.to_owned(), "optimal_torque"),
        (format!("{drive} torque_reference=-5"), "optimal_torque"),
        (format!("{drive} drive.law=optimal_torque torque_reference=0.5"), "torque_reference"),
        ("magnet.remanence=1.2".to_owned(), "magnet.remanence = 1.2 T replaces"),
        ("winding.mean_radius=170mm".to_owned(), "beside the magnets"),
        ("circuit.resistance=20".to_owned(), "circuit.resistance = 20 Ohm gives"),
    ] {
        assert_mentions(&annual_energy(&turbine(&settings)).1, &[name]);
    }
}

#[test]
fn a_sized_machine_and_each_example_take_a_turbine_or_name_what_spoils_it() {
    let sized = |arguments: &str| succeed(axflux(&repository("")).args(arguments.split(' ')));
    let torus = sized("size torus --power 1kW --speed 250rpm --voltage 25V --duty generator");
    assert!(!read(&torus, "").is_given(&shaft::MODE));
    let moved = machine(&torus, "magnet.inner_radius=100mm magnet.outer_radius=170mm");
    assert_mentions(&outcome(&moved, "inspect").1, &["stator.outer_radius", "beside the magnets"]);

    let examples = shipped_names().into_iter().map(|name| shipped_spec(&name, ""));
    let examples =
        examples.filter(|spec| spec.has_table("inputs") && spec.kind() != Kind::DiscInduction);
    for text in examples.map(|spec| spec.to_toml()).chain([torus]) {
        let folder = machine(&text, &format!("{TURBINE} turbine.shaft_stiffness="));
        let (csv, _) = outcome(&folder, "curve --to 0.2 --points 2");
        assert_eq!(column(&csv, "speed")[0], 0.0, "it turns in a calm: {text}");
    }
    let example = std::fs::read_to_string(shipped_path("single_sided_motor")).unwrap();
    assert_eq!(outcome(&machine(&example, ""), "inspect").1, "");
    let stronger = machine(&example, "shaft.mode=speed speed=10 torque_reference=5");
    assert_mentions(&outcome(&stronger, "inspect").1, &["drive.current_limit = 10 A is reached"]);
}

#[test]
fn a_source_that_is_not_given_is_named() {
    for (settings, name, commands) in [
        ("terminals.mode=drive torque_reference=50", "u_dc", 3),
        ("terminals.mode=drive u_dc=400", "torque_reference", 3),
        ("terminals.mode=sine_current supply_frequency=500", "supply_rms", 3),
        ("terminals.mode=rectifier", "battery_voltage", 3),
        ("terminals.mode=load", "load_resistance", 3),
        ("terminals.mode=open speed= shaft.inertia=1 turbine.radius=1", "wind_speed", 2),
        ("terminals.mode=open speed= shaft.inertia=1", "shaft_torque", 2),
        ("terminals.mode=open speed=", "speed", 2),
        ("", "u_a", 1),
        ("terminals.mode=inverter u_dc=400", "duty_a", 1),
    ] {
        let (lacking, given) = (motor(settings), motor(&format!("{settings} {name}=0")));
        for command in &["run --stop 0.001", "inspect", "curve --points 2"][..commands] {
            let warnings = outcome(&lacking, command).1;
            assert_mentions(&warnings, &[&format!("inputs.{name} is not given")]);
            assert!(!outcome(&given, command).1.contains("not given"), "{command} {name}");
        }
    }
    let folder = motor("terminals.mode=drive torque_reference=50");
    std::fs::write(folder.path().join("bus.csv"), "time,u_dc\n0,400\n").unwrap();
    assert_eq!(outcome(&folder, "run --stop 0.001 --input bus.csv").1, "");
}

#[test]
fn an_unlikely_circuit_is_questioned() {
    for (settings, parts) in [
        ("circuit.flux_linkage_3=-0.009", &["circuit.flux_linkage_3", "72 % of harmonics"][..]),
        ("circuit.self_inductance=48", &["circuit.self_inductance", "48 mH"]),
    ] {
        let folder = motor(&format!("terminals.mode=open {settings}"));
        for command in ["inspect", "run --stop 0.001", "curve --points 2"] {
            assert_mentions(&outcome(&folder, command).1, parts);
        }
    }
}

#[test]
fn a_feathered_rotor_idles_with_one_warning() {
    let folder = machine(
        "machine = { kind = 'circuit', pole_pairs = 100 }
        circuit = { flux_linkage_1 = 49, self_inductance = '11 mH', resistance = '25 mohm' }
        terminals.mode = 'drive'
        drive.law = 'optimal_torque'
        shaft = { inertia = 1.8e6, initial_speed = '6 rpm' }
        inputs = { wind_speed = 25, pitch = '90 deg', u_dc = '10 kV' }
        [turbine]
        radius = 120
        inertia = 3.1e8
        cp_table = { tip_speed_ratio = [2, 3, 4, 8.5, 14], pitch = ['0 deg', '30 deg'], cp = [[0.02, 0.045], [0.07, 0.01], [0.17, -0.08], [0.47, -1], [0.3, -4]] }",
        "",
    );
    for command in ["run --stop 200 --step 100", "inspect", "curve --points 3"] {
        let (data, warnings) = outcome(&folder, command);
        assert_eq!(warnings.lines().count(), 1, "{warnings}");
        assert_mentions(&warnings, &["pitch = 90 deg", "turbine.cp_table", "0 to 30 deg"]);
        if command.starts_with("run") {
            assert_near(column(&data, "mean_electrical_power")[2], 0.0, 1.0, "the power");
        }
    }
}

#[test]
fn a_plot_has_prefixes_and_plain_numbers() {
    let folder = machine(&std::fs::read_to_string(shipped_path("nrel_5mw")).unwrap(), "");
    outcome(&folder, "curve --rated-wind 11.4 --mean-wind 10 --plot p.svg");
    let plot = std::fs::read_to_string(folder.path().join("p.svg")).unwrap();
    assert_mentions(&plot, &["power [MW]", "energy [GWh/year]", "GWh a year"]);
    let ticks = plot.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    assert!(
        ticks.clone().count() > 12
            && ticks.clone().all(|tick| tick.len() <= 4 && !tick.contains('e'))
    );
}

#[test]
fn a_given_value_that_a_variable_would_change_is_named_and_never_optimised_through() {
    let study = |set: &str, variable: &str| {
        let folder = turbine("");
        std::fs::rename(folder.path().join("m.toml"), folder.path().join("t.toml")).unwrap();
        let text = format!(
            "machine = 't.toml'\nobjective = 'mass'\n[set]\n{set}\n[variables]\n{variable}\n"
        );
        std::fs::write(folder.path().join("m.toml"), text).unwrap();
        folder
    };
    let (flux, thickness) =
        ("circuit.flux_linkage_1 = 0.265", "magnet.thickness = ['1 mm', '12 mm']");
    let turns = "winding.turns_per_coil = [50, 106]";
    for (set, variable) in [
        (flux, thickness),
        (flux, "magnet.grade = { values = ['N35', 'N52'] }"),
        (flux, "x = [1, 3]\n[ties]\nmachine.clearance = 'x * 1 mm'"),
        ("circuit.resistance = 1\nwinding.wire_diameter = ''", turns),
        ("circuit.self_inductance = '3 mH'", turns),
        ("nameplate.kv = '3.5 rpm/V'", thickness),
        ("nameplate.line_resistance = 2", turns),
        ("circuit.d_inductance = '3 mH'\ncircuit.q_inductance = '3 mH'", turns),
    ] {
        let names = [set, variable].map(|text| text.split(' ').next().unwrap());
        let folder = study(set, variable);
        let mut optimize = axflux(folder.path());
        optimize.args(["optimize", "m.toml", "--designs", "30", "-o", "best.toml"]);
        assert_mentions(&fail(&mut optimize, 2), &[names[0], names[1], "[calibration]"]);
        assert!(!folder.path().join("best.toml").exists());
        let (csv, warnings) = outcome(&folder, "sweep --points 2");
        assert_mentions(&warnings, &names);
        assert!(!csv.contains(",ok,"), "{csv}");
    }
    for (set, variable) in [
        ("circuit.resistance = 1", thickness),
        (flux, "winding.wire_diameter = ['1 mm', '1.5 mm']"),
        (flux, "turbine.radius = [1, 2]"),
        ("calibration.flux = 0.9", thickness),
        (
            "circuit.d_inductance = '3 mH'\ncircuit.q_inductance = '3 mH'",
            "magnet.remanence = [1.1, 1.3]",
        ),
        ("", &format!("{turns}\n[ties]\ncircuit.resistance = 'winding.turns_per_coil * 10 mohm'")),
    ] {
        assert_eq!(
            outcome(&study(set, variable), "optimize --designs 30").1,
            "",
            "{set} {variable}"
        );
    }
    let measured = turbine("circuit.resistance=1");
    let warnings = outcome(&measured, "inspect --set winding.turns_per_coil=70").1;
    assert_mentions(&warnings, &["circuit.resistance", "winding.turns_per_coil"]);
    assert_eq!(outcome(&measured, "inspect --set magnet.thickness=8mm").1, "");
    // A second source of the same value does not hide that the first one hides.
    let twice = turbine("circuit.resistance=1 nameplate.line_resistance=2");
    assert_mentions(
        &outcome(&twice, "sweep --vary winding.turns_per_coil=70,80").1,
        &["does not follow"],
    );
}

#[test]
fn a_bare_pitch_rate_is_taken_for_degrees_a_second() {
    let text = include_str!("../../examples/wind/nrel_5mw_regulated.toml");
    let reading = |rate: &str| {
        axflux::spec::read_text(text, None, &overrides(&format!("turbine.pitch_rate={rate}")))
    };
    assert_mentions(&reading("8").unwrap_err().to_string(), &["\"8 deg/s\""]);
    assert_mentions(&reading("2").unwrap().warnings[0].message, &["\"2 deg/s\""]);
    assert!(reading("0.14").unwrap().warnings.is_empty());
}
