//! The currents that a drive aims for on a salient or saturating machine: the most torque per
//! ampere, field weakening, and the most torque per volt. All follow from the mean co-energy.

use std::f64::consts::FRAC_PI_2;

use super::Plant;
use crate::dynamics::{Arithmetic, Inductance, Phasor, Scalar, Windings};

/// Twelve points of the locus for each doubling of the current put it within 2e-4 of the true one.
const SPACING: f64 = 1.059_463;
const MOST_ITERATIONS: usize = 50;
/// The longest step along the voltage limit, in radians.
const WIDEST_STEP: f64 = 0.4;

/// The locus of the most torque per ampere at the reference temperature, up to the current limit.
#[derive(Clone, Debug)]
pub(crate) struct Trajectory {
    /// For a positive torque and for a negative one, each from zero.
    branches: [Vec<LocusPoint>; 2],
    limit: f64,
}

#[derive(Clone, Copy, Debug)]
struct LocusPoint {
    size: f64,
    /// The torque's magnitude.
    torque: f64,
    current: Phasor<f64>,
}

/// The machine at one current in d and q, averaged over the angle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operation<T> {
    pub current: Phasor<T>,
    pub flux: Phasor<T>,
    pub inductance: Inductance<T>,
    pub torque: T,
    /// The torque's slope along d and q.
    gradient: Phasor<T>,
}

impl<T: Scalar> Operation<T> {
    #[inline(always)]
    pub fn new(windings: &Windings, flux_scale: T, current: Phasor<T>) -> Self {
        let magnets = Phasor::real(flux_scale * (windings.emf_constant / windings.pole_pairs));
        let mut flux = magnets + current * windings.inductance;
        let mut inductance = Inductance::round(windings.inductance.into());
        if let Some(iron) = &windings.iron {
            let added = iron.linkage(current, None);
            (flux, inductance) = (flux + added.flux, added.inductance.plus(windings.inductance));
        }
        let factor = 1.5 * windings.pole_pairs;
        Self {
            current,
            flux,
            inductance,
            torque: flux.times_j().dot(current) * factor,
            gradient: (flux.times_j() - inductance.times(current.times_j())) * factor,
        }
    }

    /// The voltage that holds this current.
    #[inline(always)]
    pub fn voltage(&self, windings: &Windings, plant: Plant<T>) -> Phasor<T> {
        plant.voltage(windings, self.current, self.flux)
    }
}

impl Trajectory {
    pub fn new(windings: &Windings, limit: f64) -> Self {
        let short_circuit = windings.emf_constant / (windings.pole_pairs * windings.inductance);
        let first = (1e-3 * short_circuit).clamp(1e-9 * limit, 1e-2 * limit);
        let branch = |sign: f64| {
            let mut points = vec![LocusPoint { size: 0.0, torque: 0.0, current: Phasor::zero() }];
            let (mut size, mut angle) = (first, sign * FRAC_PI_2);
            while points[points.len() - 1].size < limit {
                let at = |angle: f64| Operation::new(windings, 1.0, angle.turn() * size);
                let slope = |angle: f64| {
                    let point = at(angle);
                    sign * point.gradient.dot(point.current.times_j())
                };
                angle = summit(angle, slope);
                let Operation { current, torque, .. } = at(angle);
                points.push(LocusPoint { size, torque: sign * torque, current });
                size = (size * SPACING).min(limit);
            }
            points
        };
        Self { branches: [1.0, -1.0].map(branch), limit }
    }

    /// The least current for a torque, or else the most torque of that sign at the current limit.
    #[inline(never)]
    pub fn least_current<T: Scalar>(
        &self,
        windings: &Windings,
        torque: T,
        flux_scale: T,
    ) -> Operation<T> {
        let is_negative = torque.value() < 0.0;
        let (points, sign) =
            (&self.branches[usize::from(is_negative)], if is_negative { -1.0 } else { 1.0 });
        let segment = |is_below: &dyn Fn(&LocusPoint) -> bool| {
            let high = points.partition_point(is_below).clamp(1, points.len() - 1);
            (&points[high - 1], &points[high])
        };
        let wanted = sign * torque.value();
        let (mut low, mut high) = segment(&|point| point.torque < wanted);
        let share = (wanted - low.torque) / (high.torque - low.torque + f64::MIN_POSITIVE);
        let mut size = T::from(low.size + share.clamp(0.0, 1.0) * (high.size - low.size));
        // Newton's method along the locus, kept within a bracket.
        let (mut least, mut most, mut rounds) = (0.0, f64::INFINITY, 0..MOST_ITERATIONS);
        loop {
            if !(low.size..=high.size).contains(&size.value()) {
                (low, high) = segment(&|point| point.size < size.value());
            }
            let along =
                Phasor::constant((high.current - low.current) * (high.size - low.size).recip());
            let current = Phasor::constant(low.current) + along.scaled(size + -low.size);
            let point = Operation::new(windings, flux_scale, current);
            let lack = (torque - point.torque) * sign;
            let step = lack / (point.gradient.dot(along) * sign).at_least(1e-100.into());
            if lack.value() > 0.0 && size.value() >= self.limit {
                return point;
            }
            // Newton's error is the square of its last step.
            if step.value().abs() <= 1e-7 * size.value() || rounds.next().is_none() {
                let step = along.scaled(step);
                let flux = point.flux + point.inductance.times(step);
                return Operation { current: current + step, flux, torque, ..point };
            }
            *(if lack.value() > 0.0 { &mut least } else { &mut most }) = size.value();
            size = (size + step).at_most(self.limit.into());
            if size.value() <= least || size.value() >= most {
                size = (0.5 * (least + most.min(self.limit))).into();
            }
        }
    }

    /// The least current where the voltage allows it.
    #[inline(always)]
    pub fn within_voltage<T: Scalar>(
        &self,
        windings: &Windings,
        plant: Plant<T>,
        available: T,
        least: Operation<T>,
    ) -> Phasor<T> {
        let needed = least.voltage(windings, plant).norm_squared();
        match needed.value() <= (available * available).value() {
            true => least.current,
            false => self.weakened(windings, plant, available, least),
        }
    }

    /// The current on the voltage limit that gives a torque, or the nearest torque that both
    /// limits allow. Each round goes back to the limit, and along it by the voltage's angle.
    #[inline(never)]
    fn weakened<T: Scalar>(
        &self,
        windings: &Windings,
        plant: Plant<T>,
        available: T,
        mut point: Operation<T>,
    ) -> Phasor<T> {
        let (turning, limit) = (plant.speed * windings.pole_pairs, T::from(self.limit));
        let (torque, mut reach, mut last_step) = (plant.torque, WIDEST_STEP, 0.0);
        let voltage = point.voltage(windings, plant);
        let mut direction = voltage.scaled(T::from(1.0) / voltage.norm_squared().root());
        for _ in 0..MOST_ITERATIONS {
            let Operation { current, inductance, gradient, .. } = point;
            // The change of current that a change of voltage brings.
            let [by_d, by_q] =
                [Phasor::real(1.0.into()), Phasor::real(1.0.into()).times_j()].map(|unit| {
                    unit.scaled(plant.resistance) + inductance.times(unit).times_j().scaled(turning)
                });
            let per_determinant = T::from(1.0) / (by_d.times_j().dot(by_q) + 1e-100);
            let drawn = |voltage: Phasor<T>| {
                Phasor::new(voltage.times_j().dot(by_q), by_d.times_j().dot(voltage))
                    .scaled(per_determinant)
            };
            let voltage = direction.scaled(available);
            let back = drawn(voltage - point.voltage(windings, plant));
            let (tangent, bend) = (drawn(voltage.times_j()), drawn(-voltage));
            let on_limit = current + back;

            // Quadratics in the angle, for the torque and for the squared current.
            let factor = 1.5 * windings.pole_pairs;
            let cross = |a: Phasor<T>, b: Phasor<T>| inductance.times(a).times_j().dot(b) * factor;
            let lack = torque - point.torque - gradient.dot(back) - cross(back, back);
            let slope = gradient.dot(tangent) + cross(back, tangent) + cross(tangent, back);
            let curvature = gradient.dot(bend)
                + cross(back, bend)
                + cross(bend, back)
                + cross(tangent, tangent) * 2.0;
            let wanted =
                rising_root(lack, slope, curvature).at_most(reach.into()).at_least((-reach).into());
            let spare = limit * limit - on_limit.norm_squared();
            let (growth, bow) =
                (on_limit.dot(tangent), tangent.norm_squared() + on_limit.dot(bend));
            let step =
                within(wanted, spare, growth, bow).at_most(reach.into()).at_least((-reach).into());
            // Far from the limit, the quadratics of a saturating machine mean nothing.
            let is_near = back.norm_squared().value() <= 0.1 * tangent.norm_squared().value();
            let step = if is_near { step } else { 0.0.into() };

            let turn = step.turn();
            let next = on_limit + tangent.scaled(turn.im) + bend.scaled(T::from(1.0) - turn.re);
            let is_settled = (next - current).norm_squared().value()
                <= 1e-22 * (next.norm_squared() + tangent.norm_squared()).value();
            // A map's third derivatives are not in the quadratics, so steps can swing.
            if step.value() * last_step < 0.0 && step.value().abs() > 0.5 * last_step.abs() {
                reach = 0.5 * step.value().abs().min(last_step.abs());
            }
            (direction, last_step) = (direction * turn, step.value());
            if is_settled {
                point.current = next;
                break;
            }
            // Newton's method overshoots from deep saturation.
            let aim = direction.scaled(available);
            let miss = |point: &Operation<T>| {
                (aim - point.voltage(windings, plant)).norm_squared().value()
            };
            let (before, mut change) = (miss(&point), next - current);
            for _ in 0..10 {
                point = Operation::new(windings, plant.flux_scale, current + change);
                if miss(&point) <= before + 1e-12 * aim.norm_squared().value() {
                    break;
                }
                change = change * 0.5;
            }
        }
        // A bus that is too weak for the current limit leaves the least current that it can hold.
        let size = point.current.norm_squared().root();
        if size.value() > self.limit { point.current.scaled(limit / size) } else { point.current }
    }
}

/// Where `slope x + curvature x^2 / 2` rises through `value`, or else comes nearest to it.
fn rising_root<T: Scalar>(value: T, slope: T, curvature: T) -> T {
    let discriminant = slope * slope + curvature * value * 2.0;
    if discriminant.value() <= 0.0 {
        return if curvature.value() == 0.0 { 0.0.into() } else { -slope / curvature };
    }
    match slope.value() > 0.0 {
        true => value * 2.0 / (slope + discriminant.root()),
        false => (discriminant.root() - slope) / (curvature + 1e-100),
    }
}

/// The x nearest to `wanted` with `2 growth x + bow x^2 <= spare`, or else where that is least.
fn within<T: Scalar>(wanted: T, spare: T, growth: T, bow: T) -> T {
    let rise = growth * 2.0 + bow * wanted;
    if (rise * wanted).value() <= spare.value() {
        return wanted;
    }
    // The root on the side on which the current falls towards the limit.
    let side = if (growth + bow * wanted).value() < 0.0 { -1.0 } else { 1.0 };
    rising_root(spare * 0.5, growth * side, bow) * side
}

/// The nearest maximum of a function of an angle, from its slope.
fn summit(start: f64, slope: impl Fn(f64) -> f64) -> f64 {
    let mut old = (start, slope(start));
    let mut new = old;
    for _ in 0..200 {
        if new.1 == 0.0 || (new.1 > 0.0) != (old.1 > 0.0) {
            break;
        }
        let angle = new.0 + 0.02f64.copysign(new.1);
        (old, new) = (new, (angle, slope(angle)));
    }
    for _ in 0..3 {
        let angle = new.0 - new.1 * (new.0 - old.0) / (new.1 - old.1);
        if !angle.is_finite() || (angle - new.0).abs() > 0.02 {
            break;
        }
        let next = (angle, slope(angle));
        (old, new) = (if (next.1 > 0.0) == (new.1 > 0.0) { old } else { new }, next);
    }
    new.0
}
