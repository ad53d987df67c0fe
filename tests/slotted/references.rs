//! Two machines against nonlinear finite elements (NGSolve): in four slices, and in three dimensions.

use std::f64::consts::{FRAC_PI_3, TAU};
use std::path::Path;

use axflux::fmi2::loader::{Binary, Component};
use axflux::package::{Fmu, Library, Unpacked};
use axflux::spec::keys;
use axflux::{Circuit, Port};

use crate::common::{assert_near, read};
use crate::{BARE, IDEAL, SLOTTED, YOKELESS, assert_within, figure, range, swing, unloaded};

struct Reference {
    text: &'static str,
    pole_pairs: f64,
    flux: f64,
    inductances: [f64; 2],
    /// Peak to peak, and the sine amplitude and the order of the first harmonic.
    cogging: [f64; 3],
    /// i_d, i_q and the mean torque.
    loads: [[f64; 3]; 6],
    /// At the second load, peak to peak.
    ripple: f64,
}

#[rustfmt::skip]
const REFERENCES: [Reference; 2] = [
    Reference {
        text: YOKELESS, pole_pairs: 5.0, flux: 84.29e-3, inductances: [215.2e-6, 204.3e-6],
        cogging: [5.22, -2.162, 60.0], ripple: 14.5,
        loads: [[0.0, 150.0, 93.76], [0.0, 400.0, 236.4], [0.0, 750.0, 380.2], [-300.0, 600.0, 317.0], [-250.0, 250.0, 140.6], [-350.0, 50.0, 27.39]],
    },
    Reference {
        text: SLOTTED, pole_pairs: 4.0, flux: 175.84e-3, inductances: [2271e-6, 2333e-6],
        cogging: [12.54, 6.517, 24.0], ripple: 13.5,
        loads: [[0.0, 30.0, 31.57], [0.0, 70.0, 71.39], [0.0, 140.0, 118.5], [-50.0, 100.0, 99.72], [-40.0, 40.0, 42.05], [-70.0, 10.0, 10.43]],
    },
];

const ANGLES: u32 = 60;

/// An FMU whose rotor takes a second from one sampled angle to the next.
struct Bench<'a> {
    fmu: Component<'a>,
    pole_pairs: f64,
    time: f64,
}

impl Bench<'_> {
    fn get(&mut self, port: Port) -> f64 {
        self.fmu.real(port.variable().reference).unwrap()
    }

    /// The torque over a sixth of an electrical period, and the mean energy in the field.
    fn sweep(&mut self, d: f64, q: f64) -> (Vec<f64>, f64) {
        let (mut torques, mut energy) = (Vec::new(), 0.0);
        for _ in 0..ANGLES {
            let angle = self.pole_pairs * self.get(Port::Angle);
            let phases = [0.0, 1.0, 2.0].map(|phase| angle - phase * TAU / 3.0);
            let ports = [Port::CurrentA, Port::CurrentB, Port::CurrentC]
                .map(|port| port.variable().reference);
            self.fmu
                .set_reals(&ports, &phases.map(|angle| d * angle.cos() - q * angle.sin()))
                .unwrap();
            torques.push(self.get(Port::Torque));
            energy += self.get(Port::MagneticEnergy) / f64::from(ANGLES);
            self.fmu.do_step(self.time, 1.0).unwrap();
            self.time += 1.0;
        }
        (torques, energy)
    }
}

#[test]
fn packed_machines_meet_sliced_finite_elements() {
    for reference in &REFERENCES {
        let speed = FRAC_PI_3 / (reference.pole_pairs * f64::from(ANGLES));
        let spec =
            read(reference.text, &format!("{BARE} terminals.mode=current inputs.speed={speed}"));
        let circuit = Circuit::new(&spec).unwrap();
        let archive =
            Fmu::new(&spec, &circuit).unwrap().archive(&[Library::host().unwrap()]).unwrap();
        let unpacked = Unpacked::new(&archive, Path::new(env!("CARGO_TARGET_TMPDIR"))).unwrap();
        let binary = Binary::open(&unpacked.library()).unwrap();
        let mut fmu = binary.instantiate(&unpacked.guid, &unpacked.resource_location()).unwrap();
        fmu.initialize(0.0).unwrap();
        let mut value = |name: &str| fmu.real(keys::find(name).unwrap().reference).unwrap();
        assert_within(value("circuit.flux_linkage_1"), reference.flux, 0.01, "flux");
        assert_within(value("circuit.d_inductance"), reference.inductances[0], 0.04, "Ld");
        assert_within(value("circuit.q_inductance"), reference.inductances[1], 0.04, "Lq");

        let mut bench = Bench { fmu, pole_pairs: reference.pole_pairs, time: 0.0 };
        let (cogging, at_rest) = bench.sweep(0.0, 0.0);
        let [peak_to_peak, first, order] = reference.cogging;
        assert_within(range(&cogging), peak_to_peak, 0.1, "cogging");
        let sines = cogging
            .iter()
            .zip(0..)
            .map(|(torque, step)| torque * (order * speed * f64::from(step)).sin());
        assert_within(
            2.0 * sines.sum::<f64>() / f64::from(ANGLES),
            first,
            0.1,
            "its first harmonic",
        );
        for (index, [d, q, expected]) in reference.loads.into_iter().enumerate() {
            let (torques, _) = bench.sweep(d, q);
            let what = format!("torque at {d}, {q}");
            assert_within(torques.iter().sum::<f64>() / f64::from(ANGLES), expected, 0.02, &what);
            if index == 1 {
                assert_within(range(&torques), reference.ripple, 0.1, "ripple");
            }
        }
        // The inductances that a small current really meets are those of the map.
        for ([d, q], expected) in [[1.0, 0.0], [0.0, 1.0]].into_iter().zip(reference.inductances) {
            let stored = bench.sweep(d, q).1 + bench.sweep(-d, -q).1 - 2.0 * at_rest;
            assert_within(stored / 1.5, expected, 0.04, "inductance from the stored energy");
        }
    }
}

#[test]
fn ideal_iron_meets_slices_and_its_end_effects_meet_three_dimensions() {
    let cases = [
        (YOKELESS, [87.03e-3, 4.34e-3], 294.6e-6, 49.7e-6, 4.36),
        (SLOTTED, [177.78e-3, -0.69e-3], 2386e-6, 560e-6, 12.69),
    ];
    for (text, [first, third], inductance, of_ends, cogging) in cases {
        let (bare, _) = unloaded(text, &format!("{BARE} {IDEAL}"));
        assert_within(bare.flux[0].re, first, 0.01, "flux");
        assert_near(bare.flux[1].re, third, 1e-3 * first, "third harmonic");
        assert_within(bare.dq_inductances()[0], inductance, 0.04, "Ld of slices");
        assert_within(swing(&bare), cogging, 0.1, "cogging");
        assert_within(
            unloaded(text, IDEAL).0.dq_inductances()[0],
            inductance + of_ends,
            0.04,
            "Ld in 3-D",
        );
    }
}

#[test]
fn end_flux_saturates_the_teeth_as_in_three_dimensions() {
    let map = Circuit::new(&read(SLOTTED, "")).unwrap().map.unwrap();
    let [d, q] = map.at(0.0, 140.0, 0.0).flux;
    assert_within(d, 110.0e-3, 0.05, "d flux");
    assert_within(q, 277.4e-3, 0.05, "q flux");
}

/// A narrow ring, against one slice of finite elements of order 3 or 4.
#[test]
fn cogging_that_nearly_cancels_meets_finite_elements() {
    // Open slots, whose corners set the cogging.
    let twin = "machine.kind=slotted_twin machine.pole_pairs=12 stator.slots=18 machine.clearance=1.45681mm \
                magnet.inner_radius=64.48756mm magnet.outer_radius=65.79034mm magnet.arc=0.678239 magnet.thickness=5.16563mm \
                magnet.remanence=1.219763 magnet.back_iron_thickness=3.3894mm stator.stacking_factor=0.98142 \
                stator.slot_width=8.16747mm stator.slot_opening= stator.slot_depth=17.8418mm stator.yoke_thickness=4.09998mm";
    // The air between permeable magnets moves their edges.
    for (permeability, sines) in [(1.05, [-8.139e-3, -4.444e-3]), (1.3, [-6.733e-3, -3.181e-3])] {
        let (circuit, solution) =
            unloaded(SLOTTED, &format!("{BARE} {twin} magnet.permeability={permeability}"));
        for (found, expected) in circuit.cogging.amplitudes.into_iter().zip(sines) {
            assert_within(found, expected, 0.05, "sine of the cogging");
        }
        assert!(figure(&solution, "field.cogging_error") < 0.1 * swing(&circuit));
    }
}
