//! A wind rotor: quasi-steady torque from a power coefficient.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Arithmetic, Scalar};
use crate::number::{Pointwise, ends, locate};
use crate::spec::CpTable;
use crate::spec::keys::turbine as keys;
use crate::{Problem, Result, Spec};

/// Below this wind speed the tip-speed ratio means nothing.
const CALM: f64 = 1e-6;

/// Where the fitted formula of the generic curve peaks at zero pitch, and its value there.
const FORMULA_PEAK: (f64, f64) = (8.100_117_216, 0.480_011_903);

/// The drag of feathered blades, as a torque coefficient per tip-speed ratio, times the square of
/// the design ratio. One blade element at x = 3/4 of the radius, with a lift slope of 2 pi, gives
/// `solidity 2 pi x^2`; Betz's rotor at a lift coefficient of 1 has `solidity = 8/9 / (x ratio)^2`.
const FEATHERED_DRAG: f64 = 2.0 * PI * 8.0 / 9.0;

#[derive(Clone, Debug)]
pub(crate) struct Turbine {
    pub radius: f64,
    pub inertia: f64,
    pub gear_ratio: f64,
    air_density: f64,
    curve: Curve,
}

#[derive(Clone, Debug)]
enum Curve {
    Generic { tip_speed_ratio: f64, power_coefficient: f64 },
    Table(Tabulated),
}

/// The table starts from rest; `first_ratio` is where the given one did.
#[derive(Clone, Debug)]
struct Tabulated {
    table: CpTable,
    first_ratio: f64,
    feathered_drag: f64,
}

impl Turbine {
    pub fn new(spec: &Spec) -> Result<Self> {
        let curve = match &spec.cp_table {
            Some(table) => Curve::from_table(table)?,
            None => Curve::Generic {
                tip_speed_ratio: spec.require(&keys::DESIGN_TIP_SPEED_RATIO)?,
                power_coefficient: spec.require(&keys::PEAK_POWER_COEFFICIENT)?,
            },
        };
        Ok(Self {
            radius: spec.require(&keys::RADIUS)?,
            inertia: spec.require(&keys::INERTIA)?,
            gear_ratio: spec.require(&keys::GEAR_RATIO)?,
            air_density: spec.require(&keys::AIR_DENSITY)?,
            curve,
        })
    }

    /// The torque of a wind along the rotor's axis.
    #[inline(always)]
    pub fn torque<T: Arithmetic>(&self, rotor_speed: T, wind_speed: T, pitch: T) -> T {
        // The wind is known long before the speed, so the division need not wait.
        let ratio = rotor_speed * (T::from(self.radius) / wind_speed.at_least(CALM.into()));
        let wind_speed = wind_speed.at_least(0.0.into());
        self.curve.torque_coefficient(ratio, pitch)
            * (wind_speed * wind_speed * self.torque_per_squared_wind())
    }

    /// The share of a wind's power that a torque takes; zero in a calm.
    pub fn power_coefficient<T: Scalar>(&self, rotor_speed: T, wind_speed: T, torque: T) -> T {
        self.tip_speed_ratio(rotor_speed, wind_speed).map_or(0.0.into(), |ratio| {
            ratio * torque / (wind_speed * wind_speed * self.torque_per_squared_wind())
        })
    }

    /// None in a calm.
    pub fn tip_speed_ratio<T: Scalar>(&self, rotor_speed: T, wind_speed: T) -> Option<T> {
        (wind_speed.value() >= CALM).then(|| rotor_speed * self.radius / wind_speed)
    }

    /// The pitches that the curve has data for.
    pub fn pitch_range(&self) -> [f64; 2] {
        match &self.curve {
            Curve::Generic { .. } => [0.0, FRAC_PI_2],
            Curve::Table(Tabulated { table, .. }) => ends(&table.pitches),
        }
    }

    /// The tip-speed ratios that a table has data for.
    pub fn ratio_range(&self) -> Option<[f64; 2]> {
        let Curve::Table(Tabulated { table, first_ratio, .. }) = &self.curve else { return None };
        Some([*first_ratio, ends(&table.tip_speed_ratios)[1]])
    }

    fn torque_per_squared_wind(&self) -> f64 {
        0.5 * self.air_density * PI * self.radius.powi(3)
    }

    /// The tip-speed ratio and the power coefficient at the curve's peak, at zero pitch.
    pub fn best_point(&self) -> (f64, f64) {
        match &self.curve {
            Curve::Generic { tip_speed_ratio, power_coefficient } => {
                (*tip_speed_ratio, *power_coefficient)
            }
            Curve::Table(Tabulated { table, .. }) => peak(table),
        }
    }

    /// The machine's torque over its squared speed while the rotor runs at its best point.
    pub fn optimal_torque_gain(&self) -> Result<f64> {
        let (ratio, power_coefficient) = self.best_point();
        if power_coefficient <= 0.0 {
            let message = "turbine.cp_table has no positive value at zero pitch, so drive.law = \
                           \"optimal_torque\" has no point to hold; check the table, or use \"reference\"";
            return Err(Problem::with_key(keys::CP_TABLE.name, message).into());
        }
        Ok(self.torque_per_squared_wind() * self.radius.powi(2) * power_coefficient
            / (ratio * self.gear_ratio).powi(3))
    }
}

/// The table, starting from no power at standstill, which gives the rotor its starting torque.
fn checked(table: &CpTable) -> Result<CpTable> {
    let CpTable { mut tip_speed_ratios, pitches, mut values } = table.clone();
    let rises = |axis: &[f64]| axis.is_sorted_by(|a, b| a < b);
    let sound = tip_speed_ratios.len() >= 2
        && tip_speed_ratios[0] >= 0.0
        && !pitches.is_empty()
        && rises(&tip_speed_ratios)
        && rises(&pitches)
        && values.len() == tip_speed_ratios.len() * pitches.len();
    if !sound {
        let message = "turbine.cp_table is malformed; give rising tip-speed ratios and pitches, \
                       and a value for each pair";
        return Err(Problem::with_key(keys::CP_TABLE.name, message).into());
    }
    if tip_speed_ratios[0] > 0.0 {
        tip_speed_ratios.insert(0, 0.0);
        values.splice(..0, pitches.iter().map(|_| 0.0));
    }
    values[..pitches.len()].fill(0.0);
    Ok(CpTable { tip_speed_ratios, pitches, values })
}

/// The tip-speed ratio and the power coefficient at a table's peak, at zero pitch.
fn peak(table: &CpTable) -> (f64, f64) {
    (table.tip_speed_ratios.iter())
        .map(|&ratio| (ratio, ratio * tabulated(table, ratio, 0.0)))
        .fold((0.0, 0.0), |best, point| if point.1 > best.1 { point } else { best })
}

impl Curve {
    fn from_table(given: &CpTable) -> Result<Self> {
        let table = checked(given)?;
        let feathered_drag = FEATHERED_DRAG / peak(&table).0.max(1.0).powi(2);
        Ok(Self::Table(Tabulated { table, first_ratio: given.tip_speed_ratios[0], feathered_drag }))
    }

    /// The power coefficient over the tip-speed ratio, which stays finite at standstill.
    #[inline(always)]
    fn torque_coefficient<T: Arithmetic>(&self, ratio: T, pitch: T) -> T {
        match self {
            Self::Table(tabulated) => T::pointwise(tabulated, [ratio, pitch]),
            Self::Generic { tip_speed_ratio, power_coefficient } => {
                let stretch = FORMULA_PEAK.0 / tip_speed_ratio;
                let (ratio, first) = (ratio * stretch, T::from(1.0));
                let coefficient =
                    near_rest(fitted(ratio.at_least(first), pitch), ratio.at_most(first));
                coefficient * (stretch * power_coefficient / FORMULA_PEAK.1)
            }
        }
    }
}

/// The torque coefficient at a tip-speed ratio and a pitch.
impl Pointwise<2> for Tabulated {
    fn at<T: Scalar>(&self, [ratio, pitch]: [T; 2]) -> T {
        let at_edge = tabulated(&self.table, ratio, pitch);
        let [first, last] = ends(&self.table.pitches);
        let drag = ratio * self.feathered_drag;
        if pitch.value() > last {
            let (kept, turned) = feathering(last, pitch);
            at_edge * kept - drag * turned
        } else if pitch.value() < first.min(0.0) {
            // Towards stall the lift does not fall at first.
            let (kept, turned) = feathering(-first.min(0.0), -pitch);
            at_edge * kept - drag * turned * turned
        } else {
            at_edge
        }
    }
}

/// A blade element's torque goes with `cos(pitch) - x ratio sin(pitch)`. So at a pitch past the
/// edge it is a share of the edge's torque, less a share of the feathered drag: these two.
fn feathering<T: Scalar>(edge: f64, pitch: T) -> (T, T) {
    if edge.abs() > FRAC_PI_2 - 1e-3 {
        return (1.0.into(), 0.0.into());
    }
    let (pitch, scale) = (pitch.at_most(FRAC_PI_2.into()), edge.cos().recip());
    (pitch.turn().re.at_least(0.0.into()) * scale, (pitch + -edge).turn().im * scale)
}

/// The torque coefficient at a share, up to 1, of the first ratio that has data. One that drives
/// holds, so that the rotor can start. One that brakes is drag, which turns with the motion: held,
/// it would drive a feathered rotor backwards without bound.
#[inline(always)]
fn near_rest<T: Arithmetic>(first: T, share: T) -> T {
    first.at_least(first * share)
}

/// Bilinear in the power coefficient. Past the last ratio it keeps falling, so that no wind can
/// drive the rotor without bound; past the pitches it holds the edge.
fn tabulated<T: Scalar>(table: &CpTable, ratio: T, pitch: T) -> T {
    let CpTable { tip_speed_ratios: ratios, pitches, values } = table;
    let (column, across) = locate(pitches, pitch);
    let across = across.at_least(0.0.into()).at_most(1.0.into());
    let at_row = |row: usize| {
        let row = &values[row * pitches.len()..][..pitches.len()];
        across * (row[(column + 1).min(pitches.len() - 1)] - row[column]) + row[column]
    };
    let (row, along) = locate(ratios, ratio);
    let (low, high) = (at_row(row), at_row(row + 1));
    if row == 0 && along.value() <= 1.0 {
        return near_rest(high * ratios[1].recip(), along);
    }
    if along.value() <= 1.0 {
        return (low + (high - low) * along) / ratio;
    }
    let last = ratios[row + 1];
    let slope =
        ((high - low) * (last - ratios[row]).recip()).at_most(high.magnitude() * -last.recip());
    (high + slope * (ratio + -last)) / ratio
}

/// The exponential fit that is common in wind-energy texts, as a torque coefficient:
/// Cp = 0.5176 (116 k - 0.4 b - 5) exp(-21 k) + 0.0068 l, k = 1 / (l + 0.08 b) - 0.035 / (b^3 + 1),
/// with the pitch b in degrees. It is held outside the range where it describes a rotor.
#[inline(always)]
fn fitted<T: Arithmetic>(ratio: T, pitch: T) -> T {
    let one = T::from(1.0);
    let ratio = ratio.at_most(20.0.into());
    let degrees = (pitch * (180.0 / PI)).at_least(0.0.into()).at_most(90.0.into());
    let k = one / (ratio + degrees * 0.08) - T::from(0.035) / (degrees * degrees * degrees + 1.0);
    (k * -21.0).exponential() * ((k * 116.0 - degrees * 0.4 + -5.0) * 0.5176 / ratio) + 0.0068
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stated_peak_is_the_formulas() {
        let power = |ratio: f64| ratio * fitted(ratio, 0.0);
        let (ratio, peak) = FORMULA_PEAK;
        assert!((power(ratio) - peak).abs() < 1e-8);
        assert!(power(ratio - 1e-4) < power(ratio) && power(ratio + 1e-4) < power(ratio));
    }
}
