//! The annual energy in studies, and the slow figures that a study leaves out.

use axflux::design::{Goal, Request, Study};

use crate::common::{self, assert_mentions, overrides, shipped_path};

fn study(settings: &str, request: Request) -> axflux::Result<Study> {
    Study::read(&shipped_path("nrel_5mw"), &Request { set: overrides(settings), ..request })
}

fn columns(formulas: &[&str]) -> Request {
    Request { columns: formulas.iter().map(|&text| text.into()).collect(), ..Request::default() }
}

fn from_text(machine: &str, text: &str) -> axflux::Result<Study> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("m.toml"), machine).unwrap();
    std::fs::write(folder.path().join("s.toml"), format!("machine = 'm.toml'\n{text}")).unwrap();
    Study::read(&folder.path().join("s.toml"), &Request::default())
}

fn shipped(path: &str) -> String {
    std::fs::read_to_string(common::repository(path)).unwrap()
}

#[test]
fn only_a_study_that_reads_the_energy_computes_it() {
    let named = Request { goal: Some(Goal::Named("annual_energy".into())), ..Request::default() };
    for (request, has_energy) in [
        (Request::default(), true),
        (named, true),
        (columns(&["2 * Energy.Mean_Power"]), true),
        (columns(&["rating.efficiency"]), false),
    ] {
        let study = study("site.mean_wind=7", request).unwrap();
        assert_eq!(study.start().value("energy.annual").is_some(), has_energy);
    }
}

#[test]
fn a_map_is_made_for_the_figures_that_need_it_and_not_for_words() {
    let machine = shipped("tests/slotted/cases/yokeless_motor.toml");
    let start = |text: &str| {
        let text = format!(
            "{text}\n[set]\nfield.resolution = 0.5\n[ties]\npayload = '2'\nmagnet.thickness = 'payload * 2 mm'"
        );
        from_text(&machine, &text).unwrap()
    };
    let (light, full) =
        (start("minimize = 'mass.total / payload'"), start("objective = 'efficiency'"));
    let slow: Vec<_> = (full.every_column().into_iter().skip(1))
        .filter(|column| light.start().value(&column.name).is_none())
        .map(|column| column.name)
        .collect();
    assert!(slow.contains(&"rating.speed".to_owned()), "{slow:?}");
    // One name of each group that the light study lacks must bring it back.
    for group in slow.chunk_by(|a, b| a.split('.').next() == b.split('.').next()) {
        start(&format!("objective = 'mass'\nconstraints = ['abs({}) >= 0']", group[0]));
    }
}

#[test]
fn a_missing_energy_is_explained() {
    for (settings, name, cure) in [
        ("", "energy.annual", "[site]"),
        ("site.mean_wind=7", "annual_energy", "energy.annual"),
        ("site.mean_wind=7", "energy.capacity_factor", "turbine.regulation"),
        ("site.mean_wind=7 terminals.mode=voltage", "energy.annual", "terminals.mode"),
    ] {
        assert_mentions(&study(settings, columns(&[name])).unwrap_err().to_string(), &[cure]);
    }
    let text = "objective = 'annual_energy'\n[set]\nsite.turbulence = 0.1";
    let error = from_text(&shipped("examples/machines/nrel_5mw.toml"), text).unwrap_err();
    assert_mentions(&error.to_string(), &["site.mean_wind is missing"]);
}

#[test]
fn a_limit_on_the_energy_takes_kilowatt_hours_and_questions_a_bare_number() {
    let limited = |limit: &str| {
        let text = format!("constraints = ['energy.annual >= {limit}']\n[set]\nsite.mean_wind = 5");
        from_text(&shipped("examples/machines/nrel_5mw.toml"), &text).unwrap()
    };
    assert!(limited("6 GWh").design(&[]).unwrap().faults.is_empty());
    assert_mentions(&limited("8000 MWh").design(&[]).unwrap().faults[0], &["MWh breaks"]);
    assert_mentions(&limited("7000000").warnings[0].message, &["did you mean 7000000 kWh"]);
}

#[test]
fn a_unit_with_another_meaning_loads_in_a_study_with_a_warning() {
    let text = "[set]\nlosses.bearing_torque = '2 J'\n\
                [variables]\ncircuit.flux_linkage_1 = ['0.3 Nm/A', '0.5 Nm/A']";
    let study = from_text(&shipped("examples/machines/battery_charger.toml"), text).unwrap();
    assert_eq!(study.start().value("losses.bearing_torque"), Some(2.0));
    assert_mentions(&format!("{:?}", study.warnings), &["an energy", "torque constant"]);
}

#[test]
fn a_sweep_gives_the_same_energies_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let sweep = |threads: u32| {
        let options =
            format!("--vary site.mean_wind=5,7 --columns energy.annual --threads {threads}");
        common::succeed(&mut crate::command(
            folder.path(),
            "sweep",
            &shipped_path("nrel_5mw"),
            &options,
        ))
    };
    let csv = sweep(1);
    assert_eq!(csv, sweep(3));
    let energies = common::column(&csv, "energy.annual");
    assert!(energies[1] > 2.0 * energies[0], "{csv}");
}

/// A furled cube gives energy with the square of the radius, so the best radius has a closed form.
#[test]
fn the_optimiser_finds_the_best_rotor() {
    let text = "maximize = 'energy.annual / (1 + (turbine.radius / 47 m)^4)'\n\
                [variables]\nturbine.radius = [30, 63]\n[search]\ndesigns = 120\n[set]\n\
                circuit.resistance = 0\ninputs.u_dc = 5000\nsite.mean_wind = 6\n\
                turbine.regulation = 'furling'\nturbine.furling_wind = 10";
    let study = from_text(&shipped("examples/machines/nrel_5mw.toml"), text).unwrap();
    let best = study.search.run(&study, &|_| true).unwrap().best.unwrap();
    common::assert_near(best.values[0], 47.0, 0.1, "the radius");
}
