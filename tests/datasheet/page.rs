//! The page as a whole, and the command that writes it.

use std::fs;

use crate::common::{
    assert_mentions, axflux, fail, shipped_names, shipped_path, shipped_spec, succeed,
};
use crate::{page, texts};

#[track_caller]
fn assert_sound(page: &str, what: &str) {
    assert!(texts(page, "h2").contains(&"Inputs".to_owned()), "{what}");
    let words =
        page.split(|letter: char| !letter.is_ascii_alphanumeric() && !"+/".contains(letter));
    assert_eq!(words.filter(|word| ["NaN", "inf"].contains(word)).count(), 0, "{what}");
    for link in page.split("href=\"").skip(1) {
        assert!(link.starts_with('#') || link.starts_with("data:"), "{what}: {}", &link[..40]);
    }
    assert!(!page.contains("src=") && !page.contains("<script"), "{what}");
    assert!(page.len() < 1 << 20, "{what}: {} bytes", page.len());
}

#[test]
fn every_shipped_machine_has_a_whole_self_contained_page() {
    for name in shipped_names() {
        let page = page(&shipped_spec(&name, ""));
        assert_sound(&page, &name);
        assert!(!page.contains("Not shown"), "{name}");
    }
}

#[test]
fn each_kind_has_its_own_parts() {
    let headings = |name| texts(&page(&shipped_spec(name, "")), "h2").join(", ");
    let rest = "Efficiency and losses, Equivalent values, Results, Inputs";
    let magnets = format!("EMF, Torque ripple, {rest}");
    assert_eq!(
        headings("piggott_turbine"),
        format!("Warnings, Power curve, Drawing, Gap field, {magnets}")
    );
    assert_eq!(headings("battery_charger"), magnets);
    assert!(headings("disc_induction").ends_with(&format!("Drawing, Gap field, Torque, {rest}")));
    assert_eq!(headings("halbach_rotor"), "Drawing, Gap field, Inputs");
}

#[test]
fn machines_that_are_idle_reversed_or_lossless_have_pages_too() {
    let cases = [
        ("battery_charger", "inputs.speed=0"),
        ("battery_charger", "inputs.speed=-30"),
        ("battery_charger", "inputs.speed=1e5"),
        ("battery_charger", "inputs.speed=1"),
        ("battery_charger", "circuit.resistance=0 rectifier.battery_resistance=0"),
        ("battery_charger", "terminals.mode=open circuit.resistance=0 winding.connection=delta"),
        ("battery_charger", "terminals.mode=voltage machine.pole_pairs=500"),
        ("battery_charger", "terminals.mode=sine_voltage inputs.supply_rms=50"),
        ("piggott_turbine", "inputs.wind_speed=0 shaft.initial_speed=0"),
        ("piggott_turbine", "inputs.brake=true"),
        ("disc_induction", "inputs.supply_rms=0"),
        ("disc_induction", "inputs.supply_frequency=0 inputs.speed=50"),
        ("disc_induction", "inputs.supply_frequency=-50"),
        ("disc_induction", "terminals.mode=voltage disc.structure=double_sided_iron"),
    ];
    for (name, settings) in cases {
        assert_sound(&page(&shipped_spec(name, settings)), settings);
    }
}

#[test]
fn a_name_and_a_warning_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let name = "Génératrice 100% {x} <b>R&D</b> &amp; \"co\"";
    let machine = fs::read_to_string(shipped_path("battery_charger")).unwrap();
    let machine = machine.replace("\"battery_charger\"", &format!("'{name}'"));
    fs::write(folder.path().join("m.toml"), machine + "[drive]\nbandwidth = 5\n").unwrap();
    let printed = succeed(axflux(folder.path()).args(["inspect", "m.toml", "--html", "m.html"]));
    assert_mentions(&printed, &["circuit.resistance"]);

    let page = fs::read_to_string(folder.path().join("m.html")).unwrap();
    assert_eq!([texts(&page, "title"), texts(&page, "h1")], [[name], [name]]);
    assert!(texts(&page, "b").is_empty());
    assert_mentions(&texts(&page, "li")[0], &["drive.bandwidth", "ignored"]);
}

#[test]
fn the_command_draws_a_bare_rotor_and_refuses_a_circuit() {
    let folder = tempfile::tempdir().unwrap();
    let inspect = |name| {
        let mut command = axflux(folder.path());
        command.arg("inspect").arg(shipped_path(name)).args(["--plot", "m.svg"]);
        command
    };
    assert_mentions(&fail(&mut inspect("battery_charger"), 2), &["machine.kind", "no dimensions"]);
    assert!(!folder.path().join("m.svg").exists());
    succeed(&mut inspect("circular_magnets"));
    assert_mentions(&fs::read_to_string(folder.path().join("m.svg")).unwrap(), &["Magnet"]);
}

#[test]
fn a_turbine_shows_its_power_curve_and_one_annual_energy() {
    let settings =
        "turbine.regulation=furling turbine.furling_wind=10 site.mean_wind=6 site.turbulence=0.1";
    let sited = page(&shipped_spec("nrel_5mw", settings));
    assert_sound(&sited, settings);
    let cells = texts(&sited, "td");
    let row = cells.chunks(4).find(|row| row[0] == "6 m/s").unwrap();
    assert_eq!(texts(&sited, "dd")[0], row[1]);
    assert_mentions(&row[3], &[&texts(&sited, "dd")[1]]);
    assert_mentions(
        &sited,
        &["furl angle [deg]", "turbulent_power", &format!("{} a year", row[1])],
    );

    assert_mentions(
        &page(&shipped_spec("nrel_5mw", "")),
        &["has no [site]", "no turbine.regulation"],
    );
    let unfed = page(&shipped_spec("nrel_5mw", "terminals.mode=voltage"));
    assert_mentions(&unfed, &["Not shown: a power curve needs something on the terminals"]);
}
