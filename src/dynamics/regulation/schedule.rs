//! How much torque the blades shed by pitching, along the line of rated speed and rated power.
//! A loop that asks for shed torque in place of pitch has the same gain in every wind.

use std::f64::consts::FRAC_PI_2;

use crate::dynamics::{Scalar, Turbine};
use crate::number::{Pointwise, locate};
use crate::spec::keys::turbine::RATED_POWER;
use crate::spec::significant;
use crate::{Problem, Result};

/// Each wind of the line over the one before.
const WIND_STRIDE: f64 = 1.06;
/// The line is looked for between these multiples of the best tip-speed ratio.
const RATIOS: [f64; 2] = [4.0, 0.25];
/// The search for a pitch can miss a dip that is narrower than this, in radians.
const PITCH_STRIDE: f64 = 0.01;

#[derive(Clone, Debug)]
pub(super) struct Schedule {
    pitches: Vec<f64>,
    /// As shares of the rated torque.
    shed: Vec<f64>,
    /// The steepest rise of the wind's torque with the speed, each over its rated value.
    pub self_excitation: f64,
}

/// A piecewise linear function, which goes on straight past its ends.
pub(super) struct Line<'a>(&'a [f64], &'a [f64]);

impl Pointwise<1> for Line<'_> {
    fn at<T: Scalar>(&self, [argument]: [T; 1]) -> T {
        let (low, along) = locate(self.0, argument);
        along * (self.1[low + 1] - self.1[low]) + self.1[low]
    }
}

/// A wind rotor at its rated speed, and the torque that it is to give.
#[derive(Clone, Copy)]
pub(super) struct Rated<'a> {
    pub turbine: &'a Turbine,
    pub speed: f64,
    pub torque: f64,
}

impl Rated<'_> {
    /// The share by which the wind's torque exceeds the rated one.
    fn excess(&self, wind_speed: f64, pitch: f64) -> f64 {
        self.turbine.torque(self.speed, wind_speed, pitch) / self.torque - 1.0
    }

    /// The first pitch from `least` on that leaves no excess.
    pub fn pitch(&self, wind_speed: f64, least: f64) -> f64 {
        let is_enough = |pitch: f64| pitch >= FRAC_PI_2 || self.excess(wind_speed, pitch) <= 0.0;
        let (mut low, mut high) = (least, least);
        while !is_enough(high) {
            (low, high) = (high, (high + PITCH_STRIDE).min(FRAC_PI_2));
        }
        while high - low > 1e-13 {
            let middle = 0.5 * (low + high);
            *(if is_enough(middle) { &mut high } else { &mut low }) = middle;
        }
        high
    }
}

impl Schedule {
    pub fn new(rated: Rated) -> Result<Self> {
        let best_wind = rated.speed * rated.turbine.radius / rated.turbine.best_point().0;
        let [first, last] = RATIOS.map(|ratio| best_wind / ratio);
        let winds = || {
            std::iter::successors(Some(first), |wind| Some(wind * WIND_STRIDE))
                .take_while(move |&wind| wind < last)
        };
        let mut schedule = Self { pitches: vec![0.0], shed: vec![0.0], self_excitation: 0.0 };
        let (mut pitch, mut shed) = (0.0, 0.0);
        for wind in winds() {
            let (excess, next) = (rated.excess(wind, pitch), rated.pitch(wind, pitch));
            if next - pitch < 1e-6 || next >= FRAC_PI_2 {
                continue;
            }
            (pitch, shed) = (next, shed + excess);
            schedule.pitches.push(pitch);
            schedule.shed.push(shed);
            let faster = Rated { speed: 1.01 * rated.speed, ..rated };
            let rise = faster.excess(wind, pitch) / 0.01;
            schedule.self_excitation = schedule.self_excitation.max(rise);
        }
        if schedule.pitches.len() > 1 {
            return Ok(schedule);
        }
        let power = rated.torque * rated.speed;
        let most = winds().map(|wind| power * (1.0 + rated.excess(wind, 0.0))).fold(0.0, f64::max);
        Err(out_of_reach(power, most).into())
    }

    pub fn shed_by_pitch(&self) -> Line<'_> {
        Line(&self.pitches, &self.shed)
    }

    pub fn pitch_by_shed(&self) -> Line<'_> {
        Line(&self.shed, &self.pitches)
    }
}

fn out_of_reach(power: f64, most: f64) -> Problem {
    let complaint = if most > power {
        "cannot be held, as no pitch sheds the rest; check turbine.cp_table".to_owned()
    } else {
        format!(
            "is more than the rotor gives at turbine.rated_speed, where it stalls at {} W; give \
             less, or a higher speed",
            significant(most, 4)
        )
    };
    RATED_POWER.problem(power, &complaint)
}
