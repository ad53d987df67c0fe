//! Pitch regulation and furling, against closed forms, and runs against steady points.

use std::f64::consts::{FRAC_PI_2, PI};

use axflux::spec::CpTable;
use axflux::steady::SteadyMachine;
use axflux::{Circuit, Port, Simulation, Spec};

use crate::rig::*;

const RPM: f64 = PI / 30.0;
const RATED_POWER: f64 = 5.29661e6;
const RATED_SPEED: f64 = 12.1 * RPM;
const LOSSY: &str = "shaft.damping=3 losses.bearing_torque=400";

fn large(settings: &str) -> Spec {
    read(include_str!("../../examples/wind/nrel_5mw_regulated.toml"), settings)
}

/// A made-up rotor whose pitch has a closed form: Cp falls in proportion to the pitch, and at no
/// pitch is linear in the ratio on either side of its peak.
fn tabulated(settings: &str) -> Spec {
    let mut spec = large(settings);
    let (tip_speed_ratios, pitches) = (vec![0.0, 7.5, 20.0], vec![0.0, 0.5]);
    let values = vec![0.0, 0.0, 0.45, 0.0, 0.1, 0.0];
    spec.cp_table = Some(CpTable { tip_speed_ratios, pitches, values });
    spec
}

fn wind_power(wind: f64) -> f64 {
    0.5 * 1.225 * PI * 63.0 * 63.0 * wind.powi(3)
}

fn steady(spec: &Spec) -> SteadyMachine {
    SteadyMachine::new(spec, &Circuit::new(spec).unwrap()).unwrap()
}

/// The rotor's speed, its power and the pitch.
fn reading(simulation: &mut Simulation) -> [f64; 3] {
    [Port::RotorSpeed, Port::AerodynamicPower, Port::BladePitch].map(|port| simulation.get(port))
}

/// The least and greatest value of an output through a run.
fn range(simulation: &mut Simulation, duration: f64, port: Port) -> [f64; 2] {
    (0..(duration / 0.1) as u32).fold([f64::MAX, f64::MIN], |[least, most], _| {
        simulation.step(0.1).unwrap();
        [least.min(simulation.get(port)), most.max(simulation.get(port))]
    })
}

#[test]
fn each_region_settles_where_the_closed_form_and_the_steady_point_say() {
    let (minimum, ratio) = (6.9 * RPM, |speed: f64, wind: f64| speed * 63.0 / wind);
    let unpitched = |wind: f64| 0.06 * ratio(RATED_SPEED, wind) * wind_power(wind);
    let pitched = |wind: f64| [RATED_SPEED, RATED_POWER, 0.5 - 0.5 * RATED_POWER / unpitched(wind)];
    let slow = (0.45 - 0.028 * (ratio(minimum, 4.0) - 7.5)) * wind_power(4.0);
    for (wind, losses, expected) in [
        (4.0, LOSSY, [minimum, slow, 0.0]),
        (8.0, "", [7.5 * 8.0 / 63.0, 0.45 * wind_power(8.0), 0.0]),
        (11.5, "", [RATED_SPEED, unpitched(11.5), 0.0]),
        (13.0, "", pitched(13.0)),
        (22.0, LOSSY, pitched(22.0)),
    ] {
        let spec = tabulated(losses);
        let (mut simulation, mut machine) = (start(&spec), steady(&spec));
        simulation.step(0.1).unwrap();
        simulation.set_input(Port::WindSpeed, wind).unwrap();
        advance(&mut simulation, 250.0, 1.0);
        let point = machine.in_wind(wind).unwrap();
        let pitch = machine.blade_pitch(&point.machine).unwrap();
        let settled = [point.machine.speed / 97.0, point.aerodynamic_power, pitch];
        for found in [reading(&mut simulation), settled] {
            for (found, expected) in found.into_iter().zip(expected) {
                assert_near(found, expected, 1e-4 * expected + 1e-6, &format!("{wind} m/s"));
            }
        }
        let power = -simulation.get(Port::MeanElectricalPower);
        assert_near(point.power, power, 1e-4 * power, "power at the terminals");
    }
}

#[test]
fn the_generic_curve_settles_in_every_wind_and_at_every_size() {
    let small = "turbine.radius=2.5 turbine.inertia=12 turbine.gear_ratio=4 shaft.inertia=0.05 \
                 turbine.shaft_stiffness= turbine.shaft_damping= turbine.rated_power=6kW \
                 turbine.rated_speed=300rpm turbine.minimum_speed=0";
    // Here the optimal torque reaches the rated power before the rated speed.
    let fast = "turbine.rated_speed=14rpm u_dc=1400";
    for settings in ["", small, fast] {
        let spec = large(settings);
        let (mut simulation, mut machine) = (start(&spec), steady(&spec));
        for wind in [11.3, 12.0, 13.0, 13.5, 14.0, 16.0, 25.0] {
            simulation.set_input(Port::WindSpeed, wind).unwrap();
            advance(&mut simulation, 100.0, 1.0);
            let point = machine.in_wind(wind).unwrap().machine;
            let place = format!("{wind} m/s with {settings}");
            for speed in range(&mut simulation, 10.0, Port::Speed) {
                assert_near(speed, point.speed, 2e-3 * point.speed, &place);
            }
            let pitch = machine.blade_pitch(&point).unwrap();
            assert_near(simulation.get(Port::BladePitch), pitch, 2e-3, &place);
        }
    }
}

#[test]
fn the_loop_rings_as_it_was_told_to() {
    // On this rotor the wind's torque does not depend on the speed, so nothing else damps.
    // At this speed the power is constant on both sides of it.
    let settings = "wind_speed=18 turbine.rated_speed=14rpm shaft.initial_speed=1358rpm u_dc=1400 \
                    turbine.pitch_lag=0.01 turbine.pitch_bandwidth=0.3 turbine.pitch_damping=0.2";
    let mut simulation = start(&tabulated(settings));
    advance(&mut simulation, 100.0, 1.0);
    simulation.set_input(Port::WindSpeed, 18.02).unwrap();
    let period = 2.0 * PI / (0.3 * 0.96f64.sqrt());
    let [first, second] =
        [0, 1].map(|_| range(&mut simulation, period, Port::RotorSpeed)[1] - 14.0 * RPM);
    let damping = (first / second).ln() / (0.3 * period);
    assert_near(damping, 0.2, 0.02, "damping ratio");
}

#[test]
fn a_start_in_a_strong_wind_has_no_jolt() {
    let settings = "wind_speed=20 shaft.initial_speed=1173.7rpm turbine.initial_twist=0.004818";
    for speed in range(&mut start(&large(settings)), 20.0, Port::RotorSpeed) {
        assert_near(speed, RATED_SPEED, 1e-3 * RATED_SPEED, "speed");
    }
}

#[test]
fn the_pitch_keeps_its_rate_and_its_least_value_and_nothing_winds_up() {
    let gust_after = |lull: f64| {
        let mut simulation = start(&tabulated("pitch=2deg turbine.pitch_rate=3deg/s"));
        advance(&mut simulation, lull, 1.0);
        let mut last = simulation.get(Port::BladePitch);
        assert_near(last, 2f64.to_radians(), 1e-9, "least pitch");
        simulation.set_input(Port::WindSpeed, 20.0).unwrap();
        let (mut fastest, mut peak) = (0.0f64, 0.0f64);
        for _ in 0..300 {
            simulation.step(0.1).unwrap();
            let [speed, _, pitch] = reading(&mut simulation);
            (fastest, peak, last) =
                (fastest.max((pitch - last).abs() / 0.1), peak.max(speed), pitch);
        }
        assert_near(fastest, 3f64.to_radians(), 1e-5, "rate");
        peak
    };
    assert_near(gust_after(600.0), gust_after(100.0), 1e-4, "overspeed");
}

#[test]
fn a_trip_feathers_and_the_turbine_then_starts_again() {
    let spec = large("faults.resistance=0 wind_speed=18 shaft.initial_speed=1173.7rpm");
    let mut simulation = start(&spec);
    advance(&mut simulation, 5.0, 1.0);
    simulation.set_input(Port::Trip, 1.0).unwrap();
    assert!(range(&mut simulation, 40.0, Port::RotorSpeed)[1] < 1.1 * RATED_SPEED);
    assert_near(simulation.get(Port::BladePitch), FRAC_PI_2, 1e-6, "feather");
    assert!(simulation.get(Port::RotorSpeed).abs() < 0.05 * RATED_SPEED);
    simulation.set_input(Port::Trip, 0.0).unwrap();
    assert!(range(&mut simulation, 200.0, Port::RotorSpeed)[1] < 1.1 * RATED_SPEED);
    assert_near(reading(&mut simulation)[1], RATED_POWER, 1e-3 * RATED_POWER, "power");
}

#[test]
fn the_pitch_loop_alone_holds_the_speed_under_a_given_torque() {
    let spec = large("drive.law=reference torque_reference=-20000 wind_speed=14");
    let (mut simulation, machine) = (start(&spec), steady(&spec));
    advance(&mut simulation, 150.0, 1.0);
    let [speed, power, pitch] = reading(&mut simulation);
    assert_near(speed, RATED_SPEED, 1e-4, "speed");
    assert_near(power, 20e3 * 97.0 * RATED_SPEED, 500.0, "power");
    assert_near(machine.blade_pitch(&machine.settled().unwrap()).unwrap(), pitch, 1e-4, "pitch");
}

#[test]
fn a_weak_drive_still_has_its_speed_held_and_is_named() {
    for (settings, is_weak) in [("", false), ("drive.current_limit=5000", true), ("u_dc=600", true)]
    {
        let spec = large(&format!("wind_speed=16 {settings}"));
        let (mut simulation, machine) = (start(&spec), steady(&spec));
        advance(&mut simulation, 100.0, 1.0);
        let [speed, power, _] = reading(&mut simulation);
        assert_near(speed, RATED_SPEED, 1e-4, settings);
        assert_eq!(power < 0.99 * RATED_POWER, is_weak, "{settings}");
        let settled = machine.excursions(&machine.settled().unwrap());
        for warnings in [simulation.take_warnings(), settled.warnings().collect()] {
            let is_named = warnings.iter().any(|each| each.message.contains("drive.current_limit"));
            assert_eq!(is_named, is_weak, "{settings}: {warnings:?}");
        }
    }
}

#[test]
fn a_pitch_loop_without_inertia_or_pitches_is_questioned() {
    let text = include_str!("../../examples/wind/nrel_5mw_regulated.toml");
    let pairs = "turbine.cp_table=[[2,0.05],[7,0.45],[14,0]]";
    for (setting, words) in [("turbine.inertia=", "no mass"), (pairs, "one pitch")] {
        let warnings = axflux::spec::read_text(text, None, &[setting.into()]).unwrap().warnings;
        assert!(warnings.iter().any(|each| each.message.contains(words)), "{warnings:?}");
    }
}

#[test]
fn a_furling_rotor_turns_with_its_lag_and_then_gives_the_power_of_the_furling_wind() {
    let furling = "turbine.regulation=furling turbine.furling_wind=9 turbine.furling_lag=3";
    let spec = shipped_spec("piggott_turbine", furling);
    let mut simulation = start(&spec);
    advance(&mut simulation, 1.0, 0.5);
    assert_eq!(simulation.get(Port::FurlAngle), 0.0);
    simulation.set_input(Port::WindSpeed, 18.0).unwrap();
    advance(&mut simulation, 3.0, 0.5);
    let share = 0.5 + 0.5 * (-1f64).exp();
    assert_near(simulation.get(Port::FurlAngle), share.acos(), 1e-6, "angle after one lag");
    advance(&mut simulation, 60.0, 2.0);

    let unfurled = steady(&shipped_spec("piggott_turbine", "")).in_wind(9.0).unwrap();
    let mut machine = steady(&spec);
    let furled = machine.in_wind(18.0).unwrap();
    assert_near(furled.power, unfurled.power, 1e-6 * unfurled.power, "power");
    assert_near(machine.furl_angle(&furled.machine).unwrap(), PI / 3.0, 1e-9, "angle");
    assert_near(furled.power_coefficient, unfurled.power_coefficient / 8.0, 1e-7, "Cp");
    let current = unfurled.machine.dc_current;
    assert_near(simulation.get(Port::MeanDcCurrent), current, 2e-3 * current, "current");
}

#[test]
fn ratings_that_no_turbine_has_are_refused_by_name() {
    for (settings, words) in [
        ("turbine.rated_speed=12.1", "turbine.rated_speed"),
        ("turbine.rated_speed=1173.7rpm", "not the machine's"),
        ("turbine.minimum_speed=670rpm", "turbine.minimum_speed"),
        ("turbine.rated_power=5000", "check its unit"),
        ("turbine.rated_power=500MW", "stalls at"),
        ("shaft.damping=400", "friction"),
        ("terminals.mode=rectifier", "terminals.mode = \"drive\""),
    ] {
        let spec = large(settings);
        let error = Simulation::new(&spec, &Circuit::new(&spec).unwrap(), 0.0).unwrap_err();
        assert!(error.to_string().contains(words), "{settings}: {error}");
    }
}
