//! The table `turbine`: value references 2600 to 2699.

use crate::spec::{Choice, Condition, Spec, Unit, Variable, choice, variables};

choice! {
    /// What keeps the turbine within its ratings.
    Regulation {
        /// Nothing.
        None = "none",
        /// The drive's torque and the blades' pitch.
        Pitch = "pitch",
        /// The rotor turns out of the wind.
        Furling = "furling",
    }
}

/// What keeps the turbine within its ratings.
pub fn regulation(spec: &Spec) -> Regulation {
    spec.choice(&REGULATION).filter(|_| has_turbine(spec)).unwrap_or(Regulation::None)
}

/// No rotor's tips are this fast, in m/s.
pub(crate) const FASTEST_TIP: f64 = 250.0;

/// Whether a wind rotor drives the shaft.
pub fn has_turbine(spec: &Spec) -> bool {
    spec.has_table("turbine")
}

/// A wind rotor on the shaft.
pub const TURBINE: Condition = Condition::new("a [turbine] table", has_turbine);

/// A wind rotor on a shaft that twists.
pub const TWO_MASS: Condition = Condition::new("turbine.shaft_stiffness", |spec| {
    has_turbine(spec) && spec.is_given(&SHAFT_STIFFNESS)
});

/// A turbine that regulates its torque and its pitch.
pub const PITCH: Condition =
    Condition::new("turbine.regulation = pitch", |spec| regulation(spec) == Regulation::Pitch);

/// A turbine that furls.
pub const FURLING: Condition =
    Condition::new("turbine.regulation = furling", |spec| regulation(spec) == Regulation::Furling);

/// Larger rotors are slower in all things. A small one is held back by its actuator.
fn usual_bandwidth(spec: &Spec) -> Option<f64> {
    Some((0.6 * spec.get(&RATED_SPEED).unwrap_or(f64::MAX)).min(1.5))
}

const GENERIC_CURVE: Condition = Condition::new("a [turbine] without cp_table", |spec| {
    has_turbine(spec) && spec.cp_table.is_none()
});

variables! {
    /// Radius of the wind rotor.
    RADIUS = Variable::real(2600, "turbine.radius", Unit::Metre).range(0.01, 300.0).when(TURBINE);
    /// Density of the air at the wind rotor.
    AIR_DENSITY = Variable::real(2601, "turbine.air_density", Unit::KilogramPerCubicMetre)
        .range(0.01, 2e3).default(1.225).when(TURBINE);
    /// Moment of inertia of the wind rotor, about its own shaft.
    INERTIA = Variable::real(2602, "turbine.inertia", Unit::KilogramSquareMetre)
        .range(0.0, 1e12).default(0.0).when(TURBINE);
    /// Machine speed over rotor speed.
    GEAR_RATIO = Variable::real(2603, "turbine.gear_ratio", Unit::One)
        .range(0.01, 1e3).default(1.0).when(TURBINE);
    /// Torsional stiffness of the slow shaft; left out, the shaft is rigid.
    SHAFT_STIFFNESS = Variable::real(2604, "turbine.shaft_stiffness", Unit::NewtonMetrePerRadian)
        .range(1e-6, 1e13).nominal(1e4).optional().when(TURBINE);
    /// Torsional damping of the slow shaft.
    SHAFT_DAMPING = Variable::real(2605, "turbine.shaft_damping", Unit::NewtonMetreSecondPerRadian)
        .range(0.0, 1e12).default(0.0).when(TWO_MASS);
    /// Twist of the slow shaft at the start.
    INITIAL_TWIST = Variable::real(2606, "turbine.initial_twist", Unit::Radian)
        .within(10.0).nominal(0.01).default(0.0).when(TWO_MASS);
    /// Power coefficient over tip-speed ratio and pitch; left out, a generic curve is used.
    CP_TABLE = Variable::cp_table(2607, "turbine.cp_table").optional().when(TURBINE);
    /// Tip-speed ratio at the peak of the generic curve.
    DESIGN_TIP_SPEED_RATIO = Variable::real(2608, "turbine.design_tip_speed_ratio", Unit::One)
        .range(0.5, 20.0).default(8.1).when(GENERIC_CURVE);
    /// Power coefficient at the peak of the generic curve.
    PEAK_POWER_COEFFICIENT = Variable::real(2609, "turbine.peak_power_coefficient", Unit::One)
        .range(0.01, 0.593).default(0.48).when(GENERIC_CURVE);
    /// What keeps the turbine within its ratings.
    REGULATION = Variable::choice(2610, "turbine.regulation", Regulation::WORDS)
        .default(0.0).when(TURBINE);
    /// Power that the wind rotor gives above the rated wind, before all losses.
    RATED_POWER = Variable::real(2611, "turbine.rated_power", Unit::Watt)
        .range(1e-3, 1e9).nominal(1e3).when(PITCH);
    /// Speed of the wind rotor above the rated wind.
    RATED_SPEED = Variable::real(2612, "turbine.rated_speed", Unit::RadianPerSecond)
        .range(0.01, 1e4).when(PITCH);
    /// Speed that the wind rotor keeps in a light wind; below it the generator takes no power.
    MINIMUM_SPEED = Variable::real(2613, "turbine.minimum_speed", Unit::RadianPerSecond)
        .range(0.0, 1e4).default(0.0).when(PITCH);
    /// Natural frequency of the speed loops; left out, 0.6 times the rated speed, and at most 1.5 rad/s.
    PITCH_BANDWIDTH = Variable::real(2614, "turbine.pitch_bandwidth", Unit::RadianPerSecond)
        .range(1e-3, 100.0).derived(usual_bandwidth).when(PITCH);
    /// Damping ratio of the speed loops.
    PITCH_DAMPING = Variable::real(2615, "turbine.pitch_damping", Unit::One)
        .range(0.1, 10.0).default(0.7).when(PITCH);
    /// Fastest change of the pitch, either way; left out, 10 deg/s.
    PITCH_RATE = Variable::real(2616, "turbine.pitch_rate", Unit::RadianPerSecond)
        .range(1e-4, 3.0).nominal(0.1).default(10f64.to_radians()).when(PITCH);
    /// Time constant of the pitch actuator.
    PITCH_LAG = Variable::real(2617, "turbine.pitch_lag", Unit::Second)
        .range(0.01, 10.0).nominal(0.1).default(0.1).when(PITCH);
    /// Pitch at the start; left out, the one that the first wind calls for.
    INITIAL_PITCH = Variable::real(2618, "turbine.initial_pitch", Unit::Radian)
        .within(1.6).nominal(0.1).optional().when(PITCH);
    /// Wind above which the rotor turns away.
    FURLING_WIND = Variable::real(2620, "turbine.furling_wind", Unit::MetrePerSecond)
        .range(0.1, 200.0).nominal(10.0).when(FURLING);
    /// Time constant with which the rotor furls and comes back.
    FURLING_LAG = Variable::real(2621, "turbine.furling_lag", Unit::Second)
        .range(0.01, 1e3).default(2.0).when(FURLING);
}
