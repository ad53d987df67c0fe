//! Values that a file gives in place of computed ones: which changes they hide, and which of them
//! can hardly belong to the machine.

use super::{Circuit, FieldSolution};
use crate::spec::keys::machine::Kind;
use crate::spec::keys::{self, circuit, winding};
use crate::spec::{Variable, significant};
use crate::{Problem, Spec};

/// A smaller change is within what a field model's mesh makes.
const NOTICEABLE: f64 = 1e-3;

/// The keys whose values replace some that this machine's dimensions would give.
pub fn replacing_keys(spec: &Spec) -> impl Iterator<Item = &'static Variable> {
    let given = keys::all().filter(replaces).filter(|key| spec.is_given(key) && spec.uses(key));
    given.filter(|_| spec.kind() != Kind::Circuit)
}

/// A key with those that would take its place, or cannot stand without it.
fn family(key: &'static Variable) -> impl Iterator<Item = &'static Variable> {
    let word = ["inductance", "cogging"].into_iter().find(|word| key.name.contains(word));
    let is_kin = move |other: &&Variable| {
        replaces(other) && word.is_some_and(|word| other.name.contains(word))
    };
    keys::all().filter(is_kin).chain(circuit::rivals(key).iter().copied()).chain([key])
}

fn replaces(key: &&Variable) -> bool {
    matches!(key.table(), "circuit" | "nameplate")
}

fn without(spec: &Spec, keys: impl IntoIterator<Item = &'static Variable>) -> Spec {
    let mut spec = spec.clone();
    keys.into_iter().for_each(|key| spec.unset(key));
    spec
}

/// A machine with given values, and what its dimensions alone would give.
#[derive(Clone, Debug)]
pub struct Measured {
    spec: Spec,
    solution: FieldSolution,
}

impl Measured {
    /// None for a machine that gives no value, or has no field. `solved` saves solving that.
    pub fn new(spec: &Spec, solved: Option<&FieldSolution>) -> Option<Self> {
        replacing_keys(spec).next()?;
        let solution =
            solved.filter(|solved| solved.circuit.resistance > 0.0).cloned().or_else(|| {
                let mut drawn = without(spec, keys::all().filter(replaces));
                FieldSolution::at_no_load(&drawn).ok().or_else(|| {
                    // A given resistance needs no wire, and any wire shows what would change it.
                    drawn.set(&winding::WIRE_DIAMETER, 1e-4).ok()?;
                    FieldSolution::at_no_load(&drawn).ok()
                })
            });
        Some(Self { spec: spec.clone(), solution: solution? })
    }

    /// Each value of the circuit with a given key and without it.
    fn values(&self, key: &'static Variable) -> Option<Vec<(&'static Variable, f64, f64)>> {
        let of = |spec: &Spec| {
            Some(Circuit::from_solution(spec, &self.solution).ok()?.calculated().into_iter())
        };
        let pairs = of(&self.spec)?.zip(of(&without(&self.spec, family(key)))?);
        Some(pairs.map(|((key, given), (_, computed))| (key, given, computed)).collect())
    }

    /// The given keys that keep the circuit from following the step from this machine to another.
    pub fn hiding(&self, other: &Self) -> Vec<&'static Variable> {
        let hides = |key: &'static Variable| {
            let mut pairs = self.values(key)?.into_iter().zip(other.values(key)?);
            Some(pairs.any(|((value, given, computed), (_, other_given, other_computed))| {
                let least =
                    NOTICEABLE * computed.abs().max(other_computed.abs()) + 1e-12 * value.nominal;
                (given != computed || other_given != other_computed)
                    && (computed - other_computed).abs() > least
            }))
        };
        replacing_keys(&other.spec).filter(|key| hides(key) == Some(true)).collect()
    }
}

/// The complaint about a given key that hides a change of these others.
pub fn hidden_change(key: &Variable, changed: &[&str]) -> Problem {
    let message = format!(
        "{} is given, so it does not follow {}, which would change it; remove it, or keep the \
         measurement as a factor in [calibration], which `axflux calibrate` writes",
        key.name,
        changed.join(", ")
    );
    Problem::with_key(key.name, message)
}

/// The keys that differ between two machines, apart from those that replace computed values.
pub fn changed_keys(before: &Spec, after: &Spec) -> Vec<&'static str> {
    let is_changed = |key: &&Variable| {
        (key.shapes_field() || matches!(key.table(), "calibration" | "losses"))
            && (before.is_given(key) || after.is_given(key))
            && (before.get(key) != after.get(key) || before.points(key) != after.points(key))
    };
    keys::all().filter(is_changed).map(|key| key.name).collect()
}

/// A warning for each value that both machines give alike, though their dimensions differ in it.
pub fn hidden_changes(before: &Measured, after: &Measured) -> Vec<Problem> {
    let changed = changed_keys(&before.spec, &after.spec);
    let is_kept =
        |key: &&Variable| before.spec.is_given(key) && before.spec.get(key) == after.spec.get(key);
    before
        .hiding(after)
        .into_iter()
        .filter(is_kept)
        .map(|key| hidden_change(key, &changed))
        .collect()
}

/// Given values that make the circuit an unlikely one.
pub fn doubts(spec: &Spec, solution: &FieldSolution, circuit: &Circuit) -> Vec<Problem> {
    let mut doubts = Vec::from_iter(distortion(spec, circuit));
    let given = |sources| {
        let key = circuit::leader(spec, sources)?;
        Some((key, spec.get(key)?))
    };
    let inductance = circuit.self_inductance;
    let time_constant = inductance / circuit.resistance;
    let is_slow = inductance >= 1.0 && (10.0..f64::INFINITY).contains(&time_constant);
    if let Some((key, value)) = given(&circuit::INDUCTANCE_SOURCES).filter(|_| is_slow) {
        let complaint = format!(
            "gives the winding a time constant of {} s; check its unit, as in \"{} mH\"",
            significant(time_constant, 3),
            significant(value, 6)
        );
        doubts.push(key.problem(value, &complaint));
    }
    // No model is off by these factors.
    let computed = &solution.circuit;
    for (sources, ratio, factor) in [
        (&circuit::FLUX_SOURCES[..], circuit.flux[0].re / computed.flux[0].re, 2.0),
        (&circuit::RESISTANCE_SOURCES, circuit.resistance / computed.resistance, 3.0),
        (&circuit::INDUCTANCE_SOURCES, inductance / computed.self_inductance, 3.0),
    ] {
        let is_far = spec.kind() != Kind::Circuit
            && ratio.is_normal()
            && !(1.0 / factor..factor).contains(&ratio);
        doubts.extend(given(sources).filter(|_| is_far).map(|(key, value)| {
            let complaint = format!(
                "gives {} times what the dimensions do; check it, or remove it if it is another machine's",
                significant(ratio, 3)
            );
            key.problem(value, &complaint)
        }));
    }
    doubts
}

/// A square wave has 48 % of distortion, and a given machine is seldom near that.
fn distortion(spec: &Spec, circuit: &Circuit) -> Option<Problem> {
    let slope = |index: usize| (2 * index + 1) as f64 * circuit.flux[index].norm();
    let harmonics = 1..circuit.flux.len();
    let share = harmonics.clone().map(|index| slope(index).powi(2)).sum::<f64>().sqrt() / slope(0);
    let largest = harmonics.max_by(|&a, &b| slope(a).total_cmp(&slope(b)))?;
    let parts = [circuit::FLUX_COSINES[largest], circuit::FLUX_SINES[largest - 1]];
    let given = parts.into_iter().find(|key| spec.is_given(key));
    let finding = format!("an EMF with {:.0} % of harmonics", 100.0 * share);
    match given {
        Some(key) if share > 0.3 => {
            let complaint = format!(
                "gives {finding}, which is unlikely; check it against circuit.flux_linkage_1, or \
                 remove it if it is another machine's"
            );
            Some(key.problem(spec.get(key)?, &complaint))
        }
        None if share > 0.6 => Some(Problem::new(format!(
            "the winding has {finding}, mostly of order {}, which is unlikely; check \
             machine.pole_pairs, the widths of magnets and coils, and any given flux linkage",
            2 * largest + 1
        ))),
        _ => None,
    }
}
