//! An unknown word gets a spelling only where it is a slip, and another tool's word gets ours.

use axflux::spec::keys::magnet::REMANENCE;
use axflux::spec::{self, Unit, parse_quantity};

use crate::common::*;

fn refusal(machine: &str, settings: &str) -> String {
    spec::read_file(&shipped_path(machine), &overrides(settings)).expect_err(settings).to_string()
}

#[test]
fn a_makers_sheet_leads_to_our_keys_and_to_nothing_else() {
    let sheet = "machine = { kind = 'circuit', pole_pairs = 3 }\n[circuit]\nkv = '52.5 rpm/V'\n\
        resistance_line_to_line = '40 mohm'\nld = '0.24 mH'\nlq = '0.45 mH'";
    let error = spec::read_text(sheet, None, &[]).unwrap_err();
    let meant = [
        "nameplate.kv",
        "nameplate.line_resistance",
        "circuit.d_inductance",
        "circuit.q_inductance",
    ];
    assert_eq!(error.problems().len(), meant.len(), "{error}");
    error
        .problems()
        .iter()
        .zip(meant)
        .for_each(|(problem, key)| assert_mentions(&problem.message, &[key]));
    for (setting, parts) in [
        ("circuit.Rs=1", &["circuit.resistance", "half the line-to-line"][..]),
        ("circuit.lambda=1", &["circuit.flux_linkage_1"]),
        ("turbine.lambda=1", &["turbine.design_tip_speed_ratio"]),
        ("turbine.rated_wind=11", &["turbine.regulation", "turbine.rated_power"]),
        ("circuit.L_d=1", &["circuit.d_inductance"]),
        ("machine.Kt=1", &["nameplate.kt_rms"]),
        ("circuit.psi_m=1", &["circuit.flux_linkage_1", "peak"]),
        ("machine.airgap=1", &["machine.clearance", "each side"]),
        ("magnet.outer_diameter=1", &["magnet.outer_radius, which is half"]),
    ] {
        assert_mentions(&refusal("battery_charger", setting), parts);
    }
}

#[test]
fn only_a_slip_gets_a_spelling() {
    for (slip, meant) in [
        ("magnet.thikness", "magnet.thickness"),
        ("magnet.remanance", "magnet.remanence"),
        ("magnet.radius_inner", "magnet.inner_radius"),
        ("magnets.grade", "magnet.grade"),
        ("machine.polepairs", "machine.pole_pairs"),
        ("circuit.fluxlinkage_3", "circuit.flux_linkage_3"),
    ] {
        assert_mentions(
            &refusal("piggott_turbine", &format!("{slip}=1")),
            &[&format!("did you mean {meant}?")],
        );
    }
    for other in [
        "magnet.colour=1",
        "circuit.flux_linkage_2=1",
        "machine.weight=1",
        "terminals.mode=grid",
        "magnet.grade=C13",
        "magnet.grade=N43",
    ] {
        let message = refusal("piggott_turbine", other);
        assert!(!message.contains("did you mean"), "{message}");
    }
    assert_mentions(&refusal("piggott_turbine", "magnet.grade=SmCo28"), &["magnet.remanence"]);
}

#[test]
fn grades_lie_within_the_suppliers_ranges() {
    let remanence = |grade: &str| {
        let settings = format!("magnet.remanence= magnet.grade={grade}");
        shipped_spec("piggott_turbine", &settings).get(&REMANENCE).unwrap()
    };
    for (grade, least, most) in [
        ("C10", 0.39, 0.41),
        ("C8B", 0.40, 0.42),
        ("y30h-1", 0.38, 0.40),
        ("N48SH", 1.37, 1.42),
        ("N50H", 1.39, 1.45),
        ("N52M", 1.42, 1.48),
        ("N54", 1.44, 1.48),
        ("N55", 1.47, 1.52),
    ] {
        assert!((least..=most).contains(&remanence(grade)), "{grade}");
    }
}

#[test]
fn another_quantity_of_the_same_dimension_is_refused() {
    for (text, unit, meaning) in [
        ("0.56 Nm/A", Unit::Weber, "torque constant"),
        ("560 mN.m/A", Unit::Weber, "torque constant"),
        ("0.02 V/rpm", Unit::Weber, "EMF constant"),
        ("20 V/krpm", Unit::Weber, "EMF constant"),
        ("0.2 V/Hz", Unit::Weber, "EMF constant"),
        ("0.2 V.s/rad", Unit::Weber, "EMF constant"),
        ("0.2 Wb", Unit::NewtonMetrePerAmpere, "flux linkage"),
        ("2 ohm/Hz", Unit::Henry, "reactance"),
        ("2 kJ", Unit::NewtonMetre, "energy"),
    ] {
        assert_mentions(&parse_quantity(text, unit).expect_err(text), &[meaning]);
    }
    for text in ["0.5 V.s", "500 mWb", "0.5 H.A", "0.5 T.m2"] {
        assert_eq!(parse_quantity(text, Unit::Weber), Ok(0.5), "{text}");
    }
}

#[test]
fn a_trailing_minus_is_not_dropped() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "tip_speed_ratio,cp\n2,0.05\n6,0.39\n12,0.10-\n").unwrap();
    for table in [format!("'{}'", file.path().display()), "[[2,0.05],[12,'0.10-']]".to_owned()] {
        assert_mentions(
            &refusal("piggott_turbine", &format!("turbine.cp_table={table}")),
            &["write -0.10"],
        );
    }
}

#[test]
fn a_file_with_such_a_unit_loads_with_its_released_value_and_a_warning() {
    let file = |table: &str, leaf: &str, typed: &str| {
        let machine = std::fs::read_to_string(shipped_path("battery_charger")).unwrap();
        let kept = machine.lines().filter(|line| !line.starts_with(&format!("{leaf} ")));
        let text = Vec::from_iter(kept).join("\n") + "\n[losses]\n[nameplate]\n";
        let heading = format!("[{table}]\n");
        spec::read_text(
            &text.replace(&heading, &format!("{heading}{leaf} = '{typed}'\n")),
            None,
            &[],
        )
    };
    for (name, typed, value, cure) in [
        ("circuit.flux_linkage_1", "560 mN.m/A", 0.56, "nameplate.kt_rms"),
        ("circuit.flux_linkage_1", "0.2 V/Hz", 0.2, "nameplate.kv"),
        ("circuit.self_inductance", "2 ohm/kHz", 0.002, "2 pi"),
        ("losses.bearing_torque", "0.002 kJ", 2.0, "in Nm"),
    ] {
        let key = spec::keys::find(name).unwrap();
        let reading = file(key.table(), key.leaf(), typed).unwrap();
        assert_eq!(reading.spec.get(key), Some(value));
        assert_mentions(&reading.warnings[0].message, &[name, typed, cure, "is taken for"]);
        let setting = format!("{name}={}", typed.replace(' ', ""));
        assert_mentions(&refusal("battery_charger", &setting), &[cure]);
    }
    // No release took these.
    assert!(file("circuit", "flux_linkage_1", "0.02 V/rpm").is_err());
    assert!(file("nameplate", "line_inductance", "2 ohm/kHz").is_err());

    let (machine, mut warnings) = (shipped_spec("piggott_turbine", ""), Vec::new());
    let tracks =
        axflux::series::Track::from_text("time,shaft_torque [kJ]\n0,2\n", &machine, &mut warnings);
    assert_eq!(tracks.unwrap()[0].samples, [(0.0, 2000.0)]);
    assert_mentions(&warnings[0].message, &["shaft_torque", "in Nm"]);
}
