//! An instance that is driven through the exported functions, and the machines to try.

use std::ffi::CString;
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};
use std::sync::Once;

pub use axflux::fmi2::exports::*;
pub use axflux::fmi2::fmi2Status::*;
pub use axflux::fmi2::fmi2Type::*;
use axflux::fmi2::loader::Messages;
pub use axflux::fmi2::*;
use axflux::spec::{Causality, keys};
use axflux::{Port, Spec};

use crate::common::{assert_mentions, read, shipped_names, shipped_spec};

const CIRCUIT: &str = "
[machine]
kind = 'circuit'
pole_pairs = 6
[circuit]
flux_linkage_1 = 0.3
flux_linkage_3 = -0.01
flux_linkage_5 = 0.002
self_inductance = '10 mH'
mutual_inductance = '-1 mH'
resistance = 2
";
const FREE: &str = "shaft.inertia=2 shaft.initial_speed=30 inputs.shaft_torque=20";
const HELD: &str = "shaft.mode=speed inputs.speed=30";
const WIND: &str = "turbine.radius=1.5 turbine.inertia=3 inputs.wind_speed=8";
const PITCHED: &str = "terminals.mode=drive inputs.u_dc=400 turbine.regulation=pitch \
    turbine.rated_power=500 turbine.rated_speed=31";
const FURLED: &str = "turbine.regulation=furling turbine.furling_wind=7";
const HEAT: &str = "thermal.winding_capacity=500 thermal.winding_to_ambient=0.5 \
    thermal.magnet_capacity=900 thermal.magnet_to_ambient=0.4 thermal.winding_to_magnet=2";

pub fn circuit(settings: &str) -> Spec {
    read(CIRCUIT, settings)
}

pub fn generator() -> Spec {
    circuit(&format!("terminals.mode=load inputs.load_resistance=20 {FREE}"))
}

pub fn charger() -> Spec {
    circuit(&format!("terminals.mode=rectifier inputs.battery_voltage=60 {HELD}"))
}

/// Every terminal mode, connection and optional table, and a disc.
pub fn every_mode() -> Vec<Spec> {
    let settings = [
        format!(
            "terminals.mode=load inputs.load_resistance=9 faults.resistance=0.5 inputs.extra_resistance_a=3 \
             inputs.extra_resistance_b=1 inputs.extra_resistance_c=0.1 {FREE}"
        ),
        format!(
            "terminals.mode=inverter inverter.model=switched inverter.switching_frequency=1kHz \
             inputs.u_dc=200 inputs.duty_a=0.6 inputs.duty_b=0.44 inputs.duty_c=0.52 {HELD}"
        ),
        format!("winding.connection=star_neutral inputs.u_a=20 inputs.u_b=-5 {FREE}"),
        format!("terminals.mode=current inputs.i_a=2 inputs.i_b=-3 inputs.i_c=1 {HELD}"),
        format!("terminals.mode=open winding.connection=delta {HELD} thermal.mode=inputs"),
        format!("terminals.mode=sine_voltage inputs.supply_rms=40 {FREE} losses.bearing_torque=1"),
        format!("terminals.mode=sine_current inputs.supply_rms=3 {HELD} {WIND}"),
        format!("terminals.mode=drive inputs.u_dc=400 inputs.torque_reference=-9 {FREE} {WIND}"),
        format!(
            "terminals.mode=rectifier inputs.battery_voltage=60 rectifier.capacitance=0.01 \
             rectifier.battery_resistance=0.2 {HELD} {WIND} turbine.shaft_stiffness=1e4 \
             turbine.shaft_damping=5 {HEAT}"
        ),
        format!(
            "solver.method=averaged terminals.mode=rectifier inputs.battery_voltage=60 \
             rectifier.capacitance=0.01 rectifier.battery_resistance=0.2 {FREE} {WIND} {HEAT}"
        ),
        format!(
            "solver.method=averaged terminals.mode=drive inputs.u_dc=90 inputs.torque_reference=-9 \
             winding.connection=delta {HELD} {WIND} turbine.shaft_stiffness=1e4 thermal.mode=inputs"
        ),
        format!("{PITCHED} {HELD} {WIND} turbine.shaft_stiffness=1e4 turbine.shaft_damping=5"),
        format!("solver.method=averaged {PITCHED} {FREE} {WIND}"),
        format!("terminals.mode=load inputs.load_resistance=20 {FREE} {WIND} {FURLED}"),
    ];
    let disc = |settings| shipped_spec("disc_induction", settings);
    let averaged_disc = disc("inputs.speed=50 solver.method=averaged");
    let others = [generator(), charger(), disc("inputs.speed=50"), averaged_disc];
    settings.iter().map(|settings| circuit(settings)).chain(others).collect()
}

/// The shipped machines that can run. A rotor without a winding serves only `axflux field`.
pub fn shipped_machines() -> Vec<(String, Spec)> {
    let all = shipped_names().into_iter().map(|name| (name.clone(), shipped_spec(&name, "")));
    all.filter(|(_, spec)| spec.has_table("winding") || spec.has_table("circuit")).collect()
}

pub fn reference(name: &str) -> u32 {
    keys::find(name).or(Port::find(name).map(Port::variable)).expect(name).reference
}

pub struct Probe {
    pub c: fmi2Component,
    pub messages: Box<Messages>,
    pub time: f64,
    outputs: Vec<u32>,
}

/// Calls an exported function on a probe.
macro_rules! call {
    ($probe:ident.$function:ident($($argument:expr),*)) => {
        unsafe { $function($probe.c, $($argument),*) }
    };
}
pub(crate) use call;

/// Makes a call that must succeed.
macro_rules! ok {
    ($probe:ident.$function:ident($($argument:expr),*)) => {
        assert_eq!(call!($probe.$function($($argument),*)), fmi2OK, "{:?}", $probe.messages.take())
    };
}
pub(crate) use ok;

/// The first instantiation silences panics, and with them the messages of failed assertions.
pub fn keep_panic_messages() {
    static KEPT: Once = Once::new();
    KEPT.call_once(|| {
        let interface = MaybeUninit::new(fmi2CoSimulation);
        unsafe { axflux_instantiate(null(), interface, null(), null(), null(), 0) };
        drop(std::panic::take_hook());
    });
}

impl Probe {
    pub fn new(spec: &Spec, interface: fmi2Type) -> Self {
        keep_panic_messages();
        let (messages, text) = (Box::<Messages>::default(), CString::new(spec.to_toml()).unwrap());
        let (name, interface) = (c"probe".as_ptr(), MaybeUninit::new(interface));
        let callbacks = messages.callbacks();
        let c =
            unsafe { axflux_instantiate(name, interface, text.as_ptr(), null(), &callbacks, 0) };
        assert!(!c.is_null(), "{:?}", messages.take());
        let outputs = Port::of(spec, Causality::Output).map(|port| port as u32).collect();
        Self { c, messages, time: 0.0, outputs }
    }

    #[track_caller]
    pub fn started(spec: &Spec, interface: fmi2Type) -> Self {
        let mut probe = Self::new(spec, interface);
        probe.initialize();
        probe
    }

    #[track_caller]
    pub fn initialize(&mut self) {
        self.time = 0.0;
        ok!(self.fmi2SetupExperiment(0, 0.0, 0.0, 0, 0.0));
        ok!(self.fmi2EnterInitializationMode());
        ok!(self.fmi2ExitInitializationMode());
    }

    pub fn try_set(&self, name: &str, value: f64) -> fmi2Status {
        call!(self.fmi2SetReal(&reference(name), 1, &value))
    }

    #[track_caller]
    pub fn set(&self, name: &str, value: f64) {
        ok!(self.fmi2SetReal(&reference(name), 1, &value));
    }

    #[track_caller]
    pub fn get(&self, name: &str) -> f64 {
        self.reals(&[reference(name)])[0]
    }

    #[track_caller]
    pub fn reals(&self, references: &[u32]) -> Vec<f64> {
        let mut values = vec![f64::NAN; references.len()];
        ok!(self.fmi2GetReal(references.as_ptr(), references.len(), values.as_mut_ptr()));
        values
    }

    #[track_caller]
    pub fn outputs(&self) -> Vec<f64> {
        self.reals(&self.outputs)
    }

    /// Takes steps of 1 ms, and returns the outputs.
    #[track_caller]
    pub fn advance(&mut self, steps: usize) -> Vec<f64> {
        for _ in 0..steps {
            ok!(self.fmi2DoStep(self.time, 1e-3, 0));
            self.time += 1e-3;
        }
        self.outputs()
    }

    #[track_caller]
    pub fn assert_refused(&self, status: fmi2Status, parts: &[&str]) {
        assert_eq!(status, fmi2Error);
        assert_mentions(&self.messages.take().join("\n"), parts);
    }

    #[track_caller]
    pub fn serialise(&self) -> Vec<u8> {
        let (mut state, mut size) = (null_mut(), 0);
        ok!(self.fmi2GetFMUstate(&mut state));
        ok!(self.fmi2SerializedFMUstateSize(state, &mut size));
        let mut bytes = vec![0u8; size];
        ok!(self.fmi2SerializeFMUstate(state, bytes.as_mut_ptr().cast(), size));
        ok!(self.fmi2FreeFMUstate(&mut state));
        bytes
    }

    pub fn restore(&self, bytes: &[u8]) -> fmi2Status {
        let mut state = null_mut();
        let read =
            call!(self.fmi2DeSerializeFMUstate(bytes.as_ptr().cast(), bytes.len(), &mut state));
        let status = if read == fmi2OK { call!(self.fmi2SetFMUstate(state)) } else { read };
        ok!(self.fmi2FreeFMUstate(&mut state));
        status
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        call!(self.fmi2FreeInstance());
    }
}
