//! The cases of the step benchmark.

use std::f64::consts::TAU;
use std::fmt::Write;

use axflux::Port;

/// The machine of the baseline, near its steady speed.
const GENERATOR: &str = "
    machine = { kind = 'circuit', pole_pairs = 14 }
    circuit = { resistance = 2, self_inductance = 0.01035, flux_linkage_1 = 0.33, flux_linkage_5 = 5e-4, flux_linkage_7 = -1e-4 }
    terminals = { mode = 'load' }
    shaft = { mode = 'torque', inertia = 2.5, damping = 0.02, initial_speed = 21.5 }
    inputs = { load_resistance = 20, shaft_torque = 31 }";
const CORELESS: &str = include_str!("../../examples/machines/coreless_generator.toml");
const CHARGER: &str = include_str!("../../examples/machines/battery_charger.toml");
const DISC: &str = include_str!("../../examples/machines/disc_induction.toml");
const TURBINE: &str = include_str!("../../examples/machines/piggott_turbine.toml");
const REGULATED: &str = include_str!("../../examples/wind/nrel_5mw_regulated.toml");

/// Name, machine, settings, and the input that changes at every step.
const ROUND: &[(&str, &str, &str, Port)] = &[
    ("generator, 20 ohm", GENERATOR, "", Port::ShaftTorque),
    (
        "short circuit",
        GENERATOR,
        "load_resistance=0 shaft_torque=101 shaft.initial_speed=9",
        Port::ShaftTorque,
    ),
    ("1e9 ohm", GENERATOR, "load_resistance=1e9 shaft_torque=0.43", Port::ShaftTorque),
    ("10 uH winding", GENERATOR, "circuit.self_inductance=10uH", Port::ShaftTorque),
    ("a new load at every step", GENERATOR, "", Port::LoadResistance),
    (
        "delta",
        GENERATOR,
        "winding.connection=delta circuit.flux_linkage_3=-0.009 load_resistance=7",
        Port::ShaftTorque,
    ),
    (
        "drive",
        GENERATOR,
        "terminals.mode=drive u_dc=300 torque_reference=-30.57",
        Port::ShaftTorque,
    ),
    ("dopri5", GENERATOR, "solver.method=dopri5", Port::ShaftTorque),
    ("coreless case, harmonics to 31", CORELESS, "", Port::ShaftTorque),
    ("battery charger", CHARGER, "", Port::Speed),
    ("Piggott turbine", TURBINE, "", Port::WindSpeed),
    ("5 MW turbine, pitching", REGULATED, "wind_speed=16 shaft.initial_speed=123", Port::WindSpeed),
    (
        "disc, current supply",
        DISC,
        "field.model=rings field.edge_extension=0 speed=1200rpm",
        Port::Speed,
    ),
    ("disc in 3-D, current supply", DISC, "speed=1200rpm", Port::Speed),
    (
        "disc, voltage supply, free shaft",
        DISC,
        "field.model=rings field.edge_extension=0 terminals.mode=sine_voltage supply_rms=230 \
         shaft.mode=torque shaft.inertia=0.002 shaft_torque=-0.5",
        Port::ShaftTorque,
    ),
    (
        "disc in 3-D, voltage supply, free shaft",
        DISC,
        "terminals.mode=sine_voltage supply_rms=230 shaft.mode=torque shaft.inertia=0.002 shaft_torque=-0.5",
        Port::ShaftTorque,
    ),
];

/// The steps of 100 us in an electrical period of the generator.
pub const PERIOD: usize = 209;

pub struct Case {
    pub name: &'static str,
    pub machine: String,
    pub settings: String,
    /// The input that changes at every step; `duty_a` stands for all three.
    pub input: Port,
}

pub fn cases() -> Vec<Case> {
    let salient = "circuit.self_inductance= circuit.d_inductance=7.2mH circuit.q_inductance=13.5mH";
    let drive = "terminals.mode=drive u_dc=300 torque_reference=-30.57";
    let inverter =
        "terminals.mode=inverter u_dc=300 inverter.dead_time=1us inverter.on_resistance=0.02";
    let (generator, mapped, torque) = (GENERATOR.to_owned(), mapped_generator(), Port::ShaftTorque);
    let later = [
        ("salient", &generator, salient.to_owned(), torque),
        ("salient, drive", &generator, format!("{salient} {drive}"), torque),
        ("map with angle harmonics", &mapped, String::new(), torque),
        ("map with angle harmonics, drive", &mapped, drive.to_owned(), torque),
        ("inverter, averaged", &generator, inverter.to_owned(), Port::DutyA),
        (
            "inverter, switched at 20 kHz",
            &generator,
            format!("{inverter} inverter.model=switched"),
            Port::DutyA,
        ),
        ("faults, none acting", &generator, "faults.resistance=1".to_owned(), torque),
        ("the general kernel", &generator, "solver.method=implicit".to_owned(), torque),
    ];
    let round = ROUND.iter().map(|&(name, machine, settings, input)| {
        (name, machine.to_owned(), settings.to_owned(), input)
    });
    let later =
        later.map(|(name, machine, settings, input)| (name, machine.clone(), settings, input));
    round
        .chain(later)
        .map(|(name, machine, settings, input)| Case { name, machine, settings, input })
        .collect()
}

/// The generator with cross saturation, and ripples of the orders 6 and 12.
fn mapped_generator() -> String {
    let coenergy = |[d, q, angle]: [f64; 3]| {
        let ripple = (4e-4 * d + 5e-3) * (6.0 * angle).cos() + 5e-5 * q * (12.0 * angle).sin();
        20.0 * (1.0 + ((d + 30.0) / 40.0).powi(2) + (q / 35.0).powi(2)).sqrt()
            + 0.03 * d
            + 5e-4 * (d * d + q * q)
            + ripple
    };
    let mut map = "i_d,i_q,angle,psi_d,psi_q,torque\n".to_owned();
    let axis = || (-4..=4).map(|line| 5.0 * f64::from(line));
    for (d, q) in axis().flat_map(|d| axis().map(move |q| (d, q))) {
        for angle in (0..6).map(|sample| TAU * f64::from(sample) / 36.0) {
            let [flux_d, flux_q, turning] = [0, 1, 2].map(|along| {
                let moved = |by: f64| {
                    coenergy(std::array::from_fn(|k| [d, q, angle][k] + by * f64::from(k == along)))
                };
                (moved(1e-4) - moved(-1e-4)) / 2e-4
            });
            let torque = 21.0 * (flux_d * q - flux_q * d + turning);
            let _ = writeln!(map, "{d},{q},{:e},{flux_d:e},{flux_q:e},{torque:e}", angle / 14.0);
        }
    }
    let others = GENERATOR.lines().filter(|line| !line.contains("circuit = "));
    format!(
        "{}\n[circuit]\nresistance = 2\nflux_map = '''\n{map}'''\n",
        others.collect::<Vec<_>>().join("\n")
    )
}
